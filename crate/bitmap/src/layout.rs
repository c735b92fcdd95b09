//! Where each controller keeps its dots.

use busyflag_chips::catalogue::{Cells, Glass};
use busyflag_chips::{Addressing, Config, Layout};
use busyflag_script::Language;

use crate::Bitmap;
use crate::listing::Listing;

/// What can be drawn for a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    /// A glyph's width and height.
    pub glyph: (usize, usize),
    /// How many glyphs it has RAM for. With none, a glyph is drawn straight into the picture.
    pub slots: u8,
    /// A picture's width and height. On character glass it is as many cells as there are slots.
    pub picture: (usize, usize),
}

impl Room {
    /// The room that a module has.
    pub fn of(config: &Config) -> Self {
        let Glass::Cells(cells) = config.model.glass else {
            let slots = if config.description().layout == Layout::Rows { 128 } else { 0 };
            return Self { glyph: (8, 8), slots, picture: config.model.glass.dots() };
        };
        let glyph = (Cells::CELL_WIDTH, usize::from(cells.cell_height));
        let slots = 64 / glyph_stride(cells);
        let rows = cells.rows.min(2);
        let picture = (usize::from(slots / rows) * glyph.0, usize::from(rows) * glyph.1);
        Self { glyph, slots, picture }
    }
}

/// The bytes of CGRAM from one glyph to the next.
fn glyph_stride(cells: Cells) -> u8 {
    cells.cell_height.next_power_of_two()
}

/// Code that defines glyph number `slot`, and shows it at the top left.
pub fn glyph_code(config: &Config, language: Language, glyph: &Bitmap, slot: u8) -> String {
    let room = Room::of(config);
    let slot = slot.min(room.slots.saturating_sub(1));
    let mut code = Listing::new(language);
    match (config.model.glass, config.description().addressing) {
        (Glass::Cells(cells), _) => {
            code.comment(&format!("Glyph {slot}: a byte a row, left dot in bit 4."));
            let character = define_character(&mut code, cells, slot, glyph, (0, 0));
            code.comment("Show it at the top left.");
            code.commands(&[0x80]);
            code.data(&[character]);
        }
        (_, Addressing::Pointer { set, stream, glyphs, .. }) => {
            let character = 0x80 + slot;
            code.comment(&format!("Glyph {slot}: a byte a row, left dot in bit 7."));
            let rows = (0..8).map(|y| glyph.row_byte(0, y, 8));
            write_run(
                &mut code,
                (set, stream),
                glyphs + u16::from(slot) * 8,
                &rows.collect::<Vec<_>>(),
            );
            code.comment("Show it at the top left.");
            write_run(&mut code, (set, stream), 0, &[character]);
        }
        _ => write_pages(&mut code, config, glyph, room.glyph),
    }
    code.finish()
}

/// Code that shows a picture of [`Room::picture`] dots, from the top left.
pub fn picture_code(config: &Config, language: Language, picture: &Bitmap) -> String {
    let (width, height) = Room::of(config).picture;
    let mut code = Listing::new(language);
    match (config.model.glass, config.description().addressing) {
        (Glass::Cells(cells), _) => write_cells(&mut code, cells, picture, (width, height)),
        (_, Addressing::Pointer { set, stream, graphics, .. }) => {
            code.comment("Graphics row by row, left dot in bit 7.");
            let places = (0..height).flat_map(|y| (0..width).step_by(8).map(move |x| (x, y)));
            let bytes: Vec<_> = places.map(|(x, y)| picture.row_byte(x, y, 8)).collect();
            write_run(&mut code, (set, stream), graphics, &bytes);
        }
        _ => write_pages(&mut code, config, picture, (width, height)),
    }
    code.finish()
}

/// Defines a glyph from the cell at (x, y) of `dots`, and gives its character code.
fn define_character(
    code: &mut Listing,
    cells: Cells,
    slot: u8,
    dots: &Bitmap,
    (x, y): (usize, usize),
) -> u8 {
    let address = slot * glyph_stride(cells);
    let rows =
        (y..y + usize::from(cells.cell_height)).map(|y| dots.row_byte(x, y, Cells::CELL_WIDTH));
    code.commands(&[0x40 | address]);
    code.data(&rows.collect::<Vec<_>>());
    address / 8
}

fn write_cells(code: &mut Listing, cells: Cells, dots: &Bitmap, (width, height): (usize, usize)) {
    code.comment("Glyphs: a byte a row, left dot in bit 4.");
    let mut slots = 0..;
    let mut rows = Vec::new();
    for y in (0..height).step_by(cells.cell_height.into()) {
        let places = (0..width).step_by(Cells::CELL_WIDTH).zip(&mut slots);
        let row = places.map(|(x, slot)| define_character(code, cells, slot, dots, (x, y)));
        rows.push(row.collect::<Vec<_>>());
    }
    code.comment("Show them at the top left.");
    for (row, characters) in (0..).zip(rows) {
        for (column, run) in (0..).step_by(4).zip(characters.chunks(4)) {
            // On some glass of one row, the right half has addresses of its own.
            code.commands(&[0x80 | cells.address(column, row)]);
            code.data(run);
        }
    }
}

fn write_run(code: &mut Listing, (set, [begin, end]): (u8, [u8; 2]), address: u16, bytes: &[u8]) {
    code.data(&address.to_le_bytes());
    code.commands(&[set, begin]);
    code.data(bytes);
    code.commands(&[end]);
}

fn write_pages(
    code: &mut Listing,
    config: &Config,
    dots: &Bitmap,
    (width, height): (usize, usize),
) {
    let Addressing::Paged { page: set_page, column, high_column } = config.description().addressing
    else {
        return;
    };
    code.comment("A byte a column, top dot in bit 0.");
    let span = config.model.glass.dots().0 / config.chips().len();
    for (left, chip) in (0..width).step_by(span).zip(config.chips()) {
        if config.chips().len() > 1 {
            code.select(chip.name);
        }
        for (page, y) in (0..).zip((0..height).step_by(8)) {
            let mut address = vec![set_page | page, column | config.offset & 0x0F];
            address.extend(high_column.map(|high| high | config.offset >> 4));
            code.commands(&address);
            let columns = (left..width.min(left + span)).map(|x| dots.column_byte(x, y));
            code.data(&columns.collect::<Vec<_>>());
        }
    }
}
