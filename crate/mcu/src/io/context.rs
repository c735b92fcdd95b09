//! The circuit, together with the code that anything which happens to it is put down to.

use crate::cpu::calls::{self, Call};
use crate::cpu::memory::Memory;
use crate::{Circuit, Moment, Source};

pub struct Context<'a> {
    pub circuit: &'a mut dyn Circuit,
    address: u32,
    calls: &'a [Call],
}

impl<'a> Context<'a> {
    pub fn new(circuit: &'a mut dyn Circuit, pc: u16, memory: &'a Memory) -> Self {
        Self { circuit, address: u32::from(pc) * 2, calls: memory.calls.as_slice() }
    }

    pub fn moment(&self, cycle: u64, source: Source) -> Moment<'a> {
        Moment { cycle, address: self.address, calls: self.calls, source }
    }
}

/// The instruction that started a transfer, which goes on after the code has moved elsewhere.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    address: u32,
    calls: Vec<Call>,
}

impl Origin {
    pub fn set(&mut self, context: &Context) {
        self.address = context.address;
        if calls::id(&self.calls, 0) != calls::id(context.calls, 0) {
            context.calls.clone_into(&mut self.calls);
        }
    }

    pub fn moment(&self, cycle: u64, source: Source) -> Moment<'_> {
        Moment { cycle, address: self.address, calls: &self.calls, source }
    }
}
