//! Watches legal traffic for the mistakes that people make with it.

use super::Fault;
use super::instruction::{Combine, Instruction};
use super::layout::Region;
use super::state::{Area, State};
use crate::finding::{Common, Explain};
use crate::{Frame, Nanos, Observer, rom::Rom};

/// This many bytes in one stretch out of sight are a picture in the making, not a slip.
const BACK_BUFFER: u16 = 256;
/// How far the pointer may skip ahead, as from one row to the next, within such a stretch.
const ROW_GAP: u16 = 64;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Advice {
    pub heard_anything: bool,
    /// When text home, text area, graphic home and graphic area were last set.
    layout_set: [Option<Nanos>; 4],
    display_set: Option<Nanos>,
    mode_set: Option<Nanos>,
    offset_set: Option<Nanos>,
    pointer_is_set: bool,
    /// The text and the graphic area before their homes last moved: the other page of a pair.
    former: [Area; 2],
    /// The pointer as 24h set it, until something other than zeros is written from there.
    fresh_pointer: Option<(Nanos, u16)>,
    /// The first such pointer that was outside every area.
    stray_pointer: Option<(Nanos, u16)>,
    /// Whether the pointer has gone on from there without a jump.
    is_still_astray: bool,
    /// The first write to the right of the glass, with its column, since the layout last changed.
    past_the_glass: Option<(Nanos, (Region, u8))>,
    /// The first graphic byte with bits 7 or 6 set while cells were 6 dots wide.
    wide_byte: Option<Nanos>,
    /// The last two codes written to the text area, the newer last.
    recent: [u8; 2],
}

impl Advice {
    pub fn new(ready: bool) -> Self {
        let set = ready.then_some(Nanos::ZERO);
        Self {
            heard_anything: ready,
            layout_set: [set; 4],
            display_set: set,
            mode_set: set,
            offset_set: set,
            pointer_is_set: ready,
            ..Self::default()
        }
    }

    pub fn reset(&mut self, now: Nanos) {
        self.display_set = self.display_set.and(Some(now));
    }

    /// `instruction` is about to be executed.
    #[inline]
    pub fn instruction(
        &mut self,
        now: Nanos,
        instruction: Instruction,
        state: &State,
        out: &mut impl Observer,
    ) {
        use Instruction::*;
        self.heard_anything = true;
        match instruction {
            SetPointer(address) => {
                (self.fresh_pointer, self.recent) = (Some((now, address)), [0; 2]);
                self.pointer_is_set = true;
                self.is_still_astray &= address.wrapping_sub(state.pointer) <= ROW_GAP;
            }
            SetTextHome(_) => self.set_layout(now, 0, state.text),
            SetTextArea(_) => self.set_layout(now, 1, state.text),
            SetGraphicHome(_) => self.set_layout(now, 2, state.graphic),
            SetGraphicArea(_) => self.set_layout(now, 3, state.graphic),
            SetOffset(_) => self.offset_set = Some(now),
            Display(_) => self.display_set = Some(now),
            Mode { combine: None, .. } => out.finding(Fault::UndefinedMode.at(now)),
            Mode { .. } => self.mode_set = Some(now),
            Write { byte, .. } => self.write(now, byte, state, out),
            Bit { set, bit } => self.note_pointer(u8::from(set) << bit, state),
            _ => {}
        }
        let uses_pointer =
            matches!(instruction, Auto(Some(_)) | Write { .. } | Read { .. } | Bit { .. });
        if uses_pointer && !core::mem::replace(&mut self.pointer_is_set, true) {
            out.finding(Fault::PointerNeverSet { is_auto: matches!(instruction, Auto(_)) }.at(now));
        }
        // A page that is drawn out of sight and then shown was meant.
        if self.stray_pointer.is_some_and(|(_, address)| state.is_in_an_area(address)) {
            self.stray_pointer = None;
        }
    }

    /// One of the four layout registers is about to be set, while its area is still `area`.
    fn set_layout(&mut self, now: Nanos, register: usize, area: Area) {
        let was_set = self.layout_set[register].replace(now).is_some();
        if was_set && register.is_multiple_of(2) {
            self.former[register / 2] = area;
        }
        self.past_the_glass = None;
    }

    /// `byte` is about to be stored at the pointer.
    #[inline]
    pub fn write(&mut self, now: Nanos, byte: u8, state: &State, out: &mut impl Observer) {
        self.note_pointer(byte, state);
        if state.narrow_cells
            && byte & 0xC0 != 0
            && byte != 0xFF
            && state.holds(state.graphic, state.scan.rows, state.pointer)
        {
            self.wide_byte.get_or_insert(now);
        }
        if state.holds(state.text, state.scan.text_lines(), state.pointer)
            && !state.holds(state.graphic, state.scan.rows, state.pointer)
        {
            let [first, second] = self.recent;
            self.recent = [second, byte];
            let is_chart = first.wrapping_add(1) == second && second.wrapping_add(1) == byte;
            let is_word = first.is_ascii_alphabetic()
                && second.is_ascii_lowercase()
                && byte.is_ascii_lowercase();
            let is_gap = first.is_ascii_uppercase() && second == b' ' && byte.is_ascii_alphabetic();
            if (is_word && !is_chart || is_gap)
                && state.font == Rom::Font01
                && !state.ram_glyphs_only
            {
                out.finding(Fault::PlainAscii { codes: [first, second, byte] }.at(now));
            }
        }
    }

    #[inline]
    fn note_pointer(&mut self, byte: u8, state: &State) {
        if byte != 0
            && let Some((at, address)) = self.fresh_pointer.take()
        {
            self.note_first_write(at, address, state);
        }
        if self.is_still_astray
            && self
                .stray_pointer
                .is_some_and(|(_, first)| state.pointer.wrapping_sub(first) >= BACK_BUFFER - 1)
        {
            self.stray_pointer = None;
        }
    }

    /// Something other than zeros is being written, after the pointer was set to `address`.
    fn note_first_write(&mut self, at: Nanos, address: u16, state: &State) {
        self.past_the_glass =
            self.past_the_glass.or_else(|| Some((at, state.hidden_column(state.pointer)?)));
        let [text, graphics] = self.former;
        let is_meant = state.is_in_an_area(address)
            || state.holds(text, state.scan.text_lines(), address)
            || state.holds(graphics, state.scan.rows, address)
            || self.is_still_astray;
        if self.stray_pointer.is_none() && !is_meant {
            (self.stray_pointer, self.is_still_astray) = (Some((at, address)), true);
        }
    }

    pub fn review(&self, now: Nanos, state: &State, frame: &Frame, out: &mut impl Observer) {
        let display_set = self.display_set.unwrap_or(now);
        let overlap = self.review_layout(now, state, out);
        // A second page of text, drawn while the first is showing, is no slip either.
        let is_next_page = |address| state.holds(state.text, 2 * state.scan.text_lines(), address);
        let stray = self.stray_pointer.filter(|&(_, address)| {
            !state.is_in_an_area(address) && (frame.is_blank() || !is_next_page(address))
        });
        let glyph = state.undefined_glyph().filter(|_| !overlap && self.offset_set.is_some());
        match (glyph, stray) {
            (Some((code, address, 0)), Some((at, pointer))) => {
                out.finding(Fault::GlyphMisplaced { code, address, pointer }.at(at))
            }
            (glyph, stray) => {
                if let Some((code, address, written)) = glyph {
                    out.finding(Fault::UndefinedGlyph { code, address, written }.at(now));
                }
                if let Some((at, pointer)) = stray {
                    let swapped_fits = state.is_in_an_area(pointer.swap_bytes());
                    out.finding(Fault::StrayPointer { pointer, swapped_fits }.at(at));
                }
            }
        }
        if let Some((at, (region, column))) = self.past_the_glass {
            let (shown, is_all) = (state.columns() as u8, frame.is_blank());
            out.finding(Fault::PastTheGlass { region, column, shown, is_all }.at(at));
        }
        if state.combine == Combine::Attributes && state.layers.text != state.layers.graphics {
            out.finding(
                Fault::AttributesNeedBoth.at(display_set.max(self.mode_set.unwrap_or(display_set))),
            );
        }
        let bytes = state.unwritten_on_glass(state.shown_glyphs().next().is_none());
        if bytes > 0 {
            out.finding(Common::Unwritten { bytes }.at(display_set));
        }
        if !frame.is_blank() || state.blinks() {
            return;
        }
        let has_content = |area: Area, lines| {
            let mut addresses = state.on_glass(area, lines);
            addresses.any(|address| state.is_written(address) && state.byte(address) != 0)
        };
        let (text, graphics) = (
            has_content(state.text, state.scan.text_lines()),
            has_content(state.graphic, state.scan.rows),
        );
        out.finding(match (state.layers.text, state.layers.graphics) {
            (false, false) => {
                Fault::BlankDisplayOff { switched: self.display_set.is_some() }.at(display_set)
            }
            (false, _) if text => Fault::BlankLayerOff { text: true }.at(display_set),
            (_, false) if graphics => Fault::BlankLayerOff { text: false }.at(display_set),
            _ if (text || graphics) && state.combine != Combine::Or => {
                Fault::BlankByMode.at(self.mode_set.unwrap_or(now))
            }
            // Something was written, and where it went has been told.
            _ if stray.is_some() || self.past_the_glass.is_some() => return,
            _ => Common::BlankNothingWritten.at(now),
        });
    }

    /// Judges the registers that say where things are, and tells whether two areas overlap.
    fn review_layout(&self, now: Nanos, state: &State, out: &mut impl Observer) -> bool {
        let (text, graphics) = (state.layers.text, state.layers.graphics);
        let needs = [
            (0x40, text, self.layout_set[0]),
            (0x41, text, self.layout_set[1]),
            (0x42, graphics, self.layout_set[2]),
            (0x43, graphics, self.layout_set[3]),
            (0x80, text || graphics, self.mode_set),
            (0x22, state.shown_glyphs().next().is_some(), self.offset_set),
        ];
        if let Some((opcode, ..)) =
            needs.into_iter().find(|(_, needed, set)| *needed && set.is_none())
        {
            out.finding(Fault::NeverSet { opcode }.at(self.display_set.unwrap_or(now)));
            return false;
        }
        self.review_cell_width(now, state, out);
        let Some(overlap @ Fault::Overlap { regions, .. }) = state.overlap() else { return false };
        let set_at = |region| match region {
            Region::Text => self.layout_set[0].max(self.layout_set[1]),
            Region::Graphics => self.layout_set[2].max(self.layout_set[3]),
            Region::Glyphs => self.offset_set,
        };
        out.finding(overlap.at(set_at(regions[0]).max(set_at(regions[1])).unwrap_or(now)));
        true
    }

    fn review_cell_width(&self, now: Nanos, state: &State, out: &mut impl Observer) {
        let areas =
            [(state.layers.text, state.text, 1), (state.shows_graphics(), state.graphic, 3)];
        let narrow = areas.into_iter().find(|(on, area, _)| {
            *on && usize::from(area.stride) < state.scan.width / state.cell_width()
        });
        if let Some((_, area, register)) = narrow {
            let fault =
                Fault::NarrowStride { stride: area.stride, narrow_cells: state.narrow_cells };
            out.finding(fault.at(self.layout_set[register].unwrap_or(now)));
        } else if let Some(at) =
            self.wide_byte.filter(|_| state.narrow_cells && state.shows_graphics())
        {
            out.finding(Fault::WideBytes.at(at));
        }
    }
}
