//! Follows a sequence's own choice of ROM, on a controller that has two, so that text gets its codes.

use super::{Action, Piece};
use crate::Call;
use busyflag_chips::{Config, rom::Rom};

#[derive(Default)]
pub(super) struct FontChoice {
    /// The last two bytes of data since the last command.
    operands: Vec<u8>,
    chosen: Option<Rom>,
}

impl FontChoice {
    /// Takes each statement, in the order of the source.
    pub fn follow(&mut self, config: &Config, action: &Action) {
        let Some((select, fonts)) = config.controller.facts().font_select else { return };
        match action {
            Action::Data(pieces) => {
                self.operands.extend(bytes(pieces));
                self.operands.drain(..self.operands.len().saturating_sub(2));
            }
            Action::Commands(pieces) => {
                for opcode in bytes(pieces) {
                    let operands = std::mem::take(&mut self.operands);
                    if let Some(value) = operands.first().filter(|_| opcode == select) {
                        self.chosen = fonts[usize::from(*value) % fonts.len()];
                    }
                }
            }
            Action::Call(Call::Init | Call::Reset) => *self = Self::default(),
            _ => {}
        }
    }

    /// `config` with the ROM that is now in use.
    pub fn apply(&self, mut config: Config) -> Config {
        config.rom = self.chosen.or(config.rom);
        config
    }
}

/// A piece counts twice at most, which is as far back as operands reach.
fn bytes(pieces: &[Piece]) -> impl Iterator<Item = u8> {
    pieces.iter().flat_map(|piece| piece.bytes.repeat(piece.times.min(2) as usize))
}
