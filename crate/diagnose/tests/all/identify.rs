//! A board's twenty pins, with a display on some of them in any order, and other things on others.

use crate::support::*;
use busyflag_capture::Source;
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{Bus, Config, Level, Nanos, Pins};
use busyflag_diagnose::{Candidate, Given, Recording, identify};
use busyflag_sim::Bench;

const PINS: usize = 20;

/// An LED that blinks, one that is dimmed, and a serial port that chatters, on the three `channels`.
fn noise(channels: &[usize], end: Nanos) -> Vec<(Nanos, usize, Level)> {
    let every = |period: u64| (0..end.0 / period).map(move |step| (step, Nanos(step * period + 7)));
    let blinks = every(30_000_000).map(|(step, time)| (time, channels[0], (step % 2 == 1).into()));
    let dims = every(510_000).map(|(step, time)| (time, channels[1], (step % 4 == 0).into()));
    let chatters = every(104_167)
        .map(|(step, time)| (time, channels[2], (step % 400 > 120 || step * step % 7 > 2).into()));
    blinks.chain(dims).chain(chatters).collect()
}

/// What the host of `bench` does to its pins, with the module's nth pin on channel `n * step` (round and round).
fn board(bench: Option<&Bench>, step: usize) -> Recording {
    let channels: Vec<usize> = (0..PINS).map(|pin| pin * step % PINS).collect();
    let mut changes =
        noise(&channels[PINS - 3..], bench.map_or(Nanos::from_secs(1), |bench| bench.now()));
    if let Some(trace) = bench.map(Bench::trace) {
        for edge in trace.edges().map(|index| trace.edge(index)) {
            let pins = trace.config().all_pins().zip(&channels);
            changes.extend(
                pins.map(|(pin, &channel)| (edge.time, channel, edge.host.level(pin.line()))),
            );
        }
    }
    changes.sort_by_key(|change| change.0);
    let mut recording = Recording::new(&[""; PINS], Nanos::ZERO);
    changes.into_iter().for_each(|(time, channel, level)| recording.set(time, channel, level));
    recording
}

fn from_power_on(settings: &[(&str, &str)]) -> Given {
    let settings =
        settings.iter().map(|&(key, value)| (key.to_owned(), value.to_owned())).collect();
    Given { settings, starts_at_power_on: true, ..Given::default() }
}

/// The run again, on the candidate's module through the candidate's wiring.
fn as_found(good: &Bench, step: usize, found: &Candidate) -> Bench {
    let connections = found.connections();
    through(good, &found.config, |host| {
        connections.iter().fold(Pins::FLOATING, |pins, &(pin, source)| {
            let level = match source {
                Source::Channel(channel) => {
                    let mut own = good.config().all_pins().enumerate();
                    let (_, own) = own
                        .find(|(at, _)| at * step % PINS == channel)
                        .expect("noise was taken for a pin");
                    host.level(own.line())
                }
                Source::Tied(high) => high.into(),
                Source::Unrecorded => Level::Floating,
            };
            pins.with(pin.line(), level)
        })
    })
}

#[test]
fn each_controller_on_each_bus_is_found_among_shuffled_pins() {
    let modules = ["lcd1602", "wg12864e", "wg128128a", "ssd1306", "sh1106", "lcd4004"];
    let configs = MODELS
        .iter()
        .filter(|model| modules.contains(&model.name))
        .flat_map(|model| Config::of(model).on_each_bus());
    let mut misses = Vec::new();
    for (config, step) in configs.zip([3, 7, 9, 11, 13, 17].into_iter().cycle()) {
        let (module, bus) = (config.model.name, config.bus_name());
        let text = match module {
            "lcd1602" => "Hello, world!\\nCount: 127",
            _ => "Hello, world! It is warm\\nCount: 127\\nPress a key\\nto begin",
        };
        let good = hello(module, bus, text);
        let found = identify(&board(Some(&good), step), &from_power_on(&[])).unwrap();
        let best = found.first().filter(|best| {
            best.config.bus_name() == bus && as_found(&good, step, best).frame() == good.frame()
        });
        if best.is_none() {
            misses.push(format!(
                "{module} on {bus}: {:?}",
                found.first().map(|best| (best.settings(), &best.pins))
            ));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn a_host_that_polls_is_found_with_its_direction_line() {
    for (module, bus) in [("lcd1602", "6800-4bit"), ("lcd1602", "6800"), ("wg12864e", "6800")] {
        let good = run(&format!(
            "module {module}\nbus {bus}\nwait 50ms\ninit\nprint \"Hello, world! Hi\""
        ));
        let found =
            identify(&board(Some(&good), 7), &from_power_on(&[("module", module)])).unwrap();
        assert_eq!(
            as_found(&good, 7, &found[0]).frame(),
            good.frame(),
            "{module} on {bus}: {:?}",
            found[0].pins
        );
    }
}

#[test]
fn a_host_whose_haste_garbles_its_text_is_found_all_the_same() {
    let start =
        "module lcd1602\nbus 6800-4bit\npace timed\nwait 50ms\ninit\npace none\ncmd 01\nwait 1ms\n";
    let text: String =
        "too soon".bytes().map(|byte| format!("data {byte:02X}\nwait 75us\n")).collect();
    let hasty = run(&[start, &text].concat());
    let found = identify(&board(Some(&hasty), 1), &from_power_on(&[])).unwrap();
    let channels: Vec<_> = found[0].pins.iter().map(|pin| pin.1).collect();
    assert_eq!(
        (channels[0], &channels[2..]),
        (Source::Channel(0), &[2, 3, 4, 5, 6].map(Source::Channel)[..])
    );
}

#[test]
fn what_is_given_wins() {
    let recording = board(Some(&hello("lcd1602", "6800-4bit", "Hello")), 1);
    let given = Given {
        pins: vec![("rw".to_owned(), Source::Tied(false))],
        ..from_power_on(&[("module", "lcd4002")])
    };
    let best = &identify(&recording, &given).unwrap()[0];
    assert_eq!((best.config.model.name, best.config.bus), ("lcd4002", Bus::MotorolaNibbles));
    assert_eq!(
        (best.pins[1].1, best.settings()),
        (Source::Tied(false), vec![("bus", "6800-4bit".to_owned())])
    );
    assert!(identify(&recording, &from_power_on(&[("module", "lcd9999")])).is_err());
}

#[test]
fn leds_and_a_serial_port_are_no_display() {
    assert!(identify(&board(None, 3), &from_power_on(&[])).unwrap().is_empty());
}
