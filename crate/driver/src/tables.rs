//! The small tables that `module!` builds at compile time, in place of the ROMs and instruction rows.

#![allow(missing_docs)] // Hidden from users.

use busyflag_datasheet::rom::{self, Rom};
use busyflag_datasheet::{Config, Controller};

/// A list that a `const fn` fills. Only its [`trimmed!`](crate::trimmed!) copy reaches the firmware.
pub struct Table<T> {
    rows: [T; 256],
    pub length: usize,
}

impl<T: Copy> Table<T> {
    const fn new(blank: T) -> Self {
        Self { rows: [blank; 256], length: 0 }
    }

    const fn push(&mut self, row: T) {
        assert!(self.length < self.rows.len(), "`characters` lists more than a firmware can have");
        self.rows[self.length] = row;
        self.length += 1;
    }

    pub const fn first<const LENGTH: usize>(&self) -> [T; LENGTH] {
        *self.rows.first_chunk().unwrap()
    }
}

/// The rows of a constant [`Table`], as a reference to an array of just their number.
#[doc(hidden)]
#[macro_export]
macro_rules! trimmed {
    ($table:expr) => {
        const { &$table.first::<{ $table.length }>() }
    };
}

/// Characters in a row that have codes in a row.
#[derive(Clone, Copy)]
pub struct Run {
    first: u16,
    count: u8,
    code: u8,
}

/// A map from characters to codes.
pub struct Alphabet(pub Table<Run>);

impl Alphabet {
    const EMPTY: Self = Self(Table::new(Run { first: 0, count: 0, code: 0 }));

    pub const fn of_rom(rom: Option<Rom>, listed: &str) -> Self {
        let (mut alphabet, mut wanted) = (Self::EMPTY, Wanted::new(listed));
        while let (Some(rom), Some(character)) = (rom, wanted.next()) {
            if let Some(code) = rom.encode(character) {
                alphabet.push(character, code);
            }
        }
        alphabet
    }

    /// For the ROM that an instruction can switch to, if there is one.
    pub const fn of_other_rom(rom: Option<Rom>, listed: &str) -> Self {
        let other = match rom {
            Some(Rom::Font01) => Some(Rom::Font02),
            Some(Rom::Font02) => Some(Rom::Font01),
            _ => None,
        };
        Self::of_rom(other, listed)
    }

    const fn push(&mut self, character: char, code: u8) {
        if let [.., last] = self.0.rows.split_at_mut(self.0.length).0
            && last.first as u32 + last.count as u32 == character as u32
            && last.code as u16 + last.count as u16 == code as u16
            && last.count < u8::MAX
        {
            last.count += 1;
        } else {
            self.0.push(Run { first: character as u16, count: 1, code });
        }
    }

    #[inline]
    pub fn find(runs: &[Run], character: char) -> Option<u8> {
        let character = u16::try_from(character).ok()?;
        runs.iter().find_map(|run| {
            let place = character.wrapping_sub(run.first);
            (place < run.count.into()).then(|| run.code + place as u8)
        })
    }
}

/// The glyphs of a module that has no ROM. The alphabet's codes are their indices.
pub struct Font {
    pub alphabet: Alphabet,
    pub glyphs: Table<[u8; 5]>,
}

impl Font {
    pub const fn new(config: &Config, listed: &str) -> Self {
        let mut font = Self { alphabet: Alphabet::EMPTY, glyphs: Table::new([0; 5]) };
        let mut wanted = Wanted::new(listed);
        while let (None, Some(character)) = (config.rom, wanted.next()) {
            if let Some(columns) = rom::font_columns(character) {
                font.alphabet.push(character, font.glyphs.length as u8);
                font.glyphs.push(columns);
            }
        }
        font
    }
}

/// ASCII, the custom glyphs, and then the listed characters.
struct Wanted<'a> {
    given: u32,
    listed: &'a str,
}

impl<'a> Wanted<'a> {
    const fn new(listed: &'a str) -> Self {
        Self { given: 0, listed }
    }

    const fn next(&mut self) -> Option<char> {
        self.given += 1;
        match self.given - 1 {
            ascii @ ..128 => char::from_u32(ascii),
            glyph @ 128..136 => char::from_u32('①' as u32 + glyph - 128),
            _ => rom::take_char(&mut self.listed),
        }
    }
}

/// Each opcode that has operands, with their number.
pub struct OperandCounts(pub Table<[u8; 2]>);

impl OperandCounts {
    pub const fn new(controller: Controller) -> Self {
        let (mut table, mut opcode) = (Table::new([0; 2]), 0);
        while opcode < 256 {
            if let count @ 1.. = controller.operands(opcode as u8) {
                table.push([opcode as u8, count]);
            }
            opcode += 1;
        }
        Self(table)
    }

    #[inline]
    pub fn find(rows: &[[u8; 2]], opcode: u8) -> u8 {
        rows.iter().find(|row| row[0] == opcode).map_or(0, |row| row[1])
    }
}
