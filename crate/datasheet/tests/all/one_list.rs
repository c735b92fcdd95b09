//! Outside a family's own files and each crate's one list, no code names a family or a controller.

use busyflag_datasheet::catalogue::MODELS;
use busyflag_datasheet::{Config, Controller};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Each crate's list, and the folder in which its families have their files.
const LISTS: [(&str, &str); 3] = [
    ("crate/datasheet/src/families/mod.rs", "crate/datasheet/src/families"),
    ("crate/chips/src/each_family.rs", "crate/chips/src"),
    ("crate/driver/src/protocol/mod.rs", "crate/driver/src/protocol"),
];

fn controllers() -> Vec<Controller> {
    MODELS
        .iter()
        .flat_map(|model| Config::of(model).controller.facts().alternatives)
        .copied()
        .collect()
}

fn controller_names() -> BTreeSet<String> {
    controllers().iter().map(|chip| chip.name().to_lowercase()).collect()
}

/// Whether a file is a list, or a family's own: those are named after it, or after a controller.
fn may_name_a_family(path: &Path) -> bool {
    let mut names = controller_names();
    names.extend(controllers().iter().map(|chip| format!("{:?}", chip.family()).to_lowercase()));
    LISTS.iter().any(|(list, folder)| {
        let own = path.strip_prefix(folder).ok().and_then(|rest| rest.iter().next());
        let own = own.and_then(|name| Path::new(name).file_stem()?.to_str());
        path == Path::new(list) || own.is_some_and(|name| names.contains(name))
    })
}

fn sources(root: &Path, folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(root.join(folder)).unwrap() {
        let path = folder.join(entry.unwrap().file_name());
        if path.file_stem().is_some_and(|name| name == "tests" || name == "target") {
            continue;
        } else if root.join(&path).is_dir() {
            sources(root, &path, found);
        } else if path.extension().is_some_and(|kind| kind == "rs" || kind == "ts") {
            found.push(path);
        }
    }
}

/// The source without its comments and its strings, in which a chip may well be mentioned.
fn code(source: &str) -> String {
    let (mut code, mut rest) = (String::new(), source);
    let past =
        |text: &str, end: &str| text[1..].find(end).map_or(text.len(), |at| at + 1 + end.len());
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '/' if rest.starts_with("//") => past(rest, "\n"),
            '/' if rest.starts_with("/*") => past(rest, "*/"),
            '\'' if rest.starts_with("'\"'") => 3,
            '"' => {
                let mut escaped = true;
                let closes = |next| {
                    !std::mem::replace(&mut escaped, false) && {
                        escaped = next == '\\';
                        next == '"'
                    }
                };
                rest.find(closes).map_or(rest.len(), |at| at + 1)
            }
            _ => {
                code.push(first);
                first.len_utf8()
            }
        };
        rest = &rest[length..];
    }
    code
}

/// The lines of code that tell families or controllers apart. The page's strings are in single
/// quotes, so they count as code: it may import an example, but not compare a name.
fn offences(source: &str) -> Vec<String> {
    let names = controller_names();
    let offends = |line: &&str| {
        let is_declaration = line.starts_with("mod ") || line.starts_with("import ");
        let lower = line.to_lowercase();
        !is_declaration
            && (line.contains("Family::") || names.iter().any(|name| lower.contains(name)))
    };
    code(source).lines().filter(offends).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn the_search_finds_code_and_passes_over_words() {
    let source = r#"// Family::Oled
        let _ = "an \"SSD1306\"";
        if config.family() == Family::Oled {}
        if chip == Controller::Sh1106 {}
        if (chip === 'ks0108') {}"#;
    assert_eq!(offences(source).len(), 3);
    assert!(may_name_a_family(Path::new("crate/chips/src/ks0108/mod.rs")));
    assert!(!may_name_a_family(Path::new("crate/chips/src/bus/spi.rs")));
}

#[test]
fn only_its_own_files_and_the_lists_name_a_family() {
    let (root, mut paths) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), Vec::new());
    for folder in ["crate", "www/src"] {
        sources(&root, Path::new(folder), &mut paths);
    }
    assert!(LISTS.iter().all(|(list, _)| paths.contains(&PathBuf::from(list))));
    let mut found = Vec::new();
    for path in paths.iter().filter(|path| !may_name_a_family(path)) {
        let source = fs::read_to_string(root.join(path)).unwrap();
        found.extend(offences(&source).iter().map(|line| format!("{}: {line}", path.display())));
    }
    assert!(found.is_empty(), "ask `config.description()` instead:\n{}", found.join("\n"));
}
