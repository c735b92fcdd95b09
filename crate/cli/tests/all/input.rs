//! Files as people really bring them.

use crate::support::*;
use std::io::Write;
use std::process::Stdio;

const GREETING: &str = "module wh1604a\r\ninit\r\nprint \"Привет\"\r\n";

#[test]
fn unicode_files_need_no_flag() {
    let marked = format!("\u{FEFF}{GREETING}");
    let forms: [Vec<u8>; 4] = [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        GREETING.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let text = |bytes: &[u8]| Desk::new().with("in.lcd", bytes).run("run in.lcd --text").out;
    assert!(text(GREETING.as_bytes()).starts_with('П'));
    forms.iter().for_each(|form| assert_eq!(text(form), text(GREETING.as_bytes())));
}

#[test]
fn pasted_text_means_what_clean_text_does() {
    let report = |text: &str| Desk::new().with("in.lcd", text).run("run in.lcd --json").json();
    let clean = report("init\nwait 40us\ndata 48 69");
    assert_eq!(clean["text"][0].as_str().unwrap().trim_end(), "Hi");
    for form in [
        "INIT\rWAIT\t40 US\rDATA\t48H,69H",
        "init\nwait\u{A0}40\u{202F}\u{B5}s\ndata “Hi”",
        "init\nwait 40\u{3BC}s\ndata ‘H’ ‘i’",
        "init\nwait 0.04 ms\ndata const uint8_t hi[] PROGMEM = {\n  0x48, // H\n  0x69,\n};",
    ] {
        assert_eq!(report(form), clean, "{form}");
    }
}

#[test]
fn what_is_uncertain_or_is_not_rust_is_named() {
    for (name, text, cause) in [
        ("in.lcd", "wait 1,5ms", "write `1.5ms`"),
        ("in.rs", "lcd.data(\u{A0}1);", "no-break space"),
        ("in.rs", "lcd.print(“Hi”);", "curly quote"),
        ("in.rs", "let hi = {0x48, 0x69};", "square brackets"),
    ] {
        Desk::new().with(name, text).run(&format!("run {name}")).assert_refused(cause);
    }
}

#[test]
fn a_code_page_is_never_guessed() {
    let desk = Desk::new().with("in.lcd", b"init\nprint \"\xCF\"");
    let ran = desk.run("run in.lcd");
    ran.assert_refused("--encoding");
    ran.assert_refused("in.lcd:2");
    assert!(desk.run("run in.lcd --text --encoding windows-1251").out.starts_with('П'));
}

#[test]
fn binary_and_huge_files_are_refused() {
    Desk::new()
        .with("in.lcd", b"\x89PNG\r\n\x1A\n\0")
        .run("run in.lcd")
        .assert_refused("not a text file");
    Desk::new().with("in.lcd", "# x\n".repeat(2 << 20)).run("run in.lcd").assert_refused("1 MB");
    Desk::new().run("run .").assert_refused("Cannot read");
}

#[test]
fn users_text_cannot_command_the_terminal() {
    let desk = Desk::new()
        .with("a\x1B[2J.lcd", "oops\x1B]0;title\x07\u{202E}")
        .with("in.rs", "println!(\"\\x1B[2J\"); panic!(\"\\x1B[2J\");");
    for arguments in
        ["run a\x1B[2J.lcd", "run in.rs --text", "run absent\x1B[2J", "run in.rs --module \x1B[2J"]
    {
        let ran: Ran = desk
            .command(env!("CARGO_BIN_EXE_busyflag"))
            .args(arguments.split(' '))
            .env_remove("NO_COLOR")
            .env("CLICOLOR_FORCE", "1")
            .output()
            .unwrap()
            .into();
        let shown = ran.out + &ran.err;
        assert!(
            shown.contains("␛")
                && !["\x1B[2J", "\x1B]", "\x07", "\u{202E}"].iter().any(|bad| shown.contains(bad)),
            "{shown:?}"
        );
    }
}

#[test]
fn standard_input_serves_code_and_captures() {
    let desk = Desk::new().with("in.lcd", crate::run::HELLO);
    desk.run("run in.lcd --vcd out.vcd");
    for (arguments, input) in [
        ("run - --text", desk.read("in.lcd")),
        ("replay - --module lcd0802 --text", desk.read("out.vcd")),
    ] {
        let mut command = desk.command(env!("CARGO_BIN_EXE_busyflag"));
        let mut child = command
            .args(arguments.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        assert_eq!(Ran::from(child.wait_with_output().unwrap()).out, crate::run::HELLO_TEXT);
    }
}
