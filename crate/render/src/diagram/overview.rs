//! The strip above the ruler: the whole run, with its activity, its errors and the part in view.

use super::drawing::{Anchor, Ink, Pen};
use super::sheet::{GUTTER, SMALL_TEXT, Sheet};
use busyflag_chips::Nanos;

const BAR: f32 = 4.0;

/// Bars are counted again only when the run or the width has changed.
#[derive(Default)]
pub struct Overview {
    counted_for: Option<(Nanos, u64, f32)>,
    /// For each bar, how many edges it has and whether an error is among them.
    bars: Vec<(u64, bool)>,
}

/// The instant at `x` in the strip.
pub fn time_at(sheet: &Sheet, x: f32) -> Nanos {
    let (start, end) = (sheet.trace.start(), sheet.trace.end());
    let share = f64::from((x - GUTTER) / (sheet.width - GUTTER)).clamp(0.0, 1.0);
    start + Nanos(((end - start).0 as f64 * share) as u64)
}

fn x_of(sheet: &Sheet, time: Nanos) -> f32 {
    let (start, end) = (sheet.trace.start(), sheet.trace.end());
    GUTTER
        + ((time - start).0 as f64 / (end - start).0.max(1) as f64).min(1.0) as f32
            * (sheet.width - GUTTER - 1.0)
}

impl Overview {
    pub fn draw(&mut self, sheet: &Sheet, cursor: Nanos, pen: &mut Pen) {
        if sheet.top == 0.0 {
            return;
        }
        self.count(sheet);
        let (trace, bottom) = (sheet.trace, sheet.top - 1.0);
        pen.area([0.0, sheet.width], [0.0, sheet.top], 0.06, Ink::Muted);
        if sheet.top > SMALL_TEXT {
            let length = (trace.end() - trace.start()).to_string();
            pen.text(length, [GUTTER - 7.0, sheet.top / 2.0], Anchor::End, SMALL_TEXT, Ink::Muted);
        }
        let most = self.bars.iter().map(|bar| bar.0).max().unwrap_or(0).max(1) as f32;
        for (bar, &(edges, failed)) in self.bars.iter().enumerate() {
            let x = GUTTER + bar as f32 * BAR;
            if failed {
                pen.area([x, x + BAR - 1.0], [1.0, bottom], 1.0, Ink::Bad);
            } else if edges > 0 {
                pen.area(
                    [x, x + BAR],
                    [bottom - 2.0 - (bottom - 4.0) * (edges as f32 / most).sqrt(), bottom],
                    0.5,
                    Ink::Muted,
                );
            }
        }
        pen.line([[0.0, bottom], [sheet.width, bottom]], Ink::Rule);
        pen.next_layer();
        let [left, right] = [GUTTER, sheet.width].map(|x| x_of(sheet, sheet.time_at(x)));
        let [left, right] =
            [left.min(left.midpoint(right) - 2.0), right.max(left.midpoint(right) + 2.0)];
        pen.area([left, right], [0.0, bottom], 0.2, Ink::Host);
        pen.line(
            [[left, 0.0], [right, 0.0], [right, bottom], [left, bottom], [left, 0.0]],
            Ink::Host,
        );
        let x = x_of(sheet, cursor);
        pen.line([[x, 0.0], [x, bottom]], Ink::Cursor);
    }

    fn count(&mut self, sheet: &Sheet) {
        let trace = sheet.trace;
        let key = (trace.end(), trace.edges().end, sheet.width);
        if self.counted_for.replace(key) == Some(key) {
            return;
        }
        let mut before = (trace.edges().start, trace.incidents().start);
        let bar = |bar: usize| {
            let end = time_at(sheet, GUTTER + bar as f32 * BAR);
            let after = (trace.edge_at(end), trace.incident_from(end + Nanos(1)));
            let (edge, incident) = std::mem::replace(&mut before, after);
            (after.0 - edge, after.1 > incident)
        };
        self.bars = (1..=((sheet.width - GUTTER) / BAR).ceil() as usize).map(bar).collect();
    }
}
