//! Correct code that looks like a mistake. It gets no report, or at most a hint.

use crate::bench_note::{Run, attempt, attempt_for, config};
use busyflag_chips::{Kind, Nanos, Severity, rom::Rom};

#[track_caller]
fn is_clean(source: &str) -> Run {
    let run = attempt(source);
    assert!(run.report.diagnostics.is_empty(), "{}", run.story());
    run
}

/// Its one diagnostic, which is a hint with this code.
#[track_caller]
fn has_one_hint(run: &Run, code: &str) {
    let told: Vec<_> = run.report.diagnostics.iter().map(|one| (one.severity, one.code)).collect();
    assert_eq!(told, [(Severity::Hint, code)], "{}", run.story());
}

#[test]
fn a_glyph_written_from_the_bottom_up() {
    is_clean("init | cmd 04 4F | data 1F 00*6 04 | cmd 06 80 | data 01").assert_dots_at(
        0,
        0,
        &["..#.."],
    );
}

#[test]
fn all_eight_glyphs_and_their_upper_codes() {
    is_clean(
        "init | cmd 40 | data 1F*64 | cmd 80 | data 00 01 02 03 04 05 06 07 | cmd C0 | data 08 'a' 0A",
    );
}

#[test]
fn symbols_charts_and_words_in_the_roms_own_codes() {
    is_clean("init | data '«Дюйм» ¼⅓½¾' | cmd C0 | data FF*4 D9 DA D9 DA 'цщдф'");
    is_clean("module lcd1602 | init | data 'ﾃﾞｨｽﾌﾟﾚｲ 5µΩ°'");
}

#[test]
fn clear_a_few_times_a_second() {
    is_clean("init | repeat 30 { | cmd 01 | data 'a' | wait 100ms | }");
}

#[test]
fn a_dummy_read_and_then_the_same_address_again() {
    is_clean("module wg12864e | init | data 11 22 | cmd 41 | read | cmd B8 41 | read | expect 22");
    is_clean(
        "module ssd1306 | bus 8080 | init | data 11 22 | cmd 01 | read | cmd 01 | read | expect 22",
    );
    attempt("module wg12864e | init | data 11 22 | cmd 40 | read | cmd 41 | read")
        .diagnostic("stale-read");
}

#[test]
fn pages_drawn_out_of_sight() {
    let start = "module wg128128a | init | print 'Front'";
    is_clean(&format!("{start} | data 00 01 | cmd 24 | print 'Back'"));
    is_clean(&format!("{start} | data 00 10 | cmd 24 B0 | data AA*2048 | cmd B2"));
    is_clean(&format!(
        "{start} | data 00 10 | cmd 24 B0 | data 00*2048 | cmd B2 | data 00 10 | cmd 42 | data 00 08 | cmd 24 | data FF | cmd C0"
    ));
}

#[test]
fn switching_off_in_the_datasheets_order() {
    is_clean(
        "module weg012864c | set power manual | init | print 'A' | cmd AE | pin VCC z | wait 100ms | pin VDD 0",
    );
    for start in ["init", "set start ready"] {
        is_clean(&format!(
            "module ssd1306 | set power manual | {start} | print 'A' | cmd AE 8D 10 | wait 100ms | pin VDD 0"
        ));
    }
    attempt("set power manual | init | print 'A' | wait 1ms | pin VDD 0").diagnostic("blank");
}

#[test]
fn a_run_that_is_stopped_at_any_instant() {
    let frames = "module ssd1306 | init | cmd 20 00 | loop { | cmd 21 00 7F 22 00 00 | repeat 4 { | i2c 78 40 FF*31 | } | i2c 78 40 FF*4 | }";
    let text = "bus 6800-4bit | init | loop { | cmd 80 | data 'ab' | }";
    for (source, from, step) in [(frames, 135_000, 137), (text, 50_000, 3)] {
        for stop in (0..30).map(|count| Nanos::from_micros(from + count * step)) {
            let run = attempt_for(source, Some(stop));
            assert!(run.report.diagnostics.is_empty(), "at {stop}: {}", run.story());
        }
    }
}

#[test]
fn a_scan_of_the_i2c_bus() {
    let scan = |addresses: std::ops::RangeInclusive<u8>| {
        addresses.map(|address| format!("i2c {:02X}", address << 1)).collect::<Vec<_>>().join(" | ")
    };
    for module in ["module ssd1306", "module lcd1602 | bus i2c"] {
        let (all, backpacks) = (scan(0x01..=0x77), scan(0x20..=0x27));
        has_one_hint(&attempt(&format!("{module} | {all} | init | print 'A'")), "i2c-address");
        has_one_hint(&attempt(&format!("{module} | init | print 'A' | {all}")), "i2c-address");
        has_one_hint(
            &attempt(&format!("{module} | {backpacks} | init | print 'A'")),
            "i2c-address",
        );
    }
}

#[test]
fn trying_the_other_usual_address_or_talking_to_another_device() {
    has_one_hint(&attempt("module ssd1306 | i2c 7A | init | print 'A'"), "i2c-address");
    has_one_hint(
        &attempt("module ssd1306 | init | print 'A' | i2c D0 00 | i2c D0 00"),
        "i2c-address",
    );
    for tries in ["i2c 7A 00 AF", "i2c 7A 00 AE | i2c 7A 00 AF"] {
        let run = attempt(&format!("module ssd1306 | {tries}"));
        assert_eq!(run.diagnostic("i2c-address").severity, Severity::Error);
    }
}

#[test]
fn an_address_shifted_twice_or_a_stray_one_after_the_start_up_is_an_error() {
    for source in ["i2c F0 00 AF | init", "init | i2c 7A 00 AF"] {
        let run = attempt(&format!("module ssd1306 | {source}"));
        assert_eq!(run.diagnostic("i2c-address").severity, Severity::Error, "{source}");
    }
}

#[test]
fn a_library_probing_its_backpack() {
    for (wiring, last) in
        [("rs,rw,e,bl,db4,db5,db6,db7", "FB"), ("mjkdz", "FB | i2c 4F | i2c 4E EF")]
    {
        let probe =
            format!("i2c 4E 00 FF | i2c 4E 00 | i2c 4F | i2c 4E FF | i2c 4F | i2c 4E {last}");
        let run = attempt(&format!(
            "module lcd1602 | bus i2c | set backpack {wiring} | wait 50ms | {probe} | init | print 'A'"
        ));
        has_one_hint(run.assert_text(&["A"]), "probe");
    }
}

#[test]
fn a_probe_finds_the_backlights_polarity() {
    for (backlight, port) in [("bl", 0xF3), ("/bl", 0xFB)] {
        let wiring = format!("set backpack rs,rw,e,{backlight},db4,db5,db6,db7");
        let run = attempt(&format!("bus i2c | {wiring} | i2c 4E FB | i2c 4F FF"));
        let trace = run.session.bench().trace();
        let last = trace.transfer(trace.transfers().end - 1);
        assert_eq!((last.kind, last.byte), (Kind::PortRead, port));
    }
}

#[test]
fn the_part_numbers_of_other_glasses_and_backlights() {
    is_clean("module WH1604A-YYH-CTK# | init | print 'Ж'");
    for (number, glass, rom) in
        [("WH1602B-YYH-CTK#", "lcd1602", Rom::Ct), ("wh2004a-tmi-jt", "lcd2004", Rom::A00)]
    {
        let config = config(&[("module", number)]);
        assert_eq!(
            (config.model.name, config.controller.name(), config.rom),
            (glass, "ST7066U", Some(rom))
        );
    }
}
