//! The connectors of KS0108 modules, from pin 1 up.

use crate::catalogue::connectors::*;
use crate::{Config, Line};

pub(crate) const fn connector(config: &Config) -> &'static [Terminal] {
    if config.chips().len() == 2 { WG12864E } else { THREE_CHIPS }
}

#[rustfmt::skip]
const WG12864E: &[Terminal] = &[
    VSS, VDD, VO,
    wire("DI", Line::REGISTER, "1 data, 0 instruction or status"), RW, E,
    data("DB0", 0), data("DB1", 1), data("DB2", 2), data("DB3", 3),
    data("DB4", 4), data("DB5", 5), data("DB6", 6), data("DB7", 7),
    wire("CS1", Line::SELECT, "Selects the left half"),
    wire("CS2", Line::EXTRA, "Selects the right half"),
    wire("RST", Line::RESET, "Reset, active low"),
    other("VEE", "Supply for the contrast potentiometer"),
    other("BL+", "Switches the EL backlight"),
    other("BL−", "Not connected"),
];

#[rustfmt::skip]
const THREE_CHIPS: &[Terminal] = &[
    VSS, VDD, VO,
    wire("DI", Line::REGISTER, "1 data, 0 instruction or status"), RW, E,
    data("DB0", 0), data("DB1", 1), data("DB2", 2), data("DB3", 3),
    data("DB4", 4), data("DB5", 5), data("DB6", 6), data("DB7", 7),
    wire("CS1", Line::SELECT, "Selects the left third"),
    wire("RST", Line::RESET, "Reset, active low"),
    wire("CS2", Line::EXTRA, "Selects the middle third"),
    wire("CS3", Line::THIRD_SELECT, "Selects the right third"),
    other("VEE", "Supply for the contrast potentiometer"), ANODE,
];
