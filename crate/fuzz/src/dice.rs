//! Reads an input as a series of choices.

use busyflag_chips::{Config, Setting};
use std::iter::repeat_with;

/// What is left of an input. Past its end, every byte is 0.
pub struct Dice<'a>(pub &'a [u8]);

impl<'a> Dice<'a> {
    pub fn is_spent(&self) -> bool {
        self.0.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().map_or(0, |&byte| byte)
    }

    pub fn word(&mut self) -> u16 {
        u16::from_le_bytes([self.byte(), self.byte()])
    }

    /// From 1 to `most` bytes, if the input has them.
    pub fn bytes(&mut self, most: usize) -> &'a [u8] {
        let length = 1 + usize::from(self.byte()) % most;
        self.0.split_off(..length.min(self.0.len())).unwrap()
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.byte()) % choices.len()].clone()
    }

    /// Any module, with any of the settings that its menus offer. It takes a byte a setting.
    pub fn config(&mut self) -> Config {
        let (mut config, mut chosen) = (Config::default(), Vec::new());
        for &setting in Setting::ALL {
            let (byte, mut values) = (usize::from(self.byte()), Vec::new());
            setting.choices(&config, |choice| values.push(choice.to_string()));
            if setting.applies_to(&config) && !values.is_empty() {
                chosen.push((setting.key(), values.swap_remove(byte % values.len())));
                let pairs: Vec<_> = chosen.iter().map(|(key, value)| (*key, &**value)).collect();
                config = Config::resolve(&pairs).expect("a menu offers a value that is refused");
            }
        }
        config
    }
}

/// For each controller on each bus, bytes that make [`Dice::config`] choose it.
pub fn config_seeds() -> Vec<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut seen = Vec::new();
    repeat_with(|| Setting::ALL.iter().map(|_| random.u8(..)).collect::<Vec<_>>())
        .take(500)
        .filter(|seed| {
            let config = Dice(seed).config();
            let kind = (config.controller, config.bus_name(), config.chips().len());
            !seen.contains(&kind) && {
                seen.push(kind);
                true
            }
        })
        .collect()
}
