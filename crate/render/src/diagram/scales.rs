//! What surrounds the rows: the ruler and grid, folded gaps, the rows' names and the cursors.

use super::drawing::{Anchor, Ink, Paint, Pen, text_width};
use super::rows::{Row, Stream};
use super::sheet::{GUTTER, SMALL_TEXT, Sheet, TEXT};
use busyflag_chips::Nanos;

/// The least room for a tick's label.
const TICK_SPACING: f32 = 92.0;
/// Folded gaps are marked while there is this much room for each, and one this wide is kept free of ticks.
const GAP_WIDTH: f64 = 6.0;

/// The background: a ruler with a grid line from each tick, and the folded gaps.
pub fn draw_grid(sheet: &Sheet, pen: &mut Pen) {
    let (top, bottom) = (sheet.top, sheet.rows_top());
    pen.line([[0.0, bottom], [sheet.width, bottom]], Ink::Rule);
    let step = round_step(sheet.grain() * f64::from(TICK_SPACING));
    let origin = sheet.origin;
    let steps_to = |time: Nanos| (time - origin).0 / step;
    let tick_at = |steps: u64| origin + Nanos(steps.saturating_mul(step));
    let mut tick = tick_at(steps_to(sheet.time_at(GUTTER)));
    while sheet.x(tick) < sheet.width && tick != Nanos::NEVER {
        let x = sheet.x(tick);
        if let Some(end) = sheet
            .folds
            .end_of_gap_at(tick.0 as f64)
            .filter(|_| sheet.folds.shown >= GAP_WIDTH * sheet.grain())
        {
            tick = tick_at(steps_to(tick.max(Nanos(end as u64) - Nanos(1))).saturating_add(1));
            continue;
        }
        if x >= GUTTER {
            pen.line([[x, top + 3.0], [x, sheet.height]], Ink::Rule);
            let label = match tick - origin {
                since if since == tick || since == Nanos::ZERO => format!("{tick:#}"),
                since => format!("+{since:#}"),
            };
            if x + text_width(&label, SMALL_TEXT) + 4.0 < sheet.width {
                pen.text(label, [x + 4.0, top + 7.0], Anchor::Start, SMALL_TEXT, Ink::Muted);
            }
        }
        let fifths = (1..5)
            .filter(|_| sheet.folds.is_empty() && step >= 5)
            .map(|fifth| sheet.x(tick + Nanos(step / 5 * fifth)));
        fifths.for_each(|x| pen.line([[x, bottom - 3.0], [x, bottom]], Ink::Rule));
        // Folds bring round times closer than their labels allow.
        let clear =
            if x < GUTTER { sheet.time_at(GUTTER) } else { sheet.time_at(x + TICK_SPACING - 1.0) };
        tick = tick_at(steps_to(clear.max(tick)).saturating_add(1));
    }
    draw_gaps(sheet, pen);
}

/// The next of 1, 2, 5, 10, 20… that is at least `least`.
fn round_step(least: f64) -> u64 {
    let steps = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    steps.into_iter().find(|&step| step as f64 >= least).unwrap_or(u64::MAX)
}

fn draw_gaps(sheet: &Sheet, pen: &mut Pen) {
    let folds = sheet.folds;
    let gaps = folds.between(sheet.from, sheet.to);
    if gaps.len() as f64 * GAP_WIDTH > f64::from(sheet.width) {
        return;
    }
    let y = sheet.rows_top() + 6.5;
    for gap in gaps {
        let [left, right] = [gap.position, gap.position + folds.shown]
            .map(|position| sheet.x_of_position(position));
        pen.area(
            [left + 1.0, right.max(left + 3.0)],
            [sheet.rows_top(), sheet.height],
            0.08,
            Ink::Muted,
        );
        let (middle, label) = (
            left.max(GUTTER).midpoint(right.min(sheet.width)),
            format!("≈{}", Nanos((gap.to - gap.from) as u64)),
        );
        let label = if text_width(&label, SMALL_TEXT) < right - left + 4.0 {
            label
        } else {
            "≈".to_owned()
        };
        pen.text(label, [middle, y], Anchor::Middle, SMALL_TEXT, Ink::Muted);
    }
}

/// Shades the time that the trace does not hold.
pub fn draw_ends(sheet: &Sheet, pen: &mut Pen) {
    let (trace, band) = (sheet.trace, [sheet.rows_top(), sheet.height]);
    let (start, end) = (sheet.x(trace.start()), sheet.x(trace.end()));
    let y = sheet.layout.pinned_bottom.midpoint(band[1]);
    if trace.was_cut() && start > GUTTER {
        pen.area([GUTTER, start], band, 0.12, Ink::Busy);
        pen.path([[start, band[0]], [start, band[1]]], Paint::Dashes, Ink::Busy);
        pen.text(
            "Older edges were dropped",
            [start + 4.0, band[0] + 6.5],
            Anchor::Start,
            SMALL_TEXT,
            Ink::Text,
        );
    }
    if end < sheet.width {
        pen.area([end, sheet.width], band, 0.06, Ink::Muted);
        let label = format!("The run has reached {}", trace.end());
        if sheet.width - end.max(GUTTER) > text_width(&label, TEXT) + 20.0 {
            pen.text(
                label,
                [end.max(GUTTER).midpoint(sheet.width), y],
                Anchor::Middle,
                TEXT,
                Ink::Muted,
            );
        }
    }
}

/// The rows' names, over whatever has strayed to their left.
pub fn draw_names(sheet: &Sheet, pen: &mut Pen) {
    pen.area([0.0, GUTTER], [sheet.top, sheet.height], 1.0, Ink::Paper);
    pen.line([[GUTTER - 1.0, sheet.top], [GUTTER - 1.0, sheet.height]], Ink::Rule);
    pen.line([[0.0, sheet.rows_top()], [GUTTER, sheet.rows_top()]], Ink::Rule);
    for (row, place) in sheet.placed() {
        let is_minor = matches!(row, Row::Transfers(Stream::Status) | Row::Steady);
        let ink = if is_minor { Ink::Muted } else { Ink::Text };
        pen.text(row.name(sheet.config()), [GUTTER - 7.0, place.middle()], Anchor::End, TEXT, ink);
    }
}

pub fn draw_time_cursor(sheet: &Sheet, time: Nanos, pen: &mut Pen) {
    let (x, y) = (sheet.x(time), sheet.rows_top());
    if sheet.shows(x) {
        pen.line([[x, y - 4.0], [x, sheet.height]], Ink::Cursor);
        let handle = [
            [x - 4.0, y - 5.0],
            [x + 5.0, y - 5.0],
            [x + 5.0, y - 1.0],
            [x + 0.5, y + 4.0],
            [x - 4.0, y - 1.0],
        ];
        pen.path(handle, Paint::Fill(1.0), Ink::Cursor);
    }
}

/// The two measuring cursors, with the time between them.
pub fn draw_marks(sheet: &Sheet, marks: [Nanos; 2], pen: &mut Pen) {
    let xs = marks.map(|time| sheet.x(time));
    let (top, bottom) = (sheet.top + 1.0, sheet.rows_top() - 3.0);
    let [left, right] = [xs[0].min(xs[1]).max(GUTTER), xs[0].max(xs[1]).min(sheet.width)];
    if left > right {
        return;
    }
    let label = format!("{:#}", Nanos(marks[0].0.abs_diff(marks[1].0)));
    let width = text_width(&label, TEXT) + 10.0;
    let label_left = match () {
        () if right - left > width => left.midpoint(right) - width / 2.0,
        () if right + 14.0 + width < sheet.width => right + 14.0,
        () => left - 14.0 - width,
    };
    pen.area([left.min(label_left), right.max(label_left + width)], [top, bottom], 1.0, Ink::Paper);
    pen.area([left, right], [top, sheet.height], 0.07, Ink::Host);
    pen.text(label, [label_left + 5.0, top.midpoint(bottom)], Anchor::Start, TEXT, Ink::Text);
    for (mark, name) in
        ["A", "B"].into_iter().enumerate().filter(|&(mark, _)| sheet.shows(xs[mark]))
    {
        let x = xs[mark];
        let flag =
            if (x, mark) < (xs[1 - mark], 1 - mark) { [x - 12.0, x + 1.0] } else { [x, x + 13.0] };
        pen.path([[x, bottom], [x, sheet.height]], Paint::Dashes, Ink::Text);
        pen.area(flag, [top, bottom], 1.0, Ink::Text);
        pen.text(
            name,
            [flag[0].midpoint(flag[1]), top.midpoint(bottom)],
            Anchor::Middle,
            SMALL_TEXT,
            Ink::Paper,
        );
    }
}
