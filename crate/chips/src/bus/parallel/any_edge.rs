//! Takes an edge that may move any lines at once, and may break any limit.

use super::controls::Phase;
use super::{Cycle, Outcome, Parallel};
use crate::bus::Timestamp;
use crate::{Interval, Nanos, Observer, Pins};

impl Parallel {
    #[inline(never)]
    pub(super) fn tick_with_checks<O: Observer>(
        &mut self,
        now: Nanos,
        pins: Pins,
        out: &mut O,
    ) -> Outcome {
        let mut outcome =
            if now >= self.pending_due { self.release_pending() } else { Outcome::Nothing };
        let (changed, controls, stamp) =
            (pins.differences(self.pins), self.decoder.decode(pins), self.checker.stamp(now));
        let was_idle = self.phase == Phase::Idle;
        // On an 8080 bus a read can turn into a write, or a write into a read, with no gap.
        let turns = matches!(
            (self.phase, controls.phase),
            (Phase::Read, Phase::Write) | (Phase::Write, Phase::Read)
        );
        if !was_idle && (controls.phase == Phase::Idle || self.intel && turns) {
            outcome = self.finish(now, outcome, out);
        }

        let may_break_a_hold = O::MEASURES || now < self.safe.change || self.phase != Phase::Idle;
        if let lines @ 1.. = changed & self.address_lines {
            if may_break_a_hold {
                self.check_address_change(now, lines, out);
            }
            self.note_address(stamp, now, lines);
        }
        if let lines @ 1.. = changed & self.data_lines {
            if may_break_a_hold {
                self.check_data_change(now, pins, lines, out);
            }
            self.note_data(stamp, now, lines);
        }
        if controls.chips == 0 && self.controls.chips != 0 {
            self.deselected = stamp;
            self.safe.start = self.after(now, Interval::SelectGap).max(self.safe.start);
        }
        if !pins.driven() & self.trigger_lines & changed != 0 {
            self.report_floating_strobe(now, pins, out);
        }

        if controls.phase != Phase::Idle {
            self.strobe_active(now, pins, controls.phase, out);
            if outcome == Outcome::Nothing {
                outcome = Outcome::Changed;
            }
        } else if was_idle {
            self.ignored_pulses.idle_change(
                now,
                [self.controls, controls],
                self.intel,
                !self.checker.recorded,
                out,
            );
        }
        self.controls = controls;
        outcome
    }

    fn strobe_active<O: Observer>(&mut self, now: Nanos, pins: Pins, phase: Phase, out: &mut O) {
        let begins = self.phase == Phase::Idle;
        if phase == Phase::Clash {
            self.report_clash(now, out);
        } else if self.phase != Phase::Clash {
            self.phase = phase;
        }
        if begins {
            let spoiled = (O::MEASURES || now < self.safe.start) && self.check_start(now, out);
            self.begin(self.checker.stamp(now), now, phase);
            self.spoiled = spoiled;
        }
        let fighting = (if self.checker.recorded { pins.unknown() } else { pins.driven() })
            & self.data_lines
            & self.wired;
        if self.phase == Phase::Read && fighting != 0 {
            self.report_contention(now, fighting, out);
        }
    }

    /// Ends the strobe. `outcome` is what this instant has brought so far.
    fn finish<O: Observer>(&mut self, now: Nanos, outcome: Outcome, out: &mut O) -> Outcome {
        let is_clash = self.phase == Phase::Clash;
        let is_real = !is_clash && self.start != Timestamp::NEVER;
        if is_real && (O::MEASURES || now < self.safe.end || self.undriven(self.phase) != 0) {
            self.check_end(now, out);
        }
        let latched = self.recorded_read.finish(self.pins);
        let cycle = self.end(
            if is_real { self.checker.stamp(now) } else { Timestamp::NEVER },
            now,
            latched,
        );
        if self.checker.strict || is_clash {
            return self.hold_back((!is_clash).then_some(cycle), outcome);
        }
        self.cycle = cycle;
        Outcome::Cycle
    }

    /// Keeps a cycle until its hold times are over, and gives up the one before it.
    fn hold_back(&mut self, cycle: Option<Cycle>, outcome: Outcome) -> Outcome {
        let outcome = if outcome == Outcome::Cycle { outcome } else { self.release_pending() };
        (self.pending, self.pending_due) =
            (cycle, cycle.map_or(Nanos::NEVER, |_| self.safe.change));
        outcome
    }

    fn release_pending(&mut self) -> Outcome {
        self.pending_due = Nanos::NEVER;
        let Some(cycle) = self.pending.take() else { return Outcome::Changed };
        self.cycle = cycle;
        Outcome::Cycle
    }
}
