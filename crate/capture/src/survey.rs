//! The first look at a file: its format, its channels and its sample period.

use crate::error::Error;
use crate::quantity::SampleRate;
use crate::text::{Encoding, Text};
use crate::{SIZE_LIMIT, csv, session, vcd};
use busyflag_chips::Nanos;
use std::ops::Range;

const PREVIEW: u64 = 16 << 10;

/// One recorded wire. Each bit of a vector is a channel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Channel {
    /// The name within its scope: `E`, `db[3]`.
    pub name: String,
    /// The scopes that hold it, outermost first and joined by dots. Empty if there is only one.
    pub scope: String,
    /// The VCD variable, CSV column or sample byte that holds it, and the bit within that.
    pub(crate) place: (usize, u32),
}

impl Channel {
    pub(crate) fn new(name: impl Into<String>, item: usize, bit: u32) -> Self {
        Self { name: name.into(), scope: String::new(), place: (item, bit) }
    }

    /// The name with its scopes: `bench.lcd.db[3]`.
    pub fn path(&self) -> String {
        if self.scope.is_empty() {
            self.name.clone()
        } else {
            format!("{}.{}", self.scope, self.name)
        }
    }
}

pub(crate) enum Layout {
    Vcd(Encoding, vcd::Layout),
    Csv(Encoding, Box<csv::Layout>),
    Session(session::Layout),
}

/// What a format's survey finds.
pub(crate) struct Contents<L> {
    pub(crate) layout: L,
    pub(crate) channels: Vec<Channel>,
    pub(crate) rate: Option<SampleRate>,
    /// The resolution to assume when there is no rate.
    pub(crate) resolution: Nanos,
}

/// A surveyed file. It can be read any number of times, with any [`ChannelMap`](crate::ChannelMap).
pub struct Capture {
    pub(crate) size: u64,
    pub(crate) contents: Contents<Layout>,
}

impl Capture {
    /// `VCD`, `CSV` or `sigrok session`.
    pub fn format(&self) -> &'static str {
        match self.contents.layout {
            Layout::Vcd(..) => "VCD",
            Layout::Csv(..) => "CSV",
            Layout::Session(_) => "sigrok session",
        }
    }

    /// The recorded wires, in the file's order.
    pub fn channels(&self) -> &[Channel] {
        &self.contents.channels
    }

    /// The sample period, rounded up, or zero if the times are exact.
    pub fn resolution(&self) -> Nanos {
        self.contents.rate.map_or(self.contents.resolution, SampleRate::period)
    }

    /// Whether the file has neither times nor a rate, so that it cannot be read without
    /// [`set_sample_rate`](Self::set_sample_rate).
    pub fn needs_sample_rate(&self) -> bool {
        self.contents.rate.is_none()
            && match &self.contents.layout {
                Layout::Vcd(..) => false,
                Layout::Csv(_, layout) => layout.counts_samples(),
                Layout::Session(_) => true,
            }
    }

    /// Whether it is a table of decoded bytes, whose edges are made up and whose timing says nothing.
    pub fn is_decoded(&self) -> bool {
        matches!(&self.contents.layout, Layout::Csv(_, layout) if layout.is_decoded())
    }

    /// Replaces the rate that the file states or suggests.
    pub fn set_sample_rate(&mut self, rate: SampleRate) {
        self.contents.rate = Some(rate);
    }
}

enum Stage {
    Start,
    Vcd(Encoding, Text, vcd::Header),
    Csv(Encoding, Text, csv::Header),
    Session(session::Survey),
}

/// Reads as much of a file as it takes to know what is in it. The format is told from the
/// contents, not from the file's name.
pub struct Survey {
    size: u64,
    stage: Stage,
}

impl Survey {
    /// Begins on a file of `size` bytes.
    pub fn new(size: u64) -> Result<Self, Error> {
        match size {
            0 => Err(Error::new("The capture is empty.")),
            1..=SIZE_LIMIT => Ok(Self { size, stage: Stage::Start }),
            _ => Err(Error::new(
                "The capture is over the limit of 1 GB. Export a shorter part of it.",
            )),
        }
    }

    /// The bytes to [`feed`](Self::feed) next, or `None` when it is time to [`finish`](Self::finish).
    pub fn wanted(&self) -> Option<Range<u64>> {
        match &self.stage {
            Stage::Start => Some(0..self.size.min(PREVIEW)),
            Stage::Vcd(_, text, header) => text.wanted().filter(|_| !header.is_complete()),
            Stage::Csv(_, text, header) => text.wanted().filter(|_| !header.is_complete()),
            Stage::Session(survey) => survey.wanted(),
        }
    }

    /// Takes the bytes that were [`wanted`](Self::wanted).
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        check_length(self.wanted(), bytes)?;
        match &mut self.stage {
            Stage::Start => recognise(bytes, self.size).map(|stage| self.stage = stage),
            Stage::Vcd(_, text, header) => {
                text.feed(bytes, header.line(), vcd::is_space, |block| header.parse(block))
            }
            Stage::Csv(_, text, header) => {
                text.feed(bytes, header.line(), csv::is_newline, |block| header.parse(block))
            }
            Stage::Session(survey) => survey.feed(bytes),
        }
    }

    /// What was found.
    pub fn finish(self) -> Result<Capture, Error> {
        let contents = match self.stage {
            Stage::Start => return Err(Error::new("The capture was not read.")),
            Stage::Vcd(encoding, text, header) => {
                header.finish(text.unfinished())?.map(|layout| Layout::Vcd(encoding, layout))
            }
            Stage::Csv(encoding, text, header) => {
                header.finish(text.unfinished())?.map(|layout| Layout::Csv(encoding, layout.into()))
            }
            Stage::Session(survey) => survey.finish()?.map(Layout::Session),
        };
        if contents.channels.is_empty() {
            return Err(Error::new("The capture has no logic channels."));
        }
        Ok(Capture { size: self.size, contents })
    }
}

impl<L> Contents<L> {
    fn map(self, wrap: impl FnOnce(L) -> Layout) -> Contents<Layout> {
        let Self { layout, channels, rate, resolution } = self;
        Contents { layout: wrap(layout), channels, rate, resolution }
    }
}

pub(crate) fn check_length(wanted: Option<Range<u64>>, bytes: &[u8]) -> Result<(), Error> {
    match wanted {
        Some(range) if range.end - range.start == bytes.len() as u64 => Ok(()),
        _ => Err(Error::new("The capture changed while it was being read. Open it again.")),
    }
}

fn recognise(start: &[u8], size: u64) -> Result<Stage, Error> {
    if start.starts_with(b"PK\x03\x04") {
        return Ok(Stage::Session(session::Survey::new(size)));
    }
    if start.starts_with(b"\x1F\x8B") {
        return Err(Error::new("The capture is compressed with gzip. Unpack it first."));
    }
    let encoding = Encoding::detect(start);
    let (preview, text) = (encoding.preview(start), Text::new(encoding, size));
    if vcd::begins(&preview) {
        Ok(Stage::Vcd(encoding, text, vcd::Header::new()))
    } else if preview.contains(&0) {
        Err(Error::new(
            "This binary file is not a capture that can be read. Export it as VCD or CSV, or save \
             it as a sigrok session (.sr).",
        ))
    } else {
        Ok(Stage::Csv(encoding, text, csv::Header::default()))
    }
}
