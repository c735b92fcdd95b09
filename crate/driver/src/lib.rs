//! The driver that scripts call, in the playground, under `cargo test` and on a microcontroller.
//!
//! An [`Lcd`] knows each controller's start-up and pacing, and lowers every call to a few [`Op`]s.
//! A [`Port`] carries them out: on simulated pins, through a serial adapter, or on a board's own
//! pins and buses ([`hal`]).
//!
//! A [`Config`] chooses the module at run time. Firmware names its one module with [`module!`]
//! instead, and then links nothing of the others.

#![no_std]

mod error;
pub mod hal;
mod i2c;
mod lcd;
mod lend;
mod module;
mod op;
mod pacer;
pub mod parts;
mod pin_port;
mod plan;
mod protocol;
mod spin;
mod tables;
mod three_wire;

pub use busyflag_datasheet::catalogue::{self, Look, Model};
pub use busyflag_datasheet::rom::Rom;
pub use busyflag_datasheet::{
    Addressing, AnyPin, Backpack, Bus, Choice, Config, ConfigError, Controller, Corner,
    Description, Facts, Family, Feature, Half, Hertz, InstructionRow, Interval, Layout, Level,
    Limit, Line, Nanos, Operands, Pin, Pins, Power, Selects, Setting, SettingError, Start, Status,
    StatusBits,
};
pub use error::Error;
pub use lcd::Lcd;
pub use lend::Lent;
pub use module::{AnyModule, Module};
pub use op::{Op, Port, Register};
pub use pacer::Pace;
pub use pin_port::{PinPort, Wires};

// For `module!` and Busyflag's other crates alone.
#[doc(hidden)]
pub use {
    i2c::{I2cBus, I2cFraming},
    op::poll_by_reading,
    pin_port::pulse_edge_by_edge,
    plan::Plan,
    tables::{Alphabet, Font, OperandCounts, Table},
    three_wire::pack_three_wire,
};

/// All that a script needs in scope.
pub mod prelude {
    pub use crate::{Half, Lcd, Pace, Pin};
    pub use core::fmt::Write;
}

/// The crate as a script sees it: its `Lcd` is `Sized`, and so can be passed as `impl Write`.
#[doc(hidden)]
pub mod script {
    pub use crate::*;

    pub type Lcd = crate::Lcd<Lent>;
    pub type Lender<'a> = crate::Lcd<dyn Port + 'a>;

    pub fn run(lcd: &mut Lender, script: impl FnOnce(&mut Lcd)) {
        lcd.lend(script);
    }

    pub mod prelude {
        pub use super::Lcd;
        pub use crate::prelude::*;
    }
}
