//! The way of an edge, in the order of the timing figure. Every limit is measured here.

use super::controls::{Phase, WRITE};
use super::{Change, Cycle, Outcome, Parallel};
use crate::bus::Timestamp;
use crate::finding::{Common, Explain};
use crate::{Interval, Interval::*, Kind, Line, Nanos, Observer, Pins};

impl Parallel {
    /// Takes an edge that may move any lines at once, and may break any limit.
    #[inline(never)]
    pub(super) fn edge(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) -> Outcome {
        let (changed, controls) = (pins.differences(self.pins), self.decoder.decode(pins));
        let was_idle = self.phase == Phase::Idle;
        let mut outcome =
            if now >= self.pending_due { self.release_pending() } else { Outcome::Nothing };

        // On an 8080 bus a read can turn into a write, or a write into a read, with no gap.
        let turns = matches!(
            (self.phase, controls.phase),
            (Phase::Read, Phase::Write) | (Phase::Write, Phase::Read)
        );
        if !was_idle && (controls.phase == Phase::Idle || self.intel && turns) {
            outcome = self.strobe_ends(now, outcome, out);
        }
        if let lines @ 1.. = changed & self.address_lines {
            self.address_changes(now, lines, out);
        }
        if let lines @ 1.. = changed & self.data_lines {
            self.data_changes(now, pins, lines, out);
        }
        if controls.chips == 0 && self.controls.chips != 0 {
            self.deselected = self.checker.stamp(now);
        }
        if let lines @ 1.. = self.pins.driven() & !pins.driven() & self.trigger_lines
            && now != Nanos::ZERO
        {
            out.finding(Common::FloatingStrobe { lines }.at(now));
        }
        if controls.phase != Phase::Idle {
            self.strobe_is_active(now, pins, controls.phase, out);
            outcome = outcome.max(Outcome::Changed);
        } else if was_idle {
            let reports = !self.checker.recorded;
            self.ignored_pulses.idle_change(
                now,
                [self.controls, controls],
                self.intel,
                reports,
                out,
            );
        }
        (self.pins, self.controls) = (pins, controls);
        outcome
    }

    fn address_changes(&mut self, now: Nanos, lines: u16, out: &mut impl Observer) {
        // A controller with this limit times its address against the end of the strobe alone.
        let must_be_steady = self.checker.limit(AddressSetupToEnd) == Nanos::ZERO;
        if self.phase == Phase::Idle {
            self.check_hold(AddressHold, self.address, now, lines, out);
        } else if must_be_steady && let Some(start) = self.start.get() {
            self.spoiled |= self.checker.strict;
            out.finding(Common::Unsteady { lines, lost: self.checker.strict }.between(start, now));
        }
        self.address = Change { at: self.checker.stamp(now), lines };
    }

    fn data_changes(&mut self, now: Nanos, pins: Pins, lines: u16, out: &mut impl Observer) {
        let host_takes_over =
            !self.checker.recorded && pins.driven() & !self.pins.driven() & lines != 0;
        match (self.phase, self.last_phase) {
            (Phase::Read, _) if self.checker.recorded => {
                let changing =
                    if self.controls.kind == Kind::Status { self.changing_status } else { 0 };
                let settle = self.checker.limit(Access) + self.checker.resolution();
                let fighting =
                    self.recorded_read.change(now, self.pins, pins, changing.into(), settle);
                self.check_contention(now, fighting, out);
            }
            (_, Phase::Write) => self.check_hold(DataHold, self.data, now, lines, out),
            (_, Phase::Read) if host_takes_over => {
                self.checker.check(Release, self.end, now, lines, out);
            }
            _ => {}
        }
        self.data = Change { at: self.checker.stamp(now), lines };
    }

    fn strobe_is_active(&mut self, now: Nanos, pins: Pins, phase: Phase, out: &mut impl Observer) {
        if phase == Phase::Clash && self.phase != Phase::Clash {
            out.finding(Common::BothStrobes.at(now));
        }
        match self.phase {
            Phase::Idle => self.strobe_begins(now, phase, out),
            Phase::Clash => {}
            Phase::Read | Phase::Write => self.phase = phase,
        }
        if self.phase == Phase::Read {
            let driven = if self.checker.recorded { pins.unknown() } else { pins.driven() };
            self.check_contention(now, driven & self.data_lines & self.wired, out);
        }
    }

    fn strobe_begins(&mut self, now: Nanos, phase: Phase, out: &mut impl Observer) {
        let (checker, strobe, Change { at, lines }) =
            (&self.checker, self.strobe_line(phase), self.address);
        let spoiled = checker.check(Interval::Cycle, self.start, now, strobe, out)
            | checker.check(Inactive, self.end, now, strobe, out)
            | checker.check_unless(self.tolerate_address_setup, AddressSetup, at, now, lines, out)
            | (strobe == WRITE
                && checker.check(SelectGap, self.deselected, now, Line::SELECT.mask(), out));
        self.begin(self.checker.stamp(now), phase);
        self.spoiled = spoiled;
    }

    /// `outcome` is what this instant has brought so far.
    fn strobe_ends(&mut self, now: Nanos, outcome: Outcome, out: &mut impl Observer) -> Outcome {
        let is_clash = self.phase == Phase::Clash;
        // One that was already active when the run began has no start to measure from.
        let is_whole = !is_clash && self.start != Timestamp::NEVER;
        if is_whole {
            self.check_end(now, out);
        }
        let latched = self.recorded_read.finish(self.pins);
        let cycle = self.end(
            if is_whole { self.checker.stamp(now) } else { Timestamp::NEVER },
            now,
            latched,
        );
        if !self.checker.strict && !is_clash {
            self.cycle = cycle;
            return Outcome::Cycle;
        }
        let outcome = if outcome == Outcome::Cycle { outcome } else { self.release_pending() };
        if !is_clash {
            self.hold_back(cycle);
        }
        outcome
    }

    fn check_end(&mut self, now: Nanos, out: &mut impl Observer) {
        let (checker, strobe) = (&self.checker, self.strobe_line(self.phase));
        self.spoiled |=
            checker.check(AddressSetupToEnd, self.address.at, now, self.address.lines, out);
        self.spoiled |= if self.phase == Phase::Write {
            checker.check(WriteWidth, self.start, now, strobe, out)
                | checker.check(DataSetup, self.data.at, now, self.data.lines, out)
        } else {
            checker.check(ReadWidth, self.start, now, strobe, out)
        };
        if let lines @ 1.. = self.undriven(self.phase) {
            out.finding(Common::FloatingInput { lines }.at(now));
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

    /// The host drives `lines` during a read. One report a strobe is enough.
    fn check_contention(&mut self, now: Nanos, lines: u16, out: &mut impl Observer) {
        if lines != 0 && !self.contended && self.start != Timestamp::NEVER {
            self.contended = true;
            self.spoiled |= self.checker.strict;
            out.finding(Common::Contention { lines }.at(now));
        }
    }

    /// In the worst corner a byte waits out its hold times, since a breach of them loses it too.
    fn hold_back(&mut self, cycle: Cycle) {
        let holds = [AddressHold, DataHold, Release].map(|hold| self.checker.limit(hold));
        (self.pending, self.pending_due) =
            (Some(cycle), cycle.end + holds.into_iter().fold(Nanos(1), Nanos::max));
    }

    fn release_pending(&mut self) -> Outcome {
        self.pending_due = Nanos::NEVER;
        let Some(cycle) = self.pending.take() else { return Outcome::Changed };
        self.cycle = cycle;
        Outcome::Cycle
    }

    pub(super) fn strobe_line(&self, phase: Phase) -> u16 {
        if self.intel && phase == Phase::Write { WRITE } else { self.checker.enable.mask() }
    }
}
