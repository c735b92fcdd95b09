//! Breakpoints.

use crate::Chip;

const WORDS: usize = Chip::ATMEGA328P.flash_bytes / 2;

/// A set of program addresses, in bytes, to stop before.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stops(Vec<u64>);

impl Stops {
    pub(super) fn everywhere() -> Self {
        Self(vec![!0; WORDS / 64])
    }

    /// Adds an address. One that is beyond the flash is never reached, and is left out.
    pub fn insert(&mut self, address: u32) {
        let word = address as usize / 2;
        if word < WORDS {
            self.0.resize(WORDS / 64, 0);
            self.0[word / 64] |= 1 << (word % 64);
        }
    }

    /// Whether it has an address.
    pub fn contains(&self, address: u32) -> bool {
        u16::try_from(address / 2).is_ok_and(|pc| self.has_word(pc))
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn has_word(&self, pc: u16) -> bool {
        self.0.get(usize::from(pc / 64)).is_some_and(|bits| bits >> (pc % 64) & 1 != 0)
    }
}

impl FromIterator<u32> for Stops {
    fn from_iter<I: IntoIterator<Item = u32>>(addresses: I) -> Self {
        let mut stops = Self::default();
        addresses.into_iter().for_each(|address| stops.insert(address));
        stops
    }
}
