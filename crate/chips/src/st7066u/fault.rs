//! The character controllers' own faults, in words.

use super::encoding::cyrillic;
use super::facts::FIRST_POLL_DELAY;
use crate::catalogue::{Cells, Glass};
use crate::finding::{Context, Explain, Rule};
use crate::{Bus, Code, Config, Kind};
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    /// At the first half; "since" is the second.
    MixedHalves {
        first: Kind,
        second: Kind,
    },
    HalfAByteLeft,
    /// Since the nibble that switched to 4 bits.
    SecondHalfDropped,
    BytesOnNarrowBus,
    NibblesOnWideBus,
    LateFunctionSet,
    OneLineMode {
        never_set: bool,
        /// The first address on an unscanned row that text went to.
        lost: Option<u8>,
    },
    NoSuchAddress {
        address: u8,
        lands_at: u8,
    },
    RowOfAnotherGlass {
        address: u8,
    },
    RanOffTheRow {
        row: u8,
    },
    HiddenText {
        address: u8,
    },
    StaleRead {
        value: u8,
    },
    /// Since Set CGRAM address.
    TextInGlyphRam {
        byte: u8,
    },
    GlyphOutOfLine {
        address: u8,
        counts_up: bool,
    },
    NinthGlyph {
        in_ddram: bool,
    },
    /// `row` is the first that is missing, from 0.
    PartOfAGlyph {
        code: u8,
        row: u8,
        written: u8,
    },
    LineEnd {
        is_pair: bool,
    },
    /// The first of the codes may be from before the word.
    Windows1251 {
        codes: [u8; 4],
    },
    Flicker {
        a_second: u32,
    },
    /// Since the transfer before.
    EarlyPoll,
    BackpackProbe,
    UndefinedGlyph {
        code: u8,
    },
    ShiftAfterGlyphRead,
    Utf8 {
        bytes: [u8; 2],
        character: char,
    },
    NotAscii {
        byte: u8,
    },
    BacklightOff {
        switched: bool,
    },
    /// Of a 40x4's two chips.
    BothRead,
    OneChipOff {
        chip: usize,
        was_strobed: bool,
    },
    BlankDisplayOff {
        switched: bool,
        has_text: bool,
    },
    BlankShiftedAway,
    BlankNoVisibleText,
    BlankOnlyGlyphs,
    BlankCleared,
}

const RESYNCHRONISE: &str = "single nibbles 3, 3, 3, 2";

impl Explain for Fault {
    fn rule(self, _: &Config) -> Rule {
        match self {
            Self::MixedHalves { .. } => Rule::error(Code::NibbleOrder).once(),
            Self::HalfAByteLeft => Rule::warning(Code::NibbleOrder).loose_end(),
            Self::SecondHalfDropped => Rule::warning(Code::NibbleOrder).topic(1),
            Self::BytesOnNarrowBus => Rule::error(Code::FunctionSet).once(),
            Self::NibblesOnWideBus => Rule::warning(Code::FunctionSet),
            Self::OneLineMode { .. } => Rule::warning(Code::FunctionSet).topic(1),
            Self::LateFunctionSet => Rule::hint(Code::FunctionSet),
            Self::NoSuchAddress { .. } => Rule::warning(Code::Address),
            Self::RowOfAnotherGlass { .. } => Rule::hint(Code::Address),
            Self::RanOffTheRow { .. } => Rule::hint(Code::Address).topic(1),
            Self::HiddenText { .. } => Rule::warning(Code::OffGlass),
            Self::StaleRead { .. } => Rule::warning(Code::StaleRead),
            Self::TextInGlyphRam { .. } => Rule::warning(Code::GlyphRam),
            Self::GlyphOutOfLine { .. } => Rule::warning(Code::GlyphRam).topic(1),
            Self::ShiftAfterGlyphRead => Rule::hint(Code::GlyphRam),
            Self::NinthGlyph { .. } => Rule::warning(Code::GlyphRam).topic(2),
            Self::UndefinedGlyph { .. } | Self::PartOfAGlyph { .. } => {
                Rule::warning(Code::UnwrittenRam)
            }
            Self::Windows1251 { .. } => Rule::warning(Code::Encoding).topic(1),
            Self::LineEnd { is_pair: true } => Rule::warning(Code::Encoding).topic(2),
            Self::LineEnd { is_pair: false } => Rule::hint(Code::Encoding).topic(2),
            Self::Flicker { .. } => Rule::hint(Code::Flicker),
            Self::EarlyPoll => Rule::hint(Code::EarlyPoll),
            Self::BackpackProbe => Rule::hint(Code::Probe),
            Self::Utf8 { .. } => Rule::warning(Code::Encoding),
            Self::NotAscii { .. } => Rule::hint(Code::Encoding),
            Self::BothRead => Rule::warning(Code::Contention),
            Self::OneChipOff { .. } => Rule::warning(Code::Halves),
            Self::BacklightOff { .. } => Rule::hint(Code::Blank).topic(1),
            Self::BlankCleared
            | Self::BlankOnlyGlyphs
            | Self::BlankDisplayOff { switched: true, .. } => Rule::hint(Code::Blank),
            Self::BlankDisplayOff { has_text: false, .. } => Rule::hint(Code::Blank),
            Self::BlankDisplayOff { .. } | Self::BlankShiftedAway | Self::BlankNoVisibleText => {
                Rule::warning(Code::Blank)
            }
        }
    }

    fn explain(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        let Context { config, there, .. } = *context;
        let (Glass::Cells(cells), Some(rom)) = (config.model.glass, config.rom) else {
            return Ok(());
        };
        let chip = config.controller;
        match self {
            Self::MixedHalves { first, second } => write!(
                f,
                "This strobe, {}, was paired with the next{there}, {}: {} changed between the two halves of one byte. \
                 The {chip} is half a byte out of step from here on, so what follows is garbled. Send both halves of \
                 every byte, reads included; to get back in step, send {RESYNCHRONISE}.",
                describe(first),
                describe(second),
                if first.is_read() == second.is_read() { "RS" } else { "RW" }
            ),
            Self::HalfAByteLeft => write!(
                f,
                "The {chip} took this strobe as the first half of a byte, and the second never came: a nibble was \
                 lost or added somewhere. Send both halves of every byte, and start with {RESYNCHRONISE}."
            ),
            Self::SecondHalfDropped => write!(
                f,
                "The {chip} was still in 8-bit mode, so it ran the first half of this Function set alone and dropped \
                 the second while busy. The datasheet's 4-bit start-up stays in step only because of that, and a host \
                 that pauses between nibbles breaks it. It is safer to start with {RESYNCHRONISE}."
            ),
            Self::BytesOnNarrowBus => write!(
                f,
                "Only DB7..DB4 are wired, but the {chip} is in 8-bit mode, so it takes each nibble as a whole byte \
                 ending in F. Send {RESYNCHRONISE} first, and keep DL at 0 in Function set (28, not 38)."
            ),
            Self::NibblesOnWideBus => write!(
                f,
                "This Function set has DL = 0, so the {chip} now ignores DB3..DB0 and pairs up strobes, though all 8 \
                 lines are wired. Send 38 for an 8-bit bus, or choose the bus 6800-4bit."
            ),
            Self::LateFunctionSet => f.write_str(
                "Hitachi allows Function set to change the lines or the font only at start-up, or together with the \
                 bus width. It was applied here, but a real part may ignore it.",
            ),
            Self::OneLineMode { never_set, lost } => write!(
                f,
                "{} the {chip} in one-line mode, but this glass is wired as two lines: {} stays blank and the rest \
                 is too dark.{} Send Function set with N = 1 ({}).",
                if never_set { "Power-on leaves" } else { "This Function set leaves" },
                match cells.rows {
                    1 => "its right half",
                    2 => "row 2",
                    _ => "every second row",
                },
                fmt::from_fn(|f| match lost {
                    Some(address) => write!(f, " That is why the text sent to address {address:02X} does not show."),
                    None => Ok(()),
                }),
                if config.bus == Bus::Motorola { "38" } else { "28" }
            ),
            Self::NoSuchAddress { address, lands_at } => write!(
                f,
                "DDRAM address {address:02X} does not exist in this line mode. The data went to {lands_at:02X} here, but \
                 no datasheet says where it goes. {}",
                row_starts(cells)
            ),
            Self::RowOfAnotherGlass { address } => write!(
                f,
                "Address {address:02X} is row {}, column 5 on this glass; it starts that row only on a 20x4. {}",
                address / 0x40 + 3,
                row_starts(cells)
            ),
            Self::RanOffTheRow { row } => write!(
                f,
                "The text ran off the end of row {row} and went on in row {}, not row {}. Set the address at the \
                 start of each row. {}",
                row + 2,
                row + 1,
                row_starts(cells)
            ),
            Self::HiddenText { address } => write!(
                f,
                "This text went to address {address:02X}, which the glass does not show, and the display was never \
                 shifted to it. Text does not wrap by itself: set the address. {}",
                row_starts(cells)
            ),
            Self::StaleRead { value } => write!(
                f,
                "This read returned {value:02X}, left over in the data register, and not the byte at the address \
                 counter: a write, Clear or Home does not reload that register. Set the address before reading."
            ),
            Self::TextInGlyphRam { byte } => write!(
                f,
                "{byte:02X} looks like text, but it went to glyph memory, because the last address was a CGRAM \
                 one{there}. It will not show, and overwrites a glyph. Set a DDRAM address (80 or above) after \
                 defining a glyph."
            ),
            Self::GlyphOutOfLine { address, counts_up: false } => write!(
                f,
                "The address is counting down, so these 8 rows go upwards from row {} of glyph {} and into the glyph \
                 before it. Send Entry mode set 06 first, or start at the glyph's last row.",
                address % 8,
                address / 8
            ),
            Self::NinthGlyph { in_ddram: false } => f.write_str(
                "There are only eight glyphs, codes 00 to 07. This ninth one ran past the end of CGRAM and overwrote \
                 the first. Define eight at most, and redefine one when it is no longer on the glass.",
            ),
            Self::NinthGlyph { in_ddram: true } => f.write_str(
                "This looks like the address of a ninth glyph, but there are only eight: 80 sets the DDRAM address, so \
                 the rows went on the glass as characters. Define eight at most, at 40 to 78.",
            ),
            Self::PartOfAGlyph { code, row, written } => write!(
                f,
                "The glyph of code {code:02X} is defined only in part: {written} of its {rows} rows were written, so row {} \
                 shows the noise that CGRAM holds at power-up. Write all {rows} rows, with 00 for an empty one.",
                row + 1,
                rows = cells.cell_height
            ),
            Self::LineEnd { is_pair } => write!(
                f,
                "{} a line end, but the {chip} has no control codes, and shows {} there. Leave it out (`print`, not \
                 `println`), and set the address to start a row.",
                if is_pair { "0D 0A is" } else { "0A looks like" },
                if is_pair { "custom glyphs 5 and 2" } else { "custom glyph 2" }
            ),
            Self::Windows1251 { codes } => {
                let word = || codes.into_iter().filter(|&code| code >= 0xC0);
                word().try_for_each(|code| write!(f, "{code:02X} "))?;
                f.write_str("looks like Windows-1251 for “")?;
                word().try_for_each(|code| write!(f, "{}", cyrillic(code)))?;
                f.write_str("”, and shows as other symbols. ")?;
                if !word().all(|code| rom.encode(cyrillic(code)).is_some()) {
                    return f.write_str("This ROM lacks those letters: use a module with the Cyrillic one, or custom glyphs.");
                }
                f.write_str("This ROM has other codes for those letters:")?;
                word().filter_map(|code| rom.encode(cyrillic(code))).try_for_each(|code| write!(f, " {code:02X}"))?;
                f.write_str(".")
            }
            Self::Flicker { a_second } => write!(
                f,
                "Clear display is being sent about {a_second} times a second. The text is gone for part of each round, so \
                 real glass flickers or looks pale. Clear once, then set the address and overwrite, padding with spaces."
            ),
            Self::EarlyPoll => write!(
                f,
                "The busy flag was read {} after the last transfer{there}. Later {chip} datasheets ask for \
                 {FIRST_POLL_DELAY} before that read, and do not say what an earlier one returns. It was right here.",
                context.elapsed
            ),
            Self::BackpackProbe => write!(
                f,
                "The backpack's pins were all set high before any instruction, as libraries do to probe how it is wired. \
                 The {chip} saw a data read, which does no harm before its start-up."
            ),
            Self::GlyphOutOfLine { address, .. } => write!(
                f,
                "These 8 rows start at row {} of glyph {}, so they overwrite parts of two glyphs. Multiply the glyph \
                 number by 8: glyph {} starts at address {:02X} (instruction {:02X}).",
                address % 8,
                address / 8,
                address % 8,
                address % 8 * 8,
                0x40 | (address % 8 * 8)
            ),
            Self::UndefinedGlyph { code } => write!(
                f,
                "The glass shows code {code:02X}, a custom glyph that was never defined, so it is the noise that \
                 CGRAM holds at power-up. Define it first; if the code is a string's terminator or line end, leave it out."
            ),
            Self::ShiftAfterGlyphRead => f.write_str(
                "Sitronix warns that a display shift straight after a CGRAM read may go wrong. Set a DDRAM address first.",
            ),
            Self::Utf8 { bytes: [lead, rest], character } => {
                write!(f, "{lead:02X} {rest:02X} looks like UTF-8 for “{character}”, and shows as two wrong symbols. ")?;
                match rom.encode(character) {
                    Some(code) => write!(f, "This ROM has it at {code:02X}."),
                    None => f.write_str("This ROM lacks it: define it as a custom glyph."),
                }
            }
            Self::NotAscii { byte } => write!(
                f,
                "Code {byte:02X} is “{}” in this ROM, not ASCII's “{}”. If that was meant, define it as a custom glyph.",
                rom.decode(byte),
                char::from(byte)
            ),
            Self::BacklightOff { switched } => write!(
                f,
                "The display is dark because {}. Keep bit {} ({:02X}) {} in every \
                 byte sent to the backpack.",
                if switched { "this byte switched the backlight off" } else { "the backlight was never switched on" },
                config.backpack.backlight.trailing_zeros(),
                config.backpack.backlight,
                if config.backpack.lights_when_low { "clear" } else { "set" }
            ),
            Self::BothRead => f.write_str(
                "E and E2 were both high during this read, so both chips drove the bus and any bit on which they \
                 differ is undefined. Read one chip at a time.",
            ),
            Self::OneChipOff { chip: index, was_strobed } => write!(
                f,
                "Rows {} are blank because {}. They have a {chip} of their own, on {}, which needs its own start-up.",
                ["1 and 2", "3 and 4"][index],
                if was_strobed { "their display is off" } else { "their chip has had no instruction" },
                config.chips()[index].select
            ),
            Self::BlankDisplayOff { switched, has_text } => write!(
                f,
                "Nothing is showing because the display {}{}. Send Display control with D = 1 (0C).",
                if switched { "was switched off here" } else { "was never switched on" },
                if has_text { "; the text is safe in DDRAM" } else { "" }
            ),
            Self::BlankShiftedAway => f.write_str(
                "Nothing is showing because the text has been shifted off the glass. Return home (02) undoes the shift.",
            ),
            Self::BlankNoVisibleText => write!(
                f,
                "Nothing is showing because the text is in cells that the glass does not show, or in codes whose \
                 glyphs are empty. {}",
                row_starts(cells)
            ),
            Self::BlankOnlyGlyphs => f.write_str(
                "Nothing is showing because the data went to glyph memory. Set a DDRAM address (80), then write \
                 the glyph's code (00 to 07) or some text.",
            ),
            Self::BlankCleared => {
                f.write_str("Nothing is showing because this Clear display wiped the text, and none has been written since.")
            }
        }
    }
}

fn describe(kind: Kind) -> &'static str {
    match kind {
        Kind::Command => "an instruction write",
        Kind::Status => "a status read",
        Kind::Read => "a data read",
        _ => "a data write",
    }
}

fn row_starts(cells: Cells) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        match (cells.split, cells.rows) {
        (true, _) => f.write_str("The left half is at 00, and the right half is line 2, at 40."),
        _ if cells != cells.of_one_chip() => {
            f.write_str("Rows 1 and 2 start at 00 and 40 of the chip on E, and rows 3 and 4 at 00 and 40 of that on E2.")
        }
        (_, 1) => write!(f, "The glass shows 00 to {:02X}.", cells.columns - 1),
        _ => {
            f.write_str("Rows start at 00")?;
            (1..cells.rows).try_for_each(|row| write!(f, ", {:02X}", cells.address(0, row)))?;
            f.write_str(".")
        }
    }
    })
}
