//! Which interrupts are asked for, as masks in which bit n is vector n, and which of them end a sleep.

use super::timer::{CAPTURED, MATCH_A, MATCH_B, OVERFLOW};
use super::usart::{EMPTY, RECEIVED, SENT};
use super::{Io, registers::SMCR};
use crate::NEVER;

const INT0: u8 = 1;
const PCINT2: u8 = 5;
const WDT: u8 = 6;
const TIMER2_COMPA: u8 = 7;
const TIMER2_OVF: u8 = 9;
const TIMER1_CAPT: u8 = 10;
const TIMER1_COMPA: u8 = 11;
const TIMER1_OVF: u8 = 13;
const TIMER0_COMPA: u8 = 14;
const TIMER0_OVF: u8 = 16;
const SPI_STC: u8 = 17;
const USART_RX: u8 = 18;
const USART_UDRE: u8 = 19;
const USART_TX: u8 = 20;
const ADC: u8 = 21;
const EE_READY: u8 = 22;
const TWI: u8 = 24;

/// Each timer's first vector, and the flags in the order of its vectors.
const TIMER_VECTORS: [u8; 3] = [TIMER0_COMPA, TIMER1_COMPA, TIMER2_COMPA];
const TIMER_FLAGS: [u8; 3] = [MATCH_A, MATCH_B, OVERFLOW];

fn bit(is_set: bool, vector: u8) -> u32 {
    u32::from(is_set) << vector
}

fn timer_requests(number: usize, flags: u8) -> u32 {
    let in_order = flags >> 1 & 3 | (flags & OVERFLOW) << 2;
    u32::from(in_order) << TIMER_VECTORS[number] | bit(flags & CAPTURED != 0, TIMER1_CAPT)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SleepMode {
    Idle,
    NoiseReduction,
    PowerDown,
    PowerSave,
    Standby,
    ExtendedStandby,
}

impl SleepMode {
    pub fn keeps_timer2(self) -> bool {
        !matches!(self, Self::PowerDown | Self::Standby)
    }

    /// The interrupts that end it.
    pub fn wakers(self) -> u32 {
        let pins_and_watchdog = 0b11_1111 << INT0;
        let timer2 = if self.keeps_timer2() { 0b111 << TIMER2_COMPA } else { 0 };
        match self {
            Self::Idle => !0,
            Self::NoiseReduction => pins_and_watchdog | timer2 | 1 << ADC | 1 << EE_READY,
            _ => pins_and_watchdog | timer2,
        }
    }

    /// Four cycles, after the time that the crystal takes to start with an Uno's fuses.
    pub fn waking_cycles(self) -> u64 {
        4 + match self {
            Self::Idle | Self::NoiseReduction => 0,
            Self::Standby | Self::ExtendedStandby => 6,
            Self::PowerDown | Self::PowerSave => 16 * 1024,
        }
    }
}

impl Io {
    /// The sleep that a `SLEEP` would begin.
    pub fn sleep_mode(&self) -> Option<SleepMode> {
        match self.plain[usize::from(SMCR)] & 0x0F {
            0b0001 => Some(SleepMode::Idle),
            0b0011 => Some(SleepMode::NoiseReduction),
            0b0101 => Some(SleepMode::PowerDown),
            0b0111 => Some(SleepMode::PowerSave),
            0b1101 => Some(SleepMode::Standby),
            0b1111 => Some(SleepMode::ExtendedStandby),
            _ => None,
        }
    }

    pub(super) fn find_requests(&self) -> u32 {
        let timer = |n: usize| timer_requests(n, self.timers[n].flags & self.timers[n].enabled);
        let usart = self.usart.flags() & self.usart.control;
        u32::from(self.pin_interrupts.requests(self.watched_levels)) << INT0
            | bit(self.watchdog.is_requesting(), WDT)
            | timer(0)
            | timer(1)
            | timer(2)
            | bit(self.spi.is_requesting(), SPI_STC)
            | bit(usart & RECEIVED != 0, USART_RX)
            | bit(usart & EMPTY != 0, USART_UDRE)
            | bit(usart & SENT != 0, USART_TX)
            | bit(self.adc.is_requesting(), ADC)
            | bit(self.eeprom.is_requesting(), EE_READY)
            | bit(self.twi.is_requesting(), TWI)
    }

    /// The interrupts that may yet come if the firmware does nothing more.
    pub fn possible_requests(&self) -> u32 {
        let running = self.timers.iter().enumerate().filter(|(_, timer)| timer.is_running());
        running.fold(self.requests, |all, (n, timer)| all | timer_requests(n, timer.enabled))
            | u32::from(self.pin_interrupts.enabled) << INT0
            | bit(self.watchdog.may_request(), WDT)
            | bit(self.usart.is_receiver_on() && self.usart.control & RECEIVED != 0, USART_RX)
            | bit(self.adc.may_request(), ADC)
    }

    /// Whether a transfer or a write is under way, or the watchdog is going to reset the chip.
    pub fn is_working(&self) -> bool {
        self.usart.is_sending()
            || self.spi.shifter.is_busy()
            || self.twi.due != NEVER
            || self.eeprom.due != NEVER
            || self.watchdog.resets()
    }

    /// Takes the most urgent request, and clears its flag if entering the handler does that.
    pub fn acknowledge(&mut self) -> u8 {
        let vector = self.requests.trailing_zeros() as u8;
        let mut clear = |timer: usize| {
            self.timers[timer].flags &= !TIMER_FLAGS[usize::from(vector - TIMER_VECTORS[timer])];
        };
        match vector {
            TIMER0_COMPA..=TIMER0_OVF => clear(0),
            TIMER1_COMPA..=TIMER1_OVF => clear(1),
            TIMER2_COMPA..=TIMER2_OVF => clear(2),
            TIMER1_CAPT => self.timers[1].flags &= !CAPTURED,
            INT0..=PCINT2 => self.pin_interrupts.acknowledge(vector - INT0),
            WDT => self.watchdog.acknowledge(),
            SPI_STC => self.spi.acknowledge(),
            USART_TX => self.usart.acknowledge_sent(),
            ADC => self.adc.acknowledge(),
            _ => {}
        }
        // A flag that has only been cleared starts no conversion, so the time does not matter.
        self.review(0);
        vector
    }

    /// The flag that the ADC's trigger follows.
    pub(super) fn trigger_level(&self, trigger: u8) -> bool {
        let flag = |timer: usize, flag| self.timers[timer].flags & flag != 0;
        match trigger {
            2 => self.pin_interrupts.flag_of_int0(),
            3 => flag(0, MATCH_A),
            4 => flag(0, OVERFLOW),
            5 => flag(1, MATCH_B),
            6 => flag(1, OVERFLOW),
            7 => flag(1, CAPTURED),
            _ => false,
        }
    }
}
