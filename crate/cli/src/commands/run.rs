//! `busyflag run`.

use crate::source::{CodePage, Source};
use crate::{Verdict, arguments::Run, problem::Refusal};
use busyflag_chips::Nanos;
use busyflag_sim::Session;

pub fn run(arguments: &Run, code_page: CodePage) -> Result<Verdict, Refusal> {
    let source = Source::load_code(&arguments.file, code_page)?;
    if source.is_firmware() {
        return super::firmware::run(arguments, &source, code_page);
    }
    if arguments.board.is_described() {
        let message = "`--pin`, `--hold` and `--cpu-clock` are for a firmware (.elf or .hex), and this is code.";
        return Err(Refusal::new("usage", message));
    }
    let overrides = arguments.settings.pairs(arguments.module.as_deref());
    let program = busyflag_script::compile(&source.text, source.language, &overrides)
        .map_err(|errors| Refusal::compile(&errors, &source))?;
    arguments.outputs.check(program.config(), &arguments.file)?;
    let session = Session::run_whole(program.into(), arguments.duration, fuel(arguments.duration));
    arguments.outputs.give(session.bench(), session.report(), &[(&source.name, &source.text)])
}

/// One unit for each 10 ns: more than the fastest bus needs, and an end to `loop { wait 1ns }`.
fn fuel(duration: Option<Nanos>) -> u64 {
    duration.unwrap_or_default().max(Session::DEFAULT_DURATION).0 / 10
}
