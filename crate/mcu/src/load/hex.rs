//! Intel HEX.

use super::{LoadError, Program};

fn without_byte_order_mark(file: &[u8]) -> &[u8] {
    file.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(file)
}

pub fn is_hex(file: &[u8]) -> bool {
    let start = without_byte_order_mark(file).trim_ascii_start();
    start.starts_with(b":") && start.len() > 8 && start[1..9].iter().all(u8::is_ascii_hexdigit)
}

pub fn read(file: &[u8]) -> Result<Program, LoadError> {
    let file = without_byte_order_mark(file);
    if !file.trim_ascii_start().starts_with(b":") {
        return Err(super::foreign(file));
    }
    let ending = if file.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines = file.split(|&byte| byte == ending).map(<[u8]>::trim_ascii).zip(1..);
    let mut lines = lines.filter(|(line, _)| !line.is_empty()).peekable();
    let (mut base, mut pieces) = (0, Vec::new());
    while let Some((line, number)) = lines.next() {
        let record = match record(line) {
            Err(WRONG_LENGTH) if lines.peek().is_none() => break,
            record => record.map_err(|flaw| LoadError::DamagedHex(number, flaw))?,
        };
        let word = |high, low| u64::from(u16::from_be_bytes([high, low]));
        match record[1..record.len() - 1] {
            [high, low, 0x00, ref data @ ..] => {
                pieces.push((base + word(high, low), data.to_vec()))
            }
            [_, _, 0x01, ..] => {
                let pieces: Vec<_> = pieces.iter().map(|(at, data)| (*at, &data[..])).collect();
                return Program::from_pieces(&pieces, None);
            }
            [_, _, 0x02, high, low] => base = word(high, low) << 4,
            [_, _, 0x04, high, low] => base = word(high, low) << 16,
            // Start addresses mean nothing to an AVR.
            [_, _, 0x03 | 0x05, ..] => {}
            _ => return Err(LoadError::DamagedHex(number, "its record is of no known type")),
        }
    }
    Err(LoadError::TruncatedHex)
}

const WRONG_LENGTH: &str = "it is not as long as it says";

/// The bytes of a line: a length, an address, a type, the data and a checksum.
fn record(line: &[u8]) -> Result<Vec<u8>, &'static str> {
    let digits = line.strip_prefix(b":").ok_or("it does not start with a colon")?;
    let digits: Option<Vec<_>> = digits.iter().map(|&byte| char::from(byte).to_digit(16)).collect();
    let digits = digits.ok_or("it has a character that is not a hex digit")?;
    let bytes: Vec<_> = digits.chunks_exact(2).map(|pair| (pair[0] << 4 | pair[1]) as u8).collect();
    if bytes.first().is_none_or(|&length| digits.len() != 2 * (usize::from(length) + 5)) {
        return Err(WRONG_LENGTH);
    }
    match bytes.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte)) {
        0 => Ok(bytes),
        _ => Err("its checksum is wrong"),
    }
}
