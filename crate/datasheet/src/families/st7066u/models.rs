//! The character modules. Winstar's figures are from sections 3, 5 and 6 of its datasheet. The other
//! modules come from many makers, and have typical dimensions.

use crate::catalogue::parts::*;
use crate::catalogue::{Cells, Geometry, Glass, Look, Model, Rating, Size};
use crate::{AnyPin, Bus, Controller, rom::Rom};

pub(crate) const MODELS: &[Model] = &[
    Model {
        name: "wh1604a",
        title: "Winstar WH1604A, 16x4 characters",
        part_number: Some("WH1604A-YYH-CT#"),
        controller: Controller::St7066u,
        rom: Some(Rom::Ct),
        special_codes: &[suffix("#", "Materials", "RoHS compliant")],
        ratings: WH1604A_RATINGS,
        ..character(cells(16, 4), mm(87.0, 60.0), mm(62.0, 26.0), SQUARE_DOTS)
    },
    Model {
        name: "lcd1602",
        title: "16x2 characters",
        ..character(cells(16, 2), mm(80.0, 36.0), mm(66.0, 16.0), OBLONG_DOTS)
    },
    Model {
        name: "lcd2004",
        title: "20x4 characters",
        look: known(Look::lcd(['T', 'M', 'I'])),
        ..character(cells(20, 4), mm(98.0, 60.0), mm(77.0, 25.2), SQUARE_DOTS)
    },
    Model {
        name: "lcd0801",
        title: "8x1 characters",
        ..character(cells(8, 1), mm(58.0, 32.0), mm(38.0, 16.0), LARGE_DOTS)
    },
    Model {
        name: "lcd0802",
        title: "8x2 characters",
        ..character(cells(8, 2), mm(58.0, 32.0), mm(38.0, 16.0), OBLONG_DOTS)
    },
    Model {
        name: "lcd1601",
        title: "16x1 characters, wired as 8x2",
        ..character(
            Cells { split: true, ..cells(16, 1) },
            mm(80.0, 36.0),
            mm(66.0, 16.0),
            LARGE_DOTS,
        )
    },
    Model {
        name: "lcd1601-linear",
        title: "16x1 characters, wired as one line",
        ..character(cells(16, 1), mm(80.0, 36.0), mm(66.0, 16.0), LARGE_DOTS)
    },
    Model {
        name: "lcd1601-tall",
        title: "16x1 characters of 5x11 dots",
        ..character(
            Cells { cell_height: 11, ..cells(16, 1) },
            mm(80.0, 36.0),
            mm(66.0, 16.0),
            LARGE_DOTS,
        )
    },
    Model {
        name: "lcd1604",
        title: "16x4 characters",
        ..character(cells(16, 4), mm(87.0, 60.0), mm(62.0, 26.0), SQUARE_DOTS)
    },
    Model {
        name: "lcd2002",
        title: "20x2 characters",
        ..character(cells(20, 2), mm(98.0, 36.0), mm(77.0, 16.0), OBLONG_DOTS)
    },
    Model {
        name: "lcd4002",
        title: "40x2 characters",
        ..character(cells(40, 2), mm(182.0, 33.5), mm(154.4, 16.5), OBLONG_DOTS)
    },
    Model {
        name: "lcd4004",
        title: "40x4 characters, on two chips",
        chips: &[chip("Top", AnyPin::E), chip("Bottom", AnyPin::E2)],
        // A backpack has no pin to spare for E2.
        buses: &[Bus::Motorola, Bus::MotorolaNibbles],
        ..character(cells(40, 4), mm(190.0, 54.0), mm(147.0, 29.5), NARROW_DOTS)
    },
];

/// Dot, dot pitch and cell pitch.
type Dots = [Size; 3];
const SQUARE_DOTS: Dots = [mm(0.55, 0.55), mm(0.60, 0.60), mm(3.55, 5.35)];
const OBLONG_DOTS: Dots = [mm(0.55, 0.65), mm(0.60, 0.70), mm(3.55, 5.95)];
const NARROW_DOTS: Dots = [mm(0.50, 0.55), mm(0.57, 0.62), mm(3.53, 6.09)];
const LARGE_DOTS: Dots = [mm(0.55, 0.75), mm(0.63, 0.83), mm(3.77, 9.53)];

const fn character(
    cells: Cells,
    board: Size,
    window: Size,
    [dot, dot_pitch, cell_pitch]: Dots,
) -> Model {
    Model {
        name: "",
        title: "",
        part_number: None,
        controller: Controller::Hd44780u,
        chips: const { &[chip("", AnyPin::E)] },
        selects_low: false,
        rom: Some(Rom::A00),
        buses: &[Bus::Motorola, Bus::MotorolaNibbles, Bus::I2c],
        glass: Glass::Cells(cells),
        geometry: Geometry {
            cell_pitch: Some(cell_pitch),
            ..matrix(board, window, dot, dot_pitch)
        },
        look: known(Look::lcd(['Y', 'Y', 'H'])),
        crystal: Some(crystal(150, 150, [5.2, 4.35, 3.9])),
        ratings: HD44780U_RATINGS,
        special_codes: &[],
    }
}

const fn cells(columns: u8, rows: u8) -> Cells {
    Cells { columns, rows, cell_height: 8, split: false }
}

/// Sections 4 to 6 and 15.
const WH1604A_RATINGS: &[Rating] = &[
    rating("Logic supply VDD", "4.5 to 5.5 V; 7 V absolute maximum"),
    rating("Supply current", "1.2 mA typical"),
    of_glass(
        "Contrast VDD − VO",
        "4.2 to 4.5 V at 25 °C, up to 5.2 V at −20 °C, from 3.9 V at 70 °C; 13 V absolute maximum",
    ),
    rating("Input levels", "high from 0.7 VDD, low up to 0.6 V"),
    rating("Output levels", "high from 3.9 V, low up to 0.4 V"),
    of_backlight("Backlight", "4.2 V (4.0 to 4.4), 220 mA (198 to 264), 570 nm, 240 cd/m²"),
    of_backlight("LED reverse voltage", "8 V at most"),
    of_backlight("Backlight life", "100,000 hours at up to 220 mA"),
    of_glass("Response", "rise and fall 150 ms typical, 200 ms at most"),
    of_glass("Contrast ratio", "3 typical, at 1/16 duty"),
    of_glass(
        "Viewing angle",
        "20° to 40° vertical, −30° to +30° horizontal, for a contrast ratio of 2",
    ),
    LCD_TEMPERATURE,
    rating("Thickness", "13.6 mm at most"),
];

const HD44780U_RATINGS: &[Rating] =
    &[of_controller("Logic supply VDD", "2.7 to 5.5 V; the bus is slower below 4.5 V")];
