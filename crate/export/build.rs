//! Lists the files that every exported project has: the template, and the crates that it builds on.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The crates that `template.toml`, a project's manifest, names. Those that they need come along.
const ROOTS: [&str; 4] = ["driver", "render", "script", "testkit"];
/// What a crate needs only for its own development.
const LEFT_OUT: [&str; 4] = ["tests", "benches", "examples", "target"];
const DEVELOPMENT_TABLES: [&str; 4] = ["[dev-dependencies", "[[test]]", "[[bench]]", "[[example]]"];

struct Listing {
    code: String,
}

impl Listing {
    fn text(&mut self, name: &str, text: &str) {
        writeln!(self.code, "({name:?}, {text:?}.as_bytes()),").unwrap();
    }

    fn copy(&mut self, name: &str, path: &Path) {
        if path.is_dir() {
            for (entry, path) in entries(path) {
                // Under their real names, Cargo and git would act on these here.
                let entry = entry.replace("manifest.toml", "Cargo.toml").replace("dot-", ".");
                self.copy(&format!("{name}/{entry}"), &path);
            }
        } else {
            writeln!(self.code, "({name:?}, include_bytes!({path:?})),").unwrap();
        }
    }
}

fn entries(folder: &Path) -> Vec<(String, PathBuf)> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let mut entries: Vec<_> =
        entries.map(|entry| (entry.file_name().into_string().unwrap(), entry.path())).collect();
    entries.sort();
    entries
}

fn read(path: &Path) -> String {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).unwrap()
}

/// The tables of a manifest whose headers are `wanted`.
fn tables(manifest: &str, wanted: impl Fn(&str) -> bool) -> String {
    let mut keep = false;
    let kept = manifest.lines().filter(|line| {
        keep = if line.starts_with('[') { wanted(line) } else { keep };
        keep
    });
    kept.flat_map(|line| [line, "\n"]).collect()
}

fn main() {
    let own = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap());
    let crates = own.parent().unwrap();
    let root = crates.parent().unwrap();
    let mut listing = Listing { code: String::new() };

    println!("cargo::rerun-if-changed=template");
    for (layer, path) in entries(&own.join("template")) {
        listing.copy(&layer, &path);
    }
    let inherited =
        tables(&read(&root.join("Cargo.toml")), |header| header.starts_with("[workspace."));
    listing
        .text("common/Cargo.toml", &format!("{}\n{inherited}", read(&own.join("template.toml"))));
    for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
        listing.copy(&format!("common/busyflag/{licence}"), &root.join(licence));
    }

    let mut needed: Vec<String> = ROOTS.map(String::from).into();
    let mut next = 0;
    while let Some(name) = needed.get(next).cloned() {
        next += 1;
        let manifest = read(&crates.join(&name).join("Cargo.toml"));
        let manifest = tables(&manifest, |header| {
            !DEVELOPMENT_TABLES.iter().any(|table| header.starts_with(table))
        });
        for dependency in
            manifest.split("path = \"../").skip(1).filter_map(|rest| rest.split('"').next())
        {
            if !needed.iter().any(|known| known == dependency) {
                needed.push(dependency.to_owned());
            }
        }
        listing.text(&format!("common/busyflag/{name}/Cargo.toml"), &manifest);
        for (entry, path) in entries(&crates.join(&name)) {
            if entry != "Cargo.toml" && !LEFT_OUT.contains(&entry.as_str()) {
                println!("cargo::rerun-if-changed={}", path.display());
                listing.copy(&format!("common/busyflag/{name}/{entry}"), &path);
            }
        }
    }
    let out = Path::new(&env::var_os("OUT_DIR").unwrap()).join("files.rs");
    fs::write(out, format!("&[{}]", listing.code)).unwrap();
}
