use crate::support::*;
use busyflag_chips::{Config, Nanos, Severity};
use busyflag_sim::{Bench, Diagnostic};

/// The timing errors and warnings of a sound run whose traffic is sped up until its clock has this rate.
fn at_rate(module: &str, bus: &str, rated_khz: u64, khz: u64) -> Vec<Diagnostic> {
    let settings = [("module", module), ("bus", bus), ("start", "ready")];
    let good =
        run(&format!("module {module}\nbus {bus}\nstart ready\npace timed\nwait 1ms\ndata 41 42"));
    let mut fast = Bench::replaying(&Config::resolve(&settings).unwrap(), Nanos::ZERO);
    for edge in good.trace().edges().map(|index| good.trace().edge(index)) {
        fast.edge(Nanos(edge.time.0 * rated_khz / khz), edge.host);
    }
    fast.settle();
    explained(&fast)
        .diagnostics
        .into_iter()
        .filter(|one| one.code == "timing" && !one.message.contains("tAS"))
        .collect()
}

#[test]
fn a_clock_at_a_rate_that_libraries_use_is_one_warning() {
    for (module, bus, rated, rate, words) in [
        ("lcd1602", "i2c", 100, 400, "PCF8574 is rated for 100 kHz"),
        ("ssd1306", "i2c", 400, 700, "SSD1306 is rated for 400 kHz"),
        ("sh1106", "spi", 4_000, 8_000, "SH1106 is rated for 4 MHz"),
    ] {
        let found = at_rate(module, bus, rated, rate);
        assert!(
            matches!(&found[..], [one] if one.severity == Severity::Warning && one.message.contains(words)),
            "{found:#?}"
        );
    }
}

#[test]
fn a_clock_far_above_that_is_one_error() {
    let found = at_rate("ssd1306", "i2c", 400, 3_400);
    assert!(
        matches!(&found[..], [one] if one.is_error() && one.message.contains("400 kHz")),
        "{found:#?}"
    );
}
