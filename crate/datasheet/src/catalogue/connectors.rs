//! The pins of connectors, and those that several families share.

use crate::{AnyPin, Line};

/// One pin of a module's connector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terminal {
    /// The label on the board.
    pub label: &'static str,
    /// The simulated wire, unless the pin is analogue, a strap or unused.
    pub line: Option<Line>,
    /// What it is for.
    pub role: &'static str,
}

pub const fn wire(label: &'static str, line: Line, role: &'static str) -> Terminal {
    Terminal { label, line: Some(line), role }
}

pub const fn other(label: &'static str, role: &'static str) -> Terminal {
    Terminal { label, line: None, role }
}

pub const fn data(label: &'static str, bit: u8) -> Terminal {
    wire(label, Line::data(bit), "Data bus")
}

pub const VSS: Terminal = other("VSS", "Ground");
pub const GND: Terminal = other("GND", "Ground");
pub const VDD: Terminal = wire("VDD", Line::VDD, "Logic supply");
pub const VO: Terminal = other("VO", "Contrast voltage");
pub const RW: Terminal = wire("RW", Line::WRITE, "1 reads, 0 writes");
pub const E: Terminal = wire("E", Line::ENABLE, "Strobe; a write is latched as it falls");
pub const ANODE: Terminal = other("A", "Backlight +");
pub const CATHODE: Terminal = other("K", "Backlight −");
pub const NC: Terminal = other("NC", "Not connected");
pub const BOARD_SUPPLY: Terminal = wire("VCC", Line::VDD, "Supply of the board");
pub const SCL: Terminal = wire("SCL", Line::CLOCK, "I2C clock");
pub const SDA: Terminal = wire("SDA", Line::SERIAL, "I2C data");

/// The names that LCD modules give their data lines.
pub const DB: [AnyPin; 8] = {
    use AnyPin::*;
    [DB0, DB1, DB2, DB3, DB4, DB5, DB6, DB7]
};
