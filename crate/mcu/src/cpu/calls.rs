//! A shadow of the call stack, kept beside the real one so that nothing has to be unwound.

/// A call that has not returned yet, or an interrupt that is being handled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    /// The address, in bytes, of the instruction that called or that the interrupt came before.
    pub address: u32,
    /// The vector, if this is an interrupt.
    pub vector: Option<u8>,
    /// The stack pointer inside the call. Once the real one is above it, the call is over.
    stack_pointer: u16,
    id: u64,
}

/// A hash of an address and the calls that led to it.
pub fn id(calls: &[Call], address: u32) -> u64 {
    let outer = calls.last().map_or(0, |call| call.id);
    (outer.rotate_left(23) ^ u64::from(address + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// The calls, outermost first. Going by the stack pointer keeps it right through `longjmp`.
#[derive(Clone, Debug, Default)]
pub struct Calls(Vec<Call>);

impl Calls {
    pub fn as_slice(&self) -> &[Call] {
        &self.0
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The instruction at the word `pc` has pushed a return address.
    pub fn enter(&mut self, pc: u16, stack_pointer: u16, vector: Option<u8>) {
        self.leave(stack_pointer.saturating_add(1));
        self.push(pc, stack_pointer, vector);
    }

    /// The function jumps to another, which will return in its place.
    pub fn enter_tail(&mut self, pc: u16, stack_pointer: u16) {
        self.leave(stack_pointer);
        // Functions that jump to each other for ever would pile up.
        let mut level = self.0.iter().rev().take_while(|call| call.stack_pointer == stack_pointer);
        if let Some(depth) = level.position(|call| call.address == u32::from(pc) * 2) {
            self.0.truncate(self.0.len() - 1 - depth);
        }
        self.push(pc, stack_pointer, None);
    }

    /// Drops the calls that the stack pointer has left behind.
    pub fn leave(&mut self, stack_pointer: u16) {
        while self.0.pop_if(|call| call.stack_pointer < stack_pointer).is_some() {}
    }

    fn push(&mut self, pc: u16, stack_pointer: u16, vector: Option<u8>) {
        let address = u32::from(pc) * 2;
        self.0.push(Call { address, vector, stack_pointer, id: id(&self.0, address) });
    }
}
