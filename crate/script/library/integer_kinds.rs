// What depends on an integer's size or on its sign.

macro_rules! sized {
    ($T:ident, $U:ident, $N:literal) => {
        impl $T {
            pub const fn rotate_left(self, count: u32) -> Self {
                ((self as $U).wrapping_shl(count) | (self as $U).wrapping_shr(count.wrapping_neg()))
                    as $T
            }

            pub const fn rotate_right(self, count: u32) -> Self {
                self.rotate_left(count.wrapping_neg())
            }

            pub const fn abs_diff(self, other: Self) -> $U {
                (if self < other { other.wrapping_sub(self) } else { self.wrapping_sub(other) })
                    as $U
            }

            pub const fn to_le_bytes(self) -> [u8; $N] {
                transmute(self)
            }

            pub const fn to_be_bytes(self) -> [u8; $N] {
                transmute(self.swap_bytes())
            }

            pub const fn from_le_bytes(bytes: [u8; $N]) -> Self {
                transmute::<[u8; $N], u64>(bytes)
                    .wrapping_shl(64 - Self::BITS)
                    .wrapping_shr(64 - Self::BITS) as $T
            }

            pub const fn from_be_bytes(bytes: [u8; $N]) -> Self {
                Self::from_le_bytes(bytes).swap_bytes()
            }

            pub const BITS: u32 = $N * 8;

            pub const fn to_ne_bytes(self) -> [u8; $N] {
                self.to_le_bytes()
            }

            pub const fn from_ne_bytes(bytes: [u8; $N]) -> Self {
                Self::from_le_bytes(bytes)
            }

            pub const fn from_be(value: Self) -> Self {
                value.swap_bytes()
            }

            pub const fn from_le(value: Self) -> Self {
                value
            }

            pub const fn min_value() -> Self {
                Self::MIN
            }

            pub const fn max_value() -> Self {
                Self::MAX
            }

            pub const fn ilog(mut self, base: Self) -> u32 {
                assert!(base >= 2, "base of integer logarithm must be at least 2");
                assert!(self > 0, "argument of integer logarithm must be positive");
                let mut logarithm = 0;
                while self >= base {
                    self /= base;
                    logarithm += 1;
                }
                logarithm
            }

            pub const fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseIntError> {
                match parse_integer(text, radix, Self::MIN.abs_diff(0) as u64, Self::MAX as u64) {
                    Ok(bits) => Ok(bits as Self),
                    Err(kind) => Err(ParseIntError { kind }),
                }
            }
        }
    };
}

macro_rules! twins {
    ($U:ident, $S:ident, $N:literal) => {
        sized!($U, $U, $N);
        sized!($S, $U, $N);

        impl $S {
            pub const MAX: Self = ($U::MAX >> 1) as Self;
            pub const MIN: Self = !Self::MAX;

            pub const fn abs(self) -> Self {
                if self < 0 { -self } else { self }
            }

            pub const fn wrapping_abs(self) -> Self {
                if self < 0 { self.wrapping_neg() } else { self }
            }

            pub const fn checked_abs(self) -> Option<Self> {
                if self < 0 { self.checked_neg() } else { Some(self) }
            }

            pub const fn saturating_abs(self) -> Self {
                self.checked_abs().unwrap_or(Self::MAX)
            }

            pub const fn saturating_neg(self) -> Self {
                self.checked_neg().unwrap_or(Self::MAX)
            }

            pub const fn unsigned_abs(self) -> $U {
                self.wrapping_abs() as $U
            }

            pub const fn signum(self) -> Self {
                if self < 0 {
                    -1
                } else if self > 0 {
                    1
                } else {
                    0
                }
            }

            pub const fn is_negative(self) -> bool {
                self < 0
            }

            pub const fn is_positive(self) -> bool {
                self > 0
            }

            pub const fn wrapping_add_unsigned(self, other: $U) -> Self {
                self.wrapping_add(other as Self)
            }

            pub const fn wrapping_sub_unsigned(self, other: $U) -> Self {
                self.wrapping_sub(other as Self)
            }

            pub const fn checked_add_unsigned(self, other: $U) -> Option<Self> {
                (other <= Self::MAX.abs_diff(self)).then_some(self.wrapping_add_unsigned(other))
            }

            pub const fn checked_sub_unsigned(self, other: $U) -> Option<Self> {
                (other <= Self::MIN.abs_diff(self)).then_some(self.wrapping_sub_unsigned(other))
            }

            pub const fn saturating_add_unsigned(self, other: $U) -> Self {
                self.checked_add_unsigned(other).unwrap_or(Self::MAX)
            }

            pub const fn saturating_sub_unsigned(self, other: $U) -> Self {
                self.checked_sub_unsigned(other).unwrap_or(Self::MIN)
            }

            pub const fn cast_unsigned(self) -> $U {
                self as $U
            }
        }

        impl $U {
            pub const MIN: Self = 0;
            pub const MAX: Self = !0;

            pub const fn div_ceil(self, other: Self) -> Self {
                self / other + (self % other != 0) as Self
            }

            pub const fn next_multiple_of(self, other: Self) -> Self {
                if self % other == 0 { self } else { self + (other - self % other) }
            }

            pub const fn is_multiple_of(self, other: Self) -> bool {
                if other == 0 { self == 0 } else { self % other == 0 }
            }

            pub const fn is_power_of_two(self) -> bool {
                self.count_ones() == 1
            }

            pub const fn checked_next_power_of_two(self) -> Option<Self> {
                if self <= Self::MAX / 2 + 1 { Some(self.next_power_of_two()) } else { None }
            }

            pub const fn next_power_of_two(self) -> Self {
                if self <= 1 { 1 } else { (Self::MAX >> (self - 1).leading_zeros()) + 1 }
            }

            pub const fn midpoint(self, other: Self) -> Self {
                ((self ^ other) >> 1) + (self & other)
            }

            pub const fn wrapping_add_signed(self, other: $S) -> Self {
                self.wrapping_add(other as Self)
            }

            pub const fn checked_add_signed(self, other: $S) -> Option<Self> {
                if other < 0 {
                    self.checked_sub(other.unsigned_abs())
                } else {
                    self.checked_add(other as Self)
                }
            }

            pub const fn saturating_add_signed(self, other: $S) -> Self {
                self.checked_add_signed(other).unwrap_or(if other < 0 { 0 } else { Self::MAX })
            }

            pub const fn wrapping_sub_signed(self, other: $S) -> Self {
                self.wrapping_sub(other as Self)
            }

            pub const fn checked_sub_signed(self, other: $S) -> Option<Self> {
                if other < 0 {
                    self.checked_add(other.unsigned_abs())
                } else {
                    self.checked_sub(other as Self)
                }
            }

            pub const fn saturating_sub_signed(self, other: $S) -> Self {
                self.checked_sub_signed(other).unwrap_or(if other < 0 { Self::MAX } else { 0 })
            }

            pub const fn cast_signed(self) -> $S {
                self as $S
            }
        }
    };
}

twins!(u8, i8, 1);
twins!(u16, i16, 2);
twins!(u32, i32, 4);
twins!(u64, i64, 8);
twins!(usize, isize, 8);
