//! The API that scripts call.

use crate::pacer::Pacer;
use crate::parts::{Calls, Parts};
use crate::{AnyModule, Error, Module, Op, Pace, Port, protocol};
use busyflag_datasheet::{AnyPin, Config, Feature, Half, Level, Nanos};
use core::fmt;

/// A display module.
///
/// Calls return plain values, so that driver code reads like the datasheet. The first thing that
/// goes wrong is kept for [`Lcd::error`]; after a time-out or a failure of the port, calls do
/// nothing (and read 0) until [`Lcd::take_error`].
///
/// A script takes `&mut Lcd`, to which a `&mut Lcd<AnyPort>` coerces. If the port borrows its bus,
/// take `&mut Lcd<dyn Port + '_>`, or use [`Lcd::lend`].
#[derive(Clone)]
pub struct Lcd<P: Port + ?Sized = dyn Port, M: Module = AnyModule> {
    pub(crate) pacer: Pacer<P, M>,
}

impl<P: Port> Lcd<P> {
    /// The module that `config` describes, behind `port`. Nothing is sent yet. If a field of
    /// `config` makes no sense, every call fails with [`Error::Config`].
    pub fn new(config: &Config, port: P) -> Self {
        Self::named(AnyModule::new(config), port)
    }
}

impl<P: Port, M: Module> Lcd<P, M> {
    /// The module that [`module!`](crate::module!) has named, behind `port`. Nothing is sent yet.
    #[inline(always)]
    pub fn named(module: M, port: P) -> Self {
        Self { pacer: Pacer::new(module, port) }
    }

    /// The module's pins and buses, and a delay, as embedded-hal types.
    pub fn parts(&mut self) -> Parts<'_> {
        Parts::new(self)
    }

    /// Gives the port back.
    pub fn into_port(self) -> P {
        self.pacer.port
    }
}

impl<P: Port + ?Sized, M: Module> Lcd<P, M> {
    /// A datasheet-legal start-up that works from any state. It leaves a blank, upright, lit
    /// display with the address at its top left.
    pub fn init(&mut self) {
        protocol::init(self.pacer.begin_call());
    }

    /// Writes an instruction byte.
    pub fn command(&mut self, byte: u8) {
        self.commands(&[byte]);
    }

    /// Writes instruction bytes; on a serial bus, up to 256 go in one transfer.
    pub fn commands(&mut self, bytes: &[u8]) {
        self.pacer.begin_call().commands(bytes);
    }

    /// Writes a data byte.
    pub fn data(&mut self, byte: u8) {
        self.write(&[byte]);
    }

    /// Writes data bytes; on a serial bus, up to 256 go in one transfer.
    pub fn write(&mut self, bytes: &[u8]) {
        self.pacer.begin_call().data(bytes);
    }

    /// Writes text at the current address, in a 5x8 font where the module has no ROM. `\n` goes to
    /// the start of the next row, and `\r` to the start of this one.
    pub fn print(&mut self, text: &str) {
        for character in text.chars() {
            protocol::print(self.pacer.begin_call(), character);
        }
    }

    /// Reads the status, once and at once.
    pub fn status(&mut self) -> u8 {
        self.pacer.begin_call().status()
    }

    /// Reads one data byte. There is no hidden dummy read.
    pub fn read(&mut self) -> u8 {
        self.pacer.begin_call().read()
    }

    /// Chooses what happens before each instruction, data write and data read.
    pub fn pace(&mut self, pace: Pace) {
        self.pacer.state.pace = pace;
    }

    /// Polls until the controller is ready, with a time-out; where the bus cannot be read, waits.
    pub fn wait_ready(&mut self) {
        self.pacer.begin_call().wait_ready();
    }

    /// Waits for any length of time.
    pub fn wait(&mut self, time: Nanos) {
        self.pacer.begin_call().wait(time);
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

    /// The microseconds that the calls so far have taken, or else the port's [real time](Port::real_micros).
    pub fn micros(&self) -> u64 {
        let port = &self.pacer.port;
        port.real_micros().unwrap_or_else(|| port.now().0 / 1_000)
    }

    /// As [`Lcd::micros`], for a loop that spins on it: if no time has passed since the last such
    /// call, a little does. This is what a script's `micros` does.
    pub fn poll_micros(&mut self) -> u64 {
        let pause = self.pacer.state.spin.pause(self.pacer.port.now());
        self.wait(pause);
        self.micros()
    }

    /// One unpaced instruction strobe, with the low four bits of `nibble` on DB7..DB4.
    pub fn nibble(&mut self, nibble: u8) {
        self.pacer.begin_call().nibble(nibble);
    }

    /// Selects the first chip of a module that has several, the last, all or none.
    pub fn select(&mut self, half: Half) {
        self.select_chips(match half {
            Half::None => 0,
            Half::Left => 1,
            Half::Right => 1 << (self.pacer.plan().chip_count - 1),
            Half::Both => !0,
        });
    }

    /// Selects a mask of chips, in which bit 0 is the leftmost, or the upper one of a 40x4. Bits
    /// beyond the last chip are ignored.
    pub fn select_chips(&mut self, chips: u8) {
        self.pacer.begin_call().require(Feature::Select);
        self.pacer.select(chips);
    }

    /// A legal reset pulse.
    pub fn reset(&mut self) {
        self.pacer.begin_call().reset();
    }

    /// One raw I2C transfer, address byte first.
    pub fn i2c(&mut self, bytes: &[u8]) {
        self.raw(Feature::I2c, Op::I2c(bytes));
    }

    /// As [`Lcd::i2c`], and gives `None` if that fails. Otherwise it gives the last byte of a read, or 0.
    pub fn try_i2c(&mut self, bytes: &[u8]) -> Option<u8> {
        self.pacer.begin_call().require(Feature::I2c);
        let answer = self.pacer.execute(Op::I2c(bytes));
        (!self.pacer.state.has_failed).then_some(answer)
    }

    /// Drives a pin high or low. Levels are electrical: `WR` is active when `false`.
    #[inline(always)]
    pub fn set(&mut self, pin: impl Into<AnyPin>, high: bool) {
        self.set_level(pin.into(), high.into());
    }

    /// Lets a pin float.
    #[inline(always)]
    pub fn float(&mut self, pin: impl Into<AnyPin>) {
        self.set_level(pin.into(), Level::Floating);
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
        self.pacer.begin_call().execute(Op::Sample)
    }

    /// The first thing that went wrong, or else the one that stopped the driver.
    pub fn error(&self) -> Option<Error> {
        self.pacer.state.error
    }

    /// As [`Lcd::error`], and forgets it, so that calls work again.
    pub fn take_error(&mut self) -> Option<Error> {
        self.pacer.take_error()
    }

    /// The module's settings.
    pub fn config(&self) -> &Config {
        self.pacer.module.config()
    }

    /// The port.
    pub fn port(&self) -> &P {
        &self.pacer.port
    }

    /// The port, to change.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.pacer.port
    }

    #[inline(always)]
    fn set_level(&mut self, pin: AnyPin, level: Level) {
        let pacer = self.pacer.begin_call();
        if !pacer.plan().pins.has(pin) {
            pacer.fail(Error::no_such_pin(pin));
        }
        pacer.set(pin.line(), level);
    }

    #[inline(always)]
    fn raw(&mut self, feature: Feature, op: Op<'_>) {
        self.pacer.begin_call().require(feature);
        self.pacer.execute(op);
    }
}

/// `write!(lcd, …)` prints. It never fails: see [`Lcd::error`].
impl<P: Port + ?Sized, M: Module> fmt::Write for Lcd<P, M> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}

impl<P: Port, M: Module> Calls for Lcd<P, M> {
    fn drive(&mut self, pin: AnyPin, high: bool) {
        self.set(pin, high);
    }

    fn listen(&mut self, pin: AnyPin) -> u8 {
        self.float(pin);
        self.sample()
    }

    fn pause(&mut self, nanos: u32) {
        self.delay_ns(nanos);
    }

    fn transfer(&mut self, bytes: &[u8]) -> Option<u8> {
        self.try_i2c(bytes)
    }
}
