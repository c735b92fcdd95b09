//! Pulses that make no transfer. In a recording they may be meant for another device.

use super::controls::Controls;
use crate::bus::Tally;
use crate::finding::{Common, Explain};
use crate::{Nanos, Observer};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct IgnoredPulses {
    /// Whether the strobe, and the chip select, have become active with no transfer since.
    waiting: [bool; 2],
    deselected_strobes: Tally,
    empty_selects: Tally,
}

impl IgnoredPulses {
    #[inline(always)]
    pub fn transfer_began(&mut self) {
        self.waiting = [false; 2];
    }

    /// The controls have changed, with no strobe in progress before or after. Only on an 8080 bus
    /// is a select without a strobe a sign of anything.
    #[inline(always)]
    pub fn idle_change(
        &mut self,
        now: Nanos,
        [before, after]: [Controls; 2],
        intel: bool,
        reports: bool,
        out: &mut impl Observer,
    ) {
        let [strobe_waits, select_waits] = self.waiting;
        self.waiting = [
            after.strobed && (strobe_waits || !before.strobed),
            after.chips != 0 && (select_waits || before.chips == 0),
        ];
        if strobe_waits && !after.strobed {
            Self::count(
                &mut self.deselected_strobes,
                Common::Deselected { count: 1 },
                now,
                reports,
                out,
            );
        }
        if select_waits && after.chips == 0 && intel {
            Self::count(
                &mut self.empty_selects,
                Common::SelectWithoutStrobe { count: 1 },
                now,
                reports,
                out,
            );
        }
    }

    #[cold]
    fn count(tally: &mut Tally, fault: Common, now: Nanos, reports: bool, out: &mut impl Observer) {
        tally.add(now);
        if reports {
            out.finding(fault.at(now));
        }
    }

    pub fn explain_silence(&self, out: &mut impl Observer) {
        let Self { deselected_strobes: strobes, empty_selects: selects, .. } = *self;
        if strobes.count > 0 {
            out.finding(Common::Deselected { count: strobes.count }.at(strobes.first));
        } else if selects.count > 0 {
            out.finding(Common::SelectWithoutStrobe { count: selects.count }.at(selects.first));
        }
    }
}
