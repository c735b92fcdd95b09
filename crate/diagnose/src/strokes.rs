//! Where a host put its data, which tells what glass it had in mind.

use busyflag_chips::catalogue::Glass;
use busyflag_chips::{Config, Kind, Layout, Nanos, Setting, Transfer};
use busyflag_sim::Bench;

/// Data that went to one chip with no instruction in between.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stroke {
    pub start: Nanos,
    pub chips: u8,
    /// The addresses of its first and last bytes.
    pub first: u16,
    pub last: u16,
    pub length: usize,
    pub is_blank: bool,
}

impl Stroke {
    /// On paged RAM, the column that it starts in.
    pub fn column(&self) -> u8 {
        self.first as u8
    }
}

pub(crate) struct Strokes(pub Vec<Stroke>);

impl Strokes {
    pub fn of(config: &Config, writes: &[Transfer]) -> Self {
        let runs = writes.chunk_by(|a, b| (a.kind, a.chips) == (b.kind, b.chips));
        let strokes = runs.filter(|run| run[0].kind == Kind::Data && !run[0].is_of_glyphs(config));
        let stroke = |run: &[Transfer]| Stroke {
            start: run[0].end,
            chips: run[0].chips,
            first: run[0].address,
            last: run[run.len() - 1].address,
            length: run.len(),
            is_blank: run.iter().all(|transfer| transfer.byte == 0),
        };
        Self(strokes.map(stroke).collect())
    }

    /// How well they suit the bench's glass, in bits.
    pub fn fit(&self, bench: &Bench) -> f32 {
        let lone_chips = self.0.iter().map(|one| one.chips).filter(|chips| chips.is_power_of_two());
        let chips = lone_chips.fold(0, |all, chip| all | chip).count_ones().max(1) - 1;
        let rows = match bench.config().model.glass {
            // Every glass has its first two rows at the same addresses.
            Glass::Cells(cells) => (2..cells.rows)
                .map(|row| u16::from(cells.address(0, row)))
                .filter(|&start| start & 0x3F != 0 && self.0.iter().any(|one| one.first == start))
                .count(),
            Glass::Matrix { .. } => 0,
        };
        let misplaced = if self.misplaced_row(bench).is_some() { 45.0 } else { 0.0 };
        let (width, _) = bench.config().model.glass.dots();
        // A stroke that is longer than a row of RAM is of several rows.
        let ram_width = bench.module().memories().next().map_or(0, |ram| ram.row_length);
        let is_too_wide =
            |one: &Stroke| !one.is_blank && (width + 8..=ram_width).contains(&one.length);
        let has_pages = bench.config().description().layout == Layout::Pages;
        let too_wide = if has_pages && self.0.iter().any(is_too_wide) { 45.0 } else { 0.0 };
        12.0 * chips as f32 + 2.5 * rows as f32 - misplaced - too_wide
    }

    /// On a glass that shows only some columns of RAM, or may: the first of the latest strokes that
    /// are as wide as the glass, if they all start in one column and the glass starts in another.
    pub fn misplaced_row(&self, bench: &Bench) -> Option<Stroke> {
        let config = bench.config();
        let (width, height) = config.model.glass.dots();
        let shown = first_column_shown(bench).filter(|_| Setting::Offset.applies_to(config))?;
        let latest = self.0.iter().rev().filter(|stroke| stroke.length % width == 0);
        let latest: Vec<_> = latest.take(height / 8).collect();
        // What went before may be a clearing of the glass, by other code.
        let column = latest.first()?.column();
        let alike: Vec<_> = latest.into_iter().take_while(|one| one.column() == column).collect();
        let rows: usize = alike.iter().map(|stroke| stroke.length / width).sum();
        alike.last().map(|&&stroke| stroke).filter(|_| rows >= 2 && column != shown)
    }
}

/// The lowest column of paged RAM that is on the glass.
pub(crate) fn first_column_shown(bench: &Bench) -> Option<u8> {
    let (module, (width, _)) = (bench.module(), bench.config().model.glass.dots());
    let column = |x| {
        let cell = module.dot_sources(bench.now(), x, 0).next()?.cell;
        Some(module.memories().nth(cell.memory.into())?.address(cell.index.into()) as u8)
    };
    Some(column(0)?.min(column(width - 1)?))
}
