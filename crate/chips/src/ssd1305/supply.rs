//! The panel supply, and the order in which the datasheet wants it switched.

use super::Fault;
use super::facts::LIGHT_UP_TIME;
use crate::bus::{LimitChecker, ResetPin, Timestamp};
use crate::finding::Explain;
use crate::{Config, Interval, Line, Nanos, Observer, Pins, Power, Start};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Supply {
    is_switched: bool,
    has_pump: bool,
    /// Whether VCC comes from outside. A board with a charge pump has none, unless the host adds it.
    pub vcc: bool,
    pub switched: Timestamp,
    /// The earliest that the panel can light from it.
    pub ready_at: Nanos,
    pub has_been_reset: bool,
}

impl Supply {
    pub fn new(config: &Config, pins: Pins) -> Self {
        let is_switched = config.power == Power::Manual;
        let has_pump = config.controller.facts().has_charge_pump;
        Self {
            is_switched,
            has_pump,
            vcc: if is_switched { pins.is_high(Line::VCC) } else { !has_pump },
            switched: Timestamp::NEVER,
            ready_at: Nanos::ZERO,
            has_been_reset: config.start != Start::Cold,
        }
    }

    #[inline]
    pub fn changes(&self, pins: Pins) -> bool {
        self.is_switched && pins.is_high(Line::VCC) != self.vcc
    }

    pub fn switch(
        &mut self,
        now: Nanos,
        panel_on: bool,
        reset: &ResetPin,
        checker: &LimitChecker,
        out: &mut impl Observer,
    ) {
        (self.vcc, self.switched) = (!self.vcc, checker.stamp(now));
        if self.switched == Timestamp::NEVER {
            return;
        }
        if !self.vcc {
            if panel_on {
                out.finding(Fault::VccOffWhileOn.at(now));
            }
            return;
        }
        self.ready_at = now + LIGHT_UP_TIME;
        if self.has_been_reset {
            checker.check(Interval::VccAfterReset, reset.fell, now, Line::VCC.mask(), out);
        } else {
            out.finding(Fault::VccBeforeReset.at(now));
        }
    }

    /// The display is being switched on. A charge pump may be started afterwards, so its absence is left to the review.
    pub fn display_on(&self, now: Nanos, out: &mut impl Observer) {
        if self.is_switched && !self.vcc && !self.has_pump {
            out.finding(Fault::OnWithoutVcc.at(now));
        }
    }

    pub fn vdd_off(&self, now: Nanos, checker: &LimitChecker, out: &mut impl Observer) {
        if self.vcc {
            out.finding(Fault::VccWithoutVdd.at(now));
        } else {
            checker.check(Interval::VddAfterVcc, self.switched, now, Line::VDD.mask(), out);
        }
    }
}
