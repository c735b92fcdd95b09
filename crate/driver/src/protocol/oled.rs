//! SSD1305, SSD1306 and SH1106.

use crate::pacer::Pacer;
use crate::{Error, Port};
use busyflag_chips::{
    Config, Controller, Labeller, Level, Line, Nanos, OLED_LIGHT_UP_TIME, Power, oled_ram_columns,
};

const PAGE_WINDOW: u8 = 0x22;
const SET_PAGE: u8 = 0xB0;
const DISPLAY_OFF: u8 = 0xAE;
const DISPLAY_ON: u8 = 0xAF;
const NO_OPERATION: u8 = 0xE3;

#[derive(Clone)]
pub(crate) struct Shadow {
    controller: Controller,
    /// Tells opcodes from operands.
    labeller: Labeller,
    page: u8,
    /// Whether the next byte is the first operand of Set page window.
    expects_page: bool,
}

impl Shadow {
    pub fn new(controller: Controller) -> Self {
        Self { controller, labeller: Labeller::new(controller), page: 0, expects_page: false }
    }

    pub fn reset(&mut self) {
        *self = Self::new(self.controller);
    }

    pub fn command(&mut self, byte: u8) {
        let label = self.labeller.command(byte);
        let is_first_operand = core::mem::take(&mut self.expects_page);
        match label.opcode() {
            0xB0..=0xB7 => self.page = byte & 7,
            PAGE_WINDOW if is_first_operand => self.page = byte & 7,
            PAGE_WINDOW => self.expects_page = !label.is_complete(),
            _ => {}
        }
    }

    /// The instructions that go to the left edge of the page that is `rows` further down.
    pub fn row_start(&self, config: &Config, rows: u8) -> [u8; 3] {
        let pages = (config.model.glass.dots().1 / 8) as u8;
        go_to((self.page + rows) % pages, config.offset)
    }
}

fn go_to(page: u8, column: u8) -> [u8; 3] {
    [SET_PAGE | page, column & 0x0F, 0x10 | column >> 4]
}

/// Many boards have no reset pin, so the instructions restore what a reset would.
pub(super) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P>) -> Result<(), Error> {
    let config = pacer.config;
    pacer.reset()?;
    if config.power == Power::Manual {
        pacer.set(Line::VCC, Level::High)?;
        pacer.wait(Nanos::from_millis(1))?;
    }
    // These complete an instruction that is still waiting for operands.
    pacer.commands(&[NO_OPERATION; 6])?;
    let (rows, columns) = (config.model.glass.dots().1 as u8, oled_ram_columns(config.controller));
    #[rustfmt::skip]
    pacer.commands(&[
        DISPLAY_OFF,
        0xA8, rows - 1,                            // multiplex ratio
        0xDA, if rows > 32 { 0x12 } else { 0x02 }, // COM pins
        0xD3, 0x00, 0x40,                          // no offset, start line 0
        0xA1, 0xC8,                                // upright
        0xA4, 0xA6,                                // show RAM, not inverted
        0xD9, 0x22,                                // pre-charge
    ])?;
    // Stop scrolling; page addressing; the whole of RAM as the window.
    let addressing = [0x2E, 0x20, 0x02, 0x21, 0, columns - 1, PAGE_WINDOW, 0, 7];
    // Contrast, clock and panel supply; then no area colour and no read-modify-write.
    let (addressing, own): (&[u8], &[u8]) = match config.controller {
        Controller::Ssd1306 => (&addressing, &[0x81, 0x7F, 0xD5, 0x80, 0x8D, 0x14]),
        Controller::Sh1106 => (&[], &[0x81, 0x80, 0xD5, 0x50, 0xAD, 0x8B, 0xEE]),
        _ => (&addressing, &[0x81, 0x80, 0xD5, 0x70, 0xAD, 0x8E, 0xD8, 0x00, 0xEE]),
    };
    pacer.commands(addressing)?;
    pacer.commands(own)?;
    for page in 0..8 {
        pacer.commands(&go_to(page, 0))?;
        pacer.data(&[0; 132][..columns.into()])?;
    }
    pacer.commands(&go_to(0, config.offset))?;
    pacer.commands(&[DISPLAY_ON])?;
    pacer.wait(OLED_LIGHT_UP_TIME)
}
