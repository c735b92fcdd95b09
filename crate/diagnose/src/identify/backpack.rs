//! How an I2C backpack's port is wired: its eight pins are a recording of a 4-bit bus.

use super::hookup::Hookup;
use super::parallel;
use super::signals::strobes;
use crate::recording::{Channels, Recording, count, each};
use busyflag_capture::Source;
use busyflag_chips::{Backpack, Bus, Config, Line, Nanos};

const PORT: Channels = 0xFF;

/// The wiring that makes most sense of the bytes written to the port.
pub(crate) fn wiring(
    config: &Config,
    bytes: impl Iterator<Item = (Nanos, u8)>,
) -> Option<Backpack> {
    let mut port = Recording::new(&[""; 8], Nanos::ZERO);
    for (time, byte) in bytes.take(20_000) {
        port.set_all(time, PORT, byte.into(), (!byte).into());
    }
    let mut bare = *config;
    bare.bus = Bus::MotorolaNibbles;
    let strobes = strobes(&port, PORT, true);
    let hookups = strobes.iter().flat_map(|latches| {
        let found = parallel::hookups(&bare, latches, &Hookup::NONE);
        found
            .into_iter()
            .map(move |(evidence, hookup)| (evidence - 3.0 * latches.duty, hookup, latches))
    });
    let (_, mut hookup, latches) = hookups.max_by(|a, b| a.0.total_cmp(&b.0))?;

    // RW is low in most strobes, and lies between RS and E on every board that is known.
    let strobe = latches.strobe;
    let lows = count(latches.words.iter().map(|word| word.low));
    let is_mostly_low = |&pin: &usize| lows[pin] as usize * 2 > latches.words.len();
    for line in [Line::WRITE, Line::REGISTER] {
        if hookup.channel(line).is_none() {
            let spare = each(PORT & !hookup.channels()).filter(is_mostly_low);
            hookup =
                hookup.with(line, Source::Channel(spare.min_by_key(|pin| pin.abs_diff(strobe))?));
        }
    }
    let name = |pin| match bare.all_pins().find(|own| hookup.channel(own.line()) == Some(pin)) {
        Some(own) => own.name().to_ascii_lowercase(),
        None => if is_mostly_low(&pin) { "/bl" } else { "bl" }.to_owned(),
    };
    Backpack::parse(&each(PORT).map(name).collect::<Vec<_>>().join(","))
}
