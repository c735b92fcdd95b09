//! A module as it looks on the bench. The board is painted once; after that only the dots and pins
//! that change are.

mod board;
mod finish;
mod grid;
mod layout;
mod optics;
mod probes;
mod window;

pub use optics::Contrast;

use crate::raster::{Raster, Region};
use busyflag_chips::catalogue::{Lighting, Look};
use busyflag_chips::{Config, Frame, Nanos, Pins};
use finish::Finish;
use layout::{Layout, Tags};
use optics::{Dots, Drive};
use probes::Probes;
use window::Window;

/// How much of its size a picture will give up to have a whole number of pixels to each dot.
const SHARPNESS_PRICE: f32 = 0.17;
/// The fewest pixels to a dot at which the board is worth its room.
const SMALLEST_PITCH: f32 = 1.8;
/// The same on a dense screen, as a share of the height of a readable letter.
const SMALLEST_DOT: f32 = 0.155;
/// The share of that at which even the pins must give their room to the glass.
const LAST_RESORT: f32 = 0.7;
/// Below this difference between an on and an off dot, the picture counts as hidden.
const LEGIBLE: f32 = 0.4;

/// What a picture takes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    /// The whole board, with its pins' levels and the BUSY lamp.
    Module,
    /// The glass, with the pins' levels and the lamp above it.
    GlassAndPins,
    /// The glass alone.
    Glass,
}

/// The box that a picture must fit in, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    /// Its width.
    pub width: usize,
    /// Its height.
    pub height: usize,
    /// The height that the letters of the pins' names should have at least.
    pub lettering: f32,
}

impl Framing {
    /// The whole module, unless its dots would be too small to read in `room`.
    pub fn suited(config: &Config, room: Room) -> Self {
        let pitch = |framing| {
            let (layout, fit) = Layout::fitted(config, framing, room);
            fit * layout.across.pitch
        };
        let smallest = SMALLEST_PITCH.max(room.lettering * SMALLEST_DOT);
        if pitch(Self::Module) >= smallest {
            Self::Module
        } else if pitch(Self::GlassAndPins) >= smallest * LAST_RESORT {
            Self::GlassAndPins
        } else {
            Self::Glass
        }
    }
}

/// The bench's controls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Knobs {
    /// An LCD's contrast voltage; `None` is the right one for 25 °C.
    pub volts: Option<f32>,
    /// The temperature of the glass.
    pub celsius: f32,
    /// Whether the backlight has power.
    pub backlight: bool,
    /// Whether LCD dots take their response times to change.
    pub smear: bool,
}

impl Default for Knobs {
    fn default() -> Self {
        Self { volts: None, celsius: 25.0, backlight: true, smear: true }
    }
}

/// What there is to see of a module at one instant.
#[derive(Clone, Copy)]
pub struct View<'a> {
    /// Its dots.
    pub frame: &'a Frame,
    /// What the host drives.
    pub host: Pins,
    /// What the module drives, with its busy state.
    pub module: Pins,
}

/// RGBA pixels of one module, kept up to date.
pub struct Picture {
    config: Config,
    layout: Layout,
    raster: Raster,
    probes: Probes,
    window: Window,
    finish: Finish,
    dots: Dots,
    moving: bool,
}

impl Picture {
    /// The largest sharp picture that fits in `width` by `height` pixels. It is blank until the first [`update`](Self::update).
    pub fn new(config: &Config, framing: Framing, width: usize, height: usize) -> Self {
        Self::in_room(config, framing, Room { width, height, lettering: 0.0 })
    }

    /// The same, with the pins' names as large as `room` asks.
    pub fn in_room(config: &Config, framing: Framing, room: Room) -> Self {
        let (layout, fit) = Layout::fitted(config, framing, room);
        let sharp = (fit * layout.across.pitch).floor() / layout.across.pitch;
        let scale = if sharp >= fit * (1.0 - SHARPNESS_PRICE) { sharp } else { fit };
        let (layout, fit) = Layout::at_scale(config, framing, room, scale);
        let mut raster = Raster::new(layout.scene, scale.min(fit));
        let finish = Finish::new(config, true);
        match framing {
            Framing::GlassAndPins => board::bezel(&layout, &finish, &mut raster),
            _ => board::paint(&layout, &finish, config.model.name, &mut raster),
        }
        let (probes, window) =
            (Probes::new(&layout, &raster), Window::new(&layout, &finish, &raster));
        Self {
            config: *config,
            layout,
            raster,
            probes,
            window,
            finish,
            dots: Dots::default(),
            moving: false,
        }
    }

    /// Whether a picture made for one of these serves for the other.
    pub fn looks_alike(a: &Config, b: &Config) -> bool {
        (a.model, a.look, a.bus, a.power) == (b.model, b.look, b.bus, b.power)
    }

    /// The width over the height of the pictures of a module.
    pub fn aspect(config: &Config, framing: Framing) -> f32 {
        let scene = Layout::new(config, framing, Tags::default()).scene;
        scene.width / scene.height
    }

    /// Shows `view`, with LCD dots `elapsed` further on their way, or settled if that is `None`.
    /// Returns the pixels that changed: those of the glass, and those of the pins.
    pub fn update(&mut self, view: View, knobs: &Knobs, elapsed: Option<Nanos>) -> [Region; 2] {
        let finish = Finish::new(&self.config, knobs.backlight && view.frame.backlight);
        if finish != self.finish {
            (self.finish, self.window) = (finish, Window::new(&self.layout, &finish, &self.raster));
        }
        self.moving = self.dots.follow(self.config.model, knobs, view.frame, elapsed);
        [
            self.window.paint(&self.dots.shades, &mut self.raster),
            self.probes.paint(
                &self.config,
                &self.layout,
                [view.host, view.module],
                &mut self.raster,
            ),
        ]
    }

    /// The height of the letters of the pins' names, in pixels.
    pub fn lettering(&self) -> f32 {
        self.layout.lettering * self.raster.scale
    }

    /// Whether a dot has yet to settle.
    pub fn is_moving(&self) -> bool {
        self.moving
    }

    /// The width and the height in pixels.
    pub fn size(&self) -> (usize, usize) {
        (self.raster.width, self.raster.height)
    }

    /// The pixels, row by row, with straight alpha. Around the module they are transparent.
    pub fn rgba(&self) -> &[u8] {
        self.raster.pixels.as_flattened()
    }

    /// The column and row of the dot at a point of the picture.
    pub fn dot_at(&self, x: f32, y: f32) -> Option<(usize, usize)> {
        self.window.dot_at(x, y)
    }

    /// A dot's left, top, width and height in the picture.
    pub fn dot_bounds(&self, column: usize, row: usize) -> Option<[f32; 4]> {
        self.window.dot_bounds(column, row)
    }
}

impl Knobs {
    /// The contrast knob of an LCD.
    pub fn contrast(&self, config: &Config) -> Option<Contrast> {
        config.model.crystal.as_ref().map(|crystal| Contrast::new(crystal, self))
    }

    /// Whether the module has a backlight for [`backlight`](Self::backlight) to switch.
    pub fn switches_backlight(config: &Config) -> bool {
        finish::has_backlight(config.look)
    }

    /// Why these settings hide the picture, if they do.
    pub fn advice(&self, config: &Config) -> Option<String> {
        let needs_lamp = matches!(config.look, Look::Lcd { polariser, .. } if polariser.lighting == Lighting::Transmissive);
        if needs_lamp && !self.backlight && Self::switches_backlight(config) {
            return Some(
                "This glass is transmissive: it shows next to nothing with the backlight off."
                    .to_owned(),
            );
        }
        let contrast = self.contrast(config)?;
        let drive = Drive::new(config.model, contrast, None);
        let fault = if contrast.volts < contrast.right {
            "too low, so the dots fade away"
        } else {
            "too high, so dots that are off show too"
        };
        let centivolts = (contrast.right * 100.0).round() as u32;
        (drive.on - drive.off < LEGIBLE).then(|| {
            let (celsius, volts, hundredths) = (self.celsius.round() as i32, centivolts / 100, centivolts % 100);
            format!("The contrast voltage is {fault}. At {celsius} °C this glass needs {volts}.{hundredths:02} V.")
        })
    }
}

/// A PNG file of the settled module, as the page draws it.
#[cfg(feature = "png")]
pub fn png(config: &Config, view: View) -> std::io::Result<Vec<u8>> {
    let mut picture = Picture::new(config, Framing::Module, 1600, 1400);
    picture.update(view, &Knobs::default(), None);
    let (mut file, (width, height)) = (Vec::new(), picture.size());
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(picture.rgba())?;
    writer.finish()?;
    Ok(file)
}
