//! Finds a table's separator, its names and its clock among whatever stands above the rows.

use super::cells::{cells, is_remark, is_value, level, number};
use super::clock::{Clock, unit_stated_in, words};
use super::decoded::Table;
use crate::quantity::{SampleRate, scaled, time_unit};
use crate::text::to_string;

/// The comma is last, since it can also be the decimal sign.
const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];

/// What a row of units may hold, besides units of time and numbers.
const UNITS: [&str; 11] =
    ["v", "volt", "volts", "logic", "level", "bit", "hex", "bin", "dec", "sequence", "sample"];

/// What stands above the rows.
#[derive(Clone)]
pub(super) struct Heading {
    pub(super) separator: u8,
    pub(super) names: Vec<String>,
    /// For each column, its cell in a row of units, or nothing.
    pub(super) units: Vec<String>,
    /// `None` if no name says which column it is.
    pub(super) clock: Option<Clock>,
    /// The unit of times, where their column's name has none.
    pub(super) stated_unit: Option<i128>,
    pub(super) rate: Option<SampleRate>,
    /// The line of the names, and the first after the heading.
    pub(super) names_line: u64,
    pub(super) first_line: u64,
}

impl Heading {
    /// The heading that `preamble` is, if `row` is the first row of a table.
    pub(super) fn above(row: &[u8], preamble: &[Vec<u8>]) -> Option<Self> {
        let is_decoded = |separator| {
            preamble.last().is_some_and(|last| Table::named(&names_in(last, separator)).is_some())
        };
        let separator = SEPARATORS
            .into_iter()
            .find(|&separator| holds_values(row, separator) || is_decoded(separator))?;
        let text = to_string(&preamble.join(&b'\n')).into_owned();
        let rows: Vec<_> = preamble.iter().map(|row| names_in(row, separator)).collect();
        let filled = |index: &usize| rows[*index].iter().filter(|name| !name.is_empty()).count();
        let mut above = (0..rows.len()).rev().filter(|index| filled(index) > 1);
        let units = above.next().filter(|&last| is_units(&rows[last]) && above.next().is_some());
        let candidates =
            || (0..units.unwrap_or(rows.len())).rev().filter(|index| filled(index) > 1);
        let is_timed = |index: &usize| clock_among(&rows[*index]).is_some();
        let is_names = |index: &usize| !is_remark(&preamble[*index]);
        // A line such as `Time,12:30` above the names is too short to be them.
        let width = cells(row, separator).filter(|cell| !cell.is_empty()).count();
        let header = candidates()
            .find(|index| is_timed(index) && (filled(index) > 2 || width <= 2))
            .or_else(|| candidates().find(is_names));

        let mut heading = Self {
            separator,
            names: header.map_or_else(
                || vec!["logic".to_owned(); cells(row, separator).count()],
                |index| rows[index].clone(),
            ),
            units: units.map(|index| rows[index].clone()).unwrap_or_default(),
            clock: None,
            stated_unit: None,
            rate: SampleRate::stated_in(&text),
            names_line: header.unwrap_or(preamble.len()) as u64 + 1,
            first_line: units.or(header).map_or(preamble.len(), |index| index + 1) as u64 + 1,
        };
        heading.take_rigols_columns();
        while heading.names.last().is_some_and(String::is_empty) {
            heading.names.pop();
        }
        heading.units.resize(heading.names.len(), String::new());
        heading.find_clock(&text, &to_string(&preamble[..header.unwrap_or(0)].join(&b'\n')));
        heading.name_sigroks_columns(&text);
        Some(heading)
    }

    /// Rigol's oscilloscopes keep the sample period in the row of units, under `Increment`.
    fn take_rigols_columns(&mut self) {
        let find = |word: &str| self.names.iter().position(|name| name.eq_ignore_ascii_case(word));
        if let (Some(start), Some(increment)) = (find("start"), find("increment"))
            && let Some(rate) =
                self.units.get(increment).and_then(|cell| SampleRate::of_period(cell))
        {
            self.rate = Some(rate);
            self.names.truncate(start.min(increment));
            self.clock = Some(Clock::Samples { column: 0 });
        }
    }

    fn find_clock(&mut self, preamble: &str, above_names: &str) {
        let unit_of = |column: usize| time_unit(&words(&self.units[column]).concat());
        let by_unit = (0..self.units.len()).find(|&column| unit_of(column).is_some());
        let by_unit = by_unit.map(|column| Clock::Times { column, unit: None });
        let sigroks = self.rate.filter(|_| preamble.contains("libsigrok"));
        let sigroks = sigroks.map(|rate| rate.sigrok_time_unit(preamble.contains("libsigrok 0.5")));
        self.stated_unit = unit_stated_in(above_names);
        self.clock = match self.clock.or(clock_among(&self.names)).or(by_unit) {
            Some(Clock::Times { column, unit }) => {
                let sigroks = sigroks.filter(|_| !self.names[column].contains(['[', '(']));
                let unit = sigroks.or(unit).or(unit_of(column)).or(self.stated_unit);
                Some(Clock::Times { column, unit })
            }
            other => other,
        };
    }

    /// sigrok heads each column `logic`, and lists the real names as `; Channels (3/8): RS, E, D4`.
    fn name_sigroks_columns(&mut self, preamble: &str) {
        let line = preamble.lines().find(|line| line.to_ascii_lowercase().contains("channels ("));
        let list = line.and_then(|line| line.split_once(':')).map_or("", |(_, list)| list);
        let mut listed = (list.split(SEPARATORS.map(char::from)))
            .map(|name| name.trim_matches(|c: char| c == '"' || c.is_whitespace()))
            .filter(|name| !name.is_empty());
        for (column, name) in self.names.iter_mut().enumerate() {
            if name.eq_ignore_ascii_case("logic") {
                *name =
                    listed.next().map_or_else(|| format!("Column {}", column + 1), str::to_owned);
            }
        }
    }
}

/// A header may itself be commented out, as numpy writes it.
fn names_in(row: &[u8], separator: u8) -> Vec<String> {
    let cells = cells(row.strip_prefix(b"#").unwrap_or(row), separator);
    cells.map(|cell| to_string(cell).into_owned()).collect()
}

fn clock_among(names: &[String]) -> Option<Clock> {
    names.iter().enumerate().find_map(|(column, name)| Clock::named(name, column))
}

fn is_units(row: &[String]) -> bool {
    let is_unit = |cell: &String| {
        let word = words(&cell.to_lowercase()).concat();
        UNITS.contains(&word.as_str()) || time_unit(&word).is_some()
    };
    let is_filler = |cell: &String| words(cell).is_empty() || scaled(cell.as_bytes(), 1).is_some();
    // sigrok's row of `logic` is its header.
    let is_sigroks = row.iter().any(|cell| cell.eq_ignore_ascii_case("logic"))
        && !row[0].starts_with(['(', '[']);
    !is_sigroks
        && row.iter().any(is_unit)
        && row.iter().all(|cell| is_unit(cell) || is_filler(cell))
}

fn holds_values(row: &[u8], separator: u8) -> bool {
    let filled: Vec<&[u8]> = cells(row, separator).filter(|cell| !cell.is_empty()).collect();
    // Some analysers name their channels 0, 1, 2 and so on.
    let numbers_channels = filled.len() > 2
        && filled.iter().enumerate().all(|(index, cell)| scaled(cell, 1) == Some(index as i128));
    let levels = filled.iter().filter(|cell| level(cell).is_some()).count();
    // Someone may have added a column of notes.
    let is_mostly_levels = levels > 1
        && levels * 2 >= filled.len()
        && !is_remark(row)
        && !is_units(&names_in(row, separator))
        && filled.iter().all(|cell| Clock::named(&to_string(cell), 0).is_none());
    // `E` and `DB` are names, but after a number they can only be a bus's digits.
    let is_timed = filled.first().is_some_and(|cell| scaled(cell, 1).is_some());
    let is_cell = |cell: &&[u8]| is_value(cell) || (is_timed && number(cell, 16).is_some());
    filled.len() > 1 && !numbers_channels && (is_mostly_levels || filled.iter().all(is_cell))
}
