//! The KS0108 modules. Winstar's figures are from sections 3, 5 and 6 of its datasheet.

use crate::catalogue::parts::*;
use crate::catalogue::{Geometry, Glass, Look, Model, Rating};
use crate::{AnyPin::*, Bus, Controller};

pub(crate) const MODELS: &[Model] = &[
    WG12864E,
    Model {
        name: "glcd19264",
        title: "192x64 dots, on three KS0108s",
        part_number: None,
        chips: &[chip("Left", CS1), chip("Middle", CS2), chip("Right", CS3)],
        selects_low: true,
        glass: Glass::Matrix { width: 192, height: 64, offset: 0 },
        geometry: matrix(mm(130.0, 65.0), mm(104.0, 39.0), mm(0.458, 0.458), mm(0.508, 0.508)),
        look: known(Look::lcd(['T', 'M', 'I'])),
        ratings: &[rating("Logic supply VDD", "5 V on most boards")],
        special_codes: &[],
        ..WG12864E
    },
];

const WG12864E: Model = Model {
    name: "wg12864e",
    title: "Winstar WG12864E, 128x64 dots",
    part_number: Some("WG12864E-WGH-TZ"),
    controller: Controller::Ks0108,
    rom: None,
    buses: &[Bus::Motorola],
    glass: Glass::Matrix { width: 128, height: 64, offset: 0 },
    geometry: Geometry {
        icon_strip: 2.0,
        ..matrix(mm(54.0, 50.0), mm(43.5, 29.0), mm(0.28, 0.35), mm(0.32, 0.39))
    },
    look: known(Look::lcd(['W', 'G', 'H'])),
    crystal: Some(crystal(135, 265, [9.8, 8.2, 6.7])),
    chips: &[chip("Left", CS1), chip("Right", CS2)],
    selects_low: false,
    special_codes: &[
        suffix("T", "Special code", "Temperature compensation"),
        suffix("Z", "Special code", "NT7086 driver"),
    ],
    ratings: WG12864E_RATINGS,
};

/// Sections 4 to 6 and 14.
const WG12864E_RATINGS: &[Rating] = &[
    rating("Logic supply VDD", "2.8 to 5.5 V; 6.7 V absolute maximum"),
    rating("Supply current", "8 mA typical (6 to 12)"),
    of_backlight("Supply current, lit", "40 mA typical (36 to 50) with the backlight on"),
    of_glass(
        "Contrast VDD − VO",
        "8.2 V at 25 °C, up to 9.8 V at −20 °C, from 6.7 V at 70 °C; 17 V absolute maximum",
    ),
    rating("Input levels", "high from 2.0 V, low up to 0.8 V"),
    rating("Output levels", "high from 2.4 V, low up to 0.4 V"),
    of_backlight("Backlight", "EL foil, 110 V rms at 400 Hz, 45 cd/m²"),
    of_backlight("Backlight life", "5,000 hours at 110 V and 400 Hz"),
    of_glass(
        "Response",
        "rise 135 ms typical, 270 ms at most; fall 265 ms typical, 400 ms at most",
    ),
    of_glass("Contrast ratio", "3 typical, 2 at least"),
    of_glass(
        "Viewing angle",
        "20° to 40° vertical, −30° to +30° horizontal, for a contrast ratio of 2",
    ),
    LCD_TEMPERATURE,
    rating("Thickness", "7.5 mm at most"),
];
