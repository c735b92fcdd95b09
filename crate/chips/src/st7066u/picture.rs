//! From DDRAM, CGRAM and the ROM to the glass.

use super::state::{CGRAM, DDRAM, State};
use crate::catalogue::Cells;
use crate::{Cell, DotSource, Frame, rom::Rom};

pub(super) struct Picture<'a> {
    pub state: &'a State,
    pub cells: Cells,
    pub rom: Rom,
}

/// What one row of one cell shows.
struct Slice {
    /// The DDRAM address.
    address: u8,
    /// The row of the glyph.
    row: u8,
}

impl Picture<'_> {
    /// Draws this chip's rows, from dot row `top` down.
    pub fn draw(&self, blink_phase: bool, top: usize, frame: &mut Frame) {
        let state = self.state;
        frame.duty = frame.duty.max(state.function.duty());
        frame.unscanned_from_x = if self.cells.split { frame.width() / 2 } else { 0 };
        for y in 0..usize::from(self.cells.rows * self.cells.cell_height) {
            for column in 0..self.cells.columns {
                let Some(slice) = self.slice(column, y) else {
                    frame.unscanned_rows |= 1 << (top + y);
                    continue;
                };
                let dots = if state.display { self.dots(&slice, blink_phase) } else { 0 };
                for x in (0..Cells::CELL_WIDTH).filter(|x| dots << x & 0x10 != 0) {
                    frame.set(usize::from(column) * Cells::CELL_WIDTH + x, top + y, Frame::ON);
                }
            }
        }
    }

    pub fn character_at(&self, column: u8, row: u8) -> char {
        match self.address_at(column, row) {
            Some(address) if self.state.display => {
                let code = self.code_at(address);
                let is_tall_glyph = code < 0x10 && self.state.function.font_height() > 8;
                self.rom.decode(if is_tall_glyph { code >> 1 & 3 } else { code })
            }
            _ => ' ',
        }
    }

    /// The DDRAM address that a cell shows, unless its line is not scanned.
    pub fn address_at(&self, column: u8, row: u8) -> Option<u8> {
        let slice = self.slice(column, usize::from(row * self.cells.cell_height))?;
        (slice.row == 0).then_some(slice.address)
    }

    pub fn dot_sources(&self, x: usize, y: usize) -> [Option<DotSource>; 3] {
        let Some(slice) = self.slice((x / Cells::CELL_WIDTH) as u8, y) else { return [None; 3] };
        let code =
            DotSource { cell: Cell::new(DDRAM, self.state.index_of(slice.address)), bit: None };
        let bit = Some(4 - (x % Cells::CELL_WIDTH) as u8);
        [
            Some(code),
            self.glyph_index(&slice).map(|index| DotSource { cell: Cell::new(CGRAM, index), bit }),
            None,
        ]
    }

    /// The glass is wired common by common, so with one line and the tall font, its last three
    /// rows come out on top of the glass's second line.
    fn slice(&self, column: u8, y: usize) -> Option<Slice> {
        let (function, height) = (self.state.function, usize::from(self.cells.cell_height));
        let (wired_line, position) = self.cells.wiring(column, (y / height) as u8);
        let common = wired_line * 8 + (y % height) as u8;
        let (line, row) = if function.two_lines { (common / 8, common % 8) } else { (0, common) };
        let address = line * 0x40 + (position + self.state.shift) % function.line_length();
        (common < function.duty()).then_some(Slice { address, row })
    }

    fn code_at(&self, address: u8) -> u8 {
        self.state.ddram[self.state.index_of(address)]
    }

    /// Where in CGRAM the slice's dots are, if they are not in the ROM.
    fn glyph_index(&self, slice: &Slice) -> Option<usize> {
        let code = self.code_at(slice.address);
        let start = if self.state.function.font_height() > 8 {
            (code >> 1 & 3) * 16
        } else {
            (code & 7) * 8
        };
        (code < 0x10).then_some((start + slice.row).into())
    }

    fn dots(&self, slice: &Slice, blink_phase: bool) -> u8 {
        let state = self.state;
        // With AC in CGRAM the cursor still appears, at the DDRAM address with the same number.
        let is_cursor_row = slice.row + 1 == state.function.font_height();
        if slice.address == state.address
            && (state.blink && blink_phase || state.cursor && is_cursor_row)
        {
            return 0x1F;
        }
        match self.glyph_index(slice) {
            Some(index) => state.cgram.bytes[index] & 0x1F,
            None => self.rom.row(self.code_at(slice.address), slice.row.into()),
        }
    }
}
