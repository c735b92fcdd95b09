//! What the datasheets say: time, pins, limits, and each family's description of itself.
//!
//! The driver and the emulator both read this crate, and it depends on neither. Whatever a driver
//! needs is a `const fn`, so firmware can work its figures out at compile time and link no table.
//!
//! ```
//! use busyflag_datasheet::{Config, Interval, Nanos};
//!
//! const CONFIG: Config = Config::constant(&[("module", "lcd1602"), ("bus", "6800-4bit")]);
//! const PULSE: Nanos = CONFIG.limit_time(Interval::WriteWidth);
//! assert_eq!(PULSE, Nanos(230));
//! ```

#![no_std]

/// `for item in slice`, which a `const fn` cannot say.
macro_rules! const_for {
    ($item:pat in $slice:expr => $body:block) => {
        let mut rest: &[_] = $slice;
        while let [$item, later @ ..] = rest {
            rest = later;
            $body
        }
    };
}

mod backpack;
pub mod catalogue;
mod config;
mod controller;
mod description;
pub mod families;
mod limit;
mod pin_names;
mod pins;
pub mod rom;
mod time;

pub use backpack::Backpack;
pub use config::{
    Bus, Choice, Config, ConfigError, Corner, Feature, Half, Power, Setting, SettingError, Start,
};
pub use controller::{Facts, InstructionRow};
pub use description::{Addressing, Description, Layout, Operands, Selects, Status, StatusBits};
pub use families::{Controller, Family};
pub use limit::{Interval, Limit};
pub use pin_names::{AnyPin, Pin};
pub use pins::{Level, Line, Pins};
pub use time::{Hertz, Nanos};
