//! The ways in which a firmware ends.

use std::fmt;

use crate::chip::{RAM_START, VECTORS};

/// How a firmware has come to rest for good. Neither is a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// It is in an empty loop that no interrupt can leave, as it is once `main` has returned.
    Loop,
    /// It sleeps, and nothing is set up to wake it.
    Sleep,
}

/// Why a firmware starts again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Restart {
    /// The watchdog ran out.
    #[non_exhaustive]
    Watchdog {
        /// What it was set to.
        milliseconds: u32,
    },
    /// The interrupt of this vector has no handler, and avr-libc's stand-in jumps to address 0.
    UnhandledInterrupt(u8),
    /// The firmware jumped or returned to address 0.
    Jump,
}

impl fmt::Display for Restart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Watchdog { milliseconds } => write!(
                f,
                "the watchdog ran out after {milliseconds} ms. Call wdt_reset() more often, or \
                 clear MCUSR and call wdt_disable() at the start"
            ),
            Self::UnhandledInterrupt(vector) => {
                let name = VECTORS.get(usize::from(vector)).unwrap_or(&"unknown");
                write!(
                    f,
                    "the {name} interrupt is enabled but has no handler. Add ISR({name}_vect), or \
                     leave the interrupt off"
                )
            }
            Self::Jump => f.write_str(
                "it jumped to address 0. Look for a call through a null pointer, or a write past \
                 the end of a local array",
            ),
        }
    }
}

/// Something after which there is no sense in running on. It displays as a plain message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// What happened.
    pub kind: FaultKind,
    /// The address of the instruction, in bytes.
    pub address: u32,
}

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// This word is no instruction of the chip's.
    IllegalOpcode(u16),
    /// The processor has reached flash that the program does not fill.
    RanOffEnd,
    /// The stack has grown into the variables, the heap or the registers.
    #[non_exhaustive]
    StackOverflow {
        /// The bytes that the stack needs.
        needed: u16,
        /// The bytes of RAM that the variables and the heap leave to it.
        room: u16,
        /// The first address that it may use.
        floor: u16,
    },
    /// The firmware has restarted several times in quick succession, the last time for this cause.
    ResetLoop(Restart),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let address = self.address;
        match self.kind {
            FaultKind::IllegalOpcode(word) => write!(
                f,
                "Illegal opcode: {word:#06X} at address {address:#06X} is not an instruction of \
                 this processor. The firmware was built for another chip, or has jumped into data."
            ),
            FaultKind::RanOffEnd => write!(
                f,
                "The firmware ran off the end of its program, into empty flash at address \
                 {address:#06X}. Look for a missing final loop, a bad function pointer, or a write \
                 past the end of a local array."
            ),
            FaultKind::StackOverflow { needed, room, floor } => {
                write!(f, "Stack overflow: the stack has grown to {needed} bytes, and ")?;
                match floor {
                    RAM_START => write!(f, "there are only {room} bytes of RAM. ")?,
                    _ => write!(f, "the variables leave it only {room} bytes of RAM. ")?,
                }
                f.write_str("Look for endless recursion or large arrays.")
            }
            FaultKind::ResetLoop(cause) => {
                write!(f, "Reset loop: the firmware keeps restarting, because {cause}.")
            }
        }
    }
}

impl std::error::Error for Fault {}
