//! What avr-libc's start-up code gives away about a program that has no symbols.

use super::LoadError;
use crate::Chip;
use crate::cpu::instruction::Instruction::{self, *};
use crate::cpu::instruction::{X, decode};
use crate::io::registers::SPH;

/// The start-up code is no longer than this, in words.
const LENGTH: u16 = 48;

/// Chips that cannot be run, by the end of their RAM.
const OTHERS: &[(u16, &str)] = &[
    (0x025F, "an ATtiny85"),
    (0x045F, "an ATmega8 or ATmega16"),
    (0x085F, "an ATmega32"),
    (0x0AFF, "the ATmega32U4 of an Arduino Leonardo or Micro"),
    (0x10FF, "an ATmega644 or ATmega128"),
    (0x21FF, "the ATmega2560 or ATmega1280 of an Arduino Mega"),
    (0x3FFF, "the ATmega4809 of an Arduino Nano Every"),
    (0x40FF, "an ATmega1284"),
];

fn instruction(flash: &[u8], pc: u16) -> Instruction {
    let word = |pc: u16| match flash.get(usize::from(pc) * 2..) {
        Some(&[low, high, ..]) => u16::from_le_bytes([low, high]),
        _ => 0xFFFF,
    };
    decode(word(pc), word(pc + 1), pc, 0x3FFF)
}

/// The instructions that the reset vector leads to.
fn code(flash: &[u8]) -> Vec<Instruction> {
    match instruction(flash, 0) {
        Jmp(start) | Rjmp(start) => {
            (start..start + LENGTH).map(|pc| instruction(flash, pc)).collect()
        }
        _ => Vec::new(),
    }
}

/// The chip, by where the stack is put. Code that does not say is taken to be for an ATmega328P.
pub fn chip(flash: &[u8]) -> Result<&'static Chip, LoadError> {
    let ram_end = match code(flash)[..] {
        [Eor(1, 1), OutStatus(1), Ldi(28, low), Ldi(29, high), ref rest @ ..]
            if rest[..2].iter().any(|next| matches!(next, Out(29, SPH))) =>
        {
            u16::from_le_bytes([low, high])
        }
        _ => return Ok(&Chip::ATMEGA328P),
    };
    if let Some((_, name)) = OTHERS.iter().find(|(end, _)| *end == ram_end) {
        let chip = format!("a chip whose RAM ends at {ram_end:#06X}, such as {name}");
        return Err(LoadError::OtherChip(chip));
    }
    // The vectors of these chips are two words long, and those of their smaller kin are one.
    let has_short_vectors = (0..3).all(|pc| matches!(instruction(flash, pc), Rjmp(_)));
    match Chip::ALL.iter().find(|chip| chip.ram_end() == ram_end) {
        _ if has_short_vectors => Err(LoadError::OtherChip(
            "a chip with 8 KB of flash or less, such as an ATmega88".into(),
        )),
        Some(chip) => Ok(chip),
        None if ram_end < Chip::ATMEGA328P.ram_end() => Ok(&Chip::ATMEGA328P),
        None => Err(LoadError::OtherChip(format!("a chip whose RAM ends at {ram_end:#06X}"))),
    }
}

/// Where the loops that copy `.data` and clear `.bss` stop.
pub fn variables_end(flash: &[u8]) -> Option<u16> {
    let code = code(flash);
    let ends = code.windows(3).enumerate().filter_map(|(index, window)| {
        let [StIncrement(0 | 1, X), Cpi(26, low), Cpc(27, limit)] = *window else { return None };
        code[..index].iter().rev().find_map(|earlier| match *earlier {
            Ldi(register, high) if register == limit => Some(u16::from_le_bytes([low, high])),
            _ => None,
        })
    });
    ends.max()
}
