//! From `KEY VALUE` pairs to a [`Config`].

use super::error::{Cause, SettingError};
use super::{Config, Setting};
use crate::catalogue::MODELS;
use crate::{Backpack, Hertz};
use core::ops::RangeInclusive;

/// Wider than any datasheet allows, so that one can see what an oscillator out of range does.
pub(super) const CLOCKS: RangeInclusive<Hertz> = Hertz::from_khz(10)..=Hertz::from_khz(20_000);
/// All that I2C does not reserve.
pub(super) const ADDRESSES: RangeInclusive<u8> = 0x08..=0x77;

impl Config {
    /// Applies `(key, value)` pairs, in any order and letter case. Of two with one key, the later wins.
    ///
    /// ```
    /// # use busyflag_datasheet::{Bus, Config};
    /// let config = Config::resolve(&[("module", "lcd1602"), ("bus", "6800-4bit")]).unwrap();
    /// assert_eq!(config.bus, Bus::MotorolaNibbles);
    /// ```
    #[allow(clippy::result_large_err)] // It holds a `Config`, and there is no allocator to box that with.
    pub fn resolve<'a>(pairs: &[(&'a str, &'a str)]) -> Result<Self, SettingError<'a>> {
        let mut config = Self::default();
        let error =
            |index: usize, config, cause| SettingError::new(index, pairs[index], config, cause);
        if let Some(index) =
            pairs.iter().position(|(key, _)| Setting::from_key(key.trim()).is_none())
        {
            return Err(error(index, config, Cause::UnknownKey));
        }
        for &setting in Setting::ALL {
            if let Some(index) =
                pairs.iter().rposition(|(key, _)| Setting::from_key(key.trim()) == Some(setting))
            {
                let value = pairs[index].1.trim();
                config = match setting {
                    Setting::Module => Self::of_module(value).map_err(Cause::Module),
                    _ if !setting.applies_to(&config) => Err(Cause::NotOnThisModule),
                    _ => config.with(setting, value).ok_or(Cause::BadValue(setting)),
                }
                .map_err(|cause| error(index, config, cause))?;
            }
        }
        Ok(config)
    }

    /// As [`Config::resolve`], for a `const`. The module goes by its name, not by a part number.
    ///
    /// # Panics
    /// If a pair is refused, which in a `const` is a compile error.
    pub const fn constant(pairs: &[(&str, &str)]) -> Self {
        let mut config = Self::of(&MODELS[0]);
        const_for!(setting in Setting::ALL => {
            let mut given = None;
            const_for!((key, value) in pairs => {
                let named = Setting::from_key(key.trim_ascii()).expect("there is no such setting");
                if named as u8 == *setting as u8 {
                    given = Some(value.trim_ascii());
                }
            });
            if let Some(value) = given {
                assert!(setting.applies_to(&config), "the module has no such setting");
                config = config.with(*setting, value).expect("a setting has no such value");
            }
        });
        config
    }

    /// These settings with one changed, unless it has no such value.
    const fn with(mut self, setting: Setting, value: &str) -> Option<Self> {
        match setting {
            Setting::Clock => match frequency(value) {
                Some(hertz) if CLOCKS.start().0 <= hertz && hertz <= CLOCKS.end().0 => {
                    self.clock = Hertz(hertz)
                }
                _ => return None,
            },
            Setting::Offset => match u8::from_str_radix(value, 10) {
                Ok(offset) if offset <= self.hidden_columns() => self.offset = offset,
                _ => return None,
            },
            Setting::Address => match hex(value) {
                Some(address) if *ADDRESSES.start() <= address && address <= *ADDRESSES.end() => {
                    self.address = address
                }
                _ => return None,
            },
            Setting::Backpack => match Backpack::parse(value) {
                Some(wiring) => self.backpack = wiring,
                None => return None,
            },
            _ => return self.with_word(setting, value),
        }
        Some(self)
    }

    const fn with_word(self, setting: Setting, value: &str) -> Option<Self> {
        let mut index = 0;
        while let Some((word, config)) = setting.nth_word(&self, index) {
            if word.eq_ignore_ascii_case(value) {
                return Some(config);
            }
            index += 1;
        }
        None
    }

    /// How many more columns a paged RAM has than the glass.
    pub(super) const fn hidden_columns(&self) -> u8 {
        self.controller.facts().ram_columns.saturating_sub(self.model.glass.dots().0 as u8)
    }
}

/// `190kHz`, `3.932 MHz`, `270k` or plain hertz. Fractions of a hertz are dropped.
const fn frequency(text: &str) -> Option<u32> {
    let (mut unit, mut length) = (text.as_bytes(), 0);
    while let [b'0'..=b'9' | b'.', rest @ ..] = unit {
        (unit, length) = (rest, length + 1);
    }
    let mut zeros = match unit.trim_ascii() {
        [] | [b'h' | b'H', b'z' | b'Z'] => 0,
        [b'k' | b'K'] | [b'k' | b'K', b'h' | b'H', b'z' | b'Z'] => 3,
        [b'm' | b'M'] | [b'm' | b'M', b'h' | b'H', b'z' | b'Z'] => 6,
        _ => return None,
    };
    let (mut hertz, mut in_fraction) = (0u32, false);
    const_for!(digit in text.as_bytes().split_at(length).0 => {
        match (*digit, in_fraction) {
            (b'.', true) => return None,
            (b'.', false) => in_fraction = true,
            (_, true) if zeros == 0 => {}
            (digit, _) => {
                hertz = hertz.saturating_mul(10).saturating_add((digit - b'0') as u32);
                zeros -= in_fraction as u32;
            }
        }
    });
    hertz.checked_mul(10u32.pow(zeros))
}

/// `3C`, `3Ch`, `0x3C` or `$3C`.
pub(super) const fn hex(text: &str) -> Option<u8> {
    let digits = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => text.split_at(2).1,
        [b'$', ..] => text.split_at(1).1,
        [.., b'h' | b'H'] => text.split_at(text.len() - 1).0,
        _ => text,
    };
    match u8::from_str_radix(digits, 16) {
        Ok(number) => Some(number),
        Err(_) => None,
    }
}
