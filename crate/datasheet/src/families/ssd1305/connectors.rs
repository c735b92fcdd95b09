//! The connectors of OLED modules, from pin 1 up.

use crate::catalogue::connectors::*;
use crate::{Bus, Config, Line};

pub(crate) const fn connector(config: &Config) -> &'static [Terminal] {
    match config.bus {
        _ if config.model.part_number.is_some() => WEG012864C,
        Bus::I2c => BREAKOUT_I2C,
        Bus::Spi if config.three_wire => BREAKOUT_SPI3,
        Bus::Spi => BREAKOUT_SPI,
        _ => BREAKOUT_PARALLEL,
    }
}

const OLED_DC: Terminal = wire("DC", Line::REGISTER, "1 data, 0 command or status");
const OLED_RES: Terminal = wire("RES", Line::RESET, "Reset, active low");
const OLED_CS: Terminal = wire("CS", Line::SELECT, "Chip select, active low");
const OLED_E: Terminal =
    wire("E/RD", Line::ENABLE, "6800: strobe, active high. 8080: read strobe, active low");
const OLED_RW: Terminal =
    wire("RW/WR", Line::WRITE, "6800: 1 reads, 0 writes. 8080: write strobe, active low");

#[rustfmt::skip]
const WEG012864C: &[Terminal] = &[
    wire("VCC", Line::VCC, "Panel supply; it must float when off"),
    other("VCOMH", "A capacitor to VSS"),
    other("IREF", "A resistor to VSS sets the reference current"),
    data("D7", 7), data("D6", 6), data("D5", 5), data("D4", 4), data("D3", 3),
    wire("D2", Line::data(2), "Data bus; on I2C, SDA out (join it to D1)"),
    wire("D1", Line::SERIAL, "Data bus; SDIN on SPI, SDA on I2C"),
    wire("D0", Line::CLOCK, "Data bus; SCLK on SPI, SCL on I2C"),
    OLED_E, OLED_RW, OLED_DC, OLED_RES, OLED_CS,
    other("BS2", "Bus select: 1 for 8080 and 6800, 0 for SPI and I2C"),
    other("BS1", "Bus select: 1 for 8080 and I2C, 0 for 6800 and SPI"),
    VDD, NC, VSS, VSS,
];

const BREAKOUT_I2C: &[Terminal] = &[GND, BOARD_SUPPLY, SCL, SDA];

#[rustfmt::skip]
const BREAKOUT_SPI: &[Terminal] = &[
    GND, BOARD_SUPPLY,
    wire("SCLK", Line::CLOCK, "SPI clock"), wire("SDIN", Line::SERIAL, "SPI data"),
    OLED_RES, OLED_DC, OLED_CS,
];

#[rustfmt::skip]
const BREAKOUT_SPI3: &[Terminal] = &[
    GND, BOARD_SUPPLY,
    wire("SCLK", Line::CLOCK, "SPI clock"), wire("SDIN", Line::SERIAL, "SPI data: the D/C bit, then D7 to D0"),
    OLED_RES, other("DC", "Unused on 3-wire SPI: tie it to GND"), OLED_CS,
];

#[rustfmt::skip]
const BREAKOUT_PARALLEL: &[Terminal] = &[
    GND, BOARD_SUPPLY, OLED_CS, OLED_RES, OLED_DC, OLED_RW, OLED_E,
    data("D0", 0), data("D1", 1), data("D2", 2), data("D3", 3),
    data("D4", 4), data("D5", 5), data("D6", 6), data("D7", 7),
];
