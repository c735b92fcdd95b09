//! Reads the dot-art files at compile time. A mistake in one stops the build.
//!
//! A file is made of bands. A band opens with a line of up to 16 `code character` pairs, and each line
//! after it has one row of five dots for each pair. `sp` is a blank cell, `??` an unknown one,
//! and a line that starts with `//` is a comment.

/// Rows in the tallest glyph.
pub const ROWS: usize = 10;

/// Stands for a code that its file leaves out.
pub const ABSENT: char = '\0';

/// What one file holds, by code.
pub struct Art<const CODES: usize> {
    pub characters: [char; CODES],
    pub dots: [[u8; ROWS]; CODES],
}

pub const fn parse<const CODES: usize>(text: &str) -> Art<CODES> {
    overlay(Art { characters: [ABSENT; CODES], dots: [[0; ROWS]; CODES] }, text)
}

/// `art` with the cells that a file has replaced.
pub const fn overlay<const CODES: usize>(mut art: Art<CODES>, text: &str) -> Art<CODES> {
    let mut rest = text.as_bytes();
    let (mut codes, mut count, mut row) = ([0; 16], 0, 0);
    while !rest.is_empty() {
        let mut line = take_until(&mut rest, b'\n');
        match line {
            [] | [b'/', b'/', ..] => {}
            [b'.' | b'#', ..] => {
                let mut cell = 0;
                while !line.is_empty() {
                    art.dots[codes[cell]][row] = dots(take_until(&mut line, b' '));
                    cell += 1;
                }
                assert!(cell == count, "a row of dots does not match its heading");
                row += 1;
            }
            _ => {
                (count, row) = (0, 0);
                while !line.is_empty() {
                    codes[count] = hex(take_until(&mut line, b' '));
                    assert!(count == 0 || codes[count] > codes[count - 1], "codes must count up");
                    art.characters[codes[count]] = character(take_until(&mut line, b' '));
                    count += 1;
                }
            }
        }
    }
    art
}

/// Splits off what comes before `separator`, without the white space around it.
const fn take_until<'a>(rest: &mut &'a [u8], separator: u8) -> &'a [u8] {
    let mut length = 0;
    while length < rest.len() && rest[length] != separator {
        length += 1;
    }
    let (taken, left) = rest.split_at(length);
    *rest = left.trim_ascii_start();
    taken.trim_ascii_end()
}

const fn hex(word: &[u8]) -> usize {
    match core::str::from_utf8(word) {
        Ok(digits) if let Ok(code) = usize::from_str_radix(digits, 16) => code,
        _ => panic!("a code is two hex digits"),
    }
}

const fn dots(word: &[u8]) -> u8 {
    assert!(word.len() == 5, "a glyph is five dots wide");
    let (mut bits, mut column) = (0, 0);
    while column < 5 {
        assert!(matches!(word[column], b'#' | b'.'), "a dot is # or .");
        bits = bits << 1 | (word[column] == b'#') as u8;
        column += 1;
    }
    bits
}

const fn character(word: &[u8]) -> char {
    let (mut scalar, mut tail) = match word {
        b"sp" => return ' ',
        b"??" => return char::REPLACEMENT_CHARACTER,
        [ascii] => return *ascii as char,
        [lead, tail @ ..] if lead.leading_ones() as usize == word.len() => {
            ((*lead & (0x7F >> word.len())) as u32, tail)
        }
        _ => panic!("a cell is one character"),
    };
    while let [byte, more @ ..] = tail {
        scalar = scalar << 6 | (*byte & 0x3F) as u32;
        tail = more;
    }
    char::from_u32(scalar).expect("the file is UTF-8")
}
