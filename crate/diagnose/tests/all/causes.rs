use crate::support::*;
use busyflag_chips::{AnyPin, Config, Level, Line, Severity};

const START: &str = "module lcd1602\nbus 6800-4bit\npace timed\nwait 50ms\n";
const RESYNCHRONISE: &str =
    "nibble 3\nwait 5ms\nnibble 3\nwait 1ms\nnibble 3\nwait 1ms\nnibble 2\nwait 1ms\n";
const FROM_COLD: &str =
    "nibble 2\nwait 5ms\ncmd 28 01 06 0C\ndata \"Hi\"\ncmd C0\ndata \"there\"\n";

fn line_after(source: &str) -> Option<u32> {
    Some(source.lines().count() as u32 + 1)
}

#[test]
fn reversed_data_lines_are_named_and_the_meant_picture_is_offered() {
    let good = hello("lcd1602", "6800-4bit", "Good morning");
    let [db4, db5, db6, db7] = [4, 5, 6, 7].map(Line::data);
    let found = explained(&through(&good, good.config(), |pins| {
        crossed(crossed(pins, db4, db7), db5, db6)
    }));
    assert_cause(&found, "wiring", &["reversed", "“Good morning”"]);
    let alternative = found.alternative.unwrap();
    assert_eq!(alternative.bench.frame(), good.frame());
    assert!(alternative.moves.contains(&[AnyPin::DB4, AnyPin::DB7]));
}

#[test]
fn a_driver_for_another_backpack_is_given_its_setting() {
    let good = run(
        "module lcd1602\nbus i2c\nbackpack mjkdz\npace timed\nwait 50ms\ninit\nprint \"Hello\"",
    );
    let usual = Config::resolve(&[("module", "lcd1602"), ("bus", "i2c")]).unwrap();
    let found = explained(&through(&good, &usual, |pins| pins));
    assert_cause(&found, "wiring", &["backpack mjkdz", "“Hello”"]);
    assert_eq!(found.alternative.unwrap().settings, [("backpack", "mjkdz".to_owned())]);
}

#[test]
fn a_clock_of_the_other_polarity_is_the_wrong_spi_mode() {
    let good = hello("ssd1306", "spi", "Hello");
    let inverted =
        |pins: busyflag_chips::Pins| pins.with(Line::CLOCK, (!pins.is_high(Line::CLOCK)).into());
    let found = explained(&through(&good, good.config(), inverted));
    assert_cause(&found, "wiring", &["SPI mode", "mode 2"]);
    assert!(found.diagnostics.iter().all(|one| !one.message.contains("longer")));
    assert_eq!(found.alternative.unwrap().bench.frame(), good.frame());
}

#[test]
fn a_register_select_that_never_moves_is_named() {
    for (module, bus, pin) in
        [("ssd1306", "spi", "DC"), ("lcd1602", "6800", "RS"), ("lcd1602", "6800-4bit", "RS")]
    {
        let good = hello(module, bus, "Hello there");
        for (level, words) in [
            (Level::Low, "stays low"),
            (Level::High, "stays high"),
            (Level::Floating, "is never driven"),
        ] {
            let found =
                explained(&through(&good, good.config(), |pins| pins.with(Line::REGISTER, level)));
            assert_cause(&found, "wiring", &[&format!("{pin} {words}")]);
        }
    }
}

#[test]
fn swapped_selects_are_told_by_text_that_crosses_a_seam() {
    for module in ["wg12864e", "glcd19264"] {
        let good = hello(module, "6800", "A line of text that is long enough");
        let found = explained(&through(&good, good.config(), |pins| {
            crossed(pins, Line::SELECT, Line::EXTRA)
        }));
        assert_cause(&found, "wiring", &["CS1 and CS2", "swapped"]);
        assert_eq!(found.alternative.unwrap().bench.frame(), good.frame());
    }
}

#[test]
fn a_stray_nibble_is_blamed_where_it_is_and_no_instruction_is_made_up() {
    for (before, after) in [
        ("", "cmd 28 0C 01 06\ndata \"Hi\""),
        ("init\n", "cmd 28 0C 01 06\ndata \"Hi\""),
        ("cmd 28 0C 01 06\ndata \"H\"\nwait 1ms\n", "cmd 81\ndata \"i\""),
    ] {
        let before = [START, RESYNCHRONISE, before].concat();
        let found = explained(&run(&format!("{before}nibble 0\nwait 1ms\n{after}")));
        assert_cause(&found, "nibble-order", &["Remove it", "“Hi”"]);
        assert_eq!(found.diagnostics[0].line, line_after(&before));
        assert!(found.diagnostics.iter().all(|one| !one.message.contains("Return home")));
    }
}

#[test]
fn a_start_up_that_works_only_from_cold_is_a_hint_and_its_repeat_an_error() {
    let once = [START, FROM_COLD].concat();
    let found = explained(&run(&once));
    assert_cause(&found, "nibble-order", &["only straight after power-on", "3, 3, 3, 2"]);
    assert_eq!((found.diagnostics.len(), found.diagnostics[0].severity), (1, Severity::Hint));

    let before = once + "wait 1s\n";
    let found = explained(&run(&[&before, FROM_COLD].concat()));
    assert_cause(&found, "nibble-order", &["restart", "3, 3, 3, 2"]);
    assert_eq!(
        (found.diagnostics[0].line, found.diagnostics[0].severity),
        (line_after(&before), Severity::Error)
    );
    assert!(found.diagnostics.iter().all(|one| !one.message.contains("Send Function set")));
}

#[test]
fn whole_bytes_in_place_of_the_first_nibbles_are_named() {
    let byte = |byte: u8, flags: u8| {
        let [high, low] = [byte & 0xF0, byte << 4].map(|half| half | flags | 0x08);
        format!("i2c 4E {:02X} {high:02X} {:02X} {low:02X}\nwait 5ms\n", high | 4, low | 4)
    };
    let commands = [0x30, 0x30, 0x30, 0x20, 0x28, 0x0C, 0x01].map(|code| byte(code, 0)).concat();
    let found = explained(&run(&format!(
        "module lcd1602\nbus i2c\nwait 50ms\n{commands}{}",
        byte(b'A', 1)
    )));
    assert_cause(&found, "nibble-order", &["whole bytes", "“A”"]);
}

#[test]
fn what_a_lost_instruction_leads_to_is_beneath_it_and_does_not_advise_sending_it() {
    let found = explained(&run(
        "module lcd1602\nwait 50ms\npace none\ncmd 38\ncmd 0C\nwait 1ms\ndata \"H\"",
    ));
    let codes: Vec<_> = found.diagnostics.iter().map(|one| (one.code, one.because)).collect();
    assert_eq!(codes, [("busy", None), ("blank", Some(0))]);
    assert!(!found.diagnostics[1].message.contains("0C"));
}

#[test]
fn each_oled_driver_is_recognised_on_the_other_controller() {
    let frame = "cmd AE 8D 14 20 00 A1 C8 21 00 7F 22 00 07\ndata 81*1024\ncmd AF";
    let found = explained(&run(&format!("module sh1106\nreset\n{frame}")));
    assert_cause(&found, "wrong-controller", &["an SSD1306 driver", "page addressing only"]);
    assert_eq!(
        found.alternative.unwrap().bench.frame(),
        run(&format!("module ssd1306\nreset\n{frame}")).frame()
    );

    let pages = |column| {
        (0..8).map(|page| format!("cmd B{page} {column} 10\ndata FF 01*127\n")).collect::<String>()
    };
    let start = "reset\ncmd AE 8D 14 A1 C8 AF\n";
    let found = explained(&run(&format!("module ssd1306\n{start}{}", pages("02"))));
    assert_cause(&found, "wrong-controller", &["an SH1106 driver", "column 2", "wraps"]);
    let found = explained(&run(&format!("module sh1106\n{start}{}", pages("00"))));
    assert_cause(&found, "wrong-controller", &["an SSD1306 driver", "column 0"]);
}

#[test]
fn unknown_lines_are_told_from_floating_ones() {
    let good = hello("lcd1602", "6800", "H");
    for (level, words) in
        [(Level::Unknown, "DB7..DB0 were x"), (Level::Floating, "Nothing drove DB7..DB0")]
    {
        let spoil = |pins: busyflag_chips::Pins| match pins.is_high(Line::REGISTER) {
            true => Line::each(Line::DATA_MASK).fold(pins, |pins, line| pins.with(line, level)),
            false => pins,
        };
        assert_cause(&explained(&through(&good, good.config(), spoil)), "floating", &[words]);
    }
}

#[test]
fn a_cause_is_found_after_the_start_of_the_trace_has_been_dropped() {
    let good = run(
        "module lcd1602\npace timed\nwait 50ms\ninit\nrepeat 4000 {\ncmd 80\ndata \"Hello there\"\n}",
    );
    let mut bad = busyflag_sim::Bench::replaying(good.config(), Default::default());
    bad.keep_edges(1);
    for edge in good.trace().edges().map(|index| good.trace().edge(index)) {
        bad.edge(edge.time, crossed(edge.host, Line::data(2), Line::data(6)));
    }
    assert!(bad.trace().was_cut());
    let found = explained(&bad);
    assert_cause(&found, "wiring", &["DB2 and DB6"]);
    assert!("Hello there".starts_with(&first_row(&found.alternative.unwrap().bench)));
}
