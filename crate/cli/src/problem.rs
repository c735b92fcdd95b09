//! Tells the user what is wrong, in the manner of a compiler.

use crate::source::Source;
use crate::terminal::{self, neutral, neutral_line};
use annotate_snippets::{AnnotationKind, Group, Level, Message, Origin, Renderer, Snippet};
use busyflag_chips::Severity;
use busyflag_diagnose::Alternative;
use busyflag_sim::{Call, Diagnostic, Report};
use std::io::Write;
use std::ops::Range;

/// The rest are counted. `--json` has them all.
const MOST_SHOWN: usize = 30;
/// How much of a long line is shown on either side of the fault, in bytes.
const CONTEXT: usize = 200;

/// Input that cannot be used.
pub struct Refusal {
    diagnostics: Vec<Diagnostic>,
    /// The name of the file at fault, and its text if that can be quoted.
    file: Option<(String, String)>,
}

impl Refusal {
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { diagnostics: vec![Diagnostic::new(code, Severity::Error, message)], file: None }
    }

    pub fn usage(error: &clap::Error) -> Self {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or(&text).trim_start_matches("error: ");
        Self::new("usage", cause.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    pub fn compile(errors: &[busyflag_script::Error], source: &Source) -> Self {
        Self { diagnostics: errors.iter().map(Diagnostic::from).collect(), file: None }
            .in_source(source)
    }

    pub fn on_line(mut self, line: Option<impl TryInto<u32>>) -> Self {
        self.diagnostics[0].line = line.and_then(|line| line.try_into().ok());
        self
    }

    pub fn in_file(self, name: &str) -> Self {
        Self { file: Some((name.to_owned(), String::new())), ..self }
    }

    pub fn in_source(self, source: &Source) -> Self {
        Self { file: Some((source.name.clone(), source.text.clone())), ..self }
    }

    /// The first cause, as a sentence.
    pub fn summary(&self) -> String {
        let Diagnostic { line, message, .. } = &self.diagnostics[0];
        line.map(|line| format!("Line {line}: ")).unwrap_or_default() + message
    }

    pub fn report(self, as_json: bool) {
        if as_json {
            // If standard output is itself the trouble, the exit code is all that is left.
            let _ = terminal::print_json(&Report::new(self.diagnostics));
        } else {
            let file = self.file.as_ref().map(|(name, text)| (name.as_str(), text.as_str()));
            show(&self.diagnostics, file.as_slice());
        }
    }
}

/// Prints diagnostics to standard error. Each of `files` is a name and its text, which may be empty.
pub fn show(diagnostics: &[Diagnostic], files: &[(&str, &str)]) {
    let mut out = anstream::stderr().lock();
    let roots = || diagnostics.iter().enumerate().filter(|(_, one)| one.because.is_none());
    for (index, diagnostic) in roots().take(MOST_SHOWN) {
        let following = diagnostics.iter().filter(|one| one.because == Some(index));
        let is_its =
            |(name, _): &(&str, &str)| diagnostic.file.as_ref().is_none_or(|file| file == name);
        let group = group(diagnostic, files.iter().copied().find(is_its));
        let group = group.elements(calls(&diagnostic.stack)).elements(following.map(consequence));
        let _ = writeln!(out, "{}\n", Renderer::styled().render(&[group]));
    }
    if roots().count() > MOST_SHOWN {
        let _ = writeln!(
            out,
            "There are {} more. `--json` lists them all.",
            roots().count() - MOST_SHOWN
        );
    }
}

/// Draws the picture that a run would have given without its fault, on standard error.
pub fn show_alternative(Alternative { label, bench, .. }: &Alternative) {
    let picture = busyflag_render::terminal(bench.config(), &bench.frame(), terminal::columns());
    let _ = write!(anstream::stderr(), "The same run, {label}:\n{picture}");
}

/// The calls that led to a pin, from the outermost in.
fn calls(stack: &[Call]) -> Option<Message<'static>> {
    let line = |Call { function, file, line, address }: &Call| {
        let place = match (file, line) {
            (Some(file), Some(line)) => format!("{file}:{line}"),
            (None, Some(line)) => format!("line {line}"),
            _ => format!("address 0x{address:04X}"),
        };
        neutral_line(
            &function.as_ref().map_or(place.clone(), |function| format!("{function}, {place}")),
        )
    };
    let lines: Vec<_> = stack.iter().rev().map(line).collect();
    (!lines.is_empty()).then(|| Level::NOTE.with_name("calls").message(lines.join("\n")))
}

/// One line for what only follows from the diagnostic above it.
fn consequence(diagnostic: &Diagnostic) -> Message<'static> {
    let Diagnostic { code, message, count, .. } = diagnostic;
    let times = if *count > 1 { format!(", {count} times") } else { String::new() };
    Level::NOTE.with_name("so").message(format!("{} [{code}{times}]", neutral(message)))
}

fn group(diagnostic: &Diagnostic, file: Option<(&str, &str)>) -> Group<'static> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    let group =
        Group::with_title(level.primary_title(neutral(&diagnostic.message)).id(diagnostic.code));
    let when = match (diagnostic.time, diagnostic.count) {
        (Some(time), 1) => Some(format!("at {time:#}")),
        (Some(time), count) => Some(format!("{count} times, first at {time:#}")),
        (None, _) => None,
    };
    let (Some((name, text)), Some(line)) = (file, diagnostic.line.map(|line| line as usize)) else {
        let address = diagnostic.address.map(|address| format!(", from address 0x{address:04X}"));
        let when = when.map(|when| when + &address.unwrap_or_default());
        return group.elements(when.map(|when| Level::NOTE.message(when)));
    };
    match excerpt(text, line, diagnostic.span.clone()) {
        Some((excerpt, span)) => {
            let mark = AnnotationKind::Primary.span(span).label(when);
            group.element(
                Snippet::source(excerpt).line_start(line).path(neutral_line(name)).annotation(mark),
            )
        }
        None => group.element(Origin::path(neutral_line(name)).line(line)),
    }
}

/// The line at fault, made safe to show, and what to underline in it.
fn excerpt(text: &str, line: usize, span: Option<Range<usize>>) -> Option<(String, Range<usize>)> {
    let lines =
        text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    let line = lines
        .filter(|_| !text.is_empty())
        .nth(line.checked_sub(1)?)?
        .trim_start_matches('\u{FEFF}');
    let offset = line.as_ptr().addr() - text.as_ptr().addr();
    let within = |at: usize| line.floor_char_boundary(at.saturating_sub(offset));
    let whole = line.len() - line.trim_start().len()..line.trim_end().len();
    let Range { start, end } = span.map_or(whole, |span| within(span.start)..within(span.end));
    let end = line.floor_char_boundary(end.clamp(start, start + CONTEXT));
    let (from, to) = (
        line.floor_char_boundary(start.saturating_sub(CONTEXT)),
        line.floor_char_boundary(end + CONTEXT),
    );
    let [before, marked, after] =
        [from..start, start..end, end..to].map(|part| neutral(&line[part]));
    let span = before.len()..before.len() + marked.len();
    Some((before + &marked + &after, span))
}
