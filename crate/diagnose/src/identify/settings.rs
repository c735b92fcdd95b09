//! Tries a guess, and finds the settings that go with its wiring: start, address, backpack, offset.

use super::guess::Guess;
use super::serial::I2cTraffic;
use super::{GLIMPSE, Identifier, LONG, SHORT, backpack, latched};
use crate::habits::{Habits, Word};
use crate::run::{Run, UNTIMED};
use crate::trial::Trial;
use busyflag_capture::Source;
use busyflag_chips::{Bus, Line, Setting, Start};

/// What each of these assumptions must gain, in bits.
const OTHER_BACKPACK: f32 = 8.0;
const OTHER_OFFSET: f32 = 24.0;
const OTHER_SPI_MODE: f32 = 6.0;
const OTHER_POLARITY: f32 = 6.0;
/// Bytes with this much less evidence may still be the ones that were meant.
const NEARLY_AS_LIKELY: f32 = 6.0;
/// What it counts for that an I2C transfer calls an address which the module can have.
const OWN_ADDRESS: f32 = 20.0;

impl Identifier<'_> {
    pub(super) fn run(&self, guess: &Guess, most_edges: usize) -> Run {
        self.recording.wired(&guess.config, &guess.hookup.pins(&guess.config), most_edges)
    }

    /// A rerun. One write that came too soon can garble all that follows, with no fault in the wiring.
    pub(super) fn trial(&self, guess: &Guess, most_edges: usize) -> Trial {
        let run = self.run(guess, most_edges);
        let trial = run.forgiving_trial();
        let unhurried = (trial.share_too_soon() > 0.0).then(|| run.doubting(UNTIMED).trial());
        unhurried.filter(|unhurried| unhurried.sense() > trial.sense()).unwrap_or(trial)
    }

    /// `guess` with the sense that it makes, from the start that suits it best.
    pub(super) fn tried(&self, guess: Guess, most_edges: usize) -> Guess {
        let starting = |start| {
            guess.assuming(self.given, "start", start).filter(|_| !self.given.starts_at_power_on)
        };
        let (powered, ready) = (starting("powered"), starting("ready"));
        let mut best = powered.unwrap_or(guess);
        let trial = self.trial(&best, most_edges);
        best.sense = trial.sense();
        if best.config.bus == Bus::Spi && trial.evidence() < 15.0 {
            let run = self.run(&best, most_edges);
            best.sense = best
                .sense
                .max(run.inverting(Line::CLOCK).forgiving_trial().sense() - OTHER_SPI_MODE);
        }
        if let Some(ready) = ready.filter(|_| trial.trouble() > 0.0) {
            // Assuming a start-up must not hide the faults of one that was recorded.
            let trial = self.trial(&ready, most_edges);
            let recorded = Habits::of(&ready.config).share_of_start_up(trial.opcodes());
            let sense = trial.sense() - 3.0 - 80.0 * recorded * recorded;
            if sense > best.sense {
                best = Guess { sense, ..ready };
            }
        }
        best
    }

    /// `module` on an I2C bus, at the address that is called, behind the backpack that suits the bytes.
    pub(super) fn on_i2c(&self, module: &Guess, traffic: &I2cTraffic) -> Guess {
        let [clock, data] = traffic.lines.map(Source::Channel);
        let mut guess = module.wiring(Line::CLOCK, clock).wiring(Line::SERIAL, data);
        let usual = module.config.description().i2c_addresses;
        // A backpack has three address jumpers.
        let jumpers = if module.config.has_backpack() { 0b111 } else { 0 };
        let is_possible = |address: u8| {
            address == module.config.address
                || !self.given.has("address")
                    && usual.iter().any(|usual| (usual ^ address) & !jumpers == 0)
        };
        let Some(address) = traffic.address(is_possible) else { return self.tried(guess, GLIMPSE) };
        guess = guess.assuming(self.given, "address", &format!("{address:02X}")).unwrap_or(guess);
        guess.credit += OWN_ADDRESS - if usual.contains(&address) { 0.0 } else { 1.0 };
        let guess = self.tried(guess, SHORT);
        let wiring = guess
            .config
            .has_backpack()
            .then(|| backpack::wiring(&guess.config, traffic.written_to(address)));
        let other = wiring
            .flatten()
            .and_then(|wiring| guess.assuming(self.given, "backpack", &wiring.to_string()));
        let other = other.map(|other| self.tried(other, SHORT));
        other.filter(|other| other.sense > guess.sense + OTHER_BACKPACK).unwrap_or(guess)
    }

    /// `guess` judged by its whole picture, with the settings that place that on the glass.
    pub(super) fn on_its_glass(&self, guess: Guess) -> Guess {
        let mut best = self.tried(guess, LONG);
        let mut options = Vec::new();
        if Setting::Offset.applies_to(&best.config) {
            let trial = self.trial(&best, LONG);
            if trial.strokes().misplaced_row(&trial.bench).is_some() {
                let mut offer = |value: String| options.push(("offset", value, OTHER_OFFSET));
                Setting::Offset.choices(&best.config, |choice| offer(choice.to_string()));
            }
        }
        if Setting::Cs.applies_to(&best.config) && !best.config.selects_low {
            options.push(("cs", "low".to_owned(), OTHER_POLARITY));
        }
        let usual = best.clone();
        for (key, value, cost) in options {
            if let Some(other) = usual.assuming(self.given, key, &value) {
                let other = self.tried(Guess { credit: other.credit - cost, ..other }, LONG);
                best = if other.score() > best.score() { other } else { best };
            }
        }
        Guess { credit: best.credit + self.popularity(&best), ..best }
    }

    /// A better order of a troubled guess's data lines, among those that its bytes alone hardly tell apart.
    pub(super) fn with_lines_swapped(&self, modules: &[Guess], guess: &Guess) -> Option<Guess> {
        let fixed = modules.iter().find(|module| module.speaks_as(guess))?.hookup;
        let lines: Vec<Line> =
            Line::each(guess.config.data_lines()).filter(|&line| fixed.is_open(line)).collect();
        if lines.is_empty() || self.trial(guess, LONG).trouble() < 4.0 {
            return None;
        }
        let habits = Habits::of(&guess.config);
        let words = Word::condensed(&latched(&self.run(guess, LONG)));
        let evidence = |[low, high]: [Line; 2]| {
            // On a 4-bit bus each line carries two bits of a byte.
            let mask = |line: Line| if guess.config.bus == Bus::MotorolaNibbles { (line.mask() >> 4) * 0x11 } else { line.mask() } as u8;
            let shift = high.index() - low.index();
            let swap = |byte: u8| {
                byte & !mask(low) & !mask(high)
                    | (byte & mask(low)) << shift
                    | (byte & mask(high)) >> shift
            };
            habits.evidence(words.iter().map(|word| Word { byte: swap(word.byte), ..*word }))
        };
        let least = habits.evidence(words.iter().copied()) - NEARLY_AS_LIKELY;
        let pairs = lines
            .iter()
            .enumerate()
            .flat_map(|(at, &high)| lines[..at].iter().map(move |&low| [low, high]));
        let tried = pairs.filter(|&pair| evidence(pair) >= least).map(|[low, high]| {
            self.tried(
                guess.wiring(low, guess.hookup.source(high)).wiring(high, guess.hookup.source(low)),
                LONG,
            )
        });
        let best = tried.max_by(|a, b| a.sense.total_cmp(&b.sense))?;
        (best.sense > guess.sense + 2.0)
            .then(|| Guess { credit: best.credit - self.popularity(&best), ..best })
    }

    /// Takes back what need not be assumed, and what would hide a cause that the user should hear of.
    pub(super) fn with_fewest_assumptions(&self, mut guess: Guess) -> Guess {
        let has_cause = |guess: &Guess| crate::causes::has_fault(self.run(guess, LONG));
        let usual_offset = busyflag_chips::Config::of(guess.config.model).offset.to_string();
        for (key, value) in
            [("start", "powered"), ("offset", usual_offset.as_str()), ("cs", "high")]
        {
            if guess.assumed.iter().any(|(other, assumed)| *other == key && assumed != value) {
                let plain = guess
                    .assuming(self.given, key, value)
                    .filter(|_| key != "cs" || self.are_selects_named(&guess));
                guess = plain.filter(has_cause).unwrap_or(guess);
            }
        }
        // A driver is only for the wrong controller if the user has said which they have.
        if !self.given.has("module")
            && let Some(model) = crate::causes::meant_module(self.run(&guess, LONG))
        {
            guess.assumed.retain(|(key, _)| *key != "offset");
            guess = guess.assuming(self.given, "module", model.name).unwrap_or(guess);
        }
        let lost = |guess: &Guess| {
            self.run(guess, SHORT).trial().writes.iter().filter(|one| one.is_lost()).count()
        };
        let cold = guess
            .assuming(self.given, "start", "cold")
            .filter(|_| guess.config.start == Start::Powered);
        // What is too quick throughout is not mended by a later start.
        let is_no_worse = |cold: &Guess| {
            lost(cold) <= lost(&guess) || self.run(&guess, SHORT).trial().share_too_soon() > 0.5
        };
        cold.filter(is_no_worse).unwrap_or(guess)
    }
}
