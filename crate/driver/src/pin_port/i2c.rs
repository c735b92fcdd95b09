//! An I2C controller on two pins.

use super::{Failed, PinPort, Wires};
use crate::plan::longest_limit;
use crate::{Error, I2cBus, Module};
use busyflag_datasheet::{Config, Interval, Line, Nanos};

/// With SCL low for a little over half of the period, both standard and fast mode are met, and
/// the same two times serve for START, STOP and the idle bus.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    /// From the fall of SCL to the change of SDA.
    hold: u32,
    low: u32,
    high: u32,
}

impl Timing {
    pub const fn new(config: &Config) -> Self {
        let period = longest_limit(config, &[Interval::ClockPeriod]);
        let low = period * 52 / 100;
        Self { hold: low / 4, low, high: period - low }
    }
}

impl<W: Wires, M: Module> PinPort<W, M> {
    #[inline(always)]
    fn i2c(&self) -> Timing {
        self.module.plan().timings.i2c
    }

    /// Ends whatever transfer raw ops left open. A target that is sending lets go within nine clocks.
    pub(super) fn rest_i2c(&mut self, quiet_for: u32) -> Result<(), Failed> {
        self.pause(self.i2c().low.saturating_sub(quiet_for));
        if self.sample()? & 0b11 == 0b11 {
            return Ok(());
        }
        for _ in 0..9 {
            if self.clock(true)? {
                break;
            }
        }
        // A START resets the target's bit count even in the middle of a byte.
        self.set(Line::SERIAL, false, self.i2c().high)?;
        self.stop()
    }

    #[inline(always)]
    fn set(&mut self, line: Line, high: bool, nanos: u32) -> Result<(), Failed> {
        self.hold(self.pins.drive(line.mask(), if high { !0 } else { 0 }), nanos)
    }

    /// One pulse of SCL, which it leaves high.
    #[inline]
    fn send_bit(&mut self, bit: bool) -> Result<(), Failed> {
        let Timing { hold, low, high } = self.i2c();
        self.set(Line::CLOCK, false, hold)?;
        self.set(Line::SERIAL, bit, low - hold)?;
        self.set(Line::CLOCK, true, high)
    }

    /// Sends a bit, and gives the level that SDA really had.
    fn clock(&mut self, bit: bool) -> Result<bool, Failed> {
        self.send_bit(bit)?;
        Ok(self.sample()? & Line::SERIAL.mask() as u8 != 0)
    }

    /// Gives whether the byte was acknowledged.
    fn send_byte(&mut self, byte: u8) -> Result<bool, Failed> {
        for bit in (0..8u8).rev() {
            self.send_bit(byte >> bit & 1 == 1)?;
        }
        Ok(!self.clock(true)?)
    }

    /// Gives whether the address was acknowledged.
    fn start(&mut self, address: u8, reading: bool) -> Result<bool, Failed> {
        // The first edge of a run must come after the levels that it starts from.
        if self.now == Nanos::ZERO {
            self.pause(self.i2c().low);
        }
        self.set(Line::SERIAL, false, self.i2c().high)?;
        self.send_byte(address << 1 | u8::from(reading))
    }

    fn stop(&mut self) -> Result<(), Failed> {
        self.send_bit(false)?;
        self.set(Line::SERIAL, true, self.i2c().low)
    }
}

impl<W: Wires, M: Module> I2cBus for PinPort<W, M> {
    fn write(&mut self, address: u8, head: &[u8], body: &[u8]) -> Result<(), Error> {
        let mut is_heard = self.start(address, false)?;
        for &byte in head.iter().chain(body) {
            is_heard = is_heard && self.send_byte(byte)?;
        }
        self.stop()?;
        if is_heard { Ok(()) } else { Err(Error::NoAcknowledge(address)) }
    }

    fn read(&mut self, address: u8, count: usize) -> Result<u8, Error> {
        if !self.start(address, true)? {
            self.stop()?;
            return Err(Error::NoAcknowledge(address));
        }
        let mut byte = 0;
        for left in (0..count.max(1)).rev() {
            for _ in 0..8 {
                byte = byte << 1 | u8::from(self.clock(true)?);
            }
            self.send_bit(left == 0)?;
        }
        self.stop()?;
        Ok(byte)
    }
}
