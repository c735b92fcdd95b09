//! Instructions in words, for waveform labels, editor hints and the reference pages.

use crate::{Controller, InstructionRow, Operands, each_family};
use core::fmt;

/// An opcode with its operands. It prints as what it does: `Set DDRAM address 40`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    controller: Controller,
    opcode: u8,
    operands: [u8; Controller::MOST_OPERANDS],
    count: usize,
}

impl Label {
    /// The operands are in bus order. Of too many, those nearest to the opcode count.
    pub fn new(controller: Controller, opcode: u8, given: &[u8]) -> Self {
        let wanted = controller.operands(opcode).into();
        let given = match controller.family().description().operands {
            Operands::Before => &given[given.len().saturating_sub(wanted)..],
            _ => &given[..given.len().min(wanted)],
        };
        let mut operands = [0; _];
        operands[..given.len()].copy_from_slice(given);
        Self { controller, opcode, operands, count: given.len() }
    }

    /// The opcode.
    pub fn opcode(&self) -> u8 {
        self.opcode
    }

    /// The instruction's row, unless the opcode is undefined.
    pub(crate) fn row(&self) -> Option<&'static InstructionRow> {
        self.controller.instruction(self.opcode)
    }

    /// Whether it has all of its operands.
    pub fn is_complete(&self) -> bool {
        self.row().is_none_or(|row| usize::from(row.operands) == self.count)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { controller, opcode, operands, .. } = *self;
        let Some(row) = self.row() else { return write!(f, "Undefined instruction {opcode:02X}") };
        f.write_str(row.name)?;
        if !self.is_complete() {
            return Ok(());
        }
        each_family::write_details(controller, opcode, &operands[..self.count], f)
    }
}
