//! A real module behind a serial port, or an emulated one on a simulated board.

mod breadboard;
mod connection;
mod simulated_board;

use busyflag_adapter::{Image, Wiring};
use busyflag_chips::Config;
use busyflag_script::lenient_config;
use busyflag_sim::Bench;
use busyflag_sim::debug::Debugger;
use wasm_bindgen::prelude::*;

use crate::convert::{self, to_js};
use crate::engine::Engine;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

fn config(source: &str, language: &str) -> Config {
    lenient_config(source, convert::language(language))
}

fn image(hex: &str) -> Result<Image, JsError> {
    Ok(Image::from_hex(hex)?)
}

/// Puts a copy of `bench` in an engine, with the cursor at its end.
fn show(bench: &Bench, engine: &mut Engine) {
    let mut debugger = Debugger::replaying(bench.clone());
    debugger.seek(bench.now());
    engine.replace(debugger, "");
}

/// How to wire the module that a source names.
#[wasm_bindgen(unchecked_return_type = "Wiring")]
pub fn wiring(source: &str, language: &str) -> JsValue {
    to_js(&Wiring::new(&config(source, language)))
}

/// The bytes of an Intel HEX file, from address 0.
#[wasm_bindgen(js_name = readHex)]
pub fn read_hex(hex: &str) -> Result<Vec<u8>, JsError> {
    Ok(image(hex)?.bytes().to_vec())
}

#[wasm_bindgen]
impl Engine {
    /// The level of each dot at the cursor, row by row.
    #[wasm_bindgen(js_name = dotLevels)]
    pub fn dot_levels(&self) -> Vec<u8> {
        self.playhead().frame().levels().to_vec()
    }
}
