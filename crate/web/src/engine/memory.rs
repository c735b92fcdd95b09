//! The state at the cursor: registers, variables, memories, and the dots that they make.

use busyflag_chips::{Cell, DotSource, Memory};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::Engine;
use super::log::LogRow;
use crate::convert::{nanos, to_js};

#[derive(Serialize)]
struct Named {
    name: String,
    value: String,
    detail: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct MemoryView {
    name: &'static str,
    size: usize,
    row_length: usize,
    row_stride: usize,
    pointer: Option<usize>,
}

#[derive(Serialize)]
struct CellView {
    memory: u8,
    index: u16,
    description: String,
    writer: Option<LogRow>,
}

#[derive(PartialEq, Serialize)]
struct Dot {
    x: usize,
    y: usize,
}

impl Engine {
    fn memory(&self, memory: u8) -> Option<Memory<'_>> {
        self.playhead().module().memories().nth(memory.into())
    }

    /// The first of `sources`, described together with the others.
    fn view(&self, sources: &[DotSource]) -> JsValue {
        let descriptions: Vec<_> =
            sources.iter().filter_map(|&source| self.debugger.describe(source)).collect();
        to_js(&sources.first().filter(|_| !descriptions.is_empty()).map(
            |&DotSource { cell, .. }| CellView {
                memory: cell.memory,
                index: cell.index,
                description: descriptions.join(", "),
                writer: self.debugger.writer(cell).map(LogRow::from),
            },
        ))
    }

    /// The dots that some cells have a say in; none if that is most of the glass, which points at nothing.
    fn dots(&self, is_chosen: impl Fn(Cell) -> bool) -> JsValue {
        let chosen = self.debugger.dot_sources().filter(|(_, source)| is_chosen(source.cell));
        let mut dots: Vec<_> = chosen.map(|((x, y), _)| Dot { x, y }).collect();
        dots.dedup();
        let (width, height) = self.bench().config().model.glass.dots();
        to_js(&if dots.len() > width * height / 2 { Vec::new() } else { dots })
    }
}

#[wasm_bindgen]
impl Engine {
    /// The controller's registers.
    #[wasm_bindgen(unchecked_return_type = "Named[]")]
    pub fn registers(&self) -> JsValue {
        let mut registers = Vec::new();
        self.playhead().module().registers(self.playhead().time(), |register| {
            let (value, digits) = (register.value, usize::from(register.bits.div_ceil(4)));
            registers.push(Named {
                name: [register.chip, register.name].join(" ").trim_start().to_owned(),
                value: if digits == 1 && value < 10 {
                    value.to_string()
                } else {
                    format!("{value:0digits$X}h")
                },
                detail: register.to_string(),
            });
        });
        to_js(&registers)
    }

    /// The script's variables, once `findVariables` is done.
    #[wasm_bindgen(unchecked_return_type = "Named[]")]
    pub fn variables(&self) -> JsValue {
        let variables = self.debugger.variables().into_iter();
        to_js(
            &variables
                .map(|variable| Named {
                    name: variable.name,
                    value: variable.value,
                    detail: variable.type_name,
                })
                .collect::<Vec<_>>(),
        )
    }

    /// The module's RAMs.
    #[wasm_bindgen(unchecked_return_type = "MemoryView[]")]
    pub fn memories(&self) -> JsValue {
        let view = |Memory { name, bytes, row_length, row_stride, pointer }| MemoryView {
            name,
            size: bytes.len(),
            row_length,
            row_stride,
            pointer,
        };
        to_js(&self.playhead().module().memories().map(view).collect::<Vec<_>>())
    }

    /// The contents of a RAM.
    #[wasm_bindgen(js_name = memoryBytes)]
    pub fn memory_bytes(&self, memory: u8) -> Vec<u8> {
        self.memory(memory).map(|memory| memory.bytes.to_vec()).unwrap_or_default()
    }

    /// What each of the 256 codes shows as: its character in the ROM or else in ASCII, or a dot.
    pub fn characters(&self) -> String {
        let rom = self.bench().config().rom;
        let character = |code: u8| match rom {
            Some(rom) => rom.is_known(code).then(|| rom.decode(code)),
            None => (b' '..=b'~').contains(&code).then_some(code.into()),
        };
        (0..=u8::MAX).map(|code| character(code).unwrap_or('·')).collect()
    }

    /// For each byte of a RAM, 1 if it is on the glass.
    #[wasm_bindgen(js_name = visibleCells)]
    pub fn visible_cells(&self, memory: u8) -> Vec<u8> {
        let mut visible = vec![0; self.memory(memory).map_or(0, |memory| memory.bytes.len())];
        for (_, source) in
            self.debugger.dot_sources().filter(|(_, source)| source.cell.memory == memory)
        {
            visible[usize::from(source.cell.index)] = 1;
        }
        visible
    }

    /// One byte of a RAM.
    #[wasm_bindgen(unchecked_return_type = "Cell | undefined")]
    pub fn cell(&self, memory: u8, index: u16) -> JsValue {
        self.view(&[DotSource { cell: Cell { memory, index }, bit: None }])
    }

    /// The byte that has most say in a dot.
    #[wasm_bindgen(js_name = cellOfDot, unchecked_return_type = "Cell | undefined")]
    pub fn cell_of_dot(&self, x: usize, y: usize) -> JsValue {
        self.view(
            &self.playhead().module().dot_sources(self.playhead().time(), x, y).collect::<Vec<_>>(),
        )
    }

    /// The dots that a byte has a say in.
    #[wasm_bindgen(js_name = dotsOfCell, unchecked_return_type = "Dot[]")]
    pub fn dots_of_cell(&self, memory: u8, index: u16) -> JsValue {
        self.dots(|cell| cell == Cell { memory, index })
    }

    /// The byte that was written in a period, if there was just one.
    #[wasm_bindgen(js_name = cellWritten, unchecked_return_type = "Cell | undefined")]
    pub fn cell_written(&self, from: f64, to: f64) -> JsValue {
        let cells = self.debugger.cells_written(nanos(from)..=nanos(to));
        let only = cells.iter().next().filter(|_| cells.len() == 1);
        only.map_or(JsValue::UNDEFINED, |cell| self.cell(cell.memory, cell.index))
    }

    /// The dots of the bytes that were written in a period.
    #[wasm_bindgen(js_name = dotsWritten, unchecked_return_type = "Dot[]")]
    pub fn dots_written(&self, from: f64, to: f64) -> JsValue {
        let cells = self.debugger.cells_written(nanos(from)..=nanos(to));
        self.dots(|cell| cells.contains(&cell))
    }
}
