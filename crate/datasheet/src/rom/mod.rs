//! Character generator ROMs: their dots, and their maps to and from Unicode.
//!
//! The glyphs are the text files beside this one. `docs/roms.md` says where each shape comes from.

mod art;
mod look_alike;
#[cfg(test)]
mod tests;

use art::{ABSENT, Art, ROWS};
#[doc(hidden)]
pub use look_alike::take_char;

/// CGRAM glyph 0 as text; the other seven follow it.
const FIRST_CGRAM: char = '①';

/// A character generator ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rom {
    /// The ST7066U's English and Cyrillic set.
    Ct,
    /// The HD44780U's Japanese set.
    A00,
    /// The HD44780U's European set.
    A02,
    /// The RA6963's Latin set. Its codes are ASCII minus 20h.
    Font01,
    /// The RA6963's Japanese set.
    Font02,
}

/// Picks one table of a ROM's art. The two are separate statics, so that firmware which only
/// encodes text links no dots.
macro_rules! table {
    ($rom:expr, $field:ident: $cell:ty) => {
        table!($rom, $field: $cell, Ct CT 256, A00 A00 256, A02 A02 256, Font01 FONT01 128, Font02 FONT02 128)
    };
    ($rom:expr, $field:ident: $cell:ty, $($variant:ident $art:ident $codes:literal),*) => {
        match $rom {
            $(Rom::$variant => {
                static TABLE: [$cell; $codes] = $art.$field;
                &TABLE
            })*
        }
    };
}

const CT: Art<256> = art::parse(include_str!("ct.txt"));
static OWN_CT: [[u8; ROWS]; 256] = art::overlay(CT, include_str!("ct-own.txt")).dots;
const A00: Art<256> = art::parse(include_str!("a00.txt"));
const A02: Art<256> = art::parse(include_str!("a02.txt"));
const FONT01: Art<128> = art::parse(include_str!("font01.txt"));
const FONT02: Art<128> = art::parse(include_str!("font02.txt"));

impl Rom {
    /// The value of the `rom` setting that picks this ROM.
    pub const fn name(self) -> &'static str {
        match self {
            Rom::Ct => "ct",
            Rom::A00 => "a00",
            Rom::A02 => "a02",
            Rom::Font01 => "01",
            Rom::Font02 => "02",
        }
    }

    /// One row of a glyph, counted from the top, with the left dot in bit 4. Zero outside the glyph.
    pub const fn row(self, code: u8, row: usize) -> u8 {
        let dots: &[[u8; ROWS]] = table!(self, dots: [u8; ROWS]);
        if (code as usize) < dots.len() && row < ROWS { dots[code as usize][row] } else { 0 }
    }

    /// As [`row`](Self::row), in our own drawing where the Cyrillic ROM's differs from it. The font
    /// for modules with no ROM has these shapes, and so do the goals of exercises from version 0.1.0.
    pub const fn own_row(self, code: u8, row: usize) -> u8 {
        match self {
            Rom::Ct if row < ROWS => OWN_CT[code as usize][row],
            _ => self.row(code, row),
        }
    }

    /// The code that shows `character`, or one that looks the same. On the character modules,
    /// `①` to `⑧`, and the characters U+0000 to U+0007, give the CGRAM codes 0 to 7.
    pub const fn encode(self, character: char) -> Option<u8> {
        let glyph = match character {
            ..FIRST_CGRAM => character as u32,
            _ => character as u32 - FIRST_CGRAM as u32,
        };
        if self.starts_with_cgram() && glyph < 8 {
            return Some(glyph as u8);
        }
        match look_alike::find(&[self], character) {
            Some((_, code)) => Some(code),
            None => None,
        }
    }

    /// The character that `code` shows: a space for a blank cell, `①` to `⑧` for the character
    /// modules' CGRAM, and U+FFFD where [`is_known`](Self::is_known) is false.
    pub fn decode(self, code: u8) -> char {
        let known = if self.starts_with_cgram() && code < 0x10 {
            char::from_u32(u32::from(FIRST_CGRAM) + u32::from(code & 7))
        } else {
            self.characters().get(usize::from(code)).map(|&c| if c == ABSENT { ' ' } else { c })
        };
        known.unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// False for a cell whose glyph no character stands for, and for the RA6963's codes from 80h,
    /// which are not in its ROM.
    pub fn is_known(self, code: u8) -> bool {
        self.decode(code) != char::REPLACEMENT_CHARACTER
    }

    const fn starts_with_cgram(self) -> bool {
        matches!(self, Rom::Ct | Rom::A00 | Rom::A02)
    }

    const fn characters(self) -> &'static [char] {
        table!(self, characters: char)
    }

    const fn find(self, character: char) -> Option<u8> {
        if matches!(character, ABSENT | char::REPLACEMENT_CHARACTER) {
            return None;
        }
        let (characters, mut code) = (self.characters(), 0);
        while code < characters.len() {
            if characters[code] == character {
                return Some(code as u8);
            }
            code += 1;
        }
        None
    }
}

/// A 5x8 glyph for modules that have no ROM: five columns from the left, with bit 0 on top.
/// The font has all of ASCII and whatever else one of the ROMs has.
pub const fn font_columns(character: char) -> Option<[u8; 5]> {
    // A00 has the plainest ASCII, but its accented letters are drawn for a taller cell.
    let sources = if character.is_ascii() {
        [Rom::A00, Rom::Font01].as_slice()
    } else {
        [Rom::Ct, Rom::Font01, Rom::A00, Rom::A02].as_slice()
    };
    let Some((rom, code)) = look_alike::find(sources, character) else { return None };
    // A02 sits one dot lower than the others.
    let top = (matches!(rom, Rom::A02) && rom.row(code, 0) == 0) as usize;
    let (mut columns, mut dot) = ([0; 5], 0);
    while dot < 5 * 8 {
        let (x, y) = (dot % 5, dot / 5);
        columns[x] |= (rom.own_row(code, top + y) >> (4 - x) & 1) << y;
        dot += 1;
    }
    Some(columns)
}
