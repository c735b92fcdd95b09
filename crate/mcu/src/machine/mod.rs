//! The whole chip: the processor and its peripherals, taking turns.

mod exits;
mod stops;

use std::sync::Arc;
use std::time::Duration;

use crate::cpu::flash::Flash;
use crate::cpu::memory::Memory;
use crate::cpu::{Cpu, Exit};
use crate::io::{Context, Io, ResetCause, SleepMode};
use crate::{Call, Chip, Circuit, Fault, FaultKind, Halt, NEVER, Outputs, Program};
use crate::{Restart, Source};
pub use stops::Stops;

/// So many restarts in a row are a loop, if the firmware runs for less than `QUICK` before each.
const RESTARTS_IN_A_LOOP: u8 = 3;
const QUICK: Duration = Duration::from_millis(1500);

/// What the board and the fuses decide. The default is an Uno's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setup {
    /// The crystal's frequency.
    pub clock_hz: u32,
    /// How long the processor waits after power-on, and after each reset.
    pub start_up: Duration,
}

impl Default for Setup {
    fn default() -> Self {
        Self { clock_hz: 16_000_000, start_up: Duration::from_millis(65) }
    }
}

/// Why a run has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Its time is up. The last instruction may have ended a few cycles later.
    Time,
    /// The next instruction is one of the [`Stops`]. The next run goes on through it.
    Address,
    /// The firmware has nothing more to do. This is said once; later runs only let time pass.
    Halted(Halt),
    /// The firmware has gone wrong. Every later run says the same, and takes no time.
    Fault(Fault),
}

/// A chip with a program in it. Copies share the flash and the EEPROM, and cost about 4 KB each.
///
/// Cycles are the crystal's, counted from power-on, and program addresses are in bytes.
/// What happens does not depend on how the time is cut into runs.
#[derive(Clone)]
pub struct Machine {
    chip: &'static Chip,
    start_up: Duration,
    cpu: Cpu,
    memory: Memory,
    flash: Arc<Flash>,
    io: Io,
    sleep: Option<SleepMode>,
    /// The cycle from which the processor has its clock, after a reset or a sleep.
    ready_at: u64,
    /// The cycle of the latest stop at an address, which is not made twice.
    stopped_at: u64,
    /// The crystal's cycle at which the firmware last started, and the quick restarts before that.
    started_at: u64,
    quick_restarts: u8,
    halt: Option<Halt>,
    fault: Option<Fault>,
}

impl Machine {
    /// The chip as power comes on, with its pins floating.
    pub fn new(program: &Program, setup: Setup) -> Self {
        let (chip, io) = (program.chip(), Io::new(program, setup.clock_hz));
        let ready_at = io.clock.cycles_in(setup.start_up);
        Self {
            chip,
            start_up: setup.start_up,
            cpu: Cpu::new(0, chip.ram_end()),
            memory: Memory::new(program),
            flash: Arc::new(Flash::new(program)),
            io,
            sleep: None,
            ready_at,
            stopped_at: NEVER,
            started_at: ready_at,
            quick_restarts: 0,
            halt: None,
            fault: None,
        }
    }

    /// Runs until the cycle `until`.
    pub fn run(&mut self, until: u64, circuit: &mut dyn Circuit) -> Stop {
        self.run_with(until, None, circuit)
    }

    /// Runs until the cycle `until`, or until the next instruction is one of `stops`.
    pub fn run_to(&mut self, until: u64, stops: &Stops, circuit: &mut dyn Circuit) -> Stop {
        self.run_with(until, Some(stops).filter(|stops| !stops.is_empty()), circuit)
    }

    /// Runs one instruction, or enters one interrupt. A processor that is not running yet, or that
    /// sleeps, is first given up to a second to begin.
    pub fn step(&mut self, circuit: &mut dyn Circuit) -> Stop {
        let mut stop = Stop::Time;
        if self.sleep.is_some() || self.cpu.cycle < self.ready_at {
            let second = self.cycle() + u64::from(self.clock_hz());
            stop = self.run_to(second, &Stops::everywhere(), circuit);
        } else if self.fault.is_none() {
            stop = self.run(self.cycle() + 1, circuit);
        }
        self.stopped_at = self.cpu.cycle;
        self.fault.map_or(if stop == Stop::Address { Stop::Time } else { stop }, Stop::Fault)
    }

    /// Pulses the reset pin. The RAM and the EEPROM keep what they hold.
    pub fn reset(&mut self, circuit: &mut dyn Circuit) {
        (self.fault, self.quick_restarts) = (None, 0);
        self.reset_for(ResetCause::External, circuit);
    }

    /// Tells the chip that the circuit has changed an input, for the sake of its pin interrupts.
    /// The chip looks by itself after each change of its own outputs.
    pub fn notice_inputs(&mut self, circuit: &mut dyn Circuit) {
        let mut context = Context::new(circuit, self.cpu.pc, &self.memory);
        self.io.notice_inputs(self.cpu.cycle, &mut context);
    }

    /// Sends bytes to the USART, where each takes its time.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.io.feed(bytes, self.cpu.cycle);
    }

    /// Fixes the speed of the other end of the serial line, so that a mismatch garbles bytes and
    /// those sent too early are lost. Until then it waits for the firmware and follows its speed.
    pub fn set_baud(&mut self, baud: u32) {
        self.io.set_baud(baud);
    }

    fn run_with(&mut self, until: u64, stops: Option<&Stops>, circuit: &mut dyn Circuit) -> Stop {
        loop {
            if let Some(fault) = self.fault {
                return Stop::Fault(fault);
            }
            if self.io.due <= self.cpu.cycle {
                let mut context = Context::new(circuit, self.cpu.pc, &self.memory);
                self.io.catch_up(self.cpu.cycle, &mut context);
            }
            if let Some(cause) = self.io.watchdog.bite {
                self.restart(cause, self.cpu.pc, circuit);
                continue;
            }
            let end = self.io.clock.processor_cycle(until);
            if self.cpu.cycle >= end {
                return Stop::Time;
            }
            if let Some(stop) = self.advance(end.min(self.io.due), stops, circuit) {
                return stop;
            }
        }
    }

    /// Goes some of the way to `horizon`, before which no peripheral has anything to do.
    fn advance(
        &mut self,
        mut horizon: u64,
        stops: Option<&Stops>,
        circuit: &mut dyn Circuit,
    ) -> Option<Stop> {
        if let Some(mode) = self.sleep {
            return self.doze(mode, horizon, circuit);
        }
        if self.cpu.cycle < self.ready_at {
            self.cpu.cycle = horizon.min(self.ready_at);
            return None;
        }
        let is_requested = self.io.requests != 0;
        if is_requested && self.cpu.takes_interrupts() {
            if self.cpu.cycle != self.cpu.enabled_at {
                self.interrupt();
                return None;
            }
            horizon = self.cpu.cycle + 1;
        }
        let (memories, stopped_at) = ((&*self.flash, &mut self.memory), self.stopped_at);
        let (exit, pc) = match stops {
            None => self.cpu.run(memories, horizon, is_requested, |_| false),
            Some(stops) => self.cpu.run(memories, horizon, is_requested, |cpu| {
                stops.has_word(cpu.pc) && cpu.cycle != stopped_at
            }),
        }?;
        match exit {
            Exit::Stop => {
                self.stopped_at = self.cpu.cycle;
                Some(Stop::Address)
            }
            Exit::Spin => self.spin(horizon),
            _ => {
                self.finish(exit, pc, circuit);
                None
            }
        }
    }

    fn interrupt(&mut self) {
        let (vector, table) = (self.io.acknowledge(), self.vector_table());
        if self.cpu.interrupt(vector, table, &mut self.memory).is_err() {
            self.fail(self.memory.overflow(self.cpu.stack_pointer), self.cpu.pc);
        }
    }

    /// An empty loop goes round until `horizon` at no cost.
    fn spin(&mut self, horizon: u64) -> Option<Stop> {
        let stop = self.halt_if_final(Halt::Loop);
        if stop.is_none() {
            self.cpu.cycle += horizon.saturating_sub(self.cpu.cycle).next_multiple_of(2);
        }
        stop
    }

    fn doze(&mut self, mode: SleepMode, horizon: u64, circuit: &mut dyn Circuit) -> Option<Stop> {
        if self.cpu.takes_interrupts() && self.io.requests & mode.wakers() != 0 {
            self.sleep = None;
            self.ready_at = self.cpu.cycle + mode.waking_cycles();
            let mut context = Context::new(circuit, self.cpu.pc, &self.memory);
            self.io.set_sleep(None, self.cpu.cycle, &mut context);
            return None;
        }
        let stop = self.halt_if_final(Halt::Sleep);
        if stop.is_none() {
            self.cpu.cycle = horizon;
        }
        stop
    }

    fn halt_if_final(&mut self, halt: Halt) -> Option<Stop> {
        let wakers = self.sleep.map_or(!0, SleepMode::wakers);
        let may_go_on = self.io.is_working()
            || self.cpu.takes_interrupts() && self.io.possible_requests() & wakers != 0;
        (self.halt.is_none() && !may_go_on).then(|| Stop::Halted(*self.halt.insert(halt)))
    }

    /// The firmware starts again by its own doing, at or after the instruction at `pc`.
    fn restart(&mut self, cause: Restart, pc: u16, circuit: &mut dyn Circuit) {
        let lasted = self.cycle().saturating_sub(self.started_at);
        let is_quick = lasted < self.io.clock.crystal_cycles_in(QUICK);
        self.quick_restarts = if is_quick { self.quick_restarts + 1 } else { 0 };
        if self.quick_restarts == RESTARTS_IN_A_LOOP {
            return self.fail(FaultKind::ResetLoop(cause), pc);
        }
        let context = Context::new(circuit, pc, &self.memory);
        let at = context.moment(self.cycle(), Source::Reset);
        context.circuit.restart(&at, cause);
        self.memory.calls.clear();
        self.started_at = self.cycle();
        if matches!(cause, Restart::Watchdog { .. }) {
            self.reset_for(ResetCause::Watchdog, circuit);
        }
    }

    fn reset_for(&mut self, cause: ResetCause, circuit: &mut dyn Circuit) {
        let now = self.cpu.cycle;
        let mut context = Context::new(circuit, self.cpu.pc, &self.memory);
        self.ready_at = self.io.reset(cause, now, self.start_up, &mut context);
        self.started_at = self.io.clock.crystal_cycle(self.ready_at);
        self.cpu = Cpu::new(now, self.chip.ram_end());
        self.memory.calls.clear();
        (self.sleep, self.halt) = (None, None);
    }

    fn fail(&mut self, kind: FaultKind, pc: u16) {
        self.cpu.pc = pc;
        self.fault = Some(Fault { kind, address: self.address() });
    }

    /// The first word of the boot section.
    fn boot_start(&self) -> u16 {
        ((self.chip.flash_bytes - self.chip.boot_bytes) / 2) as u16
    }

    fn vector_table(&self) -> u16 {
        if self.io.has_moved_vectors() { self.boot_start() } else { 0 }
    }
}

/// Looking inside.
impl Machine {
    /// Which chip it is.
    pub fn chip(&self) -> &'static Chip {
        self.chip
    }

    /// The crystal's frequency.
    pub fn clock_hz(&self) -> u32 {
        self.io.clock.hz
    }

    /// Cycles since power-on.
    pub fn cycle(&self) -> u64 {
        self.io.clock.crystal_cycle(self.cpu.cycle)
    }

    /// The address of the next instruction, or of the one that has faulted.
    pub fn address(&self) -> u32 {
        u32::from(self.cpu.pc) * 2
    }

    /// The calls that led there, outermost first.
    pub fn calls(&self) -> &[Call] {
        self.memory.calls.as_slice()
    }

    /// R0 to R31.
    pub fn registers(&self) -> &[u8] {
        &self.memory.bytes[..32]
    }

    /// The status register, SREG.
    pub fn status(&self) -> u8 {
        self.cpu.status.0
    }

    /// The address that the next push will fill.
    pub fn stack_pointer(&self) -> u16 {
        self.cpu.stack_pointer
    }

    /// The data memory, by address. RAM starts at 0x100, and the I/O registers before it show as 0.
    pub fn ram(&self) -> &[u8] {
        &self.memory.bytes[..=usize::from(self.chip.ram_end())]
    }

    /// The EEPROM.
    pub fn eeprom(&self) -> &[u8] {
        self.io.eeprom.bytes()
    }

    /// What the chip does to its pins.
    pub fn outputs(&self) -> Outputs {
        self.io.outputs()
    }

    /// Whether the processor sleeps.
    pub fn is_asleep(&self) -> bool {
        self.sleep.is_some()
    }

    /// How the firmware has come to rest, if it has.
    pub fn halt(&self) -> Option<Halt> {
        self.halt
    }

    /// What has gone wrong, if anything has.
    pub fn fault(&self) -> Option<Fault> {
        self.fault
    }
}
