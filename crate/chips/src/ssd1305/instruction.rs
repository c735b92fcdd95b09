//! Decodes an instruction once its operands have come.

use crate::Controller::{self, *};
use core::fmt;

pub(crate) const MOST_OPERANDS: usize = Controller::MOST_OPERANDS;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Instruction {
    LowColumn(u8),
    HighColumn(u8),
    Page(u8),
    Addressing(Option<Addressing>),
    ColumnWindow(u8, u8),
    PageWindow(u8, u8),
    SetUpScroll(ScrollSetup),
    ScrollOnce(ScrollSetup),
    Scroll(bool),
    ScrollArea {
        fixed: u8,
        moving: u8,
    },
    StartLine(u8),
    Contrast(u8),
    Brightness(u8),
    PulseWidths([u8; 4]),
    BankColours {
        page: u8,
        colours: u32,
    },
    DimLevels {
        contrast: u8,
        brightness: u8,
    },
    AreaColour {
        on: bool,
        low_power: bool,
    },
    Remap(bool),
    AllOn(bool),
    Inverse(bool),
    Rows(u8),
    Panel(Panel),
    ScanDownwards(bool),
    Offset(u8),
    Clock {
        step: u8,
        divider: u8,
    },
    Phases(u8, u8),
    ComPins {
        alternating: bool,
        swapped: bool,
    },
    Vcomh(u8),
    Pump(bool),
    PumpVoltage(u8),
    ReadModifyWrite(bool),
    InternalIref(bool),
    Lock(bool),
    Fade(Option<Fade>),
    Zoom(bool),
    /// Defined, but with no effect on the picture.
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Addressing {
    Horizontal,
    Vertical,
    Page,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Panel {
    Off,
    Dim,
    On,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fade {
    /// Whether the light comes back, over and over.
    pub blinks: bool,
    /// Frames a step.
    pub frames: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct ScrollSetup {
    /// Columns a step, towards higher addresses.
    pub columns: i8,
    /// Rows a step, upwards.
    pub rows: u8,
    pub first_page: u8,
    pub last_page: u8,
    /// Frames a step; 0 if the operand was invalid.
    pub frames: u16,
    /// The first and the last column that move, where not all do.
    pub window: Option<(u8, u8)>,
}

impl ScrollSetup {
    /// The columns that move, in a RAM that has `columns`.
    pub fn span(&self, columns: usize) -> core::ops::Range<usize> {
        self.window.map_or(0..columns, |(first, last)| first.into()..usize::from(last) + 1)
    }

    /// The column whose byte has come to `column`, after a rotation of less than the span.
    pub fn source(&self, column: usize, rotation: usize, columns: usize) -> usize {
        let span = self.span(columns);
        if !span.contains(&column) {
            return column;
        }
        span.start + (column - span.start + span.len() - rotation) % span.len()
    }
}

impl Instruction {
    /// `opcode` is in the controller's table.
    pub fn decode(controller: Controller, opcode: u8, operands: [u8; MOST_OPERANDS]) -> Self {
        use Instruction::*;
        let [a, b, c, d, e, f, g] = operands;
        let (odd, column_mask) = (opcode & 1 == 1, column_mask(controller));
        let scroll = |right: bool, rows| {
            let columns = match (controller, opcode) {
                (Ssd1305, _) => (a & 7) as i8,
                (Ssd1309, 0x29..=0x2A) => (a & 1) as i8,
                _ => 1,
            };
            let window = match (controller, opcode) {
                (Ssd1309, _) => Some((f & column_mask, g & column_mask)),
                (Ssd1306, 0x26..=0x27 | 0x2C..=0x2D) => Some((e & column_mask, f & column_mask)),
                _ => None,
            };
            let frames = super::facts::scroll_frames(controller, c);
            let columns = if right { columns } else { -columns };
            ScrollSetup { columns, rows, first_page: b & 7, last_page: d & 7, frames, window }
        };
        match (opcode, controller) {
            (0x00..=0x0F, _) => LowColumn(opcode), // 0000 CCCC
            (0x10..=0x1F, _) => HighColumn(opcode << 4 & column_mask), // 0001 CCCC
            (0x20, _) => Addressing(self::Addressing::ALL.get(usize::from(a & 3)).copied()),
            (0x21, _) => ColumnWindow(a & column_mask, b & column_mask),
            (0x22, _) => PageWindow(a & 7, b & 7),
            (0x23, _) => {
                let fade = self::Fade { blinks: a & 0x10 != 0, frames: 8 * ((a & 0x0F) + 1) };
                Fade((a & 0x20 != 0).then_some(fade))
            }
            (0x26..=0x27, _) => SetUpScroll(scroll(!odd, 0)),
            (0x29..=0x2A, _) => SetUpScroll(scroll(odd, e & 0x3F)),
            (0x2C..=0x2D, _) => ScrollOnce(scroll(!odd, 0)),
            (0x2E..=0x2F, _) => Scroll(odd),
            (0x30..=0x33, _) => PumpVoltage(opcode & 3), // 0011 00VV
            (0x40..=0x7F, _) => StartLine(opcode & 0x3F), // 01SS SSSS
            (0x81, _) => Contrast(a),
            (0x82, _) => Brightness(a),
            (0x8D, _) => Pump(a & 0x04 != 0),
            (0x91, _) => PulseWidths([a, b, c, d].map(|width| (width & 0x3F) + 1)),
            (0x92..=0x93, _) => {
                BankColours { page: opcode & 1, colours: u32::from_le_bytes([a, b, c, d]) }
            }
            (0xA0..=0xA1, _) => Remap(odd),
            (0xA3, _) => ScrollArea { fixed: a & 0x3F, moving: b & 0x7F },
            (0xA4..=0xA5, _) => AllOn(odd),
            (0xA6..=0xA7, _) => Inverse(odd),
            (0xA8, _) => Rows((a & 0x3F) + 1),
            (0xAB, _) => DimLevels { contrast: b, brightness: c },
            (0xAC, _) => Panel(self::Panel::Dim),
            (0xAD, Sh1106) => Pump(a & 1 == 1),
            (0xAD, Ssd1306) => InternalIref(a & 0x10 != 0),
            (0xAE..=0xAF, _) => Panel(if odd { self::Panel::On } else { self::Panel::Off }),
            (0xB0..=0xB7, _) => Page(opcode & 7), // 1011 0PPP
            (0xC0..=0xCF, _) => ScanDownwards(opcode & 8 != 0), // 1100 Dxxx
            (0xD3, _) => Offset(a & 0x3F),
            (0xD5, _) => Clock { step: a >> 4, divider: (a & 0x0F) + 1 },
            (0xD6, _) => Zoom(a & 1 == 1),
            (0xD8, _) => AreaColour { on: a & 0x30 == 0x30, low_power: a & 0x05 == 0x05 },
            (0xD9, _) => Phases(a & 0x0F, a >> 4),
            (0xDA, _) => ComPins {
                alternating: a & 0x10 != 0,
                swapped: a & 0x20 != 0 && controller != Sh1106,
            },
            (0xDB, _) => Vcomh(a),
            (0xE0 | 0xEE, _) => ReadModifyWrite(opcode == 0xE0),
            (0xFD, _) => Lock(a & 0x04 != 0),
            _ => Nothing,
        }
    }

    /// What follows the instruction's name in a label.
    pub fn write_details(self, f: &mut fmt::Formatter) -> fmt::Result {
        use Instruction::*;
        match self {
            LowColumn(value) | HighColumn(value) | Vcomh(value) => write!(f, " {value:02X}"),
            Page(n) | StartLine(n) | Contrast(n) | Brightness(n) | Offset(n) => write!(f, " {n}"),
            Addressing(mode) => write!(f, ": {}", mode.map_or("invalid", self::Addressing::name)),
            ColumnWindow(first, last) | PageWindow(first, last) => write!(f, " {first} to {last}"),
            SetUpScroll(ScrollSetup { columns, rows, first_page, last_page, frames, .. }) => {
                let direction = if columns < 0 { "left" } else { "right" };
                write!(f, ": pages {first_page} to {last_page}, {} {direction}", columns.abs())?;
                if rows > 0 {
                    write!(f, " and {rows} up")?;
                }
                write!(f, " every {frames} frames")
            }
            ScrollOnce(ScrollSetup { columns, first_page, last_page, .. }) => {
                write!(
                    f,
                    ": pages {first_page} to {last_page}, {}",
                    if columns < 0 { "left" } else { "right" }
                )
            }
            ScrollArea { fixed, moving } => write!(f, ": {fixed} rows fixed, {moving} moving"),
            PulseWidths([bank0, a, b, c]) => write!(f, ": {bank0}, {a}, {b}, {c} clocks"),
            BankColours { page, .. } => write!(f, " of page {page}"),
            DimLevels { contrast, brightness } => {
                write!(f, ": contrast {contrast}, brightness {brightness}")
            }
            AreaColour { on, low_power } => {
                write!(
                    f,
                    " {}{}",
                    if on { "on" } else { "off" },
                    if low_power { ", low power" } else { "" }
                )
            }
            Remap(on) | AllOn(on) | Inverse(on) | Pump(on) | InternalIref(on) | Lock(on)
            | Zoom(on) => f.write_str(if on { " on" } else { " off" }),
            Fade(None) => f.write_str(": off"),
            Fade(Some(self::Fade { blinks, frames })) => {
                write!(f, ": {}, {frames} frames a step", if blinks { "blink" } else { "fade out" })
            }
            Rows(rows) => write!(f, ": {rows} rows"),
            Panel(panel) => f.write_str([" off", "", " on"][panel as usize]),
            ScanDownwards(down) => f.write_str(if down { " downwards" } else { " upwards" }),
            Clock { step, divider } => write!(f, ": step {step}, divided by {divider}"),
            Phases(first, second) => write!(f, ": {first} and {second} clocks"),
            ComPins { alternating, swapped } => {
                write!(
                    f,
                    ": {}{}",
                    if alternating { "alternating" } else { "sequential" },
                    if swapped { ", swapped" } else { "" }
                )
            }
            PumpVoltage(choice) => {
                write!(f, " {} V", ["6.4", "7.4", "8.0", "9.0"][usize::from(choice)])
            }
            Scroll(_) | ReadModifyWrite(_) | Nothing => Ok(()),
        }
    }
}

/// The bits that a column address has.
#[inline(always)]
pub(crate) fn column_mask(controller: Controller) -> u8 {
    if matches!(controller, Ssd1306 | Ssd1309) { 0x7F } else { 0xFF }
}

impl Addressing {
    const ALL: [Self; 3] = [Self::Horizontal, Self::Vertical, Self::Page];

    pub fn name(self) -> &'static str {
        ["horizontal", "vertical", "page"][self as usize]
    }
}
