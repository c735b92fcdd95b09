//! Watches legal traffic for the mistakes that people make with it.

use super::Fault;
use super::instruction::{Combine, Instruction};
use super::state::{Area, State};
use crate::finding::{Common, Explain};
use crate::ram::Marks;
use crate::{Frame, Nanos, Observer, rom::Rom};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Advice {
    pub heard_anything: bool,
    /// When text home, text area, graphic home and graphic area were last set.
    layout_set: [Option<Nanos>; 4],
    display_set: Option<Nanos>,
    mode_set: Option<Nanos>,
    /// The pointer as 24h set it, until something other than zeros is written from there.
    fresh_pointer: Option<(Nanos, u16)>,
    /// The first such pointer that was outside every area.
    stray_pointer: Option<(Nanos, u16)>,
    /// The first graphic byte with bits 7 or 6 set while cells were 6 dots wide.
    wide_byte: Option<Nanos>,
    /// The last two codes written to the text area, the newer last.
    recent: [u8; 2],
}

impl Advice {
    pub fn new(ready: bool) -> Self {
        let set = ready.then_some(Nanos::ZERO);
        Self { heard_anything: ready, layout_set: [set; 4], display_set: set, ..Self::default() }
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
                (self.fresh_pointer, self.recent) = (Some((now, address)), [0; 2])
            }
            SetTextHome(_) => self.layout_set[0] = Some(now),
            SetTextArea(_) => self.layout_set[1] = Some(now),
            SetGraphicHome(_) => self.layout_set[2] = Some(now),
            SetGraphicArea(_) => self.layout_set[3] = Some(now),
            Display(_) => self.display_set = Some(now),
            Mode { combine: None, .. } => out.finding(Fault::UndefinedMode.at(now)),
            Mode { .. } => self.mode_set = Some(now),
            Write { byte, .. } => self.write(now, byte, state, out),
            Bit { set, bit } => self.note_pointer(u8::from(set) << bit, state),
            _ => {}
        }
        // A page that is drawn out of sight and then shown was meant.
        if self.stray_pointer.is_some_and(|(_, address)| is_in_an_area(state, address)) {
            self.stray_pointer = None;
        }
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
            && self.stray_pointer.is_none()
            && !is_in_an_area(state, address)
        {
            self.stray_pointer = Some((at, address));
        }
    }

    pub fn review(&self, now: Nanos, state: &State, frame: &Frame, out: &mut impl Observer) {
        let display_set = self.display_set.unwrap_or(now);
        let layers =
            [state.layers.text, state.layers.text, state.layers.graphics, state.layers.graphics];
        if let Some(register) =
            (0..4).find(|&register| layers[register] && self.layout_set[register].is_none())
        {
            out.finding(Fault::NeverSet { opcode: 0x40 + register as u8 }.at(display_set));
        } else {
            self.review_cell_width(now, state, out);
        }
        let stray = self.stray_pointer.filter(|&(_, address)| !is_in_an_area(state, address));
        if let Some((at, pointer)) = stray {
            out.finding(
                Fault::StrayPointer {
                    pointer,
                    swapped_fits: is_in_an_area(state, pointer.swap_bytes()),
                }
                .at(at),
            );
        }
        if state.combine == Combine::Attributes && state.layers.text != state.layers.graphics {
            out.finding(
                Fault::AttributesNeedBoth.at(display_set.max(self.mode_set.unwrap_or(display_set))),
            );
        }
        let bytes = unwritten_on_glass(state);
        if bytes > 0 {
            out.finding(Common::Unwritten { bytes }.at(display_set));
        }
        if !frame.is_blank() || state.blinks() {
            return;
        }
        let has_content = |area: Area, lines| {
            let mut addresses = (0..lines).flat_map(|line| {
                (0..state.columns()).map(move |column| area.address(column, line))
            });
            addresses.any(|address| {
                state.ram.is_written(state.index(address)) && state.byte(address) != 0
            })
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
            _ => Common::BlankNothingWritten.at(now),
        });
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

fn is_in_an_area(state: &State, address: u16) -> bool {
    let glyphs = Area { home: u16::from(state.offset) << 11, stride: 8 };
    let is_used_glyph =
        state.holds(glyphs, 256, address) && (state.ram_glyphs_only || address & 0x400 != 0);
    state.holds(state.text, state.scan.text_lines(), address)
        || state.holds(state.graphic, state.scan.rows, address)
        || is_used_glyph
}

fn unwritten_on_glass(state: &State) -> u16 {
    let mut unwritten = Marks::<0x1000>::new();
    for (x, y) in (0..state.scan.rows)
        .flat_map(|y| (0..state.scan.width).step_by(state.cell_width()).map(move |x| (x, y)))
    {
        let indexes = state
            .dot_sources(x, y)
            .into_iter()
            .flatten()
            .map(|source| usize::from(source.cell.index));
        indexes
            .filter(|&index| !state.ram.is_written(index))
            .for_each(|index| unwritten.set(index, true));
    }
    unwritten.count() as u16
}
