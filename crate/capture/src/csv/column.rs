//! What a column holds: one wire's levels, its voltage, or a whole bus as a number.

use super::cells::{level, number};
use super::clock::words;
use crate::quantity::scaled;
use crate::survey::Channel;
use busyflag_chips::Level;

const RADIXES: [u32; 3] = [2, 10, 16];
const BUS_NAMES: [&str; 9] =
    ["d", "db", "data", "bus", "databus", "port", "value", "parallel", "digital"];
/// A wire that swings by fewer millivolts than this never changed its level.
const LEAST_SWING: i128 = 1_000;

#[derive(Clone, Copy)]
pub(super) enum Content {
    Levels,
    /// Low at or under the first number of millivolts, high from the second, and unchanged between.
    Volts([i128; 2]),
    Bus {
        radix: u32,
    },
}

impl Content {
    /// The level of one of its bits: `None` if the cell is bad, and `Some(None)` for no change.
    #[inline]
    pub(super) fn read(self, cell: &[u8], bit: u32) -> Option<Option<Level>> {
        match self {
            Self::Levels => level(cell).map(Some),
            Self::Volts([low, high]) => scaled(cell, 1_000)
                .map(|volts| (volts <= low || volts >= high).then(|| (volts >= high).into())),
            Self::Bus { radix } => {
                let is_all = |digit: u8| cell.iter().all(|byte| byte.eq_ignore_ascii_case(&digit));
                match number(cell, radix) {
                    Some(value) => Some(Some((value >> bit & 1 == 1).into())),
                    None if cell.is_empty() => None,
                    None if is_all(b'z') => Some(Some(Level::Floating)),
                    None => is_all(b'x').then_some(Some(Level::Unknown)),
                }
            }
        }
    }

    pub(super) fn expected(self) -> &'static str {
        match self {
            Self::Levels => "a logic level (0, 1, x or z)",
            Self::Volts(_) => "a voltage",
            Self::Bus { radix: 2 } => "a binary number",
            Self::Bus { radix: 10 } => "a decimal number",
            Self::Bus { .. } => "a hexadecimal number",
        }
    }
}

/// A column's name, and what its cells have shown so far.
pub(super) struct Column {
    /// The name without its unit or radix.
    name: String,
    is_volts: bool,
    stated_radix: Option<u32>,
    /// For each of [`RADIXES`], the bits that some cell has set, while every cell can be read so.
    bits: [Option<u32>; 3],
    /// The first two cells that are numbers but no levels.
    numbers: Vec<Vec<u8>>,
    has_leading_zero: bool,
    millivolts: [i128; 2],
}

impl Column {
    /// `unit` is its cell in a row of units, or empty.
    pub(super) fn new(name: &str, unit: &str) -> Self {
        let (stem, suffix) = match name.rfind(['[', '(']) {
            Some(at) if at > 0 => name.split_at(at),
            _ => (name, ""),
        };
        let meaning = |text: &str| match words(&text.to_lowercase())[..] {
            ["v" | "volt" | "volts"] => Some(None),
            ["hex" | "hexadecimal"] => Some(Some(16)),
            ["bin" | "binary"] => Some(Some(2)),
            ["dec" | "decimal"] => Some(Some(10)),
            _ => None,
        };
        let stated = meaning(suffix).or(meaning(unit));
        Self {
            name: if meaning(suffix).is_some() { stem.trim_end() } else { name }.to_owned(),
            is_volts: stated == Some(None),
            stated_radix: stated.flatten(),
            bits: [Some(0); 3],
            numbers: Vec::new(),
            has_leading_zero: false,
            millivolts: [i128::MAX, i128::MIN],
        }
    }

    pub(super) fn see(&mut self, cell: &[u8]) {
        if self.is_volts
            && let Some(volts) = scaled(cell, 1_000)
        {
            self.millivolts = [self.millivolts[0].min(volts), self.millivolts[1].max(volts)];
        }
        if number(cell, 16).or(number(cell, 10)).is_none() {
            return;
        }
        for (bits, radix) in self.bits.iter_mut().zip(RADIXES) {
            *bits = bits.zip(number(cell, radix)).map(|(bits, value)| bits | value);
        }
        self.has_leading_zero |= matches!(cell, [b'0', b'0'..=b'9', ..]);
        let is_new = self.numbers.len() < 2 && !self.numbers.iter().any(|seen| seen == cell);
        if is_new && !matches!(cell, b"0" | b"1") {
            self.numbers.push(cell.to_vec());
        }
    }

    /// Whether the rest of the file may change how it is read.
    pub(super) fn is_undecided(&self) -> bool {
        self.is_volts || self.is_named_as_a_bus() || !self.numbers.is_empty()
    }

    fn is_named_as_a_bus(&self) -> bool {
        let name = self.name.to_lowercase();
        self.stated_radix.is_some()
            || bit_names(&self.name).is_some()
            || words(&name).last().is_some_and(|word| BUS_NAMES.contains(word))
    }

    /// How to read it, and its channels.
    pub(super) fn finish(&self, column: usize) -> (Content, Vec<Channel>) {
        let single = |content| (content, vec![Channel::new(&self.name, column, 0)]);
        let [lowest, highest] = self.millivolts;
        if self.is_volts && lowest <= highest {
            let swing = highest - lowest;
            let between = [3, 7].map(|tenths| lowest + swing * tenths / 10);
            return single(Content::Volts(if swing < LEAST_SWING {
                [800, 1_000]
            } else {
                between
            }));
        }
        let named = bit_names(&self.name);
        // One odd number among levels is a mistake, which the reader will point at.
        if named.is_none() && self.numbers.len() < 2 - usize::from(self.is_named_as_a_bus()) {
            return single(Content::Levels);
        }
        let radix = self.stated_radix.unwrap_or(match self.bits {
            [Some(_), ..] => 2,
            [_, Some(_), _] if !self.has_leading_zero => 10,
            _ => 16,
        });
        let names = named.unwrap_or_else(|| {
            let bits = self.bits[RADIXES.iter().position(|&known| known == radix).unwrap_or(0)];
            let width = (u32::BITS - bits.unwrap_or(0xFFFF).leading_zeros()).next_multiple_of(4);
            (0..width.max(4)).map(|bit| format!("{}[{bit}]", self.name)).collect()
        });
        let channels = (0..).zip(names).map(|(bit, name)| Channel::new(name, column, bit));
        (Content::Bus { radix }, channels.collect())
    }
}

/// The names of the bits, lowest first, of a column named as `DB[7:4]`, `db(7..0)` or `D7-D0`.
fn bit_names(name: &str) -> Option<Vec<String>> {
    let (first, second) = [":", "..", "-", "~"].iter().find_map(|sign| name.rsplit_once(sign))?;
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let (bare, is_indexed) =
        (stem.trim_end_matches(['[', '(', '<']), stem.ends_with(['[', '(', '<']));
    let second = second.strip_prefix(stem).unwrap_or(second).trim_end_matches([']', ')', '>']);
    let (from, to): (u8, u8) = (first[stem.len()..].parse().ok()?, second.parse().ok()?);
    let name = |bit| if is_indexed { format!("{bare}[{bit}]") } else { format!("{bare}{bit}") };
    (1..32).contains(&from.abs_diff(to)).then(|| (from.min(to)..=from.max(to)).map(name).collect())
}
