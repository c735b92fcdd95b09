//! A module with its settings: everything that fixes how a run behaves.

mod check;
mod error;
mod resolve;
mod settings;
mod wiring;

pub use check::ConfigError;
pub use error::SettingError;
pub use settings::{Choice, Setting};
pub use wiring::{Feature, Half};

use crate::catalogue::{Glass, Look, MODELS, Model, SpecialCode};
use crate::{Backpack, Controller, Family, Hertz, rom, rom::Rom};
use core::fmt;

/// How the host is wired to the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bus {
    /// `6800`: eight data lines, a direction line and one strobe.
    Motorola,
    /// `6800-4bit`: the same on DB7 to DB4 alone.
    MotorolaNibbles,
    /// `8080`: eight data lines, a read strobe and a write strobe.
    Intel,
    /// `spi`, which is write only; with [`Config::three_wire`], `spi3`.
    Spi,
    /// `i2c`; on a character module, through a PCF8574 backpack.
    I2c,
}

impl Bus {
    /// The value of the `bus` setting.
    pub const fn name(self) -> &'static str {
        ["6800", "6800-4bit", "8080", "spi", "i2c"][self as usize]
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How forgiving the simulated part is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Corner {
    /// A breach of a bus limit is reported, but its byte is latched.
    Typical,
    /// The slowest legal oscillator, and every breach loses its byte.
    Worst,
}

/// Who switches the supplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Power {
    /// They are up from time 0.
    Auto,
    /// `VDD` and `VCC` are pins, and their order is checked.
    Manual,
}

/// The state of the module at time 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Power has just come on.
    Cold,
    /// The power-on reset is long over.
    Powered,
    /// As after `init`.
    Ready,
}

/// A module with its settings. Make one with [`Config::resolve`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Config {
    /// The module's row in the catalogue.
    pub model: &'static Model,
    /// Its colours.
    pub look: Look,
    /// Its controller: the `chip` setting.
    pub controller: Controller,
    /// How it is wired.
    pub bus: Bus,
    /// How forgiving it is.
    pub corner: Corner,
    /// The controller's oscillator.
    pub clock: Hertz,
    /// The character ROM, where there is one.
    pub rom: Option<Rom>,
    /// On an OLED, the first RAM column on the glass when the picture is upright.
    pub offset: u8,
    /// The 7-bit I2C address.
    pub address: u8,
    /// Who switches the supplies.
    pub power: Power,
    /// The state at time 0.
    pub start: Start,
    /// Whether a KS0108 module's chip selects are active low: `cs low`.
    pub selects_low: bool,
    /// The size of an RA6963's RAM, in bytes.
    pub ram: u16,
    /// Whether an HD44780U runs below 4.5 V, where its bus is slower: `vdd 3.3V`.
    pub low_voltage: bool,
    /// Whether SPI has no DC wire, and sends that bit before each byte: `bus spi3`.
    pub three_wire: bool,
    /// How an I2C backpack is wired to the controller.
    pub backpack: Backpack,
    /// The end of the part number, if the module was named by one.
    pub(crate) special_code: Option<SpecialCode>,
}

impl Default for Config {
    /// The first module of the catalogue, as it comes.
    fn default() -> Self {
        Self::of(&MODELS[0])
    }
}

impl Config {
    /// A module as it comes.
    pub const fn of(model: &'static Model) -> Self {
        Self {
            model,
            look: model.look,
            controller: model.controller,
            bus: model.buses[0],
            corner: Corner::Typical,
            clock: model.controller.facts().typical_clock,
            rom: model.rom,
            offset: match model.glass {
                Glass::Matrix { offset, .. } => offset,
                Glass::Cells(_) => 0,
            },
            address: model.controller.family().description().i2c_addresses[0],
            power: Power::Auto,
            start: Start::Cold,
            selects_low: model.selects_low,
            ram: 0x8000,
            low_voltage: false,
            three_wire: false,
            backpack: Backpack::USUAL,
            special_code: None,
        }
    }

    /// The controller's family.
    pub const fn family(&self) -> Family {
        self.controller.family()
    }

    /// The value of the `bus` setting. Unlike [`Bus::name`], it tells `spi3` from `spi`.
    pub const fn bus_name(&self) -> &'static str {
        if self.three_wire { "spi3" } else { self.bus.name() }
    }

    /// These settings on each bus that the module has, its default first.
    pub fn on_each_bus(&self) -> impl Iterator<Item = Self> + Clone + use<> {
        let config = *self;
        (0..).map_while(move |index| config.on_nth_bus(index))
    }

    const fn on_nth_bus(&self, mut index: usize) -> Option<Self> {
        const_for!(bus in self.model.buses => {
            let is_two = matches!(bus, Bus::Spi) && self.controller.facts().has_three_wire_spi;
            if index == 0 || index == 1 && is_two {
                return Some(Self { bus: *bus, three_wire: index == 1, ..*self });
            }
            index -= 1 + is_two as usize;
        });
        None
    }

    /// The code of `character` in the module's ROM. Modules without one take ASCII as it is.
    pub fn encode(&self, character: char) -> Option<u8> {
        match self.rom {
            Some(rom) => rom.encode(character),
            None => character.is_ascii().then_some(character as u8),
        }
    }

    /// Whether `print` can show `character`: from the ROM, or else from the 5x8 font.
    pub fn can_print(&self, character: char) -> bool {
        matches!(character, '\n' | '\r')
            || match self.rom {
                Some(rom) => rom.encode(character).is_some(),
                None => rom::font_columns(character).is_some(),
            }
    }
}
