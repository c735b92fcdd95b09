//! 6800 and 8080 cycles.

use super::{Failed, MARGIN, PinPort, Wires, addressing, larger};
use crate::plan::longest_limit;
use crate::{Module, Register};
use busyflag_datasheet::{Bus, Config, Interval::*, Line, Nanos, Pins, Selects};

const ENABLE: u16 = Line::ENABLE.mask();
const WRITE: u16 = Line::WRITE.mask();

/// Polling faster would only fill the trace.
const SHORTEST_POLL: u32 = 1_000;

#[derive(Clone, Copy)]
pub(super) struct Timing {
    intel: bool,
    nibbles: bool,
    data_level: bool,
    /// The chip select that frames each transfer, if there is one.
    select: u16,
    setup: u32,
    write_width: u32,
    read_width: u32,
    /// After a strobe, until lines may change.
    hold: u32,
    /// After a strobe, until the next one may begin.
    write_recovery: u32,
    read_recovery: u32,
}

impl Timing {
    pub const fn new(config: &Config) -> Self {
        let setup = longest_limit(config, &[AddressSetup, SelectGap]) + MARGIN;
        let hold = longest_limit(config, &[AddressHold, DataHold, Release]) + MARGIN;
        let write_width =
            longest_limit(config, &[WriteWidth, DataSetup, AddressSetupToEnd]) + MARGIN;
        let read_width = longest_limit(config, &[ReadWidth, Access, AddressSetupToEnd]) + MARGIN;
        let cycle = longest_limit(config, &[Cycle]);
        // Enough for a raw strobe to follow at once, too.
        let recovery = larger(longest_limit(config, &[Inactive]) + MARGIN, hold + setup);
        let is_framed = matches!(config.description().selects, Selects::Framing);
        Self {
            intel: matches!(config.bus, Bus::Intel),
            nibbles: matches!(config.bus, Bus::MotorolaNibbles),
            data_level: config.data_level(),
            select: if is_framed { Line::SELECT.mask() } else { 0 },
            setup,
            write_width,
            read_width,
            hold,
            write_recovery: larger(cycle.saturating_sub(write_width), recovery),
            read_recovery: larger(cycle.saturating_sub(read_width), recovery),
        }
    }
}

impl<W: Wires, M: Module> PinPort<W, M> {
    #[inline(always)]
    fn parallel(&self) -> Timing {
        self.module.plan().timings.parallel
    }

    pub(super) fn rest_parallel(&mut self, quiet_for: u32, deselect: bool) -> Result<(), Failed> {
        let Timing { intel, select, read_width, write_recovery, .. } = self.parallel();
        let (cycle, plan) = (read_width + write_recovery, self.module.plan());
        let (strobes, inactive) = match (intel, plan.selects) {
            (true, _) => (ENABLE | WRITE, !0),
            (false, Selects::ByStrobe) => (plan.lines_of(!0), 0),
            (false, _) => (ENABLE, 0),
        };
        self.pause(cycle.saturating_sub(quiet_for));
        self.settle(self.pins.drive(strobes, inactive), cycle)?;
        if deselect && select != 0 {
            self.settle(self.pins.drive(select, !0), cycle)
        } else {
            Ok(())
        }
    }

    /// As `hold`, but with no wait if nothing changes.
    #[inline(always)]
    fn settle(&mut self, pins: Pins, nanos: u32) -> Result<(), Failed> {
        if pins == self.pins { Ok(()) } else { self.hold(pins, nanos) }
    }

    #[inline]
    pub(super) fn write_parallel(
        &mut self,
        register: Register,
        bytes: &[u8],
    ) -> Result<(), Failed> {
        let Timing { nibbles, setup, write_recovery, .. } = self.parallel();
        let found = self.pins;
        for (index, &byte) in bytes.iter().enumerate() {
            if index > 0 {
                self.pause(write_recovery - setup);
            }
            self.write_strobe(register, byte)?;
            if nibbles {
                self.pause(write_recovery - setup);
                self.write_strobe(register, byte << 4)?;
            }
        }
        self.finish(found, write_recovery)
    }

    pub(super) fn write_nibble(&mut self, nibble: u8) -> Result<(), Failed> {
        let found = self.pins;
        self.write_strobe(Register::Command, nibble << 4)?;
        self.finish(found, self.parallel().write_recovery)
    }

    pub(super) fn read_parallel(&mut self, register: Register) -> Result<u8, Failed> {
        let found = self.pins;
        self.hold(self.addressed(register, true), self.parallel().setup)?;
        let byte = self.read_byte()?;
        self.finish(found, self.parallel().read_recovery)?;
        Ok(byte)
    }

    /// Gives the last status read.
    pub(super) fn poll_parallel(
        &mut self,
        mask: u8,
        ready: u8,
        timeout: Nanos,
    ) -> Result<u8, Failed> {
        let Timing { setup, read_width, read_recovery, .. } = self.parallel();
        let (found, deadline) = (self.pins, self.now + timeout);
        self.hold(self.addressed(Register::Command, true), setup)?;
        let status = loop {
            let status = self.read_byte()?;
            if status & mask == ready || self.now >= deadline {
                break status;
            }
            self.pause(read_recovery.max(SHORTEST_POLL.saturating_sub(read_width)));
        };
        self.finish(found, read_recovery)?;
        Ok(status)
    }

    #[inline(always)]
    fn addressed(&self, register: Register, reading: bool) -> Pins {
        let Timing { intel, data_level, select, .. } = self.parallel();
        let pins = addressing(self.pins, register, data_level).drive(select, 0);
        let pins = if intel { pins } else { pins.drive(WRITE, if reading { !0 } else { 0 }) };
        if reading { pins.release(self.module.plan().data_lines) } else { pins }
    }

    /// Returns as the strobe ends.
    #[inline]
    fn write_strobe(&mut self, register: Register, byte: u8) -> Result<(), Failed> {
        let Timing { intel, setup, write_width, .. } = self.parallel();
        let pins =
            self.addressed(register, false).drive(self.module.plan().data_lines, byte.into());
        self.hold(pins, setup)?;
        let active = if intel { pins.drive(WRITE, 0) } else { pins.drive(self.strobes(), !0) };
        self.pulse(active, write_width, false).map(drop)
    }

    /// Begins with the first strobe, and returns as the last one ends.
    #[inline]
    fn read_byte(&mut self) -> Result<u8, Failed> {
        let Timing { intel, nibbles, read_width, read_recovery, .. } = self.parallel();
        let active = self.pins.drive(self.strobes(), if intel { 0 } else { !0 });
        let first = self.pulse(active, read_width, true)?;
        if !nibbles {
            return Ok(first);
        }
        self.pause(read_recovery);
        Ok(first & 0xF0 | self.pulse(active, read_width, true)? >> 4)
    }

    #[inline(always)]
    fn strobes(&self) -> u16 {
        if self.module.plan().chip_count > 1 { self.strobes } else { ENABLE }
    }

    /// Sets the pins for `width`, and puts them back.
    #[inline(always)]
    fn pulse(&mut self, pins: Pins, width: u32, reads: bool) -> Result<u8, Failed> {
        self.count(width);
        self.wires.pulse([pins, self.pins], Nanos(width.into()), reads).map_err(|_| Failed)
    }

    /// Puts the chip select back as it was `found`, and RW low.
    #[inline]
    fn finish(&mut self, found: Pins, recovery: u32) -> Result<(), Failed> {
        let Timing { intel, select, hold, .. } = self.parallel();
        self.pause(hold);
        let pins = self.pins.drive(select, found.levels(!0));
        self.hold(if intel { pins } else { pins.drive(WRITE, 0) }, recovery - hold)
    }
}
