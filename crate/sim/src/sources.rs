//! Places in a host's source, which for a firmware is several files or none.

use serde::Serialize;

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

/// The calls that are under way, innermost first, and the place that they are blamed on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallStack {
    /// The [`Place`]'s number.
    pub place: u32,
    /// The calls.
    pub calls: Vec<Call>,
}
