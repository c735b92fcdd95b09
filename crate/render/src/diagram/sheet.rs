//! The diagram's geometry: where each row lies, and where each instant is.

use super::folds::Folds;
use super::layout::{LANE, Layout, Place, RULER_HEIGHT, Stack};
use super::rows::{Row, data_lines};
use busyflag_chips::{Config, Nanos};
use busyflag_sim::Trace;

/// The size of most text.
pub const TEXT: f32 = 11.0;
/// The size of scales and dimensions.
pub const SMALL_TEXT: f32 = 10.0;
/// The width of the rows' names.
pub const GUTTER: f32 = 62.0;

/// One view of a trace, laid out.
pub struct Sheet<'a> {
    pub trace: &'a Trace,
    pub folds: &'a Folds,
    /// The positions (see [`Folds`]) at the left and right ends.
    pub from: f64,
    pub to: f64,
    pub width: f32,
    pub height: f32,
    /// Where the ruler starts.
    pub top: f32,
    /// The instant that the ruler counts from.
    pub origin: Nanos,
    pub rows: Vec<Row>,
    pub layout: Layout,
}

impl Sheet<'_> {
    pub fn config(&self) -> &Config {
        self.trace.config()
    }

    /// Nanoseconds of position in one pixel.
    pub fn grain(&self) -> f64 {
        (self.to - self.from) / f64::from((self.width - GUTTER).max(1.0))
    }

    /// Where a position is. What lies far outside the view is brought to just outside it.
    pub fn x_of_position(&self, position: f64) -> f32 {
        (f64::from(GUTTER) + (position - self.from) / self.grain())
            .clamp(-20.0, f64::from(self.width) + 20.0) as f32
    }

    pub fn x(&self, time: Nanos) -> f32 {
        self.x_of_position(self.folds.position(time.0 as f64))
    }

    pub fn position_at(&self, x: f32) -> f64 {
        self.from + f64::from(x - GUTTER) * self.grain()
    }

    /// The last whole nanosecond that is not to the right of `x`.
    pub fn time_at(&self, x: f32) -> Nanos {
        Nanos(self.folds.time(self.position_at(x)) as u64)
    }

    pub fn shows(&self, x: f32) -> bool {
        (GUTTER..=self.width).contains(&x)
    }

    /// Where the ruler ends and the rows begin.
    pub fn rows_top(&self) -> f32 {
        self.top + RULER_HEIGHT
    }

    /// Whether the ruler has a lane under it, for the notes on folded gaps and on a cut.
    pub fn has_notes(&self) -> bool {
        !self.folds.is_empty() || (self.trace.was_cut() && self.x(self.trace.start()) > GUTTER)
    }

    /// Where the first row may begin.
    pub fn notes_bottom(&self) -> f32 {
        self.rows_top() + if self.has_notes() { LANE } else { 0.0 }
    }

    /// The rows, with as many lanes each as `lanes` names them.
    pub fn stack(&self, lanes: &[Row]) -> Stack {
        let count = |row: &Row| lanes.iter().filter(|other| *other == row).count();
        Stack(self.rows.iter().map(|row| (*row, count(row))).collect())
    }

    pub fn lay_out(&mut self, lanes: &[Row], scroll: f32) {
        self.layout = self.stack(lanes).lay_out([self.notes_bottom(), self.height], scroll);
    }

    /// The rows that are in sight, if only in part.
    pub fn placed(&self) -> impl Iterator<Item = (Row, Place)> {
        let rows = self.rows.iter().zip(&self.layout.places);
        rows.filter_map(|(&row, place)| Some((row, place.filter(|p| p.band[0] < self.height)?)))
    }

    pub fn place(&self, row: Row) -> Option<Place> {
        self.placed().find(|placed| placed.0 == row).map(|placed| placed.1)
    }

    pub fn row_at(&self, y: f32) -> Option<Row> {
        let holds = |(_, place): &(Row, Place)| (place.band[0] - 2.0..place.bottom).contains(&y);
        self.placed().filter(holds).last().map(|placed| placed.0)
    }

    /// The first row that shows one of these lines.
    pub fn row_of(&self, lines: u16) -> Option<Row> {
        let single = |row: &Row| matches!(row, Row::Pin(pin) if pin.line().mask() & lines != 0);
        let bus = |row: &Row| *row == Row::Bus && data_lines(self.config()) & lines != 0;
        self.rows.iter().copied().find(|row| single(row) || bus(row))
    }
}
