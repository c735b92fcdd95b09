//! Single steps of the cursor.

use super::{Debugger, PIECE, Progress};
use crate::{Stop, Trace};
use busyflag_chips::Nanos;

/// A step that meets no edge or cycle in this many VM steps and edges ends where it has got to.
const LONGEST_SEARCH: u64 = 25 * PIECE;

/// What a step goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// The start of a statement, before it has run.
    Line,
    /// The instant at which a byte has crossed the bus.
    Cycle,
    /// A change of any pin, or of a busy flag.
    Edge,
}

/// Which way a step goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Direction {
    Forwards,
    Backwards,
}

/// A step back by line. One run finds the statement, by passing it, and a second stops at it.
#[derive(Clone, Copy)]
pub(super) struct Rewind {
    /// Up to here the probe runs at full speed.
    from: Nanos,
    /// The VM's step count at the statement that the cursor is before, if it is before one.
    before_steps: Option<u64>,
    /// The step count at the last statement that was passed.
    latest: Option<u64>,
    is_second_run: bool,
}

impl Debugger {
    /// Takes one step. Breakpoints and errors do not stop it.
    pub fn step(
        &mut self,
        unit: Unit,
        direction: Direction,
        may_go_on: impl FnMut() -> bool,
    ) -> Progress {
        let progress = self.work(may_go_on, |debugger| match (unit, direction) {
            (Unit::Line, Direction::Forwards) => debugger.next_line(),
            (Unit::Line, Direction::Backwards) => debugger.previous_line(),
            (_, Direction::Forwards) => {
                debugger.next_instant(unit).map_or(Progress::Working, |time| debugger.jump(time))
            }
            (_, Direction::Backwards) => debugger.jump(debugger.previous_instant(unit)),
        });
        if progress == Progress::Breakpoint { Progress::Reached } else { progress }
    }

    /// As [`advance`](Self::advance), to the next edge.
    pub fn advance_edge(&mut self, may_go_on: impl FnMut() -> bool) -> Progress {
        self.next_instant(Unit::Edge)
            .map_or(Progress::Working, |time| self.advance(time, may_go_on))
    }

    fn jump(&mut self, time: Nanos) -> Progress {
        self.leave_statement();
        self.move_cursor(time);
        if self.has_ended() && time > self.trace().end() {
            Progress::Finished
        } else {
            Progress::Reached
        }
    }

    /// The next edge or cycle, for which the program is run on a call at a time; [`Nanos::NEVER`]
    /// if there will be none, and `None` if no time has passed yet.
    fn next_instant(&mut self, unit: Unit) -> Option<Nanos> {
        let mut fuel = LONGEST_SEARCH;
        loop {
            let known = match unit {
                Unit::Edge => next_edge(self.trace(), self.cursor),
                _ => self.next_cycle(),
            };
            if known.is_some() || self.has_ended() {
                return known.or(Some(Nanos::NEVER));
            }
            let stop = self.extend(self.host.now() + Nanos(1), &mut fuel);
            if stop == Stop::OutOfFuel {
                return Some(self.trace().end()).filter(|&end| end > self.cursor);
            }
        }
    }

    fn next_cycle(&self) -> Option<Nanos> {
        let index = self.first_cycle_done_after(self.cursor);
        self.trace().transfers().contains(&index).then(|| self.row_done(index))
    }

    fn previous_instant(&self, unit: Unit) -> Nanos {
        let (trace, before) = (self.trace(), self.cursor - Nanos(1));
        let earlier = match unit {
            Unit::Edge => (trace.edges().start..=trace.edge_at(before))
                .rfind(|&index| is_change(trace, index))
                .map(|index| trace.edge(index).time),
            _ => (trace.transfers().start..self.first_cycle_done_after(before))
                .next_back()
                .map(|index| self.row_done(index)),
        };
        earlier.unwrap_or(Nanos::ZERO)
    }

    fn next_line(&mut self) -> Progress {
        self.abandon_rewind();
        let cursor = self.cursor;
        let Some(probe) = &mut self.probe else { return Progress::Reached };
        let clear = probe.scout(cursor, Nanos::NEVER, |_| true);
        match self.follow_probe(clear, false) {
            Progress::Reached => Progress::Working,
            progress => progress,
        }
    }

    fn previous_line(&mut self) -> Progress {
        let (cursor, known) = (self.cursor, self.rewind);
        // A statement starts between the line mark before last and the cursor, unless a function returned.
        let trace = self.trace();
        let mark = trace
            .line_mark_at(cursor)
            .and_then(|index| index.checked_sub(2))
            .filter(|index| trace.line_marks().contains(index));
        let from = mark.map_or(Nanos::ZERO, |index| trace.line_mark(index).time - Nanos(1));
        let is_at_end = self.has_ended() && cursor == trace.end();

        let Some(probe) = &mut self.probe else { return Progress::Reached };
        let mut rewind = known.unwrap_or_else(|| {
            let before_steps = probe.statement().map(|_| probe.host().steps());
            probe.restart(from);
            Rewind { from, before_steps, latest: None, is_second_run: false }
        });
        // With a statement to go by, its start may be an instant after the cursor.
        let until = if rewind.before_steps.is_some() || is_at_end { Nanos::NEVER } else { cursor };
        let mut fuel = PIECE;
        while probe.go_to(rewind.from) && fuel > 0 {
            let is_found = probe.next_statement(until, &mut fuel, |_| true);
            let steps = probe.host().steps();
            if is_found && rewind.is_second_run && rewind.latest == Some(steps) {
                self.rewind = None;
                let time = self
                    .probe
                    .as_mut()
                    .map_or(cursor, |probe| probe.arrive(self.host.bench().trace()));
                self.move_cursor(time);
                return Progress::Reached;
            } else if is_found && rewind.before_steps.is_none_or(|before| steps < before) {
                rewind.latest = if rewind.is_second_run { rewind.latest } else { Some(steps) };
            } else if is_found || fuel > 0 {
                // The first run has come to the cursor.
                rewind = match rewind.latest {
                    Some(_) => Rewind { is_second_run: true, ..rewind },
                    None if rewind.from > Nanos::ZERO => {
                        Rewind { from: probe.checkpoints.time_before(rewind.from), ..rewind }
                    }
                    None => return self.jump(Nanos::ZERO),
                };
                probe.restart(rewind.from);
                break;
            }
        }
        self.rewind = Some(rewind);
        Progress::Working
    }
}

fn next_edge(trace: &Trace, after: Nanos) -> Option<Nanos> {
    let later = trace.edge_at(after) + 1..trace.edges().end;
    later.into_iter().find(|&index| is_change(trace, index)).map(|index| trace.edge(index).time)
}

/// The module is also ticked at times when it changes nothing that a pin shows.
fn is_change(trace: &Trace, index: u64) -> bool {
    index == trace.edges().start || trace.changed(index..index + 1) != (0, 0)
}
