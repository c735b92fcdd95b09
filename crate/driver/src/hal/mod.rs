//! [`Port`](crate::Port)s on a board's own pins and buses, through embedded-hal 1.0.
//!
//! Give a [`Board`] a delay and each pin that is wired, and turn it into the port for the module's
//! bus. Pins that the module can do without (RW, RD, a lone chip select, reset, FS) may be left
//! out, if they are tied to their inactive or selected level.
//!
//! A pin, a delay or a bus may be lent, as `&mut`. A bus that was given is had back with `release`.
//!
//! ```
//! use busyflag_driver::hal::{Board, WiringError};
//! use busyflag_driver::{Config, Lcd, Pin};
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
//!
//! fn greet(
//!     spi: impl SpiDevice,
//!     dc: impl OutputPin,
//!     reset: impl OutputPin,
//!     delay: impl DelayNs,
//! ) -> Result<(), WiringError> {
//!     let config = Config::resolve(&[("module", "ssd1306"), ("bus", "spi")]).unwrap();
//!     let board = Board::new(delay).output(Pin::DC, dc).output(Pin::RES, reset);
//!     let mut lcd = Lcd::new(&config, board.into_spi_port(&config, spi)?);
//!     lcd.init();
//!     lcd.print("Hello");
//!     Ok(())
//! }
//! ```

mod board;
mod i2c;
mod lines;
mod spi;
mod wiring;

pub use board::Board;
pub use i2c::I2cPort;
pub use lines::{Flexible, Lines, OpenDrain, Output, TriState, With};
pub use spi::SpiPort;
pub use wiring::WiringError;
