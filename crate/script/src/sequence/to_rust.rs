//! Rewrites a sequence as the script that makes the same calls.

use std::collections::BTreeMap;

use super::lex::{Kind, lex};
use super::parse::{Parsed, parse};
use super::statement::delays;
use super::{Action, Piece, Statement};
use crate::limits::REQUEST_BYTES;
use crate::settings::spell;
use crate::source::{self, LineIndex};
use crate::{Call, Error, Language, error};

const BYTES_A_LINE: usize = 12;
/// A longer run of one byte is written as a loop, to spare a microcontroller's memory.
const LONGEST_ARRAY: usize = 4 * REQUEST_BYTES;

/// The Rust script that does what this sequence does, with its comments and blank lines.
///
/// The one difference is that a failed `expect` lets a sequence go on, and an assertion does not.
pub fn to_rust(source: &str) -> Result<String, Vec<Error>> {
    source::check(source).map_err(|error| error::locate(vec![error], source))?;
    let Parsed { statements, errors, .. } = parse(source, &[]);
    if !errors.is_empty() {
        return Err(error::locate(errors, source));
    }
    let index = LineIndex::new(source);
    let mut lines = BTreeMap::<u32, Line>::new();
    for (number, text) in (1..).zip(source::lines(source)) {
        if text.trim().is_empty() {
            lines.entry(number).or_default();
        }
    }
    for token in lex(source).into_iter().filter(|token| token.kind == Kind::Comment) {
        lines.entry(index.line(token.span.start)).or_default().comments.extend(prose(token.text));
    }
    // Rust allows `//!` only before the first statement.
    let first = statements.first().map_or(u32::MAX, |statement| statement.site.line);
    for setting in super::settings(source) {
        let line = lines.entry(index.line(setting.span.start).min(first)).or_default();
        line.code.push(spell(Language::Rust, &setting.key, &setting.value));
    }
    let mut writer = Writer::new(&statements);
    if writer.shares_last_read {
        lines.entry(first).or_default().code.push("let mut last = 0;".to_owned());
    }
    for (at, statement) in statements.iter().enumerate() {
        let code = writer.statement(&statement.action, statements.get(at + 1));
        lines.entry(statement.site.line).or_default().code.extend(code);
    }
    Ok(lay_out(lines.into_values()))
}

/// What one line of the sequence becomes.
#[derive(Default)]
struct Line {
    code: Vec<String>,
    comments: Vec<String>,
}

fn prose(comment: &str) -> impl Iterator<Item = String> {
    let text = match comment.strip_prefix("/*") {
        Some(inside) => inside.trim_end_matches("*/"),
        None => comment.trim_start_matches(['#', ';', '/']),
    };
    source::lines(text).map(|line| {
        let line = format!("// {}", line.strip_prefix(' ').unwrap_or(line));
        line.trim_end().to_owned()
    })
}

fn lay_out(lines: impl Iterator<Item = Line>) -> String {
    let (mut script, mut depth) = (String::new(), 0);
    for Line { mut code, mut comments } in lines {
        if let ([only], [comment]) = (&mut code[..], &comments[..])
            && !only.starts_with("//!")
        {
            *only = format!("{only}\0{comment}");
            comments.clear();
        }
        if code.is_empty() && comments.is_empty() {
            script.push('\n');
        }
        for line in comments.iter().chain(&code) {
            let statement = line.split('\0').next().filter(|code| !code.starts_with("//"));
            depth -= usize::from(statement.is_some_and(|code| code.starts_with(['}', ']'])));
            script.extend([&"    ".repeat(depth), &line.replace('\0', " "), "\n"]);
            depth += usize::from(statement.is_some_and(|code| code.ends_with(['{', '['])));
        }
    }
    format!("{}\n", script.trim_end())
}

struct Writer {
    /// Whether some `expect` is apart from its read, so that one variable must carry the value.
    shares_last_read: bool,
}

impl Writer {
    fn new(statements: &[Statement]) -> Self {
        let is_apart = |pair: &[Statement]| {
            is_expect(pair.last())
                && !matches!(
                    pair[0].action,
                    Action::Expect { .. }
                        | Action::Read(1)
                        | Action::Call(Call::Status | Call::Sample)
                )
        };
        Self { shares_last_read: statements.windows(2).any(is_apart) }
    }

    fn statement(&mut self, action: &Action, next: Option<&Statement>) -> Vec<String> {
        let keep = match self.shares_last_read {
            true => "last = ",
            false if is_expect(next) => "let last = ",
            false => "",
        };
        match *action {
            Action::Commands(ref pieces) => send(pieces, "command", "commands"),
            Action::Data(ref pieces) => send(pieces, "data", "write"),
            Action::I2c(ref pieces) => transfer(pieces),
            Action::Print(ref text) => vec![call(Call::Print(text))],
            Action::Wait(time) => delays(time).into_iter().map(call).collect(),
            Action::Read(count) => repeat(count as usize, vec![format!("{keep}lcd.read();")]),
            Action::Call(read @ (Call::Status | Call::Sample)) => {
                vec![format!("{keep}{}", call(read))]
            }
            Action::Call(other) => vec![call(other)],
            Action::Expect { value, mask: 0xFF } => {
                vec![format!("assert_eq!(last, {});", hex(value))]
            }
            Action::Expect { value, mask } => {
                vec![format!("assert_eq!(last & {}, {});", hex(mask), hex(value & mask))]
            }
            Action::Repeat(count) => vec![for_head(count as usize)],
            Action::Loop => vec!["loop {".to_owned()],
            Action::End => vec!["}".to_owned()],
        }
    }
}

fn is_expect(statement: Option<&Statement>) -> bool {
    matches!(statement, Some(Statement { action: Action::Expect { .. }, .. }))
}

fn hex(byte: u8) -> String {
    format!("{byte:#04X}")
}

fn call(call: Call) -> String {
    let arguments = match call {
        Call::Print(text) => format!("{text:?}"),
        Call::Pace(pace) => format!("Pace::{pace:?}"),
        Call::Select(half) => format!("Half::{half:?}"),
        Call::SelectChips(chips) => format!("{chips:#05b}"),
        Call::DelayNs(time) | Call::DelayUs(time) | Call::DelayMs(time) => time.to_string(),
        Call::Nibble(nibble) => format!("{nibble:#X}"),
        Call::Set(pin, high) => format!("Pin::{pin}, {high}"),
        Call::Float(pin) => format!("Pin::{pin}"),
        Call::Put(byte) => hex(byte),
        _ => String::new(),
    };
    format!("lcd.{}({arguments});", call.method().name())
}

fn for_head(count: usize) -> String {
    format!("for _ in 0..{count}{} {{", if count > i32::MAX as usize { "u32" } else { "" })
}

fn repeat(count: usize, body: Vec<String>) -> Vec<String> {
    if count == 1 { body } else { [vec![for_head(count)], body, vec!["}".to_owned()]].concat() }
}

fn send(pieces: &[Piece], one: &str, many: &str) -> Vec<String> {
    let run = |byte: u8, times: usize| vec![format!("lcd.{many}(&[{}; {times}]);", hex(byte))];
    let lines = |piece: &Piece| match (&piece.bytes[..], piece.times as usize) {
        (&[byte], 1) => vec![format!("lcd.{one}({});", hex(byte))],
        (&[byte], times @ ..=LONGEST_ARRAY) => run(byte, times),
        (&[byte], times) => {
            let rest = (times % REQUEST_BYTES != 0).then(|| run(byte, times % REQUEST_BYTES));
            [repeat(times / REQUEST_BYTES, run(byte, REQUEST_BYTES)), rest.unwrap_or_default()]
                .concat()
        }
        (bytes, times) => repeat(times, with_bytes(&format!("lcd.{many}"), bytes, one == "data")),
    };
    pieces.iter().flat_map(lines).collect()
}

/// An I2C transfer cannot be split, so one with long runs is put together in an array.
fn transfer(pieces: &[Piece]) -> Vec<String> {
    if pieces.iter().all(|piece| piece.times as usize <= BYTES_A_LINE) {
        return with_bytes(
            "lcd.i2c",
            &pieces.iter().flat_map(Piece::expanded).collect::<Vec<_>>(),
            false,
        );
    }
    let length: usize = pieces.iter().map(Piece::length).sum();
    let mut lines = vec!["{".to_owned(), format!("let mut bytes = [0; {length}];")];
    let mut start = 0;
    for piece in pieces {
        let part = format!("bytes[{start}..{}]", start + piece.length());
        match (&piece.bytes[..], piece.times) {
            (&[byte], _) => lines.push(format!("{part}.fill({});", hex(byte))),
            (bytes, 1) => {
                lines.extend(with_bytes(&format!("{part}.copy_from_slice"), bytes, false))
            }
            (bytes, _) => {
                lines.push(format!("for part in {part}.chunks_mut({}) {{", bytes.len()));
                lines.extend(with_bytes("part.copy_from_slice", bytes, false));
                lines.push("}".to_owned());
            }
        }
        start += piece.length();
    }
    lines.extend(["lcd.i2c(&bytes);", "}"].map(str::to_owned));
    lines
}

/// A call whose argument is these bytes.
fn with_bytes(callee: &str, bytes: &[u8], may_be_text: bool) -> Vec<String> {
    let list = |bytes: &[u8]| bytes.iter().copied().map(hex).collect::<Vec<_>>().join(", ");
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b" .,:!?-'".contains(byte);
    if may_be_text && bytes.iter().all(is_plain) {
        vec![format!("{callee}(b\"{}\");", String::from_utf8_lossy(bytes))]
    } else if bytes.len() <= BYTES_A_LINE {
        vec![format!("{callee}(&[{}]);", list(bytes))]
    } else {
        let rows = bytes.chunks(BYTES_A_LINE).map(|row| format!("{},", list(row)));
        [format!("{callee}(&[")].into_iter().chain(rows).chain(["]);".to_owned()]).collect()
    }
}
