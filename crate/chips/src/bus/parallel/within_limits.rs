//! The quick path, for the edges that move the strobe alone or the data alone and keep every limit.
//!
//! It gives just what `edge.rs` would, and declines whenever that has something to report.

use super::controls::{Controls, Phase};
use super::{Change, Outcome, Parallel, level_bits};
use crate::bus::Timestamp;
use crate::{Interval::*, Line, Nanos, Pins, Pulse};

const DATA_LEVELS: u32 = level_bits(Line::DATA_MASK);

/// The bus before a pulse, and again after it.
pub(crate) struct IdleBus(Pins, Controls);

impl Parallel {
    #[inline(always)]
    pub(super) fn tick_if_within_limits(&mut self, now: Nanos, pins: Pins) -> Option<Outcome> {
        let moved = pins.to_bits() ^ self.pins.to_bits();
        if moved & !DATA_LEVELS == 0 {
            if let lines @ 1.. = moved as u16 & self.data_lines {
                if !self.checker.is_kept(DataHold, self.end, now) {
                    return None;
                }
                self.data = Change { at: Timestamp::at(now), lines };
            }
            self.pins = pins;
            return Some(Outcome::Nothing);
        }
        if !self.only_strobes_move(pins) {
            return None;
        }
        let controls = self.decoder.decode(pins);
        let outcome = if self.may_begin(now, controls.phase) {
            self.begin(Timestamp::at(now), controls.phase);
            if controls.phase == Phase::Read { Outcome::Changed } else { Outcome::Nothing }
        } else if controls.phase == Phase::Idle && self.may_end(now, self.start, self.phase) {
            self.cycle = self.end(Timestamp::at(now), now, self.pins);
            Outcome::Cycle
        } else {
            return None;
        };
        (self.pins, self.controls) = (pins, controls);
        Some(outcome)
    }

    /// Takes a pulse's first edge, if both of its edges are within the limits.
    #[inline(always)]
    pub fn begin_pulse(&mut self, Pulse { start, end, pins, reads }: Pulse) -> Option<IdleBus> {
        let controls = self.decoder.decode(pins);
        let phase = if reads { Phase::Read } else { Phase::Write };
        let is_within_limits = self.has_quick_path
            && self.only_strobes_move(pins)
            && controls.phase == phase
            && self.may_begin(start, phase)
            && self.may_end(end, Timestamp::at(start), phase);
        if !is_within_limits {
            return None;
        }
        let idle = IdleBus(self.pins, self.controls);
        self.begin(Timestamp::at(start), phase);
        (self.pins, self.controls) = (pins, controls);
        Some(idle)
    }

    /// Takes that pulse's second edge, which completes [`Parallel::cycle`].
    #[inline(always)]
    pub fn end_pulse(&mut self, now: Nanos, IdleBus(pins, controls): IdleBus) {
        self.cycle = self.end(Timestamp::at(now), now, self.pins);
        (self.pins, self.controls) = (pins, controls);
    }

    #[inline(always)]
    fn only_strobes_move(&self, pins: Pins) -> bool {
        (pins.to_bits() ^ self.pins.to_bits()) & !self.strobe_levels == 0
    }

    #[inline(always)]
    fn may_begin(&self, now: Nanos, phase: Phase) -> bool {
        let is_kept = |interval, from| self.checker.is_kept(interval, from, now);
        self.phase == Phase::Idle
            && is_kept(Cycle, self.start)
            && is_kept(Inactive, self.end)
            && is_kept(AddressSetup, self.address.at)
            && match phase {
                Phase::Write => is_kept(SelectGap, self.deselected),
                Phase::Read => self.pins.driven() & self.wired == 0,
                Phase::Idle | Phase::Clash => false,
            }
    }

    #[inline(always)]
    fn may_end(&self, now: Nanos, start: Timestamp, phase: Phase) -> bool {
        let is_kept = |interval, from| self.checker.is_kept(interval, from, now);
        is_kept(AddressSetupToEnd, self.address.at)
            && self.undriven(phase) == 0
            && match phase {
                Phase::Write => is_kept(WriteWidth, start) && is_kept(DataSetup, self.data.at),
                Phase::Read => is_kept(ReadWidth, start),
                Phase::Idle | Phase::Clash => false,
            }
    }
}
