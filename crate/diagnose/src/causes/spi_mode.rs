//! A host that changes SPI data on the edge on which the controller takes it.

use super::{Case, Cause, Mended};
use crate::run::Run;
use busyflag_chips::{Bus, Line, Nanos};

/// What the other edge must gain, in bits, where no limit is broken.
const LEAST_GAIN: f32 = 12.0;

pub(super) fn other_edge(case: &Case) -> Option<Cause> {
    let run = &case.run;
    if run.config.bus != Bus::Spi || !data_follows_rises(run) {
        return None;
    }
    let inverted = run.inverting(Line::CLOCK);
    let trial = inverted.forgiving_trial();
    let breaches = |run: &Run| {
        let diagnostics = run.trial().diagnostics.into_iter();
        diagnostics.filter(|one| one.code == "timing").map(|one| one.count).sum::<u64>()
    };
    let gain = trial.sense() - case.sense;
    let keeps_more_limits =
        trial.evidence() >= case.trial.evidence() - 2.0 && breaches(&inverted) + 2 <= breaches(run);
    if gain < LEAST_GAIN && !keeps_more_limits {
        return None;
    }
    // Between bytes the clock is at rest, so that is the level at which it spends most time.
    let begun = run.edges.partition_point(|edge| edge.0 < case.first_write());
    let spans =
        run.edges[begun..].windows(2).map(|pair| (pair[0].1, (pair[1].0 - pair[0].0).0 as i64));
    let rests_high =
        spans.map(|(pins, span)| if pins.is_high(Line::CLOCK) { span } else { -span }).sum::<i64>()
            > 0;
    let message = format!(
        "The SPI mode is wrong: SDIN changes as SCLK rises, as in mode {}, but that is the edge on which the {} \
         takes each bit. Use SPI mode 0 or 3.",
        if rests_high { 2 } else { 1 },
        run.config.controller
    );
    let mended = Some(Mended::new("with each bit taken as SCLK falls", trial));
    Some(Cause { gain, mended, bends_timing: true, ..Cause::wiring(case, message) })
}

/// Whether nearly every change of the data comes while the clock is high, nearer its rise than its fall.
fn data_follows_rises(run: &Run) -> bool {
    let (mut rose, mut waiting) = (Nanos::ZERO, None);
    let (mut changes, mut early) = (0, 0);
    for (time, before, after) in run.changes() {
        let moved = before.high() ^ after.high();
        if moved & Line::CLOCK.mask() != 0 && after.is_high(Line::CLOCK) {
            rose = time;
        } else if moved & Line::CLOCK.mask() != 0
            && let Some(changed) = waiting.take()
        {
            early += u32::from(changed - rose <= time - changed);
        }
        if moved & Line::SERIAL.mask() != 0 && !after.is_high(Line::SELECT) {
            changes += 1;
            waiting = after.is_high(Line::CLOCK).then_some(time);
        }
    }
    changes >= 3 && early * 4 >= changes * 3
}
