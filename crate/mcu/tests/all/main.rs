//! The processor beside its datasheet and beside simavr. These need avr-gcc, avr-libc and libsimavr.

mod beside_simavr;
mod buses;
mod debug_info;
mod debugging;
mod faults;
mod interrupts;
mod loading;
mod ports;
mod support;
mod system;
mod timers;
