//! What each instruction does, and how many cycles it takes.
//!
//! The methods that take the `Cpu` are inlined by force: one that is not would move it to memory.

use super::alu::{CARRY, INTERRUPTS, TRANSFER};
use super::flash::Flash;
use super::instruction::{Instruction::*, Z};
use super::memory::Memory;
use super::{Cpu, Exit};

type Outcome = Result<(), Exit>;

impl Cpu {
    /// Runs instructions, and keeps the address of the latest in `last`. The loop is here, and not
    /// around this, so that an instruction which goes well has no result to be made and tested.
    #[inline(always)]
    pub(super) fn execute(
        &mut self,
        (flash, m): (&Flash, &mut Memory),
        until: u64,
        is_requested: bool,
        stops_at: impl Fn(&Self) -> bool,
        last: &mut u16,
    ) -> Outcome {
        macro_rules! r {
            ($number:expr) => {
                m.bytes[usize::from($number)]
            };
        }
        let (unsigned, signed) = (i32::from, |byte: u8| i32::from(byte as i8));
        while self.cycle < until {
            let pc = self.pc;
            *last = pc;
            if stops_at(self) {
                return Err(Exit::Stop);
            }
            // Every instruction has a first word and a first cycle. Its arm adds any others.
            self.pc = pc.wrapping_add(1);
            self.cycle += 1;
            let status = &mut self.status;
            match *flash.instruction(pc) {
                Nop => {}
                Add(d, r) => r!(d) = status.add(r!(d), r!(r), 0),
                Adc(d, r) => r!(d) = status.add(r!(d), r!(r), status.carry()),
                Sub(d, r) => r!(d) = status.subtract(r!(d), r!(r), 0),
                Subi(d, k) => r!(d) = status.subtract(r!(d), k, 0),
                Sbc(d, r) => r!(d) = status.subtract_with_carry(r!(d), r!(r)),
                Sbci(d, k) => r!(d) = status.subtract_with_carry(r!(d), k),
                Cp(d, r) => _ = status.subtract(r!(d), r!(r), 0),
                Cpi(d, k) => _ = status.subtract(r!(d), k, 0),
                Cpc(d, r) => _ = status.subtract_with_carry(r!(d), r!(r)),
                Neg(d) => r!(d) = status.subtract(0, r!(d), 0),
                And(d, r) => r!(d) = status.logic(r!(d) & r!(r)),
                Andi(d, k) => r!(d) = status.logic(r!(d) & k),
                Or(d, r) => r!(d) = status.logic(r!(d) | r!(r)),
                Ori(d, k) => r!(d) = status.logic(r!(d) | k),
                Eor(d, r) => r!(d) = status.logic(r!(d) ^ r!(r)),
                Com(d) => {
                    r!(d) = status.logic(!r!(d));
                    status.set(CARRY, CARRY);
                }
                Inc(d) => r!(d) = status.count(r!(d).wrapping_add(1), r!(d) == 0x7F),
                Dec(d) => r!(d) = status.count(r!(d).wrapping_sub(1), r!(d) == 0x80),
                Asr(d) => r!(d) = status.shift(r!(d), r!(d) & 0x80),
                Lsr(d) => r!(d) = status.shift(r!(d), 0),
                Ror(d) => r!(d) = status.shift(r!(d), status.carry() << 7),
                Swap(d) => r!(d) = r!(d).rotate_left(4),
                Mov(d, r) => r!(d) = r!(r),
                Movw(d, r) => m.set_pair(d, m.pair(r)),
                Ldi(d, k) => r!(d) = k,
                Adiw(d, k) => self.add_to_pair(d, k.into(), m),
                Sbiw(d, k) => self.add_to_pair(d, -i16::from(k), m),
                Mul(d, r) => self.multiply(unsigned(r!(d)) * unsigned(r!(r)), 0, m),
                Muls(d, r) => self.multiply(signed(r!(d)) * signed(r!(r)), 0, m),
                Mulsu(d, r) => self.multiply(signed(r!(d)) * unsigned(r!(r)), 0, m),
                Fmul(d, r) => self.multiply(unsigned(r!(d)) * unsigned(r!(r)), 1, m),
                Fmuls(d, r) => self.multiply(signed(r!(d)) * signed(r!(r)), 1, m),
                Fmulsu(d, r) => self.multiply(signed(r!(d)) * unsigned(r!(r)), 1, m),
                Bset(flag) => self.write_status(self.status.0 | flag, is_requested)?,
                Bclr(flag) => status.set(flag, 0),
                Bld(d, bit) => {
                    r!(d) = if status.has(TRANSFER) { r!(d) | bit } else { r!(d) & !bit }
                }
                Bst(d, bit) => status.set(TRANSFER, if r!(d) & bit == 0 { 0 } else { TRANSFER }),

                Ldd(d, pointer, q) => self.load(d, m.pair(pointer).wrapping_add(q.into()), m)?,
                LdIncrement(d, pointer) => self.load(d, post_increment(pointer, m), m)?,
                LdDecrement(d, pointer) => self.load(d, pre_decrement(pointer, m), m)?,
                Lds(d, address) => {
                    self.pc = pc.wrapping_add(2);
                    self.load(d, address, m)?;
                }
                Std(r, pointer, q) => {
                    self.store(r!(r), m.pair(pointer).wrapping_add(q.into()), m)?
                }
                StIncrement(r, pointer) => self.store(r!(r), post_increment(pointer, m), m)?,
                StDecrement(r, pointer) => self.store(r!(r), pre_decrement(pointer, m), m)?,
                Sts(r, address) => {
                    self.pc = pc.wrapping_add(2);
                    self.store(r!(r), address, m)?;
                }
                Lpm(d) => {
                    r!(d) = flash.byte(m.pair(Z));
                    self.cycle += 2;
                }
                LpmIncrement(d) => {
                    r!(d) = flash.byte(post_increment(Z, m));
                    self.cycle += 2;
                }
                Push(r) => {
                    self.cycle += 1;
                    self.push(r!(r), m)?;
                }
                Pop(d) => {
                    self.cycle += 1;
                    r!(d) = self.pop(m);
                }
                InStatus(d) => r!(d) = status.0,
                OutStatus(r) => self.write_status(r!(r), is_requested)?,
                InStackPointer(d, byte) => r!(d) = (self.stack_pointer >> (8 * byte)) as u8,
                In(register, address) => Err(Exit::Read { register, address: address.into() })?,
                Out(r, address) => Err(Exit::Write { address: address.into(), value: r!(r) })?,
                Sbi(address, mask) => self.write_bit(address, mask, true)?,
                Cbi(address, mask) => self.write_bit(address, mask, false)?,

                Cpse(d, r) => self.skip_if(r!(d) == r!(r), flash),
                Sbrc(r, bit) => self.skip_if(r!(r) & bit == 0, flash),
                Sbrs(r, bit) => self.skip_if(r!(r) & bit != 0, flash),
                Sbic(address, mask) => Err(Exit::SkipIfBit { address, mask, is_set: false })?,
                Sbis(address, mask) => Err(Exit::SkipIfBit { address, mask, is_set: true })?,
                Brbs(flag, target) if status.has(flag) => self.jump(target, 2),
                Brbc(flag, target) if !status.has(flag) => self.jump(target, 2),
                Brbs(..) | Brbc(..) => {}
                Rjmp(target) => self.jump(target, 2),
                Jmp(target) => self.jump(target, 3),
                Ijmp => self.jump(m.pair(Z) & flash.last, 2),
                Rcall(target) => self.call(pc, 1, target, m)?,
                Call(target) => self.call(pc, 2, target, m)?,
                Icall => self.call(pc, 1, m.pair(Z) & flash.last, m)?,
                Ret => self.return_from_call(flash, m),
                Reti => {
                    self.return_from_call(flash, m);
                    self.write_status(self.status.0 | INTERRUPTS, is_requested)?;
                }
                TailCall(cycles, target) => {
                    m.calls.enter_tail(pc, self.stack_pointer);
                    self.jump(target, cycles);
                }
                ResetVector(cycles, target) => {
                    self.jump(target, cycles);
                    Err(Exit::ResetVector)?;
                }
                Spin => {
                    self.jump(pc, 2);
                    Err(Exit::Spin)?;
                }
                Sleep => Err(Exit::Sleep)?,
                Wdr => Err(Exit::Wdr)?,
                Spm => Err(Exit::Spm)?,
                Illegal => Err(Exit::Illegal)?,
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add_to_pair(&mut self, low: u8, addend: i16, memory: &mut Memory) {
        memory.set_pair(low, self.status.add_to_word(memory.pair(low), addend));
        self.cycle += 1;
    }

    #[inline(always)]
    fn multiply(&mut self, product: i32, shift: u8, memory: &mut Memory) {
        memory.set_pair(0, self.status.product(product, shift));
        self.cycle += 1;
    }

    #[inline(always)]
    fn write_status(&mut self, value: u8, is_requested: bool) -> Outcome {
        self.set_status(value);
        if is_requested && self.takes_interrupts() { Err(Exit::Interruptible) } else { Ok(()) }
    }

    #[inline(always)]
    fn write_bit(&mut self, address: u8, mask: u8, is_set: bool) -> Outcome {
        self.cycle += 1;
        Err(Exit::WriteBit { address, mask, is_set })
    }

    #[inline(always)]
    fn load(&mut self, register: u8, address: u16, memory: &mut Memory) -> Outcome {
        self.cycle += 1;
        *memory.register(register) =
            *memory.ram(address).ok_or(Exit::Read { register, address })?;
        Ok(())
    }

    #[inline(always)]
    fn store(&mut self, value: u8, address: u16, memory: &mut Memory) -> Outcome {
        self.cycle += 1;
        *memory.ram(address).ok_or(Exit::Write { address, value })? = value;
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, value: u8, memory: &mut Memory) -> Outcome {
        let address = self.stack_pointer;
        self.stack_pointer = address.saturating_sub(1);
        if memory.overflows(self.stack_pointer) {
            return Err(Exit::StackOverflow);
        }
        if let Some(byte) = memory.ram(address) {
            *byte = value;
        }
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self, memory: &mut Memory) -> u8 {
        self.stack_pointer = self.stack_pointer.wrapping_add(1);
        memory.ram(self.stack_pointer).map_or(0, |byte| *byte)
    }

    #[inline(always)]
    pub(super) fn push_address(&mut self, pc: u16, memory: &mut Memory) -> Outcome {
        self.push(pc as u8, memory)?;
        self.push((pc >> 8) as u8, memory)
    }

    /// `cycles` are those of the whole instruction.
    #[inline(always)]
    fn jump(&mut self, target: u16, cycles: u8) {
        self.pc = target;
        self.cycle += u64::from(cycles) - 1;
    }

    #[inline(always)]
    fn call(&mut self, pc: u16, words: u8, target: u16, memory: &mut Memory) -> Outcome {
        let next = pc.wrapping_add(words.into());
        self.push_address(next, memory)?;
        // `rcall .+0` is how a compiler makes room for two bytes of variables.
        if target != next {
            memory.calls.enter(pc, self.stack_pointer, None);
        }
        self.jump(target, 2 + words);
        Ok(())
    }

    #[inline(always)]
    fn return_from_call(&mut self, flash: &Flash, memory: &mut Memory) {
        let target = u16::from_be_bytes([self.pop(memory), self.pop(memory)]);
        memory.calls.leave(self.stack_pointer);
        self.jump(target & flash.last, 4);
    }
}

fn post_increment(pointer: u8, memory: &mut Memory) -> u16 {
    let address = memory.pair(pointer);
    memory.set_pair(pointer, address.wrapping_add(1));
    address
}

fn pre_decrement(pointer: u8, memory: &mut Memory) -> u16 {
    let address = memory.pair(pointer).wrapping_sub(1);
    memory.set_pair(pointer, address);
    address
}
