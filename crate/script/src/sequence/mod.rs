//! The sequence language: one bus operation a line.

mod bytes;
mod c;
mod compile;
mod cursor;
mod font;
mod foreign;
mod keyword;
mod lex;
mod number;
mod parse;
mod select;
mod statement;
mod support;
mod text;
mod to_rust;

pub(crate) use compile::compile;
pub use keyword::{KEYWORDS, Keyword};
pub(crate) use parse::settings;
use statement::{Action, Piece, Statement};
pub use to_rust::to_rust;

/// Reads a time as `wait` does: `1.52ms`, `40 µs`. The error is a whole sentence.
pub fn duration(text: &str) -> Result<busyflag_chips::Nanos, String> {
    let read = number::time(text.trim(), crate::Span::default());
    read.map_err(|error| crate::Error { line: 0, ..error }.to_string())
}
