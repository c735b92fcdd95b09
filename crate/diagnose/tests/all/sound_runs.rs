//! No cause is offered where there is none.

use crate::support::*;
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{Config, Nanos};
use busyflag_script::{Language, compile};
use busyflag_sim::{Bench, Session};
use std::fs;
use std::path::Path;

#[track_caller]
fn assert_no_cause(bench: &Bench, name: &str) {
    let (own, found) = (bench.reviewed_diagnostics(), explained(bench));
    let is_new = |code: &&str| !own.iter().any(|one| one.code == *code);
    let cause =
        found.diagnostics.iter().find(|one| CAUSES.contains(&one.code) && is_new(&one.code));
    assert!(cause.is_none() && found.alternative.is_none(), "{name}: {cause:?}");
}

#[test]
fn no_example_is_given_a_cause() {
    let folders =
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples")).unwrap();
    let files = folders
        .flat_map(|folder| fs::read_dir(folder.unwrap().path()))
        .flatten()
        .map(|file| file.unwrap().path());
    let mut count = 0;
    for file in files {
        let language = match file.extension().and_then(|extension| extension.to_str()) {
            Some("lcd") => Language::Sequence,
            Some("rs") => Language::Rust,
            _ => continue,
        };
        let program = compile(&fs::read_to_string(&file).unwrap(), language, &[]).unwrap();
        let session = Session::run_whole(program.into(), Some(Nanos::from_millis(700)), u64::MAX);
        assert_no_cause(session.bench(), &file.display().to_string());
        count += 1;
    }
    assert!(count > 20);
}

#[test]
fn our_own_driver_is_given_no_cause_on_any_module_or_bus() {
    for config in MODELS.iter().flat_map(|model| Config::of(model).on_each_bus()) {
        let (module, bus) = (config.model.name, config.bus_name());
        assert_no_cause(&hello(module, bus, "Hi"), &format!("{module} on {bus}"));
    }
}

#[test]
fn odd_text_and_unfinished_code_are_not_blamed_on_the_wiring() {
    let bodies = [
        "init\ndata 80 81 82 83 84 85 86 87 88 89 8A 8B 8C 8D 8E 8F",
        "init\ndata A1 A2 A3 B1 B2 B3 C1 C2 C3 D1 D2 D3 E1 E2 E3 F1",
        "init\ndata CF F0 E8 E2 E5 F2",
        "init\ndata \"QZXJ QZXJ @@##\"",
        "init\ndata \"PQRSTUVWXYZ[]^_\"",
        "init\ndata \"0000 1111 2222\"",
        "init\ndata 00 01 02 03 04 05 06 07 FF FF",
        "init\ncmd 08\ndata \"Hello there\"",
        "init\ncmd 04\ndata \"Hello there\"",
        "init\ncmd 48\ndata \"Hello there\"",
        "init\ncmd 18 18 1C 10 14 0F 0E 02",
        "wait 50ms\ncmd 38 01 06\ndata \"Hello there\"",
        "wait 50ms\ncmd 0C\ndata \"Hello there\"",
        "wait 50ms\ndata \"Hello there\"",
    ];
    for (body, module) in bodies.iter().flat_map(|body| {
        [(body, "wh1604a\nbus 6800"), (body, "lcd1602\nbus 6800"), (body, "lcd1602\nbus 6800-4bit")]
    }) {
        let found = explained(&run(&format!("module {module}\npace timed\n{body}")));
        assert!(
            found.diagnostics.iter().all(|one| one.code != "wiring"),
            "{body} on {module}: {:#?}",
            found.diagnostics
        );
    }
}
