//! Mistakes that drivers have been reported to make. Each must be explained on the line marked `*`.

use crate::bench_note::attempt;
use busyflag_chips::{Code, Severity, Severity::*};

#[track_caller]
pub fn explains(source: &str, code: &str, severity: Severity, words: &[&str]) {
    let line = source.split('|').position(|statement| statement.trim().starts_with('*')).unwrap()
        as u32
        + 1;
    let run = attempt(&source.replace("| *", "|"));
    let found = run.report.diagnostics.iter().any(|one| {
        (one.code, one.severity, one.line) == (code, severity, Some(line))
            && words.iter().all(|word| one.message.contains(word))
    });
    assert!(found, "no {severity:?} `{code}` on line {line} with {words:?} among{}", run.story());
}

const STROBE: &str = "wait 1us | pin E 1 | wait 500ns";

#[test]
fn writing_too_soon_after_clear() {
    explains(
        "init | pace none | cmd 01 | wait 0.1ms | * data 'H'",
        "busy",
        Error,
        &["Clear display (line 3)", "1.52 ms", "Poll"],
    );
}

#[test]
fn no_pause_after_the_switch_to_four_bits() {
    explains(
        "bus 6800-4bit | pace none | wait 40ms | nibble 2 | * cmd 28",
        "busy",
        Error,
        &["Function set (line 4)", "37 µs"],
    );
}

#[test]
fn a_stray_nibble() {
    explains(
        "bus 6800-4bit | init | * nibble 4 | data 'A'",
        "nibble-order",
        Error,
        &["half a byte out of step", "3, 3, 3, 2"],
    );
}

#[test]
fn a_four_bit_start_up_that_never_selects_four_bits() {
    explains(
        "bus 6800-4bit | pace timed | * data 'A'",
        "function-set",
        Error,
        &["8-bit mode", "3, 3, 3, 2"],
    );
}

#[test]
fn rs_changing_between_the_halves_of_a_byte() {
    explains(
        "bus 6800-4bit | init | pace none | * nibble 8 | data 'A'",
        "nibble-order",
        Error,
        &["RS changed between the two halves"],
    );
}

#[test]
fn rw_left_high_or_the_bus_left_released_after_a_read() {
    explains(
        "init | pin RW 1 | put 41 | wait 1us | * pin E 1",
        "contention",
        Error,
        &["set RW low"],
    );
    explains(
        &format!("init | status | pin RS 1 | {STROBE} | * pin E 0"),
        "floating",
        Error,
        &["Nothing drove DB7..DB0"],
    );
}

#[test]
fn printing_straight_after_defining_a_glyph() {
    explains(
        r#"init | cmd 40 | data 1F*8 | * data "Hi""#,
        "glyph-ram",
        Warning,
        &["glyph memory", "Set a DDRAM address"],
    );
}

#[test]
fn a_glyph_number_used_as_its_address() {
    explains(
        "init | * cmd 41 | data 1F*8",
        "glyph-ram",
        Warning,
        &["row 1 of glyph 0", "glyph 1 starts at address 08"],
    );
}

#[test]
fn the_rows_of_a_20x4_on_a_16x4() {
    explains("init | * cmd 94 | data 'a'", "address", Hint, &["row 3, column 5", "00, 40, 10, 50"]);
}

#[test]
fn expecting_text_to_wrap() {
    explains(
        r#"module lcd1601 | init | * data "0123456789""#,
        "off-glass",
        Warning,
        &["address 08", "right half is line 2, at 40"],
    );
    explains(
        "module lcd1602 | init | * data 41*17",
        "off-glass",
        Warning,
        &["address 10", "does not wrap"],
    );
    explains("init | * data 41*17", "address", Hint, &["went on in row 3"]);
}

#[test]
fn utf_8_or_plain_ascii_sent_to_a_rom() {
    explains(
        "module lcd1602 | init | * data 32 C2 B0",
        "encoding",
        Warning,
        &["C2 B0", "“°”", "at DF"],
    );
    explains("module wh1604a | init | * data D0 9F", "encoding", Warning, &["“П”", "at A8"]);
    explains("module lcd1602 | init | * data 5C", "encoding", Hint, &["“¥”"]);
}

#[test]
fn a_short_strobe() {
    let source = "module wg12864e | init | put 3F | wait 1us | pin E 1 | wait 250ns | * pin E 0";
    explains(source, "timing", Error, &["E was high for 250 ns", "needs 450 ns", "200 ns longer"]);
}

#[test]
fn rw_unconnected() {
    explains(
        &format!("module wg12864e | init | pin RW z | {STROBE} | * pin E 0"),
        "floating",
        Error,
        &["RW is floating", "tie it"],
    );
}

#[test]
fn a_chip_select_stuck_or_of_the_wrong_polarity() {
    explains(
        "module wg12864e | init | select both | * data FF",
        "halves",
        Hint,
        &["both halves at once", "active high"],
    );
    explains(
        "module wg12864e | reset | * cmd 3F",
        "halves",
        Warning,
        &["right half", "never selected", "CS2"],
    );
    let wrong = "module wg12864e | set cs low | init | pin CS1 1 | pin CS2 1 | * data FF";
    explains(wrong, "not-selected", Warning, &["neither half", "active low"]);
}

#[test]
fn swapped_chip_selects_are_legal_so_the_log_says_which_half_was_reached() {
    let swapped = attempt("module wg12864e | set start ready | pace none | select right | data 5A");
    assert_eq!(swapped.session.bench().trace().label(0), "Right: Write 5A at page 0, column 0");
}

#[test]
fn skipping_the_dummy_read_or_sampling_after_e_falls() {
    explains(
        "module wg12864e | init | cmd 40 | * read | data 00",
        "stale-read",
        Warning,
        &["Read twice"],
    );
    explains("module weg012864c | init | * read", "stale-read", Warning, &["Read twice"]);
    let late = format!(
        "module wg12864e | init | release | pin RW 1 | {STROBE} | pin E 0 | wait 250ns | * sample"
    );
    explains(&late, "timing", Error, &["250 ns after E fell", "Sample before"]);
}

#[test]
fn ce_driven_as_active_high() {
    let source = "module wg128128a | init | put 00 | repeat 40 { | pin WR 0 | wait 1us | * pin WR 1 | wait 1us | }";
    explains(source, "not-selected", Warning, &["CE is active low"]);
    assert_eq!(attempt(&source.replace("| *", "|")).diagnostic("not-selected").count, 40);
}

#[test]
fn eight_dots_a_byte_with_fs_high() {
    explains(
        "module wg128128a | init | pin FS 1 | data 16 00 | cmd 41 | data 10 00 | * cmd 43",
        "layout",
        Warning,
        &["22 bytes, not 16"],
    );
    explains(
        "module wg128128a | pin FS 1 | init | data 00 08 | cmd 24 | data C3 | * cmd C0",
        "layout",
        Warning,
        &["bits 5 to 0"],
    );
}

#[test]
fn the_address_high_byte_first() {
    explains(
        "module wg128128a | init | data 00 01 | * cmd 24 | data 21 | cmd C0",
        "address",
        Warning,
        &["now 0100", "did you mean 0001"],
    );
}

#[test]
fn an_8080_bus_wired_like_an_e_strobe_one() {
    explains(
        "module wg128128a | init | put 21 | pin CE 0 | wait 1us | * pin CE 1",
        "strobes",
        Warning,
        &["neither WR nor RD moved"],
    );
}

#[test]
fn plain_ascii_as_ra6963_text() {
    explains(
        "module wg128128a | init | cmd B0 | * data 48 65 6C 6C 6F | cmd B2",
        "encoding",
        Warning,
        &["ASCII minus 20h", "A is 21"],
    );
}

#[test]
fn skipping_status_checks_or_staying_in_auto_mode() {
    explains(
        "module wg128128a | init | pace none | cmd 80 | wait 1ms | * cmd 80",
        "unpolled",
        Warning,
        &["STA0 and STA1"],
    );
    explains(
        "module wg128128a | init | cmd B0 | data 21 | * cmd 98",
        "auto-mode",
        Error,
        &["Auto write is still on", "B2"],
    );
    explains(
        "module wg128128a | init | * data 21 22 23",
        "operands",
        Warning,
        &["none of it reached RAM"],
    );
}

#[test]
fn no_i2c_control_byte() {
    explains(
        "module ssd1306 | init | * i2c 78 AE",
        "i2c-control",
        Error,
        &["AE was taken as a control byte", "00 for commands"],
    );
}

#[test]
fn a_stale_i2c_control_byte() {
    for commands in ["21 00 7F 22 00 07", "B1 00 10", "AE"] {
        explains(
            &format!("module ssd1306 | init | * i2c 78 40 {commands}"),
            "i2c-control",
            Hint,
            &["drawn as dots", "put 00"],
        );
    }
}

#[test]
fn the_wrong_i2c_address() {
    explains(
        "module ssd1306 | set address 3D | init | * i2c 78 00 AF",
        "i2c-address",
        Error,
        &["at 3D", "7A as a write byte"],
    );
    explains(
        "module ssd1306 | init | * i2c 3C 00 AF",
        "i2c-address",
        Error,
        &["shift the address left"],
    );
}

#[test]
fn transfers_cut_short_by_the_library_s_buffer() {
    let source =
        "module ssd1306 | init | cmd 20 00 21 00 7F 22 00 07 | repeat 8 { | * i2c 78 40 FF*31 | }";
    explains(source, "short-transfer", Warning, &["248 of the window's 1024 bytes", "32 bytes"]);
}

#[test]
fn the_com_layout_of_another_panel() {
    explains(
        "module ssd1306-128x32 | init | * cmd DA 12",
        "layout",
        Warning,
        &["needs A8 1F and DA 02"],
    );
    explains(
        "module ssd1306 | init | * cmd A8 1F",
        "layout",
        Warning,
        &["needs A8 3F and DA 12", "32 rows"],
    );
}

#[test]
fn ignoring_the_column_offset() {
    let source = "module weg012864c | reset | cmd A1 C8 20 00 21 00 7F | * data FF*1024 | cmd AF";
    explains(source, "off-glass", Warning, &["shows columns 4 to 131"]);
    assert!(
        attempt(&source.replace("| *", "|"))
            .diagnostic("unwritten-ram")
            .message
            .contains("32 of the bytes")
    );
}

#[test]
fn hex_10_for_binary_10_is_only_a_hint() {
    explains(
        "module ssd1306 | init | * cmd 20 10",
        "addressing-mode",
        Hint,
        &["20 10 selects horizontal", "20 02"],
    );
    explains(
        "module ssd1306 | init | cmd 20 00 | * cmd B1",
        "addressing-mode",
        Hint,
        &["meant for page addressing"],
    );
}

#[test]
fn switching_on_before_clearing() {
    explains(
        "module ssd1306 | reset | cmd 8D 14 20 00 | * cmd AF | data 00*1024",
        "unwritten-ram",
        Hint,
        &["1024 bytes"],
    );
}

#[test]
fn writing_while_scrolling() {
    explains(
        "module ssd1306 | init | cmd 26 00 00 00 07 00 FF 2F | * data FF",
        "scrolling",
        Error,
        &["Stop it (2E), redraw"],
    );
}

#[test]
fn changing_the_remap_without_redrawing() {
    explains(
        "module ssd1306 | init | data FF | * cmd A0",
        "remap",
        Warning,
        &["only to data written afterwards"],
    );
}

#[test]
fn res_or_dc_never_driven() {
    explains(
        "module ssd1306 | bus spi | pin RES 0 | * cmd AF",
        "reset",
        Error,
        &["RES is still low"],
    );
    explains(
        "module ssd1306 | bus i2c | pin RES 0 | * cmd AF",
        "reset",
        Error,
        &["RES is still low"],
    );
    explains(
        "module ssd1306 | bus spi | * pin RES z | cmd AF",
        "blank",
        Warning,
        &["RES is low or floating"],
    );
    let byte = "pin CS 0 | repeat 8 { | wait 1us | * pin SCLK 1 | wait 1us | pin SCLK 0 | }";
    explains(
        &format!("module ssd1306 | bus spi | init | pin DC z | {byte}"),
        "floating",
        Error,
        &["DC is floating"],
    );
}

#[test]
fn the_charge_pump_left_off() {
    explains(
        "module ssd1306 | reset | cmd 20 00 | data FF*1024 | * cmd AF",
        "blank",
        Warning,
        &["no drive voltage", "8D 14 before AF"],
    );
}

#[test]
fn every_way_of_being_blank_has_its_answer() {
    let answers = [
        ("wait 50ms | cmd 38 | * data 'a'", "never switched on"),
        ("init | data 'a' | * cmd 08", "switched off here"),
        ("init | data 'a' | * cmd 01", "Clear display wiped"),
        ("init | data 'a' | * cmd 18", "shifted off"),
        ("init | cmd A0 | * data 'a'", "cells that the glass does not show"),
        ("init | * cmd 40 | data 1F*8", "glyph memory"),
        ("set power manual | * wait 1ms", "VDD is off"),
        ("module wg12864e | reset | cmd 40 | * data 01", "never switched on"),
        ("module wg12864e | init | * pin RST 0", "holds the KS0108 in reset"),
        ("module wg128128a | reset | * cmd 80", "never switched on"),
        ("module wg128128a | init | print \"a\" | * cmd 98", "text layer"),
        ("module wg128128a | init | print \"a\" | * cmd 83", "AND needs a dot in both"),
        ("module weg012864c | init | data FF | * cmd AE", "switched off here"),
        ("module weg012864c | init | cmd 00 10 | * data FF", "not on the glass"),
    ];
    for (source, words) in answers {
        let severity = attempt(&source.replace("| *", "|")).diagnostic("blank").severity;
        explains(source, "blank", severity, &["Nothing is showing", words]);
    }
    for wiring in crate::bench_note::every_wiring() {
        assert!(attempt(&wiring).diagnostic("blank").message.contains("no instruction yet"));
        assert!(
            attempt(&format!("{wiring} | init"))
                .diagnostic("blank")
                .message
                .contains("RAM is blank")
        );
    }
}

#[test]
fn every_code_has_an_entry_in_the_manual() {
    let manual = include_str!("../../../../docs/diagnostics.md");
    let of_runs = ["timeout", "character", "unsupported", "expect", "panic", "limit", "stopped"];
    for code in Code::ALL.iter().map(|code| code.name()).chain(of_runs) {
        assert!(manual.contains(&format!("| `{code}` |")), "{code}");
    }
}
