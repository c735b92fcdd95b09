//! SSD1305, SSD1306, SSD1309 and SH1106.

use super::{Transfer, glyph, wrapped};
use crate::pacer::Pacer;
use crate::plan::{MILLISECOND, Short, Times, short};
use crate::{Module, Port};
use busyflag_datasheet::families::ssd1305::{facts::LIGHT_UP_TIME, needs_internal_iref};
use busyflag_datasheet::{Config, Controller, Level, Line};

const PAGE_WINDOW: u8 = 0x22;
const SET_PAGE: u8 = 0xB0;
const DISPLAY_OFF: u8 = 0xAE;
const DISPLAY_ON: u8 = 0xAF;
const NO_OPERATION: u8 = 0xE3;

pub(super) const SAMPLE_OPCODES: [u8; 2] = [NO_OPERATION; 2];

#[derive(Clone, Copy)]
pub(super) struct Figures {
    controller: Controller,
    rows: u8,
    ram_columns: u8,
    offset: u8,
    needs_internal_iref: bool,
}

impl Figures {
    pub const fn new(config: &Config) -> Self {
        Self {
            controller: config.controller,
            rows: config.model.glass.dots().1 as u8,
            ram_columns: config.controller.facts().ram_columns,
            offset: config.offset,
            needs_internal_iref: needs_internal_iref(config.model),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Shadow {
    page: u8,
    /// How many of the next command bytes are operands.
    operands: u8,
    /// Whether the next is the first operand of Set page window.
    expects_page: bool,
}

#[inline(always)]
pub(super) fn duration(_: &Times, _opcode: u8) -> Short {
    0
}

#[inline(always)]
pub(super) fn note<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, transfer: Transfer) {
    let shadow = &mut pacer.state.shadows.oled;
    match transfer {
        Transfer::Reset => *shadow = Shadow::default(),
        Transfer::Command(operand) if shadow.operands > 0 => {
            shadow.operands -= 1;
            if core::mem::take(&mut shadow.expects_page) {
                shadow.page = operand & 7;
            }
        }
        Transfer::Command(opcode @ 0xB0..=0xB7) => shadow.page = opcode & 7,
        Transfer::Command(opcode) => {
            shadow.operands = pacer.module.operands(opcode);
            shadow.expects_page = opcode == PAGE_WINDOW && shadow.operands > 0;
        }
        Transfer::Data(_) | Transfer::Read => {}
    }
}

/// Many boards have no reset pin, so the instructions restore what a reset would.
pub(super) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>) {
    let Figures { controller, rows, ram_columns, offset, needs_internal_iref } =
        pacer.plan().protocol.oled;
    pacer.reset();
    // The other two make the panel's supply with a charge pump.
    let has_outside_vcc = matches!(controller, Controller::Ssd1305 | Controller::Ssd1309);
    if pacer.plan().switches_supplies && has_outside_vcc {
        pacer.set(Line::VCC, Level::High);
        pacer.pause(MILLISECOND);
    }
    // These complete an instruction that is still waiting for operands.
    pacer.commands(&[NO_OPERATION; 6]);
    if controller == Controller::Ssd1309 {
        // Its scrolls have a seventh operand, and its commands may have been locked.
        pacer.commands(&[NO_OPERATION, 0xFD, 0x12]);
    }
    #[rustfmt::skip]
    pacer.commands(&[
        DISPLAY_OFF,
        0xA8, rows - 1,                            // multiplex ratio
        0xDA, if rows > 32 { 0x12 } else { 0x02 }, // COM pins
        0xD3, 0x00, 0x40,                          // no offset, start line 0
        0xA1, 0xC8,                                // upright
        0xA4, 0xA6,                                // show RAM, not inverted
        0xD9, 0x22,                                // pre-charge
    ]);
    if controller != Controller::Sh1106 {
        // Stop scrolling; page addressing; the whole of RAM as the window.
        pacer.commands(&[0x2E, 0x20, 0x02, 0x21, 0, ram_columns - 1, PAGE_WINDOW, 0, 7]);
    }
    // Contrast, clock and panel supply; then no area colour and no read-modify-write.
    pacer.commands(match controller {
        Controller::Ssd1306 => &[0x81, 0x7F, 0xD5, 0x80, 0x8D, 0x14],
        Controller::Ssd1309 => &[0x81, 0x7F, 0xD5, 0x70],
        Controller::Sh1106 => &[0x81, 0x80, 0xD5, 0x50, 0xAD, 0x8B, 0xEE],
        _ => &[0x81, 0x80, 0xD5, 0x70, 0xAD, 0x8E, 0xD8, 0x00, 0xEE],
    });
    if needs_internal_iref {
        pacer.commands(&[0xAD, 0x30]);
    }
    for page in 0..8 {
        go_to(pacer, page, 0);
        pacer.data(&[0; 132][..ram_columns.into()]);
    }
    go_to(pacer, 0, offset);
    pacer.commands(&[DISPLAY_ON]);
    pacer.pause(short(LIGHT_UP_TIME));
}

#[inline(always)]
pub(super) fn print<P: Port + ?Sized>(
    pacer: &mut Pacer<P, impl Module>,
    character: char,
) -> Option<()> {
    pacer.data(&glyph(&pacer.module, character)?);
    Some(())
}

/// Goes to the left edge of the page that is `down` further.
pub(super) fn start_row<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, down: u8) {
    let Figures { rows, offset, .. } = pacer.plan().protocol.oled;
    go_to(pacer, wrapped(pacer.state.shadows.oled.page + down, rows / 8), offset);
}

fn go_to<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, page: u8, column: u8) {
    pacer.commands(&[SET_PAGE | page, column & 0x0F, 0x10 | column >> 4]);
}
