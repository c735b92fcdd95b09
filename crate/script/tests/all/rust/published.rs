//! Drivers that others have published run as they are, once their files are gathered into one.

use std::fs;
use std::path::{Path, PathBuf};

use super::differential::{Expected, compare};
use super::oracle::{Case, built};

/// The crate, the bus, and the body of a `main` that shows "Hello" and under it "crates".
const USES: [(&str, &str, &str); 4] = [
    (
        "ag_lcd",
        "6800-4bit",
        "let [rs, rw, e, d4, d5, d6, d7] = [RS, RW, E, DB4, DB5, DB6, DB7].map(|it| parts.pin(it));
        let mut display = LcdDisplay::new(rs, e, parts.delay()).with_half_bus(d4, d5, d6, d7).with_rw(rw)
            .with_lines(Lines::TwoLines).with_display(Display::On).build();
        display.print(\"Hello\");
        display.set_position(0, 1);
        display.print(\"crates\");",
    ),
    (
        "liquid_crystal",
        "i2c",
        "let (mut bus, mut delay) = (I2C::new(parts.i2c(), 0x27), parts.delay());
        let mut display = LiquidCrystal::new(&mut bus, Bus4Bits, LCD16X2);
        display.begin(&mut delay);
        display.write(&mut delay, Text(\"Hello\")).write(&mut delay, Command(MoveLine2)).write(&mut delay, Text(\"crates\"));",
    ),
    (
        "lcd1602_driver",
        "i2c",
        "let (mut bus, mut delay) = (parts.i2c(), parts.delay());
        let mut sender = sender::I2cSender::new(&mut bus, 0x27u8);
        let mut display = lcd::Lcd::new(&mut sender, &mut delay, Default::default(), None);
        lcd::Ext::write_str_to_cur(&mut display, \"Hello\");
        lcd::Ext::write_str_to_pos(&mut display, \"crates\", (0, 1));",
    ),
    (
        "liquid_crystal",
        "6800-4bit",
        "let [rs, mut rw, e, d4, d5, d6, d7] = [RS, RW, E, DB4, DB5, DB6, DB7].map(|it| parts.pin(it));
        embedded_hal::digital::OutputPin::set_low(&mut rw).unwrap();
        let (mut bus, mut delay) = (Parallel::new(d4, d5, d6, d7, rs, e, lcd_dummy), parts.delay());
        let mut display = LiquidCrystal::new(&mut bus, Bus4Bits, LCD16X2);
        display.begin(&mut delay);
        display.write(&mut delay, Text(\"Hello\")).set_cursor(&mut delay, 1, 0).write(&mut delay, Text(\"crates\"));",
    ),
];

/// Where cargo has put a crate's `lib.rs`, as its list of dependencies tells.
fn root_of(name: &str) -> PathBuf {
    let list = fs::read_to_string(&built(&format!("{name}-"), "d")[0]).unwrap();
    list.lines()
        .filter_map(|line| line.strip_suffix(':'))
        .find(|it| it.ends_with("lib.rs"))
        .unwrap()
        .into()
}

/// A file, with each `mod name;` replaced by that module's text.
fn gathered(file: &Path, folder: &Path) -> String {
    let line = |line: &str| {
        let declared = line.trim().strip_suffix(';').map(|it| it.trim_start_matches("pub "));
        let Some(name) = declared.and_then(|it| it.strip_prefix("mod ")) else {
            return format!("{line}\n");
        };
        let inner = folder.join(name);
        let file =
            [inner.with_extension("rs"), inner.join("mod.rs")].into_iter().find(|it| it.exists());
        format!("{} {{\n{}}}\n", line.trim_end_matches(';'), gathered(&file.unwrap(), &inner))
    };
    fs::read_to_string(file).unwrap().lines().map(line).collect()
}

fn cases() -> [Case; 4] {
    USES.map(|(name, bus, body)| {
        let root = root_of(name);
        let source = format!(
            "//! module: lcd1602\n//! bus: {bus}\n{}fn main(lcd: &mut Lcd) {{
                use Pin::{{DB4, DB5, DB6, DB7, E, RS, RW}};
                lcd.delay_ms(50);
                // As slow as an Arduino's, on which ag-lcd counts for its waits.
                let parts = lcd.parts().with_pin_time(10_000);
                {body}
            }}\n",
            gathered(&root, root.parent().unwrap())
        );
        Case { name: format!("{name} on {bus}"), source }
    })
}

#[test]
fn published_drivers_do_what_they_do_under_rustc() {
    compare("published", &cases(), Expected::Runs);
}

#[test]
fn published_drivers_show_their_text() {
    for Case { name, source } in cases() {
        let program =
            busyflag_script::compile(&source, busyflag_script::Language::Rust, &[]).unwrap();
        let report = busyflag_sim::Session::run_whole(program.into(), None, u64::MAX).report();
        let rows: Vec<_> = report.text.iter().flatten().map(|row| row.trim_end()).collect();
        assert_eq!(rows, ["Hello", "crates"], "{name}: {:#?}", report.diagnostics);
    }
}

#[test]
fn a_fault_in_a_driver_names_its_line_and_its_callers() {
    let source = "//! module: lcd1602
        //! start: ready
        use embedded_hal::digital::OutputPin;
        fn strobe(e: &mut impl OutputPin) {
            e.set_high().unwrap();
            e.set_low().unwrap();
        }
        fn twice(e: &mut impl OutputPin) {
            strobe(e);
        }
        lcd.command(0x80);
        lcd.delay_ms(1);
        twice(&mut lcd.parts().with_pin_time(20).pin(Pin::E));";
    let program = busyflag_script::compile(source, busyflag_script::Language::Rust, &[]).unwrap();
    let report = busyflag_sim::Session::run_whole(program.into(), None, u64::MAX).report();
    let short_pulse = report.diagnostics.iter().find(|it| it.line == Some(6)).unwrap();
    assert!(short_pulse.message.ends_with("Called from line 9, from line 13."), "{short_pulse:?}");
}
