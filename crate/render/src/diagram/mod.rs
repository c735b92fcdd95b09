//! The timing diagram: a view of a [`Trace`] that the user moves, drawn as a list of shapes.

mod arrows;
mod cycle;
mod drawing;
mod folds;
mod layout;
mod live;
mod navigate;
mod opening;
mod overview;
mod pointer;
mod rows;
mod scales;
mod sheet;
mod svg;
mod transfers;
mod waves;

pub use cycle::Cycle;
pub use drawing::{Anchor, Drawing, Ink, Paint, Path, Shape, line_width};

use arrows::Arrow;
use busyflag_chips::{Bus, Kind, Nanos};
use busyflag_sim::Trace;
use drawing::Pen;
use folds::Folds;
use layout::{Layout, overview_height};
use live::{Sweep, Trigger};
use opening::Opening;
use overview::Overview;
use pointer::Handle;
use rows::Row;
use sheet::{GUTTER, Sheet};
use waves::Waves;

/// The narrowest that an exported figure is.
const FIGURE_WIDTH: f32 = 900.0;
/// How much of the waveforms is hidden where the host only polls.
const POLL_VEIL: f32 = 0.68;

/// What the view shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum View {
    /// Whatever is most worth seeing.
    #[default]
    Opening,
    /// The whole run, however it grows.
    Whole,
    /// From one time to another, as the user chose.
    Times([f64; 2]),
    /// The same, to show something that was chosen outside the diagram.
    Revealed([f64; 2]),
    /// Current traffic.
    Triggered(Sweep),
}

/// Whether the view moves on to current traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Motion {
    /// It does, unless the run is a recording or has an error to show.
    #[default]
    Automatic,
    /// It does, because the user asked.
    Live,
    /// The user has taken the view.
    Held,
}

/// How the rows fit their box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fit {
    /// The height that would suit the diagram.
    pub natural_height: f32,
    /// How far the rows can [`scroll`](Diagram::scroll).
    pub overflow: f32,
    /// How far they must scroll for the first broken limit in view to be in sight.
    pub scroll_to_error: f32,
}

/// The state of a timing diagram. Lengths are CSS pixels. Its methods take the trace each time;
/// call [`restart`](Self::restart) when that is a new one.
#[derive(Default)]
pub struct Diagram {
    size: [f32; 2],
    view: View,
    motion: Motion,
    trigger: Trigger,
    scroll: f32,
    /// A row for each lane of dimensions under it. Lanes are kept once made, so that the rows hold
    /// still while the view moves.
    lanes: Vec<Row>,
    fit: Fit,
    /// The module and the bus that the view was chosen for.
    subject: Option<(&'static str, Bus)>,
    cursor: Nanos,
    is_folding: bool,
    shows_every_pin: bool,
    is_measuring: bool,
    marks: Option<[Nanos; 2]>,
    cycle: Option<Cycle>,
    held: Option<Handle>,
    folds: Folds,
    opening: Opening,
    overview: Overview,
}

impl Diagram {
    /// Sets the size of the drawing.
    pub fn resize(&mut self, width: f32, height: f32) {
        self.size = [width.max(2.0 * GUTTER), height];
    }

    /// Scrolls the rows that are not pinned, to `offset` from their top.
    pub fn scroll(&mut self, offset: f32) {
        self.scroll = offset;
    }

    /// Forgets the last run. The user's view and cursors stay, so that an edit can be compared with what was there before.
    pub fn restart(&mut self) {
        (self.cycle, self.folds, self.opening, self.overview) = Default::default();
        self.lanes.clear();
        self.trigger.restart();
        match self.view {
            View::Triggered(_) => (self.view, self.motion) = (View::Opening, Motion::Automatic),
            View::Revealed(_) => self.motion = Motion::Automatic,
            _ => {}
        }
    }

    /// Draws the view, with the time cursor at `cursor`, for a screen with `density` device pixels to a CSS pixel.
    pub fn draw(&mut self, trace: &Trace, cursor: Nanos, density: f32) -> Drawing {
        self.cursor = cursor;
        self.keep_up(trace);
        let span = self.span(trace);
        let arrows = arrows::plan(&self.sheet(trace, span), self.cycle.as_ref());
        add_lanes(&mut self.lanes, &arrows);
        let (mut pen, mut overview) = (Pen::new(density), std::mem::take(&mut self.overview));
        let sheet = self.sheet(trace, span);
        self.draw_rows(&sheet, &mut pen);
        self.marks.into_iter().for_each(|marks| scales::draw_marks(&sheet, marks, &mut pen));
        pen.next_layer();
        scales::draw_time_cursor(&sheet, cursor, &mut pen);
        pen.next_layer();
        draw_over_rows(&sheet, &arrows, &mut pen);
        overview.draw(&sheet, cursor, &mut pen);
        (self.fit, self.overview) = (self.measure_fit(&sheet, &arrows), overview);
        pen.finish(self.size[0], self.size[1])
    }

    /// The [`selection`](Self::selection) as a figure for a document: no overview and no cursors.
    pub fn figure(&mut self, trace: &Trace, density: f32) -> Drawing {
        let view = self.span(trace);
        let span =
            self.marked_span().map_or(view, |times| navigate::padded(self.positions(times), 0.03));
        let width = self.size[0].max(FIGURE_WIDTH).round();
        let mut sheet = Sheet { width, top: 0.0, ..self.sheet(trace, span) };
        let (arrows, mut lanes) = (arrows::plan(&sheet, self.cycle.as_ref()), Vec::new());
        add_lanes(&mut lanes, &arrows);
        sheet.height = sheet.notes_bottom() + sheet.stack(&lanes).figure_height();
        sheet.lay_out(&lanes, 0.0);
        let mut pen = Pen::new(density);
        self.draw_rows(&sheet, &mut pen);
        draw_over_rows(&sheet, &arrows, &mut pen);
        pen.finish(width, sheet.height)
    }

    /// The time between the two measuring cursors, or else the part of the run that is in view.
    pub fn selection(&mut self, trace: &Trace) -> [Nanos; 2] {
        let view = self.view(trace).map(|time| Nanos(time.round() as u64));
        self.marked_span()
            .unwrap_or(view)
            .map(|time| time.clamp(trace.start(), trace.end().max(trace.start())))
    }

    /// How the rows fitted when they were last drawn.
    pub fn row_fit(&self) -> Fit {
        self.fit
    }

    /// Whether the data lines, and the pins that never move, have rows of their own.
    pub fn shows_every_pin(&self) -> bool {
        self.shows_every_pin
    }

    /// Gives every pin a row, or folds them away again.
    pub fn toggle_every_pin(&mut self) {
        self.shows_every_pin ^= true;
    }

    /// The time between the two measuring cursors.
    pub fn measured(&self) -> Option<Nanos> {
        self.marks.map(|[a, b]| Nanos(a.0.abs_diff(b.0)))
    }

    /// The bus cycle that is dimensioned.
    pub fn cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()
    }

    /// Dimensions the bus cycle at `time`, or the nearest one.
    pub fn choose(&mut self, trace: &Trace, time: Nanos) {
        self.catch_up(trace);
        self.set_cycle(trace, cycle::nearest(trace, time));
    }

    /// Takes away the measuring cursors and the dimensions.
    pub fn clear(&mut self) {
        (self.marks, self.is_measuring, self.cycle) = (None, false, None);
        self.lanes.clear();
    }

    fn set_cycle(&mut self, trace: &Trace, index: Option<u64>) {
        self.cycle = index.map(|index| Cycle::new(trace, index));
        self.lanes.clear();
    }

    fn marked_span(&self) -> Option<[Nanos; 2]> {
        self.marks.filter(|[a, b]| a != b).map(|[a, b]| [a.min(b), a.max(b)])
    }

    /// Brings what is kept about the trace up to date with it.
    fn catch_up(&mut self, trace: &Trace) {
        let subject = (trace.config().model.name, trace.config().bus);
        if self.subject.replace(subject).is_some_and(|before| before != subject) {
            (self.view, self.motion, self.trigger, self.marks) = Default::default();
        }
        if self.is_folding {
            self.folds.catch_up(trace);
        }
        self.cycle.take_if(|cycle| !trace.transfers().contains(&cycle.index));
        if let Some(cycle) = self
            .cycle
            .as_mut()
            .filter(|cycle| cycle.provisional.is_some_and(|edges| edges != trace.edges().end))
        {
            *cycle = Cycle::new(trace, cycle.index);
        }
    }

    fn sheet<'a>(&'a self, trace: &'a Trace, [from, to]: [f64; 2]) -> Sheet<'a> {
        let [width, height] = self.size;
        let mut sheet = Sheet {
            trace,
            folds: &self.folds,
            from,
            to,
            width,
            height,
            top: overview_height(height),
            origin: if let View::Triggered(sweep) = self.view { sweep.origin } else { Nanos::ZERO },
            rows: Row::all(trace, self.shows_every_pin),
            layout: Layout::default(),
        };
        sheet.lay_out(&self.lanes, self.scroll);
        sheet
    }

    fn measure_fit(&self, sheet: &Sheet, arrows: &[Arrow]) -> Fit {
        let stack = sheet.stack(&self.lanes);
        let unscrolled = stack.lay_out([sheet.notes_bottom(), sheet.height], 0.0);
        let error = arrows.iter().find(|arrow| arrow.is_broken()).and_then(|arrow| {
            unscrolled.places[sheet.rows.iter().position(|&row| row == arrow.row)?]
        });
        let header = overview_height(f32::MAX) + sheet.notes_bottom() - sheet.top;
        Fit {
            natural_height: header + stack.natural_height(),
            overflow: unscrolled.overflow,
            scroll_to_error: error.map_or(0.0, |place| (place.bottom - sheet.height).max(0.0)),
        }
    }

    /// The view as it is laid out now.
    fn current_sheet<'a>(&'a mut self, trace: &'a Trace) -> Sheet<'a> {
        let span = self.span(trace);
        self.sheet(trace, span)
    }

    fn draw_rows(&self, sheet: &Sheet, pen: &mut Pen) {
        scales::draw_grid(sheet, pen);
        if let Some(Cycle { transfer, .. }) = &self.cycle {
            let [left, right] = [sheet.x(transfer.start), sheet.x(transfer.end)];
            pen.area(
                [left.min(right - 2.0), right + 1.0],
                [sheet.rows_top(), sheet.height],
                0.06,
                Ink::Host,
            );
        }
        scales::draw_ends(sheet, pen);
        pen.next_layer();
        let waves = Waves::new(sheet);
        for (row, place) in sheet.placed() {
            waves.draw(sheet, row, place, pen);
        }
        pen.next_layer();
        self.fade_polls(sheet, pen);
        pen.next_layer();
        for (row, place) in sheet.placed() {
            if let Row::Transfers(stream) = row {
                transfers::draw(sheet, place, stream, pen);
            }
        }
        arrows::draw_error_marks(sheet, pen);
        pen.next_layer();
    }

    /// Veils the wires during status reads, so that writes stand out; but not while a read is being studied.
    fn fade_polls(&self, sheet: &Sheet, pen: &mut Pen) {
        if self.cycle.as_ref().is_some_and(|cycle| cycle.transfer.kind == Kind::Status) {
            return;
        }
        let polls = transfers::polls(sheet);
        for (_, place) in sheet.placed().filter(|(row, _)| matches!(row, Row::Pin(_) | Row::Bus)) {
            let band = [place.band[0] - 1.0, place.band[1] + 2.0];
            polls.iter().for_each(|&poll| pen.area(poll, band, POLL_VEIL, Ink::Paper));
        }
    }
}

fn draw_over_rows(sheet: &Sheet, arrows: &[Arrow], pen: &mut Pen) {
    arrows::draw(sheet, arrows, pen);
    pen.next_layer();
    scales::draw_names(sheet, pen);
    pen.next_layer();
}

/// Adds to `lanes` until there is one for each of these arrows.
fn add_lanes(lanes: &mut Vec<Row>, arrows: &[Arrow]) {
    for arrow in arrows {
        while lanes.iter().filter(|&&row| row == arrow.row).count() <= arrow.lane {
            lanes.push(arrow.row);
        }
    }
}
