//! Typed reports of broken rules and likely mistakes. Words are added only when one is shown.

mod any_fault;
mod code;
mod common;
mod timing;

pub use code::Code;
pub(crate) use common::{Activity, Common};
pub(crate) use timing::{Breach, Consequence};

use crate::{Config, Line, Measurement, Nanos};
use any_fault::AnyFault;
use core::fmt;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The run does not do what it says, or does so only by luck.
    Error,
    /// Against the datasheet or probably a mistake, though real parts let it pass.
    Warning,
    /// Worth knowing, and often done on purpose.
    Hint,
}

impl Severity {
    /// `error`, `warning` or `hint`.
    pub const fn name(self) -> &'static str {
        ["error", "warning", "hint"][self as usize]
    }
}

/// Something that a module has to say about what the host did.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Finding {
    /// The edge that is to blame.
    pub at: Nanos,
    /// An earlier edge that it is measured from or caused by.
    pub since: Option<Nanos>,
    fault: AnyFault,
}

/// What findings that are repeats of one another have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    /// The code under which the manual explains it.
    pub code: Code,
    /// How much it matters.
    pub severity: Severity,
    /// Whether repeats on different lines are one habit, to be told once, and not separate faults.
    pub habit: bool,
    /// Whether it only says that something was left unfinished, which is no fault in a run that was stopped.
    pub is_loose_end: bool,
    /// Tells apart the rules that share a code.
    topic: u8,
}

impl Rule {
    pub(crate) const fn error(code: Code) -> Self {
        Self { code, severity: Severity::Error, habit: false, is_loose_end: false, topic: 0 }
    }

    pub(crate) const fn warning(code: Code) -> Self {
        Self { code, severity: Severity::Warning, habit: true, is_loose_end: false, topic: 0 }
    }

    pub(crate) const fn hint(code: Code) -> Self {
        Self { code, severity: Severity::Hint, habit: true, is_loose_end: false, topic: 0 }
    }

    pub(crate) const fn once(self) -> Self {
        Self { habit: true, ..self }
    }

    pub(crate) const fn loose_end(self) -> Self {
        Self { is_loose_end: true, ..self }
    }

    pub(crate) const fn topic(self, topic: u8) -> Self {
        Self { topic, ..self }
    }
}

/// What a fault needs to put itself into words.
pub(crate) struct Context<'a> {
    pub config: &'a Config,
    /// The time from the finding's `since` to its `at`.
    pub elapsed: Nanos,
    /// Where `since` is, ready to follow a noun: ` (line 6)`.
    pub there: &'a dyn fmt::Display,
}

impl Context<'_> {
    /// The names of the pins in a mask, a run of data lines as `DB7..DB4`.
    pub fn pins(&self, mask: u16) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let name = |line| self.config.pin_on(line).map_or("a data line", |pin| pin.name());
            let data = if self.config.data_lines() != 0 || self.config.has_backpack() {
                mask as u8
            } else {
                0
            };
            let (lowest, count) = (data.trailing_zeros(), data.count_ones());
            let is_run = count > 2 && data.leading_zeros() + count + lowest == 8;
            let mut separator = "";
            if is_run {
                write!(
                    f,
                    "{}..{}",
                    name(Line::data((lowest + count - 1) as u8)),
                    name(Line::data(lowest as u8))
                )?;
                separator = ", ";
            }
            for line in Line::each(if is_run { mask & !Line::DATA_MASK } else { mask }) {
                write!(f, "{separator}{}", name(line))?;
                separator = ", ";
            }
            Ok(())
        })
    }

    /// The name of the pin on a line.
    pub fn pin(&self, line: Line) -> impl fmt::Display {
        self.pins(line.mask())
    }
}

/// A fault that knows its rule and its words.
pub(crate) trait Explain: Copy + PartialEq + fmt::Debug + Send + Sync + 'static {
    fn rule(self, config: &Config) -> Rule;
    fn explain(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result;

    fn at(self, at: Nanos) -> Finding {
        Finding { at, since: None, fault: AnyFault::new(self) }
    }

    fn between(self, since: Nanos, at: Nanos) -> Finding {
        Finding { at, since: Some(since), fault: AnyFault::new(self) }
    }
}

impl Finding {
    /// Its code, its severity, and what its repeats share.
    pub fn rule(&self, config: &Config) -> Rule {
        self.fault.get().rule(config)
    }

    /// What happened, the figure beside the limit, what it did to the display, and the fix.
    ///
    /// `there` says where [`Finding::since`] is, ready to follow a noun: ` (line 6)`, or nothing.
    pub fn message<'a>(
        &'a self,
        config: &'a Config,
        there: &'a dyn fmt::Display,
    ) -> impl fmt::Display + 'a {
        let context = Context { config, elapsed: self.at - self.since.unwrap_or(self.at), there };
        fmt::from_fn(move |f| self.fault.get().explain(&context, f))
    }

    /// The interval that was measured, if this is a broken timing limit.
    pub fn breach(&self) -> Option<Measurement> {
        let Breach { interval, lines, .. } = self.fault.downcast()?;
        Some(Measurement { interval, from: self.since?, to: self.at, lines, breached: true })
    }
}
