//! The simulated board: an Uno with firmware in it, and an emulated module on its pins.

use busyflag_adapter::Breadboard;
use busyflag_chips::Nanos;
use busyflag_mcu::{Circuit, Levels, Machine, Moment, Outputs, Program, Sample, Setup, Stop};
use wasm_bindgen::prelude::*;

use crate::engine::Engine;

const NANOS_PER_CYCLE: f64 = 62.5;

/// All that is wired to the processor.
#[derive(Default)]
struct Surroundings {
    module: Option<Module>,
    sent: Vec<u8>,
}

struct Module {
    breadboard: Breadboard,
    powered_at: u64,
    data_pins: u32,
}

impl Module {
    fn time(&self, cycle: u64) -> Nanos {
        Nanos(((cycle - self.powered_at) as f64 * NANOS_PER_CYCLE) as u64)
    }
}

impl Circuit for Surroundings {
    fn drive(&mut self, at: &Moment, outputs: Outputs) {
        if let Some(module) = &mut self.module {
            module.breadboard.drive(module.time(at.cycle), outputs.driven, outputs.high);
        }
    }

    fn sample(&mut self, at: &Moment, sample: Sample) -> Levels {
        match &mut self.module {
            Some(module) if sample.pins & module.data_pins != 0 => {
                let high = module.breadboard.sample(module.time(at.cycle));
                Levels { low: module.data_pins & !high, high }
            }
            _ => Levels::default(),
        }
    }

    fn transmit(&mut self, _: &Moment, byte: u8) {
        self.sent.push(byte);
    }
}

/// An Uno at the other end of a serial port. Its times are in nanoseconds.
#[wasm_bindgen]
pub struct SimulatedBoard {
    machine: Machine,
    surroundings: Surroundings,
}

#[wasm_bindgen]
impl SimulatedBoard {
    /// A board with this Intel HEX file in its memory, as power comes on.
    #[wasm_bindgen(constructor)]
    pub fn new(hex: &str) -> Result<Self, JsError> {
        let machine = Machine::new(&Program::from_hex(hex)?, Setup::default());
        Ok(Self { machine, surroundings: Surroundings::default() })
    }

    /// The time since power came on.
    #[wasm_bindgen(getter)]
    pub fn now(&self) -> f64 {
        self.machine.cycle() as f64 * NANOS_PER_CYCLE
    }

    /// Wires up the module that a source names, and gives it power.
    pub fn fit(&mut self, source: &str, language: &str) {
        let mut breadboard = Breadboard::new(&super::config(source, language));
        let (Outputs { driven, high }, data_pins) =
            (self.machine.outputs(), breadboard.data_pins());
        breadboard.drive(Nanos::ZERO, driven, high);
        let powered_at = self.machine.cycle();
        self.surroundings.module = Some(Module { breadboard, powered_at, data_pins });
    }

    /// Puts the module in `engine`, and says whether one is fitted.
    pub fn show(&mut self, engine: &mut Engine) -> bool {
        let Some(module) = &mut self.surroundings.module else { return false };
        let now = module.time(self.machine.cycle());
        module.breadboard.bench().advance_to(now);
        super::show(module.breadboard.bench(), engine);
        true
    }

    /// Sets the speed of the host's end of the serial port.
    #[wasm_bindgen(js_name = setBaud)]
    pub fn set_baud(&mut self, baud: u32) {
        self.machine.set_baud(baud);
    }

    /// Pulses the reset pin.
    pub fn reset(&mut self) {
        self.machine.reset(&mut self.surroundings);
    }

    /// Sends bytes to the board.
    pub fn send(&mut self, bytes: &[u8]) {
        self.machine.feed(bytes);
    }

    /// Runs for `time`, or until the firmware halts, and gives the bytes that it has sent.
    pub fn run(&mut self, time: f64) -> Result<Vec<u8>, JsError> {
        let until = ((self.now() + time) / NANOS_PER_CYCLE) as u64;
        match self.machine.run(until, &mut self.surroundings) {
            Stop::Fault(fault) => Err(fault.into()),
            _ => Ok(std::mem::take(&mut self.surroundings.sent)),
        }
    }
}
