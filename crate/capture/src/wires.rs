//! What a probe on each wire between host and module would see.

use busyflag_chips::{AnyPin, Config, Level, Line, Nanos, Pins};

/// A time, and what the host and the module drive from then on.
pub(crate) type Edge = (Nanos, Pins, Pins);

/// One row of an exported diagram.
#[derive(Clone, Copy)]
pub(crate) enum Wire {
    Pin(AnyPin),
    /// A chip's busy state, which is no real wire.
    Busy {
        chip: usize,
        name: &'static str,
    },
}

impl Wire {
    pub(crate) fn all(config: &Config) -> Vec<Self> {
        let pins = config.all_pins().chain(config.backpack_pins().iter().map(|pin| pin.any()));
        let busy: &[&str] = match config.chips().len() {
            1 => &["BUSY"],
            chips => &["BUSY1", "BUSY2", "BUSY3"][..chips],
        };
        let busy = busy.iter().enumerate().map(|(chip, name)| Self::Busy { chip, name });
        pins.map(Self::Pin).chain(busy).collect()
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pin(pin) => pin.name(),
            Self::Busy { name, .. } => name,
        }
    }

    pub(crate) fn is_parallel_data(self) -> bool {
        matches!(self, Self::Pin(pin) if pin.name().starts_with('D') && pin.line().mask() & Line::DATA_MASK != 0)
    }

    pub(crate) fn level(self, config: &Config, host: Pins, module: Pins) -> Level {
        match self {
            Self::Pin(pin) => config.probe(pin.line(), host, module),
            Self::Busy { chip, .. } => module.is_busy(chip).into(),
        }
    }
}

/// A level as VCD and WaveJSON both write it.
pub(crate) fn digit(level: Level) -> char {
    match level {
        Level::Low => '0',
        Level::High => '1',
        Level::Floating => 'z',
        Level::Unknown => 'x',
    }
}
