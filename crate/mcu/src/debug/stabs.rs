//! Lines from stabs, which Debian's avr-gcc writes for a plain `-g`. They know nothing of inlining.

use super::lines::{Lines, Row};
use crate::load::elf::Elf;

const FUNCTION: u8 = 0x24;
const LINE: u8 = 0x44;
const SOURCE: u8 = 0x64;
const INCLUDED_SOURCE: u8 = 0x84;

pub fn read(elf: &Elf, lines: &mut Lines) {
    let strings = elf.section(".stabstr");
    let (mut directory, mut file): (&[u8], _) = (b"", None);
    let (mut function, mut rows) = (None, Vec::new());
    for stab in elf.section(".stab").as_chunks::<12>().0 {
        let long =
            |at: usize| u32::from_le_bytes([stab[at], stab[at + 1], stab[at + 2], stab[at + 3]]);
        let (line, value) = (u16::from_le_bytes([stab[6], stab[7]]).into(), long(8));
        let text = strings.get(long(0) as usize..).unwrap_or_default();
        let text = text.split(|&byte| byte == 0).next().unwrap_or_default();
        match (stab[4], text) {
            (SOURCE, []) => (directory, file) = (b"", None),
            (SOURCE, [.., b'/' | b'\\']) => directory = text,
            (SOURCE | INCLUDED_SOURCE, _) => file = Some(lines.file(&[directory, text])),
            // A function ends with a nameless record of its size, and its lines count from its start.
            (FUNCTION, []) => {
                let end = function.take().map_or(0, |start: u32| start.saturating_add(value));
                lines.add(std::mem::take(&mut rows), end);
            }
            (FUNCTION, _) => (function, rows) = (Some(value), Vec::new()),
            (LINE, _) => rows.extend(function.zip(file).map(|(start, file)| Row {
                address: start.saturating_add(value),
                file,
                line,
                is_stmt: true,
            })),
            _ => {}
        }
    }
}
