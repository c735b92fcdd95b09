//! What each combination of control levels means on a 6800 or 8080 bus.

use crate::{Bus, Config, Kind, Line, Pins, Selects};

pub(super) const WRITE: u16 = Line::WRITE.mask();
pub(super) const REGISTER: u16 = Line::REGISTER.mask();

/// The levels of the control lines, as an index: from the register select up to the second chip
/// select, and then the third.
#[inline(always)]
const fn index_of(levels: u16) -> usize {
    (levels >> 8 & 0x1F | levels >> 10 & 0x20) as usize
}

/// The mask of the chip selects, any of which selects; 0 where the chip is always selected.
pub(super) fn select_lines(config: &Config) -> u16 {
    let lines = config.chips().iter().map(|chip| chip.select.line().mask());
    if config.description().selects == Selects::ByStrobe { 0 } else { lines.sum() }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Phase {
    Idle,
    Write,
    Read,
    /// RD and WR are both active, or were during this strobe.
    Clash,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(4))] // So that it is copied as one word.
pub(super) struct Controls {
    pub phase: Phase,
    /// What a strobe transfers.
    pub kind: Kind,
    /// Whether a strobe pin is at its active level, selected or not.
    pub strobed: bool,
    /// The selected chips: bit n for the nth chip select.
    pub chips: u8,
}

/// The [`Controls`] of every combination of levels.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Decoder {
    table: [Controls; 64],
    /// The inputs that read 1 when open: all but the active-high strobe and selects.
    pulled_up: u16,
}

impl Decoder {
    pub fn new(config: &Config, enable: u16) -> Self {
        let intel = config.bus == Bus::Intel;
        let selects = select_lines(config);
        let selects_low = config.selects_low || config.description().selects == Selects::Framing;
        let table = core::array::from_fn(|index| {
            let levels = (index as u16 & 0x1F) << 8 | (index as u16 & 0x20) << 10;
            let active = (if selects_low { !levels } else { levels }) & selects;
            let chips = if selects == 0 { 1 } else { index_of(active) as u8 >> 3 };
            let strobes = if intel { !levels & (enable | WRITE) } else { levels & enable };
            let phase = match strobes {
                _ if chips == 0 || strobes == 0 => Phase::Idle,
                WRITE => Phase::Write,
                _ if strobes != enable => Phase::Clash,
                _ if intel || levels & WRITE != 0 => Phase::Read,
                _ => Phase::Write,
            };
            let kind = match (phase == Phase::Read, (levels & REGISTER != 0) == config.data_level())
            {
                (false, false) => Kind::Command,
                (false, true) => Kind::Data,
                (true, false) => Kind::Status,
                (true, true) => Kind::Read,
            };
            Controls { phase, kind, strobed: strobes != 0, chips }
        });
        let active_high = if intel { 0 } else { enable } | if selects_low { 0 } else { selects };
        Self { table, pulled_up: !active_high }
    }

    #[inline(always)]
    pub fn decode(&self, pins: Pins) -> Controls {
        self.table[index_of(pins.levels(self.pulled_up))]
    }
}
