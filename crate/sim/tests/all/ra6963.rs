//! The WG128128A's RA6963. `init` puts text at 0000 and graphics at 0800, 16 bytes a line.

use crate::bench_note::{Run, assert_dots, lit, run, run_reporting};
use busyflag_chips::Nanos;

const READY: &str = "module wg128128a | set start ready";
const AT_GRAPHICS: &str = "data 00 08 | cmd 24";
/// Glyph 80 as a top row of `##..##..`, shown in the first cell.
const GLYPH: &str =
    "data 00 1C | cmd 24 B0 | data CC 00*7 | cmd B2 | data 00 00 | cmd 24 | data 80 | cmd C0";
/// The hardware's 32 columns, which screen peek and copy need.
const WIDE: &str =
    "data 00 10 | cmd 24 B0 | data 00*2048 | cmd B2 | data 20 00 | cmd 41 | data 20 00 | cmd 43";

fn ready(body: &str) -> Run {
    run(&format!("{READY} | {body}"))
}

/// A second at the default 60 frames a second, a little over.
fn seconds(seconds: f64) -> Nanos {
    Nanos((seconds * 1e9) as u64 + 1_000)
}

#[test]
fn codes_are_ascii_minus_20_and_glyphs_sit_on_the_right_of_the_cell() {
    ready("data 28 | cmd C0 | data 0D | cmd C0").assert_text(&["H-"]).assert_dots_at(
        0,
        3,
        &["...#####...#####"],
    );
}

#[test]
fn a_graphic_byte_has_its_high_bit_on_the_left() {
    ready("data 11 08 | cmd 24 | data 81 | cmd C0").assert_lit(&[(8, 1), (15, 1)]);
}

#[test]
fn data_writes_and_reads_step_up_down_or_not_at_all() {
    let written =
        ready("data 21 | cmd C0 | data 22 | cmd C0 | data 23 | cmd C2 | data 24 | cmd C4");
    assert_eq!(written.assert_text(&["ADC"]).register("ADP"), 1);
    let read = ready(
        "cmd B0 | data 01 02 03 | cmd B2 | data 00 00 | cmd 24 C1 | read | cmd C5 | read | cmd C3 | read | cmd C5 | read",
    );
    read.assert_reads(&[1, 2, 2, 1]);
}

#[test]
fn further_reads_repeat_the_fetched_byte() {
    run_reporting(&format!("{READY} | data 21 | cmd C4 C1 | read 2"), &["stale-read"])
        .assert_reads(&[0x21, 0x21]);
}

#[test]
fn auto_read_streams_ram_with_no_dummy() {
    let read = ready("cmd B0 | data 01 02 03 | cmd B3 | data 00 00 | cmd 24 B1 | read 3 | cmd B2");
    assert_eq!(read.assert_reads(&[1, 2, 3]).register("ADP"), 3);
}

#[test]
fn auto_mode_takes_no_command_but_its_reset() {
    run_reporting(&format!("{READY} | cmd B0 90 | data 21 | cmd B2"), &["auto-mode"])
        .assert_text(&["A"]);
}

#[test]
fn the_status_word_follows_the_mode_and_the_work() {
    let steps = "status | cmd B0 | status | poll | status | cmd B2 B1 | poll | status | cmd B2 | wait 500ms | status";
    ready(steps).assert_reads(&[0xA3, 0xA0, 0xAB, 0xA7, 0x23]);
}

#[test]
fn of_surplus_operands_the_last_two_count_and_missing_ones_are_the_old_ones() {
    assert_eq!(
        run_reporting(&format!("{READY} | data 11 22 33 | cmd 24"), &["operands"]).register("ADP"),
        0x3322
    );
    assert_eq!(
        run_reporting(&format!("{READY} | data 11 22 | cmd 24 | data 33 | cmd 24"), &["operands"])
            .register("ADP"),
        0x3322
    );
}

#[test]
fn text_and_graphics_combine_by_or_xor_and_and() {
    for (mode, dots) in [("80", "######.."), ("81", "..####.."), ("83", "##......")] {
        ready(&format!("{GLYPH} | {AT_GRAPHICS} | data F0 | cmd C0 {mode}")).assert_dots_at(
            0,
            0,
            &[dots],
        );
    }
    run_reporting(&format!("{READY} | cmd 82"), &["undefined"]);
}

#[test]
fn bit_2_of_display_mode_is_text_and_bit_3_graphics() {
    for (display, dots) in [("94", "##..##.."), ("98", "####...."), ("90", "........")] {
        ready(&format!("{GLYPH} | {AT_GRAPHICS} | data F0 | cmd C0 83 {display}")).assert_dots_at(
            0,
            0,
            &[dots],
        );
    }
}

#[test]
fn cg_ram_is_addressed_by_the_whole_code() {
    let glyph = |address| {
        format!(
            "data 02 00 | cmd 22 | data {address} | cmd 24 B0 | data 80 00*7 | cmd B2 | data 00 00 | cmd 24"
        )
    };
    ready(&format!("{} | data 80 | cmd C0", glyph("00 14")))
        .assert_lit(&[(0, 0)])
        .assert_text(&["①"]);
    // With bit 3 of the mode set, code 00 comes from RAM too, in all 256 cells.
    assert_eq!(lit(&ready(&format!("cmd 88 | {}", glyph("00 10"))).frame()).len(), 256);
}

#[test]
fn attributes_reverse_inhibit_embolden_and_blink() {
    let shapes = [
        ("00", "##..##..", "##..##.."),
        ("05", "..##..##", "..##..##"),
        ("03", "........", "........"),
        ("07", "##.###..", "##.###.."),
        ("08", "##..##..", "........"),
        ("0D", "..##..##", "########"),
        ("0B", "........", "........"),
        ("0F", "##.###..", "........"),
        ("F5", "..##..##", "..##..##"),
    ];
    for (attribute, shown, hidden) in shapes {
        let cell = ready(&format!("{GLYPH} | {AT_GRAPHICS} | data {attribute} | cmd C0 84"));
        assert_dots(&cell.frame(), 0, 0, &[shown]);
        assert_dots(&cell.frame_at(seconds(0.5)), 0, 0, &[hidden]);
    }
}

#[test]
fn attributes_need_both_layers_on() {
    let source = format!("{READY} | {GLYPH} | {AT_GRAPHICS} | data 05 | cmd C0 84 94");
    run_reporting(&source, &["layout"]).assert_dots_at(0, 0, &["##..##.."]);
}

#[test]
fn the_cursor_grows_from_the_bottom_of_its_cell_and_ignores_ram_access() {
    for pattern in 0..8 {
        let dots =
            lit(&ready(&format!("data 02 01 | cmd 21 A{pattern} 9E | data 00 | cmd C0")).frame());
        assert_eq!(
            (dots[0], dots[dots.len() - 1], dots.len()),
            ((16, 15 - pattern), (23, 15), 8 * (pattern + 1))
        );
    }
}

#[test]
fn blink_time_goes_from_four_frames_to_two_seconds() {
    for (value, phase) in [4.0 / 60.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0].into_iter().enumerate()
    {
        let cursor = ready(&format!("data {value} 00 | cmd 50 9F"));
        let is_shown = |time| !cursor.frame_at(seconds(time)).is_blank();
        assert_eq!([phase - 0.001, phase, 2.0 * phase].map(is_shown), [true, false, true]);
    }
}

#[test]
fn cursor_auto_move_follows_reads_and_writes_onto_the_next_line() {
    let position = |run: Run| (run.register("X-Adrs"), run.register("Y-Adrs"));
    let start = "data 01 00 | cmd 60 | data 0E 00 | cmd 21";
    assert_eq!(position(ready(&format!("{start} | cmd B0 | data 00 00 00 | cmd B2"))), (1, 1));
    assert_eq!(position(ready(&format!("{start} | cmd C3 C5"))), (13, 0));
}

#[test]
fn bit_set_and_reset_change_one_bit_and_keep_the_pointer() {
    assert_eq!(
        ready(&format!("{AT_GRAPHICS} | cmd FF F8 FA F2"))
            .assert_lit(&[(0, 0), (7, 0)])
            .register("ADP"),
        0x800
    );
}

#[test]
fn screen_reverse_inverts_the_picture_and_leaves_ram() {
    for operands in ["01 00", "01"] {
        let reversed = ready(&format!("data {operands} | cmd D0"));
        assert_eq!((lit(&reversed.frame()).len(), reversed.memory(0)[0x800]), (128 * 128, 0));
    }
}

#[test]
fn font_select_and_the_rom_setting_pick_the_font() {
    ready("data 40 | cmd C0").assert_text(&["`"]);
    ready("data 40 | cmd C0 | data 03 00 | cmd 70").assert_text(&["千"]);
    ready("set rom 02 | data 40 | cmd C0").assert_text(&["千"]);
    ready("set rom 02 | data 40 | cmd C0 | data 02 00 | cmd 70").assert_text(&["`"]);
}

#[test]
fn the_area_is_only_a_stride_and_the_home_moves_the_picture() {
    let narrow = run_reporting(
        &format!("{READY} | data 08 00 | cmd 41 | data 08 00 | cmd 24 | data 21 | cmd C0"),
        &["layout"],
    );
    narrow.assert_text(&["        A", "A"]);
    ready("data 10 00 | cmd 24 | data 21 | cmd C0 | data 10 00 | cmd 40").assert_text(&["A"]);
}

#[test]
fn fs_high_makes_cells_six_dots_wide_with_a_partial_22nd() {
    let source = "module wg128128a | pin FS 1 | init | data 00 08 | cmd 24 B0 | data 21 20 00*19 3F | cmd B2";
    let narrow = run(source);
    assert_eq!(
        narrow
            .assert_lit(&[(0, 0), (5, 0), (6, 0), (126, 0), (127, 0)])
            .report
            .text
            .as_ref()
            .unwrap()[0]
            .len(),
        22
    );
}

#[test]
fn ram_repeats_above_its_size() {
    ready("set ram 8k | data 00 20 | cmd 24 | data 21 | cmd C0").assert_text(&["A"]);
    ready("data 00 80 | cmd 24 | data 21 | cmd C0").assert_text(&["A"]);
    run_reporting(&format!("{READY} | data 00 20 | cmd 24 | data 21 | cmd C0"), &["address"])
        .assert_text(&[]);
}

#[test]
fn screen_peek_gives_text_and_graphics_combined() {
    let peek = ready(&format!(
        "{WIDE} | {GLYPH} | {AT_GRAPHICS} | data F0 | cmd C4 81 E0 | poll | status | read"
    ));
    assert_eq!((peek.report.reads[0] & 0x40, peek.report.reads[1]), (0, 0x3C));
}

#[test]
fn screen_copy_writes_one_shown_row_into_the_graphic_area() {
    ready(&format!("{WIDE} | {GLYPH} | {AT_GRAPHICS} | cmd E8 98")).assert_lit(&[
        (0, 0),
        (1, 0),
        (4, 0),
        (5, 0),
    ]);
}

#[test]
fn peek_and_copy_set_sta6_when_they_cannot_work() {
    let outside = format!("{WIDE} | data 00 00 | cmd 24 E0");
    for steps in
        [outside, format!("{AT_GRAPHICS} | cmd E0"), format!("{WIDE} | {AT_GRAPHICS} | cmd 84 E8")]
    {
        let failed = run_reporting(&format!("{READY} | {steps} | poll | status"), &["screen-read"]);
        assert_eq!(failed.report.reads[0] & 0x40, 0x40);
    }
}

#[test]
fn reset_clears_the_display_mode_and_keeps_registers_and_ram() {
    ready("data 21 | cmd C0 | reset").assert_text(&[]);
    ready("data 21 | cmd C0 | data 01 00 | cmd D0 B0 | reset | cmd 9C")
        .assert_text(&["A"])
        .assert_dots_at(0, 0, &["."]);
}

#[test]
fn unpolled_it_copes_with_a_warning_but_not_in_the_worst_corner() {
    let unpolled = "pace none | data 21 | cmd C0";
    let typical = run_reporting(&format!("{READY} | {unpolled}"), &["busy", "unpolled"]);
    assert!(!typical.assert_text(&["A"]).report.has_errors());
    let worst = run_reporting(
        &format!("{READY} | set corner worst | {unpolled}"),
        &["busy", "unpolled", "operands"],
    );
    assert!(worst.assert_text(&[]).report.has_errors());
}

#[test]
fn in_the_worst_corner_no_delay_replaces_the_status_read_after_an_msb_0_command() {
    let source = |between| {
        format!(
            "{READY} | set corner worst | data 00 08 | cmd 24 | pace none | wait 1s | {between} | cmd FF"
        )
    };
    run_reporting(&source(""), &["unpolled"]).assert_lit(&[]);
    run(&source("status")).assert_lit(&[(0, 0)]);
}

#[test]
fn a_t6963c_has_none_of_the_extensions() {
    let plain = format!("{READY} | set chip t6963c");
    run_reporting(&format!("{plain} | data 01 00 | cmd D0 50 60 70"), &["undefined"])
        .assert_lit(&[]);
    run(&format!("{plain} | {GLYPH} | {AT_GRAPHICS} | data 07 | cmd C0 84")).assert_dots_at(
        0,
        0,
        &["##..##.."],
    );
}

#[test]
fn ce_may_be_the_pin_that_pulses() {
    let write = "status | pin CD 0 | put 21 | pin WR 0 | wait 1us | pin CE 0 | wait 100ns | pin CE 1 | wait 1us | pin WR 1";
    ready(&format!("{write} | cmd C0")).assert_text(&["A"]);
}

#[test]
fn rd_and_wr_together_make_no_transfer() {
    run_reporting(
        &format!("{READY} | put 21 | pin RD 0 | pin WR 0 | pin CE 0 | wait 1us | pin CE 1"),
        &["strobes"],
    );
}

#[test]
fn text_follows_the_font_that_was_selected_unless_the_chip_is_a_t6963c() {
    let select = |font| format!("data {font} 00 | cmd 70");
    let (katakana, latin) = (select("03"), select("02"));
    let text =
        run(&format!("module wg128128a | init | {katakana} | print 'ｱ' | data 'ｲ' | cmd C0"));
    assert_eq!(text.assert_text(&["ｱｲ"]).memory(0)[..2], [0x51, 0x52]);
    run(&format!("module wg128128a | set rom 02 | init | {latin} | print 'é'")).assert_text(&["é"]);
    run(&format!("module wg128128a | init | {katakana} | init | print 'a'")).assert_text(&["a"]);
    let toshiba = format!("module wg128128a | set chip t6963c | init | {katakana} | print 'a'");
    run_reporting(&toshiba, &["undefined"]).assert_text(&["a"]);
}
