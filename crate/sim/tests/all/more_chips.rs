//! The 40x4, the 192x64 and the 240-dot glasses.

use crate::bench_note::{config, run, run_reporting};
use busyflag_chips::{AnyPin, Pin};

const WIDE: &str = "module lcd4004 | set start ready";
const THREE: &str = "module glcd19264 | set start ready";

fn pulse(pin: &str) -> String {
    format!("wait 1us | pin {pin} 1 | wait 1us | pin {pin} 0 | wait 1us")
}

#[test]
fn e_serves_rows_1_and_2_and_e2_the_others_with_a_busy_time_each() {
    let source = format!("{WIDE} | pin RS 1 | put 41 | {} | put 42 | {}", pulse("E"), pulse("E2"));
    run(&source).assert_text(&["A", "", "B"]);
}

#[test]
fn each_chip_of_a_40x4_has_its_rows_at_00_and_40_and_its_own_glyphs() {
    let glyphs = "select top | cmd 40 | data 10 00*7 | select bottom | cmd 40 | data 01 00*7";
    run(&format!("{WIDE} | {glyphs} | select both | cmd E7 | data 00"))
        .assert_lit(&[(195, 8), (199, 24)]);
}

#[test]
fn a_broken_limit_of_the_second_chip_names_e2() {
    let source = format!(
        "{WIDE} | put 41 | wait 1us | pin RS 1 | wait 39ns | pin E2 1 | wait 1us | pin E2 0"
    );
    let run = run_reporting(&source, &["timing"]);
    assert!(run.diagnostic("timing").message.contains("39 ns before E2 rose"), "{}", run.story());
}

#[test]
fn a_read_comes_from_the_chip_that_is_strobed_and_both_at_once_fight() {
    let written = format!(r#"{WIDE} | select top | data "A" | select bottom | data "B""#);
    run(&format!("{written} | cmd 80 | read | select top | cmd 80 | read")).assert_reads(b"BA");
    run_reporting(
        &format!("{WIDE} | pin RW 1 | wait 1us | pin E 1 | {} | pin E 0", pulse("E2")),
        &["contention"],
    );
}

#[test]
fn a_40x4_of_which_one_chip_was_started_says_so() {
    let source = r#"module lcd4004 | wait 50ms | select top | cmd 38 0C | data "A""#;
    let run = run_reporting(source, &["halves"]);
    assert!(run.diagnostic("halves").message.starts_with("Rows 3 and 4 are blank"));
}

#[test]
fn cs1_cs2_and_cs3_select_from_left_to_right_when_low() {
    for (levels, x) in [([0, 1, 1], 0), ([1, 0, 1], 64), ([1, 1, 0], 128)] {
        let [first, second, third] = levels;
        run(&format!(
            "{THREE} | pin CS1 {first} | pin CS2 {second} | pin CS3 {third} | pace timed | data 01"
        ))
        .assert_lit(&[(x, 0)]);
    }
    run(&format!("{THREE} | set cs high | pin CS1 0 | pin CS3 1 | data 01"))
        .assert_lit(&[(128, 0)]);
}

#[test]
fn select_takes_the_names_of_the_chips() {
    run(&format!("{THREE} | select middle | data 01 | select right | data 02"))
        .assert_lit(&[(64, 0), (128, 1)]);
    run_reporting(&format!("{THREE} | select left right | data 01"), &["halves"])
        .assert_lit(&[(0, 0), (128, 0)]);
    run_reporting(&format!("{THREE} | select all | data 01"), &["halves"]).assert_lit(&[
        (0, 0),
        (64, 0),
        (128, 0),
    ]);
}

#[test]
fn the_third_chip_has_a_busy_flag_of_its_own() {
    let run = run_reporting(&format!("{THREE} | select right | pace none | data 01 02"), &["busy"]);
    let trace = run.session.bench().trace();
    let was_busy = |chip| trace.edges().any(|index| trace.edge(index).module.is_busy(chip));
    assert_eq!([0, 1, 2].map(was_busy), [false, false, true]);
    assert!(trace.label(0).starts_with("Right: "));
}

#[test]
fn the_further_pins_are_beside_the_fixed_ones() {
    let config = config(&[("module", "glcd19264")]);
    assert!(config.has_pin(Pin::CS3) && config.all_pins().any(|pin| pin == AnyPin::CS3));
    assert_eq!(config.pins().count() + 1, config.all_pins().count());
}

#[test]
fn a_240_dot_row_is_30_bytes_with_fs_low() {
    // The last byte of the graphic area, which starts at 0800.
    for (module, address, y) in [("glcd240128", "FF 16", 127), ("glcd24064", "7F 0F", 63)] {
        run(&format!("module {module} | init | data {address} | cmd 24 | data 01 | cmd C0"))
            .assert_lit(&[(239, y)]);
    }
}

#[test]
fn a_240_dot_row_is_40_bytes_with_fs_high() {
    run("module glcd240128 | pin FS 1 | init | data FF 1B | cmd 24 | data 01 | cmd C0")
        .assert_lit(&[(239, 127)]);
}

#[test]
fn screen_peek_on_a_240_dot_glass_needs_the_40_columns_that_are_scanned() {
    let peek = "data 00 08 | cmd 24 | data 15 | cmd C4 E0";
    run(&format!("module glcd24064 | pin FS 1 | init | {peek} | read")).assert_reads(&[0x15]);
    run_reporting(&format!("module glcd24064 | init | {peek}"), &["screen-read"]);
}
