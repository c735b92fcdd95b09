//! The chip's pins, by their Arduino numbers. In a mask, bit n is pin n.

use std::fmt;

/// `D0` to `D13` are 0 to 13, and `A0` to `A5` are 14 to 19. `PB6` and `PB7`, which an Arduino
/// gives to its crystal, are 20 and 21.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin(pub u8);

#[rustfmt::skip]
const PORT_NAMES: [&str; Pin::COUNT] = [
    "PD0", "PD1", "PD2", "PD3", "PD4", "PD5", "PD6", "PD7",
    "PB0", "PB1", "PB2", "PB3", "PB4", "PB5",
    "PC0", "PC1", "PC2", "PC3", "PC4", "PC5",
    "PB6", "PB7",
];

impl Pin {
    /// How many there are.
    pub const COUNT: usize = 22;
    /// The USART's input.
    pub const RXD: Self = Self(0);
    /// The USART's output.
    pub const TXD: Self = Self(1);
    /// The USART's clock, when it is an SPI master.
    pub const XCK: Self = Self(4);
    /// SPI's slave select.
    pub const SS: Self = Self(10);
    /// SPI's output.
    pub const MOSI: Self = Self(11);
    /// SPI's input.
    pub const MISO: Self = Self(12);
    /// SPI's clock.
    pub const SCK: Self = Self(13);
    /// I2C's data.
    pub const SDA: Self = Self(18);
    /// I2C's clock.
    pub const SCL: Self = Self(19);

    /// Every pin, in order.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    /// The pin with a name such as `D12`, `A4` or `PB5`, in either case.
    pub fn parse(name: &str) -> Option<Self> {
        let is = |known: &str| known.eq_ignore_ascii_case(name);
        Self::all().find(|pin| is(pin.port_name()) || is(&pin.to_string()))
    }

    /// The datasheet's name, such as `PB5`.
    pub fn port_name(self) -> &'static str {
        PORT_NAMES[usize::from(self.0)]
    }

    /// The mask of this pin alone.
    pub const fn mask(self) -> u32 {
        1 << self.0
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            number @ 0..14 => write!(f, "D{number}"),
            number @ 14..20 => write!(f, "A{}", number - 14),
            _ => f.write_str(self.port_name()),
        }
    }
}

/// What the chip does to one pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Drive {
    /// An output at 0.
    Low,
    /// An output at 1.
    High,
    /// An input, pulled up weakly.
    PullUp,
    /// An input.
    Floating,
}

/// What the chip does to all of its pins. At first they float.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outputs {
    /// The pins that are outputs.
    pub driven: u32,
    /// The outputs that are high, and the inputs that are pulled up.
    pub high: u32,
}

impl Outputs {
    /// What it does to one pin.
    pub fn of(self, pin: Pin) -> Drive {
        match (self.driven & pin.mask() != 0, self.high & pin.mask() != 0) {
            (true, false) => Drive::Low,
            (true, true) => Drive::High,
            (false, true) => Drive::PullUp,
            (false, false) => Drive::Floating,
        }
    }
}
