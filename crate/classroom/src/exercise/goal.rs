//! What the display must show.

use busyflag_chips::{Frame, catalogue::Cells, rom::Rom};
use std::fmt;

/// The result of a solution, without the solution.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Goal {
    /// The characters, a string a row, as `busyflag run --text` prints them.
    pub text: Option<Vec<String>>,
    /// The dots.
    pub dots: Option<Dots>,
}

/// A picture of dots that are on or off, with character cells packed. It prints as dot art.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dots {
    pub(super) width: usize,
    pub(super) on: Vec<bool>,
}

impl Dots {
    /// Dots across.
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// Dots down.
    pub(crate) fn height(&self) -> usize {
        self.on.len() / self.width
    }

    /// Whether each dot is on, row by row.
    pub fn on(&self) -> &[bool] {
        &self.on
    }

    /// The `(x, y)` of each dot of this picture that `frame` shows otherwise.
    pub(crate) fn differences(&self, frame: &Frame) -> Vec<(usize, usize)> {
        let shows = |x, y| x < frame.width() && y < frame.height() && frame.is_on(x, y);
        let dots = self
            .on
            .iter()
            .enumerate()
            .map(|(index, &on)| (index % self.width, index / self.width, on));
        let differing = dots.filter(|&(x, y, on)| shows(x, y) != on).map(|(x, y, _)| (x, y));
        differing.filter(|&(x, y)| !self.is_in_a_redrawn_glyph(frame, x, y)).collect()
    }

    /// Goals made with version 0.1.0 have our own drawing of some glyphs of the Cyrillic ROM. Such a
    /// cell is matched by the glyph that the ROM has there now, with or without a cursor under both.
    fn is_in_a_redrawn_glyph(&self, frame: &Frame, x: usize, y: usize) -> bool {
        const ROWS: usize = 8;
        let (left, top) = (x - x % Cells::CELL_WIDTH, y - y % ROWS);
        let has_cells =
            frame.duty != 0 && (frame.width(), frame.height()) == (self.width, self.height());
        if !has_cells || top + ROWS > self.height() {
            return false;
        }
        let cell = |is_on: &dyn Fn(usize, usize) -> bool| -> [u8; ROWS] {
            let row = |y| {
                (0..Cells::CELL_WIDTH)
                    .fold(0, |bits, x| bits << 1 | u8::from(is_on(left + x, top + y)))
            };
            std::array::from_fn(row)
        };
        let (goal, shown) =
            (cell(&|x, y| self.on[y * self.width + x]), cell(&|x, y| frame.is_on(x, y)));
        let rows = if goal[ROWS - 1] & shown[ROWS - 1] == 0x1F { ROWS - 1 } else { ROWS };
        (0..=u8::MAX).any(|code| {
            (0..rows).all(|row| {
                (goal[row], shown[row]) == (Rom::Ct.own_row(code, row), Rom::Ct.row(code, row))
            })
        })
    }
}

impl From<&Frame> for Dots {
    fn from(frame: &Frame) -> Self {
        Self { width: frame.width(), on: frame.levels().iter().map(|&level| level != 0).collect() }
    }
}

impl fmt::Display for Dots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.on.chunks(self.width).try_for_each(|row| {
            row.iter().try_for_each(|&on| f.write_str(if on { "#" } else { "." }))?;
            f.write_str("\n")
        })
    }
}
