//! Glasses, fonts, the cursor and blinking.

use crate::bench_note::{assert_dots, attempt, lit, run, run_reporting};
use busyflag_chips::Nanos;

#[test]
fn every_glass_shows_its_own_addresses() {
    let maps: [(&str, usize, &[u8]); 9] = [
        ("lcd0801", 8, &[0x00]),
        ("lcd0802", 8, &[0x00, 0x40]),
        ("lcd1601-linear", 16, &[0x00]),
        ("lcd1601-tall", 16, &[0x00]),
        ("lcd1602", 16, &[0x00, 0x40]),
        ("lcd1604", 16, &[0x00, 0x40, 0x10, 0x50]),
        ("lcd2002", 20, &[0x00, 0x40]),
        ("lcd2004", 20, &[0x00, 0x40, 0x14, 0x54]),
        ("lcd4002", 40, &[0x00, 0x40]),
    ];
    for (module, columns, starts) in maps {
        let (mut source, mut rows) = (format!("module {module} | init"), Vec::new());
        for (row, start) in starts.iter().enumerate() {
            let last = 0x80 + usize::from(*start) + columns - 1;
            source += &format!("| cmd {:X} | data '{row}' | cmd {last:X} | data '!'", 0x80 + start);
            rows.push(format!("{row:<0$}!", columns - 1));
        }
        assert_eq!(run(&source).report.text, Some(rows), "{module}");
    }
}

#[test]
fn a_split_16x1_has_its_right_half_at_40() {
    run(r#"module lcd1601 | init | data "01234567" | cmd C0 | data "89abcdef""#)
        .assert_text(&["0123456789abcdef"]);
}

#[test]
fn the_cursor_is_five_dots_in_the_eighth_row_and_moves_with_its_cell() {
    run("init | cmd 0E C1").assert_lit(&[(5, 15), (6, 15), (7, 15), (8, 15), (9, 15)]);
    run("init | cmd 0E C1 18").assert_lit(&[(0, 15), (1, 15), (2, 15), (3, 15), (4, 15)]);
}

#[test]
fn the_cursor_still_appears_while_the_address_is_in_cgram() {
    run("init | cmd 0E 42").assert_dots_at(9, 7, &[".#####."]);
}

#[test]
fn blink_swaps_the_glyph_with_a_dark_cell_every_102400_clocks() {
    for (clock, half_period) in [("250kHz", 409_600_000), ("270kHz", 379_259_260)] {
        let blinking = run(&format!("set clock {clock} | init | cmd 0F"));
        let dots = |time| lit(&blinking.frame_at(Nanos(time))).len();
        // With the underline on too, 5 dots stay in the light phase.
        assert_eq!(
            [half_period - 1, half_period, 2 * half_period - 1, 2 * half_period].map(dots),
            [5, 40, 40, 5]
        );
    }
}

#[test]
fn tall_glyphs_have_eleven_rows_and_ignore_code_bits_0_and_3() {
    let tall = run(
        "module lcd1601-tall | init | cmd 50 | data 10 00*9 01 1F*5 | cmd 80 | data 02 03 0A 0B",
    );
    tall.assert_text(&["②②②②"]).assert_lit(&[
        (0, 0),
        (5, 0),
        (10, 0),
        (15, 0),
        (4, 10),
        (9, 10),
        (14, 10),
        (19, 10),
    ]);
}

#[test]
fn the_tall_font_s_cursor_is_in_the_eleventh_row() {
    run("module lcd1601-tall | init | cmd 0E").assert_lit(&[
        (0, 10),
        (1, 10),
        (2, 10),
        (3, 10),
        (4, 10),
    ]);
}

#[test]
fn a_descender_is_whole_in_the_tall_font_and_cut_off_in_the_short_one() {
    let lowest =
        |module| lit(&run(&format!("module {module} | init | data F0")).frame()).last().unwrap().1;
    assert_eq!((lowest("lcd1601-tall"), lowest("lcd1602")), (9, 7));
}

#[test]
fn f_is_ignored_with_two_lines() {
    let glyph = run("init | cmd 3C 48 | data 1F 00*7 | cmd 80 | data 01");
    assert_dots(&glyph.frame(), 0, 0, &["#####.", "......"]);
    assert_eq!(glyph.frame().duty, 16);
}

#[test]
fn before_initialisation_only_rows_1_and_3_are_scanned() {
    let frame = attempt("wait 50ms").frame();
    assert_eq!(
        (frame.duty, [0, 8, 16, 24].map(|y| frame.is_scanned(0, y))),
        (8, [true, false, true, false])
    );
    let split = attempt("module lcd1601 | wait 50ms").frame();
    assert_eq!([39, 40].map(|x| split.is_scanned(x, 0)), [true, false]);
}

#[test]
fn one_line_mode_leaves_rows_2_and_4_blank() {
    let source = "init | cmd 30 | data 'a' | cmd 90 | data 'c' | cmd C0 | data 'b'";
    run_reporting(source, &["function-set"]).assert_text(&["a", "", "c"]);
}
