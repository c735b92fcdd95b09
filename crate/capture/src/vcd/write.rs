//! Writes a run as a VCD.

use crate::wires::{Edge, Wire, digit};
use busyflag_chips::{Config, Nanos, Pins, Setting};
use std::io::{self, Write};

/// Writes `edges`, each a time with what the host and the module drive from then on, as a VCD that
/// ends at `end`. Wires have the module's pin names. One that nobody drives is `z` and one that both
/// sides drive is `x`, except that I2C lines are pulled up and either side can pull them low. `BUSY`
/// (`BUSY1`, `BUSY2` and so on, for several chips) shows the controller's busy state. A comment holds the settings.
///
/// It makes many small writes, so buffer `out`.
pub fn write_vcd(
    mut out: impl Write,
    config: &Config,
    edges: impl IntoIterator<Item = (Nanos, Pins, Pins)>,
    end: Nanos,
) -> io::Result<()> {
    // Every wire is a scalar, because sigrok 0.5 reads no vectors.
    let wires: Vec<(char, Wire)> = ('A'..).zip(Wire::all(config)).collect();
    writeln!(out, "$version Busyflag {} $end", env!("CARGO_PKG_VERSION"))?;
    write!(out, "$comment settings v1")?;
    for setting in Setting::ALL.iter().filter(|setting| setting.applies_to(config)) {
        write!(out, " {}={}", setting.key(), setting.value(config))?;
    }
    writeln!(out, " $end")?;
    writeln!(out, "$timescale 1 ns $end\n$scope module display $end")?;
    for (code, wire) in &wires {
        writeln!(out, "$var wire 1 {code} {} $end", wire.name())?;
    }
    writeln!(out, "$upscope $end\n$enddefinitions $end")?;

    let mut written = vec![None; wires.len()];
    let mut written_time = None;
    let mut edges = edges.into_iter().peekable();
    let at_rest = edges.peek().is_none().then(|| (Nanos::ZERO, config.idle(), Pins::FLOATING));
    for (time, host, module) in with_read_hold(config, at_rest.into_iter().chain(edges)) {
        for ((code, wire), written) in wires.iter().zip(&mut written) {
            let level = wire.level(config, host, module);
            if written.replace(level) != Some(level) {
                if written_time.replace(time) != Some(time) {
                    writeln!(out, "#{}", time.0)?;
                }
                out.write_all(&[digit(level) as u8, *code as u8, b'\n'])?;
            }
        }
    }
    // Decoders only see a change that has some time after it.
    writeln!(out, "#{}", end.max(written_time.unwrap_or_default() + Nanos(1)).0)?;
    out.flush()
}

/// A module lets go of the bus with the edge that ends a read, where a real one holds its data a
/// little longer. Decoders sample after that edge, so the data is kept for 1 ns more.
fn with_read_hold(
    config: &Config,
    edges: impl Iterator<Item = Edge>,
) -> impl Iterator<Item = Edge> {
    let data_lines = config.data_lines();
    let (mut edges, mut before) = (edges.peekable(), Pins::FLOATING);
    let pairs = std::iter::from_fn(move || {
        let (time, host, module) = edges.next()?;
        let held = before.driven() & data_lines & !module.driven() & !host.driven();
        let holding = module.drive(held, std::mem::replace(&mut before, module).high());
        let release = time + Nanos(1);
        let has_room = held != 0 && edges.peek().is_none_or(|next| next.0 > release);
        Some([Some((time, host, holding)), has_room.then_some((release, host, module))])
    });
    pairs.flatten().flatten()
}
