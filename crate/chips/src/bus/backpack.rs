//! The PCF8574 port expander of an I2C backpack, wired to a controller as [`Backpack`] says.
//!
//! Left out: the interrupt output.

use super::i2c::{Event, I2c};
use crate::{Backpack, Config, Fate, Kind, Line, Nanos, Observer, Pins, Source, Start, Transfer};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Expander {
    pub i2c: I2c,
    pub wiring: Backpack,
    pub port: u8,
    /// What the port does to the controller's pins.
    pub pins: Pins,
    /// When the backlight was last switched.
    pub backlight_switched: Nanos,
}

impl Expander {
    pub fn new(config: &Config, source: Source) -> Self {
        let wiring = config.backpack;
        // Every pin is 1 at power-on.
        let port = if config.start == Start::Ready { wiring.port(0) } else { 0xFF };
        Self {
            i2c: I2c::new(config, source),
            wiring,
            port,
            pins: pins_of(&wiring, port),
            backlight_switched: Nanos::ZERO,
        }
    }

    /// Takes the host's pins, while the controller drives `answer`. Gives what a recording says
    /// the host read on DB7..DB4, when it has just done so.
    #[inline]
    pub fn tick(
        &mut self,
        now: Nanos,
        host: Pins,
        answer: Pins,
        out: &mut impl Observer,
    ) -> Option<u8> {
        match self.i2c.tick(now, host, out)? {
            Event::Written(byte) => {
                out.transfer(Transfer { kind: Kind::PortWrite, ..byte });
                if byte.fate == Fate::Taken {
                    if (self.port ^ byte.byte) & self.wiring.backlight != 0 {
                        self.backlight_switched = now;
                    }
                    (self.port, self.pins) = (byte.byte, pins_of(&self.wiring, byte.byte));
                }
            }
            Event::Wanted => {
                let pulled_low = self.wiring.data_bits(!answer.levels(!0) as u8 >> 4);
                // A backlight that lights when high hangs on an NPN transistor, whose base overcomes the
                // weak pull-up. Libraries read that to tell the two kinds of board apart.
                let base = if self.wiring.lights_when_low { 0 } else { self.wiring.backlight };
                self.i2c.answer(self.port & !pulled_low & !base)
            }
            Event::Sent(byte) => {
                out.transfer(Transfer { kind: Kind::PortRead, ..byte });
                return self.i2c.checker.recorded.then_some(self.wiring.nibble(byte.byte) << 4);
            }
            Event::Addressed | Event::Stopped => {}
        }
        None
    }
}

/// The backlight is on [`Line::EXTRA`], high when lit.
fn pins_of(wiring: &Backpack, port: u8) -> Pins {
    let data = wiring.nibble(port) << 4;
    // A 1 is only a weak pull-up, which the controller overcomes when it is read.
    let driven = if port & wiring.rw != 0 { !data & 0xF0 } else { 0xF0 };
    Pins::new(driven.into(), data.into())
        .with(Line::REGISTER, (port & wiring.rs != 0).into())
        .with(Line::WRITE, (port & wiring.rw != 0).into())
        .with(Line::ENABLE, (port & wiring.e != 0).into())
        .with(Line::EXTRA, wiring.is_lit(port).into())
}
