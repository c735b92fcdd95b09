//! The four buses, reduced to bytes that are commands, data or reads.

use super::Fault;
use crate::bus::LimitChecker;
use crate::bus::i2c::{Event, I2c};
use crate::bus::parallel::Parallel;
use crate::bus::spi::Spi;
use crate::finding::Explain;
use crate::{Bus, Config, Kind, Line, Nanos, Observer, Pins, Source, Transfer};

/// What a read would return just now.
#[derive(Clone, Copy)]
pub(super) struct Answers {
    pub status: u8,
    pub data: u8,
}

impl Answers {
    #[inline]
    pub fn to(self, kind: Kind) -> u8 {
        if kind == Kind::Status { self.status } else { self.data }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant)] // There is no allocator to box a bus with.
pub(super) enum Link {
    Parallel(Parallel),
    Spi(Spi),
    I2c(I2cLink),
}

/// I2C, where control bytes do the job of the DC pin.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct I2cLink {
    bus: I2c,
    /// Unless the settings name another address, DC is its low bit.
    address_follows_pin: bool,
    reads_ram: bool,
    expects_control: bool,
    /// Co: one byte follows, then another control byte.
    single: bool,
    is_data: bool,
    /// The data bytes of this transfer so far.
    data_bytes: u32,
}

impl Link {
    pub fn new(config: &Config, source: Source, pins: Pins) -> Self {
        match config.bus {
            Bus::Spi => Self::Spi(Spi::new(config, source, pins)),
            Bus::I2c => Self::I2c(I2cLink {
                bus: I2c::new(config, source),
                address_follows_pin: config.address == 0x3C,
                reads_ram: config.controller.facts().sends_ram_over_i2c,
                expects_control: true,
                single: false,
                is_data: false,
                data_bytes: 0,
            }),
            _ => Self::Parallel(Parallel::new(config, source, pins)),
        }
    }

    #[inline]
    pub fn checker(&self) -> &LimitChecker {
        match self {
            Self::Parallel(bus) => &bus.checker,
            Self::Spi(bus) => &bus.checker,
            Self::I2c(framed) => &framed.bus.checker,
        }
    }

    #[inline(always)]
    pub fn output(&self, answers: Answers) -> Pins {
        match self {
            Self::Parallel(bus) => bus
                .reading()
                .map_or(Pins::FLOATING, |kind| Pins::new(Line::DATA_MASK, answers.to(kind).into())),
            Self::Spi(_) => Pins::FLOATING,
            Self::I2c(framed) => framed.bus.output(),
        }
    }

    #[inline(always)]
    pub fn next_change(&self) -> Nanos {
        match self {
            Self::Parallel(bus) => bus.next_change(),
            Self::Spi(bus) => bus.next_change(),
            Self::I2c(_) => Nanos::NEVER,
        }
    }

    #[inline]
    pub fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8 {
        match self {
            Self::Parallel(bus) => bus.sample(now, output, out),
            Self::Spi(bus) => bus.sample(),
            Self::I2c(framed) => framed.bus.sample(),
        }
    }

    /// Reset has begun or ended, and a partial byte is gone.
    pub fn set_reset(&mut self, active: bool) {
        match self {
            Self::Parallel(_) => {}
            Self::Spi(bus) => bus.reset(),
            Self::I2c(framed) => {
                framed.bus.reset();
                framed.bus.awake = !active;
            }
        }
    }

    /// Whether an I2C transfer has begun and not ended.
    pub fn is_in_a_transfer(&self) -> bool {
        matches!(self, Self::I2c(framed) if framed.bus.is_in_a_transfer())
    }

    pub fn explain_silence(&self, out: &mut impl Observer) {
        match self {
            Self::I2c(framed) => framed.bus.explain_silence(out),
            _ if !self.checker().recorded => {}
            Self::Parallel(bus) => bus.explain_silence(out),
            Self::Spi(bus) => bus.explain_silence(out),
        }
    }
}

/// What an I2C edge has completed.
pub(super) enum Received {
    /// A command, data or a read; in reset, the address that went unanswered.
    Byte(Transfer),
    /// A transfer that had this many data bytes, and at least one.
    DataTransfer(u32),
}

impl I2cLink {
    #[inline(always)]
    pub fn tick_if_within_limits(&mut self, now: Nanos, pins: Pins) -> bool {
        self.bus.tick_if_within_limits(now, pins)
    }

    #[inline(always)]
    pub fn tick(
        &mut self,
        now: Nanos,
        pins: Pins,
        answers: Answers,
        out: &mut impl Observer,
    ) -> Option<Received> {
        if self.address_follows_pin {
            self.bus.address = 0x3C | u8::from(pins.is_high(Line::REGISTER));
        }
        let event = self.bus.tick(now, pins, out)?;
        let read = if self.is_data && self.reads_ram { Kind::Read } else { Kind::Status };
        match event {
            Event::Addressed => {
                (self.expects_control, self.data_bytes) = (true, 0);
                return (!self.bus.awake)
                    .then(|| Received::Byte(Transfer::new(now, now, Kind::Address, 0)));
            }
            Event::Written(byte) if self.expects_control => self.control(byte, out),
            Event::Written(byte) => {
                self.expects_control = self.single;
                self.data_bytes = self.data_bytes.saturating_add(self.is_data.into());
                return Some(Received::Byte(Transfer {
                    kind: if self.is_data { Kind::Data } else { Kind::Command },
                    ..byte
                }));
            }
            Event::Wanted => self.bus.answer(answers.to(read)),
            Event::Sent(byte) => return Some(Received::Byte(Transfer { kind: read, ..byte })),
            Event::Stopped => {
                return (self.data_bytes > 0)
                    .then(|| Received::DataTransfer(core::mem::take(&mut self.data_bytes)));
            }
        }
        None
    }

    fn control(&mut self, byte: Transfer, out: &mut impl Observer) {
        out.transfer(Transfer { kind: Kind::Control, ..byte });
        if byte.is_lost() {
            return;
        }
        if byte.byte & 0x3F != 0 {
            out.finding(Fault::BadControlByte { byte: byte.byte }.at(byte.end));
        }
        (self.expects_control, self.single, self.is_data) =
            (false, byte.byte & 0x80 != 0, byte.byte & 0x40 != 0);
    }
}
