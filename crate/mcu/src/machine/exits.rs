//! The instructions that reach beyond the processor and its RAM.
//!
//! A register is read as the instruction's last cycle starts, and written as that cycle ends.

use std::sync::Arc;

use super::Machine;
use crate::cpu::Exit;
use crate::cpu::flash::ERASED;
use crate::cpu::instruction::{Instruction, Z};
use crate::io::registers::{SPH, SPL, SREG};
use crate::io::{Context, PageCommand};
use crate::{Circuit, FaultKind, Restart};

impl Machine {
    /// Completes the instruction at `pc`.
    pub(super) fn finish(&mut self, exit: Exit, pc: u16, circuit: &mut dyn Circuit) {
        let now = self.cpu.cycle;
        let mut context = Context::new(circuit, pc, &self.memory);
        match exit {
            Exit::Read { register, address } => {
                *self.memory.register(register) = match u8::try_from(address) {
                    Ok(number @ 0..32) => *self.memory.register(number),
                    Ok(SPL) => self.cpu.stack_pointer as u8,
                    Ok(SPH) => (self.cpu.stack_pointer >> 8) as u8,
                    Ok(SREG) => self.cpu.status.0,
                    Ok(io) => self.io.read(io, self.examined_bits(register), now - 1, &mut context),
                    Err(_) => 0,
                };
            }
            Exit::Write { address, value } => match u8::try_from(address) {
                Ok(number @ 0..32) => *self.memory.register(number) = value,
                Ok(half @ (SPL | SPH)) => self.write_stack_pointer(half, value, pc),
                Ok(SREG) => self.cpu.set_status(value),
                Ok(io) => self.cpu.cycle += self.io.write(io, value, now, &mut context),
                Err(_) => {}
            },
            Exit::WriteBit { address, mask, is_set } => {
                self.cpu.cycle += self.io.write_bit(address, mask, is_set, now, &mut context);
            }
            Exit::SkipIfBit { address, mask, is_set } => {
                let value = self.io.read(address, mask, now - 1, &mut context);
                self.cpu.skip_if((value & mask != 0) == is_set, &self.flash);
            }
            Exit::Sleep => {
                self.sleep = self.io.sleep_mode();
                self.io.set_sleep(self.sleep, now, &mut context);
            }
            Exit::Wdr => self.io.feed_watchdog(now),
            Exit::Spm => self.store_program(pc),
            // The first jump after a reset is no restart.
            Exit::ResetVector if now <= self.ready_at + 3 => {}
            Exit::ResetVector => {
                let vector = self.calls().last().and_then(|call| call.vector);
                self.restart(
                    vector.map_or(Restart::Jump, Restart::UnhandledInterrupt),
                    pc,
                    circuit,
                );
            }
            Exit::Illegal => match self.flash.word(pc) {
                ERASED => self.fail(FaultKind::RanOffEnd, pc),
                word => self.fail(FaultKind::IllegalOpcode(word), pc),
            },
            Exit::StackOverflow => self.fail(self.memory.overflow(self.cpu.stack_pointer), pc),
            Exit::Interruptible | Exit::Spin | Exit::Stop => {}
        }
    }

    /// The bits that the next instruction picks from a register that is being loaded.
    fn examined_bits(&self, register: u8) -> u8 {
        use Instruction::{And, Andi, Bst, Sbrc, Sbrs};
        match *self.flash.instruction(self.cpu.pc) {
            Andi(d, mask) | Sbrc(d, mask) | Sbrs(d, mask) | Bst(d, mask) if d == register => mask,
            And(d, r) if d == register && r != register => self.registers()[usize::from(r)],
            And(d, r) if r == register && d != register => self.registers()[usize::from(d)],
            _ => 0xFF,
        }
    }

    /// A compiler makes room for local variables by writing SPH, SREG and SPL in that order.
    /// Any other write moves to another stack.
    fn write_stack_pointer(&mut self, half: u8, value: u8, pc: u16) {
        let mut bytes = self.cpu.stack_pointer.to_le_bytes();
        bytes[usize::from(half - SPL)] = value;
        let stack_pointer = u16::from_le_bytes(bytes);
        self.cpu.stack_pointer = stack_pointer;
        let neighbour = if half == SPH { self.cpu.pc } else { pc.wrapping_sub(1) };
        if !matches!(self.flash.instruction(neighbour), Instruction::OutStatus(_)) {
            self.memory.allow_stack_at(stack_pointer);
        } else if half == SPL && (self.memory.overflows(stack_pointer) || bytes[1] >= 0x80) {
            // A frame that is larger than the RAM takes the pointer below zero.
            self.fail(self.memory.overflow(stack_pointer), pc);
        }
    }

    fn store_program(&mut self, pc: u16) {
        if pc < self.boot_start() {
            return;
        }
        let (address, word) = (self.memory.pair(Z), self.memory.pair(0));
        match self.io.self_programming.execute(address, word, self.cpu.cycle) {
            Some(PageCommand::Erase) => {
                Arc::make_mut(&mut self.flash).rewrite_page(address, |_, _| ERASED);
            }
            Some(PageCommand::Write(page)) => {
                Arc::make_mut(&mut self.flash).rewrite_page(address, |at, old| old & page[at]);
            }
            None => {}
        }
    }
}
