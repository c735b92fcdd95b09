//! What display libraries have a function for, as the module's own instructions.

use busyflag_chips::catalogue::{Cells, Glass};
use busyflag_chips::{Addressing, Config};

use super::arguments::{level, number};
use super::translate::Translation::{self, Advice, Statements};

/// The dots across a character that `print` draws on a graphic module.
const CHARACTER_WIDTH: u64 = 6;
const PAGE_HEIGHT: u64 = 8;

/// The functions of Arduino's LiquidCrystal that are one instruction.
const CHARACTER_INSTRUCTIONS: [(&str, u8, &str); 16] = [
    ("clear", 0x01, "that is Clear display"),
    ("home", 0x02, "that is Return home"),
    ("righttoleft", 0x04, "that is Entry mode, counting down"),
    ("lefttoright", 0x06, "that is Entry mode, counting up"),
    ("noautoscroll", 0x06, "that is Entry mode, with no shift"),
    ("autoscroll", 0x07, "that is Entry mode, with a shift"),
    ("nodisplay", 0x08, "that turns the display off"),
    ("display", 0x0C, "that turns the display on, with no cursor"),
    ("nocursor", 0x0C, "that turns the display on, with no cursor"),
    ("noblink", 0x0C, "that turns the display on, with no cursor"),
    ("blink", 0x0D, "that turns the display on, with a blinking block"),
    ("cursor", 0x0E, "that turns the display on, with a cursor"),
    ("scrolldisplayleft", 0x18, "that shifts the display left"),
    ("scrollleft", 0x18, "that shifts the display left"),
    ("scrolldisplayright", 0x1C, "that shifts the display right"),
    ("scrollright", 0x1C, "that shifts the display right"),
];

pub(super) fn translate(name: &str, arguments: &[&str], config: &Config) -> Option<Translation> {
    let is_character = matches!(config.model.glass, Glass::Cells(_));
    let name = match name {
        "cls" | "clr" | "clearscreen" | "cleardisplay" | "clearbuffer" => "clear",
        "returnhome" => "home",
        "displayon" => "display",
        "displayoff" => "nodisplay",
        _ => name,
    };
    match (name, arguments) {
        (
            "cursor" | "setcursor" | "goto" | "gotoxy" | "locate" | "move" | "moveto" | "position"
            | "setposition" | "setpos" | "pos" | "at",
            [column, row],
        ) => Some(go_to(number(column)?, number(row)?, config)),
        ("createchar", _) if is_character => Some(Advice(
            "glyph N is at `cmd 40` plus 8 × N: follow that with `data` and its eight rows, and \
             then go back to the text with `cmd 80`"
                .to_owned(),
        )),
        ("backlight" | "nobacklight", _) => Some(Advice(
            "remove it: the backlight is on, unless a raw `i2c` transfer turns it off".to_owned(),
        )),
        (_, []) if is_character => instruction(name),
        (_, [state]) if is_character => match level(state)? {
            true => instruction(name),
            false => instruction(&format!("no{name}")),
        },
        ("clear", []) => Some(Statements(
            "init".to_owned(),
            "this controller has no instruction that clears it, and `init` writes zeros".to_owned(),
        )),
        ("home", []) => Some(go_to(0, 0, config)),
        ("display" | "show" | "sendbuffer", []) => {
            Some(Advice("remove it: there is no buffer, and each write shows at once".to_owned()))
        }
        _ => None,
    }
}

fn instruction(name: &str) -> Option<Translation> {
    let (_, opcode, why) = CHARACTER_INSTRUCTIONS.iter().find(|row| row.0 == name)?;
    Some(Statements(format!("cmd {opcode:02X}"), (*why).to_owned()))
}

/// Sets the address to a column and a row of text.
fn go_to(column: u64, row: u64, config: &Config) -> Translation {
    let (width, height) = config.model.glass.dots();
    let stride = width as u64 / 8;
    let (columns, rows) = match config.model.glass {
        Glass::Cells(Cells { columns, rows, .. }) => (columns.into(), rows.into()),
        _ if config.rom.is_some() => (stride, height as u64 / PAGE_HEIGHT),
        _ => (width as u64 / CHARACTER_WIDTH, height as u64 / PAGE_HEIGHT),
    };
    if column >= columns || row >= rows {
        let (column, row) = (columns - 1, rows - 1);
        return Advice(format!(
            "this module's text has columns 0 to {column}, and rows 0 to {row}"
        ));
    }
    let x = column * CHARACTER_WIDTH;
    let (chips, mut chip) = (config.chips(), 0);
    let address = match (config.description().addressing, config.model.glass) {
        (Addressing::Counter { text, .. }, Glass::Cells(cells)) => {
            chip = cells.chip(row as u8).into();
            format!("cmd {:02X}", text | cells.address(column as u8, row as u8))
        }
        (Addressing::Pointer { set, .. }, _) => {
            // `init` puts the text at address 0.
            let [low, high] = ((row * stride + column) as u16).to_le_bytes();
            format!("data {low:02X} {high:02X}\ncmd {set:02X}")
        }
        (Addressing::Paged { page, column, high_column: None }, _) => {
            let span = width / chips.len();
            chip = x as usize / span;
            format!("cmd {:02X} {:02X}", page | row as u8, column | (x as usize % span) as u8)
        }
        (Addressing::Paged { page, column, high_column: Some(high) }, _) => {
            let x = x as u8 + config.offset;
            format!("cmd {:02X} {:02X} {:02X}", page | row as u8, column | x & 0x0F, high | x >> 4)
        }
        _ => return Advice("set the address with `cmd`".to_owned()),
    };
    let statements = match chips[chip].name {
        "" => address,
        name => format!("select {}\n{address}", name.to_lowercase()),
    };
    Statements(statements, format!("that is the address of column {column} in row {row}"))
}
