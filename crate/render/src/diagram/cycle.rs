//! One bus cycle, measured against each of its limits.

use crate::reference::bound;
use busyflag_chips::{Bus, Config, Interval, Limit, Line, Measurement, Nanos, Transfer};
use busyflag_sim::Trace;

/// Hold times end after their cycle, but before this many more transfers have begun.
const HOLD_REACH: u64 = 3;

/// An interval on the bus beside its limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Dimension {
    /// The datasheet's row.
    pub limit: Limit,
    /// Where it lies, and whether it broke the limit.
    pub measurement: Measurement,
    /// False where the trace cannot show the interval, so that the limit itself is drawn: the instant
    /// at which a host reads the data lines is on no pin.
    pub is_measured: bool,
}

impl Dimension {
    pub(super) fn new(config: &Config, measurement: Measurement) -> Option<Self> {
        Some(Self { limit: config.limit(measurement.interval)?, measurement, is_measured: true })
    }

    /// As on its arrow: `tPW 90 ns (≥ 140 ns)`.
    pub fn label(&self) -> String {
        let (symbol, bound) = (self.limit.symbol, bound(self.limit.interval, self.limit.time));
        if self.is_measured {
            format!("{symbol} {} ({bound})", self.length())
        } else {
            format!("{symbol} {bound}")
        }
    }

    pub(super) fn length(&self) -> Nanos {
        self.measurement.to - self.measurement.from
    }
}

/// A transfer and its dimensions: for each limit, the interval that came closest to it.
#[derive(Clone, Debug, PartialEq)]
pub struct Cycle {
    pub(super) index: u64,
    pub(super) transfer: Transfer,
    /// The broken ones come first.
    pub(super) dimensions: Vec<Dimension>,
    /// How far the run had got, while later edges could still add to the dimensions.
    pub(super) provisional: Option<u64>,
}

impl Cycle {
    pub(super) fn new(trace: &Trace, index: u64) -> Self {
        let (config, transfer) = (trace.config(), trace.transfer(index));
        let later = (index + HOLD_REACH < trace.transfers().end)
            .then(|| trace.transfer(index + HOLD_REACH).end);
        let belongs = |measurement: &Measurement| {
            let is_serial = measurement.lines & (Line::CLOCK.mask() | Line::SERIAL.mask()) != 0;
            let anchor = if follows_its_edge(measurement.interval) {
                measurement.from
            } else {
                measurement.to
            };
            (transfer.start..=transfer.end).contains(&anchor)
                && (!config.has_backpack() || is_serial == transfer.kind.is_framing())
        };
        let measurements = trace
            .measurements(transfer.start, later.unwrap_or(trace.end()))
            .into_iter()
            .filter(belongs);
        let mut dimensions: Vec<Dimension> = Vec::new();
        for new in measurements.filter_map(|measurement| Dimension::new(config, measurement)) {
            let slack =
                |dimension: &Dimension| (!dimension.measurement.breached, dimension.length());
            match dimensions.iter_mut().find(|old| old.limit == new.limit) {
                Some(old) if slack(&new) < slack(old) => *old = new,
                Some(_) => {}
                None => dimensions.push(new),
            }
        }
        let access = config
            .limit(Interval::Access)
            .filter(|_| transfer.kind.is_read() && config.bus != Bus::I2c);
        if let Some(limit) =
            access.filter(|&limit| dimensions.iter().all(|dimension| dimension.limit != limit))
        {
            let (from, lines) = (transfer.start, config.data_lines());
            let measurement = Measurement {
                interval: limit.interval,
                from,
                to: from + limit.time,
                lines,
                breached: false,
            };
            dimensions.push(Dimension { limit, measurement, is_measured: false });
        }
        let (broken, kept): (Vec<_>, Vec<_>) =
            dimensions.into_iter().partition(|dimension| dimension.measurement.breached);
        Self {
            index,
            transfer,
            dimensions: [broken, kept].concat(),
            provisional: later.is_none().then(|| trace.edges().end),
        }
    }

    /// Whether it broke a limit, or was lost.
    pub fn has_failed(&self) -> bool {
        self.transfer.is_lost()
            || self.dimensions.iter().any(|dimension| dimension.measurement.breached)
    }

    /// What it was, and which limits it broke: `Clear display · all 5 limits kept`.
    pub fn summary(&self, trace: &Trace) -> String {
        let measured = self.dimensions.iter().filter(|dimension| dimension.is_measured);
        let broken: Vec<_> =
            measured.clone().filter(|d| d.measurement.breached).map(|d| d.limit.symbol).collect();
        let verdict = match (broken.is_empty(), measured.count()) {
            (false, _) => format!("breaks {}", broken.join(", ")),
            (_, 0) => "no bus limit applies".to_owned(),
            (_, 1) => "its bus limit is kept".to_owned(),
            (_, 2) => "both bus limits kept".to_owned(),
            (_, count) => format!("all {count} bus limits kept"),
        };
        format!("{} · {verdict}", trace.label(self.index))
    }

    /// Each dimension in words: `E high width, writing: tPW 90 ns (≥ 140 ns), broken`.
    pub fn verdicts(&self) -> impl Iterator<Item = String> {
        self.dimensions.iter().map(|dimension| {
            let verdict = if dimension.measurement.breached { ", broken" } else { "" };
            format!("{}: {}{verdict}", dimension.limit.name, dimension.label())
        })
    }

    /// The stretch of time that shows it best, with the dimensions that are of its own size.
    pub(super) fn extent(&self) -> [Nanos; 2] {
        let Transfer { start, end, .. } = self.transfer;
        let near = |dimension: &&Dimension| {
            dimension.length() <= (end - start + Nanos(20)) * 3 || dimension.measurement.breached
        };
        let measurements =
            self.dimensions.iter().filter(near).map(|dimension| dimension.measurement);
        measurements.fold([start, end], |[from, to], measurement| {
            [from.min(measurement.from), to.max(measurement.to)]
        })
    }
}

/// Whether an interval starts at an edge of its own cycle, and does not end at one.
fn follows_its_edge(interval: Interval) -> bool {
    use Interval::*;
    matches!(
        interval,
        AddressHold
            | DataHold
            | Access
            | ReadHold
            | Release
            | SerialHold
            | RegisterHold
            | SelectHold
    )
}

/// The transfer that is on the bus at `time`, or else the nearest. Behind a backpack it is one of the
/// controller's own, if there is one close by.
pub(super) fn nearest(trace: &Trace, time: Nanos) -> Option<u64> {
    let (all, next) = (trace.transfers(), trace.transfer_from(time));
    let reach = if trace.config().has_backpack() { 16 } else { 1 };
    (next.saturating_sub(reach).max(all.start)..(next + reach).min(all.end)).min_by_key(|&index| {
        let transfer = trace.transfer(index);
        (transfer.kind.is_framing() && reach > 1, (transfer.start - time).max(time - transfer.end))
    })
}
