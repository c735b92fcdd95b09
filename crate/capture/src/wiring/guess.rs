//! Pairs pins with channels by their names.

use super::names::{data_bit, data_names, names, readings};
use crate::survey::Channel;
use busyflag_chips::AnyPin;
use std::cmp::Reverse;
use std::collections::HashMap;

/// For each reading of a name, the channels that have it and how literally.
struct Index(HashMap<String, Vec<(usize, usize)>>);

impl Index {
    fn new(channels: &[Channel]) -> Self {
        let mut index: HashMap<_, Vec<_>> = HashMap::new();
        for (number, channel) in channels.iter().enumerate() {
            for (rank, reading) in readings(&channel.name) {
                index.entry(reading).or_default().push((rank, number));
            }
        }
        Self(index)
    }

    fn has_any(&self, names: &[String]) -> bool {
        names.iter().any(|name| self.0.contains_key(name))
    }

    /// The names to look for, allowing for captures that count from zero where the module does not.
    fn names(&self, pin: AnyPin, pins: &[AnyPin]) -> Vec<String> {
        let last_select = if pins.contains(&AnyPin::CS3) { AnyPin::CS3 } else { AnyPin::CS2 };
        let selects_from_zero = self.0.contains_key("cs0") && !self.has_any(&names(last_select));
        let nibble_from_zero = !pins.iter().any(|&pin| data_bit(pin) == Some(0))
            && !(4..8).any(|bit| self.has_any(&data_names(bit)));
        match (pin, data_bit(pin)) {
            (AnyPin::CS1, _) if selects_from_zero => vec!["cs0".to_owned()],
            (AnyPin::CS2, _) if selects_from_zero => vec!["cs1".to_owned()],
            (AnyPin::CS3, _) if selects_from_zero => vec!["cs2".to_owned()],
            (_, Some(bit @ 4..)) if nibble_from_zero => data_names(bit - 4),
            _ => names(pin),
        }
    }
}

/// The channel whose name suits each of `pins`. No channel serves two.
pub fn channels_by_name(pins: &[AnyPin], channels: &[Channel]) -> Vec<Option<usize>> {
    let index = Index::new(channels);
    let mut candidates = Vec::new();
    // A simulation has a `clk` and a `reset` in every scope. The display's are beside its other pins.
    let mut pins_in_scope: HashMap<&str, u16> = HashMap::new();
    for (position, &pin) in pins.iter().enumerate() {
        for (unusual, name) in index.names(pin, pins).iter().enumerate() {
            for &(rank, number) in index.0.get(name).into_iter().flatten() {
                *pins_in_scope.entry(&channels[number].scope).or_default() |= pin.line().mask();
                // D0 and D1 carry an OLED's serial bus, but are also any analyser's first channels.
                let is_last_resort =
                    data_bit(pin).is_none() && matches!(name.as_str(), "d0" | "d1");
                candidates.push((
                    position,
                    number,
                    if is_last_resort { usize::MAX } else { rank },
                    unusual,
                ));
            }
        }
    }
    candidates.sort_by_cached_key(|&(_, number, rank, unusual)| {
        let Channel { name, scope, .. } = &channels[number];
        let name = name.to_ascii_lowercase();
        let names_a_display = ["lcd", "oled", "disp"].iter().any(|word| name.contains(word));
        let company = pins_in_scope[scope.as_str()].count_ones();
        (Reverse(company), !names_a_display, rank.max(2), unusual, rank, scope.len(), number)
    });

    let mut chosen = vec![None; pins.len()];
    for (position, number, ..) in candidates {
        if chosen[position].is_none() && !chosen.contains(&Some(number)) {
            chosen[position] = Some(number);
        }
    }
    chosen
}
