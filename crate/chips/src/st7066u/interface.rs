//! From strobes to bytes: the busy flag, the two bus widths and the nibble phase.

use super::Fault;
use super::advice::Advice;
use super::instruction::{Function, Instruction};
use super::state::State;
use crate::bus::Timestamp;
use crate::bus::parallel::{IdleBus, Outcome, Parallel};
use crate::busy::Busy;
use crate::catalogue::Cells;
use crate::finding::{Activity, Explain};
use crate::{
    Bus, Config, Fate, Kind, Line, Nanos, Observer, Pins, Pulse, Source, Start, Transfer, rom::Rom,
};

const BUSY_FLAG: u8 = 0x80;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Interface {
    pub state: State,
    pub advice: Advice,
    bus: Parallel,
    is_behind_backpack: bool,
    busy: Busy,
    /// The high half of a byte whose low half is still to come. One phase serves reads and writes.
    first_half: Option<Transfer>,
    /// Nibbles dropped in this busy time. Two make one lost byte.
    dropped: u32,
    /// Whether the instruction being executed switched the bus to 4 bits.
    just_narrowed: bool,
    /// The AC that a status read gives until tADD is over.
    old_address: (u8, Nanos),
    short_time: Nanos,
    long_time: Nanos,
    address_update_time: Nanos,
}

impl Interface {
    pub fn new(
        config: &Config,
        source: Source,
        now: Nanos,
        pins: Pins,
        enable: Line,
        cells: Cells,
        rom: Rom,
    ) -> Self {
        let mut bus = Parallel::with_enable(config, source, enable, pins);
        // A backpack's port is known exactly, even where its I2C bus is a recording.
        bus.checker.recorded &= !config.has_backpack();
        let mut state = State::after_power_on();
        if config.start == Start::Ready {
            let (eight_bit, tall_font) = (config.bus == Bus::Motorola, cells.cell_height > 8);
            state.function = Function { eight_bit, two_lines: cells.has_two_lines(), tall_font };
            state.display = true;
            state.execute(now, Instruction::SetDdramAddress(0), &mut ());
        }
        bus.data_lines = data_lines(&state);
        let reset = if config.start == Start::Cold { config.power_on_time() } else { Nanos::ZERO };
        Self {
            state,
            advice: Advice::new(config, cells, rom),
            bus,
            is_behind_backpack: config.has_backpack(),
            busy: Busy::new(Activity::PowerOn, now, reset),
            first_half: None,
            dropped: 0,
            just_narrowed: false,
            old_address: (0, Nanos::ZERO),
            short_time: config.execution_time(None),
            long_time: config.execution_time(Some(0x01)),
            address_update_time: config.address_update_time(),
        }
    }

    #[inline(always)]
    pub fn tick(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) -> bool {
        let outcome = self.bus.tick(now, pins, out);
        if outcome == Outcome::Cycle {
            self.strobe(out);
        }
        outcome != Outcome::Nothing
    }

    /// The address counter moving in the middle of a read would be an edge of its own.
    #[inline(always)]
    pub fn begin_pulse(&mut self, pulse: Pulse) -> Option<IdleBus> {
        let moves_at = self.old_address.1;
        let is_steady = !pulse.reads || moves_at <= pulse.start || moves_at > pulse.end;
        if is_steady { self.bus.begin_pulse(pulse) } else { None }
    }

    #[inline(always)]
    pub fn end_pulse(&mut self, now: Nanos, idle: IdleBus, out: &mut impl Observer) {
        self.bus.end_pulse(now, idle);
        self.strobe(out);
    }

    #[inline(always)]
    pub fn output(&self, now: Nanos) -> Pins {
        let flag = self.busy.pins(now);
        match self.bus.reading() {
            Some(kind) => flag.drive(self.bus.data_lines, self.answer(now, kind).into()),
            None => flag,
        }
    }

    #[inline(always)]
    pub fn next_change(&self, now: Nanos) -> Nanos {
        let next = self.busy.next_change(now).min(self.bus.next_change());
        // The address counter moving shows only to a host that is reading it.
        if self.bus.reading().is_some() && now < self.old_address.1 {
            next.min(self.old_address.1)
        } else {
            next
        }
    }

    #[inline(always)]
    pub fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8 {
        self.bus.sample(now, output, out)
    }

    pub fn settled_at(&self) -> Nanos {
        self.busy.until.max(self.old_address.1)
    }

    #[inline(always)]
    pub fn status(&self, now: Nanos) -> u8 {
        let address =
            if now < self.old_address.1 { self.old_address.0 } else { self.state.address };
        address | if self.busy.at(now) { BUSY_FLAG } else { 0 }
    }

    #[inline(always)]
    pub fn is_being_read(&self) -> bool {
        self.bus.reading().is_some()
    }

    /// Whether its strobe is active, or else ended later than `other`'s.
    pub fn was_strobed_after(&self, other: &Self, now: Nanos) -> bool {
        self.bus.idle_for(now) < other.bus.idle_for(now)
    }

    /// Reports a write strobe that never ended, and tells whether there is one.
    pub fn explain_open_strobe(&self, out: &mut impl Observer) -> bool {
        self.bus.explain_open_strobe(!self.advice.has_heard_anything(), out)
    }

    pub fn is_mid_byte(&self) -> bool {
        self.first_half.is_some()
    }

    /// When the half byte that is waiting for its other half came.
    pub fn lone_nibble(&self) -> Option<Nanos> {
        self.first_half.map(|half| half.end)
    }

    /// A recording says that the host read `lines` through the backpack.
    pub fn heard_through_backpack(&mut self, now: Nanos, lines: u8) {
        if self.bus.reading() == Some(Kind::Status) {
            self.heard_status(now, lines);
        }
    }

    fn heard_status(&mut self, now: Nanos, lines: u8) {
        if self.first_half.is_none() && lines & BUSY_FLAG == 0 {
            self.busy.end(now);
            self.old_address.1 = self.old_address.1.min(now + self.address_update_time);
        }
    }

    /// What a read puts on DB7..DB0.
    #[inline(always)]
    fn answer(&self, now: Nanos, kind: Kind) -> u8 {
        let byte = if kind == Kind::Status { self.status(now) } else { self.state.data };
        if self.first_half.is_some() { byte << 4 } else { byte }
    }

    #[inline(never)]
    fn strobe(&mut self, out: &mut impl Observer) {
        let cycle = self.bus.cycle;
        let (mut transfer, leftover) = (cycle.transfer(), cycle.start == Timestamp::NEVER);
        let Transfer { start, end, kind, .. } = transfer;
        if kind.is_read() {
            if self.bus.checker.recorded && kind == Kind::Status && cycle.driven() & BUSY_FLAG != 0
            {
                self.heard_status(end, transfer.byte);
            }
            if kind == Kind::Status {
                self.advice.status_read(start, &self.busy, out);
            }
            transfer.byte = self.answer(end - Nanos(1), kind);
            self.bus.last_answer = transfer.byte;
        }
        // A read needs DR from its start; a write is only looked at when it is latched.
        let needed_at = if kind == Kind::Read { start } else { end };
        if kind == Kind::Read && leftover {
            // A backpack wakes with every pin high, so its first byte ends a read that nobody meant.
            if !self.busy.at(end) {
                self.state.finish_read();
            }
        } else if kind == Kind::Data && leftover && self.is_behind_backpack {
            // Where the backpack ties RW low, it ends a write instead.
            if !self.busy.at(end) {
                self.state.write(end, transfer.byte, out);
            }
        } else if kind != Kind::Status && self.busy.refuses(needed_at, &self.bus.checker) {
            self.drop_while_busy(transfer.byte, needed_at, leftover, out);
        } else if self.state.function.eight_bit {
            self.byte(transfer, cycle.driven(), out);
        } else if let Some(first) = self.first_half.take() {
            self.byte(join(first, transfer, out), 0xF0, out);
        } else {
            self.first_half = Some(transfer);
        }
    }

    /// A dropped nibble does not move the phase: the ST7066U's own 4-bit start-up depends on that.
    #[cold]
    fn drop_while_busy(&mut self, byte: u8, at: Nanos, leftover: bool, out: &mut impl Observer) {
        let half = !self.state.function.eight_bit || self.advice.is_wired_for_nibbles();
        let (transfer, byte) = (self.bus.cycle.transfer(), if half { byte & 0xF0 } else { byte });
        out.transfer(Transfer { byte, half, fate: Fate::Busy, ..transfer });
        let could_be_n_f_x_x = transfer.kind == Kind::Command && byte & 0x30 == 0;
        if core::mem::take(&mut self.just_narrowed) && could_be_n_f_x_x && half {
            out.finding(Fault::SecondHalfDropped.between(self.busy.since, at));
        } else if !leftover {
            if !half || self.dropped.is_multiple_of(2) {
                out.finding(self.busy.finding(transfer.kind, at, true));
            }
            self.dropped = self.dropped.wrapping_add(1);
        }
    }

    #[inline(always)]
    fn byte(&mut self, mut transfer: Transfer, driven: u8, out: &mut impl Observer) {
        let (now, address) = (transfer.end, self.state.address);
        (transfer.memory, transfer.address) = (self.state.in_cgram.into(), address.into());
        out.transfer(transfer);
        if transfer.is_lost() {
            return;
        }
        let (activity, takes) = match transfer.kind {
            Kind::Command => {
                let instruction = Instruction::decode(transfer.byte);
                let was_eight_bit = self.state.function.eight_bit;
                self.advice.instruction(now, transfer.byte, driven, &self.state, out);
                self.state.execute(now, instruction, out);
                self.bus.data_lines = data_lines(&self.state);
                self.just_narrowed = was_eight_bit && !self.state.function.eight_bit;
                let takes = match instruction {
                    Instruction::Undefined => return,
                    Instruction::Clear | Instruction::Home => self.long_time,
                    _ => self.short_time,
                };
                self.old_address.1 = Nanos::ZERO;
                (Activity::Instruction(transfer.byte), takes)
            }
            Kind::Data => {
                self.advice.write(now, transfer.byte, &self.state, out);
                self.state.write(now, transfer.byte, out);
                (Activity::Write, self.data_moved(now, address))
            }
            Kind::Read => {
                self.advice.read(now, &self.state, out);
                self.state.finish_read();
                (Activity::Read, self.data_moved(now, address))
            }
            _ => return,
        };
        (self.busy, self.dropped) = (Busy::new(activity, now, takes), 0);
    }

    /// Starts tADD, and gives the busy time of a data transfer.
    #[inline]
    fn data_moved(&mut self, now: Nanos, old_address: u8) -> Nanos {
        self.just_narrowed = false;
        if self.address_update_time != Nanos::ZERO {
            self.old_address = (old_address, now + self.short_time + self.address_update_time);
        }
        self.short_time
    }
}

/// The second strobe's RS and RW say what the byte is.
#[inline(always)]
fn join(first: Transfer, second: Transfer, out: &mut impl Observer) -> Transfer {
    let byte = first.byte & 0xF0 | second.byte >> 4;
    // Nibble 3 is how a host that has lost count gets back in step.
    let resynchronises = second.kind == Kind::Command && byte & 0x0F == 3;
    if first.kind != second.kind && !resynchronises {
        out.finding(
            Fault::MixedHalves { first: first.kind, second: second.kind }
                .between(second.end, first.end),
        );
    }
    let fate = if first.is_lost() { first.fate } else { second.fate };
    Transfer { start: first.start, byte, fate, ..second }
}

fn data_lines(state: &State) -> u16 {
    if state.function.eight_bit { Line::DATA_MASK } else { 0xF0 }
}
