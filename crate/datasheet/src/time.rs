//! Simulated time.

use core::fmt;
use core::ops::{Add, AddAssign, Mul, Sub};

/// An instant (counted from the start of the run) or a duration, in nanoseconds.
///
/// Arithmetic saturates, so no input can wrap the clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nanos(pub u64);

impl Nanos {
    /// The start of the run, or no time at all.
    pub const ZERO: Self = Self(0);
    /// Later than every instant.
    pub const NEVER: Self = Self(u64::MAX);

    /// A number of microseconds.
    pub const fn from_micros(micros: u64) -> Self {
        Self(micros.saturating_mul(1_000))
    }

    /// A number of milliseconds.
    pub const fn from_millis(millis: u64) -> Self {
        Self(millis.saturating_mul(1_000_000))
    }

    /// A number of seconds.
    pub const fn from_secs(secs: u64) -> Self {
        Self(secs.saturating_mul(1_000_000_000))
    }

    /// How long `count` periods of a clock take, rounded up.
    pub const fn from_clocks(count: u64, clock: Hertz) -> Self {
        Self(count.saturating_mul(1_000_000_000).div_ceil(clock.0 as u64))
    }
}

impl Add for Nanos {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Nanos {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Nanos {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u64> for Nanos {
    type Output = Self;
    #[inline]
    fn mul(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

/// Three significant digits, as datasheets print times: `1.52 ms`. Below 10 µs, where bus limits
/// lie and one nanosecond decides, every digit is kept. `{:#}` keeps every digit of any time.
impl fmt::Display for Nanos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = f.alternate() || self.0 < 10_000;
        let value = if exact { self.0 } else { three_digits(self.0, |step| step / 2) };
        write_scaled(f, value, &["ns", "µs", "ms", "s"])
    }
}

impl Nanos {
    /// The next time that prints exactly, so that advice to "wait this much longer" is enough.
    pub fn rounded_up(self) -> Self {
        if self.0 < 10_000 { self } else { Self(three_digits(self.0, |step| step - 1)) }
    }
}

/// A frequency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hertz(pub u32);

impl Hertz {
    /// A number of kilohertz.
    pub const fn from_khz(khz: u32) -> Self {
        Self(khz * 1_000)
    }
}

impl fmt::Display for Hertz {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_scaled(f, self.0.into(), &["Hz", "kHz", "MHz"])
    }
}

fn three_digits(value: u64, bias: fn(u64) -> u64) -> u64 {
    let step = 10u64.pow(value.ilog10() - 2);
    value.saturating_add(bias(step)) / step * step
}

/// Writes `value` in the largest of `units` (each 1000 times the last) that it reaches.
fn write_scaled(f: &mut fmt::Formatter<'_>, value: u64, units: &[&str]) -> fmt::Result {
    let unit = (value.max(1).ilog10() as usize / 3).min(units.len() - 1);
    let scale = 1000u64.pow(unit as u32);
    write!(f, "{}", value / scale)?;
    let (mut fraction, mut digits) = (value % scale, unit * 3);
    if fraction != 0 {
        while fraction % 10 == 0 {
            fraction /= 10;
            digits -= 1;
        }
        write!(f, ".{fraction:0digits$}")?;
    }
    write!(f, " {}", units[unit])
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::*;
    use std::{format, string::ToString};

    #[test]
    fn times_print_as_datasheets_print_them() {
        assert_eq!(Nanos(0).to_string(), "0 ns");
        assert_eq!(Nanos(139).to_string(), "139 ns");
        assert_eq!(Nanos(1_199).to_string(), "1.199 µs");
        assert_eq!(Nanos(37_037).to_string(), "37 µs");
        assert_eq!(Nanos(1_518_519).to_string(), "1.52 ms");
        assert_eq!(Nanos(999_999).to_string(), "1 ms");
        assert_eq!(Nanos::from_secs(3_600).to_string(), "3600 s");
        assert_eq!(format!("{:#}", Nanos(1_519_999)), "1.519999 ms");
    }

    #[test]
    fn advice_is_rounded_up() {
        assert_eq!(Nanos(1_500_001).rounded_up(), Nanos(1_510_000));
    }
}
