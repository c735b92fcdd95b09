//! `busyflag run` and its fellows, given a firmware.

use crate::support::*;
use std::fs;

fn desk() -> Desk {
    let files = files_in(&repository().join("examples/firmware"), &["elf", "c"]);
    files.iter().fold(Desk::new(), |desk, path| {
        desk.with(path.file_name().unwrap().to_str().unwrap(), fs::read(path).unwrap())
    })
}

#[test]
fn a_firmware_needs_no_flags_and_its_line_is_quoted() {
    let desk = desk();
    let good = desk.run("run voltmeter.elf --for 1s --hold A0=2.5V --text");
    assert_eq!((good.code, good.out.as_str()), (0, "Voltage at A0:  \n2.50 V          \n"));
    assert!(good.err.contains("--pin RS=D8"), "{good:?}");

    let bad = desk.run("run lost-letters.elf");
    assert!(
        bad.code == 1
            && bad.err.contains("lost-letters.c:13")
            && bad.err.contains("lcd_print(\"Ready to brew\");"),
        "{bad:?}"
    );
    assert!(!bad.err.contains("send_nibble"));
    assert!(desk.run("run lost-letters.elf --stack").err.contains("send_nibble"));
    let report = desk.run("run lost-letters.elf --json").json();
    let busy =
        report["diagnostics"].as_array().unwrap().iter().find(|one| one["code"] == "busy").unwrap();
    assert_eq!(
        (&busy["file"], &busy["line"], &busy["stack"][0]["file"]),
        (&"lost-letters.c".into(), &13.into(), &"lcd.c".into())
    );
}

#[test]
fn the_assumed_flags_say_the_same_and_leave_nothing_to_assume() {
    let desk = desk();
    let first = desk.run("run voltmeter.elf --for 1s --json").json();
    let hint = first["diagnostics"][0]["message"].as_str().unwrap();
    let second =
        desk.run(&format!("run voltmeter.elf --for 1s --json {}", hint.split('`').nth(1).unwrap()));
    assert_eq!(
        (&second.json()["text"], second.codes(&["error", "warning", "hint"])),
        (&first["text"], vec![])
    );
}

#[test]
fn a_link_holds_a_firmware() {
    let desk = desk();
    let link = desk.run("link voltmeter.elf").out;
    assert!(
        desk.with("link.txt", link)
            .run("run link.txt --for 1s --text")
            .out
            .starts_with("Voltage at A0:")
    );
}

#[test]
fn files_and_flags_that_do_not_fit_are_refused_by_their_cause() {
    let elf = fs::read(desk().path("voltmeter.elf")).unwrap();
    let desk = desk().with("cut.elf", &elf[..300]).with("words.hex", "hello").with("a.lcd", "init");
    for name in ["cut.elf", "words.hex"] {
        let ran = desk.run(&format!("run {name} --json"));
        assert_eq!((ran.code, ran.codes(&["error"])), (2, vec!["firmware".to_owned()]));
    }
    desk.run("run a.lcd --pin RS=D2").assert_refused("firmware");
    desk.run("export voltmeter.elf project").assert_refused("firmware");
}

#[test]
fn a_firmware_answers_an_exercise_that_allows_it() {
    let exercise = |allowance: &str| {
        format!(
            "<!-- busyflag exercise 1 -->\n# Volts\n## Starter\n```lcd\nmodule lcd1602\n```\n## Checks\n- text\n- no errors\n- worst corner\n{allowance}\
             ## Goal\n```text\n|Voltage at A0:|\n|0.00 V|\n```\n"
        )
    };
    let desk =
        desk().with("open.md", exercise("- firmware allowed\n")).with("closed.md", exercise(""));
    let marks = desk.run("grade open.md voltmeter.elf lost-letters.elf --json").json();
    assert_eq!(
        (&marks["answers"][0]["passed"], &marks["answers"][1]["passed"]),
        (&true.into(), &false.into()),
        "{marks}"
    );
    assert!(
        marks["answers"][1]["checks"][1]["reason"]
            .as_str()
            .unwrap()
            .starts_with("lost-letters.c line 13: ")
    );
    assert!(desk.run("grade closed.md voltmeter.elf").out.contains("This exercise takes code"));
}
