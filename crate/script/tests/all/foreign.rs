//! Code from elsewhere: calls typed into a sequence, and Arduino sketches.

use busyflag_script::Language::{Rust, Sequence};
use busyflag_script::compile;

use crate::harness::{errors, fixed};

#[track_caller]
fn assert_becomes(module: &str, wrong: &str, right: &str) {
    let [wrong, right] = [wrong, right].map(|code| format!("module {module}\n{code}"));
    assert_eq!(fixed(&wrong, Sequence), right);
    compile(&right, Sequence, &[]).unwrap();
}

#[test]
fn a_call_becomes_its_statement() {
    for (wrong, right) in [
        ("clear", "cmd 01"),
        ("cursor 0 1", "cmd C0"),
        ("cursor 12, 1", "cmd CC"),
        ("cursor off", "cmd 0C"),
        ("blink on", "cmd 0D"),
        ("print(\"Hi\");", "print \"Hi\""),
        ("lcd.clear();", "cmd 01"),
        ("lcd.home() // top left", "cmd 02 // top left"),
        ("lcd.begin(16, 2);", "init"),
        ("init()", "init"),
        ("lcd.setCursor(3, 1);  # row 2", "cmd C3  # row 2"),
        ("lcd->scrollDisplayLeft();", "cmd 18"),
        ("lcd.print(F(\"a, b)\"));", "print \"a, b)\""),
        ("lcd.print(42);", "print \"42\""),
        ("lcd.println(\"Hi\");", "print \"Hi\\n\""),
        ("writeln!(lcd, \"Hi\").unwrap();", "print \"Hi\\n\""),
        ("lcd.write(byte(0));", "data 00"),
        ("lcd.write(65);", "data 41"),
        ("lcd.write(&[\n  0x0A, 31, b'x',\n]);", "data 0A 1F 'x'"),
        ("lcd.command(0x80 | (1 << 6) + 2);", "cmd C2"),
        ("LCD_WriteCommand(B00001100);", "cmd 0C"),
        ("delay(500);", "wait 500ms"),
        ("_delay_us(40);", "wait 40us"),
        ("lcd.wait_ready();", "poll"),
        ("lcd.pace(Pace::Timed);", "pace timed"),
        ("set(Pin::E, true);", "pin E 1"),
        ("digitalWrite(RS, LOW);", "pin RS 0"),
        ("lcd.clear(); ; wipe it", "cmd 01; ; wipe it"),
        ("repeat 2 { lcd.data(0x41) }", "repeat 2 { data 41 }"),
    ] {
        assert_becomes("lcd1602", wrong, right);
    }
    assert_eq!(fixed("lcd.clear(); lcd.print(\"a\");", Sequence), "cmd 01\nlcd.print(\"a\");");
}

#[test]
fn the_statements_are_those_of_the_module() {
    assert_becomes("wh1604a", "cursor 1 2", "cmd 91");
    assert_becomes("lcd2004", "cursor 1 2", "cmd 95");
    assert_becomes("ssd1306", "clear", "init");
    assert_becomes("ssd1306", "cursor 3 1", "cmd B1 02 11");
    assert_becomes("sh1106", "home", "cmd B0 02 10");
    assert_becomes("wg12864e", "cursor 11 7", "select right\ncmd BF 42");
    assert_becomes("ssd1306", "OLED_WR_Byte(0xAE,OLED_CMD);", "cmd AE");
}

#[test]
fn a_few_calls_get_a_fix_each_and_many_get_one() {
    let few = errors("clear\ncursor 0 1\nprint(\"Hi\");", Sequence);
    assert_eq!(few.iter().filter(|error| error.fix.is_some()).count(), 3);
    let many = "write_command(0x38); // 8 bits\n".repeat(200);
    assert_eq!(fixed(&many, Sequence), "cmd 38 // 8 bits\n".repeat(200));
}

#[test]
fn what_has_no_statement_gets_advice() {
    for (source, words) in [
        ("module lcd1602\ncursor 0 2", "rows 0 to 1"),
        ("lcd.createChar(0, heart);", "`cmd 40`"),
        ("lcd.print(count);", "need a script"),
        ("Serial.print(\"x\");", "no serial port"),
        ("lcd.data(010);", "need a script"),
    ] {
        let [error] = &errors(source, Sequence)[..] else { panic!("{source}") };
        assert!(error.fix.is_none() && error.to_string().contains(words), "{error}");
    }
}

const SKETCH: &str =
    "#include <Wire.h>\nint n = 'é';\nvoid setup () {\n  Wire.begin();\n}\nvoid loop() {}\n";

#[test]
fn a_sketch_gets_one_error() {
    for language in [Sequence, Rust] {
        let [error] = &errors(SKETCH, language)[..] else { panic!() };
        assert_eq!((error.code, &SKETCH[error.span.range()]), ("sketch", "void setup"));
        assert!(error.to_string().contains("`busyflag run`"));
    }
}

#[test]
fn a_sketch_in_a_comment_is_no_sketch() {
    for language in [Sequence, Rust] {
        assert_ne!(errors(&format!("/* {SKETCH} */ oops"), language)[0].code, "sketch");
    }
    assert_ne!(errors("# void setup()\n; void loop()\noops", Sequence)[0].code, "sketch");
}

#[test]
fn a_vendors_function_is_rewritten_at_once() {
    let function =
        "static void start(void)\n{\n  WriteCmd(0x38); /* 8 bits */\n  HAL_Delay(5);\n}\n";
    assert_eq!(fixed(function, Sequence), "# start\n  cmd 38 /* 8 bits */\n  wait 5ms\n\n");
}

#[test]
fn a_statement_after_a_semicolon_is_not_lost() {
    assert_eq!(fixed("data 41; data 42", Sequence), "data 41\ndata 42");
    compile("data 41 ; data 42\ncmd 01; wait for it", Sequence, &[]).unwrap();
}

#[test]
fn other_languages_are_named() {
    for language in [Sequence, Rust] {
        for (source, name) in [
            ("from machine import I2C\nlcd.putstr('a')", "Python"),
            ("int main(void) { init(); }", "C program"),
        ] {
            let [error] = &errors(source, language)[..] else { panic!("{source}") };
            assert!(error.code == "foreign" && error.message.contains(name), "{error}");
        }
    }
}
