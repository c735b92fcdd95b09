//! How a PCF8574 port expander is wired to a character controller, on an I2C backpack.

use crate::{Interval::*, Limit};
use core::fmt;

/// The I2C specification's standard mode, for which the PCF8574 is rated.
pub(crate) const LIMITS: &[Limit] = &[
    Limit::new(ClockPeriod, "1/fSCL", 10_000, "SCL period"),
    Limit::new(ClockHigh, "tHIGH", 4_000, "SCL high time"),
    Limit::new(ClockLow, "tLOW", 4_700, "SCL low time"),
    Limit::new(StartHold, "tHD;STA", 4_000, "START hold time"),
    Limit::new(StartSetup, "tSU;STA", 4_700, "Repeated START set-up time"),
    Limit::new(StopSetup, "tSU;STO", 4_000, "STOP set-up time"),
    Limit::new(SerialSetup, "tSU;DAT", 250, "SDA set-up time"),
    Limit::new(BusIdle, "tBUF", 4_700, "Bus idle time"),
];

/// The wiring of a backpack: the `backpack` setting. Each field is a mask of the port, P0 being 1.
///
/// It prints as its name, or else as what is on P0 to P7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Backpack {
    /// RS.
    pub rs: u8,
    /// RW; 0 where the board ties it low.
    pub rw: u8,
    /// E.
    pub e: u8,
    /// The backlight's switch; 0 where it is always lit.
    pub backlight: u8,
    /// Whether the backlight is lit while its pin is low.
    pub lights_when_low: bool,
    /// DB4 to DB7.
    pub data: [u8; 4],
}

/// What a pin of the port can be wired to, in the order of [`Backpack::masks`].
const SIGNALS: [&str; 8] = ["rs", "rw", "e", "bl", "db4", "db5", "db6", "db7"];
const BACKLIGHT: usize = 3;

impl Backpack {
    /// The wiring of nearly every backpack that is sold today.
    pub const USUAL: Self = Self::known("rs,rw,e,bl,db4,db5,db6,db7");

    /// The wirings that have names.
    pub const NAMED: &[(&str, Self)] = &[
        ("usual", Self::USUAL),
        ("lcm1602", Self::known("rs,rw,e,/bl,db4,db5,db6,db7")),
        ("mjkdz", Self::known("db4,db5,db6,db7,e,rw,rs,/bl")),
        ("lcdxio", Self::known("db4,db5,db6,db7,rs,rw,e,-")),
    ];

    /// The wiring of this name, or the one with these signals on P0 to P7, in any letter case.
    /// `/bl` lights when low, and `-` is a pin with nothing on it. Only `rw` and `bl` may be missing.
    pub const fn parse(text: &str) -> Option<Self> {
        const_for!((name, wiring) in Self::NAMED => {
            if name.eq_ignore_ascii_case(text) {
                return Some(*wiring);
            }
        });
        Self::parse_list(text)
    }

    const fn known(list: &str) -> Self {
        Self::parse_list(list).expect("a named wiring has each signal once")
    }

    const fn parse_list(list: &str) -> Option<Self> {
        let (mut masks, mut lights_when_low) = ([0; SIGNALS.len()], false);
        let (mut rest, mut pin) = (Some(list.as_bytes()), 0);
        while let Some(text) = rest {
            let (word, later) = split_at_comma(text);
            let (word, inverted) = match word.trim_ascii() {
                [b'/', word @ ..] => (word, true),
                word => (word, false),
            };
            let mut signal = 0;
            while signal < SIGNALS.len() && !word.eq_ignore_ascii_case(SIGNALS[signal].as_bytes()) {
                signal += 1;
            }
            if pin == 8 || inverted && signal != BACKLIGHT {
                return None;
            }
            if signal < SIGNALS.len() && masks[signal] == 0 {
                masks[signal] = 1 << pin;
            } else if !matches!(word, b"-") {
                return None;
            }
            (rest, pin, lights_when_low) = (later, pin + 1, lights_when_low | inverted);
        }
        let [rs, rw, e, backlight, data @ ..] = masks;
        let wiring = Self { rs, rw, e, backlight, lights_when_low, data };
        if pin == 8 && wiring.is_complete() { Some(wiring) } else { None }
    }

    /// Whether each signal that a module needs has a pin to itself.
    pub(crate) const fn is_complete(&self) -> bool {
        let (masks, mut used) = (self.masks(), 0);
        const_for!(mask in &masks => {
            if mask.count_ones() > 1 || used & *mask != 0 {
                return false;
            }
            used |= *mask;
        });
        (used & !self.rw & !self.backlight).count_ones() == 6
    }

    const fn masks(&self) -> [u8; 8] {
        let [db4, db5, db6, db7] = self.data;
        [self.rs, self.rw, self.e, self.backlight, db4, db5, db6, db7]
    }

    /// The port's value with the low four bits of `nibble` on DB7..DB4, the backlight lit, and RS, RW and E low.
    pub const fn port(&self, nibble: u8) -> u8 {
        self.data_bits(nibble) | if self.lights_when_low { 0 } else { self.backlight }
    }

    /// The bits of the port that put the low four bits of `nibble` on DB7..DB4.
    pub const fn data_bits(&self, nibble: u8) -> u8 {
        let [db4, db5, db6, db7] = self.data;
        (db4 * (nibble & 1))
            | (db5 * (nibble >> 1 & 1))
            | (db6 * (nibble >> 2 & 1))
            | (db7 * (nibble >> 3 & 1))
    }

    /// What a value of the port has on DB7..DB4, in the low four bits.
    pub const fn nibble(&self, port: u8) -> u8 {
        let [db4, db5, db6, db7] = self.data;
        (port & db4 != 0) as u8
            | ((port & db5 != 0) as u8) << 1
            | ((port & db6 != 0) as u8) << 2
            | ((port & db7 != 0) as u8) << 3
    }

    /// Whether a value of the port lights the backlight.
    pub const fn is_lit(&self, port: u8) -> bool {
        self.backlight == 0 || (port & self.backlight == 0) == self.lights_when_low
    }

    /// What is on P0 to P7, as the setting spells it.
    pub fn signals(&self) -> [&'static str; 8] {
        core::array::from_fn(|pin| match self.masks().iter().position(|&mask| mask == 1 << pin) {
            Some(BACKLIGHT) if self.lights_when_low => "/bl",
            Some(signal) => SIGNALS[signal],
            None => "-",
        })
    }
}

/// What comes before the first comma, and what comes after it if there is one.
const fn split_at_comma(text: &[u8]) -> (&[u8], Option<&[u8]>) {
    let mut length = 0;
    while length < text.len() && text[length] != b',' {
        length += 1;
    }
    match text.split_at(length) {
        (word, [_, later @ ..]) => (word, Some(later)),
        (word, []) => (word, None),
    }
}

impl fmt::Display for Backpack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((name, _)) = Self::NAMED.iter().find(|(_, wiring)| wiring == self) {
            return f.write_str(name);
        }
        let [first, others @ ..] = self.signals();
        f.write_str(first)?;
        others.iter().try_for_each(|signal| write!(f, ",{signal}"))
    }
}
