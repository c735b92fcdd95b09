//! Everything that happened on the bus, as far back as memory allows.

mod edges;
mod label;
mod ring;
mod transfers;

use busyflag_chips::{
    Cell, Code, Config, Level, Line, Measurement, Module, Nanos, Observer, Pins, Source, Transfer,
};
use edges::Edges;
use ring::Ring;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;
use transfers::Transfers;

/// A snapshot is taken every so many edges; seeking replays about that many at most.
const SNAPSHOT_EDGES: u64 = 1 << 15;
const KEPT_LINE_MARKS: u64 = 2_000_000;
const KEPT_INCIDENTS: u64 = 250_000;

/// The pins from one instant on. Several edges may share an instant; the last one holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The instant.
    pub time: Nanos,
    /// What the host drives; in a recording, what was on the wires.
    pub host: Pins,
    /// What the module drives, and its busy flags.
    pub module: Pins,
}

/// From this instant on, the host is running this line of its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineMark {
    /// The instant.
    pub time: Nanos,
    /// When the line began: `time`, or 1 ns before it if the line before also acted in that instant.
    pub began: Nanos,
    /// The line, from 1.
    pub line: u32,
}

/// One occurrence of an error, or of a broken limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Incident {
    /// When it came to light.
    pub time: Nanos,
    /// Its kind.
    pub code: Code,
    /// The interval, if it is a broken timing limit.
    pub breach: Option<Measurement>,
}

/// A record of a run. Edges, transfers, line marks and incidents each have indexes, in order of
/// time, that stay valid until the oldest are cut. Every look-up takes logarithmic time.
#[derive(Clone, Debug)]
pub struct Trace {
    config: Config,
    source: Source,
    edges: Edges,
    transfers: Transfers,
    /// The time in two halves, so that a mark takes 12 bytes; then the line.
    line_marks: Ring<[u32; 3]>,
    last_mark: Option<LineMark>,
    incidents: Ring<Incident>,
    /// Edges from the first one kept on, each with the module just after it.
    snapshots: VecDeque<(u64, Box<Module>)>,
    /// The edge from which on the next one is due.
    next_snapshot: u64,
    /// [`Trace::opening`], once the start has been cut.
    opening: Arc<[(Nanos, Pins)]>,
    pub(crate) kept_edges: u64,
    pub(crate) end: Nanos,
}

impl Trace {
    /// How many of the newest edges are always kept.
    pub const KEPT_EDGES: u64 = 10_000_000;
    /// How many edges [`Trace::opening`] covers at most: a start-up and a few frames.
    pub const OPENING_EDGES: u64 = 250_000;

    pub(crate) fn new(module: &Module, source: Source) -> Self {
        Self {
            config: *module.config(),
            source,
            edges: Edges::new(Edge {
                time: Nanos::ZERO,
                host: module.host(),
                module: module.output(Nanos::ZERO),
            }),
            transfers: Transfers::default(),
            line_marks: Ring::default(),
            last_mark: None,
            incidents: Ring::default(),
            snapshots: VecDeque::from([(0, Box::new(module.clone()))]),
            next_snapshot: SNAPSHOT_EDGES,
            opening: Arc::default(),
            kept_edges: Self::KEPT_EDGES,
            end: Nanos::ZERO,
        }
    }

    /// A trace that holds only this one's last edge. `module` is as it is after that.
    #[cfg(feature = "script")]
    pub(crate) fn without_history(&self, module: &Module) -> Self {
        let mut trace = Self { end: self.end, ..Self::new(module, self.source) };
        if self.last_edge().time > Nanos::ZERO {
            trace.edges.push(self.last_edge());
        }
        trace
    }

    /// `module` has just been ticked with the edges.
    #[inline(always)]
    pub(crate) fn push_edges<const N: usize>(&mut self, edges: [Edge; N], module: &Module) {
        let mut is_good_time = false;
        for edge in edges {
            is_good_time |= self.edges.push(edge);
        }
        if is_good_time && self.edges().end > self.next_snapshot {
            self.take_snapshot(module);
        }
    }

    #[cold]
    fn take_snapshot(&mut self, module: &Module) {
        let newest = self.edges().end - 1;
        self.snapshots.push_back((newest, Box::new(module.clone())));
        self.next_snapshot = newest + SNAPSHOT_EDGES;
        while self.snapshots.get(1).is_some_and(|&(edge, _)| newest - edge >= self.kept_edges) {
            if !self.was_cut() {
                self.opening = self.opening().into();
            }
            self.snapshots.pop_front();
            self.edges.cut(self.snapshots[0].0);
            let time = self.start();
            self.transfers.cut(time);
            self.line_marks.cut(self.line_mark_at(time).unwrap_or(0));
            self.incidents.cut(self.incident_from(time));
        }
    }

    #[inline(always)]
    pub(crate) fn push_transfer(&mut self, transfer: Transfer) {
        self.transfers.push(transfer);
    }

    pub(crate) fn push_incident(&mut self, incident: Incident) {
        let latest = self.incidents.last_mut().map_or(Nanos::ZERO, |last| last.time);
        self.incidents.push(Incident { time: incident.time.max(latest), ..incident });
        self.incidents.keep_newest(KEPT_INCIDENTS);
    }

    #[inline]
    pub(crate) fn push_line_mark(&mut self, mark: LineMark) {
        if self.last_mark.is_some_and(|last| last.line == mark.line) {
            return;
        }
        let packed = pack(mark);
        // A line that took no time and moved no pin leaves no mark.
        match self.line_marks.last_mut().filter(|last| unpack(**last).time == mark.time) {
            Some(last) => *last = packed,
            None => self.line_marks.push(packed),
        }
        self.line_marks.keep_newest(KEPT_LINE_MARKS);
        self.last_mark = Some(mark);
    }

    /// The module's settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Whether it is of a recording, whose `host` pins hold the real module's answers too.
    pub fn is_recording(&self) -> bool {
        self.source != Source::Host
    }

    /// How exact its times are: a recording's sample period, or zero.
    pub fn resolution(&self) -> Nanos {
        if let Source::Recording { resolution } = self.source { resolution } else { Nanos::ZERO }
    }

    /// The host's first changes of its pins, from their levels at rest on. They outlive a cut.
    pub fn opening(&self) -> Vec<(Nanos, Pins)> {
        if self.was_cut() {
            return self.opening.to_vec();
        }
        let mut opening = Vec::new();
        self.edges.visit(0..self.edges().end.min(Self::OPENING_EDGES), |time, host| {
            if opening.last().is_none_or(|&(_, last)| last != host) {
                opening.push((time, host));
            }
        });
        opening
    }

    /// The first instant that can be shown.
    pub fn start(&self) -> Nanos {
        self.edge(self.edges().start).time
    }

    /// How far the run has got.
    pub fn end(&self) -> Nanos {
        self.end
    }

    /// Whether older edges have been dropped.
    pub fn was_cut(&self) -> bool {
        self.edges().start > 0
    }

    /// The indexes of the edges; there is always at least one.
    #[inline]
    pub fn edges(&self) -> Range<u64> {
        self.edges.range()
    }

    /// An edge, by an index in [`Trace::edges`].
    pub fn edge(&self, index: u64) -> Edge {
        self.edges.get(index)
    }

    /// The newest edge.
    pub fn last_edge(&self) -> Edge {
        self.edge(self.edges().end - 1)
    }

    /// The index of the edge that holds at `time`: the last one not after it, or else the first.
    pub fn edge_at(&self, time: Nanos) -> u64 {
        self.edges.first_after(time).max(self.edges().start + 1) - 1
    }

    /// The masks of the host's lines and of the module's that change at any of these edges.
    pub fn changed(&self, edges: Range<u64>) -> (u16, u16) {
        self.edges.changed(edges)
    }

    /// An edge as a probe would see it: a recording's own levels stand, whatever our module drives.
    pub fn probed(&self, edge: Edge) -> Edge {
        let wires = !Pins::BUSY_MASK;
        let recorded = if self.is_recording() {
            (edge.host.driven() | edge.host.unknown()) & wires
        } else {
            0
        };
        Edge { module: edge.module.release(recorded), ..edge }
    }

    /// The level of a wire from an edge on.
    pub fn level(&self, edge: Edge, line: Line) -> Level {
        self.config.probe(line, edge.host, self.probed(edge).module)
    }

    /// The indexes of the transfers, in the order in which they ended.
    pub fn transfers(&self) -> Range<u64> {
        self.transfers.range()
    }

    /// A transfer, by an index in [`Trace::transfers`].
    pub fn transfer(&self, index: u64) -> Transfer {
        self.transfers.get(index)
    }

    /// The index of the first transfer that ends at or after `time`; it may be past the last.
    pub fn transfer_from(&self, time: Nanos) -> u64 {
        self.transfers.first_from(time)
    }

    /// The run of status reads that a transfer is in, if it has two or more. On I2C the range
    /// includes the bytes that carry them.
    pub fn polling_burst(&self, index: u64) -> Option<Range<u64>> {
        self.transfers.burst(index)
    }

    /// The indexes of the line marks.
    pub fn line_marks(&self) -> Range<u64> {
        self.line_marks.range()
    }

    /// A line mark, by an index in [`Trace::line_marks`].
    pub fn line_mark(&self, index: u64) -> LineMark {
        unpack(self.line_marks.get(index))
    }

    /// The index of the line mark that holds at `time`.
    pub fn line_mark_at(&self, time: Nanos) -> Option<u64> {
        let after = self.line_marks.partition_point(|mark| unpack(mark).time <= time);
        (after > self.line_marks().start).then(|| after - 1)
    }

    /// The line of source that was running at `time`.
    pub fn line_at(&self, time: Nanos) -> Option<u32> {
        let latest = self.last_mark.filter(|mark| mark.time <= time);
        latest
            .or_else(|| self.line_mark_at(time).map(|index| self.line_mark(index)))
            .map(|mark| mark.line)
    }

    /// The indexes of the incidents.
    pub fn incidents(&self) -> Range<u64> {
        self.incidents.range()
    }

    /// An incident, by an index in [`Trace::incidents`].
    pub fn incident(&self, index: u64) -> Incident {
        self.incidents.get(index)
    }

    /// The index of the first incident at or after `time`; it may be past the last.
    pub fn incident_from(&self, time: Nanos) -> u64 {
        self.incidents.partition_point(|incident| incident.time < time)
    }

    /// Every check of a limit that ended from `from` to `to`, passed or not. The time of a sample
    /// is on no pin, so the read limits appear only where they were broken.
    pub fn measurements(&self, from: Nanos, to: Nanos) -> Vec<Measurement> {
        struct Collector(Range<Nanos>, Vec<Measurement>);
        impl Observer for Collector {
            const MEASURES: bool = true;

            fn measured(&mut self, measurement: Measurement) {
                if self.0.contains(&measurement.to) {
                    self.1.push(measurement);
                }
            }
        }
        let mut collector = Collector(from..to + Nanos(1), Vec::new());
        self.replay(self.edge_at(from - Nanos(1)), self.edge_at(to), &mut collector);
        let Collector(_, mut measurements) = collector;
        for index in self.incident_from(from)..self.incident_from(to + Nanos(1)) {
            let breach =
                self.incident(index).breach.filter(|breach| !measurements.contains(breach));
            measurements.extend(breach);
        }
        measurements
    }

    /// When a byte of RAM was last written, at or before `time`, as far back as the trace goes.
    pub fn last_write(&self, cell: Cell, time: Nanos) -> Option<Nanos> {
        struct Watcher(Cell, Option<Nanos>);
        impl Observer for Watcher {
            fn stored(&mut self, at: Nanos, cell: Cell) {
                if cell == self.0 {
                    self.1 = Some(at);
                }
            }
        }
        let (mut watcher, mut last) = (Watcher(cell, None), self.edge_at(time));
        while watcher.1.is_none() && last > self.edges().start {
            last = self.replay(last - 1, last, &mut watcher);
        }
        watcher.1
    }

    /// The latest snapshot that is not after an edge, and the edge that it follows.
    pub(crate) fn snapshot(&self, edge: u64) -> (&Module, u64) {
        let (edge, module) =
            &self.snapshots[self.snapshots.partition_point(|snapshot| snapshot.0 <= edge) - 1];
        (module, *edge)
    }

    /// Feeds edges to a module that has seen those before them.
    pub(crate) fn feed(&self, module: &mut Module, edges: Range<u64>, out: &mut impl Observer) {
        self.edges.visit(edges, |time, host| _ = module.tick(time, host, out));
    }

    /// Runs again from the snapshot for edge `first` through edge `last`, and gives the snapshot's edge.
    fn replay(&self, first: u64, last: u64, out: &mut impl Observer) -> u64 {
        let (snapshot, edge) = self.snapshot(first);
        self.feed(&mut snapshot.clone(), edge + 1..last + 1, out);
        edge
    }
}

fn pack(LineMark { time, began, line }: LineMark) -> [u32; 3] {
    let both = time.0 << 1 | u64::from(began < time);
    [(both >> 32) as u32, both as u32, line]
}

fn unpack([high, low, line]: [u32; 3]) -> LineMark {
    let both = u64::from(high) << 32 | u64::from(low);
    LineMark { time: Nanos(both >> 1), began: Nanos((both >> 1) - (both & 1)), line }
}
