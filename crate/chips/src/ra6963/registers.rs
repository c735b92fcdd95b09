//! The registers, under their datasheet names.

use super::instruction::Auto;
use super::interface::Ra6963;
use crate::{Kind, Nanos, Register};

const MODES: &[&str] = &["OR", "XOR", "", "AND", "attributes"];
const BLINK_TIMES: &[&str] =
    &["0.066 s", "0.25 s", "0.5 s", "0.75 s", "1 s", "1.25 s", "1.5 s", "2 s"];

impl Ra6963 {
    pub(super) fn list_registers(&self, now: Nanos, visit: &mut dyn FnMut(Register)) {
        let (state, switch) = (&self.state, Register::switch);
        let auto = state.auto.map_or(0u8, |auto| if auto == Auto::Write { 1 } else { 2 });
        let status = if self.busy.at(now) { "Status: busy" } else { "Status: ready" };
        let registers = [
            Register::new("STA", status, self.answer(now, Kind::Status), 8),
            Register::new("ADP", "Address pointer", state.pointer, 16),
            Register::new("D1", "The older operand", self.operands[0], 8),
            Register::new("D2", "The newer operand", self.operands[1], 8),
            Register::new("TH", "Text home address", state.text.home, 16),
            Register::count("TA", "Bytes in a line of text", state.text.stride, 8),
            Register::new("GH", "Graphic home address", state.graphic.home, 16),
            Register::count("GA", "Bytes in a row of graphics", state.graphic.stride, 8),
            Register::address(
                "Offset",
                "CG RAM starts at",
                state.offset,
                5,
                u16::from(state.offset) << 11,
            ),
            Register::choice("Mode", "Layers combine by", state.combine as u8, 3, MODES),
            Register::flag(
                "CG",
                "Glyphs",
                state.ram_glyphs_only,
                ["CG RAM from code 80", "all from CG RAM"],
            ),
            switch("GRPH", "Graphics", state.layers.graphics),
            switch("TEXT", "Text", state.layers.text),
            switch("CUR", "Cursor", state.layers.cursor),
            switch("BLK", "Cursor blink", state.layers.cursor_blinks),
            Register::count("X-Adrs", "Cursor column", state.cursor.0, 7),
            Register::count("Y-Adrs", "Cursor line", state.cursor.1, 5),
            Register::count("Pattern", "Cursor height in dots", state.cursor_rows, 4),
            Register::choice("Auto", "Auto mode", auto, 2, &["off", "writing", "reading"]),
            switch("Reverse", "Screen reverse", state.reversed),
            Register::choice("Blink", "Blink time", state.blink_time, 3, BLINK_TIMES),
            switch("Move", "Cursor auto move", state.cursor_follows),
        ];
        registers.into_iter().for_each(visit);
    }
}
