//! Busyflag's engine as JavaScript classes. This crate converts and draws; the logic lives in the others.

pub mod bitmap;
pub mod camera;
pub mod capture;
pub mod classroom;
pub mod convert;
pub mod engine;
pub mod export;
pub mod firmware;
mod hardware;
pub mod link;
pub mod pins;
pub mod settings;
pub mod view;
pub mod vocabulary;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
