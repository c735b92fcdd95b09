//! Dimension arrows, as in a datasheet's figure, and the marks of errors.
//!
//! Arrows and their labels lie in lanes under the row that they measure, so they never cover a
//! waveform. [`plan`] finds them room, and the rows then make way for the lanes that it used.

use super::cycle::{Cycle, Dimension};
use super::drawing::{Ink, Paint, Pen, text_width};
use super::rows::Row;
use super::sheet::{GUTTER, SMALL_TEXT, Sheet};
use busyflag_chips::{Bus, Line, Nanos};
use std::ops::Range;

const HEAD: f32 = 5.0;
/// A cycle narrower than this has no room for arrows, so its labels line up beside it.
const READABLE_CYCLE: f32 = 24.0;
/// Errors closer than this share one mark.
const MARK_SPACING: f32 = 7.0;
/// How many errors of one mark get an arrow.
const ARROWS_PER_MARK: u64 = 4;
/// How many lanes a row may have for a chosen cycle, and for errors that nobody chose.
const CHOSEN_LANES: usize = 8;
const ERROR_LANES: usize = 2;
/// The space between a label and what it is beside.
const SPACE: f32 = 4.0;

/// A dimension that has been found room.
pub struct Arrow {
    dimension: Dimension,
    pub row: Row,
    pub lane: usize,
    form: Form,
    label_left: f32,
    /// What it takes of its lane.
    extent: [f32; 2],
}

#[derive(Clone, Copy)]
enum Form {
    /// From one edge to another.
    Between([f32; 2]),
    /// Beside a cycle that is too narrow to see into.
    Beside([f32; 2]),
}

impl Arrow {
    pub fn is_broken(&self) -> bool {
        self.dimension.measurement.breached
    }

    fn ink(&self) -> Ink {
        match (self.is_broken(), self.dimension.is_measured) {
            (true, _) => Ink::Bad,
            (_, true) => Ink::Good,
            _ => Ink::Muted,
        }
    }
}

/// Finds room for every dimension of the chosen cycle, and for the broken limits in view.
pub fn plan(sheet: &Sheet, chosen: Option<&Cycle>) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    let between = |dimension: &Dimension| {
        Form::Between([dimension.measurement.from, dimension.measurement.to].map(|t| sheet.x(t)))
    };
    if let Some(cycle) = chosen {
        let ends = [cycle.transfer.start, cycle.transfer.end].map(|time| sheet.x(time));
        let is_readable = ends[1] - ends[0] >= READABLE_CYCLE;
        for dimension in &cycle.dimensions {
            let form = if is_readable { between(dimension) } else { Form::Beside(ends) };
            arrows.extend(find_room(sheet, &arrows, *dimension, form, CHOSEN_LANES));
        }
    }
    for errors in error_marks(sheet) {
        let errors = errors.take(ARROWS_PER_MARK as usize);
        let breaches = errors.filter_map(|index| sheet.trace.incident(index).breach);
        for dimension in breaches.filter_map(|breach| Dimension::new(sheet.config(), breach)) {
            let x = sheet.x(dimension.measurement.to);
            let repeats = |arrow: &Arrow| {
                let [left, right] = arrow.extent;
                arrow.dimension == dimension
                    || arrow.dimension.limit == dimension.limit && (left..=right).contains(&x)
            };
            if !arrows.iter().any(repeats) {
                let form = between(&dimension);
                arrows.extend(find_room(sheet, &arrows, dimension, form, ERROR_LANES));
            }
        }
    }
    arrows
}

/// The errors in view, grouped by the mark that they share.
fn error_marks(sheet: &Sheet) -> impl Iterator<Item = Range<u64>> {
    let trace = sheet.trace;
    // A breach can end beyond the view and still reach into it.
    let end = (trace.incident_from(sheet.time_at(sheet.width)) + ARROWS_PER_MARK)
        .min(trace.incidents().end);
    let mark_from = move |first: u64| {
        let time = (first < end).then(|| trace.incident(first).time)?;
        let reach = sheet.time_at(sheet.x(time) + MARK_SPACING).max(time);
        Some(first..trace.incident_from(reach + Nanos(1)).clamp(first + 1, end))
    };
    let first = mark_from(trace.incident_from(sheet.time_at(GUTTER)));
    std::iter::successors(first, move |mark| mark_from(mark.end))
}

/// The first place, in the first of `lanes` lanes, that none of `others` has taken.
fn find_room(
    sheet: &Sheet,
    others: &[Arrow],
    dimension: Dimension,
    form: Form,
    lanes: usize,
) -> Option<Arrow> {
    let (Form::Between(ends) | Form::Beside(ends)) = form;
    if ends[1] < GUTTER || ends[0] > sheet.width {
        return None;
    }
    let first_wire = || sheet.rows.iter().copied().find(|row| !row.is_pinned());
    let row = sheet.row_of(dimension.measurement.lines).or_else(first_wire)?;
    let width = text_width(&dimension.label(), SMALL_TEXT);
    (0..lanes).find_map(|lane| {
        let taken = others.iter().filter(|other| (other.row, other.lane) == (row, lane));
        let taken: Vec<_> = taken.map(|other| other.extent).collect();
        let (places, arrow) = match form {
            Form::Between(_) => {
                let arrow = [ends[0] - outside(ends), ends[1] + outside(ends)];
                (places_by_arrow(ends, width, sheet.width), arrow)
            }
            Form::Beside(_) => (places_beside(ends, width, &taken), [f32::MAX, f32::MIN]),
        };
        // On a narrow screen the last resort is over the arrow's own line.
        let forced = (sheet.width - width - 2.0).min(ends[0]).max(GUTTER + 2.0);
        let fits = |left: &f32| *left >= GUTTER + 2.0 && left + width <= sheet.width;
        let places: Vec<_> = places.into_iter().filter(fits).collect();
        let places = if places.is_empty() { vec![forced] } else { places };
        places.into_iter().find_map(|label_left| {
            let extent = [label_left.min(arrow[0]), (label_left + width).max(arrow[1])];
            let is_clear =
                |&[from, to]: &[f32; 2]| to <= extent[0] + 1.0 || from >= extent[1] - 1.0;
            let arrow = Arrow { dimension, row, lane, form, label_left, extent };
            taken.iter().all(is_clear).then_some(arrow)
        })
    })
}

pub fn draw_error_marks(sheet: &Sheet, pen: &mut Pen) {
    for errors in error_marks(sheet) {
        let (x, y) = (sheet.x(sheet.trace.incident(errors.start).time), sheet.rows_top());
        let mark = [[x - 3.5, y - 5.0], [x + 4.5, y - 5.0], [x + 0.5, y + 1.0]];
        pen.path(mark, Paint::Fill(1.0), Ink::Bad);
    }
}

/// Draws the arrows, and in a layer over them their labels.
pub fn draw(sheet: &Sheet, arrows: &[Arrow], pen: &mut Pen) {
    let placed = || {
        arrows.iter().filter_map(|arrow| Some((arrow, sheet.place(arrow.row)?.lane(arrow.lane))))
    };
    for (arrow, y) in placed() {
        match arrow.form {
            Form::Between(ends) => {
                draw_extensions(sheet, ends, arrow.row, y, arrow.ink(), pen);
                draw_arrow(ends, y, arrow.ink(), pen);
            }
            // Only the labels next to the cycle point at it.
            Form::Beside([left, right]) => {
                let (gap, ink) = (HEAD + 2.0 * SPACE + 1.0, arrow.ink());
                if (0.0..gap).contains(&(arrow.extent[0] - right)) {
                    draw_head(right + SPACE, HEAD, y, ink, pen);
                } else if (0.0..gap).contains(&(left - arrow.extent[1])) {
                    draw_head(left - SPACE, -HEAD, y, ink, pen);
                }
            }
        }
    }
    pen.next_layer();
    for (arrow, y) in placed() {
        pen.label(arrow.dimension.label(), [arrow.label_left, y + 0.5], SMALL_TEXT, arrow.ink());
    }
}

/// How far an arrow reaches beyond its ends: a short one has its heads outside, pointing in.
fn outside([left, right]: [f32; 2]) -> f32 {
    if right - left < 2.0 * HEAD + 3.0 { HEAD + 4.0 } else { 0.0 }
}

/// Where a label can start: inside its arrow, after it, or before it.
fn places_by_arrow(ends: [f32; 2], width: f32, right_edge: f32) -> Vec<f32> {
    let [left, right] = [ends[0].max(GUTTER), ends[1].min(right_edge)];
    let inside =
        (right - left > width + 2.0 * HEAD + 10.0).then(|| left.midpoint(right) - width / 2.0);
    let beside = [ends[1] + outside(ends) + SPACE, ends[0] - outside(ends) - SPACE - width];
    inside.into_iter().chain(beside).collect()
}

/// Where a label can start beside a narrow cycle: after the labels that are there, or before them.
fn places_beside(ends: [f32; 2], width: f32, taken: &[[f32; 2]]) -> Vec<f32> {
    let margin = HEAD + 2.0 * SPACE;
    let [left, right] = taken.iter().fold(ends, |[left, right], extent| {
        [left.min(extent[0] - SPACE), right.max(extent[1] + SPACE)]
    });
    vec![right + margin, left - margin - width]
}

/// The lines from an arrow's ends to the edges that it measures, which are on its own row and the strobe's.
fn draw_extensions(sheet: &Sheet, ends: [f32; 2], row: Row, y: f32, ink: Ink, pen: &mut Pen) {
    let config = sheet.config();
    let is_serial =
        matches!(row, Row::Pin(pin) if matches!(pin.line(), Line::CLOCK | Line::SERIAL));
    let strobe = match config.bus {
        Bus::I2c if config.has_backpack() && !is_serial => Line::ENABLE,
        _ if config.data_lines() == 0 => Line::CLOCK,
        Bus::Intel => Line::WRITE,
        _ => Line::ENABLE,
    };
    let rows = [Some(row), sheet.row_of(strobe.mask())];
    let heights = rows.into_iter().filter_map(|row| Some(sheet.place(row?)?.middle()));
    let (top, bottom) =
        heights.fold((y - 4.0, y + 4.0), |(top, bottom), y| (top.min(y), bottom.max(y)));
    for x in ends {
        pen.area([x, x + 1.0], [top, bottom], 0.4, if ink == Ink::Bad { ink } else { Ink::Muted });
        pen.line([[x, y - 3.0], [x, y + 4.0]], ink);
    }
}

fn draw_arrow(ends: [f32; 2], y: f32, ink: Ink, pen: &mut Pen) {
    pen.line([[ends[0] - outside(ends), y], [ends[1] + outside(ends), y]], ink);
    let inwards = if outside(ends) > 0.0 { -HEAD } else { HEAD };
    draw_head(ends[0] + 0.5, inwards, y, ink, pen);
    draw_head(ends[1] + 0.5, -inwards, y, ink, pen);
}

/// An arrowhead whose base is `back` to the right of its tip.
fn draw_head(tip: f32, back: f32, y: f32, ink: Ink, pen: &mut Pen) {
    pen.path([[tip, y + 0.5], [tip + back, y - 2.0], [tip + back, y + 3.0]], Paint::Fill(1.0), ink);
}
