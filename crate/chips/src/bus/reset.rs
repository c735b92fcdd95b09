//! An active-low reset input.

use super::{LimitChecker, Timestamp};
use crate::finding::{Common, Explain};
use crate::{Config, Interval, Level, Line, Nanos, Observer, Pins, Start};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ResetPin {
    /// Whether an open pin lets the chip run.
    pulled_up: bool,
    active: bool,
    pub fell: Timestamp,
    pub rose: Timestamp,
    /// Whether the chip has been reset since power-on, or we have said that it has not.
    accounted_for: bool,
}

impl ResetPin {
    pub fn new(config: &Config, pulled_up: bool) -> Self {
        let accounted_for = config.start != Start::Cold;
        Self {
            pulled_up,
            active: false,
            fell: Timestamp::NEVER,
            rose: Timestamp::NEVER,
            accounted_for,
        }
    }

    #[inline]
    pub fn is_active(&self) -> bool {
        self.active
    }

    /// Follows the pin, and tells whether a reset has just begun.
    pub fn tick(
        &mut self,
        now: Nanos,
        pins: Pins,
        checker: &LimitChecker,
        out: &mut impl Observer,
    ) -> bool {
        let active = if self.pulled_up {
            pins.level(Line::RESET) == Level::Low
        } else {
            !pins.is_high(Line::RESET)
        };
        if active == self.active {
            return false;
        }
        self.active = active;
        self.accounted_for = true;
        if active {
            self.fell = checker.stamp(now);
        } else {
            self.rose = checker.stamp(now);
            checker.check(Interval::ResetWidth, self.fell, now, Line::RESET.mask(), out);
        }
        active
    }

    /// Whether a transfer from `start` to `end` finds the chip out of reset; says so if not.
    #[inline]
    pub fn admits(
        &mut self,
        start: Nanos,
        end: Nanos,
        checker: &LimitChecker,
        out: &mut impl Observer,
    ) -> bool {
        if !self.accounted_for {
            self.accounted_for = true;
            out.finding(Common::NeverReset.at(end));
        }
        // A strobe that was already active is a host setting its pins up, not a transfer.
        if self.active && start > self.fell.or_zero() {
            out.finding(
                Common::InReset { recorded: checker.recorded }.between(self.fell.or_zero(), end),
            );
        }
        !self.active
    }
}
