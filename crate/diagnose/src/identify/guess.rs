//! One assumption of what a recording is of.

use super::Given;
use super::hookup::Hookup;
use busyflag_capture::{Source, pin_named};
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{Config, Line, Setting};

#[derive(Clone, Debug)]
pub(crate) struct Guess {
    pub config: Config,
    /// The settings that the user did not give.
    pub assumed: Vec<(&'static str, String)>,
    pub hookup: Hookup,
    /// How much sense its last trial made.
    pub sense: f32,
    /// What speaks for it besides, such as the channels' names.
    pub credit: f32,
}

impl Guess {
    /// Every module and bus that goes with what is given, wired as far as that says.
    pub fn all(given: &Given) -> Result<Vec<Self>, String> {
        let (mut all, mut refusal) = (Vec::new(), None);
        let modules = MODELS.iter().map(|model| vec![("module", model.name.to_owned())]);
        for module in if given.has("module") { vec![Vec::new()] } else { modules.collect() } {
            match Self::new(given, module) {
                Ok(guess) if given.has("bus") => all.push(guess),
                Ok(guess) => Setting::Bus.choices(&guess.config, |bus| {
                    all.extend(guess.assuming(given, "bus", &bus.to_string()));
                }),
                Err(error) => _ = refusal.get_or_insert(error),
            }
        }
        if let (true, Some(refusal)) = (all.is_empty(), refusal) {
            return Err(refusal);
        }
        all.retain_mut(|guess| {
            given.pins.iter().all(|(name, source)| {
                let pin = pin_named(guess.config.all_pins(), name);
                pin.inspect(|pin| guess.hookup = guess.hookup.with(pin.line(), *source)).is_some()
            })
        });
        Ok(all)
    }

    fn new(given: &Given, assumed: Vec<(&'static str, String)>) -> Result<Self, String> {
        let own = given.settings.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let pairs: Vec<_> =
            assumed.iter().map(|(key, value)| (*key, value.as_str())).chain(own).collect();
        let config = Config::resolve(&pairs).map_err(|error| error.to_string())?;
        Ok(Self { config, assumed, hookup: Hookup::NONE, sense: 0.0, credit: 0.0 })
    }

    /// The same with another setting, unless the user has given that or the module refuses it.
    pub fn assuming(&self, given: &Given, key: &'static str, value: &str) -> Option<Self> {
        if given.has(key) {
            return None;
        }
        let mut assumed = self.assumed.clone();
        assumed.retain(|(other, _)| *other != key);
        assumed.push((key, value.to_owned()));
        let Self { config, assumed, .. } = Self::new(given, assumed).ok()?;
        Some(Self { config, assumed, ..*self })
    }

    pub fn wiring(&self, line: Line, source: Source) -> Self {
        Self { hookup: self.hookup.with(line, source), ..self.clone() }
    }

    /// This module, with the wiring and the settings that were found for a like one.
    pub fn like(&self, given: &Given, other: &Self) -> Self {
        let settings = other.assumed.iter().filter(|(key, _)| !matches!(*key, "module" | "bus"));
        let guess = Self { hookup: other.hookup, credit: other.credit, ..self.clone() };
        settings
            .fold(guess, |guess, (key, value)| guess.assuming(given, key, value).unwrap_or(guess))
    }

    pub fn score(&self) -> f32 {
        self.sense + self.credit
    }

    /// Whether both have the same pins, on the same bus.
    pub fn has_pins_of(&self, other: &Self) -> bool {
        self.config.bus == other.config.bus && self.config.all_pins().eq(other.config.all_pins())
    }

    /// Whether the same bytes on the same wires would mean the same to both.
    pub fn speaks_as(&self, other: &Self) -> bool {
        let (own, other) = (&self.config, &other.config);
        own.bus_name() == other.bus_name()
            && own.controller.instructions().eq(other.controller.instructions())
    }
}
