//! The controller's registers and RAM, and what each instruction does to them.

use super::instruction::{Function, Instruction};
use crate::ram::Ram;
use crate::{Cell, Nanos, Observer};

pub(super) const DDRAM: usize = 0;
pub(super) const CGRAM: usize = 1;
/// How many RAMs one chip has.
pub(super) const MEMORIES: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct State {
    /// With two lines, the second is the upper half.
    pub ddram: [u8; 80],
    pub cgram: Ram<64, 8>,
    /// AC. It always holds an address that exists.
    pub address: u8,
    pub in_cgram: bool,
    /// DR: what the next read returns.
    pub data: u8,
    /// Whether DR holds something other than the byte at AC.
    pub data_is_stale: bool,
    pub increment: bool,
    pub shift_on_write: bool,
    pub display: bool,
    pub cursor: bool,
    pub blink: bool,
    pub function: Function,
    /// How far the picture has been shifted left, below 80.
    pub shift: u8,
}

impl State {
    /// As the internal reset leaves it.
    pub fn after_power_on() -> Self {
        Self {
            ddram: [b' '; 80],
            cgram: Ram::noise(7066),
            address: 0,
            in_cgram: false,
            data: 0,
            data_is_stale: true,
            increment: true,
            shift_on_write: false,
            display: false,
            cursor: false,
            blink: false,
            function: Function { eight_bit: true, two_lines: false, tall_font: false },
            shift: 0,
        }
    }

    pub fn execute(&mut self, now: Nanos, instruction: Instruction, out: &mut impl Observer) {
        use Instruction::*;
        match instruction {
            Undefined => {}
            Clear => {
                self.ddram = [b' '; 80];
                (0..80).for_each(|index| out.stored(now, Cell::new(DDRAM, index)));
                self.increment = true;
                self.home();
            }
            Home => self.home(),
            EntryMode { increment, shift } => {
                (self.increment, self.shift_on_write) = (increment, shift)
            }
            DisplayControl { display, cursor, blink } => {
                (self.display, self.cursor, self.blink) = (display, cursor, blink)
            }
            MoveCursor { right } => {
                self.step(right);
                if self.in_cgram { self.data_is_stale = true } else { self.prefetch() }
            }
            ShiftDisplay { right } => self.shift_display(right),
            FunctionSet(function) => {
                self.function = function;
                if !self.in_cgram {
                    self.address = self.existing(self.address);
                }
            }
            SetCgramAddress(address) => self.point_at(true, address),
            SetDdramAddress(address) => self.point_at(false, self.existing(address)),
        }
    }

    #[inline(always)]
    pub fn write(&mut self, now: Nanos, byte: u8, out: &mut impl Observer) {
        let cell = self.cell();
        if self.in_cgram {
            self.cgram.write(cell.index.into(), byte);
        } else {
            self.ddram[usize::from(cell.index)] = byte;
            if self.shift_on_write {
                self.shift_display(!self.increment);
            }
        }
        out.stored(now, cell);
        (self.data, self.data_is_stale) = (byte, true);
        self.step(self.increment);
    }

    /// DR has been read: AC steps, and DR is refilled.
    pub fn finish_read(&mut self) {
        self.step(self.increment);
        self.prefetch();
    }

    /// The byte that AC points at.
    #[inline(always)]
    pub fn cell(&self) -> Cell {
        if self.in_cgram {
            Cell::new(CGRAM, self.address.into())
        } else {
            Cell::new(DDRAM, self.index_of(self.address))
        }
    }

    /// Where an existing DDRAM address is kept.
    #[inline(always)]
    pub fn index_of(&self, address: u8) -> usize {
        (if self.function.two_lines && address >= 0x40 { address - 0x40 + 40 } else { address })
            .into()
    }

    /// Where a DDRAM address lands. Those past the end of a line go on to the next.
    pub fn existing(&self, address: u8) -> u8 {
        match (self.function.two_lines, address) {
            (true, 0x28..=0x3F) => 0x40,
            (true, 0x68..) => address - 0x68,
            (false, 0x50..) => address - 0x50,
            _ => address,
        }
    }

    fn home(&mut self) {
        (self.address, self.in_cgram, self.shift, self.data_is_stale) = (0, false, 0, true);
    }

    fn point_at(&mut self, in_cgram: bool, address: u8) {
        (self.in_cgram, self.address) = (in_cgram, address);
        self.prefetch();
    }

    fn prefetch(&mut self) {
        let index = usize::from(self.cell().index);
        self.data = if self.in_cgram { self.cgram.bytes[index] } else { self.ddram[index] };
        self.data_is_stale = false;
    }

    #[inline(always)]
    fn step(&mut self, up: bool) {
        self.address = match (self.in_cgram, up, self.function.two_lines, self.address) {
            (true, _, _, address) => address.wrapping_add_signed(if up { 1 } else { -1 }) & 0x3F,
            (_, true, true, 0x27) => 0x40,
            (_, true, true, 0x67) | (_, true, false, 0x4F) => 0x00,
            (_, true, _, address) => address + 1,
            (_, false, true, 0x40) => 0x27,
            (_, false, true, 0x00) => 0x67,
            (_, false, false, 0x00) => 0x4F,
            (_, false, _, address) => address - 1,
        };
    }

    fn shift_display(&mut self, right: bool) {
        self.shift = (self.shift + if right { 79 } else { 1 }) % 80;
    }
}
