//! Recognises C on a line that is not Rust, and says how Rust puts it.

use crate::rust::hints::{TIME_UNITS, UNIT_HELP, rust_type};
use crate::{Error, Span};

/// A better error than `error`, if its line is C.
pub fn explain(source: &str, error: Error) -> Error {
    let Some(before) = source.get(..error.span.start).filter(|_| error.code == "syntax") else {
        return error;
    };
    let start = before.rfind('\n').map_or(0, |at| at + 1);
    let line = source[start..].lines().next().unwrap_or_default();
    let line = line.split("//").next().unwrap_or(line).trim();
    let statement = statement_at(line, error.span.start, source);
    unit(&error, source)
        .or_else(|| directive(line, source))
        .or_else(|| list_argument(statement, source))
        .or_else(|| control(line, source))
        .or_else(|| untyped_constant(statement, source))
        .or_else(|| declaration(statement, source))
        .or_else(|| operator(statement, source))
        .unwrap_or(error)
}

/// `40 us`.
fn unit(error: &Error, source: &str) -> Option<Error> {
    let before = source[..error.span.start].trim_end();
    let is_unit = TIME_UNITS.contains(&source.get(error.span.range())?);
    (is_unit && before.ends_with(|c: char| c.is_ascii_digit())).then(|| {
        Error::new("syntax", error.span, "a number has no unit in Rust")
            .help(UNIT_HELP)
            .fix(Span::new(before.len(), error.span.end), "")
    })
}

/// `lcd.write({1, 2})`.
fn list_argument(statement: &str, source: &str) -> Option<Error> {
    let list = &statement[statement.find("({")? + 1..];
    let inside = list[1..].split_once('}')?.0;
    let error =
        complaint(&list[..inside.len() + 2], source, "an array goes in square brackets in Rust");
    (inside.contains(',') && !inside.contains(['(', '{']))
        .then(|| rewrite(error, format!("&[{inside}]")))
}

/// The part of `line` between semicolons that holds `offset`.
fn statement_at<'a>(line: &'a str, offset: usize, source: &str) -> &'a str {
    let mut parts = line.split_inclusive(';');
    let part = parts.find(|part| Span::of(part, source).end > offset).unwrap_or(line);
    let is_after_brace = |&(at, _): &(usize, &str)| Span::of(part, source).start + at < offset;
    let brace =
        part.match_indices("{ ").filter(is_after_brace).find(|&(at, _)| !part[..at].contains('='));
    brace.map_or(part, |(at, _)| &part[at + 1..]).trim()
}

fn complaint(part: &str, source: &str, message: &str) -> Error {
    Error::new("syntax", Span::of(part, source), message)
}

/// Offers `rust` in place of what is underlined.
fn rewrite(error: Error, rust: String) -> Error {
    let span = error.span;
    error.help(format!("write `{}`", crate::error::excerpt(&rust))).fix(span, rust)
}

fn is_name(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn directive(line: &str, source: &str) -> Option<Error> {
    let words: Vec<_> = line.split_whitespace().collect();
    Some(match words[..] {
        ["#define", name, value] => rewrite(
            complaint(line, source, "Rust has no `#define`; a constant has a type"),
            format!("const {name}: {} = {value};", if value.starts_with("0x") { "u8" } else { "u32" }),
        ),
        [first, ..] if first.starts_with("#include") => {
            complaint(line, source, "Rust has no `#include`")
                .help("remove it: `lcd` is ready to use")
                .fix(Span::of(line, source), "")
        }
        ["#", ..] => {
            let hash = complaint(&line[..1], source, "a comment starts with `//` in Rust");
            hash.fix(Span::of(&line[..1], source), "//")
        }
        ["void", name, ..] if name.starts_with("setup") || name.starts_with("loop") => {
            complaint(line, source, "a script has no `setup` and `loop` functions")
                .help("write the statements of `setup` at the top, and then `loop { … }`")
        }
        [first, ..] if crate::KEYWORDS.iter().any(|word| word.name == first) && !line.contains(['(', ';', '{']) => {
            complaint(line, source, "this is a line of a sequence, and the file is a Rust script")
                .help("in Rust, write calls such as `lcd.command(0x01);`, and settings as `//! bus: i2c`")
        }
        _ => return None,
    })
}

fn control(line: &str, source: &str) -> Option<Error> {
    let first = line.split(|c: char| !c.is_alphabetic()).next()?;
    let (message, help) = match first {
        "for" if line.contains(';') && line[3..].trim_start().starts_with('(') => {
            let head = &line[..=line.rfind(')')?];
            let error = complaint(head, source, "Rust has no C-style `for`");
            return Some(match counted_loop(head) {
                Some(rust) => rewrite(error, rust),
                None => error.help("count with `for i in 0..n { … }`, or use `while`"),
            });
        }
        "switch" | "case" => ("Rust has no `switch`", "write `match value { 1 => …, _ => … }`"),
        "do" => ("Rust has no `do … while`", "write `loop { …; if done { break; } }`"),
        "if" | "while" if line.ends_with(';') && !line.contains('{') => {
            ("the body of `if` or `while` needs braces in Rust", "write `if condition { … }`")
        }
        _ => return None,
    };
    Some(complaint(&line[..first.len()], source, message).help(help))
}

/// `for (int i = 0; i < 8; i++)` as Rust.
fn counted_loop(head: &str) -> Option<String> {
    let inside = head.split_once('(')?.1.strip_suffix(')')?;
    let [start, test, step] = inside.split(';').map(str::trim).collect::<Vec<_>>()[..] else {
        return None;
    };
    if [start, test, step] == [""; 3] {
        return Some("loop".to_owned());
    }
    let (declared, first) = start.split_once('=')?;
    let name = declared.split_whitespace().last()?;
    let limit = test.strip_prefix(name)?.trim_start().strip_prefix('<')?;
    let end =
        limit.strip_prefix('=').map_or(limit.trim().to_owned(), |end| format!("={}", end.trim()));
    (step.replacen("++", "", 1) == name).then(|| format!("for {name} in {}..{end}", first.trim()))
}

/// `const NAME = value;`.
fn untyped_constant(statement: &str, source: &str) -> Option<Error> {
    let (head, value) = statement.split_once('=')?;
    let ["const" | "static", name] = head.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let name = Some(name).filter(|name| is_name(name))?;
    let value = value.trim().trim_end_matches(';');
    let ty = match value.strip_prefix('[').and_then(|list| list.strip_suffix(']')) {
        Some(list) => format!(
            "[u8; {}]",
            list.split_once(';').map_or_else(
                || list.trim().split_terminator(',').count().to_string(),
                |it| it.1.trim().to_owned()
            )
        ),
        None if value.starts_with('[') => "[u8; 8]".to_owned(),
        None if value.starts_with('"') => "&str".to_owned(),
        None if value.parse::<bool>().is_ok() => "bool".to_owned(),
        None if value.contains('.') => "f32".to_owned(),
        None if value.parse::<i32>().is_ok_and(|number| number < 0) => "i32".to_owned(),
        None if value.parse::<u32>().is_ok_and(|number| number > 255) => "u32".to_owned(),
        None => "u8".to_owned(),
    };
    let error = complaint(name, source, "a constant needs its type in Rust")
        .help(format!("write `{name}: {ty}`"));
    Some(error.fix(Span::at(Span::of(name, source).end), format!(": {ty}")))
}

/// `const uint8_t name[8] = {…};`, `int x;` or `void f(…)`.
fn declaration(statement: &str, source: &str) -> Option<Error> {
    let (head, rest) =
        statement.split_at(statement.find(['=', ';', '[', '(']).unwrap_or(statement.len()));
    let mut words: Vec<_> = head.split_whitespace().collect();
    let is_const = words.contains(&"const");
    words.retain(|word| !["const", "static", "volatile", "PROGMEM"].contains(word));
    let name = words.pop().filter(|name| is_name(name))?;
    let c_type = words.join(" ");
    let ty = rust_type(&c_type).or((c_type == "void").then_some("()"))?;
    if rest.starts_with('(') {
        let result = if ty == "()" { String::new() } else { format!(" -> {ty}") };
        let help = format!("write `fn {name}(lcd: &mut Lcd, value: u8){result} {{ … }}`");
        return Some(complaint(head, source, "a function starts with `fn` in Rust").help(help));
    }
    let error = complaint(
        statement,
        source,
        "a variable is declared with `let` in Rust, and its type follows its name",
    );
    let keyword = if is_const { "let" } else { "let mut" };
    let value = rest.split_once('=').map(|(_, value)| value.trim().trim_end_matches(';'));
    let length =
        rest.strip_prefix('[').and_then(|rest| rest.split_once(']')).map(|(length, _)| length);
    Some(match (length, value) {
        (_, Some(_)) if !statement.ends_with(';') => error
            .help(format!("write `{keyword} {name}: [{ty}; 8] = [ … ];`, with square brackets")),
        (None, _) => rewrite(error, format!("{keyword} {name}: {ty} = {};", value.unwrap_or("0"))),
        (Some(length), _) => {
            let values = value
                .map_or(format!("[0; {length}]"), |list| list.replace('{', "[").replace('}', "]"));
            let length = if length.is_empty() { "_" } else { length };
            rewrite(error, format!("{keyword} {name}: [{ty}; {length}] = {values};"))
        }
    })
}

fn operator(statement: &str, source: &str) -> Option<Error> {
    let find = |text: &str| statement.find(text).map(|at| &statement[at..at + text.len()]);
    if let Some(twice) = find("++").or_else(|| find("--")) {
        let error = complaint(twice, source, &format!("Rust has no `{twice}` operator"));
        let target = statement.trim_end_matches(';');
        let target = target.strip_suffix(twice).or_else(|| target.strip_prefix(twice));
        let step = format!("{} {}= 1;", target.unwrap_or("i").trim(), &twice[..1]);
        let error = error.help(format!("write `{step}`, as a statement of its own"));
        let is_alone = target.is_some_and(|target| !target.trim().contains(' '));
        return Some(if is_alone { error.fix(Span::of(statement, source), step) } else { error });
    }
    if let Some(tilde) = find("~") {
        return Some(rewrite(
            complaint(tilde, source, "Rust inverts bits with `!`"),
            "!".to_owned(),
        ));
    }
    if let Some(question) = find(" ? ").filter(|_| statement.contains(':')) {
        let error = complaint(question, source, "Rust has no `? :` operator");
        return Some(error.help("`if` gives a value: write `if condition { a } else { b }`"));
    }
    if let Some(arrow) = find("lcd->") {
        return Some(rewrite(
            complaint(arrow, source, "Rust calls methods with `.`"),
            "lcd.".to_owned(),
        ));
    }
    let mut bracketed = statement.split('(').skip(1).filter_map(|rest| rest.split_once(')'));
    if let Some((cast, ty)) = bracketed.find_map(|(inside, _)| Some((inside, rust_type(inside)?))) {
        let error = complaint(cast, source, "Rust converts with `as`");
        return Some(error.help(format!("write `value as {ty}`")));
    }
    let list = find("= {").filter(|_| statement.contains(','))?;
    Some(
        complaint(&list[2..], source, "an array goes in square brackets in Rust")
            .help("write `[1, 2, 3]`"),
    )
}
