//! Watches legal traffic for the mistakes that people make with it.

use super::Fault;
use super::instruction::{Addressing, Instruction, MOST_OPERANDS, Panel};
use super::picture::{Glass, Picture};
use super::registers::is_valid;
use super::state::State;
use super::stream::Stream;
use crate::finding::{Common, Explain};
use crate::ram::Marks;
use crate::read_latch::DummyReads;
use crate::{Controller, Nanos, Observer};

/// A recording that ends this soon after a transfer may have been stopped between two.
const BETWEEN_TRANSFERS: Nanos = Nanos::from_millis(5);

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Advice {
    pub heard_anything: bool,
    /// When the panel was last switched on or off.
    pub panel_switched: Option<Nanos>,
    /// When the multiplex ratio and the COM pins were last set.
    layout_set: [Option<Nanos>; 2],
    /// When the remap last changed, and what it was when RAM was last written.
    remapped: Option<Nanos>,
    written_with_remap: bool,
    /// The first dots written to a column off the glass, and that column.
    first_hidden: Option<(Nanos, u8)>,
    has_scrolled: bool,
    scroll_area_is_set: bool,
    dummy_reads: DummyReads,
    stream: Stream,
    /// Whether a stream has been told not to fit, which explains much that follows from it.
    had_a_misfit: bool,
    /// Whether it was a window that last set the address.
    has_window: bool,
    window: Window,
    /// The last three data bytes, the newest last.
    recent: [u8; 3],
}

/// The I2C data transfers since the window was set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Window {
    bytes: u32,
    transfers: u32,
    /// Those that were exactly as long as the common 32-byte buffer allows.
    full_buffers: u32,
    first_end: Nanos,
    last_end: Nanos,
}

impl Advice {
    pub fn new(ready: bool) -> Self {
        Self {
            heard_anything: ready,
            panel_switched: ready.then_some(Nanos::ZERO),
            ..Self::default()
        }
    }

    pub fn reset(&mut self, now: Nanos, was_on: bool) {
        let panel_switched = if was_on { Some(now) } else { self.panel_switched };
        *self = Self {
            heard_anything: self.heard_anything,
            written_with_remap: self.written_with_remap,
            panel_switched,
            ..Self::default()
        };
    }

    /// An instruction is about to be executed.
    pub fn instruction(
        &mut self,
        now: Nanos,
        (opcode, operands): (u8, [u8; MOST_OPERANDS]),
        (state, glass): (&State, Glass),
        out: &mut impl Observer,
    ) {
        use Instruction::*;
        let (instruction, registers) =
            (Instruction::decode(state.controller, opcode, operands), &state.registers);
        self.heard_anything = true;
        let moves_pointer = matches!(
            instruction,
            LowColumn(_)
                | HighColumn(_)
                | Page(_)
                | ColumnWindow(..)
                | PageWindow(..)
                | ReadModifyWrite(_)
        );
        if moves_pointer {
            self.dummy_reads.address_set();
        }
        if moves_pointer || matches!(instruction, Addressing(_)) {
            self.had_a_misfit |= self.review_stream(state, glass, out);
            self.stream = Stream::default();
            self.has_window = matches!(instruction, ColumnWindow(..) | PageWindow(..));
        }
        if !is_valid(state.controller, instruction) {
            out.finding(Fault::InvalidOperand { opcode }.at(now));
        } else if let Some(fault) = window_past_the_end(state, instruction, operands) {
            self.had_a_misfit = true;
            out.finding(fault.at(now));
        } else if let Some(operand) = odd_operand(state, opcode, operands) {
            out.finding(Fault::OddOperand { opcode, operand }.at(now));
        }
        match instruction {
            LowColumn(_) | HighColumn(_) | Page(_)
                if registers.addressing != self::Addressing::Page =>
            {
                out.finding(Fault::PageInstruction { mode: registers.addressing }.at(now));
            }
            ColumnWindow(..) | PageWindow(..) => {
                self.review_window(state, out);
                self.window = Window::default();
            }
            ScrollArea { .. } => self.scroll_area_is_set = true,
            SetUpScroll(_) | ScrollOnce(_) if state.scroll.is_some() => {
                out.finding(Fault::SetupWhileScrolling.at(now))
            }
            Scroll(true) => {
                self.has_scrolled = true;
                let (fixed, moving) = registers.scroll_area;
                // The datasheet's own example keeps the 64 rows of a reset under a smaller ratio.
                let fits = (fixed + moving <= registers.rows || !self.scroll_area_is_set)
                    && registers.scroll.rows.max(registers.start_line) < moving;
                if registers.scroll.frames == 0 {
                    out.finding(Fault::ScrollWithoutSetup.at(now));
                } else if registers.scroll.rows > 0 && !fits {
                    out.finding(Fault::ScrollArea { rows: registers.rows }.at(now));
                }
            }
            Remap(on) if on != registers.remap && state.controller != Controller::Sh1106 => {
                self.remapped = Some(now);
            }
            Rows(_) => self.layout_set[0] = Some(now),
            ComPins { .. } => self.layout_set[1] = Some(now),
            Panel(panel)
                if (panel == self::Panel::Off) != (registers.panel == self::Panel::Off) =>
            {
                self.panel_switched = Some(now);
                let shows_ram = panel != self::Panel::Off && !registers.all_on;
                let bytes =
                    if shows_ram { unwritten(state, &Picture::new(state, glass, now)) } else { 0 };
                if bytes > 0 {
                    out.finding(Fault::OnBeforeClearing { bytes }.at(now));
                }
            }
            Pump(_)
                if state.controller == Controller::Sh1106
                    && registers.panel != self::Panel::Off =>
            {
                out.finding(Fault::PumpWhileOn.at(now));
            }
            Zoom(true) if !registers.com_alternating => {
                out.finding(Fault::ZoomNeedsAlternatingPins.at(now))
            }
            _ => {}
        }
    }

    /// `byte` is about to be written at the pointer.
    #[inline(always)]
    pub fn write(
        &mut self,
        now: Nanos,
        byte: u8,
        Glass { width, offset, .. }: Glass,
        state: &State,
        out: &mut impl Observer,
    ) {
        self.ram_access(now, state, out);
        if let Some(at) = self.dummy_reads.write() {
            out.finding(Fault::DummyReadOnly.at(at));
        }
        self.stream.push(now, byte);
        self.written_with_remap = state.registers.remap;
        self.recent = [self.recent[1], self.recent[2], byte];
        let first =
            if state.registers.remap { offset } else { state.columns as u8 - width - offset };
        if byte != 0 && state.registers.column.wrapping_sub(first) >= width {
            self.first_hidden.get_or_insert((now, state.registers.column));
        }
    }

    pub fn read(&mut self, now: Nanos, state: &State, out: &mut impl Observer) {
        self.ram_access(now, state, out);
        if let Some(at) = self.dummy_reads.read(now, state.index()) {
            out.finding(Fault::DummyReadOnly.at(at));
        }
    }

    /// An I2C transfer with this many data bytes has ended.
    pub fn data_transfer_ended(&mut self, now: Nanos, bytes: u32, out: &mut impl Observer) {
        // The instructions that begin every picture, or that switch the display, on their own.
        if let (
            3 | 6,
            [opcode @ (0x21 | 0x22), 0, 7 | 0x7F | 0xFF] | [opcode @ 0xB0..=0xB7, 0..=4, 0x10],
        )
        | (1, [_, _, opcode @ (0xAE | 0xAF)]) = (bytes, self.recent)
        {
            out.finding(Fault::CommandsAsData { opcode }.at(now));
        }
        let window = &mut self.window;
        if window.transfers == 0 {
            window.first_end = now;
        }
        window.last_end = now;
        window.bytes = window.bytes.saturating_add(bytes);
        window.transfers = window.transfers.saturating_add(1);
        window.full_buffers = window.full_buffers.saturating_add((bytes == 31).into());
    }

    /// Judges a panel that is on, and tells whether the data has been found not to fit its place.
    pub fn review(
        &self,
        now: Nanos,
        state: &State,
        picture: &Picture,
        glass: Glass,
        out: &mut impl Observer,
    ) -> bool {
        let has_a_misfit = self.review_stream(state, glass, out) || self.had_a_misfit;
        let (registers, switched_on) = (&state.registers, self.panel_switched.unwrap_or(now));
        let columns = picture.columns();
        let bytes = unwritten(state, picture);
        if let Some((at, column)) =
            self.first_hidden.filter(|_| !self.has_scrolled && !has_a_misfit)
        {
            // A picture as wide as RAM has to spill over; one that leaves noise behind is misplaced.
            out.finding(
                Fault::HiddenColumns { column, shown: columns, misplaced: bytes > 0 }.at(at),
            );
        }
        if bytes > 0 && !registers.all_on {
            out.finding(Common::Unwritten { bytes }.at(switched_on));
        }
        // Zoom doubles the rows, of which glass with 32 shows every second one.
        let rows = if registers.zoom && registers.com_alternating && glass.height == 32 {
            64
        } else {
            glass.height
        };
        let wrong_pins = registers.com_alternating != (rows > 32) || registers.com_swapped;
        if wrong_pins || registers.rows != rows {
            let at = self.layout_set[usize::from(wrong_pins)].unwrap_or(switched_on);
            out.finding(Fault::RowsDoNotFit { rows: registers.rows, wrong_pins }.at(at));
        }
        let has_dots = (0..state.columns * 8)
            .any(|index| state.ram.is_written(index) && state.ram.bytes[index] != 0);
        if let Some(at) =
            self.remapped.filter(|_| has_dots && registers.remap != self.written_with_remap)
        {
            out.finding(Fault::RemapWithoutRedraw.at(at));
        }
        has_a_misfit
    }

    /// Judges the last window of a run that did not end within a transfer. A recording must show
    /// that no more transfers were coming.
    pub fn review_last_window(
        &self,
        now: Nanos,
        state: &State,
        recorded: bool,
        out: &mut impl Observer,
    ) {
        if !recorded || now - self.window.last_end >= BETWEEN_TRANSFERS {
            self.review_window(state, out);
        }
    }

    pub fn review_reads(&self, out: &mut impl Observer) {
        if let Some(at) = self.dummy_reads.lone {
            out.finding(Fault::DummyReadOnly.at(at));
        }
    }

    /// Tells whether the data since the address was last set does not fit.
    fn review_stream(&self, state: &State, glass: Glass, out: &mut impl Observer) -> bool {
        // The SH1106's column does not wrap, so what is too much goes off the glass.
        let misfit = self.stream.misfit(&state.registers, glass, self.has_window);
        misfit
            .filter(|_| state.controller != Controller::Sh1106)
            .inspect(|&finding| out.finding(finding))
            .is_some()
    }

    fn review_window(&self, state: &State, out: &mut impl Observer) {
        let span = |(first, last): (u8, u8)| u32::from(last.saturating_sub(first)) + 1;
        let size = span(state.registers.column_window) * span(state.registers.page_window);
        let Window { bytes, transfers, full_buffers, first_end, .. } = self.window;
        if transfers > 0 && full_buffers == transfers && bytes < size {
            out.finding(Fault::ShortTransfers { bytes, size }.at(first_end));
        }
    }

    #[inline(always)]
    fn ram_access(&mut self, now: Nanos, state: &State, out: &mut impl Observer) {
        self.heard_anything = true;
        if let Some(scroll) = state.scroll {
            out.finding(Fault::AccessWhileScrolling.between(scroll.started, now));
        }
    }
}

/// How many of the bytes on the glass have never been written.
fn unwritten(state: &State, picture: &Picture) -> u16 {
    let mut marks = Marks::<132>::new();
    picture.sources().for_each(|(_, _, index, _)| marks.set(index, !state.ram.is_written(index)));
    marks.count() as u16
}

/// A window whose end lies beyond RAM, and does not come out as its last column or page.
fn window_past_the_end(
    state: &State,
    instruction: Instruction,
    [_, given, ..]: [u8; MOST_OPERANDS],
) -> Option<Fault> {
    let (of_pages, window, most) = match instruction {
        Instruction::ColumnWindow(first, last) => (false, (first, last), state.columns as u8 - 1),
        Instruction::PageWindow(first, last) => (true, (first, last), 7),
        _ => return None,
    };
    (given > most && window.1 != most).then_some(Fault::WindowPastTheEnd {
        of_pages,
        given,
        window,
        most,
    })
}

/// An operand that has bits set which the datasheet leaves undefined.
fn odd_operand(state: &State, opcode: u8, [first, second, ..]: [u8; MOST_OPERANDS]) -> Option<u8> {
    let is_odd = |operand: &u8| match (opcode, state.controller) {
        (0x20, _) => *operand > 2,
        (0x21, _) => usize::from(*operand) >= state.columns,
        (0x22, _) => *operand > 7,
        (0xA8 | 0xD3, _) => *operand > 0x3F,
        (0xAD, Controller::Ssd1305) => *operand != 0x8E,
        (0xDB, Controller::Ssd1305) => operand & !0x3C != 0,
        (0xDB, Controller::Ssd1306) => *operand > 0x30,
        _ => false,
    };
    [first, second][..if matches!(opcode, 0x21 | 0x22) { 2 } else { 1 }]
        .iter()
        .copied()
        .find(is_odd)
}
