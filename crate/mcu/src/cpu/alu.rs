//! Arithmetic, and the flags that it sets.

pub const CARRY: u8 = 0x01;
pub const ZERO: u8 = 0x02;
const NEGATIVE: u8 = 0x04;
const OVERFLOW: u8 = 0x08;
const SIGN: u8 = 0x10;
const HALF_CARRY: u8 = 0x20;
pub const TRANSFER: u8 = 0x40;
pub const INTERRUPTS: u8 = 0x80;

/// The flags that follow from a result and whether it overflowed.
const RESULT: u8 = SIGN | OVERFLOW | NEGATIVE | ZERO;

/// Z, N and S for each result that did not overflow.
const RESULT_FLAGS: [u8; 256] = {
    let mut flags = [0; 256];
    flags[0] = ZERO;
    let mut result = 0x80;
    while result < 256 {
        flags[result] = NEGATIVE | SIGN;
        result += 1;
    }
    flags
};

fn result_flags(result: u8, overflowed: bool) -> u8 {
    RESULT_FLAGS[usize::from(result)] ^ (u8::from(overflowed) * (OVERFLOW | SIGN))
}

/// The status register, SREG. Each operation gives its result and sets its flags.
#[derive(Clone, Copy, Debug, Default)]
pub struct Status(pub u8);

impl Status {
    pub fn has(self, flag: u8) -> bool {
        self.0 & flag != 0
    }

    pub fn carry(self) -> u8 {
        self.0 & CARRY
    }

    pub fn set(&mut self, affected: u8, flags: u8) {
        self.0 = self.0 & !affected | flags;
    }

    pub fn add(&mut self, a: u8, b: u8, carry: u8) -> u8 {
        let sum = u32::from(a) + u32::from(b) + u32::from(carry);
        self.arithmetic(a ^ b, sum, (a ^ sum as u8) & (b ^ sum as u8))
    }

    pub fn subtract(&mut self, a: u8, b: u8, borrow: u8) -> u8 {
        let difference = u32::from(a).wrapping_sub(u32::from(b) + u32::from(borrow));
        self.arithmetic(a ^ b, difference, (a ^ b) & (a ^ difference as u8))
    }

    /// A later byte of a long subtraction, whose result is zero only if the earlier ones were.
    pub fn subtract_with_carry(&mut self, a: u8, b: u8) -> u8 {
        let kept = self.0 | !ZERO;
        let result = self.subtract(a, b, self.carry());
        self.0 &= kept;
        result
    }

    /// Where a bit of the result differs from the operands' exclusive or, a carry went into it.
    fn arithmetic(&mut self, operands: u8, wide: u32, overflows: u8) -> u8 {
        let result = wide as u8;
        let carries = (operands ^ result) << 1 & HALF_CARRY | (wide >> 8) as u8 & CARRY;
        self.set(RESULT | HALF_CARRY | CARRY, result_flags(result, overflows >= 0x80) | carries);
        result
    }

    pub fn logic(&mut self, result: u8) -> u8 {
        self.count(result, false)
    }

    /// `INC` and `DEC`, which leave the carry alone.
    pub fn count(&mut self, result: u8, overflowed: bool) -> u8 {
        self.set(RESULT, result_flags(result, overflowed));
        result
    }

    /// Shifts right, with `top` as the new bit 7.
    pub fn shift(&mut self, value: u8, top: u8) -> u8 {
        let (result, carry) = (value >> 1 | top, value & 1);
        self.set(RESULT | CARRY, result_flags(result, result >> 7 != carry) | carry);
        result
    }

    /// `ADIW` and `SBIW`.
    pub fn add_to_word(&mut self, word: u16, addend: i16) -> u16 {
        let (result, carry) = word.overflowing_add_signed(addend);
        let (_, overflowed) = (word as i16).overflowing_add(addend);
        let top = (result >> 8) as u8 | u8::from(result != 0);
        self.set(RESULT | CARRY, result_flags(top, overflowed) | u8::from(carry));
        result
    }

    /// A fractional product is shifted left by one.
    pub fn product(&mut self, product: i32, shift: u8) -> u16 {
        let result = (product << shift) as u16;
        self.set(ZERO | CARRY, (u8::from(result == 0) * ZERO) | (product >> 15) as u8 & CARRY);
        result
    }
}
