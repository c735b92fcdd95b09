//! The names that datasheets give to pins.

use crate::Line;
use core::fmt;

macro_rules! pin_enum {
    ($(#[$attribute:meta])* $type:ident { $($name:ident = $line:expr, $doc:literal;)* }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(clippy::upper_case_acronyms)] // Spelt as on the circuit board.
        pub enum $type {
            $(#[doc = $doc] $name,)*
        }

        impl $type {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// The wire that the pin is on.
            pub const fn line(self) -> Line {
                match self {
                    $(Self::$name => $line,)*
                }
            }

            /// The name, in capitals.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }

            /// The pin of this name, in any letter case.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|pin| pin.name().eq_ignore_ascii_case(name))
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

macro_rules! pin_names {
    (
        fixed { $($name:ident = $line:expr, $doc:literal;)* }
        added { $($added:ident = $added_line:expr, $added_doc:literal;)* }
    ) => {
        pin_enum! {
            /// A pin, by the name that its module's datasheet gives it. Levels are electrical.
            ///
            /// Programs match on this enum, so it never grows. Further pins, such as [`Pin::E2`],
            /// are constants of the type [`AnyPin`], and whatever takes a pin takes either.
            Pin { $($name = $line, $doc;)* }
        }

        pin_enum! {
            /// Any pin of any module: every [`Pin`], and those that only some larger modules have.
            #[non_exhaustive]
            AnyPin { $($name = $line, $doc;)* $($added = $added_line, $added_doc;)* }
        }

        impl Pin {
            $(#[doc = $added_doc] pub const $added: AnyPin = AnyPin::$added;)*

            /// The same pin, as an [`AnyPin`].
            pub const fn any(self) -> AnyPin {
                match self {
                    $(Self::$name => AnyPin::$name,)*
                }
            }
        }

        impl AnyPin {
            /// The same pin as a [`Pin`], if that enum has it.
            pub const fn as_pin(self) -> Option<Pin> {
                match self {
                    $(Self::$name => Some(Pin::$name),)*
                    $(Self::$added => None,)*
                }
            }
        }
    };
}

pin_names! {
    fixed {
        RS = Line::REGISTER, "Register select of a character module: 1 is data.";
        DI = Line::REGISTER, "Register select of a KS0108: 1 is data.";
        CD = Line::REGISTER, "Register select of an RA6963: 1 is a *command*.";
        DC = Line::REGISTER, "Register select of an OLED: 1 is data.";
        RW = Line::WRITE, "Direction on a 6800 bus: 1 reads.";
        E = Line::ENABLE, "The strobe of a 6800 bus, active high.";
        WR = Line::WRITE, "The write strobe of an 8080 bus, active low.";
        RD = Line::ENABLE, "The read strobe of an 8080 bus, active low.";
        CS = Line::SELECT, "Chip select of an OLED, active low.";
        CE = Line::SELECT, "Chip enable of an RA6963, active low.";
        CS1 = Line::SELECT, "Selects the left KS0108.";
        CS2 = Line::EXTRA, "Selects the second KS0108 from the left.";
        FS = Line::EXTRA, "Font select of an RA6963: 1 is 6x8 cells, 0 is 8x8.";
        RST = Line::RESET, "Reset of a KS0108, active low.";
        RESET = Line::RESET, "Reset of an RA6963, active low.";
        RES = Line::RESET, "Reset of an OLED, active low.";
        SCLK = Line::CLOCK, "The SPI clock.";
        SDIN = Line::SERIAL, "SPI data, to the module.";
        SCL = Line::CLOCK, "The I2C clock.";
        SDA = Line::SERIAL, "I2C data.";
        VDD = Line::VDD, "The logic supply, a pin under `power manual`.";
        VCC = Line::VCC, "An OLED's panel supply, a pin under `power manual`.";
        DB0 = Line::data(0), "Data bit 0 of an LCD.";
        DB1 = Line::data(1), "Data bit 1 of an LCD.";
        DB2 = Line::data(2), "Data bit 2 of an LCD.";
        DB3 = Line::data(3), "Data bit 3 of an LCD.";
        DB4 = Line::data(4), "Data bit 4 of an LCD.";
        DB5 = Line::data(5), "Data bit 5 of an LCD.";
        DB6 = Line::data(6), "Data bit 6 of an LCD.";
        DB7 = Line::data(7), "Data bit 7 of an LCD.";
        D0 = Line::data(0), "Data bit 0 of an OLED.";
        D1 = Line::data(1), "Data bit 1 of an OLED.";
        D2 = Line::data(2), "Data bit 2 of an OLED.";
        D3 = Line::data(3), "Data bit 3 of an OLED.";
        D4 = Line::data(4), "Data bit 4 of an OLED.";
        D5 = Line::data(5), "Data bit 5 of an OLED.";
        D6 = Line::data(6), "Data bit 6 of an OLED.";
        D7 = Line::data(7), "Data bit 7 of an OLED.";
    }
    added {
        E2 = Line::EXTRA, "The strobe of a 40x4 module's second chip, which has rows 3 and 4.";
        CS3 = Line::THIRD_SELECT, "Selects the third KS0108 from the left.";
    }
}

impl From<Pin> for AnyPin {
    fn from(pin: Pin) -> Self {
        pin.any()
    }
}

impl PartialEq<Pin> for AnyPin {
    fn eq(&self, other: &Pin) -> bool {
        *self == other.any()
    }
}
