use crate::support::*;
use busyflag_firmware::{BoardPin, Firmware, Search, Setup};
use busyflag_sim::Host;

pub const LIBRARY: [(&str, &str); 1] = [("libraries/Lcd/Lcd.h", include_str!("sketches/Lcd.h"))];

/// Pins from D2 on, in an order that the seed decides.
fn shuffled(mut seed: u32) -> Vec<u8> {
    let mut pins: Vec<u8> = (2..20).collect();
    pins.sort_by_cached_key(|_| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        seed >> 8
    });
    pins
}

#[test]
fn a_library_on_shuffled_pins_is_found_among_other_activity() {
    let sketch = r#"#include "libraries/Lcd/Lcd.h"
        Lcd lcd(PINS);
        void setup() { Serial.begin(9600); pinMode(LED, OUTPUT); lcd.begin(); lcd.print("Hello, world!"); Serial.println("25 °C"); }
        void loop() { lcd.command(0xC0); lcd.print(F("second row")); digitalWrite(LED, !digitalRead(LED)); delay(100); }"#;
    for seed in (1..4).filter(|_| has_tools()) {
        let pins = shuffled(seed);
        let list: Vec<_> = pins[..6].iter().map(u8::to_string).collect();
        let ran = run(&build_sketch(
            sketch,
            &LIBRARY,
            &format!("-DPINS={} -DLED={}", list.join(","), pins[6]),
        ));
        let names = ["RS", "E", "DB4", "DB5", "DB6", "DB7"].iter().zip(&pins);
        let wires: Vec<_> = names.map(|(name, &pin)| format!("{name}={}", BoardPin(pin))).collect();
        assert_eq!(ran.wires(), wires.join(" "));
        assert_eq!(ran.assert_clean().rows(), ["Hello, world!", "second row"]);
        assert_eq!(ran.run.report().output, "25 °C\n");
    }
}

#[test]
fn avr_libcs_polling_driver_reads_back_what_it_wrote() {
    let main = r#"#include <stdbool.h>
        #include <stdint.h>
        #include "hd44780.h"
        static void command(uint8_t byte) { hd44780_wait_ready(true); hd44780_outcmd(byte); }
        static void data(uint8_t byte) { hd44780_wait_ready(false); hd44780_outdata(byte); }
        int main(void) {
          hd44780_init();
          command(0x01); command(0x06); command(0x0C);
          for (const char *text = "Polling works"; *text; text++) data(*text);
          command(0x83);
          hd44780_wait_ready(false);
          uint8_t fourth = hd44780_indata();
          command(0xC0); data(fourth);
        }"#;
    for (defines, wires) in [
        (["B, 0", "B, 2", "B, 1", "D, 4"], "RS=D8 RW=D10 E=D9 DB4=D4 DB5=D5 DB6=D6 DB7=D7"),
        (["D, 7", "B, 5", "D, 2", "C, 1"], "RS=D7 RW=D13 E=D2 DB4=A1 DB5=A2 DB6=A3 DB7=A4"),
    ] {
        if !has_tools() {
            return;
        }
        let pins = ["RS", "RW", "E", "D4"]
            .iter()
            .zip(defines)
            .map(|(name, pin)| format!("#define HD44780_{name} {pin}\n"));
        let defines = pins.collect::<String>() + "#define USE_BUSY_BIT 1\n";
        let (driver, header) = (stdiodemo("hd44780.c"), stdiodemo("hd44780.h"));
        let files = [
            ("main.c", main),
            ("defines.h", &defines),
            ("hd44780.c", &driver),
            ("hd44780.h", &header),
        ];
        let ran = run(&build(&files, "main.c hd44780.c"));
        assert_eq!(
            (ran.wires().as_str(), &ran.rows()[..2]),
            (wires, &["Polling works", "l"].map(String::from)[..])
        );
        assert!(ran.errors().iter().all(|error| error.code == "timing"), "{:?}", ran.errors());
    }
}

#[test]
fn an_oled_is_found_on_wire_and_on_spi() {
    for (defines, wires) in [
        ("-DADDRESS=0x3D", &["SCL=A5", "SDA=A4"][..]),
        ("-DCS=7 -DDC=A2 -DRES=3", &["CS=D7", "DC=A2", "RES=D3", "SCLK=D13", "SDIN=D11"]),
        ("-DCS=A0 -DDC=10 -DRES=9", &["CS=A0", "DC=D10", "RES=D9", "SCLK=D13", "SDIN=D11"]),
    ] {
        if !has_tools() {
            return;
        }
        let ran = run(&build_sketch(include_str!("sketches/oled.ino"), &[], defines));
        let found = ran.wires();
        let mut found: Vec<_> = found.split(' ').collect();
        found.sort();
        assert_eq!((ran.wiring.config.model.name, &found[..]), ("ssd1306", wires));
        let frame = ran.assert_clean().run.bench().frame();
        let lit = frame.levels().iter().enumerate().filter(|(_, level)| **level > 0);
        let rows: Vec<usize> = lit.map(|(dot, _)| dot / 128).collect();
        assert_eq!(rows, [[0; 128], [2; 128], [4; 128], [6; 128]].concat());
    }
}

#[test]
fn what_the_user_says_wins_and_the_rest_is_listed() {
    let setup = Setup {
        settings: pairs(&[("module", "lcd2004")]),
        pins: pairs(&[("RS", "PB0")]),
        ..Setup::default()
    };
    let ran = run_with(&example("voltmeter.elf"), &setup);
    assert_eq!(ran.assert_clean().rows(), ["Voltage at A0:", "0.00 V", "", ""]);
    let report = ran.run.report();
    let assumed = &report.diagnostics.iter().find(|hint| hint.code == "assumed").unwrap().message;
    assert!(
        assumed.contains("`--bus 6800-4bit --pin RW=GND --pin E=D9 --pin DB4=D4 "),
        "{assumed}"
    );
}

#[test]
fn a_free_pin_is_held_at_a_voltage_from_a_time_on() {
    let file = example("voltmeter.elf");
    let found =
        Search::new(&Firmware::load(&file).unwrap(), &Setup::default()).unwrap().finish().unwrap();
    assert_eq!(found.inputs, [("A0".to_owned(), true)]);
    // 1.25 V is 256 of 1024 steps.
    let held = pairs(&[("A0", "5V@3s"), ("A0", "1.25V@1s"), ("A0", "high")]);
    assert_eq!(run_with(&file, &Setup { held, ..Setup::default() }).rows()[1], "1.25 V");
}

#[test]
fn a_firmware_that_waits_for_a_button_goes_on_when_it_is_held() {
    if !has_tools() {
        return;
    }
    let file = build_c(
        "#include <avr/io.h>\n#include \"lcd.h\"\nint main(void) { PORTD = 4; while (PIND & 4) {} lcd_start(); lcd_print(\"Pressed down\"); }",
    );
    let setup = Setup { held: pairs(&[("D2", "low@500ms")]), ..Setup::default() };
    assert_eq!(run_with(&file, &setup).assert_clean().rows()[0], "Pressed down");
}

#[test]
fn a_faster_clock_shortens_every_wait() {
    let setup = Setup { clock: Some("32MHz".into()), ..Setup::default() };
    assert!(
        run_with(&example("voltmeter.elf"), &setup)
            .errors()
            .iter()
            .any(|error| error.code == "busy")
    );
}
