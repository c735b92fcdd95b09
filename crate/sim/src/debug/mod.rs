//! The debugger: a time cursor over a run, which is run on whenever the cursor reaches its end.
//!
//! The module at any instant comes from the trace. What the trace does not hold, a host's
//! statements and variables, comes from running a copy of the host up to the cursor.
//!
//! Whatever may take long is given `may_go_on`, and asks it between short pieces of work. If it
//! says no, the result is [`Progress::Working`], and the same call later goes on from there.

pub mod by_hand;
mod checkpoints;
mod log;
mod memory;
mod notes;
mod probe;
mod step;
#[cfg(test)]
mod tests;

pub use log::{Log, Row};
pub use notes::{Note, Notes};
pub use step::{Direction, Unit};

use crate::{Bench, Diagnostic, Host, Place, Playhead, Session, Stop, Trace};
use busyflag_chips::Nanos;
use busyflag_script::{Program, Variable};
use probe::Probe;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The VM steps and edges in one piece of work.
const PIECE: u64 = 20_000;

/// An animation may be blank for this long before the blank counts as a problem.
const LONGEST_BLANK: Nanos = Nanos::from_secs(1);

/// Why the cursor stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// It was told to pause its work.
    Working,
    /// It is where it was sent.
    Reached,
    /// It is at the end of a run that has ended.
    Finished,
    /// It is before a statement that has a breakpoint.
    Breakpoint,
    /// It is where an error first happened.
    Error,
}

/// Where [`Debugger::advance`] stops early.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stops {
    /// The lines that have breakpoints.
    pub lines: BTreeSet<u32>,
    /// Whether errors stop it.
    pub errors: bool,
}

/// A run and a time cursor in it.
pub struct Debugger {
    /// Where to stop early.
    pub stops: Stops,
    host: Box<dyn Host>,
    cursor: Nanos,
    /// At the cursor, or past it while lingering.
    playhead: Playhead,
    /// `None` for a recording.
    probe: Option<Probe>,
    rewind: Option<step::Rewind>,
    /// Errors before this instant have been stopped at, or skipped.
    unseen_errors: Nanos,
    /// When the picture was last seen not to be blank.
    lit_at: Nanos,
}

impl Debugger {
    /// A program at time 0.
    pub fn new(program: Rc<Program>) -> Self {
        Self::of(Box::new(Session::new(program)))
    }

    /// A finished recording, with the cursor at its start.
    pub fn replaying(bench: Bench) -> Self {
        Self::of(Box::new(bench))
    }

    /// Any host, with the cursor at its start.
    pub fn of(mut host: Box<dyn Host>) -> Self {
        let playhead = Playhead::new(host.bench().trace());
        Self {
            stops: Stops::default(),
            probe: Probe::new(&mut *host),
            host,
            cursor: playhead.time(),
            playhead,
            rewind: None,
            unseen_errors: Nanos::ZERO,
            lit_at: Nanos::ZERO,
        }
    }

    /// Goes back to the start. What can be run is run afresh.
    pub fn restart(&mut self) {
        match &self.probe {
            Some(probe) => {
                let fresh = Self::of(probe.checkpoints.before(Nanos::ZERO));
                *self = Self { stops: std::mem::take(&mut self.stops), ..fresh };
            }
            None => self.seek(Nanos::ZERO),
        }
    }

    /// As [`Bench::keep_edges`], until it is restarted.
    pub fn keep_edges(&mut self, edges: u64) {
        self.host.bench_mut().keep_edges(edges);
    }

    /// The run, as far as it has got.
    pub fn bench(&self) -> &Bench {
        self.host.bench()
    }

    /// The host, as far as it has got.
    pub fn host(&self) -> &dyn Host {
        &*self.host
    }

    /// Whether the trace is all that there will be.
    pub fn has_ended(&self) -> bool {
        self.host.is_finished()
    }

    /// The instant that the cursor is at.
    pub fn time(&self) -> Nanos {
        self.cursor
    }

    /// The module at the cursor.
    pub fn playhead(&self) -> &Playhead {
        &self.playhead
    }

    /// The line that is about to run, has just failed, or is running at the cursor.
    pub fn line(&self) -> Option<u32> {
        let statement = self.probe.as_ref().and_then(Probe::statement);
        statement.or_else(|| self.failed_line()).or_else(|| self.trace().line_at(self.cursor))
    }

    /// Moves the cursor to an instant of the trace, or to its nearer end.
    pub fn seek(&mut self, time: Nanos) {
        self.leave_statement();
        self.move_cursor(time);
        self.show_cursor();
    }

    /// Moves the cursor on to `until`, unless one of the [`Stops`] or the end comes first.
    pub fn advance(&mut self, until: Nanos, may_go_on: impl FnMut() -> bool) -> Progress {
        self.abandon_rewind();
        self.work(may_go_on, |debugger| debugger.advance_piece(until))
    }

    /// Lets time pass for the module after the run's end, so that it blinks and scrolls on.
    pub fn linger(&mut self, time: Nanos) {
        if self.has_ended() && self.cursor == self.trace().end() {
            let later = (self.playhead.time() + time).min(Bench::END_OF_TIME);
            self.playhead.seek(self.host.bench().trace(), later);
        }
    }

    /// How long to [`linger`](Self::linger) before looking again; `None` if the picture is still.
    pub fn until_picture_changes(&self) -> Option<Nanos> {
        let (module, shown) = (self.playhead.module(), self.playhead.frame());
        let mut waits = (1..=50).map(|tick| Nanos::from_millis(10 * tick));
        let longest = waits.next_back().filter(|_| module.is_animated())?;
        Some(
            waits
                .find(|&wait| module.frame(self.playhead.time() + wait) != shown)
                .unwrap_or(longest),
        )
    }

    /// What has gone wrong so far and, once the run has ended or has long been blank, why it is.
    pub fn diagnostics(&mut self) -> Vec<Diagnostic> {
        let bench = self.host.bench();
        if !bench.frame().is_blank() {
            self.lit_at = self.cursor;
        }
        self.host.diagnostics(self.has_ended() || self.cursor - self.lit_at > LONGEST_BLANK)
    }

    /// Gets ready for [`variables`](Self::variables).
    pub fn find_variables(&mut self, may_go_on: impl FnMut() -> bool) -> Progress {
        // A failure takes no time, so only a later instant is sure to lie beyond it.
        let time = self.cursor + Nanos(self.failed_line().is_some().into());
        self.work(may_go_on, |debugger| {
            let is_busy = debugger.rewind.is_some();
            let is_there =
                !is_busy && debugger.probe.as_mut().is_none_or(|probe| probe.go_to(time));
            if is_there { Progress::Reached } else { Progress::Working }
        })
    }

    /// The script's variables at the cursor, once [`find_variables`](Self::find_variables) is done.
    pub fn variables(&self) -> Vec<Variable> {
        self.probe.as_ref().map(|probe| probe.host().variables()).unwrap_or_default()
    }

    /// The host whose output and reads to show: before a statement, one that has not run it.
    pub fn host_at_cursor(&self) -> &dyn Host {
        let before_statement = self.probe.as_ref().filter(|probe| probe.statement().is_some());
        before_statement.map_or(self.host(), Probe::host)
    }

    fn trace(&self) -> &Trace {
        self.bench().trace()
    }

    /// Runs the host on towards `until`.
    fn extend(&mut self, until: Nanos, fuel: &mut u64) -> Stop {
        let given = *fuel;
        let stop = self.host.run(until, fuel);
        if let Some(probe) = &mut self.probe {
            probe.checkpoints.follow(&mut *self.host, given - *fuel);
        }
        stop
    }

    fn work(
        &mut self,
        mut may_go_on: impl FnMut() -> bool,
        mut piece: impl FnMut(&mut Self) -> Progress,
    ) -> Progress {
        let before = self.cursor;
        let mut progress = piece(self);
        while progress == Progress::Working && may_go_on() {
            progress = piece(self);
        }
        self.cursor = self.cursor.max(self.trace().start());
        if self.cursor != before {
            self.show_cursor();
        }
        progress
    }

    fn advance_piece(&mut self, until: Nanos) -> Progress {
        let (cursor, lines) = (self.cursor, std::mem::take(&mut self.stops.lines));
        let clear = match self.probe.as_mut().filter(|_| !lines.is_empty()) {
            Some(probe) => probe.scout(cursor, until, |line| lines.contains(&line)),
            None => {
                self.leave_statement();
                until
            }
        };
        self.stops.lines = lines;
        match self.follow_probe(clear, self.stops.errors) {
            Progress::Reached if self.cursor < until => Progress::Working,
            progress => progress,
        }
    }

    /// Runs on to the statement that the probe has found or, with none, to `clear`.
    fn follow_probe(&mut self, clear: Nanos, stops_at_errors: bool) -> Progress {
        let found = self.probe.as_ref().and_then(Probe::found);
        // One nanosecond more shows whether the statement moves a pin in its first instant.
        let stop = self.extend(found.map_or(clear, |time| time + Nanos(1)), &mut { PIECE });
        let end = self.trace().end();
        let time = found.unwrap_or(clear).min(end);
        if let Some(error) = stops_at_errors.then(|| self.first_unseen_error(time)).flatten()
            && (found != Some(error) || self.cursor < error)
        {
            self.leave_statement();
            self.move_cursor(error);
            return Progress::Error;
        }
        match (found, self.probe.as_mut()) {
            (Some(_), Some(probe)) if stop != Stop::OutOfFuel => {
                let time = probe.arrive(self.host.bench().trace());
                self.move_cursor(time);
                Progress::Breakpoint
            }
            _ => {
                // An error may yet be reported for this very instant, by code that takes no time.
                let unseen = self.unseen_errors.max(time);
                self.move_cursor(time.max(self.cursor));
                self.unseen_errors = unseen;
                match stop {
                    Stop::OutOfFuel => Progress::Working,
                    Stop::Finished if clear >= end => Progress::Finished,
                    _ => Progress::Reached,
                }
            }
        }
    }

    fn first_unseen_error(&self, until: Nanos) -> Option<Nanos> {
        let errors = self.bench().diagnostics().into_iter().filter(Diagnostic::is_error);
        errors
            .filter_map(|error| error.time)
            .find(|time| (self.unseen_errors..=until).contains(time))
    }

    /// The line of a panic or a failed check at the cursor. Those are in no trace.
    fn failed_line(&self) -> Option<u32> {
        let mut diagnostics = self.bench().diagnostics().into_iter();
        diagnostics
            .find(|failure| failure.span.is_some() && failure.time == Some(self.cursor))?
            .place(self.bench().files())
            .map(Place::number)
    }

    /// A step back that was left unfinished has left the probe far from the cursor.
    fn abandon_rewind(&mut self) {
        if self.rewind.is_some() {
            self.leave_statement();
        }
    }

    fn leave_statement(&mut self) {
        self.rewind = None;
        self.probe.iter_mut().for_each(Probe::leave);
    }

    fn move_cursor(&mut self, time: Nanos) {
        self.cursor = time.clamp(self.trace().start(), self.trace().end());
        self.unseen_errors = self.cursor + Nanos(1);
    }

    fn show_cursor(&mut self) {
        self.playhead.seek(self.host.bench().trace(), self.cursor);
    }
}
