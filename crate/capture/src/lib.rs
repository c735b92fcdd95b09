//! Recordings of a display's pins: VCD, CSV and sigrok sessions in; VCD and WaveJSON out.
//!
//! The readers do no I/O. Each says which bytes of the file it wants next and is fed them, so a
//! browser can await a slice of a `File`, show progress and stop at any point, and memory stays
//! bounded whatever the file's size. Reading takes three steps:
//!
//! 1. A [`Survey`] finds the format, the channels and the sample period, and gives a [`Capture`].
//! 2. A [`ChannelMap`] says which channel is which pin.
//! 3. A [`Reader`] turns the file into one event a timestamp.
//!
//! ```
//! use busyflag_capture::{Capture, ChannelMap};
//! use busyflag_chips::Config;
//!
//! let mut file = std::io::Cursor::new("Time [s],SCL,SDA\n0,1,1\n0.0000025,1,0\n");
//! let config = Config::resolve(&[("module", "ssd1306")]).unwrap();
//! let capture = Capture::open(&mut file)?;
//! let wiring = ChannelMap::guess(&config, &capture);
//! let mut times = Vec::new();
//! capture.reader(&wiring)?.read_all(&mut file, |time, _pins| times.push(time.0))?;
//! assert_eq!(times, [0, 2_500]);
//! # Ok::<(), busyflag_capture::Error>(())
//! ```

mod blocking;
mod csv;
mod error;
mod grid;
mod quantity;
mod reader;
mod session;
mod survey;
mod text;
mod timeline;
mod vcd;
mod wavejson;
mod wires;
mod wiring;

pub use error::{Error, Warning};
pub use quantity::SampleRate;
pub use reader::{Reader, Summary};
pub use survey::{Capture, Channel, Survey};
pub use vcd::write_vcd;
pub use wavejson::wavejson;
pub use wiring::{ChannelMap, Source, channels_by_name, harmless_level, pin_named};

/// The largest capture that is read, in bytes. It also bounds the samples in a sigrok session.
pub const SIZE_LIMIT: u64 = 1 << 30;
