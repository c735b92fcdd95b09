//! Joins captures to the bench: a capture is replayed on it, and its trace is written as a capture.
//!
//! The caller reads the file between [`begin`] and [`end`], at once or a part at a time.
//!
//! Internal to Busyflag: it may change in any release.
//!
//! ```
//! use busyflag_capture::{Capture, Wiring};
//! use busyflag_chips::Config;
//! use busyflag_diagnose::{Matches, begin, end};
//!
//! let mut file = std::io::Cursor::new("Time [s],SCK,SDA\n0,1,1\n0.0000025,1,0\n");
//! let config = Config::resolve(&[("module", "ssd1306")]).unwrap();
//! let capture = Capture::open(&mut file)?;
//! let wiring = Wiring::guess(&config, &capture);
//!
//! let mut bench = begin(&config, &capture, &wiring, Matches::Unseen);
//! let summary = capture.reader(&wiring)?.read_all(&mut file, |time, pins| bench.edge(time, pins))?;
//! end(&mut bench, summary, None);
//! assert_eq!(bench.report().elapsed_ns, 2_500);
//! assert_eq!(bench.diagnostics()[0].code, "channels");
//! # Ok::<(), busyflag_capture::Error>(())
//! ```

mod causes;
mod export;
pub mod guess;
mod habits;
mod identify;
mod recording;
mod run;
mod strokes;
mod trial;

pub use export::{wave_json, write_vcd};
pub use identify::{Candidate, Given, identify};
pub use recording::Recording;

use busyflag_capture::{Capture, Summary, Wiring};
use busyflag_chips::{Config, Nanos, Severity};
use busyflag_sim::{Bench, Diagnostic};

/// Whether the user has seen which channel was taken for which pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matches {
    /// They have, so there is no need to say.
    Confirmed,
    /// They have not, so a hint lists the channels that were taken for pins of other names.
    Unseen,
}

/// A bench for the capture's events, with hints of what the wiring assumes.
pub fn begin(config: &Config, capture: &Capture, wiring: &Wiring, matches: Matches) -> Bench {
    let mut bench = Bench::replaying(config, capture.resolution());
    let guesses = if matches == Matches::Unseen { wiring.guesses(capture) } else { None };
    for (code, note) in [("channels", guesses), ("unrecorded", wiring.assumptions())] {
        if let Some(note) = note {
            bench.add_diagnostic(Diagnostic::new(code, Severity::Hint, note));
        }
    }
    bench
}

/// Runs on to `until`, or else to the capture's end, lets the module settle, and adds the reader's warnings.
pub fn end(bench: &mut Bench, summary: Summary, until: Option<Nanos>) {
    bench.advance_to(until.unwrap_or(summary.end));
    bench.settle();
    for warning in summary.warnings {
        bench.add_diagnostic(Diagnostic::new(warning.code, Severity::Warning, warning.message));
    }
}
