//! Explains by trying: reruns the start of a trace under other assumptions, to see which makes sense of it.
//!
//! - [`identify`] works out the module, the bus and the wiring of a [`Recording`].
//! - A [`Plan`] does that for a capture, from its [`Opening`], and replays it.
//! - [`explain`] names the cause of a run that went badly, and folds what follows from it.
//!
//! Internal to Busyflag: it may change in any release.
//!
//! ```
//! use busyflag_capture::Capture;
//! use busyflag_diagnose::{Audience, Choices, Opening, Plan};
//!
//! let mut file = std::io::Cursor::new("Time [s],SCL,SDA\n0,1,1\n0.0000025,1,0\n");
//! let capture = Capture::open(&mut file)?;
//! let opening = Opening::read(&capture, &[], &mut file)?;
//! let plan = Plan::new(&capture, &opening, &Choices::default()).unwrap();
//! assert_eq!(plan.config.bus_name(), "i2c");
//!
//! let mut bench = plan.begin(&capture, Audience::CommandLine);
//! let reader = capture.reader(&plan.wiring)?;
//! let summary = reader.read_all(&mut file, |time, pins| plan.feed(&mut bench, time, pins))?;
//! plan.end(&mut bench, summary, None);
//! assert_eq!(plan.explain(&bench).diagnostics[0].code, "assumed");
//! # Ok::<(), busyflag_capture::Error>(())
//! ```

mod causes;
mod export;
mod habits;
mod identify;
mod opening;
mod recording;
mod replay;
mod run;
mod strokes;
mod trial;

pub use causes::{Alternative, Explanation, explain};
pub use export::{wave_json, write_vcd};
pub use identify::{Candidate, Given, identify};
pub use opening::Opening;
pub use recording::Recording;
pub use replay::{Audience, Choices, Plan, Timing};
