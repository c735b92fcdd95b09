//! Runs the script on {{board}}.

#![no_std]
#![no_main]
#![cfg_attr(target_arch = "avr", feature(abi_avr_interrupt, asm_experimental_arch))]

// The script's `std` is `core`, and its `Lcd` is the one on this board's pins.
extern crate core as std;
extern crate self as busyflag_driver;

#[macro_use]
#[path = "../../src/portable.rs"]
mod portable;
#[macro_use]
mod wiring;
mod board;

pub use driver::*;

include!("../../target/wrapped/src/script.rs");

// The pin of the module, how it is driven, and the pin of the board.
wiring! {
{{wiring}}}

// A real module's oscillator is unknown, so the driver's waits suit the slowest.
module!(
    pub Display = Config::constant(wrapped::SCRIPT_REAL_SETTINGS).with_slowest_clock(),
    characters = wrapped::SCRIPT_CHARACTERS,
);

pub type Lcd = driver::Lcd<wiring::Clocked<{{port type}}>, Display>;

/// The driver as the script sees it.
pub mod script {
    pub use crate::{Lcd, Lcd as Lender, prelude};
    pub use driver::script::*;

    #[inline(always)]
    pub fn run(lcd: &mut Lcd, script: impl FnOnce(&mut Lcd)) {
        script(lcd);
    }
}

pub mod prelude {
    pub use crate::Lcd;
    pub use driver::prelude::*;
}

/// Gives whether all went well.
fn run(mut chip: board::Chip) -> bool {
    let Ok(port) = wire(&mut chip).{{port}} else { return false };
    let mut lcd = driver::Lcd::named(Display, wiring::Clocked(port, chip));
    if wrapped::SCRIPT_NEEDS_INIT {
        lcd.init();
    }
    wrapped::run_script(&mut lcd);
    lcd.error().is_none()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    board::blink()
}
