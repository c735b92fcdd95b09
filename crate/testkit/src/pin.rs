//! Virtual GPIO.

use crate::Emulator;
use busyflag_chips::{AnyPin, Level, Line};
use busyflag_driver::hal::TriState;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use std::convert::Infallible;

/// A pin of the host that is wired to a pin of the module.
pub struct VirtualPin {
    emulator: Emulator,
    line: Line,
    /// What `set_high` does.
    high: Level,
}

impl Emulator {
    /// A push-pull pin, which can also be [released](TriState::release) and read.
    ///
    /// Take every pin before using any: those that are left are then tied to their harmless levels.
    ///
    /// # Panics
    /// If the module has no such pin on its bus.
    #[track_caller]
    pub fn pin(&self, pin: impl Into<AnyPin>) -> VirtualPin {
        let pin = pin.into();
        self.claim(&[pin]);
        VirtualPin { emulator: self.clone(), line: pin.line(), high: Level::High }
    }

    /// As [`Emulator::pin`], but `set_high` only lets the line go, to a [pull-up](Emulator::pull_up).
    #[track_caller]
    pub fn open_drain_pin(&self, pin: impl Into<AnyPin>) -> VirtualPin {
        let pin = pin.into();
        self.pull_up(pin);
        VirtualPin { high: Level::Floating, ..self.pin(pin) }
    }
}

impl VirtualPin {
    pub(crate) fn write(&self, high: bool) -> Result<(), Infallible> {
        self.hold(if high { self.high } else { Level::Low })
    }

    fn hold(&self, level: Level) -> Result<(), Infallible> {
        self.emulator.hold(self.line, level, self.emulator.pin_time());
        Ok(())
    }

    pub(crate) fn read(&self) -> bool {
        let is_high = self.emulator.is_high(self.line);
        self.emulator.wait(self.emulator.pin_time());
        is_high
    }
}

impl ErrorType for VirtualPin {
    type Error = Infallible;
}

impl OutputPin for VirtualPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.write(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.write(true)
    }
}

impl InputPin for VirtualPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.read())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.read())
    }
}

impl TriState for VirtualPin {
    fn release(&mut self) -> Result<(), Infallible> {
        self.hold(Level::Floating)
    }
}
