//! The second controller of a 40x4 module, which has rows 3 and 4.

use super::state::MEMORIES;
use crate::{Cell, Finding, Measurement, Nanos, Observer, Transfer};

/// Hands on what that controller reports, under its own number and those of its RAMs.
pub(super) struct OfLowerChip<'a, O>(pub &'a mut O);

impl<O: Observer> Observer for OfLowerChip<'_, O> {
    const MEASURES: bool = O::MEASURES;

    fn finding(&mut self, finding: Finding) {
        self.0.finding(finding);
    }

    fn transfer(&mut self, transfer: Transfer) {
        self.0.transfer(Transfer {
            chips: 0b10,
            memory: transfer.memory + MEMORIES as u8,
            ..transfer
        });
    }

    fn stored(&mut self, at: Nanos, cell: Cell) {
        self.0.stored(at, Cell { memory: cell.memory + MEMORIES as u8, ..cell });
    }

    fn measured(&mut self, measurement: Measurement) {
        self.0.measured(measurement);
    }
}
