//! Wires and their levels.

use core::fmt;

/// One of the sixteen wires between a host and a module.
///
/// Modules name their pins differently (see [`AnyPin`](crate::AnyPin)), but pins with one job share a line, so that
/// all of them fit one integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Line(u8);

impl Line {
    /// The serial clock, SCLK or SCL. It is D0 on an OLED's connector.
    pub const CLOCK: Self = Self(0);
    /// Serial data, SDIN or SDA. It is D1 on an OLED's connector.
    pub const SERIAL: Self = Self(1);
    /// The register select: RS, DI, CD or DC.
    pub const REGISTER: Self = Self(8);
    /// RW on a 6800 bus, WR on an 8080 bus.
    pub const WRITE: Self = Self(9);
    /// E on a 6800 bus, RD on an 8080 bus.
    pub const ENABLE: Self = Self(10);
    /// The chip select: CS, CS1 or CE.
    pub const SELECT: Self = Self(11);
    /// A second chip's CS2 or E2, the font select FS, or the backlight switch of an I2C backpack.
    pub const EXTRA: Self = Self(12);
    /// The reset input, active low.
    pub const RESET: Self = Self(13);
    /// The logic supply.
    pub const VDD: Self = Self(14);
    /// An OLED's panel supply.
    pub const VCC: Self = Self(15);
    /// CS3. It shares its line with VCC, which no module of three chips has.
    pub const THIRD_SELECT: Self = Self(15);

    /// The mask of the eight data lines.
    pub const DATA_MASK: u16 = 0x00FF;

    /// Data line `bit`, 0 to 7.
    pub const fn data(bit: u8) -> Self {
        Self(bit & 7)
    }

    /// The line's position in [`Pins`], 0 to 15.
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The line as a one-bit mask.
    pub const fn mask(self) -> u16 {
        1 << self.0
    }

    /// The lines of a mask, lowest first.
    pub fn each(mask: u16) -> impl Iterator<Item = Self> {
        (0..16).map(Self).filter(move |line| mask & line.mask() != 0)
    }
}

/// What one side does to a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Level {
    /// Driven to 0.
    Low,
    /// Driven to 1.
    High,
    /// Not driven: `z`.
    Floating,
    /// Recorded as neither 0 nor 1, as when two outputs fight: `x`.
    Unknown,
}

impl Level {
    /// High for `true`, low for `false`.
    pub const fn driven(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

impl From<bool> for Level {
    fn from(high: bool) -> Self {
        Self::driven(high)
    }
}

/// What one side does to all sixteen lines.
///
/// A module never drives the supplies or the reset, so in its output those three positions carry the
/// busy state of its chips instead: see [`Pins::is_busy`].
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Pins(u32); // Levels in the low half, "driven" in the high half.

impl Pins {
    /// Nothing is driven.
    pub const FLOATING: Self = Self(0);

    /// The lines on which a module's output reports each of its chips busy.
    pub const BUSY: [Line; 3] = [Line::VDD, Line::VCC, Line::RESET];

    /// The mask of [`Pins::BUSY`].
    pub const BUSY_MASK: u16 = Self::BUSY[0].mask() | Self::BUSY[1].mask() | Self::BUSY[2].mask();

    /// The lines of `driven`, each at its bit of `levels`. The others float.
    #[inline]
    pub const fn new(driven: u16, levels: u16) -> Self {
        Self((driven as u32) << 16 | (levels & driven) as u32)
    }

    /// The mask of the lines that are driven.
    #[inline]
    pub const fn driven(self) -> u16 {
        (self.0 >> 16) as u16
    }

    /// The mask of the lines that are driven high.
    #[inline]
    pub const fn high(self) -> u16 {
        self.0 as u16 & self.driven()
    }

    /// The mask of the lines that are [`Level::Unknown`].
    #[inline]
    pub const fn unknown(self) -> u16 {
        self.0 as u16 & !self.driven()
    }

    /// The levels that an input sees, when the undriven lines of `pulled_up` read 1 and the rest 0.
    #[inline]
    pub const fn levels(self, pulled_up: u16) -> u16 {
        self.high() | pulled_up & !self.driven()
    }

    /// Whether `line` is driven high.
    #[inline]
    pub const fn is_high(self, line: Line) -> bool {
        self.high() & line.mask() != 0
    }

    /// In a module's output: whether chip 0, 1 or 2 is busy.
    #[inline]
    pub const fn is_busy(self, chip: usize) -> bool {
        self.is_high(Self::BUSY[chip])
    }

    /// The state of one line.
    pub const fn level(self, line: Line) -> Level {
        match (self.driven() & line.mask() != 0, self.0 as u16 & line.mask() != 0) {
            (true, false) => Level::Low,
            (true, true) => Level::High,
            (false, false) => Level::Floating,
            (false, true) => Level::Unknown,
        }
    }

    /// These pins with one line changed.
    #[inline]
    pub const fn with(self, line: Line, level: Level) -> Self {
        let mask = line.mask();
        match level {
            Level::Low => self.drive(mask, 0),
            Level::High => self.drive(mask, mask),
            Level::Floating => self.release(mask),
            Level::Unknown => Self(self.release(mask).0 | mask as u32),
        }
    }

    /// These pins with the lines of `mask` driven to their bits of `levels`.
    #[inline]
    pub const fn drive(self, mask: u16, levels: u16) -> Self {
        Self(self.release(mask).0 | Self::new(mask, levels).0)
    }

    /// These pins with the lines of `mask` floating.
    #[inline]
    pub const fn release(self, mask: u16) -> Self {
        Self(self.0 & !((mask as u32) << 16 | mask as u32))
    }

    /// The state of every line as one word, in which equal states have equal bits.
    #[inline]
    pub const fn to_bits(self) -> u32 {
        self.0
    }

    /// The reverse of [`Pins::to_bits`].
    #[inline]
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// The mask of the lines whose state differs from `other`'s.
    #[inline]
    pub const fn differences(self, other: Self) -> u16 {
        let bits = self.0 ^ other.0;
        bits as u16 | (bits >> 16) as u16
    }
}

/// One character a line, from line 15 down to D0.
impl fmt::Debug for Pins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..16).rev().try_for_each(|index| {
            f.write_str(["0", "1", "z", "x"][self.level(Line(index)) as usize])
        })
    }
}
