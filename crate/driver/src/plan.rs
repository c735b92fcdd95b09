//! A `Config`, boiled down to the figures that the driver works with.

use crate::pin_port::Timings;
use crate::{I2cFraming, protocol};
use busyflag_datasheet::{
    AnyPin, Bus, Config, ConfigError, Family, Feature, Interval, Line, Nanos, Pins, Power, Selects,
    Start,
};

/// The most controllers on one module.
pub(crate) const MOST_CHIPS: usize = 3;

/// Plain numbers with no pointers. Where it is a constant, each use folds into the code, and the
/// branches for other modules fall away; so it is never indexed by a value known only at run time.
#[derive(Clone, Copy)]
pub struct Plan {
    /// What was wrong with the settings, in which case the rest is for the module as it comes.
    pub(crate) fault: Option<ConfigError>,
    pub(crate) family: Family,
    pub(crate) protocol: protocol::Figures,
    pub(crate) bus: Bus,
    pub(crate) three_wire: bool,
    pub(crate) timings: Timings,
    pub(crate) framing: I2cFraming,
    pub(crate) idle: Pins,
    pub(crate) data_lines: u16,
    pub(crate) pins: PinSet,
    /// Those that a board cannot tie to one level.
    pub(crate) needed_pins: PinSet,
    /// Bit n is set where the module has the nth [`Feature`].
    features: u8,
    pub(crate) switches_supplies: bool,
    pub(crate) selects: Selects,
    pub(crate) selects_low: bool,
    pub(crate) chip_count: u8,
    /// The mask of the line that picks each chip.
    chip_lines: [u16; MOST_CHIPS],
    pub(crate) ready_mask: u8,
    pub(crate) ready: u8,
    pub(crate) demands_status_reads: bool,
    pub(crate) usual: Times,
    /// With the slowest oscillator that the part may have.
    pub(crate) slowest: Times,
    pub(crate) power_on: Short,
    pub(crate) first_busy: Short,
    pub(crate) reset_pulse: Short,
    pub(crate) timeout: Nanos,
}

/// A time in nanoseconds, of at most four seconds. Small processors pay dearly for 64 bits.
pub(crate) type Short = u32;

pub(crate) const MICROSECOND: Short = 1_000;
pub(crate) const MILLISECOND: Short = 1_000_000;

pub(crate) const fn short(time: Nanos) -> Short {
    if time.0 > Short::MAX as u64 { Short::MAX } else { time.0 as Short }
}

/// How long a controller is busy.
#[derive(Clone, Copy)]
pub(crate) struct Times {
    pub data: Short,
    pub command: Short,
    /// The few instructions that take far longer, such as Clear display.
    pub long_command: Short,
    pub address_update: Short,
}

impl Times {
    const fn new(config: &Config) -> Self {
        let [usual, long] = protocol::sample_opcodes(config.family());
        Self {
            data: short(config.execution_time(None)),
            command: short(config.execution_time(Some(usual))),
            long_command: short(config.execution_time(Some(long))),
            address_update: short(config.address_update_time()),
        }
    }
}

impl Plan {
    /// Works the figures out.
    pub const fn new(given: &Config) -> Self {
        let config = &given.or_default();
        let (slow, description) = (&config.with_slowest_clock(), config.description());
        let slowest = Times::new(slow);
        let (mut chip_lines, mut chip) = ([0; MOST_CHIPS], 0);
        while chip < config.chips().len() {
            chip_lines[chip] = config.chips()[chip].select.line().mask();
            chip += 1;
        }
        let reset_width = slow.limit_time(Interval::ResetWidth);
        let is_cold = matches!(config.start, Start::Cold);
        Self {
            fault: if let Err(fault) = given.check() { Some(fault) } else { None },
            family: config.family(),
            protocol: protocol::Figures::new(config),
            bus: config.bus,
            three_wire: config.three_wire,
            timings: Timings::new(config),
            framing: I2cFraming::new(config),
            idle: config.idle(),
            data_lines: config.data_lines(),
            pins: PinSet::of_module(config).with_aliases(),
            needed_pins: PinSet::of_module(config).without(PinSet::tieable(config)),
            features: features(config),
            switches_supplies: matches!(config.power, Power::Manual),
            selects: description.selects,
            selects_low: config.selects_low,
            chip_count: chip as u8,
            chip_lines,
            ready_mask: description.status.ready_mask,
            ready: description.status.ready,
            demands_status_reads: description.status.must_be_read,
            usual: Times::new(config),
            slowest,
            power_on: short(config.power_on_time()),
            first_busy: if is_cold { short(config.power_on_time()) } else { 0 },
            reset_pulse: short(longer(Nanos::from_micros(10), Nanos(reset_width.0 * 2))),
            timeout: longer(Nanos::from_millis(100), Nanos(slowest.long_command as u64 * 2)),
        }
    }

    #[inline(always)]
    pub(crate) const fn supports(&self, feature: Feature) -> bool {
        self.features >> feature as u8 & 1 == 1
    }

    /// Every chip, as a mask with bit 0 for the first.
    #[inline(always)]
    pub(crate) const fn all_chips(&self) -> u8 {
        (1 << self.chip_count) - 1
    }

    /// The mask of the lines that pick a mask of chips.
    #[inline(always)]
    pub(crate) const fn lines_of(&self, chips: u8) -> u16 {
        let [first, second, third] = self.chip_lines;
        (if chips & 1 != 0 { first } else { 0 })
            | (if chips & 2 != 0 { second } else { 0 })
            | (if chips & 4 != 0 { third } else { 0 })
    }

    /// The chip that `line` picks, as a mask.
    #[inline(always)]
    pub(crate) const fn chip_on(&self, line: Line) -> u8 {
        let ([first, second, third], line) = (self.chip_lines, line.mask());
        (first == line) as u8 | ((second == line) as u8) << 1 | ((third == line) as u8) << 2
    }
}

const fn features(config: &Config) -> u8 {
    use Feature::*;
    let (mut rest, mut bits): (&[_], _) = (&[Status, Read, Nibble, Select, Reset, I2c, DataBus], 0);
    while let [feature, later @ ..] = rest {
        bits |= (config.supports(*feature) as u8) << *feature as u8;
        rest = later;
    }
    bits
}

const fn longer(one: Nanos, other: Nanos) -> Nanos {
    if one.0 > other.0 { one } else { other }
}

/// The longest of the module's limits on these intervals, in nanoseconds.
pub(crate) const fn longest_limit(config: &Config, mut intervals: &[Interval]) -> Short {
    let mut longest = Nanos::ZERO;
    while let [interval, later @ ..] = intervals {
        (longest, intervals) = (longer(longest, config.limit_time(*interval)), later);
    }
    short(longest)
}

/// A set of pins' names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct PinSet(u64);

impl PinSet {
    pub const EMPTY: Self = Self(0);

    pub const fn of(mut pins: &[AnyPin]) -> Self {
        let mut set = Self::EMPTY;
        while let [pin, later @ ..] = pins {
            (set, pins) = (set.with(*pin), later);
        }
        set
    }

    const fn of_module(config: &Config) -> Self {
        let [control, data, supplies] = config.pin_groups();
        Self(Self::of(control).0 | Self::of(data).0 | Self::of(supplies).0)
    }

    const fn tieable(config: &Config) -> Self {
        use AnyPin::*;
        let always = Self::of(&[RW, RD, CS, CE, FS, RST, RESET, RES]);
        // There it is a bit of the address.
        if matches!(config.bus, Bus::I2c) { always.with(DC) } else { always }
    }

    /// With both names of each data line that it has: `DB3` is also `D3`.
    #[inline(always)]
    pub const fn with_aliases(self) -> Self {
        let (first, second) = (AnyPin::DB0 as u8, AnyPin::D0 as u8);
        let lines = (self.0 >> first | self.0 >> second) & 0xFF;
        Self(self.0 | lines << first | lines << second)
    }

    #[inline(always)]
    pub const fn with(self, pin: AnyPin) -> Self {
        Self(self.0 | 1 << pin as u8)
    }

    #[inline(always)]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline(always)]
    pub const fn has(self, pin: AnyPin) -> bool {
        self.0 >> pin as u8 & 1 == 1
    }

    #[inline(always)]
    pub fn first(self) -> Option<AnyPin> {
        AnyPin::ALL.get(self.0.trailing_zeros() as usize).copied()
    }
}
