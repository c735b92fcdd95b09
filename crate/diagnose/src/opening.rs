//! Reads the start of a capture, on all of its channels, to hear what it is of.

use crate::recording::Recording;
use busyflag_capture::{Capture, Error, Reader, channels_by_name};
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{Config, Nanos, Pins};
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

/// A reader gives this many channels, so several read side by side.
const LINES: usize = 16;
const MOST_CHANNELS: usize = 3 * LINES;
/// A file that shows too little in so many bytes is not read to its end.
const MOST_BYTES: u64 = 48 << 20;

/// The start of a capture. Like a [`Reader`], it is fed the bytes that it asks for.
pub struct Opening {
    readers: Vec<Reader>,
    fed: u64,
    pub(crate) recording: Recording,
    /// The capture's number for each channel of the recording.
    pub(crate) numbers: Vec<usize>,
}

impl Opening {
    /// Begins on a capture. Of very many channels it takes those in `wanted`, those with a pin's
    /// name, and then the first.
    pub fn new(capture: &Capture, wanted: &[usize]) -> Result<Self, Error> {
        let channels = capture.channels();
        let mut numbers: Vec<usize> = (0..channels.len()).collect();
        if numbers.len() > MOST_CHANNELS {
            let mut pin_sets: Vec<Vec<_>> = Vec::new();
            for config in MODELS.iter().flat_map(|model| Config::of(model).on_each_bus()) {
                let pins = config.all_pins().collect();
                if !pin_sets.contains(&pins) {
                    pin_sets.push(pins);
                }
            }
            let named: Vec<usize> = pin_sets
                .iter()
                .flat_map(|pins| channels_by_name(pins, channels))
                .flatten()
                .collect();
            numbers
                .sort_by_cached_key(|number| (!wanted.contains(number), !named.contains(number)));
            numbers.truncate(MOST_CHANNELS);
            numbers.sort_unstable();
        }
        let readers = numbers
            .chunks(LINES)
            .map(|some| capture.channel_reader(some))
            .collect::<Result<_, _>>()?;
        let heard = numbers.iter().map(|&number| channels[number].clone()).collect();
        Ok(Self { readers, fed: 0, recording: Recording::of(heard, capture.resolution()), numbers })
    }

    /// Reads the start of a file that can be read without waiting.
    pub fn read(
        capture: &Capture,
        wanted: &[usize],
        file: &mut (impl Read + Seek),
    ) -> Result<Self, Error> {
        let (mut opening, mut buffer) = (Self::new(capture, wanted)?, Vec::new());
        while let Some(range) = opening.wanted() {
            buffer.resize((range.end - range.start) as usize, 0);
            file.seek(SeekFrom::Start(range.start))?;
            file.read_exact(&mut buffer)?;
            opening.feed(&buffer);
        }
        Ok(opening)
    }

    /// The bytes to [`feed`](Self::feed) next, or `None` when it has heard enough.
    pub fn wanted(&self) -> Option<Range<u64>> {
        self.readers.first()?.wanted()
    }

    /// Takes the bytes that were [`wanted`](Self::wanted). A fault in the file only ends the
    /// opening: a replay will meet it again, and report it.
    pub fn feed(&mut self, bytes: &[u8]) {
        let mut events: Vec<(Nanos, usize, Pins)> = Vec::new();
        let mut is_readable = true;
        // A few compressed bytes can hold any number of events.
        let keep = |events: &mut Vec<_>, event| {
            if events.len() < 16 * Recording::MOST_SAMPLES {
                events.push(event);
            }
        };
        for (at, reader) in self.readers.iter_mut().enumerate() {
            is_readable &=
                reader.feed(bytes, |time, pins| keep(&mut events, (time, at, pins))).is_ok();
        }
        if is_readable && self.wanted().is_none() {
            for (at, reader) in std::mem::take(&mut self.readers).into_iter().enumerate() {
                if let Ok(summary) = reader.finish(|time, pins| keep(&mut events, (time, at, pins)))
                {
                    self.recording.end_at(summary.end);
                }
            }
        }
        events.sort_by_key(|event| event.0);
        for (time, at, pins) in events {
            let place = |lines: u16| u64::from(lines) << (at * LINES);
            self.recording.set_all(
                time,
                place(!0),
                place(pins.high()),
                place(pins.driven() & !pins.high()),
            );
        }
        self.fed += bytes.len() as u64;
        if !is_readable || self.recording.is_full() || self.fed >= MOST_BYTES {
            self.readers.clear();
        }
    }
}
