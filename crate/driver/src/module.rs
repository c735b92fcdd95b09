//! Which module a driver is for: one chosen at run time, or one that the firmware names.

use crate::Plan;
use busyflag_datasheet::Config;
use busyflag_datasheet::rom::{self, Rom};

/// What the driver knows of a module. [`module!`](crate::module!) implements it.
pub trait Module: Clone {
    /// The module's settings.
    fn config(&self) -> &Config;

    #[doc(hidden)]
    fn plan(&self) -> &Plan;

    #[doc(hidden)]
    fn code(&self, rom: Rom, character: char) -> Option<u8>;

    #[doc(hidden)]
    fn font_columns(&self, character: char) -> Option<[u8; 5]>;

    #[doc(hidden)]
    fn operands(&self, opcode: u8) -> u8;
}

/// Whichever module a [`Config`] describes. A firmware that uses it carries every module's code and tables.
#[derive(Clone)]
pub struct AnyModule {
    config: Config,
    plan: Plan,
}

impl AnyModule {
    pub(crate) fn new(config: &Config) -> Self {
        Self { config: *config, plan: Plan::new(config) }
    }
}

impl Module for AnyModule {
    fn config(&self) -> &Config {
        &self.config
    }

    #[inline]
    fn plan(&self) -> &Plan {
        &self.plan
    }

    fn code(&self, rom: Rom, character: char) -> Option<u8> {
        rom.encode(character)
    }

    fn font_columns(&self, character: char) -> Option<[u8; 5]> {
        rom::font_columns(character)
    }

    fn operands(&self, opcode: u8) -> u8 {
        self.config.controller.operands(opcode)
    }
}

/// Names a firmware's one module, as a unit struct that implements [`Module`].
///
/// All that follows from the settings is worked out by the compiler, so the firmware links only
/// this module's start-up, on this bus. A bad setting is a compile error.
///
/// `print` then knows ASCII, the custom glyphs `①` to `⑧`, and whatever `characters` lists.
///
/// ```
/// use busyflag_driver::{Config, Lcd, hal::Board, module};
/// use embedded_hal::{delay::DelayNs, i2c::I2c};
///
/// module!(Oled = Config::constant(&[("module", "ssd1306")]), characters = "°");
///
/// fn greet(i2c: &mut impl I2c, delay: impl DelayNs) {
///     let Ok(port) = Board::new(delay).into_named_i2c_port(Oled, i2c) else { return };
///     let mut lcd = Lcd::named(Oled, port);
///     lcd.init();
///     lcd.print("21 °C");
/// }
/// ```
#[macro_export]
macro_rules! module {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $config:expr $(,)?) => {
        $crate::module!($(#[$attribute])* $visibility $name = $config, characters = "");
    };
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $config:expr, characters = $characters:expr $(,)?) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug)]
        $visibility struct $name;

        impl $name {
            /// The module's settings.
            pub const CONFIG: $crate::Config = $config;
            const CHARACTERS: &str = $characters;
        }

        const _: () = assert!($name::CONFIG.check().is_ok(), "a field of this `Config` does not suit its module");

        impl $crate::Module for $name {
            fn config(&self) -> &$crate::Config {
                &Self::CONFIG
            }

            #[inline(always)]
            fn plan(&self) -> &$crate::Plan {
                const { &$crate::Plan::new(&Self::CONFIG) }
            }

            #[inline(always)]
            fn code(&self, rom: $crate::Rom, character: char) -> ::core::option::Option<u8> {
                const OWN: $crate::Alphabet = $crate::Alphabet::of_rom($name::CONFIG.rom, $name::CHARACTERS);
                const OTHER: $crate::Alphabet = $crate::Alphabet::of_other_rom($name::CONFIG.rom, $name::CHARACTERS);
                let is_own = const { Self::CONFIG.rom } == ::core::option::Option::Some(rom);
                let runs: &[_] = if is_own { $crate::trimmed!(OWN.0) } else { $crate::trimmed!(OTHER.0) };
                $crate::Alphabet::find(runs, character)
            }

            #[inline(always)]
            fn font_columns(&self, character: char) -> ::core::option::Option<[u8; 5]> {
                const FONT: $crate::Font = $crate::Font::new(&$name::CONFIG, $name::CHARACTERS);
                let index = $crate::Alphabet::find($crate::trimmed!(FONT.alphabet.0), character)?;
                $crate::trimmed!(FONT.glyphs).get(usize::from(index)).copied()
            }

            #[inline(always)]
            fn operands(&self, opcode: u8) -> u8 {
                const COUNTS: $crate::OperandCounts = $crate::OperandCounts::new($name::CONFIG.controller);
                $crate::OperandCounts::find($crate::trimmed!(COUNTS.0), opcode)
            }
        }
    };
}
