//! A virtual I2C peripheral.

use crate::Emulator;
use busyflag_chips::{AnyPin, Hertz, Line, Nanos};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

/// SCL and SDA.
pub struct VirtualI2c {
    emulator: Emulator,
    /// A little over half of the period, which meets the low times of standard and fast mode.
    low: Nanos,
    high: Nanos,
}

impl Emulator {
    /// An I2C controller with this clock.
    ///
    /// # Panics
    /// Unless the module is on the bus `i2c`. A transfer panics if its address is over `0x7F`.
    #[track_caller]
    pub fn i2c(&self, clock: Hertz) -> VirtualI2c {
        self.claim(&[AnyPin::SCL, AnyPin::SDA]);
        let period = Nanos::from_clocks(1, clock);
        let low = Nanos(period.0 * 52 / 100);
        VirtualI2c { emulator: self.clone(), low, high: period - low }
    }
}

fn is_read(operation: &Operation) -> bool {
    matches!(operation, Operation::Read(_))
}

impl VirtualI2c {
    /// One pulse of SCL, which it leaves high. Gives the level that SDA really had.
    fn clock(&self, bit: bool) -> bool {
        let hold = Nanos(self.low.0 / 4);
        self.emulator.hold(Line::CLOCK, false.into(), hold);
        self.emulator.hold(Line::SERIAL, bit.into(), self.low - hold);
        self.emulator.hold(Line::CLOCK, true.into(), self.high);
        self.emulator.is_high(Line::SERIAL)
    }

    fn send(&self, byte: u8, source: NoAcknowledgeSource) -> Result<(), ErrorKind> {
        for bit in (0..8).rev() {
            self.clock(byte >> bit & 1 == 1);
        }
        if self.clock(true) { Err(ErrorKind::NoAcknowledge(source)) } else { Ok(()) }
    }

    /// A START and operations that all go one way.
    fn run(&self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        self.emulator.wait(self.low);
        self.emulator.hold(Line::SERIAL, false.into(), self.high);
        let is_reading = is_read(&operations[0]);
        self.send(address << 1 | u8::from(is_reading), NoAcknowledgeSource::Address)?;
        let (mut slots, mut unwanted) = (Vec::new(), 0);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => {
                    bytes.iter().try_for_each(|&byte| self.send(byte, NoAcknowledgeSource::Data))?
                }
                Operation::Read(bytes) => slots.extend(bytes.iter_mut()),
            }
        }
        // The target is sending by now, and lets go of SDA only when a byte is not acknowledged.
        if is_reading && slots.is_empty() {
            slots.push(&mut unwanted);
        }
        let count = slots.len();
        for (index, slot) in slots.into_iter().enumerate() {
            *slot = (0..8).fold(0, |byte, _| byte << 1 | u8::from(self.clock(true)));
            self.clock(index + 1 == count);
        }
        Ok(())
    }
}

impl ErrorType for VirtualI2c {
    type Error = ErrorKind;
}

impl I2c for VirtualI2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        assert!(address <= 0x7F, "{address:#04X} is no 7-bit I2C address. Leave out the R/W bit.");
        if operations.is_empty() {
            return Ok(());
        }
        let mut runs = operations.chunk_by_mut(|a, b| is_read(a) == is_read(b)).enumerate();
        let result = runs.try_for_each(|(index, run)| {
            // A repeated START needs both lines high first.
            if index > 0 {
                self.clock(true);
            }
            self.run(address, run)
        });
        self.clock(false);
        self.emulator.hold(Line::SERIAL, true.into(), self.high);
        result
    }
}
