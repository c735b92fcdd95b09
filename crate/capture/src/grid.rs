//! Infers the sample period of a capture that has timestamps but states no rate.

use crate::quantity::{Femtos, NANOSECOND, SECOND};
use busyflag_chips::Nanos;

/// The leading digits of the rates that analysers offer, times 1000.
const RATES: [Femtos; 17] = [
    1000, 1200, 1250, 1500, 1600, 2000, 2400, 2500, 3000, 3125, 3200, 4000, 4800, 5000, 6000, 6250,
    8000,
];

/// The first timestamps of a capture.
#[derive(Default)]
pub(crate) struct Grid {
    times: Vec<Femtos>,
}

impl Grid {
    pub(crate) fn add(&mut self, time: Femtos) {
        // Times beyond any real capture are left for the reader to refuse.
        if !self.is_full() && time.unsigned_abs() < 1 << 100 {
            self.times.push(time);
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.times.len() >= 50_000
    }

    /// The period of the slowest usual rate, from 10 kHz up, on whose samples all the times fall.
    pub(crate) fn period(&self) -> Nanos {
        // The first row is the start of the export, which need not be a sample.
        let times = self.times.get(1..).filter(|rest| rest.len() > 1).unwrap_or(&self.times);
        let rates = (1..=5).flat_map(|power| RATES.map(|digits| digits * 10i128.pow(power)));
        let fits = |&rate: &Femtos| {
            let periods_are_whole = SECOND / NANOSECOND % rate == 0;
            times.iter().all(|&time| {
                let since = (time - times[0]).abs();
                let past = since % SECOND * rate % SECOND;
                // Exports round to 1 ns, and spreadsheets to ten digits.
                let rounding = if periods_are_whole { NANOSECOND / 100 } else { NANOSECOND };
                let slack = if since < 10 * SECOND { rounding } else { since / 1_000_000_000 };
                past.min(SECOND - past) / rate <= slack
            })
        };
        let rate = rates.filter(|&rate| rate <= 500_000_000).find(fits);
        Nanos(rate.map_or(1, |rate| 1_000_000_000u64.div_ceil(rate as u64)))
    }
}
