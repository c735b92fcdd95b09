//! Floats, casts and bit counting.

use crate::bytecode::{Int, Math, Number};

/// The result of `op` on words that hold values of type `number`.
pub(crate) fn math(op: Math, number: Number, a: u64, b: u64) -> u64 {
    match (op, number) {
        (Math::Cast(to), _) => cast(number, to, a),
        (_, Number::Int(int)) => integer(op, int, a, b),
        (_, Number::F32) => single(op, a, b),
        (_, Number::F64) => double(op, a, b),
    }
}

fn cast(from: Number, to: Number, word: u64) -> u64 {
    let float = f64::from_bits(word);
    match (from, to) {
        (Number::Int(_), Number::Int(to)) => to.wrap(word),
        (Number::Int(Int { signed, .. }), Number::F32) => {
            f64::from(if signed { word as i64 as f32 } else { word as f32 }).to_bits()
        }
        (Number::Int(Int { signed, .. }), Number::F64) => {
            if signed { word as i64 as f64 } else { word as f64 }.to_bits()
        }
        (_, Number::Int(to)) if to.signed => {
            (float as i64).clamp(to.min() as i64, to.max() as i64) as u64
        }
        (_, Number::Int(to)) => (float as u64).min(to.max() as u64),
        (_, Number::F32) => f64::from(float as f32).to_bits(),
        (_, Number::F64) => word,
    }
}

fn integer(op: Math, int: Int, a: u64, b: u64) -> u64 {
    let spare = 64 - u32::from(int.bits);
    let at_top = a << spare;
    let character_is = |test: fn(char) -> bool| char::from_u32(a as u32).is_some_and(test).into();
    let overflows = |exact: Option<i128>| u64::from(!exact.is_some_and(|exact| int.holds(exact)));
    match op {
        Math::AddOverflows => overflows(int.value(a).checked_add(int.value(b))),
        Math::SubOverflows => overflows(int.value(a).checked_sub(int.value(b))),
        Math::MulOverflows => overflows(int.value(a).checked_mul(int.value(b))),
        Math::CountOnes => at_top.count_ones().into(),
        Math::LeadingZeros => at_top.leading_zeros().min(int.bits.into()).into(),
        Math::TrailingZeros => a.trailing_zeros().min(int.bits.into()).into(),
        Math::ReverseBits => int.wrap(at_top.reverse_bits()),
        Math::SwapBytes => int.wrap(at_top.swap_bytes()),
        Math::IsAlphabetic => character_is(char::is_alphabetic),
        Math::IsNumeric => character_is(char::is_numeric),
        Math::IsUppercase => character_is(char::is_uppercase),
        Math::IsLowercase => character_is(char::is_lowercase),
        Math::UppercaseAt => char::from_u32(a as u32)
            .and_then(|it| it.to_uppercase().nth(b as usize))
            .map_or(0, u64::from),
        Math::LowercaseAt => char::from_u32(a as u32)
            .and_then(|it| it.to_lowercase().nth(b as usize))
            .map_or(0, u64::from),
        _ => unreachable!("{op:?} is an operation on floats"),
    }
}

macro_rules! float_operations {
    ($name:ident, $float:ident) => {
        fn $name(op: Math, a: u64, b: u64) -> u64 {
            let (x, y) = (f64::from_bits(a) as $float, f64::from_bits(b) as $float);
            let result = match op {
                Math::Equal => return (x == y).into(),
                Math::Less => return (x < y).into(),
                Math::LessOrEqual => return (x <= y).into(),
                Math::ToBits => return x.to_bits().into(),
                Math::FromBits => $float::from_bits(a as _),
                Math::Add => x + y,
                Math::Sub => x - y,
                Math::Mul => x * y,
                Math::Div => x / y,
                Math::Rem => x % y,
                Math::Min => x.min(y),
                Math::Max => x.max(y),
                Math::Floor => x.floor(),
                Math::Ceil => x.ceil(),
                Math::Round => x.round(),
                Math::Trunc => x.trunc(),
                Math::Sqrt => x.sqrt(),
                Math::Sin => x.sin(),
                Math::Cos => x.cos(),
                Math::Tan => x.tan(),
                Math::Asin => x.asin(),
                Math::Acos => x.acos(),
                Math::Atan => x.atan(),
                Math::Atan2 => x.atan2(y),
                Math::Hypot => x.hypot(y),
                Math::Cbrt => x.cbrt(),
                Math::Sinh => x.sinh(),
                Math::Cosh => x.cosh(),
                Math::Tanh => x.tanh(),
                Math::Exp2 => x.exp2(),
                Math::RoundTiesEven => x.round_ties_even(),
                Math::Exp => x.exp(),
                Math::Ln => x.ln(),
                Math::Log2 => x.log2(),
                Math::Log10 => x.log10(),
                Math::Pow => x.powf(y),
                Math::CopySign => x.copysign(y),
                _ => unreachable!("{op:?} is an operation on integers"),
            };
            f64::from(result).to_bits()
        }
    };
}

float_operations!(single, f32);
float_operations!(double, f64);
