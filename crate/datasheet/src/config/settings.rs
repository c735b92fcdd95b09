//! The settings: their keys, and the values that each can have.

use super::{Bus, Config, Corner, Power, Start};
use crate::catalogue::MODELS;
use crate::{Backpack, Hertz, rom::Rom};
use core::fmt;

/// The key of a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)] // `summary` documents them.
pub enum Setting {
    Module,
    Bus,
    Chip,
    Corner,
    Clock,
    Rom,
    Offset,
    Address,
    Power,
    Start,
    Cs,
    Ram,
    Vdd,
    Backpack,
}

/// One value of a setting. It prints as a file spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice(Value);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Value {
    Word(&'static str),
    Clock(Hertz),
    Number(u8),
    Hex(u8),
    Backpack(Backpack),
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Word(word) => {
                word.chars().try_for_each(|letter| write!(f, "{}", letter.to_ascii_lowercase()))
            }
            Value::Clock(Hertz(hertz)) if hertz % 1_000 == 0 => write!(f, "{}kHz", hertz / 1_000),
            Value::Clock(Hertz(hertz)) => write!(f, "{hertz}Hz"),
            Value::Number(number) => write!(f, "{number}"),
            Value::Hex(number) => write!(f, "{number:02X}"),
            Value::Backpack(wiring) => wiring.fmt(f),
        }
    }
}

const CORNERS: [(&str, Corner); 2] = [("typical", Corner::Typical), ("worst", Corner::Worst)];
const POWERS: [(&str, Power); 2] = [("auto", Power::Auto), ("manual", Power::Manual)];
const STARTS: [(&str, Start); 3] =
    [("cold", Start::Cold), ("powered", Start::Powered), ("ready", Start::Ready)];
const SELECTS: [(&str, bool); 2] = [("high", false), ("low", true)];
const RAMS: [(&str, u16); 2] = [("32k", 0x8000), ("8k", 0x2000)];
const SUPPLIES: [(&str, bool); 2] = [("5v", false), ("3.3v", true)];

impl Setting {
    /// Every setting. Each depends only on those before it.
    pub const ALL: &[Self] = &[
        Self::Module,
        Self::Bus,
        Self::Chip,
        Self::Corner,
        Self::Clock,
        Self::Rom,
        Self::Offset,
        Self::Address,
        Self::Power,
        Self::Start,
        Self::Cs,
        Self::Ram,
        Self::Vdd,
        Self::Backpack,
    ];

    const fn row(self) -> (&'static str, &'static str) {
        match self {
            Self::Module => ("module", "The module, by name or by Winstar part number"),
            Self::Bus => ("bus", "How the host is wired to it"),
            Self::Chip => ("chip", "The controller, where a compatible one fits"),
            Self::Corner => {
                ("corner", "worst: the slowest legal oscillator, and every breach loses its byte")
            }
            Self::Clock => ("clock", "The controller's oscillator"),
            Self::Rom => ("rom", "The character ROM"),
            Self::Offset => {
                ("offset", "The first RAM column on the glass when the picture is upright")
            }
            Self::Address => ("address", "The 7-bit I2C address, in hex"),
            Self::Power => ("power", "manual: the supplies are pins, and their order is checked"),
            Self::Start => (
                "start",
                "Time 0 is power-on (cold), long after it (powered), or after init (ready)",
            ),
            Self::Cs => ("cs", "The level at which the chip selects are active"),
            Self::Ram => ("ram", "The size of the display RAM"),
            Self::Vdd => ("vdd", "The logic supply; the bus is slower at 3.3 V"),
            Self::Backpack => {
                ("backpack", "How the I2C backpack is wired: a name, or what is on P0 to P7")
            }
        }
    }

    /// The key, as a file spells it.
    pub const fn key(self) -> &'static str {
        self.row().0
    }

    /// What it sets, in one line.
    pub const fn summary(self) -> &'static str {
        self.row().1
    }

    /// The setting with this key, in any letter case.
    pub const fn from_key(key: &str) -> Option<Self> {
        const_for!(setting in Self::ALL => {
            if setting.key().eq_ignore_ascii_case(key) {
                return Some(*setting);
            }
        });
        None
    }

    /// Whether the module has this setting.
    pub const fn applies_to(self, config: &Config) -> bool {
        let facts = config.controller.facts();
        match self {
            Self::Chip => facts.alternatives.len() > 1,
            Self::Rom => config.has_text(),
            Self::Address => config.model.has_bus(Bus::I2c),
            Self::Backpack => config.model.has_bus(Bus::I2c) && config.description().takes_nibbles,
            Self::Offset | Self::Cs | Self::Ram | Self::Vdd => {
                const_for!(own in facts.settings => {
                    if *own as u8 == self as u8 {
                        return true;
                    }
                });
                false
            }
            Self::Module | Self::Bus | Self::Corner | Self::Clock | Self::Power | Self::Start => {
                true
            }
        }
    }

    /// Visits the values that a menu should offer. `clock`, `offset`, `address` and `backpack` take others too.
    pub fn choices(self, config: &Config, mut visit: impl FnMut(Choice)) {
        let facts = config.controller.facts();
        let mut visit = |value| visit(Choice(value));
        match self {
            Self::Clock => [facts.typical_clock, facts.slowest_clock]
                .map(Value::Clock)
                .into_iter()
                .for_each(visit),
            Self::Offset => {
                (0..=config.hidden_columns()).step_by(2).map(Value::Number).for_each(visit)
            }
            Self::Address => {
                config.description().i2c_addresses.map(Value::Hex).into_iter().for_each(visit)
            }
            Self::Backpack => Backpack::NAMED.iter().for_each(|row| visit(Value::Backpack(row.1))),
            _ => (0..)
                .map_while(|index| self.nth_word(config, index))
                .for_each(|(word, _)| visit(Value::Word(word))),
        }
    }

    /// For a setting that takes one of a few words: such a word, and `config` with it applied.
    pub(super) const fn nth_word(
        self,
        config: &Config,
        index: usize,
    ) -> Option<(&'static str, Config)> {
        let (facts, mut new) = (config.controller.facts(), *config);
        let word;
        match self {
            Self::Module if index < MODELS.len() => {
                (word, new) = (MODELS[index].name, Config::of(&MODELS[index]));
            }
            Self::Bus => match config.on_nth_bus(index) {
                Some(wired) => (word, new) = (wired.bus_name(), wired),
                None => return None,
            },
            Self::Chip if index < facts.alternatives.len() => {
                new.controller = facts.alternatives[index];
                word = new.controller.name();
            }
            Self::Corner if index < CORNERS.len() => {
                (word, new.corner) = CORNERS[index];
                if matches!(new.corner, Corner::Worst) {
                    new.clock = facts.slowest_clock;
                }
            }
            Self::Rom if index < facts.roms.len() => {
                (word, new.rom) = (facts.roms[index].name(), Some(facts.roms[index]));
            }
            Self::Power if index < POWERS.len() => (word, new.power) = POWERS[index],
            Self::Start if index < STARTS.len() => (word, new.start) = STARTS[index],
            Self::Cs if index < SELECTS.len() => (word, new.selects_low) = SELECTS[index],
            Self::Ram if index < RAMS.len() => (word, new.ram) = RAMS[index],
            Self::Vdd if index < SUPPLIES.len() => (word, new.low_voltage) = SUPPLIES[index],
            _ => return None,
        }
        Some((word, new))
    }

    /// The value that the setting has in `config`.
    pub fn value(self, config: &Config) -> Choice {
        fn word<T: PartialEq>(table: &[(&'static str, T)], value: T) -> Value {
            Value::Word(table.iter().find(|row| row.1 == value).map_or("", |row| row.0))
        }
        Choice(match self {
            Self::Module => Value::Word(config.model.name),
            Self::Bus => Value::Word(config.bus_name()),
            Self::Chip => Value::Word(config.controller.name()),
            Self::Corner => word(&CORNERS, config.corner),
            Self::Clock => Value::Clock(config.clock),
            Self::Rom => Value::Word(config.rom.map_or("", Rom::name)),
            Self::Offset => Value::Number(config.offset),
            Self::Address => Value::Hex(config.address),
            Self::Power => word(&POWERS, config.power),
            Self::Start => word(&STARTS, config.start),
            Self::Cs => word(&SELECTS, config.selects_low),
            Self::Ram => word(&RAMS, config.ram),
            Self::Vdd => word(&SUPPLIES, config.low_voltage),
            Self::Backpack => Value::Backpack(config.backpack),
        })
    }
}
