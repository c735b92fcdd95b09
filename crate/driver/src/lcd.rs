//! The API that scripts call.

use crate::pacer::Pacer;
use crate::{Error, Op, Pace, Port, protocol};
use busyflag_chips::{Config, Feature, Half, Level, Nanos, Pin};
use core::fmt;

/// A display module.
///
/// Calls return plain values, so that driver code reads like the datasheet. The first thing that
/// goes wrong is kept for [`Lcd::error`]; after a time-out or a failure of the port, calls do
/// nothing (and read 0) until [`Lcd::take_error`].
///
/// A script takes `&mut Lcd`, to which a `&mut Lcd<AnyPort>` coerces.
#[derive(Clone)]
pub struct Lcd<P: Port + ?Sized = dyn Port> {
    error: Option<Error>,
    pacer: Pacer<P>,
}

impl<P: Port> Lcd<P> {
    /// The module that `config` describes, behind `port`. Nothing is sent yet.
    pub fn new(config: &Config, port: P) -> Self {
        Self { error: None, pacer: Pacer::new(config, port) }
    }

    /// Gives the port back.
    pub fn into_port(self) -> P {
        self.pacer.port
    }
}

impl<P: Port + ?Sized> Lcd<P> {
    /// A datasheet-legal start-up that works from any state. It leaves a blank, upright, lit
    /// display with the address at its top left.
    pub fn init(&mut self) {
        self.attempt(protocol::init);
    }

    /// Writes an instruction byte.
    pub fn command(&mut self, byte: u8) {
        self.commands(&[byte]);
    }

    /// Writes instruction bytes; on a serial bus, up to 256 go in one transfer.
    pub fn commands(&mut self, bytes: &[u8]) {
        self.attempt(|pacer| pacer.commands(bytes));
    }

    /// Writes a data byte.
    pub fn data(&mut self, byte: u8) {
        self.write(&[byte]);
    }

    /// Writes data bytes; on a serial bus, up to 256 go in one transfer.
    pub fn write(&mut self, bytes: &[u8]) {
        self.attempt(|pacer| pacer.data(bytes));
    }

    /// Writes text at the current address, in a 5x8 font where the module has no ROM. `\n` goes to
    /// the start of the next row, and `\r` to the start of this one.
    pub fn print(&mut self, text: &str) {
        for character in text.chars() {
            self.attempt(|pacer| protocol::print(pacer, character));
        }
    }

    /// Reads the status, once and at once.
    pub fn status(&mut self) -> u8 {
        self.attempt(Pacer::status)
    }

    /// Reads one data byte. There is no hidden dummy read.
    pub fn read(&mut self) -> u8 {
        self.attempt(Pacer::read)
    }

    /// Chooses what happens before each instruction, data write and data read.
    pub fn pace(&mut self, pace: Pace) {
        self.pacer.pace = pace;
    }

    /// Polls until the controller is ready, with a time-out; where the bus cannot be read, waits.
    pub fn wait_ready(&mut self) {
        self.attempt(Pacer::wait_ready);
    }

    /// Waits for any length of time.
    pub fn wait(&mut self, time: Nanos) {
        self.attempt(|pacer| pacer.wait(time));
    }

    /// Waits for a number of nanoseconds.
    pub fn delay_ns(&mut self, nanos: u32) {
        self.wait(Nanos(nanos.into()));
    }

    /// Waits for a number of microseconds.
    pub fn delay_us(&mut self, micros: u32) {
        self.wait(Nanos::from_micros(micros.into()));
    }

    /// Waits for a number of milliseconds.
    pub fn delay_ms(&mut self, millis: u32) {
        self.wait(Nanos::from_millis(millis.into()));
    }

    /// The microseconds that the calls so far have taken.
    pub fn micros(&self) -> u64 {
        self.pacer.port.now().0 / 1_000
    }

    /// One unpaced instruction strobe, with the low four bits of `nibble` on DB7..DB4.
    pub fn nibble(&mut self, nibble: u8) {
        self.attempt(|pacer| pacer.nibble(nibble));
    }

    /// Selects the halves of a KS0108 module.
    pub fn select(&mut self, half: Half) {
        self.attempt(|pacer| pacer.select(half));
    }

    /// A legal reset pulse.
    pub fn reset(&mut self) {
        self.attempt(Pacer::reset);
    }

    /// One raw I2C transfer, address byte first.
    pub fn i2c(&mut self, bytes: &[u8]) {
        self.raw(Feature::I2c, Op::I2c(bytes));
    }

    /// Drives a pin high or low. Levels are electrical: `WR` is active when `false`.
    pub fn set(&mut self, pin: Pin, high: bool) {
        self.set_level(pin, high.into());
    }

    /// Lets a pin float.
    pub fn float(&mut self, pin: Pin) {
        self.set_level(pin, Level::Floating);
    }

    /// Drives the data bus; on a 4-bit bus, the high nibble counts.
    pub fn put(&mut self, byte: u8) {
        self.raw(Feature::DataBus, Op::Put(byte));
    }

    /// Lets the data bus float.
    pub fn release(&mut self) {
        self.raw(Feature::DataBus, Op::Release);
    }

    /// Reads the data bus as it is now. On a serial bus the clock is bit 0 and the data bit 1.
    pub fn sample(&mut self) -> u8 {
        self.attempt(|pacer| pacer.port.execute(Op::Sample))
    }

    /// The first thing that went wrong, or else the one that stopped the driver.
    pub fn error(&self) -> Option<Error> {
        self.error
    }

    /// As [`Lcd::error`], and forgets it, so that calls work again.
    pub fn take_error(&mut self) -> Option<Error> {
        self.error.take()
    }

    /// The module's settings.
    pub fn config(&self) -> &Config {
        &self.pacer.config
    }

    /// The port.
    pub fn port(&self) -> &P {
        &self.pacer.port
    }

    /// The port, to change.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.pacer.port
    }

    fn set_level(&mut self, pin: Pin, level: Level) {
        self.attempt(|pacer| {
            if pacer.has_pin(pin) {
                pacer.set(pin.line(), level)
            } else {
                Err(Error::NoSuchPin(pin))
            }
        });
    }

    fn raw(&mut self, feature: Feature, op: Op<'_>) {
        self.attempt(|pacer| pacer.require(feature).and_then(|()| pacer.port.execute(op)));
    }

    #[inline]
    fn attempt<T: Default>(&mut self, call: impl FnOnce(&mut Pacer<P>) -> Result<T, Error>) -> T {
        if self.error.is_some_and(Error::is_fatal) {
            return T::default();
        }
        call(&mut self.pacer).unwrap_or_else(|error| {
            if self.error.is_none() || error.is_fatal() {
                self.error = Some(error);
            }
            T::default()
        })
    }
}

/// `write!(lcd, …)` prints. It never fails: see [`Lcd::error`].
impl<P: Port + ?Sized> fmt::Write for Lcd<P> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}
