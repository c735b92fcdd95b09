//! `busyflag export`.

use crate::source::{CodePage, Source};
use crate::{Verdict, arguments::Export, files, problem::Refusal, terminal};
use busyflag_export::{Project, SCRIPT_PATH};
use busyflag_script::Language;

pub fn export(arguments: &Export, code_page: CodePage) -> Result<Verdict, Refusal> {
    let source = Source::load_code(&arguments.file, code_page)?;
    if source.is_firmware() {
        return Err(Refusal::new("usage", "Only code can be exported, and this is a firmware."));
    }
    let refusal = |errors: Vec<_>| Refusal::compile(&errors, &source);
    let script = match source.language {
        Language::Sequence => busyflag_script::to_rust(&source.text).map_err(refusal)?,
        // A script may have outgrown our subset of Rust; that is a reason to export it.
        Language::Rust => source.text.clone(),
    };
    let config = busyflag_script::config(&script, Language::Rust, &[]).map_err(refusal)?;
    let project = match arguments.board {
        Some(board) => Project::for_board(&script, &config, board),
        None => Project::new(&script),
    };
    let contents = project.files();
    files::write_folder(&arguments.dir, contents.iter().map(|(path, bytes)| (*path, &**bytes)))?;

    let folder = terminal::neutral_line(&arguments.dir.to_string_lossy());
    let next = match arguments.board {
        Some(board) => format!(
            "`cargo build --release` makes {}.\nREADME.md says how to flash it, and has the wiring in full.\n\n{}",
            board.file(),
            board.pin_summary(&script, &config)
        ),
        None => format!("`cargo run` runs {SCRIPT_PATH} on the emulator.\n"),
    };
    terminal::print(&format!("Wrote a Cargo project to {folder}. There, {next}"))?;
    Ok(Verdict::Passed)
}
