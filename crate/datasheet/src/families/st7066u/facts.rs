//! Figures: section numbers are the WH1604A datasheet's; the HD44780U's are from Hitachi's.

use crate::{
    Config, Controller, Facts, Hertz, InstructionRow as Row, Interval::*, Limit, Nanos, Setting,
    rom::Rom,
};

/// The clock at which the instruction table's times hold.
const NOMINAL_CLOCK: Hertz = Hertz::from_khz(270);

/// Half a blink period, in clocks: 409.6 ms at 250 kHz.
pub const BLINK_CLOCKS: u64 = 102_400;

/// How long later ST7066U datasheets want between a transfer and the first read of the busy flag.
pub const FIRST_POLL_DELAY: Nanos = Nanos::from_micros(80);

pub(crate) const ST7066U: Facts = Facts {
    name: "ST7066U",
    typical_clock: NOMINAL_CLOCK,
    slowest_clock: Hertz::from_khz(190),
    alternatives: &[Controller::St7066u, Controller::Hd44780u],
    roms: &[Rom::Ct, Rom::A00, Rom::A02],
    instructions: &[INSTRUCTIONS],
    ..Facts::BARE
};

pub(crate) const HD44780U: Facts = Facts { name: "HD44780U", settings: &[Setting::Vdd], ..ST7066U };

/// Section 11.
#[rustfmt::skip]
const INSTRUCTIONS: &[Row] = &[
    Row::new(0x01..=0x01, "0000 0001", 0, "Clear display", "Fills DDRAM with spaces, sets its address to 00, undoes any shift, and counts up again"),
    Row::new(0x02..=0x03, "0000 001x", 0, "Return home", "Sets the DDRAM address to 00 and undoes any shift; RAM is kept"),
    Row::new(0x04..=0x07, "0000 01 I/D S", 0, "Entry mode set", "I/D: the address counts up (1) or down. S: each DDRAM write shifts the picture too"),
    Row::new(0x08..=0x0F, "0000 1DCB", 0, "Display control", "D: display on. C: underline cursor. B: blinking block"),
    Row::new(0x10..=0x1F, "0001 S/C R/L xx", 0, "Shift", "S/C: moves the picture (1) or the cursor. R/L: to the right (1) or left"),
    Row::new(0x20..=0x3F, "001 DL N F xx", 0, "Function set", "DL: 8-bit (1) or 4-bit bus. N: two lines (1) or one. F: 5x11 (1) or 5x8 font, with one line"),
    Row::new(0x40..=0x7F, "01AA AAAA", 0, "Set CGRAM address", "Data goes to and comes from glyph memory, starting at this address"),
    Row::new(0x80..=0xFF, "1AAA AAAA", 0, "Set DDRAM address", "Data goes to and comes from display memory, starting at this address"),
];

/// Section 12.
const ST7066U_BUS: &[Limit] = &bus([1200, 140, 0, 10, 40, 10, 100, 10, 25]);
const HD44780U_BUS: &[Limit] = &bus([500, 230, 40, 10, 80, 10, 160, 5, 20]);
const HD44780U_LOW_VOLTAGE_BUS: &[Limit] = &bus([1000, 450, 60, 20, 195, 10, 360, 5, 25]);

const SUPPLY: &[Limit] =
    &[Limit::new(PowerOff, "tOFF", 1_000_000, "Supply off, for the power-on reset to work")];

const fn bus(figures: [u64; 9]) -> [Limit; 11] {
    let [cycle, width, setup, hold, data_setup, data_hold, delay, read_hold, edge] = figures;
    [
        Limit::new(Cycle, "tC", cycle, "E cycle time"),
        Limit::new(WriteWidth, "tPW", width, "E high width, writing"),
        Limit::new(ReadWidth, "tPW", width, "E high width, reading"),
        Limit::new(AddressSetup, "tAS", setup, "RS and RW set-up before E rises"),
        Limit::new(AddressHold, "tAH", hold, "RS and RW hold after E falls"),
        Limit::new(DataSetup, "tDSW", data_setup, "Write data set-up before E falls"),
        Limit::new(DataHold, "tH", data_hold, "Write data hold after E falls"),
        Limit::new(Access, "tDDR", delay, "Wait for read data after E rises"),
        Limit::new(ReadHold, "tH", read_hold, "Read data valid after E falls"),
        Limit::new(Release, "tH", read_hold, "Wait after a read before driving the bus"),
        Limit::new(EdgeTime, "tR, tF", edge, "E rise and fall time"),
    ]
}

pub(crate) const fn limits(config: &Config) -> [&'static [Limit]; 2] {
    match (config.controller, config.low_voltage) {
        (Controller::Hd44780u, true) => [HD44780U_LOW_VOLTAGE_BUS, SUPPLY],
        (Controller::Hd44780u, false) => [HD44780U_BUS, SUPPLY],
        _ => [ST7066U_BUS, SUPPLY],
    }
}

/// Section 11: 1.52 ms for Clear and Home, 37 µs for the rest, in inverse proportion to the clock.
pub(crate) const fn execution_time(config: &Config, opcode: Option<u8>) -> Nanos {
    let nominal: u64 = match opcode {
        Some(0x00) => 0,
        Some(0x01..=0x03) => 1_520_000,
        _ => 37_000,
    };
    Nanos((nominal * NOMINAL_CLOCK.0 as u64).div_ceil(config.clock.0 as u64))
}

/// The power-on reset, and the HD44780U's tADD of one and a half clocks. The ST7066U's table has none.
pub(crate) const fn delays(config: &Config) -> [Nanos; 2] {
    let is_hitachi = matches!(config.controller, Controller::Hd44780u);
    let power_on = Nanos::from_millis(if is_hitachi && !config.low_voltage { 10 } else { 40 });
    let half_clocks = if is_hitachi { 3 } else { 0 };
    [power_on, Nanos::from_clocks(half_clocks, Hertz(config.clock.0.saturating_mul(2)))]
}
