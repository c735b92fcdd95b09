//! The RAiO RA6963 and the Toshiba T6963C, with their external RAM.
//!
//! ```text
//!                  ┌────────┐
//! WR, RD, CE ──▶   │        │◀─▶ DB7..DB0
//!         CD ──▶   │ RA6963 │◀─▶ 32 or 8 KB of RAM
//!  RESET, FS ──▶   │        │
//!                  └────────┘
//! ```
//!
//! Sources: Winstar's WG128128A specification, Toshiba's T6963C datasheet, and Densitron's
//! application note for execution times.
//!
//! Left out: dual scan, straps other than those that [`facts::Scan`] gives a glass, and the scan of the glass within
//! a frame (a change shows at once).

mod advice;
mod fault;
mod instruction;
mod interface;
mod layout;
mod picture;
mod registers;
mod state;

pub(crate) use busyflag_datasheet::families::ra6963::facts;
use core::fmt;
use fault::Fault;
use instruction::Instruction;

use crate::bus::parallel::{IdleBus, Outcome};
use crate::chip::Chip;
use crate::finding::{Common, Explain};
use crate::{
    Config, Controller, DotSource, Frame, Line, Memory, Nanos, Observer, Pins, Pulse, Register,
    Source,
};
pub(crate) use interface::Ra6963;

impl Chip for Ra6963 {
    fn new(config: &Config, source: Source, now: Nanos, pins: Pins) -> Self {
        Self::powered_on(config, source, now, pins)
    }

    fn write_details(
        controller: Controller,
        opcode: u8,
        operands: &[u8],
        f: &mut fmt::Formatter,
    ) -> fmt::Result {
        Instruction::decode(controller, opcode, operands).write_details(f)
    }

    #[inline(always)]
    fn tick<O: Observer>(&mut self, now: Nanos, pins: Pins, out: &mut O) -> bool {
        let outcome = self.bus.tick(now, pins, out);
        if outcome == Outcome::Cycle {
            self.strobe(out);
        }
        outcome != Outcome::Nothing
    }

    #[inline(always)]
    fn begin_pulse(&mut self, pulse: Pulse) -> Option<IdleBus> {
        self.bus.begin_pulse(pulse)
    }

    #[inline(always)]
    fn end_pulse(&mut self, now: Nanos, idle: IdleBus, out: &mut impl Observer) {
        self.bus.end_pulse(now, idle);
        self.strobe(out);
    }

    fn tick_static_lines(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) {
        if self.reset.tick(now, pins, &self.bus.checker, out) {
            self.enter_reset(now);
        }
        self.state.narrow_cells = pins.levels(!0) & Line::EXTRA.mask() != 0;
    }

    #[inline(always)]
    fn output(&self, now: Nanos) -> Pins {
        match self.bus.reading() {
            Some(kind) if !self.reset.is_active() => {
                self.busy.pins(now).drive(Line::DATA_MASK, self.answer(now, kind).into())
            }
            _ => self.busy.pins(now),
        }
    }

    #[inline(always)]
    fn next_change(&self, now: Nanos) -> Nanos {
        self.busy.next_change(now).min(self.bus.next_change())
    }

    #[inline]
    fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8 {
        self.bus.sample(now, output, out)
    }

    fn settled_at(&self) -> Nanos {
        self.busy.until
    }

    fn is_animated(&self) -> bool {
        self.state.blinks()
    }

    fn draw(&self, now: Nanos, frame: &mut Frame) {
        self.state.draw(self.blink_shown(now), frame);
    }

    fn text_size(&self) -> Option<(usize, usize)> {
        Some((self.state.columns(), self.state.scan.text_lines()))
    }

    fn character_at(&self, now: Nanos, column: usize, row: usize) -> char {
        self.state.character_at(column, row, self.blink_shown(now))
    }

    fn registers(&self, now: Nanos, visit: &mut dyn FnMut(Register)) {
        self.list_registers(now, visit);
    }

    fn memory(&self, index: usize) -> Option<Memory<'_>> {
        let state = &self.state;
        let (bytes, pointer) =
            (&state.ram.bytes[..=state.ram_mask.into()], Some(state.index(state.pointer)));
        (index == 0).then_some(Memory {
            name: "Display RAM",
            bytes,
            row_length: 16,
            row_stride: 16,
            pointer,
        })
    }

    fn dot_sources(&self, _: Nanos, x: usize, y: usize) -> [Option<DotSource>; 3] {
        self.state.dot_sources(x, y)
    }

    fn review(&self, now: Nanos, frame: &Frame, out: &mut impl Observer) {
        if self.operand_count > 0 && self.advice.heard_anything {
            out.finding(
                Fault::OperandsLeft { count: self.operand_count }.at(self.first_operand_at),
            );
        }
        let is_stuck = self.bus.explain_open_strobe(!self.advice.heard_anything, out);
        if self.reset.is_active() {
            out.finding(Common::BlankInReset.at(self.reset.fell.or_zero()));
        } else if self.advice.heard_anything {
            self.advice.review(now, &self.state, frame, out);
        } else if !is_stuck {
            if self.bus.checker.recorded {
                self.bus.explain_silence(out);
            }
            out.finding(Common::BlankNothingSent.at(now));
        }
    }
}
