//! The pass that turns a surveyed file into events.

use crate::error::{Error, Warning};
use crate::survey::{Capture, Layout, check_length};
use crate::text::Text;
use crate::timeline::Timeline;
use crate::wiring::ChannelMap;
use crate::{csv, session, vcd};
use busyflag_chips::{Line, Nanos, Pins};
use std::ops::Range;

/// A channel that is wired to some of the module's lines.
#[derive(Clone, Copy)]
pub(crate) struct Tap {
    /// The VCD variable, CSV column or sample byte.
    pub(crate) item: usize,
    pub(crate) bit: u32,
    pub(crate) lines: u16,
}

enum Body {
    Vcd(Text, vcd::Changes),
    Csv(Text, Box<csv::Rows>),
    Session(session::Samples),
}

/// Reads a capture from start to end. To cancel, drop it.
///
/// Events come in time order, one for each timestamp at which a wired pin changed. The first is
/// at time 0, and holds the levels that the recording starts with.
pub struct Reader {
    body: Body,
    timeline: Timeline,
}

/// How a capture ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// When the recording stops, which may be long after its last event.
    pub end: Nanos,
    /// Flaws of the file.
    pub warnings: Vec<Warning>,
}

impl Capture {
    /// Begins a pass over the file. It fails if the wiring [lacks](ChannelMap::missing) a pin.
    pub fn reader(&self, wiring: &ChannelMap) -> Result<Reader, Error> {
        self.reader_of(wiring.taps(self)?, wiring.resting_pins())
    }

    /// Begins a pass that needs no wiring: line *n* of each event is the *n*th of `channels`, which
    /// are indexes of [`Capture::channels`]. Any past the sixteenth are left out.
    pub fn channel_reader(&self, channels: &[usize]) -> Result<Reader, Error> {
        let taps = channels.iter().zip(Line::each(!0)).filter_map(|(&number, line)| {
            let (item, bit) = self.channels().get(number)?.place;
            Some(Tap { item, bit, lines: line.mask() })
        });
        self.reader_of(taps.collect(), Pins::FLOATING)
    }

    /// If Busyflag wrote the file, the settings of the run that it states, as `key` and `value`.
    pub fn exported_settings(&self) -> Option<&[(String, String)]> {
        match &self.contents.layout {
            Layout::Vcd(_, layout) => layout.settings.as_deref(),
            _ => None,
        }
    }

    fn reader_of(&self, taps: Vec<Tap>, resting: Pins) -> Result<Reader, Error> {
        let rate = self.contents.rate;
        let no_rate = || Error::new("The capture has no times and does not state its sample rate.");
        let text = |&encoding| Text::new(encoding, self.size);
        let body = match &self.contents.layout {
            Layout::Vcd(encoding, layout) => {
                Body::Vcd(text(encoding), vcd::Changes::new(layout, &taps))
            }
            Layout::Csv(encoding, layout) => Body::Csv(
                text(encoding),
                csv::Rows::new(layout, rate, &taps).ok_or_else(no_rate)?.into(),
            ),
            Layout::Session(layout) => {
                Body::Session(session::Samples::new(layout, rate.ok_or_else(no_rate)?, taps))
            }
        };
        Ok(Reader { body, timeline: Timeline::new(resting) })
    }
}

impl Reader {
    /// The bytes to [`feed`](Self::feed) next, or `None` when it is time to [`finish`](Self::finish).
    pub fn wanted(&self) -> Option<Range<u64>> {
        match &self.body {
            Body::Vcd(text, _) | Body::Csv(text, _) => text.wanted(),
            Body::Session(samples) => samples.wanted(),
        }
    }

    /// How much has been read, from 0 to 1.
    pub fn progress(&self) -> f64 {
        match &self.body {
            Body::Vcd(text, _) | Body::Csv(text, _) => text.progress(),
            Body::Session(samples) => samples.progress(),
        }
    }

    /// Takes the bytes that were [`wanted`](Self::wanted), and passes their events to `event`.
    pub fn feed(&mut self, bytes: &[u8], mut event: impl FnMut(Nanos, Pins)) -> Result<(), Error> {
        check_length(self.wanted(), bytes)?;
        let (timeline, sink) = (&mut self.timeline, &mut event);
        match &mut self.body {
            Body::Vcd(text, changes) => text.feed(bytes, changes.line(), vcd::is_space, |block| {
                changes.parse(block, timeline, sink)
            }),
            Body::Csv(text, rows) => text.feed(bytes, rows.line(), csv::is_newline, |block| {
                rows.parse(block, timeline, sink)
            }),
            Body::Session(samples) => samples.feed(bytes, timeline, sink),
        }
    }

    /// Passes the last events to `event`.
    pub fn finish(mut self, mut event: impl FnMut(Nanos, Pins)) -> Result<Summary, Error> {
        let (timeline, sink) = (&mut self.timeline, &mut event);
        match self.body {
            Body::Vcd(text, changes) => changes.finish(text.unfinished(), timeline, sink),
            Body::Csv(text, rows) => rows.finish(text.unfinished(), timeline, sink)?,
            Body::Session(samples) => samples.finish(timeline, sink)?,
        }
        Ok(self.timeline.finish(sink))
    }
}
