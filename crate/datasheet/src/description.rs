//! What a family says of itself, so that no other code has to ask which family it is.

use crate::catalogue::Look;
use crate::{AnyPin, Config};

/// What the controllers of one family have in common. Get it from [`Config::description`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Description {
    /// The names of the parallel data lines, from bit 0 up.
    pub data_pins: &'static [AnyPin; 8],
    /// The supplies that are pins under `power manual`.
    pub supplies: &'static [AnyPin],
    /// The mask of the lines that rarely move and are no part of the bus, the supplies apart.
    pub static_lines: u16,
    /// The level of the register select line for data, as against commands.
    pub data_level: bool,
    /// How a chip knows that a transfer is meant for it.
    pub selects: Selects,
    /// Whether the controller has a 4-bit mode. On I2C it is then behind a backpack.
    pub takes_nibbles: bool,
    /// The usual I2C addresses, the default first.
    pub i2c_addresses: [u8; 2],
    /// What the status word says.
    pub status: Status,
    /// Where an instruction's operands go.
    pub operands: Operands,
    /// How bytes of RAM become dots.
    pub layout: Layout,
    /// The instructions that move the address in RAM.
    pub addressing: Addressing,
}

/// How a chip knows that a transfer is meant for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selects {
    /// There is no chip select: each chip has a strobe of its own.
    ByStrobe,
    /// One chip select, active low, which frames each transfer and may itself be what pulses.
    Framing,
    /// A select for each chip, steady around the strobe like the register select.
    EachChip,
}

/// What a status word says.
#[derive(Debug)]
#[non_exhaustive]
pub struct Status {
    /// The bits that tell whether the controller is ready; 0 if it is never busy.
    pub ready_mask: u8,
    /// Their values when it is.
    pub ready: u8,
    /// Whether the datasheet wants it read before every transfer, however long the host has waited.
    pub must_be_read: bool,
    /// The bits that can change while they are being read.
    pub changing: u8,
    /// The bits that hold the address counter.
    pub address_mask: u8,
    /// The flags, in the order in which a label gives them.
    pub flags: &'static [StatusBits],
}

/// Some bits of a status word, in words that follow on from those before.
#[derive(Debug)]
#[non_exhaustive]
pub struct StatusBits {
    /// The bits.
    pub mask: u8,
    /// What to say if any of them is 1.
    pub set: &'static str,
    /// What to say if none is.
    pub clear: &'static str,
}

impl StatusBits {
    pub(crate) const fn new(mask: u8, set: &'static str, clear: &'static str) -> Self {
        Self { mask, set, clear }
    }
}

/// Where an instruction's operands go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operands {
    /// In the opcode's own bits.
    None,
    /// Before the opcode, as data.
    Before,
    /// After the opcode, as commands.
    After,
}

/// How bytes of RAM become dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A byte is a character's code. Each chip has two RAMs: one of codes, then one of glyphs.
    Cells,
    /// A byte is a column of eight dots, with bit 0 on top.
    Pages,
    /// A byte is a row of eight dots, with bit 7 on the left, under a layer of text.
    Rows,
}

/// The instructions that move the address in RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Addressing {
    /// The address is added to an opcode.
    Counter {
        /// The opcode for the RAM of codes.
        text: u8,
        /// The opcode for the RAM of glyphs.
        glyphs: u8,
    },
    /// The page and the column are each added to an opcode.
    Paged {
        /// The opcode for the page.
        page: u8,
        /// The opcode for the column, or for its low nibble.
        column: u8,
        /// The opcode for the column's high nibble, where that is apart.
        high_column: Option<u8>,
    },
    /// A 16-bit pointer is given as operands.
    Pointer {
        /// The opcode that sets it.
        set: u8,
        /// The opcodes that begin and end a run of data bytes.
        stream: [u8; 2],
        /// The opcodes that store their operand.
        stores: &'static [u8],
        /// Where `init` puts the graphics.
        graphics: u16,
        /// Where `init` puts the first glyph in RAM, whose code is 80h.
        glyphs: u16,
    },
}

impl Config {
    /// Whether the module shows text from a character ROM.
    pub const fn has_text(&self) -> bool {
        self.model.rom.is_some()
    }

    /// Whether a dot that is on gives light, as an OLED's does.
    pub const fn emits_light(&self) -> bool {
        matches!(self.model.look, Look::Oled { .. })
    }

    /// How many busy flags the module has: one for each chip, unless it is never busy.
    pub const fn busy_flags(&self) -> usize {
        if self.description().status.ready_mask == 0 { 0 } else { self.chips().len() }
    }

    /// Whether an I2C backpack sits between the host and the controller.
    pub const fn has_backpack(&self) -> bool {
        self.description().takes_nibbles && matches!(self.bus, crate::Bus::I2c)
    }

    /// The level of the register select line (RS, DI, CD, DC) for data, as against commands.
    pub const fn data_level(&self) -> bool {
        self.description().data_level
    }
}
