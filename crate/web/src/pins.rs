//! A module whose pins JavaScript drives. `www/src/api` wraps it for the npm package.

use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{AnyPin, Config, Level};
use busyflag_render::{Knobs, Picture, View};
use busyflag_sim::debug::Row;
use busyflag_sim::{Bench, Edge, text_rows};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::camera::framed;
use crate::convert::{nanos, number, to_js};

/// Only the bus log looks back at the trace.
const KEPT_EDGES: u64 = 1 << 20;

/// A module and its clock. A level is 0, 1, 2 for floating, or 3 for unknown.
#[wasm_bindgen]
pub struct PinBench {
    bench: Bench,
    /// The last picture, and the width and framing that it was asked for with.
    picture: Option<((usize, bool), Picture)>,
}

#[derive(Serialize)]
struct Cycle {
    index: f64,
    start: f64,
    end: f64,
    kind: &'static str,
    byte: u8,
    meaning: String,
    lost: bool,
}

const LEVELS: [Level; 4] = [Level::Low, Level::High, Level::Floating, Level::Unknown];

#[wasm_bindgen]
impl PinBench {
    /// A module with these settings. Throws if one is wrong.
    #[wasm_bindgen(constructor)]
    pub fn new(keys: Vec<String>, values: Vec<String>) -> Result<Self, JsError> {
        let pairs: Vec<_> =
            keys.iter().zip(&values).map(|(key, value)| (&**key, &**value)).collect();
        let config = Config::resolve(&pairs).map_err(|error| JsError::new(&error.to_string()))?;
        let mut bench = Bench::new(&config);
        bench.keep_edges(KEPT_EDGES);
        Ok(Self { bench, picture: None })
    }

    /// The name of every module.
    pub fn modules() -> Vec<String> {
        MODELS.iter().map(|model| model.name.to_owned()).collect()
    }

    /// The names of the host's pins.
    pub fn pins(&self) -> Vec<String> {
        self.bench.config().all_pins().map(|pin| pin.name().to_owned()).collect()
    }

    /// The line that the pin of this name is on, if the module has it.
    pub fn line(&self, name: &str) -> Option<usize> {
        let pin = AnyPin::from_name(name).filter(|&pin| self.bench.config().has_pin(pin))?;
        Some(pin.line().index())
    }

    /// The mask of the parallel data lines.
    #[wasm_bindgen(js_name = dataLines)]
    pub fn data_lines(&self) -> u16 {
        self.bench.config().data_lines()
    }

    /// The simulated time.
    pub fn now(&self) -> f64 {
        number(self.bench.now())
    }

    /// Drives the lines in `driven` to their bits of `levels` and lets go of `released`, as one event.
    pub fn drive(&mut self, driven: u16, levels: u16, released: u16) {
        self.bench.set_pins(self.bench.module().host().drive(driven, levels).release(released));
    }

    /// Lets time pass.
    #[wasm_bindgen(js_name = advanceTo)]
    pub fn advance_to(&mut self, time: f64) {
        self.bench.advance_to(nanos(time));
    }

    /// Lets time pass until the controller is not busy and the panel is lit.
    pub fn settle(&mut self) {
        self.bench.settle();
    }

    /// The host reads the data lines.
    pub fn sample(&mut self) -> u8 {
        self.bench.read_lines()
    }

    /// What a probe on a line sees.
    pub fn probe(&self, line: usize) -> Option<usize> {
        let (config, module) = (self.bench.config(), self.bench.module());
        let line = config.all_pins().map(AnyPin::line).find(|known| known.index() == line)?;
        let level = config.probe(line, module.host(), module.output(self.bench.now()));
        LEVELS.iter().position(|&known| known == level)
    }

    /// Whether any of its chips is busy.
    #[wasm_bindgen(js_name = isBusy)]
    pub fn is_busy(&self) -> bool {
        let output = self.bench.module().output(self.bench.now());
        (0..self.bench.config().busy_flags()).any(|chip| output.is_busy(chip))
    }

    /// The rows of text, where there is a text layer.
    pub fn text(&self) -> Option<Vec<String>> {
        text_rows(self.bench.module(), self.bench.now())
    }

    /// Dots across, with character cells packed.
    pub fn columns(&self) -> usize {
        self.bench.config().model.glass.dots().0
    }

    /// The level of each dot, row by row.
    pub fn dots(&self) -> Vec<u8> {
        self.bench.frame().levels().to_vec()
    }

    /// The module as RGBA pixels, `pictureWidth` to a row.
    pub fn picture(&mut self, width: usize, close_up: bool) -> Vec<u8> {
        let (bench, wanted) = (&self.bench, (width, close_up));
        self.picture.take_if(|(known, _)| *known != wanted);
        let (_, picture) =
            self.picture.get_or_insert_with(|| (wanted, framed(bench.config(), width, close_up)));
        let (time, host) = (bench.now(), bench.module().host());
        let Edge { host, module, .. } =
            bench.trace().probed(Edge { time, host, module: bench.module().output(time) });
        picture.update(View { frame: &bench.frame(), host, module }, &Knobs::default(), None);
        picture.rgba().to_vec()
    }

    /// The width of the last picture.
    #[wasm_bindgen(js_name = pictureWidth)]
    pub fn picture_width(&self) -> usize {
        self.picture.as_ref().map_or(0, |(_, picture)| picture.size().0)
    }

    /// The bus cycles that are kept, from the one with this index on.
    pub fn log(&self, from: f64) -> JsValue {
        let (trace, kept) = (self.bench.trace(), self.bench.trace().transfers());
        let cycle = |index| {
            let row = Row::of(trace, index);
            let (kind, transfer) = (row.kind(), row.transfer);
            let [start, end] = [transfer.start, transfer.end].map(number);
            let (byte, lost) = (transfer.byte, transfer.is_lost());
            Cycle { index: index as f64, start, end, kind, byte, meaning: row.meaning, lost }
        };
        to_js(&(kept.start.max(from as u64)..kept.end).map(cycle).collect::<Vec<_>>())
    }

    /// Starts or stops keeping each diagnostic by itself.
    pub fn listen(&mut self, listens: bool) {
        self.bench.listen(listens);
    }

    /// Each diagnostic since the last call, or `undefined` if there is none.
    pub fn heard(&mut self) -> JsValue {
        to_js(&Some(self.bench.take_heard()).filter(|heard| !heard.is_empty()))
    }

    /// What has gone wrong, as `--json` gives it. `review` adds why nothing is showing.
    pub fn diagnostics(&self, review: bool) -> JsValue {
        let bench = &self.bench;
        to_js(&if review { bench.reviewed_diagnostics() } else { bench.diagnostics() })
    }
}
