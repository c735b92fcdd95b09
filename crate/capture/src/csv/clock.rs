//! Where a row's time comes from.

use crate::quantity::{Femtos, SECOND, calendar_time, scaled, time_unit};

/// What exports and their users head a column of times with.
const TIME_WORDS: [&str; 21] = [
    "t",
    "time",
    "timestamp",
    "zeit",
    "temps",
    "tiempo",
    "tempo",
    "tijd",
    "tid",
    "aika",
    "czas",
    "čas",
    "idő",
    "timp",
    "zaman",
    "время",
    "час",
    "时间",
    "時間",
    "時刻",
    "시간",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clock {
    /// Each row is one sample.
    Rows,
    /// A column numbers the samples.
    Samples { column: usize },
    /// A column holds times, in seconds where nothing states the unit.
    Times { column: usize, unit: Option<Femtos> },
}

impl Clock {
    /// The clock that a column of this name is: `Time [s]`, `Zeit (ms)`, `time_us`, `nanoseconds`, `Sample`.
    pub(super) fn named(name: &str, column: usize) -> Option<Self> {
        let name = name.to_lowercase();
        let unit = match words(&name)[..] {
            ["sample" | "samples"] | ["sample", "number" | "index"] => {
                return Some(Self::Samples { column });
            }
            ["time", "stamp"] => None,
            ["start", "time"] => Some(SECOND), // Saleae Logic's tables.
            [word] if TIME_WORDS.contains(&word) => None,
            // A lone `FS` or `S` is a pin, not a unit.
            [word] if word.ends_with("seconds") => Some(time_unit(word)?),
            [first, .., "utc"] if TIME_WORDS.contains(&first) => Some(SECOND),
            [first, .., unit] if TIME_WORDS.contains(&first) => Some(time_unit(unit)?),
            [_, .., unit] if column == 0 && name.ends_with([']', ')']) => Some(time_unit(unit)?),
            _ => return None,
        };
        Some(Self::Times { column, unit })
    }

    pub(super) fn column(self) -> Option<usize> {
        match self {
            Self::Rows => None,
            Self::Samples { column } | Self::Times { column, .. } => Some(column),
        }
    }
}

pub(super) fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}

/// The unit that a line above the table gives, as `Time unit: ms` or `Horizontal Units,us`.
pub(super) fn unit_stated_in(preamble: &str) -> Option<Femtos> {
    const LABELS: [&str; 7] =
        ["unit", "units", "timescale", "einheit", "unité", "unidad", "единица"];
    preamble.to_lowercase().lines().find_map(|line| match words(line)[..] {
        [ref label @ .., unit] if label.len() <= 4 => {
            let is_label = |word: &&str| {
                LABELS.iter().any(|label| word.ends_with(label))
                    || (word.len() > 1 && TIME_WORDS.contains(word))
            };
            // With a number it is a duration, such as the time for a division.
            let has_number = label.iter().any(|word| word.starts_with(char::is_numeric));
            time_unit(unit).filter(|_| label.iter().any(is_label) && !has_number)
        }
        _ => None,
    })
}

pub(super) fn time(cell: &[u8], unit: Option<Femtos>) -> Option<Femtos> {
    scaled(cell, unit.unwrap_or(SECOND)).or_else(|| calendar_time(cell)).or_else(|| with_unit(cell))
}

/// A time that has a unit of its own, as `2.5 µs`.
fn with_unit(cell: &[u8]) -> Option<Femtos> {
    let cell = str::from_utf8(cell).ok()?;
    let number = cell.trim_end_matches(char::is_alphabetic);
    scaled(number.trim_end().as_bytes(), time_unit(&cell[number.len()..])?)
}
