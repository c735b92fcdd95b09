//! The first look at a table: its heading, and as many rows as it takes to know its columns.

use super::cells::{cells, is_remark};
use super::clock::{Clock, time};
use super::column::{Column, Content};
use super::decoded::Table;
use super::heading::Heading;
use super::lines;
use crate::error::{Error, Warning, quote};
use crate::grid::Grid;
use crate::quantity::{Femtos, SECOND, scaled};
use crate::survey::Contents;
use busyflag_chips::Nanos;

const LONGEST_PREAMBLE: usize = 256 << 10;
/// After this many rows, a column that has held only levels is taken to hold nothing else.
const ENOUGH_ROWS: u64 = 50_000;

/// What is needed to read the rows.
#[derive(Clone)]
pub(crate) struct Layout {
    pub(super) heading: Heading,
    pub(super) clock: Clock,
    pub(super) contents: Vec<Content>,
    pub(super) decoded: Option<Table>,
    /// What had to be assumed.
    pub(super) warning: Option<Warning>,
}

impl Layout {
    pub(crate) fn counts_samples(&self) -> bool {
        !matches!(self.clock, Clock::Times { .. }) && !self.is_decoded()
    }

    pub(crate) fn is_decoded(&self) -> bool {
        self.decoded.is_some()
    }
}

#[derive(Default)]
pub(crate) struct Header {
    /// The lines above the first row of values.
    preamble: Vec<Vec<u8>>,
    preamble_bytes: usize,
    rows: Option<Seen>,
    lines_read: u64,
}

impl Header {
    pub(crate) fn line(&self) -> u64 {
        self.lines_read + 1
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.rows.as_ref().is_some_and(Seen::is_enough)
    }

    pub(crate) fn parse(&mut self, block: &[u8]) -> Result<(), Error> {
        for row in lines(block) {
            self.lines_read += 1;
            if self.rows.is_none() {
                self.rows = Heading::above(row, &self.preamble).map(Seen::new);
            }
            match &mut self.rows {
                Some(_) if is_remark(row) => {}
                Some(seen) => seen.add(row),
                None if self.preamble_bytes > LONGEST_PREAMBLE => return Err(not_a_capture()),
                None => {
                    self.preamble_bytes += row.len() + 1;
                    self.preamble.push(row.to_vec());
                }
            }
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, unfinished: &[u8]) -> Result<Contents<Layout>, Error> {
        if self.rows.as_ref().is_none_or(|seen| seen.rows < 3) {
            self.parse(unfinished)?;
        }
        self.rows.ok_or_else(not_a_capture)?.finish()
    }
}

/// What the rows so far have shown.
struct Seen {
    heading: Heading,
    columns: Vec<Column>,
    decoded: Option<Table>,
    rows: u64,
    /// Of the column of times or, where no name says which that is, of the first.
    times: Grid,
    last_time: Option<Femtos>,
    has_fallen: bool,
    rises: u64,
    /// Whether its cells are bare numbers, whole ones, and each one more than the last.
    is_bare: bool,
    is_whole: bool,
    is_counting: bool,
}

impl Seen {
    fn new(heading: Heading) -> Self {
        let columns = heading.names.iter().zip(&heading.units);
        Self {
            columns: columns.map(|(name, unit)| Column::new(name, unit)).collect(),
            decoded: Table::named(&heading.names),
            heading,
            rows: 0,
            times: Grid::default(),
            last_time: None,
            has_fallen: false,
            rises: 0,
            is_bare: true,
            is_whole: true,
            is_counting: true,
        }
    }

    fn add(&mut self, row: &[u8]) {
        let cells: Vec<_> = cells(row, self.heading.separator).collect();
        self.rows += 1;
        let (timed, unit) = match self.heading.clock {
            Some(Clock::Times { column, unit }) => (column, unit),
            other => (other.and_then(Clock::column).unwrap_or(0), self.heading.stated_unit),
        };
        if let Some(cell) = cells.get(timed) {
            self.add_time(cell, unit);
        }
        match &mut self.decoded {
            Some(table) => table.see(&cells),
            None => self.columns.iter_mut().zip(cells).for_each(|(column, cell)| column.see(cell)),
        }
    }

    fn add_time(&mut self, cell: &[u8], unit: Option<Femtos>) {
        let Some(time) = time(cell, unit) else { return };
        let one = unit.unwrap_or(SECOND);
        self.is_bare &= scaled(cell, 1).is_some();
        self.is_whole &= time % one == 0;
        if let Some(last) = self.last_time.replace(time) {
            self.has_fallen |= time < last;
            self.rises += u64::from(time > last);
            self.is_counting &= time.checked_sub(last) == Some(one);
        }
        self.times.add(time);
    }

    /// A first column that only rises is a clock, whatever its name. A wire rises once at most.
    fn clock(&self) -> Clock {
        let rises = !self.has_fallen && (self.rises > 1 || !self.is_whole);
        let counts = self.is_counting || (self.is_whole && self.heading.rate.is_some());
        self.heading.clock.unwrap_or(match self.heading.stated_unit {
            _ if !rises => Clock::Rows,
            None if counts => Clock::Samples { column: 0 },
            unit => Clock::Times { column: 0, unit },
        })
    }

    fn wires(&self) -> impl Iterator<Item = (usize, &Column)> {
        let (names, timed) = (&self.heading.names, self.clock().column());
        self.columns.iter().enumerate().filter(move |&(at, _)| {
            Some(at) != timed && !names[at].is_empty() && Clock::named(&names[at], at).is_none()
        })
    }

    fn is_enough(&self) -> bool {
        self.rows >= ENOUGH_ROWS && !self.wires().any(|(_, column)| column.is_undecided())
    }

    fn finish(self) -> Result<Contents<Layout>, Error> {
        let clock = self.clock();
        let mut warning = None;
        if let Clock::Times { column, unit: None } = clock
            && self.is_bare
        {
            let advice = "Head it as `Time [us]`, `Time [ms]` or `Time [s]`";
            if self.is_whole && self.rows > 1 {
                let message = format!(
                    "The times are whole numbers, and their column names no unit. {advice}."
                );
                return Err(Error::at(self.heading.names_line, message));
            }
            let name = quote(self.heading.names[column].as_bytes());
            warning = Some(Warning::time(format!(
                "The column {name} names no unit, so its times were taken as seconds. {advice} to be sure."
            )));
        }
        let (mut contents, mut channels) = (vec![Content::Levels; self.columns.len()], Vec::new());
        for (at, column) in self.wires() {
            let (content, bits) = column.finish(at);
            contents[at] = content;
            channels.extend(bits);
        }
        let is_timed = matches!(clock, Clock::Times { .. });
        let mut resolution = if is_timed { self.times.period() } else { Nanos(1) };
        if let Some(table) = &self.decoded {
            (channels, resolution) = (table.channels(), Nanos::ZERO);
            warning = Some(Warning::time(
                "This table holds decoded bytes and no edges, so the bytes were replayed with no \
                 timing checks. To have the timing checked, export the channels' own levels.",
            ));
        }
        let Self { heading, decoded, .. } = self;
        let rate = heading.rate.filter(|_| decoded.is_none());
        let layout = Layout { heading, clock, contents, decoded, warning };
        Ok(Contents { layout, channels, rate, resolution })
    }
}

fn not_a_capture() -> Error {
    Error::new(
        "This is not a capture that can be read: it has no VCD declarations and no rows of levels. \
         The formats are VCD, CSV and sigrok sessions (.sr).",
    )
}
