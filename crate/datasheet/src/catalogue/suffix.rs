//! The last letters of a Winstar part number, which do not change its colours (section 1 of each datasheet).

use super::{Glass, Look};
use crate::{Config, rom::Rom};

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

const ROHS: Suffix = suffix("#", "Materials", "RoHS compliant");
const CHARACTER_CODES: &[Suffix] = &[suffix("K", "Special code", "A kind of LED backlight"), ROHS];
const GRAPHIC_CODES: &[Suffix] = &[
    suffix("T", "Special code", "Temperature compensation"),
    suffix("V", "Special code", "Negative supply built in"),
    suffix("Z", "Special code", "NT7086 driver"),
    ROHS,
];

/// What each of an OLED's last places may hold. A serial number follows them.
const OLED_CODES: [&[Suffix]; 3] = [
    &[suffix("P", "Display mode", "Passive matrix"), suffix("A", "Display mode", "Active matrix")],
    &[suffix("3", "Driver voltage", "3.0 V"), suffix("5", "Driver voltage", "5.0 V")],
    &[suffix("N", "Touch panel", "None"), suffix("T", "Touch panel", "Fitted")],
];
const SERIAL_NUMBER: Suffix = suffix("", "Serial number", "Sales code");

/// The end of a part number as the user gave it, after any font code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpecialCode([u8; 12]);

impl SpecialCode {
    /// `None` if it is not letters, digits and `#`. What does not fit is left out.
    pub(super) fn new(code: &str) -> Option<Self> {
        let is_valid = code.bytes().all(|letter| letter.is_ascii_alphanumeric() || letter == b'#');
        let mut letters = code.bytes().map(|letter| letter.to_ascii_uppercase());
        is_valid.then(|| Self(core::array::from_fn(|_| letters.next().unwrap_or(0))))
    }

    fn as_str(&self) -> &str {
        core::str::from_utf8(&self.0).unwrap_or("").trim_end_matches('\0')
    }
}

impl Config {
    /// The end of its part number, in order: the letters, and what they mean if that is known.
    pub fn suffixes(&self) -> impl Iterator<Item = (&str, Option<&'static Suffix>)> {
        let font = FONTS.iter().filter(|row| Some(row.0) == self.rom).map(|row| &row.1);
        let own = if self.special_code.is_none() { self.model.special_codes } else { &[] };
        let mut rest = self.special_code.as_ref().map_or("", SpecialCode::as_str);
        let given = (0..).map_while(move |place| {
            let is_oled = matches!(self.look, Look::Oled { .. });
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let is_serial = is_oled && place == OLED_CODES.len() && digits > 0;
            let letters;
            (letters, rest) = rest.split_at_checked(if is_serial { digits } else { 1 })?;
            let (own, shared) = match self.model.glass {
                _ if is_serial => return Some((letters, Some(&SERIAL_NUMBER))),
                _ if is_oled => (&[ROHS][..], OLED_CODES.get(place).copied().unwrap_or(&[])),
                Glass::Cells(_) => (self.model.special_codes, CHARACTER_CODES),
                Glass::Matrix { .. } => (self.model.special_codes, GRAPHIC_CODES),
            };
            Some((letters, own.iter().chain(shared).find(|row| row.letters == letters)))
        });
        font.chain(own).map(|row| (row.letters, Some(row))).chain(given)
    }
}
