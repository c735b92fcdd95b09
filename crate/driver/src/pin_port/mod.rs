//! Every bus, made by moving pins, at the datasheet's limits with a little margin.

mod i2c;
mod parallel;
mod spi;

use crate::{AnyModule, Error, Module, Op, Port, Register, poll_by_reading};
use busyflag_datasheet::{Bus, Config, Feature, Line, Nanos, Pins};

/// A host's pins and a clock. A [`PinPort`] reports any failure of theirs as [`Error::Port`].
pub trait Wires {
    /// Sets every line at once. On I2C, high means let go.
    fn drive(&mut self, pins: Pins) -> Result<(), Error>;

    /// Waits at least this long.
    fn wait(&mut self, time: Nanos);

    /// Reads lines 0 to 7: the data bus, or the serial clock and data.
    fn sample(&mut self) -> Result<u8, Error>;

    /// Sets the first pins, waits for `width`, and sets the second. Gives the lines as they were just
    /// before that if it `reads`, and otherwise 0.
    #[inline(always)]
    fn pulse(&mut self, pins: [Pins; 2], width: Nanos, reads: bool) -> Result<u8, Error> {
        pulse_edge_by_edge(self, pins, width, reads)
    }

    /// False where the module is wired for writing only.
    fn can_read(&self) -> bool {
        true
    }
}

/// [`Wires::pulse`], for wires that have no quicker way.
#[inline]
pub fn pulse_edge_by_edge(
    wires: &mut (impl Wires + ?Sized),
    [active, rest]: [Pins; 2],
    width: Nanos,
    reads: bool,
) -> Result<u8, Error> {
    wires.drive(active)?;
    wires.wait(width);
    let sampled = if reads { wires.sample() } else { Ok(0) };
    wires.drive(rest).and(sampled)
}

/// A [`Port`] on plain [`Wires`].
#[derive(Clone)]
pub struct PinPort<W, M = AnyModule> {
    wires: W,
    /// What we last did to the wires.
    pins: Pins,
    /// The mask of the lines that a 6800 transfer pulses.
    strobes: u16,
    now: Nanos,
    /// When the last raw op was, if no transfer has come since.
    last_raw: Option<Nanos>,
    module: M,
}

/// Each bus's times, in nanoseconds.
#[derive(Clone, Copy)]
pub(crate) struct Timings {
    parallel: parallel::Timing,
    pub spi: spi::Timing,
    i2c: i2c::Timing,
}

impl Timings {
    pub const fn new(config: &Config) -> Self {
        Self {
            parallel: parallel::Timing::new(config),
            spi: spi::Timing::new(config),
            i2c: i2c::Timing::new(config),
        }
    }
}

/// A pin has failed. This takes no room, so where pins cannot fail the checks for it fall away.
pub(crate) struct Failed;

impl From<Failed> for Error {
    #[inline(always)]
    fn from(_: Failed) -> Self {
        Self::Port
    }
}

impl<W: Wires> PinPort<W> {
    /// The wires must be at [`Config::idle`] already.
    pub fn new(config: &Config, wires: W) -> Self {
        Self::named(AnyModule::new(config), wires)
    }
}

impl<W: Wires, M: Module> PinPort<W, M> {
    /// As [`PinPort::new`], for the module that [`module!`](crate::module!) has named.
    #[inline(always)]
    pub fn named(module: M, wires: W) -> Self {
        let (pins, strobes) = (module.plan().idle, Line::ENABLE.mask());
        Self { wires, pins, strobes, now: Nanos::ZERO, last_raw: None, module }
    }

    /// The wires.
    pub fn wires(&self) -> &W {
        &self.wires
    }

    /// The wires, to change.
    pub fn wires_mut(&mut self) -> &mut W {
        &mut self.wires
    }

    /// Gives the wires back.
    pub fn into_wires(self) -> W {
        self.wires
    }

    /// Sets the pins, and keeps them so for `nanos`.
    #[inline]
    fn hold(&mut self, pins: Pins, nanos: u32) -> Result<(), Failed> {
        if pins != self.pins {
            self.wires.drive(pins).map_err(|_| Failed)?;
            self.pins = pins;
        }
        self.pause(nanos);
        Ok(())
    }

    #[inline]
    fn pause(&mut self, nanos: u32) {
        if nanos != 0 {
            self.wires.wait(Nanos(nanos.into()));
            self.count(nanos);
        }
    }

    #[inline]
    fn count(&mut self, nanos: u32) {
        // Only an endless wait brings the clock near its end.
        self.now.0 = self.now.0.wrapping_add(nanos.into());
    }

    #[inline]
    fn sample(&mut self) -> Result<u8, Failed> {
        self.wires.sample().map_err(|_| Failed)
    }

    fn raw(&mut self, pins: Pins) -> Result<(), Failed> {
        if self.last_raw == Some(self.now) {
            self.pause(1);
        }
        self.last_raw = Some(self.now);
        self.hold(pins, 0)
    }

    /// After raw ops, lets their limits run out and brings the strobes to rest.
    #[inline(always)]
    fn tidy_up(&mut self) -> Result<(), Failed> {
        if self.last_raw.is_some() { self.rest(false) } else { Ok(()) }
    }

    fn rest(&mut self, deselect: bool) -> Result<(), Failed> {
        let quiet_for = self.last_raw.take().map_or(0, |then| self.now.0.wrapping_sub(then.0));
        let quiet_for = u32::try_from(quiet_for).unwrap_or(u32::MAX);
        match self.module.plan().bus {
            Bus::Spi => self.rest_spi(quiet_for, deselect),
            Bus::I2c => self.rest_i2c(quiet_for),
            _ => self.rest_parallel(quiet_for, deselect),
        }
    }

    #[inline(always)]
    fn transfer(&mut self, op: Op<'_>) -> Result<u8, Error> {
        let framing = self.module.plan().framing;
        match (op, self.module.plan().bus) {
            (Op::Write(register, bytes), Bus::Spi) => self.write_spi(register, bytes)?,
            (Op::Write(register, bytes), Bus::I2c) => framing.write(self, register, bytes)?,
            (Op::Write(register, bytes), _) => self.write_parallel(register, bytes)?,
            (Op::Nibble(_), Bus::Spi) => return Err(Error::Unsupported(Feature::Nibble)),
            (Op::Nibble(nibble), Bus::I2c) => framing.nibble(self, nibble)?,
            (Op::Nibble(nibble), _) => self.write_nibble(nibble)?,
            (Op::I2c(bytes), Bus::I2c) => return framing.raw(self, bytes),
            (Op::I2c(_), _) => return Err(Error::Unsupported(Feature::I2c)),
            (Op::Read(Register::Data), Bus::Spi) => return Err(Error::Unsupported(Feature::Read)),
            (_, Bus::Spi) => return Err(Error::Unsupported(Feature::Status)),
            _ if !self.wires.can_read() => return Err(Error::Unsupported(Feature::Read)),
            (Op::Read(register), Bus::I2c) => return framing.read(self, register),
            (Op::Read(register), _) => return Ok(self.read_parallel(register)?),
            (Op::Poll { mask, ready, timeout }, Bus::I2c) => {
                return poll_by_reading(self, mask, ready, timeout);
            }
            (Op::Poll { mask, ready, timeout }, _) => {
                let status = self.poll_parallel(mask, ready, timeout)?;
                if status & mask != ready {
                    return Err(Error::Timeout { waited: timeout, status });
                }
            }
            _ => unreachable!("`execute` carries out the ops that are no transfers"),
        }
        Ok(0)
    }
}

impl<W: Wires, M: Module> Port for PinPort<W, M> {
    #[inline(always)]
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        let (pins, plan) = (self.pins, self.module.plan());
        if let Some(fault) = plan.fault {
            return Err(Error::Config(fault));
        }
        match op {
            Op::Wait(time) => match u32::try_from(time.0) {
                Ok(nanos) => self.pause(nanos),
                Err(_) => {
                    self.wires.wait(time);
                    self.now += time;
                }
            },
            Op::Rest => self.rest(true)?,
            Op::Set(line, level) => self.raw(pins.with(line, level))?,
            Op::Put(byte) => self.raw(pins.drive(plan.data_lines, byte.into()))?,
            Op::Release => self.raw(pins.release(plan.data_lines))?,
            Op::Sample => {
                self.raw(pins)?;
                return self.wires.sample();
            }
            _ => {
                self.tidy_up()?;
                return self.transfer(op);
            }
        }
        Ok(0)
    }

    #[inline(always)]
    fn now(&self) -> Nanos {
        self.now
    }

    #[inline(always)]
    fn can_read(&self) -> bool {
        self.wires.can_read()
    }

    fn use_strobes(&mut self, lines: u16) -> Result<(), Error> {
        self.strobes = lines;
        Ok(())
    }
}

/// Added to every minimum, for the time that real edges take.
const MARGIN: u32 = 20;

const fn larger(one: u32, other: u32) -> u32 {
    if one > other { one } else { other }
}

/// `pins` with the register select line set for a transfer. `data_level` is its level for data.
#[inline(always)]
fn addressing(pins: Pins, register: Register, data_level: bool) -> Pins {
    let is_high = (register == Register::Data) == data_level;
    pins.drive(Line::REGISTER.mask(), if is_high { !0 } else { 0 })
}
