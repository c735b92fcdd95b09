//! Recordings of real drivers, each with the picture that its driver meant to show.

use crate::support::*;
use serde_json::Value;
use std::fs;
use std::path::Path;

fn words(picture: &str) -> String {
    picture.split_whitespace().collect()
}

fn replay(capture: &Path, with_pin_map: bool) -> Result<(), String> {
    let beside = |name| fs::read_to_string(capture.with_file_name(name)).ok();
    let case: Value = serde_json::from_str(&beside("case.json").unwrap()).unwrap();
    let flags = |flag: &str, key: &str| -> String {
        let pairs = case[key].as_object().into_iter().flatten();
        pairs.map(|(key, value)| format!(" --{flag} {key}={}", value.as_str().unwrap())).collect()
    };
    let (module, bus) = (case["module"].as_str().unwrap(), case["bus"].as_str().unwrap());
    let pins = if with_pin_map { flags("pin", "pins") } else { String::new() };
    if with_pin_map && pins.is_empty() {
        return Ok(());
    }
    let desk = Desk::new().with("capture", fs::read(capture).unwrap());
    let expected_text = beside("expected.txt");
    let text = if expected_text.is_some() { "--text" } else { "" };
    let ran = desk.run(&format!(
        "replay capture --module {module} --bus {bus}{}{pins} {text} --frame out.pbm",
        flags("set", "settings")
    ));
    let matches = match (expected_text, beside("expected.pbm")) {
        (Some(text), _) => ran.out == text,
        (None, dots) => words(&desk.read("out.pbm")) == words(&dots.unwrap()),
    };
    if matches && ran.code < 2 {
        Ok(())
    } else {
        Err(format!("{}:\n{}{}", capture.display(), ran.out, ran.err))
    }
}

#[test]
fn every_capture_replays_to_its_picture_with_and_without_its_pin_map() {
    replay_all("../shared/captures");
}

#[test]
fn captures_of_further_glasses_and_wirings_replay_to_their_pictures() {
    replay_all("../shared/more-captures");
}

fn replay_all(name: &str) {
    let folder = repository().join(name);
    if !folder.exists() {
        return skip(&format!("{name} is missing"));
    }
    check_all(files_in(&folder, &["vcd", "csv", "sr"]), |capture| {
        replay(&capture, false).and_then(|()| replay(&capture, true))
    });
}

const TABLE: &str = "Time [s],a,b,D4,D5,D6,D7
0,1,0,0,0,1,0
0.000010,1,1,0,0,1,0
0.000020,1,0,0,0,1,0
0.000030,1,1,1,0,0,0
0.000040,1,0,1,0,0,0
";
const REPLAY: &str = "replay in.csv --module lcd0801 --bus 6800-4bit --set start=ready";

#[test]
fn pins_can_be_named_and_the_report_says_what_was_assumed() {
    let desk = Desk::new().with("in.csv", TABLE);
    let refused = desk.run(REPLAY);
    refused.assert_refused("No channel was found for RS and E. The capture has `a`, `b`");
    refused.assert_refused("--pin RS=");
    for register_select in ["a", "1"] {
        let ran = desk.run(&format!("{REPLAY} --pin RS={register_select} --pin e=B --json"));
        assert_eq!((ran.code, &ran.json()["text"][0]), (0, &"A       ".into()), "{ran:?}");
        assert!(ran.out.contains("RW as 0"), "{ran:?}");
    }
}

#[test]
fn a_cut_capture_is_a_warning_and_a_malformed_one_names_its_line() {
    let replay = |tail: &str| {
        Desk::new()
            .with("in.csv", [TABLE, tail].concat())
            .run(&format!("{REPLAY} --pin RS=a --pin E=b --json"))
    };
    let cut = replay("0.00005,1,");
    assert_eq!((cut.code, cut.codes(&["warning"])), (0, vec!["truncated".into()]));
    let backwards = replay("0.00001,1,0,0,0,0,0\n");
    assert_eq!((backwards.code, &backwards.json()["diagnostics"][0]["line"]), (2, &7.into()));
}

#[test]
fn a_capture_of_another_bus_suggests_that_bus() {
    let desk = Desk::new().with("in.csv", "Time [s],SCL,SDA\n0,1,1\n");
    desk.run("replay in.csv --module lcd1602").assert_refused("--bus i2c");
}
