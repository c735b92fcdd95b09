//! A second run of the host, kept at the cursor. Runs are deterministic, so it is the same run.

use super::PIECE;
use super::checkpoints::Checkpoints;
use crate::{Host, Stop, Trace};
use busyflag_chips::Nanos;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// Wherever it was left.
    Anywhere,
    /// On its way from the cursor to a statement. The cursor follows it.
    Scouting,
    /// Before a statement on this line, which the cursor has yet to come to.
    Found(u32),
    /// Before a statement on this line, and so is the cursor.
    Arrived(u32),
}

pub(super) struct Probe {
    /// Where it can start again from.
    pub checkpoints: Checkpoints,
    host: Box<dyn Host>,
    place: Place,
    /// For an earlier instant than this, it must start again.
    earliest: Nanos,
}

impl Probe {
    /// `None` for a host that cannot be run again.
    pub fn new(host: &mut dyn Host) -> Option<Self> {
        let checkpoints = Checkpoints::new(host)?;
        let host = forgetful(checkpoints.before(Nanos::ZERO));
        Some(Self { checkpoints, host, place: Place::Anywhere, earliest: Nanos::ZERO })
    }

    /// Starts again, from where it can get to `time`.
    pub fn restart(&mut self, time: Nanos) {
        self.host = forgetful(self.checkpoints.before(time));
        (self.place, self.earliest) = (Place::Anywhere, time);
    }

    pub fn host(&self) -> &dyn Host {
        &*self.host
    }

    /// The line of the statement that the cursor is before, if it is before one.
    pub fn statement(&self) -> Option<u32> {
        if let Place::Arrived(line) = self.place { Some(line) } else { None }
    }

    /// When the statement starts that the cursor is to go to.
    pub fn found(&self) -> Option<Nanos> {
        matches!(self.place, Place::Found(_)).then(|| self.host.now())
    }

    /// The cursor has gone elsewhere.
    pub fn leave(&mut self) {
        self.place = Place::Anywhere;
    }

    /// Does a piece of work towards the call that is running at `time`, and says whether it is there.
    pub fn go_to(&mut self, time: Nanos) -> bool {
        if self.place != Place::Anywhere {
            return true;
        }
        if time < self.earliest || self.host.now() < self.checkpoints.time_before(time) {
            self.restart(time);
        }
        let stop = self.host.run(time, &mut { PIECE });
        self.earliest = time.min(self.host.now());
        stop != Stop::OutOfFuel
    }

    /// Does a piece of work in search of the first statement after `cursor` that `stops_at` accepts.
    /// Gives the instant, `until` at the latest, up to which there is none.
    pub fn scout(&mut self, cursor: Nanos, until: Nanos, stops_at: impl Fn(u32) -> bool) -> Nanos {
        if self.found().is_some() || !self.go_to(cursor) {
            return cursor;
        }
        self.next_statement(until, &mut { PIECE }, stops_at);
        if self.host.is_finished() { until } else { until.min(self.host.now()) }
    }

    /// Runs to the next statement that `stops_at` accepts, and says whether it found one.
    pub fn next_statement(
        &mut self,
        until: Nanos,
        fuel: &mut u64,
        stops_at: impl Fn(u32) -> bool,
    ) -> bool {
        let stop = self.host.run_to_line(until, fuel, &stops_at);
        self.earliest = self.earliest.max(until.min(self.host.now()));
        self.place =
            if let Stop::AtLine(line) = stop { Place::Found(line) } else { Place::Scouting };
        self.place != Place::Scouting
    }

    /// The cursor comes to the statement that was found. Gives the instant for it: one before the
    /// statement's start, if `trace` shows that it moves a pin at once.
    pub fn arrive(&mut self, trace: &Trace) -> Nanos {
        let (now, own) = (self.host.now(), self.host.bench().trace());
        let acts_at_once = own.last_edge().time < now && trace.edge(trace.edge_at(now)).time == now;
        if let Place::Found(line) = self.place {
            self.place = Place::Arrived(line);
        }
        self.earliest = now - Nanos(acts_at_once.into());
        self.earliest
    }
}

/// Nobody looks back at a probe's trace.
fn forgetful(mut host: Box<dyn Host>) -> Box<dyn Host> {
    host.bench_mut().keep_edges(1);
    host
}
