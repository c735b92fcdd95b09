//! Transfers as I2C bytes: with control bytes for an OLED, or port values for a backpack.

use crate::{Error, Register};
use busyflag_datasheet::{Backpack, Config, Feature};

/// An I2C controller.
pub trait I2cBus {
    /// Writes `head` and then `body` to a 7-bit address, in one transfer.
    fn write(&mut self, address: u8, head: &[u8], body: &[u8]) -> Result<(), Error>;

    /// Reads `count` bytes, at least one, in one transfer, and gives the last.
    fn read(&mut self, address: u8, count: usize) -> Result<u8, Error>;
}

/// Carries out the transfer [`Op`](crate::Op)s on any [`I2cBus`].
#[derive(Clone, Copy, Debug)]
pub struct I2cFraming {
    address: u8,
    backpack: Option<Backpack>,
}

impl I2cFraming {
    /// The framing of a module on the bus `i2c`.
    pub const fn new(config: &Config) -> Self {
        let backpack = if config.has_backpack() { Some(config.backpack) } else { None };
        Self { address: config.address, backpack }
    }

    /// [`Op::Write`](crate::Op::Write).
    #[inline(always)]
    pub fn write(
        self,
        bus: &mut impl I2cBus,
        register: Register,
        bytes: &[u8],
    ) -> Result<(), Error> {
        let Some(backpack @ Backpack { e, .. }) = self.backpack else {
            return bus.write(self.address, &[control_byte(register)], bytes);
        };
        for &byte in bytes {
            let (high, low) = (port(backpack, register, byte >> 4), port(backpack, register, byte));
            // RS must settle before E rises, which takes a byte of its own.
            bus.write(self.address, &[], &[high, high | e, high, low | e, low])?;
        }
        Ok(())
    }

    /// [`Op::Read`](crate::Op::Read).
    #[inline(always)]
    pub fn read(self, bus: &mut impl I2cBus, register: Register) -> Result<u8, Error> {
        let Some(backpack @ Backpack { rw, e, .. }) = self.backpack else {
            bus.write(self.address, &[control_byte(register)], &[])?;
            return bus.read(self.address, 1);
        };
        // A 1 on the port is a weak pull-up, so it serves as an input.
        let listening = port(backpack, register, 0x0F) | rw;
        let mut byte = 0;
        for _ in 0..2 {
            bus.write(self.address, &[], &[listening, listening | e])?;
            byte = byte << 4 | backpack.nibble(bus.read(self.address, 1)?);
        }
        bus.write(self.address, &[], &[listening, listening & !rw])?;
        Ok(byte)
    }

    /// [`Op::Nibble`](crate::Op::Nibble).
    #[inline(always)]
    pub fn nibble(self, bus: &mut impl I2cBus, nibble: u8) -> Result<(), Error> {
        let backpack = self.backpack.ok_or(Error::Unsupported(Feature::Nibble))?;
        let port = port(backpack, Register::Command, nibble);
        bus.write(self.address, &[], &[port, port | backpack.e, port])
    }

    /// [`Op::I2c`](crate::Op::I2c).
    pub fn raw(self, bus: &mut impl I2cBus, bytes: &[u8]) -> Result<u8, Error> {
        match *bytes {
            [] => Ok(0),
            [address, ref rest @ ..] if address & 1 == 1 => {
                bus.read(address >> 1, rest.len().max(1))
            }
            [address, ref rest @ ..] => bus.write(address >> 1, &[], rest).map(|()| 0),
        }
    }
}

#[inline(always)]
fn control_byte(register: Register) -> u8 {
    if register == Register::Data { 0x40 } else { 0x00 }
}

/// A backpack's port, with the low four bits of `nibble` on DB7..DB4.
#[inline(always)]
fn port(backpack: Backpack, register: Register, nibble: u8) -> u8 {
    backpack.port(nibble & 0x0F) | if register == Register::Data { backpack.rs } else { 0 }
}
