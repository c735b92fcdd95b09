//! Where everything is, in millimetres from the board's top left corner.
//!
//! The board, window and dots are the catalogue's. Bezel, holes and pads are placed by rule, and
//! the tags and lamps above the board are our instrument, not part of the module.

use super::grid::Spacing;
use super::{Framing, Room};
use crate::raster::{Slab, text_width};
use busyflag_chips::Config;
use busyflag_chips::catalogue::{Cells, Glass, Terminal};

const HEADER_PITCH: f32 = 2.54;
/// The height of a tag's letters, as a share of the distance from one tag to the next.
const LETTERING: f32 = 0.57;
/// The room that the lamps take beside the tags, in tags.
const LAMP_ROOM: f32 = 4.7;
/// How far tags will shrink to have the lamps beside them, and not above.
const MOST_SHRINKING: f32 = 0.85;

/// What a picture's room asks of the tags.
#[derive(Clone, Copy, Default)]
pub struct Tags {
    /// They stand at least this far apart, even if they then overhang the board.
    least_pitch: f32,
    lamps_above: bool,
}

impl Tags {
    /// Their width with the lamps beside them, in tags.
    fn length(self, config: &Config) -> f32 {
        let has_lamps = !self.lamps_above && !crate::busy_flags(config).is_empty();
        config.connector().len() as f32 + if has_lamps { LAMP_ROOM } else { 0.0 }
    }
}

/// A pin of the connector.
pub struct Contact {
    pub terminal: Terminal,
    pub pad: [f32; 2],
    /// The label above the board, which shows the pin's level.
    pub tag: Slab,
}

pub struct Layout {
    pub board: Slab,
    pub bezel: Slab,
    pub window: Slab,
    /// From the first dot to the last.
    pub matrix: Slab,
    pub across: Spacing,
    pub down: Spacing,
    /// The places of the icons that share the glass.
    pub icons: Vec<Slab>,
    pub holes: [Slab; 4],
    pub pad_pitch: f32,
    pub contacts: Vec<Contact>,
    /// A BUSY lamp for each chip that can be busy, with its label.
    pub lamps: Vec<(Slab, &'static str)>,
    /// The height of the letters on tags and lamps.
    pub lettering: f32,
    /// The part of all this that the picture shows.
    pub scene: Slab,
}

impl Layout {
    /// The layout for `room`, and the most pixels to a millimetre at which it fits there.
    pub fn fitted(config: &Config, framing: Framing, room: Room) -> (Self, f32) {
        // Larger tags leave a smaller scale, which calls for larger tags; that soon settles.
        (0..6).fold(Self::at_scale(config, framing, room, f32::INFINITY), |(_, fit), _| {
            Self::at_scale(config, framing, room, fit)
        })
    }

    /// The same, with tags that are as large as `room` asks when drawn at `scale`.
    pub fn at_scale(config: &Config, framing: Framing, room: Room, scale: f32) -> (Self, f32) {
        let (width, height) = (room.width.max(1) as f32, room.height.max(1) as f32);
        // However little room there is, the glass gets most of it.
        let wanted = (room.lettering / LETTERING).min(height / 10.0);
        let widest = |tags: Tags| width / (tags.length(config) + 1.0);
        let mut tags = Tags::default();
        tags.lamps_above = widest(tags) < wanted * MOST_SHRINKING;
        tags.least_pitch = wanted.min(widest(tags)) / scale;
        let layout = Self::new(config, framing, tags);
        let fit = (width / layout.scene.width).min(height / layout.scene.height);
        (layout, fit)
    }

    pub fn new(config: &Config, framing: Framing, tags: Tags) -> Self {
        let geometry = config.model.geometry;
        let board = Slab::new(0.0, 0.0, geometry.board.width, geometry.board.height).rounded(1.0);
        let window = Slab::centred(board.centre(), geometry.window.width, geometry.window.height)
            .rounded(0.25);
        let small = (board.width / 54.0).min(1.0);
        let (widest, tallest) =
            if config.model.crystal.is_some() { (4.2, 7.0) } else { (2.0, 2.4) };
        let rim = [
            (window.x - 1.2 * small).min(widest),
            (window.y - 5.0 * small.max(0.8)).clamp(0.8, tallest),
        ];
        let bezel = Slab::centred(
            board.centre(),
            window.width + 2.0 * rim[0],
            window.height + 2.0 * rim[1],
        );
        let [across, down] = spacings(config);
        let matrix = Slab::centred(board.centre(), across.extent(), down.extent())
            .moved(0.0, geometry.icon_strip / 2.0);
        let inset = 2.5 * small.max(0.7);
        let corners = [[inset, inset], [board.width - inset, inset]]
            .map(|[x, y]| [[x, y], [x, board.height - y]]);
        let pins = config.connector().len() as f32;
        let mut layout = Self {
            board,
            bezel: bezel.rounded(if config.model.crystal.is_some() { 1.0 } else { 0.2 }),
            window,
            matrix,
            across,
            down,
            icons: icons(matrix, geometry.icon_strip),
            holes: std::array::from_fn(|hole| Slab::disc(corners[hole / 2][hole % 2], inset)),
            pad_pitch: ((board.width - 4.4 * inset) / pins).min(HEADER_PITCH).min(bezel.y * 0.75),
            contacts: Vec::new(),
            lamps: Vec::new(),
            lettering: 0.0,
            scene: board,
        };
        let close_up = window.grown((window.y - bezel.y).min(1.2) - 0.1);
        if framing == Framing::GlassAndPins {
            layout.bezel = close_up.rounded(0.6);
        }
        let base = if framing == Framing::GlassAndPins { close_up } else { board };
        layout.place_instrument(config, (framing, base), inset, tags);
        layout.scene = if framing == Framing::Glass { close_up } else { layout.around(base) };
        layout
    }

    /// `base` with the tags and lamps, and a margin.
    fn around(&self, base: Slab) -> Slab {
        let tags = self.contacts.iter().map(|contact| contact.tag);
        let instrument = tags.chain(self.lamps.iter().map(|lamp| lamp.0));
        let [left, top, right] = instrument
            .fold([base.x, base.y, base.right()], |[left, top, right], slab| {
                [left.min(slab.x), top.min(slab.y), right.max(slab.right())]
            });
        let margin = (base.width / 50.0).clamp(0.6, 1.0);
        Slab::new(left, top, right - left, base.bottom() - top)
            .grown(margin)
            .moved(0.0, 0.3 * margin)
    }

    /// Puts the tags and lamps above `base`, which is the board or else the glass.
    fn place_instrument(
        &mut self,
        config: &Config,
        (framing, base): (Framing, Slab),
        inset: f32,
        tags: Tags,
    ) {
        let terminals = config.connector();
        let labels = crate::busy_flags(config);
        let (pins, pitches) = (terminals.len() as f32, tags.length(config));
        // Tags grow with the module, so that they stay legible when it is scaled to fit.
        let wanted = (base.width.max(base.height * 1.3) / 30.0).min(4.0);
        let wanted = if framing == Framing::GlassAndPins { wanted } else { wanted.max(1.8) };
        let pitch = wanted.min(base.width / pitches).max(tags.least_pitch);
        self.lettering = pitch * LETTERING;
        let longest =
            terminals.iter().map(|terminal| text_width(terminal.label)).fold(2.3, f32::max);
        let length = (longest + 1.0) * self.lettering;
        // Character modules have their header at the left; on the others, it is as central as the lamps let the tags be.
        let half_header = (pins - 1.0) / 2.0 * self.pad_pitch;
        let wanted_middle = if matches!(config.model.glass, Glass::Cells(_)) {
            3.2 * inset + half_header
        } else {
            self.board.width / 2.0
        };
        let spare = base.width - pitches * pitch;
        let tags_left = if spare < 0.0 || framing == Framing::GlassAndPins {
            base.x + spare / 2.0
        } else {
            (wanted_middle - pins / 2.0 * pitch).clamp(0.0, spare)
        };
        let lamps_right = match framing {
            Framing::GlassAndPins => tags_left + pitches * pitch,
            _ => base.right().max(tags_left + pitches * pitch),
        };
        let pads_middle = wanted_middle
            .min(tags_left + pins / 2.0 * pitch)
            .max(2.2 * inset + self.pad_pitch / 2.0 + half_header);
        // Leads that fan out far need height, to be told apart.
        let fan = (tags_left + pins / 2.0 * pitch - pads_middle).abs()
            + (pitch - self.pad_pitch).abs() * pins / 2.0;
        let foot = match framing {
            Framing::GlassAndPins => base.y - pitch * 0.35,
            _ => -(pitch * 0.6).max(fan * 0.15),
        };
        let pad_y = (self.bezel.y * 0.48).min(2.5);
        let contacts = terminals.iter().enumerate().map(|(index, &terminal)| Contact {
            terminal,
            pad: [pads_middle + (index as f32 - (pins - 1.0) / 2.0) * self.pad_pitch, pad_y],
            tag: Slab::new(
                tags_left + (index as f32 + 0.06) * pitch,
                foot - length,
                pitch * 0.88,
                length,
            )
            .rounded(pitch * 0.16),
        });
        self.contacts = contacts.collect();
        let lamps = labels.iter().rev().enumerate().map(|(level, &label)| {
            let (width, height) = ((text_width(label) + 2.9) * self.lettering, pitch * 1.06);
            let [right, bottom] = match (tags.lamps_above, level as f32) {
                (true, place) => [lamps_right - place * width * 1.06, foot - length - pitch * 0.25],
                (false, level) => [lamps_right, foot - level * height * 1.12],
            };
            (Slab::new(right - width, bottom - height, width, height).rounded(height), label)
        });
        self.lamps = lamps.rev().collect();
    }
}

fn spacings(config: &Config) -> [Spacing; 2] {
    let (geometry, glass) = (config.model.geometry, config.model.glass);
    let (columns, rows) = glass.dots();
    let cell = match glass {
        Glass::Cells(cells) => [Cells::CELL_WIDTH, cells.cell_height.into()],
        Glass::Matrix { .. } => [columns, rows],
    };
    let (dot, pitch) = (geometry.dot, geometry.dot_pitch);
    let cell_pitch = geometry.cell_pitch.unwrap_or(geometry.window);
    [
        Spacing {
            count: columns,
            size: dot.width,
            pitch: pitch.width,
            cell: cell[0],
            cell_pitch: cell_pitch.width,
        },
        Spacing {
            count: rows,
            size: dot.height,
            pitch: pitch.height,
            cell: cell[1],
            cell_pitch: cell_pitch.height,
        },
    ]
}

/// Four empty places. The datasheet gives the icons no shape and no way to switch them.
fn icons(matrix: Slab, strip: f32) -> Vec<Slab> {
    let centre = |icon: u8| {
        [matrix.x + matrix.width * (f32::from(icon) + 0.5) / 4.0, matrix.y - strip * 0.62]
    };
    (0..4)
        .filter(|_| strip > 0.0)
        .map(|icon| Slab::centred(centre(icon), strip * 1.6, strip * 0.66).rounded(0.25))
        .collect()
}
