//! The small OLEDs, the SSD1309 and 3-wire SPI.

use crate::bench_note::{lit, run, run_reporting};
use busyflag_chips::Nanos;

const SSD1309: &str = "module ssd1309 | set start ready";

#[test]
fn a_small_glass_is_centred_in_the_ram() {
    run("module ssd1306-72x40 | init | cmd B0 0C 11 | data 01 | cmd B4 03 16 | data 80")
        .assert_lit(&[(0, 0), (71, 39)]);
    run("module ssd1306-64x48 | init | cmd B0 00 12 | data 01 | cmd B5 0F 15 | data 80")
        .assert_lit(&[(0, 0), (63, 47)]);
    run_reporting("module ssd1306-72x40 | init | cmd 0B 11 | data 01 01", &["off-glass"])
        .assert_lit(&[(0, 0)]);
}

#[test]
fn with_all_64_rows_scanned_a_small_glass_shows_the_last_ones() {
    run_reporting("module ssd1306-72x40 | init | cmd A8 3F B3 | data 01", &["layout"])
        .assert_lit(&[(0, 0)]);
}

#[test]
fn only_the_72x40_is_dim_without_the_internal_reference() {
    let level = |source: &str, codes| run_reporting(source, codes).frame().levels()[0];
    let small = "module ssd1306-72x40 | init | data 01";
    assert!(level(&format!("{small} | cmd AD 00"), &["power"]) * 8 < level(small, &[]));
    let usual = "module ssd1306 | init | data 01";
    assert_eq!(level(&format!("{usual} | cmd AD 30"), &[]), level(usual, &[]));
}

#[test]
fn the_ssd1309_lights_with_no_charge_pump_and_has_no_8d() {
    let source = "module ssd1309 | reset | cmd A1 C8 20 00 | data 01 00*1023 | cmd AF";
    run(source).assert_lit(&[(0, 0)]);
    run_reporting(&format!("{SSD1309} | cmd 8D"), &["undefined"]);
}

#[test]
fn fd_16_locks_out_commands_and_data_until_fd_12() {
    run_reporting(
        &format!("{SSD1309} | cmd FD 16 AE | data FF | cmd FD 12 | data 01"),
        &["locked"],
    )
    .assert_lit(&[(0, 0)]);
}

#[test]
fn the_ssd1309_scrolls_a_window_of_columns() {
    let dots = format!("{SSD1309} | data 01 00 00 01 01");
    run(&format!("{dots} | cmd 2C 00 00 01 00 00 01 03")).assert_lit(&[(0, 0), (1, 0), (4, 0)]);
    run(&format!("{dots} | cmd 2D 00 00 01 00 00 01 03")).assert_lit(&[(0, 0), (2, 0), (4, 0)]);
    // Interval 7 is every frame, and a frame is 64 rows of 69 clocks at 450 kHz: 9.81 ms.
    let running = run(&format!("{dots} | cmd 26 00 00 07 00 00 01 03 2F"));
    assert_eq!(lit(&running.frame_after(Nanos::from_micros(9_700))), [(0, 0), (3, 0), (4, 0)]);
    assert_eq!(lit(&running.frame_after(Nanos::from_micros(9_900))), [(0, 0), (1, 0), (4, 0)]);
}

/// One transfer of these bits.
fn three_wire(bits: &str) -> String {
    let clocked: String = bits
        .chars()
        .filter(|&bit| bit != ' ')
        .map(|bit| format!("pin SDIN {bit} | wait 1us | pin SCLK 1 | wait 1us | pin SCLK 0 | "))
        .collect();
    format!("wait 1us | pin CS 0 | {clocked} wait 1us | pin CS 1")
}

const SPI3: &str = "module ssd1306 | bus spi3 | set start ready";

#[test]
fn on_three_wires_the_first_of_nine_bits_says_data_or_command() {
    run(&format!("{SPI3} | {}", three_wire("0 00000010  1 10000001")))
        .assert_lit(&[(2, 0), (2, 7)]);
}

#[test]
fn zeros_that_pad_a_transfer_to_whole_bytes_are_dropped_in_silence() {
    let padded = three_wire("1 00000001  0000000");
    run(&format!("{SPI3} | {padded} | {padded}")).assert_lit(&[(0, 0), (1, 0)]);
}

#[test]
fn any_other_part_of_a_word_is_reported() {
    for bits in ["10101111", "0000", "1 00000001  0010", "1 00000001  00000000"] {
        let run = run_reporting(&format!("{SPI3} | {}", three_wire(bits)), &["short-transfer"]);
        assert!(run.diagnostic("short-transfer").message.contains("9 bits"));
    }
}
