//! The Solomon SSD1305, SSD1306 and SSD1309, and the Sino Wealth SH1106.
//!
//! ```text
//!                   ┌─────────┐
//! CS, DC, RES ──▶   │         │◀─▶ D7..D0; D0 is SCLK or SCL, D1 is SDIN or SDA
//! E/RD, RW/WR ──▶   │ SSD1305 │
//!    VDD, VCC ──▶   │         │──▶ 132 segments, 64 commons
//!                   └─────────┘
//! ```
//!
//! Sources: Winstar's WEG012864C specification, and the controllers' datasheets. None of
//! them has a busy flag: only the bus limits apply.
//!
//! Left out: the scan of the glass within a frame, and the effect of VCOMH and of the pump's
//! voltage on brightness.

mod advice;
mod fault;
mod instruction;
mod link;
mod listing;
mod picture;
mod registers;
mod state;
mod stream;
mod supply;

pub(crate) use busyflag_datasheet::families::ssd1305::facts;
use core::fmt;
use fault::Fault;
use instruction::{Instruction, MOST_OPERANDS};

use crate::bus::ResetPin;
use crate::bus::parallel::{IdleBus, Outcome};
use crate::chip::Chip;
use crate::finding::{Common, Explain};
use crate::{
    Cell, Config, Controller, DotSource, Fate, Frame, Interval, Kind, Line, Memory, Nanos,
    Observer, Pins,
};
use crate::{Pulse, Register, Source, Start, Transfer};
use advice::Advice;
use instruction::Panel;
use link::{Answers, Link, Received};
use picture::{Glass, Picture};
use state::{PAGES, State};
use supply::Supply;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Oled {
    link: Link,
    reset: ResetPin,
    supply: Supply,
    state: State,
    advice: Advice,
    /// An instruction that is collecting its operands. It outlives CS going high and an I2C STOP.
    open: Option<Open>,
    /// When FDh locked out everything but itself.
    locked_at: Option<Nanos>,
    glass: Glass,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Open {
    at: Nanos,
    opcode: u8,
    operands: [u8; MOST_OPERANDS],
    given: u8,
    wanted: u8,
}

impl Oled {
    /// Takes a parallel bus's cycle, and tells whether the output or the next change may differ.
    #[inline(never)]
    fn strobe(&mut self, out: &mut impl Observer) -> bool {
        let Link::Parallel(bus) = &mut self.link else { return false };
        let mut transfer = bus.cycle.transfer();
        if transfer.kind.is_read() {
            transfer.byte = answers(&self.state, &self.reset).to(transfer.kind);
            bus.last_answer = transfer.byte;
        }
        let may_have_changed =
            transfer.kind.is_read() || bus.reading().is_some() || bus.checker.strict;
        self.receive(transfer, out);
        may_have_changed
    }

    #[inline(never)]
    fn tick_spi(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) -> bool {
        let Link::Spi(bus) = &mut self.link else { return false };
        let may_have_changed = bus.checker.strict;
        if let Some(transfer) = bus.tick(now, pins, out) {
            self.receive(transfer, out);
        }
        may_have_changed
    }

    #[inline(never)]
    fn tick_i2c(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) -> bool {
        let Link::I2c(framed) = &mut self.link else { return false };
        match framed.tick(now, pins, answers(&self.state, &self.reset), out) {
            Some(Received::Byte(transfer)) => self.receive(transfer, out),
            Some(Received::DataTransfer(bytes)) => self.advice.data_transfer_ended(now, bytes, out),
            None => {}
        }
        true
    }

    #[inline]
    fn is_on(&self) -> bool {
        self.state.registers.panel != Panel::Off
    }

    fn is_supplied(&self) -> bool {
        self.supply.vcc || self.state.registers.pump
    }

    fn picture(&self, now: Nanos) -> Picture<'_> {
        Picture::new(&self.state, self.glass, now)
    }

    #[inline]
    fn receive(&mut self, mut transfer: Transfer, out: &mut impl Observer) {
        let Transfer { start, end: now, kind, byte, .. } = transfer;
        let checker = self.link.checker();
        if kind != Kind::Status && !self.reset.admits(start, now, checker, out) {
            transfer.fate = Fate::Ignored;
        } else if start >= self.reset.rose.or_zero()
            && checker.check(
                Interval::ResetRecovery,
                self.reset.rose,
                start,
                Line::RESET.mask(),
                out,
            )
        {
            transfer.fate = Fate::Spoiled;
        }
        if kind == Kind::Command && self.open.is_some() {
            transfer.kind = Kind::Operand;
        } else if let Some(since) = self.locked_at
            && matches!((kind, byte), (Kind::Data | Kind::Read, _) | (Kind::Command, ..=0xFC | 0xFE..))
            && !transfer.is_lost()
        {
            out.finding(Fault::Locked.between(since, now));
            transfer.fate = Fate::Ignored;
        }
        if kind != Kind::Address {
            let address =
                u16::from_be_bytes([self.state.registers.page, self.state.registers.column]);
            out.transfer(Transfer { address, ..transfer });
        }
        match kind {
            _ if transfer.is_lost() => {}
            Kind::Command => self.command_byte(now, byte, out),
            Kind::Data => {
                if let Some(Open { at, opcode, .. }) = self.open {
                    out.finding(Fault::DataForOperand { opcode }.between(at, now));
                }
                self.advice.write(now, byte, self.glass, &self.state, out);
                self.state.write(now, byte, out);
            }
            Kind::Read => {
                self.advice.read(now, &self.state, out);
                self.state.finish_read(now, out);
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn command_byte(&mut self, now: Nanos, byte: u8, out: &mut impl Observer) {
        let open = match (self.open.take(), self.state.controller.instruction(byte)) {
            (Some(mut open), _) => {
                open.operands[usize::from(open.given)] = byte;
                Open { given: open.given + 1, ..open }
            }
            (None, Some(row)) => {
                Open { at: now, opcode: byte, operands: [0; _], given: 0, wanted: row.operands }
            }
            (None, None) => return out.finding(Common::UndefinedOpcode(byte).at(now)),
        };
        if open.given < open.wanted {
            self.open = Some(open);
            return;
        }
        let instruction = Instruction::decode(self.state.controller, open.opcode, open.operands);
        self.advice.instruction(now, (open.opcode, open.operands), (&self.state, self.glass), out);
        if matches!(instruction, Instruction::Panel(Panel::On | Panel::Dim)) {
            self.supply.display_on(now, out);
        }
        if let Instruction::Lock(locks) = instruction {
            self.locked_at = locks.then_some(now);
        }
        self.state.execute(now, instruction, out);
    }

    /// With `has_a_misfit`, data has been told to have gone astray, which is reason enough.
    fn explain_darkness(&self, now: Nanos, has_a_misfit: bool, out: &mut impl Observer) {
        let switched = self.advice.panel_switched;
        let reason = if self.reset.is_active() {
            Common::BlankInReset.at(self.reset.fell.or_zero())
        } else if !self.advice.heard_anything {
            self.link.explain_silence(out);
            Common::BlankNothingSent.at(now)
        } else if !self.is_on() {
            Fault::BlankDisplayOff { switched: switched.is_some() }.at(switched.unwrap_or(now))
        } else if !self.is_supplied() {
            Fault::BlankNoSupply.at(self.supply.switched.get().max(switched).unwrap_or(now))
        } else if now < self.settled_at() {
            Fault::BlankNotYetLit.at(switched.unwrap_or(now))
        } else if self.state.light_left(now) == 0 {
            Fault::BlankFaded.at(self.state.fade_began)
        } else if has_a_misfit {
            return;
        } else if self.state.ram.bytes[..self.state.columns * PAGES].iter().any(|&byte| byte != 0) {
            Fault::BlankOffGlass.at(now)
        } else {
            Common::BlankNothingWritten.at(now)
        };
        out.finding(reason);
    }
}

impl Chip for Oled {
    fn new(config: &Config, source: Source, _: Nanos, pins: Pins) -> Self {
        Self {
            link: Link::new(config, source, pins),
            reset: ResetPin::new(config, false),
            supply: Supply::new(config, pins),
            state: State::new(config),
            advice: Advice::new(config.start == Start::Ready),
            open: None,
            locked_at: None,
            glass: Glass::of(config),
        }
    }

    fn write_details(
        controller: Controller,
        opcode: u8,
        given: &[u8],
        f: &mut fmt::Formatter,
    ) -> fmt::Result {
        let operands = core::array::from_fn(|index| given.get(index).copied().unwrap_or(0));
        Instruction::decode(controller, opcode, operands).write_details(f)
    }

    #[inline(always)]
    fn tick<O: Observer>(&mut self, now: Nanos, pins: Pins, out: &mut O) -> bool {
        match &mut self.link {
            Link::Parallel(bus) => match bus.tick(now, pins, out) {
                Outcome::Cycle => self.strobe(out),
                outcome => outcome == Outcome::Changed,
            },
            Link::Spi(bus) => {
                (O::MEASURES || !bus.tick_if_within_limits(now, pins))
                    && self.tick_spi(now, pins, out)
            }
            Link::I2c(framed) => {
                (O::MEASURES || !framed.tick_if_within_limits(now, pins))
                    && self.tick_i2c(now, pins, out)
            }
        }
    }

    #[inline(always)]
    fn begin_pulse(&mut self, pulse: Pulse) -> Option<IdleBus> {
        if let Link::Parallel(bus) = &mut self.link { bus.begin_pulse(pulse) } else { None }
    }

    #[inline(always)]
    fn end_pulse(&mut self, now: Nanos, idle: IdleBus, out: &mut impl Observer) {
        let Link::Parallel(bus) = &mut self.link else { return };
        bus.end_pulse(now, idle);
        self.strobe(out);
    }

    fn tick_static_lines(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) {
        let was_in_reset = self.reset.is_active();
        if self.reset.tick(now, pins, self.link.checker(), out) {
            self.advice.reset(now, self.is_on());
            self.state.reset(now, out);
            (self.open, self.locked_at, self.supply.has_been_reset) = (None, None, true);
        }
        if self.reset.is_active() != was_in_reset {
            self.link.set_reset(!was_in_reset);
        }
        if self.supply.changes(pins) {
            self.supply.switch(now, self.is_on(), &self.reset, self.link.checker(), out);
        }
    }

    #[inline(always)]
    fn output(&self, _: Nanos) -> Pins {
        self.link.output(answers(&self.state, &self.reset))
    }

    #[inline(always)]
    fn next_change(&self, _: Nanos) -> Nanos {
        self.link.next_change()
    }

    #[inline]
    fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8 {
        self.link.sample(now, output, out)
    }

    fn settled_at(&self) -> Nanos {
        if self.is_on() && self.is_supplied() {
            self.state.lights_at.max(self.supply.ready_at)
        } else {
            Nanos::ZERO
        }
    }

    fn is_animated(&self) -> bool {
        self.is_on() && (self.state.scroll.is_some() || self.state.registers.fade.is_some())
    }

    fn draw(&self, now: Nanos, frame: &mut Frame) {
        let is_lit = self.is_on() && self.is_supplied() && now >= self.settled_at();
        if is_lit {
            self.picture(now).draw(frame);
        }
        // Only the Winstar module's datasheet gives currents.
        frame.panel_current = (self.state.controller == Controller::Ssd1305).then(|| {
            match (self.supply.vcc, is_lit) {
                (false, _) => 0,
                (true, false) => facts::SLEEP_MICROAMPS,
                (true, true) => picture::panel_current(frame),
            }
        });
    }

    fn registers(&self, _: Nanos, visit: &mut dyn FnMut(Register)) {
        self.state.list_registers(visit);
    }

    fn memory(&self, index: usize) -> Option<Memory<'_>> {
        let (row_length, pointer) = (self.state.columns, self.state.index());
        let bytes = &self.state.ram.bytes[..row_length * PAGES];
        (index == 0).then_some(Memory {
            name: "GDDRAM",
            bytes,
            row_length,
            row_stride: 0x100,
            pointer,
        })
    }

    fn dot_sources(&self, now: Nanos, x: usize, y: usize) -> [Option<DotSource>; 3] {
        let source = self.picture(now).source(x, y);
        [
            source.map(|(index, bit)| DotSource { cell: Cell::new(0, index), bit: Some(bit) }),
            None,
            None,
        ]
    }

    fn review(&self, now: Nanos, frame: &Frame, out: &mut impl Observer) {
        if let Some(Open { at, opcode, given, .. }) = self.open {
            out.finding(Fault::OperandsMissing { opcode, given }.at(at));
        }
        self.advice.review_reads(out);
        if !self.link.is_in_a_transfer() {
            self.advice.review_last_window(now, &self.state, self.link.checker().recorded, out);
        }
        let has_a_misfit = self.is_on()
            && self.advice.review(now, &self.state, &self.picture(now), self.glass, out);
        let is_first = !self.advice.heard_anything;
        if matches!(&self.link, Link::Parallel(bus) if bus.explain_open_strobe(is_first, out)) {
            return;
        }
        if frame.is_blank() {
            self.explain_darkness(now, has_a_misfit, out);
        } else if self.picture(now).lacks_reference() {
            out.finding(Fault::NoCurrentReference.at(self.advice.panel_switched.unwrap_or(now)));
        }
    }

    fn tick_unpowered(&self, now: Nanos, [before, after]: [Pins; 2], out: &mut impl Observer) {
        if after.is_high(Line::VCC) && !before.is_high(Line::VCC) {
            out.finding(Fault::VccWithoutVdd.at(now));
        }
    }

    fn power_off(&self, now: Nanos, out: &mut impl Observer) {
        self.supply.vdd_off(now, self.link.checker(), out);
    }
}

#[inline]
fn answers(state: &State, reset: &ResetPin) -> Answers {
    let (is_busy, is_off) = (
        reset.is_active() && state.controller == Controller::Sh1106,
        state.registers.panel == Panel::Off,
    );
    Answers {
        status: u8::from(is_busy) << 7 | u8::from(is_off) << 6 | state.signature,
        data: state.latch,
    }
}
