//! Glyphs and pictures as code. A dot is a byte, 1 for on, and dots go row by row.

use busyflag_bitmap::{Bitmap, Method, Room, glyph_code, picture_code};
use busyflag_chips::Layout;
use busyflag_script::lenient_config;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{self, to_js};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
/** What can be drawn for a module. */
export interface Room {
  glyph: [width: number, height: number];
  /** How many glyphs it has RAM for. */
  slots: number;
  picture: [width: number, height: number];
  hasCells: boolean;
  /** Whether a dot that is on is light, as against dark. */
  emitsLight: boolean;
}";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ShownRoom {
    glyph: (usize, usize),
    slots: u8,
    picture: (usize, usize),
    has_cells: bool,
    emits_light: bool,
}

/// The room on the module that `source` names.
#[wasm_bindgen(js_name = roomToDraw, unchecked_return_type = "Room")]
pub fn room_to_draw(
    source: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
) -> JsValue {
    let config = lenient_config(source, convert::language(language));
    let Room { glyph, slots, picture } = Room::of(&config);
    let (has_cells, emits_light) =
        (config.description().layout == Layout::Cells, config.emits_light());
    to_js(&ShownRoom { glyph, slots, picture, has_cells, emits_light })
}

/// The dots for `greys`, which say how strongly each should show.
#[wasm_bindgen(js_name = dotsOfGreys)]
pub fn dots_of_greys(greys: &[u8], width: usize, threshold: u8, dither: bool) -> Vec<u8> {
    let method = if dither { Method::Dither } else { Method::Threshold };
    Bitmap::from_greys(width, greys, threshold, method).dots().iter().map(|&on| on.into()).collect()
}

/// Lines for `source` that show `dots`: as the glyph in `slot`, or with none as a picture.
#[wasm_bindgen(js_name = codeOfDots)]
pub fn code_of_dots(
    source: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
    dots: &[u8],
    slot: Option<u8>,
) -> String {
    let language = convert::language(language);
    let config = lenient_config(source, language);
    let bitmap = |(width, _)| Bitmap::new(width, dots.iter().map(|&dot| dot != 0));
    match slot {
        Some(slot) => glyph_code(&config, language, &bitmap(Room::of(&config).glyph), slot),
        None => picture_code(&config, language, &bitmap(Room::of(&config).picture)),
    }
}
