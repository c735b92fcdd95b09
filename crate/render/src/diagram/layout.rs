//! How the rows share the diagram's height.
//!
//! Rows close up as the box gets shorter. When they no longer fit, the pinned ones stay and the
//! rest scroll beneath them, a whole row at a time.

use super::rows::{Row, Stream};

pub const RULER_HEIGHT: f32 = 17.0;
/// The height of a lane: a strip under a row that holds dimensions and nothing else.
pub const LANE: f32 = 12.0;
/// The least space between two rows.
const GAP: f32 = 3.0;
/// How much a row may grow beyond its least height, in a tall box and in a figure.
const MOST_GROWTH: u8 = 26;
const NATURAL_GROWTH: u8 = 8;
const TALLEST_BAND: f32 = 19.0;

/// Where a row lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// The top and the bottom of its waveform.
    pub band: [f32; 2],
    /// Where the next row begins.
    pub bottom: f32,
}

impl Place {
    pub fn middle(self) -> f32 {
        self.band[0].midpoint(self.band[1])
    }

    /// The middle of one of its lanes.
    pub fn lane(self, lane: usize) -> f32 {
        self.band[1] + 1.0 + (lane as f32 + 0.5) * LANE
    }
}

/// Rows, each with the number of lanes that it needs.
pub struct Stack(pub Vec<(Row, usize)>);

/// A [`Stack`] in a box.
#[derive(Default)]
pub struct Layout {
    /// One for each row; `None` if it has scrolled away.
    pub places: Vec<Option<Place>>,
    /// Where the pinned rows end.
    pub pinned_bottom: f32,
    /// How much taller than the box the rows are.
    pub overflow: f32,
}

/// The overview gives way to the rows in a short box.
pub fn overview_height(box_height: f32) -> f32 {
    match box_height {
        ..90.0 => 0.0,
        ..200.0 => 8.0,
        _ => 16.0,
    }
}

impl Stack {
    /// The height of the rows at a comfortable spacing.
    pub fn natural_height(&self) -> f32 {
        self.height(NATURAL_GROWTH)
    }

    /// The height of the rows at the spacing of a printed figure.
    pub fn figure_height(&self) -> f32 {
        self.height(MOST_GROWTH - 6)
    }

    /// Lays the rows out from `top` to `bottom`, with `scroll` pixels of them scrolled away.
    pub fn lay_out(&self, [top, bottom]: [f32; 2], scroll: f32) -> Layout {
        let room = bottom - top;
        let growth = (0..=MOST_GROWTH).rfind(|&growth| self.height(growth) <= room).unwrap_or(0);
        let overflow = (self.height(growth) - room).max(0.0);
        let pinned = self.0.iter().filter(|(row, _)| row.is_pinned());
        let pinned_height: f32 = pinned.map(|&(row, lanes)| sizes(row, lanes, growth).1).sum();
        let squeeze = ((room - GAP) / pinned_height).clamp(0.1, 1.0);
        let mut layout = Layout { overflow, ..Layout::default() };
        let (mut y, mut to_skip) = (top + GAP, scroll.min(overflow));
        for &(row, lanes) in &self.0 {
            let (band, pitch) = sizes(row, lanes, growth);
            if !row.is_pinned() && to_skip >= 1.0 {
                to_skip -= pitch;
                layout.places.push(None);
                continue;
            }
            let place = Place { band: [y, y + band * squeeze], bottom: y + pitch * squeeze };
            y = place.bottom;
            if row.is_pinned() {
                layout.pinned_bottom = y;
            }
            layout.places.push(Some(place));
        }
        layout
    }

    fn height(&self, growth: u8) -> f32 {
        GAP + self.0.iter().map(|&(row, lanes)| sizes(row, lanes, growth).1).sum::<f32>()
    }
}

/// The height of a row's waveform, and that with the space beneath it.
fn sizes(row: Row, lanes: usize, growth: u8) -> (f32, f32) {
    let least = match row {
        Row::Pin(_) => 8.0,
        Row::Transfers(Stream::Decoded) => 15.0,
        _ => 11.0,
    };
    let growth = f32::from(growth);
    let band = (least + (growth / 2.0).floor()).min(TALLEST_BAND);
    let gap = GAP + growth - (band - least);
    let gap = if row.is_pinned() { gap.min(7.0) } else { gap };
    (band, band + gap.max(lanes as f32 * LANE + 2.0))
}
