//! A program running on a bench, a slice at a time.

use crate::{Bench, CallStack, Diagnostic, Host, Report, Stop};
use busyflag_chips::{Nanos, Severity};
use busyflag_driver::{Error, Lcd, PinPort};
use busyflag_script::{Call, Failure, Outcome, Program, Site, Variable, Vm, limits};
use std::rc::Rc;
use std::sync::Arc;

/// The most values of `status`, `read` and `sample` that are kept.
const MOST_READS: usize = 1 << 20;

/// The fuel for a call and for a broken rule, which take far longer to simulate than a step does.
const CALL_FUEL: u64 = 8;
const INCIDENT_FUEL: u64 = 32;

/// A sequence or a script, its driver, and the bench that they run on.
#[derive(Clone)]
pub struct Session {
    vm: Vm,
    lcd: Lcd<PinPort<Bench>>,
    reads: Vec<u8>,
    /// The lines that called the driver which made the last request, innermost first.
    callers: Vec<u32>,
    /// The VM's step count when simulated time last passed.
    steps_at_last_wait: u64,
    is_finished: bool,
    /// Whether the end of the program lets the controller settle.
    settles: bool,
}

impl Session {
    /// How long [`Session::run_whole`] lets a program run, unless it is told.
    pub const DEFAULT_DURATION: Nanos = Nanos::from_secs(10);

    /// A session at time 0.
    pub fn new(program: Rc<Program>) -> Self {
        let config = *program.config();
        let lcd = Lcd::new(&config, PinPort::new(&config, Bench::new(&config)));
        Self {
            vm: Vm::new(program),
            lcd,
            reads: Vec::new(),
            callers: Vec::new(),
            steps_at_last_wait: 0,
            is_finished: false,
            settles: true,
        }
    }

    /// Runs a program in one go: see [`Session::complete`].
    pub fn run_whole(program: Rc<Program>, duration: Option<Nanos>, fuel: u64) -> Self {
        let mut session = Self::new(program);
        session.complete(duration, fuel);
        session
    }

    /// Runs to exactly `duration`; or with none, until the program has ended and the controller has
    /// settled, but for [`Session::DEFAULT_DURATION`] at most. Running out of `fuel` is an error.
    pub fn complete(&mut self, duration: Option<Nanos>, mut fuel: u64) {
        let budget = fuel;
        self.settles = false;
        self.bench_mut().set_deadline(duration.unwrap_or(Self::DEFAULT_DURATION));
        if self.run(Nanos::NEVER, &mut fuel) == Stop::OutOfFuel {
            let message = format!(
                "The run was stopped after {budget} units of work, which is the limit. An endless loop needs a longer wait in it."
            );
            self.report_at(self.vm.site(), "limit", Severity::Error, message);
            self.is_finished = true;
        } else if let Some(duration) = duration {
            self.bench_mut().advance_to(duration);
        } else if self.bench().is_cut_off() {
            let message = format!(
                "The program was still running after {}, and was stopped there.",
                Self::DEFAULT_DURATION
            );
            self.report_at(self.vm.site(), "stopped", Severity::Hint, message);
        } else {
            self.bench_mut().set_deadline(Bench::END_OF_TIME);
            self.bench_mut().settle();
        }
    }

    /// Runs until a call ends at or after `until`. A VM step and an edge each take one unit of
    /// `fuel`; a call and a broken rule take more.
    pub fn run(&mut self, until: Nanos, fuel: &mut u64) -> Stop {
        self.run_with(until, fuel, Vm::run)
    }

    /// Whether there is nothing more to run.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// The simulated time.
    pub fn now(&self) -> Nanos {
        self.bench().now()
    }

    /// The VM.
    pub fn vm(&self) -> &Vm {
        &self.vm
    }

    /// The bench.
    #[inline]
    pub fn bench(&self) -> &Bench {
        self.lcd.port().wires()
    }

    /// The bench, to set its deadline or its trace's length.
    #[inline]
    pub fn bench_mut(&mut self) -> &mut Bench {
        self.lcd.port_mut().wires_mut()
    }

    /// The result of the run, as it stands.
    pub fn report(&self) -> Report {
        let mut report = self.bench().report();
        (report.reads, report.output) = (self.reads.clone(), self.vm.output().to_owned());
        report.diagnostics.iter_mut().for_each(name_callers);
        let cuts = [
            (self.reads.len() == MOST_READS, "values read"),
            (self.vm.is_output_cut(), "bytes of output"),
        ];
        for (_, what) in cuts.into_iter().filter(|&(is_cut, _)| is_cut) {
            report.diagnostics.push(Diagnostic::new(
                "limit",
                Severity::Hint,
                format!("Only the first million {what} are kept."),
            ));
        }
        report
    }

    #[inline]
    fn run_with(
        &mut self,
        until: Nanos,
        fuel: &mut u64,
        run: impl Fn(&mut Vm, &mut u64) -> Outcome,
    ) -> Stop {
        while !self.is_finished {
            if self.now() >= until {
                return Stop::Reached;
            }
            if *fuel == 0 {
                return Stop::OutOfFuel;
            }
            let patience =
                limits::IDLE_STEPS.saturating_sub(self.vm.steps() - self.steps_at_last_wait);
            if patience == 0 {
                let message = "The program took 50 million steps with no simulated time passing. An endless loop needs a wait or a transfer in it.";
                self.report_at(self.vm.site(), "limit", Severity::Error, message.to_owned());
                self.finish();
                break;
            }
            let given = patience.min(*fuel);
            let mut left = given;
            let outcome = run(&mut self.vm, &mut left);
            *fuel -= given - left;
            match outcome {
                Outcome::Request(site) => *fuel = fuel.saturating_sub(self.serve(site)),
                Outcome::AtLine(site) => return Stop::AtLine(site.line),
                Outcome::Failed(failure) => self.fail(*failure),
                Outcome::Finished => self.finish(),
                Outcome::OutOfFuel => {}
            }
        }
        Stop::Finished
    }

    /// Makes the call that the VM wants, and gives the fuel that it took.
    #[inline]
    fn serve(&mut self, site: Site) -> u64 {
        let (before, fuel_before) = (self.now(), self.fuel_on_the_bus());
        self.bench_mut().begin_line(site.line);
        if !self.callers.is_empty() || self.vm.callers().is_some() {
            self.note_callers();
        }
        let call = self.vm.call();
        self.lcd.port_mut().wires_mut().set_printing(matches!(call, Call::Print(_)));
        let value = call.apply(&mut self.lcd);
        let is_read = matches!(call, Call::Status | Call::Read | Call::Sample);
        if self.bench().is_cut_off() {
            self.is_finished = true;
        } else {
            if is_read && self.reads.len() < MOST_READS {
                self.reads.push(value as u8);
            }
            self.vm.reply(value);
            if let Some(error) = self.lcd.take_error() {
                self.vm.note_error(error);
                self.driver_failed(error, site);
            }
        }
        if self.now() != before {
            self.steps_at_last_wait = self.vm.steps();
        }
        CALL_FUEL + self.fuel_on_the_bus() - fuel_before
    }

    #[cold]
    fn note_callers(&mut self) {
        let lines = || self.vm.callers().into_iter().flatten();
        if !lines().eq(self.callers.iter().copied()) {
            self.callers = lines().collect();
            let call =
                |&line| crate::Call { function: None, file: None, line: Some(line), address: 0 };
            let calls = self.callers.iter().map(call).collect();
            self.bench_mut().begin_calls(Arc::new(CallStack { places: Vec::new(), calls }));
        }
    }

    #[inline]
    fn fuel_on_the_bus(&self) -> u64 {
        let trace = self.bench().trace();
        trace.edges().end + INCIDENT_FUEL * trace.incidents().end
    }

    #[cold]
    fn driver_failed(&mut self, error: Error, site: Site) {
        let code = match error {
            // The module has already said why it did not answer.
            Error::NoAcknowledge(_) => return,
            Error::Timeout { .. } => "timeout",
            Error::Unprintable(_) => "character",
            _ => "unsupported",
        };
        self.report_at(site, code, Severity::Error, error.to_string());
        if error.is_fatal() {
            self.finish();
        }
    }

    fn fail(&mut self, Failure { code, message, site, fatal }: Failure) {
        let is_blank = message.trim().is_empty();
        let message = if is_blank { "panicked with no message".to_owned() } else { message };
        self.report_at(site, code, Severity::Error, message);
        if fatal {
            self.finish();
        }
    }

    fn finish(&mut self) {
        self.is_finished = true;
        if self.settles {
            self.bench_mut().settle();
        }
    }

    fn report_at(&mut self, site: Site, code: &'static str, severity: Severity, message: String) {
        let (line, time, span) = (Some(site.line), Some(self.now()), Some(site.span.range()));
        self.bench_mut().add_diagnostic(Diagnostic {
            line,
            time,
            span,
            ..Diagnostic::new(code, severity, message)
        });
    }
}

/// A script's calls are few enough to be said in words.
fn name_callers(diagnostic: &mut Diagnostic) {
    let lines = diagnostic.stack.iter().filter_map(|call| call.line);
    let lines: Vec<_> = lines.map(|line| format!("line {line}")).collect();
    if !lines.is_empty() {
        diagnostic.message += &format!(" Called from {}.", lines.join(", from "));
    }
}

impl Host for Session {
    fn bench(&self) -> &Bench {
        self.bench()
    }

    fn bench_mut(&mut self) -> &mut Bench {
        self.bench_mut()
    }

    fn run(&mut self, until: Nanos, fuel: &mut u64) -> Stop {
        self.run(until, fuel)
    }

    fn run_to_line(
        &mut self,
        until: Nanos,
        fuel: &mut u64,
        stops_at: &dyn Fn(u32) -> bool,
    ) -> Stop {
        self.run_with(until, fuel, |vm, fuel| vm.run_to_line(fuel, stops_at))
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn steps(&self) -> u64 {
        self.vm.steps()
    }

    fn copy(&self) -> Option<Box<dyn Host>> {
        Some(Box::new(self.clone()))
    }

    fn output(&self) -> (&str, bool) {
        (self.vm.output(), self.vm.is_output_cut())
    }

    fn reads(&self) -> &[u8] {
        &self.reads
    }

    fn variables(&self) -> Vec<Variable> {
        self.vm.variables()
    }

    fn diagnostics(&self, reviews: bool) -> Vec<Diagnostic> {
        let bench = self.bench();
        let mut all = if reviews { bench.reviewed_diagnostics() } else { bench.diagnostics() };
        all.iter_mut().for_each(name_callers);
        all
    }

    fn report(&self) -> Report {
        self.report()
    }
}
