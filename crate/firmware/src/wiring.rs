//! Which pin of the board each pin of the module is wired to.

use crate::{BoardPin, Error, Setup};
use busyflag_chips::{AnyPin, Bus, Config, Level, Line, Pins, Setting};
use busyflag_mcu::{Drive, Outputs};
use std::fmt;
use std::str::FromStr;

/// What one pin of the module is wired to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wire {
    /// A pin of the board.
    Board(BoardPin),
    /// The supply if `true`, or else ground.
    Tied(bool),
    /// Nothing.
    Open,
}

impl FromStr for Wire {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_ascii_lowercase().as_str() {
            "gnd" | "0" | "low" => Ok(Self::Tied(false)),
            "vcc" | "5v" | "1" | "high" => Ok(Self::Tied(true)),
            "open" => Ok(Self::Open),
            _ => BoardPin::parse(name).map(Self::Board).ok_or_else(|| {
                Error::new(format!(
                    "The board has no pin `{name:.40}`. Its pins are D0 to D13 and A0 to A5, or PB5 \
                     and the like. GND and VCC tie a pin of the module."
                ))
            }),
        }
    }
}

impl fmt::Display for Wire {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Board(pin) => pin.fmt(f),
            Self::Tied(high) => f.write_str(if *high { "VCC" } else { "GND" }),
            Self::Open => f.write_str("open"),
        }
    }
}

/// A module on a board.
#[derive(Clone, Debug, PartialEq)]
pub struct Wiring {
    /// The module and its settings.
    pub config: Config,
    /// Each of its pins, unless no sign of a display was found.
    pub wires: Vec<(AnyPin, Wire)>,
}

impl Wiring {
    /// `config` with these wires. Its other pins are tied to where they do no harm, or left open.
    pub(crate) fn new(config: Config, known: &[(AnyPin, Wire)]) -> Self {
        let wire = |pin: AnyPin| {
            let known = known.iter().rev().find(|(other, _)| other.line() == pin.line());
            let harmless = match config.harmless().level(pin.line()) {
                Level::Low => Wire::Tied(false),
                Level::High => Wire::Tied(true),
                _ => Wire::Open,
            };
            (pin, known.map_or(harmless, |&(_, wire)| wire))
        };
        Self { config, wires: config.all_pins().map(wire).collect() }
    }

    /// The mask of the board's pins that are wired to some of these lines of the module.
    pub(crate) fn board_pins(&self, lines: u16) -> u32 {
        self.on_board()
            .filter(|(line, _)| line.mask() & lines != 0)
            .fold(0, |all, (_, pin)| all | pin.mask())
    }

    pub(crate) fn on_board(&self) -> impl Iterator<Item = (Line, BoardPin)> {
        self.wires.iter().filter_map(|&(pin, wire)| match wire {
            Wire::Board(board) => Some((pin.line(), board)),
            _ => None,
        })
    }

    /// What the board does to the module's pins.
    pub(crate) fn host_pins(&self, outputs: Outputs) -> Pins {
        let (mut pins, mut pulled_up) = (self.config.idle(), 0);
        for &(pin, wire) in &self.wires {
            let level = match wire {
                Wire::Tied(high) => high.into(),
                Wire::Open => Level::Floating,
                Wire::Board(board) => match outputs.of(board) {
                    Drive::Low => Level::Low,
                    Drive::High => Level::High,
                    Drive::Floating => Level::Floating,
                    Drive::PullUp => {
                        pulled_up |= pin.line().mask();
                        Level::High
                    }
                },
            };
            pins = pins.with(pin.line(), level);
        }
        // A pull-up is too weak to fight the module for a line.
        let answers = match self.config.bus {
            Bus::I2c => Line::CLOCK.mask() | Line::SERIAL.mask(),
            Bus::Intel if self.board_pins(Line::ENABLE.mask()) == 0 => 0,
            Bus::Motorola | Bus::MotorolaNibbles if !pins.is_high(Line::WRITE) => 0,
            _ => self.config.data_lines(),
        };
        pins.release(pulled_up & answers)
    }

    /// The settings that differ from the module's own, after `module` and `bus`.
    pub fn settings(&self) -> Vec<(&'static str, String)> {
        let (config, usual) = (&self.config, &Config::of(self.config.model));
        let is_said = |setting: &&Setting| {
            matches!(setting, Setting::Module | Setting::Bus)
                || (setting.applies_to(config) && setting.value(config) != setting.value(usual))
        };
        let said = Setting::ALL.iter().filter(is_said);
        said.map(|setting| (setting.key(), setting.value(config).to_string())).collect()
    }

    /// The flags that would say what `setup` does not.
    pub(crate) fn assumed_flags(&self, setup: &Setup) -> Vec<String> {
        let settings = self.settings().into_iter().filter(|(key, _)| setup.setting(key).is_none());
        let settings = settings.map(|(key, value)| match key {
            "module" | "bus" => format!("--{key} {value}"),
            _ => format!("--set {key}={value}"),
        });
        let given = setup.wires().unwrap_or_default();
        let wires = self
            .wires
            .iter()
            .filter(|(pin, _)| given.iter().all(|(other, _)| other.line() != pin.line()));
        settings.chain(wires.map(|(pin, wire)| format!("--pin {pin}={wire}"))).collect()
    }
}
