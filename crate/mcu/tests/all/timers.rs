//! The expected periods are the datasheet's formulas.

use busyflag_mcu::Drive;

use crate::support::Rig;

fn pulse(setup: &str, pin: &str) -> (u64, u64) {
    Rig::assembly(&format!("put DDRB, 0x0E; put DDRD, 0x68; {setup}")).until(600_000).pulse(pin)
}

#[test]
fn clear_on_match_toggles_at_each_prescaler() {
    for (select, divisor) in (1..).zip([1, 8, 64, 256, 1024]) {
        let setup = format!("put OCR0A, 9; put TCCR0A, 0x42; put TCCR0B, {select}");
        assert_eq!(pulse(&setup, "D6"), (20 * divisor, 10 * divisor));
    }
    for (select, divisor) in (1..).zip([1, 8, 32, 64, 128, 256, 1024]) {
        let setup = format!("put OCR2A, 9; put TCCR2A, 0x42; put TCCR2B, {select}");
        assert_eq!(pulse(&setup, "D11"), (20 * divisor, 10 * divisor));
    }
}

#[test]
fn fast_pwm_is_high_for_one_tick_more_than_its_value() {
    assert_eq!(pulse("put OCR0B, 63; put TCCR0A, 0x23; put TCCR0B, 3", "D5"), (256 * 64, 64 * 64));
    assert_eq!(pulse("put OCR0B, 63; put TCCR0A, 0x33; put TCCR0B, 1", "D5"), (256, 192));
    assert_eq!(pulse("put TCCR2A, 0x23; put TCCR2B, 1", "D3"), (256, 1));
    let servo = "put ICR1H, hi8(19999); put ICR1L, lo8(19999); put OCR1AH, hi8(1499)
                 put OCR1AL, lo8(1499); put TCCR1A, 0x82; put TCCR1B, 0x1A";
    assert_eq!(pulse(servo, "D9"), (20_000 * 8, 1500 * 8));
}

#[test]
fn phase_correct_pwm_counts_up_and_down() {
    assert_eq!(
        pulse("put OCR2B, 100; put TCCR2A, 0x21; put TCCR2B, 4", "D3"),
        (510 * 64, 200 * 64)
    );
    assert_eq!(
        pulse("put OCR1BH, 1; put OCR1BL, 0; put TCCR1A, 0x23; put TCCR1B, 1", "D10"),
        (2046, 512)
    );
    let by_frequency = "put OCR1AL, 200; put OCR1BL, 30; put TCCR1A, 0x21; put TCCR1B, 0x11";
    assert_eq!(pulse(by_frequency, "D10"), (400, 60));
}

#[test]
fn the_extreme_values_give_steady_levels() {
    for (mode, value, level) in [(1, 0, Drive::Low), (1, 255, Drive::High), (3, 255, Drive::High)] {
        let source =
            format!("put DDRD, 0x40; put OCR0A, {value}; put TCCR0A, 0x80 + {mode}; put TCCR0B, 1");
        let (at, last) = *Rig::assembly(&source).until(5000).history("D6").last().unwrap();
        assert!(at < 300 && last == level, "{mode} {value}: {at} {last:?}");
    }
}

#[test]
fn a_new_pwm_value_waits_for_the_next_period() {
    // The timer starts at cycle 12, and its second period at 268.
    let rig = Rig::assembly(
        "put DDRD, 0x40; put OCR0A, 99; put TCCR0A, 0x83; put TCCR0B, 1; wait 280; put OCR0A, 49",
    );
    assert_eq!(rig.until(700).times("D6", Drive::Low), [3, 268 + 100, 524 + 50]);
}

#[test]
fn timer_1_counts_cycles_and_latches_its_high_byte() {
    let rig = Rig::assembly("put TCCR1B, 1; wait 1020; get r20, TCNT1L; wait 400; get r21, TCNT1H");
    assert_eq!(rig.finish().pair(20), 1021);
}

#[test]
fn a_flag_is_set_as_the_count_moves_on_and_is_cleared_by_a_one() {
    let rig = Rig::assembly(
        "put OCR0A, 254; put OCR0B, 9; put TCNT0, 253; put TCCR0B, 1; nop
         in r20, IO(TIFR0); in r21, IO(TIFR0); in r22, IO(TIFR0); sbi IO(TIFR0), OCF0A; in r23, IO(TIFR0)",
    );
    assert_eq!(rig.finish().machine.registers()[20..24], [0, 2, 3, 1]);
}

#[test]
fn a_count_above_the_top_goes_all_the_way_round() {
    let rig = Rig::assembly(
        "put DDRD, 0x40; put OCR0A, 9; put TCNT0, 20; put TCCR0A, 0x42; put TCCR0B, 1",
    );
    assert_eq!(rig.until(400).times("D6", Drive::High)[0], 15 + 236 + 10);
}

#[test]
fn pins_clock_and_capture() {
    let mut rig = Rig::assembly(
        "put TCCR0B, 7; put TCCR1B, _BV(ICES1) | 1; 1: sbis IO(TIFR1), ICF1; rjmp 1b
         get r20, ICR1L; get r21, ICR1H; get r22, TCNT0",
    )
    .until(300);
    [true, false, true, false, true].into_iter().for_each(|level| rig.hold("D4", level));
    let captured_at = rig.machine.cycle();
    rig.hold("D8", true);
    let rig = rig.finish();
    assert_eq!((u64::from(rig.pair(20)), rig.r(22)), (captured_at - 6, 3));
}

#[test]
fn a_timer_stands_still_without_its_power() {
    let rig = Rig::assembly("put TCCR0B, 1; put PRR, _BV(PRTIM0); wait 100; get r20, TCNT0");
    assert_eq!(rig.finish().r(20), 3);
}

#[test]
fn a_timer_that_only_counts_does_not_examine_its_capture_pin() {
    for (enabled, examined) in [("0", 0), ("_BV(ICIE1)", 1 << 8)] {
        let rig = Rig::assembly(&format!("put TIMSK1, {enabled}; put TCCR1B, 2")).finish();
        assert_eq!(rig.probe.samples[0].1.examined, examined);
    }
}
