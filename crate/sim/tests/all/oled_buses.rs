//! The OLEDs' four buses, and their power order.

use crate::bench_note::{attempt, run, run_reporting};

const READY: &str = "module weg012864c | set start ready";

/// Raw SPI bits, high bit first, with the clock resting at `rest`.
fn bits(bits: &str, rest: u8) -> String {
    bits.chars().map(|bit| format!("pin SCLK 0 | pin SDIN {bit} | wait 200ns | pin SCLK 1 | wait 200ns | pin SCLK {rest} |")).collect()
}

#[test]
fn spi_works_in_modes_0_and_3() {
    for rest in [0, 1] {
        let source = format!(
            "{READY} | bus spi | pin SCLK {rest} | pin DC 1 | pin CS 0 | {} pin CS 1",
            bits("10000010", rest)
        );
        run(&source).assert_lit(&[(0, 1), (0, 7)]);
    }
}

#[test]
fn spi_samples_dc_at_the_eighth_bit() {
    run(&format!(
        "{READY} | bus spi | pin CS 0 | {} pin DC 1 | {}",
        bits("0000000", 0),
        bits("1", 0)
    ))
    .assert_lit(&[(0, 0)]);
}

#[test]
fn raising_cs_drops_a_partial_byte_but_not_a_half_finished_instruction() {
    let source =
        format!("{READY} | bus spi | cmd 81 | pin CS 0 | {} pin CS 1 | cmd 33", bits("111", 0));
    assert_eq!(run_reporting(&source, &["short-transfer"]).register("Contrast"), 0x33);
}

#[test]
fn spi_at_8_mhz_is_one_warning_and_loses_nothing() {
    let fast = "pin SCLK 1 | wait 62ns | pin SCLK 0 | wait 63ns";
    let source = format!(
        "{READY} | bus spi | pin DC 1 | pin SDIN 1 | pin CS 0 | wait 1us | repeat 8 {{ | {fast} | }}"
    );
    let coped = run_reporting(&source, &["timing"]);
    assert_eq!(
        (coped.report.has_errors(), coped.report.diagnostics.len(), coped.memory(0)[4]),
        (false, 1, 0xFF)
    );
}

#[test]
fn control_bytes_cover_a_whole_transfer_or_one_byte() {
    let i2c = format!("{READY} | bus i2c");
    run(&format!("{i2c} | i2c 78 00 B1 06 | i2c 78 40 01 02")).assert_lit(&[(2, 8), (3, 9)]);
    run(&format!("{i2c} | i2c 78 80 B1 C0 01 80 B2 40 01 01")).assert_lit(&[
        (0, 8),
        (1, 16),
        (2, 16),
    ]);
    assert_eq!(run(&format!("{i2c} | i2c 78 00 81 | i2c 78 00 33")).register("Contrast"), 0x33);
}

#[test]
fn the_address_is_3c_or_by_sa0_3d() {
    for strap in ["set address 3D", "pin DC 1"] {
        run(&format!("{READY} | bus i2c | {strap} | i2c 7A 40 01")).assert_lit(&[(0, 0)]);
        run_reporting(&format!("{READY} | bus i2c | {strap} | i2c 78 40 01"), &["i2c-address"])
            .assert_lit(&[]);
    }
}

#[test]
fn only_the_sh1106_sends_its_ram_over_i2c() {
    let read = run("module sh1106 | init | data 11 22 | cmd 02 10 | read 3 | cmd AE | status");
    assert_eq!(read.report.reads[1..], [0x11, 0x22, 0x40]);
    run("module ssd1306 | init | cmd AE | status").assert_reads(&[0x46]);
}

#[test]
fn cs_may_be_the_pin_that_pulses() {
    for (bus, strobe) in [("8080", "pin WR 0"), ("6800", "pin E 1")] {
        let source = format!(
            "{READY} | bus {bus} | pin DC 1 | put 01 | {strobe} | wait 1us | pin CS 0 | wait 60ns | pin CS 1"
        );
        run(&source).assert_lit(&[(0, 0)]);
    }
}

#[test]
fn data_in_the_middle_of_an_instruction_is_stored_and_the_instruction_waits() {
    let mixed = run_reporting(&format!("{READY} | cmd 81 | data 01 | cmd 33"), &["operands"]);
    assert_eq!(mixed.assert_lit(&[(0, 0)]).register("Contrast"), 0x33);
}

const MANUAL: &str = "module weg012864c | set power manual";

#[test]
fn the_datasheet_s_power_order_is_accepted() {
    let on = "pin VDD 1 | wait 1ms | pin RES 0 | wait 3us | pin RES 1 | pin VCC 1 | cmd A1 C8 20 00 | data 00*4 01 00*1051 | cmd AF";
    run(&format!("{MANUAL} | {on}")).assert_lit(&[(0, 0)]);
    let off = attempt(&format!("{MANUAL} | {on} | cmd AE | pin VCC z | wait 80ms | pin VDD 0"));
    assert!(!off.assert_lit(&[]).report.has_errors());
}

#[test]
fn each_step_out_of_order_is_an_error_on_its_line() {
    for steps in [
        "pin VCC 1",
        "pin VDD 1 | pin VCC 1",
        "pin VDD 1 | reset | cmd AF",
        "init | pin VCC 0",
        "init | cmd AE | pin VDD 0",
        "cmd AF",
    ] {
        let source = format!("{MANUAL} | {steps}");
        let wrong = attempt(&source);
        let power = wrong.diagnostic("power");
        assert_eq!(
            (power.is_error(), power.line),
            (true, Some(source.split('|').count() as u32)),
            "{steps}"
        );
        wrong.assert_lit(&[]);
    }
}
