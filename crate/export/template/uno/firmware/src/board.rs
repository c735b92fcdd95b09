//! An ATmega328P at 16 MHz. The registers are those of its datasheet's summary.

#![allow(dead_code)]

use core::arch::asm;
use core::convert::Infallible;
use driver::hal::TriState;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource, Operation};

macro_rules! pins {
    ($($name:ident $number:literal)*) => { $(pub const $name: u8 = $number;)* };
}

pins! {
    D0 0 D1 1 D2 2 D3 3 D4 4 D5 5 D6 6 D7 7 D8 8 D9 9 D10 10 D11 11 D12 12 D13 13
    A0 14 A1 15 A2 16 A3 17 A4 18 A5 19
}

#[derive(Clone, Copy)]
struct Register(usize);

const TIFR1: Register = Register(0x36);
const TIMSK1: Register = Register(0x6F);
const TCCR1B: Register = Register(0x81);
const TCNT1L: Register = Register(0x84);
const TCNT1H: Register = Register(0x85);
const TWBR: Register = Register(0xB8);
const TWSR: Register = Register(0xB9);
const TWDR: Register = Register(0xBB);
const TWCR: Register = Register(0xBC);

impl Register {
    #[inline(always)]
    fn read(self) -> u8 {
        // SAFETY: every `Register` is the address of one.
        unsafe { (self.0 as *const u8).read_volatile() }
    }

    #[inline(always)]
    fn write(self, value: u8) {
        // SAFETY: as above.
        unsafe { (self.0 as *mut u8).write_volatile(value) }
    }

    #[inline(always)]
    fn set(self, mask: u8, is_set: bool) {
        if is_set { self.write(self.read() | mask) } else { self.write(self.read() & !mask) }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    // Timer 1 counts in steps of 4 µs, and interrupts when it overflows.
    TCCR1B.write(0b011);
    TIMSK1.write(1);
    // SAFETY: the one handler shares only `OVERFLOWS`, which is read with care.
    unsafe { asm!("sei") };
    if !crate::run(Chip(())) {
        blink();
    }
    loop {}
}

pub fn blink() -> ! {
    loop {
        for is_on in [true, false] {
            _ = Gpio::<D13>(()).drive(is_on);
            Delay.delay_ns(200_000_000);
        }
    }
}

static mut OVERFLOWS: u32 = 0;

#[unsafe(export_name = "__vector_13")]
extern "avr-interrupt" fn timer_1_overflow() {
    // SAFETY: nothing interrupts this.
    unsafe { OVERFLOWS = OVERFLOWS.wrapping_add(1) };
}

pub struct Chip(());

impl Chip {
    pub fn pin<const NUMBER: u8>(&mut self) -> Gpio<NUMBER> {
        Gpio(())
    }

    /// The I2C unit, on A4 and A5, with a clock period of at least `NANOS`.
    #[inline(always)]
    pub fn i2c<const NANOS: u32>(&mut self) -> I2c {
        // The unit is low for half of the period, and fast mode wants a little more.
        let cycles = (NANOS * 104 / 100 * 16).div_ceil(1_000);
        TWBR.write(cycles.saturating_sub(16).div_ceil(2) as u8);
        I2c(())
    }

    pub fn micros(&self) -> u64 {
        // SAFETY: a read that the handler tears differs from the next, and is thrown away.
        let overflows = || unsafe { (&raw const OVERFLOWS).read_volatile() };
        loop {
            let before = overflows();
            let ticks = u16::from_le_bytes([TCNT1L.read(), TCNT1H.read()]);
            if TIFR1.read() & 1 == 0 && overflows() == before {
                return (u64::from(before) << 16 | u64::from(ticks)) * 4;
            }
        }
    }
}

/// A pin that is an input until it is set.
pub struct Gpio<const NUMBER: u8>(());

impl<const NUMBER: u8> Gpio<NUMBER> {
    const INPUT: Register = Register([0x29, 0x23, 0x26][(NUMBER > D7) as usize + (NUMBER > D13) as usize]);
    const DIRECTION: Register = Register(Self::INPUT.0 + 1);
    const OUTPUT: Register = Register(Self::INPUT.0 + 2);
    const MASK: u8 = 1 << if NUMBER >= A0 { NUMBER - A0 } else { NUMBER % 8 };

    /// The level comes before the direction, so that the pin never shows the wrong one.
    #[inline(always)]
    fn drive(&mut self, is_high: bool) -> Result<(), Infallible> {
        Self::OUTPUT.set(Self::MASK, is_high);
        Self::DIRECTION.set(Self::MASK, true);
        Ok(())
    }
}

impl<const NUMBER: u8> ErrorType for Gpio<NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u8> OutputPin for Gpio<NUMBER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

impl<const NUMBER: u8> InputPin for Gpio<NUMBER> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(Self::INPUT.read() & Self::MASK != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(Self::INPUT.read() & Self::MASK == 0)
    }
}

impl<const NUMBER: u8> TriState for Gpio<NUMBER> {
    /// With the pull-up off, which would take a 3.3 V line towards 5 V.
    fn release(&mut self) -> Result<(), Infallible> {
        Self::DIRECTION.set(Self::MASK, false);
        Self::OUTPUT.set(Self::MASK, false);
        Ok(())
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, nanos: u32) {
        let [a, b, c, d] = nanos.to_le_bytes();
        // SAFETY: it touches only its own registers. A turn takes 8 cycles, which is 500 ns.
        unsafe {
            asm!(
                "2: subi {0}, 0xF4", "sbci {1}, 0x01", "sbci {2}, 0", "sbci {3}, 0", "nop", "nop", "brcc 2b",
                inout(reg_upper) a => _, inout(reg_upper) b => _, inout(reg_upper) c => _, inout(reg_upper) d => _,
                options(nomem, nostack),
            );
        }
    }
}

pub struct I2c(());

impl I2c {
    const GO: u8 = 0x84;
    const ACKNOWLEDGE: u8 = 0x40;
    const START: u8 = 0x20;
    const STOP: u8 = 0x10;

    /// Takes one step, and gives the unit's status; or 0, a bus error, if a line is held low.
    #[inline(never)]
    fn step(control: u8) -> u8 {
        TWCR.write(Self::GO | control);
        if (0..u16::MAX).any(|_| TWCR.read() & 0x80 != 0) { TWSR.read() & 0xF8 } else { 0 }
    }

    fn send(byte: u8) -> Result<(), ErrorKind> {
        TWDR.write(byte);
        match Self::step(0) {
            0x18 | 0x28 | 0x40 => Ok(()),
            0x20 | 0x30 | 0x48 => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)),
            _ => Err(ErrorKind::Bus),
        }
    }

    #[inline(always)]
    fn run(address: u8, operation: &mut Operation) -> Result<(), ErrorKind> {
        Self::step(Self::START);
        Self::send(address << 1 | u8::from(matches!(operation, Operation::Read(_))))?;
        match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| Self::send(byte)),
            Operation::Read(bytes) => {
                for (left, byte) in (0..bytes.len()).rev().zip(bytes.iter_mut()) {
                    Self::step(if left > 0 { Self::ACKNOWLEDGE } else { 0 });
                    *byte = TWDR.read();
                }
                Ok(())
            }
        }
    }
}

impl i2c::ErrorType for I2c {
    type Error = ErrorKind;
}

/// Each operation has a START of its own, which is enough for the driver: it sends one at a time.
impl i2c::I2c for I2c {
    #[inline(always)]
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        let result = operations.iter_mut().try_for_each(|operation| Self::run(address, operation));
        TWCR.write(Self::GO | Self::STOP);
        _ = (0..u16::MAX).any(|_| TWCR.read() & Self::STOP == 0);
        result
    }
}

/// The compiler calls these names for `%`, `min` and `max` of an `f64`, but avr-libc's take an `f32`.
/// The linker is told to use ours.
macro_rules! in_double_precision {
    ($($wrapper:ident = $function:ident),*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $wrapper(one: f64, other: f64) -> f64 {
            libm::$function(one, other)
        }
    )*};
}

in_double_precision!(__wrap_fmod = fmod, __wrap_fmin = fmin, __wrap_fmax = fmax);
