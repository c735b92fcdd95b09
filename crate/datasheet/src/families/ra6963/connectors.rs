//! The connector that RA6963 and T6963C modules share, from pin 1 up.

use crate::catalogue::connectors::*;
use crate::{Config, Line};

pub(crate) const fn connector(_: &Config) -> &'static [Terminal] {
    CONNECTOR
}

#[rustfmt::skip]
const CONNECTOR: &[Terminal] = &[
    other("FGND", "Frame ground"), GND, VDD, VO,
    wire("WR", Line::WRITE, "Write strobe, active low; a write is latched as it rises"),
    wire("RD", Line::ENABLE, "Read strobe, active low"),
    wire("CE", Line::SELECT, "Chip enable, active low"),
    wire("CD", Line::REGISTER, "1 command or status, 0 data"), NC,
    wire("RESET", Line::RESET, "Reset, active low"),
    data("DB0", 0), data("DB1", 1), data("DB2", 2), data("DB3", 3),
    data("DB4", 4), data("DB5", 5), data("DB6", 6), data("DB7", 7),
    wire("FS", Line::EXTRA, "Cell size: 1 is 6x8, 0 is 8x8"),
    other("VEE", "Negative supply, an output for the contrast potentiometer"), ANODE, CATHODE,
];
