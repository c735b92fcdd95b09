use crate::support::*;
use busyflag_firmware::{Bundle, Firmware, Search, Setup};

#[test]
fn each_way_of_going_wrong_gets_one_plain_message() {
    let include = "#include <avr/io.h>\n#include <avr/wdt.h>\n";
    for (main, code, line) in [
        (
            "int main(void) { DDRB = 32; for (;;) { PINB = 32; __builtin_avr_delay_cycles(1600000); } }",
            "no-display",
            None,
        ),
        ("int main(void) { __asm__(\".word 0x9404\"); }", "illegal-opcode", Some(3)),
        (
            "int deep(volatile int n) { return n ? deep(n + 1) ^ n : 0; }\nint main(void) { return deep(1); }",
            "stack-overflow",
            Some(3),
        ),
        ("int main(void) { wdt_enable(WDTO_15MS); for (;;) {} }", "reset-loop", Some(3)),
    ] {
        if !has_tools() {
            return;
        }
        let errors = run(&build(&[("main.c", &format!("{include}{main}"))], "main.c")).errors();
        assert_eq!(
            errors.iter().map(|error| (error.code, error.line)).collect::<Vec<_>>(),
            [(code, line)]
        );
    }
}

#[test]
fn a_wrong_flag_names_its_cause() {
    let firmware = Firmware::load(&example("voltmeter.elf")).unwrap();
    let lcd = || pairs(&[("module", "lcd1602")]);
    for (setup, words) in [
        (Setup { pins: pairs(&[("RS", "D14")]), ..Setup::default() }, "no pin `D14`"),
        (Setup { pins: pairs(&[("D12", "RS")]), ..Setup::default() }, "module's pin first"),
        (
            Setup { settings: lcd(), pins: pairs(&[("CS1", "D2")]), ..Setup::default() },
            "no pin CS1",
        ),
        (Setup { settings: pairs(&[("module", "lcd1603")]), ..Setup::default() }, "lcd1603"),
        (Setup { held: pairs(&[("A0", "12V")]), ..Setup::default() }, "0V to 5V"),
        (Setup { clock: Some("fast".into()), ..Setup::default() }, "not a processor's clock"),
    ] {
        let error = Search::new(&firmware, &setup).err().unwrap().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_bundle_comes_back_from_its_text_and_a_cut_one_says_so() {
    let bundle = Bundle {
        name: "my sketch.elf".into(),
        program: example("voltmeter.elf"),
        sources: pairs(&[("a b.ino", "|\nprogram x\n\n// Привет\n"), ("empty.h", "")]),
        setup: Setup {
            settings: pairs(&[("module", "lcd2004")]),
            pins: pairs(&[("RS", "D8")]),
            held: pairs(&[("A0", "2V")]),
            clock: Some("8MHz".into()),
        },
    };
    let text = bundle.to_string();
    assert!(Bundle::is_one(text.as_bytes()));
    for form in [text.clone(), format!("\u{FEFF}{}", text.replace('\n', "\r\n"))] {
        assert_eq!(Bundle::read("link", form.as_bytes()).as_ref(), Ok(&bundle));
    }
    let refusal = |text: &str| Bundle::read("link", text.as_bytes()).unwrap_err().to_string();
    assert!(refusal(&text[..400]).contains("cut short"));
    assert!(refusal(&text.replacen("firmware 1", "firmware 2", 1)).contains("newer"));
}
