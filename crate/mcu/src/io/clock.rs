//! The system clock's prescaler. Inside the chip, cycles are the processor's; outside, the crystal's.

use std::time::Duration;

const CHANGE_ENABLE: u8 = 0x80;

/// The four cycles after a register has been unlocked, in which a second write takes effect.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unlocked {
    until: u64,
}

impl Unlocked {
    pub fn at(now: u64) -> Self {
        Self { until: now + 5 }
    }

    pub fn is_open(self, now: u64) -> bool {
        now < self.until
    }
}

#[derive(Clone, Debug)]
pub struct Clock {
    pub hz: u32,
    /// The processor runs at `hz >> shift`.
    shift: u8,
    /// When the prescaler last changed, by each count.
    processor_origin: u64,
    crystal_origin: u64,
    unlocked: Unlocked,
}

impl Clock {
    pub fn new(hz: u32) -> Self {
        let unlocked = Unlocked::default();
        Self { hz: hz.max(1), shift: 0, processor_origin: 0, crystal_origin: 0, unlocked }
    }

    pub fn crystal_cycle(&self, cycle: u64) -> u64 {
        self.crystal_origin + (cycle.saturating_sub(self.processor_origin) << self.shift)
    }

    /// The first cycle of the processor's that is not before one of the crystal's.
    pub fn processor_cycle(&self, crystal_cycle: u64) -> u64 {
        // Far beyond any run, and far from overflowing.
        let elapsed = crystal_cycle.min(1 << 62).saturating_sub(self.crystal_origin);
        self.processor_origin + ((elapsed + (1 << self.shift) - 1) >> self.shift)
    }

    pub fn processor_hz(&self) -> u64 {
        u64::from(self.hz >> self.shift).max(1)
    }

    pub fn crystal_cycles_in(&self, time: Duration) -> u64 {
        time.as_micros() as u64 * u64::from(self.hz) / 1_000_000
    }

    pub fn cycles_in(&self, time: Duration) -> u64 {
        self.crystal_cycles_in(time) >> self.shift
    }

    pub fn read(&self) -> u8 {
        self.shift
    }

    pub fn write(&mut self, value: u8, now: u64) {
        if value == CHANGE_ENABLE {
            self.unlocked = Unlocked::at(now);
        } else if value <= 8 && self.unlocked.is_open(now) {
            self.divide(value, now);
        }
    }

    pub fn divide(&mut self, shift: u8, now: u64) {
        (self.crystal_origin, self.processor_origin) = (self.crystal_cycle(now), now);
        (self.shift, self.unlocked) = (shift, Unlocked::default());
    }
}
