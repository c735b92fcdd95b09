//! A problem, as the user is told of it.

use crate::{Call, Place};
use busyflag_chips::{Nanos, Severity};
use serde::{Serialize, Serializer};
use std::fmt;
use std::ops::Range;

/// One problem, with its repeats folded in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The kind, as `docs/diagnostics.md` lists them.
    pub code: &'static str,
    /// How much it matters.
    #[serde(serialize_with = "severity_name")]
    pub severity: Severity,
    /// The line of source that is to blame, from 1.
    pub line: Option<u32>,
    /// When it first happened.
    #[serde(rename = "time_ns", serialize_with = "nanoseconds")]
    pub time: Option<Nanos>,
    /// How often it happened.
    pub count: u64,
    /// What happened, what it did, and the fix.
    pub message: String,
    /// The column, from 1, where the fault is in the source itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<u32>,
    /// The bytes of source that are to blame, where that is known more closely than the line.
    #[serde(skip)]
    pub span: Option<Range<usize>>,
    /// An earlier instant that it is measured from or caused by.
    #[serde(skip)]
    pub since: Option<Nanos>,
    /// The index, in the same list, of the diagnostic that this one only follows from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub because: Option<usize>,
    /// For a firmware, the name of the user's own file that `line` is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// For a firmware that has no source, the byte address that is to blame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub address: Option<u32>,
    /// For a firmware, the calls from the instruction that moved the pin out to `line`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stack: Vec<Call>,
}

impl Diagnostic {
    /// A diagnostic with no line and no time.
    pub fn new(code: &'static str, severity: Severity, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            code,
            severity,
            line: None,
            time: None,
            count: 1,
            message,
            column: None,
            span: None,
            since: None,
            because: None,
            file: None,
            address: None,
            stack: Vec::new(),
        }
    }

    /// Turns a `line` that is the number of a [`Place`] in these files into a file and a line, or
    /// an address. One that has been located stays as it is.
    pub fn locate(&mut self, files: &[String]) {
        match self.line.filter(|_| self.file.is_none()).map(Place::from_number) {
            Some(Place::Address(address)) => (self.line, self.address) = (None, Some(address)),
            Some(Place::Line { file, line }) => {
                (self.file, self.line) = (files.get(usize::from(file)).cloned(), Some(line));
            }
            None => {}
        }
    }

    /// The reverse of [`Diagnostic::locate`].
    pub fn place(&self, files: &[String]) -> Option<Place> {
        let file = files.iter().position(|name| self.file.as_ref() == Some(name)).unwrap_or(0);
        let line = self.line.map(|line| Place::Line { file: file as u8, line });
        line.or(self.address.map(Place::Address))
    }

    /// Whether it makes a run fail.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// `error[busy] line 7: This write came…`
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.severity.name(), self.code)?;
        if let Some(file) = &self.file {
            write!(f, " {file}")?;
        }
        match (self.line, self.time) {
            (Some(line), _) => write!(f, " line {line}")?,
            (None, Some(time)) => write!(f, " at {time:#}")?,
            (None, None) => {}
        }
        write!(f, ": {}", self.message)?;
        if self.count > 1 { write!(f, " ({} times)", self.count) } else { Ok(()) }
    }
}

#[cfg(feature = "script")]
impl From<&busyflag_script::Error> for Diagnostic {
    fn from(error: &busyflag_script::Error) -> Self {
        let message = match &error.help {
            Some(help) => format!("{} ({help})", error.message),
            None => error.message.clone(),
        };
        let is_in_source = error.line > 0;
        Self {
            line: is_in_source.then_some(error.line),
            column: is_in_source.then_some(error.column),
            span: is_in_source.then(|| error.span.range()),
            ..Self::new(error.code, Severity::Error, message)
        }
    }
}

fn severity_name<S: Serializer>(severity: &Severity, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(severity.name())
}

fn nanoseconds<S: Serializer>(time: &Option<Nanos>, serializer: S) -> Result<S::Ok, S::Error> {
    time.map(|time| time.0).serialize(serializer)
}
