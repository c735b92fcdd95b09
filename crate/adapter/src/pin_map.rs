//! Which pin of the board each line is wired to.
//!
//! StandardFirmata starts with D2 to D13 low, so the lines that are active when low go on A0 to
//! A3, which it leaves floating. D13 is never used, since boot loaders blink it.

use busyflag_chips::{AnyPin, Bus, Config, Line, Selects};
use std::fmt;

/// An Arduino pin number: D2 to D13, and A0 to A5 as 14 to 19.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BoardPin(pub u8);

impl BoardPin {
    pub const A0: Self = Self(14);
    pub const SDA: Self = Self(18);
    pub const SCL: Self = Self(19);

    /// Every pin but those of the serial port.
    pub fn all() -> impl Iterator<Item = Self> {
        (2..=Self::SCL.0).map(Self)
    }

    pub fn mask(self) -> u32 {
        1 << self.0
    }
}

impl fmt::Display for BoardPin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.checked_sub(Self::A0.0) {
            Some(analogue) => write!(f, "A{analogue}"),
            None => write!(f, "D{}", self.0),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PinMap([Option<BoardPin>; 16]);

impl PinMap {
    /// Wires the host's lines that the module's connector has.
    pub fn new(config: &Config) -> Self {
        let mut map = Self::default();
        for pin in config.all_pins() {
            let line = pin.line();
            let is_on_connector =
                config.connector().iter().any(|terminal| terminal.line == Some(line));
            map.0[line.index()] = is_on_connector.then(|| place(config, pin));
        }
        map
    }

    pub fn pin(&self, line: Line) -> Option<BoardPin> {
        self.0[line.index()]
    }

    pub fn wires(&self) -> impl Iterator<Item = (Line, BoardPin)> {
        Line::each(!0).filter_map(|line| Some((line, self.pin(line)?)))
    }
}

fn place(config: &Config, pin: AnyPin) -> BoardPin {
    let line = pin.line();
    BoardPin(match (line, config.bus) {
        _ if pin == AnyPin::CS3 => 18,
        (Line::CLOCK, Bus::I2c) => BoardPin::SCL.0,
        (Line::SERIAL, Bus::I2c) => BoardPin::SDA.0,
        (Line::REGISTER, _) => 10,
        (Line::WRITE, _) => 14,
        (Line::ENABLE, _) => 15,
        (Line::SELECT, _) => 16,
        (Line::RESET, _) => 17,
        // No module has both.
        (Line::EXTRA | Line::VCC, _) => 11,
        (Line::VDD, _) => 12,
        _ => line.index() as u8 + 2,
    })
}

/// Whether an active-low chip select frames each transfer.
pub(crate) fn is_framed_by_select(config: &Config) -> bool {
    config.description().selects == Selects::Framing && config.bus != Bus::I2c
}

/// The mask of the lines that switch a supply. On some modules, VCC's line is a chip select instead.
pub(crate) fn supply_lines(config: &Config) -> u16 {
    config.description().supplies.iter().fold(0, |lines, pin| lines | pin.line().mask())
}
