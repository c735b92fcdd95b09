//! The processor of an Arduino Uno or Nano, exact to the cycle.
//!
//! A [`Program`] is loaded from a file, and a [`Machine`] runs it against a [`Circuit`], which is
//! told what the pins do and asked what they read. [`debug`] turns addresses into lines of source.
//! The facts are from Microchip's ATmega328P datasheet and its AVR Instruction Set Manual;
//! `docs/processor.md` lists what is assumed and what is left out.
//!
//! ```
//! use busyflag_mcu::{Circuit, Machine, Moment, Outputs, Program, Setup};
//!
//! struct Led(Vec<u64>);
//!
//! impl Circuit for Led {
//!     fn drive(&mut self, at: &Moment, outputs: Outputs) {
//!         if outputs.driven & outputs.high & 1 << 13 != 0 {
//!             self.0.push(at.cycle);
//!         }
//!     }
//! }
//!
//! // sbi DDRB, 5; sbi PORTB, 5; rjmp .-2
//! let program = Program::from_hex(":06000000259A2D9AFFCFA6\n:00000001FF").unwrap();
//! let mut led = Led(Vec::new());
//! Machine::new(&program, Setup::default()).run(16_000_000, &mut led);
//! assert_eq!(led.0, [65 * 16_000 + 4]);
//! ```

mod chip;
mod circuit;
mod cpu;
pub mod debug;
mod fault;
mod io;
mod load;
mod machine;
mod pins;

pub use chip::Chip;
pub use circuit::{Circuit, Levels, Moment, Sample, Source};
pub use cpu::calls::Call;
pub use fault::{Fault, FaultKind, Halt, Restart};
pub use load::{LoadError, Program};
pub use machine::{Machine, Setup, Stop, Stops};
pub use pins::{Drive, Outputs, Pin};

/// The cycle of something that is not going to happen.
const NEVER: u64 = u64::MAX;
