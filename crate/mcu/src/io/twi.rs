//! The TWI unit, as the only master of an I2C bus.
//!
//! The clock is low for half of its period and high for the other, and data changes in the middle
//! of the low half. Between bytes the clock is held low until the firmware clears TWINT.

use super::ports::Overrides;
use super::registers::{TWBR, TWCR, TWDR, TWSR};
use crate::{NEVER, Pin};

const INTERRUPT: u8 = 0x80;
const ACKNOWLEDGE: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const COLLISION: u8 = 0x08;
const ENABLE: u8 = 0x04;
const INTERRUPT_ENABLE: u8 = 0x01;

/// Status codes. That of a byte which is not acknowledged is 8 more than that of one which is.
const STARTED: u8 = 0x08;
const RESTARTED: u8 = 0x10;
const WRITE_ADDRESSED: u8 = 0x18;
const SENT: u8 = 0x28;
const READ_ADDRESSED: u8 = 0x40;
const RECEIVED: u8 = 0x50;
const NO_STATE: u8 = 0xF8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Move {
    Sda(bool),
    SdaToNextBit,
    Scl(bool),
    SampleAndLowerScl,
    Rest,
}

/// Each move comes so many quarters of a period after the one before.
type Waveform = &'static [(u64, Move)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Job {
    Start,
    Restart,
    Stop,
    /// Nine bits, with the status code for when the last is low.
    Byte(u8),
}

impl Job {
    fn waveform(self) -> Waveform {
        use Move::*;
        match self {
            Self::Start => &[(2, Sda(false)), (2, Scl(false))],
            Self::Restart => &[(1, Sda(true)), (1, Scl(true)), (2, Sda(false)), (2, Scl(false))],
            Self::Stop => &[(1, Sda(false)), (1, Scl(true)), (2, Sda(true)), (1, Rest)],
            Self::Byte(_) => &[(1, SdaToNextBit), (1, Scl(true)), (2, SampleAndLowerScl)],
        }
    }
}

#[derive(Clone, Debug)]
pub struct Twi {
    bit_rate: u8,
    prescaler: u8,
    status: u8,
    data: u8,
    control: u8,
    /// Whether each line is let go.
    sda: bool,
    scl: bool,
    job: Option<Job>,
    /// The moves made so far, and the quarters since the job's start at which the next is due.
    moves: usize,
    quarters: u64,
    started_at: u64,
    /// Bits leave at bit 8 and come in at the bottom.
    bits: u16,
    pub due: u64,
}

impl Default for Twi {
    fn default() -> Self {
        Self {
            bit_rate: 0,
            prescaler: 0,
            status: NO_STATE,
            data: 0xFF,
            control: 0,
            sda: true,
            scl: true,
            job: None,
            moves: 0,
            quarters: 0,
            started_at: 0,
            bits: 0,
            due: NEVER,
        }
    }
}

impl Twi {
    pub fn read(&self, address: u8) -> u8 {
        match address {
            TWBR => self.bit_rate,
            TWSR if self.control & INTERRUPT == 0 => NO_STATE | self.prescaler,
            TWSR => self.status | self.prescaler,
            TWDR => self.data,
            _ => self.control,
        }
    }

    /// Says whether something starts on the bus.
    pub fn write(&mut self, address: u8, value: u8, now: u64) -> bool {
        let was_busy = self.job.is_some();
        match address {
            TWBR => self.bit_rate = value,
            TWSR => self.prescaler = value & 3,
            TWDR if self.control & INTERRUPT == 0 => self.control |= COLLISION,
            TWDR => (self.data, self.control) = (value, self.control & !COLLISION),
            _ => {
                debug_assert_eq!(address, TWCR);
                let kept = self.control & (COLLISION | INTERRUPT & !value);
                self.control =
                    kept | value & (ACKNOWLEDGE | START | STOP | ENABLE | INTERRUPT_ENABLE);
                if value & ENABLE == 0 {
                    (self.sda, self.scl, self.status) = (true, true, NO_STATE);
                    (self.job, self.due) = (None, NEVER);
                } else if !was_busy && self.control & INTERRUPT == 0 {
                    self.begin(now);
                }
            }
        }
        self.job.is_some() && !was_busy
    }

    /// Whether the move that is due reads a bit that a slave sends.
    pub fn samples_next(&self) -> bool {
        let Some(Job::Byte(status)) = self.job else { return false };
        self.moves % 3 == 2 && (self.moves / 3 == 8) != (status == RECEIVED)
    }

    /// Makes the move that is due. `is_held_low` is what a slave does to SDA.
    pub fn act(&mut self, is_held_low: bool) {
        let Some(job) = self.job else { return };
        let waveform = job.waveform();
        match waveform[self.moves % waveform.len()].1 {
            Move::Sda(level) => self.sda = level,
            Move::SdaToNextBit => self.sda = self.bits & 0x100 != 0,
            Move::Scl(level) => self.scl = level,
            Move::SampleAndLowerScl => {
                self.bits = self.bits << 1 | u16::from(self.sda && !is_held_low);
                self.scl = false;
            }
            Move::Rest => {}
        }
        self.moves += 1;
        let repeats = if matches!(job, Job::Byte(_)) { 9 } else { 1 };
        if self.moves < waveform.len() * repeats { self.schedule(job) } else { self.complete(job) }
    }

    pub fn is_requesting(&self) -> bool {
        self.control & (INTERRUPT | INTERRUPT_ENABLE) == INTERRUPT | INTERRUPT_ENABLE
    }

    pub fn override_pins(&self, pins: &mut Overrides) {
        if self.control & ENABLE != 0 {
            for (pin, is_let_go) in [(Pin::SDA, self.sda), (Pin::SCL, self.scl)] {
                if is_let_go { pins.release(pin) } else { pins.force(pin, false) }
            }
        }
    }

    /// Starts what the control register asks for.
    fn begin(&mut self, now: u64) {
        let has_bus = self.status != NO_STATE;
        if !has_bus {
            self.control &= !STOP;
        }
        let job = match self.status {
            _ if self.control & STOP != 0 => Job::Stop,
            NO_STATE if self.control & START != 0 => Job::Start,
            NO_STATE => return,
            _ if self.control & START != 0 => Job::Restart,
            STARTED | RESTARTED if self.data & 1 == 0 => Job::Byte(WRITE_ADDRESSED),
            STARTED | RESTARTED => Job::Byte(READ_ADDRESSED),
            READ_ADDRESSED.. => Job::Byte(RECEIVED),
            _ => Job::Byte(SENT),
        };
        self.bits = match job {
            Job::Byte(RECEIVED) => 0x1FE | u16::from(self.control & ACKNOWLEDGE == 0),
            _ => u16::from(self.data) << 1 | 1,
        };
        (self.job, self.moves, self.quarters, self.started_at) = (Some(job), 0, 0, now);
        self.schedule(job);
    }

    fn schedule(&mut self, job: Job) {
        let period = 16 + (u64::from(self.bit_rate) << (1 + 2 * self.prescaler));
        self.quarters += job.waveform()[self.moves % job.waveform().len()].0;
        let due = self.started_at + self.quarters * period / 4;
        // The firmware may raise the bit rate in the middle of a byte.
        self.due = if self.moves == 0 { due } else { due.max(self.due + 1) };
    }

    fn complete(&mut self, job: Job) {
        let now = std::mem::replace(&mut self.due, NEVER);
        self.job = None;
        self.status = match job {
            Job::Start => STARTED,
            Job::Restart => RESTARTED,
            Job::Byte(status) => {
                self.data = (self.bits >> 1) as u8;
                status + 8 * (self.bits & 1) as u8
            }
            Job::Stop => {
                self.status = NO_STATE;
                return self.begin(now);
            }
        };
        self.control |= INTERRUPT;
    }
}
