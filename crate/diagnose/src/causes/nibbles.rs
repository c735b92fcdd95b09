//! A 4-bit bus that is half a byte out of step, or will be when its host restarts.

use super::{Case, Cause, Mended};
use crate::run::{Run, UNTIMED};
use crate::trial::Trial;
use busyflag_chips::{Bus, Level, Line, Nanos, Pins, Severity, Start};
use std::ops::Range;

const CODE: &str = "nibble-order";
const RESYNCHRONISE: &str = "single nibbles 3, 3, 3, 2";
/// What leaving a strobe out must gain, in bits.
const LEAST_GAIN: f32 = 10.0;
/// How many strobes are suspected, up to the first sign of trouble.
const MOST_SUSPECTS: usize = 48;
/// How many edges after the last suspect are run, to compare them.
const FOLLOWING_EDGES: usize = 3_000;

/// One pulse of E.
struct Strobe {
    /// The edges during which it is high.
    edges: Range<usize>,
    end: Nanos,
    pins: Pins,
}

impl Strobe {
    fn all(run: &Run) -> Vec<Self> {
        let (mut strobes, mut start) = (Vec::new(), 0);
        for (at, (time, before, after)) in (1..).zip(run.changes()) {
            match (before.is_high(Line::ENABLE), after.is_high(Line::ENABLE)) {
                (false, true) => start = at,
                (true, false) if start > 0 => {
                    strobes.push(Self { edges: start..at, end: time, pins: before })
                }
                _ => {}
            }
        }
        strobes
    }

    fn nibble(&self) -> u8 {
        self.pins.high() as u8 >> 4
    }

    fn is_read(&self) -> bool {
        self.pins.is_high(Line::WRITE)
    }

    fn kind(&self) -> (bool, bool) {
        (self.is_read(), self.pins.is_high(Line::REGISTER))
    }

    /// The first `most` edges of the run, without this strobe.
    fn left_out(&self, run: &Run, most: usize) -> Run {
        let mut run = run.first(most);
        run.edges[self.edges.clone()]
            .iter_mut()
            .for_each(|edge| edge.1 = edge.1.with(Line::ENABLE, Level::Low));
        run
    }
}

/// The one strobe without which the bus stays in step.
pub(super) fn slip(case: &Case) -> Option<Cause> {
    let (run, diagnostics) = (&case.run, &case.trial.diagnostics);
    let signs = diagnostics.iter().filter(|one| one.severity != Severity::Hint);
    let first_sign = signs.clone().filter(|one| one.code == CODE).filter_map(|one| one.time).min();
    let first_sign = first_sign.or_else(|| signs.filter_map(|one| one.time).min());
    let first_sign = first_sign.filter(|_| run.config.bus == Bus::MotorolaNibbles)?;
    let strobes = Strobe::all(run);
    let last = (strobes.partition_point(|strobe| strobe.end <= first_sign) + 2).min(strobes.len());
    let most = strobes.get(last.checked_sub(1)?)?.edges.end + FOLLOWING_EDGES;

    // Where the register select or the direction changes, a byte ends. So the slip is in a run of odd length.
    let mut is_in_odd_run = Vec::new();
    for run in strobes.chunk_by(|a, b| a.kind() == b.kind()) {
        let may_be_odd = run.len() % 2 == 1
            || is_in_odd_run.is_empty()
            || is_in_odd_run.len() + run.len() == strobes.len();
        is_in_odd_run.extend(run.iter().map(|_| may_be_odd));
    }
    let suspects = (0..last).rev().filter(|&at| is_in_odd_run[at]).take(MOST_SUSPECTS);
    // A slip often makes up an instruction that is usual enough, so it is the trouble that tells.
    let merit = |trial: &Trial| trial.sense() - 2.0 * trial.trouble();
    let scored = suspects.map(|at| {
        let trial = strobes[at].left_out(run, most).forgiving_trial();
        let is_usual_slip = ends_narrowing_byte(case, &strobes, at);
        (merit(&trial) + apartness(&strobes, at) + if is_usual_slip { 10.0 } else { 0.0 }, at)
    });
    let (_, at) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;

    let trial = strobes[at].left_out(run, usize::MAX).forgiving_trial();
    let gain = trial.sense() - case.sense;
    let is_in_step = !trial.warns_of(CODE) && trial.trouble() < case.trial.trouble();
    // A nibble that came too soon and was lost is a matter of waiting.
    let is_hurried = || {
        let unhurried = run.clone().doubting(UNTIMED).trial();
        !unhurried.warns_of(CODE) && unhurried.trouble() <= trial.trouble()
    };
    // Leaving a strobe out also leaves out any limit that it broke, which shows nothing.
    let errors = |trial: &Trial| {
        let errors = trial.diagnostics.iter().filter(|one| one.is_error());
        errors.filter(|one| matches!(one.code, CODE | "busy" | "function-set")).count()
    };
    let matters =
        trial.bench.frame() != case.trial.bench.frame() || errors(&trial) < errors(&case.trial);
    let is_better = merit(&trial) - merit(&case.trial) >= LEAST_GAIN;
    if !is_better || !is_in_step || !matters || is_hurried() {
        return None;
    }
    let message = tell(case, &strobes, at);
    let mended = Some(Mended::new("without that nibble", trial));
    Some(Cause { gain, mended, ..Cause::new(CODE, Severity::Error, strobes[at].end, message) })
}

/// The gaps before and after a strobe.
fn gaps(strobes: &[Strobe], at: usize) -> [Nanos; 2] {
    let gap = |first: Option<usize>| Some(strobes.get(first? + 1)?.end - strobes[first?].end);
    [gap(at.checked_sub(1)), gap(Some(at))].map(|gap| gap.unwrap_or(Nanos::from_secs(1)))
}

/// The halves of a byte come close together, so a strobe that stands apart is the likelier stray.
fn apartness(strobes: &[Strobe], at: usize) -> f32 {
    let [before, after] = gaps(strobes, at);
    (before.min(after).0 as f32 + 1.0).log2() / 2.0
}

/// Whether a strobe is the second half of a byte whose first half switched the bus to 4 bits.
fn ends_narrowing_byte(case: &Case, strobes: &[Strobe], at: usize) -> bool {
    let [before, after] = gaps(strobes, at);
    let narrowed = case.trial.writes.iter().find(|one| !one.is_lost() && one.byte >> 4 == 2);
    at > 0 && narrowed.is_some_and(|one| one.end == strobes[at - 1].end) && before * 2 < after
}

fn tell(case: &Case, strobes: &[Strobe], at: usize) -> String {
    let (chip, strobe) = (case.run.config.controller, &strobes[at]);
    let nibble = strobe.nibble();
    let nibbles = |from: usize| {
        strobes[from..].iter().filter(|one| !one.is_read()).take(3).map(Strobe::nibble)
    };
    if strobe.is_read() {
        format!(
            "This read has only one strobe, so the {chip} is half a byte out of step from here on. On a 4-bit bus a \
             read takes two strobes, even if only the busy flag is wanted."
        )
    } else if at > 3 && nibbles(at).eq(nibbles(0)) {
        format!(
            "The start-up begins again here, as after a restart of the host, but the {chip} is in 4-bit mode already. \
             It took this nibble {nibble:X} as half a byte, and is out of step from here on. Begin with \
             {RESYNCHRONISE}, which work from any state."
        )
    } else if ends_narrowing_byte(case, strobes, at) {
        format!(
            "The start-up sends whole bytes where single nibbles are due. The {chip} was still in 8-bit mode, so it ran \
             the 2 of 2{nibble:X} by itself and took the {nibble:X} as half of the next byte: it is out of step from \
             here on. Begin with {RESYNCHRONISE}, one strobe each."
        )
    } else {
        format!(
            "This nibble {nibble:X} has no other half, so the {chip} pairs it with the next and is half a byte out of \
             step from here on. Remove it, or send both halves of its byte."
        )
    }
}

/// A start-up that is in step only because the controller wakes in 8-bit mode.
pub(super) fn works_only_from_cold(case: &Case) -> Option<Cause> {
    let port = case.run.behind_backpack();
    let run = port.as_ref().unwrap_or(&case.run);
    if run.config.bus != Bus::MotorolaNibbles
        || run.config.start == Start::Ready
        || case.trial.trouble() >= 4.0
    {
        return None;
    }
    let strobes = Strobe::all(run);
    let first = strobes.iter().find(|strobe| !strobe.is_read())?;
    // The host is restarted just after its first data, which ends a byte.
    let data = strobes.iter().position(|strobe| strobe.kind() == (false, true))?;
    let once = run.first(strobes.get(data + 1)?.edges.end + 1);
    let is_in_step = |run: &Run| !run.clone().doubting(UNTIMED).trial().warns_of(CODE);
    if !is_in_step(&once) || is_in_step(&once.twice()) {
        return None;
    }
    let message = format!(
        "This start-up works only straight after power-on, while the {} is in 8-bit mode. When the host restarts and \
         the display stays powered, the bus goes half a byte out of step. Begin with {RESYNCHRONISE}.",
        run.config.controller
    );
    Some(Cause::new(CODE, Severity::Hint, first.end, message))
}
