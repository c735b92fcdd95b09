//! Checks a board's pins against the module's.

use crate::plan::PinSet;
use crate::{Error, Plan};
use busyflag_datasheet::{AnyPin, Bus, ConfigError, Line, Pin};
use core::fmt;

/// Why a [`Board`] cannot drive a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WiringError {
    /// The module needs this pin, and the board was not given it.
    Missing(Pin),
    /// The port has no use for this pin, or was given it twice.
    Surplus(Pin),
    /// SCL and SDA must be given as [`Board::open_drain`].
    NotOpenDrain(Pin),
    /// The module is set to this other bus.
    OtherBus(Bus),
    /// A pin reported a failure while it was being brought to rest.
    Pin,
    /// As [`WiringError::Missing`], for a pin that is no variant of [`Pin`].
    MissingOther(AnyPin),
    /// As [`WiringError::Surplus`], for a pin that is no variant of [`Pin`].
    SurplusOther(AnyPin),
    /// A field of the `Config` was set to something that its module cannot have.
    Config(ConfigError),
}

impl fmt::Display for WiringError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Missing(pin) => Self::MissingOther(pin.into()).fmt(f),
            Self::Surplus(pin) => Self::SurplusOther(pin.into()).fmt(f),
            Self::MissingOther(pin) => write!(f, "The module needs the pin {pin}."),
            Self::SurplusOther(pin) => {
                write!(f, "The pin {pin} was given twice, or has no use on this module and port.")
            }
            Self::NotOpenDrain(pin) => write!(f, "{pin} must be an open-drain pin."),
            Self::OtherBus(bus) => write!(f, "The module is set to the bus `{bus}`."),
            Self::Pin => Error::Port.fmt(f),
            Self::Config(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for WiringError {}

/// The pins that a board was given. It is all inlined, so a firmware's check folds to nothing.
#[derive(Clone, Copy)]
pub struct GivenPins {
    names: PinSet,
    repeated: Option<AnyPin>,
    /// These three are masks of lines.
    given: u16,
    pub readable: u16,
    pub open_drain: u16,
}

impl GivenPins {
    pub const NONE: Self =
        Self { names: PinSet::EMPTY, repeated: None, given: 0, readable: 0, open_drain: 0 };

    #[inline(always)]
    pub fn add(&mut self, name: AnyPin) {
        if self.has(name.line()) && self.repeated.is_none() {
            self.repeated = Some(name);
        }
        (self.names, self.given) = (self.names.with(name), self.given | name.line().mask());
    }

    #[inline(always)]
    pub fn has(&self, line: Line) -> bool {
        self.given & line.mask() != 0
    }

    /// `peripheral` is the pins that the board does not drive itself.
    #[inline(always)]
    pub(super) fn check(&self, plan: &Plan, peripheral: PinSet) -> Result<(), WiringError> {
        if let Some(pin) =
            self.repeated.or(self.names.without(plan.pins.without(peripheral)).first())
        {
            return Err(pin.as_pin().map_or(WiringError::SurplusOther(pin), WiringError::Surplus));
        }
        match plan.needed_pins.without(peripheral).without(self.names.with_aliases()).first() {
            Some(pin) => {
                Err(pin.as_pin().map_or(WiringError::MissingOther(pin), WiringError::Missing))
            }
            None => Ok(()),
        }
    }
}
