//! Nearly every edge moves the strobe alone or the data alone, late enough to keep every limit.

use super::controls::{Controls, Phase};
use super::{Outcome, Parallel, level_bits};
use crate::bus::Timestamp;
use crate::{Line, Nanos, Pins, Pulse};

const DATA_LEVELS: u32 = level_bits(Line::DATA_MASK);

/// The bus before a pulse, and again after it.
pub(crate) struct IdleBus(Pins, Controls);

impl Parallel {
    #[inline(always)]
    pub(super) fn tick_if_plain(&mut self, now: Nanos, pins: Pins) -> Option<Outcome> {
        let moved = pins.to_bits() ^ self.pins.to_bits();
        if moved & !DATA_LEVELS == 0 {
            let lines = moved as u16 & self.data_lines;
            if lines != 0 {
                if self.phase != Phase::Idle || now < self.safe.change {
                    return None;
                }
                self.note_data(Timestamp::at(now), now, lines);
            }
            return Some(Outcome::Nothing);
        }
        if !self.only_strobes_move(pins) {
            return None;
        }
        let controls = self.decoder.decode(pins);
        let outcome = if self.may_begin(now, controls.phase) {
            self.begin(Timestamp::at(now), now, controls.phase);
            if controls.phase == Phase::Read { Outcome::Changed } else { Outcome::Nothing }
        } else if controls.phase == Phase::Idle && self.may_end(now, self.safe.end, self.phase) {
            self.cycle = self.end(Timestamp::at(now), now, self.pins);
            Outcome::Cycle
        } else {
            return None;
        };
        self.controls = controls;
        Some(outcome)
    }

    /// Takes a pulse's first edge, if both of its edges are plain.
    #[inline(always)]
    pub fn begin_if_plain(&mut self, Pulse { start, end, pins, reads }: Pulse) -> Option<IdleBus> {
        let controls = self.decoder.decode(pins);
        let phase = if reads { Phase::Read } else { Phase::Write };
        let is_plain = self.has_plain_edges
            && self.only_strobes_move(pins)
            && controls.phase == phase
            && self.may_begin(start, phase)
            && self.may_end(end, self.safe_end(start, phase), phase);
        if !is_plain {
            return None;
        }
        let rest = IdleBus(self.pins, self.controls);
        self.begin(Timestamp::at(start), start, phase);
        (self.pins, self.controls) = (pins, controls);
        Some(rest)
    }

    /// Takes that pulse's second edge, which completes [`Parallel::cycle`].
    #[inline(always)]
    pub fn end_plainly(&mut self, now: Nanos, IdleBus(pins, controls): IdleBus) {
        self.cycle = self.end(Timestamp::at(now), now, self.pins);
        (self.pins, self.controls) = (pins, controls);
    }

    #[inline(always)]
    fn only_strobes_move(&self, pins: Pins) -> bool {
        (pins.to_bits() ^ self.pins.to_bits()) & !self.strobe_levels == 0
    }

    #[inline(always)]
    fn may_begin(&self, now: Nanos, phase: Phase) -> bool {
        self.phase == Phase::Idle
            && now >= self.safe.start
            && (phase == Phase::Write
                || phase == Phase::Read && self.pins.driven() & self.wired == 0)
    }

    #[inline(always)]
    fn may_end(&self, now: Nanos, safe: Nanos, phase: Phase) -> bool {
        matches!(phase, Phase::Write | Phase::Read) && now >= safe && self.undriven(phase) == 0
    }
}
