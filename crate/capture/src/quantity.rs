//! Exact decimal times and rates.

use crate::error::{Error, quote};
use busyflag_chips::Nanos;
use std::str::FromStr;

/// A time in femtoseconds, the finest unit that a VCD can have.
pub(crate) type Femtos = i128;

pub(crate) const NANOSECOND: Femtos = 1_000_000;
pub(crate) const SECOND: Femtos = 1_000_000_000 * NANOSECOND;

/// A decimal number times `unit`, rounded towards zero: `-1.5`, `1,25E-06`, `+3`.
pub(crate) fn scaled(number: &[u8], unit: i128) -> Option<i128> {
    const KEPT: i128 = 1_000_000_000_000_000_000;
    let (sign, number) = match number {
        [b'-', rest @ ..] => (-1, rest),
        [0xE2, 0x88, 0x92, rest @ ..] => (-1, rest), // The minus sign that some locales print.
        [b'+', rest @ ..] => (1, rest),
        _ => (1, number),
    };
    let (mut digits, mut exponent, mut in_fraction, mut any) = (0i128, 0i32, false, false);
    for (at, &byte) in number.iter().enumerate() {
        match byte {
            b'0'..=b'9' if digits < KEPT => {
                digits = digits * 10 + i128::from(byte - b'0');
                exponent -= i32::from(in_fraction);
                any = true;
            }
            b'0'..=b'9' => exponent += i32::from(!in_fraction),
            b'.' | b',' if !in_fraction => in_fraction = true,
            b'e' | b'E' => {
                exponent += i32::from(str::from_utf8(&number[at + 1..]).ok()?.parse::<i16>().ok()?);
                break;
            }
            _ => return None,
        }
    }
    let value = sign * any.then_some(digits)?.checked_mul(unit)?;
    match 10i128.checked_pow(exponent.unsigned_abs()) {
        Some(power) if exponent >= 0 => value.checked_mul(power),
        Some(power) => Some(value / power),
        None => (exponent < 0).then_some(0),
    }
}

/// The length of a unit of time, by its symbol or its name.
pub(crate) fn time_unit(name: &str) -> Option<Femtos> {
    Some(match name.to_lowercase().as_str() {
        "s" | "sec" | "secs" | "second" | "seconds" | "с" | "сек" | "秒" => SECOND,
        "ms" | "msec" | "milliseconds" | "мс" | "毫秒" => 1_000_000 * NANOSECOND,
        "us" | "µs" | "μs" | "usec" | "microseconds" | "мкс" | "微秒" => 1_000 * NANOSECOND,
        "ns" | "nsec" | "nanoseconds" | "нс" | "纳秒" => NANOSECOND,
        "ps" | "picoseconds" => 1_000,
        "fs" | "femtoseconds" => 1,
        _ => return None,
    })
}

/// Splits `12.5 MHz and more` into its number and the word after it.
pub(crate) fn number_and_unit(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let digits = |from: usize| {
        let rest = text[from..].trim_start_matches(|c| matches!(c, '0'..='9' | '.' | ','));
        text.len() - rest.len()
    };
    let mantissa = digits(0);
    let end = match text.as_bytes()[mantissa..] {
        [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..] => digits(mantissa + 2),
        _ => mantissa,
    };
    let unit = text[end..].trim_start().split(|c: char| !c.is_alphabetic()).next();
    (text[..end].trim_end_matches(','), unit.unwrap_or(""))
}

/// How often a logic analyser sampled its inputs. It parses from `24MHz`, `200 kHz` or `1000000`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SampleRate(u64);

impl SampleRate {
    /// The rate that a file's comments state, as sigrok and programs built on it word it.
    pub(crate) fn stated_in(comments: &str) -> Option<Self> {
        let comments = comments.to_ascii_lowercase();
        ["samplerate", "sample rate", "channels at"].into_iter().find_map(|label| {
            let (_, after) = comments.split_once(label)?;
            after.trim_start_matches([':', '=', ' ', '\t', ',', ';']).lines().next()?.parse().ok()
        })
    }

    /// The rate of samples that are this many seconds apart.
    pub(crate) fn of_period(seconds: &str) -> Option<Self> {
        let period =
            scaled(seconds.as_bytes(), SECOND).filter(|period| (1..=SECOND).contains(period))?;
        Some(Self(((SECOND + period / 2) / period) as u64))
    }

    /// When sample `index` was taken.
    pub(crate) fn time_of(self, index: u64) -> Femtos {
        Femtos::from(index) * SECOND / Femtos::from(self.0)
    }

    /// The unit of the time column in sigrok's CSV, which it may not name: the largest of s, ms, µs
    /// and so on that is within one period. Version 0.5 `truncates` the period to whole units.
    pub(crate) fn sigrok_time_unit(self, truncates: bool) -> Femtos {
        let hertz = Femtos::from(self.0);
        let per_second = (0..=5)
            .map(|power| 1_000i128.pow(power))
            .find(|&count| count >= hertz)
            .unwrap_or(SECOND);
        SECOND / if truncates { per_second / hertz * hertz } else { per_second }
    }

    pub(crate) fn period(self) -> Nanos {
        Nanos(1_000_000_000u64.div_ceil(self.0))
    }
}

impl FromStr for SampleRate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (number, unit) = number_and_unit(text);
        let unit = match unit.to_ascii_lowercase().as_str() {
            "" | "hz" => Some(1),
            "k" | "khz" | "ks" => Some(1_000),
            "m" | "mhz" | "ms" => Some(1_000_000),
            "g" | "ghz" | "gs" => Some(1_000_000_000),
            _ => None,
        };
        let hertz = unit.and_then(|unit| scaled(number.as_bytes(), unit));
        hertz
            .filter(|hertz| (1..=SECOND).contains(hertz))
            .map(|hertz| Self(hertz as u64))
            .ok_or_else(|| {
                Error::new(format!(
                    "{} is not a sample rate, such as 24MHz.",
                    quote(text.as_bytes())
                ))
            })
    }
}

/// An ISO 8601 instant, which Saleae Logic can export in place of seconds. The zone is ignored:
/// only differences matter.
pub(crate) fn calendar_time(text: &[u8]) -> Option<Femtos> {
    let (date, time) = str::from_utf8(text).ok()?.split_once(['T', ' '])?;
    let field = |part: Option<&str>| part?.parse::<u16>().ok().map(Femtos::from);
    let mut date = date.split('-');
    let (year, month, day) = (field(date.next())?, field(date.next())?, field(date.next())?);
    let mut time = time.split(['Z', '+', '-']).next()?.split(':');
    let (hour, minute) = (field(time.next())?, field(time.next())?);
    let seconds = scaled(time.next()?.as_bytes(), SECOND).filter(|&time| time < 62 * SECOND)?;
    // Years that start in March have their leap day last.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    Some(((days * 24 + hour) * 60 + minute) * 60 * SECOND + seconds)
}
