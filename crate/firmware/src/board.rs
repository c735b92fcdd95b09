//! All that is outside the processor: the module on its wires, the held pins and the serial line.

use crate::listing::Listing;
use crate::{BoardPin, Hold, Wiring};
use busyflag_chips::{Bus, Level, Line, Nanos, Severity};
use busyflag_mcu::{Circuit, Levels, Machine, Moment, Outputs, Restart, Sample, Source};
use busyflag_sim::{Bench, CallStack, Diagnostic};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

/// The most bytes of serial output that are kept.
const MOST_OUTPUT: usize = 1 << 20;
/// Deep recursion makes new call stacks without end, so they are forgotten at this many.
const MOST_STACKS: usize = 1 << 14;

#[derive(Clone)]
pub(crate) struct Board {
    pub bench: Bench,
    pub wiring: Wiring,
    pub output: String,
    pub is_output_cut: bool,
    /// The masks of the inputs that the firmware has looked at, and of the ADC's channels.
    pub examined: u32,
    pub measured: u8,
    clock_hz: u64,
    /// The mask of the pins that lead to the module, and what the processor last did to its pins.
    wired: u32,
    outputs: Outputs,
    millivolts: [Option<u32>; Hold::INPUTS],
    /// The bytes of a character that is not yet whole.
    unfinished: Vec<u8>,
    listing: Rc<Listing>,
    stacks: Rc<RefCell<HashMap<u64, Arc<CallStack>>>>,
}

impl Board {
    pub fn new(wiring: &Wiring, listing: &Rc<Listing>, machine: &Machine) -> Self {
        let mut bench = Bench::new(&wiring.config);
        bench.name_files(listing.files.iter().map(|file| file.name.clone()).collect());
        bench.set_pins(wiring.host_pins(Outputs::default()));
        Self {
            bench,
            wiring: wiring.clone(),
            output: String::new(),
            is_output_cut: false,
            examined: 0,
            measured: 0,
            clock_hz: machine.clock_hz().into(),
            wired: wiring.board_pins(!0),
            outputs: Outputs::default(),
            millivolts: [None; Hold::INPUTS],
            unfinished: Vec::new(),
            listing: listing.clone(),
            stacks: Rc::default(),
        }
    }

    pub fn time_of(&self, cycle: u64) -> Nanos {
        const SECOND: u64 = 1_000_000_000;
        Nanos(cycle / self.clock_hz * SECOND + cycle % self.clock_hz * SECOND / self.clock_hz)
    }

    /// The first cycle that is not before `time`.
    pub fn cycle_at(&self, time: Nanos) -> u64 {
        let cycles = u128::from(time.min(Bench::END_OF_TIME).0) * u128::from(self.clock_hz);
        cycles.div_ceil(1_000_000_000) as u64
    }

    pub fn hold(&mut self, hold: Hold) {
        self.millivolts[hold.input] = hold.millivolts;
    }

    /// The mask of the pins that are held.
    pub fn held(&self) -> u32 {
        let held =
            BoardPin::all().zip(self.millivolts).filter(|(_, millivolts)| millivolts.is_some());
        held.fold(0, |all, (pin, _)| all | pin.mask())
    }

    /// Reports something that the processor did at these addresses, innermost first.
    pub fn report(&mut self, mut diagnostic: Diagnostic, addresses: &[u32]) {
        let stack = self.listing.blame(addresses.iter().copied());
        (diagnostic.line, diagnostic.time) = (stack.places.last().copied(), Some(self.bench.now()));
        // A stack that has overflowed is hundreds of the same call.
        diagnostic.stack = stack.calls.into_iter().take(32).collect();
        self.bench.add_diagnostic(diagnostic);
    }

    fn act(&mut self, at: &Moment) {
        self.bench.advance_to(self.time_of(at.cycle));
        let mut stacks = self.stacks.borrow_mut();
        if stacks.len() == MOST_STACKS {
            stacks.clear();
        }
        let stack =
            stacks.entry(at.id()).or_insert_with(|| self.listing.blame(at.addresses()).into());
        self.bench.begin_calls(stack.clone());
    }

    /// The masks of the module's lines that it, or its pull-ups, hold low and high.
    fn answer(&mut self, at: &Moment, examined: u32) -> [u16; 2] {
        self.bench.advance_to(self.time_of(at.cycle));
        let (config, host) = (self.wiring.config, self.bench.module().host());
        let output = self.bench.module().output(self.bench.now());
        if config.bus == Bus::I2c {
            let lines = self.wiring.on_board().map(|(line, _)| line);
            let low = lines.filter(|&line| config.probe(line, host, output) == Level::Low);
            let low = low.fold(0, |all, line| all | line.mask());
            return [low, !low & 0b11];
        }
        let driven = output.driven() & config.data_lines();
        // Reading a port for the sake of a button is no read of the display.
        let is_looked_at = at.source == Source::Instruction
            && examined & self.wiring.board_pins(config.data_lines()) != 0;
        let can_read = match config.bus {
            Bus::Intel => self.wiring.board_pins(Line::ENABLE.mask()) != 0,
            _ => host.is_high(Line::WRITE),
        };
        let high = if is_looked_at && can_read {
            self.act(at);
            self.bench.read_lines().into()
        } else {
            output.high()
        };
        [driven & !high, driven & high]
    }
}

impl Circuit for Board {
    fn drive(&mut self, at: &Moment, outputs: Outputs) {
        let before = std::mem::replace(&mut self.outputs, outputs);
        if ((before.driven ^ outputs.driven) | (before.high ^ outputs.high)) & self.wired != 0 {
            self.act(at);
            self.bench.set_pins(self.wiring.host_pins(outputs));
        }
    }

    fn sample(&mut self, at: &Moment, sample: Sample) -> Levels {
        self.examined |= sample.examined;
        let mut levels = Levels::default();
        for (pin, millivolts) in BoardPin::all().zip(self.millivolts) {
            match millivolts.map(Hold::reads_high) {
                Some(true) => levels.high |= pin.mask(),
                Some(false) => levels.low |= pin.mask(),
                None => {}
            }
        }
        if sample.pins & self.wired != 0 {
            let [low, high] =
                self.answer(at, sample.examined).map(|lines| self.wiring.board_pins(lines));
            levels.low |= low;
            levels.high = (levels.high | high) & !levels.low;
        }
        levels
    }

    fn millivolts(&mut self, _: &Moment, channel: u8) -> u32 {
        self.measured |= 1 << (channel & 7);
        self.millivolts[Hold::input_of(channel)].unwrap_or(0)
    }

    fn transmit(&mut self, at: &Moment, byte: u8) {
        self.bench.advance_to(self.time_of(at.cycle));
        self.is_output_cut = self.output.len() >= MOST_OUTPUT;
        // `println` ends a line with both CR and LF.
        if self.is_output_cut || self.bench.is_cut_off() || byte == b'\r' {
            return;
        }
        self.unfinished.push(byte);
        if !str::from_utf8(&self.unfinished).is_err_and(|error| error.error_len().is_none()) {
            self.output += &String::from_utf8_lossy(&std::mem::take(&mut self.unfinished));
        }
    }

    fn restart(&mut self, at: &Moment, cause: Restart) {
        self.bench.advance_to(self.time_of(at.cycle));
        let message = format!("The firmware started again from its beginning, because {cause}.");
        let addresses: Vec<u32> = at.addresses().collect();
        self.report(Diagnostic::new("restart", Severity::Warning, message), &addresses);
    }
}
