//! The ATmega328P of an Arduino Uno or Nano, and Intel HEX.

use crate::image::Image;
use std::process::Command;

pub const FILE: &str = "display.hex";
pub const BUILT: &str = "avr-none/release/firmware.elf";
pub const FLASH_START: usize = 0;
/// Less the Uno's boot loader.
pub const FLASH: usize = 32_256;
pub const RAM: usize = 2_048;
pub const LEAST_STACK: usize = 400;

pub fn prepare(cargo: &mut Command) -> Result<(), String> {
    // Rust ships no `core` for AVR, and a stable toolchain builds one only with this.
    cargo.env("RUSTC_BOOTSTRAP", "1");
    let missing = "avr-gcc, which links the firmware, is not on the PATH. README.md says where to get it.";
    Command::new("avr-gcc").arg("--version").output().map(drop).map_err(|_| missing.into())
}

pub fn encode(image: &Image) -> Vec<u8> {
    let mut text = String::new();
    for (address, data) in (0u16..).step_by(16).zip(image.bytes.chunks(16)) {
        let [high, low] = address.to_be_bytes();
        let mut record = [&[data.len() as u8, high, low, 0], data].concat();
        record.push(record.iter().fold(0, |sum: u8, &byte| sum.wrapping_sub(byte)));
        let digits: String = record.iter().map(|byte| format!("{byte:02X}")).collect();
        text += &format!(":{digits}\n");
    }
    (text + ":00000001FF\n").into_bytes()
}
