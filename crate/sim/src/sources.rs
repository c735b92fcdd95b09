//! Places in a host's source, which for a firmware is several files or none.

use busyflag_chips::Nanos;
use serde::Serialize;
use std::collections::VecDeque;
use std::sync::Arc;

/// A place, as one number: the file's index above [`Place::LINE_BITS`], and the line below. A
/// script has only file 0, so its places are its lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A line, from 1, of one of the files that were given to [`Bench::name_files`](crate::Bench::name_files).
    Line {
        /// The file's index.
        file: u8,
        /// The line.
        line: u32,
    },
    /// A byte address in a program that has no source.
    Address(u32),
}

impl Place {
    /// How many of the number's bits hold the line or the address.
    pub const LINE_BITS: u32 = 24;
    /// How many files can be told apart. The next index marks an address.
    pub const MOST_FILES: usize = 255;

    /// The number that marks it in a trace.
    pub fn number(self) -> u32 {
        let (file, line) = match self {
            Self::Line { file, line } => (file.into(), line),
            Self::Address(address) => (Self::MOST_FILES as u32, address),
        };
        file << Self::LINE_BITS | line & ((1 << Self::LINE_BITS) - 1)
    }

    /// The reverse of [`Place::number`].
    pub fn from_number(number: u32) -> Self {
        let (file, line) = (number >> Self::LINE_BITS, number & ((1 << Self::LINE_BITS) - 1));
        match file as usize {
            Self::MOST_FILES => Self::Address(line),
            _ => Self::Line { file: file as u8, line },
        }
    }

    /// The place in words, for a reader who is looking at `here`: `line 40`, `menu.cpp line 7`.
    pub fn seen_from(self, here: Option<Self>, files: &[String]) -> String {
        match self {
            Self::Address(address) => format!("address 0x{address:04X}"),
            Self::Line { file, line } => {
                let is_here = matches!(here, Some(Self::Line { file: shown, .. }) if shown == file);
                match files.get(usize::from(file)).filter(|_| !is_here) {
                    Some(name) => format!("{name} line {line}"),
                    None => format!("line {line}"),
                }
            }
        }
    }
}

/// One of the calls between a firmware's own line and the instruction that moved a pin.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Call {
    /// The function that was running.
    pub function: Option<String>,
    /// The file that it is in.
    pub file: Option<String>,
    /// The line, from 1.
    pub line: Option<u32>,
    /// The byte address of the instruction.
    pub address: u32,
}

/// The calls that are under way, and the places that they may be blamed on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallStack {
    /// The numbers of [`Place`]s: the one that is blamed as a rule, and then those that it called.
    pub places: Vec<u32>,
    /// The calls, innermost first.
    pub calls: Vec<Call>,
}

/// A host's latest call stacks, each with the instant from which it held.
#[derive(Clone, Debug, Default)]
pub(crate) struct RecentCalls(VecDeque<(Nanos, Arc<CallStack>)>);

impl RecentCalls {
    /// More than a driver gets through in a controller's longest busy time.
    const KEPT: usize = 4_096;

    pub fn push(&mut self, time: Nanos, stack: Arc<CallStack>) {
        if self.0.len() == Self::KEPT {
            self.0.pop_front();
        }
        self.0.push_back((time, stack));
    }

    pub fn at(&self, time: Nanos) -> Option<&Arc<CallStack>> {
        let later = self.0.partition_point(|&(from, _)| from <= time);
        self.0.get(later.checked_sub(1)?).map(|(_, stack)| stack)
    }

    /// The places at which the calls at two instants part. In a driver of the user's own every
    /// strobe is on one line, and a missing wait lies between the lines that led to them.
    pub fn parting(&self, earlier: Nanos, later: Nanos) -> Option<(u32, u32)> {
        let pairs = self.at(earlier)?.places.iter().zip(&self.at(later)?.places);
        pairs.map(|(&earlier, &later)| (earlier, later)).find(|(earlier, later)| earlier != later)
    }
}
