//! The registers, as a debugger lists them.

use super::state::State;
use crate::{Controller, Nanos, Register};

impl State {
    pub fn list_registers(&self, visit: &mut dyn FnMut(Register)) {
        let (r, controller) = (&self.registers, self.controller);
        let (switch, flag) = (Register::switch, Register::flag);
        let count = |name, meaning, value: u8, bits| Register::count(name, meaning, value, bits);
        let choice =
            |name, meaning, value: u8, words| Register::choice(name, meaning, value, 2, words);
        let frame_rate = Nanos::from_secs(1).0 / r.frame_time(controller, self.clock).0;
        let fade = r.fade.map_or(0, |fade| 1 + u8::from(fade.blinks));
        let pump_opcode = if controller == Controller::Sh1106 { 0x30 } else { 0x8D };
        // Each is listed if the controller has the instruction beside it.
        #[rustfmt::skip]
        let rows = [
            (0xAF, choice("Display", "Display", r.panel as u8, &["off", "dim", "on"])),
            (0x00, count("Column", "Column pointer", r.column, 8)),
            (0xB0, count("Page", "Page pointer", r.page, 3)),
            (0x20, choice("Mode", "Addressing", r.addressing as u8, &["horizontal", "vertical", "page"])),
            (0x21, count("Column start", "First column of the window", r.column_window.0, 8)),
            (0x21, count("Column end", "Last column of the window", r.column_window.1, 8)),
            (0x22, count("Page start", "First page of the window", r.page_window.0, 3)),
            (0x22, count("Page end", "Last page of the window", r.page_window.1, 3)),
            (0xE0, switch("RMW", "Read-modify-write", r.noted_pointer.is_some())),
            (0x40, count("Start line", "RAM row scanned first", r.start_line, 6)),
            (0xD3, count("Offset", "Rows of display offset", r.offset, 6)),
            (0xA8, count("MUX", "Rows scanned", r.rows, 7)),
            (0xA0, switch("Remap", "Segment remap", r.remap)),
            (0xC0, flag("COM scan", "Rows are scanned", r.scan_downwards, ["upwards", "downwards"])),
            (0xDA, flag("COM alt", "COM pads", r.com_alternating, ["sequential", "alternating"])),
            (0xDA, flag("COM swap", "Left and right COM pads", r.com_swapped, ["not swapped", "swapped"])),
            (0xA4, flag("All on", "The glass shows", r.all_on, ["RAM", "every dot lit"])),
            (0xA6, switch("Inverse", "Inverse", r.inverse)),
            (0x81, count("Contrast", "Contrast, out of 255", r.currents[0].0, 8)),
            (0x82, count("Brightness", "Bank brightness, out of 255", r.currents[0].1, 8)),
            (0xAB, count("Dim contrast", "Contrast in dim mode", r.currents[1].0, 8)),
            (0xAB, count("Dim brightness", "Brightness in dim mode", r.currents[1].1, 8)),
            (0x91, count("BANK0", "Clocks of pulse width", r.pulse_widths[0], 7)),
            (0xD8, switch("Area colour", "Area colour", r.area_colour)),
            (0xD8, switch("Low power", "Low power mode", r.low_power)),
            (0xD5, count("Fosc", "Oscillator step", r.oscillator_step, 4)),
            (0xD5, count("D", "Clock divider", r.divider, 5)),
            (0xD9, count("Phase 1", "Clocks of phase 1", r.phases.0, 4)),
            (0xD9, count("Phase 2", "Clocks of phase 2", r.phases.1, 4)),
            (0xDB, Register::new("VCOMH", "Deselect level", r.vcomh, 8)),
            (pump_opcode, switch("Pump", "Charge pump", r.pump)),
            (0x30, choice("Vpp", "Pump voltage", r.pump_voltage, &["6.4 V", "7.4 V", "8.0 V", "9.0 V"])),
            (0x23, choice("Fade", "Fade", fade, &["off", "fading out", "blinking"])),
            (0xD6, switch("Zoom", "Zoom", r.zoom)),
            (0xD5, Register::count("Frame rate", "Frames a second", frame_rate as u16, 16)),
            (0x2F, switch("Scroll", "Scrolling", self.scroll.is_some())),
            (0x00, Register::new("Latch", "What the next read returns", self.latch, 8)),
        ];
        let rows = rows.into_iter().filter(|&(opcode, _)| controller.instruction(opcode).is_some());
        rows.for_each(|(_, register)| visit(register));
    }
}
