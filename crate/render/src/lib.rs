//! Pictures of display modules, and timing diagrams of their buses. Nothing here knows of a browser:
//! a [`Picture`] is RGBA pixels, and a diagram is a list of shapes.
//!
//! Internal to Busyflag: it may change in any release.

pub mod diagram;
mod picture;
mod plain;
mod raster;
mod reading;
mod reference;

#[cfg(feature = "png")]
pub use picture::png;
pub use picture::{Contrast, Framing, Knobs, Picture, Room, View};
pub use plain::{pbm, terminal};
pub use raster::Region;
pub use reading::as_read;
pub use reference::{Table, reference};

use busyflag_chips::Config;

/// The name of each chip's busy flag. Some controllers are never busy.
fn busy_flags(config: &Config) -> &'static [&'static str] {
    match config.busy_flags() {
        1 => &["BUSY"],
        flags => &["BUSY 1", "BUSY 2", "BUSY 3"][..flags],
    }
}
