// What every integer has. Where `core` inherits the overflow checks of its caller, plain operators give them here.

macro_rules! integer {
    ($T:ident) => {
        impl $T {
            pub const fn wrapping_add(self, other: Self) -> Self {
                built_in!()
            }
            pub const fn wrapping_sub(self, other: Self) -> Self {
                built_in!()
            }
            pub const fn wrapping_mul(self, other: Self) -> Self {
                built_in!()
            }
            pub const fn count_ones(self) -> u32 {
                built_in!()
            }
            pub const fn leading_zeros(self) -> u32 {
                built_in!()
            }
            pub const fn trailing_zeros(self) -> u32 {
                built_in!()
            }
            pub const fn reverse_bits(self) -> Self {
                built_in!()
            }
            pub const fn swap_bytes(self) -> Self {
                built_in!()
            }

            pub const fn count_zeros(self) -> u32 {
                (!self).count_ones()
            }

            pub const fn leading_ones(self) -> u32 {
                (!self).leading_zeros()
            }

            pub const fn trailing_ones(self) -> u32 {
                (!self).trailing_zeros()
            }

            pub const fn to_be(self) -> Self {
                self.swap_bytes()
            }

            pub const fn to_le(self) -> Self {
                self
            }

            /// Whether this is `MIN / -1`.
            fn div_overflows(self, other: Self) -> bool {
                self < 0 && self == Self::MIN && other == !0
            }

            pub const fn wrapping_neg(self) -> Self {
                (!self).wrapping_add(1)
            }

            pub const fn wrapping_div(self, other: Self) -> Self {
                if self.div_overflows(other) { self } else { self / other }
            }

            pub const fn wrapping_rem(self, other: Self) -> Self {
                if self.div_overflows(other) { 0 } else { self % other }
            }

            pub const fn wrapping_div_euclid(self, other: Self) -> Self {
                if self.div_overflows(other) { self } else { self.div_euclid(other) }
            }

            pub const fn wrapping_rem_euclid(self, other: Self) -> Self {
                if self.div_overflows(other) { 0 } else { self.rem_euclid(other) }
            }

            pub const fn wrapping_shl(self, count: u32) -> Self {
                self << (count & (Self::BITS - 1))
            }

            pub const fn wrapping_shr(self, count: u32) -> Self {
                self >> (count & (Self::BITS - 1))
            }

            pub const fn wrapping_pow(self, exponent: u32) -> Self {
                self.overflowing_pow(exponent).0
            }

            pub const fn overflowing_add(self, other: Self) -> (Self, bool) {
                (self.wrapping_add(other), add_overflows(self, other))
            }

            pub const fn overflowing_sub(self, other: Self) -> (Self, bool) {
                (self.wrapping_sub(other), sub_overflows(self, other))
            }

            pub const fn overflowing_mul(self, other: Self) -> (Self, bool) {
                (self.wrapping_mul(other), mul_overflows(self, other))
            }

            pub const fn overflowing_div(self, other: Self) -> (Self, bool) {
                (self.wrapping_div(other), self.div_overflows(other))
            }

            pub const fn overflowing_rem(self, other: Self) -> (Self, bool) {
                (self.wrapping_rem(other), self.div_overflows(other))
            }

            pub const fn overflowing_neg(self) -> (Self, bool) {
                (self.wrapping_neg(), sub_overflows(0, self))
            }

            pub const fn overflowing_shl(self, count: u32) -> (Self, bool) {
                (self.wrapping_shl(count), count >= Self::BITS)
            }

            pub const fn overflowing_shr(self, count: u32) -> (Self, bool) {
                (self.wrapping_shr(count), count >= Self::BITS)
            }

            pub const fn overflowing_pow(mut self, mut exponent: u32) -> (Self, bool) {
                let (mut power, mut overflows): (Self, bool) = (1, false);
                loop {
                    if exponent & 1 == 1 {
                        overflows |= mul_overflows(power, self);
                        power = power.wrapping_mul(self);
                    }
                    exponent >>= 1;
                    if exponent == 0 {
                        return (power, overflows);
                    }
                    overflows |= mul_overflows(self, self);
                    self = self.wrapping_mul(self);
                }
            }

            pub const fn checked_add(self, other: Self) -> Option<Self> {
                if add_overflows(self, other) { None } else { Some(self + other) }
            }

            pub const fn checked_sub(self, other: Self) -> Option<Self> {
                if sub_overflows(self, other) { None } else { Some(self - other) }
            }

            pub const fn checked_mul(self, other: Self) -> Option<Self> {
                if mul_overflows(self, other) { None } else { Some(self * other) }
            }

            pub const fn checked_div(self, other: Self) -> Option<Self> {
                if other == 0 || self.div_overflows(other) { None } else { Some(self / other) }
            }

            pub const fn checked_rem(self, other: Self) -> Option<Self> {
                if other == 0 || self.div_overflows(other) { None } else { Some(self % other) }
            }

            pub const fn checked_div_euclid(self, other: Self) -> Option<Self> {
                if self.checked_div(other).is_some() { Some(self.div_euclid(other)) } else { None }
            }

            pub const fn checked_rem_euclid(self, other: Self) -> Option<Self> {
                if self.checked_div(other).is_some() { Some(self.rem_euclid(other)) } else { None }
            }

            pub const fn checked_ilog2(self) -> Option<u32> {
                if self > 0 { Some(self.ilog2()) } else { None }
            }

            pub const fn checked_ilog10(self) -> Option<u32> {
                if self > 0 { Some(self.ilog10()) } else { None }
            }

            pub const fn checked_neg(self) -> Option<Self> {
                Self::checked_sub(0, self)
            }

            pub const fn checked_shl(self, count: u32) -> Option<Self> {
                if count < Self::BITS { Some(self << count) } else { None }
            }

            pub const fn unbounded_shl(self, count: u32) -> Self {
                if count < Self::BITS { self << count } else { 0 }
            }

            pub const fn unbounded_shr(self, count: u32) -> Self {
                if count < Self::BITS { self >> count } else { self >> (Self::BITS - 1) >> 1 }
            }

            pub const fn checked_shr(self, count: u32) -> Option<Self> {
                if count < Self::BITS { Some(self >> count) } else { None }
            }

            pub const fn checked_pow(self, exponent: u32) -> Option<Self> {
                let (power, overflows) = self.overflowing_pow(exponent);
                if overflows { None } else { Some(power) }
            }

            pub const fn saturating_add(self, other: Self) -> Self {
                if !add_overflows(self, other) {
                    self + other
                } else if other < 0 {
                    Self::MIN
                } else {
                    Self::MAX
                }
            }

            pub const fn saturating_sub(self, other: Self) -> Self {
                if !sub_overflows(self, other) {
                    self - other
                } else if other < 0 {
                    Self::MAX
                } else {
                    Self::MIN
                }
            }

            pub const fn saturating_mul(self, other: Self) -> Self {
                if !mul_overflows(self, other) {
                    self * other
                } else if (self ^ other) < 0 {
                    Self::MIN
                } else {
                    Self::MAX
                }
            }

            pub const fn saturating_div(self, other: Self) -> Self {
                if self.div_overflows(other) { Self::MAX } else { self / other }
            }

            pub const fn saturating_pow(self, exponent: u32) -> Self {
                self.checked_pow(exponent).unwrap_or(if self < 0 && exponent % 2 == 1 {
                    Self::MIN
                } else {
                    Self::MAX
                })
            }

            pub const fn pow(self, exponent: u32) -> Self {
                self.checked_pow(exponent).expect("attempt to multiply with overflow")
            }

            pub const fn div_euclid(self, other: Self) -> Self {
                let quotient = self / other;
                if self % other >= 0 {
                    quotient
                } else if other > 0 {
                    quotient - 1
                } else {
                    quotient + 1
                }
            }

            pub const fn rem_euclid(self, other: Self) -> Self {
                let rest = self % other;
                if rest >= 0 {
                    rest
                } else if other > 0 {
                    rest + other
                } else {
                    rest - other
                }
            }

            pub const fn isqrt(self) -> Self {
                assert!(self >= 0, "argument of integer square root cannot be negative");
                let root = ((self as f64).sqrt() as u64).min(0xFFFF_FFFF);
                (if root * root > self as u64 { root - 1 } else { root }) as Self
            }

            pub const fn ilog2(self) -> u32 {
                assert!(self > 0, "argument of integer logarithm must be positive");
                Self::BITS - 1 - self.leading_zeros()
            }

            pub const fn ilog10(mut self) -> u32 {
                assert!(self > 0, "argument of integer logarithm must be positive");
                let mut logarithm = 0;
                while self >= 10 {
                    self /= 10;
                    logarithm += 1;
                }
                logarithm
            }
        }
    };
}

each_integer!(integer);
