//! The registers, under their datasheet names.

use super::interface::Interface;
use crate::{Nanos, Register};

impl Interface {
    pub fn registers(&self, now: Nanos, chip: &'static str, visit: &mut dyn FnMut(Register)) {
        let (state, status) = (&self.state, self.status(now));
        let flag = |name, meaning, value: bool| Register::new(name, meaning, value, 1);
        let counter =
            if state.in_cgram { "Address counter, in CGRAM" } else { "Address counter, in DDRAM" };
        [
            flag("BF", "Busy flag", status >> 7 == 1),
            Register::new("AC", counter, status & 0x7F, 7),
            Register::new("DR", "Data register: what the next read returns", state.data, 8),
            flag("I/D", "The address counts up", state.increment),
            flag("S", "Writes shift the display", state.shift_on_write),
            flag("D", "Display on", state.display),
            flag("C", "Cursor on", state.cursor),
            flag("B", "Blink on", state.blink),
            flag("DL", "8-bit bus", state.function.eight_bit),
            flag("N", "Two lines", state.function.two_lines),
            flag("F", "5x11 font", state.function.tall_font),
            Register::new(
                "Shift",
                "Cells shifted to the left",
                state.shift % state.function.line_length(),
                7,
            ),
            flag("Nibble", "The next strobe is the low half of a byte", self.is_mid_byte()),
        ]
        .into_iter()
        .for_each(|register| visit(Register { chip, ..register }));
    }
}
