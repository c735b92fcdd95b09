//! The view that the diagram opens on, until the user picks another.

use busyflag_chips::{Addressing, Kind, Nanos, Transfer};
use busyflag_sim::Trace;

/// The room that a transfer needs for its label, or on a serial bus for its bits.
const PARALLEL_WIDTH: f32 = 190.0;
const SERIAL_WIDTH: f32 = 330.0;
const BACKPACK_WIDTH: f32 = 700.0;
/// A wait this many times the pace of the transfers so far ends the view.
pub const LONG_WAIT: u64 = 5;
/// How many transfers are searched for something worth seeing.
const SEARCH: u64 = 200_000;

#[derive(Default)]
pub struct Opening {
    next: u64,
    /// The first write of something other than a blank: start-up code writes only those.
    first_ink: Option<u64>,
}

impl Opening {
    /// A few transfers from the first error, or else from the first visible write; `None` while there are none.
    pub fn span(&mut self, trace: &Trace, width: f32) -> Option<[Nanos; 2]> {
        let all = trace.transfers();
        let end = all.end.min(all.start + SEARCH);
        self.first_ink = self
            .first_ink
            .or_else(|| (self.next.max(all.start)..end).find(|&index| is_ink(trace, index)));
        self.next = end;

        let incident = trace.incidents().next().map(|index| trace.incident(index));
        if let Some(breach) = incident.and_then(|incident| incident.breach) {
            let margin = (trace.config().limit_time(breach.interval).max(breach.to - breach.from)
                * 2)
            .max(Nanos(400));
            return Some([breach.from - margin, breach.to + margin]);
        }
        let first = match incident {
            // What made the controller busy is the write before.
            Some(incident) => {
                let failed = trace.transfer_from(incident.time).min(all.end.checked_sub(1)?);
                (all.start..failed)
                    .rev()
                    .take(64)
                    .find(|&index| is_shown(trace, index))
                    .unwrap_or(failed)
            }
            None => self
                .first_ink
                .filter(|index| all.contains(index))
                .or_else(|| (all.start..end).take(4096).find(|&index| is_shown(trace, index)))?,
        };
        let must_reach = incident.map_or(Nanos::ZERO, |incident| incident.time);
        all.contains(&first)
            .then(|| run_from(trace, first, transfers_across(trace, width), must_reach))
    }
}

/// How many transfers can be read side by side in `width`.
pub fn transfers_across(trace: &Trace, width: f32) -> u64 {
    let each = match trace.config().data_lines() {
        _ if trace.config().has_backpack() => BACKPACK_WIDTH,
        0 => SERIAL_WIDTH,
        _ => PARALLEL_WIDTH,
    };
    ((width / each) as u64).max(2)
}

fn is_ink(trace: &Trace, index: u64) -> bool {
    let transfer @ Transfer { kind, byte, .. } = trace.transfer(index);
    // Some controllers take single bytes as the operands of a command.
    let is_data_write = kind == Kind::Command
        && matches!(trace.config().description().addressing, Addressing::Pointer { stores, .. } if stores.contains(&byte));
    let is_glyph = transfer.is_of_glyphs(trace.config());
    is_data_write || (kind == Kind::Data && !is_glyph && byte != 0 && byte != b' ')
}

/// Whether a transfer is in the Decoded row.
pub fn is_shown(trace: &Trace, index: u64) -> bool {
    let kind = trace.transfer(index).kind;
    kind != Kind::Status && !kind.is_framing()
}

/// `wanted` transfers from `first` on, with the time after the last; fewer if a long wait comes between them.
fn run_from(trace: &Trace, first: u64, wanted: u64, must_reach: Nanos) -> [Nanos; 2] {
    let (start, mut end) = (trace.transfer(first).start, trace.transfer(first).end);
    let (mut last_start, mut count, mut index) = (start, 1, first + 1);
    while index < trace.transfers().end.min(first + SEARCH) && count < wanted {
        if is_shown(trace, index) {
            let next = trace.transfer(index);
            if count > 1
                && next.end > must_reach
                && next.start - last_start > Nanos((last_start - start).0 / (count - 1)) * LONG_WAIT
            {
                break;
            }
            (last_start, end, count) = (next.start, next.end, count + 1);
        }
        index = trace.polling_burst(index).map_or(index + 1, |burst| burst.end);
    }
    let pace = if count > 1 {
        Nanos((last_start - start).0 / (count - 1))
    } else {
        (end - start) * 4 + Nanos(100)
    };
    let tail =
        if trace.config().has_backpack() { Nanos(pace.0 / 8) + (end - last_start) } else { pace };
    [start - Nanos(pace.0 / 4), end.max(last_start + tail)]
}
