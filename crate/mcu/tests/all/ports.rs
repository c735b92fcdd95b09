use busyflag_mcu::Drive::*;
use busyflag_mcu::{Levels, Pin};

use crate::support::{Rig, held, pin};

#[test]
fn a_pin_moves_as_its_instruction_ends() {
    let rig = Rig::assembly(
        "sbi IO(PORTB), 5; sbi IO(DDRB), 5; cbi IO(PORTB), 5
         ldi r16, 0x20; out IO(PINB), r16; sbi IO(PINB), 5; sts DDRB, r1",
    );
    let expected = [(2, PullUp), (4, High), (6, Low), (8, High), (10, Low), (12, Floating)];
    assert_eq!(rig.finish().history("D13"), expected);
}

#[test]
fn toggling_one_pin_leaves_the_others() {
    let rig = Rig::assembly("put PORTD, 0x81; sbi IO(PIND), 1; cbi IO(PIND), 0; get r20, PORTD");
    assert_eq!(rig.finish().r(20), 0x83);
}

#[test]
fn an_output_reads_back_a_cycle_late() {
    let rig = Rig::assembly(
        "put DDRC, 0x3F; ldi r16, 0x15; out IO(PORTC), r16; in r20, IO(PINC); in r21, IO(PINC)",
    )
    .finish();
    assert_eq!((rig.r(20), rig.r(21)), (0, 0x15));
    assert_eq!(rig.probe.samples, []);
}

#[test]
fn an_input_follows_the_circuit_and_else_its_pull_up() {
    let mut rig = Rig::assembly(
        "put PORTD, 0x03; nop; get r20, PIND; put MCUCR, _BV(PUD); nop; get r21, PIND",
    );
    rig.probe.levels = Levels { low: 0b0001, high: 0b0100 };
    let rig = rig.finish();
    assert_eq!((rig.r(20), rig.r(21)), (0b0110, 0b0100));
}

#[test]
fn a_sample_says_when_it_is_taken_and_what_is_looked_at() {
    let mut rig = Rig::assembly(
        "sbi IO(DDRB), 0; nop; sbis IO(PINB), 4; inc r20
         ldi r17, 0x04; lds r18, PINB; and r17, r18; in r18, IO(PINC); nop",
    );
    rig.probe.levels = held("D12", true);
    let rig = rig.finish();
    let samples = rig.probe.samples.iter().map(|(at, sample)| (*at, sample.pins, sample.examined));
    let (port_b, port_c) = (0x30_3E00, 0x0F_C000);
    let expected =
        [(3, port_b, pin("D12").mask()), (7, port_b, pin("D10").mask()), (9, port_c, port_c)];
    assert_eq!(samples.collect::<Vec<_>>(), expected);
    assert_eq!(rig.r(20), 0);
}

#[test]
fn pins_go_by_either_name() {
    for (arduino, port) in
        [("D0", "PD0"), ("D8", "PB0"), ("D13", "pb5"), ("a4", "PC4"), ("PB7", "PB7")]
    {
        assert_eq!(pin(arduino), pin(port));
        assert_eq!(pin(port).to_string(), arduino.to_uppercase());
    }
    assert_eq!(["D14", "A6", "PC6", ""].map(Pin::parse), [None; 4]);
}
