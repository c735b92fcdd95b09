//! What the host sees when it reads the data lines.

use super::Parallel;
use super::controls::Phase;
use crate::finding::{Common, Explain};
use crate::{Interval, Line, Nanos, Observer, Pins};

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
        // A strobe that selects no chip is reported as it ends, and is no late sample of the last read.
        if open == 0 || self.controls.strobed && self.controls.chips == 0 {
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
}
