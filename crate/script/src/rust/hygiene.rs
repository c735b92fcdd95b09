//! Hygiene: a variable or a label that a macro's own text names is apart from the caller's.
//!
//! Tokens can carry nothing but text and a span, so an expansion marks a name by adding to its text.

use super::ast::Name;
use crate::Span;

/// Stands before each mark. It is a letter, so a marked name is still an identifier.
const SEPARATOR: char = 'ǁ';

/// One expansion of a macro.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    pub expansion: usize,
    /// Where the macro's definition starts in the source.
    pub defined_at: usize,
}

impl Mark {
    fn parse(text: &str) -> Option<Self> {
        let (expansion, defined_at) = text.split_once('_')?;
        Some(Self { expansion: expansion.parse().ok()?, defined_at: defined_at.parse().ok()? })
    }
}

impl std::fmt::Display for Mark {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{SEPARATOR}{}_{}", self.expansion, self.defined_at)
    }
}

/// A token's text as it was written, and the marks that expansions have added, earliest first.
pub fn split(text: &str) -> (&str, Vec<Mark>) {
    let (mut written, mut marks) = (text, Vec::new());
    while let Some((before, last)) = written.rsplit_once(SEPARATOR)
        && let Some(mark) = Mark::parse(last)
    {
        marks.insert(0, mark);
        written = before;
    }
    (written, marks)
}

impl Name {
    /// The name that a token spells, which may have come out of a macro.
    pub fn marked(text: &str, span: Span) -> Self {
        let (written, marks) = split(text);
        Self { text: written.to_owned(), span, marks }
    }

    /// Whether this use of a variable or a label can mean the one that `declared` declares: both
    /// come from one expansion, or the declaration was in scope where the macro was defined.
    pub fn sees(&self, declared: &Self) -> bool {
        let later = self.marks.strip_prefix(&declared.marks[..]);
        self.text == declared.text
            && later.is_some_and(|later| {
                later.first().is_none_or(|mark| declared.span.start < mark.defined_at)
            })
    }
}
