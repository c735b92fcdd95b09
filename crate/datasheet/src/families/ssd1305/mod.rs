//! The OLED controllers: the Solomon SSD1305, SSD1306 and SSD1309, and the Sino Wealth SH1106.

mod connectors;
pub mod facts;
mod instruction_tables;
mod models;

pub(super) use connectors::connector;
pub(super) use models::MODELS;

pub use models::needs_internal_iref;

use crate::{
    Addressing, AnyPin, AnyPin::*, Bus, Config, Description, Layout, Line, Operands, Selects,
    Status, StatusBits,
};

pub(super) const DESCRIPTION: Description = Description {
    data_pins: &[D0, D1, D2, D3, D4, D5, D6, D7],
    supplies: &[VDD, VCC],
    static_lines: Line::RESET.mask(),
    data_level: true,
    selects: Selects::Framing,
    takes_nibbles: false,
    i2c_addresses: [0x3C, 0x3D],
    status: Status {
        ready_mask: 0,
        ready: 0,
        must_be_read: false,
        changing: 0xC0,
        address_mask: 0,
        flags: &[
            StatusBits::new(0x80, "busy, ", ""),
            StatusBits::new(0x40, "display off", "display on"),
        ],
    },
    operands: Operands::After,
    layout: Layout::Pages,
    addressing: Addressing::Paged { page: 0xB0, column: 0x00, high_column: Some(0x10) },
};

pub(super) const fn control_pins(config: &Config) -> &'static [AnyPin] {
    match config.bus {
        Bus::Intel => &[CS, DC, RES, RD, WR],
        Bus::Spi if config.three_wire => &[CS, RES, SCLK, SDIN],
        Bus::Spi => &[CS, DC, RES, SCLK, SDIN],
        Bus::I2c => &[CS, DC, RES, SCL, SDA],
        Bus::Motorola | Bus::MotorolaNibbles => &[CS, DC, RES, E, RW],
    }
}
