//! Measures an edge against each limit that it could break, and reports what is wrong with it.

use super::controls::{Phase, WRITE};
use super::{Change, Parallel};
use crate::bus::Timestamp;
use crate::finding::{Common, Explain};
use crate::{Interval, Kind, Line, Nanos, Observer, Pins};

/// How long the capacitance of the data lines keeps a read's value after the module lets go.
const CHARGE_LASTS: Nanos = Nanos::from_micros(10);

impl Parallel {
    /// The host reads the data lines, which the module drives as `output`.
    #[inline(always)]
    pub fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8 {
        let mut levels = (self.pins.levels(!0) & !output.driven()) | output.high();
        if self.phase != Phase::Read || output.driven() & Line::DATA_MASK == 0 {
            levels = self.sample_undriven(now, levels, out);
        } else if self.checker.check(Interval::Access, self.start, now, self.wired, out)
            || self.spoiled
        {
            levels = !0;
        }
        (levels & self.wired) as u8
    }

    #[cold]
    fn sample_undriven(&self, now: Nanos, levels: u16, out: &mut impl Observer) -> u16 {
        let (open, age) = (self.wired & self.data_lines & !self.pins.driven(), self.end.age(now));
        if open == 0 {
            return levels;
        }
        if self.phase != Phase::Idle || self.last_phase != Phase::Read || age > CHARGE_LASTS {
            out.finding(Common::NothingToSample { lines: open }.at(now));
            return levels;
        }
        let is_late = age > self.checker.limit(Interval::ReadHold);
        let is_gone = is_late
            && self.checker.report(false, Interval::ReadHold, self.end, now, self.wired, out);
        if is_gone { levels } else { levels & !open | u16::from(self.last_answer) & open }
    }

    /// A strobe begins. Tells whether its byte is spoiled.
    #[cold]
    pub(super) fn check_start(&self, now: Nanos, out: &mut impl Observer) -> bool {
        let (checker, strobe, Change { at, lines }) =
            (&self.checker, self.strobe_line(self.phase), self.address);
        checker.check(Interval::Cycle, self.start, now, strobe, out)
            | checker.check(Interval::Inactive, self.end, now, strobe, out)
            | checker.check_unless(
                self.tolerate_address_setup,
                Interval::AddressSetup,
                at,
                now,
                lines,
                out,
            )
            | (strobe == WRITE
                && checker.check(
                    Interval::SelectGap,
                    self.deselected,
                    now,
                    Line::SELECT.mask(),
                    out,
                ))
    }

    /// A strobe ends.
    #[cold]
    pub(super) fn check_end(&mut self, now: Nanos, out: &mut impl Observer) {
        let phase = self.phase;
        let (checker, strobe) = (&self.checker, self.strobe_line(phase));
        self.spoiled |= checker.check(
            Interval::AddressSetupToEnd,
            self.address.at,
            now,
            self.address.lines,
            out,
        );
        self.spoiled |= if phase == Phase::Write {
            checker.check(Interval::WriteWidth, self.start, now, strobe, out)
                | checker.check(Interval::DataSetup, self.data.at, now, self.data.lines, out)
        } else {
            checker.check(Interval::ReadWidth, self.start, now, strobe, out)
        };
        let lines = self.undriven(phase);
        if lines != 0 {
            out.finding(Common::FloatingInput { lines }.at(now));
        }
    }

    #[cold]
    pub(super) fn check_address_change(&mut self, now: Nanos, lines: u16, out: &mut impl Observer) {
        if self.phase == Phase::Idle {
            return self.check_hold(Interval::AddressHold, self.address, now, lines, out);
        }
        // A change of RW makes this the other kind of strobe, which may need to be longer.
        self.safe.end = self.after(now, Interval::ReadWidth).max(self.safe.end);
        // Some controllers time their address line against the end of the strobe alone.
        if let Some(start) = self
            .start
            .get()
            .filter(|_| self.checker.limit(Interval::AddressSetupToEnd) == Nanos::ZERO)
        {
            self.spoiled |= self.checker.strict;
            out.finding(Common::Unsteady { lines, lost: self.checker.strict }.between(start, now));
        }
    }

    #[cold]
    pub(super) fn check_data_change(
        &mut self,
        now: Nanos,
        pins: Pins,
        lines: u16,
        out: &mut impl Observer,
    ) {
        match (self.phase, self.last_phase) {
            (Phase::Read, _) if self.checker.recorded => {
                let live = if self.controls.kind == Kind::Status {
                    self.changing_status.into()
                } else {
                    0
                };
                let settle = self.checker.limit(Interval::Access) + self.checker.resolution();
                let fighting = self.recorded_read.change(now, self.pins, pins, live, settle);
                if fighting != 0 {
                    self.report_contention(now, fighting, out);
                }
            }
            (_, Phase::Write) => self.check_hold(Interval::DataHold, self.data, now, lines, out),
            (_, Phase::Read)
                if !self.checker.recorded && pins.driven() & !self.pins.driven() & lines != 0 =>
            {
                self.checker.check(Interval::Release, self.end, now, lines, out);
            }
            _ => {}
        }
    }

    /// Only the first change after a strobe is measured; `last` tells whether this is it.
    fn check_hold(
        &mut self,
        interval: Interval,
        last: Change,
        now: Nanos,
        lines: u16,
        out: &mut impl Observer,
    ) {
        if last.at.age(now) > self.end.age(now)
            && self.checker.check(interval, self.end, now, lines, out)
            && let Some(cycle) = &mut self.pending
        {
            cycle.spoiled = true;
        }
    }

    #[cold]
    pub(super) fn report_contention(&mut self, now: Nanos, lines: u16, out: &mut impl Observer) {
        if !self.contended && self.start != Timestamp::NEVER {
            self.contended = true;
            self.spoiled |= self.checker.strict;
            out.finding(Common::Contention { lines }.at(now));
        }
    }

    #[cold]
    pub(super) fn report_clash(&mut self, now: Nanos, out: &mut impl Observer) {
        if core::mem::replace(&mut self.phase, Phase::Clash) != Phase::Clash {
            out.finding(Common::BothStrobes.at(now));
        }
    }

    #[cold]
    pub(super) fn report_floating_strobe(&self, now: Nanos, pins: Pins, out: &mut impl Observer) {
        let lines = self.pins.driven() & !pins.driven() & self.trigger_lines;
        if lines != 0 && now != Nanos::ZERO {
            out.finding(Common::FloatingStrobe { lines }.at(now));
        }
    }

    fn strobe_line(&self, phase: Phase) -> u16 {
        if self.intel && phase == Phase::Write { WRITE } else { self.checker.enable.mask() }
    }
}
