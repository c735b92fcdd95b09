//! Runs programs on a real module, through an Arduino on a serial port.
//!
//! Nothing here does any I/O or reads a clock. A [`Connection`] is given a job, and is then polled:
//! each poll gives a [`Request`] for the port, and bytes that arrive go to [`Connection::receive`].
//! Inside, each protocol is an `async fn`, which the compiler turns into a state machine.
//!
//! ```
//! use busyflag_adapter::{Connection, Job, Request};
//! use busyflag_chips::Nanos;
//!
//! let mut connection = Connection::new();
//! assert_eq!(connection.poll(Nanos::ZERO), Request::Idle);
//! connection.start(Job::Identify);
//! assert_eq!(connection.poll(Nanos::ZERO), Request::Open { baud: 115_200 });
//! ```

mod backlight;
mod breadboard;
mod check;
mod connection;
mod fault;
mod firmata;
mod hex;
mod link;
mod lower;
mod native;
mod pin_map;
mod power;
mod run;
mod serial;
mod status;
mod step;
mod stk500;
mod twin;
mod wiring;

pub use breadboard::Breadboard;
pub use connection::{Connection, Job};
pub use hex::{HexError, Image};
pub use serial::Request;
pub use status::{Activity, Firmware, Outcome, Status};
pub use wiring::{Host, Lead, Net, Wiring};
