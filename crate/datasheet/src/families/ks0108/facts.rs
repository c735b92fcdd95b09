//! Figures: section numbers are the WG12864E datasheet's.

use crate::{
    Config, Controller, Facts, Hertz, InstructionRow as Row, Interval::*, Limit, Nanos, Setting,
};

pub(crate) const KS0108: Facts = Facts {
    name: "KS0108",
    typical_clock: Hertz::from_khz(500),
    slowest_clock: Hertz::from_khz(100),
    alternatives: &[Controller::Ks0108],
    settings: &[Setting::Cs],
    instructions: &[INSTRUCTIONS],
    ram_columns: 64,
    ..Facts::BARE
};

/// Section 10.
#[rustfmt::skip]
const INSTRUCTIONS: &[Row] = &[
    Row::new(0x3E..=0x3F, "0011 111D", 0, "Display", "Switches the selected half on (D = 1) or off; RAM is kept"),
    Row::new(0x40..=0x7F, "01YY YYYY", 0, "Set Y address", "The column, 0 to 63. It steps after each data transfer and wraps within the half"),
    Row::new(0xB8..=0xBF, "1011 1XXX", 0, "Set X address", "The page, 0 to 7: eight rows of dots, with DB0 on top"),
    Row::new(0xC0..=0xFF, "11ZZ ZZZZ", 0, "Display start line", "The RAM line that is shown in the top row"),
];

/// Section 11.
const BUS: &[Limit] = &[
    Limit::new(Cycle, "tcyc", 1000, "E cycle time"),
    Limit::new(WriteWidth, "twhE", 450, "E high width, writing"),
    Limit::new(ReadWidth, "twhE", 450, "E high width, reading"),
    Limit::new(Inactive, "twlE", 450, "E low width"),
    Limit::new(AddressSetup, "tAS", 140, "DI, RW and CS set-up before E rises"),
    Limit::new(AddressHold, "tAH", 10, "DI, RW and CS hold after E falls"),
    Limit::new(DataSetup, "tDSW", 200, "Write data set-up before E falls"),
    Limit::new(DataHold, "tDHW", 10, "Write data hold after E falls"),
    Limit::new(Access, "tDDR", 320, "Wait for read data after E rises"),
    Limit::new(ReadHold, "tDHR", 20, "Read data valid after E falls"),
    Limit::new(Release, "tDHR", 20, "Wait after a read before driving the bus"),
    Limit::new(EdgeTime, "tr, tf", 25, "E rise and fall time"),
];

/// From the controller's datasheet.
const RESET: &[Limit] = &[Limit::new(ResetWidth, "tRS", 1000, "RST low width")];

pub(crate) const fn limits(_: &Config) -> [&'static [Limit]; 2] {
    [BUS, RESET]
}

/// The controller's datasheet gives one to three periods of a clock that is half the oscillator.
pub(crate) const fn execution_time(config: &Config, _: Option<u8>) -> Nanos {
    Nanos::from_clocks(3 * 2, config.clock)
}

/// The middle of the range of busy times that the datasheet gives.
pub const fn typical_busy(oscillator: Hertz) -> Nanos {
    Nanos::from_clocks(2 * 2, oscillator)
}

pub(crate) const fn delays(_: &Config) -> [Nanos; 2] {
    [Nanos::ZERO; 2]
}
