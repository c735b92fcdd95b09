//! Copies of a host along its run, so that going back never means running from the start.

use crate::Host;
use busyflag_chips::Nanos;

/// With more, every second one is dropped and they are taken half as often.
const MOST_KEPT: usize = 32;
/// The fuel between two at first.
const FIRST_SPACING: u64 = 1 << 20;

pub(super) struct Checkpoints {
    /// In order of time. The first is the start.
    copies: Vec<Box<dyn Host>>,
    spacing: u64,
    fuel_since_last: u64,
}

impl Checkpoints {
    /// `None` for a host that cannot be run again.
    pub fn new(host: &mut dyn Host) -> Option<Self> {
        let copies = vec![without_history(host)?];
        Some(Self { copies, spacing: FIRST_SPACING, fuel_since_last: 0 })
    }

    /// `host` has just spent `fuel`.
    pub fn follow(&mut self, host: &mut dyn Host, fuel: u64) {
        self.fuel_since_last += fuel;
        if self.fuel_since_last < self.spacing {
            return;
        }
        self.fuel_since_last = 0;
        self.copies.extend(without_history(host));
        if self.copies.len() > MOST_KEPT {
            let mut is_kept = false;
            self.copies.retain(|_| {
                is_kept = !is_kept;
                is_kept
            });
            self.spacing *= 2;
        }
    }

    /// When the latest copy before `time` was taken.
    pub fn time_before(&self, time: Nanos) -> Nanos {
        self.latest_before(time).now()
    }

    /// The host as it was at [`Checkpoints::time_before`].
    pub fn before(&self, time: Nanos) -> Box<dyn Host> {
        self.latest_before(time).copy().expect("a copy can be copied")
    }

    fn latest_before(&self, time: Nanos) -> &dyn Host {
        &*self.copies[self.copies.partition_point(|copy| copy.now() < time).max(1) - 1]
    }
}

/// The trace may hold hundreds of megabytes, so it is set aside while the host is copied.
fn without_history(host: &mut dyn Host) -> Option<Box<dyn Host>> {
    let light = host.bench().without_history();
    let whole = std::mem::replace(host.bench_mut(), light);
    let copy = host.copy();
    *host.bench_mut() = whole;
    copy
}
