//! A trace as files, with the levels that a probe would see.

use busyflag_capture::Error;
use busyflag_chips::{Nanos, Pins};
use busyflag_sim::Trace;
use std::io::{self, Write};

/// Writes the whole trace as VCD. It makes many small writes, so buffer `out`.
pub fn write_vcd(out: impl Write, trace: &Trace) -> io::Result<()> {
    let edges = edges_from(trace, trace.edges().start);
    busyflag_capture::write_vcd(out, trace.config(), edges, trace.end())
}

/// The part of the trace between two instants, as WaveJSON.
pub fn wave_json(trace: &Trace, [from, to]: [Nanos; 2]) -> Result<String, Error> {
    busyflag_capture::wavejson(trace.config(), edges_from(trace, trace.edge_at(from)), from..to)
}

fn edges_from(trace: &Trace, first: u64) -> impl Iterator<Item = (Nanos, Pins, Pins)> {
    (first..trace.edges().end)
        .map(|index| trace.probed(trace.edge(index)))
        .map(|edge| (edge.time, edge.host, edge.module))
}
