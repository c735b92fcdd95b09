//! Puts what follows from a cause beneath it.
//!
//! A controller that misreads its bus reports instructions that nobody sent, with advice to match.
//! So a diagnostic that only follows keeps its code, time and count, and just says what was seen.

use super::{Case, Cause};
use crate::run::UNTIMED;
use crate::trial::Trial;
use busyflag_chips::{Code, Nanos, Severity};
use busyflag_sim::{Bench, Diagnostic};

/// What no misreading of the bus brings about.
const INDEPENDENT: [Code; 5] =
    [Code::Timing, Code::Power, Code::Reset, Code::I2cAddress, Code::Strobes];

fn symptom(code: &str) -> &'static str {
    match code {
        "busy" => "Transfers met a busy controller, and were lost.",
        "timing" => "Lines changed at moments that the controller does not allow.",
        "contention" => "Writes were taken for reads, so both sides drove the data lines.",
        "floating" => "The controller took levels from lines that nothing drove.",
        "blank" => "The glass is blank or dark.",
        "unwritten-ram" => "The glass shows RAM that the data did not reach.",
        "off-glass" => "Data landed in RAM that the glass does not show.",
        "address" | "addressing-mode" => "Data landed at other addresses than were meant.",
        "undefined" => "The controller got bytes that are not among its instructions.",
        "operands" => "Instructions and their operands came apart.",
        "nibble-order" => "Nibbles of different bytes were paired up.",
        "function-set" => "The controller ended up with the wrong bus width or number of lines.",
        "glyph-ram" => "Data landed in glyph memory.",
        "encoding" => "The glass shows other characters than were meant.",
        "layout" => "The controller ended up set for another glass.",
        "halves" => "The chips ended up out of step with each other.",
        "timeout" => "The controller never said that it was ready.",
        _ => "The controller misread the bus, and what it took instead broke this rule too.",
    }
}

/// Whether a misreading of the bus can bring a diagnostic about.
fn can_follow(diagnostic: &Diagnostic) -> bool {
    let mut codes = Code::ALL.iter().filter(|code| !INDEPENDENT.contains(code));
    diagnostic.code == "timeout"
        || diagnostic.time.is_some() && codes.any(|code| code.name() == diagnostic.code)
}

fn is_cured(diagnostic: &Diagnostic, mended: &Trial) -> bool {
    !mended
        .diagnostics
        .iter()
        .any(|own| (own.code, own.severity) == (diagnostic.code, diagnostic.severity))
}

/// The diagnostics, led by a new one for `cause`.
pub(super) fn under_cause(
    bench: &Bench,
    cause: &Cause,
    diagnostics: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let text = cause.mended.as_ref().and_then(|mended| mended.text()).unwrap_or_default();
    let mut root = Diagnostic::new(cause.code, cause.severity, cause.message.clone() + &text);
    (root.time, root.line) = (Some(cause.time), bench.trace().line_at(cause.time));
    root.locate(bench.files());
    let follows = |one: &Diagnostic| {
        (can_follow(one) || cause.bends_timing && one.code == "timing")
            && match &cause.mended {
                Some(mended) => is_cured(one, &mended.trial),
                None => cause.severity != Severity::Hint,
            }
    };
    fold(root, diagnostics, follows)
}

/// Where no cause was found, the first error may be one: a slip, or a byte that came too soon.
pub(super) fn under_first_error(case: &Case, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let first = diagnostics.iter().position(|one| one.is_error() && can_follow(one));
    let Some(first) = first.filter(|_| diagnostics.len() > 1) else { return diagnostics };
    let (code, time) = (diagnostics[first].code, diagnostics[first].time);
    let unhurried = match code {
        "busy" => Some(case.run.clone().doubting(UNTIMED).trial()),
        "nibble-order" => None,
        _ => return diagnostics,
    };
    let is_cured = |one: &Diagnostic| unhurried.as_ref().is_none_or(|trial| is_cured(one, trial));
    // Out of step, the controller is kept busy by instructions of its own making.
    let slips = diagnostics
        .iter()
        .find(|one| one.code == "nibble-order" && one.is_error() && is_cured(one));
    let in_step_until = slips.and_then(|one| one.time).unwrap_or(Nanos::NEVER);
    let follows = |one: &Diagnostic| {
        can_follow(one)
            && is_cured(one)
            && (one.code != code || one.time >= Some(in_step_until))
            && (one.time >= time || unhurried.is_some())
    };
    if !diagnostics.iter().enumerate().any(|(at, one)| at != first && follows(one)) {
        return diagnostics;
    }
    let root = diagnostics.remove(first);
    fold(root, diagnostics, follows)
}

/// `root`, then one entry for each code that `follows` from it, then the rest.
fn fold(
    root: Diagnostic,
    diagnostics: Vec<Diagnostic>,
    follows: impl Fn(&Diagnostic) -> bool,
) -> Vec<Diagnostic> {
    let (following, rest): (Vec<_>, Vec<_>) = diagnostics.into_iter().partition(follows);
    let mut folded = vec![root];
    for mut one in following {
        match folded.iter_mut().position(|known| known.code == one.code) {
            Some(0) => folded[0].severity = folded[0].severity.min(one.severity),
            Some(at) => {
                folded[at].count += one.count;
                folded[at].severity = folded[at].severity.min(one.severity);
            }
            None => {
                (one.message, one.because, one.since) =
                    (symptom(one.code).to_owned(), Some(0), None);
                folded.push(one);
            }
        }
    }
    // The start of a long run has lost its lines.
    if let [root, next, ..] = &mut folded[..]
        && root.line.is_none()
        && root.address.is_none()
    {
        (root.line, root.file) = (next.line, next.file.clone());
    }
    [folded, rest].concat()
}
