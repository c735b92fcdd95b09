//! Finds the pins that a bus can do without: selects, reset, reading and a second strobe.

use super::guess::Guess;
use super::parallel::strobe_of;
use super::signals::{Latches, busiest};
use super::{Identifier, LONG, SHORT};
use crate::causes::swapped_selects;
use crate::recording::{Channels, each};
use busyflag_capture::Source;
use busyflag_chips::{AnyPin, Bus, Line, Nanos, Selects};

/// A reset line moves only while the host starts up.
const MOST_RESET_FLIPS: u32 = 8;

impl Identifier<'_> {
    /// `guess`, with spare channels on its open pins where that gains more than `margin`.
    pub(super) fn with_extras(&self, guess: Guess, margin: f32) -> Guess {
        let (line, active) = strobe_of(&guess.config);
        let Some(strobe) = guess.hookup.channel(line) else { return self.tried(guess, SHORT) };
        let latches = Latches::of(self.recording, strobe, active);
        let mut best = self.tried(self.with_halves(&guess, &latches).unwrap_or(guess), SHORT);
        for pin in
            best.config.all_pins().filter(|pin| best.hookup.is_open(pin.line())).collect::<Vec<_>>()
        {
            let (open, mut least) = (best.clone(), best.sense + margin);
            for source in self.sources(pin, &open, &latches) {
                let other = self.tried(open.wiring(pin.line(), source), SHORT);
                // A tie is no sign that was seen, so it has to earn its place.
                if other.sense > least + if source == Source::Tied(true) { 2.0 } else { 0.0 } {
                    (least, best) = (other.sense.max(least) + 0.5, other);
                }
            }
        }
        // Of two strobes, the one that pulses first is the upper chip's.
        let second = best
            .hookup
            .channel(AnyPin::E2.line())
            .filter(|_| best.config.has_pin(AnyPin::E2) && margin < 0.0);
        let first_pulse = |channel| {
            Latches::of(self.recording, channel, true).words.first().map(|word| word.time)
        };
        if let Some(second) = second.filter(|&second| first_pulse(second) < first_pulse(strobe)) {
            best = best
                .wiring(line, Source::Channel(second))
                .wiring(AnyPin::E2.line(), Source::Channel(strobe));
        }
        best
    }

    /// What behaves as `pin` would, the likeliest first.
    fn sources(&self, pin: AnyPin, guess: &Guess, latches: &Latches) -> Vec<Source> {
        let (spare, flips, bus) = (!guess.hookup.channels(), &self.flips, guess.config.bus);
        let such = |test: &dyn Fn(u32) -> bool| -> Channels {
            each(spare).filter(|&one| test(flips[one])).map(|one| 1 << one).sum()
        };
        let (rare, frequent) =
            (such(&|flips| flips <= MOST_RESET_FLIPS), such(&|flips| flips > MOST_RESET_FLIPS));
        let channels = match pin {
            _ if latches.words.is_empty() => 0,
            _ if pin.line() == Line::RESET => rare & self.high_for_good(latches),
            AnyPin::FS => return vec![Source::Tied(true)],
            AnyPin::RD => frequent & latches.steady_at(true),
            // A host that polls has been found by now, so these reads are few.
            AnyPin::RW => spare & latches.varying() & latches.seldom_high(),
            AnyPin::E2 => frequent,
            AnyPin::CS | AnyPin::CE if bus != Bus::I2c => spare & latches.steady_at(false),
            _ => 0,
        };
        busiest(channels, flips, 3).into_iter().map(Source::Channel).collect()
    }

    /// The channels that are high from early in the traffic on, and do not move after that.
    fn high_for_good(&self, latches: &Latches) -> Channels {
        let begun = latches.words[(latches.words.len() / 8).min(4)].time;
        let later = self.recording.samples.iter().filter(|sample| sample.time >= begun);
        later.fold(!0, |high, sample| high & sample.high)
    }

    /// The selects of a module whose chips share a strobe: spare channels of which one is active at
    /// a time, in the order in which they first get dots, since drivers draw from the left.
    fn with_halves(&self, guess: &Guess, latches: &Latches) -> Option<Guess> {
        let chips = guess
            .config
            .chips()
            .iter()
            .filter(|_| guess.config.description().selects == Selects::EachChip);
        let selects: Vec<Line> = chips.map(|chip| chip.select.line()).collect();
        let open: Vec<Line> =
            selects.iter().copied().filter(|&line| guess.hookup.is_open(line)).collect();
        let spare = busiest(latches.varying() & !guess.hookup.channels(), &latches.steps(), 6);
        if open.is_empty() || spare.is_empty() {
            return None;
        }
        let register = guess.hookup.channel(Line::REGISTER)?;
        let (words, known) = (&latches.words, guess.hookup.channels_on(&selects));
        let sets =
            (1..1u32 << spare.len()).filter(|picks| picks.count_ones() as usize <= open.len());
        let sets = sets.map(|picks| each(picks.into()).map(|at| 1 << spare[at]).sum::<Channels>());
        let fitness = |&(set, high): &(Channels, bool)| -> i32 {
            let active =
                words.iter().map(|word| (word.at_level(high) & (set | known)).count_ones());
            active.map(|count| [-2, 2, 1][count.min(2) as usize]).sum()
        };
        let polarities = [false, true]
            .into_iter()
            .filter(|&high| !self.given.has("cs") || high != guess.config.selects_low);
        let options = sets.flat_map(|set| polarities.clone().map(move |high| (set, high)));
        let (set, high) = options.max_by_key(fitness)?;

        let mut channels: Vec<usize> = each(set).collect();
        let data_lines =
            guess.hookup.channels_on(&Line::each(guess.config.data_lines()).collect::<Vec<_>>());
        channels.sort_by_key(|&channel| {
            let mut dots = words
                .iter()
                .filter(|word| word.high >> register & 1 == 1 && word.high & data_lines != 0);
            let first = dots.find(|word| word.at_level(high) & set == 1 << channel);
            first.map_or(Nanos::NEVER, |word| word.time)
        });
        let mut guess = if high { None } else { guess.assuming(self.given, "cs", "low") }
            .unwrap_or(guess.clone());
        for (&line, channel) in open.iter().zip(channels) {
            guess = guess.wiring(line, Source::Channel(channel));
        }
        // Rows of dots that cross from chip to chip are a surer sign.
        let (drawn, moves) = (guess.hookup, swapped_selects(self.run(&guess, LONG)));
        if moves.iter().all(|(line, _)| open.contains(line)) {
            guess = moves
                .into_iter()
                .fold(guess, |guess, (to, from)| guess.wiring(to, drawn.source(from)));
        }
        Some(guess)
    }
}
