//! RA6963 and T6963C.

use super::Transfer;
use crate::pacer::Pacer;
use crate::plan::{MILLISECOND, Short, Times};
use crate::{Module, Port};
use busyflag_datasheet::families::ra6963::facts::{Scan, layout, status};
use busyflag_datasheet::rom::Rom;
use busyflag_datasheet::{Config, Pin};

const SET_CURSOR: u8 = 0x21;
const SET_OFFSET: u8 = 0x22;
const SET_POINTER: u8 = 0x24;
const TEXT_HOME: u8 = 0x40;
const TEXT_AREA: u8 = 0x41;
const GRAPHIC_HOME: u8 = 0x42;
const GRAPHIC_AREA: u8 = 0x43;
const SELECT_FONT: u8 = 0x70;
const MODE_OR: u8 = 0x80;
const TEXT_AND_GRAPHICS_ON: u8 = 0x9C;
const ONE_ROW_CURSOR: u8 = 0xA0;
const AUTO_WRITE: u8 = 0xB0;
const AUTO_READ: u8 = 0xB1;
const AUTO_RESET: u8 = 0xB2;
const WRITE_AND_INCREMENT: u8 = 0xC0;
const SCREEN_PEEK: u8 = 0xE0;
const SCREEN_COPY: u8 = 0xE8;

pub(super) const SAMPLE_OPCODES: [u8; 2] = [MODE_OR, SCREEN_COPY];

#[derive(Clone, Copy)]
pub(super) struct Figures {
    scan: Scan,
    rom: Option<Rom>,
    can_select_font: bool,
}

impl Figures {
    pub const fn new(config: &Config) -> Self {
        let can_select_font = config.controller.instruction(SELECT_FONT).is_some();
        Self { scan: Scan::of(config.model.glass), rom: config.rom, can_select_font }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Shadow {
    /// The status bit to wait for while the controller is in auto mode.
    pub auto_ready_bit: Option<u8>,
    operands: [u8; 2],
    pointer: u16,
    /// These two are as `init` would leave them, until they are set.
    text_home: Option<u16>,
    text_stride: Option<u8>,
    /// The font that 70h has chosen in place of the part's own.
    font: Option<Rom>,
}

impl Shadow {
    fn command(&mut self, opcode: u8) {
        let word = u16::from_le_bytes(self.operands);
        match opcode {
            0xB2 | 0xB3 => self.auto_ready_bit = None,
            _ if self.auto_ready_bit.is_some() => {}
            SET_POINTER => self.pointer = word,
            TEXT_HOME => self.text_home = Some(word),
            TEXT_AREA => self.text_stride = Some(self.operands[0]),
            SELECT_FONT => {
                self.font =
                    [None, None, Some(Rom::Font01), Some(Rom::Font02)][usize::from(word & 3)]
            }
            AUTO_WRITE => self.auto_ready_bit = Some(status::AUTO_WRITE_READY),
            AUTO_READ => self.auto_ready_bit = Some(status::AUTO_READ_READY),
            0xC0 | 0xC1 => self.pointer = self.pointer.wrapping_add(1),
            0xC2 | 0xC3 => self.pointer = self.pointer.wrapping_sub(1),
            _ => {}
        }
    }

    #[inline]
    fn step_in_auto_mode(&mut self) {
        self.pointer = self.pointer.wrapping_add(self.auto_ready_bit.is_some().into());
    }
}

#[inline(always)]
pub(super) fn duration(times: &Times, opcode: u8) -> Short {
    if matches!(opcode, SCREEN_PEEK | SCREEN_COPY) { times.long_command } else { times.command }
}

#[inline(always)]
pub(super) fn note<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, transfer: Transfer) {
    let shadow = &mut pacer.state.shadows.ra6963;
    match transfer {
        Transfer::Command(opcode) => shadow.command(opcode),
        Transfer::Data(byte) => {
            shadow.operands = [shadow.operands[1], byte];
            shadow.step_in_auto_mode();
        }
        Transfer::Read => shadow.step_in_auto_mode(),
        Transfer::Reset => (shadow.auto_ready_bit, shadow.font) = (None, None),
    }
}

pub(super) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>) {
    // The oscillator needs a millisecond after power-on.
    pacer.pause(MILLISECOND);
    pacer.reset();
    pacer.state.shadows.ra6963 = Shadow::default();
    // On a board whose RESET is tied high, auto mode may still be on.
    pacer.commands(&[AUTO_RESET]);
    let (scan, narrow_cells) = (pacer.plan().protocol.ra6963.scan, pacer.is_high(Pin::FS.line()));
    let stride = scan.stride(narrow_cells).into();
    set(pacer, TEXT_HOME, layout::TEXT_HOME);
    set(pacer, TEXT_AREA, stride);
    set(pacer, GRAPHIC_HOME, layout::GRAPHIC_HOME);
    set(pacer, GRAPHIC_AREA, stride);
    set(pacer, SET_OFFSET, layout::GLYPH_OFFSET.into());
    set(pacer, SET_CURSOR, 0);
    set(pacer, SET_POINTER, 0);
    pacer.commands(&[MODE_OR, ONE_ROW_CURSOR, AUTO_WRITE]);
    (0..scan.end(narrow_cells)).for_each(|_| pacer.data(&[0]));
    pacer.commands(&[AUTO_RESET]);
    set(pacer, SET_POINTER, layout::TEXT_HOME);
    pacer.commands(&[TEXT_AND_GRAPHICS_ON]);
}

pub(super) fn print<P: Port + ?Sized>(
    pacer: &mut Pacer<P, impl Module>,
    character: char,
) -> Option<()> {
    let (shadow, figures) = (pacer.state.shadows.ra6963, pacer.plan().protocol.ra6963);
    let font = shadow.font.filter(|_| figures.can_select_font).or(figures.rom)?;
    pacer.data(&[pacer.module.code(font, character)?]);
    if shadow.auto_ready_bit.is_none() {
        pacer.commands(&[WRITE_AND_INCREMENT]);
    }
    Some(())
}

pub(super) fn start_row<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, down: u8) {
    let (shadow, scan) = (pacer.state.shadows.ra6963, pacer.plan().protocol.ra6963.scan);
    let home = shadow.text_home.unwrap_or(layout::TEXT_HOME);
    let stride = u16::from(shadow.text_stride.unwrap_or(scan.stride(false)).max(1));
    let line = (shadow.pointer.wrapping_sub(home) / stride).wrapping_add(down.into());
    let was_auto = shadow.auto_ready_bit.is_some();
    if was_auto {
        pacer.commands(&[AUTO_RESET]);
    }
    set(pacer, SET_POINTER, home.wrapping_add(line % scan.text_lines() as u16 * stride));
    if was_auto {
        pacer.commands(&[AUTO_WRITE]);
    }
}

/// Operands go first, low byte first.
fn set<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, opcode: u8, value: u16) {
    pacer.data(&value.to_le_bytes());
    pacer.commands(&[opcode]);
}
