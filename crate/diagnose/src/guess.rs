//! Which module a capture was recorded from, as far as its channels tell.

use std::cmp::Reverse;

use busyflag_capture::{Capture, Source, Wiring};
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{AnyPin, Bus, Config, Kind};
use busyflag_sim::Trace;

const OLED_ADDRESSES: [u8; 2] = [0x3C, 0x3D];

/// A module that needs only SCL and SDA. It logs every address byte, its own or not.
pub fn i2c_listener() -> Config {
    Config::resolve(&[("bus", "i2c")]).unwrap_or_default()
}

/// The address that is written to most, of those that an OLED or a backpack can have.
pub fn address(trace: &Trace) -> Option<u8> {
    let mut counts = [0u32; 128];
    for transfer in trace.transfers().map(|index| trace.transfer(index)) {
        counts[usize::from(transfer.byte >> 1)] += u32::from(transfer.kind == Kind::Address);
    }
    let count = |address: &u8| counts[usize::from(*address)];
    (0x20..=0x27).chain(0x38..=0x3F).max_by_key(count).filter(|address| count(address) > 0)
}

/// The module and bus that fit best. `current` wins a tie, and then a module on its usual bus.
pub fn module(capture: &Capture, current: Config, address: Option<u8>) -> Config {
    let models = std::iter::once(current.model).chain(MODELS);
    let candidates =
        std::iter::once(current).chain(models.flat_map(|model| Config::of(model).on_each_bus()));
    let rank = |config: &Config| {
        let is_elsewhere = address
            .is_some_and(|address| OLED_ADDRESSES.contains(&address) != config.emits_light());
        (
            misfit(config, capture),
            is_elsewhere,
            config.model != current.model,
            *config != current && config.bus_name() != Config::of(config.model).bus_name(),
        )
    };
    let mut best = candidates.min_by_key(rank).unwrap_or(current);
    best.address = address.filter(|_| best.bus == Bus::I2c).unwrap_or(best.address);
    best
}

/// Another of the module's buses, for which the capture lacks no pin.
pub fn other_bus(capture: &Capture, config: &Config) -> Option<&'static str> {
    let mut others = config.on_each_bus().filter(|other| other != config);
    others
        .find(|other| Wiring::guess(other, capture).missing().is_empty())
        .map(|other| other.bus_name())
}

/// Lower is better: by channels left unused, pins missing, control pins under other names, and open data pins.
fn misfit(config: &Config, capture: &Capture) -> impl Ord + use<> {
    let wiring = Wiring::guess(config, capture);
    let channel = |&(pin, source): &(AnyPin, Source)| match source {
        Source::Channel(number) => Some((pin, capture.channels().get(number)?)),
        _ => None,
    };
    let wired: Vec<_> = wiring.connections().iter().filter_map(channel).collect();
    let is_control = |pin: &AnyPin| config.data_lines() & pin.line().mask() == 0;
    let namesakes = wired
        .iter()
        .filter(|(pin, channel)| is_control(pin) && channel.name.eq_ignore_ascii_case(pin.name()))
        .count();
    let unrecorded_data = wiring
        .connections()
        .iter()
        .filter(|(pin, source)| !is_control(pin) && *source == Source::Unrecorded)
        .count();
    (Reverse(wired.len()), wiring.missing().len(), Reverse(namesakes), unrecorded_data)
}
