//! Recordings of real drivers, each with the picture that its driver meant to show.

use crate::support::*;
use serde_json::Value;
use std::fs;
use std::path::Path;

fn words(picture: &str) -> String {
    picture.split_whitespace().collect()
}

/// How much a replay is told.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Told {
    Everything,
    TheModule,
    /// The module, of a file whose channels are in another order and have no telling names.
    TheModuleOfNamelessChannels,
}

/// A VCD with its variables renamed `D0`, `D1` and so on, as an analyser does, in a mixed order.
fn scrambled(vcd: &str) -> String {
    let (mut variables, mut lines): (Vec<_>, Vec<_>) =
        vcd.lines().partition(|line| line.trim_start().starts_with("$var"));
    variables.sort_by_key(|line| {
        line.bytes()
            .fold(7_u32, |hash, byte| hash.wrapping_mul(0x9E37_79B1) ^ u32::from(byte))
            .wrapping_mul(0x9E37_79B1)
    });
    let renamed = variables.iter().enumerate().map(|(number, line)| {
        format!("$var wire 1 {} D{number} $end", line.split_whitespace().nth(3).unwrap())
    });
    let renamed = renamed.collect::<Vec<_>>().join("\n");
    lines.insert(
        lines
            .iter()
            .position(|line| line.contains("$upscope") || line.contains("$enddefinitions"))
            .unwrap(),
        &renamed,
    );
    lines.join("\n") + "\n"
}

fn replay(capture: &Path, told: Told) -> Result<(), String> {
    let beside = |name| fs::read_to_string(capture.with_file_name(name)).ok();
    let case: Value = serde_json::from_str(&beside("case.json").unwrap()).unwrap();
    let flags = |flag: &str, key: &str| -> String {
        let pairs = case[key].as_object().into_iter().flatten();
        pairs.map(|(key, value)| format!(" --{flag} {key}={}", value.as_str().unwrap())).collect()
    };
    let (module, bus) = (case["module"].as_str().unwrap(), case["bus"].as_str().unwrap());
    let (flags, file) = match told {
        Told::Everything => (
            format!("--bus {bus}{}{}", flags("set", "settings"), flags("pin", "pins")),
            fs::read(capture).unwrap(),
        ),
        Told::TheModule => (String::new(), fs::read(capture).unwrap()),
        _ if capture.extension().unwrap() != "vcd" => return Ok(()),
        _ => (String::new(), scrambled(&fs::read_to_string(capture).unwrap()).into()),
    };
    let desk = Desk::new().with("capture", file);
    let ran = desk.run(&format!("replay capture --module {module} {flags} --json --frame out.pbm"));
    let matches = ran.code < 2
        && match (beside("expected.txt"), beside("expected.pbm")) {
            (Some(text), _) => ran.json()["text"] == text.lines().collect::<Value>(),
            (None, dots) => words(&desk.read("out.pbm")) == words(&dots.unwrap()),
        };
    let causes = ["wiring", "wrong-controller", "nibble-order", "too-fast"];
    let has_cause =
        ran.codes(&["error", "warning", "hint"]).iter().any(|code| causes.contains(&code.as_str()));
    if matches && !has_cause {
        Ok(())
    } else {
        Err(format!("{}, told {told:?}:\n{}{}", capture.display(), ran.out, ran.err))
    }
}

#[test]
fn every_capture_replays_to_its_picture_however_little_it_is_told() {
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
        [Told::Everything, Told::TheModule, Told::TheModuleOfNamelessChannels]
            .into_iter()
            .try_for_each(|told| replay(&capture, told))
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

/// A dump of a start-up and "Hi" on an 8-bit bus: the first byte at `start`, and then one every `gap` nanoseconds.
fn dump(start: u64, gap: u64) -> String {
    let header = "$version Icarus Verilog $end $timescale 1ns $end $var wire 1 r rs $end $var wire 1 e enable $end \
                  $var wire 8 d data [7:0] $end $enddefinitions $end\n#0 0r 0e b0 d\n";
    let bytes = [(0, 0x38), (0, 0x0C), (0, 0x01), (0, 0x06), (1, b'H'), (1, b'i')];
    (0..).zip(bytes).fold(header.to_owned(), |dump, (count, (register, byte))| {
        let at = start + count * gap;
        dump + &format!(
            "#{at} {register}r b{byte:b} d\n#{} 1e\n#{} 0e\n",
            at + gap / 4,
            at + gap * 3 / 4
        )
    })
}

fn first_row(ran: &Ran) -> String {
    ran.json()["text"][0].as_str().unwrap().trim_end().to_owned()
}

#[test]
fn a_replay_needs_no_flags_and_a_triggered_start_is_not_too_soon() {
    let desk = Desk::new().with("in.vcd", dump(1_000, 2_400_000));
    let ran = desk.run("replay in.vcd --json");
    assert_eq!((ran.code, first_row(&ran)), (0, "Hi".into()), "{ran:?}");
    assert!(ran.out.contains("`--module lcd1602 --set start=powered`"), "{ran:?}");
    let cold = desk.run("replay in.vcd --set start=cold --json");
    assert!(cold.code == 1 && cold.out.contains("after power-on"), "{cold:?}");
}

#[test]
fn our_own_export_replays_as_it_ran() {
    let too_soon = "module lcd2002\nbus 6800-4bit\npace none\nwait 1ms\ncmd 38\nwait 1ms";
    let started = "module lcd0802\nstart ready\nwait 1us\ndata \"Hi\"";
    for source in [too_soon, started] {
        let desk = Desk::new().with("in.lcd", source);
        let (ran, replayed) =
            (desk.run("run in.lcd --vcd out.vcd --json"), desk.run("replay out.vcd --json"));
        assert_eq!((replayed.code, &replayed.json()["text"]), (ran.code, &ran.json()["text"]));
        assert_eq!(replayed.codes(&["error", "warning"]), ran.codes(&["error", "warning"]));
    }
}

#[test]
fn a_test_bench_is_recognised_and_can_be_stretched_or_replayed_untimed() {
    let desk = Desk::new().with("in.vcd", dump(500, 1_000));
    let ran = desk.run("replay in.vcd --json");
    let diagnostics = &ran.json()["diagnostics"];
    assert_eq!(
        (&diagnostics[0]["code"], &diagnostics[1]["because"]),
        (&"too-fast".into(), &0.into())
    );
    // Clear display takes 1.52 ms, and the next byte comes 1 µs after it.
    assert!(ran.out.contains("--stretch 10000"), "{ran:?}");
    for flag in ["--stretch 10000", "--untimed"] {
        let ran = desk.run(&format!("replay in.vcd {flag} --json"));
        assert_eq!((ran.code, first_row(&ran)), (0, "Hi".into()), "{ran:?}");
    }
    desk.run("replay in.vcd --stretch 0").assert_refused("--stretch");
}

#[test]
fn the_terminal_shows_the_cause_then_what_follows_then_the_other_picture() {
    let reversed = dump(50_000_000, 2_000_000).replace("[7:0]", "[0:7]");
    let ran = Desk::new().with("in.vcd", reversed).run("replay in.vcd --module lcd1602");
    let places =
        ["error[wiring]: The data lines are reversed", "= so: ", "with the data lines in order:"]
            .map(|words| ran.err.find(words));
    assert!(ran.code == 1 && places[0] == Some(0) && places.is_sorted(), "{ran:?}");
}

#[test]
fn the_bus_comes_from_the_channels_and_a_file_of_something_else_is_refused() {
    let desk = Desk::new()
        .with("i2c.csv", "Time [s],SCL,SDA\n0,1,1\n")
        .with("other.csv", "Time [s],TX,LED\n0,1,1\n1,0,1\n");
    assert!(desk.run("replay i2c.csv --module lcd1602").err.contains("--bus i2c"));
    desk.run("replay other.csv").assert_refused("--module");
}

/// RS rises once, before the first strobe, so no strobe sees it move.
#[test]
fn a_stretch_of_text_in_one_nameless_column_needs_no_flags() {
    let mut table = "Time [us],Data[Hex]\n0,0\n".to_owned();
    for (index, byte) in "Warm up now".bytes().enumerate() {
        for (half, nibble) in [byte >> 4, byte & 15].into_iter().enumerate() {
            for (step, strobe) in [0, 2, 0].into_iter().enumerate() {
                let time = 100 + 70 * index + 6 * half + 2 * step;
                table += &format!("{time},{:X}\n", nibble << 2 | strobe | 1);
            }
        }
    }
    let ran = Desk::new().with("in.csv", table).run("replay in.csv --text");
    assert!(ran.code == 0 && ran.out.starts_with("Warm up now"), "{ran:?}");
}
