//! What clicks, drags and hovering do.

use super::cycle;
use super::rows::{Row, Stream};
use super::sheet::{GUTTER, Sheet};
use super::transfers::{self, Content};
use super::{Diagram, overview, waves};
use busyflag_chips::{Kind, Nanos, Transfer};
use busyflag_sim::Trace;

/// How near, in pixels, a pointer must be to catch a cursor or an edge, and a click to catch a cycle.
const REACH: f32 = 8.0;

/// Something that can be dragged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    Overview,
    TimeCursor,
    Mark(usize),
    /// A new pair of measuring cursors, the first of which is here.
    NewMarks(Nanos),
}

impl Diagram {
    /// Whether a press here would drag something other than the waveforms.
    pub fn has_handle_at(&mut self, trace: &Trace, x: f32, y: f32) -> bool {
        self.handle_at(trace, x, y).is_some()
    }

    /// A press. While measuring, or with `measuring`, a drag from it lays a new pair of cursors.
    /// Returns whether it took hold of something to [`drag`](Self::drag).
    pub fn grab(&mut self, trace: &Trace, x: f32, y: f32, measuring: bool) -> bool {
        self.held = self.handle_at(trace, x, y);
        let starts_marks = match self.held {
            Some(Handle::Overview) => false,
            Some(_) => measuring,
            None => measuring || self.is_measuring,
        };
        if starts_marks {
            self.hold();
            self.held = Some(Handle::NewMarks(snapped(&self.current_sheet(trace), x)));
        }
        self.held.is_some()
    }

    /// Moves what is held to `x`. If that is the time cursor, returns where it should go.
    pub fn drag(&mut self, trace: &Trace, x: f32) -> Option<Nanos> {
        let held = self.held?;
        let sheet = self.current_sheet(trace);
        let (time, length) = (snapped(&sheet, x), sheet.to - sheet.from);
        match held {
            Handle::Overview => {
                let middle = sheet.folds.position(overview::time_at(&sheet, x).0 as f64);
                self.move_to(trace, middle - length / 2.0, length);
            }
            Handle::Mark(mark) => self.marks.as_mut()?[mark] = time,
            Handle::NewMarks(first) => {
                (self.marks, self.is_measuring) = (Some([first, time]), true)
            }
            Handle::TimeCursor => {
                self.hold();
                return Some(time);
            }
        }
        None
    }

    /// Dimensions the bus cycle that was clicked, if any, and returns where the time cursor should go.
    pub fn click(&mut self, trace: &Trace, x: f32, y: f32) -> Option<Nanos> {
        if self.has_handle_at(trace, x, y) {
            self.grab(trace, x, y, false);
            return self.drag(trace, x);
        }
        let sheet = self.current_sheet(trace);
        if sheet.row_at(y) == Some(Row::Steady) {
            self.toggle_every_pin();
            return None;
        }
        let time = sheet.shows(x).then(|| snapped(&sheet, x))?;
        let is_near = |&index: &u64| {
            let transfer = trace.transfer(index);
            (sheet.x(transfer.start) - 2.0 * REACH..sheet.x(transfer.end) + 2.0 * REACH)
                .contains(&x)
        };
        let (chosen, time) = match content_at(&sheet, x, y) {
            Some(Content::One(index)) => (Some(index), trace.transfer(index).end),
            _ => match write_near(&sheet, x, y) {
                Some(index) => (Some(index), trace.transfer(index).end),
                None => (cycle::nearest(trace, time).filter(is_near), time),
            },
        };
        self.set_cycle(trace, chosen);
        self.hold();
        Some(time)
    }

    /// What is at a point, in words.
    pub fn describe(&mut self, trace: &Trace, x: f32, y: f32) -> Option<String> {
        let sheet = self.current_sheet(trace);
        let time = Some(sheet.time_at(x))
            .filter(|time| sheet.shows(x) && (trace.start()..=trace.end()).contains(time))?;
        if (sheet.top..sheet.rows_top()).contains(&y) {
            let index = trace.incident_from(sheet.time_at(x - REACH));
            let incident = trace.incidents().contains(&index).then(|| trace.incident(index))?;
            let is_here = sheet.x(incident.time) <= x + REACH;
            return is_here
                .then(|| format!("Problem “{}” at {:#}", incident.code.name(), incident.time));
        }
        match (sheet.row_at(y)?, content_at(&sheet, x, y)) {
            (Row::Steady, _) => Some("These pins never move. Click to give them rows.".to_owned()),
            (_, Some(Content::One(index))) => Some(trace.label(index)),
            (Row::Transfers(stream), Some(content)) => {
                transfers::labels(trace, stream, &content).into_iter().next().map(|label| label.0)
            }
            (row, _) => {
                waves::describe(trace, row, time).map(|words| format!("{words} at {time:#}"))
            }
        }
    }

    /// Where an instant lies in the row of this name.
    pub fn point_of(&mut self, trace: &Trace, row: &str, time: Nanos) -> Option<[f32; 2]> {
        let sheet = self.current_sheet(trace);
        let (_, place) = sheet.placed().find(|placed| placed.0.name(trace.config()) == row)?;
        Some([sheet.x(time), place.middle()]).filter(|&[x, _]| sheet.shows(x))
    }

    /// Whether dragging measures.
    pub fn is_measuring(&self) -> bool {
        self.is_measuring
    }

    /// Makes dragging measure, or pan again, which takes the measuring cursors away.
    pub fn toggle_measuring(&mut self) {
        (self.is_measuring, self.marks) = (!self.is_measuring, None);
    }

    /// Puts measuring cursor A, or else B, at the time cursor.
    pub fn mark(&mut self, second: bool) {
        self.marks.get_or_insert([self.cursor; 2])[usize::from(second)] = self.cursor;
        self.is_measuring = true;
    }

    fn handle_at(&mut self, trace: &Trace, x: f32, y: f32) -> Option<Handle> {
        let marks = self.marks;
        let sheet = self.current_sheet(trace);
        let reach = if y < sheet.rows_top() { 2.0 * REACH } else { REACH };
        let distances = marks.map(|marks| marks.map(|time| (sheet.x(time) - x).abs()));
        match distances {
            _ if x < GUTTER - REACH => None,
            _ if y < sheet.top => Some(Handle::Overview),
            Some([a, b]) if a.min(b) <= reach => Some(Handle::Mark(usize::from(b <= a))),
            _ => (y < sheet.rows_top()).then_some(Handle::TimeCursor),
        }
    }
}

/// The write that a click among polls was meant for: in the Decoded row the nearest, and elsewhere
/// one that the polls crowd too closely for a click to tell them apart.
fn write_near(sheet: &Sheet, x: f32, y: f32) -> Option<u64> {
    let trace = sheet.trace;
    let poll = cycle::nearest(trace, sheet.time_at(x))?;
    let Transfer { kind, start, end, .. } = trace.transfer(poll);
    let is_decoded = sheet.row_at(y) == Some(Row::Transfers(Stream::Decoded));
    if kind != Kind::Status || !is_decoded && sheet.x(end) - sheet.x(start) > REACH {
        return None;
    }
    let polls = trace.polling_burst(poll).unwrap_or(poll..poll + 1);
    let neighbours = polls.start.checked_sub(1).into_iter().chain([polls.end]);
    let distance = |index: &u64| (sheet.x(trace.transfer(*index).end) - x).abs() as u32;
    let nearest = neighbours.filter(|index| trace.transfers().contains(index)).min_by_key(distance);
    nearest.filter(|index| is_decoded || distance(index) <= REACH as u32)
}

fn content_at(sheet: &Sheet, x: f32, y: f32) -> Option<Content> {
    let Row::Transfers(stream) = sheet.row_at(y)? else { return None };
    transfers::content_at(sheet, stream, x)
}

/// The edge nearest to `x`, if one is within reach; or else the instant there.
fn snapped(sheet: &Sheet, x: f32) -> Nanos {
    let x = x.clamp(GUTTER, sheet.width);
    let (trace, time) = (sheet.trace, sheet.time_at(x));
    let before = trace.edge_at(time);
    let [earlier, later] =
        [before, (before + 1).min(trace.edges().end - 1)].map(|index| trace.edge(index).time);
    let distance = |time| (sheet.x(time) - x).abs();
    let nearest = if distance(later) < distance(earlier) { later } else { earlier };
    if distance(nearest) <= REACH { nearest } else { time.min(trace.end()).max(trace.start()) }
}
