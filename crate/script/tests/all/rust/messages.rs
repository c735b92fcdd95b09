//! Errors point at the fault, and their fixes work.

use busyflag_script::Language::Rust;
use busyflag_script::compile;

use crate::harness::{errors, fixed, run};

#[test]
fn each_fix_gives_a_script_that_compiles() {
    let mut faults = Vec::new();
    for (wrong, right) in [
        // From Arduino and C.
        ("int x = 3;", "let mut x: i32 = 3;"),
        ("const uint8_t a[] = {1, 2};", "let a: [u8; _] = [1, 2];"),
        ("if true { byte b; }", "if true { let mut b: u8 = 0; }"),
        ("delay(5);", "lcd.delay_ms(5);"),
        ("let mut i = 0; i++;", "let mut i = 0; i += 1;"),
        (
            "let mut i = 0;\nwhile i < 3 {\n    ++i;\n}",
            "let mut i = 0;\nwhile i < 3 {\n    i += 1;\n}",
        ),
        ("for (int i = 0; i <= 8; i++) {}", "for i in 0..=8 {}"),
        ("#define CLEAR 0x01", "const CLEAR: u8 = 0x01;"),
        ("#include <Wire.h>\nlcd.init();", "\nlcd.init();"),
        ("lcd.data(~1);", "lcd.data(!1);"),
        ("lcd.data(B01110);", "lcd.data(0b01110);"),
        ("lcd.set(Pin::E, HIGH);", "lcd.set(Pin::E, true);"),
        ("lcd.set(Pin::E, 1);", "lcd.set(Pin::E, true);"),
        ("let x: uint8_t = 1;", "let x: u8 = 1;"),
        ("while lcd.status() & 0x80 {}", "while lcd.status() & 0x80 != 0 {}"),
        ("lcd.delayMs(1);", "lcd.delay_ms(1);"),
        ("lcd.print('hi');", "lcd.print(\"hi\");"),
        // From a word processor.
        ("lcd.print(“a”); lcd.print(“b”);", "lcd.print(\"a\"); lcd.print(\"b\");"),
        ("let\u{A0}x\u{A0}= –1;", "let x = -1;"),
        ("// a\rlcd.init();\r", "// a\nlcd.init();\n"),
        // From a datasheet.
        ("lcd.delay_us(40 us);", "lcd.delay_us(40);"),
        ("lcd.delay_us(40µs);", "lcd.delay_us(40);"),
        ("lcd.data(4Ah);", "lcd.data(0x4A);"),
        ("lcd.data(0X48);", "lcd.data(0x48);"),
        ("lcd.write({0x48, 0x69});", "lcd.write(&[0x48, 0x69]);"),
        ("LCD.init();", "lcd.init();"),
        // In Rust.
        ("lcd.init() // start\nlcd.data(1);", "lcd.init(); // start\nlcd.data(1);"),
        ("let x = 1\nlet y = 2;", "let x = 1;\nlet y = 2;"),
        ("let x = 1", "let x = 1;"),
        ("lcd.data((1 + 2);", "lcd.data((1 + 2));"),
        ("const A = [0, 10, 31];", "const A: [u8; 3] = [0, 10, 31];"),
        ("lcd.print(\"T={}\", 3);", "write!(lcd, \"T={}\", 3).unwrap();"),
        ("let (a, b) = (3u8, 400u16); a + b;", "let (a, b) = (3u8, 400u16); a as u16 + b;"),
        ("let x = 1; x = 2;", "let mut x = 1; x = 2;"),
        ("let count = 1; cuont;", "let count = 1; count;"),
        ("lcd.set(E, true);", "lcd.set(Pin::E, true);"),
        ("lcd.set(Pin::Rs, true);", "lcd.set(Pin::RS, true);"),
        ("let n = 1usize; lcd.data(n + 1);", "let n = 1usize; lcd.data((n + 1) as u8);"),
        ("let i = 0u8; [1][i];", "let i = 0u8; [1][i as usize];"),
        ("let x = 1.5f32 * 2;", "let x = 1.5f32 * 2.0;"),
        ("lcd.data('A');", "lcd.data(b'A');"),
        ("lcd.write(\"Hi\");", "lcd.write(b\"Hi\");"),
        ("lcd.write([1, 2]);", "lcd.write(&[1, 2]);"),
        ("for b in b\"a\" { lcd.data(b); }", "for b in b\"a\" { lcd.data(*b); }"),
        ("for b in [1].iter_mut() { b = 2; }", "for b in [1].iter_mut() { *b = 2; }"),
        ("fn f() -> u8 { 1; }", "fn f() -> u8 { 1 }"),
        ("fn f() -> &str { \"\" }", "fn f() -> &'static str { \"\" }"),
        ("fn main() {}", "fn main(lcd: &mut Lcd) {}"),
        ("println(\"a\");", "println!(\"a\");"),
        ("println!(1);", "println!(\"{}\", 1);"),
        ("[1].len;", "[1].len();"),
        ("match 1 { 0 => () }", "match 1 { 0 => (), _ => todo!(), }"),
        ("enum E { A }\nE::A == E::A;", "#[derive(PartialEq)]\nenum E { A }\nE::A == E::A;"),
        ("//! modul: lcd1602", "//! module: lcd1602"),
    ] {
        compile(right, Rust, &[]).unwrap();
        let error = errors(wrong, Rust).remove(0);
        if error.fix.is_none() || fixed(wrong, Rust) != right {
            faults.push(format!("{wrong}: {error:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn messages_say_what_and_where() {
    let mut faults = Vec::new();
    for (source, underlined, words) in [
        ("let x: u8 = 1u16;", "1u16", "mismatched types: expected `u8`, found `u16`"),
        ("lcd.command(0x100);", "0x100", "`u8` holds 0 to 255"),
        ("match 1u8 { 0..10 => {} 20.. => {} }", "1u8", "`10..=19` is not covered"),
        (
            "match (Some(true), 1) { (None | Some(true), _) => {} }",
            "(Some(true), 1)",
            "`(Some(false), _)`",
        ),
        ("let x = 200u8 + 100;", "200u8 + 100", "`200 + 100` does not fit in `u8`"),
        ("println!(\"{} {nope}\", 1);", "nope", "cannot find `nope`"),
        ("fn f() { lcd.init(); }", "lcd", "`lcd: &mut Lcd`"),
        ("let n = 3; let a = [0; n];", "n", "must be a constant"),
        ("lcd.setCursor(0, 1);", "setCursor", "0x80 | address"),
        ("lcd.delay_ms(1.5);", "1.5", "delay_us(1500)"),
        ("lcd.print(42);", "42", "write!(lcd"),
        ("void setup() {\n}", "void setup() {", "`loop { … }`"),
        ("switch (x) {}", "switch", "`match"),
        ("let x = true ? 1 : 2;", " ? ", "`if condition"),
        ("let x = (int)y;", "int", "as i32"),
        ("cmd 01", "cmd 01", "line of a sequence"),
        ("if true {\n    lcd.init();\n", "{", "never closed"),
        ("lcd.print(\"a);", "\"", "never closed"),
        ("lcd.init();\n//! bus: i2c", "//! bus: i2c", "before all code"),
        ("let v = vec![1];", "vec", "scripts do not support the macro `vec!`"),
        ("let x = 1 +;", ";", "expected an expression"),
        ("lcd.data(1 +);", ")", "expected an expression"),
    ] {
        let error = errors(source, Rust).remove(0);
        if &source[error.span.range()] != underlined || !error.to_string().contains(words) {
            faults.push(format!("{source}: {error:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_bad_statement_is_reported_once() {
    let source = "let a = nope;\nlcd.data(a);\nlet b: u8 = \"\";\nlcd.data(b);\nfn f() -> u8 { return g(); }\n\"Ж\".x;";
    let places: Vec<_> =
        errors(source, Rust).iter().map(|error| (error.line, error.column)).collect();
    assert_eq!(places, [(1, 9), (3, 13), (5, 23), (6, 5)]);
}

#[test]
fn a_file_from_windows_means_the_same() {
    let clean =
        "//! module: lcd1602\nprintln!(\"a\nb\\\n  c {}\", r\"d\ne\");\nlcd.init();\npanic!();\n";
    let windows = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    let [clean, windows] = [clean, &windows].map(|source| run(source, Rust));
    assert_eq!((&clean.output[..], &clean.lines[..]), ("a\nbc d\ne\n", &[6][..]));
    assert_eq!(
        (windows.output, windows.lines, windows.failures[0].site.line),
        (clean.output, clean.lines, 7)
    );
}
