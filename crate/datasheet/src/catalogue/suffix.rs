//! The last letters of a Winstar part number, which do not change its colours (section 1 of each datasheet).

use super::Model;
use crate::rom::Rom;

/// Letters that follow those of a part number's [`Look`](super::Look).
#[derive(Debug, PartialEq, Eq)]
pub struct Suffix {
    /// As they are printed.
    pub letters: &'static str,
    /// What their position stands for.
    pub position: &'static str,
    /// The letters in words.
    pub meaning: &'static str,
}

const FONTS: &[(Rom, Suffix)] = &[
    (Rom::Ct, suffix("CT", "Font", "English and Cyrillic")),
    (Rom::A00, suffix("JT", "Font", "English and Japanese")),
];

pub(crate) const fn suffix(
    letters: &'static str,
    position: &'static str,
    meaning: &'static str,
) -> Suffix {
    Suffix { letters, position, meaning }
}

/// The ROM that a character module's font code stands for.
pub(super) fn font(code: &str) -> Option<Rom> {
    FONTS.iter().find(|(_, font)| font.letters.eq_ignore_ascii_case(code)).map(|&(rom, _)| rom)
}

impl Model {
    /// The end of its part number when `rom` is fitted, in order.
    pub fn suffixes(&self, rom: Option<Rom>) -> impl Iterator<Item = &'static Suffix> {
        let font = FONTS.iter().filter(move |row| Some(row.0) == rom).map(|row| &row.1);
        font.chain(self.special_codes)
    }
}
