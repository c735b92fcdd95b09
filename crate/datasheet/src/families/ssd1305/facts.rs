//! Figures. The SSD1305's 8080 limits and power order are from sections 7.1 and 4.1 of the
//! WEG012864C datasheet; the rest are from each controller's own.

use super::instruction_tables::*;
use crate::{Bus, Config, Controller, Facts, Hertz, Interval::*, Limit, Nanos, Setting};

/// tAF: from Display on until an OLED panel lights.
pub const LIGHT_UP_TIME: Nanos = Nanos::from_millis(100);

pub(crate) const SSD1305: Facts = Facts {
    name: "SSD1305",
    typical_clock: Hertz::from_khz(360),
    slowest_clock: Hertz::from_khz(324),
    alternatives: &[Controller::Ssd1305],
    settings: &[Setting::Offset],
    instructions: &[
        COMMON,
        ADDRESSING_AND_SCROLL,
        DIAGONAL_SCROLL,
        READ_MODIFY_WRITE,
        SSD1305_ONLY,
    ],
    ram_columns: 132,
    tolerates_double_spi_speed: true,
    ..Facts::BARE
};

pub(crate) const SSD1306: Facts = Facts {
    name: "SSD1306",
    typical_clock: Hertz::from_khz(370),
    slowest_clock: Hertz::from_khz(333),
    alternatives: &[Controller::Ssd1306],
    settings: &[Setting::Offset],
    instructions: &[COMMON, ADDRESSING_AND_SCROLL, DIAGONAL_SCROLL, SSD1306_ONLY],
    ram_columns: 128,
    has_three_wire_spi: true,
    has_charge_pump: true,
    ..Facts::BARE
};

pub(crate) const SSD1309: Facts = Facts {
    name: "SSD1309",
    typical_clock: Hertz::from_khz(450),
    slowest_clock: Hertz::from_khz(360),
    alternatives: &[Controller::Ssd1309],
    instructions: &[COMMON, ADDRESSING_AND_SCROLL, SSD1309_ONLY],
    has_charge_pump: false,
    ..SSD1306
};

pub(crate) const SH1106: Facts = Facts {
    name: "SH1106",
    typical_clock: Hertz::from_khz(360),
    slowest_clock: Hertz::from_khz(315),
    alternatives: &[Controller::Sh1106],
    instructions: &[COMMON, READ_MODIFY_WRITE, SH1106_ONLY],
    ram_columns: 132,
    sends_ram_over_i2c: true,
    ..SSD1306
};

/// The oscillator in kHz at each step of D5h, read off the SSD1305's graph.
pub const OSCILLATOR_STEPS: [u32; 16] =
    [275, 285, 296, 302, 316, 330, 343, 360, 374, 391, 412, 432, 460, 484, 515, 549];

/// Frames from one scroll step to the next, by the interval operand; 0 is invalid.
pub const fn scroll_frames(controller: Controller, interval: u8) -> u16 {
    let table = match controller {
        Controller::Ssd1306 => [5, 64, 128, 256, 3, 4, 25, 2],
        Controller::Ssd1309 => [5, 64, 128, 256, 2, 3, 4, 1],
        _ => [6, 32, 64, 128, 3, 4, 2, 0],
    };
    table[interval as usize & 7]
}

/// How many steps a fade takes from full light to none. No datasheet gives the number.
pub const FADE_STEPS: u32 = 16;

/// The low nibble of the status, by which firmware tells the chips apart. The datasheets call it
/// reserved; these are the values that detection code expects.
pub const fn status_signature(controller: Controller, glass_rows: u8) -> u8 {
    match controller {
        Controller::Ssd1306 if glass_rows == 64 => 6,
        Controller::Ssd1306 => 3,
        _ => 0,
    }
}

/// Section 7.2 gives 31 mA half lit and 53 mA all lit: 9 mA, and 44 mA for the dots.
pub const DARK_MICROAMPS: u32 = 9_000;
/// What all the dots add to [`DARK_MICROAMPS`].
pub const ALL_DOTS_MICROAMPS: u32 = 44_000;
/// What the panel draws while the display is off.
pub const SLEEP_MICROAMPS: u32 = 10;

pub(crate) const fn limits(config: &Config) -> [&'static [Limit]; 2] {
    let (spi, power) = match config.controller {
        Controller::Ssd1305 => (SSD1305_SPI, SSD1305_POWER),
        Controller::Sh1106 => (SH1106_SPI, SH1106_POWER),
        Controller::Ssd1309 => (SSD1309_SPI, SSD1305_POWER.split_at(2).0),
        _ => (SSD1306_SPI, SSD1305_POWER.split_at(2).0),
    };
    let bus = match (config.bus, config.controller) {
        // With no DC wire, its two rows do not apply.
        (Bus::Spi, _) if config.three_wire => spi.split_at(spi.len() - 2).0,
        (Bus::Spi, _) => spi,
        (Bus::I2c, Controller::Sh1106) => SH1106_I2C,
        (Bus::I2c, _) => SOLOMON_I2C,
        (_, Controller::Sh1106) => SH1106_PARALLEL,
        (Bus::Intel, _) => SOLOMON_8080,
        _ => SOLOMON_6800,
    };
    [bus, power]
}

/// None of them is ever busy.
pub(crate) const fn execution_time(_: &Config, _: Option<u8>) -> Nanos {
    Nanos::ZERO
}

pub(crate) const fn delays(_: &Config) -> [Nanos; 2] {
    [Nanos::ZERO; 2]
}

const SOLOMON_8080: &[Limit] = &{
    let [a, b, c, d, e, f, g, h, i, j, k, l] = parallel([10, 7, 60, 60, 20, 15]);
    [
        a,
        b,
        c,
        d,
        e,
        f,
        g,
        h,
        i,
        j,
        k,
        Limit::new(SelectGap, "tCSF", 20, "CS high to the next fall of WR"),
        l,
    ]
};
const SOLOMON_6800: &[Limit] = &parallel([0, 7, 60, 60, 20, 40]);
const SH1106_PARALLEL: &[Limit] = &parallel([0, 15, 100, 100, 10, 15]);

const fn parallel(
    [setup, data_hold, write_width, inactive, read_hold, edge]: [u64; 6],
) -> [Limit; 12] {
    [
        Limit::new(Cycle, "tcycle", 300, "Cycle time"),
        Limit::new(WriteWidth, "tPWLW", write_width, "Strobe width, writing"),
        Limit::new(ReadWidth, "tPWLR", 120, "Strobe width, reading"),
        Limit::new(Inactive, "tPWH", inactive, "Time between strobes"),
        Limit::new(AddressSetup, "tAS", setup, "Address set-up before the strobe"),
        Limit::new(AddressHold, "tAH", 0, "Address hold after the strobe"),
        Limit::new(DataSetup, "tDSW", 40, "Write data set-up before the strobe ends"),
        Limit::new(DataHold, "tDHW", data_hold, "Write data hold after the strobe ends"),
        Limit::new(Access, "tACC", 140, "Wait for read data after the strobe starts"),
        Limit::new(ReadHold, "tDHR", read_hold, "Read data valid after the strobe ends"),
        Limit::new(Release, "tOH", 70, "Wait after a read before driving the bus"),
        Limit::new(EdgeTime, "tR, tF", edge, "Rise and fall time"),
    ]
}

const SSD1305_SPI: &[Limit] = &spi([250, 100, 150, 50, 15, 120, 60]);
const SSD1306_SPI: &[Limit] = &spi([100, 20, 15, 15, 15, 20, 10]);
const SSD1309_SPI: &[Limit] = &spi([100, 50, 15, 15, 15, 20, 50]);
const SH1106_SPI: &[Limit] = &spi([250, 100, 150, 100, 100, 120, 60]);

const fn spi(
    [period, phase, register, setup, hold, select_setup, select_hold]: [u64; 7],
) -> [Limit; 10] {
    [
        Limit::new(ClockPeriod, "tcycle", period, "SCLK period"),
        Limit::new(ClockHigh, "tCLKH", phase, "SCLK high time"),
        Limit::new(ClockLow, "tCLKL", phase, "SCLK low time"),
        Limit::new(SerialSetup, "tDSW", setup, "SDIN set-up before SCLK rises"),
        Limit::new(SerialHold, "tDHW", hold, "SDIN hold after SCLK rises"),
        Limit::new(SelectSetup, "tCSS", select_setup, "CS set-up before the first rise"),
        Limit::new(SelectHold, "tCSH", select_hold, "CS hold after the last rise"),
        Limit::new(EdgeTime, "tR, tF", 40, "Rise and fall time"),
        Limit::new(RegisterSetup, "tAS", register, "DC set-up before the eighth rise"),
        Limit::new(RegisterHold, "tAH", register, "DC hold after the eighth rise"),
    ]
}

const SOLOMON_I2C: &[Limit] = &[
    Limit::new(ClockPeriod, "tcycle", 2_500, "SCL period"),
    Limit::new(StartHold, "tHSTART", 600, "START hold time"),
    Limit::new(StartSetup, "tSSTART", 600, "Repeated START set-up time"),
    Limit::new(StopSetup, "tSSTOP", 600, "STOP set-up time"),
    Limit::new(SerialSetup, "tSD", 100, "SDA set-up before SCL rises"),
    Limit::new(SerialHold, "tHD", 300, "SDA hold after SCL falls"),
    Limit::new(BusIdle, "tIDLE", 1_300, "Bus idle time"),
    Limit::new(EdgeTime, "tR, tF", 300, "Rise and fall time"),
];

/// Those of I2C's fast mode.
const SH1106_I2C: &[Limit] = &[
    Limit::new(ClockPeriod, "1/fSCL", 2_500, "SCL period"),
    Limit::new(ClockLow, "tLOW", 1_300, "SCL low time"),
    Limit::new(ClockHigh, "tHIGH", 600, "SCL high time"),
    Limit::new(StartHold, "tHD;STA", 600, "START hold time"),
    Limit::new(StartSetup, "tSU;STA", 600, "Repeated START set-up time"),
    Limit::new(StopSetup, "tSU;STO", 600, "STOP set-up time"),
    Limit::new(SerialSetup, "tSU;DAT", 100, "SDA set-up before SCL rises"),
    Limit::new(SerialHold, "tHD;DAT", 0, "SDA hold after SCL falls"),
    Limit::new(BusIdle, "tBUF", 1_300, "Bus idle time"),
    Limit::new(EdgeTime, "tR, tF", 300, "Rise and fall time"),
];

const VCC_AFTER_RESET: Limit = Limit::new(VccAfterReset, "t2", 3_000, "RES falling to VCC on");

/// The last row is the module's; the controllers' own sheets allow 0.
const SSD1305_POWER: &[Limit] = &[
    Limit::new(ResetWidth, "t1", 3_000, "RES low width"),
    VCC_AFTER_RESET,
    Limit::new(VddAfterVcc, "tOFF", 80_000_000, "VCC off to VDD off"),
];

const SH1106_POWER: &[Limit] = &[
    Limit::new(ResetWidth, "tRW", 5_000, "RES low width"),
    Limit::new(ResetRecovery, "tR", 1_000, "RES rising to the first transfer"),
    VCC_AFTER_RESET,
];
