//! The RAiO RA6963 and the Toshiba T6963C.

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
use facts::{layout, status};

pub(super) const DESCRIPTION: Description = Description {
    data_pins: &DB,
    supplies: &[VDD],
    static_lines: Line::RESET.mask() | FS.line().mask(),
    data_level: false,
    selects: Selects::Framing,
    takes_nibbles: false,
    i2c_addresses: [0x3C, 0x3D],
    status: Status {
        ready_mask: status::READY,
        ready: status::READY,
        must_be_read: true,
        changing: 0xCF,
        address_mask: 0,
        flags: &[
            StatusBits::new(status::READY, "ready", "busy"),
            StatusBits::new(status::AUTO_READ_READY, " for auto read", ""),
            StatusBits::new(status::AUTO_WRITE_READY, " for auto write", ""),
            StatusBits::new(status::FAILED, ", peek or copy failed", ""),
        ],
    },
    operands: Operands::Before,
    layout: Layout::Rows,
    addressing: Addressing::Pointer {
        set: 0x24,
        stream: [0xB0, 0xB2],
        stores: &[0xC0, 0xC2, 0xC4, 0xC6],
        graphics: layout::GRAPHIC_HOME,
        glyphs: (layout::GLYPH_OFFSET as u16) << 11 | 0x80 << 3,
    },
};

pub(super) const fn control_pins(_: &Config) -> &'static [AnyPin] {
    &[WR, RD, CE, CD, RESET, FS]
}
