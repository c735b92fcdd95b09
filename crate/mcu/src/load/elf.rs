//! ELF files: the bytes to load, the chip's name, and the symbols.

use object::elf::{self, FileHeader32};
use object::read::elf::{FileHeader, ProgramHeader, SectionHeader, SectionTable, Sym};
use object::{LittleEndian, LittleEndian as LE};

use super::{LoadError, Program, RAM_SPACE};
use crate::Chip;

pub const MAGIC: &[u8] = b"\x7FELF";

/// The family of AVR cores that the chips belong to, as the header's flags number it.
const AVR5: u32 = 5;

const OTHER_MACHINES: &[(u16, &str)] = &[
    (elf::EM_ARM, "an ARM processor, as in a Raspberry Pi Pico, an STM32 or an Uno R4"),
    (elf::EM_XTENSA, "an Xtensa processor, as in an ESP32 or ESP8266"),
    (elf::EM_RISCV, "a RISC-V processor, as in an ESP32-C3"),
    (elf::EM_MSP430, "an MSP430"),
    (elf::EM_MIPS, "a MIPS processor, as in a PIC32"),
    (elf::EM_386, "a PC (x86)"),
    (elf::EM_X86_64, "a PC (x86-64)"),
    (elf::EM_AARCH64, "a 64-bit ARM computer"),
];

pub struct Elf<'a> {
    file: &'a [u8],
    header: &'a FileHeader32<LittleEndian>,
    sections: SectionTable<'a, FileHeader32<LittleEndian>>,
}

pub struct Symbol<'a> {
    pub name: &'a str,
    pub address: u64,
    pub size: u64,
    pub is_function: bool,
    pub is_variable: bool,
}

impl<'a> Elf<'a> {
    pub fn parse(file: &'a [u8]) -> Result<Self, LoadError> {
        if !file.starts_with(MAGIC) {
            return Err(super::foreign(file));
        }
        let Some(&[low, high, ..]) = file.get(18..) else { return Err(LoadError::DamagedElf) };
        let machine = u16::from_le_bytes([low, high]);
        if machine != elf::EM_AVR {
            let known = OTHER_MACHINES.iter().find(|(number, _)| *number == machine);
            let name = known.map_or("a processor that is not an AVR", |(_, name)| name);
            return Err(LoadError::OtherChip(name.into()));
        }
        let header = FileHeader32::parse(file).map_err(damaged)?;
        Ok(Self { file, header, sections: header.sections(LE, file).map_err(damaged)? })
    }

    /// The bytes of a section, or none if it is missing.
    pub fn section(&self, name: &str) -> &'a [u8] {
        let section = self.sections.section_by_name(LE, name.as_bytes());
        section.and_then(|(_, section)| section.data(LE, self.file).ok()).unwrap_or_default()
    }

    pub fn symbols(&self) -> Vec<Symbol<'a>> {
        let table = self.sections.symbols(LE, self.file, elf::SHT_SYMTAB).unwrap_or_default();
        let defined = table.iter().filter(|symbol| !symbol.is_undefined(LE));
        let symbols = defined.filter_map(|symbol| {
            Some(Symbol {
                name: str::from_utf8(symbol.name(LE, table.strings()).ok()?).ok()?,
                address: symbol.st_value(LE).into(),
                size: symbol.st_size(LE).into(),
                is_function: symbol.st_type() == elf::STT_FUNC,
                is_variable: symbol.st_type() == elf::STT_OBJECT,
            })
        });
        symbols.collect()
    }

    /// What `-mmcu` was. avr-libc's note ends with it, after the sizes of the memories.
    fn target(&self) -> Option<&'a str> {
        let strings = self.section(".note.gnu.avr.deviceinfo").get(48..)?;
        let name = strings.split(|&byte| byte == 0).find(|name| !name.is_empty())?;
        str::from_utf8(name).ok().filter(|name| name.bytes().all(|b| b.is_ascii_alphanumeric()))
    }

    /// The chip, if the file says which.
    fn chip(&self) -> Result<Option<&'static Chip>, LoadError> {
        let family = self.header.e_flags(LE) & 0x7F;
        match self.target() {
            Some(target) => Chip::for_target(target)
                .map(Some)
                .ok_or_else(|| LoadError::OtherChip(format!("the {}", part_name(target)))),
            None if family == AVR5 => Ok(None),
            None => Err(LoadError::OtherChip(match family {
                100.. => format!("a chip of the avrxmega{} family", family - 100),
                _ => format!("a chip of the avr{family} family"),
            })),
        }
    }
}

fn damaged<T>(_: T) -> LoadError {
    LoadError::DamagedElf
}

/// `atmega32u4` as `ATmega32U4`.
fn part_name(target: &str) -> String {
    target
        .to_ascii_uppercase()
        .replace("XMEGA", "xmega")
        .replace("MEGA", "mega")
        .replace("TINY", "tiny")
}

pub fn read(file: &[u8]) -> Result<Program, LoadError> {
    let elf = Elf::parse(file)?;
    if elf.header.e_type(LE) == elf::ET_REL {
        return Err(LoadError::NotLinked);
    }
    let (chip, mut pieces) = (elf.chip()?, Vec::new());
    for segment in elf.header.program_headers(LE, file).map_err(damaged)? {
        if segment.p_type(LE) == elf::PT_LOAD {
            pieces.push((segment.p_paddr(LE).into(), segment.data(LE, file).map_err(damaged)?));
        }
    }
    let mut program = Program::from_pieces(&pieces, chip)?;

    let symbols = elf.symbols();
    let in_ram = |name| {
        let symbol = symbols.iter().find(|symbol| symbol.name == name)?;
        RAM_SPACE.contains(&symbol.address).then_some(symbol.address as u16)
    };
    program.variables_end = in_ram("_end").unwrap_or(program.variables_end);
    program.heap_pointer = in_ram("__brkval");
    // The compiler's own helpers jump into each other in ways that are not calls.
    let is_helper = |name: &str| name.starts_with("__") && !name.starts_with("__vector_");
    let functions = symbols.iter().filter(|symbol| {
        let fits = symbol.address + symbol.size <= program.flash.len() as u64;
        symbol.is_function && fits && !is_helper(symbol.name)
    });
    let words =
        |symbol: &Symbol| (symbol.address / 2) as u16..((symbol.address + symbol.size) / 2) as u16;
    program.functions = functions.map(words).collect();
    program.functions.sort_by_key(|function| function.start);
    Ok(program)
}
