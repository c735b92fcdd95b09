//! The analogue converter, on a board whose supply and AREF pin are at 5 V.

use super::registers::{ADCH, ADCL, ADCSRA, ADCSRB};
use crate::NEVER;

const ENABLE: u8 = 0x80;
const START: u8 = 0x40;
const AUTO_TRIGGER: u8 = 0x20;
const COMPLETE: u8 = 0x10;
const INTERRUPT_ENABLE: u8 = 0x08;
const LEFT_ADJUST: u8 = 0x20;

pub const SUPPLY_MILLIVOLTS: u32 = 5000;
const BANDGAP_MILLIVOLTS: u32 = 1100;
/// The temperature sensor, at 25 °C.
const SENSOR_MILLIVOLTS: u32 = 314;

#[derive(Clone, Debug)]
pub struct Adc {
    control: u8,
    control_b: u8,
    selection: u8,
    /// ADMUX as it was when the conversion started.
    converting: u8,
    result: u16,
    /// Reading ADCL keeps the result from changing until ADCH has been read.
    is_locked: bool,
    is_warm: bool,
    enabled_at: u64,
    trigger_level: bool,
    pub due: u64,
}

impl Default for Adc {
    fn default() -> Self {
        Self {
            control: 0,
            control_b: 0,
            selection: 0,
            converting: 0,
            result: 0,
            is_locked: false,
            is_warm: false,
            enabled_at: 0,
            trigger_level: false,
            due: NEVER,
        }
    }
}

impl Adc {
    pub fn read(&mut self, address: u8) -> u8 {
        match address {
            ADCL | ADCH => {
                self.is_locked = address == ADCL;
                let shift = if self.selection & LEFT_ADJUST != 0 { 6 } else { 0 };
                (self.result << shift).to_le_bytes()[usize::from(address - ADCL)]
            }
            ADCSRA => self.control | if self.due == NEVER { 0 } else { START },
            ADCSRB => self.control_b,
            _ => self.selection,
        }
    }

    pub fn write(&mut self, address: u8, value: u8, now: u64) {
        match address {
            ADCL | ADCH => {}
            ADCSRA => {
                if self.control & value & ENABLE == 0 {
                    (self.enabled_at, self.is_warm, self.due) = (now, false, NEVER);
                }
                self.control = value & !(START | COMPLETE) | self.control & COMPLETE & !value;
                if value & START != 0 {
                    self.start(now);
                }
            }
            ADCSRB => self.control_b = value & 0x47,
            _ => self.selection = value & 0xEF,
        }
    }

    /// A conversion starts on the converter's next clock and takes 13 of them, or 25 if it is the first.
    pub fn start(&mut self, now: u64) {
        if self.control & ENABLE != 0 && self.due == NEVER {
            let period = 1 << (self.control & 7).max(1);
            let first_clock = self.enabled_at + (now - self.enabled_at).next_multiple_of(period);
            self.due = first_clock + period * if self.is_warm { 13 } else { 25 };
            (self.converting, self.is_warm) = (self.selection, true);
        }
    }

    /// The ADTS bits, if conversions start by themselves. 0 is free running.
    pub fn trigger(&self) -> Option<u8> {
        (self.control & AUTO_TRIGGER != 0).then_some(self.control_b & 7)
    }

    /// Follows the flag that starts a conversion as it rises.
    pub fn set_trigger_level(&mut self, level: bool, now: u64) {
        if level && !self.trigger_level {
            self.start(now);
        }
        self.trigger_level = level;
    }

    /// Ends the conversion that is due. `measure` gives the voltage of one of the eight inputs.
    pub fn act(&mut self, measure: impl FnOnce(u8) -> u32) {
        let millivolts = match self.converting & 0x0F {
            channel @ 0..8 => measure(channel),
            8 => SENSOR_MILLIVOLTS,
            14 => BANDGAP_MILLIVOLTS,
            _ => 0,
        };
        let reference =
            if self.converting >> 6 == 3 { BANDGAP_MILLIVOLTS } else { SUPPLY_MILLIVOLTS };
        if !self.is_locked {
            self.result = (millivolts.saturating_mul(1024) / reference).min(1023) as u16;
        }
        self.control |= COMPLETE;
        let now = std::mem::replace(&mut self.due, NEVER);
        if self.trigger() == Some(0) {
            self.start(now);
        }
    }

    pub fn may_request(&self) -> bool {
        self.control & INTERRUPT_ENABLE != 0 && (self.due != NEVER || self.trigger().is_some())
    }

    pub fn is_requesting(&self) -> bool {
        self.control & (COMPLETE | INTERRUPT_ENABLE) == COMPLETE | INTERRUPT_ENABLE
    }

    pub fn acknowledge(&mut self) {
        self.control &= !COMPLETE;
    }
}
