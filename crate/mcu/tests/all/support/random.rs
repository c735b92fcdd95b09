//! Random programs in which every instruction turns up, and that stay within the RAM.

use fastrand::Rng;

/// In these, `d` is any register, `h` is one from 16, `m` one from 16 to 23, `e` an even
/// one, `w` a pair from 24, `k` a byte, `q` a number below 64, and `b` a bit. Any of them may be
/// skipped, and simavr 1.6 skips two words for an `ADIW` or `SBIW` whose constant has bits 2 and 3.
#[rustfmt::skip]
const SINGLE: &[&str] = &[
    "add %d, %d", "adc %d, %d", "sub %d, %d", "sbc %d, %d", "cp %d, %d", "cpc %d, %d", "and %d, %d",
    "or %d, %d", "eor %d, %d", "mov %d, %d", "mul %d, %d", "movw %e, %e", "muls %h, %h",
    "mulsu %m, %m", "fmul %m, %m", "fmuls %m, %m", "fmulsu %m, %m", "subi %h, %k", "sbci %h, %k",
    "cpi %h, %k", "andi %h, %k", "ori %h, %k", "ldi %h, %k", "ldi %h, %k", "ldi %h, %k",
    "adiw %w, %q & 59", "sbiw %w, %q & 59", "com %d", "neg %d", "swap %d", "inc %d", "dec %d", "asr %d",
    "lsr %d", "ror %d", "bset %b", "bclr %b", "bld %d, %b", "bst %d, %b", "nop", "wdr",
    "lds %d, 0x200 + %k", "sts 0x200 + %k, %d", "lds %d, %q / 2", "sts %q / 2, %d",
    "in %d, IO(SREG)", "out IO(SREG), %d", "lds %d, SREG", "in %d, IO(SPL)", "lds %d, SPH",
    "in %d, IO(GPIOR0)", "out IO(GPIOR0), %d", "sbi IO(GPIOR0), %b", "cbi IO(GPIOR0), %b",
    "call routine", "sts GPIOR1, %d", "lds %d, GPIOR1",
];

/// `s` is one of those above, and `l` a register that is no pointer.
#[rustfmt::skip]
const COMPOUND: &[&str] = &[
    "adiw %w, %q", "sbiw %w, %q",
    "cpse %d, %d; %s", "sbrc %d, %b; %s", "sbrs %d, %b; %s",
    "sbic IO(GPIOR0), %b; %s", "sbis IO(GPIOR0), %b; %s",
    "brbs %b, 1f; %s; 1:", "brbc %b, 1f; %s; 1:", "rjmp 2f; 1: rjmp 3f; 2: brbs %b, 1b; 3:",
    "rjmp 1f; %s; 1:", "jmp 1f; %s; 1:", "push %d; %s; pop %d",
    "rcall 1f; rjmp 2f; 1: %s; ret; 2:", "rcall 1f; rjmp 2f; 1: reti; 2:",
    "ldi r30, pm_lo8(1f); ldi r31, pm_hi8(1f); ijmp; %s; 1:",
    "ldi r30, pm_lo8(routine); ldi r31, pm_hi8(routine); icall",
    "ldi r31, 1; lpm", "ldi r31, 1; lpm %d, Z", "ldi r31, 1; lpm %l, Z+",
    "ldi r27, 2; ld %d, X", "ldi r27, 2; ld %l, X+", "ldi r27, 2; ld %l, -X",
    "ldi r27, 2; st X, %d", "ldi r27, 2; st X+, %l", "ldi r27, 2; st -X, %l",
    "ldi r29, 2; ldd %d, Y+%q", "ldi r29, 2; ld %l, Y+", "ldi r29, 2; ld %l, -Y",
    "ldi r29, 2; std Y+%q, %d", "ldi r29, 2; st Y+, %l", "ldi r29, 2; st -Y, %l",
    "ldi r31, 2; ldd %d, Z+%q", "ldi r31, 2; ld %l, Z+", "ldi r31, 2; ld %l, -Z",
    "ldi r31, 2; std Z+%q, %d", "ldi r31, 2; st Z+, %l", "ldi r31, 2; st -Z, %l",
];

fn fill(template: &str, random: &mut Rng) -> String {
    let mut parts = template.split('%');
    let mut text = parts.next().unwrap().to_string();
    for part in parts {
        text += &match &part[..1] {
            "d" => format!("r{}", random.u8(..32)),
            "l" => format!("r{}", random.u8(..26)),
            "h" => format!("r{}", random.u8(16..32)),
            "m" => format!("r{}", random.u8(16..24)),
            "e" => format!("r{}", random.u8(..16) * 2),
            "w" => format!("r{}", random.u8(12..16) * 2),
            "k" if random.bool() => {
                random.choice([0, 1, 15, 16, 127, 128, 255]).unwrap().to_string()
            }
            "k" => random.u8(..).to_string(),
            "q" => random.u8(..64).to_string(),
            "b" => random.u8(..8).to_string(),
            _ => fill(random.choice(SINGLE).unwrap(), random),
        };
        text += &part[1..];
    }
    text
}

pub fn program(seed: u64, length: usize) -> String {
    let mut random = Rng::with_seed(seed);
    let templates = [SINGLE, COMPOUND].concat();
    let lines = (0..length).map(|_| fill(random.choice(&templates).unwrap(), &mut random));
    format!("rjmp 1f; routine: inc r2; ret; 1:\n{}\ncli", lines.collect::<Vec<_>>().join("\n"))
}
