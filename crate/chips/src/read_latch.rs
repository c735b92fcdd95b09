//! Tells a dummy read that was wasted from one that did its job, on controllers whose reads lag by one.

use crate::Nanos;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct DummyReads {
    /// The byte of RAM that the latch holds, if a read loaded it and nothing was written since.
    latched: Option<usize>,
    /// Whether the address has stayed as that read left it, so that reads run on.
    runs_on: bool,
    /// A dummy read that no real one has followed yet.
    pub lone: Option<Nanos>,
}

impl DummyReads {
    #[inline(always)]
    pub fn address_set(&mut self) {
        self.runs_on = false;
    }

    /// Gives the dummy read that this write has wasted, if any.
    #[inline(always)]
    pub fn write(&mut self) -> Option<Nanos> {
        core::mem::take(self).lone
    }

    /// A read with the pointer at `index`. Gives the earlier dummy read that it has wasted, if any.
    pub fn read(&mut self, now: Nanos, index: Option<usize>) -> Option<Nanos> {
        let is_real = self.runs_on || index.is_some() && self.latched == index;
        let wasted = self.lone.filter(|_| !is_real);
        *self = Self { latched: index, runs_on: true, lone: (!is_real).then_some(now) };
        wasted
    }
}
