//! Recognises text that was written in a code which the ROM does not use.

use super::Fault;
use crate::rom::Rom;

/// The last few codes of a run of text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct RecentText([u8; 4]);

impl RecentText {
    #[inline(always)]
    pub fn push(&mut self, code: u8) {
        self.0 = (u32::from_be_bytes(self.0) << 8 | u32::from(code)).to_be_bytes();
    }

    /// What is wrong with the newest code, seen after those before it.
    #[inline(always)]
    pub fn fault(self, rom: Rom) -> Option<Fault> {
        match self.0 {
            [_, 0x00..0x80, lead, rest @ 0x80..0xC0] => utf8(rom, [lead, rest]),
            [_, 0xC0..=0xFF, 0xC0..=0xFF, 0xC0..=0xFF] => windows_1251(rom, self.0),
            [.., byte @ (b'\\' | b'{'..=b'~')] if rom.decode(byte) != char::from(byte) => {
                Some(Fault::NotAscii { byte })
            }
            _ => None,
        }
    }

    /// The code before the newest.
    pub fn previous(self) -> u8 {
        self.0[2]
    }
}

fn utf8(rom: Rom, bytes: [u8; 2]) -> Option<Fault> {
    // Latin-1, Greek and Cyrillic. In the Cyrillic ROM such a pair may be two small letters.
    let is_word = bytes.iter().all(|&code| ('а'..='ё').contains(&rom.decode(code)));
    let character = core::str::from_utf8(&bytes).ok()?.chars().next()?;
    (matches!(bytes[0], 0xC2 | 0xC3 | 0xCE | 0xD0 | 0xD1) && !is_word)
        .then_some(Fault::Utf8 { bytes, character })
}

/// Codes that make a Russian syllable in Windows-1251, and no sense in the ROM.
fn windows_1251(rom: Rom, codes: [u8; 4]) -> Option<Fault> {
    let word = if codes[0] >= 0xC0 { &codes[..] } else { &codes[1..] };
    let is_vowel = |code: &u8| "аеиоуыэюя".contains(cyrillic(code | 0x20));
    let ends_in_small_letters = word[1..].iter().all(|&code| code >= 0xE0);
    let is_in_capitals = word.len() == 4 && word.iter().all(|&code| code < 0xE0);
    let is_nonsense = if rom == Rom::Ct {
        let is_symbol = |code: &&u8| !('А'..='я').contains(&rom.decode(**code));
        word.iter().filter(is_symbol).count() >= 2 && (ends_in_small_letters || is_in_capitals)
    } else {
        // C0 to DF are katakana or accented capitals, and a few symbols in a row are usual.
        ends_in_small_letters && word.len() == 4
    };
    // A chart counts through the codes, and a bar or an animation repeats them or keeps to a few.
    let is_pattern = word.windows(2).all(|pair| pair[0].abs_diff(pair[1]) <= 2)
        || word.windows(2).any(|pair| pair[0] == pair[1])
        || word.contains(&0xFF);
    let is_syllable = word.iter().any(is_vowel) && !word.iter().all(is_vowel);
    (is_nonsense && is_syllable && !is_pattern).then_some(Fault::Windows1251 { codes })
}

/// The letter that a code from C0 up stands for in Windows-1251.
pub(super) fn cyrillic(code: u8) -> char {
    char::from_u32(u32::from('А') + u32::from(code & 0x3F)).unwrap_or('?')
}
