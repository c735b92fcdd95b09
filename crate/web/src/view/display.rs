//! The painter behind `<bf-display>`.

use super::News;
use super::canvas::Canvas;
use crate::engine::Engine;
use busyflag_chips::{Config, Nanos};
use busyflag_render::{Framing, Knobs, Picture, Region, Room, View, as_read};
use busyflag_sim::{Edge, Playhead, text_rows};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// The time that a dot is given when it starts to move after a pause, in milliseconds: one frame.
const FIRST_STEP: f64 = 17.0;

/// The height of the letters of the pins' names, in CSS pixels: that of the page's own capitals.
const LETTERING: f32 = 9.0;

#[derive(PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
struct Readings {
    aspect: f32,
    contrast: Option<ContrastReading>,
    has_backlight: bool,
    close_up: bool,
    milliamps: Option<f32>,
    advice: Option<String>,
}

#[derive(PartialEq, Serialize)]
struct ContrastReading {
    volts: f32,
    right: f32,
    lowest: f32,
    highest: f32,
}

/// The picture, and what it was made for.
struct Shown {
    picture: Picture,
    config: Config,
    framing: Framing,
    aspect: f32,
    /// Its top left corner on the canvas.
    origin: [f32; 2],
}

/// Keeps a canvas showing an engine's module.
#[wasm_bindgen]
pub struct DisplayPainter {
    canvas: Canvas,
    shown: Option<Shown>,
    knobs: Knobs,
    framing: Option<Framing>,
    /// Canvas pixels to a CSS pixel.
    density: f32,
    /// The page's clock, in milliseconds, and the time cursor, at the last draw.
    last_draw: Option<(f64, Nanos)>,
    readings: News<Readings>,
    /// Apart from the readings, since text may change in every frame.
    label: News<String>,
}

#[wasm_bindgen]
impl DisplayPainter {
    /// A painter for `canvas`, whose size the page sets.
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: HtmlCanvasElement) -> Result<Self, JsValue> {
        let canvas = Canvas::new(canvas)?;
        Ok(Self {
            canvas,
            shown: None,
            knobs: Knobs::default(),
            framing: None,
            density: 1.0,
            last_draw: None,
            readings: News::new(),
            label: News::new(),
        })
    }

    /// Sets the knobs. With no `close_up`, the framing is chosen to suit the canvas.
    pub fn turn(
        &mut self,
        volts: Option<f32>,
        celsius: f32,
        backlight: bool,
        smear: bool,
        close_up: Option<bool>,
    ) {
        self.knobs = Knobs { volts, celsius, backlight, smear };
        let framing =
            close_up.map(|close_up| if close_up { Framing::Glass } else { Framing::Module });
        if std::mem::replace(&mut self.framing, framing) != framing {
            self.shown = None;
        }
    }

    /// The canvas has been resized or cleared.
    pub fn repaint(&mut self, density: f32) {
        (self.shown, self.density) = (None, density);
    }

    /// The next picture appears at once, with no smear.
    pub fn settle(&mut self) {
        self.last_draw = None;
    }

    /// Paints what has changed by `now`, in milliseconds of the page's clock. Returns whether dots are still moving.
    pub fn draw(&mut self, engine: &Engine, now: f64) -> Result<bool, JsValue> {
        let (playhead, config) = (engine.playhead(), engine.bench().config());
        self.shown.take_if(|shown| !Picture::looks_alike(&shown.config, config));
        let (is_new, elapsed) = (self.shown.is_none(), self.elapsed(now, playhead.time()));
        let shown = self
            .shown
            .get_or_insert_with(|| Shown::new(config, self.framing, &self.canvas, self.density));

        let (frame, Edge { host, module, .. }) =
            (playhead.frame(), engine.bench().trace().probed(playhead.pins()));
        let mut regions =
            shown.picture.update(View { frame: &frame, host, module }, &self.knobs, elapsed);
        if is_new {
            let (width, height) = shown.picture.size();
            regions = [Region { x: 0..width, y: 0..height }, Default::default()];
            self.canvas.clear();
        }
        for region in regions.iter().filter(|region| !region.is_empty()) {
            self.canvas.blit(&shown.picture, region, shown.origin)?;
        }

        self.label.set(label(playhead, config));
        self.readings.set(Readings {
            aspect: shown.aspect,
            contrast: self.knobs.contrast(config).map(|contrast| ContrastReading {
                volts: contrast.volts,
                right: contrast.right,
                lowest: contrast.lowest,
                highest: contrast.highest,
            }),
            has_backlight: Knobs::switches_backlight(config),
            close_up: shown.framing != Framing::Module,
            milliamps: frame.panel_current.map(|microamps| (microamps / 100) as f32 / 10.0),
            advice: self.knobs.advice(config),
        });
        Ok(shown.picture.is_moving())
    }

    /// The readings beside the picture, if they have changed since the last call.
    #[wasm_bindgen(js_name = newReadings)]
    pub fn new_readings(&mut self) -> JsValue {
        self.readings.tell()
    }

    /// The picture's accessible name, if it has changed since the last call.
    #[wasm_bindgen(js_name = newLabel, unchecked_return_type = "string | undefined")]
    pub fn new_label(&mut self) -> JsValue {
        self.label.tell()
    }

    /// The column and row of the dot at a point of the canvas.
    #[wasm_bindgen(js_name = dotAt)]
    pub fn dot_at(&self, x: f32, y: f32) -> Option<Vec<usize>> {
        let Shown { picture, origin, .. } = self.shown.as_ref()?;
        picture.dot_at(x - origin[0], y - origin[1]).map(|(column, row)| vec![column, row])
    }

    /// A dot's left, top, width and height on the canvas.
    #[wasm_bindgen(js_name = dotBounds)]
    pub fn dot_bounds(&self, column: usize, row: usize) -> Option<Vec<f32>> {
        let Shown { picture, origin, .. } = self.shown.as_ref()?;
        picture
            .dot_bounds(column, row)
            .map(|[x, y, width, height]| vec![origin[0] + x, origin[1] + y, width, height])
    }

    /// How far the dots move. Simulated time counts when it runs faster than the page's clock; when it
    /// is slowed or paused, the glass goes on in real time, so that each step shows its result.
    fn elapsed(&mut self, now: f64, cursor: Nanos) -> Option<Nanos> {
        let (then, before) =
            self.last_draw.replace((now, cursor)).filter(|&(_, before)| before <= cursor)?;
        let was_moving = self.shown.as_ref().is_some_and(|shown| shown.picture.is_moving());
        let real = if was_moving { now - then } else { (now - then).min(FIRST_STEP) };
        Some(Nanos((real * 1e6) as u64).max(cursor - before))
    }
}

impl Shown {
    fn new(config: &Config, chosen: Option<Framing>, canvas: &Canvas, density: f32) -> Self {
        let (width, height) = canvas.size();
        let room = Room { width, height, lettering: LETTERING * density };
        let framing = chosen.unwrap_or_else(|| Framing::suited(config, room));
        let picture = Picture::in_room(config, framing, room);
        let origin =
            [width.saturating_sub(picture.size().0), height.saturating_sub(picture.size().1)]
                .map(|spare| (spare / 2) as f32);
        // Were the box to follow a framing that itself depends on the box, the two would chase each other.
        let aspect = Picture::aspect(config, chosen.unwrap_or(Framing::Module));
        Self { picture, config: *config, framing, aspect, origin }
    }
}

/// The accessible name: the rows of text, or else the size.
fn label(playhead: &Playhead, config: &Config) -> String {
    let rows = text_rows(playhead.module(), playhead.time());
    let is_graphic = config.model.geometry.cell_pitch.is_none();
    match rows.filter(|rows| !is_graphic || rows.iter().any(|row| !row.trim().is_empty())) {
        Some(rows) => format!("Display: {}", as_read(&rows.join("\n"), config.rom)),
        None => {
            let (width, height) = config.model.glass.dots();
            format!("Display: {width}x{height} dots")
        }
    }
}
