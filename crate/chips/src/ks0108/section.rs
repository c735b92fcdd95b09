//! One KS0108: 64 columns of the glass.

use super::{Fault, Instruction};
use crate::busy::Busy;
use crate::finding::Explain;
use crate::ram::Ram;
use crate::read_latch::DummyReads;
use crate::{Cell, Nanos, Observer, Register};

pub(super) const COLUMNS: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Section {
    /// 0 for the leftmost.
    pub side: usize,
    pub ram: Ram<512, 64>,
    /// X.
    pub page: u8,
    /// Y.
    pub column: u8,
    /// Z.
    pub start_line: u8,
    pub on: bool,
    /// What the next read returns.
    pub output_register: u8,
    pub busy: Busy,
    /// When this chip last took an instruction, if it ever has.
    pub last_instruction: Option<Nanos>,
    /// When it was last switched on or off, if it ever was.
    pub switched: Option<Nanos>,
    /// When it is ready for certain: after the longest busy time, or once its status has said so.
    pub surely_ready_at: Nanos,
    pub dummy_reads: DummyReads,
    /// Whether X, and Y, have been set since power-on or a reset, which promise neither.
    address_is_set: [bool; 2],
    /// Whether Y has wrapped since the last instruction.
    wrapped: bool,
}

impl Section {
    pub fn new(side: usize, ready: bool) -> Self {
        let mut ram = Ram::noise(108 + side as u32);
        let output_register = ram.bytes[511];
        if ready {
            ram.clear(0..512);
        }
        Self {
            side,
            ram,
            page: 0,
            column: 0,
            start_line: 0,
            on: ready,
            output_register,
            busy: Busy::IDLE,
            last_instruction: ready.then_some(Nanos::ZERO),
            switched: ready.then_some(Nanos::ZERO),
            surely_ready_at: Nanos::ZERO,
            dummy_reads: DummyReads::default(),
            address_is_set: [ready; 2],
            wrapped: false,
        }
    }

    pub fn reset(&mut self, now: Nanos) {
        if self.on {
            self.switched = Some(now);
        }
        (self.on, self.start_line, self.page, self.column) = (false, 0, 0, 0);
        (self.address_is_set, self.surely_ready_at) = ([false; 2], Nanos::ZERO);
        self.dummy_reads.address_set();
        self.busy.end(now);
    }

    /// `B0OR 0000`: busy, off, in reset.
    #[inline]
    pub fn status(&self, now: Nanos, in_reset: bool) -> u8 {
        u8::from(self.busy.at(now)) << 7 | u8::from(!self.on) << 5 | u8::from(in_reset) << 4
    }

    #[inline]
    pub fn execute(&mut self, now: Nanos, instruction: Instruction) {
        (self.last_instruction, self.wrapped) = (Some(now), false);
        match instruction {
            Instruction::Display { on } => (self.on, self.switched) = (on, Some(now)),
            Instruction::SetPage(page) => {
                (self.page, self.address_is_set[0]) = (page, true);
                self.dummy_reads.address_set();
            }
            Instruction::SetColumn(column) => {
                (self.column, self.address_is_set[1]) = (column, true);
                self.dummy_reads.address_set();
            }
            Instruction::StartLine(line) => self.start_line = line,
            Instruction::Undefined => {}
        }
    }

    #[inline]
    pub fn write(&mut self, now: Nanos, byte: u8, out: &mut impl Observer) {
        if let Some(at) = self.dummy_reads.write() {
            out.finding(Fault::DummyReadOnly.at(at));
        }
        if self.address_is_set != [true; 2] && byte != 0 {
            let [page, column] = core::mem::replace(&mut self.address_is_set, [true; 2]);
            out.finding(Fault::AddressNotSet { page, column }.at(now));
        }
        if self.wrapped && byte != 0 {
            self.wrapped = false;
            out.finding(Fault::ColumnWrapped.at(now));
        }
        self.ram.write(self.index(), byte);
        out.stored(now, Cell::new(self.side, self.index()));
        self.step();
    }

    /// The output register has been read: it is refilled, and Y steps.
    pub fn finish_read(&mut self, now: Nanos, out: &mut impl Observer) {
        if let Some(at) = self.dummy_reads.read(now, Some(self.index())) {
            out.finding(Fault::DummyReadOnly.at(at));
        }
        self.output_register = self.ram.bytes[self.index()];
        self.step();
    }

    #[inline]
    pub fn index(&self) -> usize {
        usize::from(self.page) * COLUMNS + usize::from(self.column)
    }

    /// The byte and the bit that dot (x, y) of this chip shows.
    pub fn source(&self, x: usize, y: usize) -> (usize, u8) {
        let line = (y + usize::from(self.start_line)) % 64;
        (line / 8 * COLUMNS + x, (line % 8) as u8)
    }

    pub fn registers(&self, now: Nanos, in_reset: bool) -> [Register; 7] {
        [
            Register::flag("BUSY", "Controller", self.busy.at(now), ["ready", "busy"]),
            Register::flag("ON/OFF", "Display", !self.on, ["on", "off"]),
            Register::flag("RESET", "In reset", in_reset, ["no", "yes"]),
            Register::count("X", "Page", self.page, 3),
            Register::count("Y", "Column", self.column, 6),
            Register::count("Z", "Start line", self.start_line, 6),
            Register::new("Output", "What the next read returns", self.output_register, 8),
        ]
    }

    #[inline]
    fn step(&mut self) {
        self.column = (self.column + 1) % COLUMNS as u8;
        self.wrapped |= self.column == 0;
    }
}
