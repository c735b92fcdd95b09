//! Paths and symbols, as a person would write them.

/// Joins the parts of a path from any system. An absolute part replaces those before it.
pub fn path(parts: &[&[u8]]) -> String {
    let is_absolute =
        |part: &&[u8]| matches!(part, [b'/' | b'\\', ..] | [_, b':', b'/' | b'\\', ..]);
    let parts = &parts[parts.iter().rposition(is_absolute).unwrap_or(0)..];
    let joined: Vec<_> = parts.iter().copied().filter(|part| !part.is_empty()).collect();
    let joined = joined.join(&b'/');
    let joined = String::from_utf8_lossy(&joined);
    let mut names = Vec::new();
    for name in joined.split(['/', '\\']) {
        match name {
            "" | "." => {}
            ".." if names.last().is_some_and(|last| *last != "..") => _ = names.pop(),
            _ => names.push(name),
        }
    }
    let root = if joined.starts_with(['/', '\\']) { "/" } else { "" };
    format!("{root}{}", names.join("/"))
}

/// A symbol without the compiler's suffixes. Of a C++ name, it keeps the classes and the name
/// itself; one that needs more of the grammar than that stays as it is.
pub fn demangle(symbol: &str) -> String {
    let symbol = symbol.split('.').next().filter(|name| !name.is_empty()).unwrap_or(symbol);
    let Some(mut rest) = symbol.strip_prefix("_Z") else { return symbol.into() };
    if let Some(function) = rest.strip_prefix('Z') {
        // A function's static variable: the function, with its parameters, and then `E` and the name.
        let name = function.rmatch_indices('E').find_map(|(at, _)| counted(&function[at + 1..]));
        if let Some((name, _)) = name.filter(|_| !function.starts_with('Z')) {
            return format!("{}::{name}", demangle(&format!("_Z{function}")));
        }
    }
    let is_nested = rest.starts_with('N');
    rest = rest.trim_start_matches(['N', 'K', 'L']);
    let mut names: Vec<String> = Vec::new();
    while is_nested || names.is_empty() {
        let Some((name, after)) = counted(rest) else { break };
        names.push(name.into());
        rest = after;
    }
    match (names.last(), rest.as_bytes()) {
        (None, _) => return symbol.into(),
        (Some(class), [b'C', b'1'..=b'5', ..]) if is_nested => names.push(class.clone()),
        (Some(class), [b'D', b'0'..=b'5', ..]) if is_nested => names.push(format!("~{class}")),
        (_, [next, ..]) if is_nested && *next != b'E' => return symbol.into(),
        _ => {}
    }
    names.join("::")
}

/// A name that comes after its length, and the rest of the text.
fn counted(text: &str) -> Option<(&str, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    rest.split_at_checked(digits.parse().ok()?)
}
