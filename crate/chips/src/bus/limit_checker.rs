//! Measures intervals against their limits.

use crate::finding::{Breach, Consequence, Explain};
use crate::{Config, Corner, Interval, Line, Measurement, Nanos, Observer, Source};

/// When something last happened, if it ever has. Half the size of an `Option`, and "never" is
/// simply so long ago that it passes every check.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Timestamp(u64);

impl Timestamp {
    pub const NEVER: Self = Self(1 << 63);

    #[inline(always)]
    pub fn at(now: Nanos) -> Self {
        Self(now.0)
    }

    #[inline(always)]
    pub fn get(self) -> Option<Nanos> {
        (self != Self::NEVER).then_some(Nanos(self.0))
    }

    /// The instant, or the start of the run.
    #[inline(always)]
    pub fn or_zero(self) -> Nanos {
        self.get().unwrap_or(Nanos::ZERO)
    }

    #[inline(always)]
    pub fn age(self, now: Nanos) -> Nanos {
        Nanos(now.0.wrapping_sub(self.0))
    }
}

/// How often something happened, and when first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tally {
    pub count: u32,
    pub first: Nanos,
}

impl Tally {
    pub fn add(&mut self, now: Nanos) {
        if self.count == 0 {
            self.first = now;
        }
        self.count = self.count.saturating_add(1);
    }
}

/// The limits of one bus, and how strictly they are applied.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LimitChecker {
    limits: [Nanos; Interval::COUNT],
    /// The instant at which changes are no edges: the start of a recording.
    opening: Nanos,
    /// How much longer than it looks an interval may really have been.
    doubt: u64,
    /// Whether every breach loses its byte.
    pub strict: bool,
    /// Whether the pins are a recording, which holds the module's own answers too.
    pub recorded: bool,
    /// The E, or RD, of the chip whose limits these are.
    pub enable: Line,
}

impl LimitChecker {
    pub fn new(config: &Config, source: Source) -> Self {
        let mut limits = [Nanos::ZERO; Interval::COUNT];
        for limit in config.limits() {
            limits[limit.interval as usize] = limit.time;
        }
        let doubt = match source {
            Source::Host => 0,
            Source::Recording { resolution } => resolution.0.saturating_sub(1).min(u32::MAX.into()),
        };
        Self {
            limits,
            opening: if source == Source::Host { Nanos::NEVER } else { Nanos::ZERO },
            doubt,
            strict: config.corner == Corner::Worst,
            recorded: source != Source::Host,
            enable: Line::ENABLE,
        }
    }

    /// Stamps an edge. A recording's first levels are no edges: they were there before it began.
    #[inline(always)]
    pub fn stamp(&self, now: Nanos) -> Timestamp {
        if now == self.opening { Timestamp::NEVER } else { Timestamp::at(now) }
    }

    #[inline(always)]
    pub fn limit(&self, interval: Interval) -> Nanos {
        self.limits[interval as usize]
    }

    /// The sample period of a recording, or one nanosecond.
    pub fn resolution(&self) -> Nanos {
        Nanos(self.doubt + 1)
    }

    /// Whether `now` is earlier than `then` for certain, however the samples fell.
    #[inline(always)]
    pub fn certainly_before(&self, now: Nanos, then: Nanos) -> bool {
        now.0.wrapping_add(self.doubt) < then.0
    }

    /// Whether a minimum is kept, with nothing to report either way.
    #[inline(always)]
    pub fn is_kept(&self, interval: Interval, from: Timestamp, now: Nanos) -> bool {
        from.age(now) >= self.limit(interval)
    }

    /// Checks a minimum, and tells whether the byte is spoiled.
    #[inline(always)]
    pub fn check(
        &self,
        interval: Interval,
        from: Timestamp,
        now: Nanos,
        lines: u16,
        out: &mut impl Observer,
    ) -> bool {
        self.check_unless(false, interval, from, now, lines, out)
    }

    /// As [`LimitChecker::check`]; with `tolerated`, a typical part's breach is only a warning.
    #[inline(always)]
    pub fn check_unless(
        &self,
        tolerated: bool,
        interval: Interval,
        from: Timestamp,
        now: Nanos,
        lines: u16,
        out: &mut impl Observer,
    ) -> bool {
        let breached = self.certainly_before(from.age(now), self.limit(interval));
        if let Some(from) = from.get() {
            out.measured(Measurement { interval, from, to: now, lines, breached });
        }
        breached && self.report(tolerated, interval, from, now, lines, out)
    }

    #[cold]
    pub fn report(
        &self,
        tolerated: bool,
        interval: Interval,
        from: Timestamp,
        now: Nanos,
        lines: u16,
        out: &mut impl Observer,
    ) -> bool {
        let consequence = match (self.strict, tolerated) {
            (true, _) => Consequence::Lost,
            (false, true) => Consequence::Tolerated,
            (false, false) => Consequence::Latched,
        };
        out.finding(
            Breach { interval, lines, enable: self.enable, consequence }
                .between(from.or_zero(), now),
        );
        self.strict
    }
}
