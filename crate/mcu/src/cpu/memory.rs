//! The registers and the RAM, and the watch that is kept on the stack.

use super::calls::Calls;
use crate::chip::RAM_START;
use crate::{Chip, FaultKind, Program};

const SIZE: usize = Chip::ATMEGA328P.ram_end() as usize + 1;

#[derive(Clone)]
pub struct Memory {
    /// By data address. The I/O registers are elsewhere, and leave a gap.
    pub bytes: [u8; SIZE],
    pub ram_end: u16,
    pub calls: Calls,
    /// The lowest that the stack pointer has been. Only a new depth needs a check.
    deepest: u16,
    /// The first address after the variables.
    variables_end: u16,
    /// Where `malloc` keeps the end of the heap.
    heap_pointer: Option<u16>,
}

impl Memory {
    pub fn new(program: &Program) -> Self {
        let ram_end = program.chip().ram_end();
        Self {
            bytes: [0; SIZE],
            ram_end,
            calls: Calls::default(),
            deepest: ram_end,
            variables_end: program.variables_end.clamp(RAM_START, ram_end + 1),
            heap_pointer: program.heap_pointer.filter(|at| (RAM_START..ram_end).contains(at)),
        }
    }

    pub fn register(&mut self, number: u8) -> &mut u8 {
        &mut self.bytes[usize::from(number)]
    }

    pub fn pair(&self, low: u8) -> u16 {
        self.word(low.into())
    }

    pub fn set_pair(&mut self, low: u8, value: u16) {
        self.bytes[usize::from(low)..][..2].copy_from_slice(&value.to_le_bytes());
    }

    fn word(&self, address: usize) -> u16 {
        u16::from_le_bytes([self.bytes[address], self.bytes[address + 1]])
    }

    /// The byte of RAM at an address, if there is one.
    pub fn ram(&mut self, address: u16) -> Option<&mut u8> {
        let is_ram = (RAM_START..=self.ram_end).contains(&address);
        self.bytes.get_mut(usize::from(address)).filter(|_| is_ram)
    }

    /// Whether the stack, which fills the bytes above `stack_pointer`, has outgrown its room.
    pub fn overflows(&mut self, stack_pointer: u16) -> bool {
        stack_pointer < self.deepest && {
            let overflows = stack_pointer < self.floor() - 1;
            if !overflows {
                self.deepest = stack_pointer;
            }
            overflows
        }
    }

    pub fn overflow(&self, stack_pointer: u16) -> FaultKind {
        let floor = self.floor();
        let needed = self.ram_end.wrapping_sub(stack_pointer);
        FaultKind::StackOverflow { needed, room: self.ram_end + 1 - floor, floor }
    }

    /// A scheduler gives each task a stack among the variables, and there it is no overflow.
    pub fn allow_stack_at(&mut self, stack_pointer: u16) {
        if stack_pointer < self.floor() {
            (self.variables_end, self.heap_pointer) = (RAM_START, None);
        }
    }

    #[cold]
    fn floor(&self) -> u16 {
        let heap_end = self.heap_pointer.map(|address| self.word(address.into()));
        heap_end.filter(|&end| end <= self.ram_end).unwrap_or(0).max(self.variables_end)
    }
}
