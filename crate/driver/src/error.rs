//! What can go wrong in a call.

use busyflag_datasheet::{AnyPin, ConfigError, Feature, Nanos, Pin};
use core::fmt;

/// Why a call on an [`Lcd`](crate::Lcd) did not do its job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The controller never said that it was ready: it is missing, unpowered, in reset or out of step.
    Timeout {
        /// How long it was polled for.
        waited: Nanos,
        /// The last status read.
        status: u8,
    },
    /// No device acknowledged this 7-bit I2C address.
    NoAcknowledge(u8),
    /// A pin or a bus of the board reported a failure.
    Port,
    /// The module, on its bus and port, cannot do this.
    Unsupported(Feature),
    /// The module, on its bus and port, has no such pin.
    NoSuchPin(Pin),
    /// Neither the ROM nor the driver's font has this character.
    Unprintable(char),
    /// The port takes no more than this many bytes in one I2C transfer.
    TooLong(usize),
    /// As [`Error::NoSuchPin`], for a pin that is no variant of [`Pin`].
    NoSuchOtherPin(AnyPin),
    /// A field of the `Config` was set to something that its module cannot have. No call works.
    Config(ConfigError),
}

impl Error {
    #[inline]
    pub(crate) fn no_such_pin(pin: AnyPin) -> Self {
        pin.as_pin().map_or(Self::NoSuchOtherPin(pin), Self::NoSuchPin)
    }

    /// Whether later calls are pointless, and so are skipped until the error is taken.
    #[inline]
    pub fn is_fatal(self) -> bool {
        matches!(self, Self::Timeout { .. } | Self::Port | Self::Config(_))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Timeout { waited, status } => write!(
                f,
                "The controller was still not ready after {waited} of polling; its status read {status:02X}. \
                 Check that it is powered, selected and out of reset, and on a 4-bit bus that it is in step."
            ),
            Self::TooLong(most) => {
                write!(f, "This port takes at most {most} bytes in one I2C transfer.")
            }
            Self::NoAcknowledge(address) => {
                write!(f, "No I2C device answered at address {address:02X}.")
            }
            Self::Port => f.write_str("A pin or a bus of the board reported a failure."),
            Self::Unsupported(feature) => f.write_str(match feature {
                Feature::Status => "The status cannot be read on this bus.",
                Feature::Read => "RAM cannot be read on this bus.",
                Feature::Nibble => "Only character modules take single nibbles.",
                Feature::Select => "Only a module with several chips has halves to select.",
                Feature::Reset => {
                    "This module has no reset pin; `init` restarts it by instruction."
                }
                Feature::I2c => "Raw I2C transfers need the bus `i2c`.",
                Feature::DataBus => {
                    "A serial bus has no data lines to put a byte on; set its pins one by one."
                }
            }),
            Self::NoSuchPin(pin @ (Pin::VDD | Pin::VCC)) => {
                write!(
                    f,
                    "{pin} is no pin here. Supplies become pins with the setting `power manual`."
                )
            }
            Self::NoSuchPin(pin) => write!(f, "This module has no pin {pin} on this bus."),
            Self::NoSuchOtherPin(pin) => write!(f, "This module has no pin {pin} on this bus."),
            Self::Config(error) => error.fmt(f),
            Self::Unprintable(character) => write!(
                f,
                "This module's font has no “{}” (U+{:04X}), so it was left out. Draw it as a custom glyph.",
                character.escape_debug(),
                u32::from(character)
            ),
        }
    }
}

impl core::error::Error for Error {}
