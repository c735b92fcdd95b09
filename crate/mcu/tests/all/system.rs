//! The ADC, the EEPROM, the watchdog, the clock and self-programming.

use busyflag_mcu::{Drive, Machine, Program, Setup};

use crate::support::{Probe, Rig, build};

const CONVERT: &str = "put ADCSRA, 0xC7; 1: get r17, ADCSRA; sbrc r17, ADSC; rjmp 1b";

#[test]
fn the_adc_measures_against_its_reference() {
    let cases = [
        (0x43, 1250, 256),
        (0x47, 6000, 1023),
        (0xC3, 550, 512),
        (0x63, 1250, 256 << 6),
        (0x4E, 0, 225),
    ];
    for (selection, millivolts, expected) in cases {
        let mut rig = Rig::assembly(&format!(
            "put ADMUX, {selection}; {CONVERT}; get r20, ADCL; get r21, ADCH"
        ));
        rig.probe.millivolts[selection & 7] = millivolts;
        assert_eq!(rig.finish().pair(20), expected);
    }
}

#[test]
fn conversions_take_25_clocks_and_then_13() {
    let rig = Rig::c(
        "ISR(ADC_vect) { PINB = 1; }
         int main(void) { DDRB = 1; SMCR = 1; sei(); ADCSRA = 0xEF; for (;;) sleep_cpu(); }",
    );
    let times: Vec<_> = rig.until(8000).history("D8").iter().map(|change| change.0).collect();
    assert_eq!([(times[1] - times[0]) / 128, times[2] - times[1]], [25, 13 * 128]);
}

#[test]
fn the_eeprom_comes_from_the_file_and_takes_its_time() {
    let elf = build::c(
        "#include <avr/eeprom.h>
         uint8_t EEMEM stored[2] = {41, 7};
         int main(void) { eeprom_write_byte(stored + 1, eeprom_read_byte(stored) + 1); eeprom_busy_wait(); }",
        &[],
    );
    for file in [build::hex(&elf), elf] {
        let fresh = Rig::new(&file);
        let rig = fresh.clone().finish();
        assert_eq!(
            (&fresh.machine.eeprom()[..3], &rig.machine.eeprom()[..3]),
            (&[41, 7, 255][..], &[41, 42, 255][..])
        );
        assert_eq!(rig.machine.cycle() / 1600, 34, "3.4 ms");
    }
}

#[test]
fn the_eeprom_is_written_only_within_four_cycles_of_unlocking() {
    for (nops, expected) in [(2, 0), (3, 255)] {
        let rig = Rig::assembly(&format!(
            "sbi IO(EECR), EEMPE; .rept {nops}; nop; .endr; sbi IO(EECR), EEPE"
        ));
        assert_eq!(rig.finish().machine.eeprom()[0], expected);
    }
}

#[test]
fn the_watchdog_resets_the_chip_unless_it_is_fed() {
    let rig = Rig::c(
        "int main(void) {
             if (MCUSR & _BV(WDRF)) { MCUSR = 0; wdt_disable(); DDRB = 2; return 0; }
             DDRB = 1;
             wdt_enable(WDTO_30MS);
             for (int i = 0; i < 5; i++) { _delay_ms(20); wdt_reset(); }
         }",
    )
    .finish();
    let milliseconds = |name| {
        rig.history(name).iter().map(|(at, drive)| (at / 16_000, *drive)).collect::<Vec<_>>()
    };
    assert_eq!(milliseconds("D8"), [(0, Drive::Low), (132, Drive::Floating)]);
    assert_eq!((milliseconds("D9"), rig.probe.restarts.len()), (vec![(132, Drive::Low)], 1));
}

#[test]
fn the_watchdog_interrupts_a_deep_sleep() {
    let rig = Rig::c(
        "ISR(WDT_vect) { PINB = 1; }
         int main(void) { DDRB = 1; WDTCSR = 0x18; WDTCSR = 0x61; SMCR = 5; sei(); for (;;) sleep_cpu(); }",
    );
    assert_eq!(rig.until(16_000_000 * 30).pulse("D8"), (2 * 8192 * 16_000, 8192 * 16_000));
}

#[test]
fn the_clock_prescaler_slows_everything() {
    let rig = Rig::assembly(
        "put CLKPR, 0x80; put CLKPR, 3; sbi IO(DDRB), 0; put CLKPR, 0; sbi IO(PORTB), 0",
    );
    assert_eq!(rig.finish().history("D8"), [(6 + 2 * 8, Drive::Low), (6 + 7 * 8, Drive::High)]);
}

#[test]
fn the_processor_starts_65_ms_after_power_at_any_frequency() {
    let program = Program::load(&build::assembly("sbi IO(DDRB), 0")).unwrap();
    let mut probe = Probe::default();
    Machine::new(&program, Setup { clock_hz: 8_000_000, ..Setup::default() })
        .run(u64::MAX, &mut probe);
    assert_eq!(probe.changes[0].0, 65 * 8000 + 2);
}

#[test]
fn only_the_boot_section_can_rewrite_the_flash() {
    for (place, expected) in [(0x7000, 2), (0x2000, 1)] {
        // 0xE042 is `ldi r20, 2`, and 0x9508 is `ret`.
        let rig = Rig::assembly(&format!(
            "nop; call 2f; call 1f; rjmp .-2; .org 0x100; 1: ldi r20, 1; ret
             .macro fill word; ldi r18, lo8(\\word); ldi r19, hi8(\\word); movw r0, r18; put SPMCSR, 1; spm; .endm
             .org {place}; 2: ldi r31, 1; fill 0xE042; ldi r30, 2; fill 0x9508
             put SPMCSR, 3; spm; put SPMCSR, 5; spm; ret"
        ));
        assert_eq!(rig.finish().r(20), expected);
    }
}
