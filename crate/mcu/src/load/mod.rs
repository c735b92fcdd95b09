//! Firmware files, read into a [`Program`].

pub mod elf;
mod error;
mod hex;
mod startup;

use std::ops::Range;

use crate::Chip;
pub use error::LoadError;

/// Where avr-gcc puts each memory in its one address space.
pub const RAM_SPACE: Range<u64> = 0x80_0000..0x81_0000;
const EEPROM_SPACE: Range<u64> = 0x81_0000..0x82_0000;
/// Fuses, lock bits and the signature, which are not loaded.
const FUSE_SPACE: Range<u64> = 0x82_0000..0x86_0000;

/// Files that are brought by mistake, by how they start.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"UF2\n", "a UF2 file, as for a Raspberry Pi Pico"),
    (b"\xE9", "an image for an ESP32 or ESP8266"),
    (b"\x0C\x94", "a raw binary image (.bin)"),
    (b"S0", "a Motorola S-record file"),
    (b"PK\x03\x04", "a zip archive"),
    (b"!<arch>", "a library archive"),
    (b"MZ", "a Windows program"),
    (b"\xCF\xFA\xED\xFE", "a macOS program"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
    (b"<", "a web page"),
    (b"#include", "source code"),
    (b"//", "source code"),
    (b"/*", "source code"),
    (b"void ", "source code"),
];

/// What a chip is programmed with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    chip: &'static Chip,
    flash: Vec<u8>,
    eeprom: Vec<u8>,
    /// The first address of RAM after the variables, or 0 if that is not known.
    pub(crate) variables_end: u16,
    /// The address of the variable in which `malloc` keeps the end of the heap.
    pub(crate) heap_pointer: Option<u16>,
    /// The words of each function, in order.
    pub(crate) functions: Vec<Range<u16>>,
}

impl Program {
    /// Reads an Intel HEX or ELF file, whichever it is.
    pub fn load(file: &[u8]) -> Result<Self, LoadError> {
        if file.starts_with(elf::MAGIC) { Self::from_elf(file) } else { hex::read(file) }
    }

    /// Whether a file starts as an Intel HEX or ELF file does.
    pub fn is_firmware(file: &[u8]) -> bool {
        file.starts_with(elf::MAGIC) || hex::is_hex(file)
    }

    /// Reads an Intel HEX file. Its start-up code says which chip it is for.
    pub fn from_hex(text: &str) -> Result<Self, LoadError> {
        hex::read(text.as_bytes())
    }

    /// Reads an ELF file.
    pub fn from_elf(file: &[u8]) -> Result<Self, LoadError> {
        elf::read(file)
    }

    /// Takes the bytes of the flash as they are, from address 0.
    pub fn from_flash(flash: &[u8], chip: &'static Chip) -> Result<Self, LoadError> {
        Self::from_pieces(&[(0, flash)], Some(chip))
    }

    /// The chip that it was built for.
    pub fn chip(&self) -> &'static Chip {
        self.chip
    }

    /// The flash from address 0 to the end of the program, with FF in any gaps.
    pub fn flash(&self) -> &[u8] {
        &self.flash
    }

    /// The EEPROM, as far as the file fills it.
    pub fn eeprom(&self) -> &[u8] {
        &self.eeprom
    }

    /// Puts together runs of bytes, each at its address in avr-gcc's address space.
    fn from_pieces(
        pieces: &[(u64, &[u8])],
        chip: Option<&'static Chip>,
    ) -> Result<Self, LoadError> {
        let is_known = |at: &u64| *at < FUSE_SPACE.end;
        if let Some((at, _)) = pieces.iter().find(|(at, _)| !is_known(at)) {
            return Err(LoadError::OtherChip(format!(
                "a processor with memory at address {at:#010X}, such as an ARM"
            )));
        }
        let largest = &Chip::ATMEGA328P;
        let (flash, flash_end) = gather(pieces, 0..RAM_SPACE.start, largest.flash_bytes);
        let (eeprom, eeprom_end) = gather(pieces, EEPROM_SPACE, largest.eeprom_bytes);
        let chip = chip.map_or_else(|| startup::chip(&flash), Ok)?;
        let needs =
            [("flash", flash_end, chip.flash_bytes), ("EEPROM", eeprom_end, chip.eeprom_bytes)];
        if let Some((memory, needed, size)) = needs.into_iter().find(|need| need.1 > need.2 as u64)
        {
            return Err(LoadError::TooLarge { memory, needed, chip: chip.name, size });
        }
        if flash.is_empty() {
            return Err(LoadError::Empty);
        }
        let variables_end = startup::variables_end(&flash).unwrap_or(0);
        Ok(Self { chip, flash, eeprom, variables_end, heap_pointer: None, functions: Vec::new() })
    }
}

/// The first `most` bytes of one memory, and how many the pieces would fill.
fn gather(pieces: &[(u64, &[u8])], space: Range<u64>, most: usize) -> (Vec<u8>, u64) {
    let (mut memory, mut needed) = (Vec::new(), 0);
    for (at, bytes) in pieces.iter().filter(|(at, bytes)| space.contains(at) && !bytes.is_empty()) {
        let start = (at - space.start) as usize;
        needed = needed.max(start as u64 + bytes.len() as u64);
        if start < most {
            let end = most.min(start + bytes.len());
            memory.resize(memory.len().max(end), 0xFF);
            memory[start..end].copy_from_slice(&bytes[..end - start]);
        }
    }
    (memory, needed)
}

/// The error for a file that is in neither format.
fn foreign(file: &[u8]) -> LoadError {
    let start = file.trim_ascii_start();
    match FOREIGN.iter().find(|(magic, _)| start.starts_with(magic)) {
        _ if start.is_empty() => LoadError::Empty,
        kind => LoadError::Foreign(kind.map(|(_, kind)| *kind)),
    }
}
