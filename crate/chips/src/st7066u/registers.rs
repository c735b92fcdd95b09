//! The registers, under their datasheet names.

use super::interface::Interface;
use crate::{Nanos, Register};

impl Interface {
    pub fn registers(&self, now: Nanos, chip: &'static str, visit: &mut dyn FnMut(Register)) {
        let (state, status) = (&self.state, self.status(now));
        let (flag, switch, function) = (Register::flag, Register::switch, state.function);
        let counter =
            if state.in_cgram { "Address counter, in CGRAM" } else { "Address counter, in DDRAM" };
        let shift = state.shift % function.line_length();
        [
            flag("BF", "Controller", status >> 7 == 1, ["ready", "busy"]),
            Register::new("AC", counter, status & 0x7F, 7),
            Register::new("DR", "What the next read returns", state.data, 8),
            flag("I/D", "Address", state.increment, ["counts down", "counts up"]),
            switch("S", "Shift on each write", state.shift_on_write),
            switch("D", "Display", state.display),
            switch("C", "Cursor", state.cursor),
            switch("B", "Blink", state.blink),
            flag("DL", "Bus", function.eight_bit, ["4 bits", "8 bits"]),
            flag("N", "Lines", function.two_lines, ["one", "two"]),
            flag(
                "F",
                "Font",
                function.tall_font,
                ["5x8", if function.two_lines { "5x8, as there are two lines" } else { "5x11" }],
            ),
            Register::count("Shift", "Cells shifted to the left", shift, 7),
            flag(
                "Nibble",
                "Next strobe",
                self.is_mid_byte(),
                ["starts a byte", "is the low half of a byte"],
            ),
        ]
        .into_iter()
        .for_each(|register| visit(Register { chip, ..register }));
    }
}
