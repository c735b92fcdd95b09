//! What `<bf-reference>` shows.

use crate::engine::Engine;
use busyflag_chips::Layout;
use busyflag_chips::rom::Rom;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
struct Sheet {
    tables: Vec<Table>,
    rom: Option<RomChart>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Table {
    title: &'static str,
    note: String,
    columns: Vec<&'static str>,
    code_columns: usize,
    rows: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct RomChart {
    note: &'static str,
    glyphs: Vec<Glyph>,
}

#[derive(Serialize)]
struct Glyph {
    code: u8,
    character: Option<char>,
    rows: Vec<u8>,
}

/// The reference tables and the ROM chart of the engine's module.
#[wasm_bindgen]
pub fn reference(engine: &Engine) -> JsValue {
    let config = engine.bench().config();
    let table = |busyflag_render::Table { title, note, columns, code_columns, rows }| Table {
        title,
        note,
        columns,
        code_columns,
        rows,
    };
    let sheet = Sheet {
        tables: busyflag_render::reference(config).into_iter().map(table).collect(),
        rom: config.rom.map(|rom| chart(rom, config.description().layout == Layout::Cells)),
    };
    crate::convert::to_js(&sheet)
}

fn chart(rom: Rom, starts_with_cgram: bool) -> RomChart {
    let glyph = |code: u8| Glyph {
        code,
        character: rom.is_known(code).then(|| rom.decode(code)),
        rows: if starts_with_cgram && code < 0x10 {
            Vec::new()
        } else {
            (0..10).map(|row| rom.row(code, row)).collect()
        },
    };
    let note = match rom {
        Rom::Ct => {
            "ROM ct, English and Cyrillic. Beyond ASCII the shapes are our own drawing; grey boxes are cells that we could not identify."
        }
        Rom::A00 => "ROM a00, Japanese. E0 to FF show their tails only in the 5x11 font.",
        Rom::A02 => "ROM a02, European.",
        Rom::Font01 => {
            "Font 01. A code is ASCII minus 20h, and codes from 80h are in CG RAM. The accented letters are our own drawing."
        }
        Rom::Font02 => "Font 02. Codes from 80h are in CG RAM.",
    };
    RomChart {
        note,
        glyphs: (0..=if starts_with_cgram { 0xFF } else { 0x7F }).map(glyph).collect(),
    }
}
