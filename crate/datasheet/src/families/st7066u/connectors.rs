//! The connectors of character modules, from pin 1 up.

use crate::catalogue::connectors::*;
use crate::{Bus, Config, Line};

pub(crate) const fn connector(config: &Config) -> &'static [Terminal] {
    match (config.bus, config.chips()) {
        (Bus::I2c, _) => BACKPACK,
        (_, [_]) => ONE_CHIP,
        _ => TWO_CHIPS,
    }
}

const RS: Terminal = wire("RS", Line::REGISTER, "1 data, 0 instruction or status");

#[rustfmt::skip]
const ONE_CHIP: &[Terminal] = &[
    VSS, VDD, VO,
    RS, RW, E,
    data("DB0", 0), data("DB1", 1), data("DB2", 2), data("DB3", 3),
    data("DB4", 4), data("DB5", 5), data("DB6", 6), data("DB7", 7),
    ANODE, CATHODE,
];

const BACKPACK: &[Terminal] = &[GND, BOARD_SUPPLY, SDA, SCL];

#[rustfmt::skip]
const TWO_CHIPS: &[Terminal] = &[
    data("DB7", 7), data("DB6", 6), data("DB5", 5), data("DB4", 4),
    data("DB3", 3), data("DB2", 2), data("DB1", 1), data("DB0", 0),
    wire("E", Line::ENABLE, "Strobe of rows 1 and 2, often marked E1"), RW, RS, VO, VSS, VDD,
    wire("E2", Line::EXTRA, "Strobe of rows 3 and 4"), NC, ANODE, CATHODE,
];
