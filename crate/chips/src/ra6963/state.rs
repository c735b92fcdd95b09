//! The controller's registers and RAM, and what each instruction does to them.

use super::Fault;
use super::facts::{Scan, layout};
use super::instruction::{Auto, Combine, Instruction, Layers};
use crate::finding::Explain;
use crate::ram::Ram;
use crate::{Cell, Config, Controller, Nanos, Observer, Start, rom::Rom};

/// A home address and the bytes from one line to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Area {
    pub home: u16,
    pub stride: u8,
}

impl Area {
    pub fn address(self, column: usize, line: usize) -> u16 {
        self.home.wrapping_add((line * usize::from(self.stride) + column) as u16)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct State {
    pub scan: Scan,
    pub ram: Ram<0x8000, 0x1000>,
    /// The upper address lines are not decoded, so RAM repeats.
    pub ram_mask: u16,
    /// ADP.
    pub pointer: u16,
    pub text: Area,
    pub graphic: Area,
    pub offset: u8,
    pub combine: Combine,
    pub ram_glyphs_only: bool,
    pub layers: Layers,
    pub cursor: (u8, u8),
    pub cursor_rows: u8,
    pub auto: Option<Auto>,
    /// What a data read returns outside auto mode.
    pub result: u8,
    /// STA6.
    pub failed: bool,
    pub reversed: bool,
    pub blink_time: u8,
    pub cursor_follows: bool,
    pub font: Rom,
    /// The level of FS.
    pub narrow_cells: bool,
    pub has_bold: bool,
    default_font: Rom,
}

impl State {
    pub fn new(config: &Config) -> Self {
        let font = config.rom.unwrap_or(Rom::Font01);
        let scan = Scan::of(config.model.glass);
        let mut state = Self {
            scan,
            ram: Ram::noise(6963),
            ram_mask: config.ram - 1,
            pointer: 0,
            text: Area::default(),
            graphic: Area::default(),
            offset: 0,
            combine: Combine::Or,
            ram_glyphs_only: false,
            layers: Layers::default(),
            cursor: (0, 0),
            cursor_rows: 1,
            auto: None,
            result: 0,
            failed: false,
            reversed: false,
            blink_time: 2,
            cursor_follows: false,
            font,
            narrow_cells: false,
            has_bold: config.controller == Controller::Ra6963,
            default_font: font,
        };
        if config.start == Start::Ready {
            state.text = Area { home: layout::TEXT_HOME, stride: scan.stride(false) };
            state.graphic = Area { home: layout::GRAPHIC_HOME, stride: scan.stride(false) };
            state.offset = layout::GLYPH_OFFSET;
            state.layers = Layers { graphics: true, text: true, ..Layers::default() };
            state.ram.clear(0..scan.end(false).into());
        }
        state
    }

    /// The home, area and other registers of the T6963C are kept.
    pub fn reset(&mut self) {
        (self.layers, self.auto) = (Layers::default(), None);
        (self.reversed, self.cursor_follows, self.blink_time, self.font) =
            (false, false, 2, self.default_font);
    }

    /// Gives the dot row whose scan a screen peek or copy must wait for.
    #[inline]
    pub fn execute(
        &mut self,
        now: Nanos,
        instruction: Instruction,
        shown: bool,
        out: &mut impl Observer,
    ) -> Option<usize> {
        use Instruction::*;
        match instruction {
            SetCursor { x, y } => self.cursor = (x, y),
            SetOffset(offset) => self.offset = offset,
            SetPointer(address) => self.pointer = address,
            SetTextHome(address) => self.text.home = address,
            SetTextArea(bytes) => self.text.stride = bytes,
            SetGraphicHome(address) => self.graphic.home = address,
            SetGraphicArea(bytes) => self.graphic.stride = bytes,
            Mode { combine: Some(combine), ram_glyphs_only } => {
                (self.combine, self.ram_glyphs_only) = (combine, ram_glyphs_only)
            }
            Display(layers) => self.layers = layers,
            CursorRows(rows) => self.cursor_rows = rows,
            Auto(auto) => self.auto = auto,
            Write { byte, step } => self.write(now, byte, step, out),
            Read { step } => {
                self.result = self.byte(self.pointer);
                self.step(step);
            }
            Peek | Copy => return self.read_screen(now, instruction == Copy, shown, out),
            Bit { set, bit } => {
                let others = self.byte(self.pointer) & !(1 << bit);
                self.store(now, self.pointer, others | u8::from(set) << bit, out);
            }
            Reverse(on) => self.reversed = on,
            BlinkTime(choice) => self.blink_time = choice,
            CursorAutoMove(on) => self.cursor_follows = on,
            SelectFont(font) => {
                self.font = [self.default_font, self.default_font, Rom::Font01, Rom::Font02]
                    [usize::from(font)]
            }
            Mode { combine: None, .. } | Undefined => {}
        }
        None
    }

    #[inline]
    pub fn write(&mut self, now: Nanos, byte: u8, step: i16, out: &mut impl Observer) {
        self.store(now, self.pointer, byte, out);
        self.step(step);
    }

    /// Moves the pointer past a byte that was read or written, and the cursor if it follows.
    #[inline]
    pub fn step(&mut self, step: i16) {
        self.pointer = self.pointer.wrapping_add_signed(step);
        if self.cursor_follows && step != 0 {
            let (width, (x, y)) = (i16::from(self.text.stride.max(1)), self.cursor);
            let x = i16::from(x) + step;
            self.cursor =
                (x.rem_euclid(width) as u8, (i16::from(y) + x.div_euclid(width)) as u8 & 0x1F);
        }
    }

    #[inline]
    pub fn index(&self, address: u16) -> usize {
        (address & self.ram_mask & 0x7FFF).into()
    }

    #[inline]
    pub fn byte(&self, address: u16) -> u8 {
        self.ram.bytes[self.index(address)]
    }

    /// Whether `address` is in the first `lines` lines of an area.
    #[inline]
    pub fn holds(&self, area: Area, lines: usize, address: u16) -> bool {
        self.index(address.wrapping_sub(area.home)) < lines * usize::from(area.stride)
    }

    #[inline]
    fn store(&mut self, now: Nanos, address: u16, byte: u8, out: &mut impl Observer) {
        self.ram.write(self.index(address), byte);
        out.stored(now, Cell::new(0, self.index(address)));
    }

    /// Both work by catching bytes as the scan fetches them, which is why the strides must be the
    /// hardware's.
    fn read_screen(
        &mut self,
        now: Nanos,
        copy: bool,
        shown: bool,
        out: &mut impl Observer,
    ) -> Option<usize> {
        let Scan { columns, rows, .. } = self.scan;
        let distance = usize::from(self.pointer.wrapping_sub(self.graphic.home));
        let text_fits = !self.layers.text || self.text.stride == columns;
        let fault = if self.graphic.stride != columns || !text_fits {
            Some(Fault::ScreenStride)
        } else if distance >= rows * usize::from(columns) {
            Some(Fault::ScreenOutside { pointer: self.pointer })
        } else {
            (copy && self.combine == Combine::Attributes).then_some(Fault::CopyWithAttributes)
        };
        self.failed = fault.is_some();
        if let Some(fault) = fault {
            out.finding(fault.at(now));
            return None;
        }
        let (first, y) = (distance % usize::from(columns), distance / usize::from(columns));
        if copy {
            for column in first..columns.into() {
                self.store(
                    now,
                    self.graphic.address(column, y),
                    self.layered(column, y, shown),
                    out,
                );
            }
        } else {
            self.result = self.layered(first, y, shown);
        }
        Some(y)
    }
}
