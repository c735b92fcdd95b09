//! Lines that a simulator recorded as `x`, which the controller cannot tell from floating ones.

use crate::run::Run;
use busyflag_chips::{Line, Nanos};
use busyflag_sim::{Diagnostic, Trace};

/// Gives new words to each `floating` error whose lines were unknown, and not undriven.
pub(super) fn reword(trace: &Trace, run: &Run, diagnostics: &mut [Diagnostic]) {
    let config = trace.config();
    for diagnostic in diagnostics.iter_mut().filter(|one| one.code == "floating" && one.is_error())
    {
        let before = diagnostic.time.unwrap_or_default() - Nanos(1);
        let early =
            run.edges.iter().rfind(|edge| edge.0 <= before).filter(|_| before < trace.start());
        let pins = early.map_or_else(|| trace.edge(trace.edge_at(before)).host, |edge| edge.1);
        let name = |line| config.pin_on(line).map(|pin| pin.name());
        let mut names: Vec<_> = Line::each(pins.unknown()).filter_map(name).collect();
        names.reverse();
        let lines = match names[..] {
            [] => continue,
            [one] => format!("{one} was"),
            [first, .., last] if pins.unknown() == config.data_lines() => {
                format!("{first}..{last} were")
            }
            _ => format!("{} were", names.join(", ")),
        };
        diagnostic.message = format!(
            "{lines} x (unknown) during this write, and taken as 1. That is not z: something drives the bus, with a value \
             that the simulator does not know. Look for an uninitialised register, a memory whose file did not load, or two \
             drivers on one net."
        );
    }
}
