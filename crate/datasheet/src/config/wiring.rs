//! Which pins a host has, and where they rest.

use super::{Bus, Config, Power, Start};
use crate::catalogue::ChipPlace;
use crate::{AnyPin, AnyPin::*, Level, Line, Pin, Pins, Selects};

/// Something that only some modules or buses can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// Reading the status: `status`.
    Status,
    /// Reading RAM: `read`.
    Read,
    /// Single strobes on DB7 to DB4: `nibble`.
    Nibble,
    /// More than one chip: `select`.
    Select,
    /// A reset pin: `reset`.
    Reset,
    /// Raw I2C transfers: `i2c`.
    I2c,
    /// A parallel data bus: `put` and `release`.
    DataBus,
}

/// Which of a module's chips are selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Half {
    /// None of them: the bus is ignored.
    None,
    /// The first: columns 0 to 63, or the top two rows of a 40x4.
    Left,
    /// The last: the rightmost 64 columns, or the bottom two rows of a 40x4.
    Right,
    /// All of them take every write.
    Both,
}

impl Config {
    /// The host's pins: control lines, then data lines from bit 0 up, then switched supplies.
    pub fn all_pins(&self) -> impl Iterator<Item = AnyPin> + Clone + use<> {
        self.pin_groups().into_iter().flatten().copied()
    }

    /// Those of [`Config::all_pins`] that are variants of [`Pin`]: all but `E2` and `CS3`.
    pub fn pins(&self) -> impl Iterator<Item = Pin> + Clone + use<> {
        self.all_pins().filter_map(AnyPin::as_pin)
    }

    /// The host's control pins, its data pins and its switched supplies.
    pub const fn pin_groups(&self) -> [&'static [AnyPin]; 3] {
        let description = self.description();
        let unwired = (self.data_lines() as u8).trailing_zeros() as usize;
        let supplies = if matches!(self.power, Power::Manual) { description.supplies } else { &[] };
        [self.control_pins(), description.data_pins.split_at(unwired).1, supplies]
    }

    /// The module's chips, from the left or from the top.
    pub const fn chips(&self) -> &'static [ChipPlace] {
        self.model.chips
    }

    /// The pins between an I2C backpack and its controller; none without a backpack. They appear
    /// in the module's output, as does the backlight switch, on [`Line::EXTRA`].
    pub fn backpack_pins(&self) -> &'static [Pin] {
        if self.has_backpack() {
            &[Pin::RS, Pin::RW, Pin::E, Pin::DB4, Pin::DB5, Pin::DB6, Pin::DB7]
        } else {
            &[]
        }
    }

    /// Whether the host has this pin. `DB3` and `D3` name the same one.
    pub fn has_pin(&self, pin: impl Into<AnyPin>) -> bool {
        self.has_any_pin(pin.into())
    }

    /// [`Config::has_pin`], for a `const`.
    pub const fn has_any_pin(&self, pin: AnyPin) -> bool {
        if DB0 as u8 <= pin as u8 && pin as u8 <= D7 as u8 {
            return self.data_lines() & pin.line().mask() != 0;
        }
        let groups = self.pin_groups();
        const_for!(group in &groups => {
            const_for!(own in group => {
                if *own as u8 == pin as u8 {
                    return true;
                }
            });
        });
        false
    }

    /// The name of the pin on `line`, the host's or else one behind a backpack.
    pub fn pin_on(&self, line: Line) -> Option<AnyPin> {
        let behind = self.backpack_pins().iter().map(|pin| pin.any());
        self.all_pins().chain(behind).find(|pin| pin.line() == line)
    }

    /// The mask of the host's parallel data lines; 0 on a serial bus.
    pub const fn data_lines(&self) -> u16 {
        match self.bus {
            Bus::Motorola | Bus::Intel => Line::DATA_MASK,
            Bus::MotorolaNibbles => 0x00F0,
            Bus::Spi | Bus::I2c => 0,
        }
    }

    /// Whether the module, on this bus, can do something.
    pub const fn supports(&self, feature: Feature) -> bool {
        match (feature, self.bus) {
            (Feature::Status | Feature::Read, Bus::Spi) => false,
            (Feature::Status | Feature::Read, _) if self.has_backpack() => self.backpack.rw != 0,
            (Feature::Read, Bus::I2c) => self.controller.facts().sends_ram_over_i2c,
            (Feature::Status | Feature::Read, _) => true,
            (Feature::Nibble, _) => self.description().takes_nibbles,
            (Feature::Select, _) => self.chips().len() > 1,
            (Feature::Reset, _) => self.description().static_lines & Line::RESET.mask() != 0,
            (Feature::I2c, bus) => matches!(bus, Bus::I2c),
            (Feature::DataBus, _) => self.data_lines() != 0,
        }
    }

    /// The host's pins at time 0: strobes, chip selects and resets inactive, RW and FS low, the
    /// leftmost of several chips selected, the data bus floating.
    pub const fn idle(&self) -> Pins {
        let ([control, _, supplies], is_i2c) = (self.pin_groups(), matches!(self.bus, Bus::I2c));
        let mut pins = Pins::FLOATING;
        const_for!(pin in control => {
            let high = match pin {
                WR | RD | CE | RST | RESET | RES | SCL | SDA => true,
                CS => !is_i2c,
                // On I2C, DC is the low bit of the address.
                DC => is_i2c && self.address & 1 == 1,
                _ => false,
            };
            pins = pins.with(pin.line(), Level::driven(high));
        });
        const_for!(supply in supplies => {
            let is_pumped = matches!(supply, VCC) && self.controller.facts().has_charge_pump;
            let is_on = !matches!(self.start, Start::Cold) && !is_pumped;
            pins = pins.with(supply.line(), Level::driven(is_on));
        });
        self.select(pins, Half::Left)
    }

    /// The levels of pins that a capture did not record: as [`Config::idle`], but with the chip
    /// selected and powered.
    pub fn harmless(&self) -> Pins {
        self.all_pins().fold(self.idle(), |pins, pin| match pin {
            CS | CE => pins.with(pin.line(), false.into()),
            VDD => pins.with(pin.line(), true.into()),
            VCC => pins.with(pin.line(), (!self.controller.facts().has_charge_pump).into()),
            _ => pins,
        })
    }

    /// The chips that `half` stands for, as a mask with bit 0 for the first.
    pub const fn chips_of(&self, half: Half) -> u8 {
        let count = self.chips().len();
        match half {
            Half::None => 0,
            Half::Left => 1,
            Half::Right => 1 << (count - 1),
            Half::Both => (1 << count) - 1,
        }
    }

    /// `pins` with the chip selects set to select `half`.
    pub const fn select(&self, pins: Pins, half: Half) -> Pins {
        self.select_chips(pins, self.chips_of(half))
    }

    /// `pins` with the chip selects set to select a mask of chips. Only [`Selects::EachChip`] has such pins.
    pub const fn select_chips(&self, mut pins: Pins, mut chips: u8) -> Pins {
        if matches!(self.description().selects, Selects::EachChip) {
            const_for!(chip in self.chips() => {
                pins = pins.with(chip.select.line(), Level::driven((chips & 1 == 1) != self.selects_low));
                chips >>= 1;
            });
        }
        pins
    }

    /// The level on a wire, given what the host and the module do to it. I2C lines are pulled up
    /// and only ever pulled down; elsewhere, two drivers give [`Level::Unknown`].
    pub fn probe(&self, line: Line, host: Pins, module: Pins) -> Level {
        // Those positions of a module's output are its busy flags, not wires.
        let module = if Pins::BUSY.contains(&line) { Level::Floating } else { module.level(line) };
        let is_open_drain = self.bus == Bus::I2c && (line == Line::CLOCK || line == Line::SERIAL);
        match (host.level(line), module) {
            (host, module) if is_open_drain => (host != Level::Low && module != Level::Low).into(),
            (level, Level::Floating) | (Level::Floating, level) => level,
            _ => Level::Unknown,
        }
    }
}
