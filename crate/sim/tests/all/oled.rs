//! The instructions of the SSD1305 and its cousins. `init` leaves page addressing, A1 and C8.

use crate::bench_note::{Run, attempt, lit, run, run_reporting};
use busyflag_chips::Nanos;

/// With no offset, columns 0 to 127 are the glass.
const SSD1305: &str = "module weg012864c | set offset 0 | set start ready";
const SSD1306: &str = "module ssd1306 | bus 8080 | set start ready";
const SH1106: &str = "module sh1106 | bus 8080 | set start ready";

fn ssd1305(body: &str) -> Run {
    run(&format!("{SSD1305} | {body}"))
}

fn level(body: &str, x: usize, y: usize) -> f64 {
    ssd1305(body).frame().levels()[y * 128 + x].into()
}

#[track_caller]
fn assert_ratio(actual: f64, expected: f64) {
    assert!((actual / expected - 1.0).abs() < 0.03, "{actual} is not {expected}");
}

#[test]
fn the_glass_shows_128_columns_from_its_offset() {
    for (module, first) in
        [("weg012864c", 4), ("weg012864c | set offset 2", 2), ("sh1106", 2), ("ssd1306", 0)]
    {
        let last = first + 127;
        let source = format!(
            "module {module} | set start ready | cmd B0 0{first} 10 | data 01 | cmd B7 0{:X} 1{:X} | data 80",
            last % 16,
            last / 16
        );
        run(&source).assert_lit(&[(0, 0), (127, 63)]);
    }
}

#[test]
fn page_mode_wraps_within_its_page() {
    ssd1305("cmd B1 03 18 | data 00 01").assert_lit(&[(0, 8)]);
}

#[test]
fn horizontal_mode_fills_its_window_row_by_row_and_starts_again() {
    ssd1305("cmd 20 00 21 05 06 22 02 03 | data 01 02 04 08 10").assert_lit(&[
        (6, 17),
        (5, 20),
        (5, 26),
        (6, 27),
    ]);
}

#[test]
fn vertical_mode_fills_its_window_column_by_column() {
    ssd1305("cmd 20 01 21 05 06 22 02 03 | data 01 02 04 08 10").assert_lit(&[
        (6, 18),
        (5, 20),
        (5, 25),
        (6, 27),
    ]);
}

#[test]
fn page_instructions_move_the_pointer_in_the_other_modes_too() {
    let mixed =
        run_reporting(&format!("{SSD1305} | cmd 20 00 B2 05 10 | data 01"), &["addressing-mode"]);
    assert!(!mixed.assert_lit(&[(5, 16)]).report.has_errors());
}

#[test]
fn remap_mirrors_later_writes_only_and_about_column_131() {
    let flipped = run("module weg012864c | set start ready | data 01 | cmd A0 01 10 | data 02");
    flipped.assert_lit(&[(0, 0), (126, 1)]);
    run(&format!("{SSD1306} | cmd A0 | data 01")).assert_lit(&[(127, 0)]);
    run(&format!("{SH1106} | data 01 | cmd A0")).assert_lit(&[(127, 0)]);
}

#[test]
fn com_scan_flips_at_once_about_the_multiplex_ratio() {
    ssd1305("data 01 | cmd C0").assert_lit(&[(0, 63)]);
    run_reporting(&format!("{SSD1305} | data 01 | cmd A8 1F"), &["layout"]).assert_lit(&[(0, 32)]);
}

#[test]
fn the_start_line_moves_the_picture_up_and_round() {
    ssd1305("data 09 | cmd 42").assert_lit(&[(0, 1), (0, 62)]);
}

#[test]
fn rows_follow_the_datasheet_s_worked_examples() {
    // (settings, RAM row, the COM that shows it); COM c is glass row 63 - c.
    let examples = [
        ("A8 37 C0 D3 08", 8, Some(0)),
        ("A8 37 C0 D3 08", 0, Some(56)),
        ("A8 37 C0 D3 08", 56, None),
        ("A8 2F C8 D3 08 50", 63, Some(8)),
        ("A8 2F C8 D3 08 50", 16, Some(55)),
    ];
    for (settings, row, com) in examples {
        let source =
            format!("{SSD1305} | cmd B{} | data {:02X} | cmd {settings}", row / 8, 1 << (row % 8));
        assert_eq!(
            lit(&attempt(&source).frame()),
            com.map(|com| (0, 63 - com)).as_slice(),
            "{settings}"
        );
    }
}

#[test]
fn sequential_com_pins_light_every_second_line_and_the_swap_exchanges_neighbours() {
    run_reporting(&format!("{SSD1305} | data 07 | cmd A8 1F DA 02"), &["layout"]).assert_lit(&[
        (0, 1),
        (0, 3),
        (0, 5),
    ]);
    run_reporting(&format!("{SSD1305} | data 01 | cmd DA 32"), &["layout"]).assert_lit(&[(0, 1)]);
}

#[test]
fn a_128x32_panel_is_upright_with_a8_1f_and_da_02() {
    run("module ssd1306-128x32 | init | data 03 | cmd B3 | data 80").assert_lit(&[
        (0, 0),
        (0, 1),
        (1, 31),
    ]);
}

#[test]
fn all_on_overrides_ram_and_inverse() {
    let count = |body| lit(&ssd1305(body).frame()).len();
    assert_eq!(
        ["data 01 | cmd A7", "data 01 | cmd A7 A5", "data 01 | cmd A5 A4 A7 A6"].map(count),
        [8191, 8192, 1]
    );
}

#[test]
fn the_panel_lights_100_ms_after_af_and_ram_stays_writable_while_it_is_off() {
    let woken = ssd1305("cmd AE | data 01 | cmd AF");
    assert!(woken.frame_after(Nanos::from_micros(99_999)).is_blank());
    assert_eq!(lit(&woken.frame_after(Nanos::from_millis(100))), [(0, 0)]);
}

#[test]
fn light_is_in_proportion_to_contrast_and_never_quite_goes() {
    let at = |contrast| level(&format!("data 01 | cmd 81 {contrast}"), 0, 0);
    assert_ratio(at("FF") / at("7F"), 320.0 / 159.0);
    assert!(at("00") > 0.0);
}

#[test]
fn light_follows_the_pulse_width_s_share_of_the_row() {
    let plain = level("data 01", 0, 0);
    assert_ratio(
        level("data 01 | cmd 91 1F 3F 3F 3F", 0, 0) / plain,
        (32.0 / 36.0) / (50.0 / 54.0),
    );
    assert_ratio(level("data 01 | cmd D9 FF", 0, 0) / plain, 54.0 / 80.0);
}

#[test]
fn banks_take_their_own_current_and_their_colour_s_pulse_width() {
    let banks = "cmd A5 81 80 82 FF 91 3F 1F 2F 3F 92 E4 00 00 C0 93 03 00 00 00 D8 30";
    let full = level(banks, 24, 0);
    for (x, y, share) in [
        (0, 0, 0.5),
        (8, 0, 0.75),
        (16, 0, 1.0),
        (119, 0, 0.5),
        (120, 0, 1.0),
        (0, 8, 1.0),
        (8, 8, 0.5),
        (24, 16, 0.5),
    ] {
        assert_ratio(level(banks, x, y) / full, share);
    }
}

#[test]
fn dim_mode_uses_its_own_contrast_until_af() {
    let normal = level("data 01 | cmd AB 00 40 40", 0, 0);
    assert_ratio(level("data 01 | cmd AB 00 40 40 AC", 0, 0) / normal, 0.5);
    assert_ratio(level("data 01 | cmd AB 00 40 40 AC AF", 0, 0), normal);
}

#[test]
fn vcc_current_is_31_ma_half_lit_53_all_lit_and_10_ua_asleep() {
    let current = |body| f64::from(ssd1305(body).frame().panel_current.unwrap());
    assert_ratio(current("cmd 81 FF 20 00 21 00 7F | data 55*1024"), 31_000.0);
    assert_ratio(current("cmd 81 FF A5"), 53_000.0);
    assert_ratio(current("cmd AE"), 10.0);
}

/// 54 clocks a row and 64 rows at 360 kHz.
const FRAME: Nanos = Nanos(9_600_000);

#[test]
fn a_scroll_steps_every_so_many_frames_through_all_132_columns() {
    for (interval, frames) in [6, 32, 64, 128, 3, 4, 2].into_iter().enumerate() {
        let scrolling =
            ssd1305(&format!("data 01 | cmd B1 | data 01 | cmd 26 02 00 {interval} 00 2F"));
        let after = |time| lit(&scrolling.frame_after(time));
        assert_eq!(after(FRAME * frames - Nanos(1_000)), [(0, 0), (1, 8)]);
        assert_eq!(after(FRAME * frames), [(2, 0), (1, 8)]);
        assert_eq!(after(FRAME * frames * 65), [(1, 8)]);
        assert_eq!(after(FRAME * frames * 66), [(0, 0), (1, 8)]);
    }
}

#[test]
fn the_frame_rate_follows_the_clock_the_phases_and_the_rows() {
    let rate = |settings| attempt(&format!("{SSD1305} | cmd {settings}")).register("Frame rate");
    assert_eq!(
        ["E3", "D5 71", "D5 F0", "D9 FF", "A8 1F", "D8 30"].map(rate),
        [104, 52, 158, 70, 208, 82]
    );
    assert_eq!(
        (run(SSD1306).register("Frame rate"), run(SH1106).register("Frame rate")),
        (107, 104)
    );
}

#[test]
fn stopping_a_scroll_leaves_ram_rotated() {
    let stopped =
        ssd1305("cmd 09 | data 01 | cmd 27 01 00 06 07 2F | wait 60ms | cmd 2E | wait 1s");
    assert_eq!(stopped.assert_lit(&[(6, 0)]).memory(0)[6], 1);
}

#[test]
fn a_diagonal_scroll_moves_only_its_area_up() {
    let scrolling = ssd1305("data 01 | cmd B1 | data 01 | cmd A3 08 10 29 00 00 06 07 03 2F");
    assert_eq!(lit(&scrolling.frame_after(FRAME * 2)), [(0, 0), (1, 21)]);
}

#[test]
fn the_ssd1306_scrolls_by_one_column_of_128_with_six_operands() {
    let scrolling = run(&format!("{SSD1306} | data 01 | cmd 27 00 00 07 07 00 FF 2F"));
    // Two frames of 54 × 64 clocks at 370 kHz.
    assert_eq!(lit(&scrolling.frame_after(Nanos::from_micros(18_682))), [(127, 0)]);
}

#[test]
fn status_bit_6_is_set_while_the_display_is_off() {
    ssd1305("status | cmd AE | status | cmd AC | status").assert_reads(&[0x00, 0x40, 0x00]);
    run(&format!("{SH1106} | pin RES 0 | wait 5us | status | pin RES 1 | wait 1us | status"))
        .assert_reads(&[0xC0, 0x40]);
}

#[test]
fn reads_lag_by_one() {
    assert_eq!(ssd1305("data 11 22 33 | cmd 00 10 | read 3").report.reads[1..], [0x11, 0x22]);
}

#[test]
fn read_modify_write_moves_on_writes_only_and_returns_at_its_end() {
    for module in [SSD1305, &format!("{SH1106} | set offset 0")] {
        let modified = run(&format!(
            "{module} | data 11 22 | cmd 00 10 E0 | read 2 | data 13 | read 2 | data 23 | cmd EE"
        ));
        assert_eq!((modified.report.reads[1], modified.report.reads[3]), (0x11, 0x22));
        assert_eq!(
            (&modified.memory(0)[..3], modified.register("Column")),
            (&[0x13, 0x23, 0][..], 0)
        );
    }
}

#[test]
fn reset_restores_the_registers_and_keeps_ram() {
    let reset = ssd1305("data 01 | cmd 81 10 20 00 A7 45 | reset | cmd A1 C8 AF");
    let registers =
        ["Contrast", "Mode", "Inverse", "Start line", "Column"].map(|name| reset.register(name));
    assert_eq!((registers, lit(&reset.frame())), ([0x80, 2, 0, 0, 0], vec![(0, 0)]));
}

#[test]
fn invalid_operands_keep_the_old_value_and_undefined_bits_are_dropped() {
    for invalid in ["A8 05", "20 03", "D9 20", "91 00 3F 3F 3F", "26 01 00 07 07"] {
        assert_eq!(
            run_reporting(&format!("{SSD1305} | cmd {invalid} | data 01"), &["undefined"]).frame(),
            ssd1305("data 01").frame()
        );
    }
    let habits =
        run_reporting(&format!("{SSD1305} | cmd D3 40 DB 40 22 00 FF | data 01"), &["undefined"]);
    assert_eq!(
        (habits.assert_lit(&[(0, 0)]).report.diagnostics.len(), habits.register("Page end")),
        (1, 7)
    );
}

#[test]
fn the_operands_of_another_controller_s_instruction_run_as_instructions() {
    run_reporting(&format!("{SSD1305} | cmd 8D 14 | data 01"), &["undefined"])
        .assert_lit(&[(64, 0)]);
    run_reporting(&format!("{SH1106} | cmd 20 05 | data 01"), &["undefined"]).assert_lit(&[(3, 0)]);
    run_reporting(&format!("{SSD1306} | cmd 82 05 | data 01"), &["undefined"])
        .assert_lit(&[(5, 0)]);
}

#[test]
fn the_sh1106_s_column_does_not_wrap() {
    run_reporting(&format!("{SH1106} | data 01 00*129 FF*300"), &["off-glass"])
        .assert_lit(&[(0, 0)]);
}

#[test]
fn without_its_charge_pump_a_cousin_is_dark() {
    run_reporting(&format!("{SSD1306} | data 01 | cmd 8D 10"), &["blank"]).assert_lit(&[]);
    run_reporting(&format!("{SH1106} | data 01 | cmd AE AD 8A AF"), &["blank"]).assert_lit(&[]);
}
