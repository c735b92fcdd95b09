//! The character controllers: the Sitronix ST7066U and the Hitachi HD44780U.

mod connectors;
pub mod facts;
mod models;

pub(super) use connectors::connector;
pub(super) use models::MODELS;

use crate::catalogue::connectors::DB;
use crate::{
    Addressing, AnyPin, AnyPin::*, Bus, Config, Description, Layout, Operands, Selects, Status,
    StatusBits,
};

pub(super) const DESCRIPTION: Description = Description {
    data_pins: &DB,
    supplies: &[VDD],
    static_lines: 0,
    data_level: true,
    selects: Selects::ByStrobe,
    takes_nibbles: true,
    i2c_addresses: [0x27, 0x3F],
    status: Status {
        ready_mask: 0x80,
        ready: 0x00,
        must_be_read: false,
        changing: 0xFF,
        address_mask: 0x7F,
        flags: &[StatusBits::new(0x80, "busy", "ready")],
    },
    operands: Operands::None,
    layout: Layout::Cells,
    addressing: Addressing::Counter { text: 0x80, glyphs: 0x40 },
};

pub(super) const fn control_pins(config: &Config) -> &'static [AnyPin] {
    match (config.bus, config.chips()) {
        (Bus::I2c, _) => &[SCL, SDA],
        (_, [_]) => &[RS, RW, E],
        _ => &[RS, RW, E, E2],
    }
}
