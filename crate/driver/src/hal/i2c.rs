//! An OLED, or a character module's backpack, on a board's I2C peripheral.

use super::{Board, Lines, WiringError};
use crate::plan::PinSet;
use crate::{AnyModule, Error, I2cBus, Module, Op, Port, poll_by_reading};
use busyflag_datasheet::{AnyPin, Bus, Config, Nanos, Pin};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{Error as _, ErrorKind, I2c};

const PERIPHERAL: [Pin; 2] = [Pin::SCL, Pin::SDA];
/// A control byte and the longest [`Op::Write`].
const BUFFER: usize = 257;
/// Nine clocks at 1 MHz, which no bus with these parts on it exceeds.
const SHORTEST_BYTE_NANOS: u32 = 9_000;

/// A [`Port`] on an [`I2c`] bus. Its clock counts waits, and transfers as if at 1 MHz.
pub struct I2cPort<I, D, L, M = AnyModule> {
    bus: Peripheral<I>,
    board: Board<D, L>,
    module: M,
}

impl<D: DelayNs, L: Lines> Board<D, L> {
    /// A port on `bus`, at the `address` setting of `config`. The board needs no pins; for an OLED it
    /// may have RES.
    pub fn into_i2c_port<I: I2c>(
        self,
        config: &Config,
        bus: I,
    ) -> Result<I2cPort<I, D, L>, WiringError> {
        self.into_named_i2c_port(AnyModule::new(config), bus)
    }

    /// As [`Board::into_i2c_port`], for the module that [`module!`](crate::module!) has named.
    #[inline(always)]
    pub fn into_named_i2c_port<I: I2c, M: Module>(
        mut self,
        module: M,
        bus: I,
    ) -> Result<I2cPort<I, D, L, M>, WiringError> {
        self.check(module.plan(), Bus::I2c, const { PinSet::of(&[AnyPin::SCL, AnyPin::SDA]) })?;
        self.start(module.plan().idle)?;
        Ok(I2cPort { bus: Peripheral { bus, now: Nanos::ZERO }, board: self, module })
    }
}

impl<I, D, L, M> I2cPort<I, D, L, M> {
    /// The bus, to talk to another device on it between two calls.
    pub fn bus_mut(&mut self) -> &mut I {
        &mut self.bus.bus
    }

    /// Gives the bus and the board back.
    pub fn release(self) -> (I, Board<D, L>) {
        (self.bus.bus, self.board)
    }
}

impl<I: I2c, D: DelayNs, L: Lines, M: Module> Port for I2cPort<I, D, L, M> {
    #[inline(always)]
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        let (framing, bus) = (self.module.plan().framing, &mut self.bus);
        match op {
            Op::Write(register, bytes) => framing.write(bus, register, bytes).map(|()| 0),
            Op::Read(register) => framing.read(bus, register),
            Op::Nibble(nibble) => framing.nibble(bus, nibble).map(|()| 0),
            Op::Poll { mask, ready, timeout } => poll_by_reading(self, mask, ready, timeout),
            Op::I2c(bytes) => framing.raw(bus, bytes),
            _ => self.board.execute_aside(op, &PERIPHERAL, &mut bus.now),
        }
    }

    #[inline(always)]
    fn now(&self) -> Nanos {
        self.bus.now
    }
}

struct Peripheral<I> {
    bus: I,
    now: Nanos,
}

impl<I: I2c> Peripheral<I> {
    fn account(
        &mut self,
        address: u8,
        length: usize,
        result: Result<(), I::Error>,
    ) -> Result<(), Error> {
        result.map_err(|error| match error.kind() {
            ErrorKind::NoAcknowledge(_) => Error::NoAcknowledge(address),
            _ => Error::Port,
        })?;
        self.now += Nanos(SHORTEST_BYTE_NANOS.wrapping_mul(1 + length as u32).into());
        Ok(())
    }
}

impl<I: I2c> I2cBus for Peripheral<I> {
    fn write(&mut self, address: u8, head: &[u8], body: &[u8]) -> Result<(), Error> {
        let length = head.len() + body.len();
        let result = if head.is_empty() {
            self.bus.write(address, body)
        } else {
            // One slice, because not every HAL joins the writes of a transaction.
            let mut buffer = [0; BUFFER];
            let joined = buffer.get_mut(..length).ok_or(Error::TooLong(BUFFER))?;
            joined.iter_mut().zip(head.iter().chain(body)).for_each(|(slot, &byte)| *slot = byte);
            self.bus.write(address, joined)
        };
        self.account(address, length, result)
    }

    fn read(&mut self, address: u8, count: usize) -> Result<u8, Error> {
        let mut buffer = [0; BUFFER];
        let bytes = buffer.get_mut(..count.max(1)).ok_or(Error::TooLong(BUFFER))?;
        let result = self.bus.read(address, bytes);
        self.account(address, bytes.len(), result).map(|()| bytes[bytes.len() - 1])
    }
}
