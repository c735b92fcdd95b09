//! The Samsung KS0108B, of which a module has one for every 64 columns.

mod connectors;
pub mod facts;
mod models;

pub(super) use connectors::connector;
pub(super) use models::MODELS;

use crate::catalogue::connectors::DB;
use crate::{
    Addressing, AnyPin, AnyPin::*, Config, Description, Layout, Line, Operands, Selects, Status,
    StatusBits,
};

pub(super) const DESCRIPTION: Description = Description {
    data_pins: &DB,
    supplies: &[VDD],
    static_lines: Line::RESET.mask(),
    data_level: true,
    selects: Selects::EachChip,
    takes_nibbles: false,
    i2c_addresses: [0x3C, 0x3D],
    status: Status {
        // BUSY and RESET.
        ready_mask: 0x90,
        ready: 0x00,
        must_be_read: false,
        changing: 0xB0,
        address_mask: 0,
        flags: &[
            StatusBits::new(0x80, "busy", "ready"),
            StatusBits::new(0x20, ", off", ", on"),
            StatusBits::new(0x10, ", in reset", ""),
        ],
    },
    operands: Operands::None,
    layout: Layout::Pages,
    addressing: Addressing::Paged { page: 0xB8, column: 0x40, high_column: None },
};

pub(super) const fn control_pins(config: &Config) -> &'static [AnyPin] {
    match config.chips() {
        [_, _] => &[DI, RW, E, CS1, CS2, RST],
        _ => &[DI, RW, E, CS1, CS2, CS3, RST],
    }
}
