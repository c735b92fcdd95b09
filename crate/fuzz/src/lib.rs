//! Fuzz targets. Each takes any bytes, and panics if they show a fault.

mod checks;
mod dice;
mod samples;
mod targets;

use std::path::Path;
use std::{fs, io};
use targets::{adapter, capture, exercise, firmware, link, pins, processor, source};

/// One reader of untrusted input.
pub struct Target {
    /// Its name in `npm run fuzz`.
    pub name: &'static str,
    /// Tries one input.
    pub run: fn(&[u8]),
    /// Good inputs to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

impl Target {
    /// Every target.
    pub const ALL: [Self; 9] = [
        Self { name: "sequence", run: source::sequence, seeds: source::sequence_seeds },
        Self { name: "script", run: source::script, seeds: source::script_seeds },
        Self { name: "capture", run: capture::run, seeds: capture::seeds },
        Self { name: "link", run: link::run, seeds: link::seeds },
        Self { name: "exercise", run: exercise::run, seeds: exercise::seeds },
        Self { name: "adapter", run: adapter::run, seeds: adapter::seeds },
        Self { name: "pins", run: pins::run, seeds: pins::seeds },
        Self { name: "firmware", run: firmware::run, seeds: firmware::seeds },
        Self { name: "processor", run: processor::run, seeds: processor::seeds },
    ];

    /// The target of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|target| target.name == name)
    }

    /// Adds the seeds to a corpus.
    pub fn write_seeds(&self, corpus: &Path) -> io::Result<()> {
        let mut seeds = (self.seeds)().into_iter().enumerate();
        seeds.try_for_each(|(index, seed)| fs::write(corpus.join(format!("seed-{index}")), seed))
    }
}
