//! The RA6963 and T6963C modules. Winstar's figures are from sections 3, 5 and 6 of its datasheet.
//! The other modules come from many makers, and have typical dimensions.

use crate::catalogue::parts::*;
use crate::catalogue::{Geometry, Glass, Look, Model, Rating};
use crate::{AnyPin, Bus, Controller, rom::Rom};

pub(crate) const MODELS: &[Model] = &[
    WG128128A,
    Model {
        name: "glcd240128",
        title: "240x128 dots, on a T6963C",
        ..toshiba(
            240,
            128,
            matrix(mm(144.0, 104.0), mm(114.0, 64.0), mm(0.40, 0.40), mm(0.45, 0.45)),
        )
    },
    Model {
        name: "glcd24064",
        title: "240x64 dots, on a T6963C",
        look: known(Look::lcd(['Y', 'Y', 'H'])),
        ..toshiba(240, 64, matrix(mm(180.0, 65.0), mm(132.6, 39.0), mm(0.48, 0.48), mm(0.53, 0.53)))
    },
];

const WG128128A: Model = Model {
    name: "wg128128a",
    title: "Winstar WG128128A, 128x128 dots",
    part_number: Some("WG128128A-TMI-VZ#"),
    controller: Controller::Ra6963,
    rom: Some(Rom::Font01),
    buses: &[Bus::Intel],
    glass: Glass::Matrix { width: 128, height: 128, offset: 0 },
    geometry: matrix(mm(85.0, 100.0), mm(62.0, 62.0), mm(0.40, 0.40), mm(0.43, 0.43)),
    look: known(Look::lcd(['T', 'M', 'I'])),
    crystal: Some(crystal(200, 200, [18.6, 16.5, 15.2])),
    chips: &[chip("", AnyPin::CE)],
    selects_low: false,
    special_codes: &[
        suffix("V", "Special code", "Negative supply built in"),
        suffix("Z", "Special code", "\"86 version\""),
        suffix("#", "Materials", "RoHS compliant"),
    ],
    ratings: WG128128A_RATINGS,
};

const fn toshiba(width: u8, height: u8, geometry: Geometry) -> Model {
    Model {
        part_number: None,
        controller: Controller::T6963c,
        glass: Glass::Matrix { width, height, offset: 0 },
        geometry,
        ratings: const { &[rating("Logic supply VDD", "4.5 to 5.5 V")] },
        special_codes: &[],
        ..WG128128A
    }
}

/// Sections 4 to 6 and 12.
const WG128128A_RATINGS: &[Rating] = &[
    rating("Logic supply VDD", "4.75 to 5.25 V; 7 V absolute maximum"),
    rating("Supply current", "45 mA typical, 50 mA at most"),
    of_glass("Contrast VDD − VO", "16.5 V at 25 °C, up to 18.6 V at −20 °C, from 15.2 V at 70 °C"),
    rating("Input levels", "high from VDD − 2.2 V, low up to 0.8 V"),
    rating("Output levels", "high from VDD − 0.3 V, low up to 0.3 V"),
    of_backlight("Backlight", "3.5 V (3.4 to 3.6), 96 mA (86.4 to 150), 180 cd/m²"),
    of_backlight("LED reverse voltage", "5 V at most"),
    of_backlight("Backlight life", "50,000 hours at up to 96 mA, for reference only"),
    of_glass("Response", "rise and fall 200 ms typical, 300 ms at most"),
    of_glass("Contrast ratio", "3 typical, at 1/128 duty"),
    of_glass(
        "Viewing angle",
        "20° to 40° vertical, −30° to +30° horizontal, for a contrast ratio of 3",
    ),
    LCD_TEMPERATURE,
    rating("Thickness", "14.5 mm at most"),
];
