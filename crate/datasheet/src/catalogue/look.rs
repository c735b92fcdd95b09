//! What the letters of a Winstar part number mean (section 1 of each datasheet).

use core::fmt;

/// The colours of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// The three letters after an LCD's first hyphen.
    Lcd {
        /// The first letter.
        backlight: &'static Backlight,
        /// The second letter.
        mode: &'static GlassMode,
        /// The third letter.
        polariser: &'static Polariser,
    },
    /// The two letters after an OLED's series code.
    Oled {
        /// The first letter.
        emitter: &'static Emitter,
        /// Whether the second letter is P, "with polariser".
        polarised: bool,
    },
}

/// A colour that a datasheet names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Colour {
    White,
    Grey,
    Yellow,
    YellowGreen,
    Green,
    BlueGreen,
    Blue,
    Amber,
    Orange,
    Red,
}

/// A kind of backlight.
#[derive(Debug, PartialEq, Eq)]
pub struct Backlight {
    /// Its letter in a part number.
    pub letter: char,
    /// The letter in words.
    pub meaning: &'static str,
    /// `None` where there is no backlight.
    pub colour: Option<Colour>,
    /// Whether it is an electroluminescent foil, which is dimmer and greener than a lamp.
    pub foil: bool,
}

/// A kind of LCD glass.
#[derive(Debug, PartialEq, Eq)]
pub struct GlassMode {
    /// Its letter in a part number.
    pub letter: char,
    /// The letter in words.
    pub meaning: &'static str,
    /// Whether dots are light on a dark ground.
    pub negative: bool,
    /// The colour of the ground; `None` is neutral, white or black.
    pub tint: Option<Colour>,
}

/// Where the light that shows an LCD's picture comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lighting {
    /// The room only.
    Reflective,
    /// The room or the backlight.
    Transflective,
    /// The backlight only.
    Transmissive,
}

/// A rear polariser, with the temperature range and viewing direction that share its letter.
#[derive(Debug, PartialEq, Eq)]
pub struct Polariser {
    /// Its letter in a part number.
    pub letter: char,
    /// Where the light comes from.
    pub lighting: Lighting,
    /// Whether the fluid is the wide-temperature one.
    pub wide_temperature: bool,
    /// The best viewing direction, as on a clock face: 6 or 12.
    pub view: u8,
}

/// The letter in words.
impl fmt::Display for Polariser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lighting = ["Reflective", "Transflective", "Transmissive"][self.lighting as usize];
        let range = if self.wide_temperature { "wide" } else { "normal" };
        write!(f, "{lighting}, {range} temperature range, viewed from {} o'clock", self.view)
    }
}

/// The colour of an OLED's dots.
#[derive(Debug, PartialEq, Eq)]
pub struct Emitter {
    /// Its letter in a part number.
    pub letter: char,
    /// The letter in words.
    pub meaning: &'static str,
    /// The colour of a lit dot.
    pub colour: Colour,
}

use {Colour::*, Lighting::*};

impl Backlight {
    /// Every letter.
    pub(crate) const ALL: &[Self] = &[
        Self { letter: 'N', meaning: "No backlight", colour: None, foil: false },
        Self { letter: 'B', meaning: "EL, blue-green", colour: Some(BlueGreen), foil: true },
        Self { letter: 'D', meaning: "EL, green", colour: Some(Green), foil: true },
        Self { letter: 'W', meaning: "EL, white", colour: Some(White), foil: true },
        Self { letter: 'F', meaning: "CCFL, white", colour: Some(White), foil: false },
        Self { letter: 'Y', meaning: "LED, yellow-green", colour: Some(YellowGreen), foil: false },
        Self { letter: 'T', meaning: "LED, white", colour: Some(White), foil: false },
        Self { letter: 'A', meaning: "LED, amber", colour: Some(Amber), foil: false },
        Self { letter: 'R', meaning: "LED, red", colour: Some(Red), foil: false },
        Self { letter: 'O', meaning: "LED, orange", colour: Some(Orange), foil: false },
        Self { letter: 'G', meaning: "LED, green", colour: Some(Green), foil: false },
    ];
}

impl GlassMode {
    /// Every letter.
    pub(crate) const ALL: &[Self] = &[
        Self { letter: 'B', meaning: "TN positive, grey", negative: false, tint: Some(Grey) },
        Self { letter: 'N', meaning: "TN negative", negative: true, tint: None },
        Self { letter: 'G', meaning: "STN positive, grey", negative: false, tint: Some(Grey) },
        Self {
            letter: 'Y',
            meaning: "STN positive, yellow-green",
            negative: false,
            tint: Some(YellowGreen),
        },
        Self { letter: 'M', meaning: "STN negative, blue", negative: true, tint: Some(Blue) },
        Self { letter: 'F', meaning: "FSTN positive", negative: false, tint: None },
        Self { letter: 'T', meaning: "FSTN negative", negative: true, tint: None },
    ];
}

impl Polariser {
    /// Every letter.
    pub(crate) const ALL: &[Self] = &[
        Self { letter: 'A', lighting: Reflective, wide_temperature: false, view: 6 },
        Self { letter: 'D', lighting: Reflective, wide_temperature: false, view: 12 },
        Self { letter: 'G', lighting: Reflective, wide_temperature: true, view: 6 },
        Self { letter: 'J', lighting: Reflective, wide_temperature: true, view: 12 },
        Self { letter: 'B', lighting: Transflective, wide_temperature: false, view: 6 },
        Self { letter: 'E', lighting: Transflective, wide_temperature: false, view: 12 },
        Self { letter: 'H', lighting: Transflective, wide_temperature: true, view: 6 },
        Self { letter: 'K', lighting: Transflective, wide_temperature: true, view: 12 },
        Self { letter: 'C', lighting: Transmissive, wide_temperature: false, view: 6 },
        Self { letter: 'F', lighting: Transmissive, wide_temperature: false, view: 12 },
        Self { letter: 'I', lighting: Transmissive, wide_temperature: true, view: 6 },
        Self { letter: 'L', lighting: Transmissive, wide_temperature: true, view: 12 },
    ];
}

impl Emitter {
    /// Every letter but C, full colour, which an SSD1305 cannot drive.
    pub(crate) const ALL: &[Self] = &[
        Self { letter: 'A', meaning: "Amber", colour: Amber },
        Self { letter: 'B', meaning: "Blue", colour: Blue },
        Self { letter: 'G', meaning: "Green", colour: Green },
        Self { letter: 'Y', meaning: "Yellow-green", colour: YellowGreen },
        Self { letter: 'R', meaning: "Red", colour: Red },
        Self { letter: 'W', meaning: "White", colour: White },
        Self { letter: 'L', meaning: "Yellow", colour: Yellow },
    ];
}

/// Why a name is no module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartNumberError {
    /// It begins like no module in the catalogue.
    UnknownModule,
    /// It begins like this part number, but does not go on like it.
    Shape(&'static str),
    /// A letter is not in the datasheet's list for its position.
    Letter {
        /// What the position stands for.
        position: &'static str,
        /// What stands there.
        letter: char,
    },
    /// A character module's font code is neither CT nor JT.
    Font,
}

/// Finds a letter's row, at compile time too.
macro_rules! row {
    ($table:ty, $letter:expr, $position:literal) => {{
        let letter = $letter.to_ascii_uppercase();
        let mut index = 0;
        while index < <$table>::ALL.len() && <$table>::ALL[index].letter != letter {
            index += 1;
        }
        if index == <$table>::ALL.len() {
            return Err(PartNumberError::Letter { position: $position, letter });
        }
        &<$table>::ALL[index]
    }};
}

impl Look {
    pub(crate) const fn lcd(
        [backlight, mode, polariser]: [char; 3],
    ) -> Result<Self, PartNumberError> {
        Ok(Self::Lcd {
            backlight: row!(Backlight, backlight, "backlight"),
            mode: row!(GlassMode, mode, "glass"),
            polariser: row!(Polariser, polariser, "polariser"),
        })
    }

    pub(crate) const fn oled([emitter, polariser]: [char; 2]) -> Result<Self, PartNumberError> {
        let polarised = match polariser.to_ascii_uppercase() {
            'P' => true,
            'N' => false,
            letter => return Err(PartNumberError::Letter { position: "polariser", letter }),
        };
        Ok(Self::Oled { emitter: row!(Emitter, emitter, "colour"), polarised })
    }
}
