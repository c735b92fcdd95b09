//! Timing limits: what is measured, and the datasheet's figure for it.

use crate::{Config, Hertz, Nanos, backpack};

/// A stretch of time that a datasheet puts a limit on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interval {
    /// From the start of one strobe to the start of the next.
    Cycle,
    /// The strobe of a write.
    WriteWidth,
    /// The strobe of a read.
    ReadWidth,
    /// Between two strobes.
    Inactive,
    /// From a change of an address line to the start of the strobe.
    AddressSetup,
    /// From a change of an address line to the end of the strobe.
    AddressSetupToEnd,
    /// From the end of the strobe to a change of an address line.
    AddressHold,
    /// From a change of the data lines to the end of a write.
    DataSetup,
    /// From the end of a write to a change of the data lines.
    DataHold,
    /// From the start of a read until its data may be sampled.
    Access,
    /// From the end of a read to the sampling of its data. This one is a maximum.
    ReadHold,
    /// From the end of a read until the host may drive the data lines.
    Release,
    /// From the chip select going inactive to the next fall of WR.
    SelectGap,
    /// From one rise of the serial clock to the next.
    ClockPeriod,
    /// The serial clock's high time.
    ClockHigh,
    /// The serial clock's low time.
    ClockLow,
    /// From a change of serial data to the clock's rise.
    SerialSetup,
    /// To a change of serial data, from the clock's rise on SPI and from its fall on I2C.
    SerialHold,
    /// From a change of DC to a byte's eighth rise of the clock.
    RegisterSetup,
    /// From a byte's eighth rise of the clock to a change of DC.
    RegisterHold,
    /// From the fall of CS to the clock's first rise.
    SelectSetup,
    /// From the clock's last rise to the rise of CS.
    SelectHold,
    /// From a START to the first fall of SCL.
    StartHold,
    /// From the rise of SCL to a repeated START.
    StartSetup,
    /// From the rise of SCL to a STOP.
    StopSetup,
    /// From a STOP to the next START.
    BusIdle,
    /// The reset pulse.
    ResetWidth,
    /// From the end of a reset to the first transfer.
    ResetRecovery,
    /// From the start of an OLED's reset to switching VCC on.
    VccAfterReset,
    /// From switching an OLED's VCC off to switching VDD off.
    VddAfterVcc,
    /// How long the supply is off before it comes on again.
    PowerOff,
    /// The rise or fall of a signal: a maximum, which no digital trace can show.
    EdgeTime,
}

impl Interval {
    /// How many intervals there are.
    pub const COUNT: usize = Self::EdgeTime as usize + 1;

    /// Whether the host must stay below the figure, not above it.
    pub const fn is_maximum(self) -> bool {
        matches!(self, Self::ReadHold | Self::EdgeTime)
    }
}

/// One row of a datasheet's timing table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// What is measured.
    pub interval: Interval,
    /// The datasheet's symbol, as `tPW`.
    pub symbol: &'static str,
    /// The figure.
    pub time: Nanos,
    /// The interval in words.
    pub name: &'static str,
    /// The figure in oscillator periods, where the datasheet gives it so; otherwise 0.
    clocks: u8,
}

impl Limit {
    pub(crate) const fn new(
        interval: Interval,
        symbol: &'static str,
        nanos: u64,
        name: &'static str,
    ) -> Self {
        Self { interval, symbol, time: Nanos(nanos), name, clocks: 0 }
    }

    pub(crate) const fn in_clocks(
        interval: Interval,
        symbol: &'static str,
        clocks: u8,
        name: &'static str,
    ) -> Self {
        Self { interval, symbol, time: Nanos::ZERO, name, clocks }
    }

    /// The row with its figure worked out for an oscillator.
    const fn at(self, clock: Hertz) -> Self {
        Self { time: Nanos(self.time.0 + Nanos::from_clocks(self.clocks as u64, clock).0), ..self }
    }
}

impl Config {
    /// The timing limits of this module on this bus.
    pub fn limits(&self) -> impl Iterator<Item = Limit> + use<> {
        let clock = self.clock;
        self.limit_tables().into_iter().flatten().map(move |row| row.at(clock))
    }

    /// The limit on `interval`, if the datasheet has one.
    pub const fn limit(&self, interval: Interval) -> Option<Limit> {
        let tables = self.limit_tables();
        const_for!(table in &tables => {
            const_for!(row in table => {
                if row.interval as u8 == interval as u8 {
                    return Some(row.at(self.clock));
                }
            });
        });
        None
    }

    /// The figure for `interval`, or zero where there is none.
    pub const fn limit_time(&self, interval: Interval) -> Nanos {
        match self.limit(interval) {
            Some(limit) => limit.time,
            None => Nanos::ZERO,
        }
    }

    const fn limit_tables(&self) -> [&'static [Limit]; 3] {
        let [bus, power] = self.controller_limits();
        [bus, power, if self.has_backpack() { backpack::LIMITS } else { &[] }]
    }
}
