//! An exercise: a task, code to start from, hints, checks and the goal, in one Markdown file.

mod check;
mod goal;
mod read;
mod write;

pub use check::Check;
pub use goal::{Dots, Goal};

use busyflag_script::Language;
use std::fmt;

/// An exercise. It prints as its file, which [`Exercise::parse`] reads.
///
/// All of its text comes from whoever wrote the file, so show it as text and never as markup.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    /// One line.
    pub title: String,
    /// What to do, in Markdown.
    pub task: String,
    /// The code that the student starts from. Its settings are those of the exercise.
    pub starter: String,
    /// The starter's language. An answer may be in either.
    pub language: Language,
    /// In Markdown, the gentlest first.
    pub hints: Vec<String>,
    /// What an answer must do.
    pub checks: Vec<Check>,
    /// Whether an answer may be a firmware, as against code.
    pub allows_firmware: bool,
    /// What the display must show.
    pub goal: Goal,
}

impl Exercise {
    /// The line among a file's checks that is no check.
    pub const ALLOWS_FIRMWARE: &str = "firmware allowed";
}

/// Why an exercise cannot be read or made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExerciseError {
    /// The line of the file at fault, counted from 1, if one is.
    pub line: Option<usize>,
    /// The cause and the fix.
    pub message: String,
}

impl ExerciseError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    fn at(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), message: message.into() }
    }
}

impl fmt::Display for ExerciseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "Line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for ExerciseError {}

/// The sections after the task, in the order in which they are written.
const SECTIONS: [&str; 4] = ["Starter", "Hints", "Checks", "Goal"];
const FIRST_LINE: &str = "<!-- busyflag exercise 1 -->";

/// Follows Markdown's code fences, inside which no line is a heading.
#[derive(Default)]
struct Fence {
    /// The length of the open fence.
    open: Option<usize>,
}

impl Fence {
    /// Takes the next line, and says whether it opens or closes a fence.
    fn turns_at(&mut self, line: &str) -> bool {
        let line = line.trim();
        let label = line.trim_start_matches('`');
        let length = line.len() - label.len();
        let turns = match self.open {
            None => length >= 3 && !label.contains('`'),
            Some(open) => length >= open && label.is_empty(),
        };
        if turns {
            self.open = self.open.xor(Some(length));
        }
        turns
    }
}

/// The section that a heading opens.
fn section_of(line: &str) -> Option<usize> {
    let name = line.trim().strip_prefix("##")?.trim();
    SECTIONS.iter().position(|section| section.eq_ignore_ascii_case(name))
}
