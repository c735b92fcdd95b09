//! Every bus, made by moving pins, at the datasheet's limits with a little margin.

mod i2c;
mod parallel;
mod spi;

use crate::{Error, I2cFraming, Op, Port, Register, poll_by_reading};
use busyflag_chips::{Bus, Config, Feature, Line, Nanos, Pins};

/// A host's pins and a clock.
pub trait Wires {
    /// Sets every line at once. On I2C, high means let go.
    fn drive(&mut self, pins: Pins) -> Result<(), Error>;

    /// Waits at least this long.
    fn wait(&mut self, time: Nanos);

    /// Reads lines 0 to 7: the data bus, or the serial clock and data.
    fn sample(&mut self) -> Result<u8, Error>;

    /// Sets the first pins, waits for `width`, and sets the second. Gives the lines as they were just
    /// before that if it `reads`, and otherwise 0.
    fn pulse(&mut self, pins: [Pins; 2], width: Nanos, reads: bool) -> Result<u8, Error> {
        pulse_edge_by_edge(self, pins, width, reads)
    }

    /// False where the module is wired for writing only.
    fn can_read(&self) -> bool {
        true
    }
}

/// [`Wires::pulse`], for wires that have no quicker way.
#[inline(never)]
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
pub struct PinPort<W> {
    host: Host<W>,
    shape: Shape,
    /// The mask of the data lines that are wired.
    data_lines: u16,
    /// When the last raw op was, if no transfer has come since.
    last_raw: Option<Nanos>,
}

#[derive(Clone, Copy)]
enum Shape {
    Parallel(parallel::Timing),
    Spi(spi::Timing),
    I2c(i2c::Timing, I2cFraming),
}

/// The wires, with what we last did to them and the time.
#[derive(Clone)]
struct Host<W> {
    wires: W,
    pins: Pins,
    now: Nanos,
}

impl<W: Wires> Host<W> {
    /// Sets the pins, and keeps them so for `time`.
    #[inline(always)]
    fn hold(&mut self, pins: Pins, time: Nanos) -> Result<(), Error> {
        if pins != self.pins {
            self.wires.drive(pins)?;
            self.pins = pins;
        }
        self.wait(time);
        Ok(())
    }

    /// Sets the pins for `width`, and puts them back.
    #[inline(always)]
    fn pulse(&mut self, pins: Pins, width: Nanos, reads: bool) -> Result<u8, Error> {
        self.now += width;
        self.wires.pulse([pins, self.pins], width, reads)
    }

    #[inline(always)]
    fn wait(&mut self, time: Nanos) {
        if time != Nanos::ZERO {
            self.wires.wait(time);
            self.now += time;
        }
    }
}

impl<W: Wires> PinPort<W> {
    /// The wires must be at [`Config::idle`] already.
    pub fn new(config: &Config, wires: W) -> Self {
        let shape = match config.bus {
            Bus::Spi => Shape::Spi(spi::Timing::new(config)),
            Bus::I2c => Shape::I2c(i2c::Timing::new(config), I2cFraming::new(config)),
            _ => Shape::Parallel(parallel::Timing::new(config)),
        };
        let host = Host { wires, pins: config.idle(), now: Nanos::ZERO };
        Self { host, shape, data_lines: config.data_lines(), last_raw: None }
    }

    /// The wires.
    pub fn wires(&self) -> &W {
        &self.host.wires
    }

    /// The wires, to change.
    pub fn wires_mut(&mut self) -> &mut W {
        &mut self.host.wires
    }

    /// Gives the wires back.
    pub fn into_wires(self) -> W {
        self.host.wires
    }

    fn raw(&mut self, pins: Pins) -> Result<u8, Error> {
        if self.last_raw == Some(self.host.now) {
            self.host.wait(Nanos(1));
        }
        self.last_raw = Some(self.host.now);
        self.host.hold(pins, Nanos::ZERO).map(|()| 0)
    }

    /// After raw ops, lets their limits run out and brings the strobes to rest.
    #[inline]
    fn tidy_up(&mut self, deselect: bool) -> Result<(), Error> {
        let Some(last_raw) = self.last_raw.take().or(deselect.then_some(self.host.now)) else {
            return Ok(());
        };
        let quiet_for = self.host.now - last_raw;
        match self.shape {
            Shape::Parallel(timing) => timing.rest(&mut self.host, quiet_for, deselect),
            Shape::Spi(timing) => timing.rest(&mut self.host, quiet_for, deselect),
            Shape::I2c(timing, _) => timing.on(&mut self.host).rest(quiet_for),
        }
    }

    #[inline(always)]
    fn transfer(&mut self, op: Op<'_>) -> Result<u8, Error> {
        let host = &mut self.host;
        match (op, &self.shape) {
            (Op::Write(register, bytes), Shape::Parallel(timing)) => {
                timing.write(host, register, bytes)?
            }
            (Op::Write(register, bytes), Shape::Spi(timing)) => {
                timing.write(host, register, bytes)?
            }
            (Op::Write(register, bytes), Shape::I2c(timing, framing)) => {
                framing.write(&mut timing.on(host), register, bytes)?
            }
            (Op::Read(register), Shape::Parallel(timing)) => return timing.read(host, register),
            (Op::Read(register), Shape::I2c(timing, framing)) => {
                return framing.read(&mut timing.on(host), register);
            }
            (Op::Read(Register::Data), Shape::Spi(_)) => {
                return Err(Error::Unsupported(Feature::Read));
            }
            (Op::Nibble(nibble), Shape::Parallel(timing)) => timing.nibble(host, nibble)?,
            (Op::Nibble(nibble), Shape::I2c(timing, framing)) => {
                framing.nibble(&mut timing.on(host), nibble)?
            }
            (Op::Nibble(_), _) => return Err(Error::Unsupported(Feature::Nibble)),
            (Op::Poll { mask, ready, timeout }, Shape::Parallel(timing)) => {
                timing.poll(host, mask, ready, timeout)?
            }
            (Op::Poll { mask, ready, timeout }, Shape::I2c(..)) => {
                return poll_by_reading(self, mask, ready, timeout);
            }
            (Op::I2c(bytes), Shape::I2c(timing, framing)) => {
                return framing.raw(&mut timing.on(host), bytes);
            }
            (Op::I2c(_), _) => return Err(Error::Unsupported(Feature::I2c)),
            _ => return Err(Error::Unsupported(Feature::Status)),
        }
        Ok(0)
    }
}

impl<W: Wires> Port for PinPort<W> {
    #[inline]
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        let pins = self.host.pins;
        match op {
            Op::Wait(time) => self.host.hold(pins, time).map(|()| 0),
            Op::Rest => self.tidy_up(true).map(|()| 0),
            Op::Set(line, level) => self.raw(pins.with(line, level)),
            Op::Put(byte) => self.raw(pins.drive(self.data_lines, byte.into())),
            Op::Release => self.raw(pins.release(self.data_lines)),
            Op::Sample => self.raw(pins).and_then(|_| self.host.wires.sample()),
            _ => self.tidy_up(false).and_then(|()| self.transfer(op)),
        }
    }

    #[inline]
    fn now(&self) -> Nanos {
        self.host.now
    }

    fn can_read(&self) -> bool {
        self.host.wires.can_read()
    }
}

/// Added to every minimum, for the time that real edges take.
const MARGIN: Nanos = Nanos(20);

/// `pins` with the register select line set for a transfer. `data_level` is its level for data.
#[inline]
fn addressing(pins: Pins, register: Register, data_level: bool) -> Pins {
    pins.with(Line::REGISTER, ((register == Register::Data) == data_level).into())
}
