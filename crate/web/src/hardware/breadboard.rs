//! A module for a board that is simulated in JavaScript, as the adapter's tests have one.

use wasm_bindgen::prelude::*;

use crate::convert::nanos;
use crate::engine::Engine;

/// An emulated module on an Arduino's pins. In its masks, bit n is pin n, with A0 as 14.
#[wasm_bindgen]
pub struct Breadboard(busyflag_adapter::Breadboard);

#[wasm_bindgen]
impl Breadboard {
    /// The module that a source names, as power comes on at time 0.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, language: &str) -> Self {
        Self(busyflag_adapter::Breadboard::new(&super::config(source, language)))
    }

    /// The pins that `sample` reads.
    #[wasm_bindgen(getter, js_name = dataPins)]
    pub fn data_pins(&self) -> u32 {
        self.0.data_pins()
    }

    /// At `time`, the board drives the pins of `outputs` to their bits of `levels`.
    pub fn drive(&mut self, time: f64, outputs: u32, levels: u32) {
        self.0.drive(nanos(time), outputs, levels);
    }

    /// The levels of the data pins, as the board reads them at `time`.
    pub fn sample(&mut self, time: f64) -> u32 {
        self.0.sample(nanos(time))
    }

    /// Puts the module, as it is at `time`, in `engine`.
    pub fn show(&mut self, time: f64, engine: &mut Engine) {
        self.0.bench().advance_to(nanos(time));
        super::show(self.0.bench(), engine);
    }
}
