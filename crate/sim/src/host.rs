//! Whatever drives a module's pins: a script, a recording or a firmware.

use crate::{Bench, Diagnostic, Report};
use busyflag_chips::Nanos;
use busyflag_script::Variable;

/// Why a slice of a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The host has ended or failed, and the controller has settled; or the deadline has passed.
    Finished,
    /// It has come to the time that was asked for, or past it.
    Reached,
    /// The fuel is spent.
    OutOfFuel,
    /// Only from [`Host::run_to_line`]: a statement on this line is next.
    AtLine(u32),
}

/// Drives the pins of a bench, a slice at a time. The debugger, the page and grading know no more
/// of a run than this. A host tells its bench [where in its source it is](Bench::begin_line).
///
/// The defaults are those of a host that has no source and has already done everything.
pub trait Host {
    /// The bench that it drives.
    fn bench(&self) -> &Bench;

    /// The bench, to set its deadline or its trace's length.
    fn bench_mut(&mut self) -> &mut Bench;

    /// Runs until `until`, or a little past it. A step and an edge each take about one unit of `fuel`.
    fn run(&mut self, _until: Nanos, _fuel: &mut u64) -> Stop {
        Stop::Finished
    }

    /// As [`Host::run`], but also stops before each statement on a line that `stops_at` accepts.
    fn run_to_line(&mut self, until: Nanos, fuel: &mut u64, _: &dyn Fn(u32) -> bool) -> Stop {
        self.run(until, fuel)
    }

    /// Whether there is nothing more to run.
    fn is_finished(&self) -> bool {
        true
    }

    /// A count that grows as it runs, and so orders statements that start in one instant.
    fn steps(&self) -> u64 {
        0
    }

    /// A copy that goes on exactly as this one would, unless there is nothing to run again.
    fn copy(&self) -> Option<Box<dyn Host>> {
        None
    }

    /// What it has printed, and whether more was printed than is kept.
    fn output(&self) -> (&str, bool) {
        ("", false)
    }

    /// The values of its explicit `status`, `read` and `sample` calls.
    fn reads(&self) -> &[u8] {
        &[]
    }

    /// Its variables, as they are now.
    fn variables(&self) -> Vec<Variable> {
        Vec::new()
    }

    /// What has gone wrong so far; and if it `reviews`, what can only be judged of a finished picture.
    fn diagnostics(&self, reviews: bool) -> Vec<Diagnostic> {
        if reviews { self.bench().reviewed_diagnostics() } else { self.bench().diagnostics() }
    }

    /// The result of the run, as it stands.
    fn report(&self) -> Report {
        self.bench().report()
    }

    /// The simulated time.
    fn now(&self) -> Nanos {
        self.bench().now()
    }
}

/// A recording: a bench that has been fed all its edges.
impl Host for Bench {
    fn bench(&self) -> &Bench {
        self
    }

    fn bench_mut(&mut self) -> &mut Bench {
        self
    }
}
