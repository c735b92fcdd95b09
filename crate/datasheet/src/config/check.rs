//! Finds the nonsense that can be put in a [`Config`]'s public fields.

use super::{Bus, Config, Setting};
use core::fmt;

/// A field of a [`Config`] that holds a value which its module cannot have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConfigError {
    /// The setting that the field stands for.
    pub setting: Setting,
}

impl Config {
    /// Checks fields that were set by hand. What [`Config::resolve`] gives always passes.
    pub const fn check(&self) -> Result<(), ConfigError> {
        let fitted = self.model.controller.facts();
        let (mut chip_fits, mut rom_fits) = (false, self.rom.is_none() && !self.has_text());
        const_for!(chip in fitted.alternatives => {
            chip_fits |= *chip as u8 == self.controller as u8;
        });
        const_for!(rom in fitted.roms => {
            rom_fits |= matches!(self.rom, Some(own) if own as u8 == *rom as u8);
        });
        let can_have_three_wires = matches!(self.bus, Bus::Spi) && fitted.has_three_wire_spi;
        let setting = if !chip_fits {
            Setting::Chip
        } else if !self.model.has_bus(self.bus) || self.three_wire && !can_have_three_wires {
            Setting::Bus
        } else if self.clock.0 < 1_000 || self.clock.0 > 100_000_000 {
            Setting::Clock
        } else if !rom_fits {
            Setting::Rom
        } else if Setting::Offset.applies_to(self) && self.offset > self.hidden_columns() {
            Setting::Offset
        } else if matches!(self.bus, Bus::I2c) && self.address > 0x7F {
            Setting::Address
        } else if Setting::Ram.applies_to(self) && !self.ram.is_power_of_two() {
            Setting::Ram
        } else if !self.backpack.is_complete() {
            Setting::Backpack
        } else {
            return Ok(());
        };
        Err(ConfigError { setting })
    }

    /// These settings with the slowest oscillator that the part may have, as a real one's is unknown.
    pub const fn with_slowest_clock(&self) -> Self {
        let slowest = self.controller.slowest_clock();
        Self { clock: if slowest.0 < self.clock.0 { slowest } else { self.clock }, ..*self }
    }

    /// These settings if they pass [`Config::check`], and otherwise the module as it comes: something
    /// safe to hold while the error is reported.
    pub const fn or_default(&self) -> Self {
        if self.check().is_ok() { *self } else { Self::of(self.model) }
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (field, wanted) = match self.setting {
            Setting::Chip => ("controller", "one that fits its `model`"),
            Setting::Bus => {
                ("bus", "one that the module has, and `three_wire` goes with SPI alone")
            }
            Setting::Clock => ("clock", "from 1 kHz to 100 MHz"),
            Setting::Rom => {
                ("rom", "one that the controller is made with, or `None` if it has no ROM")
            }
            Setting::Offset => ("offset", "small enough to keep the glass within the RAM"),
            Setting::Address => ("address", "a 7-bit I2C address"),
            Setting::Ram => ("ram", "a power of two, such as 0x2000 or 0x8000"),
            _ => ("backpack", "a wiring that gives each signal one pin"),
        };
        write!(
            f,
            "The `{field}` of this `Config` must be {wanted}. `Config::resolve` gives valid settings."
        )
    }
}

impl core::error::Error for ConfigError {}
