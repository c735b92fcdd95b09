// Floats.

macro_rules! float {
    ($T:ident, $U:ident, $N:literal, $fraction:literal) => {
        impl $T {
            pub const fn min(self, other: Self) -> Self {
                built_in!()
            }
            pub const fn max(self, other: Self) -> Self {
                built_in!()
            }
            pub const fn copysign(self, sign: Self) -> Self {
                built_in!()
            }
            pub const fn floor(self) -> Self {
                built_in!()
            }
            pub const fn ceil(self) -> Self {
                built_in!()
            }
            pub const fn round(self) -> Self {
                built_in!()
            }
            pub const fn trunc(self) -> Self {
                built_in!()
            }
            pub fn sqrt(self) -> Self {
                built_in!()
            }
            pub fn sin(self) -> Self {
                built_in!()
            }
            pub fn cos(self) -> Self {
                built_in!()
            }
            pub fn tan(self) -> Self {
                built_in!()
            }
            pub fn asin(self) -> Self {
                built_in!()
            }
            pub fn acos(self) -> Self {
                built_in!()
            }
            pub fn atan(self) -> Self {
                built_in!()
            }
            pub fn atan2(self, other: Self) -> Self {
                built_in!()
            }
            pub fn hypot(self, other: Self) -> Self {
                built_in!()
            }
            pub fn cbrt(self) -> Self {
                built_in!()
            }
            pub fn sinh(self) -> Self {
                built_in!()
            }
            pub fn cosh(self) -> Self {
                built_in!()
            }
            pub fn tanh(self) -> Self {
                built_in!()
            }
            pub fn exp2(self) -> Self {
                built_in!()
            }
            pub fn round_ties_even(self) -> Self {
                built_in!()
            }
            pub fn exp(self) -> Self {
                built_in!()
            }
            pub fn ln(self) -> Self {
                built_in!()
            }
            pub fn log2(self) -> Self {
                built_in!()
            }
            pub fn log10(self) -> Self {
                built_in!()
            }
            pub fn powf(self, exponent: Self) -> Self {
                built_in!()
            }

            pub const fn abs(self) -> Self {
                self.copysign(1.0)
            }

            pub const fn signum(self) -> Self {
                if self.is_nan() { self } else { Self::copysign(1.0, self) }
            }

            pub const fn fract(self) -> Self {
                self - self.trunc()
            }

            pub const fn recip(self) -> Self {
                1.0 / self
            }

            pub fn sin_cos(self) -> (Self, Self) {
                (self.sin(), self.cos())
            }

            /// The products are taken in the order of the compiler's own routine, so that they round alike.
            pub fn powi(mut self, exponent: i32) -> Self {
                let (mut power, mut rest): (Self, u32) = (1.0, exponent.unsigned_abs());
                while rest != 0 {
                    if rest & 1 == 1 {
                        power *= self;
                    }
                    self *= self;
                    rest >>= 1;
                }
                if exponent < 0 { 1.0 / power } else { power }
            }

            pub fn rem_euclid(self, other: Self) -> Self {
                let rest = self % other;
                if rest < 0.0 { rest + other.abs() } else { rest }
            }

            pub const fn clamp(self, min: Self, max: Self) -> Self {
                assert!(min <= max, "min > max, or either was NaN. min = {min:?}, max = {max:?}");
                if self < min {
                    min
                } else if self > max {
                    max
                } else {
                    self
                }
            }

            pub const fn to_radians(self) -> Self {
                self * (crate::f64::consts::PI as Self / 180.0)
            }

            pub const fn to_degrees(self) -> Self {
                self * (180.0 / crate::f64::consts::PI) as Self
            }

            pub const fn is_nan(self) -> bool {
                self != self
            }

            pub const fn is_finite(self) -> bool {
                self.abs() < Self::INFINITY
            }

            pub const fn is_infinite(self) -> bool {
                self.abs() == Self::INFINITY
            }

            pub const fn is_sign_negative(self) -> bool {
                Self::copysign(1.0, self) < 0.0
            }

            pub const fn is_sign_positive(self) -> bool {
                !self.is_sign_negative()
            }

            pub const INFINITY: Self = 1.0 / 0.0;
            pub const NEG_INFINITY: Self = -1.0 / 0.0;
            pub const NAN: Self =
                Self::from_bits(Self::INFINITY.to_bits() >> 1 | Self::INFINITY.to_bits());
            pub const MAX: Self = Self::from_bits(Self::INFINITY.to_bits() - 1);
            pub const MIN: Self = -Self::MAX;
            pub const MIN_POSITIVE: Self = Self::from_bits(1 << $fraction);
            pub const EPSILON: Self = 1.0 / (1u64 << $fraction) as Self;

            pub const fn to_bits(self) -> $U {
                built_in!()
            }
            pub const fn from_bits(bits: $U) -> Self {
                built_in!()
            }

            pub const fn to_le_bytes(self) -> [u8; $N] {
                self.to_bits().to_le_bytes()
            }
            pub const fn to_be_bytes(self) -> [u8; $N] {
                self.to_bits().to_be_bytes()
            }
            pub const fn from_le_bytes(bytes: [u8; $N]) -> Self {
                Self::from_bits($U::from_le_bytes(bytes))
            }
            pub const fn from_be_bytes(bytes: [u8; $N]) -> Self {
                Self::from_bits($U::from_be_bytes(bytes))
            }

            pub fn log(self, base: Self) -> Self {
                self.ln() / base.ln()
            }

            pub fn div_euclid(self, other: Self) -> Self {
                let quotient = (self / other).trunc();
                if !(self % other < 0.0) {
                    quotient
                } else if other > 0.0 {
                    quotient - 1.0
                } else {
                    quotient + 1.0
                }
            }

            pub fn total_cmp(&self, other: &Self) -> Ordering {
                let rank = |bits: $U| {
                    if bits.leading_zeros() == 0 { !bits } else { bits | !($U::MAX >> 1) }
                };
                rank(self.to_bits()).cmp(&rank(other.to_bits()))
            }
        }
    };
}

float!(f32, u32, 4, 23);
float!(f64, u64, 8, 52);

impl f32 {
    /// The product is exact as an `f64`, and the sum is rounded to odd, so that all is rounded once.
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        let (product, addend) = (self as f64 * factor as f64, addend as f64);
        let sum = product + addend;
        let part = sum - product;
        let lost = (product - (sum - part)) + (addend - part);
        if !sum.is_finite() || lost == 0.0 || sum.to_bits() & 1 == 1 {
            return sum as f32;
        }
        f64::from_bits(if (lost > 0.0) == (sum > 0.0) {
            sum.to_bits() + 1
        } else {
            sum.to_bits() - 1
        }) as f32
    }
}
