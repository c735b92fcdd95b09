//! The files of a project, and its archive as another zip implementation reads it. The CLI's tests build the projects.

use busyflag_driver::Config;
use busyflag_export::{Board, Project, SCRIPT_PATH, kit_archive};
use std::io::{Cursor, Read};

const SCRIPT: &str = "//! module: wh1604a\r\nlcd.init();\nlcd.print(\"Привет {{board}}\");";

fn file(project: &Project, wanted: &str) -> String {
    let (_, contents) = project.files().into_iter().find(|(path, _)| *path == wanted).unwrap();
    String::from_utf8(contents.into()).unwrap()
}

#[test]
fn the_archive_holds_the_same_files_as_the_folder_and_the_script_is_unchanged() {
    let kit = kit_archive();
    let for_boards =
        Board::ALL.iter().map(|&one| Project::for_board(SCRIPT, &Config::default(), one));
    for project in for_boards.chain([Project::new(SCRIPT)]) {
        let mut archive =
            zip::ZipArchive::new(Cursor::new(project.archive(&kit).unwrap())).unwrap();
        assert_eq!(archive.len(), project.files().len());
        for (path, contents) in project.files() {
            let mut unpacked = Vec::new();
            let mut member = archive.by_name(&format!("busyflag-project/{path}")).unwrap();
            member.read_to_end(&mut unpacked).unwrap();
            assert!(unpacked == *contents, "{path}");
        }
        assert_eq!(file(&project, SCRIPT_PATH), SCRIPT);
        assert!(!(file(&project, "README.md") + &file(&project, "Cargo.toml")).contains("{{"));
    }
}

#[test]
fn what_is_not_a_whole_kit_is_refused() {
    let kit = kit_archive();
    for other in [b"", &b"<!doctype html><title>404 Not Found</title>"[..], &kit[..kit.len() / 2]] {
        assert_eq!(Project::new(SCRIPT).archive(other), None);
    }
}

#[test]
fn a_pico_is_kept_from_the_5_volts_of_a_module() {
    let config = Config::resolve(&[("module", "lcd1602"), ("bus", "6800-4bit")]).unwrap();
    let readme = |script| file(&Project::for_board(script, &config, Board::Pico), "README.md");
    let (writes, reads) = (readme("// No read here.\nlcd.init();"), readme("lcd.read();"));
    assert!(writes.contains("| 5 RW | GND |") && !writes.contains("level shifter"), "{writes}");
    assert!(reads.contains("| 5 RW | GP14 |") && reads.contains("do not survive 5 V"), "{reads}");
}
