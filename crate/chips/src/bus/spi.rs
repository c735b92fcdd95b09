//! SPI, write only: bits on the rise of SCLK, high bit first. With four wires DC is taken with the
//! eighth bit; with three, it is a ninth bit that comes first.

use super::{LimitChecker, Tally, Timestamp};
use crate::finding::{Common, Explain};
use crate::{Config, Fate, Interval, Kind, Line, Nanos, Observer, Pins, Source, Transfer};

const CLOCK: u16 = Line::CLOCK.mask();
const SERIAL: u16 = Line::SERIAL.mask();
const REGISTER: u16 = Line::REGISTER.mask();
const SELECT: u16 = Line::SELECT.mask();

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spi {
    pub checker: LimitChecker,
    tolerate_double_speed: bool,
    word_bits: u8,
    pins: Pins,
    shift: u16,
    bits: u8,
    spoiled: bool,
    byte_start: Nanos,
    rose: Timestamp,
    fell: Timestamp,
    latched: Timestamp,
    serial_changed: Timestamp,
    register_changed: Timestamp,
    selected: Timestamp,
    /// In the worst corner a byte waits out its hold times, since a breach of them loses it too.
    pending: Option<Transfer>,
    pending_due: Nanos,
    deselected_clocks: Tally,
}

impl Spi {
    pub fn new(config: &Config, source: Source, pins: Pins) -> Self {
        Self {
            checker: LimitChecker::new(config, source),
            tolerate_double_speed: config.controller.facts().tolerates_double_spi_speed,
            word_bits: if config.three_wire { 9 } else { 8 },
            pins,
            shift: 0,
            bits: 0,
            spoiled: false,
            byte_start: Nanos::ZERO,
            rose: Timestamp::NEVER,
            fell: Timestamp::NEVER,
            latched: Timestamp::NEVER,
            serial_changed: Timestamp::NEVER,
            register_changed: Timestamp::NEVER,
            selected: Timestamp::NEVER,
            pending: None,
            pending_due: Nanos::NEVER,
            deselected_clocks: Tally::default(),
        }
    }

    /// Takes the host's pins, and gives the byte that is complete, if one is.
    #[inline(always)]
    pub fn tick(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) -> Option<Transfer> {
        let mut done = None;
        if now >= self.pending_due {
            self.pending_due = Nanos::NEVER;
            done = self.pending.take();
        }
        let (before, after) = (self.pins.levels(!CLOCK), pins.levels(!CLOCK));
        let (changed, stamp) = (before ^ after, self.checker.stamp(now));
        let was_selected = before & SELECT == 0;
        if changed & CLOCK != 0 && stamp != Timestamp::NEVER {
            match (was_selected, after & CLOCK != 0) {
                (true, true) => done = self.clock_rose(now, before, out).or(done),
                (true, false) => {
                    self.check_clock(Interval::ClockHigh, self.rose, now, out);
                    self.fell = stamp;
                }
                (false, true) => self.clocked_while_deselected(now, after, out),
                (false, false) => {}
            }
        }
        if changed & SERIAL != 0 {
            self.check_hold(Interval::SerialHold, self.rose, self.serial_changed, now, SERIAL, out);
            self.serial_changed = stamp;
        }
        if changed & REGISTER != 0 {
            self.check_hold(
                Interval::RegisterHold,
                self.latched,
                self.register_changed,
                now,
                REGISTER,
                out,
            );
            self.register_changed = stamp;
        }
        if changed & SELECT != 0 {
            self.select_changed(now, was_selected, out);
        }
        self.pins = pins;
        done
    }

    /// Takes the edge if it is like most: the clock moves within a byte, late enough for every limit.
    #[inline(always)]
    pub fn tick_if_within_limits(&mut self, now: Nanos, pins: Pins) -> bool {
        const WIRED: u16 = CLOCK | SERIAL | SELECT;
        let (moved, checker) = (pins.differences(self.pins), &self.checker);
        if moved & !SERIAL != CLOCK
            || pins.driven() & self.pins.driven() & WIRED != WIRED
            || pins.high() & SELECT != 0
            || self.rose == Timestamp::NEVER
        {
            return false;
        }
        if pins.high() & CLOCK == 0 {
            // No controller holds SDIN for longer than this, so it may move too.
            if !checker.is_kept(Interval::ClockHigh, self.rose, now) {
                return false;
            }
            self.fell = Timestamp::at(now);
            if moved & SERIAL != 0 {
                self.serial_changed = Timestamp::at(now);
            }
        } else if moved == CLOCK
            && self.bits + 1 < self.word_bits
            && checker.is_kept(Interval::ClockPeriod, self.rose, now)
            && checker.is_kept(Interval::ClockLow, self.fell, now)
            && checker.is_kept(Interval::SerialSetup, self.serial_changed, now)
        {
            self.shift_in(now, pins.high());
            self.rose = Timestamp::at(now);
        } else {
            return false;
        }
        self.pins = pins;
        true
    }

    /// When a held-back byte is due.
    #[inline]
    pub fn next_change(&self) -> Nanos {
        self.pending_due
    }

    /// SCLK in bit 0 and SDIN in bit 1.
    pub fn sample(&self) -> u8 {
        (self.pins.levels(!CLOCK) & (CLOCK | SERIAL)) as u8
    }

    /// Throws away a partial byte.
    pub fn reset(&mut self) {
        (self.bits, self.spoiled) = (0, false);
    }

    /// In a recording in which nothing got through, says where the clock pulses went.
    pub fn explain_silence(&self, out: &mut impl Observer) {
        let Tally { count, first } = self.deselected_clocks;
        if count > 0 {
            out.finding(Common::Deselected { count }.at(first));
        }
    }

    #[inline]
    fn shift_in(&mut self, now: Nanos, levels: u16) {
        if self.bits == 0 {
            (self.byte_start, self.spoiled, self.shift) = (now, false, 0);
        }
        self.bits += 1;
        self.shift = self.shift << 1 | u16::from(levels & SERIAL != 0);
    }

    #[inline]
    fn clock_rose(&mut self, now: Nanos, levels: u16, out: &mut impl Observer) -> Option<Transfer> {
        self.shift_in(now, levels);
        if self.rose == Timestamp::NEVER {
            self.spoiled |=
                self.checker.check(Interval::SelectSetup, self.selected, now, SELECT, out);
        }
        self.check_clock(Interval::ClockPeriod, self.rose, now, out);
        self.check_clock(Interval::ClockLow, self.fell, now, out);
        self.spoiled |=
            self.checker.check(Interval::SerialSetup, self.serial_changed, now, SERIAL, out);
        self.rose = self.checker.stamp(now);
        let takes_dc_pin = self.bits == 8 && self.word_bits == 8;
        let lines = !self.pins.driven() & if takes_dc_pin { SERIAL | REGISTER } else { SERIAL };
        if lines != 0 {
            out.finding(Common::FloatingInput { lines }.at(now));
        }
        if self.bits < self.word_bits {
            return None;
        }
        let is_data = if takes_dc_pin {
            self.spoiled |= self.checker.check(
                Interval::RegisterSetup,
                self.register_changed,
                now,
                REGISTER,
                out,
            );
            levels & REGISTER != 0
        } else {
            self.shift >> 8 == 1
        };
        (self.bits, self.latched) = (0, self.rose);
        let kind = if is_data { Kind::Data } else { Kind::Command };
        let fate = if self.spoiled { Fate::Spoiled } else { Fate::Taken };
        let byte = Transfer { fate, ..Transfer::new(self.byte_start, now, kind, self.shift as u8) };
        if !self.checker.strict {
            return Some(byte);
        }
        let holds = [
            Interval::SerialHold,
            Interval::RegisterHold,
            Interval::SelectHold,
            Interval::ClockHigh,
        ];
        self.pending_due =
            holds.map(|hold| now + self.checker.limit(hold)).into_iter().fold(now, Nanos::max);
        self.pending.replace(byte)
    }

    #[inline]
    fn check_clock(
        &mut self,
        interval: Interval,
        from: Timestamp,
        now: Nanos,
        out: &mut impl Observer,
    ) {
        let tolerated =
            self.tolerate_double_speed && from.age(now) * 2 >= self.checker.limit(interval);
        if self.checker.check_unless(tolerated, interval, from, now, CLOCK, out) {
            self.spoil(self.bits == 0);
        }
    }

    /// Checks the first change of a line after `edge`; `last_change` tells whether this is the first.
    #[inline]
    fn check_hold(
        &mut self,
        interval: Interval,
        edge: Timestamp,
        last_change: Timestamp,
        now: Nanos,
        line: u16,
        out: &mut impl Observer,
    ) {
        if last_change.age(now) > edge.age(now)
            && self.checker.check(interval, edge, now, line, out)
        {
            self.spoil(edge == self.latched);
        }
    }

    fn spoil(&mut self, finished_byte: bool) {
        match &mut self.pending {
            Some(byte) if finished_byte => byte.fate = Fate::Spoiled,
            _ => self.spoiled = true,
        }
    }

    fn select_changed(&mut self, now: Nanos, was_selected: bool, out: &mut impl Observer) {
        if was_selected {
            self.check_hold(Interval::SelectHold, self.rose, Timestamp::NEVER, now, SELECT, out);
            // One lone rise is a host bringing its clock to rest high, not the start of a byte.
            // A host that packs 9-bit words into bytes fills the last one up with zeros.
            let has_sent_a_word = self.latched.age(now) < self.selected.age(now);
            let is_padding =
                self.word_bits == 9 && has_sent_a_word && self.bits < 8 && self.shift == 0;
            if self.bits > 1 && !is_padding {
                out.finding(Common::PartialByte { bits: self.bits }.at(now));
            }
            self.reset();
        } else {
            (self.selected, self.rose, self.fell) =
                (self.checker.stamp(now), Timestamp::NEVER, Timestamp::NEVER);
            if !self.checker.recorded {
                self.deselected_clocks = Tally::default();
            }
        }
    }

    fn clocked_while_deselected(&mut self, now: Nanos, after: u16, out: &mut impl Observer) {
        if after & SELECT == 0 {
            // CS fell with this very edge, too late for it.
            self.checker.check(Interval::SelectSetup, self.checker.stamp(now), now, SELECT, out);
            return;
        }
        self.deselected_clocks.add(now);
        if !self.checker.recorded && self.deselected_clocks.count.is_multiple_of(8) {
            out.finding(Common::Deselected { count: 1 }.at(now));
        }
    }
}
