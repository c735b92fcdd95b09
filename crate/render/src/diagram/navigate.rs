//! Moving the view: zoom, pan, keep up with the run, and fold.

use super::folds::Folds;
use super::sheet::GUTTER;
use super::{Cycle, Diagram, Motion, View};
use busyflag_chips::{Kind, Nanos};
use busyflag_sim::Trace;

/// The least that the view can span, in nanoseconds.
const NARROWEST: f64 = 8.0;
/// A stretch that is revealed is zoomed to if it would be narrower than this, in pixels.
const VISIBLE: f64 = 1.0;

/// A span with `share` of its length added at each end.
pub fn padded([from, to]: [f64; 2], share: f64) -> [f64; 2] {
    let margin = ((to - from) * share).max((NARROWEST - (to - from)) / 2.0);
    [from - margin, to + margin]
}

impl Diagram {
    /// The times at the two ends of the view, in nanoseconds. They may lie outside the run.
    pub fn view(&mut self, trace: &Trace) -> [f64; 2] {
        self.span(trace).map(|position| self.folds.time(position))
    }

    /// Shows from one time to another. Anything but two finite times in order is ignored.
    pub fn show(&mut self, trace: &Trace, [from, to]: [f64; 2]) {
        self.catch_up(trace);
        if from < to && from.abs().max(to) <= u64::MAX as f64 {
            (self.view, self.motion) = (View::Times(padded([from, to], 0.0)), Motion::Held);
        }
    }

    /// Shows the whole run, however it grows.
    pub fn fit(&mut self) {
        (self.view, self.motion) = (View::Whole, Motion::Held);
    }

    /// Magnifies by `factor` about `x`; with none, about the time cursor if it is in view, or else the middle.
    pub fn zoom(&mut self, trace: &Trace, factor: f64, x: Option<f32>) {
        let ([from, to], [first, last], cursor) =
            (self.span(trace), self.whole(trace), self.cursor);
        let length = ((to - from) / factor).max(NARROWEST);
        if factor < 1.0 && length >= last - first {
            self.fit();
        } else {
            let sheet = self.sheet(trace, [from, to]);
            let about = x.or(Some(sheet.x(cursor)).filter(|&x| sheet.shows(x)));
            let pivot = about.map_or(from.midpoint(to), |x| sheet.position_at(x.max(GUTTER)));
            self.move_to(trace, pivot - (pivot - from) * length / (to - from), length);
        }
    }

    /// Slides the waveforms `right` pixels to the right.
    pub fn pan(&mut self, trace: &Trace, right: f32) {
        let sheet = self.current_sheet(trace);
        let (from, length) = (sheet.from - f64::from(right) * sheet.grain(), sheet.to - sheet.from);
        self.move_to(trace, from, length);
    }

    /// Brings a stretch of time into view, zooming only if it would not fit or could not be seen.
    pub fn reveal(&mut self, trace: &Trace, times: [Nanos; 2]) {
        let sheet = self.current_sheet(trace);
        let ([left, right], grain) = ([sheet.from, sheet.to], sheet.grain());
        let [from, to] = self.positions([times[0].min(times[1]), times[0].max(times[1])]);
        if to - from > right - left {
            self.set_span(padded([from, to], 0.1));
        } else if from < to && to - from < VISIBLE * grain {
            self.set_span(padded([from, to], 3.0));
        } else if from < left || to > right {
            self.move_to(trace, from.midpoint(to) - (right - left) / 2.0, right - left);
        } else {
            return;
        }
        if let View::Times(times) = self.view {
            self.view = View::Revealed(times);
        }
    }

    /// Fills the view with the chosen bus cycle, choosing the one at the time cursor if there is none.
    pub fn zoom_to_cycle(&mut self, trace: &Trace) {
        if self.cycle.is_none() {
            self.choose(trace, self.cursor);
        }
        self.catch_up(trace);
        if let Some(extent) = self.cycle.as_ref().map(Cycle::extent) {
            self.set_span(padded(self.positions(extent), 0.35));
        }
    }

    /// The instant of the next or the previous edge from the time cursor, which is brought into view.
    pub fn step_edge(&mut self, trace: &Trace, forwards: bool) -> Option<Nanos> {
        let index = if forwards {
            trace.edge_at(self.cursor) + 1
        } else {
            trace.edge_at(self.cursor - Nanos(1))
        };
        let time = trace.edges().contains(&index).then(|| trace.edge(index).time)?;
        Some(self.step_to(trace, time))
    }

    /// Chooses the next or the previous instruction or byte of data from the time cursor, and gives the instant that latched it.
    pub fn step_cycle(&mut self, trace: &Trace, forwards: bool) -> Option<Nanos> {
        let mut index = if forwards {
            trace.transfer_from(self.cursor + Nanos(1))
        } else {
            trace.transfer_from(self.cursor).checked_sub(1)?
        };
        while trace.transfers().contains(&index) {
            let transfer = trace.transfer(index);
            if transfer.kind != Kind::Status && !transfer.kind.is_framing() {
                self.set_cycle(trace, Some(index));
                return Some(self.step_to(trace, transfer.end));
            }
            let burst = trace.polling_burst(index).unwrap_or(index..index + 1);
            index = if forwards { burst.end } else { burst.start.checked_sub(1)? };
        }
        None
    }

    /// Whether the view moves on to current traffic.
    pub fn is_live(&self, trace: &Trace) -> bool {
        match self.motion {
            Motion::Automatic => trace.incidents().is_empty() && !trace.is_recording(),
            motion => motion == Motion::Live,
        }
    }

    /// Holds the view where it is, or lets it go to current traffic, at the user's zoom if there is one.
    pub fn toggle_live(&mut self, trace: &Trace) {
        let span = self.span(trace);
        if self.is_live(trace) {
            return self.set_span(span);
        }
        self.motion = Motion::Live;
        self.trigger.chosen_length = match self.view {
            View::Times([from, to]) => Some(to - from),
            _ => None,
        };
        let sweep = self.trigger.fire(trace, self.cursor, self.size[0] - GUTTER);
        self.view = sweep.map_or(View::Opening, View::Triggered);
    }

    /// Moves the view on, if it is live and the trigger has something new.
    pub(super) fn keep_up(&mut self, trace: &Trace) {
        let times = self.view(trace);
        if self.is_live(trace) {
            let sweep = self.trigger.watch(trace, self.cursor, times, self.size[0] - GUTTER);
            self.view = sweep.map_or(self.view, View::Triggered);
        } else if matches!(self.view, View::Triggered(_)) {
            // A first error has come, and the opening view is of that.
            self.view = View::Opening;
        }
    }

    /// Stops a view that the trigger has been moving, since the user is about to work within it.
    pub(super) fn hold(&mut self) {
        if let View::Triggered(sweep) = self.view {
            (self.view, self.motion) = (View::Revealed(sweep.times()), Motion::Held);
        }
    }

    /// Whether long idle gaps are shortened.
    pub fn is_folding(&self) -> bool {
        self.is_folding
    }

    /// Starts or stops folding. The same times stay in view.
    pub fn toggle_folding(&mut self) {
        (self.is_folding, self.folds) = (!self.is_folding, Folds::default());
    }

    /// The positions at the two ends of the view.
    pub(super) fn span(&mut self, trace: &Trace) -> [f64; 2] {
        self.catch_up(trace);
        let span = match self.view {
            View::Opening => self
                .opening
                .span(trace, self.size[0] - GUTTER)
                .map_or_else(|| self.whole(trace), |times| self.positions(times)),
            View::Whole => self.whole(trace),
            View::Times(times) | View::Revealed(times) => {
                times.map(|time| self.folds.position(time))
            }
            View::Triggered(sweep) => sweep.times().map(|time| self.folds.position(time)),
        };
        // Far into a run, a float cannot tell single nanoseconds apart.
        let [from, to] = padded(span, 0.0);
        [from, to.max(from * (1.0 + 1e-12))]
    }

    pub(super) fn positions(&self, times: [Nanos; 2]) -> [f64; 2] {
        times.map(|time| self.folds.position(time.0 as f64))
    }

    /// Shows `length` of the axis from a position, or from as near to it as keeps the run in view.
    pub(super) fn move_to(&mut self, trace: &Trace, from: f64, length: f64) {
        let [first, last] = self.positions([trace.start(), trace.end()]);
        let from = from.min(last - length / 2.0).max(first - length * 0.05);
        self.set_span([from, from + length]);
    }

    pub(super) fn set_span(&mut self, span: [f64; 2]) {
        self.view = View::Times(span.map(|position| self.folds.time(position)));
        self.motion = Motion::Held;
    }

    fn whole(&self, trace: &Trace) -> [f64; 2] {
        padded(self.positions([trace.start(), trace.end().max(trace.start() + Nanos(1_000))]), 0.01)
    }

    fn step_to(&mut self, trace: &Trace, time: Nanos) -> Nanos {
        self.hold();
        self.reveal(trace, [time, time]);
        self.cursor = time;
        time
    }
}
