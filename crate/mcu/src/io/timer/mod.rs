//! The three timers.
//!
//! As in the datasheet's timing diagrams, whatever a count brings about happens on the tick that
//! leaves it. Only those ticks are run one by one; between them the count is worked out from the time.

mod waveform;

use super::ports::Overrides;
use super::registers::{
    OCR0B, OCR1BH, OCR2B, TCCR0A, TCCR1A, TCCR2A, TIFR0, TIFR2, TIMSK0, TIMSK2,
};
use crate::{NEVER, Pin};
use waveform::{ClockSource, DESIGNS, Design, Shape, Top};

pub const OVERFLOW: u8 = 0x01;
pub const MATCH_A: u8 = 0x02;
pub const MATCH_B: u8 = 0x04;
pub const CAPTURED: u8 = 0x20;

const CAPTURE_PIN: Pin = Pin(8);
const CAPTURES_RISING: u8 = 0x40;

/// The COM bits.
const TOGGLE: u8 = 1;
const CLEAR: u8 = 2;
const SET: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    ControlA,
    ControlB,
    Force,
    Flags,
    Enabled,
    Low(Value),
    High(Value),
    Reserved,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Count,
    Capture,
    Compare(u8),
}

/// The timer and the register at an address, if it is a timer's.
pub fn register_at(address: u8) -> Option<(usize, Register)> {
    use {Register::*, Value::*};
    const NARROW: [Register; 5] =
        [ControlA, ControlB, Low(Count), Low(Compare(0)), Low(Compare(1))];
    #[rustfmt::skip]
    const WIDE: [Register; 12] = [
        ControlA, ControlB, Force, Reserved, Low(Count), High(Count), Low(Capture), High(Capture),
        Low(Compare(0)), High(Compare(0)), Low(Compare(1)), High(Compare(1)),
    ];
    let from = |first| usize::from(address - first);
    match address {
        TIFR0..=TIFR2 => Some((from(TIFR0), Flags)),
        TIMSK0..=TIMSK2 => Some((from(TIMSK0), Enabled)),
        TCCR0A..=OCR0B => Some((0, NARROW[from(TCCR0A)])),
        TCCR1A..=OCR1BH => Some((1, WIDE[from(TCCR1A)])),
        TCCR2A..=OCR2B => Some((2, NARROW[from(TCCR2A)])),
        _ => None,
    }
}

#[derive(Clone, Debug)]
pub struct Timer {
    design: &'static Design,
    control_a: u8,
    control_b: u8,
    pub flags: u8,
    pub enabled: u8,
    /// The count as it was at the cycle `counted_at`.
    count: u16,
    counted_at: u64,
    counts_down: bool,
    /// Writing the count hides a match from the next tick.
    is_match_blocked: bool,
    compare: [u16; 2],
    /// What the firmware wrote to the compare registers, which the PWM modes take over once a period.
    buffer: [u16; 2],
    capture: u16,
    /// The high byte of a 16-bit access.
    temporary: u8,
    levels: [bool; 2],
    prescaler_origin: u64,
    is_clocked: bool,
    pub due: u64,
}

impl Timer {
    pub fn new(number: usize) -> Self {
        Self {
            design: &DESIGNS[number],
            control_a: 0,
            control_b: 0,
            flags: 0,
            enabled: 0,
            count: 0,
            counted_at: 0,
            counts_down: false,
            is_match_blocked: false,
            compare: [0; 2],
            buffer: [0; 2],
            capture: 0,
            temporary: 0,
            levels: [false; 2],
            prescaler_origin: 0,
            is_clocked: true,
            due: NEVER,
        }
    }

    pub fn read(&mut self, register: Register, now: u64) -> u8 {
        match register {
            Register::ControlA => self.control_a,
            Register::ControlB => self.control_b,
            Register::Flags => self.flags,
            Register::Enabled => self.enabled,
            Register::Low(Value::Compare(unit)) => self.buffer[usize::from(unit)] as u8,
            Register::High(Value::Compare(unit)) => (self.buffer[usize::from(unit)] >> 8) as u8,
            Register::Low(value) => {
                self.count_to(now);
                let word = if value == Value::Count { self.count } else { self.capture };
                self.temporary = (word >> 8) as u8;
                word as u8
            }
            Register::High(_) => self.temporary,
            Register::Force | Register::Reserved => 0,
        }
    }

    pub fn write(&mut self, register: Register, value: u8, now: u64) {
        self.count_to(now);
        let is_wide = self.design.max > 0xFF;
        let word = u16::from_le_bytes([value, self.temporary]);
        match register {
            Register::ControlA => self.control_a = value & 0xF3,
            Register::ControlB if is_wide => self.control_b = value & 0xDF,
            Register::ControlB => {
                self.control_b = value & 0x0F;
                self.force(value);
            }
            Register::Force => self.force(value),
            Register::Flags => self.flags &= !value,
            Register::Enabled => self.enabled = value & if is_wide { 0x27 } else { 0x07 },
            Register::High(_) => self.temporary = value,
            Register::Low(Value::Count) => (self.count, self.is_match_blocked) = (word, true),
            Register::Low(Value::Capture) => self.capture = word,
            Register::Low(Value::Compare(unit)) => self.buffer[usize::from(unit)] = word,
            Register::Reserved => {}
        }
        if self.mode().0 == Shape::Plain {
            self.compare = self.buffer;
        }
        self.counts_down &= self.is_dual_slope();
        self.schedule();
    }

    /// Stops or restarts its clock, as sleep and the power reduction register do.
    pub fn set_clocked(&mut self, is_clocked: bool, now: u64) {
        self.count_to(now);
        self.is_clocked = is_clocked;
        self.schedule();
    }

    pub fn reset_prescaler(&mut self, now: u64) {
        self.count_to(now);
        self.prescaler_origin = now;
        self.schedule();
    }

    /// Runs the tick that is due.
    pub fn act(&mut self) {
        self.count_to(self.due - 1);
        self.counted_at = self.due;
        self.tick();
        self.schedule();
    }

    pub fn is_running(&self) -> bool {
        self.clock() != ClockSource::Stopped
    }

    /// The pins whose levels may matter. In normal mode, firmware can poll for a capture.
    pub fn watched(&self) -> u32 {
        let may_poll = self.is_running() && self.mode() == (Shape::Plain, Top::Fixed(0xFFFF));
        self.awaited() | if may_poll { CAPTURE_PIN.mask() } else { 0 }
    }

    /// The pins that the firmware has plainly set it to wait on.
    pub fn awaited(&self) -> u32 {
        let capture = if self.enabled & CAPTURED != 0 { CAPTURE_PIN.mask() } else { 0 };
        match self.clock() {
            ClockSource::Falling(pin) | ClockSource::Rising(pin) => capture | pin.mask(),
            _ => capture,
        }
    }

    pub fn notice(&mut self, changed: u32, levels: u32, now: u64) {
        let changed = changed & self.watched();
        let went = |pin: Pin, high| changed & pin.mask() != 0 && (levels & pin.mask() != 0) == high;
        match self.clock() {
            ClockSource::Falling(pin) if went(pin, false) => self.tick(),
            ClockSource::Rising(pin) if went(pin, true) => self.tick(),
            _ => {}
        }
        if went(CAPTURE_PIN, self.control_b & CAPTURES_RISING != 0) && self.mode().1 != Top::Capture
        {
            self.count_to(now);
            self.capture = self.count;
            self.flags |= CAPTURED;
        }
    }

    pub fn override_pins(&self, pins: &mut Overrides) {
        if self.control_a >> 4 != 0 {
            for unit in (0..2).filter(|&unit| self.action(unit) != 0) {
                pins.set_level(self.design.pins[unit], self.levels[unit]);
            }
        }
    }

    fn mode(&self) -> (Shape, Top) {
        self.design.modes[usize::from(self.control_a & 3 | self.control_b >> 1 & 0x0C)]
    }

    fn is_dual_slope(&self) -> bool {
        matches!(self.mode().0, Shape::PhaseCorrect | Shape::FrequencyCorrect)
    }

    fn clock(&self) -> ClockSource {
        self.design.clocks[if self.is_clocked { usize::from(self.control_b & 7) } else { 0 }]
    }

    fn top(&self) -> u16 {
        match self.mode().1 {
            Top::Fixed(top) => top,
            Top::CompareA => self.compare[0],
            Top::Capture => self.capture,
        }
    }

    /// What a match does to a unit's pin, or 0 if the pin is the port's.
    fn action(&self, unit: usize) -> u8 {
        let action = self.control_a >> (6 - 2 * unit) & 3;
        let may_toggle = match self.mode() {
            (Shape::Plain, _) => true,
            (_, Top::CompareA) | (Shape::FastPwm, Top::Capture) => unit == 0,
            _ => false,
        };
        if action == TOGGLE && !may_toggle { 0 } else { action }
    }

    /// The FOC bits act on the pins as a match would.
    fn force(&mut self, bits: u8) {
        for unit in 0..2 {
            if bits & 0x80 >> unit != 0 && self.mode().0 == Shape::Plain {
                self.apply_match(unit);
            }
        }
    }

    fn apply_match(&mut self, unit: usize) {
        match self.action(unit) {
            TOGGLE => self.levels[unit] ^= true,
            action @ (CLEAR | SET) => self.levels[unit] = (action == SET) != self.counts_down,
            _ => {}
        }
    }

    /// Puts a PWM output in its active or its idle state.
    fn set_active(&mut self, unit: usize, is_active: bool) {
        if let action @ (CLEAR | SET) = self.action(unit) {
            self.levels[unit] = (action == CLEAR) == is_active;
        }
    }

    fn tick(&mut self) {
        let (count, (shape, top)) = (self.count, self.mode());
        let is_compared = !std::mem::take(&mut self.is_match_blocked);
        let at_top = count == self.top() && (is_compared || matches!(top, Top::Fixed(_)));
        let at_bottom = count == 0 && self.counts_down;
        self.counts_down = self.is_dual_slope() && (at_top || self.counts_down && !at_bottom);
        for unit in 0..2 {
            if is_compared && count == self.compare[unit] {
                self.flags |= MATCH_A << unit;
                self.apply_match(unit);
            }
        }
        let (overflows, updates) = match shape {
            Shape::Plain => (count == self.design.max, false),
            Shape::FastPwm => (at_top, at_top),
            Shape::PhaseCorrect => (at_bottom, at_top),
            Shape::FrequencyCorrect => (at_bottom, at_bottom),
        };
        self.flags |= if overflows { OVERFLOW } else { 0 };
        self.flags |= if at_top && top == Top::Capture { CAPTURED } else { 0 };
        if updates {
            self.compare = self.buffer;
            for unit in 0..2 {
                // A dual-slope pulse stays symmetric even if its new value has missed a match.
                let is_active = match shape {
                    Shape::PhaseCorrect => self.compare[unit] >= count,
                    Shape::FrequencyCorrect => self.compare[unit] > 0,
                    _ => true,
                };
                self.set_active(unit, is_active);
            }
        }
        self.count = match (self.counts_down, at_top) {
            (true, _) => count.saturating_sub(1),
            (false, true) => 0,
            (false, false) => count.wrapping_add(1) & self.design.max,
        };
    }

    /// Brings the count up to `now`, which is before the tick that is due.
    fn count_to(&mut self, now: u64) {
        if let ClockSource::Divided(shift) = self.clock() {
            let ticks_at = |cycle: u64| (cycle - self.prescaler_origin) >> shift;
            let ticks = (ticks_at(now) - ticks_at(self.counted_at)) as u16;
            self.count = if self.counts_down { self.count - ticks } else { self.count + ticks };
            self.is_match_blocked &= ticks == 0;
        }
        self.counted_at = now;
    }

    fn schedule(&mut self) {
        let ClockSource::Divided(shift) = self.clock() else { return self.due = NEVER };
        let [a, b] = self.compare;
        let distance = |mark: u16| match self.counts_down {
            true => self.count.checked_sub(mark),
            false => mark.checked_sub(self.count),
        };
        let end = if self.counts_down { 0 } else { self.design.max };
        let plain_ticks = [a, b, self.top(), end].into_iter().filter_map(distance).min();
        let ticks = (self.counted_at - self.prescaler_origin) >> shift;
        self.due =
            self.prescaler_origin + ((ticks + u64::from(plain_ticks.unwrap_or(0)) + 1) << shift);
    }
}
