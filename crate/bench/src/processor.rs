//! Firmware on the processor alone, with nothing on its pins.

use busyflag_mcu::{Circuit, Machine, Moment, Program, Setup, Stop};
use serde_json::{Value, json};
use std::error::Error;
use std::time::{Duration, Instant};

struct Terminal(String);

impl Circuit for Terminal {
    fn transmit(&mut self, _: &Moment, byte: u8) {
        self.0.push(byte.into());
    }
}

/// Runs a hex file until it halts.
pub fn run(hex: &str) -> Result<Value, Box<dyn Error>> {
    let setup = Setup { start_up: Duration::ZERO, ..Setup::default() };
    let mut machine = Machine::new(&Program::from_hex(hex)?, setup);
    let (mut terminal, began) = (Terminal(String::new()), Instant::now());
    if let Stop::Fault(fault) = machine.run(u64::MAX, &mut terminal) {
        return Err(fault.into());
    }
    Ok(json!({
        "seconds": began.elapsed().as_secs_f64(),
        "simulatedSeconds": machine.cycle() as f64 / f64::from(setup.clock_hz),
        "output": terminal.0,
    }))
}
