//! The start of a run as a list of edges, which can be changed and run again.

use crate::trial::Trial;
use busyflag_chips::{Config, Line, Nanos, Pins};
use busyflag_sim::{Bench, Trace};

/// Times that are in doubt by this much break no limit and meet no busy controller.
pub(crate) const UNTIMED: Nanos = Nanos::from_secs(4);

/// A module, and what a host did to its pins.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub config: Config,
    /// The first holds the levels from before the run.
    pub edges: Vec<(Nanos, Pins)>,
    pub resolution: Nanos,
    pub end: Nanos,
}

impl Run {
    /// How much of a run is tried again: the start-up and a few frames.
    pub const MOST_EDGES: usize = 250_000;

    pub fn new(config: &Config, edges: Vec<(Nanos, Pins)>, resolution: Nanos, end: Nanos) -> Self {
        Self { config: *config, edges, resolution, end }
    }

    /// The start of a trace, unless that has been dropped.
    pub fn of(trace: &Trace, resolution: Nanos) -> Option<Self> {
        if trace.was_cut() {
            return None;
        }
        let mut edges: Vec<(Nanos, Pins)> = Vec::new();
        for edge in trace.edges().map(|index| trace.edge(index)) {
            if edges.len() == Self::MOST_EDGES {
                return Some(Self::new(trace.config(), edges, resolution, Nanos::ZERO));
            }
            if trace.is_recording() && edge.time == Nanos::ZERO {
                edges.clear();
            }
            if edges.last().is_none_or(|last| last.1 != edge.host) {
                // A rerun is a recording, in which nothing happens at time 0.
                edges.push((edge.time.max(Nanos((!edges.is_empty()).into())), edge.host));
            }
        }
        Some(Self::new(trace.config(), edges, resolution, trace.end()))
    }

    pub fn bench(&self) -> Bench {
        let mut bench = Bench::replaying(&self.config, self.resolution);
        self.edges.iter().for_each(|&(time, pins)| bench.edge(time, pins));
        bench.advance_to(self.end);
        bench.settle();
        bench
    }

    pub fn trial(&self) -> Trial {
        Trial::of(self.bench())
    }

    /// The same edges, on another module.
    pub fn on(&self, config: &Config) -> Self {
        Self { config: *config, ..self.clone() }
    }

    /// The same, with no breach of less than `doubt` counted.
    pub fn doubting(self, doubt: Nanos) -> Self {
        Self { resolution: self.resolution.max(doubt), ..self }
    }

    pub fn map(&self, change: impl Fn(Nanos, Pins) -> (Nanos, Pins)) -> Self {
        let edges = self.edges.iter().map(|&(time, pins)| change(time, pins)).collect();
        Self { edges, ..*self }
    }

    /// The same, where each pair's first line gets what its second line got.
    pub fn rewired(&self, moves: &[(Line, Line)]) -> Self {
        self.map(|time, pins| {
            (time, moves.iter().fold(pins, |moved, &(to, from)| moved.with(to, pins.level(from))))
        })
    }

    pub fn inverting(&self, line: Line) -> Self {
        self.map(|time, pins| (time, pins.drive(pins.driven() & line.mask(), !pins.high())))
    }

    pub fn stretched(&self, factor: u64) -> Self {
        Self { end: self.end * factor, ..self.map(|time, pins| (time * factor, pins)) }
    }

    /// Each change, with its time and the pins before and after it.
    pub fn changes(&self) -> impl Iterator<Item = (Nanos, Pins, Pins)> {
        self.edges.windows(2).map(|pair| (pair[1].0, pair[0].1, pair[1].1))
    }
}
