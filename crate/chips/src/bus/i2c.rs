//! An I2C target. Both lines have pull-ups, and a host's 1 counts as letting go.

use super::strangers::Strangers;
use super::{LimitChecker, Timestamp};
use crate::finding::{Common, Explain};
use crate::{Config, Fate, Interval, Kind, Level, Line, Nanos, Observer, Pins, Source, Transfer};

const SCL: u16 = Line::CLOCK.mask();
const SDA: u16 = Line::SERIAL.mask();

/// What the target has to act on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Event {
    /// It was addressed, and a transfer begins.
    Addressed,
    /// A byte was written to it, and is being acknowledged. The kind is for the target to say.
    Written(Transfer),
    /// The host is about to read a byte: call [`I2c::answer`].
    Wanted,
    /// That byte has been read.
    Sent(Transfer),
    /// A transfer to it ended.
    Stopped,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    /// No transfer, or somebody else's.
    Idle,
    Address,
    Writing,
    Reading,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct I2c {
    pub checker: LimitChecker,
    /// The 7-bit address that it answers to.
    pub address: u8,
    /// Whether it is able to answer at all.
    pub awake: bool,
    /// SCL and SDA as the host leaves them.
    levels: u16,
    pulling: bool,
    state: State,
    /// Clock pulses so far in this byte; the ninth is the acknowledge.
    bits: u8,
    shift: u8,
    answer: u8,
    spoiled: bool,
    byte_start: Nanos,
    rose: Timestamp,
    fell: Timestamp,
    serial_changed: Timestamp,
    started: Timestamp,
    stopped: Timestamp,
    strangers: Strangers,
}

impl I2c {
    pub fn new(config: &Config, source: Source) -> Self {
        Self {
            checker: LimitChecker::new(config, source),
            address: config.address,
            awake: true,
            levels: SCL | SDA,
            pulling: false,
            state: State::Idle,
            bits: 0,
            shift: 0,
            answer: 0xFF,
            spoiled: false,
            byte_start: Nanos::ZERO,
            rose: Timestamp::NEVER,
            fell: Timestamp::NEVER,
            serial_changed: Timestamp::NEVER,
            started: Timestamp::NEVER,
            stopped: Timestamp::NEVER,
            strangers: Strangers::new(config),
        }
    }

    #[inline(always)]
    pub fn tick(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) -> Option<Event> {
        let levels = pins.levels(!0) & (SCL | SDA);
        let changed = levels ^ self.levels;
        let mut event = None;
        if changed & SCL != 0 {
            event = if levels & SCL != 0 {
                self.clock_rose(now, out)
            } else {
                self.clock_fell(now, out)
            };
        }
        if changed & SDA != 0 {
            if changed & SCL == 0 && levels & SCL != 0 {
                // While we hold SDA low, the host cannot move it.
                if !self.pulling || self.checker.recorded {
                    event = self.start_or_stop(now, levels & SDA == 0, out);
                }
            } else {
                self.serial_changed(now, levels, out);
            }
        }
        self.levels = levels;
        event
    }

    /// Takes the edge if it is like most: one line moves within a byte that the host sends, late
    /// enough for every limit. What the target drives stays as it is.
    #[inline(always)]
    pub fn tick_if_within_limits(&mut self, now: Nanos, pins: Pins) -> bool {
        let (levels, checker) = (pins.levels(!0) & (SCL | SDA), &self.checker);
        if !matches!(self.state, State::Address | State::Writing) || !(1..8).contains(&self.bits) {
            return false;
        }
        match (levels ^ self.levels, levels & SCL != 0) {
            (SCL, true)
                if checker.is_kept(Interval::ClockPeriod, self.rose, now)
                    && checker.is_kept(Interval::ClockLow, self.fell, now)
                    && checker.is_kept(Interval::SerialSetup, self.serial_changed, now) =>
            {
                (self.rose, self.bits) = (checker.stamp(now), self.bits + 1);
                self.shift = self.shift << 1 | u8::from(levels & SDA != 0);
            }
            (SCL, false) if checker.is_kept(Interval::ClockHigh, self.rose, now) => {
                self.fell = checker.stamp(now)
            }
            (SDA, false) if checker.is_kept(Interval::SerialHold, self.fell, now) => {
                self.serial_changed = checker.stamp(now)
            }
            _ => return false,
        }
        self.levels = levels;
        true
    }

    /// What the target drives.
    #[inline]
    pub fn output(&self) -> Pins {
        if self.pulling { Pins::FLOATING.with(Line::SERIAL, Level::Low) } else { Pins::FLOATING }
    }

    /// SCL in bit 0 and SDA in bit 1, as they are on the wires.
    pub fn sample(&self) -> u8 {
        (self.levels & !self.output().driven()) as u8
    }

    /// Gives the byte for [`Event::Wanted`].
    pub fn answer(&mut self, byte: u8) {
        self.answer = byte;
        self.pulling = byte & 0x80 == 0;
    }

    /// Drops out of the transfer in progress.
    pub fn reset(&mut self) {
        (self.state, self.pulling) = (State::Idle, false);
    }

    /// Whether a transfer has begun and not ended.
    pub fn is_in_a_transfer(&self) -> bool {
        self.state != State::Idle
    }

    /// In a run in which nothing got through, says which address was tried.
    pub fn explain_silence(&self, out: &mut impl Observer) {
        self.strangers.explain_silence(self.address, out);
    }

    fn start_or_stop(
        &mut self,
        now: Nanos,
        is_start: bool,
        out: &mut impl Observer,
    ) -> Option<Event> {
        let was_ours = matches!(self.state, State::Writing | State::Reading);
        // The clock rises once before every STOP and repeated START.
        if self.state == State::Writing && (2..8).contains(&self.bits) {
            out.finding(Common::PartialByte { bits: self.bits - 1 }.at(now));
        }
        let (checker, stamp) = (&self.checker, self.checker.stamp(now));
        if is_start {
            self.spoiled = if self.stopped.age(now) < self.rose.age(now) {
                checker.check(Interval::BusIdle, self.stopped, now, SDA, out)
            } else {
                checker.check(Interval::StartSetup, self.rose, now, SDA, out)
            };
            (self.started, self.state) = (stamp, State::Address);
        } else {
            if self.state != State::Idle {
                checker.check(Interval::StopSetup, self.rose, now, SDA, out);
            }
            (self.stopped, self.state) = (stamp, State::Idle);
        }
        (self.bits, self.pulling, self.rose) = (0, false, Timestamp::NEVER);
        was_ours.then_some(Event::Stopped)
    }

    #[inline]
    fn serial_changed(&mut self, now: Nanos, levels: u16, out: &mut impl Observer) {
        // A recording holds the target's own changes too, which need no hold time.
        let may_be_ours = self.state == State::Reading || self.bits == 8 || self.bits == 0;
        let is_first = self.serial_changed.age(now) > self.fell.age(now);
        if self.state != State::Idle && is_first && !(self.checker.recorded && may_be_ours) {
            // Changing with the rise itself leaves the bit no set-up time at all.
            let (interval, from) = match levels & SCL {
                0 => (Interval::SerialHold, self.fell),
                _ => (Interval::SerialSetup, self.checker.stamp(now)),
            };
            self.spoiled |= self.checker.check(interval, from, now, SDA, out);
        }
        self.serial_changed = self.checker.stamp(now);
    }

    #[inline]
    fn clock_rose(&mut self, now: Nanos, out: &mut impl Observer) -> Option<Event> {
        let last_rise = core::mem::replace(&mut self.rose, self.checker.stamp(now));
        if self.state == State::Idle {
            return None;
        }
        let checker = &self.checker;
        self.spoiled |= checker.check(Interval::ClockPeriod, last_rise, now, SCL, out)
            | checker.check(Interval::ClockLow, self.fell, now, SCL, out)
            | checker.check(Interval::SerialSetup, self.serial_changed, now, SDA, out);
        let high = self.levels & SDA != 0;
        if self.bits == 0 {
            self.byte_start = now;
        }
        self.bits += 1;
        if self.bits <= 8 {
            self.shift = self.shift << 1 | u8::from(high);
            return None;
        }
        let fate = if core::mem::take(&mut self.spoiled) { Fate::Spoiled } else { Fate::Taken };
        let byte =
            Transfer { fate, ..Transfer::new(self.byte_start, now, Kind::Address, self.shift) };
        match self.state {
            State::Writing => Some(Event::Written(byte)),
            State::Reading => {
                if high {
                    self.state = State::Idle;
                }
                Some(Event::Sent(Transfer {
                    byte: if self.checker.recorded { self.shift } else { self.answer },
                    ..byte
                }))
            }
            _ => self.addressed(byte, out),
        }
    }

    fn addressed(&mut self, byte: Transfer, out: &mut impl Observer) -> Option<Event> {
        let is_ours = byte.byte >> 1 == self.address;
        self.strangers.address(byte.end, byte.byte, self.address, self.checker.recorded, out);
        let fate = if is_ours && self.awake { byte.fate } else { Fate::Ignored };
        out.transfer(Transfer { fate, ..byte });
        self.state = match (fate, byte.byte & 1) {
            (Fate::Taken, 0) => State::Writing,
            (Fate::Taken, _) => State::Reading,
            _ => State::Idle,
        };
        is_ours.then_some(Event::Addressed)
    }

    #[inline]
    fn clock_fell(&mut self, now: Nanos, out: &mut impl Observer) -> Option<Event> {
        self.fell = self.checker.stamp(now);
        self.pulling = false;
        match (self.state, self.bits) {
            (State::Idle, _) => return None,
            (State::Address, 0) => {
                self.spoiled |= self.checker.check(Interval::StartHold, self.started, now, SCL, out)
            }
            _ => self.spoiled |= self.checker.check(Interval::ClockHigh, self.rose, now, SCL, out),
        }
        match (self.state, self.bits) {
            (State::Address, 8) => {
                self.pulling = self.shift >> 1 == self.address && self.awake && !self.spoiled
            }
            (State::Writing, 8) => self.pulling = true,
            (State::Reading, 1..=7) => self.pulling = self.answer << self.bits & 0x80 == 0,
            (state, 9) => {
                self.bits = 0;
                return (state == State::Reading).then_some(Event::Wanted);
            }
            _ => {}
        }
        None
    }
}
