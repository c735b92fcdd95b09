//! Why a file cannot be run, in words for the person who brought it.

use std::fmt;

/// What is wrong with a file. It displays as a plain message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// The file has no bytes, or none of them is code.
    Empty,
    /// It is neither Intel HEX nor ELF. This is what it looks like, if that is known.
    Foreign(Option<&'static str>),
    /// A line of a hex file, from 1, and what is wrong with it.
    DamagedHex(usize, &'static str),
    /// A hex file stops without its end record.
    TruncatedHex,
    /// An ELF file's tables are cut short or make no sense.
    DamagedElf,
    /// An ELF file holds one compiled source, which has not been linked.
    NotLinked,
    /// It was built for the chip or the kind of processor that this describes.
    OtherChip(String),
    /// It does not fit in a chip's memory.
    TooLarge {
        /// "flash" or "EEPROM".
        memory: &'static str,
        /// The bytes that it needs.
        needed: u64,
        /// The chip.
        chip: &'static str,
        /// The bytes that the chip has.
        size: usize,
    },
}

const BUILD_AGAIN: &str = "Build or export it again.";
const CHOOSE_UNO: &str = "Busyflag runs firmware for the ATmega328P and ATmega168: choose the \
                          Arduino Uno or Nano as the board, and build it again.";

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "This file is empty: it holds no program. {BUILD_AGAIN}"),
            Self::Foreign(kind) => {
                match kind {
                    Some(kind) => write!(f, "This looks like {kind}, not an AVR's firmware. ")?,
                    None => f.write_str("This is neither an Intel HEX file nor an ELF file. ")?,
                }
                f.write_str("Use the .hex or .elf that a build for the Arduino Uno or Nano makes.")
            }
            Self::DamagedHex(line, flaw) => {
                write!(f, "This hex file is damaged at line {line}: {flaw}. {BUILD_AGAIN}")
            }
            Self::TruncatedHex => {
                write!(f, "This hex file is cut short: its end record is missing. {BUILD_AGAIN}")
            }
            Self::DamagedElf => write!(f, "This ELF file is damaged or cut short. {BUILD_AGAIN}"),
            Self::NotLinked => f.write_str(
                "This is an object file, which has not been linked into a program. Use the .elf or \
                 .hex that the build ends with.",
            ),
            Self::OtherChip(chip) => write!(f, "This firmware was built for {chip}. {CHOOSE_UNO}"),
            Self::TooLarge { memory, needed, chip, size } => write!(
                f,
                "This firmware is too large: it needs {needed} bytes of {memory}, and the {chip} \
                 has {size}. Was it built for another chip? {CHOOSE_UNO}"
            ),
        }
    }
}

impl std::error::Error for LoadError {}
