//! Runs a host against a display module, and keeps what happened.
//!
//! A [`Bench`] is a module with a [`Trace`] and [`Diagnostic`]s; it takes pin changes from a driver
//! or from a recording. A [`Host`] drives a bench in slices, as a [`Session`] does for a sequence or a
//! script. A [`Playhead`] shows the module as it was at any instant of a trace.
//!
//! Internal to Busyflag, but for the types that the testkit re-exports.
//!
//! ```
//! use busyflag_script::{Language, compile};
//! use busyflag_sim::Session;
//!
//! let program = compile("module lcd0802\ninit\nprint \"Hello\"", Language::Sequence, &[]).unwrap();
//! let report = Session::run_whole(program.into(), None, u64::MAX).report();
//! assert_eq!(report.text.unwrap(), ["Hello   ", "        "]);
//! ```

mod bench;
#[cfg(feature = "script")]
pub mod debug;
mod diagnostic;
mod findings;
#[cfg(feature = "script")]
mod host;
mod playhead;
mod report;
#[cfg(feature = "script")]
mod session;
mod sources;
mod trace;

pub use bench::Bench;
pub use diagnostic::Diagnostic;
#[cfg(feature = "script")]
pub use host::{Host, Stop};
pub use playhead::Playhead;
pub use report::{Report, text_rows};
#[cfg(feature = "script")]
pub use session::Session;
pub use sources::{Call, CallStack, Place};
pub use trace::{Edge, Incident, LineMark, Trace};
