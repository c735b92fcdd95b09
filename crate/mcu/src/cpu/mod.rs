//! The processor proper. It knows no peripherals: whatever needs one is an [`Exit`].

pub mod alu;
pub mod calls;
mod execute;
pub mod flash;
pub mod instruction;
pub mod memory;

use crate::NEVER;
use alu::{INTERRUPTS, Status};
use flash::Flash;
use memory::Memory;

/// What nearly every instruction touches. It is small, so that it runs in the host's registers.
#[derive(Clone, Copy, Debug)]
pub struct Cpu {
    /// The address of the next instruction, in words.
    pub pc: u16,
    pub stack_pointer: u16,
    pub status: Status,
    pub cycle: u64,
    /// The cycle at which interrupts were last enabled. One more instruction runs before any is taken.
    pub enabled_at: u64,
}

/// What an instruction leaves for the machine to do. Its cycles are counted already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Reads an address outside the RAM into a register.
    Read {
        register: u8,
        address: u16,
    },
    /// Writes to an address outside the RAM.
    Write {
        address: u16,
        value: u8,
    },
    WriteBit {
        address: u8,
        mask: u8,
        is_set: bool,
    },
    SkipIfBit {
        address: u8,
        mask: u8,
        is_set: bool,
    },
    /// Interrupts have been enabled, and one is waiting.
    Interruptible,
    Sleep,
    Wdr,
    Spm,
    Spin,
    ResetVector,
    Illegal,
    StackOverflow,
    /// The instruction has not run, since it is one to stop at.
    Stop,
}

impl Cpu {
    pub fn new(cycle: u64, stack_pointer: u16) -> Self {
        Self { pc: 0, stack_pointer, status: Status(0), cycle, enabled_at: NEVER }
    }

    /// Runs until the cycle `until`, or else gives an exit and the address of its instruction.
    /// `is_requested` says whether an interrupt is waiting to be enabled.
    #[inline(never)]
    pub fn run(
        &mut self,
        (flash, memory): (&Flash, &mut Memory),
        until: u64,
        is_requested: bool,
        stops_at: impl Fn(&Self) -> bool,
    ) -> Option<(Exit, u16)> {
        let mut cpu = *self;
        let mut last = cpu.pc;
        let exit = cpu.execute((flash, memory), until, is_requested, stops_at, &mut last).err();
        *self = cpu;
        exit.map(|exit| (exit, last))
    }

    pub fn takes_interrupts(&self) -> bool {
        self.status.has(INTERRUPTS)
    }

    /// Enters an interrupt's handler. Each vector is two words long.
    pub fn interrupt(&mut self, vector: u8, table: u16, memory: &mut Memory) -> Result<(), Exit> {
        self.push_address(self.pc, memory)?;
        memory.calls.enter(self.pc, self.stack_pointer, Some(vector));
        self.status.set(INTERRUPTS, 0);
        self.pc = table + u16::from(vector) * 2;
        self.cycle += 4;
        Ok(())
    }

    pub fn set_status(&mut self, value: u8) {
        if value & !self.status.0 & INTERRUPTS != 0 {
            self.enabled_at = self.cycle;
        }
        self.status.0 = value;
    }

    pub fn skip_if(&mut self, condition: bool, flash: &Flash) {
        if condition {
            let length = flash.length(self.pc);
            self.pc = self.pc.wrapping_add(length);
            self.cycle += u64::from(length);
        }
    }
}
