//! Recordings: the rules of replay, and the breaches in real drivers' captures.

use crate::bench_note::config;
use busyflag_capture::{Capture, ChannelMap};
use busyflag_chips::{Config, Level, Line, Nanos, Pins, Severity};
use busyflag_sim::{Bench, Diagnostic};
use std::io::Write;
use std::path::Path;

/// Replays `(time, lines that are high)` with the data bus in the low byte.
fn replay(config: &Config, resolution: u64, edges: &[(u64, u16)]) -> Bench {
    let mut bench = Bench::replaying(config, Nanos(resolution));
    for &(time, high) in edges {
        bench.edge(Nanos(time), Pins::new(0x3FFF, high));
    }
    bench.settle();
    bench
}

const RS: u16 = Line::REGISTER.mask();
const RW: u16 = Line::WRITE.mask();
const E: u16 = Line::ENABLE.mask();

fn codes(bench: &Bench) -> Vec<&'static str> {
    bench.diagnostics().iter().map(|one| one.code).collect()
}

#[test]
fn a_latching_edge_takes_the_levels_from_before_it() {
    let bench = replay(
        &config(&[("start", "ready")]),
        0,
        &[(0, RS | 0x41), (100, RS | E | 0x41), (400, 0x42)],
    );
    assert_eq!(
        (bench.module().character_at(bench.now(), 0, 0), codes(&bench)),
        ('A', vec!["timing", "timing"])
    );
}

#[test]
fn a_sampled_breach_is_reported_only_where_it_is_certain() {
    // The limit is 140 ns. Sampled every 50 ns, 100 may have been 149; every 40 ns, it was under 140.
    let pulse = [(0, RS | 0x41), (1_000, RS | E | 0x41), (1_100, RS | 0x41)];
    assert_eq!(
        [50, 40].map(|period| codes(&replay(&config(&[("start", "ready")]), period, &pulse)).len()),
        [0, 1]
    );
}

#[test]
fn a_recorded_status_that_says_ready_ends_the_busy_time() {
    let clear_poll_write = |status| {
        let edges = [
            (0, 1),
            (100, E | 1),
            (400, 1),
            (5_000, RW),
            (5_100, RW | E | status),
            (5_400, RW),
            (8_000, RS | 0x41),
        ];
        let edges = [&edges[..], &[(8_100, RS | E | 0x41), (8_400, RS | 0x41)]].concat();
        codes(&replay(&config(&[("start", "ready")]), 0, &edges))
    };
    assert_eq!((clear_poll_write(0x00), clear_poll_write(0x80)), (vec![], vec!["busy"]));
}

#[test]
fn the_first_levels_of_a_recording_are_no_edges() {
    let config = config(&[("module", "lcd1602"), ("start", "ready")]);
    assert_eq!(codes(&replay(&config, 0, &[(500, RS | E | 0x41), (510, RS | 0x41)])), [""; 0]);
}

#[test]
fn a_recording_in_which_nothing_got_through_says_where_the_pulses_went() {
    let config = config(&[("module", "wg128128a")]);
    let mut bench = Bench::replaying(&config, Nanos::ZERO);
    for edge in 0..=80 {
        bench
            .edge(Nanos(edge * 1_000), config.idle().with(Line::WRITE, Level::from(edge % 2 == 0)));
    }
    assert!(
        bench
            .report()
            .diagnostics
            .iter()
            .any(|one| one.message.contains("pulsed 40 times with CE high"))
    );
}

/// Each capture's errors and warnings, as its notes record them. Hints are not faults.
const RECORDED: &[(&str, &[&str])] = &[
    ("hd44780-liquidcrystal-6800-20x4-rtl", &[]),
    ("hd44780-liquidcrystal-6800-4bit-16x4", &[]),
    ("hd44780-liquidcrystal-6800-4bit-autoscroll", &[]),
    ("hd44780-sigrok-6800-4bit-customchar", &[]),
    (
        "hd44780-sigrok-6800-4bit-hello",
        &["error[timing] RS changed", "warning[address] DDRAM address 28"],
    ),
    ("hd44780-sigrok-6800-4bit-shiftcursor", &[]),
    ("ks0108-openglcd-6800", &["error[timing] 1623 DI changed 125 ns before E rose"]),
    ("ks0108-u8g2-6800", &[]),
    ("ks0108-u8g2-6800-partial", &[]),
    ("ra6963-arduinot6963c-8080-cgram-xor", ARDUINO_T6963C),
    ("ra6963-arduinot6963c-8080-text", ARDUINO_T6963C),
    (
        "ra6963-crystalfontz-8080",
        &["warning[strobes] RD and WR", "warning[unpolled] The status", "warning[busy] This write"],
    ),
    ("ra6963-u8g2-8080", &["warning[unpolled] The status"]),
    ("sh1106-u8g2-spi", &["warning[undefined] 8D is no instruction"]),
    ("ssd1305-adafruit-spi", &[]),
    ("ssd1305-u8g2-8080-flip", &[]),
    ("ssd1305-u8g2-i2c", &[]),
    ("ssd1305-u8g2-spi", &[]),
    ("ssd1306-sigrok-i2c", &[]),
    ("ssd1306-u8g2-i2c", &[]),
];

const ARDUINO_T6963C: &[&str] = &[
    "warning[strobes] RD and WR",
    "error[contention] The host drove",
    "error[timing] CD changed 0 ns after",
];

/// What working drivers do on purpose.
const HINTED: &[(&str, &str)] = &[
    ("ssd1305-adafruit-spi", "40 is outside the range"),
    ("ssd1305-u8g2-spi", "40 is outside the range"),
    ("ssd1305-u8g2-8080-flip", "meant for page addressing"),
    ("ssd1306-u8g2-i2c", "meant for page addressing"),
    ("ssd1306-sigrok-i2c", "20 10 selects horizontal"),
    ("ssd1306-sigrok-i2c", "No device answered"),
];

fn replay_case(folder: &Path) -> Vec<Diagnostic> {
    let case: serde_json::Value =
        serde_json::from_slice(&std::fs::read(folder.join("case.json")).unwrap()).unwrap();
    let mut settings =
        vec![("module", case["module"].as_str().unwrap()), ("bus", case["bus"].as_str().unwrap())];
    settings.extend(
        case["settings"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(key, value)| (&**key, value.as_str().unwrap())),
    );
    let (config, mut file) =
        (config(&settings), std::fs::File::open(folder.join("capture.vcd")).unwrap());
    let capture = Capture::open(&mut file).unwrap();
    let mut bench = Bench::replaying(&config, capture.resolution());
    let reader = capture.reader(&ChannelMap::guess(&config, &capture)).unwrap();
    let summary = reader.read_all(&mut file, |time, pins| bench.edge(time, pins)).unwrap();
    bench.advance_to(summary.end);
    bench.settle();
    bench.report().diagnostics
}

#[test]
fn real_drivers_breaches_are_reported_and_no_others() {
    let captures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/captures");
    if !captures.is_dir() {
        assert!(std::env::var_os("CI").is_none(), "the captures are missing");
        // Written directly, since the test harness would hide `eprintln!`.
        return writeln!(std::io::stderr(), "SKIPPED: there are no captures in ../shared/captures")
            .unwrap();
    }
    let mut wrong = Vec::new();
    for &(case, expected) in RECORDED {
        let diagnostics = replay_case(&captures.join(case));
        let faults: Vec<_> =
            diagnostics.iter().filter(|one| one.severity != Severity::Hint).collect();
        let is_recorded = |(one, expected): (&&Diagnostic, &&str)| {
            let kind = format!("{}[{}]", one.severity.name(), one.code);
            [format!("{kind} {}", one.message), format!("{kind} {} {}", one.count, one.message)]
                .iter()
                .any(|told| told.starts_with(expected))
        };
        let mut hints = HINTED.iter().filter(|hint| hint.0 == case);
        let has_hints =
            hints.all(|hint| diagnostics.iter().any(|one| one.message.contains(hint.1)));
        if faults.len() != expected.len()
            || !faults.iter().zip(expected).all(is_recorded)
            || !has_hints
        {
            wrong.extend(
                diagnostics
                    .iter()
                    .map(|one| format!("{case}: {one}"))
                    .chain([format!("{case}: expected {expected:?}")]),
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
