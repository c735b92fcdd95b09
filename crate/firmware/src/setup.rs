//! What the user says of the board and the module, in the words of the command line.

use crate::{BoardPin, Error, Wire};
use busyflag_chips::{AnyPin, Nanos};

const SUPPLY_MILLIVOLTS: u32 = 5_000;
/// The first analogue pin's number.
const A0: u8 = 14;

/// Whatever is left out is worked out, or takes an Uno's value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    /// The module's settings, as `module` and `lcd2004`.
    pub settings: Vec<(String, String)>,
    /// Pins of the module and what each is wired to, as `RS` and `D12`.
    pub pins: Vec<(String, String)>,
    /// Free pins of the board and what each is held at, as `A0` and `2.5V`, or `D7` and `low@2s`.
    pub held: Vec<(String, String)>,
    /// The processor's clock, as `8MHz`.
    pub clock: Option<String>,
}

impl Setup {
    pub(crate) fn clock_hz(&self) -> Result<u32, Error> {
        let Some(text) = &self.clock else { return Ok(16_000_000) };
        let units = [("mhz", 1e6), ("khz", 1e3), ("hz", 1.0), ("", 1.0)];
        quantity(text, &units).filter(|hertz| (32_000..=32_000_000).contains(hertz)).ok_or_else(
            || {
                Error::new(format!(
                    "`{text:.40}` is not a processor's clock. Give one from 32kHz to 32MHz."
                ))
            },
        )
    }

    pub(crate) fn setting(&self, key: &str) -> Option<&str> {
        self.pairs()
            .into_iter()
            .rev()
            .find(|pair| pair.0.eq_ignore_ascii_case(key))
            .map(|pair| pair.1)
    }

    pub(crate) fn pairs(&self) -> Vec<(&str, &str)> {
        self.settings.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect()
    }

    pub(crate) fn wires(&self) -> Result<Vec<(AnyPin, Wire)>, Error> {
        let wire = |(pin, wire): &(String, String)| {
            let pin = AnyPin::from_name(pin).ok_or_else(|| {
                Error::new(format!(
                    "No module has a pin `{pin:.40}`. Name the module's pin first, as in `RS=D12`."
                ))
            })?;
            Ok((pin, wire.parse()?))
        };
        self.pins.iter().map(wire).collect()
    }

    /// In order of time.
    pub(crate) fn holds(&self) -> Result<Vec<Hold>, Error> {
        let holds = self.held.iter().map(|(pin, value)| Hold::parse(pin, value));
        let mut holds = holds.collect::<Result<Vec<_>, _>>()?;
        holds.sort_by_key(|hold| hold.from);
        Ok(holds)
    }
}

/// A free pin of the board is held at a voltage, or let go, from some instant on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hold {
    pub(crate) from: Nanos,
    /// A pin's number; after those come `A6` and `A7`.
    pub(crate) input: usize,
    pub(crate) millivolts: Option<u32>,
}

impl Hold {
    /// The inputs that only a Nano has, which are no digital pins.
    pub const ANALOGUE_ONLY: [&str; 2] = ["A6", "A7"];
    pub(crate) const INPUTS: usize = BoardPin::COUNT + Self::ANALOGUE_ONLY.len();

    /// `value` is `high`, `low`, `open` or a voltage, and may end in a time, as `low@2s`.
    pub fn parse(pin: &str, value: &str) -> Result<Self, Error> {
        let analogue = Self::ANALOGUE_ONLY.iter().position(|name| name.eq_ignore_ascii_case(pin));
        let input = analogue.map(|index| BoardPin::COUNT + index);
        let input = input.or(BoardPin::parse(pin).map(|pin| pin.0.into())).ok_or_else(|| {
            Error::new(format!(
                "The board has no pin `{pin:.40}`. Its pins are D0 to D13 and A0 to A7."
            ))
        })?;
        let (level, from) = match value.split_once('@') {
            Some((level, time)) => (level, busyflag_script::duration(time).map_err(Error::new)?),
            None => (value, Nanos::ZERO),
        };
        let millivolts = match level.trim().to_ascii_lowercase().as_str() {
            "open" | "z" => None,
            "high" | "1" | "vcc" => Some(SUPPLY_MILLIVOLTS),
            "low" | "0" | "gnd" => Some(0),
            volts => Some(
                quantity(volts, &[("mv", 1.0), ("v", 1e3)])
                    .filter(|&millivolts| millivolts <= SUPPLY_MILLIVOLTS)
                    .ok_or_else(|| Error::new(format!(
                        "A pin is held `high`, `low`, `open`, or at 0V to 5V, not `{level:.40}`."
                    )))?,
            ),
        };
        Ok(Self { from, input, millivolts })
    }

    /// The input that a channel of the ADC measures.
    pub(crate) fn input_of(channel: u8) -> usize {
        if channel < 6 { (A0 + channel).into() } else { BoardPin::COUNT + usize::from(channel & 1) }
    }

    pub(crate) fn reads_high(millivolts: u32) -> bool {
        millivolts >= SUPPLY_MILLIVOLTS / 2
    }
}

/// A number with one of `units`, each with its factor.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<u32> {
    let text = text.trim().to_ascii_lowercase().replace(',', ".");
    let (number, factor) =
        units.iter().find_map(|&(unit, factor)| Some((text.strip_suffix(unit)?, factor)))?;
    let value = number.trim().parse::<f64>().ok()? * factor;
    (value >= 0.0).then_some(value.round() as u32)
}
