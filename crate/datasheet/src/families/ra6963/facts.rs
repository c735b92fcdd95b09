//! Figures. The WG128128A datasheet's section 9 has the instructions; the limits are the
//! T6963C's, with which the RA6963 is sold as compatible.

use crate::catalogue::Glass;
use crate::{
    Config, Controller, Facts, Hertz, InstructionRow as Row, Interval::*, Limit, Nanos, Setting,
    rom::Rom,
};

/// What a board's straps make the chip scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scan {
    /// The dots across the glass.
    pub width: usize,
    /// The dot rows, which MDS, MD0 and MD1 set.
    pub rows: usize,
    /// The bytes that are fetched for every row, which MD2 and MD3 set.
    pub columns: u8,
}

impl Scan {
    /// The straps for a glass: the fewest columns that fill it with the narrow cells of FS high.
    pub const fn of(glass: Glass) -> Self {
        let (width, rows) = glass.dots();
        Self { width, rows, columns: if width <= 32 * 6 { 32 } else { 40 } }
    }

    /// The oscillator periods that one dot row takes.
    pub const fn row_clocks(self) -> u64 {
        16 * self.columns as u64
    }

    /// The oscillator periods that one frame takes.
    pub const fn frame_clocks(self) -> u64 {
        self.row_clocks() * self.rows as u64
    }

    /// The lines of text on the glass.
    pub const fn text_lines(self) -> usize {
        self.rows / 8
    }

    /// The bytes that fill a row of the glass, with 8x8 cells or with the 6x8 that FS high selects.
    pub const fn stride(self, narrow_cells: bool) -> u8 {
        self.width.div_ceil(if narrow_cells { 6 } else { 8 }) as u8
    }

    /// The end of the graphic area as `init` lays it out. RAM is cleared up to here.
    pub const fn end(self, narrow_cells: bool) -> u16 {
        layout::GRAPHIC_HOME + self.stride(narrow_cells) as u16 * self.rows as u16
    }
}

/// Frames in each phase of a blink, by the operand of 50h.
pub const BLINK_FRAMES: [u64; 8] = [4, 15, 30, 45, 60, 75, 90, 120];

/// The bits of an RA6963's status word.
pub mod status {
    /// STA0 and STA1: a command or a data byte can be taken. Test both in one read.
    pub const READY: u8 = 0x03;
    /// STA2: in auto read, the next byte is ready.
    pub const AUTO_READ_READY: u8 = 0x04;
    /// STA3: in auto write, the next byte can be taken.
    pub const AUTO_WRITE_READY: u8 = 0x08;
    /// STA5: the controller is running.
    pub const OPERATING: u8 = 0x20;
    /// STA6: the last screen peek or screen copy failed.
    pub const FAILED: u8 = 0x40;
    /// STA7: blinking things are in their shown phase.
    pub const BLINK_SHOWN: u8 = 0x80;
}

/// Where `init` and `start ready` put things in an RA6963's RAM.
pub mod layout {
    /// The text area.
    pub const TEXT_HOME: u16 = 0x0000;
    /// The graphic area.
    pub const GRAPHIC_HOME: u16 = 0x0800;
    /// The offset register: CG RAM is at 1800h, so the glyph of code 80h is at 1C00h.
    pub const GLYPH_OFFSET: u8 = 3;
}

pub(crate) const RA6963: Facts = Facts {
    name: "RA6963",
    // 60 frames a second, of 128 rows and 32 columns.
    typical_clock: Hertz(60 * 128 * 32 * 16),
    slowest_clock: Hertz::from_khz(400),
    alternatives: &[Controller::Ra6963, Controller::T6963c],
    roms: &[Rom::Font01, Rom::Font02],
    settings: &[Setting::Ram],
    instructions: &[INSTRUCTIONS, EXTENSIONS],
    font_select: Some((0x70, [None, None, Some(Rom::Font01), Some(Rom::Font02)])),
    ..Facts::BARE
};

pub(crate) const T6963C: Facts =
    Facts { name: "T6963C", instructions: &[INSTRUCTIONS], font_select: None, ..RA6963 };

#[rustfmt::skip]
const INSTRUCTIONS: &[Row] = &[
    Row::new(0x21..=0x21, "0010 0001", 2, "Set cursor pointer", "Operands: the cursor's column, then its line"),
    Row::new(0x22..=0x22, "0010 0010", 2, "Set offset register", "Operands: n, 00. CG RAM starts at n × 800h"),
    Row::new(0x24..=0x24, "0010 0100", 2, "Set address pointer", "Operands: low byte, high byte"),
    Row::new(0x40..=0x40, "0100 0000", 2, "Set text home", "Operands: low byte, high byte of the top left cell's address"),
    Row::new(0x41..=0x41, "0100 0001", 2, "Set text area", "Operands: bytes a text line, 00"),
    Row::new(0x42..=0x42, "0100 0010", 2, "Set graphic home", "Operands: low byte, high byte of the top left dots' address"),
    Row::new(0x43..=0x43, "0100 0011", 2, "Set graphic area", "Operands: bytes a dot row, 00"),
    Row::new(0x80..=0x8F, "1000 CMMM", 0, "Mode set", "M: 000 OR, 001 XOR, 011 AND, 100 attributes. C: 1 takes every glyph from CG RAM"),
    Row::new(0x90..=0x9F, "1001 GTCB", 0, "Display mode", "G: graphics on. T: text on. C: cursor on. B: the cursor blinks"),
    Row::new(0xA0..=0xA7, "1010 0NNN", 0, "Cursor pattern", "The cursor is N + 1 rows high"),
    Row::new(0xB0..=0xB0, "1011 0000", 0, "Auto write", "Data bytes go straight to RAM, until Auto reset; check STA3 before each"),
    Row::new(0xB1..=0xB1, "1011 0001", 0, "Auto read", "Data reads come straight from RAM, until Auto reset; check STA2 before each"),
    Row::new(0xB2..=0xB3, "1011 001x", 0, "Auto reset", "Leaves auto mode"),
    Row::new(0xC0..=0xC0, "1100 0000", 1, "Data write", "Stores the operand, then adds 1 to the address pointer"),
    Row::new(0xC1..=0xC1, "1100 0001", 0, "Data read", "Fetches a byte for the next read, then adds 1 to the address pointer"),
    Row::new(0xC2..=0xC2, "1100 0010", 1, "Data write", "Stores the operand, then takes 1 from the address pointer"),
    Row::new(0xC3..=0xC3, "1100 0011", 0, "Data read", "Fetches a byte for the next read, then takes 1 from the address pointer"),
    Row::new(0xC4..=0xC4, "1100 0100", 1, "Data write", "Stores the operand; the address pointer stays"),
    Row::new(0xC5..=0xC5, "1100 0101", 0, "Data read", "Fetches a byte for the next read; the address pointer stays"),
    Row::new(0xC6..=0xC6, "1100 0110", 1, "Data write", "As C4"),
    Row::new(0xC7..=0xC7, "1100 0111", 0, "Data read", "As C5"),
    Row::new(0xE0..=0xE0, "1110 0000", 0, "Screen peek", "Fetches the shown byte, text and graphics combined, at a graphic address; STA6 tells of failure"),
    Row::new(0xE8..=0xE8, "1110 1000", 0, "Screen copy", "Copies one shown dot row into the graphic area; STA6 tells of failure"),
    Row::new(0xF0..=0xF7, "1111 0BBB", 0, "Bit reset", "Clears bit B of the byte at the address pointer"),
    Row::new(0xF8..=0xFF, "1111 1BBB", 0, "Bit set", "Sets bit B of the byte at the address pointer"),
];

/// Sections 9-12 to 9-15: what the RA6963 adds to the T6963C.
#[rustfmt::skip]
const EXTENSIONS: &[Row] = &[
    Row::new(0x50..=0x50, "0101 0000", 2, "Blink time", "Operands: 0 to 7 (0.066 s to 2 s at 60 Hz), any"),
    Row::new(0x60..=0x60, "0110 0000", 2, "Cursor auto move", "Operands: 1 makes the cursor follow reads and writes, any"),
    Row::new(0x70..=0x70, "0111 0000", 2, "Font select", "Operands: 2 for Font-01 or 3 for Font-02, any"),
    Row::new(0xD0..=0xD0, "1101 0000", 2, "Screen reverse", "Operands: 1 inverts the whole picture, any"),
];

const BUS: &[Limit] = &[
    Limit::new(WriteWidth, "tWR", 80, "WR and CE low width"),
    Limit::new(ReadWidth, "tRD", 80, "RD and CE low width"),
    Limit::new(AddressSetupToEnd, "tCDS", 100, "CD set-up before the strobe rises"),
    Limit::new(AddressHold, "tCDH", 10, "CD hold after the strobe rises"),
    Limit::new(DataSetup, "tDS", 80, "Write data set-up before the strobe rises"),
    Limit::new(DataHold, "tDH", 40, "Write data hold after the strobe rises"),
    Limit::new(Access, "tACC", 150, "Wait for read data after the strobe falls"),
    Limit::new(ReadHold, "tOH", 10, "Read data valid after the strobe rises"),
    Limit::new(Release, "tOH", 50, "Wait after a read before driving the bus"),
];

const RESET: &[Limit] = &[Limit::in_clocks(ResetWidth, "5 clocks", 5, "RESET low width")];

pub(crate) const fn limits(_: &Config) -> [&'static [Limit]; 2] {
    [BUS, RESET]
}

/// A byte takes one machine cycle and a command two. A screen peek or copy waits for the scan.
pub(crate) const fn execution_time(config: &Config, opcode: Option<u8>) -> Nanos {
    let clocks = match opcode {
        None => 16,
        Some(0xE0 | 0xE8) => 32 + Scan::of(config.model.glass).frame_clocks(),
        Some(_) => 32,
    };
    Nanos::from_clocks(clocks, config.clock)
}

pub(crate) const fn delays(_: &Config) -> [Nanos; 2] {
    [Nanos::ZERO; 2]
}
