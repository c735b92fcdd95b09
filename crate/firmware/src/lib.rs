//! Runs an Arduino firmware against a display module.
//!
//! A [`Bundle`] is what the user brought. It is loaded as a [`Firmware`], a [`Search`] works out
//! its [`Wiring`], and a [`Run`] is the processor and the module together, as one
//! [`Host`](busyflag_sim::Host).
//!
//! Internal to Busyflag: it may change in any release.

mod board;
mod bundle;
mod listing;
mod ownership;
mod run;
mod search;
mod setup;
mod wiring;

pub use bundle::Bundle;
pub use busyflag_mcu::Pin as BoardPin;
pub use run::{Holds, Run};
pub use search::{Found, Search};
pub use setup::{Hold, Setup};
pub use wiring::{Wire, Wiring};

use busyflag_mcu::{Machine, Program};
use listing::Listing;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

/// Why a firmware cannot be run as asked: the cause and the fix, in whole sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// A program that has been loaded, with what its file says of its source.
#[derive(Clone)]
pub struct Firmware {
    program: Rc<Program>,
    listing: Rc<Listing>,
    is_elf: bool,
}

impl Firmware {
    /// Loads an ELF or an Intel hex.
    pub fn load(file: &[u8]) -> Result<Self, Error> {
        let program = Program::load(file).map_err(|error| Error::new(error.to_string()))?;
        let (listing, is_elf) = (Listing::new(file).into(), file.starts_with(b"\x7FELF"));
        Ok(Self { program: program.into(), listing, is_elf })
    }

    /// The name of the processor.
    pub fn chip(&self) -> &'static str {
        self.program.chip().name
    }

    /// The user's own source files, the sketch first: the name that diagnostics give each, and its
    /// path where it was built.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.listing.files.iter().map(|file| (file.name.as_str(), file.path.as_str()))
    }

    /// The name of the file that one at `path` stands for: the one whose path ends most like it.
    pub fn file_named(&self, path: &str) -> Option<&str> {
        let likeness = |own: &str| {
            let parts = own.rsplit('/').zip(path.rsplit(['/', '\\']));
            parts.take_while(|(own, other)| own.eq_ignore_ascii_case(other)).count()
        };
        let best = self.files().min_by_key(|(_, own)| std::cmp::Reverse(likeness(own)))?;
        (likeness(best.1) > 0).then_some(best.0)
    }

    /// How to get lines of source in place of addresses, if it has none.
    pub fn advice_on_lines(&self) -> Option<&'static str> {
        let advice = if self.is_elf {
            "This ELF has no line numbers, so problems are given by time and address. Build it with \
             `-gdwarf-2`, or in PlatformIO with `build_type = debug`."
        } else {
            "A hex file has no line numbers, so problems are given by time and address. Open the \
             .elf instead: the Arduino IDE exports it beside the .hex, and PlatformIO leaves it as \
             .pio/build/uno/firmware.elf."
        };
        self.listing.files.is_empty().then_some(advice)
    }

    fn statements(&self) -> &BTreeMap<u32, u32> {
        self.listing.statements(self.program.flash())
    }

    fn machine(&self, setup: &Setup) -> Result<Machine, Error> {
        let board = busyflag_mcu::Setup { clock_hz: setup.clock_hz()?, ..Default::default() };
        Ok(Machine::new(&self.program, board))
    }
}
