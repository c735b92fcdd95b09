//! A module's pins and buses as embedded-hal types, for drivers that are written against those.
//!
//! The script compiler reads this very file, so it keeps to the Rust that scripts have, and to
//! one pair of braces in a `use`.

use crate::AnyPin;
use crate::AnyPin::*;
use core::cell::RefCell;
use core::convert::Infallible;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use embedded_hal::{digital, i2c, spi};

/// The longest I2C write, which is a whole OLED frame where memory allows.
const LONGEST_WRITE: usize = if usize::BITS > 16 { 1040 } else { 64 };
/// Half of a period of the SPI clock, in nanoseconds.
const SPI_PHASE: u32 = 500;

/// What the parts need of an `Lcd`, whatever its port.
pub(crate) trait Calls {
    fn drive(&mut self, pin: AnyPin, high: bool);
    /// Lets the pin float, and reads the data bus.
    fn listen(&mut self, pin: AnyPin) -> u8;
    fn pause(&mut self, nanos: u32);
    fn transfer(&mut self, bytes: &[u8]) -> Option<u8>;
}

/// Hands out the pins, the buses and a delay of one module. They can all be in use at once.
pub struct Parts<'a> {
    lcd: RefCell<&'a mut dyn Calls>,
    pin_time: u32,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(lcd: &'a mut dyn Calls) -> Self {
        Self { lcd: RefCell::new(lcd), pin_time: 1_000 }
    }

    /// Sets how long it takes to change or read a pin, in place of a microsecond.
    pub fn with_pin_time(self, nanos: u32) -> Self {
        Self { pin_time: nanos, ..self }
    }

    /// One of the module's pins.
    pub fn pin(&self, pin: impl Into<AnyPin>) -> Gpio<'_> {
        Gpio { parts: self, pin: pin.into(), is_high: false }
    }

    /// A delay.
    pub fn delay(&self) -> Delay<'_> {
        Delay { parts: self }
    }

    /// The I2C bus.
    pub fn i2c(&self) -> I2cMaster<'_> {
        I2cMaster { parts: self }
    }

    /// The module as an SPI device in mode 0, at 1 MHz. It drives `CS`, `SCLK` and `SDIN`.
    pub fn spi(&self) -> SpiMaster<'_> {
        SpiMaster { parts: self }
    }
}

/// Hides the lifetime of the `Lcd`, so that each part has only one.
trait Shared {
    fn with(&self, work: &mut dyn FnMut(&mut dyn Calls, u32));
}

impl Shared for Parts<'_> {
    fn with(&self, work: &mut dyn FnMut(&mut dyn Calls, u32)) {
        work(&mut **self.lcd.borrow_mut(), self.pin_time);
    }
}

/// A pin. Reading a data pin stops driving it.
pub struct Gpio<'a> {
    parts: &'a dyn Shared,
    pin: AnyPin,
    is_high: bool,
}

impl Gpio<'_> {
    fn drive(&mut self, high: bool) -> Result<(), Infallible> {
        self.is_high = high;
        self.parts.with(&mut |lcd, pin_time| {
            lcd.drive(self.pin, high);
            lcd.pause(pin_time);
        });
        Ok(())
    }

    fn data_bit(&self) -> Option<usize> {
        let data = [DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7, D0, D1, D2, D3, D4, D5, D6, D7];
        data.iter().position(|&pin| pin == self.pin).map(|index| index % 8)
    }
}

impl digital::ErrorType for Gpio<'_> {
    type Error = Infallible;
}

impl OutputPin for Gpio<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

impl StatefulOutputPin for Gpio<'_> {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.is_high)
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.is_high)
    }
}

impl InputPin for Gpio<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let Some(bit) = self.data_bit() else { return Ok(self.is_high) };
        let mut levels = 0;
        self.parts.with(&mut |lcd, pin_time| {
            levels = lcd.listen(self.pin);
            lcd.pause(pin_time);
        });
        Ok(levels >> bit & 1 == 1)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|is_high| !is_high)
    }
}

/// A delay.
#[derive(Clone, Copy)]
pub struct Delay<'a> {
    parts: &'a dyn Shared,
}

impl DelayNs for Delay<'_> {
    fn delay_ns(&mut self, nanos: u32) {
        self.parts.with(&mut |lcd, _| lcd.pause(nanos));
    }
}

/// Why an I2C transfer failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum I2cError {
    /// Nothing answered at this address, or the module is on another bus.
    NoAcknowledge(u8),
    /// A write had more than 1040 bytes, or on a 16-bit processor 64.
    TooLong,
}

impl i2c::Error for I2cError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge(_) => {
                i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address)
            }
            Self::TooLong => i2c::ErrorKind::Other,
        }
    }
}

/// An I2C bus. Each byte that is read is a transfer of its own.
pub struct I2cMaster<'a> {
    parts: &'a dyn Shared,
}

impl I2cMaster<'_> {
    fn transfer(&self, bytes: &[u8]) -> Result<u8, I2cError> {
        let mut answer = None;
        self.parts.with(&mut |lcd, _| answer = lcd.transfer(bytes));
        answer.ok_or(I2cError::NoAcknowledge(bytes[0] >> 1))
    }
}

impl i2c::ErrorType for I2cMaster<'_> {
    type Error = I2cError;
}

impl i2c::I2c for I2cMaster<'_> {
    fn transaction(&mut self, address: u8, all: &mut [i2c::Operation<'_>]) -> Result<(), I2cError> {
        // Writes that follow each other are one transfer.
        let (mut buffer, mut length) = ([address << 1; 1 + LONGEST_WRITE], 1);
        for index in 0..all.len() {
            let goes_on = matches!(all.get(index + 1), Some(i2c::Operation::Write(_)));
            match &mut all[index] {
                i2c::Operation::Write(bytes) => {
                    let room = buffer.get_mut(length..length + bytes.len());
                    room.ok_or(I2cError::TooLong)?.copy_from_slice(bytes);
                    length += bytes.len();
                    if !goes_on {
                        self.transfer(&buffer[..length])?;
                        length = 1;
                    }
                }
                i2c::Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        *byte = self.transfer(&[address << 1 | 1])?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// An SPI device. The modules have no line on which to answer, so what is read is zeros.
pub struct SpiMaster<'a> {
    parts: &'a dyn Shared,
}

fn shift_out(lcd: &mut dyn Calls, bytes: &[u8]) {
    for byte in bytes {
        for bit in (0..8).rev() {
            lcd.drive(SDIN, byte >> bit & 1 == 1);
            lcd.pause(SPI_PHASE);
            lcd.drive(SCLK, true);
            lcd.pause(SPI_PHASE);
            lcd.drive(SCLK, false);
        }
    }
}

fn operate(lcd: &mut dyn Calls, operation: &mut spi::Operation<'_, u8>) {
    match operation {
        spi::Operation::Write(bytes) => shift_out(lcd, bytes),
        spi::Operation::Read(answer) => {
            answer.fill(0);
            shift_out(lcd, answer);
        }
        spi::Operation::Transfer(answer, bytes) => {
            answer.fill(0);
            shift_out(lcd, bytes);
            shift_out(lcd, answer.get(bytes.len()..).unwrap_or_default());
        }
        spi::Operation::TransferInPlace(bytes) => {
            shift_out(lcd, bytes);
            bytes.fill(0);
        }
        spi::Operation::DelayNs(nanos) => lcd.pause(*nanos),
    }
}

impl spi::ErrorType for SpiMaster<'_> {
    type Error = Infallible;
}

impl spi::SpiDevice for SpiMaster<'_> {
    fn transaction(&mut self, all: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        self.parts.with(&mut |lcd, _| {
            for pin in [SCLK, CS] {
                lcd.drive(pin, false);
                lcd.pause(SPI_PHASE);
            }
            all.iter_mut().for_each(|operation| operate(lcd, operation));
            lcd.pause(SPI_PHASE);
            lcd.drive(CS, true);
            lcd.pause(SPI_PHASE);
        });
        Ok(())
    }
}
