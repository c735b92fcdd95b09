//! The peripherals. Each says at which cycle it is next due to act, and costs nothing until then.

mod access;
mod adc;
mod clock;
mod context;
mod eeprom;
mod interrupts;
mod pin_interrupts;
mod ports;
pub mod registers;
mod self_programming;
mod shifter;
mod spi;
mod timer;
mod twi;
mod usart;
mod watchdog;

use std::time::Duration;

use crate::{Drive, Levels, Moment, NEVER, Outputs, Pin, Program, Sample, Source};
use adc::{Adc, SUPPLY_MILLIVOLTS};
use clock::Clock;
pub use context::Context;
use context::Origin;
use eeprom::Eeprom;
pub use interrupts::SleepMode;
use pin_interrupts::PinInterrupts;
use ports::{Overrides, Ports};
use registers::{ASSR, GTCCR, MCUCR, PRR};
pub use self_programming::PageCommand;
use self_programming::SelfProgramming;
use spi::Spi;
use timer::Timer;
use twi::Twi;
use usart::{Terminal, Usart};
pub use watchdog::ResetCause;
use watchdog::Watchdog;

const PULL_UPS_OFF: u8 = 0x10;
const VECTORS_MOVED: u8 = 0x02;

#[derive(Clone)]
pub struct Io {
    /// The first cycle at which any peripheral is due.
    pub due: u64,
    /// The interrupts that are enabled and asked for. Bit n is vector n.
    pub requests: u32,
    pub clock: Clock,
    pub watchdog: Watchdog,
    pub eeprom: Eeprom,
    pub self_programming: SelfProgramming,
    ports: Ports,
    pin_interrupts: PinInterrupts,
    timers: [Timer; 3],
    usart: Usart,
    spi: Spi,
    spi_origin: Origin,
    twi: Twi,
    twi_origin: Origin,
    adc: Adc,
    /// The pins that something waits on, and their levels when they were last looked at.
    watched: u32,
    watched_levels: u32,
    /// The registers that only hold what is written to them, by address.
    plain: [u8; 256],
}

impl Io {
    pub fn new(program: &Program, hz: u32) -> Self {
        let clock = Clock::new(hz);
        let watchdog = Watchdog::new(ResetCause::PowerOn as u8, 0, &clock);
        Self::around(clock, watchdog, Eeprom::new(program), Terminal::default())
    }

    /// The state after a reset, around the parts that outlast one.
    fn around(clock: Clock, watchdog: Watchdog, eeprom: Eeprom, terminal: Terminal) -> Self {
        Self {
            due: NEVER,
            requests: 0,
            clock,
            watchdog,
            eeprom,
            self_programming: SelfProgramming::default(),
            ports: Ports::default(),
            pin_interrupts: PinInterrupts::default(),
            timers: [0, 1, 2].map(Timer::new),
            usart: Usart::new(terminal),
            spi: Spi::default(),
            spi_origin: Origin::default(),
            twi: Twi::default(),
            twi_origin: Origin::default(),
            adc: Adc::default(),
            watched: 0,
            watched_levels: 0,
            plain: [0; 256],
        }
    }

    /// Gives the cycle at which the processor starts.
    pub fn reset(&mut self, cause: ResetCause, now: u64, wait: Duration, cx: &mut Context) -> u64 {
        self.clock.divide(0, now);
        let start = now + self.clock.cycles_in(wait);
        let watchdog = Watchdog::new(self.watchdog.reset_flags | cause as u8, start, &self.clock);
        let (outputs, terminal) = (self.outputs(), std::mem::take(&mut self.usart.terminal));
        *self = Self::around(self.clock.clone(), watchdog, self.eeprom.after_reset(), terminal);
        self.ports.outputs = outputs;
        self.usart.carry(now, self.clock.processor_hz());
        self.update_pins(now, Source::Reset, cx);
        self.review(now);
        start
    }

    pub fn outputs(&self) -> Outputs {
        self.ports.outputs
    }

    pub fn has_moved_vectors(&self) -> bool {
        self.plain[usize::from(MCUCR)] & VECTORS_MOVED != 0
    }

    pub fn feed(&mut self, bytes: &[u8], now: u64) {
        self.usart.terminal.unsent.extend(bytes);
        self.usart.carry(now, self.clock.processor_hz());
        self.review(now);
    }

    pub fn set_baud(&mut self, baud: u32) {
        self.usart.terminal.baud = Some(baud.max(1));
    }

    pub fn feed_watchdog(&mut self, now: u64) {
        self.watchdog.feed(now, &self.clock);
        self.review(now);
    }

    pub fn set_sleep(&mut self, sleep: Option<SleepMode>, now: u64, cx: &mut Context) {
        self.catch_up(now, cx);
        self.clock_timers(sleep, now);
        if sleep == Some(SleepMode::NoiseReduction) {
            self.adc.start(now);
        }
        self.review(now);
    }

    pub fn notice_inputs(&mut self, now: u64, cx: &mut Context) {
        self.catch_up(now, cx);
        self.watch_pins(now, cx);
    }

    /// Lets every peripheral do what is due up to `now`, in the order of time.
    pub fn catch_up(&mut self, now: u64, cx: &mut Context) {
        while self.due <= now {
            self.act(self.due, cx);
        }
    }

    /// Lets one peripheral that is due at `now` act. It is kept out of line, since most calls of
    /// `catch_up` find nothing to do.
    #[inline(never)]
    fn act(&mut self, now: u64, cx: &mut Context) {
        let hz = self.clock.processor_hz();
        // Timers go first and together, since a pin that one of them moves may make another look at its count.
        if self.timers.iter().any(|timer| timer.due == now) {
            self.timers.iter_mut().filter(|timer| timer.due == now).for_each(Timer::act);
            self.update_pins(now, Source::Timer, cx);
        } else if self.spi.shifter.due == now {
            let samples = self.spi.shifter.samples_next();
            let miso = samples && self.is_high(Pin::MISO, now, Source::Spi, cx);
            self.spi.act(miso);
            self.update_pins(now, Source::Spi, cx);
        } else if self.twi.due == now {
            let is_low =
                self.twi.samples_next() && self.is_held_low(Pin::SDA, now, Source::Twi, cx);
            self.twi.act(is_low);
            self.update_pins(now, Source::Twi, cx);
        } else if self.usart.bit_due == now {
            if let Some(byte) = self.usart.send_bit(hz) {
                cx.circuit.transmit(&self.moment(now, Source::Usart, cx), byte);
            }
            self.update_pins(now, Source::Usart, cx);
        } else if self.usart.shifter.due == now {
            let samples = self.usart.is_receiver_on() && self.usart.shifter.samples_next();
            let rxd = samples && self.is_high(Pin::RXD, now, Source::Usart, cx);
            self.usart.shift(rxd);
            self.update_pins(now, Source::Usart, cx);
        } else if self.usart.arrival_due == now {
            self.usart.arrive(hz);
        } else if self.adc.due == now {
            let (at, outputs) =
                (cx.moment(self.clock.crystal_cycle(now), Source::Adc), self.outputs());
            self.adc.act(|channel| match (channel < 6).then(|| outputs.of(Pin(14 + channel))) {
                Some(Drive::Low) => 0,
                Some(Drive::High) => SUPPLY_MILLIVOLTS,
                _ => cx.circuit.millivolts(&at, channel),
            });
        } else if self.eeprom.due == now {
            self.eeprom.due = NEVER;
        } else {
            self.watchdog.act(&self.clock);
        }
        self.review(now);
    }

    /// Works out what is asked for and what is due next, after anything has changed.
    fn review(&mut self, now: u64) {
        if let Some(trigger) = self.adc.trigger() {
            self.adc.set_trigger_level(self.trigger_level(trigger), now);
        }
        self.requests = self.find_requests();
        let [a, b, c] = &self.timers;
        let serial = self.usart.bit_due.min(self.usart.shifter.due).min(self.usart.arrival_due);
        let buses = serial.min(self.spi.shifter.due).min(self.twi.due);
        let slow = self.adc.due.min(self.eeprom.due).min(self.watchdog.due);
        self.due = a.due.min(b.due).min(c.due).min(buses).min(slow);
    }

    /// Gives each timer its clock, unless sleep, the power reduction register or a held prescaler
    /// stops it. An Arduino has no watch crystal for timer 2 to run from.
    fn clock_timers(&mut self, sleep: Option<SleepMode>, now: u64) {
        let has = |address: u8, mask: u8| self.plain[usize::from(address)] & mask == mask;
        let is_awake = sleep.is_none_or(|mode| mode == SleepMode::Idle) && !has(GTCCR, 0x81);
        let has_own = sleep.is_none_or(SleepMode::keeps_timer2) && !has(GTCCR, 0x82);
        let clocked = [
            is_awake && !has(PRR, 0x20),
            is_awake && !has(PRR, 0x08),
            has_own && !has(PRR, 0x40) && !has(ASSR, 0x20),
        ];
        for (timer, is_clocked) in self.timers.iter_mut().zip(clocked) {
            timer.set_clocked(is_clocked, now);
        }
    }

    fn moment<'a, 'c: 'a>(&'a self, now: u64, source: Source, cx: &Context<'c>) -> Moment<'a> {
        let cycle = self.clock.crystal_cycle(now);
        match source {
            Source::Spi => self.spi_origin.moment(cycle, source),
            Source::Twi => self.twi_origin.moment(cycle, source),
            _ => cx.moment(cycle, source),
        }
    }

    /// Asks the peripherals what they now do to the pins.
    fn update_pins(&mut self, now: u64, source: Source, cx: &mut Context) {
        let pins = &mut self.ports.overrides;
        *pins = Overrides::default();
        pins.has_no_pull_ups = self.plain[usize::from(MCUCR)] & PULL_UPS_OFF != 0;
        self.timers.iter().for_each(|timer| timer.override_pins(pins));
        self.usart.override_pins(pins);
        self.spi.override_pins(pins);
        self.twi.override_pins(pins);
        self.drive_pins(now, source, cx);
    }

    /// Tells the circuit if what the pins do has changed.
    fn drive_pins(&mut self, now: u64, source: Source, cx: &mut Context) {
        if self.ports.update(now) {
            cx.circuit.drive(&self.moment(now, source, cx), self.outputs());
            if self.watched != 0 {
                self.watch_pins(now, cx);
            }
        }
    }

    fn pins_to_watch(&self) -> u32 {
        self.timers.iter().fold(self.pin_interrupts.watched(), |pins, timer| pins | timer.watched())
    }

    /// Looks at the pins that interrupts and timers wait on.
    fn watch_pins(&mut self, now: u64, cx: &mut Context) {
        let pins = self.pins_to_watch();
        let awaited = self.timers.iter().fold(0, |pins, timer| pins | timer.awaited());
        let sample = Sample { pins, examined: awaited | self.pin_interrupts.watched() };
        let levels = self.levels(self.outputs(), sample, now, Source::PinChange, cx);
        let changed = (levels ^ self.watched_levels) & self.watched & pins;
        (self.watched, self.watched_levels) = (pins, levels);
        self.pin_interrupts.notice(changed, levels);
        self.timers.iter_mut().for_each(|timer| timer.notice(changed, levels, now));
        self.review(now);
    }

    /// Which of some pins are high. The circuit is asked only about those that are inputs.
    fn levels(&self, own: Outputs, of: Sample, now: u64, source: Source, cx: &mut Context) -> u32 {
        let pins = of.pins & !own.driven;
        let sample = Sample { pins, examined: of.examined & pins };
        let Levels { low, high } = match pins {
            0 => Levels::default(),
            _ => cx.circuit.sample(&self.moment(now, source, cx), sample),
        };
        (own.high | high & pins) & !(low & pins) & of.pins
    }

    fn is_high(&self, pin: Pin, now: u64, source: Source, cx: &mut Context) -> bool {
        let sample = Sample { pins: pin.mask(), examined: pin.mask() };
        self.levels(self.outputs(), sample, now, source, cx) != 0
    }

    /// Whether the circuit pulls down an input, which otherwise counts as pulled up.
    fn is_held_low(&self, pin: Pin, now: u64, source: Source, cx: &mut Context) -> bool {
        let sample = Sample { pins: pin.mask(), examined: pin.mask() };
        self.levels(Outputs { high: !0, ..self.outputs() }, sample, now, source, cx) == 0
    }
}
