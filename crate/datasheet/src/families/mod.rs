//! The list of families. Outside their folders, this is the only file of the crate that names one.
//!
//! Each folder has a `DESCRIPTION`, its `MODELS`, a row of `facts` for each controller, and the
//! functions that the list below hands on to.

use crate::catalogue::{Model, Terminal};
use crate::{AnyPin, Config, Description, Facts, Limit, Nanos};

pub mod ks0108;
pub mod ra6963;
pub mod ssd1305;
pub mod st7066u;

macro_rules! families {
    ($($(#[$doc:meta])* $family:ident in $folder:ident { $($controller:ident: $facts:ident),* })*) => {
        /// Controllers that one model and one driver serve.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Family {
            $($(#[$doc])* $family,)*
        }

        /// A display controller.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum Controller {
            $($($controller,)*)*
        }

        const MODELS_BY_FAMILY: &[&[Model]] = &[$($folder::MODELS,)*];

        impl Family {
            /// What the family says of itself.
            pub const fn description(self) -> &'static Description {
                match self {
                    $(Self::$family => &$folder::DESCRIPTION,)*
                }
            }
        }

        impl Controller {
            /// Its row.
            pub const fn facts(self) -> &'static Facts {
                match self {
                    $($(Self::$controller => &$folder::facts::$facts,)*)*
                }
            }

            /// The family that it belongs to.
            pub const fn family(self) -> Family {
                match self {
                    $($(Self::$controller)|* => Family::$family,)*
                }
            }
        }

        impl Config {
            /// The connector that the host is wired to, from pin 1 up.
            pub const fn connector(&self) -> &'static [Terminal] {
                match self.family() {
                    $(Family::$family => $folder::connector(self),)*
                }
            }

            /// The longest that the datasheet lets an instruction keep the controller busy at this clock;
            /// with no opcode, a read or write of data. Zero where it is never busy.
            pub const fn execution_time(&self, opcode: Option<u8>) -> Nanos {
                match self.family() {
                    $(Family::$family => $folder::facts::execution_time(self, opcode),)*
                }
            }

            /// How long the power-on reset keeps the controller busy, and how long after its busy
            /// flag drops its address counter can still be old.
            const fn delays(&self) -> [Nanos; 2] {
                match self.family() {
                    $(Family::$family => $folder::facts::delays(self),)*
                }
            }

            /// The host's pins, less the parallel data lines and the supplies.
            pub(crate) const fn control_pins(&self) -> &'static [AnyPin] {
                match self.family() {
                    $(Family::$family => $folder::control_pins(self),)*
                }
            }

            /// The controller's limits on this bus, then those of reset and power.
            pub(crate) const fn controller_limits(&self) -> [&'static [Limit]; 2] {
                match self.family() {
                    $(Family::$family => $folder::facts::limits(self),)*
                }
            }
        }
    };
}

families! {
    /// ST7066U and HD44780U.
    Character in st7066u { St7066u: ST7066U, Hd44780u: HD44780U }
    /// Two or three KS0108s.
    Ks0108 in ks0108 { Ks0108: KS0108 }
    /// RA6963 and T6963C.
    Ra6963 in ra6963 { Ra6963: RA6963, T6963c: T6963C }
    /// SSD1305, SSD1306, SH1106 and SSD1309.
    Oled in ssd1305 { Ssd1305: SSD1305, Ssd1306: SSD1306, Sh1106: SH1106, Ssd1309: SSD1309 }
}

impl Config {
    /// What the controller's family says of itself.
    pub const fn description(&self) -> &'static Description {
        self.family().description()
    }

    /// How long the controller's power-on reset keeps it busy; zero where it has none.
    pub const fn power_on_time(&self) -> Nanos {
        self.delays()[0]
    }

    /// How long after its busy flag drops the controller's address counter can still be old.
    pub const fn address_update_time(&self) -> Nanos {
        self.delays()[1]
    }
}

/// Every module: those with a datasheet of their own, then the rest by family. The first is the default.
pub static MODELS: &[Model] = &{
    const COUNT: usize = {
        let mut count = 0;
        const_for!(models in MODELS_BY_FAMILY => { count += models.len() });
        count
    };
    let (mut all, mut next) = ([MODELS_BY_FAMILY[0][0]; COUNT], 0);
    const_for!(has_datasheet in &[true, false] => {
        const_for!(models in MODELS_BY_FAMILY => {
            const_for!(model in models => {
                if model.part_number.is_some() == *has_datasheet {
                    all[next] = *model;
                    next += 1;
                }
            });
        });
    });
    all
};
