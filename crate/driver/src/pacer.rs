//! Sends transfers no sooner than the controller can take them.

use crate::protocol::Shadow;
use crate::{Error, Op, Port, Register};
use busyflag_chips::{
    Config, Family, Feature, Half, Interval, Level, Line, Nanos, Pin, Pins, Start, ra6963_status,
};

/// The most bytes in one [`Op::Write`].
const LONGEST_BURST: usize = 256;

/// What happens before each instruction, data write and data read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// Poll the status; where the bus cannot be read, as `Timed`. This is the default.
    Poll,
    /// Wait the datasheet's time, and make the status reads that an RA6963 demands.
    Timed,
    /// Nothing: the timing is yours.
    None,
}

#[derive(Clone)]
pub(crate) struct Pacer<P: Port + ?Sized> {
    pub config: Config,
    pub pace: Pace,
    pub shadow: Shadow,
    /// The lines that have been set by hand, and those that have not as they were at time 0.
    pub lines: Pins,
    /// When the last transfer will have been executed, by the datasheet.
    ready_at: Nanos,
    data_time: Nanos,
    timeout: Nanos,
    can_read: bool,
    /// Bit n is set where the module has the nth [`Pin`].
    pins: u64,
    sent_zero_nibble: bool,
    pub port: P,
}

impl<P: Port> Pacer<P> {
    pub fn new(config: &Config, port: P) -> Self {
        let slow = slowed(config);
        // Clear display and Screen copy are the slowest instructions that there are.
        let slowest = slow.execution_time(Some(0x01)).max(slow.execution_time(Some(0xE8)));
        Self {
            config: *config,
            pace: Pace::Poll,
            shadow: Shadow::new(config),
            lines: config.idle(),
            ready_at: if config.start == Start::Cold {
                config.power_on_time()
            } else {
                Nanos::ZERO
            },
            data_time: config.execution_time(None),
            timeout: Nanos::from_millis(100).max(slowest * 2),
            can_read: port.can_read() && config.supports(Feature::Status),
            pins: Pin::ALL
                .iter()
                .fold(0, |pins, &pin| pins | u64::from(config.has_pin(pin)) << pin as u8),
            sent_zero_nibble: false,
            port,
        }
    }
}

impl<P: Port + ?Sized> Pacer<P> {
    pub fn commands(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write(Register::Command, bytes)
    }

    pub fn data(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write(Register::Data, bytes)
    }

    #[inline]
    fn write(&mut self, register: Register, bytes: &[u8]) -> Result<(), Error> {
        let is_never_busy = self.data_time == Nanos::ZERO;
        for burst in bytes.chunks(if is_never_busy { LONGEST_BURST } else { 1 }) {
            self.before_transfer(self.pace)?;
            self.port.execute(Op::Write(register, burst))?;
            let takes = match register {
                Register::Command => self.config.execution_time(Some(burst[0])),
                Register::Data => self.data_time,
            };
            self.ready_at = self.port.now() + takes;
            self.shadow.wrote(&self.config, self.halves(), register, burst);
        }
        Ok(())
    }

    pub fn status(&mut self) -> Result<u8, Error> {
        self.require(Feature::Status)?;
        self.port.execute(Op::Read(Register::Command))
    }

    pub fn read(&mut self) -> Result<u8, Error> {
        self.require(Feature::Read)?;
        self.before_transfer(self.pace)?;
        let byte = self.port.execute(Op::Read(Register::Data))?;
        self.ready_at = self.port.now() + self.data_time;
        self.shadow.read(self.halves());
        Ok(byte)
    }

    pub fn nibble(&mut self, nibble: u8) -> Result<(), Error> {
        self.require(Feature::Nibble)?;
        self.port.execute(Op::Nibble(nibble & 0x0F))?;
        // It may be the low half of Clear display or Return home.
        let follows_zero = core::mem::replace(&mut self.sent_zero_nibble, nibble & 0x0F == 0);
        let opcode = if follows_zero && matches!(nibble & 0x0F, 1..=3) { 0x01 } else { 0x30 };
        self.ready_at = self.port.now() + self.config.execution_time(Some(opcode));
        Ok(())
    }

    /// Returns once the controller is ready and its status is up to date.
    pub fn wait_ready(&mut self) -> Result<(), Error> {
        self.before_transfer(Pace::Poll)?;
        self.wait(self.config.address_update_time())
    }

    pub fn wait(&mut self, time: Nanos) -> Result<(), Error> {
        if time == Nanos::ZERO { Ok(()) } else { self.port.execute(Op::Wait(time)).map(drop) }
    }

    pub fn has_pin(&self, pin: Pin) -> bool {
        self.pins >> pin as u8 & 1 == 1
    }

    pub fn set(&mut self, line: Line, level: Level) -> Result<(), Error> {
        self.port.execute(Op::Set(line, level))?;
        let before = self.lines;
        self.lines = before.with(line, level);
        let powers_on = line == Line::VDD && level == Level::High && !before.is_high(line);
        if powers_on {
            self.ready_at = self.port.now() + self.config.power_on_time();
        }
        if powers_on || (line, level) == (Line::RESET, Level::Low) {
            self.shadow.reset();
        }
        Ok(())
    }

    pub fn select(&mut self, half: Half) -> Result<(), Error> {
        self.require(Feature::Select)?;
        let wanted = self.config.select(self.lines, half);
        Line::each(wanted.differences(self.lines))
            .try_for_each(|line| self.set(line, wanted.level(line)))
    }

    pub fn reset(&mut self) -> Result<(), Error> {
        self.require(Feature::Reset)?;
        let pulse =
            Nanos::from_micros(10).max(slowed(&self.config).limit_time(Interval::ResetWidth) * 2);
        for level in [Level::Low, Level::High] {
            self.set(Line::RESET, level)?;
            self.wait(pulse)?;
        }
        Ok(())
    }

    /// The KS0108 halves that are selected.
    #[inline]
    pub fn halves(&self) -> Half {
        let is_selected = |line| self.lines.level(line) == Level::from(!self.config.selects_low);
        match (is_selected(Line::SELECT), is_selected(Line::EXTRA)) {
            (false, false) => Half::None,
            (true, false) => Half::Left,
            (false, true) => Half::Right,
            (true, true) => Half::Both,
        }
    }

    /// Runs `steps` by polling, or else with waits that suit the slowest legal part.
    pub fn carefully(
        &mut self,
        steps: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let usual = (self.pace, self.config, self.data_time);
        self.config = slowed(&self.config);
        (self.pace, self.data_time) = (Pace::Poll, self.config.execution_time(None));
        let result = steps(self).and_then(|()| self.wait_ready());
        (self.pace, self.config, self.data_time) = usual;
        result
    }

    pub fn require(&self, feature: Feature) -> Result<(), Error> {
        let reads = matches!(feature, Feature::Status | Feature::Read);
        if self.config.supports(feature) && (self.can_read || !reads) {
            Ok(())
        } else {
            Err(Error::Unsupported(feature))
        }
    }

    #[inline]
    fn before_transfer(&mut self, pace: Pace) -> Result<(), Error> {
        match (pace, self.config.family()) {
            (Pace::None, _) | (_, Family::Oled) => Ok(()),
            (Pace::Poll, family) if self.can_read => self.poll(family),
            (_, family) => {
                self.wait(self.ready_at - self.port.now())?;
                if family == Family::Ra6963 && self.can_read {
                    self.port.execute(Op::Read(Register::Command))?;
                }
                Ok(())
            }
        }
    }

    fn poll(&mut self, family: Family) -> Result<(), Error> {
        let (mask, ready) = match (family, self.halves()) {
            (Family::Ks0108, Half::None) => return Ok(()),
            // Two chips must not answer at once.
            (Family::Ks0108, Half::Both) => {
                for half in [Half::Left, Half::Right] {
                    self.select(half)?;
                    self.poll(family)?;
                }
                return self.select(Half::Both);
            }
            // BUSY and RESET.
            (Family::Ks0108, _) => (0x90, 0x00),
            (Family::Ra6963, _) => {
                let mask = self.shadow.auto_ready_bit().unwrap_or(ra6963_status::READY);
                (mask, mask)
            }
            _ => (0x80, 0x00),
        };
        self.port.execute(Op::Poll { mask, ready, timeout: self.timeout })?;
        self.ready_at = self.port.now();
        Ok(())
    }
}

/// The settings with the slowest oscillator that the part may have.
fn slowed(config: &Config) -> Config {
    let mut slow = *config;
    slow.clock = slow.clock.min(slow.controller.slowest_clock());
    slow
}
