//! Ops as the bytes of one batch.

use crate::pin_map::{PinMap, is_framed_by_select};
use busyflag_chips::{Bus, Config, Interval, Level, Line, Nanos};
use busyflag_driver::Register;
use std::ops::Range;

const CAPACITY: usize = 120;
/// The most bytes that any op takes, besides those that it sends on the bus.
const LONGEST_OP: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Code {
    Configure = 0x01,
    Write,
    PacedWrite,
    Read,
    Nibble,
    Poll,
    Wait,
    Rest,
    Set,
    Put,
    Release,
    Sample,
    I2cStart,
    I2cSend,
    I2cReceive,
    I2cStop,
}

#[derive(Default)]
pub(super) struct Batch {
    pub bytes: Vec<u8>,
    /// The total of its waits.
    pub waiting: Nanos,
    /// The offset at which each line of source begins.
    lines: Vec<(usize, u32)>,
    /// Where the waits, polls and reads at the end of the batch begin.
    pacing_start: usize,
    /// The paced write that comes just before them, if one does.
    last_write: Option<PacedWrite>,
}

struct PacedWrite {
    register: Register,
    /// The op's count follows this.
    prelude: Range<usize>,
}

impl Batch {
    /// Whether one more op might not fit.
    pub fn is_full(&self) -> bool {
        self.bytes.len() + LONGEST_OP > CAPACITY
    }

    /// Whether a write with its pacing might not fit, so that ending here saves repeating the pacing.
    pub fn is_nearly_full(&self) -> bool {
        self.bytes.len() + 3 * LONGEST_OP > CAPACITY
    }

    /// The ops that follow come from this line.
    pub fn mark(&mut self, line: u32) {
        if self.lines.last().is_none_or(|&(_, last)| last != line) {
            self.lines.push((self.bytes.len(), line));
            self.end_pacing();
        }
    }

    pub fn line_at(&self, offset: u8) -> u32 {
        self.lines.iter().rfind(|&&(start, _)| start <= offset.into()).map_or(0, |&(_, line)| line)
    }

    pub fn push(&mut self, code: Code, operands: &[u8]) {
        self.bytes.push(code as u8);
        self.bytes.extend(operands);
        if !matches!(code, Code::Wait | Code::Poll | Code::Read) {
            self.end_pacing();
        }
    }

    /// Adds an op whose last operand is a number: seven bits a byte, the highest first.
    pub fn push_with_number(&mut self, code: Code, operands: &[u8], number: u32) {
        let upper = (1..5).rev().map(|group| number >> (7 * group)).skip_while(|&bits| bits == 0);
        let groups = upper.map(|bits| bits as u8 | 0x80).chain([number as u8 & 0x7F]);
        self.push(code, &operands.iter().copied().chain(groups).collect::<Vec<_>>());
    }

    /// Adds an op that ends in a count and as many of `bytes` as fit, and gives the others.
    pub fn push_with_bytes<'a>(
        &mut self,
        code: Code,
        operands: &[u8],
        bytes: &'a [u8],
    ) -> &'a [u8] {
        let room = CAPACITY - self.bytes.len() - operands.len() - 2;
        let (now, later) = bytes.split_at(bytes.len().min(room));
        self.push(code, &[operands, &[now.len() as u8], now].concat());
        later
    }

    /// Adds a write. If it is paced as the one before it was, that takes a single byte.
    pub fn push_write(&mut self, register: Register, byte: u8) {
        let pacing = self.bytes.split_off(self.pacing_start);
        match &self.last_write {
            Some(last)
                if last.register == register && self.bytes[last.prelude.clone()] == pacing =>
            {
                self.bytes[last.prelude.end] += 1;
            }
            _ => {
                self.bytes.extend([Code::PacedWrite as u8, register as u8, pacing.len() as u8]);
                let prelude = self.bytes.len()..self.bytes.len() + pacing.len();
                self.bytes.extend(pacing.into_iter().chain([1]));
                self.last_write = Some(PacedWrite { register, prelude });
            }
        }
        self.bytes.push(byte);
        self.pacing_start = self.bytes.len();
    }

    pub fn push_set(&mut self, line: Line, level: Level) {
        self.push(Code::Set, &[(level as u8).min(Level::Floating as u8) << 4 | line.index() as u8]);
    }

    /// The adapter is to pulse the pin of `strobe`, whose line gets the pin of E in exchange.
    pub fn push_configuration(&mut self, config: &Config, strobe: Line) {
        let shape = match config.bus {
            Bus::Motorola => 0,
            Bus::MotorolaNibbles => 1,
            Bus::Intel => 2,
            Bus::Spi => 3,
            Bus::I2c => 4 + u8::from(config.has_backpack()),
        };
        let flags = u8::from(!config.data_level()) | u8::from(is_framed_by_select(config)) << 1;
        let map = PinMap::new(config);
        let mut pins: Vec<_> =
            Line::each(!0).map(|line| map.pin(line).map_or(0, |pin| pin.0)).collect();
        pins.swap(Line::ENABLE.index(), strobe.index());
        let settings = [shape, flags, config.address, pause(config)].into_iter().chain(pins);
        self.push(Code::Configure, &settings.collect::<Vec<_>>());
    }

    fn end_pacing(&mut self) {
        (self.pacing_start, self.last_write) = (self.bytes.len(), None);
    }
}

/// The time between any two steps of a transfer that meets every bus limit, in units of 187.5 ns.
fn pause(config: &Config) -> u8 {
    use Interval::*;
    let longest = config.limits().map(|limit| match limit.interval {
        Cycle | ClockPeriod => limit.time.0.div_ceil(2),
        ResetWidth | ResetRecovery | VccAfterReset | VddAfterVcc | PowerOff => 0,
        interval if interval.is_maximum() => 0,
        _ => limit.time.0,
    });
    (longest.fold(1, u64::max) * 2).div_ceil(375) as u8
}
