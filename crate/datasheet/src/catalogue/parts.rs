//! What the families write their rows with.

use super::{ChipPlace, Crystal, Geometry, Look, Part, PartNumberError, Rating, Size};
use crate::{AnyPin, Nanos};

pub(crate) use super::suffix::suffix;

pub const fn rating(name: &'static str, value: &'static str) -> Rating {
    Rating { name, value, part: Part::Board }
}

pub const fn of_controller(name: &'static str, value: &'static str) -> Rating {
    Rating { name, value, part: Part::Controller }
}

pub const fn of_backlight(name: &'static str, value: &'static str) -> Rating {
    Rating { name, value, part: Part::Backlight }
}

pub const fn of_glass(name: &'static str, value: &'static str) -> Rating {
    Rating { name, value, part: Part::Glass }
}

pub const LCD_TEMPERATURE: Rating =
    of_glass("Temperature", "−20 to +70 °C working, −30 to +80 °C stored");

pub const fn chip(name: &'static str, select: AnyPin) -> ChipPlace {
    ChipPlace { name, select }
}

pub const fn matrix(board: Size, window: Size, dot: Size, dot_pitch: Size) -> Geometry {
    Geometry { board, window, dot, dot_pitch, cell_pitch: None, icon_strip: 0.0 }
}

pub const fn crystal(rise_ms: u64, fall_ms: u64, [cold, room, hot]: [f32; 3]) -> Crystal {
    Crystal {
        rise: Nanos::from_millis(rise_ms),
        fall: Nanos::from_millis(fall_ms),
        contrast: [(-20.0, cold), (25.0, room), (70.0, hot)],
    }
}

pub const fn mm(width: f32, height: f32) -> Size {
    Size { width, height }
}

pub const fn known(look: Result<Look, PartNumberError>) -> Look {
    match look {
        Ok(look) => look,
        Err(_) => panic!("a row's letters are not in the part number tables"),
    }
}
