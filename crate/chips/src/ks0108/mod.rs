//! Two or three Samsung KS0108Bs on one bus, each with its own RAM, registers and busy flag.
//!
//! ```text
//!               ┌────────┬────────┐
//! DI, RW, E ──▶ │ left   │ right  │◀─▶ DB7..DB0
//!       RST ──▶ │ KS0108 │ KS0108 │
//!               └───▲────┴───▲────┘
//!                  CS1      CS2
//! ```
//!
//! A 192x64 module has a third on the right, with CS3.
//!
//! Sources: Winstar's WG12864E specification, and Samsung's datasheet.
//!
//! Left out: the module's four icons (its datasheet does not say how they are switched), the scan
//! of the glass within a frame, and the phase of the host against the clock, which makes the real
//! busy time vary.

mod fault;
mod instruction;
mod section;

pub(crate) use busyflag_datasheet::families::ks0108::facts;
use core::fmt;
use fault::Fault;
use instruction::Instruction;

use crate::bus::ResetPin;
use crate::bus::parallel::{IdleBus, Outcome, Parallel};
use crate::busy::Busy;
use crate::catalogue::ChipPlace;
use crate::chip::Chip;
use crate::finding::{Activity, Common, Explain};
use crate::{
    Cell, Config, Controller, Corner, DotSource, Fate, Frame, Kind, Line, Memory, Nanos, Observer,
    Pins,
};
use crate::{Pulse, Register, Source, Start, Transfer};
use section::{COLUMNS, Section};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ks0108s {
    bus: Parallel,
    reset: ResetPin,
    /// The first of them are fitted, one for each of `places`.
    sections: [Section; 3],
    places: &'static [ChipPlace],
    /// The lines of their busy flags.
    busy_lines: u16,
    busy_time: Nanos,
    /// The most that the datasheet allows.
    longest_busy_time: Nanos,
    /// The first dots that were written to several chips at once, and to which.
    first_doubled: Option<(Nanos, u8)>,
}

impl Ks0108s {
    #[inline]
    fn fitted(&self) -> &[Section] {
        &self.sections[..self.places.len()]
    }

    #[inline]
    fn selected(&self, chips: u8) -> impl Iterator<Item = &Section> {
        self.sections.iter().filter(move |section| chips >> section.side & 1 == 1)
    }

    /// What the selected chips put on the bus. Where two disagree, 0 wins.
    #[inline]
    fn answer(&self, now: Nanos, kind: Kind, chips: u8) -> u8 {
        let of = |section: &Section| match kind {
            Kind::Status => section.status(now, self.reset.is_active()),
            _ => section.output_register,
        };
        self.selected(chips).fold(0xFF, |byte, section| byte & of(section))
    }

    #[inline(never)]
    fn strobe(&mut self, out: &mut impl Observer) {
        let mut transfer = self.bus.cycle.transfer();
        let Transfer { start, end: now, kind, .. } = transfer;
        if kind.is_read() {
            transfer.byte = self.finish_answer(transfer, out);
        }
        if !transfer.is_lost()
            && kind != Kind::Status
            && !self.reset.admits(start, now, &self.bus.checker, out)
        {
            transfer.fate = Fate::Ignored;
        }
        if kind == Kind::Status || transfer.is_lost() {
            out.transfer(transfer)
        } else {
            self.take_unless_busy(transfer, out)
        }
    }

    #[inline(never)]
    fn take_unless_busy(&mut self, mut transfer: Transfer, out: &mut impl Observer) {
        let Transfer { start, end: now, kind, .. } = transfer;
        let needed_at = if kind == Kind::Read { start } else { now };
        let busy: u8 = self
            .selected(transfer.chips)
            .filter(|section| section.busy.refuses(needed_at, &self.bus.checker))
            .fold(0, |mask, section| mask | 1 << section.side);
        if busy != 0 {
            out.finding(
                self.sections[busy.trailing_zeros() as usize].busy.finding(kind, needed_at, true),
            );
            out.transfer(Transfer { chips: busy, fate: Fate::Busy, ..transfer });
            transfer.chips &= !busy;
        }
        let is_early = |section: &&Section| {
            self.bus.checker.certainly_before(needed_at, section.surely_ready_at)
        };
        if let Some(section) = self.selected(transfer.chips).find(is_early) {
            out.finding(Fault::MayBeBusy.between(section.busy.since, needed_at));
        }
        if transfer.chips != 0 {
            self.take(transfer, out);
        }
    }

    #[inline]
    fn finish_answer(&mut self, read: Transfer, out: &mut impl Observer) -> u8 {
        let just_before = read.end - Nanos(1);
        if self.bus.checker.recorded
            && read.kind == Kind::Status
            && self.bus.cycle.driven() & !read.byte & 0x80 != 0
        {
            let selected =
                self.sections.iter_mut().filter(|section| read.chips >> section.side & 1 == 1);
            selected.for_each(|section| section.busy.end(just_before));
        }
        if !read.chips.is_power_of_two() {
            out.finding(Fault::BothRead.at(read.end));
        }
        self.bus.last_answer = self.answer(just_before, read.kind, read.chips);
        if read.kind == Kind::Status {
            let is_ready = |section: &&mut Section| {
                read.chips >> section.side & 1 == 1 && !section.busy.at(just_before)
            };
            self.sections
                .iter_mut()
                .filter(is_ready)
                .for_each(|section| section.surely_ready_at = Nanos::ZERO);
        }
        self.bus.last_answer
    }

    #[inline]
    fn take(&mut self, transfer: Transfer, out: &mut impl Observer) {
        let Transfer { end: now, byte, chips, .. } = transfer;
        let first = &self.sections[chips.trailing_zeros() as usize];
        let address = u16::from_be_bytes([first.page, first.column]);
        out.transfer(Transfer { memory: first.side as u8, address, ..transfer });
        let instruction = Instruction::decode(byte);
        match transfer.kind {
            Kind::Command if instruction == Instruction::Undefined => {
                return out.finding(Common::UndefinedOpcode(byte).at(now));
            }
            Kind::Data if !chips.is_power_of_two() && byte != 0 => {
                _ = self.first_doubled.get_or_insert((now, chips))
            }
            _ => {}
        }
        for section in self.sections.iter_mut().filter(|section| chips >> section.side & 1 == 1) {
            let activity = match transfer.kind {
                Kind::Command => {
                    section.execute(now, instruction);
                    Activity::Instruction(byte)
                }
                Kind::Data => {
                    section.write(now, byte, out);
                    Activity::Write
                }
                _ => {
                    section.finish_read(now, out);
                    Activity::Read
                }
            };
            section.busy = Busy::new(activity, now, self.busy_time);
            section.surely_ready_at = now + self.longest_busy_time;
        }
    }

    fn review_sections(&self, now: Nanos, out: &mut impl Observer) {
        let find = |on| self.fitted().iter().find(|section| section.on == on);
        if let (Some(dark), Some(lit)) = (find(false), find(true)) {
            let never_selected = dark.last_instruction.is_none();
            let fault = Fault::OneHalfOff { side: dark.side, never_selected };
            out.finding(fault.at(dark.switched.or(lit.switched).unwrap_or(now)));
        } else if let Some((at, chips)) = self.first_doubled {
            let first = &self.sections[chips.trailing_zeros() as usize];
            if first.on && self.selected(chips).all(|other| other.ram.bytes == first.ram.bytes) {
                out.finding(Fault::HalvesRepeat.at(at));
            }
        }
        let lit = self.fitted().iter().filter(|section| section.on);
        let bytes = lit
            .clone()
            .map(|section| (0..512).filter(|&index| !section.ram.is_written(index)).count())
            .sum::<usize>();
        if bytes > 0 {
            let at = lit.filter_map(|section| section.switched).min().unwrap_or(now);
            out.finding(Common::Unwritten { bytes: bytes as u16 }.at(at));
        }
    }
}

impl Chip for Ks0108s {
    fn new(config: &Config, source: Source, _: Nanos, pins: Pins) -> Self {
        let busy_time = match config.corner {
            Corner::Worst => config.execution_time(None),
            Corner::Typical => facts::typical_busy(config.clock),
        };
        Self {
            bus: Parallel::new(config, source, pins),
            reset: ResetPin::new(config, true),
            sections: [0, 1, 2].map(|side| Section::new(side, config.start == Start::Ready)),
            places: config.chips(),
            busy_lines: Pins::BUSY[..config.chips().len()].iter().map(|line| line.mask()).sum(),
            busy_time,
            longest_busy_time: config.execution_time(None),
            first_doubled: None,
        }
    }

    fn write_details(_: Controller, opcode: u8, _: &[u8], f: &mut fmt::Formatter) -> fmt::Result {
        Instruction::decode(opcode).write_details(f)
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
            self.sections.iter_mut().for_each(|section| section.reset(now));
        }
    }

    #[inline(always)]
    fn output(&self, now: Nanos) -> Pins {
        let busy = |side: usize| {
            if self.sections[side].busy.at(now) { Pins::BUSY[side].mask() } else { 0 }
        };
        let flags = Pins::new(self.busy_lines, busy(0) | busy(1) | busy(2));
        match self.bus.reading() {
            Some(kind) => {
                flags.drive(Line::DATA_MASK, self.answer(now, kind, self.bus.chips()).into())
            }
            None => flags,
        }
    }

    #[inline(always)]
    fn next_change(&self, now: Nanos) -> Nanos {
        let changes = self.sections.iter().map(|section| section.busy.next_change(now));
        changes.fold(self.bus.next_change(), Nanos::min)
    }

    #[inline]
    fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8 {
        self.bus.sample(now, output, out)
    }

    fn settled_at(&self) -> Nanos {
        self.fitted().iter().map(|section| section.busy.until).fold(Nanos::ZERO, Nanos::max)
    }

    fn is_animated(&self) -> bool {
        false
    }

    fn draw(&self, _: Nanos, frame: &mut Frame) {
        for section in self.fitted().iter().filter(|section| section.on) {
            for (x, y) in (0..64).flat_map(|y| (0..COLUMNS).map(move |x| (x, y))) {
                let (index, bit) = section.source(x, y);
                frame.set(
                    section.side * COLUMNS + x,
                    y,
                    (section.ram.bytes[index] >> bit & 1) * Frame::ON,
                );
            }
        }
    }

    fn registers(&self, now: Nanos, visit: &mut dyn FnMut(Register)) {
        for (section, &ChipPlace { name: chip, .. }) in self.sections.iter().zip(self.places) {
            let registers = section.registers(now, self.reset.is_active());
            registers.into_iter().for_each(|register| visit(Register { chip, ..register }));
        }
    }

    fn memory(&self, index: usize) -> Option<Memory<'_>> {
        let section = self.fitted().get(index)?;
        let name = match index {
            0 => "Left RAM",
            _ if index + 1 < self.places.len() => "Middle RAM",
            _ => "Right RAM",
        };
        Some(Memory {
            name,
            bytes: &section.ram.bytes,
            row_length: COLUMNS,
            row_stride: 0x100,
            pointer: Some(section.index()),
        })
    }

    fn dot_sources(&self, _: Nanos, x: usize, y: usize) -> [Option<DotSource>; 3] {
        let (index, bit) = self.sections[x / COLUMNS].source(x % COLUMNS, y);
        [Some(DotSource { cell: Cell::new(x / COLUMNS, index), bit: Some(bit) }), None, None]
    }

    fn review(&self, now: Nanos, frame: &Frame, out: &mut impl Observer) {
        let sections = || self.fitted().iter();
        if let Some(at) = sections().find_map(|section| section.dummy_reads.lone) {
            out.finding(Fault::DummyReadOnly.at(at));
        }
        self.review_sections(now, out);
        let heard_nothing = sections().all(|section| section.last_instruction.is_none());
        if self.bus.explain_open_strobe(heard_nothing, out) || !frame.is_blank() {
            return;
        }
        if heard_nothing && self.bus.checker.recorded {
            self.bus.explain_silence(out);
        }
        let switched = sections().filter_map(|section| section.switched).max();
        out.finding(if self.reset.is_active() {
            Common::BlankInReset.at(self.reset.fell.or_zero())
        } else if heard_nothing {
            Common::BlankNothingSent.at(now)
        } else if sections().all(|section| !section.on) {
            Fault::BlankDisplayOff { switched: switched.is_some() }.at(switched.unwrap_or(now))
        } else {
            Common::BlankNothingWritten.at(now)
        });
    }
}
