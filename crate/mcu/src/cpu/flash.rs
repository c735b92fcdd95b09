//! The program memory, decoded once.

use std::ops::Range;

use super::instruction::{Instruction, decode, is_long};
use crate::{Chip, Program};

/// The words of the largest chip's flash.
const WORDS: usize = 0x4000;
pub const ERASED: u16 = 0xFFFF;
pub const PAGE_WORDS: usize = 64;

#[derive(Clone)]
pub struct Flash {
    words: Box<[u16; WORDS]>,
    instructions: Box<[Instruction; WORDS]>,
    /// The chip's last address, which is also the mask of its addresses.
    pub last: u16,
}

impl Flash {
    pub fn new(program: &Program) -> Self {
        let mut flash = Self {
            words: filled(ERASED),
            instructions: filled(Instruction::Illegal),
            last: (program.chip().flash_bytes / 2 - 1) as u16,
        };
        for (word, bytes) in flash.words.iter_mut().zip(program.flash().chunks(2)) {
            *word = u16::from_le_bytes([bytes[0], *bytes.get(1).unwrap_or(&0xFF)]);
        }
        flash.decode(0..program.flash().len().div_ceil(2));
        flash.mark_tail_calls(&program.functions);
        flash
    }

    pub fn word(&self, pc: u16) -> u16 {
        self.words[usize::from(pc) % WORDS]
    }

    pub fn byte(&self, address: u16) -> u8 {
        self.word(address >> 1 & self.last).to_le_bytes()[usize::from(address & 1)]
    }

    pub fn instruction(&self, pc: u16) -> &Instruction {
        &self.instructions[usize::from(pc) % WORDS]
    }

    /// The words of the instruction at `pc`, which are also the cycles that it takes to skip it.
    pub fn length(&self, pc: u16) -> u16 {
        1 + u16::from(is_long(self.word(pc)))
    }

    /// Gives each word of the page with the byte `address` a new value, from its index and its old one.
    pub fn rewrite_page(&mut self, address: u16, new: impl Fn(usize, u16) -> u16) {
        let first = usize::from(address >> 1 & self.last) / PAGE_WORDS * PAGE_WORDS;
        for (index, word) in self.words[first..first + PAGE_WORDS].iter_mut().enumerate() {
            *word = new(index, *word);
        }
        // A long instruction may start on the page before.
        self.decode(first.saturating_sub(1)..first + PAGE_WORDS);
    }

    fn decode(&mut self, addresses: Range<usize>) {
        for pc in addresses.map(|address| address as u16) {
            self.instructions[usize::from(pc)] =
                match decode(self.word(pc), self.word(pc + 1), pc, self.last) {
                    Instruction::Rjmp(target) if pc == 0 => Instruction::ResetVector(2, target),
                    Instruction::Jmp(target) if pc == 0 => Instruction::ResetVector(3, target),
                    instruction => instruction,
                };
        }
    }

    /// The last call of a function is often compiled as a jump, and would be missing from the calls.
    fn mark_tail_calls(&mut self, functions: &[Range<u16>]) {
        let is_start = |target| functions.binary_search_by_key(&target, |f| f.start).is_ok();
        for function in functions {
            let is_other = |target| !function.contains(&target) && is_start(target);
            for instruction in &mut self.instructions[function.start.into()..function.end.into()] {
                *instruction = match *instruction {
                    Instruction::Rjmp(to) if is_other(to) => Instruction::TailCall(2, to),
                    Instruction::Jmp(to) if is_other(to) => Instruction::TailCall(3, to),
                    other => other,
                };
            }
        }
    }
}

/// An array that is never on the stack, of which wasm has little.
fn filled<T: Copy>(value: T) -> Box<[T; WORDS]> {
    const { assert!(WORDS * 2 == Chip::ATMEGA328P.flash_bytes) };
    vec![value; WORDS].try_into().unwrap_or_else(|_| unreachable!())
}
