//! Code in other forms: a sequence as a script, and a script as a Cargo project.

use busyflag_export::{Board, Project};
use busyflag_script::Language;
use wasm_bindgen::prelude::*;

/// The script that does what a sequence does, if the sequence compiles.
#[wasm_bindgen(js_name = toRust)]
pub fn to_rust(sequence: &str) -> Option<String> {
    busyflag_script::to_rust(sequence).ok()
}

/// The zip of a Cargo project, made of the site's `kit`; with a `board`, one that builds its firmware.
#[wasm_bindgen(js_name = cargoProject)]
pub fn cargo_project(
    kit: &[u8],
    script: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "'uno' | 'pico'")] board: Option<String>,
) -> Result<Vec<u8>, JsError> {
    let project = match board.as_deref().and_then(Board::from_name) {
        None => Project::new(script),
        Some(board) => {
            let config = busyflag_script::config(script, Language::Rust, &[]).map_err(|_| {
                JsError::new("Firmware cannot be exported until its settings are right. Their errors are under Problems.")
            })?;
            Project::for_board(script, &config, board)
        }
    };
    project.archive(kit).ok_or_else(|| {
        JsError::new("The files of the Cargo project could not be fetched. Check the connection, and try again.")
    })
}
