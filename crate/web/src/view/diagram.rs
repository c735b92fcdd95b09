//! The painter behind `<bf-timing>`. Places are CSS pixels, and times are nanoseconds.

use super::canvas::{Canvas, Theme};
use super::{News, export};
use crate::convert::{nanos, number};
use crate::engine::Engine;
use busyflag_render::diagram::{Cycle, Diagram, Drawing, Fit, Ink};
use busyflag_sim::Trace;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[derive(PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
struct Status {
    natural_height: f32,
    overflow: f32,
    scroll_to_error: f32,
    live: bool,
    fold: bool,
    every_pin: bool,
    measuring: bool,
    measure: Option<String>,
    cycle: Option<CycleStatus>,
}

#[derive(PartialEq, Serialize)]
struct CycleStatus {
    summary: String,
    broken: bool,
    limits: Vec<String>,
}

/// Keeps a canvas showing the timing diagram of an engine's trace. Most methods are those of [`Diagram`].
#[wasm_bindgen]
pub struct DiagramPainter {
    canvas: Canvas,
    diagram: Diagram,
    theme: Theme,
    density: f32,
    /// What the canvas shows, so that a view at rest costs no painting.
    painted: Option<Drawing>,
    status: News<Status>,
}

fn trace(engine: &Engine) -> &Trace {
    engine.bench().trace()
}

#[allow(missing_docs)]
#[wasm_bindgen]
impl DiagramPainter {
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: HtmlCanvasElement) -> Result<Self, JsValue> {
        let (canvas, theme) = (Canvas::new(canvas)?, Theme::new(&[], ""));
        Ok(Self {
            canvas,
            diagram: Diagram::default(),
            theme,
            density: 1.0,
            painted: None,
            status: News::new(),
        })
    }

    /// The names of the colours that `restyle` takes, in order.
    pub fn inks() -> Vec<String> {
        Ink::ALL.iter().map(|ink| ink.name().to_owned()).collect()
    }

    pub fn restyle(&mut self, colours: Vec<String>, font: &str) {
        (self.theme, self.painted) = (Theme::new(&colours, font), None);
    }

    /// The canvas has a new size, with `density` device pixels to a CSS pixel.
    pub fn resize(&mut self, density: f32) {
        let (width, height) = self.canvas.size();
        self.diagram.resize(width as f32 / density, height as f32 / density);
        (self.density, self.painted) = (density, None);
    }

    pub fn draw(&mut self, engine: &Engine) -> Result<(), JsValue> {
        let (trace, diagram) = (trace(engine), &mut self.diagram);
        let drawing = diagram.draw(trace, nanos(engine.time()), self.density);
        if self.painted.as_ref() != Some(&drawing) {
            self.canvas.draw(self.painted.insert(drawing), &self.theme, self.density)?;
        }
        let cycle = |cycle: &Cycle| CycleStatus {
            summary: cycle.summary(trace),
            broken: cycle.has_failed(),
            limits: cycle.verdicts().collect(),
        };
        let Fit { natural_height, overflow, scroll_to_error } = diagram.row_fit();
        self.status.set(Status {
            natural_height,
            overflow,
            scroll_to_error,
            live: diagram.is_live(trace),
            fold: diagram.is_folding(),
            every_pin: diagram.shows_every_pin(),
            measuring: diagram.is_measuring(),
            measure: diagram.measured().map(|time| format!("A to B: {time:#}")),
            cycle: diagram.cycle().map(cycle),
        });
        Ok(())
    }

    /// What the toolbar shows, if it has changed since the last call.
    #[wasm_bindgen(js_name = newStatus)]
    pub fn new_status(&mut self) -> JsValue {
        self.status.tell()
    }

    pub fn scroll(&mut self, offset: f32) {
        self.diagram.scroll(offset);
    }

    pub fn restart(&mut self) {
        self.diagram.restart();
    }

    pub fn view(&mut self, engine: &Engine) -> Vec<f64> {
        self.diagram.view(trace(engine)).to_vec()
    }

    pub fn show(&mut self, engine: &Engine, from: f64, to: f64) {
        self.diagram.show(trace(engine), [from, to]);
    }

    pub fn reveal(&mut self, engine: &Engine, from: f64, to: f64) {
        self.diagram.reveal(trace(engine), [from, to].map(nanos));
    }

    pub fn fit(&mut self) {
        self.diagram.fit();
    }

    pub fn zoom(&mut self, engine: &Engine, factor: f64, x: Option<f32>) {
        self.diagram.zoom(trace(engine), factor, x);
    }

    pub fn pan(&mut self, engine: &Engine, right: f32) {
        self.diagram.pan(trace(engine), right);
    }

    #[wasm_bindgen(js_name = zoomToCycle)]
    pub fn zoom_to_cycle(&mut self, engine: &Engine) {
        self.diagram.zoom_to_cycle(trace(engine));
    }

    #[wasm_bindgen(js_name = toggleLive)]
    pub fn toggle_live(&mut self, engine: &Engine) {
        self.diagram.toggle_live(trace(engine));
    }

    #[wasm_bindgen(js_name = toggleFold)]
    pub fn toggle_fold(&mut self) {
        self.diagram.toggle_folding();
    }

    #[wasm_bindgen(js_name = toggleEveryPin)]
    pub fn toggle_every_pin(&mut self) {
        self.diagram.toggle_every_pin();
    }

    #[wasm_bindgen(js_name = toggleMeasuring)]
    pub fn toggle_measuring(&mut self) {
        self.diagram.toggle_measuring();
    }

    pub fn mark(&mut self, second: bool) {
        self.diagram.mark(second);
    }

    pub fn choose(&mut self, engine: &Engine, time: f64) {
        self.diagram.choose(trace(engine), nanos(time));
    }

    pub fn clear(&mut self) {
        self.diagram.clear();
    }

    #[wasm_bindgen(js_name = stepEdge)]
    pub fn step_edge(&mut self, engine: &Engine, forwards: bool) -> Option<f64> {
        self.diagram.step_edge(trace(engine), forwards).map(number)
    }

    #[wasm_bindgen(js_name = stepCycle)]
    pub fn step_cycle(&mut self, engine: &Engine, forwards: bool) -> Option<f64> {
        self.diagram.step_cycle(trace(engine), forwards).map(number)
    }

    #[wasm_bindgen(js_name = hasHandleAt)]
    pub fn has_handle_at(&mut self, engine: &Engine, x: f32, y: f32) -> bool {
        self.diagram.has_handle_at(trace(engine), x, y)
    }

    pub fn grab(&mut self, engine: &Engine, x: f32, y: f32, measuring: bool) -> bool {
        self.diagram.grab(trace(engine), x, y, measuring)
    }

    pub fn drag(&mut self, engine: &Engine, x: f32) -> Option<f64> {
        self.diagram.drag(trace(engine), x).map(number)
    }

    pub fn click(&mut self, engine: &Engine, x: f32, y: f32) -> Option<f64> {
        self.diagram.click(trace(engine), x, y).map(number)
    }

    pub fn describe(&mut self, engine: &Engine, x: f32, y: f32) -> Option<String> {
        self.diagram.describe(trace(engine), x, y)
    }

    #[wasm_bindgen(js_name = pointOf)]
    pub fn point_of(&mut self, engine: &Engine, row: &str, time: f64) -> Option<Vec<f32>> {
        self.diagram.point_of(trace(engine), row, nanos(time)).map(Vec::from)
    }

    /// The selection as an SVG document.
    pub fn svg(&mut self, engine: &Engine) -> String {
        self.diagram.figure(trace(engine), 1.0).to_svg()
    }

    /// Sizes `canvas` for the selection, and paints it there, dark on white.
    #[wasm_bindgen(js_name = paintFigure)]
    pub fn paint_figure(
        &mut self,
        engine: &Engine,
        canvas: HtmlCanvasElement,
        density: f32,
    ) -> Result<(), JsValue> {
        let figure = self.diagram.figure(trace(engine), density);
        canvas.set_width((figure.width * density) as u32);
        canvas.set_height((figure.height * density) as u32);
        Canvas::new(canvas)?.draw(&figure, &self.theme.on_paper(), density)
    }

    /// The selection as WaveJSON.
    #[wasm_bindgen(js_name = waveJson)]
    pub fn wave_json(&mut self, engine: &Engine) -> Result<String, JsError> {
        Ok(busyflag_diagnose::wave_json(trace(engine), self.diagram.selection(trace(engine)))?)
    }

    /// The whole trace as VCD, in parts for a `Blob`.
    pub fn vcd(&self, engine: &Engine) -> Result<js_sys::Array, JsError> {
        export::vcd(trace(engine))
    }
}
