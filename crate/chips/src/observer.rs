//! What a module tells whoever is watching it.

use crate::{Cell, Config, Finding, Interval, Layout, Nanos};

/// Receives a module's reports as they happen. `()` ignores them all.
pub trait Observer {
    /// Whether [`Observer::measured`] is wanted for every check. If not, checks that are sure to
    /// pass are not made one by one.
    const MEASURES: bool = false;

    /// A rule was broken, or something looks like a mistake.
    fn finding(&mut self, _finding: Finding) {}

    /// A byte crossed the bus.
    fn transfer(&mut self, _transfer: Transfer) {}

    /// A transfer that ended at `at` wrote a byte of RAM.
    fn stored(&mut self, _at: Nanos, _cell: Cell) {}

    /// An interval was checked against its limit, whatever the result.
    fn measured(&mut self, _measurement: Measurement) {}
}

impl Observer for () {}

/// An interval as it was on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measurement {
    /// What was measured. [`Config::limit`](crate::Config::limit) has its figure.
    pub interval: Interval,
    /// Its start.
    pub from: Nanos,
    /// Its end.
    pub to: Nanos,
    /// The mask of the lines that it is about: those that changed, or else the strobe.
    pub lines: u16,
    /// Whether it certainly broke the limit.
    pub breached: bool,
}

/// What a transfer was to the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The opcode of an instruction.
    Command,
    /// An operand: see [`Operands`](crate::Operands).
    Operand,
    /// A write to RAM.
    Data,
    /// A read of the status.
    Status,
    /// A read of RAM.
    Read,
    /// An I2C address byte.
    Address,
    /// An I2C control byte, which says whether commands or data follow.
    Control,
    /// A write to the port of an I2C backpack.
    PortWrite,
    /// A read of the port of an I2C backpack.
    PortRead,
}

impl Kind {
    /// Whether the module sent the byte.
    pub const fn is_read(self) -> bool {
        matches!(self, Self::Status | Self::Read | Self::PortRead)
    }

    /// Whether the byte only serves to carry others over I2C.
    pub const fn is_framing(self) -> bool {
        matches!(self, Self::Address | Self::Control | Self::PortWrite | Self::PortRead)
    }
}

/// What became of a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fate {
    /// The module acted on it.
    Taken,
    /// Lost: the controller was busy.
    Busy,
    /// Lost: it broke a bus limit, in the worst corner.
    Spoiled,
    /// Lost: the controller was in reset, not addressed, or in a state that refuses it.
    Ignored,
}

/// One byte on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// The start of its first strobe or clock pulse.
    pub start: Nanos,
    /// The edge that latched it.
    pub end: Nanos,
    /// What it was.
    pub kind: Kind,
    /// The byte. A lone nibble is in the high half.
    pub byte: u8,
    /// What became of it.
    pub fate: Fate,
    /// The chips that it reached: bit n for the nth of [`Config::chips`].
    pub chips: u8,
    /// Whether it was one nibble of a 4-bit bus, dropped before it made a byte.
    pub half: bool,
    /// For a read or write of RAM, which RAM: its position in [`Module::memories`](crate::Module::memories).
    pub memory: u8,
    /// For a read or write of RAM, the address; on paged RAM, the page and the column as the high and low byte.
    pub address: u16,
}

impl Transfer {
    pub(crate) const fn new(start: Nanos, end: Nanos, kind: Kind, byte: u8) -> Self {
        Self {
            start,
            end,
            kind,
            byte,
            fate: Fate::Taken,
            chips: 1,
            half: false,
            memory: 0,
            address: 0,
        }
    }

    /// For a read or write of RAM: whether it is of a character module's glyphs.
    pub fn is_of_glyphs(&self, config: &Config) -> bool {
        config.description().layout == Layout::Cells && self.memory % 2 == 1
    }

    /// For a read or write of RAM: whether the byte is the code in a character cell.
    pub fn is_of_text(&self, config: &Config) -> bool {
        config.description().layout == Layout::Cells && !self.is_of_glyphs(config)
    }

    /// Whether the module did not act on it.
    pub fn is_lost(&self) -> bool {
        self.fate != Fate::Taken
    }
}
