use crate::support::*;
use crate::wiring::LIBRARY;
use busyflag_chips::{Cell, Nanos};
use busyflag_firmware::Setup;
use busyflag_sim::debug::{Debugger, Direction, Progress, Unit};
use busyflag_sim::{Host, text_rows};

const TOO_SOON: &str = r#"#include "libraries/Lcd/Lcd.h"
Lcd lcd(12, 11, 5, 4, 3, 2);
int count = 40;

void greet() {
  lcd.print("Hello, world");
}

void setup() {
  lcd.begin();
  lcd.command(0x01);
  delayMicroseconds(800);
  greet();
}

void loop() {
  lcd.command(0xC0);
  lcd.print(++count);
  delay(100);
}
"#;

#[test]
fn the_line_that_called_the_library_is_blamed_with_the_calls_between() {
    if !has_tools() {
        return;
    }
    let error = run(&build_sketch(TOO_SOON, &LIBRARY, "")).errors().remove(0);
    assert_eq!(
        (error.code, error.file.as_deref(), error.line),
        ("busy", Some("sketch.ino"), Some(6))
    );
    assert!(error.message.contains("Clear display (line 11)"), "{error}");
    let files: Vec<_> = error.stack.iter().filter_map(|call| call.file.as_deref()).collect();
    assert!(
        files.starts_with(&["wiring_digital.c"])
            && files.contains(&"Lcd.h")
            && files.ends_with(&["sketch.ino"]),
        "{files:?}"
    );
}

#[test]
fn with_a_driver_of_ones_own_the_lines_where_the_calls_part_are_blamed() {
    let source = String::from_utf8(example("lost-letters.c")).unwrap();
    let error = run(&example("lost-letters.elf")).errors().remove(0);
    assert_eq!(
        (error.file.as_deref(), error.line),
        (Some("lost-letters.c"), Some(line_with(&source, "lcd_print(\"Ready")))
    );
    assert!(
        error.message.contains(&format!("Clear display (line {})", line_with(&source, "// Clear"))),
        "{error}"
    );
}

#[test]
fn a_short_pulse_is_one_entry_inside_the_driver_whoever_calls_it() {
    if !has_tools() {
        return;
    }
    let driver = String::from_utf8(example("lcd.c")).unwrap().replacen("_delay_us(1);", "", 1);
    let [main, header] =
        ["voltmeter.c", "lcd.h"].map(|name| String::from_utf8(example(name)).unwrap());
    let errors =
        run(&build(&[("main.c", &main), ("lcd.c", &driver), ("lcd.h", &header)], "main.c lcd.c"))
            .errors();
    let places: Vec<_> =
        errors.iter().map(|error| (error.code, error.file.as_deref(), error.line)).collect();
    assert_eq!(places, [("timing", Some("lcd.c"), Some(line_with(&driver, "&= ~E")))]);
}

#[test]
fn a_firmware_with_no_lines_gets_addresses_and_advice() {
    if !has_tools() {
        return;
    }
    let [main, driver, header] =
        ["lost-letters.c", "lcd.c", "lcd.h"].map(|name| String::from_utf8(example(name)).unwrap());
    let ran = run(&build(
        &[("main.c", &main), ("lcd.c", &driver), ("lcd.h", &header)],
        "main.c lcd.c -s",
    ));
    let error = ran.errors().remove(0);
    assert_eq!((error.code, error.line, error.address.is_some()), ("busy", None, true));
    assert!(error.message.contains("Clear display (address 0x"), "{error}");
    assert!(ran.run.report().diagnostics.iter().any(|hint| hint.code == "no-lines"));
}

#[test]
fn breakpoints_steps_back_variables_and_dots_lead_to_the_sketch() {
    if !has_tools() {
        return;
    }
    let source = TOO_SOON.replace("delayMicroseconds(800)", "delay(2)");
    let mut debugger =
        Debugger::of(Box::new(start(&build_sketch(&source, &LIBRARY, ""), &Setup::default()).1));
    let shown = |debugger: &Debugger| {
        let rows = text_rows(debugger.playhead().module(), debugger.time()).unwrap();
        (debugger.line().unwrap(), rows[1].trim_end().to_owned())
    };
    debugger.stops.lines.insert(19);
    for count in ["41", "42", "43"] {
        assert_eq!(debugger.advance(Nanos::from_secs(1), || true), Progress::Breakpoint);
        assert_eq!(shown(&debugger), (19, count.to_owned()));
    }
    debugger.find_variables(|| true);
    assert!(
        debugger
            .variables()
            .iter()
            .any(|global| (&*global.name, &*global.value) == ("count", "43"))
    );
    debugger.step(Unit::Line, Direction::Backwards, || true);
    assert_eq!(shown(&debugger), (18, "42".to_owned()));
    assert_eq!(debugger.writer(Cell { memory: 0, index: 0 }).unwrap().line, Some(6));
}
