//! Makes `src/script.rs` a module, and its `//! key: value` lines a constant.

use busyflag_driver::{Power, Start};
use busyflag_script::Language;
use std::collections::BTreeSet;
use std::{fs, path::Path};

/// Not under `OUT_DIR`, so that `.cargo/config.toml` can have messages name `src/script.rs` instead.
pub const WRAPPED: &str = "target/wrapped/src/script.rs";

/// Gives whether the settings are good.
pub fn wrap() -> bool {
    println!("cargo::rerun-if-changed=src/script.rs");
    println!("cargo::rerun-if-changed={WRAPPED}");
    let script = fs::read_to_string("src/script.rs").expect("src/script.rs must be UTF-8 text");

    let config = match busyflag_script::config(&script, Language::Rust, &[]) {
        Ok(config) => config,
        Err(errors) => {
            errors.iter().for_each(|error| println!("cargo::error=src/script.rs: {error}"));
            return false;
        }
    };
    let settings = busyflag_script::settings(&script, Language::Rust);
    let settings: Vec<_> = settings.iter().map(|one| (&*one.key, &*one.value)).collect();
    // A constant cannot read a part number, and a real module always starts cold.
    let mut overrides = vec![("module", config.model.name), ("start", "cold")];
    overrides.extend(config.rom.map(|rom| ("rom", rom.name())));
    let real_settings = [&settings[..], &overrides].concat();
    let needs_init = config.start == Start::Ready || config.start == Start::Powered && config.power == Power::Manual;

    // Each line of the script keeps its number.
    let (module, characters) = (busyflag_script::rust_file(&script), characters(&script));
    let code = format!(
        "#[allow(dead_code)] mod wrapped {{ {module}
            #[allow(unused_imports)]
            use crate::portable::Float as _;
            pub const SCRIPT_SETTINGS: &[(&str, &str)] = &{settings:?};
            pub const SCRIPT_REAL_SETTINGS: &[(&str, &str)] = &{real_settings:?};
            pub const SCRIPT_NEEDS_INIT: bool = {needs_init};
            pub const SCRIPT_CHARACTERS: &str = {characters:?};
        }}\n"
    );
    if fs::read_to_string(WRAPPED).ok().as_ref() != Some(&code) {
        fs::create_dir_all(Path::new(WRAPPED).parent().unwrap()).unwrap();
        fs::write(WRAPPED, code).unwrap();
    }
    true
}

/// The characters beyond ASCII that the script spells out or escapes. A firmware carries no others.
fn characters(script: &str) -> String {
    let escaped = script.split("\\u{").skip(1).filter_map(|rest| {
        char::from_u32(u32::from_str_radix(rest.split_once('}')?.0, 16).ok()?)
    });
    let all: BTreeSet<char> = script.chars().chain(escaped).filter(|one| !one.is_ascii()).collect();
    all.into_iter().collect()
}
