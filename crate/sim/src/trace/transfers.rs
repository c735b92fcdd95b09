//! The bytes that crossed the bus, and the polling bursts among them.

use super::ring::Ring;
use busyflag_chips::{Fate, Kind, Nanos, Transfer};
use std::ops::Range;

/// A [`Transfer`] in 16 bytes.
#[derive(Clone, Copy, Debug)]
struct Packed {
    /// The time, which leaves the low eight bits for the fate, the chips, `half` and the memory.
    end: u64,
    /// A strobe of more than 4 s is remembered as that long.
    length: u32,
    address: u16,
    kind: Kind,
    byte: u8,
}

impl Packed {
    #[inline(always)]
    fn new(
        Transfer { start, end, kind, byte, fate, chips, half, memory, address }: Transfer,
    ) -> Self {
        let flags = (fate as u8) << 6 | chips << 3 | u8::from(half) << 2 | memory;
        let length = u32::try_from(end.0 - start.0).unwrap_or(u32::MAX);
        Self { end: end.0 << 8 | u64::from(flags), length, address, kind, byte }
    }

    fn unpack(self) -> Transfer {
        let (Self { length, address, kind, byte, .. }, end, flags) =
            (self, Nanos(self.end >> 8), self.end as u8);
        let fate = [Fate::Taken, Fate::Busy, Fate::Spoiled, Fate::Ignored][usize::from(flags >> 6)];
        let (chips, half, memory) = (flags >> 3 & 7, flags & 4 != 0, flags & 3);
        Transfer {
            start: end - Nanos(length.into()),
            end,
            kind,
            byte,
            fate,
            chips,
            half,
            memory,
            address,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Transfers {
    packed: Ring<Packed>,
    /// Runs of two or more status reads, as their first index and one past their last.
    bursts: Ring<(u64, u64)>,
    /// The run of status reads that the next one would join.
    open_burst: Range<u64>,
}

impl Transfers {
    #[inline(always)]
    pub fn push(&mut self, transfer: Transfer) {
        if transfer.kind == Kind::Status {
            let index = self.packed.range().end;
            self.open_burst =
                if self.open_burst.is_empty() { index } else { self.open_burst.start }..index + 1;
        } else if !self.open_burst.is_empty() && !transfer.kind.is_framing() {
            self.close_burst();
        }
        self.packed.push(Packed::new(transfer));
    }

    #[inline(never)]
    fn close_burst(&mut self) {
        let Range { start, end } = std::mem::take(&mut self.open_burst);
        if end - start > 1 {
            self.bursts.push((start, end));
        }
    }

    pub fn range(&self) -> Range<u64> {
        self.packed.range()
    }

    pub fn get(&self, index: u64) -> Transfer {
        self.packed.get(index).unpack()
    }

    /// The index of the first transfer that ends at or after `time`.
    pub fn first_from(&self, time: Nanos) -> u64 {
        self.packed.partition_point(|transfer| transfer.unpack().end < time)
    }

    pub fn burst(&self, index: u64) -> Option<Range<u64>> {
        let next = self.bursts.partition_point(|(_, end)| end <= index);
        let (start, end) = if next < self.bursts.range().end {
            self.bursts.get(next)
        } else {
            (self.open_burst.start, self.open_burst.end)
        };
        ((start..end).contains(&index) && end - start > 1)
            .then(|| start.max(self.range().start)..end)
    }

    pub fn cut(&mut self, time: Nanos) {
        let index = self.first_from(time);
        self.packed.cut(index);
        self.bursts.cut(self.bursts.partition_point(|(_, end)| end <= index));
    }
}
