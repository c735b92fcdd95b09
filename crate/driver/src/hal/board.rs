//! A board's pins and delay.

use super::lines::{Flexible, Gpio, Lines, OpenDrain, Output, TriState, With};
use super::wiring::WiringError;
use crate::pin_port::Failed;
use crate::plan::PinSet;
use crate::{AnyModule, Error, Module, Op, PinPort, Plan, Wires};
use busyflag_datasheet::{AnyPin, Bus, Config, Feature, Line, Nanos, Pin, Pins};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

/// A delay, and the pins that are wired to a module.
pub struct Board<D, L = ()> {
    /// What the pins were last set to.
    levels: Pins,
    /// The lines that may not be at those levels, because a pin failed.
    doubtful: u16,
    can_read: bool,
    lines: L,
    delay: D,
}

impl<D: DelayNs> Board<D> {
    /// A board with no pins yet.
    #[inline(always)]
    pub fn new(delay: D) -> Self {
        Self { levels: Pins::FLOATING, doubtful: !0, can_read: false, lines: (), delay }
    }
}

impl<D: DelayNs, L: Lines> Board<D, L> {
    /// Adds a push-pull output. With any data line of this kind the module is never read, and the
    /// driver waits the datasheet's times instead of polling.
    #[inline(always)]
    pub fn output<P: OutputPin>(
        self,
        name: impl Into<AnyPin>,
        pin: P,
    ) -> Board<D, With<L, Output<P>>> {
        self.with(name.into(), Output(pin))
    }

    /// Adds an open-drain pin with a pull-up, which can also be read.
    #[inline(always)]
    pub fn open_drain<P: OutputPin + InputPin>(
        self,
        name: impl Into<AnyPin>,
        pin: P,
    ) -> Board<D, With<L, OpenDrain<P>>> {
        self.with(name.into(), OpenDrain(pin))
    }

    /// Adds a pin that switches between output and input.
    #[inline(always)]
    pub fn tri_state<P: TriState>(
        self,
        name: impl Into<AnyPin>,
        pin: P,
    ) -> Board<D, With<L, Flexible<P>>> {
        self.with(name.into(), Flexible(pin))
    }

    #[inline(always)]
    fn with<G: Gpio>(self, name: AnyPin, gpio: G) -> Board<D, With<L, G>> {
        let Self { levels, doubtful, can_read, lines: others, delay } = self;
        let mask = name.line().mask();

        Board { levels, doubtful, can_read, lines: With { others, name, mask, gpio }, delay }
    }

    /// A port that makes the module's bus, whichever it is, by moving these pins.
    pub fn into_pin_port(self, config: &Config) -> Result<PinPort<Self>, WiringError> {
        self.into_named_pin_port(AnyModule::new(config))
    }

    /// As [`Board::into_pin_port`], for the module that [`module!`](crate::module!) has named.
    #[inline(always)]
    pub fn into_named_pin_port<M: Module>(
        mut self,
        module: M,
    ) -> Result<PinPort<Self, M>, WiringError> {
        let (plan, wiring) = (module.plan(), self.lines.wiring());
        self.check_settings(plan)?;
        let is_push_pull = |line: Line| wiring.has(line) && wiring.open_drain & line.mask() == 0;
        if plan.bus == Bus::I2c && (is_push_pull(Line::CLOCK) || is_push_pull(Line::SERIAL)) {
            let pin = if is_push_pull(Line::CLOCK) { Pin::SCL } else { Pin::SDA };
            return Err(WiringError::NotOpenDrain(pin));
        }
        let reads_data = plan.data_lines & !wiring.readable == 0;
        self.can_read = match plan.bus {
            Bus::I2c => true,
            Bus::Spi => false,
            Bus::Intel => reads_data && wiring.has(Pin::RD.line()),
            Bus::Motorola | Bus::MotorolaNibbles => reads_data && wiring.has(Pin::RW.line()),
        };
        self.check(plan, plan.bus, PinSet::EMPTY)?;
        let idle = plan.idle;
        let mut port = PinPort::named(module, self);
        port.wires_mut().start(idle)?;
        Ok(port)
    }

    #[inline(always)]
    fn check_settings(&self, plan: &Plan) -> Result<(), WiringError> {
        plan.fault.map_or(Ok(()), |fault| Err(WiringError::Config(fault)))
    }

    /// Checks the settings, and the pins against the module's less those that a peripheral drives.
    #[inline(always)]
    pub(super) fn check(
        &self,
        plan: &Plan,
        bus: Bus,
        peripheral: PinSet,
    ) -> Result<(), WiringError> {
        self.check_settings(plan)?;
        if plan.bus != bus {
            return Err(WiringError::OtherBus(plan.bus));
        }
        self.lines.wiring().check(plan, peripheral)
    }

    /// Brings every pin to rest.
    #[inline(always)]
    pub(super) fn start(&mut self, idle: Pins) -> Result<(), WiringError> {
        (self.levels, self.doubtful) = (idle, 0);
        self.lines.set(!0, idle.driven(), idle.high()).ok_or(WiringError::Pin)
    }

    /// Gives the delay back.
    pub fn into_delay(self) -> D {
        self.delay
    }

    /// Carries out an op that is no transfer, for a port whose `peripheral` makes the transfers.
    #[inline(always)]
    pub(super) fn execute_aside(
        &mut self,
        op: Op<'_>,
        peripheral: &[Pin],
        now: &mut Nanos,
    ) -> Result<u8, Error> {
        match op {
            Op::Rest => {}
            Op::Wait(time) => {
                self.wait(time);
                *now += time;
            }
            Op::Set(line, level) => match peripheral.iter().find(|pin| pin.line() == line) {
                Some(&pin) => return Err(Error::NoSuchPin(pin)),
                None => self.set(self.levels.with(line, level))?,
            },
            Op::Nibble(_) => return Err(Error::Unsupported(Feature::Nibble)),
            Op::I2c(_) => return Err(Error::Unsupported(Feature::I2c)),
            Op::Put(_) | Op::Release => return Err(Error::Unsupported(Feature::DataBus)),
            _ => return Err(Error::Unsupported(Feature::Read)),
        }
        Ok(0)
    }

    fn set(&mut self, pins: Pins) -> Result<(), Failed> {
        self.doubtful |= pins.differences(self.levels);
        self.lines.set(self.doubtful, pins.driven(), pins.high()).ok_or(Failed)?;
        (self.levels, self.doubtful) = (pins, 0);
        Ok(())
    }
}

impl<D: DelayNs, L: Lines> Wires for Board<D, L> {
    #[inline(always)]
    fn drive(&mut self, pins: Pins) -> Result<(), Error> {
        Ok(self.set(pins)?)
    }

    #[inline(always)]
    fn wait(&mut self, Nanos(mut left): Nanos) {
        while left > u32::MAX.into() {
            self.delay.delay_ns(u32::MAX);
            left -= u64::from(u32::MAX);
        }
        self.delay.delay_ns(left as u32);
    }

    #[inline(always)]
    fn sample(&mut self) -> Result<u8, Error> {
        if !self.can_read() {
            return Err(Error::Unsupported(Feature::Read));
        }
        self.lines.get().ok_or(Error::Port)
    }

    #[inline(always)]
    fn can_read(&self) -> bool {
        L::HAS_INPUTS && self.can_read
    }
}
