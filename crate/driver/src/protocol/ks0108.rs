//! Two or three KS0108s, side by side.

use super::{Transfer, glyph};
use crate::pacer::Pacer;
use crate::plan::{MOST_CHIPS, Short, Times};
use crate::{Module, Port};
use busyflag_datasheet::Config;

const DISPLAY_ON: u8 = 0x3F;
const SET_COLUMN: u8 = 0x40;
const SET_PAGE: u8 = 0xB8;
const START_LINE: u8 = 0xC0;
const COLUMNS: u8 = 64;

pub(super) const SAMPLE_OPCODES: [u8; 2] = [DISPLAY_ON; 2];

#[derive(Clone, Copy)]
pub(super) struct Figures;

impl Figures {
    pub const fn new(_: &Config) -> Self {
        Self
    }
}

/// Each chip's address, from the left.
#[derive(Clone, Copy, Default)]
pub(super) struct Shadow([Address; MOST_CHIPS]);

#[derive(Clone, Copy, Default)]
struct Address {
    page: u8,
    /// [`COLUMNS`] when Y has just wrapped to 0.
    column: u8,
}

#[inline(always)]
pub(super) fn duration(times: &Times, _opcode: u8) -> Short {
    times.command
}

#[inline]
pub(super) fn note<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, transfer: Transfer) {
    for (chip, Address { page, column }) in pacer.state.shadows.ks0108.0.iter_mut().enumerate() {
        match transfer {
            Transfer::Reset => (*page, *column) = (0, 0),
            _ if pacer.state.chips >> chip & 1 == 0 => {}
            Transfer::Command(opcode @ 0x40..=0x7F) => *column = opcode - SET_COLUMN,
            Transfer::Command(opcode @ 0xB8..=0xBF) => {
                (*page, *column) = (opcode - SET_PAGE, *column % COLUMNS)
            }
            Transfer::Command(_) => {}
            Transfer::Data(_) | Transfer::Read => *column = *column % COLUMNS + 1,
        }
    }
}

pub(super) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>) {
    pacer.reset();
    for chip in (0..pacer.plan().chip_count).rev() {
        pacer.select(1 << chip);
        for page in (0..8).rev() {
            pacer.commands(&[SET_PAGE | page, SET_COLUMN]);
            (0..COLUMNS).for_each(|_| pacer.data(&[0]));
        }
        pacer.commands(&[SET_COLUMN, START_LINE, DISPLAY_ON]);
        pacer.wait_ready();
    }
}

/// Text goes on across each seam, and then into the next page.
pub(super) fn print<P: Port + ?Sized>(
    pacer: &mut Pacer<P, impl Module>,
    character: char,
) -> Option<()> {
    for column in glyph(&pacer.module, character)? {
        let chip = pacer.state.chips;
        if chip.is_power_of_two()
            && let Address { page, column: COLUMNS } = first_address(pacer)
        {
            match chip << 1 & pacer.plan().all_chips() {
                0 => go_to(pacer, 1, page + 1),
                next => go_to(pacer, next, page),
            }
        }
        pacer.data(&[column]);
    }
    Some(())
}

pub(super) fn start_row<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, down: u8) {
    let chips = if pacer.state.chips.count_ones() > 1 { pacer.state.chips } else { 1 };
    go_to(pacer, chips, first_address(pacer).page + down);
}

/// That of the leftmost chip that is selected.
fn first_address<P: Port + ?Sized>(pacer: &Pacer<P, impl Module>) -> Address {
    let addresses = &pacer.state.shadows.ks0108.0;
    *addresses.get(pacer.state.chips.trailing_zeros() as usize).unwrap_or(&addresses[0])
}

fn go_to<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, chips: u8, page: u8) {
    pacer.select(chips);
    pacer.commands(&[SET_PAGE | (page % 8), SET_COLUMN]);
}
