//! The simulated module, and the clock that all of its virtual devices share.

use crate::pull_ups::PullUps;
use busyflag_chips::{AnyPin, Config, ConfigError, Level, Line, Nanos, Pins};
use busyflag_driver::{Error, Lcd, PinPort, Port, Wires};
use busyflag_sim::Bench;
use embedded_hal::delay::DelayNs;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

/// A simulated module. Clones, and the devices that it hands out, are all the same module.
///
/// Simulated time passes only when a device is used. A test that goes on for over 10 simulated
/// seconds panics, so that a driver that polls for ever fails instead of hanging; to run for longer,
/// use [`Emulator::run_for`].
#[derive(Clone)]
pub struct Emulator(Rc<RefCell<State>>);

struct State {
    bench: Bench,
    /// The lines that some device drives.
    claimed: u16,
    /// What the devices do to the lines, before any pull-up has its say.
    host: Pins,
    pull_ups: PullUps,
    started: bool,
    pin_time: Nanos,
    /// The end of the present [`Emulator::run_for`].
    stop_at: Option<Nanos>,
    /// When the driver is taken to be stuck, outside of `run_for`.
    give_up_at: Nanos,
}

impl State {
    fn drive(&mut self, host: Pins) {
        self.host = host;
        let pins = self.pull_ups.apply(host, self.bench.now());
        self.bench.set_pins(pins);
    }

    fn advance_to(&mut self, time: Nanos) {
        if let Some(rise) = self.pull_ups.next_rise(self.bench.now()).filter(|&rise| rise <= time) {
            self.bench.advance_to(rise);
            self.drive(self.host);
        }
        self.bench.advance_to(time);
    }
}

const PATIENCE: Nanos = Nanos::from_secs(10);

/// What unwinds the driver at the end of [`Emulator::run_for`].
struct TimeIsUp;

impl Emulator {
    /// A module with `(key, value)` settings, as a script's header gives them.
    ///
    /// # Panics
    /// If a setting is wrong.
    #[track_caller]
    pub fn new(settings: &[(&str, &str)]) -> Self {
        match Config::resolve(settings) {
            Ok(config) => Self::with_config(&config),
            Err(error) => panic!("{error}"),
        }
    }

    /// A module with these settings.
    ///
    /// # Panics
    /// Where [`Emulator::try_with_config`] gives an error.
    #[track_caller]
    pub fn with_config(config: &Config) -> Self {
        match Self::try_with_config(config) {
            Ok(emulator) => emulator,
            Err(error) => panic!("{error}"),
        }
    }

    /// A module with these settings, unless a field was set to something that it cannot have.
    pub fn try_with_config(config: &Config) -> Result<Self, ConfigError> {
        config.check()?;
        Ok(Self(Rc::new(RefCell::new(State {
            bench: Bench::new(config),
            claimed: 0,
            host: config.idle(),
            pull_ups: PullUps::new(config),
            started: false,
            pin_time: Nanos(50),
            stop_at: None,
            give_up_at: PATIENCE,
        }))))
    }

    /// The module's settings.
    pub fn config(&self) -> Config {
        *self.0.borrow().bench.config()
    }

    /// The simulated time.
    pub fn now(&self) -> Nanos {
        self.0.borrow().bench.now()
    }

    /// Sets how long it takes to write or read a [`VirtualPin`](crate::VirtualPin). It starts at 50 ns;
    /// make it 1 ns to see whether a driver relies on a slow processor.
    pub fn set_pin_time(&self, time: Nanos) {
        self.0.borrow_mut().pin_time = time.max(Nanos(1));
    }

    /// A delay that lets simulated time pass.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    /// Busyflag's own driver on all of the module's pins, timed exactly as in the playground.
    pub fn lcd(&self) -> Lcd<impl Port + use<>> {
        let config = self.config();
        self.0.borrow_mut().claimed = !0;
        Lcd::new(&config, PinPort::new(&config, AllPins(self.clone())))
    }

    /// Runs `firmware` until it returns or `time` has passed, and gives its result if it returned.
    /// An endless loop is left by unwinding, from the first use of a device that is too late.
    pub fn run_for<T>(&self, time: Nanos, firmware: impl FnOnce() -> T) -> Option<T> {
        let end = self.now() + time;
        let outer = self.0.borrow_mut().stop_at.replace(end);
        let result = catch_unwind(AssertUnwindSafe(firmware));
        let mut state = self.0.borrow_mut();
        (state.stop_at, state.give_up_at) = (outer, state.bench.now() + PATIENCE);
        drop(state);
        result
            .map_err(|cause| {
                if !cause.is::<TimeIsUp>() {
                    resume_unwind(cause)
                }
            })
            .ok()
    }

    /// A copy of the bench as it will be once the controller has settled, with its trace, registers
    /// and memories. The module itself is not disturbed.
    pub fn settled(&self) -> Bench {
        let mut bench = self.0.borrow().bench.clone();
        bench.settle();
        bench
    }

    /// Puts a pull-up resistor on a pin, so that it is high whenever nothing drives it. The
    /// resistor is an ideal one: the line rises at once.
    ///
    /// # Panics
    /// If the module has no such pin on its bus.
    #[track_caller]
    pub fn pull_up(&self, pin: impl Into<AnyPin>) {
        let pin = pin.into();
        self.claim(&[pin]);
        self.0.borrow_mut().pull_ups.add(pin.line());
    }

    /// Notes that a device drives `pins`.
    #[track_caller]
    pub(crate) fn claim(&self, pins: &[AnyPin]) {
        let config = self.config();
        for &pin in pins {
            assert!(
                config.has_pin(pin),
                "The {} has no pin {pin} on the bus `{}`.",
                config.model.name,
                config.bus_name()
            );
            self.0.borrow_mut().claimed |= pin.line().mask();
        }
    }

    /// The state, for a device to act on. At its first use, the pins that no device has are tied
    /// to their harmless levels, as on a board.
    fn act<T>(&self, action: impl FnOnce(&mut State) -> T) -> T {
        let state = &mut *self.0.borrow_mut();
        if !std::mem::replace(&mut state.started, true) {
            let (idle, harmless) = (state.bench.config().idle(), state.bench.config().harmless());
            state.drive(idle.drive(harmless.driven() & !state.claimed, harmless.high()));
        }
        action(state)
    }

    pub(crate) fn pin_time(&self) -> Nanos {
        self.0.borrow().pin_time
    }

    /// Sets a line, and keeps it so for `time`.
    pub(crate) fn hold(&self, line: Line, level: Level, time: Nanos) {
        self.act(|state| state.drive(state.host.with(line, level)));
        self.wait(time);
    }

    pub(crate) fn is_high(&self, line: Line) -> bool {
        self.act(|State { bench, .. }| {
            let is_data = line.mask() & Line::DATA_MASK != 0;
            let levels =
                if is_data { bench.read_lines().into() } else { bench.module().host().high() };
            levels & line.mask() != 0
        })
    }

    pub(crate) fn wait(&self, time: Nanos) {
        let State { stop_at, give_up_at, .. } = *self.0.borrow();
        let (end, limit) = (self.now() + time, stop_at.unwrap_or(give_up_at));
        self.act(|state| state.advance_to(end.min(limit)));
        // A driver's `drop` may use the bus while the stack unwinds.
        if end <= limit || std::thread::panicking() {
            return;
        }
        if stop_at.is_some() {
            resume_unwind(Box::new(TimeIsUp));
        }
        panic!(
            "The driver is still running after {PATIENCE} of simulated time. If it should be, use `Emulator::run_for`."
        );
    }
}

/// A delay that takes simulated time and no real time.
#[derive(Clone)]
pub struct Delay(pub(crate) Emulator);

impl DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.wait(Nanos(nanos.into()));
    }
}

struct AllPins(Emulator);

impl Wires for AllPins {
    fn drive(&mut self, pins: Pins) -> Result<(), Error> {
        self.0.act(|state| state.drive(pins));
        Ok(())
    }

    fn wait(&mut self, time: Nanos) {
        self.0.wait(time);
    }

    fn sample(&mut self) -> Result<u8, Error> {
        self.0.act(|state| state.bench.sample())
    }
}
