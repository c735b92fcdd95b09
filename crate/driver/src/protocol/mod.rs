//! What differs between families: the start-up, and how text is written. This is the list of them.
//!
//! Each file has `SAMPLE_OPCODES`, the `Figures` that it takes from a `Config`, a `Shadow` of the
//! controller's state, and the functions that the list hands on to.

mod character;
mod ks0108;
mod oled;
mod ra6963;

use crate::pacer::Pacer;
use crate::plan::{MILLISECOND, Short};
use crate::{Error, Module, Op, Port};
use busyflag_datasheet::{Config, Family, Level, Line};

/// Something that has happened to the selected chips.
#[derive(Clone, Copy)]
pub(crate) enum Transfer {
    Command(u8),
    Data(u8),
    Read,
    /// A reset, or the supply coming on.
    Reset,
}

macro_rules! protocols {
    ($($family:ident in $file:ident),*) => {
        #[derive(Clone, Copy)]
        #[allow(dead_code)] // A family may need none.
        pub(crate) struct Figures {
            $($file: $file::Figures,)*
        }

        impl Figures {
            #[inline(always)]
            pub const fn poll_delay(&self) -> Short {
                self.character.poll_delay
            }

            pub const fn new(config: &Config) -> Self {
                Self { $($file: $file::Figures::new(config),)* }
            }
        }

        /// What the driver remembers of the bytes that it has sent, since addresses cannot be read
        /// back. It is no enum, so that the choice of family rests on the plan alone, and folds.
        #[derive(Clone, Copy, Default)]
        pub(crate) struct Shadows {
            $($file: $file::Shadow,)*
        }

        /// An instruction that takes the usual time, and one that takes the longest.
        pub(crate) const fn sample_opcodes(family: Family) -> [u8; 2] {
            match family {
                $(Family::$family => $file::SAMPLE_OPCODES,)*
            }
        }

        macro_rules! by_family {
            ($function:ident $arguments:tt for $pacer:ident) => {
                match $pacer.plan().family {
                    $(Family::$family => $file::$function $arguments,)*
                }
            };
        }
    };
}

protocols!(Character in character, Ks0108 in ks0108, Ra6963 in ra6963, Oled in oled);

pub(crate) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>) {
    pacer.execute(Op::Rest);
    if pacer.plan().switches_supplies && !pacer.is_high(Line::VDD) {
        // Long enough for the supply to have drained, and then to settle.
        pacer.pause(MILLISECOND);
        pacer.set(Line::VDD, Level::High);
        pacer.pause(MILLISECOND);
    }
    pacer.carefully(|pacer| by_family!(init(pacer) for pacer));
}

pub(crate) fn print<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, character: char) {
    if let '\n' | '\r' = character {
        by_family!(start_row(pacer, u8::from(character == '\n')) for pacer);
    } else if by_family!(print(pacer, character) for pacer).is_none() {
        pacer.fail(Error::Unprintable(character));
    }
}

/// How long an instruction keeps the controller busy.
#[inline(always)]
pub(crate) fn duration<P: Port + ?Sized>(pacer: &Pacer<P, impl Module>, opcode: u8) -> Short {
    by_family!(duration(&pacer.times(), opcode) for pacer)
}

/// Keeps the shadow up to date.
#[inline(always)]
pub(crate) fn note<P: Port + ?Sized>(pacer: &mut Pacer<P, impl Module>, transfer: Transfer) {
    by_family!(note(pacer, transfer) for pacer)
}

/// The bits of the status to test now, and their values when the controller is ready.
#[inline(always)]
pub(crate) fn readiness<P: Port + ?Sized>(pacer: &Pacer<P, impl Module>) -> (u8, u8) {
    match pacer.state.shadows.ra6963.auto_ready_bit {
        Some(bit) if pacer.plan().family == Family::Ra6963 => (bit, bit),
        _ => (pacer.plan().ready_mask, pacer.plan().ready),
    }
}

/// Five columns and a gap, for a module that has no ROM.
#[inline(always)]
fn glyph(module: &impl Module, character: char) -> Option<[u8; 6]> {
    module.font_columns(character).map(|[a, b, c, d, e]| [a, b, c, d, e, 0])
}

/// `value % count`, for a value that is at most a little over. Small processors cannot divide.
#[inline(always)]
fn wrapped(mut value: u8, count: u8) -> u8 {
    while value >= count {
        value -= count;
    }
    value
}
