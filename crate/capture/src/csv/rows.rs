//! The rows of a table.

use super::cells::{cells, is_remark};
use super::clock::{Clock, time};
use super::decoded::Player;
use super::heading::Heading;
use super::{Layout, lines};
use crate::error::{Error, Warning, quote};
use crate::quantity::{Femtos, SECOND, SampleRate, scaled};
use crate::reader::Tap;
use crate::timeline::{Sink, Timeline};
use busyflag_chips::Level;

/// A first time later than this is a date, not a time since the analyser started.
const DATE: Femtos = 100 * 24 * 3_600 * SECOND;

pub(crate) struct Rows {
    layout: Layout,
    /// Present unless the clock is a column of times.
    rate: Option<SampleRate>,
    /// For each column, those of its bits that are wired.
    taps: Vec<Vec<Tap>>,
    /// Present if the rows are decoded bytes.
    player: Option<Player>,
    /// The levels of the row in hand. They count only if all of the row is good.
    levels: Vec<(u16, Level)>,
    previous_row: Vec<u8>,
    samples: u64,
    /// The file's time for time 0.
    origin: Option<Femtos>,
    line: u64,
}

impl Rows {
    /// `None` if the rows are samples at an unknown rate.
    pub(crate) fn new(layout: &Layout, rate: Option<SampleRate>, taps: &[Tap]) -> Option<Self> {
        let of = |column| taps.iter().copied().filter(|tap| tap.item == column).collect();
        Some(Self {
            layout: layout.clone(),
            rate: if layout.counts_samples() { Some(rate?) } else { None },
            taps: (0..layout.contents.len()).map(of).collect(),
            player: layout.decoded.as_ref().map(|table| Player::new(table, taps)),
            levels: Vec::new(),
            previous_row: Vec::new(),
            samples: 0,
            origin: None,
            line: 1,
        })
    }

    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    pub(crate) fn parse(
        &mut self,
        block: &[u8],
        timeline: &mut Timeline,
        sink: &mut impl Sink,
    ) -> Result<(), Error> {
        for row in lines(block) {
            if self.samples > 0 && row == self.previous_row {
                self.samples += 1;
            } else if self.line >= self.layout.heading.first_line && !is_remark(row) {
                self.row(row, timeline, sink).map_err(|message| Error::at(self.line, message))?;
            }
            self.line += 1;
        }
        Ok(())
    }

    fn row(
        &mut self,
        row: &[u8],
        timeline: &mut Timeline,
        sink: &mut impl Sink,
    ) -> Result<(), String> {
        if let Some(player) = &mut self.player {
            let cells: Vec<_> = cells(row, self.layout.heading.separator).collect();
            let time = match self.layout.clock {
                Clock::Times { column, unit } => {
                    let cell = cells.get(column).copied().unwrap_or_default();
                    time(cell, unit).ok_or_else(|| not_a_time(cell))?
                }
                _ => 0,
            };
            return player.row(since_origin(&mut self.origin, time), &cells, timeline, sink);
        }
        let time = self.read_cells(row)?;
        let is_first = self.origin.is_none();
        let (before, then) = (timeline.pins(), timeline.now());
        timeline.advance(since_origin(&mut self.origin, time), sink)?;
        self.levels.iter().for_each(|&(lines, level)| timeline.set(lines, level));
        if !is_first && timeline.now() == then && timeline.pins() != before {
            timeline.warn(Warning::time(
                "Some rows have the same time but different levels, and were taken as one event. If \
                 a spreadsheet rounded the times, pulses are lost: use the analyser's own export.",
            ));
        }
        self.samples += 1;
        row.clone_into(&mut self.previous_row);
        Ok(())
    }

    /// Fills `self.levels` and gives the row's time.
    fn read_cells(&mut self, row: &[u8]) -> Result<Femtos, String> {
        let Layout { heading: Heading { separator, names, .. }, clock, contents, .. } =
            &self.layout;
        let (mut count, mut clock_cell) = (0, &[][..]);
        let mut bad_level = None;
        self.levels.clear();
        for (column, cell) in cells(row, *separator).enumerate() {
            count = if cell.is_empty() && column >= names.len() { count } else { column + 1 };
            match (*clock, self.taps.get(column)) {
                (Clock::Samples { column: at } | Clock::Times { column: at, .. }, _)
                    if at == column =>
                {
                    clock_cell = cell
                }
                (_, taps) => {
                    for tap in taps.into_iter().flatten() {
                        match contents[column].read(cell, tap.bit) {
                            Some(level) => {
                                self.levels.extend(level.map(|level| (tap.lines, level)))
                            }
                            None => bad_level = bad_level.or(Some((column, cell))),
                        }
                    }
                }
            }
        }
        if count != names.len() {
            return Err(format!(
                "The table has {} columns, but this row has {count}.",
                names.len()
            ));
        }
        if let Some((column, cell)) = bad_level {
            let name = quote(names[column].as_bytes());
            let found = if cell.is_empty() { "An empty cell".into() } else { quote(cell) };
            return Err(format!(
                "{found} in column {name} is not {}.",
                contents[column].expected()
            ));
        }
        let sample = match *clock {
            Clock::Times { unit, .. } => {
                return time(clock_cell, unit).ok_or_else(|| not_a_time(clock_cell));
            }
            Clock::Rows => Some(self.samples as i64),
            Clock::Samples { .. } => {
                scaled(clock_cell, 1).and_then(|sample| sample.try_into().ok())
            }
        };
        let time = sample.zip(self.rate).map(|(sample, rate)| {
            rate.time_of(sample.unsigned_abs()) * Femtos::from(sample.signum())
        });
        time.ok_or_else(|| not_a_time(clock_cell))
    }

    pub(crate) fn finish(
        mut self,
        unfinished: &[u8],
        timeline: &mut Timeline,
        sink: &mut impl Sink,
    ) -> Result<(), Error> {
        if self.parse(unfinished, timeline, sink).is_err() {
            timeline.warn(Warning::truncated(format_args!("in line {}", self.line)));
        }
        self.layout.warning.into_iter().for_each(|warning| timeline.warn(warning));
        if let Some(player) = self.player {
            return player.finish(timeline, sink).map_err(Error::new);
        }
        match (self.layout.clock, self.rate) {
            (Clock::Rows, Some(rate)) => {
                timeline.advance(rate.time_of(self.samples), sink).map_err(Error::new)
            }
            _ => Ok(()),
        }
    }
}

/// The first row fixes the origin. Times before a trigger are negative.
fn since_origin(origin: &mut Option<Femtos>, time: Femtos) -> Femtos {
    time.saturating_sub(*origin.get_or_insert(if (0..DATE).contains(&time) { 0 } else { time }))
}

fn not_a_time(cell: &[u8]) -> String {
    format!("{} is not a time.", quote(cell))
}
