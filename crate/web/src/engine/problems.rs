//! What the run says about the source: problems, notes and output.

use std::fmt::Write;

use busyflag_chips::Severity;
use busyflag_script::{Error, Span};
use busyflag_sim::{Call, Diagnostic};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::Engine;
use crate::convert::{number, offsets, to_js};

/// The Output panel shows the last so many bytes of text, and values read.
const SHOWN_BYTES: usize = 50_000;
const SHOWN_READS: usize = 1_024;

#[derive(Serialize)]
pub(super) struct Problem {
    code: &'static str,
    severity: &'static str,
    message: String,
    count: f64,
    line: Option<u32>,
    file: Option<String>,
    address: Option<u32>,
    stack: Vec<Call>,
    time: Option<f64>,
    since: Option<f64>,
    span: Option<[usize; 2]>,
    fix: Option<Edit>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub follows: Vec<Problem>,
}

#[derive(Serialize)]
struct Edit {
    from: usize,
    to: usize,
    insert: String,
}

#[derive(Serialize)]
struct LineNote {
    line: u32,
    meaning: String,
    time: String,
}

pub(super) fn problem(diagnostic: Diagnostic, source: &str) -> Problem {
    Problem {
        code: diagnostic.code,
        severity: Severity::name(diagnostic.severity),
        message: diagnostic.message,
        count: diagnostic.count as f64,
        line: diagnostic.line,
        file: diagnostic.file,
        address: diagnostic.address,
        stack: diagnostic.stack,
        time: diagnostic.time.map(number),
        since: diagnostic.since.map(number),
        span: diagnostic
            .span
            .map(|span| offsets(Span { start: span.start, end: span.end }, source)),
        fix: None,
        follows: Vec::new(),
    }
}

pub(super) fn of_compiling(errors: &[Error], source: &str) -> JsValue {
    let problems = errors.iter().map(|error| {
        let fix = error.fix.as_ref().map(|fix| {
            let [from, to] = offsets(fix.span, source);
            Edit { from, to, insert: fix.text.clone() }
        });
        Problem { fix, ..problem(error.into(), source) }
    });
    to_js(&problems.collect::<Vec<_>>())
}

#[wasm_bindgen]
impl Engine {
    /// What has gone wrong so far.
    #[wasm_bindgen(unchecked_return_type = "Problem[]")]
    pub fn problems(&mut self) -> JsValue {
        let diagnostics = self.debugger.diagnostics().into_iter();
        to_js(&diagnostics.map(|diagnostic| problem(diagnostic, &self.source)).collect::<Vec<_>>())
    }

    /// What each line has done on the bus.
    #[wasm_bindgen(unchecked_return_type = "LineNote[]")]
    pub fn notes(&mut self) -> JsValue {
        let notes = self.notes.of(self.debugger.bench().trace()).into_iter();
        to_js(
            &notes
                .map(|(line, note)| LineNote { line, meaning: note.meaning, time: note.time })
                .collect::<Vec<_>>(),
        )
    }

    /// The end of what the program has printed, and of the values that it has read.
    pub fn output(&self) -> String {
        let host = self.debugger.host_at_cursor();
        let ((printed, is_cut), reads) = (host.output(), host.reads());
        let start = printed.floor_char_boundary(printed.len().saturating_sub(SHOWN_BYTES));
        let mut text = [if start > 0 { "…" } else { "" }, &printed[start..]].concat();
        if is_cut {
            text.push_str("\n(Only the first million bytes of output are kept.)\n");
        }
        if !reads.is_empty() {
            let first = reads.len().saturating_sub(SHOWN_READS);
            text.push_str(if text.is_empty() { "Values read:" } else { "\nValues read:" });
            text.push_str(if first > 0 { " …" } else { "" });
            for value in &reads[first..] {
                write!(text, " {value:02X}").unwrap_throw();
            }
        }
        text
    }
}
