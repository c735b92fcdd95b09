//! Recognises an Arduino sketch, a C program and Python, which neither language reads.

use crate::{Error, Language, Span};

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The one error for `source`, if it is one of them. Only a source that does not compile is asked.
pub(crate) fn recognise(source: &str, language: Language) -> Option<Error> {
    let code = without_comments(source, language);
    sketch(&code).or_else(|| c_program(&code)).or_else(|| python(&code))
}

fn sketch(code: &str) -> Option<Error> {
    let [setup, main_loop] = ["setup", "loop"].map(|name| definition(code, "void", name));
    let includes = code.lines().any(|line| line.trim_start().starts_with("#include"));
    let span = setup.or(main_loop).filter(|_| includes || setup.and(main_loop).is_some())?;
    let message = "this is an Arduino sketch, which runs here once it is compiled";
    Some(Error::new("sketch", span, message).help(
        "export its firmware (Sketch > Export Compiled Binary in the Arduino IDE), and drop the \
         `.elf` or `.hex` file on the page, or give it to `busyflag run`",
    ))
}

fn c_program(code: &str) -> Option<Error> {
    let span = ["int", "void"].iter().find_map(|result| definition(code, result, "main"))?;
    Some(Error::new("foreign", span, "this is a C program, which runs here once it is compiled").help(
        "build it for an ATmega328P, and drop the `.elf` or `.hex` file on the page, or give it to \
         `busyflag run`; or paste just its display's start-up function into a sequence",
    ))
}

fn python(code: &str) -> Option<Error> {
    let line = code.lines().map(str::trim).find(|line| match line.split_once(' ') {
        Some(("import", rest)) => !rest.contains([';', '{']),
        Some(("from", rest)) => rest.contains(" import "),
        Some(("def", rest)) => rest.ends_with("):"),
        _ => *line == "while True:",
    })?;
    Some(Error::new("foreign", Span::of(line, code), "this is Python, which does not run here").help(
        "write what it sends as a sequence (`cmd 01`, `print \"Hi\"`), or record it on the real \
         board with a logic analyser, and drop the capture on the page",
    ))
}

/// The result and the name that start a function.
fn definition(code: &str, result: &str, name: &str) -> Option<Span> {
    code.match_indices(result).find_map(|(start, keyword)| {
        let after = code[start + keyword.len()..].trim_start().strip_prefix(name)?;
        after.trim_start().starts_with('(').then(|| Span::new(start, code.len() - after.len()))
    })
}

/// `source` with spaces for its comments and strings, where someone who ports a sketch may keep it.
fn without_comments(source: &str, language: Language) -> String {
    let (mut code, mut rest) = (String::new(), source);
    let mut starts_line = true;
    while let Some(first) = rest.chars().next() {
        let is_remark = language == Language::Sequence
            && (first == '#' && !rest.starts_with("#include") || first == ';' && starts_line);
        let hidden = match first {
            _ if is_remark || rest.starts_with("//") => rest.find(LINE_ENDS).unwrap_or(rest.len()),
            _ if rest.starts_with("/*") => rest.find("*/").map_or(rest.len(), |end| end + 2),
            '"' => rest[1..].find(['"', '\n']).map_or(0, |end| end + 2),
            _ => 0,
        };
        match hidden {
            0 => code.push(first),
            _ => code.push_str(&" ".repeat(hidden)),
        }
        starts_line = LINE_ENDS.contains(&first) || starts_line && first.is_whitespace();
        rest = &rest[hidden.max(first.len_utf8())..];
    }
    code
}
