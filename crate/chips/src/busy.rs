//! A controller's busy time, worked out from timestamps.

use crate::bus::LimitChecker;
use crate::finding::{Activity, Common, Explain};
use crate::{Finding, Kind, Nanos, Pins};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Busy {
    pub with: Activity,
    pub since: Nanos,
    pub until: Nanos,
}

impl Busy {
    pub const IDLE: Self = Self { with: Activity::PowerOn, since: Nanos::ZERO, until: Nanos::ZERO };

    #[inline(always)]
    pub fn new(with: Activity, since: Nanos, takes: Nanos) -> Self {
        Self { with, since, until: since + takes }
    }

    #[inline(always)]
    pub fn at(&self, now: Nanos) -> bool {
        now < self.until
    }

    /// The output of a module with one chip, while it is not being read.
    #[inline(always)]
    pub fn pins(&self, now: Nanos) -> Pins {
        Pins::FLOATING.with(Pins::BUSY[0], self.at(now).into())
    }

    /// Whether a transfer at `now` is too early for certain.
    #[inline(always)]
    pub fn refuses(&self, now: Nanos, checker: &LimitChecker) -> bool {
        checker.certainly_before(now, self.until)
    }

    /// When the flag next changes by itself.
    #[inline(always)]
    pub fn next_change(&self, now: Nanos) -> Nanos {
        if self.at(now) { self.until } else { Nanos::NEVER }
    }

    /// A recorded status read said "ready", and the real chip knows better than our estimate.
    pub fn end(&mut self, now: Nanos) {
        self.until = self.until.min(now);
    }

    #[cold]
    pub fn finding(&self, kind: Kind, now: Nanos, lost: bool) -> Finding {
        Common::Busy { kind, after: self.with, takes: self.until - self.since, lost }
            .between(self.since, now)
    }
}
