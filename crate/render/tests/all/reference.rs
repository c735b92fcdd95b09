use busyflag_chips::Config;
use busyflag_chips::catalogue::MODELS;
use busyflag_render::reference;

fn rows(module: &str, title: &str) -> Vec<String> {
    let tables = reference(&Config::resolve(&[("module", module)]).unwrap());
    tables
        .iter()
        .find(|table| table.title == title)
        .unwrap()
        .rows
        .iter()
        .map(|row| row.join(" | "))
        .collect()
}

#[test]
fn the_wh1604a_reads_as_its_datasheet() {
    assert!(
        rows("wh1604a", "Instructions")[0].starts_with("01 | 0000 0001 | 1.52 ms | Clear display")
    );
    assert_eq!(rows("wh1604a", "Addresses")[2], "3 | 1-16 | 10-1F | cmd 90");
    assert!(rows("wh1604a", "Pins")[5].starts_with("6 | E |"));
    assert!(rows("wh1604a", "Timing")[1].starts_with("tPW | ≥ 140 ns"));
    assert!(rows("wh1604a", "Ratings").contains(&"Dot pitch | 0.6 × 0.6 mm".to_owned()));
}

#[test]
fn a_part_numbers_letters_are_explained() {
    let letters = rows("WH1604A-TMI-CT", "Part number");
    assert_eq!(letters[1..3], ["T | Backlight | LED, white", "M | Glass | STN negative, blue"]);
    assert!(letters[3].starts_with("I | Polariser | Transmissive"));
    assert_eq!(
        letters[4..],
        ["CT | Font | English and Cyrillic", "# | Materials | RoHS compliant"]
    );
}

#[test]
fn the_ratings_have_each_datasheets_mechanical_and_optical_figures() {
    let sheets: [(&str, &[&str]); 4] = [
        (
            "wh1604a",
            &[
                "Viewing area | 62 × 26 mm",
                "Active area | 56.2 × 20.8 mm",
                "Character | 2.95 × 4.75 mm",
                "Character pitch | 3.55 × 5.35 mm",
                "Thickness | 13.6 mm",
                "Viewing angle | 20° to 40°",
                "LED reverse voltage | 8 V",
                "Backlight life | 100,000 hours",
            ],
        ),
        (
            "wg12864e",
            &[
                "Viewing area | 43.5 × 29 mm",
                "Active area | 40.92 × 26.92 mm",
                "Thickness | 7.5 mm",
                "Backlight life | 5,000 hours",
            ],
        ),
        (
            "wg128128a",
            &[
                "Active area | 55.01 × 55.01 mm",
                "Thickness | 14.5 mm",
                "LED reverse voltage | 5 V",
                "Backlight life | 50,000 hours",
            ],
        ),
        (
            "weg012864c",
            &["Active area | 61.41 × 30.69 mm", "Thickness | 3.4 mm", "Weight | 20.5 g"],
        ),
    ];
    for (module, figures) in sheets {
        let rows = rows(module, "Ratings");
        for figure in figures {
            assert!(rows.iter().any(|row| row.starts_with(figure)), "no {figure} in {rows:?}");
        }
    }
}

#[test]
fn figures_are_given_only_for_the_parts_that_they_belong_to() {
    let has = |module, words| rows(module, "Ratings").iter().any(|row| row.contains(words));
    assert!(has("WH1604A-YYH-CT", "220 mA") && has("WH1604A-YYH-CT", "Response"));
    assert!(!has("WH1604A-TYH-CT", "220 mA") && has("WH1604A-TYH-CT", "Response"));
    assert!(has("WH1604A-YGH-CT", "220 mA") && !has("WH1604A-YGH-CT", "Response"));
    assert!(has("WH1604A-TMI-CT", "Logic supply") && !has("WEG012864CGPP3N00000", "Life"));
}

#[test]
fn the_last_letters_are_those_that_were_given_and_unknown_ones_say_so() {
    assert_eq!(
        rows("WG128128A-TMI-TQ", "Part number")[4..],
        ["T | Special code | Temperature compensation", "Q | Special code | Unknown"]
    );
    assert_eq!(
        rows("WEG012864CLPP5N00012", "Part number")[4..],
        [
            "5 | Driver voltage | 5.0 V",
            "N | Touch panel | None",
            "00012 | Serial number | Sales code"
        ]
    );
}

#[test]
fn every_row_of_every_module_fills_its_columns() {
    for table in MODELS.iter().flat_map(|model| reference(&Config::of(model))) {
        assert!(table.rows.iter().all(|row| row.len() == table.columns.len()), "{table:?}");
    }
}
