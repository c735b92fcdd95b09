//! Pin-level, timed models of display controllers.
//!
//! A [`Module`] takes the time and the host's [`Pins`], and gives what it drives. There is no
//! other way in, so scripts, captures and outside drivers all meet the same checks. What it sees
//! goes to an [`Observer`], as typed values: nothing allocates, and words are added only on demand.
//!
//! Everything in `busyflag-datasheet` is re-exported. Internal to Busyflag, but for the types that the driver and the testkit re-export.
//!
//! ```
//! use busyflag_chips::{Config, Level, Line, Module, Nanos, Source};
//!
//! let config = Config::resolve(&[("module", "wh1604a"), ("start", "ready")]).unwrap();
//! let mut module = Module::new(&config, Source::Host);
//! let letter = config.idle().with(Line::REGISTER, Level::High).drive(Line::DATA_MASK, b'A'.into());
//! module.tick(Nanos(0), letter.with(Line::ENABLE, Level::High), &mut ());
//! let output = module.tick(Nanos(140), letter, &mut ());
//! assert!(output.is_busy(0));
//! assert_eq!(module.character_at(Nanos(140), 0, 0), 'A');
//! ```

#![no_std]

mod bus;
mod busy;
mod chip;
mod describe;
mod each_family;
mod finding;
mod inspect;
mod module;
mod observer;
mod ram;
mod read_latch;

mod ks0108;
mod ra6963;
mod ssd1305;
mod st7066u;

pub use busyflag_datasheet::*;
pub use chip::{Pulse, Source};
pub use describe::Label;
pub use finding::{Code, Finding, Rule, Severity};
pub use inspect::{Cell, DotSource, Frame, Memory, Register};
pub use module::{Module, Response};
pub use observer::{Fate, Kind, Measurement, Observer, Transfer};
