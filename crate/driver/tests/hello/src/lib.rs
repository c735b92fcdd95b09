//! The least of a board. Every use of it is a volatile access, so none of the driver is optimised away.

#![no_std]

use core::convert::Infallible;
use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource, Operation};
use embedded_hal::{delay::DelayNs, digital};

const PORT: *mut u8 = 0x25 as _;
const TIMER: *mut u8 = 0x46 as _;
const I2C_DATA: *mut u8 = 0xBB as _;
const I2C_STATUS: *mut u8 = 0xB9 as _;

pub struct Gpio<const BIT: u8>;

impl<const BIT: u8> digital::ErrorType for Gpio<BIT> {
    type Error = Infallible;
}

impl<const BIT: u8> digital::OutputPin for Gpio<BIT> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        unsafe { PORT.write_volatile(PORT.read_volatile() & !(1 << BIT)) };
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        unsafe { PORT.write_volatile(PORT.read_volatile() | 1 << BIT) };
        Ok(())
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, nanos: u32) {
        (0..nanos >> 8).for_each(|_| _ = unsafe { TIMER.read_volatile() });
    }
}

pub struct I2c;

impl I2c {
    #[inline(never)]
    fn exchange(byte: u8) -> Result<u8, ErrorKind> {
        unsafe { I2C_DATA.write_volatile(byte) };
        match unsafe { I2C_STATUS.read_volatile() } {
            0 => Ok(unsafe { I2C_DATA.read_volatile() }),
            1 => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)),
            _ => Err(ErrorKind::Bus),
        }
    }
}

impl i2c::ErrorType for I2c {
    type Error = ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        Self::exchange(address << 1)?;
        operations.iter_mut().try_for_each(|operation| match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| Self::exchange(byte).map(drop)),
            Operation::Read(bytes) => bytes.iter_mut().try_for_each(|byte| Self::exchange(0xFF).map(|read| *byte = read)),
        })
    }
}

pub fn halt() -> ! {
    loop {}
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    halt()
}
