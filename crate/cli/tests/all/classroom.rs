use crate::run::{HELLO, HELLO_TEXT};
use crate::support::*;
use serde_json::json;

const DRAFT: &str = "<!-- busyflag exercise 1 -->\n# Greet\n## Starter\n```lcd\nmodule lcd0802\n```\n## Checks\n- text\n- no errors\n";

fn class() -> Desk {
    let desk = Desk::new().with("greet.md", DRAFT).with("good.lcd", HELLO);
    assert_eq!(desk.run("exercise greet.md good.lcd -o greet.md").code, 0);
    let link = desk.run("link good.lcd").out;
    desk.with("link.txt", link)
        .with("=wrong.lcd", "init\nprint \"Ho\"")
        .with("endless.rs", "let mut n = 0u8; loop { n ^= 1; }")
        .with("binary.lcd", b"\x01\x80\0")
}

#[test]
fn a_link_runs_as_its_file_does() {
    let desk = Desk::new().with("in.lcd", HELLO);
    let link = desk.run("link in.lcd --base https://example.org/play/#old").out;
    assert!(link.starts_with("https://example.org/play/#v1."), "{link}");
    assert_eq!(desk.run(&format!("run {link} --text")).out, HELLO_TEXT);
    desk.run(&format!("run {}", &link[..link.len() - 9])).assert_refused("cut short");
}

#[test]
fn bad_answers_do_not_stop_the_others() {
    let desk = class();
    let ran = desk.run(&format!(
        "grade greet.md endless.rs binary.lcd absent.lcd =wrong.lcd good.lcd link.txt {} --json",
        desk.read("link.txt")
    ));
    let report = ran.json();
    let passed: Vec<_> = report["answers"]
        .as_array()
        .unwrap()
        .iter()
        .map(|answer| answer["passed"].as_bool().unwrap())
        .collect();
    assert_eq!(
        (ran.code, &report["version"], passed),
        (1, &json!(1), vec![false, false, false, false, true, true, true])
    );
    assert_eq!(
        report["answers"][3]["checks"][1],
        json!({"check": "no errors", "passed": true, "reason": null})
    );
}

#[test]
fn marks_come_as_a_table_or_as_csv() {
    let desk = class();
    let table = desk.run("grade greet.md good.lcd");
    assert_eq!(
        (table.code, table.out.lines().nth(1).unwrap().split_whitespace().collect::<Vec<_>>()),
        (0, vec!["good.lcd", "pass", "2/2"])
    );
    let csv = desk.run("grade greet.md =wrong.lcd --csv").out;
    assert!(
        csv.lines().nth(1).unwrap().starts_with("\"'=wrong.lcd\",\"fail\",1,2,\"fail\",\"pass\","),
        "{csv}"
    );
}

#[test]
fn an_exercise_can_be_a_link_and_a_broken_one_is_refused() {
    let desk = class();
    assert_eq!(desk.run(&format!("grade {} good.lcd", desk.run("link greet.md").out)).code, 0);
    let desk = desk.with("draft.md", DRAFT);
    desk.run("grade draft.md good.lcd").assert_refused("## Goal");
    desk.run("link draft.md").assert_refused("## Goal");
    desk.run("run greet.md").assert_refused("is an exercise");
}
