//! The start of a run as a list of edges, which can be changed and run again.

use crate::trial::Trial;
use busyflag_chips::{Bus, Config, Line, Nanos, Pins};
use busyflag_sim::{Bench, Trace};

/// Times that are in doubt by this much break no limit and meet no busy controller.
pub(crate) const UNTIMED: Nanos = Nanos::from_secs(4);
/// Times that are in doubt by this much break no limit of a bus.
const BUS_LIMITS: Nanos = Nanos::from_micros(10);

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
    pub fn new(config: &Config, edges: Vec<(Nanos, Pins)>, resolution: Nanos, end: Nanos) -> Self {
        Self { config: *config, edges, resolution, end }
    }

    /// The start of a trace.
    pub fn of(trace: &Trace) -> Self {
        let mut edges = trace.opening();
        if trace.is_recording() {
            edges.drain(..edges.partition_point(|edge| edge.0 == Nanos::ZERO).saturating_sub(1));
        }
        // A rerun is a recording, in which nothing happens at time 0.
        edges.iter_mut().skip(1).for_each(|edge| edge.0 = edge.0.max(Nanos(1)));
        let is_whole = trace.edges().end <= Trace::OPENING_EDGES && !trace.was_cut();
        let end =
            if is_whole { trace.end() } else { edges.last().map_or(Nanos::ZERO, |edge| edge.0) };
        Self::new(trace.config(), edges, trace.resolution(), end)
    }

    pub fn bench(&self) -> Bench {
        self.bench_within(self.resolution)
    }

    fn bench_within(&self, doubt: Nanos) -> Bench {
        let mut bench = Bench::replaying(&self.config, doubt);
        self.edges.iter().for_each(|&(time, pins)| bench.edge(time, pins));
        bench.advance_to(self.end);
        bench.settle();
        bench
    }

    pub fn trial(&self) -> Trial {
        Trial::of(self.bench())
    }

    /// A trial that forgives a host for breaking bus limits, and for hardly waiting at all: neither
    /// says anything of the wiring.
    pub fn forgiving_trial(&self) -> Trial {
        let timed = Trial::of(self.bench_within(self.resolution.max(BUS_LIMITS)));
        if timed.share_too_soon() > 0.3 { Trial::of(self.bench_within(UNTIMED)) } else { timed }
    }

    /// What the controller gets from an I2C backpack's port, as a run on a bare 4-bit bus.
    pub fn behind_backpack(&self) -> Option<Self> {
        let lines = self.config.backpack_pins().iter().map(|pin| pin.line().mask()).sum::<u16>();
        let bench = (lines != 0).then(|| self.bench_within(self.resolution.max(BUS_LIMITS)))?;
        let edges = bench.trace().edges().map(|index| bench.trace().edge(index));
        let mut edges: Vec<_> =
            edges.map(|edge| (edge.time, edge.module.release(!lines))).collect();
        edges.dedup_by_key(|edge| edge.1);
        let mut bare = self.config;
        bare.bus = Bus::MotorolaNibbles;
        Some(Self::new(&bare, edges, self.resolution, self.end))
    }

    /// Its first `most` edges.
    pub fn first(&self, most: usize) -> Self {
        let end = if most < self.edges.len() { Nanos::ZERO } else { self.end };
        Self { edges: self.edges[..most.min(self.edges.len())].to_vec(), end, ..*self }
    }

    /// The run, and then the same again from a host that has restarted.
    pub fn twice(&self) -> Self {
        let later = self.edges.last().map_or(Nanos::ZERO, |edge| edge.0) + Nanos::from_secs(1);
        let first_rise = self
            .changes()
            .position(|(_, a, b)| !a.is_high(Line::ENABLE) && b.is_high(Line::ENABLE));
        let again = self
            .edges
            .iter()
            .skip(first_rise.unwrap_or(0))
            .map(|&(time, pins)| (time + later, pins));
        Self { edges: self.edges.iter().copied().chain(again).collect(), ..*self }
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
