//! What can be told of a recording's channels without knowing any controller.

use crate::recording::{Channels, Recording, Sample, count, each};

/// The levels that one channel's edges would latch.
pub(crate) struct Latches {
    pub strobe: usize,
    /// The levels just before each edge, at the time of the edge.
    pub words: Vec<Sample>,
    /// The share of the time from the first to the last for which the strobe was active.
    pub duty: f32,
    /// The channels that change at all, whether or not these edges see it.
    pub moved: Channels,
    /// For each channel, in bits, how plainly it moves with these edges, as a bus's lines do.
    pub worth: [f32; Recording::MOST_CHANNELS],
}

impl Latches {
    /// At the edges on which `strobe` leaves its `active` level.
    pub fn of(recording: &Recording, strobe: usize, active: bool) -> Self {
        let flips = recording.flips();
        let (mut words, mut active_time) = (Vec::<Sample>::new(), 0);
        for (before, after) in recording.changes() {
            if before.at_level(active) >> strobe & 1 == 0 {
                continue;
            }
            active_time += if words.is_empty() { 0 } else { (after.time - before.time).0 };
            if after.at_level(!active) >> strobe & 1 == 1 {
                words.push(Sample { time: after.time, ..*before });
            }
        }
        let span = words.first().zip(words.last()).map_or(0, |(a, b)| (b.time - a.time).0);
        let duty = (active_time as f32 / (span + 1) as f32).min(1.0);
        let moved = each(!0).filter(|&one| flips[one] > 0).map(|one| 1 << one).sum();
        let mut latches = Self { strobe, words, duty, moved, worth: [0.0; _] };
        let steps = latches.steps().map(|steps| steps as f32);
        // Reads move a data line too, so it is enough that a fair share of its changes are seen.
        let seen = |channel: usize| (4.0 * steps[channel] / (flips[channel] + 1) as f32).min(1.0);
        latches.worth =
            std::array::from_fn(|channel| 1.5 * (1.0 + steps[channel]).log2() * seen(channel));
        latches
    }

    /// The channels that are latched at both levels.
    pub fn varying(&self) -> Channels {
        varying(self.words.iter())
    }

    /// The channels that are high in no more than a third of the words.
    pub fn seldom_high(&self) -> Channels {
        let highs = count(self.words.iter().map(|word| word.high));
        each(!0)
            .filter(|&one| highs[one] as usize * 3 <= self.words.len())
            .map(|one| 1 << one)
            .sum()
    }

    /// How often each channel differs from one word to the next.
    pub fn steps(&self) -> [u32; Recording::MOST_CHANNELS] {
        count(self.words.windows(2).map(|pair| pair[0].high ^ pair[1].high))
    }

    /// The channels that are at a level in all the words, but for a few strays from the host's start-up.
    pub fn steady_at(&self, high: bool) -> Channels {
        let strays = (self.words.len() / 8).min(4);
        self.words[strays..].iter().fold(!0, |steady, word| steady & word.at_level(high))
    }
}

pub(crate) fn varying<'a>(words: impl Iterator<Item = &'a Sample>) -> Channels {
    let (high, low) = words.fold((0, 0), |(high, low), word| (high | word.high, low | word.low));
    high & low
}

/// Up to `most` of the channels, those with the highest counts first.
pub(crate) fn busiest(set: Channels, counts: &[u32], most: usize) -> Vec<usize> {
    let mut channels: Vec<usize> = each(set).filter(|&channel| counts[channel] > 0).collect();
    channels.sort_by_key(|&channel| std::cmp::Reverse(counts[channel]));
    channels.truncate(most);
    channels
}

/// The likeliest strobes or clocks among `set`: those whose edges miss least of what the other
/// channels do. A blinking LED or a serial port sees little of it.
pub(crate) fn strobes(recording: &Recording, set: Channels, active: bool) -> Vec<Latches> {
    let flips = *recording.flips();
    // Each channel counts alike, however busy it is.
    let seen = |latches: &Latches| {
        let shares = latches.steps().into_iter().zip(flips).filter(|&(_, flips)| flips > 3);
        let shares = shares.map(|(steps, flips)| (1_000 * steps / flips).min(1_000));
        shares.sum::<u32>() + latches.words.len().ilog2() * 50
    };
    let all = each(set).map(|channel| Latches::of(recording, channel, active));
    let mut ranked: Vec<_> =
        all.filter(|one| one.words.len() >= 2).map(|one| (seen(&one), one)).collect();
    ranked.sort_by_key(|(seen, _)| std::cmp::Reverse(*seen));
    let least = ranked.first().map_or(0, |best| best.0 / 3);
    let likely = ranked.into_iter().take_while(|&(seen, _)| seen >= least);
    likely.take(5).map(|(_, latches)| latches).collect()
}
