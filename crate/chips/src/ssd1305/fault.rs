//! The OLED controllers' own faults, in words.

use super::instruction::Addressing;
use crate::finding::{Context, Explain, Rule};
use crate::{Code, Config, Controller};
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    BadControlByte {
        byte: u8,
    },
    CommandsAsData {
        opcode: u8,
    },
    ShortTransfers {
        bytes: u32,
        size: u32,
    },
    /// Since the opcode.
    DataForOperand {
        opcode: u8,
    },
    OperandsMissing {
        opcode: u8,
        given: u8,
    },
    InvalidOperand {
        opcode: u8,
    },
    OddOperand {
        opcode: u8,
        operand: u8,
    },
    /// `given` is the operand for the end, and `most` the last column or page that there is.
    WindowPastTheEnd {
        of_pages: bool,
        given: u8,
        window: (u8, u8),
        most: u8,
    },
    PageOverrun {
        bytes: u32,
        page: u8,
        width: u8,
        has_window: bool,
    },
    RowsOfAnotherWidth {
        window: u16,
    },
    ZoomNeedsAlternatingPins,
    PageInstruction {
        mode: Addressing,
    },
    DummyReadOnly,
    /// Since 2Fh.
    AccessWhileScrolling,
    SetupWhileScrolling,
    ScrollWithoutSetup,
    ScrollArea {
        rows: u8,
    },
    RemapWithoutRedraw,
    HiddenColumns {
        column: u8,
        shown: (u8, u8),
        misplaced: bool,
    },
    RowsDoNotFit {
        rows: u8,
        wrong_pins: bool,
    },
    OnBeforeClearing {
        bytes: u16,
    },
    PumpWhileOn,
    /// Since FDh.
    Locked,
    NoCurrentReference,
    VccWithoutVdd,
    VccBeforeReset,
    OnWithoutVcc,
    VccOffWhileOn,
    BlankDisplayOff {
        switched: bool,
    },
    BlankNoSupply,
    BlankNotYetLit,
    BlankFaded,
    BlankOffGlass,
}

/// Bits of the addressing mode that should not count, and on some parts do.
const UNSAFE_MODE_BITS: u8 = 0x0C;
const POWER_ON: &str = "The order is VDD, a reset pulse, VCC, then AF.";
const POWER_OFF: &str = "The order is AE, VCC off, a wait, then VDD off.";

impl Explain for Fault {
    fn rule(self, _: &Config) -> Rule {
        match self {
            Self::BadControlByte { .. } => Rule::error(Code::I2cControl).once(),
            Self::CommandsAsData { .. } => Rule::hint(Code::I2cControl),
            Self::ShortTransfers { .. } => Rule::warning(Code::ShortTransfer).topic(1).loose_end(),
            Self::DataForOperand { .. } => Rule::warning(Code::Operands),
            Self::OperandsMissing { .. } => Rule::warning(Code::Operands).topic(1).loose_end(),
            Self::InvalidOperand { .. } => Rule::warning(Code::Undefined).topic(1),
            Self::OddOperand { opcode: 0x20, operand } if operand & UNSAFE_MODE_BITS != 0 => {
                Rule::warning(Code::AddressingMode).topic(1)
            }
            Self::OddOperand { opcode: 0x20, .. } => Rule::hint(Code::AddressingMode).topic(1),
            Self::OddOperand { .. } => Rule::hint(Code::Undefined),
            Self::WindowPastTheEnd { .. } => Rule::warning(Code::Address),
            Self::PageOverrun { .. } => Rule::warning(Code::AddressingMode),
            Self::RowsOfAnotherWidth { .. } => Rule::warning(Code::Layout).topic(1),
            Self::ZoomNeedsAlternatingPins => Rule::warning(Code::Layout).topic(2),
            Self::PageInstruction { .. } => Rule::hint(Code::AddressingMode),
            Self::DummyReadOnly => Rule::warning(Code::StaleRead).loose_end(),
            Self::AccessWhileScrolling => Rule::error(Code::Scrolling).once(),
            Self::SetupWhileScrolling => Rule::warning(Code::Scrolling),
            Self::ScrollWithoutSetup | Self::ScrollArea { .. } => {
                Rule::warning(Code::Scrolling).topic(1)
            }
            Self::RemapWithoutRedraw => Rule::warning(Code::Remap),
            Self::HiddenColumns { misplaced: true, .. } => Rule::warning(Code::OffGlass),
            Self::HiddenColumns { misplaced: false, .. } => Rule::hint(Code::OffGlass),
            Self::RowsDoNotFit { .. } => Rule::warning(Code::Layout),
            Self::OnBeforeClearing { .. } => Rule::hint(Code::UnwrittenRam),
            Self::PumpWhileOn => Rule::warning(Code::Power),
            Self::Locked => Rule::warning(Code::Locked),
            Self::NoCurrentReference => Rule::warning(Code::Power).topic(1),
            Self::VccWithoutVdd => Rule::error(Code::Power).topic(1),
            Self::VccBeforeReset => Rule::error(Code::Power).topic(2),
            Self::OnWithoutVcc => Rule::error(Code::Power).topic(3),
            Self::VccOffWhileOn => Rule::error(Code::Power).topic(4),
            Self::BlankDisplayOff { switched: true }
            | Self::BlankNotYetLit
            | Self::BlankFaded
            | Self::BlankOffGlass => Rule::hint(Code::Blank),
            Self::BlankDisplayOff { switched: false } | Self::BlankNoSupply => {
                Rule::warning(Code::Blank)
            }
        }
    }

    fn explain(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        let Context { config, there, .. } = *context;
        let chip = config.controller;
        let name = |opcode| chip.instruction(opcode).map_or("", |row| row.name);
        match self {
            Self::BadControlByte { byte } => write!(
                f,
                "{byte:02X} was taken as a control byte, not as a command or data. After the address, send 00 for \
                 commands or 40 for data (80 and C0 cover one byte only)."
            ),
            Self::CommandsAsData { opcode } => write!(
                f,
                "This transfer looks like the instruction {opcode:02X}, but its control byte says data, so it was \
                 drawn as dots. If the driver's buffer still begins with the last picture's 40, put 00 there."
            ),
            Self::ShortTransfers { bytes, size } => write!(
                f,
                "Only {bytes} of the window's {size} bytes arrived: each transfer stopped at 32 bytes, the size of \
                 many I2C libraries' buffers. The rest of the window keeps what it had. Send the data in pieces that fit."
            ),
            Self::DataForOperand { opcode } => write!(
                f,
                "{}{there} is still waiting for an operand, but this byte came as data and went to RAM. The next \
                 command will be taken for the operand. Send operands as commands, with DC low.",
                name(opcode)
            ),
            Self::OperandsMissing { opcode, given } => write!(
                f,
                "{} ({opcode:02X}) got {given} of the {} operands that it takes on the {chip}, so it never ran. Send \
                 them after it, as commands.",
                name(opcode),
                chip.instruction(opcode).map_or(0, |row| row.operands)
            ),
            Self::InvalidOperand { opcode } => write!(
                f,
                "An operand of {} ({opcode:02X}) is invalid, so the old setting was kept. {}",
                name(opcode),
                match opcode {
                    0x20 => "The modes are 00 horizontal, 01 vertical and 02 page.",
                    0xA8 => "It takes 0F to 3F.",
                    0xD9 => "Neither nibble may be 0.",
                    0x91 => "Each takes 1F to 3F.",
                    _ => "It takes a valid interval, at most 4 columns a step, and a last page or column that is not before the first.",
                }
            ),
            Self::OddOperand { opcode: 0x20, operand } if operand & UNSAFE_MODE_BITS != 0 => write!(
                f,
                "{operand:02X} is no addressing mode, and parts differ on it. Here its low two bits counted, but one part is \
                 reported to refresh only its first row after 20 04. Send 20 {:02X}.",
                operand & 3
            ),
            Self::OddOperand { opcode: 0x20, operand } => write!(
                f,
                "Only the low two bits of {operand:02X} count, so 20 {operand:02X} selects {} addressing. Page \
                 addressing, binary 10, is 20 02.",
                ["horizontal", "vertical", "page", "no"][usize::from(operand & 3)]
            ),
            Self::OddOperand { opcode, operand } => write!(
                f,
                "{operand:02X} is outside the range that the datasheet gives for {} ({opcode:02X}). Real parts ignore \
                 the undefined bits, and many drivers rely on that.",
                name(opcode)
            ),
            Self::WindowPastTheEnd { of_pages, given, window: (first, last), most } => write!(
                f,
                "{given:02X} is past the last {unit}, so the window is now {unit}s {first} to {last}{}. The end is the last \
                 {unit} itself, not the one after it: {most:02X} at most.",
                if last > most { ", some of which do not exist" } else { "" },
                unit = if of_pages { "page" } else { "column" }
            ),
            Self::PageOverrun { bytes, page, width, has_window } => {
                let rounds = bytes / u32::from(width);
                write!(f, "These {bytes} bytes all went to page {page}: in page addressing the column wraps after {width} and the page stays, so ")?;
                match rounds {
                    ..=2 => write!(f, "the later bytes overwrote the first. "),
                    _ => write!(f, "they went {rounds} times round it. "),
                }?;
                f.write_str(if has_window {
                    "The windows of 21 and 22 are for the other modes: send 20 00 for horizontal addressing."
                } else {
                    "Set the next page (B0 to B7) for each row, or send 20 00 for horizontal addressing."
                })
            }
            Self::RowsOfAnotherWidth { window } => {
                let (width, first) = (config.model.glass.dots().0, usize::from(config.offset));
                write!(
                    f,
                    "This frame has rows of {width} bytes, but it went into a window {window} wide, so each row starts at another \
                     column and the picture is sheared. Send 21 {first:02X} {:02X}, the columns that this panel shows.",
                    first + width - 1
                )
            }
            Self::ZoomNeedsAlternatingPins => {
                f.write_str("Zoom works only with alternating COM pins, so it has no effect yet. Send DA 12 first.")
            }
            Self::PageInstruction { mode } => write!(
                f,
                "This instruction is meant for page addressing, but the mode is {}. Real parts move the pointer all \
                 the same, and so does this one. By the book, use 21 and 22, or select page addressing with 20 02.",
                mode.name()
            ),
            Self::DummyReadOnly => f.write_str(
                "The first read after setting an address or writing returns an old latch, not RAM, and no second read \
                 followed this one. Read twice, and use the second value.",
            ),
            Self::AccessWhileScrolling => write!(
                f,
                "Scrolling is active{there}, and the datasheet forbids RAM access meanwhile: the picture may be \
                 corrupted. Stop it (2E), redraw, then restart it (2F)."
            ),
            Self::SetupWhileScrolling => {
                f.write_str("Scrolling is active, so a new set-up may corrupt RAM. Stop it (2E) first.")
            }
            Self::ScrollWithoutSetup => {
                f.write_str("No valid scroll was set up, so nothing moves. Send 26, 27, 29 or 2A with its operands first.")
            }
            Self::ScrollArea { rows } => write!(
                f,
                "The vertical scroll does not fit its area, so a real part's picture is undefined. With A3, fixed and \
                 moving rows must add up to the multiplex ratio at most, which is {rows}, and the step and the start line \
                 must be below the moving rows."
            ),
            Self::RemapWithoutRedraw => f.write_str(
                "A0 and A1 apply only to data written afterwards, so the picture did not flip sideways. Send it again.",
            ),
            Self::HiddenColumns { column, shown: (first, last), .. } => write!(
                f,
                "This data went to column {column}, but this panel shows columns {first} to {last} of the {chip}'s \
                 RAM. Start at column {first}; if your module is bonded differently, change the `offset` setting."
            ),
            Self::RowsDoNotFit { rows, wrong_pins } => {
                let (width, height) = config.model.glass.dots();
                let pins = if height > 32 { 0x12 } else { 0x02 };
                write!(f, "This {width}x{height} panel needs A8 {:02X} and DA {pins:02X}. ", height - 1)?;
                if wrong_pins {
                    f.write_str("The COM pins are set otherwise, so rows are missing or interleaved.")
                } else {
                    write!(f, "The multiplex ratio scans {rows} rows, so part of the picture is missing.")
                }
            }
            Self::OnBeforeClearing { bytes } => write!(
                f,
                "The display was switched on with {bytes} bytes on the glass never written, which can show as a flash \
                 of random dots. Clear RAM before AF."
            ),
            Self::PumpWhileOn => f.write_str("The SH1106's charge pump may be switched only while the display is off. Send AE first."),
            Self::Locked => write!(
                f,
                "The command lock is on{there}, so the {chip} ignored this transfer. Send FD 12 to unlock it."
            ),
            Self::NoCurrentReference => f.write_str(
                "The picture is very dim because this panel has no resistor on IREF, and the internal reference is \
                 off. Send AD 30 before AF.",
            ),
            Self::VccWithoutVdd => {
                write!(f, "VCC is on while VDD is off, which can damage the {chip}. {POWER_ON} Switch off in reverse.")
            }
            Self::VccBeforeReset => write!(f, "VCC came on before any reset, with the {chip} in an unknown state. {POWER_ON}"),
            Self::OnWithoutVcc => write!(f, "The display was switched on while VCC is off, so it stays dark. {POWER_ON}"),
            Self::VccOffWhileOn => write!(f, "VCC went off while the display is on. {POWER_OFF}"),
            Self::BlankDisplayOff { switched } => write!(
                f,
                "Nothing is showing because the display {}. Send AF.",
                if switched { "was switched off here, by AE or a reset" } else { "was never switched on" }
            ),
            Self::BlankNoSupply => write!(
                f,
                "Nothing is showing because the display is on but has no drive voltage. {}",
                match chip {
                    Controller::Ssd1306 => "Start the charge pump: send 8D 14 before AF.",
                    Controller::Sh1106 => "Start the charge pump: send AD 8B before AF.",
                    _ => "Set VCC high before AF.",
                }
            ),
            Self::BlankFaded => f.write_str("Nothing is showing because the picture has faded out. 23 00 brings it back."),
            Self::BlankNotYetLit => f.write_str("Nothing is showing yet because the panel lights 100 ms after AF (tAF)."),
            Self::BlankOffGlass => f.write_str(
                "Nothing is showing because the dots in RAM are all in rows or columns that are not on the glass, or \
                 are all lit and inverted. Check the column offset, the multiplex ratio and the start line.",
            ),
        }
    }
}
