//! The list of families. Outside their folders, this is the only file of the crate that names one.

use crate::chip::Chip;
use crate::{Config, Controller, Family, Nanos, Pins, Source};
use core::fmt;

macro_rules! families {
    ($dollar:tt $($family:ident: $chip:ty,)*) => {
        /// The controllers of a module, of whichever family.
        #[derive(Clone, Debug, PartialEq)]
        #[allow(clippy::large_enum_variant)] // There is no allocator to box a large RAM with.
        pub(crate) enum AnyChip {
            $($family($chip),)*
        }

        impl AnyChip {
            pub fn new(config: &Config, source: Source, now: Nanos, pins: Pins) -> Self {
                match config.family() {
                    $(Family::$family => Self::$family(Chip::new(config, source, now, pins)),)*
                }
            }
        }

        /// [`Chip::write_details`], of the controller's family.
        pub(crate) fn write_details(
            controller: Controller,
            opcode: u8,
            operands: &[u8],
            f: &mut fmt::Formatter,
        ) -> fmt::Result {
            match controller.family() {
                $(Family::$family => <$chip>::write_details(controller, opcode, operands, f),)*
            }
        }

        /// Runs `$body` on the [`Chip`] in an [`AnyChip`]. A `match` lets an edge be inlined, which `dyn` would not.
        macro_rules! with_chip {
            ($dollar any:expr, $dollar name:ident => $dollar body:expr) => {
                match $dollar any {
                    $(crate::each_family::AnyChip::$family($dollar name) => $dollar body,)*
                }
            };
        }
        pub(crate) use with_chip;
    };
}

families! {$
    Character: crate::st7066u::Character,
    Ks0108: crate::ks0108::Ks0108s,
    Ra6963: crate::ra6963::Ra6963,
    Oled: crate::ssd1305::Oled,
}
