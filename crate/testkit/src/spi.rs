//! A virtual SPI peripheral, in mode 0. Displays have no data output, so every byte read is 0.

use crate::Emulator;
use busyflag_chips::{AnyPin, Hertz, Level, Line, Nanos};
use embedded_hal::spi::{ErrorType, Operation, SpiBus, SpiDevice};
use std::convert::Infallible;

/// SCLK and SDIN. The chip select is a pin of its own.
pub struct VirtualSpiBus {
    emulator: Emulator,
    period: Nanos,
}

/// SCLK, SDIN and CS.
pub struct VirtualSpiDevice(VirtualSpiBus);

impl Emulator {
    /// An SPI bus with this clock.
    ///
    /// # Panics
    /// Unless the module is on the bus `spi` or `spi3`.
    #[track_caller]
    pub fn spi_bus(&self, clock: Hertz) -> VirtualSpiBus {
        self.claim(&[AnyPin::SCLK, AnyPin::SDIN]);
        VirtualSpiBus { emulator: self.clone(), period: Nanos::from_clocks(1, clock) }
    }

    /// As [`Emulator::spi_bus`], with CS low from one clock period before each transaction until
    /// one after it.
    #[track_caller]
    pub fn spi_device(&self, clock: Hertz) -> VirtualSpiDevice {
        self.claim(&[AnyPin::CS]);
        VirtualSpiDevice(self.spi_bus(clock))
    }
}

impl ErrorType for VirtualSpiBus {
    type Error = Infallible;
}

impl SpiBus for VirtualSpiBus {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        let high = Nanos(self.period.0 / 2);
        for bit in bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1)) {
            self.emulator.hold(Line::SERIAL, bit.into(), self.period - high);
            self.emulator.hold(Line::CLOCK, Level::High, high);
            self.emulator.hold(Line::CLOCK, Level::Low, Nanos::ZERO);
        }
        Ok(())
    }

    fn read(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.transfer(bytes, &[])
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Infallible> {
        read.fill(0);
        SpiBus::write(self, write)?;
        SpiBus::write(self, read.get(write.len()..).unwrap_or_default())
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        SpiBus::write(self, bytes).map(|()| bytes.fill(0))
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl ErrorType for VirtualSpiDevice {
    type Error = Infallible;
}

impl SpiDevice for VirtualSpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let bus = &mut self.0;
        bus.emulator.hold(Line::SELECT, Level::Low, bus.period);
        for operation in operations {
            match operation {
                Operation::Read(bytes) => bus.read(bytes)?,
                Operation::Write(bytes) => bus.write(bytes)?,
                Operation::Transfer(read, write) => bus.transfer(read, write)?,
                Operation::TransferInPlace(bytes) => bus.transfer_in_place(bytes)?,
                Operation::DelayNs(nanos) => bus.emulator.wait(Nanos((*nanos).into())),
            }
        }
        bus.emulator.wait(bus.period);
        bus.emulator.hold(Line::SELECT, Level::High, bus.period);
        Ok(())
    }
}
