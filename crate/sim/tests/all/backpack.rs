//! The PCF8574 backpack, by raw I2C transfers.

use crate::bench_note::{run, run_reporting};

const READY: &str = "bus i2c | set start ready";

#[test]
fn p0_is_rs_p2_is_e_and_p4_to_p7_are_the_data() {
    run(&format!("{READY} | i2c 4E 49 4D 49 89 8D 89")).assert_text(&["H"]);
}

#[test]
fn changing_rs_as_e_rises_suits_the_st7066u_and_is_a_warning_on_the_hd44780u() {
    let two_bytes_a_nibble = "i2c 4E 4D 49 8D 89";
    run(&format!("{READY} | {two_bytes_a_nibble}")).assert_text(&["H"]);
    let hitachi =
        run_reporting(&format!("module lcd1602 | {READY} | {two_bytes_a_nibble}"), &["timing"]);
    assert!(!hitachi.assert_text(&["H"]).report.has_errors());
}

#[test]
fn changing_the_data_as_e_falls_breaks_the_hold_time() {
    assert!(
        run_reporting(&format!("{READY} | i2c 4E 49 4D 89 8D 89"), &["timing"]).report.has_errors()
    );
}

#[test]
fn p3_switches_the_backlight() {
    assert!(run(&format!("{READY} | i2c 4E 08")).frame().backlight);
    assert!(
        !run_reporting(&format!("{READY} | data 'a' | i2c 4E 00"), &["blank"]).frame().backlight
    );
}

#[test]
fn the_first_byte_ends_the_read_that_power_on_began() {
    let woken = run("bus i2c | wait 50ms | i2c 4E 08");
    assert_eq!(woken.register("AC"), 1);
}

#[test]
fn it_answers_only_at_its_address() {
    run(&format!("{READY} | set address 3F | i2c 7E 49 4D 49 89 8D 89")).assert_text(&["H"]);
    run_reporting(&format!("{READY} | i2c 7E 49 4D 49 89 8D 89"), &["i2c-address"])
        .assert_text(&[]);
}

#[test]
fn each_wiring_has_its_own_port_bytes() {
    let letter_h = [
        ("lcm1602", "41 45 41 81 85 81"),
        ("mjkdz", "44 54 44 48 58 48"),
        ("db4,db5,db6,db7,e,rw,rs,/bl", "44 54 44 48 58 48"),
        ("lcdxio", "14 54 14 18 58 18"),
        ("DB7, DB6, DB5, DB4, BL, E, -, RS", "92 B2 92 91 B1 91"),
    ];
    for (wiring, bytes) in letter_h {
        let run = run(&format!("{READY} | set backpack {wiring} | i2c 4E {bytes}"));
        assert!(run.assert_text(&["H"]).frame().backlight, "{wiring}");
    }
    assert!(!run(&format!("{READY} | set backpack mjkdz | i2c 4E 80")).frame().backlight);
}

#[test]
fn any_wiring_starts_from_cold_and_is_read_if_it_has_rw() {
    let start = |wiring| format!(r#"bus i2c | set backpack {wiring} | init | print "Hi""#);
    run(&start("db7,e,db5,-,rs,db4,bl,db6")).assert_text(&["Hi"]);
    run(&format!("{} | cmd 80 | read", start("db7,e,db5,rw,rs,db4,bl,db6"))).assert_reads(b"H");
}

#[test]
fn a_wiring_has_eight_pins_and_each_signal_once() {
    let refused = [
        "rs,rw,e,bl,db4,db5,db6",
        "rs,rw,e,bl,db4,db5,db6,db7,-",
        "rs,rs,e,bl,db4,db5,db6,db7",
        "rs,rw,-,bl,db4,db5,db6,db7",
        "rs,rw,/e,bl,db4,db5,db6,db7",
        "",
    ];
    for wiring in refused {
        let error = busyflag_chips::Config::resolve(&[("backpack", wiring)]).unwrap_err();
        assert!(error.to_string().contains("P0 to P7"), "{wiring}");
    }
}

#[test]
fn a_dark_backlight_is_blamed_on_the_byte_that_switched_it() {
    let run = crate::bench_note::attempt(&format!("{READY} | i2c 4E 08 | i2c 4E 00 | i2c 4E 01"));
    let dark = run.report.diagnostics.iter().find(|one| one.message.contains("backlight off"));
    assert_eq!(dark.unwrap().line, Some(4));
}

#[test]
fn a_recording_that_reads_ready_through_the_port_ends_the_busy_time_and_busy_does_not() {
    use busyflag_chips::{Level, Line, Nanos};
    // Clear display; a status read whose high nibble the wires show; and a letter, well within 1.52 ms.
    let is_refused = |status: u8| {
        let config = crate::bench_note::config(&[("bus", "i2c"), ("start", "ready")]);
        let (mut bench, mut time) = (busyflag_sim::Bench::replaying(&config, Nanos::ZERO), 0);
        let mut step = |scl: bool, sda: bool| {
            let pins =
                config.idle().with(Line::CLOCK, Level::from(scl)).with(Line::SERIAL, sda.into());
            bench.edge(Nanos(time), pins);
            time += 1_000;
        };
        let transfers: [&[u8]; 3] = [
            &[0x4E, 0x08, 0x0C, 0x08, 0x18, 0x1C, 0x18, 0xFA, 0xFE],
            &[0x4F, status],
            &[0x4E, 0xFA, 0xFE, 0xFA, 0x49, 0x4D, 0x49, 0x89, 0x8D, 0x89],
        ];
        for bytes in transfers {
            [true, false].into_iter().for_each(|sda| step(true, sda));
            step(false, false);
            for (index, &byte) in bytes.iter().enumerate() {
                let is_last_read = bytes[0] & 1 == 1 && index > 0;
                for sda in (0..8).rev().map(|bit| byte >> bit & 1 == 1).chain([is_last_read]) {
                    [false, true, false].into_iter().for_each(|scl| step(scl, sda));
                }
            }
            [false, true].into_iter().for_each(|scl| step(scl, false));
        }
        step(true, true);
        bench.diagnostics().iter().any(|diagnostic| diagnostic.code == "busy")
    };
    assert_eq!([0x0E, 0x8E].map(is_refused), [false, true]);
}
