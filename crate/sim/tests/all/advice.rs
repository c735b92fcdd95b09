//! Mistakes that break no rule of the bus. Each must be told as its cause, on the line marked `*`,
//! and be the only thing told.

use crate::bench_note::attempt;
use crate::mistakes::explains;
use busyflag_chips::{Severity, Severity::*};

#[track_caller]
fn explains_alone(source: &str, code: &str, severity: Severity, words: &[&str]) {
    explains(source, code, severity, words);
    let run = attempt(&source.replace("| *", "|"));
    assert_eq!(run.report.diagnostics.len(), 1, "{}", run.story());
}

const RA6963: &str = "module wg128128a | init";
const SSD1306: &str = "module ssd1306 | init";

#[test]
fn a_ninth_glyph() {
    explains_alone(
        "init | cmd 78 | * data 0E*16 | cmd 80 | data 00",
        "glyph-ram",
        Warning,
        &["only eight", "overwrote the first"],
    );
    explains_alone(
        "init | cmd 40 | data 1F*64 | * cmd 80 | data 04 0E 1F 04 04 04 04 00",
        "glyph-ram",
        Warning,
        &["ninth glyph", "DDRAM"],
    );
}

#[test]
fn a_glyph_with_any_row_missing() {
    explains_alone(
        "init | * cmd 48 | data 1F*7 | cmd 80 | data 01",
        "unwritten-ram",
        Warning,
        &["code 01", "7 of its 8 rows", "row 8"],
    );
    explains_alone(
        "init | cmd 40 | data 1F*3 | * cmd 44 | data 1F*4 | cmd 80 | data 00",
        "unwritten-ram",
        Warning,
        &["row 4"],
    );
}

#[test]
fn a_glyph_written_while_the_address_counts_down() {
    explains(
        "init | cmd 04 | * cmd 48 | data 1F*8",
        "glyph-ram",
        Warning,
        &["counting down", "06"],
    );
}

#[test]
fn a_line_end_among_defined_glyphs() {
    let glyphs = "init | cmd 40 | data 04*64 | cmd 80";
    explains_alone(
        &format!("{glyphs} | * data 'OK' 0D 0A"),
        "encoding",
        Warning,
        &["0D 0A is a line end", "Leave it out"],
    );
    explains_alone(
        &format!("{glyphs} | * data 'OK' 0A"),
        "encoding",
        Hint,
        &["0A looks like a line end"],
    );
}

#[test]
fn text_for_row_two_in_one_line_mode() {
    explains_alone(
        "init | * cmd 30 | cmd C0 | data 'b'",
        "function-set",
        Warning,
        &["one-line mode", "address 40"],
    );
    explains_alone(
        "module lcd2004 | wait 50ms | * cmd 30 | cmd 0C D4 | data 'd'",
        "function-set",
        Warning,
        &["one-line mode", "address 54"],
    );
}

#[test]
fn windows_1251() {
    explains_alone(
        "init | * data CC E8 F0",
        "encoding",
        Warning,
        &["Windows-1251 for “Мир”", "4D B8 70"],
    );
    explains_alone("init | * data D1 D2 CE CF", "encoding", Warning, &["“СТОП”"]);
    explains_alone(
        "module lcd1602 | init | * data F1 F2 EE EF",
        "encoding",
        Warning,
        &["“стоп”", "lacks those letters"],
    );
}

#[test]
fn clear_in_a_fast_loop() {
    explains_alone(
        "init | repeat 30 { | * cmd 01 | data 'a' | wait 10ms | }",
        "flicker",
        Hint,
        &["about 86 times a second", "overwrite"],
    );
}

#[test]
fn a_strobe_that_never_ends() {
    let data = "put 38 | wait 1ms | put 0C | wait 1ms";
    explains_alone(
        &format!("wait 50ms | * pin E 1 | {data}"),
        "strobes",
        Warning,
        &["E went high", "never fell while the data changed", "latched as E falls"],
    );
    explains_alone(
        &format!("module wg12864e | wait 1ms | * pin E 1 | {data}"),
        "strobes",
        Warning,
        &["never fell"],
    );
    explains_alone(
        &format!("module wg128128a | pin CE 0 | wait 1ms | * pin WR 0 | {data}"),
        "strobes",
        Warning,
        &["WR went low", "as WR rises"],
    );
}

#[test]
fn the_st7066u_polled_within_80_us_in_the_worst_corner() {
    let written = "set corner worst | init | wait 5ms | pace none | data 'A'";
    explains_alone(
        &format!("{written} | wait 75us | * status"),
        "early-poll",
        Hint,
        &["80 µs", "line 5"],
    );
    assert_eq!(attempt(&format!("{written} | wait 80us | status")).report.diagnostics, []);
}

#[test]
fn a_ks0108_written_sooner_than_its_datasheet_promises() {
    let written = "module wg12864e | init | wait 1ms | pace none | data FF";
    explains_alone(
        &format!("{written} | wait 8us | * data FF"),
        "busy",
        Warning,
        &["up to 12 µs", "line 5"],
    );
    for enough in ["wait 12us", "wait 8us | status"] {
        assert_eq!(attempt(&format!("{written} | {enough} | data FF")).report.diagnostics, []);
    }
}

#[test]
fn a_ks0108_written_with_no_address_after_reset() {
    let reset = "module wg12864e | init | reset | select both | cmd 3F | select left";
    explains_alone(
        &format!("{reset} | * data FF"),
        "address",
        Warning,
        &["no page or column", "B8 and 40"],
    );
    explains_alone(&format!("{reset} | cmd B9 | * data FF"), "address", Warning, &["no column"]);
}

#[test]
fn the_status_of_no_half() {
    explains_alone(
        "module wg12864e | init | data FF | select none | * status",
        "not-selected",
        Warning,
        &["neither half", "nothing answered"],
    );
}

#[test]
fn an_ra6963s_glyph_at_the_wrong_base() {
    let shown = "data 00 00 | cmd 24 | data 81 | cmd C0";
    explains_alone(
        &format!("{RA6963} | data 08 18 | * cmd 24 | cmd B0 | data 18*8 | cmd B2 | {shown}"),
        "address",
        Warning,
        &["written at 1808", "code 81 is at 1C08"],
    );
    explains(
        &format!(
            "{RA6963} | data 08 1C | cmd 24 B0 | data 18*7 | cmd B2 | data 00 00 | cmd 24 | data 81 | * cmd C0"
        ),
        "unwritten-ram",
        Warning,
        &["7 of its 8 rows"],
    );
}

#[test]
fn an_ra6963s_areas_that_overlap() {
    explains_alone(
        &format!("{RA6963} | data 80 00 | * cmd 42 | print 'A'"),
        "layout",
        Warning,
        &["0080", "text area and the graphic area"],
    );
    explains_alone(
        &format!("{RA6963} | data 01 00 | * cmd 22 | data 80 | cmd C0 | print 'A'"),
        "layout",
        Warning,
        &["0C00", "CG RAM and the graphic area"],
    );
}

#[test]
fn an_ra6963s_registers_that_were_never_set() {
    let areas = "module wg128128a | wait 2ms | reset | data 00 00 | cmd 40 | data 10 00 | cmd 41";
    let (pointer, fill) = ("data 00 00 | cmd 24", "data 21*256 | cmd B2");
    explains_alone(
        &format!("{areas} | cmd 80 | * cmd B0 | {fill} | cmd 94"),
        "address",
        Warning,
        &["before the address pointer was set"],
    );
    explains_alone(
        &format!("{areas} | {pointer} | cmd B0 | {fill} | * cmd 94"),
        "layout",
        Warning,
        &["Mode set was never sent"],
    );
    explains_alone(
        &format!("{areas} | {pointer} | cmd 80 B0 | data 80 | {fill} | * cmd 94"),
        "layout",
        Warning,
        &["(22) was never sent"],
    );
}

#[test]
fn an_ra6963s_text_past_the_glass() {
    explains_alone(
        &format!("{RA6963} | data 20 00 | cmd 41 | data 32 00 | * cmd 24 | print 'A'"),
        "off-glass",
        Warning,
        &["column 18 of the text area", "0 to 15"],
    );
}

#[test]
fn an_oled_with_no_charge_pump_has_no_vcc_to_raise() {
    explains_alone(
        "module ssd1306 | set power manual | pin VDD 1 | wait 1ms | reset | cmd A5 | * cmd AF",
        "blank",
        Warning,
        &["8D 14"],
    );
}

#[test]
fn more_than_a_page_in_page_addressing() {
    explains_alone(
        &format!("{SSD1306} | cmd B2 | * data 0F*128 00*128"),
        "addressing-mode",
        Warning,
        &["page 2", "overwrote the first", "next page"],
    );
    explains_alone(
        &format!("{SSD1306} | cmd 21 00 7F 22 00 07 | * data 0F*1024 | cmd B0"),
        "addressing-mode",
        Warning,
        &["1024 bytes", "8 times round", "20 00"],
    );
}

#[test]
fn a_window_that_ends_one_past_the_last() {
    explains_alone(
        &format!("{SSD1306} | cmd 20 00 | * cmd 21 00 80 | data FF*1024"),
        "address",
        Warning,
        &["columns 0 to 0", "7F"],
    );
    explains_alone(
        &format!("{SSD1306} | cmd 20 00 | * cmd 22 00 08 | data FF*1024"),
        "address",
        Warning,
        &["pages 0 to 0", "07"],
    );
    explains(&format!("{SSD1306} | * cmd 22 00 FF"), "undefined", Hint, &["many drivers"]);
}

#[test]
fn a_frame_in_a_window_of_another_width() {
    explains_alone(
        "module weg012864c | init | cmd 20 00 21 00 83 22 00 07 | * data 81*1024",
        "layout",
        Warning,
        &["rows of 128 bytes", "132 wide", "21 04 83"],
    );
    explains_alone(
        "module ssd1306-64x48 | init | cmd 20 00 21 00 7F | * data 81*384",
        "layout",
        Warning,
        &["rows of 64 bytes", "21 20 5F"],
    );
}

#[test]
fn an_addressing_mode_on_which_parts_differ() {
    explains_alone(
        &format!("{SSD1306} | * cmd 20 04 | data FF"),
        "addressing-mode",
        Warning,
        &["parts differ", "20 00"],
    );
}

#[test]
fn a_scroll_area_taller_than_the_multiplex_ratio() {
    let scroll = |area| {
        format!("module ssd1306-128x32 | init | data 01 | cmd {area} 29 00 00 07 03 01 | * cmd 2F")
    };
    explains_alone(
        &scroll("A3 08 20"),
        "scrolling",
        Warning,
        &["multiplex ratio at most, which is 32"],
    );
    for fits in ["A3 08 18", "E3"] {
        assert_eq!(attempt(&scroll(fits).replace('*', "")).report.diagnostics, []);
    }
}

#[test]
fn unknown_letters_of_a_part_number() {
    for (module, letters) in
        [("WG128128A-TMI-VQJ", "`QJ`"), ("WEG012864CLPX3N", "`X`"), ("WH2004A-TMI-JTW#", "`W`")]
    {
        let run = attempt(&format!("module {module} | init | print 'A'"));
        assert!(run.diagnostic("part-number").message.contains(letters), "{}", run.story());
    }
}
