//! A test double for display drivers: virtual embedded-hal pins, SPI, I2C and delays, with a
//! simulated module on the other end that checks every datasheet limit.
//!
//! ```
//! use busyflag_testkit::{Emulator, Hertz};
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//!
//! let display = Emulator::new(&[("module", "ssd1306"), ("start", "ready")]);
//! let (mut i2c, mut delay) = (display.i2c(Hertz::from_khz(400)), display.delay());
//!
//! i2c.write(0x3C, &[0x40, 0b01, 0b10]).unwrap();
//! delay.delay_ms(1);
//!
//! display.assert_dots_at(0, 0, &["#.", ".#"]);
//! display.assert_no_errors();
//! ```

mod assertions;
mod emulator;
#[cfg(feature = "embedded-hal-02")]
mod hal02;
mod i2c;
mod pin;
mod pull_ups;
mod spi;

pub use busyflag_chips::{self as chips, Frame, Severity};
pub use busyflag_driver::{
    self as driver, AnyPin, Config, ConfigError, Hertz, Lcd, Nanos, Pin, Port,
};
pub use busyflag_sim::{self as sim, Bench, Diagnostic, Report, Trace};
pub use emulator::{Delay, Emulator};
pub use i2c::VirtualI2c;
pub use pin::VirtualPin;
pub use spi::{VirtualSpiBus, VirtualSpiDevice};
