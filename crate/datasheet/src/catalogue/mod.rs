//! The modules that can be simulated, one row each.

pub(crate) mod connectors;
mod look;
mod part_number;
pub(crate) mod parts;
pub(crate) mod suffix;

pub use crate::families::MODELS;
pub use connectors::Terminal;
pub use look::{Backlight, Colour, Emitter, GlassMode, Lighting, Look, PartNumberError, Polariser};
pub use suffix::{SpecialCode, Suffix};

use crate::{AnyPin, Bus, Config, Controller, Nanos, rom::Rom};

/// A display module: a controller, a glass and a board.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Model {
    /// The value of the `module` setting.
    pub name: &'static str,
    /// One line for a menu.
    pub title: &'static str,
    /// The part that the datasheet describes. Modules without one have typical dimensions.
    pub part_number: Option<&'static str>,
    /// The controller that is fitted.
    pub controller: Controller,
    /// Where each of its controllers is, from the left or from the top.
    pub chips: &'static [ChipPlace],
    /// Whether the selects of several chips are active low, unless the `cs` setting says otherwise.
    pub selects_low: bool,
    /// The character ROM that is fitted.
    pub rom: Option<Rom>,
    /// The buses that it can be wired for; the first is the default.
    pub buses: &'static [Bus],
    /// What the dots are arranged as.
    pub glass: Glass,
    /// Dimensions.
    pub geometry: Geometry,
    /// Colours, unless a part number gives others.
    pub look: Look,
    /// How the liquid crystal behaves. An OLED has none.
    pub crystal: Option<Crystal>,
    /// Supply, level and temperature figures.
    pub ratings: &'static [Rating],
    /// The letters that end its datasheet's own part number, after any font code.
    pub special_codes: &'static [Suffix],
}

/// One of a module's controllers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChipPlace {
    /// The part of the glass that it drives, as `Left`; empty where it is the only one.
    pub name: &'static str,
    /// The pin that picks it: its chip select, or else its strobe.
    pub select: AnyPin,
}

/// One figure, as its datasheet prints it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rating {
    /// What is rated.
    pub name: &'static str,
    /// The figure, with its unit and conditions.
    pub value: &'static str,
    /// The part that it describes.
    pub part: Part,
}

/// A part of a module that a part number or a setting can exchange for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// What every variant has.
    Board,
    /// The controller.
    Controller,
    /// The backlight.
    Backlight,
    /// The liquid crystal and its polarisers, or an OLED's panel.
    Glass,
}

impl Config {
    /// The model's figures that hold for this variant of it.
    pub fn ratings(&self) -> impl Iterator<Item = &'static Rating> {
        let (same_backlight, same_glass) = match (self.look, self.model.look) {
            (
                Look::Lcd { backlight, mode, polariser },
                Look::Lcd { backlight: own, mode: own_mode, polariser: own_polariser },
            ) => (backlight == own, (mode, polariser) == (own_mode, own_polariser)),
            (look, own) => (true, look == own),
        };
        let same_controller = self.controller == self.model.controller;
        self.model.ratings.iter().filter(move |rating| match rating.part {
            Part::Board => true,
            Part::Controller => same_controller,
            Part::Backlight => same_backlight,
            Part::Glass => same_glass,
        })
    }
}

/// The arrangement of a module's dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glass {
    /// Character cells, five dots wide.
    Cells(Cells),
    /// One field of dots.
    Matrix {
        /// Dots across.
        width: u8,
        /// Dots down.
        height: u8,
        /// On an OLED, the first RAM column that shows when the picture is upright.
        offset: u8,
    },
}

/// A character glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cells {
    /// Cells across.
    pub columns: u8,
    /// Cells down.
    pub rows: u8,
    /// Dots down one cell: 8, or 11 on glass made for the tall font.
    pub cell_height: u8,
    /// Whether the right half of the single row is wired as the controller's second line.
    pub split: bool,
}

impl Cells {
    /// Dots across one cell.
    pub const CELL_WIDTH: usize = 5;

    /// The part of the glass that each controller drives. One has RAM for 80 cells.
    pub const fn of_one_chip(self) -> Self {
        Self { rows: self.rows / (self.columns * self.rows).div_ceil(80), ..self }
    }

    /// Which controller drives a row, from 0.
    pub const fn chip(self, row: u8) -> u8 {
        row / self.of_one_chip().rows
    }

    /// Its controller's line (0 or 1) and the position in it that a cell is wired to.
    pub const fn wiring(self, column: u8, row: u8) -> (u8, u8) {
        let (half, row) = (self.columns / 2, row % self.of_one_chip().rows);
        if self.split {
            (column / half, column % half)
        } else {
            (row % 2, row / 2 * self.columns + column)
        }
    }

    /// The DDRAM address that a cell shows while the display is not shifted.
    pub const fn address(self, column: u8, row: u8) -> u8 {
        let (line, position) = self.wiring(column, row);
        line * 0x40 + position
    }

    /// Every (column, row), row by row.
    pub fn each(self) -> impl Iterator<Item = (u8, u8)> {
        (0..self.rows).flat_map(move |row| (0..self.columns).map(move |column| (column, row)))
    }

    /// Whether the glass is wired to both of the controller's lines.
    pub const fn has_two_lines(self) -> bool {
        self.split || self.rows > 1
    }
}

impl Glass {
    /// Dots across and down, with character cells packed.
    pub const fn dots(self) -> (usize, usize) {
        match self {
            Self::Cells(cells) => (
                cells.columns as usize * Cells::CELL_WIDTH,
                cells.rows as usize * cells.cell_height as usize,
            ),
            Self::Matrix { width, height, .. } => (width as usize, height as usize),
        }
    }
}

/// A width and a height in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// Across.
    pub width: f32,
    /// Down.
    pub height: f32,
}

/// A module's dimensions. The window is centred on the board, and the dots in the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geometry {
    /// The outline.
    pub board: Size,
    /// The viewing area.
    pub window: Size,
    /// One dot.
    pub dot: Size,
    /// From one dot to the next.
    pub dot_pitch: Size,
    /// From one character cell to the next; `None` on graphic glass.
    pub cell_pitch: Option<Size>,
    /// The height of a strip of the active area that holds icons instead of dots.
    pub icon_strip: f32,
}

/// The behaviour of an LCD's liquid crystal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crystal {
    /// The typical time for a dot to turn on.
    pub rise: Nanos,
    /// The typical time for a dot to turn off.
    pub fall: Nanos,
    /// The right contrast voltage, VDD − VO, as (°C, volts) from cold to hot.
    pub contrast: [(f32, f32); 3],
}

impl Model {
    /// The rectangle around its dots and icons.
    pub fn active_area(&self) -> Size {
        let Geometry { dot, dot_pitch, cell_pitch, icon_strip, .. } = self.geometry;
        let span = |count: usize, pitch: f32, size: f32| (count - 1) as f32 * pitch + size;
        let (counts, pitch, size) = match (self.glass, cell_pitch.zip(self.cell_size())) {
            (Glass::Cells(cells), Some((pitch, size))) => {
                ((cells.columns.into(), cells.rows.into()), pitch, size)
            }
            _ => (self.glass.dots(), dot_pitch, dot),
        };
        Size {
            width: span(counts.0, pitch.width, size.width),
            height: span(counts.1, pitch.height, size.height) + icon_strip,
        }
    }

    /// The size of a character; `None` on graphic glass.
    pub fn cell_size(&self) -> Option<Size> {
        let Glass::Cells(cells) = self.glass else { return None };
        let Geometry { dot, dot_pitch, .. } = self.geometry;
        Some(Size {
            width: (Cells::CELL_WIDTH - 1) as f32 * dot_pitch.width + dot.width,
            height: f32::from(cells.cell_height - 1) * dot_pitch.height + dot.height,
        })
    }

    /// Whether it can be wired for `bus`.
    pub const fn has_bus(&self, bus: Bus) -> bool {
        const_for!(own in self.buses => {
            if *own as u8 == bus as u8 {
                return true;
            }
        });
        false
    }
}

/// Rows are unique, so their names tell them apart.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
