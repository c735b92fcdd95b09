//! Why a setting was refused, in words.

use super::resolve::{ADDRESSES, CLOCKS, hex};
use super::{Config, Setting};
use crate::{Controller, catalogue::PartNumberError};
use core::fmt;

/// A `(key, value)` pair that [`Config::resolve`] refused. It prints as a sentence that lists what
/// would have been accepted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SettingError<'a> {
    /// The position of the pair among those given.
    pub index: usize,
    /// The settings as far as they had been applied, for [`Setting::choices`].
    pub config: Config,
    key: &'a str,
    value: &'a str,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    UnknownKey,
    NotOnThisModule,
    BadValue(Setting),
    Module(PartNumberError),
}

impl<'a> SettingError<'a> {
    pub(super) fn new(
        index: usize,
        (key, value): (&'a str, &'a str),
        config: Config,
        cause: Cause,
    ) -> Self {
        Self { index, config, key: excerpt(key), value: excerpt(value), cause }
    }

    /// Whether the key is at fault, as against the value.
    pub fn is_about_key(&self) -> bool {
        matches!(self.cause, Cause::UnknownKey | Cause::NotOnThisModule)
    }

    fn write_choices(&self, f: &mut fmt::Formatter<'_>, setting: Setting) -> fmt::Result {
        let (mut result, mut separator) = (Ok(()), "");
        setting.choices(&self.config, |choice| {
            result = result.and_then(|()| write!(f, "{separator}{choice}"));
            separator = ", ";
        });
        result
    }

    fn write_keys(
        &self,
        f: &mut fmt::Formatter<'_>,
        wanted: impl Fn(Setting) -> bool,
    ) -> fmt::Result {
        f.write_str(Setting::ALL[0].key())?;
        Setting::ALL[1..]
            .iter()
            .filter(|&&setting| wanted(setting))
            .try_for_each(|other| write!(f, ", {}", other.key()))
    }
}

/// Enough of a user's text to recognise it by.
fn excerpt(text: &str) -> &str {
    &text[..text.floor_char_boundary(60)]
}

impl fmt::Display for SettingError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { key, value, config, .. } = self;
        let module = config.model.name;
        match self.cause {
            Cause::UnknownKey => {
                write!(f, "There is no setting `{key}`. The settings are ")?;
                self.write_keys(f, |_| true)?;
            }
            Cause::NotOnThisModule => {
                let has_it = |chip: &&Controller| {
                    Setting::from_key(key.trim())
                        .is_some_and(|s| chip.facts().settings.contains(&s))
                };
                let chip = config.controller;
                if let Some(other) = chip.facts().alternatives.iter().find(has_it) {
                    write!(
                        f,
                        "The {chip} has no `{key}` setting; the {other} has. With the {chip}, the {module} has "
                    )?;
                } else {
                    write!(f, "The {module} has no `{key}` setting. It has ")?;
                }
                self.write_keys(f, |setting| setting.applies_to(config))?;
            }
            Cause::Module(PartNumberError::UnknownModule) => {
                write!(f, "There is no module `{value}`. The modules are ")?;
                self.write_choices(f, Setting::Module)?;
            }
            Cause::Module(PartNumberError::Shape(example)) => {
                write!(f, "`{value}` is not a whole part number; one looks like {example}")?;
            }
            Cause::Module(PartNumberError::Letter { position, letter }) => {
                write!(
                    f,
                    "In `{value}`, `{letter}` is no {position} letter that this module can have"
                )?;
            }
            Cause::Module(PartNumberError::Font) => {
                write!(
                    f,
                    "`{value}` ends in a font code whose ROM is not known; CT (Cyrillic) and JT (Japanese) are"
                )?;
            }
            Cause::BadValue(Setting::Clock) => {
                write!(
                    f,
                    "`{value}` is no clock from {} to {}. Write it like 270kHz",
                    CLOCKS.start(),
                    CLOCKS.end()
                )?;
            }
            Cause::BadValue(Setting::Offset) => {
                let hidden = config.hidden_columns();
                write!(
                    f,
                    "`{value}` is no offset of the {module}, whose RAM has {hidden} columns more than its glass"
                )?;
            }
            Cause::BadValue(Setting::Address) => {
                write!(
                    f,
                    "`{value}` is no 7-bit I2C address ({:02X} to {:02X})",
                    ADDRESSES.start(),
                    ADDRESSES.end()
                )?;
                if let Some(byte) = hex(value).filter(|byte| ADDRESSES.contains(&(byte >> 1))) {
                    write!(f, ". As an address byte it means {:02X}", byte >> 1)?;
                }
            }
            Cause::BadValue(Setting::Backpack) => {
                write!(f, "`{value}` is no wiring of a backpack. Choose from ")?;
                self.write_choices(f, Setting::Backpack)?;
                f.write_str(
                    ", or list what is on P0 to P7, as in rs,rw,e,bl,db4,db5,db6,db7. Each comes once; /bl lights \
                     when low, and - takes the place of a missing rw or bl",
                )?;
            }
            Cause::BadValue(setting) => {
                write!(f, "The {module} has no {} `{value}`. Choose from ", setting.key())?;
                self.write_choices(f, setting)?;
            }
        }
        f.write_str(".")
    }
}

impl core::error::Error for SettingError<'_> {}
