//! SPI in mode 0, on four wires or three.

use super::{Failed, MARGIN, PinPort, Wires, addressing, larger};
use crate::plan::longest_limit;
use crate::{Module, Register};
use busyflag_datasheet::{Config, Interval::*, Level, Line, Pins};

#[derive(Clone, Copy)]
pub(crate) struct Timing {
    half_period: u32,
    /// Around a transfer, for CS and DC.
    guard: u32,
    /// How long DC must stay after the last clock edge.
    pub register_hold: u32,
}

impl Timing {
    pub const fn new(config: &Config) -> Self {
        let phase = longest_limit(config, &[ClockHigh, ClockLow, SerialSetup, SerialHold]) + MARGIN;
        let half_period = larger(longest_limit(config, &[ClockPeriod]).div_ceil(2), phase);
        let guard = longest_limit(config, &[SelectSetup, SelectHold, RegisterHold, ClockPeriod]);
        let register_hold = longest_limit(config, &[RegisterHold]);
        Self { half_period, guard: larger(guard, half_period), register_hold }
    }
}

impl<W: Wires, M: Module> PinPort<W, M> {
    pub(super) fn rest_spi(&mut self, quiet_for: u32, deselect: bool) -> Result<(), Failed> {
        let guard = self.module.plan().timings.spi.guard;
        self.pause(guard.saturating_sub(quiet_for));
        self.hold(self.pins.with(Line::CLOCK, Level::Low), guard)?;
        if deselect { self.hold(self.pins.with(Line::SELECT, Level::High), guard) } else { Ok(()) }
    }

    pub(super) fn write_spi(&mut self, register: Register, bytes: &[u8]) -> Result<(), Failed> {
        let Timing { half_period, guard, .. } = self.module.plan().timings.spi;
        let three_wire = self.module.plan().three_wire;
        let was_selected = self.pins.level(Line::SELECT) == Level::Low;
        let addressed = if three_wire { self.pins } else { addressing(self.pins, register, true) };
        let framed = addressed.with(Line::SELECT, Level::Low);
        self.hold(framed, guard - half_period)?;
        for &byte in bytes {
            if three_wire {
                self.shift_out(framed, register == Register::Data)?;
            }
            for bit in (0..8u8).rev() {
                self.shift_out(framed, byte >> bit & 1 == 1)?;
            }
        }
        self.hold(self.pins.with(Line::CLOCK, Level::Low), guard - half_period)?;
        self.hold(self.pins.with(Line::SELECT, (!was_selected).into()), half_period)
    }

    /// One bit, with the clock left high.
    #[inline]
    fn shift_out(&mut self, framed: Pins, bit: bool) -> Result<(), Failed> {
        let half_period = self.module.plan().timings.spi.half_period;
        let pins = framed.with(Line::SERIAL, bit.into());
        self.hold(pins, half_period)?;
        self.hold(pins.with(Line::CLOCK, Level::High), half_period)
    }
}
