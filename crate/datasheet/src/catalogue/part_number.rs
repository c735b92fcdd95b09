//! From a module's name, or a full Winstar part number, to its settings.

use super::{Glass, Look, MODELS, Model, PartNumberError, SpecialCode, suffix};
use crate::{Config, rom::Rom};

/// The part whose datasheet explains the letters of every character module's number.
const CHARACTER_PART: &Model = &MODELS[0];

impl Config {
    /// The module that a name or a part number stands for, with what the number's letters give it.
    pub(crate) fn of_module(name: &str) -> Result<Self, PartNumberError> {
        let is_named = |model: &&Model| {
            model.part_number.iter().chain([&model.name]).any(|own| own.eq_ignore_ascii_case(name))
        };
        if let Some(model) = MODELS.iter().find(is_named) {
            return Ok(Self::of(model));
        }
        let mut parts = MODELS.iter().filter(|model| model.part_number.is_some());
        let exact = parts.find_map(|model| Some((model, after(name, model.name)?)));
        match exact {
            Some((model, letters)) => Self::of(model).with_letters(model, letters),
            None => {
                let (model, letters) =
                    character_series(name).ok_or(PartNumberError::UnknownModule)?;
                let controller = CHARACTER_PART.controller;
                Self { controller, ..Self::of(model) }.with_letters(CHARACTER_PART, letters)
            }
        }
    }

    /// Reads what follows the series in a part number that is made like `example`'s.
    fn with_letters(self, example: &Model, letters: &str) -> Result<Self, PartNumberError> {
        let shape = PartNumberError::Shape(example.part_number.unwrap_or(example.name));
        let mut rest = letters.strip_prefix('-').unwrap_or(letters).chars();
        let mut next = || rest.next().filter(|&letter| letter != '#').ok_or(shape);
        let look = match example.look {
            Look::Lcd { .. } => Look::lcd([next()?, next()?, next()?])?,
            Look::Oled { .. } => Look::oled([next()?, next()?])?,
        };
        let code = rest.as_str().trim_start_matches('-');
        let (rom, code) = match example.rom {
            Some(Rom::Ct) if !code.trim_end_matches('#').is_empty() => {
                let (font, code) = code.split_at_checked(2).ok_or(PartNumberError::Font)?;
                (Some(suffix::font(font).ok_or(PartNumberError::Font)?), code)
            }
            _ => (self.rom, code),
        };
        let special_code = Some(SpecialCode::new(code).ok_or(shape)?).filter(|_| !code.is_empty());
        Ok(Self { look, rom, special_code, ..self })
    }
}

fn after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let (found, rest) = text.split_at_checked(start.len())?;
    found.eq_ignore_ascii_case(start).then_some(rest)
}

/// `WH1602B-YYH-CT` is 16x2 glass of series B. Gives the module with that glass, and the letters
/// that follow the series.
fn character_series(name: &str) -> Option<(&'static Model, &str)> {
    let (size, rest) = after(name, "WH")?.split_at_checked(4)?;
    let has_that_glass = |model: &&Model| {
        matches!(model.glass, Glass::Cells(_)) && after(model.name, "lcd") == Some(size)
    };
    let (_series, letters) = rest.split_once('-')?;
    Some((MODELS.iter().find(has_that_glass)?, letters))
}
