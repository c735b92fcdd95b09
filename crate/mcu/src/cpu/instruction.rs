//! The decoder, after the AVR Instruction Set Manual. Program addresses here are in words.

use crate::io::registers::{SPH, SPL, SREG};

/// The low register of each pointer.
pub const X: u8 = 26;
pub const Y: u8 = 28;
pub const Z: u8 = 30;

/// The destination register comes first, and then a register, a constant or a bit's mask. An I/O
/// register goes by its data address, and a jump by its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Nop,
    Add(u8, u8),
    Adc(u8, u8),
    Sub(u8, u8),
    Sbc(u8, u8),
    Cp(u8, u8),
    Cpc(u8, u8),
    And(u8, u8),
    Or(u8, u8),
    Eor(u8, u8),
    Mov(u8, u8),
    Movw(u8, u8),
    Subi(u8, u8),
    Sbci(u8, u8),
    Cpi(u8, u8),
    Andi(u8, u8),
    Ori(u8, u8),
    Ldi(u8, u8),
    Adiw(u8, u8),
    Sbiw(u8, u8),
    Com(u8),
    Neg(u8),
    Swap(u8),
    Inc(u8),
    Dec(u8),
    Asr(u8),
    Lsr(u8),
    Ror(u8),
    Mul(u8, u8),
    Muls(u8, u8),
    Mulsu(u8, u8),
    Fmul(u8, u8),
    Fmuls(u8, u8),
    Fmulsu(u8, u8),
    Bset(u8),
    Bclr(u8),
    Bld(u8, u8),
    Bst(u8, u8),

    /// The register, the pointer and the displacement.
    Ldd(u8, u8, u8),
    LdIncrement(u8, u8),
    LdDecrement(u8, u8),
    Lds(u8, u16),
    Std(u8, u8, u8),
    StIncrement(u8, u8),
    StDecrement(u8, u8),
    Sts(u8, u16),
    Lpm(u8),
    LpmIncrement(u8),
    Push(u8),
    Pop(u8),
    In(u8, u8),
    Out(u8, u8),
    InStatus(u8),
    OutStatus(u8),
    /// The register, and which byte of the stack pointer.
    InStackPointer(u8, u8),
    Sbi(u8, u8),
    Cbi(u8, u8),

    Cpse(u8, u8),
    Sbrc(u8, u8),
    Sbrs(u8, u8),
    Sbic(u8, u8),
    Sbis(u8, u8),
    Brbs(u8, u16),
    Brbc(u8, u16),
    Rjmp(u16),
    Jmp(u16),
    Ijmp,
    Rcall(u16),
    Call(u16),
    Icall,
    Ret,
    Reti,
    Sleep,
    Wdr,
    Spm,

    /// An `RJMP` to itself.
    Spin,
    /// The jump at address 0, with its cycles.
    ResetVector(u8, u16),
    /// A jump from one function to the start of another, with its cycles.
    TailCall(u8, u16),
    Illegal,
}

/// Whether the instruction that starts with `word` has a second one: `LDS`, `STS`, `JMP` or `CALL`.
pub fn is_long(word: u16) -> bool {
    word & 0xFC0F == 0x9000 || word & 0xFE0C == 0x940C
}

/// The instruction at `address`, from its word and the next. Jumps wrap at `last`, the last address.
pub fn decode(word: u16, next: u16, address: u16, last: u16) -> Instruction {
    use Instruction::*;
    let field = |shift: u8, mask: u16| (word >> shift & mask) as u8;
    let (d, r) = (field(4, 0x1F), field(5, 0x10) | field(0, 0x0F));
    let (upper_d, constant) = (16 + field(4, 0x0F), field(4, 0xF0) | field(0, 0x0F));
    let (narrow_d, narrow_r) = (16 + field(4, 7), 16 + field(0, 7));
    let (pair, addend) = (24 + field(3, 6), field(2, 0x30) | field(0, 0x0F));
    let (low_io, io) = (0x20 + field(3, 0x1F), 0x20 + (field(5, 0x30) | field(0, 0x0F)));
    let (pointer, displacement) =
        (if word & 8 == 0 { Z } else { Y }, field(8, 0x20) | field(7, 0x18) | field(0, 7));
    let bit = 1 << field(0, 7);
    let relative = |offset: i16| (address + 1).wrapping_add_signed(offset) & last;
    let (near, far) = (relative((word << 6) as i16 >> 9), relative((word << 4) as i16 >> 4));

    match word {
        0x0000 => Nop,
        0x0100..=0x01FF => Movw(field(3, 0x1E), field(0, 0x0F) * 2), // 0000 0001 dddd rrrr
        0x0200..=0x02FF => Muls(upper_d, 16 + field(0, 0x0F)),       // 0000 0010 dddd rrrr
        0x0300..=0x03FF => match word & 0x88 {
            0x00 => Mulsu(narrow_d, narrow_r), // 0000 0011 0ddd 0rrr
            0x08 => Fmul(narrow_d, narrow_r),  // 0000 0011 0ddd 1rrr
            0x80 => Fmuls(narrow_d, narrow_r), // 0000 0011 1ddd 0rrr
            _ => Fmulsu(narrow_d, narrow_r),   // 0000 0011 1ddd 1rrr
        },
        0x0400..=0x07FF => Cpc(d, r),  // 0000 01rd dddd rrrr
        0x0800..=0x0BFF => Sbc(d, r),  // 0000 10rd dddd rrrr
        0x0C00..=0x0FFF => Add(d, r),  // 0000 11rd dddd rrrr
        0x1000..=0x13FF => Cpse(d, r), // 0001 00rd dddd rrrr
        0x1400..=0x17FF => Cp(d, r),   // 0001 01rd dddd rrrr
        0x1800..=0x1BFF => Sub(d, r),  // 0001 10rd dddd rrrr
        0x1C00..=0x1FFF => Adc(d, r),  // 0001 11rd dddd rrrr
        0x2000..=0x23FF => And(d, r),  // 0010 00rd dddd rrrr
        0x2400..=0x27FF => Eor(d, r),  // 0010 01rd dddd rrrr
        0x2800..=0x2BFF => Or(d, r),   // 0010 10rd dddd rrrr
        0x2C00..=0x2FFF => Mov(d, r),  // 0010 11rd dddd rrrr
        0x3000..=0x3FFF => Cpi(upper_d, constant), // 0011 KKKK dddd KKKK
        0x4000..=0x4FFF => Sbci(upper_d, constant), // 0100 KKKK dddd KKKK
        0x5000..=0x5FFF => Subi(upper_d, constant), // 0101 KKKK dddd KKKK
        0x6000..=0x6FFF => Ori(upper_d, constant), // 0110 KKKK dddd KKKK
        0x7000..=0x7FFF => Andi(upper_d, constant), // 0111 KKKK dddd KKKK
        0x8000..=0x8FFF | 0xA000..=0xAFFF => match word & 0x0200 {
            0 => Ldd(d, pointer, displacement), // 10q0 qq0d dddd Yqqq
            _ => Std(d, pointer, displacement), // 10q0 qq1r rrrr Yqqq
        },
        // 1001 000d dddd xxxx
        0x9000..=0x91FF => match word & 0x0F {
            0x0 => Lds(d, next),
            0x1 | 0x9 => LdIncrement(d, pointer),
            0x2 | 0xA => LdDecrement(d, pointer),
            0x4 => Lpm(d),
            0x5 => LpmIncrement(d),
            0xC => Ldd(d, X, 0),
            0xD => LdIncrement(d, X),
            0xE => LdDecrement(d, X),
            0xF => Pop(d),
            _ => Illegal,
        },
        // 1001 001r rrrr xxxx
        0x9200..=0x93FF => match word & 0x0F {
            0x0 => Sts(d, next),
            0x1 | 0x9 => StIncrement(d, pointer),
            0x2 | 0xA => StDecrement(d, pointer),
            0xC => Std(d, X, 0),
            0xD => StIncrement(d, X),
            0xE => StDecrement(d, X),
            0xF => Push(d),
            _ => Illegal,
        },
        0x9409 => Ijmp,
        0x9508 => Ret,
        0x9509 => Icall,
        0x9518 => Reti,
        0x9588 => Sleep,
        0x9598 => Nop, // BREAK, with no debugger attached
        0x95A8 => Wdr,
        0x95C8 => Lpm(0),
        0x95E8 => Spm,
        // 1001 010d dddd xxxx
        0x9400..=0x95FF => match word & 0x0F {
            0x0 => Com(d),
            0x1 => Neg(d),
            0x2 => Swap(d),
            0x3 => Inc(d),
            0x5 => Asr(d),
            0x6 => Lsr(d),
            0x7 => Ror(d),
            0x8 if d < 8 => Bset(1 << d),        // 1001 0100 0sss 1000
            0x8 if d < 16 => Bclr(1 << (d - 8)), // 1001 0100 1sss 1000
            0xA => Dec(d),
            0xC | 0xD => Jmp(next & last),
            0xE | 0xF => Call(next & last),
            _ => Illegal,
        },
        0x9600..=0x96FF => Adiw(pair, addend), // 1001 0110 KKdd KKKK
        0x9700..=0x97FF => Sbiw(pair, addend), // 1001 0111 KKdd KKKK
        0x9800..=0x98FF => Cbi(low_io, bit),   // 1001 1000 AAAA Abbb
        0x9900..=0x99FF => Sbic(low_io, bit),  // 1001 1001 AAAA Abbb
        0x9A00..=0x9AFF => Sbi(low_io, bit),   // 1001 1010 AAAA Abbb
        0x9B00..=0x9BFF => Sbis(low_io, bit),  // 1001 1011 AAAA Abbb
        0x9C00..=0x9FFF => Mul(d, r),          // 1001 11rd dddd rrrr
        // 1011 0AAd dddd AAAA
        0xB000..=0xB7FF => match io {
            SREG => InStatus(d),
            SPL | SPH => InStackPointer(d, io - SPL),
            _ => In(d, io),
        },
        0xB800..=0xBFFF if io == SREG => OutStatus(d),
        0xB800..=0xBFFF => Out(d, io), // 1011 1AAr rrrr AAAA
        0xCFFF => Spin,
        0xC000..=0xCFFF => Rjmp(far),  // 1100 kkkk kkkk kkkk
        0xD000..=0xDFFF => Rcall(far), // 1101 kkkk kkkk kkkk
        0xE000..=0xEFFF => Ldi(upper_d, constant), // 1110 KKKK dddd KKKK
        0xF000..=0xF3FF => Brbs(bit, near), // 1111 00kk kkkk ksss
        0xF400..=0xF7FF => Brbc(bit, near), // 1111 01kk kkkk ksss
        0xF800..=0xFFFF if word & 8 != 0 => Illegal,
        0xF800..=0xF9FF => Bld(d, bit),  // 1111 100d dddd 0bbb
        0xFA00..=0xFBFF => Bst(d, bit),  // 1111 101d dddd 0bbb
        0xFC00..=0xFDFF => Sbrc(d, bit), // 1111 110r rrrr 0bbb
        0xFE00..=0xFFFF => Sbrs(d, bit), // 1111 111r rrrr 0bbb
        _ => Illegal,
    }
}
