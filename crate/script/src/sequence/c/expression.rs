//! C's constant expressions, with an `int` of 32 bits.

use crate::error::excerpt;
use crate::sequence::lex::{Kind, Token};
use crate::sequence::number::{byte_value, digits};
use crate::sequence::text::{Letter, letters};
use crate::{Error, Span, limits};

/// The binary operators, loosest first.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// An `int` or an `unsigned int`.
#[derive(Clone, Copy)]
struct Value {
    bits: i32,
    is_unsigned: bool,
}

impl Value {
    fn int(bits: impl Into<i32>) -> Self {
        Self { bits: bits.into(), is_unsigned: false }
    }

    fn wide(self) -> i64 {
        if self.is_unsigned { self.bits.cast_unsigned().into() } else { self.bits.into() }
    }
}

pub(super) struct Reader<'t, 'a> {
    pub rest: &'t [Token<'a>],
    /// The last token that was taken.
    pub last: Span,
    depth: usize,
}

impl<'t, 'a> Reader<'t, 'a> {
    pub fn new(tokens: &'t [Token<'a>], before: Span) -> Self {
        Self { rest: tokens, last: before, depth: 0 }
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.rest.first().is_some_and(|token| token.text == text)
    }

    pub fn advance(&mut self) -> Result<Token<'a>, Error> {
        let (&token, rest) =
            self.rest.split_first().ok_or_else(|| self.error("a value is missing after this"))?;
        (self.rest, self.last) = (rest, token.span);
        Ok(token)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.is_at(text) && self.advance().is_ok()
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new("syntax", self.last, message)
    }

    fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.error(format!("expected `{text}` after this")))
        }
    }

    /// An expression that is all of the tokens.
    pub fn all(&mut self) -> Result<i32, Error> {
        let value = self.number()?;
        if self.rest.is_empty() {
            Ok(value)
        } else {
            Err(self.error("expected an operator after this"))
        }
    }

    pub fn number(&mut self) -> Result<i32, Error> {
        self.conditional().map(|value| value.bits)
    }

    fn conditional(&mut self) -> Result<Value, Error> {
        let condition = self.binary(0)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let first = self.nested(Self::conditional)?;
        self.expect(":")?;
        let second = self.nested(Self::conditional)?;
        let bits = if condition.bits != 0 { first.bits } else { second.bits };
        Ok(Value { bits, is_unsigned: first.is_unsigned || second.is_unsigned })
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Value, Error>) -> Result<Value, Error> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(Error::new(
                "limit",
                self.last,
                "this is nested more than 128 deep, which is the limit",
            ));
        }
        read(self).inspect(|_| self.depth -= 1)
    }

    /// Operands joined by the operators of `lowest` and tighter.
    fn binary(&mut self, lowest: usize) -> Result<Value, Error> {
        let mut left = self.nested(Self::unary)?;
        while let Some(level) =
            (lowest..LEVELS.len()).find(|&at| LEVELS[at].iter().any(|it| self.is_at(it)))
        {
            let operator = self.advance()?;
            left = apply(operator.text, left, self.binary(level + 1)?).ok_or_else(|| {
                Error::new(
                    "range",
                    operator.span,
                    format!("C gives this `{}` no value", operator.text),
                )
                .help("it divides by zero, shifts too far, or overflows")
            })?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<Value, Error> {
        let token = self.advance()?;
        let change: fn(Value) -> Value = match token.text {
            "+" => |value| value,
            "-" => |value| Value { bits: value.bits.wrapping_neg(), ..value },
            "~" => |value| Value { bits: !value.bits, ..value },
            "!" => |value| Value::int(value.bits == 0),
            "(" => match self.cast() {
                Some(change) => change,
                None => {
                    return self.conditional().and_then(|value| self.expect(")").map(|()| value));
                }
            },
            "_BV" | "bit" | "BIT" if self.is_at("(") => {
                |value| Value::int(1i32.checked_shl(value.bits.cast_unsigned()).unwrap_or(i32::MAX))
            }
            _ => return literal(token),
        };
        self.nested(Self::unary).map(change)
    }

    /// Takes the type and the `)` of a cast, if they come next.
    fn cast(&mut self) -> Option<fn(Value) -> Value> {
        let length = self.rest.iter().take(3).position(|token| token.text == ")")?;
        let words: Vec<_> = self.rest[..length].iter().map(|token| token.text).collect();
        let change: fn(Value) -> Value = match words[..] {
            ["uint8_t" | "byte" | "uchar" | "u8"] | ["unsigned", "char"] => {
                |it| Value::int(it.bits as u8)
            }
            ["int8_t" | "char"] | ["signed", "char"] => |it| Value::int(it.bits as i8),
            ["uint16_t"] | ["unsigned", "short"] => |it| Value::int(it.bits as u16),
            ["int"] => |it| Value::int(it.bits),
            _ => return None,
        };
        self.rest = &self.rest[length + 1..];
        Some(change)
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Option<Value> {
    let is_shift = matches!(operator, "<<" | ">>");
    let is_unsigned = left.is_unsigned || right.is_unsigned && !is_shift;
    let [a, b] = [left, right].map(|value| Value { is_unsigned, ..value }.wide());
    let truth = |holds: bool| Some(Value::int(holds));
    let wide = match operator {
        _ if is_shift && !(0..32).contains(&b) => return None,
        "||" => return truth(a != 0 || b != 0),
        "&&" => return truth(a != 0 && b != 0),
        "==" => return truth(a == b),
        "!=" => return truth(a != b),
        "<" => return truth(a < b),
        ">" => return truth(a > b),
        "<=" => return truth(a <= b),
        ">=" => return truth(a >= b),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "<<" => a << b,
        ">>" => a >> b,
        "+" => a + b,
        "-" => a - b,
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b)?,
        _ => a.checked_rem(b)?,
    };
    (is_unsigned || i32::try_from(wide).is_ok()).then_some(Value { bits: wide as i32, is_unsigned })
}

fn literal(token: Token) -> Result<Value, Error> {
    let shown = excerpt(token.text);
    let error = |message: String| Error::new("syntax", token.span, message);
    if token.kind == Kind::Quoted {
        return match letters(token)?[..] {
            [(Letter::Char(character), _)] if character.is_ascii() => {
                Ok(Value::int(character as u8))
            }
            [(Letter::Code(code), _)] => Ok(Value::int(code as i8)),
            _ => Err(error(format!("`{shown}` is not one character"))),
        };
    }
    let lower = token.text.to_ascii_lowercase();
    let bare = lower.trim_end_matches(['u', 'l']);
    let value = match token.text.as_bytes() {
        [b'B', ..] => digits(&token.text[1..], 2),
        [b'0', b'0'..=b'9', ..] if digits(bare, 10).is_some() => Some(
            digits(bare, 8)
                .ok_or_else(|| error(format!("`{shown}` starts with 0, so in C it is octal")))?,
        ),
        [b'0'..=b'9' | b'$', ..] => digits(bare, 10).or_else(|| Some(byte_value(bare)?.0)),
        _ if token.kind == Kind::Word => None,
        _ => return Err(error(format!("expected a value, but found `{shown}`"))),
    };
    let Some(value) = value else {
        let error = error(format!("`{shown}` is not defined, and is no number in C"));
        return Err(match digits(token.text, 16) {
            Some(..=0xFF) => error.suggest(Some(&format!("0x{shown}"))),
            _ => error.help(format!("paste its `#define {shown} …` above, or write its value")),
        });
    };
    let bits = i32::try_from(value)
        .map_err(|_| Error::new("range", token.span, format!("`{shown}` is too large")))?;
    Ok(Value { bits, is_unsigned: lower[bare.len()..].contains('u') })
}
