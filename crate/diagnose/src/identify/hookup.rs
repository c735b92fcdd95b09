//! Where each line of a module comes from, whatever its pin is called.

use crate::recording::Channels;
use busyflag_capture::{Source, harmless_level};
use busyflag_chips::{AnyPin, Config, Line};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hookup([Source; 16]);

impl Hookup {
    pub const NONE: Self = Self([Source::Unrecorded; 16]);

    pub fn source(&self, line: Line) -> Source {
        self.0[line.index()]
    }

    pub fn channel(&self, line: Line) -> Option<usize> {
        if let Source::Channel(channel) = self.source(line) { Some(channel) } else { None }
    }

    pub fn is_open(&self, line: Line) -> bool {
        self.source(line) == Source::Unrecorded
    }

    pub fn with(mut self, line: Line, source: Source) -> Self {
        self.0[line.index()] = source;
        self
    }

    /// The same, with open lines taken from `other` where their channels are free.
    pub fn or(mut self, other: &Self) -> Self {
        for line in Line::each(!0) {
            let is_taken = other.channel(line).is_some_and(|one| self.channels() >> one & 1 == 1);
            if self.is_open(line) && !is_taken {
                self = self.with(line, other.source(line));
            }
        }
        self
    }

    /// The channels in use.
    pub fn channels(&self) -> Channels {
        self.channels_on(&Line::each(!0).collect::<Vec<_>>())
    }

    pub fn channels_on(&self, lines: &[Line]) -> Channels {
        lines.iter().filter_map(|&line| self.channel(line)).fold(0, |set, one| set | 1 << one)
    }

    pub fn pins(&self, config: &Config) -> Vec<(AnyPin, Source)> {
        config.all_pins().map(|pin| (pin, self.source(pin.line()))).collect()
    }

    /// Whether it has every pin that a replay cannot do without.
    pub fn suffices(&self, config: &Config) -> bool {
        config
            .all_pins()
            .all(|pin| !self.is_open(pin.line()) || harmless_level(config, pin).is_some())
    }
}
