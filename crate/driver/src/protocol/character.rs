//! ST7066U and HD44780U.

use crate::pacer::Pacer;
use crate::{Error, Port};
use busyflag_chips::catalogue::Glass;
use busyflag_chips::{Bus, Config, Nanos};

const CLEAR: u8 = 0x01;
const COUNT_UP: u8 = 0x06;
const DISPLAY_OFF: u8 = 0x08;
const DISPLAY_ON: u8 = 0x0C;
const FUNCTION_SET: u8 = 0x20;
const SET_DDRAM_ADDRESS: u8 = 0x80;

#[derive(Default, Clone)]
pub(crate) struct Shadow {
    /// The row in which the address was last set.
    row: u8,
}

impl Shadow {
    pub fn command(&mut self, config: &Config, opcode: u8) {
        match (opcode, config.model.glass) {
            (0x01..=0x03, _) => self.row = 0,
            (0x80.., Glass::Cells(cells)) => {
                let holds =
                    |&row: &u8| (opcode & 0x7F).wrapping_sub(cells.address(0, row)) < cells.columns;
                self.row = (0..cells.rows).find(holds).unwrap_or(self.row);
            }
            _ => {}
        }
    }

    /// The instruction that goes to the start of the row that is `rows` further down.
    pub fn row_start(&self, config: &Config, rows: u8) -> u8 {
        let Glass::Cells(cells) = config.model.glass else { return SET_DDRAM_ADDRESS };
        SET_DDRAM_ADDRESS | cells.address(0, (self.row + rows) % cells.rows)
    }
}

/// Hitachi's "initialising by instruction", which suits the ST7066U too.
pub(super) fn init<P: Port + ?Sized>(pacer: &mut Pacer<P>) -> Result<(), Error> {
    let config = pacer.config;
    let (short, long) = (config.execution_time(None), config.execution_time(Some(CLEAR)));
    pacer.wait(Nanos::from_millis(40).max(long))?;
    // Three 8-bit selections end in 8-bit mode from any state. The first may complete a stray
    // Return home, hence its long wait.
    for pause in [Nanos::from_micros(4_100).max(long), Nanos::from_micros(100).max(short), short] {
        pacer.nibble(0x3)?;
        pacer.wait(pause)?;
    }
    let eight_bit = config.bus == Bus::Motorola;
    if !eight_bit {
        pacer.nibble(0x2)?;
        pacer.wait(short)?;
    }
    let (two_lines, tall) = match config.model.glass {
        Glass::Cells(cells) => (cells.has_two_lines(), cells.cell_height > 8),
        Glass::Matrix { .. } => (true, false),
    };
    let function =
        FUNCTION_SET | u8::from(eight_bit) << 4 | u8::from(two_lines) << 3 | u8::from(tall) << 2;
    pacer.commands(&[function, DISPLAY_OFF, CLEAR, COUNT_UP, DISPLAY_ON, SET_DDRAM_ADDRESS])
}
