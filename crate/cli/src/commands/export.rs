//! `busyflag export`.

use crate::source::{CodePage, Source};
use crate::{Verdict, arguments::Export, files, problem::Refusal, terminal};
use busyflag_script::Language;

pub fn export(arguments: &Export, code_page: CodePage) -> Result<Verdict, Refusal> {
    let source = Source::load_code(&arguments.file, code_page)?;
    if source.is_firmware() {
        return Err(Refusal::new("usage", "Only code can be exported, and this is a firmware."));
    }
    let script = match source.language {
        Language::Sequence => busyflag_script::to_rust(&source.text),
        // A script may have outgrown our subset of Rust; that is a reason to export it.
        Language::Rust => {
            busyflag_script::config(&source.text, Language::Rust, &[]).map(|_| source.text.clone())
        }
    };
    let script = script.map_err(|errors| Refusal::compile(&errors, &source))?;
    files::write_folder(&arguments.dir, busyflag_export::files(&script))?;
    let folder = terminal::neutral_line(&arguments.dir.to_string_lossy());
    terminal::print(&format!(
        "Wrote a Cargo project to {folder}. There, `cargo run` runs {} on the emulator.\n",
        busyflag_export::SCRIPT_PATH
    ))?;
    Ok(Verdict::Passed)
}
