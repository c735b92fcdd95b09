//! Works out the module, the bus and the wiring that a recording is of.
//!
//! Channels' names are tried first. Where they do not make sense of the traffic, the structure of
//! the signals proposes a few wirings for each bus, and a rerun of each says which is best.

pub(crate) mod backpack;
mod bit_order;
mod extras;
mod guess;
mod hookup;
mod names;
mod parallel;
mod serial;
mod settings;
mod signals;

pub(crate) use parallel::{best_order, latched};

use crate::recording::{self, Recording};
use busyflag_capture::{Source, harmless_level};
use busyflag_chips::catalogue::{MODELS, Model};
use busyflag_chips::{AnyPin, Bus, Config, Level, Line, Setting};
use guess::Guess;
use serial::I2cTraffic;
use signals::Latches;
use std::cell::OnceCell;

/// How many edges are run to compare wirings, and to compare glasses.
const GLIMPSE: usize = 3_000;
const SHORT: usize = 25_000;
const LONG: usize = 160_000;

/// Less sense than this, in bits, is what any busy wires can make by chance.
const LEAST_SENSE: f32 = 18.0;
/// A wiring that is this far behind the best, in bits, is not worth a closer look.
const HOPELESS: f32 = 25.0;

/// A channel that behaves as some pin does is taken for it, unless that makes less sense.
const ANY_GAIN: f32 = -0.5;

/// The traffic often suits several glasses. These are the ones that most people have.
const COMMONEST: [&str; 5] = ["lcd1602", "lcd2004", "ssd1306", "sh1106", "wg12864e"];

/// What is known of a recording beforehand.
#[derive(Clone, Debug, Default)]
pub struct Given {
    /// Settings, as `key` and `value`. They win over all that is worked out.
    pub settings: Vec<(String, String)>,
    /// Pins, by name, whose sources are known.
    pub pins: Vec<(String, Source)>,
    /// Whether the channels' names may say what they are wired to. A board's `D4` does not.
    pub uses_names: bool,
    /// Whether time 0 is known to be power-on.
    pub starts_at_power_on: bool,
    /// The module to choose where the traffic suits several.
    pub preferred: Option<&'static Model>,
}

impl Given {
    pub(crate) fn has(&self, key: &str) -> bool {
        self.settings.iter().any(|(given, _)| given.trim().eq_ignore_ascii_case(key))
    }
}

/// A module and a wiring that make sense of a recording.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The module, with its settings.
    pub config: Config,
    /// Where each of its pins comes from. One that is unrecorded has a harmless level.
    pub pins: Vec<(AnyPin, Source)>,
    /// How much likelier it is than chance, in bits.
    pub score: f32,
    assumed: Vec<(&'static str, String)>,
}

impl Candidate {
    /// [`pins`](Self::pins), with each unrecorded one tied to its harmless level unless that is open.
    pub fn connections(&self) -> Vec<(AnyPin, Source)> {
        let tie = |pin| match harmless_level(&self.config, pin) {
            Some(level @ (Level::Low | Level::High)) => Source::Tied(level == Level::High),
            _ => Source::Unrecorded,
        };
        let connect =
            |&(pin, source)| (pin, if source == Source::Unrecorded { tie(pin) } else { source });
        self.pins.iter().map(connect).collect()
    }

    /// The settings that were worked out, as `key` and `value`. With those that were given, they
    /// make [`config`](Self::config).
    pub fn settings(&self) -> Vec<(&'static str, String)> {
        let usual = Config::of(self.config.model);
        let assumed =
            Setting::ALL.iter().filter(|one| self.assumed.iter().any(|pair| pair.0 == one.key()));
        let telling = assumed.filter(|setting| {
            matches!(setting, Setting::Module | Setting::Bus)
                || setting.value(&self.config) != setting.value(&usual)
        });
        telling.map(|setting| (setting.key(), setting.value(&self.config).to_string())).collect()
    }
}

/// The modules and wirings that make sense of a recording, the best first; none if nothing in it
/// looks like a display's traffic. It fails if the given settings are wrong for every module.
pub fn identify(recording: &Recording, given: &Given) -> Result<Vec<Candidate>, String> {
    let mut modules = Guess::all(given)?;
    modules.retain(|guess| {
        let last = recording::each(guess.hookup.channels()).last();
        last.is_none_or(|channel| channel < recording.channels.len())
    });
    let flips = *recording.flips();
    let identifier = Identifier { recording, given, flips, strobes: Default::default() };
    modules.sort_by(|a, b| identifier.popularity(b).total_cmp(&identifier.popularity(a)));

    let mut found = if given.uses_names { identifier.by_names(&modules) } else { Vec::new() };
    if !found.first().is_some_and(|best| identifier.is_beyond_doubt(best)) {
        let by_traffic = identifier.by_traffic(&modules);
        let rivals: Vec<_> =
            by_traffic.into_iter().filter(|one| !identifier.is_miswired(one, &found)).collect();
        found.extend(rivals);
    }
    rank(&mut found);
    if let Some(best) = found.first_mut() {
        *best = identifier.with_fewest_assumptions(best.clone());
    }
    let candidate = |guess: Guess| Candidate {
        config: guess.config,
        pins: guess.hookup.pins(&guess.config),
        score: guess.score(),
        assumed: guess.assumed,
    };
    Ok(found.into_iter().map(candidate).collect())
}

fn rank(guesses: &mut [Guess]) {
    guesses.sort_by(|a, b| b.score().total_cmp(&a.score()));
}

/// The best `most`, less any that are far behind.
fn shortlist(mut guesses: Vec<Guess>, most: usize) -> Vec<Guess> {
    rank(&mut guesses);
    let least = guesses.first().map_or(0.0, Guess::score) - HOPELESS;
    guesses.into_iter().take(most).filter(|guess| guess.score() >= least).collect()
}

/// The first of each kind.
fn one_of_each(
    modules: &[Guess],
    is_alike: fn(&Guess, &Guess) -> bool,
) -> impl Iterator<Item = &Guess> {
    let is_first =
        move |&(at, one): &(usize, &Guess)| !modules[..at].iter().any(|other| is_alike(one, other));
    modules.iter().enumerate().filter(is_first).map(|(_, guess)| guess)
}

struct Identifier<'a> {
    recording: &'a Recording,
    given: &'a Given,
    /// How often each channel changed.
    flips: [u32; Recording::MOST_CHANNELS],
    /// The likeliest strobes that are active low, and active high.
    strobes: [OnceCell<Vec<Latches>>; 2],
}

impl Identifier<'_> {
    fn popularity(&self, guess: &Guess) -> f32 {
        let model = guess.config.model;
        let place = |name| MODELS.iter().position(|other| other.name == name).unwrap_or(0) as f32;
        match COMMONEST.iter().position(|&name| name == model.name) {
            _ if self.given.preferred == Some(model) => 2.1,
            Some(rank) => 2.0 - 0.2 * rank as f32,
            None => -0.001 * place(model.name),
        }
    }

    /// What the traffic says of the lines that `modules` leave open.
    fn by_traffic(&self, modules: &[Guess]) -> Vec<Guess> {
        let (mut wide, mut glimpsed) = (Vec::new(), Vec::new());
        let mut i2c: Vec<(hookup::Hookup, Option<I2cTraffic>)> = Vec::new();
        for module in one_of_each(modules, Guess::speaks_as) {
            match module.config.bus {
                Bus::I2c => {
                    if !i2c.iter().any(|(fixed, _)| *fixed == module.hookup) {
                        i2c.push((module.hookup, I2cTraffic::find(self.recording, &module.hookup)));
                    }
                    let traffic = i2c.iter().find(|(fixed, _)| *fixed == module.hookup);
                    let traffic = traffic.and_then(|(_, traffic)| traffic.as_ref());
                    glimpsed.extend(traffic.map(|traffic| self.on_i2c(module, traffic)));
                }
                Bus::Spi => glimpsed.extend(self.on_spi(module)),
                _ => wide.extend(shortlist(self.on_parallel(module), 4)),
            }
        }
        let wirings = wide
            .into_iter()
            .filter(|guess| guess.sense > LEAST_SENSE / 2.0)
            .chain(shortlist(glimpsed, 5));
        let wirings: Vec<_> = wirings.map(|guess| self.tried(guess, SHORT)).collect();
        // Without their selects, the halves of one glass make less sense than they will.
        let wirings =
            shortlist(wirings, 6).into_iter().map(|guess| self.with_extras(guess, ANY_GAIN));
        let mut found = Vec::new();
        let wirings = shortlist(wirings.collect(), 6);
        for wiring in one_of_each(&wirings, Guess::speaks_as) {
            let glasses = self.on_each_glass(modules, wiring);
            let swapped = shortlist(glasses.clone(), 1)
                .first()
                .and_then(|best| self.with_lines_swapped(modules, best));
            found.extend(swapped.map_or(glasses, |wiring| self.on_each_glass(modules, &wiring)));
        }
        found.retain(|guess| guess.sense + guess.credit.max(0.0) >= LEAST_SENSE);
        found
    }

    /// Runs `search` for the strobe or clock that is given, or else for each likely one.
    fn with_strobes<T>(&self, module: &Guess, search: impl Fn(&Latches) -> Vec<T>) -> Vec<T> {
        let (line, active) = parallel::strobe_of(&module.config);
        if let Some(strobe) = module.hookup.channel(line) {
            return search(&Latches::of(self.recording, strobe, active));
        }
        let pulsing = (0..self.recording.channels.len()).filter(|&one| self.flips[one] >= 3);
        let likely = self.strobes[usize::from(active)].get_or_init(|| {
            signals::strobes(self.recording, pulsing.map(|one| 1 << one).sum(), active)
        });
        let free = likely.iter().filter(|one| module.hookup.channels() >> one.strobe & 1 == 0);
        free.flat_map(search).collect()
    }

    fn on_parallel(&self, module: &Guess) -> Vec<Guess> {
        self.with_strobes(module, |latches| {
            // Too few lines vary for a bus of this width.
            if latches.varying().count_ones() * 2 < module.config.data_lines().count_ones() {
                return Vec::new();
            }
            let found = parallel::hookups(&module.config, latches, &module.hookup).into_iter();
            let guess = |(sense, hookup)| {
                let credit = module.credit - self.oddness(module, &hookup, latches);
                Guess { hookup, sense, credit, ..module.clone() }
            };
            found.map(guess).collect()
        })
    }

    /// What speaks against a parallel wiring before it is tried, in bits.
    fn oddness(&self, module: &Guess, hookup: &hookup::Hookup, latches: &Latches) -> f32 {
        let sought =
            Line::each(module.config.data_lines()).filter(|&line| module.hookup.is_open(line));
        let is_idle =
            |&line: &Line| hookup.channel(line).is_none_or(|one| latches.worth[one] == 0.0);
        let (sought, idle) = sought
            .fold((0.0, 0.0), |(all, idle), line| (all + 1.0, idle + f32::from(is_idle(&line))));
        // The more lines can be put in any order, the more sense chance makes. One line may happen never
        // to be high, but hardly several. A strobe rests for longer than it is active.
        1.5 * sought + 5.0 * idle * idle + 3.0 * latches.duty
    }

    fn on_spi(&self, module: &Guess) -> Option<Guess> {
        let hookups = self.with_strobes(module, |clock| {
            // A serial clock is busier than any other line of its bus.
            let is_clock = clock.words.len() >= 8 && clock.varying().count_ones() > 0;
            if is_clock {
                serial::spi_hookups(&module.config, clock, &module.hookup, &self.flips)
            } else {
                Vec::new()
            }
        });
        let tried = hookups.into_iter().map(|hookup| {
            let credit = module.credit + if hookup.is_open(Line::SELECT) { 0.0 } else { 0.5 };
            self.tried(Guess { hookup, credit, ..module.clone() }, GLIMPSE)
        });
        shortlist(tried.collect(), 1).pop()
    }

    /// `wiring` on each of the modules that would understand it.
    fn on_each_glass(&self, modules: &[Guess], wiring: &Guess) -> Vec<Guess> {
        let mut wirings = vec![wiring.clone()];
        let mut found = Vec::new();
        for module in modules.iter().filter(|module| module.speaks_as(wiring)) {
            if !wirings.iter().any(|known| known.has_pins_of(module)) {
                wirings.push(self.with_extras(self.without_halves(module, wiring), ANY_GAIN));
            }
            let known = wirings.iter().find(|known| known.has_pins_of(module)).unwrap_or(wiring);
            found.push(self.on_its_glass(module.like(self.given, known)));
        }
        found
    }

    /// `wiring` on a module with other chips, whose selects have yet to be found.
    fn without_halves(&self, module: &Guess, wiring: &Guess) -> Guess {
        let guess = module.like(self.given, wiring);
        let guess = guess.assuming(self.given, "cs", "high").unwrap_or(guess);
        let selects = [Line::SELECT, Line::EXTRA, Line::VCC].into_iter();
        selects.fold(guess, |guess, line| guess.wiring(line, module.hookup.source(line)))
    }
}
