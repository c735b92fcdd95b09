//! An OLED on a board's SPI peripheral.

use super::{Board, Lines, WiringError};
use crate::plan::PinSet;
use crate::{AnyModule, Error, Module, Op, Port, Register, pack_three_wire};
use busyflag_datasheet::{AnyPin, Bus, Config, Line, Nanos, Pin};
use embedded_hal::delay::DelayNs;
use embedded_hal::spi::SpiDevice;

const PERIPHERAL: [Pin; 3] = [Pin::CS, Pin::SCLK, Pin::SDIN];

/// A [`Port`] on an [`SpiDevice`]. Its clock counts only the time spent waiting.
pub struct SpiPort<S, D, L, M = AnyModule> {
    device: S,
    board: Board<D, L>,
    now: Nanos,
    module: M,
}

impl<D: DelayNs, L: Lines> Board<D, L> {
    /// A port on `device`, which owns CS and must be in mode 0 or 3, most significant bit first, and
    /// within the controller's clock limit. The board needs DC, unless the bus is `spi3`, and may have RES.
    pub fn into_spi_port<S: SpiDevice>(
        self,
        config: &Config,
        device: S,
    ) -> Result<SpiPort<S, D, L>, WiringError> {
        self.into_named_spi_port(AnyModule::new(config), device)
    }

    /// As [`Board::into_spi_port`], for the module that [`module!`](crate::module!) has named.
    #[inline(always)]
    pub fn into_named_spi_port<S: SpiDevice, M: Module>(
        mut self,
        module: M,
        device: S,
    ) -> Result<SpiPort<S, D, L, M>, WiringError> {
        let peripheral = const { PinSet::of(&[AnyPin::CS, AnyPin::SCLK, AnyPin::SDIN]) };
        self.check(module.plan(), Bus::Spi, peripheral)?;
        self.start(module.plan().idle)?;
        Ok(SpiPort { device, board: self, now: Nanos::ZERO, module })
    }
}

impl<S: SpiDevice, D: DelayNs, L: Lines, M: Module> SpiPort<S, D, L, M> {
    /// Gives the device and the board back.
    pub fn release(self) -> (S, Board<D, L>) {
        (self.device, self.board)
    }

    #[inline(always)]
    fn execute_aside(&mut self, op: Op<'_>) -> Result<u8, Error> {
        self.board.execute_aside(op, &PERIPHERAL, &mut self.now)
    }
}

impl<S: SpiDevice, D: DelayNs, L: Lines, M: Module> Port for SpiPort<S, D, L, M> {
    #[inline(always)]
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        let Op::Write(register, bytes) = op else { return self.execute_aside(op) };
        if self.module.plan().three_wire {
            let sent = pack_three_wire(register, bytes, |packed| self.device.write(packed));
            return sent.map(|()| 0).map_err(|_| Error::Port);
        }
        // DC is sampled with a byte's last bit, so its set-up time takes care of itself.
        self.execute_aside(Op::Set(Line::REGISTER, (register == Register::Data).into()))?;
        self.device.write(bytes).map_err(|_| Error::Port)?;
        self.execute_aside(Op::Wait(Nanos(self.module.plan().timings.spi.register_hold.into())))
    }

    #[inline(always)]
    fn now(&self) -> Nanos {
        self.now
    }

    #[inline(always)]
    fn can_read(&self) -> bool {
        false
    }
}
