//! Lets time pass for a program that spins on the clock.

use busyflag_datasheet::Nanos;

/// Watches the reads of a clock that only counts the driver's own waits.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spin {
    /// What the last read gave.
    last: Nanos,
    /// The reads in a row with nothing in between.
    reads: u16,
}

impl Spin {
    /// How long to wait before a read at `now`: nothing, unless no time has passed since the last.
    /// The steps grow from 1 to 100 µs, so a long spin is quick and overshoots by under 1%.
    pub fn pause(&mut self, now: Nanos) -> Nanos {
        let earlier = if self.last == now { self.reads } else { 0 };
        let pause = Nanos::from_micros(earlier.div_ceil(100).min(100).into());
        (self.last, self.reads) = (now + pause, earlier.saturating_add(1));
        pause
    }
}
