//! What differs between controllers: the start-up, and how text is written.

mod character;
mod ks0108;
mod oled;
mod ra6963;

use crate::pacer::Pacer;
use crate::{Error, Op, Port, Register};
use busyflag_chips::{Config, Family, Half, Level, Line, Nanos, Power, rom};

/// What the driver remembers of the bytes that it has sent, since addresses cannot be read back.
#[derive(Clone)]
pub(crate) enum Shadow {
    Character(character::Shadow),
    Ks0108(ks0108::Shadow),
    Ra6963(ra6963::Shadow),
    Oled(oled::Shadow),
}

impl Shadow {
    pub fn new(config: &Config) -> Self {
        match config.family() {
            Family::Character => Self::Character(Default::default()),
            Family::Ks0108 => Self::Ks0108(Default::default()),
            Family::Ra6963 => Self::Ra6963(Default::default()),
            Family::Oled => Self::Oled(oled::Shadow::new(config.controller)),
        }
    }

    #[inline]
    pub fn wrote(&mut self, config: &Config, halves: Half, register: Register, bytes: &[u8]) {
        match (self, register) {
            (Self::Character(shadow), Register::Command) => {
                bytes.iter().for_each(|&byte| shadow.command(config, byte))
            }
            (Self::Oled(shadow), Register::Command) => {
                bytes.iter().for_each(|&byte| shadow.command(byte))
            }
            (Self::Ks0108(shadow), Register::Command) => {
                bytes.iter().for_each(|&byte| shadow.command(halves, byte))
            }
            (Self::Ks0108(shadow), Register::Data) => {
                bytes.iter().for_each(|_| shadow.step(halves))
            }
            (Self::Ra6963(shadow), Register::Command) => {
                bytes.iter().for_each(|&byte| shadow.command(byte))
            }
            (Self::Ra6963(shadow), Register::Data) => {
                bytes.iter().for_each(|&byte| shadow.data(byte))
            }
            (Self::Character(_) | Self::Oled(_), Register::Data) => {}
        }
    }

    pub fn read(&mut self, halves: Half) {
        match self {
            Self::Ks0108(shadow) => shadow.step(halves),
            Self::Ra6963(shadow) => shadow.read(),
            Self::Character(_) | Self::Oled(_) => {}
        }
    }

    /// The controller has been reset or powered on.
    pub fn reset(&mut self) {
        match self {
            Self::Character(shadow) => *shadow = Default::default(),
            Self::Ks0108(shadow) => *shadow = Default::default(),
            Self::Ra6963(shadow) => shadow.auto_ready_bit = None,
            Self::Oled(shadow) => shadow.reset(),
        }
    }

    /// The status bit to wait for while an RA6963 is in auto mode.
    pub fn auto_ready_bit(&self) -> Option<u8> {
        if let Self::Ra6963(shadow) = self { shadow.auto_ready_bit } else { None }
    }
}

pub(crate) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P>) -> Result<(), Error> {
    pacer.port.execute(Op::Rest)?;
    if pacer.config.power == Power::Manual && !pacer.lines.is_high(Line::VDD) {
        // Long enough for the supply to have drained, and then to settle.
        pacer.wait(Nanos::from_millis(1))?;
        pacer.set(Line::VDD, Level::High)?;
        pacer.wait(Nanos::from_millis(1))?;
    }
    pacer.carefully(match pacer.config.family() {
        Family::Character => character::init,
        Family::Ks0108 => ks0108::init,
        Family::Ra6963 => ra6963::init,
        Family::Oled => oled::init,
    })
}

pub(crate) fn print<P: Port + ?Sized>(pacer: &mut Pacer<P>, character: char) -> Result<(), Error> {
    let unprintable = Error::Unprintable(character);
    if let '\n' | '\r' = character {
        let rows = u8::from(character == '\n');
        return match &pacer.shadow {
            Shadow::Character(shadow) => pacer.commands(&[shadow.row_start(&pacer.config, rows)]),
            &Shadow::Ks0108(shadow) => ks0108::start_row(pacer, shadow, rows),
            &Shadow::Ra6963(shadow) => ra6963::start_row(pacer, shadow, rows),
            Shadow::Oled(shadow) => pacer.commands(&shadow.row_start(&pacer.config, rows)),
        };
    }
    // Five columns and a gap.
    let columns = || {
        rom::font_columns(character).map(|[a, b, c, d, e]| [a, b, c, d, e, 0]).ok_or(unprintable)
    };
    match pacer.config.family() {
        Family::Character => pacer.data(&[pacer.config.encode(character).ok_or(unprintable)?]),
        Family::Ra6963 => ra6963::print(pacer, character),
        Family::Ks0108 => {
            columns()?.into_iter().try_for_each(|column| ks0108::write_flowing(pacer, column))
        }
        Family::Oled => pacer.data(&columns()?),
    }
}
