//! A host that is too fast throughout: a serial clock above its rating, or a test bench.

use super::{Case, Cause, Mended};
use crate::run::Run;
use crate::trial::Trial;
use busyflag_chips::{
    Bus, Corner, Hertz, Interval, Interval::*, Line, Measurement, Nanos, Severity, Start,
};
use busyflag_sim::{Bench, Diagnostic};

/// The limits of a serial bus, which all shrink with its clock's period.
const SERIAL: [Interval; 13] = [
    ClockPeriod,
    ClockHigh,
    ClockLow,
    SerialSetup,
    SerialHold,
    RegisterSetup,
    RegisterHold,
    SelectSetup,
    SelectHold,
    StartHold,
    StartSetup,
    StopSetup,
    BusIdle,
];
/// Libraries clock a 100 kHz backpack at 400 kHz, and a 4 MHz OLED at 8 or 10 MHz.
const COMMON_EXCESS: f64 = 4.2;
/// A byte has this many periods between its rises.
const A_BYTE: usize = 7;

/// Replaces the errors that a steadily fast serial clock brings with one diagnostic.
pub(super) fn merge_fast_clock(
    bench: &Bench,
    run: &Run,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<()> {
    let config = &run.config;
    let is_timing_error = |one: &Diagnostic| one.code == "timing" && one.is_error();
    let limit = config.limit(ClockPeriod).filter(|_| diagnostics.iter().any(is_timing_error))?;
    let rerun = run.bench();
    let incidents =
        rerun.trace().incidents().filter_map(|index| rerun.trace().incident(index).breach);
    let breaches: Vec<Measurement> = incidents.collect();
    let period = clock_period(run)?;
    let excess = limit.time.0 as f64 / period;
    let share_of_limit =
        |one: &Measurement| (one.to - one.from).0 as f64 / config.limit_time(one.interval).0 as f64;
    let count = |interval| breaches.iter().filter(move |one| one.interval == interval);
    // At just the rated I2C rate, a clock that is low for half its period is low a little too briefly.
    let is_even = config.bus == Bus::I2c
        && count(ClockLow).filter(|one| (0.9..0.99).contains(&share_of_limit(one))).count()
            >= A_BYTE;
    let is_fast = excess >= 1.05 && count(ClockPeriod).count() >= A_BYTE;
    if !is_fast && !is_even {
        return None;
    }

    let (scaled, others): (Vec<&Measurement>, Vec<_>) = breaches.iter().partition(|one| {
        SERIAL.contains(&one.interval) && share_of_limit(one) * excess.max(1.0) >= 0.2
    });
    let is_among = |one: &Diagnostic, breaches: &[&Measurement]| {
        let length = one.time.zip(one.since).map(|(time, since)| time - since);
        breaches.iter().any(|breach| Some(breach.to - breach.from) == length)
    };
    let is_of_clock = |one: &Diagnostic| {
        is_timing_error(one) && is_among(one, &scaled) && !is_among(one, &others)
    };
    let first = diagnostics.iter().position(is_of_clock)?;

    let (clock, rated) = (config.pin_on(Line::CLOCK)?, rate(limit.time.0 as f64));
    let chip = if config.has_backpack() { "PCF8574" } else { config.controller.name() };
    let breach = if is_fast {
        format!(
            "{clock} runs at {}, and the {chip} is rated for {rated} ({}).",
            rate(period),
            limit.symbol
        )
    } else {
        let (low, needs) = (count(ClockLow).next()?, config.limit(ClockLow)?);
        format!(
            "{clock} runs at {}, and is low for {} where the {chip} needs {} ({}).",
            rate(period),
            low.to - low.from,
            needs.time,
            needs.symbol
        )
    };
    let slower = if is_fast {
        format!("slow the clock to {rated}")
    } else {
        "slow the clock a little".to_owned()
    };
    let (severity, advice) = match bench.config().corner {
        Corner::Worst => {
            (Severity::Error, format!("The slowest part loses these bytes, so {slower}."))
        }
        _ if excess > COMMON_EXCESS => (
            Severity::Error,
            format!("The bytes got through here, but few real parts would keep up, so {slower}."),
        ),
        _ => (
            Severity::Warning,
            format!(
                "Common libraries run at this rate and most parts cope, but nothing guarantees it. If the picture is unreliable, {slower}."
            ),
        ),
    };
    let mut merged = diagnostics[first].clone();
    (merged.severity, merged.message, merged.count) = (severity, format!("{breach} {advice}"), 1);
    diagnostics.retain(|one| !is_of_clock(one));
    diagnostics.insert(first, merged);
    Some(())
}

/// The usual time from one rise of the serial clock to the next within a byte, in nanoseconds.
/// It is taken over several, since samples and a processor's cycles make single ones uneven.
fn clock_period(run: &Run) -> Option<f64> {
    let is_low = |pins: busyflag_chips::Pins| pins.levels(!0) & Line::CLOCK.mask() == 0;
    let rises: Vec<_> = run
        .changes()
        .filter(|&(_, before, after)| is_low(before) && !is_low(after))
        .map(|change| change.0)
        .collect();
    let mut spans: Vec<Nanos> = rises.windows(5).map(|five| five[4] - five[0]).collect();
    spans.sort_unstable();
    spans.get(spans.len() / 4).map(|span| span.0.max(1) as f64 / 4.0)
}

/// The rate of a period, to two digits.
fn rate(period: f64) -> Hertz {
    let hertz = (1e9 / period) as u32;
    let step = 10u32.pow(hertz.max(10).ilog10() - 1);
    Hertz(hertz.saturating_add(step / 2) / step * step)
}

/// A simulator's dump that is far faster than any display, and sound once it is slowed down.
pub(super) fn test_bench(case: &Case) -> Option<Cause> {
    let is_hurried = |trial: &Trial| {
        trial.diagnostics.iter().any(|one| one.is_error() && matches!(one.code, "busy" | "timing"))
    };
    let mut powered = case.run.config;
    if powered.start == Start::Cold {
        powered.start = Start::Powered;
    }
    let run = case.run.on(&powered);
    let as_recorded = run.trial();
    let is_serial = run.config.data_lines() == 0;
    let excess = || Some(run.config.limit_time(ClockPeriod).0 as f64 / clock_period(&run)?);
    let breaches = || as_recorded.bench.trace().incidents().end as usize;
    let is_far_too_fast = match (is_serial, run.config.busy_flags()) {
        (true, _) => excess().is_some_and(|excess| excess > 2.0 * COMMON_EXCESS),
        (false, 0) => breaches() >= 2 * as_recorded.writes.len().max(2),
        (false, _) => as_recorded.share_too_soon() >= 0.5 && as_recorded.writes.len() >= 4,
    };
    if !is_far_too_fast || !is_hurried(&as_recorded) {
        return None;
    }
    let factors = (1..=6)
        .map(|power| 10u64.pow(power))
        .take_while(|&factor| run.end * factor < Bench::END_OF_TIME);
    let (stretch, trial) = factors
        .map(|factor| (factor, run.stretched(factor).trial()))
        .find(|(_, trial)| !is_hurried(trial))?;
    let writes = &as_recorded.writes;
    let message = format!(
        "The whole dump is far faster than any display: {} writes take {}. That is usual for a test bench whose clock \
         divider is shortened. If so, stretch its time (`--stretch {stretch}`) or replay it untimed (`--untimed`); a real \
         host needs waits that much longer.",
        writes.len(),
        writes.last()?.end - writes.first()?.start
    );
    let mended = Some(Mended {
        stretch,
        ..Mended::new(format!("with time stretched {stretch} times"), trial)
    });
    Some(Cause {
        mended,
        bends_timing: true,
        ..Cause::new("too-fast", Severity::Error, writes.first()?.end, message)
    })
}
