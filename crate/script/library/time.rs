// Lengths of time.

const NANOS: u64 = 1_000_000_000;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration {
    secs: u64,
    nanos: u32,
}

impl Duration {
    pub const ZERO: Duration = Duration { secs: 0, nanos: 0 };
    pub const MAX: Duration = Duration { secs: u64::MAX, nanos: 999_999_999 };

    pub const fn new(secs: u64, nanos: u32) -> Duration {
        Self::carried(secs, nanos as u64).expect("overflow in Duration::new")
    }

    const fn carried(secs: u64, nanos: u64) -> Option<Duration> {
        Some(Duration { secs: secs.checked_add(nanos / NANOS)?, nanos: (nanos % NANOS) as u32 })
    }

    pub const fn from_secs(secs: u64) -> Duration {
        Duration { secs, nanos: 0 }
    }

    pub const fn from_mins(minutes: u64) -> Duration {
        Self::from_secs(minutes.checked_mul(60).expect("overflow in Duration::from_mins"))
    }

    pub const fn from_millis(millis: u64) -> Duration {
        Duration { secs: millis / 1_000, nanos: (millis % 1_000) as u32 * 1_000_000 }
    }

    pub const fn from_micros(micros: u64) -> Duration {
        Duration { secs: micros / 1_000_000, nanos: (micros % 1_000_000) as u32 * 1_000 }
    }

    pub const fn from_nanos(nanos: u64) -> Duration {
        Duration { secs: nanos / NANOS, nanos: (nanos % NANOS) as u32 }
    }

    /// It rounds to the nearest nanosecond. The product is exact for the fraction of an `f32`.
    pub fn from_secs_f32(secs: f32) -> Duration {
        assert!(!(secs < 0.0), "cannot convert float seconds to Duration: value is negative");
        assert!(
            secs < u64::MAX as f32,
            "cannot convert float seconds to Duration: value is either too big or NaN"
        );
        Self::new(secs as u64, (secs.fract() as f64 * 1e9).round_ties_even() as u32)
    }

    pub fn mul_f32(self, factor: f32) -> Duration {
        Self::from_secs_f32(factor * self.as_secs_f32())
    }

    pub const fn is_zero(&self) -> bool {
        self.secs == 0 && self.nanos == 0
    }

    pub const fn as_secs(&self) -> u64 {
        self.secs
    }

    pub const fn subsec_millis(&self) -> u32 {
        self.nanos / 1_000_000
    }

    pub const fn subsec_micros(&self) -> u32 {
        self.nanos / 1_000
    }

    pub const fn subsec_nanos(&self) -> u32 {
        self.nanos
    }

    pub const fn as_millis(&self) -> u128 {
        u128(self.secs) * 1_000 + self.subsec_millis() as u64
    }

    pub const fn as_micros(&self) -> u128 {
        u128(self.secs) * 1_000_000 + self.subsec_micros() as u64
    }

    pub const fn as_nanos(&self) -> u128 {
        u128(self.secs) * NANOS + self.nanos as u64
    }

    pub const fn as_secs_f32(&self) -> f32 {
        self.secs as f32 + self.nanos as f32 / NANOS as f32
    }

    pub const fn as_secs_f64(&self) -> f64 {
        self.secs as f64 + self.nanos as f64 / NANOS as f64
    }

    pub const fn checked_add(self, other: Duration) -> Option<Duration> {
        Self::carried(self.secs.checked_add(other.secs)?, (self.nanos + other.nanos) as u64)
    }

    pub const fn checked_sub(self, other: Duration) -> Option<Duration> {
        let borrow = (self.nanos < other.nanos) as u64;
        Self::carried(
            self.secs.checked_sub(other.secs)?.checked_sub(borrow)?,
            borrow * NANOS + self.nanos as u64 - other.nanos as u64,
        )
    }

    pub const fn checked_mul(self, times: u32) -> Option<Duration> {
        Self::carried(self.secs.checked_mul(times as u64)?, self.nanos as u64 * times as u64)
    }

    pub const fn checked_div(self, parts: u32) -> Option<Duration> {
        let parts = parts as u64;
        Self::carried(
            self.secs.checked_div(parts)?,
            (self.secs % parts * NANOS + self.nanos as u64) / parts,
        )
    }

    pub const fn saturating_add(self, other: Duration) -> Duration {
        self.checked_add(other).unwrap_or(Self::MAX)
    }

    pub const fn saturating_sub(self, other: Duration) -> Duration {
        self.checked_sub(other).unwrap_or(Self::ZERO)
    }

    pub const fn saturating_mul(self, times: u32) -> Duration {
        self.checked_mul(times).unwrap_or(Self::MAX)
    }

    pub const fn abs_diff(self, other: Duration) -> Duration {
        self.max(other) - self.min(other)
    }
}

macro_rules! timed {
    ($Op:ident, $op:ident, $Assign:ident, $assign:ident, $by:ident, $R:ty, $fault:expr) => {
        impl $Op<$R> for Duration {
            type Output = Duration;

            fn $op(self, other: $R) -> Duration {
                self.$by(other).expect($fault)
            }
        }

        impl $Assign<$R> for Duration {
            fn $assign(&mut self, other: $R) {
                *self = self.$op(other);
            }
        }
    };
}

const TIMES: &str = "overflow when multiplying duration by scalar";
const OVER: &str = "divide by zero error when dividing duration by scalar";
const LESS: &str = "overflow when subtracting durations";

timed!(Add, add, AddAssign, add_assign, checked_add, Duration, "overflow when adding durations");
timed!(Sub, sub, SubAssign, sub_assign, checked_sub, Duration, LESS);
timed!(Mul, mul, MulAssign, mul_assign, checked_mul, u32, TIMES);
timed!(Div, div, DivAssign, div_assign, checked_div, u32, OVER);

impl Mul<Duration> for u32 {
    type Output = Duration;

    fn mul(self, time: Duration) -> Duration {
        time * self
    }
}

impl Sum for Duration {
    fn sum<I: Iterator<Item = Duration>>(items: I) -> Duration {
        items.fold(Self::ZERO, |sum, item| sum + item)
    }
}

impl<'a> Sum<&'a Duration> for Duration {
    fn sum<I: Iterator<Item = &'a Duration>>(items: I) -> Duration {
        items.copied().sum()
    }
}

impl Debug for Duration {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        let (unit, mut places) = match self.nanos {
            _ if self.secs > 0 => ("s", 9),
            1_000_000.. => ("ms", 6),
            1_000.. => ("µs", 3),
            _ => ("ns", 0),
        };
        assert!(
            f.precision().or(f.width()).is_none(),
            "scripts do not support a width or a precision for a `Duration`"
        );
        let (scale, nanos) = (10u64.pow(places as u32), self.nanos as u64);
        let (whole, mut fraction) = (self.secs + nanos / scale, nanos % scale);
        while places > 0 && fraction % 10 == 0 {
            (fraction, places) = (fraction / 10, places - 1);
        }
        if places == 0 {
            write!(f, "{whole}{unit}")
        } else {
            write!(f, "{whole}.{fraction:0places$}{unit}")
        }
    }
}

/// Scripts have no 128-bit integers. This stands for one as far as the count of a `Duration` needs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct u128(u64);

macro_rules! wide {
    ($Op:ident, $op:ident, $by:ident) => {
        impl $Op<u64> for u128 {
            type Output = u128;

            fn $op(self, other: u64) -> u128 {
                u128(self.0.$by(other).expect("scripts do not support this result of a `u128`"))
            }
        }

        impl $Op for u128 {
            type Output = u128;

            fn $op(self, other: u128) -> u128 {
                self.$op(other.0)
            }
        }
    };
}

wide!(Add, add, checked_add);
wide!(Sub, sub, checked_sub);
wide!(Mul, mul, checked_mul);
wide!(Div, div, checked_div);
wide!(Rem, rem, checked_rem);

impl PartialEq<u64> for u128 {
    fn eq(&self, other: &u64) -> bool {
        self.0 == *other
    }
}

impl PartialOrd<u64> for u128 {
    fn partial_cmp(&self, other: &u64) -> Option<Ordering> {
        self.0.partial_cmp(other)
    }
}

impl Display for u128 {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        Display::fmt(&self.0, f)
    }
}

impl Debug for u128 {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        Debug::fmt(&self.0, f)
    }
}
