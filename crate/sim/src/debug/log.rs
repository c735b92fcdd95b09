//! The bus log: the transfers of a trace, decoded and searched.

use super::{Debugger, Progress};
use crate::Trace;
use busyflag_chips::{Config, Corner, Interval, Kind, Nanos, Transfer};
use std::collections::VecDeque;

/// The transfers that are searched in one piece of work.
const PIECE: u64 = 2_000;

/// One transfer, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The transfer.
    pub transfer: Transfer,
    /// When the module has acted on it.
    pub done: Nanos,
    /// The line that made it.
    pub line: Option<u32>,
    /// What it meant.
    pub meaning: String,
}

impl Row {
    /// A transfer, by an index in [`Trace::transfers`].
    pub fn of(trace: &Trace, index: u64) -> Self {
        let transfer = trace.transfer(index);
        Self {
            transfer,
            done: transfer.end + delay(trace.config()),
            line: trace.line_at(transfer.end),
            meaning: trace.label(index),
        }
    }

    /// What kind of cycle it was, in a word.
    pub fn kind(&self) -> &'static str {
        match self.transfer.kind {
            Kind::Command => "command",
            Kind::Operand => "operand",
            Kind::Data => "data",
            Kind::Status => "status",
            Kind::Read => "read",
            Kind::Address => "address",
            Kind::Control => "control",
            Kind::PortWrite | Kind::PortRead => "port",
        }
    }
}

impl Debugger {
    fn row(&self, index: u64) -> Row {
        Row::of(self.trace(), index)
    }

    /// The transfer that is under way at `time`, or else the last one before it.
    pub fn row_at(&self, time: Nanos) -> Option<Row> {
        let (trace, next) = (self.trace(), self.trace().transfer_from(time));
        let has_begun = |&index: &u64| {
            trace.transfers().contains(&index) && trace.transfer(index).start <= time
        };
        // Of those that end together, the last is the byte and the others carried it.
        let last_with = |index| trace.transfer_from(trace.transfer(index).end + Nanos(1)) - 1;
        [next, next.wrapping_sub(1)]
            .into_iter()
            .find(has_begun)
            .map(|index| self.row(last_with(index)))
    }

    pub(super) fn row_done(&self, index: u64) -> Nanos {
        self.trace().transfer(index).end + self.delay()
    }

    pub(super) fn first_cycle_done_after(&self, time: Nanos) -> u64 {
        self.trace().transfer_from(time + Nanos(1) - self.delay())
    }

    pub(super) fn delay(&self) -> Nanos {
        delay(self.bench().config())
    }
}

/// In the worst corner a byte counts only once its hold times are over.
fn delay(config: &Config) -> Nanos {
    use Interval::{AddressHold, DataHold, RegisterHold, SelectHold, SerialHold};
    let holds = [AddressHold, DataHold, SerialHold, RegisterHold, SelectHold].into_iter();
    match config.corner {
        Corner::Typical => Nanos::ZERO,
        Corner::Worst => holds.map(|hold| config.limit_time(hold)).fold(Nanos(1), Nanos::max),
    }
}

/// What to show of the log.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Filter {
    line: Option<u32>,
    words: Vec<String>,
    shows_all: bool,
}

impl Filter {
    fn new(search: &str, shows_all: bool) -> Self {
        let mut words: Vec<_> = search.split_whitespace().map(str::to_lowercase).collect();
        let named = words
            .windows(2)
            .enumerate()
            .find_map(|(at, pair)| Some((at, pair[1].parse().ok().filter(|_| pair[0] == "line")?)));
        if let Some((at, _)) = named {
            words.drain(at..at + 2);
        }
        Self { line: named.map(|(_, line)| line), words, shows_all }
    }

    fn accepts(&self, debugger: &Debugger, index: u64) -> bool {
        let (trace, transfer) = (debugger.trace(), debugger.trace().transfer(index));
        let is_routine =
            (transfer.kind == Kind::Status || transfer.kind.is_framing()) && !transfer.is_lost();
        if (is_routine && !self.shows_all)
            || self.line.is_some_and(|line| trace.line_at(transfer.end) != Some(line))
        {
            return false;
        }
        self.words.is_empty() || {
            let row = debugger.row(index);
            let (meaning, byte) = (row.meaning.to_lowercase(), transfer.byte);
            let lost = if transfer.is_lost() { "lost" } else { "" };
            let text = format!("{} {meaning} {lost} 0x{byte:02x}h ${byte:02x}", row.kind());
            self.words.iter().all(|word| text.contains(word))
        }
    }
}

/// The transfers of one run that match a search. Positions count its rows from 0.
#[derive(Clone, Debug, Default)]
pub struct Log {
    filter: Filter,
    /// The first transfer that has not been looked at.
    next: u64,
    matches: VecDeque<u64>,
}

impl Log {
    /// Searches what is new. Each word must be in a row's kind, meaning or byte; `line 7` picks a line.
    /// Status reads and I2C framing are left out, unless `shows_all`.
    pub fn update(
        &mut self,
        debugger: &Debugger,
        search: &str,
        shows_all: bool,
        mut may_go_on: impl FnMut() -> bool,
    ) -> Progress {
        let (filter, all) = (Filter::new(search, shows_all), debugger.trace().transfers());
        if filter != self.filter {
            *self = Self { filter, ..Self::default() };
        }
        self.matches.drain(..self.matches.partition_point(|&index| index < all.start));
        loop {
            let first = self.next.max(all.start);
            self.next = all.end.min(first + PIECE);
            self.matches
                .extend((first..self.next).filter(|&index| self.filter.accepts(debugger, index)));
            if self.next == all.end {
                return Progress::Reached;
            } else if !may_go_on() {
                return Progress::Working;
            }
        }
    }

    /// How many rows have been found.
    pub fn count(&self) -> usize {
        self.matches.len()
    }

    /// How many of them had ended by `time`.
    pub fn count_by(&self, debugger: &Debugger, time: Nanos) -> usize {
        let later = debugger.trace().transfer_from(time + Nanos(1));
        self.matches.partition_point(|&index| index < later)
    }

    /// The row at a position, unless the trace has dropped it.
    pub fn row(&self, debugger: &Debugger, position: usize) -> Option<Row> {
        let index = self
            .matches
            .get(position)
            .filter(|index| debugger.trace().transfers().contains(index))?;
        Some(debugger.row(*index))
    }
}
