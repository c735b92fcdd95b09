//! What can be seen of a module from outside: its picture, registers and memories.

use crate::catalogue::{Glass, MODELS};

/// The dots of the largest glass.
const MOST_DOTS: usize = {
    let (mut most, mut index) = (0, 0);
    while index < MODELS.len() {
        let (width, height) = MODELS[index].glass.dots();
        (most, index) = (if width * height > most { width * height } else { most }, index + 1);
    }
    most
};

/// The dots of a glass at one instant, before any optics.
#[derive(Clone, PartialEq, Eq)]
pub struct Frame {
    width: usize,
    height: usize,
    dots: [u8; MOST_DOTS],
    /// Whether the controller drives the glass at all. An LCD that is merely switched off by
    /// command still shows its faint grid; one without power does not.
    pub powered: bool,
    /// Whether the backlight is switched on, as far as the bus decides that (a backpack does).
    pub backlight: bool,
    /// How many commons a character controller scans: 8, 11 or 16. Scanning fewer than the glass
    /// is made for drives them harder, hence the dark first row before initialisation. 0 on other glass.
    pub duty: u8,
    /// Bit y is set where a character controller does not scan dot row y. (On a split 16x1 it is
    /// the right half that goes unscanned: see [`Frame::is_scanned`].)
    pub(crate) unscanned_rows: u32,
    pub(crate) unscanned_from_x: usize,
    /// An estimate of what an OLED draws from VCC, in microamperes, where the datasheet has figures.
    pub panel_current: Option<u32>,
}

impl Frame {
    /// The level of an LCD dot that is on, and of an OLED dot at full current and pulse width.
    pub const ON: u8 = 255;

    pub(crate) fn blank(glass: Glass) -> Self {
        let (width, height) = glass.dots();
        Self {
            width,
            height,
            dots: [0; _],
            powered: true,
            backlight: true,
            duty: 0,
            unscanned_rows: 0,
            unscanned_from_x: 0,
            panel_current: None,
        }
    }

    /// Dots across.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Dots down.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Every dot's level, row by row: 0 is off. An OLED's lit dots are at least 1, in proportion
    /// to their light; one at its reset values is at about 118.
    pub fn levels(&self) -> &[u8] {
        &self.dots[..self.width * self.height]
    }

    /// Whether a dot is on.
    pub fn is_on(&self, x: usize, y: usize) -> bool {
        self.levels()[y * self.width + x] != 0
    }

    /// Whether the controller scans a dot. One that it does not is paler than one that is off.
    pub fn is_scanned(&self, x: usize, y: usize) -> bool {
        y >= 32 || self.unscanned_rows >> y & 1 == 0 || x < self.unscanned_from_x
    }

    /// Whether no dot is on.
    pub fn is_blank(&self) -> bool {
        self.levels().iter().all(|&level| level == 0)
    }

    pub(crate) fn set(&mut self, x: usize, y: usize, level: u8) {
        self.dots[y * self.width + x] = level;
    }
}

/// Dot art: `#` is on.
impl core::fmt::Debug for Frame {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.levels().chunks(self.width).try_for_each(|row| {
            row.iter().try_for_each(|&level| f.write_str(if level == 0 { "." } else { "#" }))?;
            f.write_str("\n")
        })
    }
}

/// A register or flag of a controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    /// Which of several chips it is in, as `Left`; empty where there is one.
    pub chip: &'static str,
    /// The datasheet's name, as `AC`.
    pub name: &'static str,
    /// What it is about, as `Cursor`.
    pub meaning: &'static str,
    /// Its value.
    pub value: u16,
    /// Its width.
    pub bits: u8,
    pub(crate) reading: Reading,
}

/// What a register's value stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// Only itself.
    Raw,
    Count,
    Word(&'static str),
    Address(u16),
}

impl Register {
    pub(crate) fn new(
        name: &'static str,
        meaning: &'static str,
        value: impl Into<u16>,
        bits: u8,
    ) -> Self {
        Self { chip: "", name, meaning, value: value.into(), bits, reading: Reading::Raw }
    }

    pub(crate) fn count(
        name: &'static str,
        meaning: &'static str,
        value: impl Into<u16>,
        bits: u8,
    ) -> Self {
        Self { reading: Reading::Count, ..Self::new(name, meaning, value, bits) }
    }

    /// `words` has one for each value.
    pub(crate) fn choice(
        name: &'static str,
        meaning: &'static str,
        value: u8,
        bits: u8,
        words: &[&'static str],
    ) -> Self {
        Self {
            reading: Reading::Word(words[usize::from(value)]),
            ..Self::new(name, meaning, value, bits)
        }
    }

    /// `words` are for 0 and 1.
    pub(crate) fn flag(
        name: &'static str,
        meaning: &'static str,
        value: bool,
        words: [&'static str; 2],
    ) -> Self {
        Self::choice(name, meaning, value.into(), 1, &words)
    }

    pub(crate) fn switch(name: &'static str, meaning: &'static str, is_on: bool) -> Self {
        Self::flag(name, meaning, is_on, ["off", "on"])
    }

    pub(crate) fn address(
        name: &'static str,
        meaning: &'static str,
        value: u8,
        bits: u8,
        address: u16,
    ) -> Self {
        Self { reading: Reading::Address(address), ..Self::new(name, meaning, value, bits) }
    }
}

/// What its value means: `Cursor: off`.
impl core::fmt::Display for Register {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self.meaning)?;
        match self.reading {
            Reading::Raw => Ok(()),
            Reading::Count => write!(f, ": {}", self.value),
            Reading::Word(word) => write!(f, ": {word}"),
            Reading::Address(address) => write!(f, " {address:04X}h"),
        }
    }
}

/// One of a module's RAMs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory<'a> {
    /// The datasheet's name, as `DDRAM`.
    pub name: &'static str,
    /// Its contents. A [`Cell`] is an index into them.
    pub bytes: &'a [u8],
    /// How many bytes make a natural row: a line, a glyph or a page.
    pub row_length: usize,
    /// How far the address moves from one row to the next. Paged RAM has 0x100, so that the page
    /// is the high byte and the column the low one.
    pub row_stride: usize,
    /// The index that the next access goes to, if the pointer is in this RAM.
    pub pointer: Option<usize>,
}

impl Memory<'_> {
    /// The address of the byte at `index`.
    pub fn address(&self, index: usize) -> usize {
        index / self.row_length * self.row_stride + index % self.row_length
    }
}

/// One byte of a module's RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// The RAM's position in [`Module::memories`](crate::Module::memories).
    pub memory: u8,
    /// The index into that RAM's bytes.
    pub index: u16,
}

impl Cell {
    pub(crate) fn new(memory: usize, index: usize) -> Self {
        Self { memory: memory as u8, index: index as u16 }
    }
}

/// A byte of RAM that has a say in a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DotSource {
    /// The byte.
    pub cell: Cell,
    /// The bit that is the dot; `None` for a character code or an attribute.
    pub bit: Option<u8>,
}
