//! What is known of one controller, as against its whole family.

use crate::{Controller, Hertz, Setting, rom::Rom};
use core::fmt;

/// A controller's row.
#[derive(Debug)]
#[non_exhaustive]
pub struct Facts {
    /// The part's name, in capitals.
    pub name: &'static str,
    /// The oscillator of a typical part.
    pub typical_clock: Hertz,
    /// The slowest oscillator that a part within its datasheet may have.
    pub slowest_clock: Hertz,
    /// The controllers that fit the same modules, this one included.
    pub alternatives: &'static [Controller],
    /// The character ROMs that it is made with.
    pub roms: &'static [Rom],
    /// Which of the settings `offset`, `cs`, `ram` and `vdd` it has.
    pub settings: &'static [Setting],
    /// Its instruction table, in parts.
    pub instructions: &'static [&'static [InstructionRow]],
    /// The columns of its RAM, where that is paged; otherwise 0.
    pub ram_columns: u8,
    /// Whether it has 3-wire SPI.
    pub has_three_wire_spi: bool,
    /// Whether it sends its RAM over its own I2C bus.
    pub sends_ram_over_i2c: bool,
    /// Whether common libraries run its SPI clock at twice the limit, and it copes.
    pub tolerates_double_spi_speed: bool,
    /// Whether it makes its own panel supply, so that its boards have no VCC from outside.
    pub has_charge_pump: bool,
    /// The opcode that changes ROMs, and the ROM for each operand; `None` is the fitted one.
    pub font_select: Option<(u8, [Option<Rom>; 4])>,
}

impl Facts {
    /// A row to start from: a controller that has none of the options.
    pub(crate) const BARE: Self = Self {
        name: "",
        typical_clock: Hertz(0),
        slowest_clock: Hertz(0),
        alternatives: &[],
        roms: &[],
        settings: &[],
        instructions: &[],
        ram_columns: 0,
        has_three_wire_spi: false,
        sends_ram_over_i2c: false,
        tolerates_double_spi_speed: false,
        has_charge_pump: false,
        font_select: None,
    };
}

/// One row of a datasheet's instruction table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionRow {
    /// The first of its opcodes.
    pub first: u8,
    /// The last of its opcodes.
    pub last: u8,
    /// The opcode's bits, as the datasheet draws them.
    pub bits: &'static str,
    /// How many operand bytes it takes.
    pub operands: u8,
    /// The datasheet's name.
    pub name: &'static str,
    /// What it does.
    pub effect: &'static str,
}

impl InstructionRow {
    pub(crate) const fn new(
        codes: core::ops::RangeInclusive<u8>,
        bits: &'static str,
        operands: u8,
        name: &'static str,
        effect: &'static str,
    ) -> Self {
        Self { first: *codes.start(), last: *codes.end(), bits, operands, name, effect }
    }
}

impl Controller {
    /// The most operands that any instruction takes.
    pub const MOST_OPERANDS: usize = 7;

    /// The part's name, in capitals.
    pub const fn name(self) -> &'static str {
        self.facts().name
    }

    /// The slowest oscillator that a part within its datasheet may have.
    pub const fn slowest_clock(self) -> Hertz {
        self.facts().slowest_clock
    }

    /// Its instruction table.
    pub fn instructions(self) -> impl Iterator<Item = &'static InstructionRow> {
        self.facts().instructions.iter().copied().flatten()
    }

    /// The row of its instruction table that holds `opcode`, if the code is defined.
    pub const fn instruction(self, opcode: u8) -> Option<&'static InstructionRow> {
        const_for!(part in self.facts().instructions => {
            const_for!(row in part => {
                if row.first <= opcode && opcode <= row.last {
                    return Some(row);
                }
            });
        });
        None
    }

    /// How many operands go with `opcode`.
    pub const fn operands(self, opcode: u8) -> u8 {
        match self.instruction(opcode) {
            Some(row) => row.operands,
            None => 0,
        }
    }
}

impl fmt::Display for Controller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
