//! Names the cause of a run that went badly, by running its start again under other assumptions.
//!
//! Each file here holds one kind of assumption. It speaks only where that makes clearly more sense
//! of the run than the wiring and the module that were given.

mod backpack;
mod clock;
mod controller;
mod data_lines;
mod fold;
mod nibbles;
mod register_select;
mod selects;
mod spi_mode;
mod unknown_levels;

use crate::run::Run;
use crate::trial::Trial;
use busyflag_chips::catalogue::Model;
use busyflag_chips::{AnyPin, Line, Nanos, Severity};
use busyflag_sim::{Bench, Diagnostic, text_rows};

/// A run's diagnostics with their cause, if one was found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Explanation {
    /// The cause comes first, then what follows from it, then the rest in order of time.
    pub diagnostics: Vec<Diagnostic>,
    /// What the run would have done without the first diagnostic's fault, where that can be told.
    pub alternative: Option<Alternative>,
}

/// The start of a run, under an assumption that makes sense of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alternative {
    /// The assumption, ready to follow a noun: `with DB4 and DB5 swapped back`.
    pub label: String,
    /// The settings that would make it so, as `key` and `value`. None can, where a wire or the code is wrong.
    pub settings: Vec<(&'static str, String)>,
    /// The pins that would have to be rewired, each with the pin whose signal it should get.
    pub moves: Vec<[AnyPin; 2]>,
    /// What a recording's times were multiplied by.
    pub stretch: u64,
    /// The rerun.
    pub bench: Box<Bench>,
}

/// A run under suspicion.
struct Case {
    run: Run,
    trial: Trial,
    sense: f32,
}

impl Case {
    fn of(run: Run) -> Self {
        let trial = run.forgiving_trial();
        Self { sense: trial.sense(), trial, run }
    }

    /// When the first byte was written, which is where a fault of the wiring begins.
    fn first_write(&self) -> Nanos {
        self.trial.writes.first().map_or(Nanos::ZERO, |transfer| transfer.end)
    }

    /// Whether the run has anything to explain.
    fn has_symptoms(&self) -> bool {
        let of_encoding = if self.trial.warns_of("encoding") { 4.0 } else { 0.0 };
        self.trial.trouble() - of_encoding >= 4.0 || self.trial.bench.frame().is_blank()
    }
}

struct Cause {
    code: &'static str,
    severity: Severity,
    time: Nanos,
    message: String,
    /// How much more sense it makes of the run, in bits.
    gain: f32,
    mended: Option<Mended>,
    /// Whether broken timing limits can follow from it.
    bends_timing: bool,
}

impl Cause {
    fn new(code: &'static str, severity: Severity, time: Nanos, message: String) -> Self {
        Self { code, severity, time, message, gain: 0.0, mended: None, bends_timing: false }
    }

    fn wiring(case: &Case, message: String) -> Self {
        Self::new("wiring", Severity::Error, case.first_write(), message)
    }
}

/// The run without its fault.
struct Mended {
    label: String,
    settings: Vec<(&'static str, String)>,
    moves: Vec<(Line, Line)>,
    stretch: u64,
    trial: Trial,
}

impl Mended {
    fn new(label: impl Into<String>, trial: Trial) -> Self {
        Self { label: label.into(), settings: Vec::new(), moves: Vec::new(), stretch: 1, trial }
    }

    /// A sentence that quotes the first row of text, if there is any.
    fn text(&self) -> Option<String> {
        let bench = &self.trial.bench;
        let rows = text_rows(bench.module(), bench.now())?;
        let row = rows.iter().map(|row| row.trim()).find(|row| !row.is_empty())?;
        Some(format!(" The glass would then show “{row}”."))
    }
}

/// Finds the cause of the `diagnostics` of a bench whose host has stopped, or has run for a while.
pub fn explain(bench: &Bench, diagnostics: Vec<Diagnostic>) -> Explanation {
    explain_recording(bench, diagnostics, false)
}

/// As [`explain`]. A simulator's dump may also be of a test bench with a shortened clock divider.
pub(crate) fn explain_recording(
    bench: &Bench,
    mut diagnostics: Vec<Diagnostic>,
    may_be_test_bench: bool,
) -> Explanation {
    let case = Case::of(Run::of(bench.trace()));
    unknown_levels::reword(bench.trace(), &case.run, &mut diagnostics);
    let hurried = may_be_test_bench.then(|| clock::test_bench(&case)).flatten();
    if hurried.is_none() {
        clock::merge_fast_clock(bench, &case.run, &mut diagnostics);
    }
    let cause = hurried.or_else(|| fault(&case)).or_else(|| nibbles::works_only_from_cold(&case));
    let Some(cause) = cause else {
        return Explanation {
            diagnostics: fold::under_first_error(&case, diagnostics),
            alternative: None,
        };
    };
    let diagnostics = fold::under_cause(bench, &cause, diagnostics);
    let alternative = cause.mended.map(|Mended { label, settings, moves, stretch, trial }| {
        let pin = |line| bench.config().all_pins().find(|pin| pin.line() == line);
        let moves = moves.into_iter().filter(|(to, from)| to != from);
        let moves = moves.filter_map(|(to, from)| Some([pin(to)?, pin(from)?])).collect();
        Alternative { label, settings, moves, stretch, bench: trial.bench }
    });
    Explanation { diagnostics, alternative }
}

/// Whether a run has a fault that would be named.
pub(crate) fn has_fault(run: Run) -> bool {
    fault(&Case::of(run)).is_some()
}

/// The selects that are out of order in a run, each with the line whose signal it should get.
pub(crate) fn swapped_selects(run: Run) -> Vec<(Line, Line)> {
    selects::swapped(&Case::of(run))
        .and_then(|cause| cause.mended)
        .map(|mended| mended.moves)
        .unwrap_or_default()
}

/// The module whose driver a run is of, if that is another than its own.
pub(crate) fn meant_module(run: Run) -> Option<&'static Model> {
    Some(controller::another(&Case::of(run))?.mended?.trial.config().model)
}

/// The fault that makes most sense of a run.
fn fault(case: &Case) -> Option<Cause> {
    if let Some(cause) = backpack::other_wiring(case).or_else(|| spi_mode::other_edge(case)) {
        return Some(cause);
    }
    let port = case.run.behind_backpack().map(Case::of);
    let bus = port.as_ref().unwrap_or(case);
    let garbling =
        [register_select::never_moves(bus), data_lines::miswired(bus), nibbles::slip(bus)];
    let best = garbling.into_iter().flatten().max_by(|a, b| a.gain.total_cmp(&b.gain));
    best.or_else(|| selects::swapped(case)).or_else(|| controller::another(case))
}
