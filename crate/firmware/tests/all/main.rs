//! Real programs, built with avr-gcc, run with nothing said of their wiring.

mod bad_input;
mod blame;
mod support;
mod wiring;
