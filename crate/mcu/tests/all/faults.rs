use busyflag_mcu::{Fault, FaultKind, Halt, Stop};

use crate::support::{Rig, build};

fn fault(mut rig: Rig) -> Fault {
    let Stop::Fault(fault) = rig.run(160_000_000) else { panic!("it did not fail") };
    let cycle = rig.machine.cycle();
    assert_eq!((rig.run(u64::MAX), rig.machine.cycle()), (Stop::Fault(fault), cycle));
    fault
}

fn assert_says(rig: Rig, words: &[&str]) {
    let message = fault(rig).to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

#[test]
fn an_illegal_opcode_is_named() {
    assert_says(
        Rig::assembly("nop; .word 0x9419"),
        &["Illegal opcode", "0x9419 at address 0x0002"],
    );
}

#[test]
fn empty_flash_is_the_end() {
    let fault = fault(Rig::assembly("nop; rjmp .+2"));
    assert_eq!((fault.kind, fault.address), (FaultKind::RanOffEnd, 6));
}

const RECURSION: &str = "volatile char table[1000];
    __attribute__((noinline)) int deep(int n) { return n ? deep(n - 1) ^ table[n] : 0; }";

#[test]
fn the_stack_may_not_reach_the_variables_even_in_a_hex_file() {
    let elf = build::c(&format!("{RECURSION} int main(void) {{ return deep(400); }}"), &["-O0"]);
    for file in [build::hex(&elf), elf] {
        assert_says(Rig::new(&file), &["Stack overflow", "only 1048 bytes"]);
    }
    Rig::new(&build::c(&format!("{RECURSION} int main(void) {{ return deep(160); }}"), &["-O0"]))
        .finish();
}

#[test]
fn the_stack_may_not_reach_the_heap() {
    let source = format!(
        "{RECURSION} void *volatile p; int main(void) {{ p = malloc(500); return deep(160); }}"
    );
    assert_says(Rig::new(&build::c(&source, &["-O0"])), &["Stack overflow"]);
}

#[test]
fn a_large_local_array_overflows_at_once() {
    for size in [1500, 3000] {
        let source = format!(
            "{RECURSION} int main(void) {{ volatile char a[{size}]; a[0] = 1; return a[1]; }}"
        );
        assert_says(Rig::c(&source), &["Stack overflow", &format!("grown to {} bytes", size + 4)]);
    }
}

#[test]
fn a_task_may_have_its_stack_among_the_variables() {
    let source = format!("{RECURSION} int main(void) {{ SP = (int)&table[999]; exit(deep(20)); }}");
    Rig::c(&source).finish();
}

#[test]
fn a_reset_loop_names_its_cause() {
    let cases = [
        ("wdt_enable(WDTO_250MS); for (;;);", "the watchdog ran out"),
        ("TIMSK1 = 2; TCCR1B = 1; sei(); for (;;);", "Add ISR(TIMER1_COMPA_vect)"),
        ("void (*volatile f)(void) = 0; f();", "null pointer"),
    ];
    for (body, words) in cases {
        assert_says(Rig::c(&format!("int main(void) {{ {body} }}")), &["Reset loop", words]);
    }
}

#[test]
fn restarting_now_and_then_is_no_loop() {
    let mut rig = Rig::c("int main(void) { MCUSR = 0; wdt_enable(WDTO_2S); for (;;); }");
    assert_eq!((rig.run(16_000_000 * 11), rig.probe.restarts.len()), (Stop::Time, 5));
}

#[test]
fn a_program_with_no_vectors_may_loop_through_address_0() {
    let mut rig = Rig::assembly("1: inc r20; cpi r20, 9; brne 1b");
    assert_eq!(rig.run(1000), Stop::Halted(Halt::Loop));
}
