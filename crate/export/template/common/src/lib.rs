//! The script, for the emulator or for a board.

#![cfg_attr(not(feature = "emulator"), no_std)]

// So that the script's `std::f32::consts::PI` is found.
#[cfg(not(feature = "emulator"))]
extern crate core as std;

#[cfg_attr(not(feature = "emulator"), macro_use)]
mod portable;

use busyflag_driver::Port;
pub use busyflag_driver::{Config, Lcd, Pin, hal};

include!("../target/wrapped/src/script.rs");

/// The module and settings that the script names.
pub fn config() -> Config {
    Config::resolve(wrapped::SCRIPT_SETTINGS).expect("the build script has checked the settings")
}

/// Runs the script. The port may borrow its pins and its bus.
pub fn run(lcd: &mut Lcd<dyn Port + '_>) {
    wrapped::run_script(lcd);
}
