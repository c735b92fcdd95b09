//! Tables: a row a sample (sigrok), a row a change (Saleae Logic) or a row a decoded byte, as
//! exported or as a spreadsheet saves them again.

mod cells;
mod clock;
mod column;
mod decoded;
mod heading;
mod rows;
mod survey;

pub(crate) use rows::Rows;
pub(crate) use survey::{Header, Layout};

pub(crate) fn is_newline(byte: &u8) -> bool {
    *byte == b'\n'
}

fn lines(block: &[u8]) -> impl Iterator<Item = &[u8]> {
    block.split_inclusive(is_newline).map(<[u8]>::trim_ascii_end)
}
