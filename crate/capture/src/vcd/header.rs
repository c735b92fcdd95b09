//! The declarations at the top of a VCD.

use super::Words;
use super::changes::{opens_aside, precedes_code};
use super::codes::Codes;
use crate::error::{Error, quote};
use crate::grid::Grid;
use crate::quantity::{Femtos, NANOSECOND, SECOND, SampleRate, number_and_unit, scaled, time_unit};
use crate::survey::{Channel, Contents};
use crate::text::to_string;
use busyflag_chips::Nanos;
use std::collections::HashMap;

/// Wider vectors are memories or counters, not buses to a display.
const WIDEST_BUS: u32 = 32;
/// Bounds the memory that declarations take.
const DECLARED_BYTES: usize = 64 << 20;
const LONGEST_SECTION: usize = 4 << 10;

/// Writers whose times are exact, however coarse their timescale.
const SIMULATORS: [&str; 12] = [
    "icarus", "verilat", "ghdl", "nvc", "modelsim", "questa", "vcs", "xcelium", "vivado", "yosys",
    "amaranth", "busyflag",
];
/// Writers that sample, but may not say how fast.
const ANALYSERS: [&str; 5] = ["saleae", "kingst", "sigrok", "analyzer", "analyser"];

/// Types of variable that hold no levels, or none that change.
const NOT_LOGIC: [&[u8]; 7] =
    [b"real", b"realtime", b"shortreal", b"real_parameter", b"parameter", b"string", b"event"];

/// What is needed to read the changes.
pub(crate) struct Layout {
    pub(super) codes: Codes,
    pub(super) timescale: Option<Femtos>,
    /// Present in our own exports. The earliest state none.
    pub(crate) settings: Option<Vec<(String, String)>>,
}

pub(crate) struct Header {
    layout: Layout,
    channels: Vec<Channel>,
    line: u64,
    /// The open section: its keyword and its words so far.
    section: Vec<Vec<u8>>,
    scopes: Vec<String>,
    /// What the writer says of itself and of the recording, in lower case.
    remarks: String,
    declared_bytes: usize,
    ended: bool,
    /// The first timestamps, if the sample period has to be inferred from them.
    grid: Option<Grid>,
    place: Place,
}

/// Where a word after the declarations is. Codes and comments can look like timestamps.
#[derive(Clone, Copy)]
enum Place {
    Open,
    Code,
    Aside,
}

impl Header {
    pub(crate) fn new() -> Self {
        Self {
            layout: Layout { codes: Codes::new(), timescale: None, settings: None },
            channels: Vec::new(),
            line: 1,
            section: Vec::new(),
            scopes: Vec::new(),
            remarks: String::new(),
            declared_bytes: 0,
            ended: false,
            grid: None,
            place: Place::Open,
        }
    }

    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.ended && self.grid.as_ref().is_none_or(Grid::is_full)
    }

    pub(crate) fn parse(&mut self, block: &[u8]) -> Result<(), Error> {
        let mut words = Words { rest: block, line: self.line };
        while let Some(word) = words.next().filter(|_| !self.is_complete()) {
            self.word(word).map_err(|message| Error::at(words.line, message))?;
        }
        self.line = words.line;
        Ok(())
    }

    fn word(&mut self, word: &[u8]) -> Result<(), String> {
        if let Some(grid) = &mut self.grid {
            let unit = self.layout.timescale.unwrap_or(NANOSECOND);
            self.place = match (self.place, word) {
                (Place::Open, [b'#', ticks @ ..]) => {
                    scaled(ticks, unit).inspect(|&time| grid.add(time));
                    Place::Open
                }
                (Place::Open, [b'$', ..]) if opens_aside(word) => Place::Aside,
                (Place::Open, _) if precedes_code(word) => Place::Code,
                (Place::Aside, _) if !word.eq_ignore_ascii_case(b"$end") => Place::Aside,
                _ => Place::Open,
            };
        } else if word.eq_ignore_ascii_case(b"$end") {
            let section = std::mem::take(&mut self.section);
            let words: Vec<&[u8]> = section.iter().map(Vec::as_slice).collect();
            self.declare(&words)?;
        } else if !self.section.is_empty() {
            if self.section.len() < LONGEST_SECTION {
                self.section.push(word[..word.len().min(LONGEST_SECTION)].to_vec());
            }
        } else if word.starts_with(b"$") {
            self.section.push(word.to_ascii_lowercase());
        } else if self.layout.codes.count() == 0 {
            self.remark(&[word]); // sigrok-cli can print `META samplerate: …` above the header.
        } else {
            return Err(format!(
                "Expected a declaration or `$enddefinitions`, but found {}.",
                quote(word)
            ));
        }
        Ok(())
    }

    fn remark(&mut self, words: &[&[u8]]) {
        if self.remarks.len() < LONGEST_SECTION {
            self.remarks += &join(words, " ").to_lowercase();
            self.remarks.push(' ');
        }
    }

    fn declare(&mut self, section: &[&[u8]]) -> Result<(), String> {
        match section {
            [b"$version", b"Busyflag", _] => {
                self.layout.settings = Some(Vec::new());
                self.remark(&section[1..]);
            }
            [b"$comment", b"settings", b"v1", pairs @ ..] if self.layout.settings.is_some() => {
                let pair = |word: &&[u8]| {
                    let word = to_string(word);
                    word.split_once('=').map(|(key, value)| (key.to_owned(), value.to_owned()))
                };
                self.layout.settings = Some(pairs.iter().filter_map(pair).collect());
            }
            [b"$version" | b"$comment", words @ ..] => self.remark(words),
            [b"$timescale", words @ ..] => {
                self.layout.timescale = Some(timescale(&join(words, " "))?)
            }
            [b"$scope", words @ ..] => {
                self.scopes.push(identifier(words.get(1..).unwrap_or_default()));
                self.charge(self.scopes.last().map_or(0, String::len))?;
            }
            [b"$upscope", ..] => drop(self.scopes.pop()),
            [b"$var", b"port", ..] => {
                return Err(
                    "This is an extended VCD, from `$dumpports`. Dump with `$dumpvars` instead."
                        .into(),
                );
            }
            [b"$var", kind, width, code, name @ ..] if !name.is_empty() => {
                self.variable(kind, width, code, name)?;
            }
            [b"$var", ..] => {
                return Err("A `$var` needs a type, a width, a code and a name.".into());
            }
            [b"$enddefinitions", ..] => {
                self.ended = true;
                let unstated = SampleRate::stated_in(&self.remarks).is_none();
                self.grid = (unstated && self.mentions(&ANALYSERS)).then(Grid::default);
            }
            _ => {}
        }
        Ok(())
    }

    fn mentions(&self, writers: &[&str]) -> bool {
        writers.iter().any(|writer| self.remarks.contains(writer))
    }

    fn charge(&mut self, bytes: usize) -> Result<(), String> {
        self.declared_bytes += bytes + size_of::<Channel>();
        if self.declared_bytes > DECLARED_BYTES {
            return Err(
                "The capture declares too many signals. Dump only the display's scope.".into()
            );
        }
        Ok(())
    }

    fn variable(
        &mut self,
        kind: &[u8],
        width: &[u8],
        code: &[u8],
        name: &[&[u8]],
    ) -> Result<(), String> {
        let Ok(width) = to_string(width).parse::<u32>() else {
            return Err(format!("{} is not the width of a variable.", quote(width)));
        };
        if name.iter().any(|word| matches!(*word, b"$var" | b"$scope" | b"$upscope")) {
            return Err("The `$var` before this one has no `$end`.".into());
        }
        self.charge(code.len())?;
        let variable = self.layout.codes.declare(code);
        if NOT_LOGIC.contains(&kind) || width > WIDEST_BUS {
            return Ok(());
        }
        let (reference, scope) = (identifier(name).replace(" [", "["), self.scopes.join("."));
        for bit in 0..width {
            let name = bit_name(&reference, width, bit);
            self.charge(name.len() + scope.len())?;
            self.channels.push(Channel { name, scope: scope.clone(), place: (variable, bit) });
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, unfinished: &[u8]) -> Result<Contents<Layout>, Error> {
        self.parse(unfinished)?;
        if !self.ended {
            return Err(Error::at(
                self.line,
                "The capture ends before `$enddefinitions`, so it holds no levels.",
            ));
        }
        let tick = self.layout.timescale.unwrap_or(NANOSECOND);
        let resolution = match &self.grid {
            Some(grid) => grid.period(),
            None if tick <= NANOSECOND || self.mentions(&SIMULATORS) => Nanos::ZERO,
            None => Nanos((tick as u64).div_ceil(NANOSECOND as u64)),
        };
        if self.channels.windows(2).all(|pair| pair[0].scope == pair[1].scope) {
            self.channels.iter_mut().for_each(|channel| channel.scope.clear());
        }
        name_lone_bits(&mut self.channels);
        let rate = SampleRate::stated_in(&self.remarks);
        Ok(Contents { layout: self.layout, channels: self.channels, rate, resolution })
    }
}

fn join(words: &[&[u8]], separator: &str) -> String {
    to_string(&words.join(separator.as_bytes())).into_owned()
}

/// The backslash that begins an escaped identifier is no part of it.
fn identifier(words: &[&[u8]]) -> String {
    let text = join(words, " ");
    text.strip_prefix('\\').unwrap_or(&text).to_owned()
}

/// Renames `e[0]` to `e` where that is the whole vector. A vector may be declared bit by bit.
fn name_lone_bits(channels: &mut [Channel]) {
    fn vector(channel: &Channel) -> (&str, &str) {
        (&channel.scope, channel.name.rsplit_once('[').map_or(&channel.name, |(name, _)| name))
    }
    let mut widths: HashMap<_, u32> = HashMap::new();
    for channel in &*channels {
        *widths.entry(vector(channel)).or_default() += 1;
    }
    let lone: Vec<bool> =
        channels.iter().map(|one| one.name.ends_with("[0]") && widths[&vector(one)] == 1).collect();
    for (channel, _) in channels.iter_mut().zip(lone).filter(|&(_, is_lone)| is_lone) {
        channel.name.truncate(channel.name.len() - "[0]".len());
    }
}

fn timescale(text: &str) -> Result<Femtos, String> {
    let (number, unit) = number_and_unit(text);
    time_unit(unit)
        .and_then(|unit| scaled(number.as_bytes(), unit))
        .filter(|tick| (1..=1_000 * SECOND).contains(tick))
        .ok_or_else(|| format!("{} is not a timescale, such as `10 ns`.", quote(text.as_bytes())))
}

/// The name of the bit that is `bit` places from the right of a variable's value.
fn bit_name(reference: &str, width: u32, bit: u32) -> String {
    let range = reference.strip_suffix(']').and_then(|open| {
        let (name, range) = open.rsplit_once('[')?;
        let (left, right) = range.split_once(':')?;
        Some((name, left.trim().parse::<i32>().ok()?, right.trim().parse::<i32>().ok()?))
    });
    match range {
        Some((name, left, right)) => {
            let step = if left < right { -1 } else { 1 };
            format!("{name}[{}]", i64::from(right) + step * i64::from(bit))
        }
        None if width == 1 => reference.to_owned(),
        None => format!("{reference}[{bit}]"),
    }
}
