//! What the chip is wired to.

use crate::cpu::calls::{self, Call};
use crate::{Outputs, Restart};

/// Everything outside the chip. The cycles of its calls never go back.
///
/// `()` is a chip with nothing on its pins.
#[allow(unused_variables)]
pub trait Circuit {
    /// What the chip does to its pins has changed.
    fn drive(&mut self, at: &Moment, outputs: Outputs) {}

    /// The chip reads some of its inputs.
    fn sample(&mut self, at: &Moment, sample: Sample) -> Levels {
        Levels::default()
    }

    /// The ADC measures one of `A0` to `A7`.
    fn millivolts(&mut self, at: &Moment, channel: u8) -> u32 {
        0
    }

    /// The USART has sent a byte.
    fn transmit(&mut self, at: &Moment, byte: u8) {}

    /// The firmware is about to start again from its beginning.
    fn restart(&mut self, at: &Moment, cause: Restart) {}
}

impl Circuit for () {}

/// When something happens, and which code makes it happen.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Moment<'a> {
    /// Cycles of the crystal since power-on.
    pub cycle: u64,
    /// The instruction's address, in bytes. During an SPI or TWI transfer, it and `calls` are
    /// those of the instruction that started the transfer.
    pub address: u32,
    /// The calls that led to the instruction, outermost first.
    pub calls: &'a [Call],
    /// The part of the chip that acts.
    pub source: Source,
}

impl Moment<'_> {
    /// A hash of `address` and `calls`, which costs one multiplication.
    pub fn id(&self) -> u64 {
        calls::id(self.calls, self.address)
    }

    /// The instruction's address and then those of the calls, innermost first.
    pub fn addresses(&self) -> impl Iterator<Item = u32> {
        std::iter::once(self.address).chain(self.calls.iter().rev().map(|call| call.address))
    }
}

/// A part of the chip that moves or reads pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// An instruction, as it reads or writes a register.
    Instruction,
    /// A timer's compare output.
    Timer,
    /// The serial port.
    Usart,
    /// The SPI unit.
    Spi,
    /// The I2C unit.
    Twi,
    /// Whatever waits for a pin to change: an interrupt, or a timer's input.
    PinChange,
    /// The analogue converter.
    Adc,
    /// A reset, which lets every pin float.
    Reset,
}

/// A reading of inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sample {
    /// The pins that are read. An instruction reads all the inputs of a port at once.
    pub pins: u32,
    /// Those of them that the firmware looks at, as far as that shows: the bit of an `SBIS` or
    /// `SBIC`, or the mask that the next instruction applies, as in `digitalRead`.
    pub examined: u32,
}

/// What the circuit does to the pins. One that is in neither mask reads high if it is pulled up
/// or is one of TWI's, and otherwise low.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    /// The pins that it holds low.
    pub low: u32,
    /// The pins that it holds or pulls high.
    pub high: u32,
}
