//! The virtual machine. It runs on fuel, and stops whenever it needs the display.

mod execute;
mod format;
mod inspect;
mod machine;
mod math;
mod request;

use std::rc::Rc;

pub use inspect::Variable;
pub(crate) use machine::Machine;
pub(crate) use math::math;

use crate::{Call, Program, Site};

/// Why [`Vm::run`] returned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The program has ended, or has failed for good before.
    Finished,
    /// The fuel is spent. Run on with more.
    OutOfFuel,
    /// The program wants [`Vm::call`] made. Give the result to [`Vm::reply`], and run on.
    Request(Site),
    /// Only from [`Vm::run_to_line`]: this statement is next.
    AtLine(Site),
    /// A check failed, the script panicked or a limit was reached.
    Failed(Box<Failure>),
}

/// What went wrong at run time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// `expect`, `panic` or `limit`.
    pub code: &'static str,
    /// For a panic, the message that the same code gives when rustc compiles it.
    pub message: String,
    /// Where it happened.
    pub site: Site,
    /// Whether the program has ended. After a failed `expect` it can be run on.
    pub fatal: bool,
}

/// A program being run. The same replies always give the same run.
#[derive(Clone, Debug)]
pub struct Vm {
    program: Rc<Program>,
    machine: Machine,
    /// The step count at which `run_to_line` last stopped, so that it does not stop there again.
    stopped_at: Option<u64>,
}

impl Vm {
    /// A VM at the start of `program`.
    pub fn new(program: Rc<Program>) -> Self {
        Self { machine: Machine::new(&program.image), program, stopped_at: None }
    }

    /// The program that it runs.
    pub fn program(&self) -> &Rc<Program> {
        &self.program
    }

    /// Runs until something happens, and takes one unit of `fuel` a step.
    #[inline]
    pub fn run(&mut self, fuel: &mut u64) -> Outcome {
        self.machine.run(&self.program.image, fuel)
    }

    /// Runs like [`Self::run`], but also stops before each statement on a line that `stops_at`
    /// accepts: every line to step, or those with breakpoints. It is several times slower.
    pub fn run_to_line(&mut self, fuel: &mut u64, stops_at: impl Fn(u32) -> bool) -> Outcome {
        let image = &self.program.image;
        while *fuel > 0 {
            let steps = self.machine.steps;
            if let Some(site) = self.machine.next_statement(image)
                && self.stopped_at != Some(steps)
                && stops_at(site.line)
            {
                self.stopped_at = Some(steps);
                return Outcome::AtLine(site);
            }
            let outcome = self.machine.run(image, &mut 1);
            *fuel = fuel.saturating_sub(self.machine.steps - steps);
            if outcome != Outcome::OutOfFuel {
                return outcome;
            }
        }
        Outcome::OutOfFuel
    }

    /// After [`Outcome::Request`]: the call to make.
    #[inline]
    pub fn call(&self) -> Call<'_> {
        self.machine.call()
    }

    /// Answers the request. Until then, running only repeats it.
    #[inline]
    pub fn reply(&mut self, value: u64) {
        self.machine.reply(value);
    }

    /// What `print!` and `println!` have written, up to [`OUTPUT_BYTES`](crate::limits::OUTPUT_BYTES).
    pub fn output(&self) -> &str {
        &self.machine.output
    }

    /// Whether there was more output than is kept.
    pub fn is_output_cut(&self) -> bool {
        self.machine.is_output_cut
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.machine.steps
    }

    /// The source of the open request or the fatal failure, or else of the next step.
    pub fn site(&self) -> Site {
        let image = &self.program.image;
        self.machine
            .next_statement(image)
            .unwrap_or_else(|| self.machine.site_of(image, self.machine.current()))
    }

    /// If the open request comes through an embedded-hal part or the like, so that [`Self::site`]
    /// is in a driver: the lines of the calls that led there, innermost first.
    #[inline]
    pub fn callers(&self) -> Option<impl Iterator<Item = u32>> {
        let image = &self.program.image;
        let is_in_library = image.sites[self.machine.current()].line == 0;
        is_in_library.then(|| self.machine.call_sites(image).skip(1).map(|site| site.line))
    }

    /// Tells it of an error that the driver has had, for the script's `lcd.error()`.
    pub fn note_error(&mut self, error: busyflag_driver::Error) {
        self.machine.note_error(error);
    }

    /// The line of [`Self::site`].
    pub fn line(&self) -> u32 {
        self.site().line
    }

    /// The variables that are in scope at [`Self::site`], oldest first.
    pub fn variables(&self) -> Vec<Variable> {
        self.machine.variables(&self.program.image)
    }
}
