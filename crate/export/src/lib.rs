//! Makes a Cargo project that runs a script natively: on the emulator with `cargo run`, or as the
//! firmware of a [`Board`].
//!
//! The project carries the sources of the Busyflag crates that it needs. Those and the templates are
//! the same every time, and are called the kit. A program that should stay small calls only
//! [`Project::archive`], on a [`kit_archive`] that it fetches when asked; the linker then leaves the kit out.
//!
//! Internal to Busyflag: it may change in any release.

mod board;
mod zip;

pub use board::Board;

use busyflag_datasheet::Config;
use std::borrow::Cow;
use zip::Member;

/// The manual's samples of the crates that a project builds on.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/driver.md")]
struct Manual;

/// Where the script is in a project.
pub const SCRIPT_PATH: &str = "src/script.rs";

/// The folder that an archive unpacks to.
const FOLDER: &str = "busyflag-project";
/// Where a project has our crates. Everything else may have `{{blanks}}` to fill.
const CRATES: &str = "busyflag/";
/// A board's paragraphs for the README.
const TOOLS: &str = "tools.md";

/// Each path begins with its layer: `common`, `plain`, `board`, or a board's name.
static KIT: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// The project for one Rust script.
pub struct Project<'a> {
    script: &'a str,
    layers: Vec<&'static str>,
    blanks: Vec<(&'static str, String)>,
}

impl<'a> Project<'a> {
    /// A project that runs on the emulator, and is a library for any board.
    pub fn new(script: &'a str) -> Self {
        let blanks =
            vec![("package", "display".into()), ("default features", "\"emulator\"".into())];
        Self { script, layers: vec!["common", "plain"], blanks }
    }

    /// A project that builds to a file for `board`. `config` is what the script's header says.
    pub fn for_board(script: &'a str, config: &Config, board: Board) -> Self {
        let blanks = board.blanks(script, config);
        Self { script, layers: vec!["common", "board", board.name()], blanks }
    }

    /// The path and contents of each file.
    pub fn files(&self) -> Vec<(&'static str, Cow<'a, [u8]>)> {
        let members = self.choose(KIT.iter().map(|&(path, contents)| Member::new(path, contents)));
        let members = members.into_iter().map(|member| (member.path, member.stored));
        members.chain([(SCRIPT_PATH, self.script.as_bytes().into())]).collect()
    }

    /// The same files as a zip archive, or `None` if `kit` is not a [`kit_archive`].
    pub fn archive(&self, kit: &[u8]) -> Option<Vec<u8>> {
        let mut members = self.choose(zip::read(kit)?.into_iter());
        members.iter().find(|member| member.path == "Cargo.toml")?;
        members.push(Member::new(SCRIPT_PATH, self.script.as_bytes()));
        Some(zip::write(&format!("{FOLDER}/"), &members))
    }

    /// The members of our layers, with their blanks filled.
    fn choose<'kit>(&self, kit: impl Iterator<Item = Member<'kit>>) -> Vec<Member<'kit>> {
        let in_layers = kit.filter_map(|member| {
            let (layer, path) = member.path.split_once('/')?;
            self.layers.contains(&layer).then_some(Member { path, ..member })
        });
        let (tools, mut members): (Vec<_>, Vec<_>) = in_layers.partition(|one| one.path == TOOLS);
        let tools = tools.first().map(|one| ("tools", String::from_utf8_lossy(&one.stored).into()));
        for member in members.iter_mut().filter(|member| !member.path.starts_with(CRATES)) {
            let template = String::from_utf8_lossy(&member.stored).into_owned();
            let filled = self.blanks.iter().chain(&tools).fold(template, |text, (blank, value)| {
                text.replace(&format!("{{{{{blank}}}}}"), value)
            });
            member.stored = filled.into_bytes().into();
        }
        members
    }
}

/// A zip archive of all that any project is made of.
pub fn kit_archive() -> Vec<u8> {
    let members = KIT.iter().map(|&(path, contents)| {
        let is_crate = path.split_once('/').is_some_and(|(_, path)| path.starts_with(CRATES));
        // The templates are left as they are, so that filling them needs no inflater.
        if is_crate { Member::deflated(path, contents) } else { Member::new(path, contents) }
    });
    zip::write("", &members.collect::<Vec<_>>())
}
