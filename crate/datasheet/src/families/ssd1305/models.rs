//! The OLED modules. Winstar's figures are from sections 2 and 7 of its datasheet. The other modules
//! come from many makers, and have typical dimensions.

use crate::catalogue::parts::*;
use crate::catalogue::{ChipPlace, Geometry, Glass, Look, Model, Rating};
use crate::{AnyPin, Bus, Controller};

pub(crate) const MODELS: &[Model] = &[
    Model {
        name: "weg012864c",
        title: "Winstar WEG012864C, 128x64 OLED",
        part_number: Some("WEG012864CLPP3N00000"),
        controller: Controller::Ssd1305,
        rom: None,
        buses: &[Bus::Intel, Bus::Motorola, Bus::Spi, Bus::I2c],
        glass: Glass::Matrix { width: 128, height: 64, offset: 4 },
        // The datasheet gives no viewing area; this one leaves 2 mm around the dots.
        geometry: matrix(mm(89.7, 47.2), mm(65.41, 34.69), mm(0.45, 0.45), mm(0.48, 0.48)),
        look: known(Look::oled(['L', 'P'])),
        crystal: None,
        chips: ONE_CHIP,
        selects_low: false,
        special_codes: &[
            suffix("P", "Display mode", "Passive matrix"),
            suffix("3", "Driver voltage", "3.0 V"),
            suffix("N", "Touch panel", "None"),
            suffix("00000", "Serial number", "Sales code"),
        ],
        ratings: WEG012864C_RATINGS,
    },
    Model {
        name: "ssd1306",
        title: "0.96 inch OLED, 128x64",
        ..breakout(
            Controller::Ssd1306,
            (128, 64),
            0,
            matrix(mm(27.3, 27.8), mm(23.74, 12.86), mm(0.15, 0.15), mm(0.17, 0.17)),
        )
    },
    Model {
        name: "ssd1306-128x32",
        title: "0.91 inch OLED, 128x32",
        ..breakout(
            Controller::Ssd1306,
            (128, 32),
            0,
            matrix(mm(32.0, 20.0), mm(24.38, 7.58), mm(0.155, 0.155), mm(0.175, 0.175)),
        )
    },
    Model {
        name: "sh1106",
        title: "1.3 inch OLED, 128x64",
        look: known(Look::oled(['B', 'P'])),
        ratings: SH1106_RATINGS,
        ..breakout(
            Controller::Sh1106,
            (128, 64),
            2,
            matrix(mm(35.4, 33.5), mm(31.42, 16.7), mm(0.21, 0.21), mm(0.23, 0.23)),
        )
    },
    Model {
        name: "ssd1306-72x40",
        title: "0.42 inch OLED, 72x40",
        ..breakout(
            Controller::Ssd1306,
            (72, 40),
            28,
            matrix(mm(22.0, 20.0), mm(11.2, 7.2), mm(0.108, 0.11), mm(0.128, 0.13)),
        )
    },
    Model {
        name: "ssd1306-64x48",
        title: "0.66 inch OLED, 64x48",
        ..breakout(
            Controller::Ssd1306,
            (64, 48),
            32,
            matrix(mm(25.6, 26.0), mm(15.42, 12.06), mm(0.19, 0.19), mm(0.21, 0.21)),
        )
    },
    Model {
        name: "ssd1309",
        title: "2.42 inch OLED, 128x64",
        buses: &[Bus::Spi, Bus::I2c, Bus::Intel, Bus::Motorola],
        look: known(Look::oled(['L', 'P'])),
        ratings: SSD1309_RATINGS,
        ..breakout(
            Controller::Ssd1309,
            (128, 64),
            0,
            matrix(mm(71.0, 43.5), mm(57.01, 29.49), mm(0.40, 0.40), mm(0.43, 0.43)),
        )
    },
];

/// Whether a panel has no resistor on IREF, and so is very dim until ADh selects the internal reference.
pub const fn needs_internal_iref(model: &Model) -> bool {
    matches!(model.name.as_bytes(), b"ssd1306-72x40")
}

const ONE_CHIP: &[ChipPlace] = &[chip("", AnyPin::CS)];

const fn breakout(
    controller: Controller,
    (width, height): (u8, u8),
    offset: u8,
    geometry: Geometry,
) -> Model {
    Model {
        name: "",
        title: "",
        part_number: None,
        controller,
        chips: ONE_CHIP,
        selects_low: false,
        rom: None,
        buses: &[Bus::I2c, Bus::Spi, Bus::Intel, Bus::Motorola],
        glass: Glass::Matrix { width, height, offset },
        geometry,
        look: known(Look::oled(['W', 'P'])),
        crystal: None,
        ratings: SSD1306_RATINGS,
        special_codes: &[],
    }
}

/// Sections 3, 7.2 and 8.2.
const WEG012864C_RATINGS: &[Rating] = &[
    rating("Logic supply VDD", "2.4 to 3.5 V; 3.5 V absolute maximum, so 5 V destroys it"),
    rating("Panel supply VCC", "14.5 to 15.5 V; 16 V absolute maximum"),
    rating("VDD current", "250 µA typical, 400 µA at most; 10 µA asleep"),
    of_glass(
        "VCC current",
        "31 mA typical (39 at most) half lit, 53 mA (66) all lit; 10 µA asleep",
    ),
    rating("Input levels", "high from 0.8 VDD, low up to 0.2 VDD"),
    rating("Output levels", "high from 0.9 VDD, low up to 0.1 VDD"),
    of_glass("Life", "100,000 hours at 80 cd/m², half lit"),
    rating("Temperature", "−40 to +80 °C"),
    rating("Thickness", "3.4 mm"),
    rating("Weight", "20.5 g"),
];

const SSD1306_RATINGS: &[Rating] = &[
    rating(
        "Logic supply VDD",
        "1.65 to 3.3 V; only a board with a regulator and level shifters takes 5 V",
    ),
    rating("Panel supply", "7.5 V from the charge pump, which is off after reset"),
];

const SH1106_RATINGS: &[Rating] = &[
    rating(
        "Logic supply VDD",
        "1.65 to 3.5 V; only a board with a regulator and level shifters takes 5 V",
    ),
    rating("Panel supply", "6.4 to 9.0 V from the charge pump, which is on after reset"),
];

const SSD1309_RATINGS: &[Rating] =
    &[rating("Panel supply VCC", "7 to 16 V, from the board: the chip has no charge pump")];
