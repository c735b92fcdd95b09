//! The SPI unit, as a master. As a slave it waits for a clock that nothing here gives it.

use super::ports::Overrides;
use super::registers::{SPCR, SPSR};
use super::shifter::{Format, Shifter};
use crate::Pin;

const INTERRUPT_ENABLE: u8 = 0x80;
const ENABLE: u8 = 0x40;
const LSB_FIRST: u8 = 0x20;
const MASTER: u8 = 0x10;
const IDLES_HIGH: u8 = 0x08;
const SAMPLES_LATE: u8 = 0x04;

const COMPLETE: u8 = 0x80;
const COLLISION: u8 = 0x40;
const DOUBLE_SPEED: u8 = 0x01;

#[derive(Clone, Debug, Default)]
pub struct Spi {
    control: u8,
    status: u8,
    /// The flags that a read of SPSR has shown, and that the next access to SPDR clears.
    seen: u8,
    received: u8,
    pub shifter: Shifter,
}

impl Spi {
    pub fn read(&mut self, address: u8) -> u8 {
        match address {
            SPCR => self.control,
            SPSR => {
                self.seen = self.status & (COMPLETE | COLLISION);
                self.status
            }
            _ => {
                self.status &= !std::mem::take(&mut self.seen);
                self.received
            }
        }
    }

    /// Says whether a transfer starts.
    pub fn write(&mut self, address: u8, value: u8, now: u64) -> bool {
        let was_busy = self.shifter.is_busy();
        match address {
            SPCR => self.set_control(value),
            SPSR => self.status = self.status & !DOUBLE_SPEED | value & DOUBLE_SPEED,
            _ => {
                self.status &= !std::mem::take(&mut self.seen);
                if was_busy {
                    self.status |= COLLISION;
                } else if self.is_master() {
                    self.shifter.start(value, self.format(), now);
                }
            }
        }
        self.shifter.is_busy() && !was_busy
    }

    pub fn act(&mut self, miso: bool) {
        if let Some(byte) = self.shifter.act(miso) {
            self.received = byte;
            self.status |= COMPLETE;
        }
    }

    /// SS is an input and is held low, which means that another master has the bus.
    pub fn yield_bus(&mut self) {
        self.set_control(self.control & !MASTER);
        self.status |= COMPLETE;
    }

    pub fn is_master(&self) -> bool {
        self.control & (ENABLE | MASTER) == ENABLE | MASTER
    }

    pub fn is_requesting(&self) -> bool {
        self.control & INTERRUPT_ENABLE != 0 && self.status & COMPLETE != 0
    }

    pub fn acknowledge(&mut self) {
        self.status &= !COMPLETE;
    }

    pub fn override_pins(&self, pins: &mut Overrides) {
        if self.is_master() {
            let idles_high = self.control & IDLES_HIGH != 0;
            pins.set_level(Pin::SCK, self.shifter.is_clock_active() != idles_high);
            pins.set_level(Pin::MOSI, self.shifter.data);
            pins.release(Pin::MISO);
        } else if self.control & ENABLE != 0 {
            [Pin::SS, Pin::MOSI, Pin::SCK].into_iter().for_each(|pin| pins.release(pin));
        }
    }

    fn set_control(&mut self, value: u8) {
        self.control = value;
        if !self.is_master() {
            self.shifter.abort();
        }
    }

    fn format(&self) -> Format {
        let divisor =
            [4, 16, 64, 128][usize::from(self.control & 3)] >> (self.status & DOUBLE_SPEED);
        Format {
            half_period: divisor / 2,
            samples_late: self.control & SAMPLES_LATE != 0,
            is_lsb_first: self.control & LSB_FIRST != 0,
        }
    }
}
