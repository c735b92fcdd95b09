//! Keeps the view on current traffic, as an oscilloscope's trigger does: each burst of writes starts
//! at the same place and on the same scale, and stays long enough to be read.

use super::opening::{LONG_WAIT, is_shown, transfers_across};
use busyflag_chips::{Kind, Nanos};
use busyflag_sim::Trace;

/// A bus that is idle for this long is between two bursts.
const QUIET: Nanos = Nanos::from_millis(3);
/// Traffic that has gone on for this many times [`QUIET`] is not a burst but a stream.
const LONGEST_BURST: usize = 150;
/// How many bytes of a stream are searched for the start of a frame.
const FRAME_SEARCH: usize = 2_500;
/// A view is held for this long, or in slow motion for this many frames.
const HOLD_OFF: Nanos = Nanos::from_millis(250);
const HOLD_OFF_FRAMES: u32 = 15;
/// How much of the view lies before the trigger.
const LEAD: f64 = 0.04;
/// The scale changes only when it is wrong by this factor.
const SCALE_TOLERANCE: f64 = 4.0;
/// How many writes are looked at to find their pace.
const SAMPLE: usize = 12;

/// A view that the trigger chose.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sweep {
    /// The instant that it is held on.
    pub origin: Nanos,
    pub length: f64,
}

impl Sweep {
    pub fn times(self) -> [f64; 2] {
        let from = self.origin.0 as f64 - self.length * LEAD;
        [from, from + self.length]
    }
}

#[derive(Default)]
pub struct Trigger {
    /// The length of view that the user chose.
    pub chosen_length: Option<f64>,
    length: Option<f64>,
    /// The time cursor in the last frame, and when the hold-off began.
    seen: Option<(Nanos, Nanos)>,
    frames_held: u32,
}

impl Trigger {
    /// Forgets the last run.
    pub fn restart(&mut self) {
        *self = Self { chosen_length: self.chosen_length, ..Self::default() };
    }

    /// Called once a frame, with the times in view. Gives the next view, if it is time for one.
    pub fn watch(
        &mut self,
        trace: &Trace,
        cursor: Nanos,
        [from, to]: [f64; 2],
        width: f32,
    ) -> Option<Sweep> {
        let (before, held_since) = self.seen.unwrap_or((cursor, cursor));
        self.seen = Some((cursor, held_since));
        if cursor < before && (cursor.0 as f64) < from {
            return self.fire(trace, cursor, width);
        }
        let newest = trace.edge(trace.edge_at(cursor)).time;
        if cursor <= before || newest.0 as f64 <= to {
            return None;
        }
        self.frames_held += 1;
        if ((cursor - before).0 as f64) < to - from {
            // Slow enough to watch the edges come: turn the page.
            let latest = writes_before(trace, cursor).next()?;
            let start = trace.transfer(latest).start;
            let origin = if start.0 as f64 > from.midpoint(to) { start } else { newest };
            let sweep = self.sweep(trace, cursor, width, |_| origin)?;
            let is_in_view = newest.0 as f64 <= sweep.times()[1];
            return Some(if is_in_view { sweep } else { Sweep { origin: newest, ..sweep } });
        }
        if self.frames_held < HOLD_OFF_FRAMES && cursor - held_since < HOLD_OFF {
            return None;
        }
        self.fire(trace, cursor, width).filter(|sweep| sweep.times()[0] > from)
    }

    /// The view of the latest burst before the time cursor.
    pub fn fire(&mut self, trace: &Trace, cursor: Nanos, width: f32) -> Option<Sweep> {
        let latest = writes_before(trace, cursor).next()?;
        let count = transfers_across(trace, width) as usize;
        self.sweep(trace, cursor, width, |pace| {
            let first = burst_start(trace, latest)
                .or_else(|| frame_start(trace, cursor))
                .or_else(|| writes_before(trace, cursor).take(count).last())
                .unwrap_or(latest);
            past_slow_start(trace, first..latest + 1, pace)
        })
    }

    /// `origin` is given the pace of the latest writes.
    fn sweep(
        &mut self,
        trace: &Trace,
        cursor: Nanos,
        width: f32,
        origin: impl FnOnce(Nanos) -> Nanos,
    ) -> Option<Sweep> {
        let pace = pace(trace, cursor)?;
        let fitting = pace.0 as f64 * transfers_across(trace, width) as f64;
        let still_fits = |length: &f64| (length / fitting).max(fitting / length) < SCALE_TOLERANCE;
        let length = *self.length.insert(self.length.filter(still_fits).unwrap_or(fitting));
        (self.seen, self.frames_held) = (Some((cursor, cursor)), 0);
        Some(Sweep { origin: origin(pace), length: self.chosen_length.unwrap_or(length) })
    }
}

/// The instructions and data up to `time`, from the latest back.
fn writes_before(trace: &Trace, time: Nanos) -> impl Iterator<Item = u64> {
    let earlier = move |index: u64| {
        let index = index.checked_sub(1).filter(|index| trace.transfers().contains(index))?;
        Some(trace.polling_burst(index).map_or(index, |burst| burst.start))
    };
    let all = std::iter::successors(earlier(trace.transfer_from(time + Nanos(1))), move |&index| {
        earlier(index)
    });
    all.take(8 * FRAME_SEARCH).filter(move |&index| is_shown(trace, index))
}

/// The usual time from one write of a burst to the next; for writes that come alone, how long the
/// last one kept the pins or the controller busy.
fn pace(trace: &Trace, cursor: Nanos) -> Option<Nanos> {
    let writes: Vec<_> =
        writes_before(trace, cursor).take(SAMPLE).map(|index| trace.transfer(index)).collect();
    let spacings = writes.windows(2).map(|pair| pair[0].start - pair[1].start);
    let spacings: Vec<_> = spacings.filter(|&spacing| spacing < QUIET).collect();
    let is_median_or_more = |spacing: &&Nanos| {
        2 * spacings.iter().filter(|other| other <= spacing).count() >= spacings.len()
    };
    let latest = writes.first()?;
    let alone = trace.edge(trace.edge_at(latest.end + QUIET)).time - latest.start;
    Some(spacings.iter().filter(is_median_or_more).min().map_or(alone, |&p| p).max(Nanos(100)))
}

/// The first transfer after the quiet time that came before `index`.
fn burst_start(trace: &Trace, mut index: u64) -> Option<u64> {
    for _ in 0..LONGEST_BURST {
        let earlier = trace.transfer_from(trace.transfer(index).start - QUIET);
        if earlier >= index {
            return Some(index);
        }
        index = earlier;
    }
    None
}

/// In traffic with no pause, the latest instruction that follows data.
fn frame_start(trace: &Trace, cursor: Nanos) -> Option<u64> {
    let is_data = |index: &u64| trace.transfer(*index).kind == Kind::Data;
    let writes = writes_before(trace, cursor).take(FRAME_SEARCH);
    writes.skip_while(is_data).take_while(|index| !is_data(index)).last()
}

/// When the first of these writes begins. One of the first two that is followed by a long wait, as
/// Clear display is, would fill the view by itself, so the write after it is taken.
fn past_slow_start(trace: &Trace, transfers: std::ops::Range<u64>, pace: Nanos) -> Nanos {
    let first = trace.transfer(transfers.start).start;
    let writes = transfers.take(8 * FRAME_SEARCH).filter(|&index| is_shown(trace, index));
    let starts: Vec<_> = writes.take(3).map(|index| trace.transfer(index).start).collect();
    let after_wait = starts.windows(2).rfind(|pair| pair[1] - pair[0] > pace * LONG_WAIT);
    after_wait.map(|pair| pair[1]).or(starts.first().copied()).unwrap_or(first)
}
