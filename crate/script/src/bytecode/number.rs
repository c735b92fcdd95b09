//! Number types, and the operations on them that are too rare for an instruction each.

/// An integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Int {
    pub bits: u8,
    pub signed: bool,
}

impl Int {
    pub fn min(self) -> i128 {
        if self.signed { -(1 << (self.bits - 1)) } else { 0 }
    }

    pub fn max(self) -> i128 {
        (1 << (self.bits - u8::from(self.signed))) - 1
    }

    pub fn holds(self, value: i128) -> bool {
        (self.min()..=self.max()).contains(&value)
    }

    /// The number in a word.
    pub fn value(self, word: u64) -> i128 {
        if self.signed { (word as i64).into() } else { word.into() }
    }

    /// The word for the low bits of `word`.
    #[inline(always)]
    pub fn wrap(self, word: u64) -> u64 {
        let spare = 64u32.wrapping_sub(self.bits.into());
        let high = word.wrapping_shl(spare);
        if self.signed {
            (high as i64).wrapping_shr(spare) as u64
        } else {
            high.wrapping_shr(spare)
        }
    }
}

/// A number type. An `f32` is held as the `f64` of the same value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Number {
    Int(Int),
    F32,
    F64,
}

/// An operation of [`Instruction::Math`](super::Instruction::Math).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Math {
    /// `as`, to this type.
    Cast(Number),
    // On integers.
    AddOverflows,
    SubOverflows,
    MulOverflows,
    CountOnes,
    LeadingZeros,
    TrailingZeros,
    ReverseBits,
    SwapBytes,
    // On characters.
    IsAlphabetic,
    IsNumeric,
    IsUppercase,
    IsLowercase,
    UppercaseAt,
    LowercaseAt,
    // On floats.
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Equal,
    Less,
    LessOrEqual,
    Min,
    Max,
    Floor,
    Ceil,
    Round,
    Trunc,
    Sqrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Hypot,
    Cbrt,
    Sinh,
    Cosh,
    Tanh,
    Exp2,
    RoundTiesEven,
    Exp,
    Ln,
    Log2,
    Log10,
    Pow,
    CopySign,
    ToBits,
    FromBits,
}
