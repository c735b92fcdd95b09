//! The RA6963's own faults, in words.

use super::facts::Scan;
use super::instruction::Auto;
use super::layout::Region;
use crate::finding::{Context, Explain, Rule};
use crate::{Code, Config, Kind, rom::Rom};
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Unpolled,
    /// Since the command `after`, whose bit 7 is clear.
    WaitState {
        after: u8,
    },
    InAutoMode {
        auto: Auto,
        kind: Kind,
    },
    TooFewOperands {
        opcode: u8,
        given: u8,
    },
    SurplusOperands {
        opcode: u8,
        given: u32,
    },
    OperandsLeft {
        count: u32,
    },
    NothingFetched,
    UndefinedMode,
    ScreenStride,
    ScreenOutside {
        pointer: u16,
    },
    CopyWithAttributes,
    PlainAscii {
        codes: [u8; 3],
    },
    StrayPointer {
        pointer: u16,
        swapped_fits: bool,
    },
    PointerNeverSet {
        is_auto: bool,
    },
    Overlap {
        regions: [Region; 2],
        address: u16,
    },
    /// The glyph of `code` belongs at `address`, and something was written at `pointer`.
    GlyphMisplaced {
        code: u8,
        address: u16,
        pointer: u16,
    },
    UndefinedGlyph {
        code: u8,
        address: u16,
        written: u8,
    },
    /// `is_all` where nothing else shows.
    PastTheGlass {
        region: Region,
        column: u8,
        shown: u8,
        is_all: bool,
    },
    NeverSet {
        opcode: u8,
    },
    NarrowStride {
        stride: u8,
        narrow_cells: bool,
    },
    WideBytes,
    AttributesNeedBoth,
    BlankDisplayOff {
        switched: bool,
    },
    BlankLayerOff {
        text: bool,
    },
    BlankByMode,
}

impl Explain for Fault {
    fn rule(self, _: &Config) -> Rule {
        match self {
            Self::Unpolled => Rule::warning(Code::Unpolled),
            Self::WaitState { .. } => Rule::error(Code::Unpolled),
            Self::InAutoMode { .. } => Rule::error(Code::AutoMode),
            Self::TooFewOperands { .. } => Rule::warning(Code::Operands),
            Self::OperandsLeft { .. } => Rule::warning(Code::Operands).topic(1).loose_end(),
            Self::SurplusOperands { .. } => Rule::hint(Code::Operands),
            Self::NothingFetched => Rule::warning(Code::StaleRead),
            Self::UndefinedMode => Rule::warning(Code::Undefined).topic(1),
            Self::ScreenStride | Self::ScreenOutside { .. } | Self::CopyWithAttributes => {
                Rule::warning(Code::ScreenRead)
            }
            Self::PlainAscii { .. } => Rule::warning(Code::Encoding),
            Self::StrayPointer { swapped_fits: true, .. } => Rule::warning(Code::Address),
            Self::StrayPointer { swapped_fits: false, .. } => Rule::hint(Code::OffGlass),
            Self::NeverSet { .. } | Self::NarrowStride { .. } | Self::WideBytes => {
                Rule::warning(Code::Layout)
            }
            Self::PointerNeverSet { .. } => Rule::warning(Code::Address).topic(1),
            Self::GlyphMisplaced { .. } => Rule::warning(Code::Address).topic(2),
            Self::UndefinedGlyph { .. } => Rule::warning(Code::UnwrittenRam).topic(1),
            Self::Overlap { .. } => Rule::warning(Code::Layout).topic(2),
            Self::PastTheGlass { is_all: true, .. } => Rule::warning(Code::OffGlass),
            Self::PastTheGlass { is_all: false, .. } => Rule::hint(Code::OffGlass).topic(1),
            Self::AttributesNeedBoth => Rule::warning(Code::Layout).topic(1),
            Self::BlankDisplayOff { switched: true } | Self::BlankByMode => Rule::hint(Code::Blank),
            Self::BlankDisplayOff { switched: false } | Self::BlankLayerOff { .. } => {
                Rule::warning(Code::Blank)
            }
        }
    }

    fn explain(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        let (chip, there) = (context.config.controller, context.there);
        let scan @ Scan { columns, .. } = Scan::of(context.config.model.glass);
        let name = |opcode| chip.instruction(opcode).map_or("", |row| row.name);
        let wanted = |opcode| chip.instruction(opcode).map_or(0, |row| row.operands);
        match self {
            Self::Unpolled => write!(
                f,
                "The status was not read before this transfer. The {chip}'s datasheet asks for a check before every \
                 byte, and no delay replaces it. Most boards cope; to be safe, wait for STA0 and STA1 (in auto mode, \
                 STA2 or STA3)."
            ),
            Self::WaitState { after } => write!(
                f,
                "{}{there} has bit 7 clear, and can leave the {chip} waiting until its status is read. It was not \
                 read, so this command was lost. Check the status before every transfer; no delay replaces it.",
                name(after)
            ),
            Self::InAutoMode { auto, kind } => write!(
                f,
                "Auto {} is still on, so the {chip} ignored this {}. End it with B2 first.",
                if auto == Auto::Write { "write" } else { "read" },
                match kind {
                    Kind::Command => "command",
                    Kind::Read => "read",
                    _ => "write",
                }
            ),
            Self::TooFewOperands { opcode, given } => write!(
                f,
                "{} takes {} data byte{}, but {given} came before it, so it used older ones. On the {chip}, operands \
                 go first and the command last.",
                name(opcode),
                wanted(opcode),
                if wanted(opcode) == 1 { "" } else { "s" }
            ),
            Self::SurplusOperands { opcode, given } => write!(
                f,
                "{} takes {} of the {given} data bytes that came before it, and the rest were thrown away. To store \
                 data, follow each byte with C0, or send B0 first and B2 after.",
                name(opcode),
                wanted(opcode)
            ),
            Self::OperandsLeft { count } => write!(
                f,
                "No command followed this data ({count} byte{}), so none of it reached RAM. Follow each byte with \
                 C0, or send B0 first and B2 after.",
                if count == 1 { "" } else { "s" }
            ),
            Self::NothingFetched => f.write_str(
                "No command fetched a byte for this read, so it returned an old one. Send C1, C3 or C5 before each \
                 read, or B1 for auto read.",
            ),
            Self::UndefinedMode => f.write_str(
                "This Mode set is undefined, and was ignored. The modes are 80 OR, 81 XOR, 83 AND and 84 attributes.",
            ),
            Self::ScreenStride => write!(
                f,
                "Screen peek and screen copy work only when the text and graphic areas are as wide as the hardware's \
                 {columns} columns, so this one failed and set STA6. Set both to {columns:02X}."
            ),
            Self::ScreenOutside { pointer } => write!(
                f,
                "The address pointer, {pointer:04X}, is outside the graphic area, so this command was ignored and \
                 set STA6. Point at the dots' graphic address first."
            ),
            Self::CopyWithAttributes => f.write_str(
                "Screen copy would overwrite the attributes, so in attribute mode it fails and sets STA6. Choose \
                 another mode first.",
            ),
            Self::PlainAscii { codes } => {
                let ([a, b, c], [x, y, z]) = (codes.map(char::from), codes.map(|code| Rom::Font01.decode(code)));
                write!(
                    f,
                    "These codes read “{a}{b}{c}” in ASCII, but show as “{x}{y}{z}”. Character codes here are ASCII \
                     minus 20h: A is 21."
                )
            }
            Self::StrayPointer { pointer, swapped_fits } => {
                write!(f, "The pointer is now {pointer:04X}, outside the text, graphic and glyph areas, ")?;
                f.write_str("so what was written there does not show.")?;
                if swapped_fits {
                    write!(f, " Operands go low byte first; did you mean {:04X}?", pointer.swap_bytes())?;
                }
                Ok(())
            }
            Self::PointerNeverSet { is_auto } => write!(
                f,
                "{} before the address pointer was set. It starts at 0000 here; on a real {chip} it is undefined. Send \
                 Set address pointer (24) first.",
                if is_auto { "Auto mode began" } else { "This command used RAM" }
            ),
            Self::Overlap { regions: [first, second], address } => write!(
                f,
                "The areas overlap: address {address:04X} is in both {} and {}, so what is written for one shows in the \
                 other too. {}",
                first.name(),
                second.name(),
                if first == Region::Glyphs {
                    "Move CG RAM with Set offset (22); it takes 800h bytes."
                } else {
                    "Move one with Set text home (40) or Set graphic home (42), or switch the unused layer off."
                }
            ),
            Self::GlyphMisplaced { code, address, pointer } => write!(
                f,
                "The data written at {pointer:04X} is in no glyph that the glass can show, and code {code:02X} shows noise. With \
                 this offset, the glyph for code {code:02X} is at {address:04X}: the offset × 800h, plus the code × 8."
            ),
            Self::UndefinedGlyph { code, address, written } => write!(
                f,
                "The glass shows code {code:02X}, whose glyph is in CG RAM at {address:04X}, but {written} of its 8 rows were \
                 written, so the rest are the noise that RAM holds at power-up. Define it first."
            ),
            Self::PastTheGlass { region, column, shown, .. } => write!(
                f,
                "What was written from here went to column {column} of {}, but the glass shows only columns 0 to {}. The \
                 area is wider than the glass, so a line does not wrap at its edge: start at home + line × area.",
                region.name(),
                shown - 1
            ),
            Self::NeverSet { opcode: 0x80 } => write!(
                f,
                "A layer is on, but Mode set was never sent. The layers are ORed here; on a real {chip} the mode is \
                 undefined. Send 80 first."
            ),
            Self::NeverSet { opcode: 0x22 } => write!(
                f,
                "The glass shows a glyph from CG RAM, but {} (22) was never sent. The offset is 0 here; on a real {chip} \
                 it is undefined. Set it first.",
                name(0x22)
            ),
            Self::NeverSet { opcode } => write!(
                f,
                "This layer is on, but {} ({opcode:02X}) was never sent. The register is 0 here; on a real {chip} it \
                 is undefined. Set the home and the area of each layer first.",
                name(opcode)
            ),
            Self::NarrowStride { stride, narrow_cells } => write!(
                f,
                "With FS {}, a cell is {} dots wide and a row takes {} bytes, not {stride}, so the start of the next \
                 row shows on the right. Widen the area{}.",
                if narrow_cells { "high" } else { "low" },
                if narrow_cells { 6 } else { 8 },
                scan.stride(narrow_cells),
                if narrow_cells { ", or set FS low" } else { "" }
            ),
            Self::WideBytes => f.write_str(
                "With FS high only bits 5 to 0 of a graphic byte are shown, but this one uses bit 7 or 6. Pack 6 dots \
                 a byte, or set FS low.",
            ),
            Self::AttributesNeedBoth => f.write_str(
                "Attribute mode shows no graphics, yet works only with both text and graphics switched on. Send 9C.",
            ),
            Self::BlankDisplayOff { switched } => write!(
                f,
                "Nothing is showing because text and graphics {}. Send 94 for text, 98 for graphics, or 9C for both.",
                if switched { "were both switched off here, by 90 or a reset" } else { "were never switched on" }
            ),
            Self::BlankLayerOff { text } => write!(
                f,
                "Nothing is showing because the {} layer, which has been written, is off. In Display mode bit 2 is \
                 text (94) and bit 3 graphics (98).",
                if text { "text" } else { "graphic" }
            ),
            Self::BlankByMode => f.write_str(
                "Nothing is showing because of this mode: AND needs a dot in both layers, XOR cancels equal ones, and \
                 attribute mode shows no graphics. 80 selects OR.",
            ),
        }
    }
}
