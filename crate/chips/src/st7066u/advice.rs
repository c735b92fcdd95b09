//! Watches legal traffic for the mistakes that people make with it.

use super::Fault;
use super::encoding::RecentText;
use super::facts::FIRST_POLL_DELAY;
use super::instruction::Instruction;
use super::picture::Picture;
use super::state::State;
use crate::busy::Busy;
use crate::catalogue::Cells;
use crate::finding::{Activity, Common, Explain};
use crate::{Bus, Config, Controller, Corner, DotSource, Frame, Nanos, Observer, Start, rom::Rom};

/// This many Clears in a row, each within [`FLICKER_PERIOD`] of the last, are a flicker.
const FLICKER_CLEARS: u32 = 20;
const FLICKER_PERIOD: Nanos = Nanos::from_millis(40);
const CARRIAGE_RETURN: u8 = 0x0D;
const LINE_FEED: u8 = 0x0A;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Advice {
    cells: Cells,
    rom: Rom,
    nibble_wiring: bool,
    has_backpack: bool,
    is_hitachi: bool,
    /// How soon after a transfer the busy flag may be read.
    first_poll_delay: Nanos,
    heard_anything: bool,
    /// Whether Function set may still change N and F, by Hitachi's rule.
    function_is_open: bool,
    function_set_at: Option<Nanos>,
    display_switched_at: Option<Nanos>,
    cleared_at: Option<Nanos>,
    shifted_at: Option<Nanos>,
    read_cgram: bool,
    run: Run,
    recent: RecentText,
    /// When the present series of quick Clears began, and how many it has had.
    quick_clears: (Nanos, u32),
    /// When a glyph's address was last set, of those that were then written to.
    glyph_begun: Option<Nanos>,
    /// Whether the host uses codes 08 to 0F for glyphs, so that 0A need be no line end.
    uses_upper_glyph_codes: bool,
    /// The first text since Clear that went to a cell off the unshifted glass, and its address.
    first_hidden: Option<(Nanos, u8)>,
    /// Bit a is set where DDRAM address a is on the unshifted glass.
    on_glass: u128,
    wrote_text: bool,
}

/// The data transfers since AC was last set.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Run {
    at: Nanos,
    /// The address as the host gave it.
    address: u8,
    length: u32,
    /// While the run may be a ninth glyph whose address spilt into DDRAM: its codes, ORed together.
    spilt_rows: Option<u8>,
}

impl Advice {
    pub fn new(config: &Config, cells: Cells, rom: Rom) -> Self {
        Self {
            cells,
            rom,
            nibble_wiring: config.bus != Bus::Motorola,
            has_backpack: config.has_backpack(),
            is_hitachi: config.controller == Controller::Hd44780u,
            first_poll_delay: match (config.controller, config.corner) {
                (Controller::St7066u, Corner::Worst) => FIRST_POLL_DELAY,
                _ => Nanos::ZERO,
            },
            heard_anything: config.start == Start::Ready,
            function_is_open: true,
            function_set_at: None,
            display_switched_at: None,
            cleared_at: None,
            shifted_at: None,
            read_cgram: false,
            run: Run { at: Nanos::ZERO, address: 0, length: 0, spilt_rows: None },
            recent: RecentText::default(),
            quick_clears: (Nanos::ZERO, 0),
            glyph_begun: None,
            uses_upper_glyph_codes: false,
            first_hidden: None,
            on_glass: cells
                .each()
                .fold(0, |mask, (column, row)| mask | 1 << cells.address(column, row)),
            wrote_text: false,
        }
    }

    pub fn is_wired_for_nibbles(&self) -> bool {
        self.nibble_wiring
    }

    pub fn has_heard_anything(&self) -> bool {
        self.heard_anything
    }

    /// Whether a data read can only be a library finding out how its backpack is wired.
    pub fn expects_a_probe(&self) -> bool {
        self.has_backpack && !self.heard_anything
    }

    /// The status is read at `now`, after the transfer that set `busy`.
    #[inline(always)]
    pub fn status_read(&self, now: Nanos, busy: &Busy, out: &mut impl Observer) {
        if now - busy.since < self.first_poll_delay && busy.with != Activity::PowerOn {
            out.finding(Fault::EarlyPoll.between(busy.since, now));
        }
    }

    /// `opcode` is about to be executed; `driven` are the data lines that the host drove for it.
    pub fn instruction(
        &mut self,
        now: Nanos,
        opcode: u8,
        driven: u8,
        state: &State,
        out: &mut impl Observer,
    ) {
        use Instruction::*;
        let instruction = Instruction::decode(opcode);
        let (was_open, read_cgram) = (self.function_is_open, self.read_cgram);
        (self.heard_anything, self.function_is_open, self.read_cgram) = (true, false, false);
        match instruction {
            Undefined => out.finding(Common::UndefinedOpcode(opcode).at(now)),
            Clear => {
                self.count_clear(now, out);
                self.cleared_at = self.wrote_text.then_some(now);
                (self.first_hidden, self.shifted_at) = (None, None);
                self.start_run(now, 0);
            }
            Home => self.start_run(now, 0),
            SetCgramAddress(address) => self.start_run(now, address),
            SetDdramAddress(address) => {
                // 40h + 8 × 8 is 80h.
                let follows_last_glyph =
                    state.in_cgram && state.address == 0 && self.run.length > 0;
                self.start_run(now, address);
                self.run.spilt_rows = (follows_last_glyph && address == 0).then_some(0);
            }
            DisplayControl { display, .. } if display != state.display => {
                self.display_switched_at = Some(now)
            }
            ShiftDisplay { .. } => {
                self.shifted_at = Some(now);
                if read_cgram && !self.is_hitachi {
                    out.finding(Fault::ShiftAfterGlyphRead.at(now));
                }
            }
            FunctionSet(function) => {
                let width_changes = function.eight_bit != state.function.eight_bit;
                self.function_is_open = was_open || width_changes;
                self.function_set_at = Some(now);
                if self.is_hitachi
                    && !self.function_is_open
                    && function.duty() != state.function.duty()
                {
                    out.finding(Fault::LateFunctionSet.at(now));
                }
                if width_changes && !function.eight_bit && !self.nibble_wiring && driven & 0x0F != 0
                {
                    out.finding(Fault::NibblesOnWideBus.at(now));
                }
            }
            MoveCursor { .. } => self.start_run(now, state.address),
            EntryMode { .. } | DisplayControl { .. } => {}
        }
    }

    /// `byte` is about to be written at AC.
    #[inline(always)]
    pub fn write(&mut self, now: Nanos, byte: u8, state: &State, out: &mut impl Observer) {
        self.data_transfer(now, state, out);
        if state.in_cgram {
            self.glyph_write(now, byte, state, out);
        } else {
            self.text_write(now, byte, state, out);
        }
    }

    pub fn read(&mut self, now: Nanos, state: &State, out: &mut impl Observer) {
        if self.expects_a_probe() {
            return;
        }
        self.data_transfer(now, state, out);
        self.read_cgram = state.in_cgram;
        if state.data_is_stale {
            out.finding(Fault::StaleRead { value: state.data }.at(now));
        }
    }

    pub fn review(&self, now: Nanos, picture: &Picture, frame: &Frame, out: &mut impl Observer) {
        let state = picture.state;
        let function_set_at = self.function_set_at.unwrap_or(now);
        let lacks_a_line = self.cells.has_two_lines() && !state.function.two_lines;
        // Text that is shifted into view later is a marquee, not a mistake.
        let hidden = self.first_hidden.filter(|_| self.shifted_at.is_none());
        let unscanned = hidden.filter(|&(_, address)| lacks_a_line && self.is_on_glass(address));
        if lacks_a_line && (state.display || unscanned.is_some()) {
            let never_set = self.function_set_at.is_none();
            let fault = Fault::OneLineMode { never_set, lost: unscanned.map(|lost| lost.1) };
            out.finding(fault.at(function_set_at));
        }
        if let Some((at, address)) = hidden.filter(|_| unscanned.is_none()) {
            out.finding(Fault::HiddenText { address }.at(at));
        }
        self.review_glyphs(now, picture, out);
        if !frame.is_blank() || state.display && (state.blink || unscanned.is_some()) {
            return;
        }
        let has_text = state.ddram.iter().any(|&code| code != b' ');
        out.finding(match (state.display, has_text, self.shifted_at, self.cleared_at) {
            (false, ..) => {
                let (at, switched) =
                    (self.display_switched_at.unwrap_or(now), self.display_switched_at.is_some());
                Fault::BlankDisplayOff { switched, has_text }.at(at)
            }
            (_, true, Some(at), _) if state.shift != 0 => Fault::BlankShiftedAway.at(at),
            (_, true, ..) => Fault::BlankNoVisibleText.at(hidden.map_or(self.run.at, |(at, _)| at)),
            _ if state.in_cgram && self.run.length > 0 => Fault::BlankOnlyGlyphs.at(self.run.at),
            (.., Some(at)) => Fault::BlankCleared.at(at),
            _ => Common::BlankNothingWritten.at(now),
        });
    }

    fn review_glyphs(&self, now: Nanos, picture: &Picture, out: &mut impl Observer) {
        let (state, height) = (picture.state, usize::from(self.cells.cell_height));
        let undefined = self.cells.each().find_map(|(column, row)| {
            let (x, top) = (usize::from(column) * Cells::CELL_WIDTH, usize::from(row) * height);
            let rows = (0..height).filter_map(|y| Some((y, picture.dot_sources(x, top + y)[1]?)));
            let is_written =
                |(_, row): &(usize, DotSource)| state.cgram.is_written(row.cell.index.into());
            let (row, _) = rows.clone().find(|row| !is_written(row))?;
            let code = state.ddram[usize::from(picture.dot_sources(x, top)[0]?.cell.index)];
            Some((code, row as u8, rows.filter(is_written).count() as u8))
        });
        match undefined.filter(|_| state.display) {
            Some((code, _, 0)) => out.finding(Fault::UndefinedGlyph { code }.at(now)),
            Some((code, row, written)) => out.finding(
                Fault::PartOfAGlyph { code, row, written }.at(self.glyph_begun.unwrap_or(now)),
            ),
            None => {}
        }
    }

    fn is_on_glass(&self, address: u8) -> bool {
        self.on_glass >> address & 1 == 1
    }

    fn start_run(&mut self, at: Nanos, address: u8) {
        self.run = Run { at, address, length: 0, spilt_rows: None };
        self.recent = RecentText::default();
    }

    fn count_clear(&mut self, now: Nanos, out: &mut impl Observer) {
        let (began, count) = self.quick_clears;
        let is_quick = self.cleared_at.is_some_and(|last| now - last < FLICKER_PERIOD);
        self.quick_clears = if is_quick { (began, count.saturating_add(1)) } else { (now, 0) };
        if self.quick_clears.1 == FLICKER_CLEARS {
            let a_second = Nanos::from_secs(FLICKER_CLEARS.into()).0 / (now - began).0;
            out.finding(Fault::Flicker { a_second: a_second as u32 }.at(now));
        }
    }

    #[inline(always)]
    fn data_transfer(&mut self, now: Nanos, state: &State, out: &mut impl Observer) {
        (self.heard_anything, self.function_is_open) = (true, false);
        self.run.length = self.run.length.saturating_add(1);
        if self.run.length == 1 && !state.in_cgram {
            let Run { at, address, .. } = self.run;
            // In one-line mode the cause is that mode, and the review names it.
            if !state.function.two_lines && self.is_on_glass(address) && address >= 0x40 {
                self.first_hidden.get_or_insert((now, address));
            } else if state.existing(address) != address {
                out.finding(Fault::NoSuchAddress { address, lands_at: state.address }.at(at));
            }
            // Row 3 or 4 by the 20x4's map, with the four cells before it untouched.
            let is_other_map =
                (self.cells.columns, self.cells.rows, address & 0x3F) == (16, 4, 0x14);
            if is_other_map
                && state.ddram[state.index_of(state.existing(address - 4))..][..4] == *b"    "
            {
                out.finding(Fault::RowOfAnotherGlass { address }.at(at));
            }
        }
        if self.nibble_wiring && state.function.eight_bit {
            out.finding(Fault::BytesOnNarrowBus.at(now));
        }
    }

    fn glyph_write(&mut self, now: Nanos, byte: u8, state: &State, out: &mut impl Observer) {
        let Run { at, address, length, .. } = self.run;
        self.glyph_begun = Some(at);
        let first_row = if state.increment { 0 } else { 7 };
        if length == 8 && address % 8 != first_row {
            out.finding(Fault::GlyphOutOfLine { address, counts_up: state.increment }.at(at));
        }
        let room = if state.increment { 64 - u32::from(address) } else { 64 };
        // Zeros past the end only clear, and letters are text that was meant for the glass.
        let is_row = matches!(byte, 0x01..0x20 | 0xE0..);
        if (room + 1..=room + 8).contains(&length) && address % 8 == first_row && is_row {
            out.finding(Fault::NinthGlyph { in_ddram: false }.at(now));
        }
        // Rows have five bits. Some drivers leave the other three set, but not as letters.
        if (0x20..0x7F).contains(&byte) || length > 8 && (0xA0..0xE0).contains(&byte) {
            out.finding(Fault::TextInGlyphRam { byte }.between(at, now));
        }
    }

    #[inline(always)]
    fn text_write(&mut self, now: Nanos, byte: u8, state: &State, out: &mut impl Observer) {
        self.recent.push(byte);
        if self.run.spilt_rows.is_some() || byte < b' ' {
            self.check_glyph_code(now, byte, state, out);
        }
        if state.shift_on_write {
            self.shifted_at = Some(now);
        }
        if byte == b' ' {
            return;
        }
        self.wrote_text = true;
        let address = state.address;
        let is_scanned = state.function.two_lines || address < 0x40;
        if self.first_hidden.is_none() && (!self.is_on_glass(address) || !is_scanned) {
            self.first_hidden = Some((now, address));
        }
        if self.cells.rows == 4
            && address & 0x3F == self.cells.columns
            && self.run.length > 1
            && state.increment
        {
            out.finding(Fault::RanOffTheRow { row: address / 0x40 + 1 }.at(now));
        }
        if let Some(fault) = self.recent.fault(self.rom) {
            out.finding(fault.at(now));
        }
    }

    /// Codes below 20h may be something other than glyphs to show.
    #[cold]
    fn check_glyph_code(&mut self, now: Nanos, byte: u8, state: &State, out: &mut impl Observer) {
        self.run.spilt_rows =
            self.run.spilt_rows.map(|rows| rows | byte).filter(|&rows| rows < 0x20);
        if self.run.length == 8 && self.run.spilt_rows.take().is_some_and(|rows| rows >= 0x10) {
            out.finding(Fault::NinthGlyph { in_ddram: true }.at(self.run.at));
        }
        self.uses_upper_glyph_codes |= matches!(byte, 0x08 | 0x09 | 0x0B | 0x0C | 0x0E | 0x0F);
        // An undefined glyph has a warning of its own, which speaks of line ends too.
        if byte == LINE_FEED && state.cgram.is_written(usize::from(LINE_FEED & 7) * 8) {
            match self.recent.previous() {
                CARRIAGE_RETURN => out.finding(Fault::LineEnd { is_pair: true }.at(now)),
                b'!'..=b'~' if !self.uses_upper_glyph_codes => {
                    out.finding(Fault::LineEnd { is_pair: false }.at(now))
                }
                _ => {}
            }
        }
    }
}
