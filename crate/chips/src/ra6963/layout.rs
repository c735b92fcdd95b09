//! What the glass fetches from RAM, and the ways in which that goes wrong.

use super::Fault;
use super::state::{Area, State};
use crate::ram::Marks;

/// One flag for each byte of RAM.
type Bytes = Marks<0x1000>;

/// What RAM is shared between.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Region {
    Text,
    Graphics,
    Glyphs,
}

impl Region {
    pub fn name(self) -> &'static str {
        ["the text area", "the graphic area", "CG RAM"][self as usize]
    }
}

impl State {
    /// The addresses of the first `lines` lines of an area that are on the glass.
    pub fn on_glass(&self, area: Area, lines: usize) -> impl Iterator<Item = u16> + Clone + use<> {
        let columns = self.columns();
        (0..lines).flat_map(move |line| (0..columns).map(move |column| area.address(column, line)))
    }

    pub fn is_written(&self, address: u16) -> bool {
        self.ram.is_written(self.index(address))
    }

    /// The codes that the host put on the glass and that come from CG RAM, each with its glyph's address.
    pub fn shown_glyphs(&self) -> impl Iterator<Item = (u8, u16)> {
        let lines = if self.layers.text { self.scan.text_lines() } else { 0 };
        let cells = self.on_glass(self.text, lines).filter(|&address| self.is_written(address));
        let codes = cells.map(|address| self.byte(address));
        codes.filter_map(|code| Some((code, self.glyph_address(code, 0)?)))
    }

    /// A shown glyph with rows that were never written: its code, its address, and how many were.
    pub fn undefined_glyph(&self) -> Option<(u8, u16, u8)> {
        self.shown_glyphs().find_map(|(code, address)| {
            let written = (0..8).filter(|row| self.is_written(address | row)).count();
            (written < 8).then_some((code, address, written as u8))
        })
    }

    /// The first byte that the glass shows as two different things.
    pub fn overlap(&self) -> Option<Fault> {
        let text_lines = if self.layers.text { self.scan.text_lines() } else { 0 };
        let graphic_lines = match (self.uses_attributes(), self.shows_graphics()) {
            (true, _) => self.scan.text_lines(),
            (_, true) => self.scan.rows,
            _ => 0,
        };
        // A cell that the glass cuts short may lie beyond the stride, on the next line or area.
        let own = |area: Area, lines| {
            self.on_glass(area, lines).filter(move |&address| self.holds(area, lines, address))
        };
        let (mut text, mut graphics) = (Bytes::new(), Bytes::new());
        own(self.text, text_lines).for_each(|address| text.set(self.index(address), true));
        for address in own(self.graphic, graphic_lines) {
            if text.get(self.index(address)) {
                return Some(Fault::Overlap { regions: [Region::Text, Region::Graphics], address });
            }
            graphics.set(self.index(address), true);
        }
        self.shown_glyphs().flat_map(|(_, first)| first..=first | 7).find_map(|address| {
            let others = [(Region::Text, &text), (Region::Graphics, &graphics)];
            let (other, _) =
                others.into_iter().find(|(_, bytes)| bytes.get(self.index(address)))?;
            Some(Fault::Overlap { regions: [Region::Glyphs, other], address })
        })
    }

    /// How many of the bytes on the glass have never been written, with or without those of glyphs.
    pub fn unwritten_on_glass(&self, counts_glyphs: bool) -> u16 {
        let mut unwritten = Bytes::new();
        for y in 0..self.scan.rows {
            for x in (0..self.scan.width).step_by(self.cell_width()) {
                let glyph = self.glyph_address(
                    self.byte(self.text.address(x / self.cell_width(), y / 8)),
                    y % 8,
                );
                let skipped = glyph.filter(|_| !counts_glyphs).map(|address| self.index(address));
                let sources = self.dot_sources(x, y).into_iter().flatten();
                sources
                    .map(|source| usize::from(source.cell.index))
                    .filter(|&index| !self.ram.is_written(index) && Some(index) != skipped)
                    .for_each(|index| unwritten.set(index, true));
            }
        }
        unwritten.count() as u16
    }

    /// Whether an address is in the text area, the graphic area or the part of CG RAM that is in use.
    pub fn is_in_an_area(&self, address: u16) -> bool {
        let glyphs = Area { home: u16::from(self.offset) << 11, stride: 8 };
        let is_used_glyph =
            self.holds(glyphs, 256, address) && (self.ram_glyphs_only || address & 0x400 != 0);
        self.holds(self.text, self.scan.text_lines(), address)
            || self.holds(self.graphic, self.scan.rows, address)
            || is_used_glyph
    }

    /// The area that an address is in and its column there, if that is to the right of the glass.
    pub fn hidden_column(&self, address: u16) -> Option<(Region, u8)> {
        let areas = [
            (Region::Text, self.text, self.scan.text_lines()),
            (Region::Graphics, self.graphic, self.scan.rows),
        ];
        let mut holders =
            areas.into_iter().filter(|&(_, area, lines)| self.holds(area, lines, address));
        let (region, area, _) = holders.next().filter(|_| holders.next().is_none())?;
        let column = self.index(address.wrapping_sub(area.home)) % usize::from(area.stride);
        (column >= self.columns()).then_some((region, column as u8))
    }
}
