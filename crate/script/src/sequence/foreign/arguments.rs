//! The arguments of a call, as C and Rust read them.

use crate::sequence::number::{byte_value, digits};

type Operation = fn(u64, u64) -> Option<u64>;

/// A literal, in which bare digits are decimal, or several joined by `|`, `<<`, `+` and `*`.
pub(super) fn number(text: &str) -> Option<u64> {
    const LONGEST: usize = 200;
    let text = text.trim();
    if text.len() > LONGEST {
        return None;
    }
    let operators: [(&str, Operation); 4] = [
        ("|", |a, b| Some(a | b)),
        ("<<", |a, b| a.checked_mul(1u64.checked_shl(b.try_into().ok()?)?)),
        ("+", u64::checked_add),
        ("*", u64::checked_mul),
    ];
    for (operator, apply) in operators {
        let is_outside =
            |&at: &usize| text[..at].matches('(').count() == text[..at].matches(')').count();
        if let Some(at) = text.rmatch_indices(operator).map(|(at, _)| at).find(is_outside) {
            return apply(number(&text[..at])?, number(&text[at + operator.len()..])?);
        }
    }
    if let Some(inside) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        return number(inside);
    }
    let text =
        ["u8", "u32", "UL", "U", "u"].iter().find_map(|it| text.strip_suffix(it)).unwrap_or(text);
    match text.as_bytes() {
        [b'0', b'x' | b'X' | b'b', ..] => byte_value(text).map(|(value, _)| value),
        [b'B', ..] => digits(&text[1..], 2),
        // Octal in C, and decimal in Rust.
        [b'0', _, ..] => digits(text, 8).filter(|&value| value < 8),
        _ => digits(text, 10),
    }
}

/// The quoted text or character that `text` is, without a `b` before it or an `F(…)` around it.
pub(super) fn quoted(text: &str) -> Option<&str> {
    let text = unwrapped(text, "F").trim_end_matches(".as_bytes()");
    let text = text.strip_prefix('b').unwrap_or(text);
    let is_quote = |c| "\"'“”‘’".contains(c);
    (text.starts_with(is_quote) && text.ends_with(is_quote)).then_some(text)
}

/// Bytes as `cmd` and `data` take them. Each argument is a number, text, or an array of those.
pub(super) fn bytes(arguments: &[&str]) -> Option<String> {
    let byte = |text: &str| {
        let text = unwrapped(unwrapped(text.trim(), "byte"), "uint8_t");
        let text = text.trim_start_matches("(byte)").trim_start_matches("(uint8_t)");
        let hex = || Some(format!("{:02X}", u8::try_from(number(text)?).ok()?));
        quoted(text).map(str::to_owned).or_else(hex)
    };
    let mut words = Vec::new();
    for argument in arguments {
        match argument.trim_start_matches('&').strip_prefix(['[', '{']) {
            Some(list) => {
                for item in list.strip_suffix([']', '}'])?.trim_end().split_terminator(',') {
                    words.push(byte(item)?);
                }
            }
            None => words.push(byte(argument)?),
        }
    }
    (!words.is_empty()).then(|| words.join(" "))
}

/// `Pin::E` as `E`.
pub(super) fn last_name(text: &str) -> &str {
    text.rsplit("::").next().unwrap_or(text)
}

/// `true`, `HIGH`, `on` or `1`, or their opposites.
pub(super) fn level(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "high" | "on" | "1" => Some(true),
        "false" | "low" | "off" | "0" => Some(false),
        _ => None,
    }
}

fn unwrapped<'a>(text: &'a str, function: &str) -> &'a str {
    let inside = || text.strip_prefix(function)?.strip_prefix('(')?.strip_suffix(')');
    inside().map_or(text, str::trim)
}
