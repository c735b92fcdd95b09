//! From strobes to instructions: the status word and its rules, auto mode, and the operand stack.

use super::Fault;
use super::advice::Advice;
use super::facts::{self, status};
use super::instruction::{Auto, Instruction};
use super::state::State;
use crate::bus::ResetPin;
use crate::bus::parallel::Parallel;
use crate::busy::Busy;
use crate::finding::{Activity, Common, Explain};
use crate::{
    Config, Controller, Fate, Hertz, Kind, Nanos, Observer, Pins, Source, Start, Transfer,
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ra6963 {
    pub(super) bus: Parallel,
    pub(super) reset: ResetPin,
    pub(super) state: State,
    pub(super) advice: Advice,
    pub(super) busy: Busy,
    /// D1 and D2: a shift register, so that of surplus bytes the last two count.
    pub(super) operands: [u8; 2],
    /// How many have come since the last command.
    pub(super) operand_count: u32,
    pub(super) first_operand_at: Nanos,
    controller: Controller,
    clock: Hertz,
    byte_time: Nanos,
    command_time: Nanos,
    frame_time: Nanos,
    /// When the scan and the blink counter started.
    scan_start: Nanos,
    /// Whether the status has been read since the last transfer.
    polled: bool,
    /// A command with bit 7 clear that no status read has followed yet.
    waiting_since: Option<(Nanos, u8)>,
    /// Whether a command has fetched a byte that has not been read yet.
    result_is_fresh: bool,
}

impl Ra6963 {
    pub(super) fn powered_on(config: &Config, source: Source, now: Nanos, pins: Pins) -> Self {
        Self {
            bus: Parallel::new(config, source, pins),
            reset: ResetPin::new(config, true),
            state: State::new(config),
            advice: Advice::new(config.start == Start::Ready),
            busy: Busy::IDLE,
            operands: [0; 2],
            operand_count: 0,
            first_operand_at: now,
            controller: config.controller,
            clock: config.clock,
            byte_time: config.execution_time(None),
            command_time: config.execution_time(Some(0x24)),
            frame_time: Nanos::from_clocks(
                facts::Scan::of(config.model.glass).frame_clocks(),
                config.clock,
            ),
            scan_start: now,
            polled: false,
            waiting_since: None,
            result_is_fresh: false,
        }
    }

    pub(super) fn enter_reset(&mut self, now: Nanos) {
        self.state.reset();
        self.advice.reset(now);
        self.busy.end(now);
        (self.scan_start, self.operand_count, self.waiting_since) = (now, 0, None);
    }

    #[inline]
    pub(super) fn blink_shown(&self, now: Nanos) -> bool {
        let phase = self.frame_time * facts::BLINK_FRAMES[usize::from(self.state.blink_time)];
        ((now - self.scan_start).0 / phase.0).is_multiple_of(2)
    }

    /// What a read puts on the bus.
    #[inline]
    pub(super) fn answer(&self, now: Nanos, kind: Kind) -> u8 {
        let bits = |on: bool, mask: u8| if on { mask } else { 0 };
        match (kind, self.state.auto) {
            // STA0 and STA1 are declared invalid in auto mode, yet drivers poll them there and work.
            (Kind::Status, _) => {
                bits(!self.busy.at(now), status::READY | self.auto_ready_bit())
                    | status::OPERATING
                    | bits(self.state.failed, status::FAILED)
                    | bits(self.blink_shown(now), status::BLINK_SHOWN)
            }
            (_, Some(Auto::Read)) => self.state.byte(self.state.pointer),
            _ => self.state.result,
        }
    }

    fn auto_ready_bit(&self) -> u8 {
        match self.state.auto {
            Some(Auto::Read) => status::AUTO_READ_READY,
            Some(Auto::Write) => status::AUTO_WRITE_READY,
            None => 0,
        }
    }

    #[inline(never)]
    pub(super) fn strobe(&mut self, out: &mut impl Observer) {
        let mut transfer = Transfer { address: self.state.pointer, ..self.bus.cycle.transfer() };
        let Transfer { end, kind, byte, .. } = transfer;
        if kind.is_read() {
            if kind == Kind::Status
                && self.bus.checker.recorded
                && self.says_ready(byte & self.bus.cycle.driven())
            {
                self.busy.end(end - Nanos(1));
            }
            transfer.byte = self.answer(end - Nanos(1), kind);
            self.bus.last_answer = transfer.byte;
        } else if kind == Kind::Data && self.state.auto.is_none() {
            transfer.kind = Kind::Operand;
        }
        if !transfer.is_lost() {
            transfer.fate = self.admit(transfer, out);
        }
        out.transfer(transfer);
        if !transfer.is_lost() {
            self.take(transfer, out);
        }
    }

    fn says_ready(&self, word: u8) -> bool {
        word & status::READY == status::READY || word & self.auto_ready_bit() != 0
    }

    #[inline]
    fn admit(&mut self, transfer: Transfer, out: &mut impl Observer) -> Fate {
        let Transfer { start, end: now, kind, byte, .. } = transfer;
        if !self.reset.admits(start, now, &self.bus.checker, out) {
            return Fate::Ignored;
        }
        if kind == Kind::Status {
            (self.polled, self.waiting_since) = (true, None);
            return Fate::Taken;
        }
        let (strict, polled) = (self.bus.checker.strict, core::mem::take(&mut self.polled));
        let needed_at = if kind == Kind::Read { start } else { now };
        if self.busy.refuses(needed_at, &self.bus.checker) {
            out.finding(self.busy.finding(kind, needed_at, strict));
            if strict {
                return Fate::Busy;
            }
        } else if kind == Kind::Command
            && strict
            && let Some((since, opcode)) = self.waiting_since.take()
        {
            out.finding(Fault::WaitState { after: opcode }.between(since, now));
            return Fate::Ignored;
        } else if !polled {
            out.finding(Fault::Unpolled.at(now));
        }
        match (self.state.auto, kind) {
            (None, _) | (Some(Auto::Write), Kind::Data) | (Some(Auto::Read), Kind::Read) => {
                Fate::Taken
            }
            (_, Kind::Command) if matches!(byte, 0xB2 | 0xB3) => Fate::Taken,
            (Some(auto), _) => {
                out.finding(Fault::InAutoMode { auto, kind }.at(now));
                Fate::Ignored
            }
        }
    }

    #[inline]
    fn take(&mut self, transfer: Transfer, out: &mut impl Observer) {
        let Transfer { end: now, byte, .. } = transfer;
        let activity = match transfer.kind {
            Kind::Command => return self.command(now, byte, out),
            Kind::Operand => {
                if self.operand_count == 0 {
                    self.first_operand_at = now;
                }
                (self.operands, self.operand_count) =
                    ([self.operands[1], byte], self.operand_count.saturating_add(1));
                Activity::Write
            }
            Kind::Data => {
                self.advice.write(now, byte, &self.state, out);
                self.state.write(now, byte, 1, out);
                Activity::Write
            }
            Kind::Read => {
                if self.state.auto.is_some() {
                    self.state.step(1);
                } else if !core::mem::take(&mut self.result_is_fresh) {
                    out.finding(Fault::NothingFetched.at(now));
                }
                Activity::Read
            }
            _ => return,
        };
        self.busy = Busy::new(activity, now, self.byte_time);
    }

    #[inline(never)]
    fn command(&mut self, now: Nanos, opcode: u8, out: &mut impl Observer) {
        let given = core::mem::take(&mut self.operand_count);
        let Some(row) = self.controller.instruction(opcode) else {
            return out.finding(Common::UndefinedOpcode(opcode).at(now));
        };
        let takes_lone_value = given == 1 && matches!(opcode, 0x50 | 0x60 | 0x70 | 0xD0);
        if given < row.operands.into() && !takes_lone_value {
            out.finding(Fault::TooFewOperands { opcode, given: given as u8 }.at(now));
        } else if given > row.operands.into() {
            out.finding(Fault::SurplusOperands { opcode, given }.at(self.first_operand_at));
        }
        let instruction = Instruction::decode(
            self.controller,
            opcode,
            &self.operands[usize::from(takes_lone_value)..],
        );
        self.advice.instruction(now, instruction, &self.state, out);
        let scanned_row = self.state.execute(now, instruction, self.blink_shown(now), out);
        self.result_is_fresh |= matches!(instruction, Instruction::Read { .. } | Instruction::Peek);
        self.waiting_since = (opcode < 0x80).then_some((now, opcode));
        let wait = scanned_row.map_or(Nanos::ZERO, |row| self.time_until_scan_of(row, now));
        self.busy = Busy::new(Activity::Instruction(opcode), now, self.command_time + wait);
    }

    fn time_until_scan_of(&self, row: usize, now: Nanos) -> Nanos {
        let (frame, row_start) = (
            self.frame_time.0,
            Nanos::from_clocks(self.state.scan.row_clocks() * row as u64, self.clock).0,
        );
        Nanos((row_start + frame - (now - self.scan_start).0 % frame) % frame)
    }
}
