//! Levels on numbered channels, before anything is known of what they are.

use crate::run::Run;
use busyflag_capture::{Channel, Source, harmless_level};
use busyflag_chips::{AnyPin, Config, Level, Line, Nanos, Pins};
use std::cell::OnceCell;

/// A set of channels, as a bit for each.
pub(crate) type Channels = u64;

/// The channels of a set, lowest first.
pub(crate) fn each(mut set: Channels) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

/// For each channel, how many of the sets it is in.
pub(crate) fn count(sets: impl Iterator<Item = Channels>) -> [u32; Recording::MOST_CHANNELS] {
    let mut counts = [0; _];
    sets.flat_map(each).for_each(|channel| counts[channel] += 1);
    counts
}

/// Every channel's level from one instant on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sample {
    pub time: Nanos,
    pub high: Channels,
    pub low: Channels,
}

impl Sample {
    pub fn at_level(&self, high: bool) -> Channels {
        if high { self.high } else { self.low }
    }

    /// The channels that go from one driven level to the other between this sample and `next`.
    pub fn flips(&self, next: &Self) -> Channels {
        self.high & next.low | self.low & next.high
    }
}

/// The opening of a recording, in memory. Every channel floats until it is set.
#[derive(Clone, Debug)]
pub struct Recording {
    pub(crate) channels: Vec<Channel>,
    pub(crate) samples: Vec<Sample>,
    pub(crate) resolution: Nanos,
    pub(crate) end: Nanos,
    /// The channels that are no longer followed.
    muted: Channels,
    flips: OnceCell<[u32; Self::MOST_CHANNELS]>,
}

impl Recording {
    /// The most channels that a recording holds.
    pub const MOST_CHANNELS: usize = Channels::BITS as usize;
    /// Enough for the start-up and a few frames of the largest glass.
    pub(crate) const MOST_SAMPLES: usize = 300_000;

    /// An empty recording of channels with these names, whose times are good to `resolution`.
    pub fn new(names: &[&str], resolution: Nanos) -> Self {
        Self::of(names.iter().map(|name| Channel::named(name)).collect(), resolution)
    }

    pub(crate) fn of(mut channels: Vec<Channel>, resolution: Nanos) -> Self {
        channels.truncate(Self::MOST_CHANNELS);
        Self {
            channels,
            samples: vec![Sample::default()],
            resolution,
            end: Nanos::ZERO,
            muted: 0,
            flips: OnceCell::new(),
        }
    }

    /// A channel takes a level. Times must not go backwards.
    pub fn set(&mut self, time: Nanos, channel: usize, level: Level) {
        if channel < self.channels.len() {
            let bit = |wanted| Channels::from(level == wanted) << channel;
            self.set_all(time, 1 << channel, bit(Level::High), bit(Level::Low));
        }
    }

    pub(crate) fn set_all(&mut self, time: Nanos, set: Channels, high: Channels, low: Channels) {
        let [set, high, low] = [set, high, low].map(|channels| channels & !self.muted);
        self.flips.take();
        let newest = self.samples.len() - 1;
        let last = self.samples[newest];
        let next = Sample { time, high: last.high & !set | high, low: last.low & !set | low };
        if time <= last.time {
            self.samples[newest] = Sample { time: last.time, ..next };
        } else if !self.is_full() && (next.high, next.low) != (last.high, last.low) {
            self.samples.push(next);
            if self.is_full() {
                self.mute_free_running();
            }
        }
    }

    /// Makes room by dropping each channel that has never paused: a system clock, a divider or a
    /// PWM output. A bus has gaps between its bytes.
    fn mute_free_running(&mut self) {
        let span = self.samples[self.samples.len() - 1].time;
        let is_free_running = |&channel: &usize| {
            let rises = self.changes().filter(|(a, b)| (a.low & b.high) >> channel & 1 == 1);
            let times: Vec<Nanos> = rises.map(|(_, after)| after.time).collect();
            let periods = times.windows(2).map(|pair| pair[1] - pair[0]).skip(2);
            let (shortest, longest) = (periods.clone().min(), periods.max());
            times.len() > 500
                && (times[times.len() - 1] - times[0]) * 2 > span
                && longest.zip(shortest).is_some_and(|(longest, shortest)| {
                    longest * 4 <= shortest * 5 + self.resolution * 8
                })
        };
        let muted = (0..self.channels.len())
            .filter(is_free_running)
            .map(|channel| 1 << channel)
            .sum::<Channels>();
        self.muted |= muted;
        for sample in &mut self.samples {
            (sample.high, sample.low) = (sample.high & !muted, sample.low & !muted);
        }
        self.samples.dedup_by_key(|sample| (sample.high, sample.low));
    }

    /// A run's lines, each as the channel of its own index. One that floats reads 1, as data lines do.
    pub(crate) fn of_run(run: &Run) -> Self {
        let sample = |&(time, pins): &(Nanos, Pins)| {
            let high = pins.levels(run.config.data_lines() | Line::REGISTER.mask());
            Sample { time, high: high.into(), low: (pins.driven() & !high).into() }
        };
        Self { samples: run.edges.iter().map(sample).collect(), ..Self::new(&[], run.resolution) }
    }

    /// The same with every time multiplied, and good to `resolution`.
    pub(crate) fn stretched(&self, factor: u64, resolution: Nanos) -> Self {
        let samples =
            self.samples.iter().map(|sample| Sample { time: sample.time * factor, ..*sample });
        Self {
            channels: self.channels.clone(),
            samples: samples.collect(),
            resolution,
            end: self.end * factor,
            muted: self.muted,
            flips: self.flips.clone(),
        }
    }

    /// Whether it has all that is of use, and ignores more.
    pub fn is_full(&self) -> bool {
        self.samples.len() >= Self::MOST_SAMPLES
    }

    /// Says that nothing else changed until `time`.
    pub fn end_at(&mut self, time: Nanos) {
        self.end = time;
    }

    /// Each change, as the samples before and after it.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (&Sample, &Sample)> {
        self.samples.iter().zip(self.samples.iter().skip(1))
    }

    /// How often each channel goes from one driven level to the other.
    pub(crate) fn flips(&self) -> &[u32; Self::MOST_CHANNELS] {
        self.flips.get_or_init(|| count(self.changes().map(|(before, after)| before.flips(after))))
    }

    /// What a module would get through `pins`, up to `most` edges.
    pub(crate) fn wired(&self, config: &Config, pins: &[(AnyPin, Source)], most: usize) -> Run {
        let (mut fixed, mut taps, mut used) = (config.idle(), Vec::new(), 0);
        for &(pin, source) in pins {
            let level = match source {
                Source::Channel(channel) => {
                    taps.push((channel, pin.line().mask()));
                    used |= 1 << channel;
                    Level::Floating
                }
                Source::Tied(high) => high.into(),
                Source::Unrecorded => harmless_level(config, pin).unwrap_or(Level::Floating),
            };
            fixed = fixed.with(pin.line(), level);
        }
        let (mut edges, mut last): (Vec<(Nanos, Pins)>, _) = (Vec::new(), None);
        for sample in &self.samples {
            let levels = Some((sample.high & used, sample.low & used));
            if std::mem::replace(&mut last, levels) == levels {
                continue;
            }
            if edges.len() == most {
                return Run::new(config, edges, self.resolution, Nanos::ZERO);
            }
            let (mut high, mut low) = (0, 0);
            for &(channel, line) in &taps {
                high |= line * (sample.high >> channel & 1) as u16;
                low |= line * (sample.low >> channel & 1) as u16;
            }
            edges.push((sample.time, fixed.drive(high | low, high)));
        }
        Run::new(config, edges, self.resolution, self.end)
    }
}
