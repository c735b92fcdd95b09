//! Finds the lines of an SPI or I2C bus.

use super::hookup::Hookup;
use super::signals::{Latches, busiest};
use crate::recording::{Channels, Recording, count, each};
use busyflag_capture::Source;
use busyflag_chips::{Config, Line, Nanos};

/// The ways in which the other lines of an SPI bus could go with one clock.
pub(crate) fn spi_hookups(
    config: &Config,
    clock: &Latches,
    fixed: &Hookup,
    flips: &[u32],
) -> Vec<Hookup> {
    let fixed = fixed.with(Line::CLOCK, Source::Channel(clock.strobe));
    let (steps, spare) = (clock.steps(), !fixed.channels());
    // D/C and the chip select hold still within a byte.
    let is_slow = |&channel: &usize| {
        let runs = clock.words.chunk_by(|a, b| (a.high ^ b.high) >> channel & 1 == 0);
        runs.filter(|run| run.len() < 8).count() as u32 <= 2 + steps[channel] / 8
    };
    let slow: Channels =
        each(spare).filter(|&one| flips[one] > 0).filter(is_slow).map(|one| 1 << one).sum();
    let choices = |line: Line, channels: Vec<usize>, otherwise: Option<Source>| {
        if fixed.is_open(line) && config.all_pins().any(|pin| pin.line() == line) {
            channels.into_iter().map(Source::Channel).chain(otherwise).collect()
        } else {
            vec![fixed.source(line)]
        }
    };
    let varying = clock.varying();
    let lines = [
        (Line::SERIAL, choices(Line::SERIAL, busiest(spare & !slow, &steps, 2), None)),
        (
            Line::REGISTER,
            choices(Line::REGISTER, busiest(slow & varying, &steps, 3), Some(Source::Tied(false))),
        ),
        (
            Line::SELECT,
            choices(
                Line::SELECT,
                busiest(slow & !clock.steady_at(true), flips, 3),
                Some(Source::Unrecorded),
            ),
        ),
    ];
    lines.iter().fold(vec![fixed], |hookups, (line, sources)| {
        let mut longer = Vec::new();
        for (hookup, &source) in
            hookups.iter().flat_map(|one| sources.iter().map(move |source| (one, source)))
        {
            let is_taken =
                matches!(source, Source::Channel(one) if hookup.channels() >> one & 1 == 1);
            if !is_taken || !fixed.is_open(*line) {
                longer.push(hookup.with(*line, source));
            }
        }
        longer
    })
}

/// What two channels carry, if they are SCL and SDA.
pub(crate) struct I2cTraffic {
    pub lines: [usize; 2],
    /// How many transfers were of whole bytes, less those that were not.
    whole: i32,
    /// Each byte that was written, with its address and its time.
    writes: Vec<(u8, Nanos, u8)>,
    /// The addresses that were called, whether or not anything followed.
    called: Vec<u8>,
}

impl I2cTraffic {
    /// The traffic on the pair of channels that is most like an I2C bus.
    pub fn find(recording: &Recording, fixed: &Hookup) -> Option<Self> {
        // The lines are pulled up, so only a low level counts.
        let moves = count(recording.changes().map(|(a, b)| a.low ^ b.low));
        let choices = |line| {
            fixed
                .channel(line)
                .map_or_else(|| busiest(!fixed.channels(), &moves, 6), |one| vec![one])
        };
        let (clocks, data) = (choices(Line::CLOCK), choices(Line::SERIAL));
        let pairs = clocks.iter().flat_map(|&clock| data.iter().map(move |&data| [clock, data]));
        let all =
            pairs.filter(|[clock, data]| clock != data).map(|pair| Self::read(recording, pair));
        all.max_by_key(|traffic| traffic.whole).filter(Self::is_framed)
    }

    pub fn is_framed(&self) -> bool {
        self.whole > 0
    }

    pub fn read(recording: &Recording, lines: [usize; 2]) -> Self {
        let mut traffic = Self { lines, whole: 0, writes: Vec::new(), called: Vec::new() };
        let [clock, data] = lines.map(|channel| 1 << channel);
        // Within a transfer, its clock pulses so far.
        let (mut pulses, mut shift, mut first) = (None::<u32>, 0u8, 0);
        for (before, after) in recording.changes() {
            let moved = before.low ^ after.low;
            if moved & clock != 0 {
                let Some(pulses) = pulses.as_mut().filter(|_| after.low & clock == 0) else {
                    continue;
                };
                *pulses += 1;
                match (*pulses % 9, *pulses) {
                    (0, 9) => {
                        first = shift;
                        traffic.called.push(first >> 1);
                    }
                    (0, _) if first & 1 == 0 => {
                        traffic.writes.push((first >> 1, after.time, shift))
                    }
                    _ => shift = shift << 1 | u8::from(before.low & data == 0),
                }
            } else if moved & data != 0 && after.low & clock == 0 {
                // The clock rises once more before a STOP or a repeated START.
                traffic.whole +=
                    pulses.map_or(0, |count| if count > 9 && count % 9 == 1 { 2 } else { -1 });
                pulses = (after.low & data != 0).then_some(0);
            }
        }
        traffic.whole += i32::from(pulses.is_some_and(|count| count > 18));
        traffic
    }

    /// Of the addresses that `is_possible`, the one that was written to most, or else called most.
    pub fn address(&self, is_possible: impl Fn(u8) -> bool) -> Option<u8> {
        let mut counts = [(0u32, 0u32); 128];
        self.writes.iter().for_each(|write| counts[usize::from(write.0)].0 += 1);
        self.called.iter().for_each(|&address| counts[usize::from(address)].1 += 1);
        let count = |address: &u8| counts[usize::from(*address)];
        // A scan calls every address once.
        let is_meant = |address: &u8| count(address) > (0, u32::from(self.called.len() > 8));
        (0..128).filter(|&address| is_possible(address)).filter(is_meant).max_by_key(count)
    }

    /// The bytes that were written to an address, with their times.
    pub fn written_to(&self, address: u8) -> impl Iterator<Item = (Nanos, u8)> {
        self.writes
            .iter()
            .filter(move |write| write.0 == address)
            .map(|&(_, time, byte)| (time, byte))
    }
}
