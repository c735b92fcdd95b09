//! ST7066U and HD44780U. A 40x4 has two, and the lower serves its last two rows.

use super::Transfer;
use crate::pacer::Pacer;
use crate::plan::{MICROSECOND, MILLISECOND, Short, Times};
use crate::{Module, Port};
use busyflag_datasheet::catalogue::Glass;
use busyflag_datasheet::rom::Rom;
use busyflag_datasheet::{Bus, Config, Controller};

const CLEAR: u8 = 0x01;
const COUNT_UP: u8 = 0x06;
const DISPLAY_OFF: u8 = 0x08;
const DISPLAY_ON: u8 = 0x0C;
const FUNCTION_SET: u8 = 0x20;
const SET_DDRAM_ADDRESS: u8 = 0x80;
const SECOND_LINE: u8 = 0x40;

pub(super) const SAMPLE_OPCODES: [u8; 2] = [FUNCTION_SET, CLEAR];

#[derive(Clone, Copy)]
pub(super) struct Figures {
    function_set: u8,
    columns: u8,
    /// The rows that each chip drives.
    rows: u8,
    rom: Option<Rom>,
    /// From a transfer to the first poll after it.
    pub poll_delay: Short,
}

impl Figures {
    pub const fn new(config: &Config) -> Self {
        let Glass::Cells(cells) = config.model.glass else {
            return Self { function_set: 0, columns: 1, rows: 1, rom: None, poll_delay: 0 };
        };
        let eight_bit = matches!(config.bus, Bus::Motorola) as u8;
        let (two_lines, tall) = (cells.has_two_lines() as u8, (cells.cell_height > 8) as u8);
        // What an earlier poll of an ST7066U gives is unknown, so where we assume the worst we wait.
        let is_wary = matches!(config.controller, Controller::St7066u)
            && config.clock.0 <= config.controller.slowest_clock().0;
        Self {
            poll_delay: if is_wary { 80 * MICROSECOND } else { 0 },
            function_set: FUNCTION_SET | eight_bit << 4 | two_lines << 3 | tall << 2,
            columns: cells.columns,
            rows: cells.of_one_chip().rows,
            rom: config.rom,
        }
    }

    /// Rows take turns between the two lines.
    #[inline(always)]
    fn address(self, row: u8) -> u8 {
        (row % 2) * SECOND_LINE + if row < 2 { 0 } else { self.columns }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Shadow {
    /// For each chip, the row in which its address was last set.
    rows: [u8; 2],
}

#[inline(always)]
pub(super) fn duration(times: &Times, opcode: u8) -> Short {
    match opcode {
        0x00 => 0,
        0x01..=0x03 => times.long_command,
        _ => times.command,
    }
}

#[inline(always)]
pub(super) fn note<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, transfer: Transfer) {
    let figures = pacer.plan().protocol.character;
    let (row, chips) = match transfer {
        Transfer::Reset => (0, !0),
        Transfer::Command(0x01..=0x03) => (0, pacer.state.chips),
        Transfer::Command(opcode @ SET_DDRAM_ADDRESS..) => {
            let (line, position) = (u8::from(opcode & SECOND_LINE != 0), opcode & 0x3F);
            let row = line + if position < figures.columns { 0 } else { 2 };
            if row >= figures.rows || position >= 2 * figures.columns {
                return;
            }
            (row, pacer.state.chips)
        }
        _ => return,
    };
    let is_alone = pacer.plan().chip_count == 1;
    let [upper, lower] = &mut pacer.state.shadows.character.rows;
    if is_alone || chips & 1 != 0 {
        *upper = row;
    }
    if !is_alone && chips & 2 != 0 {
        *lower = row;
    }
}

/// Hitachi's "initialising by instruction", which suits the ST7066U too.
pub(super) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>) {
    let Times { data: short, long_command: long, .. } = pacer.plan().slowest;
    pacer.select(!0);
    pacer.pause(long.max(40 * MILLISECOND));
    // Three 8-bit selections end in 8-bit mode from any state. The first may complete a stray
    // Return home, hence its long wait.
    pacer.nibble(0x3);
    pacer.pause(long.max(4_100 * MICROSECOND));
    pacer.nibble(0x3);
    pacer.pause(short.max(100 * MICROSECOND));
    pacer.nibble(0x3);
    pacer.pause(short);
    if pacer.plan().bus != Bus::Motorola {
        pacer.nibble(0x2);
        pacer.pause(short);
    }
    pacer.commands(&[pacer.plan().protocol.character.function_set]);
    pacer.commands(&[DISPLAY_OFF, CLEAR, COUNT_UP, DISPLAY_ON, SET_DDRAM_ADDRESS]);
    if pacer.plan().chip_count > 1 {
        pacer.wait_ready();
        pacer.select(1);
    }
}

#[inline(always)]
pub(super) fn print<P: Port + ?Sized>(
    pacer: &mut Pacer<P, impl Module>,
    character: char,
) -> Option<()> {
    let code = pacer.module.code(pacer.plan().protocol.character.rom?, character)?;
    pacer.data(&[code]);
    Some(())
}

/// Goes to the start of the row that is `down` further, which may be on the other chip.
pub(super) fn start_row<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, down: u8) {
    let (figures, chips) = (pacer.plan().protocol.character, pacer.state.chips);
    let [upper, lower] = pacer.state.shadows.character.rows;
    let mut row = down + if pacer.plan().chip_count > 1 && chips == 2 { lower } else { upper };
    if row == figures.rows {
        row = 0;
        if chips.is_power_of_two() {
            pacer.select(!chips);
        }
    }
    pacer.commands(&[SET_DDRAM_ADDRESS | figures.address(row)]);
}
