//! The controllers' instruction tables. They also say how many operands follow an opcode.

use crate::InstructionRow as Row;

#[rustfmt::skip]
pub(super) const COMMON: &[Row] = &[
    Row::new(0x00..=0x0F, "0000 CCCC", 0, "Set lower column", "The low nibble of the column"),
    Row::new(0x10..=0x1F, "0001 CCCC", 0, "Set higher column", "The high nibble of the column"),
    Row::new(0x40..=0x7F, "01SS SSSS", 0, "Set start line", "The RAM row that is scanned first"),
    Row::new(0x81..=0x81, "1000 0001", 1, "Set contrast", "The segment current, 0 to 255"),
    Row::new(0xA0..=0xA1, "1010 000R", 0, "Set segment remap", "R = 1 mirrors the columns; on Solomon's chips, only those written afterwards"),
    Row::new(0xA4..=0xA5, "1010 010A", 0, "Entire display", "A = 1 lights every dot, whatever RAM holds"),
    Row::new(0xA6..=0xA7, "1010 011I", 0, "Inverse display", "I = 1 lights the dots whose bits are 0"),
    Row::new(0xA8..=0xA8, "1010 1000", 1, "Set multiplex ratio", "The number of rows scanned, less one"),
    Row::new(0xAE..=0xAF, "1010 111D", 0, "Display", "D = 1 switches the panel on; it lights 100 ms later. RAM is kept"),
    Row::new(0xB0..=0xB7, "1011 0PPP", 0, "Set page", "The page, 0 to 7: eight rows of dots, with bit 0 on top"),
    Row::new(0xC0..=0xCF, "1100 Dxxx", 0, "Set COM scan", "D = 1 scans the rows from the other end, at once"),
    Row::new(0xD3..=0xD3, "1101 0011", 1, "Set display offset", "Moves the picture by 0 to 63 rows"),
    Row::new(0xD5..=0xD5, "1101 0101", 1, "Set display clock", "High nibble: oscillator step. Low nibble: divider, less one"),
    Row::new(0xD9..=0xD9, "1101 1001", 1, "Set pre-charge period", "Two phases of 1 to 15 clocks, a nibble each"),
    Row::new(0xDA..=0xDA, "1101 1010", 1, "Set COM pins", "Bit 4: alternating pads. Bit 5: left and right swapped. 12 for more than 32 rows, 02 for 32"),
    Row::new(0xDB..=0xDB, "1101 1011", 1, "Set VCOMH level", "The voltage of rows that are not being scanned"),
    Row::new(0xE3..=0xE3, "1110 0011", 0, "No operation", "Does nothing"),
];

#[rustfmt::skip]
pub(super) const ADDRESSING_AND_SCROLL: &[Row] = &[
    Row::new(0x20..=0x20, "0010 0000", 1, "Set addressing mode", "0 horizontal, 1 vertical, 2 page"),
    Row::new(0x21..=0x21, "0010 0001", 2, "Set column window", "First and last column; the pointer goes to the first"),
    Row::new(0x22..=0x22, "0010 0010", 2, "Set page window", "First and last page; the pointer goes to the first"),
    Row::new(0x2E..=0x2E, "0010 1110", 0, "Stop scrolling", "RAM stays as the scroll left it, so redraw"),
    Row::new(0x2F..=0x2F, "0010 1111", 0, "Start scrolling", "Runs the last set-up; RAM must be left alone meanwhile"),
    Row::new(0xA3..=0xA3, "1010 0011", 2, "Set vertical scroll area", "Fixed rows on top, then rows that move"),
];

#[rustfmt::skip]
pub(super) const DIAGONAL_SCROLL: &[Row] = &[
    Row::new(0x29..=0x2A, "0010 10LR", 5, "Set up diagonal scroll", "29 right, 2A left. Operands: columns a step (SSD1306: 00), first page, interval, last page, rows a step"),
];

#[rustfmt::skip]
pub(super) const READ_MODIFY_WRITE: &[Row] = &[
    Row::new(0xE0..=0xE0, "1110 0000", 0, "Enter read-modify-write", "Reads leave the pointer alone; writes move it"),
    Row::new(0xEE..=0xEE, "1110 1110", 0, "End read-modify-write", "The pointer returns to where E0 found it"),
];

#[rustfmt::skip]
pub(super) const SSD1305_ONLY: &[Row] = &[
    Row::new(0x26..=0x27, "0010 011L", 4, "Set up scroll", "L = 1 is left. Operands: columns a step (0 to 4), first page, interval, last page"),
    Row::new(0x82..=0x82, "1000 0010", 1, "Set brightness", "The segment current of the colour banks, 0 to 255"),
    Row::new(0x91..=0x91, "1001 0001", 4, "Set look-up table", "Pulse widths, less one, of BANK0 and colours A, B and C: 31 to 63"),
    Row::new(0x92..=0x93, "1001 001P", 4, "Set bank colours", "Two bits for each of the 16 banks of page P: colour A, B, C or D"),
    Row::new(0xAB..=0xAB, "1010 1011", 3, "Set dim mode", "Operands: 00, then the contrast and the brightness for dim mode"),
    Row::new(0xAC..=0xAC, "1010 1100", 0, "Display on, dim", "As AF, with the contrast and brightness of AB"),
    Row::new(0xAD..=0xAD, "1010 1101", 1, "Master configuration", "8E selects the external VCC supply"),
    Row::new(0xD8..=0xD8, "1101 1000", 1, "Set area colour", "30 switches the banks of pages 0 and 1 on; 05 selects low power"),
];

/// The last four rows and the scroll's columns are in later datasheets, and in the SSD1306B's.
#[rustfmt::skip]
pub(super) const SSD1306_ONLY: &[Row] = &[
    Row::new(0x26..=0x27, "0010 011L", 6, "Set up scroll", "L = 1 is left. Operands: 00, first page, interval, last page, first column, last column (00, FF for all)"),
    Row::new(0x8D..=0x8D, "1000 1101", 1, "Set charge pump", "14 is on, 10 is off. Without it the panel has no supply"),
    Row::new(0xAD..=0xAD, "1010 1101", 1, "Internal IREF", "Bit 4 selects the internal current reference, which a panel with no resistor needs. Bit 5: 30 µA, not 19"),
    Row::new(0x23..=0x23, "0010 0011", 1, "Fade or blink", "20 fades out, 30 blinks, 00 stops. The low nibble n makes each step 8 (n + 1) frames long"),
    Row::new(0x2C..=0x2D, "0010 110L", 6, "Scroll one column", "L = 1 is left. Operands: 00, first page, 01, last page, first column, last column"),
    Row::new(0xD6..=0xD6, "1101 0110", 1, "Zoom", "01 shows each row twice, so that the top half of RAM fills the glass. It needs alternating COM pins"),
];

#[rustfmt::skip]
pub(super) const SH1106_ONLY: &[Row] = &[
    Row::new(0x30..=0x33, "0011 00VV", 0, "Set pump voltage", "6.4, 7.4, 8.0 or 9.0 V"),
    Row::new(0xAD..=0xAD, "1010 1101", 1, "Set charge pump", "8B is on, 8A is off; send it while the display is off"),
];

#[rustfmt::skip]
pub(super) const SSD1309_ONLY: &[Row] = &[
    Row::new(0x26..=0x27, "0010 011L", 7, "Set up scroll", "L = 1 is left. Operands: 00, first page, interval, last page, 00, first column, last column"),
    Row::new(0x29..=0x2A, "0010 10LR", 7, "Set up diagonal scroll", "29 right, 2A left. Operands: columns a step (0 or 1), first page, interval, last page, rows a step, first column, last column"),
    Row::new(0x2C..=0x2D, "0010 110L", 7, "Scroll one column", "L = 1 is left. Operands: 00, first page, 01, last page, 00, first column, last column"),
    Row::new(0xDC..=0xDC, "1101 1100", 1, "Set GPIO", "Drives a spare pin, which the modules leave open"),
    Row::new(0xFD..=0xFD, "1111 1101", 1, "Set command lock", "16 locks out every other command and all RAM access; 12 unlocks"),
];
