//! The watchdog, on its own 128 kHz oscillator, and the flags that say what reset the chip.

use std::time::Duration;

use super::clock::{Clock, Unlocked};
use super::registers::MCUSR;
use crate::{NEVER, Restart};

const TIMED_OUT: u8 = 0x80;
const INTERRUPT_ENABLE: u8 = 0x40;
const UNLOCK: u8 = 0x10;
const RESET_ENABLE: u8 = 0x08;
const PRESCALER: u8 = 0x27;

/// Each is its flag in MCUSR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResetCause {
    PowerOn = 0x01,
    External = 0x02,
    Watchdog = 0x08,
}

#[derive(Clone, Debug)]
pub struct Watchdog {
    control: u8,
    pub reset_flags: u8,
    unlocked: Unlocked,
    fed_at: u64,
    pub due: u64,
    /// It has run out, and the chip must be reset.
    pub bite: Option<Restart>,
}

impl Watchdog {
    /// As it is when the processor starts. After its own reset it is still on, at its shortest.
    pub fn new(reset_flags: u8, now: u64, clock: &Clock) -> Self {
        let unlocked = Unlocked::default();
        let mut new =
            Self { control: 0, reset_flags, unlocked, fed_at: now, due: NEVER, bite: None };
        new.schedule(now, clock);
        new
    }

    pub fn read(&self, address: u8) -> u8 {
        if address == MCUSR { self.reset_flags } else { self.control }
    }

    pub fn write(&mut self, address: u8, value: u8, now: u64, clock: &Clock) {
        if address == MCUSR {
            return self.reset_flags &= value;
        }
        if self.due == NEVER {
            self.fed_at = now;
        }
        let protected = match self.unlocked.is_open(now) && value & UNLOCK == 0 {
            true => value & (RESET_ENABLE | PRESCALER),
            false => self.control & (RESET_ENABLE | PRESCALER) | value & RESET_ENABLE,
        };
        self.control = protected | value & INTERRUPT_ENABLE | self.control & TIMED_OUT & !value;
        let unlocks = value & (UNLOCK | RESET_ENABLE) == UNLOCK | RESET_ENABLE;
        self.unlocked = if unlocks { Unlocked::at(now) } else { Unlocked::default() };
        self.schedule(now, clock);
    }

    pub fn feed(&mut self, now: u64, clock: &Clock) {
        self.fed_at = now;
        self.schedule(now, clock);
    }

    /// With both enabled, the interrupt comes first, and a reset only if it has not been dealt with.
    pub fn act(&mut self, clock: &Clock) {
        let interrupts = self.control & (INTERRUPT_ENABLE | TIMED_OUT) == INTERRUPT_ENABLE;
        if self.resets() && !interrupts {
            self.bite = Some(Restart::Watchdog { milliseconds: self.milliseconds() });
        }
        self.control |= TIMED_OUT;
        self.feed(self.due, clock);
    }

    pub fn resets(&self) -> bool {
        self.control & RESET_ENABLE != 0
    }

    pub fn may_request(&self) -> bool {
        self.control & INTERRUPT_ENABLE != 0
    }

    pub fn is_requesting(&self) -> bool {
        self.may_request() && self.control & TIMED_OUT != 0
    }

    pub fn acknowledge(&mut self) {
        self.control &= !(TIMED_OUT | if self.resets() { INTERRUPT_ENABLE } else { 0 });
    }

    fn milliseconds(&self) -> u32 {
        16 << (self.control & 7 | self.control >> 2 & 8).min(9)
    }

    fn schedule(&mut self, now: u64, clock: &Clock) {
        if self.reset_flags & ResetCause::Watchdog as u8 != 0 {
            self.control |= RESET_ENABLE;
        }
        let period = clock.cycles_in(Duration::from_millis(self.milliseconds().into()));
        let is_on = self.resets() || self.may_request();
        self.due = if is_on { (self.fed_at + period).max(now + 1) } else { NEVER };
    }
}
