extern crate std;

use super::{Rom, font_columns};
use std::io::Write;
use std::{format, string::String, vec::Vec};

const ALL: [Rom; 5] = [Rom::Ct, Rom::A00, Rom::A02, Rom::Font01, Rom::Font02];

fn codes(rom: Rom, text: &str) -> Option<Vec<u8>> {
    text.chars().map(|c| rom.encode(c)).collect()
}

/// The bytes of one of `@wokwi/elements`' fonts: eight rows a glyph, left dot in bit 0.
fn wokwi_font(name: &str) -> Option<Vec<u8>> {
    let package = concat!(env!("CARGO_MANIFEST_DIR"), "/../../node_modules/@wokwi/elements");
    let Ok(source) = std::fs::read_to_string(format!("{package}/dist/esm/lcd1602-font-{name}.js"))
    else {
        assert!(std::env::var_os("CI").is_none(), "@wokwi/elements is missing: run npm install");
        // Straight to stderr, which the test harness does not capture.
        writeln!(std::io::stderr(), "SKIPPED: {name} against @wokwi/elements; run npm install")
            .unwrap();
        return None;
    };
    let glyphs = source.lines().filter_map(|line| Some(line.split_once("*/")?.1));
    Some(glyphs.flat_map(|rows| rows.split(',').filter_map(|n| n.trim().parse().ok())).collect())
}

#[test]
fn a00_and_a02_match_wokwi() {
    for rom in [Rom::A00, Rom::A02] {
        let Some(font) = wokwi_font(rom.name()) else { continue };
        assert_eq!(font.len(), 256 * 8);
        for (code, theirs) in (0..=255).zip(font.chunks(8)) {
            let ours: Vec<u8> = (0..8).map(|row| rom.row(code, row).reverse_bits() >> 3).collect();
            assert_eq!(ours, theirs, "{rom:?} {code:02X}");
        }
    }
}

#[test]
fn the_cyrillic_rom_is_winstars_chart_but_where_that_stands_alone() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/chips/ct-chart.txt");
    let Ok(chart) = std::fs::read_to_string(path) else {
        assert!(std::env::var_os("CI").is_none(), "../shared/chips/ct-chart.txt is missing");
        return writeln!(std::io::stderr(), "SKIPPED: there is no chart in ../shared/chips")
            .unwrap();
    };
    let differs = |line: &str| {
        let code = u8::from_str_radix(&line[..2], 16).unwrap();
        let dots = |row: &str| row.bytes().fold(0, |bits, dot| bits << 1 | u8::from(dot == b'#'));
        let rows = line.split(' ').skip(1).map(dots);
        rows.ne((0..8).map(|row| Rom::Ct.row(code, row))).then_some(code)
    };
    let codes: Vec<u8> =
        chart.lines().filter(|line| !line.starts_with('#')).filter_map(differs).collect();
    assert_eq!(codes, [0x26, 0x47, 0x57, 0x5C, 0x62, 0xC3, 0xEB]);
}

#[test]
fn only_a00s_tailed_glyphs_and_its_block_pass_row_eight() {
    let tall = |rom: Rom| (0..=255).filter(|&code| rom.row(code, 9) != 0).collect::<Vec<u8>>();
    assert_eq!(tall(Rom::A00), [0xE2, 0xE4, 0xE6, 0xE7, 0xEA, 0xF0, 0xF1, 0xF9, 0xFF]);
    assert_eq!(tall(Rom::A02), []);
    assert_eq!(Rom::A00.row(0xFF, 10), 0);
}

#[test]
fn russian_borrows_latin_codes() {
    assert_eq!(codes(Rom::Ct, "Привет").unwrap(), [0xA8, 0x70, 0xB8, 0xB3, 0x65, 0xBF]);
    assert_eq!(Rom::Ct.decode(0x70), 'p');
    assert!(('А'..='я').chain(['Ё', 'ё']).all(|c| Rom::Ct.encode(c).is_some()));
    assert!(('А'..='Я').all(|c| Rom::A02.encode(c).is_some()));
}

#[test]
fn units_have_their_usual_codes() {
    assert_eq!(
        codes(Rom::A00, "°\u{B5}\u{3BC}\u{2126}\u{3A9}ア").unwrap(),
        [0xDF, 0xE4, 0xE4, 0xF4, 0xF4, 0xB1]
    );
    assert_eq!(codes(Rom::A02, "°\u{B5}\u{3BC}\u{2126}").unwrap(), [0xB0, 0xB5, 0xB5, 0x9A]);
}

#[test]
fn missing_characters_have_no_code() {
    for c in ['\\', '~', '{', '\x08', '\n', '\u{FFFD}', '⑨'] {
        assert_eq!(Rom::Ct.encode(c), None, "{c:?}");
    }
    assert_eq!(Rom::A00.encode('Ж'), None);
    assert_eq!(Rom::Font01.encode('①'), None);
}

#[test]
fn cgram_is_circled_digits_twice_over() {
    assert_eq!((0..16).map(|code| Rom::A00.decode(code)).collect::<String>(), "①②③④⑤⑥⑦⑧".repeat(2));
    assert_eq!(codes(Rom::Ct, "①⑧ \x01").unwrap(), [0, 7, 0x20, 1]);
}

#[test]
fn the_ra6963_is_ascii_minus_20h() {
    assert!((0x20..0x7F).all(|ascii| Rom::Font01.encode(char::from(ascii)) == Some(ascii - 0x20)));
    assert_eq!(codes(Rom::Font02, "¥千ｦﾟ").unwrap(), [0x3C, 0x40, 0x46, 0x7F]);
    assert!(!Rom::Font01.is_known(0x80));
}

#[test]
fn every_known_cell_survives_a_round_trip_and_only_spaces_are_blank() {
    for rom in ALL {
        for code in (0x10..=255).filter(|&code| rom.is_known(code)) {
            let character = rom.decode(code);
            assert_eq!(rom.encode(character).map(|code| rom.decode(code)), Some(character));
            assert_eq!(
                (0..10).all(|row| rom.row(code, row) == 0),
                character == ' ',
                "{rom:?} {code:02X}"
            );
        }
    }
}

#[test]
fn the_font_has_ascii_latin_1_and_russian() {
    assert_eq!(font_columns('L'), Some([0x7F, 0x40, 0x40, 0x40, 0x40]));
    assert!(
        (' '..='~')
            .chain('À'..='ÿ')
            .chain('А'..='я')
            .chain("°→↑".chars())
            .all(|c| font_columns(c).is_some())
    );
    assert_eq!(font_columns('\n'), None);
}
