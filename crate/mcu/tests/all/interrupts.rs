use busyflag_mcu::{Drive, Halt, Stop};

use crate::support::Rig;

/// A program with one handler. It starts at cycle 2.
fn with_handler(vector: &str, handler: &str, main: &str) -> Rig {
    Rig::assembly(&format!("rjmp 9f; .org {vector}_vect_num * 4; {handler}; 9: {main}"))
}

#[test]
fn entering_takes_four_cycles_and_four_more_from_sleep() {
    // The timer starts at cycle 12, and overflows at 268.
    let start = "put SMCR, _BV(SE); put TIMSK0, 1; sei; put TCCR0B, 1";
    for (wait, latency) in [(".rept 300; nop; .endr", 4), ("sleep", 8)] {
        let rig = with_handler("TIMER0_OVF", "sbi IO(DDRB), 0; reti", &format!("{start}; {wait}"));
        assert_eq!(rig.until(400).history("D8"), [(268 + latency + 2, Drive::Low)]);
    }
}

#[test]
fn one_instruction_runs_after_sei_and_after_each_reti() {
    let rig = with_handler(
        "USART_UDRE",
        "st X+, r20; reti",
        "ldi r27, 1; put UCSR0B, _BV(UDRIE0); sei; inc r20; inc r20; inc r20; cli",
    );
    assert_eq!(rig.finish().machine.ram()[0x100..0x104], [1, 2, 3, 0]);
}

#[test]
fn the_lower_vector_goes_first() {
    let rig = Rig::assembly(
        "rjmp 9f; .org TIMER2_OVF_vect_num * 4; inc r20; reti
         .org TIMER0_OVF_vect_num * 4; mov r21, r20; reti
         9: put TIMSK0, 1; put TIMSK2, 1; put TCCR0B, 1; put TCCR2B, 1; wait 300
         put TCCR0B, 0; put TCCR2B, 0; sei; nop; nop; cli",
    );
    assert_eq!(rig.finish().machine.registers()[20..22], [1, 1]);
}

#[test]
fn pins_interrupt_on_the_edges_that_are_chosen() {
    let cases = [
        ("INT0", "D2", "put EICRA, 2; put EIMSK, 1", 1),
        ("INT0", "D2", "put EICRA, 3; put EIMSK, 1", 2),
        ("INT1", "D3", "put EICRA, 4; put EIMSK, 2", 3),
        ("PCINT1", "A2", "put PCMSK1, 4; put PCICR, 2", 3),
        ("PCINT1", "A3", "put PCMSK1, 4; put PCICR, 2", 0),
    ];
    for (vector, pin, setup, count) in cases {
        let mut rig = with_handler(vector, "inc r20; reti", &format!("{setup}; sei"));
        for (cycle, level) in [(100, true), (200, false), (300, true)] {
            assert_eq!(rig.run(cycle), Stop::Time);
            rig.hold(pin, level);
        }
        assert_eq!(rig.until(400).r(20), count, "{setup}");
    }
}

#[test]
fn an_output_can_interrupt_too() {
    let main = "put EICRA, 3; put EIMSK, 1; sei; sbi IO(DDRD), 2; sbi IO(PORTD), 2; nop; cli";
    assert_eq!(with_handler("INT0", "inc r20; reti", main).finish().r(20), 1);
}

#[test]
fn power_down_stops_the_timers_and_a_low_level_ends_it() {
    let main =
        "sbi IO(PORTD), 2; put EIMSK, 1; put TIMSK0, 1; put SMCR, 5; put TCCR0B, 1; sei; sleep";
    let mut rig = with_handler("INT0", "sbi IO(DDRB), 0; rjmp .-2", main).until(100_000);
    assert!(rig.machine.is_asleep());
    rig.hold("D2", false);
    assert_eq!(rig.finish().history("D8"), [(100_000 + 16_384 + 8 + 2, Drive::Low)]);
}

#[test]
fn a_program_has_halted_when_nothing_can_move_it_on() {
    let ticking = "put TIMSK1, 1; put TCCR1B, 5";
    let cases = [
        (format!("{ticking}; cli"), Stop::Halted(Halt::Loop)),
        (format!("{ticking}; sei"), Stop::Time),
        (format!("{ticking}; put SMCR, 1; sei; sleep"), Stop::Time),
        (format!("{ticking}; put SMCR, 5; sei; sleep"), Stop::Halted(Halt::Sleep)),
        ("put SMCR, 1; sleep".into(), Stop::Halted(Halt::Sleep)),
        ("sei; sleep".into(), Stop::Halted(Halt::Loop)),
        ("put WDTCSR, _BV(WDE)".into(), Stop::Time),
    ];
    for (source, stop) in cases {
        let mut rig = Rig::assembly(&source);
        assert_eq!(rig.run(10_000), stop, "{source}");
        assert_eq!((rig.run(20_000), rig.machine.cycle() / 10), (Stop::Time, 2000));
    }
}
