//! The EEPROM.

use std::sync::Arc;
use std::time::Duration;

use super::clock::{Clock, Unlocked};
use super::registers::{EEARH, EEARL, EECR, EEDR};
use crate::{NEVER, Program};

const READ: u8 = 0x01;
const WRITE: u8 = 0x02;
const UNLOCK: u8 = 0x04;
const INTERRUPT_ENABLE: u8 = 0x08;
const MODE: u8 = 0x30;
const ERASE_ONLY: u8 = 0x10;
const WRITE_ONLY: u8 = 0x20;

#[derive(Clone, Debug)]
pub struct Eeprom {
    bytes: Arc<[u8]>,
    control: u8,
    data: u8,
    address: u16,
    unlocked: Unlocked,
    /// When the write that is under way ends.
    pub due: u64,
}

impl Eeprom {
    pub fn new(program: &Program) -> Self {
        let mut bytes = program.eeprom().to_vec();
        bytes.resize(program.chip().eeprom_bytes, 0xFF);
        let unlocked = Unlocked::default();
        Self { bytes: bytes.into(), control: 0, data: 0, address: 0, unlocked, due: NEVER }
    }

    /// The same contents, after a reset. A write that is under way goes on.
    pub fn after_reset(&self) -> Self {
        Self { control: 0, data: 0, ..self.clone() }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn read(&self, address: u8, now: u64) -> u8 {
        match address {
            EECR => {
                let unlocked = if self.unlocked.is_open(now + 1) { UNLOCK } else { 0 };
                self.control | unlocked | if self.due == NEVER { 0 } else { WRITE }
            }
            EEDR => self.data,
            _ => self.address.to_le_bytes()[usize::from(address - EEARL)],
        }
    }

    /// Gives the cycles for which the processor is held up.
    pub fn write(&mut self, address: u8, value: u8, now: u64, clock: &Clock) -> u64 {
        let is_busy = self.due != NEVER;
        match address {
            EEDR => self.data = value,
            EECR if is_busy => self.control = self.control & MODE | value & INTERRUPT_ENABLE,
            _ if is_busy => {}
            EEARL => self.address = self.address & 0xFF00 | u16::from(value),
            EEARH => self.address = self.address & 0xFF | u16::from(value & 3) << 8,
            _ => return self.command(value, now, clock),
        }
        0
    }

    fn command(&mut self, value: u8, now: u64, clock: &Clock) -> u64 {
        self.control = value & (MODE | INTERRUPT_ENABLE);
        let index = usize::from(self.address) % self.bytes.len();
        if value & WRITE != 0 && self.unlocked.is_open(now) {
            let (byte, micros) = match value & MODE {
                ERASE_ONLY => (0xFF, 1800),
                WRITE_ONLY => (self.bytes[index] & self.data, 1800),
                _ => (self.data, 3400),
            };
            Arc::make_mut(&mut self.bytes)[index] = byte;
            self.due = now + clock.cycles_in(Duration::from_micros(micros)).max(1);
            return 2;
        }
        if value & (UNLOCK | WRITE) == UNLOCK && !self.unlocked.is_open(now) {
            self.unlocked = Unlocked::at(now);
        }
        if value & READ == 0 {
            return 0;
        }
        self.data = self.bytes[index];
        4
    }

    pub fn is_requesting(&self) -> bool {
        self.control & INTERRUPT_ENABLE != 0 && self.due == NEVER
    }
}
