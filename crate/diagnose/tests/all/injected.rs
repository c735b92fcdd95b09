//! A random fault of the wiring, put into a sound run, is named.

use crate::support::*;
use busyflag_chips::{Line, Pins};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

#[derive(Clone, Copy, Debug)]
enum Fault {
    Reversed,
    Swapped,
    Stuck(bool),
    Bridged(bool),
}

const FAULTS: [Fault; 6] = [
    Fault::Reversed,
    Fault::Swapped,
    Fault::Stuck(false),
    Fault::Stuck(true),
    Fault::Bridged(false),
    Fault::Bridged(true),
];
const WIRINGS: [(&str, &str); 6] = [
    ("lcd1602", "6800-4bit"),
    ("lcd2004", "6800"),
    ("wh1604a", "6800-4bit"),
    ("ssd1306", "8080"),
    ("sh1106", "6800"),
    ("wg128128a", "8080"),
];
const TEXTS: [&str; 4] = [
    "Hello, world!\\nCount: 127",
    "Temp 21.5 C\\nHumidity 40%",
    "Press a key\\nto begin",
    "Volume 7\\nRadio is on",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(15), failure_persistence: None, max_shrink_iters: 0, ..Default::default() })]

    #[test]
    fn a_fault_of_the_data_lines_is_named(
        (module, bus) in select(&WIRINGS), text in select(&TEXTS), fault in select(&FAULTS), picks in any::<[Index; 2]>(),
    ) {
        let good = hello(module, bus, text);
        let config = good.config();
        let mut lines: Vec<Line> = Line::each(config.data_lines()).collect();
        let all = lines.clone();
        let [a, b] = picks.map(|pick| lines.remove(pick.index(lines.len())));
        let cable = |pins: Pins| match fault {
            Fault::Reversed => all.iter().zip(all.iter().rev()).fold(pins, |moved, (&to, &from)| moved.with(to, pins.level(from))),
            Fault::Swapped => crossed(pins, a, b),
            Fault::Stuck(high) => pins.with(a, high.into()),
            Fault::Bridged(high_wins) => {
                let level = if pins.is_high(a) == pins.is_high(b) { pins.is_high(a) } else { high_wins };
                pins.with(a, level.into()).with(b, level.into())
            }
        };
        let [first, low, high] = [a, a.min(b), a.max(b)].map(|line| config.pin_on(line).unwrap());
        let words = match fault {
            Fault::Reversed => "reversed".to_owned(),
            Fault::Swapped => format!("{low} and {high} are swapped"),
            Fault::Stuck(high) => format!("{first} is stuck {}", if high { "high" } else { "low" }),
            Fault::Bridged(_) => format!("{low} and {high} are bridged"),
        };
        let found = explained(&through(&good, config, cable));
        // Letters with their top bits set are just what text in Windows-1251 is.
        prop_assume!(!matches!(&found.diagnostics[..], [only] if only.message.contains("Windows-1251")));
        let cause = found.diagnostics.first().filter(|cause| cause.code == "wiring");
        prop_assert!(cause.is_some_and(|cause| cause.message.contains(&words)), "{words}: {:#?}", found.diagnostics);
        if matches!(fault, Fault::Reversed | Fault::Swapped) {
            prop_assert_eq!(found.alternative.unwrap().bench.frame(), good.frame());
        }
    }
}
