//! A run that has been tried under some assumption, and how much sense it made.

use crate::habits::{Habits, Word};
use crate::strokes::Strokes;
use busyflag_chips::{Config, Fate, Kind, Severity, Transfer};
use busyflag_sim::{Bench, Diagnostic, Trace};

/// Enough for the start-up and a few frames, however much polling there is between.
const MOST_TRANSFERS: usize = 200_000;

/// Codes that working drivers get too, and that say nothing of what they are wired to.
const HARMLESS: [&str; 4] = ["unpolled", "i2c-address", "reset", "addressing-mode"];

pub(crate) struct Trial {
    /// Boxed, since a module is large and trials are passed around on a wasm's small stack.
    pub bench: Box<Bench>,
    pub diagnostics: Vec<Diagnostic>,
    pub writes: Vec<Transfer>,
}

/// What the host wrote to the controller at the start of a trace.
pub(crate) fn writes(trace: &Trace) -> Vec<Transfer> {
    let transfers = trace.transfers().take(MOST_TRANSFERS).map(|index| trace.transfer(index));
    transfers.filter(|one| matches!(one.kind, Kind::Command | Kind::Operand | Kind::Data)).collect()
}

impl Trial {
    pub fn of(bench: Bench) -> Self {
        Self {
            diagnostics: bench.reviewed_diagnostics(),
            writes: writes(bench.trace()),
            bench: Box::new(bench),
        }
    }

    pub fn config(&self) -> &Config {
        self.bench.config()
    }

    pub fn words(&self) -> Vec<Word> {
        let habits = Habits::of(self.config());
        self.writes.iter().filter_map(|transfer| habits.word(transfer)).collect()
    }

    pub fn strokes(&self) -> Strokes {
        Strokes::of(self.config(), &self.writes)
    }

    pub fn opcodes(&self) -> impl Iterator<Item = u8> {
        let commands = self.writes.iter().filter(|one| one.kind == Kind::Command && !one.half);
        commands.map(|command| command.byte)
    }

    /// How much sense the bytes alone make, in bits.
    pub fn evidence(&self) -> f32 {
        Habits::of(self.config()).evidence(self.words().iter().copied())
    }

    /// How much the diagnostics count against it, in bits.
    pub fn trouble(&self) -> f32 {
        let mut kinds: Vec<_> =
            self.diagnostics.iter().map(|one| (one.code, one.severity)).collect();
        kinds.sort_unstable();
        kinds.dedup();
        let weight = |(code, severity): (&str, Severity)| match severity {
            // Working drivers get away with these.
            Severity::Error if matches!(code, "timing" | "contention") => 4.0,
            Severity::Error => 8.0,
            _ if HARMLESS.contains(&code) => 0.0,
            Severity::Warning if code == "layout" => 16.0,
            Severity::Warning => 4.0,
            Severity::Hint => 0.3,
        };
        kinds.into_iter().map(weight).sum()
    }

    /// How much sense it makes in all: of its bytes, its diagnostics and its picture.
    pub fn sense(&self) -> f32 {
        let taken = self.writes.iter().filter(|transfer| !transfer.is_lost()).count();
        let lit = self.bench.frame().levels().iter().filter(|&&level| level != 0).count();
        // Noise lights many dots too.
        let lit = if self.warns_of("unwritten-ram") { lit.min(64) } else { lit };
        let bits = |count: usize| (count as f32 + 1.0).log2();
        self.evidence() - self.trouble() + bits(taken) + bits(lit) + self.strokes().fit(&self.bench)
    }

    /// Whether it has an error or a warning with this code.
    pub fn warns_of(&self, code: &str) -> bool {
        self.diagnostics.iter().any(|one| one.code == code && one.severity != Severity::Hint)
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The share of the writes that met a busy controller.
    pub fn share_too_soon(&self) -> f32 {
        let lost = self.writes.iter().filter(|transfer| transfer.fate == Fate::Busy);
        lost.count() as f32 / self.writes.len().max(1) as f32
    }
}
