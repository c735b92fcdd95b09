//! Registers, memory and cycles, compared with those of another simulator.

use std::process::Command;

use busyflag_mcu::{Chip, FaultKind, Machine, Program, Setup};

use crate::support::build::{self, Scratch};
use crate::support::{Rig, random};

fn in_hex(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"0123456789ABCDEF";
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.map(|digit| char::from(DIGITS[usize::from(digit)])).collect()
}

fn state(machine: &Machine) -> String {
    let (address, cycle, stack) = (machine.address(), machine.cycle(), machine.stack_pointer());
    format!(
        "{address:04X} {cycle} {stack:04X} {:02X} {}",
        machine.status(),
        in_hex(machine.registers())
    )
}

/// Compares the state before each instruction, and the RAM at the end.
fn in_lockstep(elf: &[u8], name: &str) -> Rig {
    let (mut rig, lines) = (Rig::new(elf), build::simavr("trace", elf));
    let [states @ .., ram, _, _] = &lines[..] else { panic!() };
    assert!(states.len() > 1000);
    let mut before = String::new();
    for expected in states {
        let actual = state(&rig.machine);
        assert_eq!(actual, *expected, "{name}, after\n        {before}");
        before = actual;
        rig.machine.step(&mut ());
    }
    assert_eq!(in_hex(&rig.machine.ram()[0x100..]), *ram, "{name}");
    rig
}

#[test]
fn random_instruction_streams() {
    for seed in 0..30 {
        in_lockstep(&build::assembly(&random::program(seed, 3000)), &format!("seed {seed}"));
    }
}

#[test]
fn every_pair_of_operands_gives_the_same_result_and_flags() {
    let operations =
        ["add", "adc", "sub", "sbc", "cpc", "mul", "muls", "mulsu", "fmul", "fmuls", "fmulsu"];
    let unary =
        ["neg r18", "inc r18", "dec r18", "asr r18", "ror r18", "adiw r24, 33", "sbiw r24, 33"];
    let all = operations
        .map(|name| format!("{name} r18, r19"))
        .into_iter()
        .chain(unary.map(String::from));
    // Each operation runs with every flag clear and every flag set, and all that it gives is hashed.
    let checks = all.flat_map(|operation| {
        [0x00, 0x7F].map(|flags| {
            format!(
                "movw r18, r26; movw r24, r26; ldi r16, {flags}; out IO(SREG), r16; {operation}
                 in r16, IO(SREG); eor r18, r0; eor r18, r24; add r1, r25; add r4, r16; adc r5, r18
                 adc r6, r1; adc r7, r4; adc r4, r6; swap r4; eor r6, r5;"
            )
        })
    });
    let elf = build::assembly(&format!(
        "1: {} adiw r26, 1; breq 2f; rjmp 1b; 2:",
        checks.collect::<String>()
    ));
    let expected = &build::simavr("end", &elf)[0];
    let rig = Rig::new(&elf).until(expected.split(' ').nth(1).unwrap().parse().unwrap());
    assert_eq!(state(&rig.machine), *expected);
}

#[test]
fn a_program_that_uses_much_of_the_c_library() {
    for level in ["-O0", "-O2", "-mcall-prologues"] {
        let rig = in_lockstep(&build::c(include_str!("../programs/library.c"), &[level]), level);
        let ram = String::from_utf8_lossy(rig.machine.ram());
        assert!(ram.contains("1 49 1.41421 6.719 999997 610 7\0"), "{ram}");
    }
}

/// simavr counts no cycles for entering an interrupt, and sends bytes at its own pace.
#[test]
fn a_program_that_uses_timers_sleep_the_eeprom_and_the_usart() {
    let elf = build::c(include_str!("../programs/peripherals.c"), &[]);
    let text = Rig::new(&elf).finish().text();
    assert_eq!(text, format!("{} 20 {} 42\n", 2_000_000 / 16_384, 2_000_000 / 29_952));
    assert_eq!(in_hex(text.as_bytes()), build::simavr("end", &elf)[2]);
}

#[test]
fn the_illegal_opcodes_are_those_that_the_disassembler_does_not_know() {
    const OF_LARGER_CHIPS: &[&str] =
        &["elpm", "eijmp", "eicall", "des", "xch", "las", "lac", "lat"];
    // Every word from 0x9000 to 0x95FF and below 0x0100, and a sample of the rest, before a `nop`.
    let words =
        (0..0xFFFF_u16).filter(|word| matches!(word >> 8, 0 | 0x90..=0x95) || word % 37 == 0);
    let words: Vec<_> = words.map(|word| (u32::from(word)).to_le_bytes()).collect();
    let image = Scratch::new(words.as_flattened());
    let options = ["-D", "-z", "-b", "binary", "-m", "avr5"];
    let listing = build::output(Command::new("avr-objdump").args(options).arg(&image.0));
    let mut checked = 0;
    for line in listing.lines().filter(|line| line.contains(":\t")) {
        let fields: Vec<_> = line.split('\t').map(str::trim).collect();
        let address = usize::from_str_radix(fields[0].trim_end_matches(':'), 16).unwrap();
        if address % 4 == 0 {
            let is_illegal = fields[2] == ".word"
                || OF_LARGER_CHIPS.contains(&fields[2])
                || fields[2..].starts_with(&["spm", "Z+"]);
            let program = Program::from_flash(&words[address / 4], &Chip::ATMEGA328P).unwrap();
            let mut machine =
                Machine::new(&program, Setup { start_up: Default::default(), ..Setup::default() });
            machine.step(&mut ());
            let kind = machine.fault().map(|fault| fault.kind);
            assert_eq!(matches!(kind, Some(FaultKind::IllegalOpcode(_))), is_illegal, "{line}");
            checked += 1;
        }
    }
    assert_eq!(checked, words.len());
}
