//! From RAM to the glass: layers or attributes, then the cursor, then screen reverse.
//!
//! `shown` is the blink phase throughout.

use super::instruction::Combine;
use super::state::State;
use crate::{Cell, DotSource, Frame};

// The low nibble of an attribute.
const INHIBIT: u8 = 0b0011;
const REVERSE: u8 = 0b0101;
const BOLD: u8 = 0b0111;
const BLINK: u8 = 0b1000;

impl State {
    pub fn cell_width(&self) -> usize {
        if self.narrow_cells { 6 } else { 8 }
    }

    /// The columns on the glass, a partial one included.
    pub fn columns(&self) -> usize {
        self.scan.width.div_ceil(self.cell_width())
    }

    pub fn uses_attributes(&self) -> bool {
        self.combine == Combine::Attributes && self.layers.text && self.layers.graphics
    }

    pub fn shows_graphics(&self) -> bool {
        self.layers.graphics && self.combine != Combine::Attributes
    }

    pub fn draw(&self, shown: bool, frame: &mut Frame) {
        let width = self.cell_width();
        for (column, y) in
            (0..self.scan.rows).flat_map(|y| (0..self.columns()).map(move |column| (column, y)))
        {
            let mut dots = if self.cursor_covers(column, y, shown) {
                0xFF
            } else {
                self.layered(column, y, shown)
            };
            if self.reversed {
                dots = !dots;
            }
            for x in column * width..self.scan.width.min((column + 1) * width) {
                frame.set(x, y, (dots >> (width - 1 - x % width) & 1) * Frame::ON);
            }
        }
    }

    /// One cell's dots in row `y`, with text and graphics combined.
    pub fn layered(&self, column: usize, y: usize, shown: bool) -> u8 {
        let text = self.layers.text.then(|| self.glyph_row(self.code(column, y / 8), y % 8));
        let graphics = self.shows_graphics().then(|| self.byte(self.graphic.address(column, y)));
        match (text, graphics, self.combine) {
            (Some(text), Some(graphics), Combine::Xor) => text ^ graphics,
            (Some(text), Some(graphics), Combine::And) => text & graphics,
            (Some(text), None, _) if self.uses_attributes() => {
                let attribute = self.attribute(column, y / 8);
                let glyph = if attribute & BLINK != 0 && !shown { 0 } else { text };
                match attribute & !BLINK {
                    INHIBIT => 0,
                    REVERSE => !glyph,
                    BOLD if self.has_bold => glyph | glyph << 1,
                    _ => glyph,
                }
            }
            _ => text.unwrap_or(0) | graphics.unwrap_or(0),
        }
    }

    pub fn character_at(&self, column: usize, line: usize, shown: bool) -> char {
        let attribute = if self.uses_attributes() { self.attribute(column, line) } else { 0 };
        if !self.layers.text || attribute & !BLINK == INHIBIT || attribute & BLINK != 0 && !shown {
            return ' ';
        }
        let code = self.code(column, line);
        if self.glyph_address(code, 0).is_none() {
            return self.font.decode(code);
        }
        let number = if self.ram_glyphs_only { code } else { code - 0x80 };
        char::from_u32(u32::from('①') + u32::from(number)).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    pub fn dot_sources(&self, x: usize, y: usize) -> [Option<DotSource>; 3] {
        let width = self.cell_width();
        let (column, bit) = (x / width, Some((width - 1 - x % width) as u8));
        let source = |address, bit| DotSource { cell: Cell::new(0, self.index(address)), bit };
        let code = self.layers.text.then(|| source(self.text.address(column, y / 8), None));
        let glyph = code
            .and(self.glyph_address(self.code(column, y / 8), y % 8))
            .map(|address| source(address, bit));
        let graphic = if self.uses_attributes() {
            Some(source(self.graphic.address(column, y / 8), None))
        } else {
            self.shows_graphics().then(|| source(self.graphic.address(column, y), bit))
        };
        // Under a blank character it is the graphic byte that tells.
        if self.code(column, y / 8) == 0 && self.shows_graphics() {
            [graphic, code, glyph]
        } else {
            [code, glyph, graphic]
        }
    }

    pub fn blinks(&self) -> bool {
        let cells = || {
            (0..self.scan.text_lines())
                .flat_map(|line| (0..self.columns()).map(move |column| (column, line)))
        };
        self.layers.text && self.layers.cursor && self.layers.cursor_blinks
            || self.uses_attributes()
                && cells().any(|(column, line)| self.attribute(column, line) & BLINK != 0)
    }

    fn code(&self, column: usize, line: usize) -> u8 {
        self.byte(self.text.address(column, line))
    }

    fn attribute(&self, column: usize, line: usize) -> u8 {
        self.byte(self.graphic.address(column, line)) & 0x0F
    }

    /// Where in CG RAM a glyph's row is, unless it is in the ROM.
    pub fn glyph_address(&self, code: u8, row: usize) -> Option<u16> {
        (self.ram_glyphs_only || code >= 0x80)
            .then(|| u16::from(self.offset) << 11 | u16::from(code) << 3 | row as u16)
    }

    fn glyph_row(&self, code: u8, row: usize) -> u8 {
        self.glyph_address(code, row)
            .map_or_else(|| self.font.row(code, row), |address| self.byte(address))
    }

    fn cursor_covers(&self, column: usize, y: usize, shown: bool) -> bool {
        let is_visible =
            self.layers.text && self.layers.cursor && (shown || !self.layers.cursor_blinks);
        is_visible
            && (column, y / 8) == (self.cursor.0.into(), self.cursor.1.into())
            && 8 - y % 8 <= self.cursor_rows.into()
    }
}
