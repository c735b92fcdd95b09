//! The RP2040 of a Raspberry Pi Pico, and UF2.

use crate::image::Image;
use std::process::Command;

pub const FILE: &str = "display.uf2";
pub const BUILT: &str = "thumbv6m-none-eabi/release/firmware";
pub const FLASH_START: usize = 0x1000_0000;
pub const FLASH: usize = 2 << 20;
pub const RAM: usize = 256 << 10;
pub const LEAST_STACK: usize = 4_096;

pub fn prepare(_cargo: &mut Command) -> Result<(), String> {
    Ok(())
}

pub fn encode(image: &Image) -> Vec<u8> {
    const PAGE: usize = 256;
    const START: [usize; 2] = [0x0A32_4655, 0x9E5D_5157];
    const END: u32 = 0x0AB1_6F30;
    const NAMES_FAMILY: usize = 0x2000;
    const RP2040: usize = 0xE48B_FF56;
    let pages = image.bytes.chunks(PAGE);
    let (count, mut file) = (pages.len(), Vec::new());
    for (index, page) in pages.enumerate() {
        let address = FLASH_START + index * PAGE;
        let header = [START[0], START[1], NAMES_FAMILY, address, PAGE, index, count, RP2040];
        file.extend(header.into_iter().flat_map(|word| (word as u32).to_le_bytes()));
        file.extend(page);
        file.resize(index * 512 + 508, 0);
        file.extend(END.to_le_bytes());
    }
    file
}
