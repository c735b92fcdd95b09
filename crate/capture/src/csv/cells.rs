//! The cells of one row.

use crate::quantity::{calendar_time, scaled};
use busyflag_chips::Level;

/// The cells of `row`, trimmed and without their quotes.
pub(super) fn cells(row: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    let ends_cell = move |&byte: &u8| {
        quoted ^= byte == b'"';
        byte == separator && !quoted
    };
    row.split(ends_cell).map(trim)
}

fn trim(mut cell: &[u8]) -> &[u8] {
    loop {
        cell = match cell {
            [..=b' ' | b'"' | b'\'', rest @ ..] | [rest @ .., ..=b' ' | b'"'] => rest,
            [0xC2, 0xA0, rest @ ..] | [rest @ .., 0xC2, 0xA0] => rest, // No-break spaces.
            _ => return cell,
        };
    }
}

/// Whether a row is blank or a comment. A spreadsheet pads the one and may quote the other.
pub(super) fn is_remark(row: &[u8]) -> bool {
    match row {
        [b'#', ..] | [b'"', b';' | b'#', ..] | [b';', b' ', b'A'..=b'z', ..] => true,
        _ => row.iter().all(|byte| matches!(byte, 0..=b' ' | b',' | b';' | b'|' | b'"')),
    }
}

#[inline]
pub(super) fn level(cell: &[u8]) -> Option<Level> {
    let is = |word: &str| cell.eq_ignore_ascii_case(word.as_bytes());
    match cell {
        b"0" | b"L" | b"l" => Some(Level::Low),
        b"1" | b"H" | b"h" => Some(Level::High),
        b"z" | b"Z" => Some(Level::Floating),
        b"x" | b"X" => Some(Level::Unknown),
        _ if is("false") || is("low") => Some(Level::Low),
        _ if is("true") || is("high") => Some(Level::High),
        _ => match scaled(cell, 1_000)? {
            0 => Some(Level::Low),
            1_000 => Some(Level::High),
            _ => None,
        },
    }
}

/// A whole number. `0x`, `0b`, Verilog's `8'h` or a last `h` give its radix; without, it is `radix`.
pub(super) fn number(cell: &[u8], radix: u32) -> Option<u32> {
    let after_width = cell.iter().position(|&byte| byte == b'\'').map_or(&[][..], |at| &cell[at..]);
    let (digits, radix) = match (cell, after_width) {
        (_, [_, b'h' | b'H', digits @ ..]) => (digits, 16),
        (_, [_, b'd' | b'D', digits @ ..]) => (digits, 10),
        (_, [_, b'b' | b'B', digits @ ..]) => (digits, 2),
        ([b'0', b'x' | b'X', digits @ ..] | [digits @ .., b'h' | b'H'], _) => (digits, 16),
        ([b'0', b'b', digits @ ..], _) if !digits.is_empty() => (digits, 2),
        _ => (cell, radix),
    };
    let mut digits = digits.iter().filter(|byte| !b" _".contains(byte)).peekable();
    digits.peek()?;
    digits.try_fold(0u32, |value, &digit| {
        value.checked_mul(radix)?.checked_add(char::from(digit).to_digit(radix)?)
    })
}

/// Whether a cell holds a level, a number or a time rather than a name.
pub(super) fn is_value(cell: &[u8]) -> bool {
    level(cell).is_some()
        || scaled(cell, 1).is_some()
        || number(cell, 10).is_some() && cell[0].is_ascii_digit()
        || calendar_time(cell).is_some()
}
