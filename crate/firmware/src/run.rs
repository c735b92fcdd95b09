//! The processor and the module together, a slice at a time.

use crate::board::Board;
use crate::{BoardPin, Error, Firmware, Hold, Setup, Wiring};
use busyflag_chips::{Nanos, Severity};
use busyflag_mcu::{Circuit, Fault, FaultKind, Machine, Stop as Pause, Stops};
use busyflag_script::Variable;
use busyflag_sim::{Bench, Diagnostic, Host, Report, Stop};
use std::cell::RefCell;
use std::rc::Rc;

const CYCLES_A_UNIT_OF_FUEL: u64 = 8;
/// Every so many cycles the running line is noted, so that a wait is not put down to the line before it.
const GLANCE: u64 = 1_024;

/// What holds the board's free pins, in order of time. Every copy of a run shares it, so a pin can
/// be changed while the run goes on, and the past stays as it was.
#[derive(Clone, Default)]
pub struct Holds(Rc<RefCell<Vec<Hold>>>);

impl Holds {
    /// Holds a pin from `time` on, which no copy of the run may have passed.
    pub fn add(&self, hold: Hold, time: Nanos) {
        let mut holds = self.0.borrow_mut();
        let later = holds.partition_point(|other| other.from <= time);
        holds.insert(later, Hold { from: time, ..hold });
    }
}

/// A firmware running against a module.
#[derive(Clone)]
pub struct Run {
    firmware: Firmware,
    pub(crate) machine: Machine,
    pub(crate) board: Board,
    holds: Holds,
    holds_done: usize,
    next_glance: u64,
    is_finished: bool,
    /// Whether the end of the program lets the controller settle.
    settles: bool,
}

impl Run {
    /// How long [`Run::complete`] lets a firmware run, unless it is told.
    pub const DEFAULT_DURATION: Nanos = Nanos::from_secs(10);

    /// A run at power-on.
    pub fn new(firmware: &Firmware, wiring: &Wiring, setup: &Setup) -> Result<Self, Error> {
        let machine = firmware.machine(setup)?;
        let mut board = Board::new(wiring, &firmware.listing, &machine);
        if let Some(advice) = firmware.advice_on_lines().filter(|_| !wiring.wires.is_empty()) {
            board.bench.add_diagnostic(Diagnostic::new("no-lines", Severity::Hint, advice));
        }
        Ok(Self {
            firmware: firmware.clone(),
            machine,
            board,
            holds: Holds(Rc::new(setup.holds()?.into())),
            holds_done: 0,
            next_glance: GLANCE,
            is_finished: false,
            settles: true,
        })
    }

    /// Adds a hint with the flags that would say what `setup` left to be worked out.
    pub fn list_assumptions(&mut self, setup: &Setup) {
        let Board { bench, wiring, .. } = &mut self.board;
        let flags = wiring.assumed_flags(setup).join(" ");
        if !flags.is_empty() && !wiring.wires.is_empty() {
            let message = format!("From what the firmware does, this was assumed: `{flags}`.");
            bench.add_diagnostic(Diagnostic::new("assumed", Severity::Hint, message));
        }
    }

    /// What holds its free pins.
    pub fn holds(&self) -> Holds {
        self.holds.clone()
    }

    /// Runs to exactly `duration`; or with none, until the firmware halts and the controller has
    /// settled, but for [`Run::DEFAULT_DURATION`] at most.
    pub fn complete(&mut self, duration: Option<Nanos>) {
        self.settles = duration.is_none();
        self.board.bench.set_deadline(duration.unwrap_or(Self::DEFAULT_DURATION));
        self.run(Nanos::NEVER, &mut { u64::MAX });
        duration.into_iter().for_each(|duration| self.board.bench.advance_to(duration));
    }

    /// The free pins that the firmware has read so far, each with whether it measured a voltage.
    pub(crate) fn inputs_read(&self, wiring: &Wiring) -> Vec<(String, bool)> {
        let Board { examined, measured, .. } = &self.board;
        let voltages = (0..8).filter(|channel| measured >> channel & 1 == 1);
        let mut inputs: Vec<_> = voltages.map(|channel| (format!("A{channel}"), true)).collect();
        let free = examined & !wiring.board_pins(!0);
        for name in BoardPin::all().filter(|pin| free & pin.mask() != 0).map(|pin| pin.to_string())
        {
            if inputs.iter().all(|(known, _)| *known != name) {
                inputs.push((name, false));
            }
        }
        inputs
    }

    /// Runs on, with `go` running the processor to a cycle against the board.
    pub(crate) fn run_with(
        &mut self,
        until: Nanos,
        fuel: &mut u64,
        mut go: impl FnMut(&mut Machine, u64, &mut Board) -> Pause,
    ) -> Stop {
        let last_cycle = self.board.cycle_at(until);
        while !self.is_finished {
            if self.now() >= until {
                return Stop::Reached;
            }
            if *fuel == 0 {
                return Stop::OutOfFuel;
            }
            let (began, edges) = (self.machine.cycle(), self.bench().trace().edges().end);
            let horizon = self.take_holds().min(self.next_glance).min(last_cycle).max(began + 1);
            let pause = go(&mut self.machine, horizon, &mut self.board);
            let cycle = self.machine.cycle();
            self.board.bench.advance_to(self.board.time_of(cycle));
            let spent = (cycle - began).div_ceil(CYCLES_A_UNIT_OF_FUEL)
                + self.bench().trace().edges().end
                - edges;
            *fuel = fuel.saturating_sub(spent);
            if cycle >= self.next_glance {
                self.glance(cycle);
            }
            match pause {
                _ if self.bench().is_cut_off() => self.is_finished = true,
                Pause::Time => {}
                Pause::Address => {
                    return Stop::AtLine(self.firmware.statements()[&self.machine.address()]);
                }
                Pause::Halted(_) => self.finish(),
                Pause::Fault(fault) => self.fail(fault),
            }
        }
        Stop::Finished
    }

    /// Holds the pins whose time has come, and gives the cycle of the next.
    fn take_holds(&mut self) -> u64 {
        loop {
            let Some(hold) = self.holds.0.borrow().get(self.holds_done).copied() else {
                return u64::MAX;
            };
            if hold.from > self.now() {
                return self.board.cycle_at(hold.from);
            }
            self.holds_done += 1;
            self.board.hold(hold);
            self.machine.notice_inputs(&mut self.board as &mut dyn Circuit);
        }
    }

    fn addresses(&self) -> impl Iterator<Item = u32> {
        let calls = self.machine.calls().iter().rev().map(|call| call.address);
        std::iter::once(self.machine.address()).chain(calls)
    }

    /// Notes the running line, once the one that last moved a pin has returned.
    fn glance(&mut self, cycle: u64) {
        self.next_glance = (cycle + 1).next_multiple_of(GLANCE);
        let (trace, listing) = (self.bench().trace(), &self.firmware.listing);
        let Some(running) = trace.line_at(self.now()).filter(|_| !listing.files.is_empty()) else {
            return;
        };
        let is_left = self.addresses().all(|address| !listing.is_within(address, running));
        if let Some(line) = listing.own_line(self.addresses()).filter(|_| is_left) {
            self.board.bench.begin_line(line);
        }
    }

    fn fail(&mut self, fault: Fault) {
        let code = match fault.kind {
            FaultKind::IllegalOpcode(_) => "illegal-opcode",
            FaultKind::StackOverflow { .. } => "stack-overflow",
            FaultKind::ResetLoop(_) => "reset-loop",
            _ => "crash",
        };
        let addresses: Vec<u32> = self.addresses().collect();
        self.board.report(Diagnostic::new(code, Severity::Error, fault.to_string()), &addresses);
        self.finish();
    }

    fn finish(&mut self) {
        self.is_finished = true;
        if self.settles {
            self.board.bench.settle();
        }
    }
}

impl Host for Run {
    fn bench(&self) -> &Bench {
        &self.board.bench
    }

    fn bench_mut(&mut self) -> &mut Bench {
        &mut self.board.bench
    }

    fn run(&mut self, until: Nanos, fuel: &mut u64) -> Stop {
        self.run_with(until, fuel, |machine, cycle, board| machine.run(cycle, board))
    }

    fn run_to_line(
        &mut self,
        until: Nanos,
        fuel: &mut u64,
        stops_at: &dyn Fn(u32) -> bool,
    ) -> Stop {
        let statements = self.firmware.statements().iter();
        let stops: Stops =
            statements.filter(|&(_, &line)| stops_at(line)).map(|(&address, _)| address).collect();
        self.run_with(until, fuel, |machine, cycle, board| machine.run_to(cycle, &stops, board))
    }

    fn is_finished(&self) -> bool {
        self.is_finished
    }

    fn steps(&self) -> u64 {
        self.machine.cycle()
    }

    fn copy(&self) -> Option<Box<dyn Host>> {
        Some(Box::new(self.clone()))
    }

    fn output(&self) -> (&str, bool) {
        (&self.board.output, self.board.is_output_cut)
    }

    /// The globals of the user's own files.
    fn variables(&self) -> Vec<Variable> {
        let listing = &self.firmware.listing;
        let is_own = |index: usize| {
            listing.files.iter().any(|file| file.path == listing.debug.files()[index])
        };
        let own = listing.debug.variables().iter().filter(|global| global.file.is_some_and(is_own));
        own.map(|global| Variable {
            name: global.name.clone(),
            type_name: global.type_name.clone().unwrap_or_default(),
            value: global.value(self.machine.ram()),
        })
        .collect()
    }

    fn diagnostics(&self, reviews: bool) -> Vec<Diagnostic> {
        let is_wired = !self.board.wiring.wires.is_empty();
        // After a crash, or with no display at all, why the glass is blank needs no more words.
        let has_crashed = self.machine.fault().is_some();
        let mut all = Host::diagnostics(self.bench(), reviews && is_wired && !has_crashed);
        if !is_wired && !has_crashed {
            let message = "This firmware does nothing that a display would understand. Check that it is \
                 the right file, and that it starts the display, as `lcd.begin()` does. If it first \
                 waits for a button or a sensor, hold that pin.";
            all.push(Diagnostic::new("no-display", Severity::Error, message));
        }
        if let Some(loop_at) = all.iter().position(|diagnostic| diagnostic.code == "reset-loop") {
            let restarts = all.iter_mut().filter(|diagnostic| diagnostic.code == "restart");
            restarts.for_each(|restart| restart.because = Some(loop_at));
        }
        all
    }

    fn report(&self) -> Report {
        let mut report = self.bench().report();
        (report.output, report.diagnostics) = (self.board.output.clone(), self.diagnostics(true));
        if self.board.is_output_cut {
            let message = "Only the first million bytes of output are kept.";
            report.diagnostics.push(Diagnostic::new("limit", Severity::Hint, message));
        }
        report
    }
}
