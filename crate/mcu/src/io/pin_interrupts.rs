//! INT0, INT1 and the three pin change interrupts.

use super::ports::Port;
use super::registers::{EICRA, EIFR, EIMSK, PCICR, PCIFR, PCMSK0};
use crate::Pin;

const PINS: [Pin; 2] = [Pin(2), Pin(3)];

const LOW_LEVEL: u8 = 0;
const ANY_EDGE: u8 = 1;
const RISING_EDGE: u8 = 3;

/// The flags and the enable bits are in the order of the vectors: INT0, INT1, PCINT0, 1 and 2.
#[derive(Clone, Debug, Default)]
pub struct PinInterrupts {
    flags: u8,
    pub enabled: u8,
    senses: u8,
    /// The PCMSK registers.
    change_pins: u32,
}

impl PinInterrupts {
    pub fn read(&self, address: u8) -> u8 {
        match address {
            EIFR => self.flags & 3,
            PCIFR => self.flags >> 2,
            EIMSK => self.enabled & 3,
            PCICR => self.enabled >> 2,
            EICRA => self.senses,
            _ => Port::ALL[usize::from(address - PCMSK0)].bits(self.change_pins),
        }
    }

    pub fn write(&mut self, address: u8, value: u8) {
        match address {
            EIFR => self.flags &= !(value & 3),
            PCIFR => self.flags &= !(value << 2),
            EIMSK => self.enabled = self.enabled & !3 | value & 3,
            PCICR => self.enabled = self.enabled & 3 | (value & 7) << 2,
            EICRA => self.senses = value & 0x0F,
            _ => {
                let port = Port::ALL[usize::from(address - PCMSK0)];
                self.change_pins = self.change_pins & !port.pins(0xFF) | port.pins(value);
            }
        }
    }

    fn sense(&self, number: usize) -> u8 {
        self.senses >> (2 * number) & 3
    }

    /// The pins whose levels matter.
    pub fn watched(&self) -> u32 {
        let is_used = |&number: &usize| self.enabled >> number & 1 != 0 || self.sense(number) != 0;
        (0..2).filter(is_used).fold(self.change_pins, |pins, number| pins | PINS[number].mask())
    }

    pub fn notice(&mut self, changed: u32, levels: u32) {
        for (number, pin) in PINS.iter().enumerate() {
            let is_sensed = match self.sense(number) {
                LOW_LEVEL => false,
                ANY_EDGE => true,
                edge => (edge == RISING_EDGE) == (levels & pin.mask() != 0),
            };
            self.flags |= u8::from(is_sensed && changed & pin.mask() != 0) << number;
        }
        for (number, port) in Port::ALL.iter().enumerate() {
            self.flags |= u8::from(port.bits(changed & self.change_pins) != 0) << (2 + number);
        }
    }

    /// A low level has no flag: it asks for as long as it lasts.
    pub fn requests(&self, levels: u32) -> u8 {
        let is_low = |number| self.sense(number) == LOW_LEVEL && levels & PINS[number].mask() == 0;
        (self.flags | u8::from(is_low(0)) | u8::from(is_low(1)) << 1) & self.enabled
    }

    pub fn flag_of_int0(&self) -> bool {
        self.flags & 1 != 0
    }

    pub fn acknowledge(&mut self, index: u8) {
        self.flags &= !(1 << index);
    }
}
