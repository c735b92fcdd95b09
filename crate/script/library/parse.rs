// Parsing.

pub trait FromStr: Sized {
    type Err;

    fn from_str(text: &str) -> Result<Self, Self::Err>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntErrorKind {
    Empty,
    InvalidDigit,
    PosOverflow,
    NegOverflow,
    Zero,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseIntError {
    pub(crate) kind: IntErrorKind,
}

impl ParseIntError {
    pub const fn kind(&self) -> &IntErrorKind {
        &self.kind
    }
}

impl Display for ParseIntError {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.pad(match self.kind {
            IntErrorKind::Empty => "cannot parse integer from empty string",
            IntErrorKind::InvalidDigit => "invalid digit found in string",
            IntErrorKind::PosOverflow => "number too large to fit in target type",
            IntErrorKind::NegOverflow => "number too small to fit in target type",
            IntErrorKind::Zero => "number would be zero for non-zero type",
        })
    }
}

impl crate::error::Error for ParseIntError {}

/// The bits of a number that is at most `below` under zero and `above` over it.
#[inline(never)]
pub fn parse_integer(text: &str, radix: u32, below: u64, above: u64) -> Result<u64, IntErrorKind> {
    assert!(
        matches!(radix, 2..=36),
        "from_ascii_radix: radix must lie in the range `[2, 36]` - found {radix}"
    );
    let (is_negative, digits) = match text.as_bytes() {
        [] => return Err(IntErrorKind::Empty),
        [b'+', rest @ ..] if !rest.is_empty() => (false, rest),
        [b'-', rest @ ..] if !rest.is_empty() && below > 0 => (true, rest),
        all => (false, all),
    };
    let (limit, overflow) = if is_negative {
        (below, IntErrorKind::NegOverflow)
    } else {
        (above, IntErrorKind::PosOverflow)
    };
    let mut value = 0u64;
    for &byte in digits {
        let digit = (byte as char).to_digit(radix).ok_or(IntErrorKind::InvalidDigit)?;
        value = value
            .checked_mul(radix as u64)
            .and_then(|it| it.checked_add(digit as u64))
            .filter(|&it| it <= limit)
            .ok_or(overflow)?;
    }
    Ok(if is_negative { value.wrapping_neg() } else { value })
}

macro_rules! parsed {
    ($T:ident) => {
        impl FromStr for $T {
            type Err = ParseIntError;

            fn from_str(text: &str) -> Result<$T, ParseIntError> {
                $T::from_str_radix(text, 10)
            }
        }
    };
}

each_integer!(parsed);

#[derive(Clone, Debug, PartialEq, Eq)]
enum FloatErrorKind {
    Empty,
    Invalid,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseFloatError {
    kind: FloatErrorKind,
}

impl Display for ParseFloatError {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.pad(if self.kind == FloatErrorKind::Empty {
            "cannot parse float from empty string"
        } else {
            "invalid float literal"
        })
    }
}

impl crate::error::Error for ParseFloatError {}

const TOO_FINE: &str =
    "scripts do not support parsing a float with so many digits, or so large an exponent";

impl FromStr for f64 {
    type Err = ParseFloatError;

    /// The digits and the power of ten must both be exact, so that only one operation rounds.
    #[inline(never)]
    fn from_str(text: &str) -> Result<f64, ParseFloatError> {
        let error = ParseFloatError {
            kind: if text.is_empty() { FloatErrorKind::Empty } else { FloatErrorKind::Invalid },
        };
        let (sign, text) = (
            if text.starts_with('-') { -1.0 } else { 1.0 },
            text.strip_prefix(['-', '+']).unwrap_or(text),
        );
        for (name, value) in
            [("inf", f64::INFINITY), ("infinity", f64::INFINITY), ("nan", f64::NAN)]
        {
            if text.eq_ignore_ascii_case(name) {
                return Ok(value.copysign(sign));
            }
        }
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let (mut all, power) = (
            whole.bytes().chain(fraction.bytes()),
            exponent.strip_prefix(['-', '+']).unwrap_or(exponent),
        );
        if whole.len() + fraction.len() == 0
            || power.is_empty()
            || !all.clone().chain(power.bytes()).all(|it| it.is_ascii_digit())
        {
            return Err(error);
        }
        let value = all.try_fold(0u64, |value, it| {
            Some(value * 10 + (it - b'0') as u64).filter(|&it| it <= 1 << 53)
        });
        let power = exponent.parse::<i32>().ok().map(|it| it.saturating_sub(fraction.len() as i32));
        let (value, power) = value.zip(power.filter(|it| matches!(it, -22..=22))).expect(TOO_FINE);
        let scale = 10f64.powi(power.abs());
        Ok(sign * if power < 0 { value as f64 / scale } else { value as f64 * scale })
    }
}

impl FromStr for f32 {
    type Err = ParseFloatError;

    fn from_str(text: &str) -> Result<f32, ParseFloatError> {
        let double: f64 = text.parse()?;
        // Halfway between two `f32`s, a second rounding could go the wrong way.
        assert!(
            double.to_bits() & 0x1FFF_FFFF != 0x1000_0000
                || text.bytes().all(|it| it.is_ascii_digit()),
            "{TOO_FINE}"
        );
        Ok(double as f32)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseBoolError;

error!(ParseBoolError, "provided string was not `true` or `false`");

impl FromStr for bool {
    type Err = ParseBoolError;

    fn from_str(text: &str) -> Result<bool, ParseBoolError> {
        if text == "true" || text == "false" { Ok(text == "true") } else { Err(ParseBoolError) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseCharError {
    kind: CharErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum CharErrorKind {
    EmptyString,
    TooManyChars,
}

impl FromStr for char {
    type Err = ParseCharError;

    fn from_str(text: &str) -> Result<char, ParseCharError> {
        let mut all = text.chars();
        match (all.next(), all.next()) {
            (Some(only), None) => Ok(only),
            (None, _) => Err(ParseCharError { kind: CharErrorKind::EmptyString }),
            _ => Err(ParseCharError { kind: CharErrorKind::TooManyChars }),
        }
    }
}
