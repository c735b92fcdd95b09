//! I2C addresses that nobody answered: a mistake, a scan of the bus, or another device's.

use crate::finding::{Common, Explain};
use crate::{Config, Nanos, Observer, Start};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Strangers {
    /// The addresses that modules of this kind come with.
    usual: [u8; 2],
    was_answered: bool,
    /// The address that was tried last, whether or not it was ours.
    previous: Option<u8>,
    /// The first address byte that was not ours.
    first: Option<(Nanos, u8)>,
    /// A first try at an address that may be meant for this module. What follows tells what it was.
    undecided: Option<(Nanos, u8)>,
}

impl Strangers {
    pub fn new(config: &Config) -> Self {
        let (usual, was_answered) =
            (config.description().i2c_addresses, config.start == Start::Ready);
        Self { usual, was_answered, previous: None, first: None, undecided: None }
    }

    /// Takes each address byte. In a recording the bus may have anything on it, so nothing is an error yet.
    pub fn address(
        &mut self,
        now: Nanos,
        byte: u8,
        own: u8,
        recorded: bool,
        out: &mut impl Observer,
    ) {
        let address = byte >> 1;
        let previous = self.previous.replace(address);
        let is_scan =
            self.first.is_some() && previous.is_some_and(|previous| previous + 1 == address);
        let mut report =
            |(at, byte), shared| out.finding(Common::NoAnswer { byte, own, shared }.at(at));
        if let Some(first_try) = self.undecided.take() {
            report(first_try, previous != Some(address));
        }
        if address == own {
            self.was_answered = true;
            return;
        }
        self.first = self.first.or(Some((now, byte)));
        let is_misshifted = byte == own || byte == own << 2;
        // The low three bits are straps on the board.
        let is_for_a_display = self.usual.iter().any(|usual| usual >> 3 == address >> 3);
        if recorded || is_scan || !is_misshifted && !is_for_a_display {
            report((now, byte), true);
        } else if self.was_answered || is_misshifted || previous == Some(address) {
            report((now, byte), false);
        } else {
            self.undecided = Some((now, byte));
        }
    }

    /// Where the module was never addressed, says what was tried.
    pub fn explain_silence(&self, own: u8, out: &mut impl Observer) {
        if let Some((at, byte)) = self.undecided.or(self.first).filter(|_| !self.was_answered) {
            out.finding(Common::NoAnswer { byte, own, shared: false }.at(at));
        }
    }
}
