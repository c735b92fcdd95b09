//! What the channels' names say, and how far they are believed.

use super::guess::Guess;
use super::hookup::Hookup;
use super::parallel::strobe_of;
use super::serial::I2cTraffic;
use super::{Identifier, LONG, SHORT, one_of_each, rank, shortlist};
use busyflag_capture::{Source, channels_by_name};
use busyflag_chips::{AnyPin, Bus, Line};

/// What it counts for, in bits, that the names give a whole wiring.
const WHOLE_WIRING: f32 = 15.0;
/// What a spare channel must gain to be taken for a pin that no name claims.
const UNNAMED_PIN: f32 = 4.0;
/// Evidence that no wrong wiring reaches.
const CONVINCING: f32 = 15.0;

impl Identifier<'_> {
    /// The wirings that the names give, with any gaps filled from the traffic. The best is first.
    pub(super) fn by_names(&self, modules: &[Guess]) -> Vec<Guess> {
        let named = modules.iter().filter_map(|module| self.named(module));
        let (whole, partial): (Vec<_>, Vec<_>) =
            named.partition(|one| one.hookup.suffices(&one.config));
        let is_alike = |a: &Guess, b: &Guess| a.speaks_as(b) && a.has_pins_of(b);
        let wirings = one_of_each(&whole, is_alike).map(|guess| match guess.config.bus {
            Bus::I2c
                if let [Some(clock), Some(data)] =
                    [Line::CLOCK, Line::SERIAL].map(|line| guess.hookup.channel(line)) =>
            {
                let traffic = I2cTraffic::read(self.recording, [clock, data]);
                // SPI's lines go by some of the same names.
                let doubt = if self.flips[clock] >= 16 && !traffic.is_framed() {
                    WHOLE_WIRING
                } else {
                    0.0
                };
                self.tried(
                    self.on_i2c(&Guess { credit: guess.credit - doubt, ..guess.clone() }, &traffic),
                    SHORT,
                )
            }
            _ => self.with_extras(guess.clone(), UNNAMED_PIN),
        });
        let mut found = Vec::new();
        for wiring in shortlist(wirings.collect(), 6) {
            let alike = whole.iter().filter(|module| is_alike(module, &wiring));
            found.extend(alike.map(|module| self.on_its_glass(module.like(self.given, &wiring))));
        }
        rank(&mut found);
        if !found.first().is_some_and(|best| self.is_beyond_doubt(best)) {
            found.extend(self.by_traffic(&partial));
            rank(&mut found);
        }
        found
    }

    /// `module` with the channels that are named for its pins, if its strobe or clock is among them.
    fn named(&self, module: &Guess) -> Option<Guess> {
        let (config, channels) = (&module.config, &self.recording.channels);
        let pins: Vec<AnyPin> = config.all_pins().collect();
        let is_data = |pin: &AnyPin| config.data_lines() & pin.line().mask() != 0;
        let matches = pins.iter().zip(channels_by_name(&pins, channels));
        let named = matches.fold(Hookup::NONE, |hookup, (pin, channel)| {
            hookup.with(pin.line(), channel.map_or(Source::Unrecorded, Source::Channel))
        });
        let mut hookup = module.hookup.or(&named);
        let strobe = hookup.channel(strobe_of(config).0)?;
        // Half a bus is rather an analyser's own numbering of its channels.
        if pins
            .iter()
            .filter(|pin| is_data(pin))
            .rev()
            .take(4)
            .any(|pin| hookup.is_open(pin.line()))
        {
            for pin in pins.iter().filter(|pin| is_data(pin)) {
                hookup = hookup.with(pin.line(), module.hookup.source(pin.line()));
            }
        }
        let credit = |pin: &AnyPin| match hookup.channel(pin.line()) {
            None => 0.0,
            Some(channel) if is_data(pin) => f32::from(self.flips[channel] > 0),
            Some(channel) => {
                1.0 + f32::from(channels[channel].name.eq_ignore_ascii_case(pin.name()))
            }
        };
        let is_whole = hookup.suffices(config) && !channels[strobe].name.eq_ignore_ascii_case("d0");
        let credit =
            pins.iter().map(credit).sum::<f32>() + if is_whole { WHOLE_WIRING } else { 0.0 };
        Some(Guess { hookup, credit, ..module.clone() })
    }

    pub(super) fn are_selects_named(&self, guess: &Guess) -> bool {
        let named = self
            .given
            .uses_names
            .then(|| self.named(&guess.wiring(Line::SELECT, Source::Unrecorded)));
        named.flatten().is_some_and(|named| named.hookup == guess.hookup)
    }

    /// Whether `guess` makes so much sense that no other wiring need be sought.
    pub(super) fn is_beyond_doubt(&self, guess: &Guess) -> bool {
        let trial = self.trial(guess, LONG);
        trial.evidence() >= CONVINCING && !trial.has_errors() && !trial.bench.frame().is_blank()
    }

    /// Whether `rival` is one of the `named` wirings with only data lines or selects moved. The names
    /// are then right, and it is the circuit that is wrong: that is a cause to report.
    pub(super) fn is_miswired(&self, rival: &Guess, named: &[Guess]) -> bool {
        let agree =
            |named: &Guess, line| match (named.hookup.channel(line), rival.hookup.channel(line)) {
                (Some(own), Some(other)) => own == other || self.flips[own] <= 1,
                _ => true,
            };
        let (strobe, _) = strobe_of(&rival.config);
        let serial = if rival.config.data_lines() == 0 { Line::SERIAL } else { strobe };
        named.iter().any(|named| {
            named.config.bus == rival.config.bus
                && named.hookup.channel(strobe) == rival.hookup.channel(strobe)
                && agree(named, Line::REGISTER)
                && agree(named, serial)
        })
    }
}
