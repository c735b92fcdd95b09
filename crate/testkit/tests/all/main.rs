//! Drivers from crates.io and our own, on the virtual devices.

mod devices;
#[cfg(feature = "embedded-hal-02")]
mod hd44780;
mod named;
mod own_driver;
mod released;
mod ssd1306;
mod using;
