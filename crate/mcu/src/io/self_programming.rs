//! What `SPM` does, as SPMCSR tells it. A page is erased or written in no time.

use super::clock::Unlocked;
use crate::cpu::flash::{ERASED, PAGE_WORDS};

const FILL: u8 = 0x01;
const ERASE: u8 = 0x03;
const WRITE: u8 = 0x05;

pub enum PageCommand {
    Erase,
    Write(Vec<u16>),
}

#[derive(Clone, Debug, Default)]
pub struct SelfProgramming {
    command: u8,
    unlocked: Unlocked,
    /// Empty until it is first filled, since few programs ever do that.
    page: Vec<u16>,
}

impl SelfProgramming {
    pub fn read(&self, now: u64) -> u8 {
        if self.unlocked.is_open(now + 1) { self.command } else { 0 }
    }

    pub fn write(&mut self, value: u8, now: u64) {
        (self.command, self.unlocked) = (value & 0x3F, Unlocked::at(now));
    }

    /// An `SPM` with `address` in Z and `word` in R1:R0.
    pub fn execute(&mut self, address: u16, word: u16, now: u64) -> Option<PageCommand> {
        let command = self.read(now - 1);
        self.command = 0;
        self.page.resize(PAGE_WORDS, ERASED);
        match command {
            FILL => self.page[usize::from(address / 2) % PAGE_WORDS] = word,
            ERASE => return Some(PageCommand::Erase),
            WRITE => return Some(PageCommand::Write(std::mem::take(&mut self.page))),
            _ => {}
        }
        None
    }
}
