//! `busyflag run`, for an Arduino's firmware.

use crate::source::{CodePage, Source};
use crate::{Verdict, arguments::Run as Arguments, problem::Refusal};
use busyflag_firmware::{Bundle, Error, Firmware, Run, Search};
use busyflag_sim::Host;
use std::path::Path;

pub fn run(
    arguments: &Arguments,
    source: &Source,
    code_page: CodePage,
) -> Result<Verdict, Refusal> {
    let refuse = |error: Error| Refusal::new("firmware", error.to_string());
    let mut bundle = Bundle::read(&source.name, source.text.as_bytes()).map_err(refuse)?;
    let (setup, board) = (&mut bundle.setup, &arguments.board);
    let settings = arguments.settings.pairs(arguments.module.as_deref()).into_iter();
    setup.settings.extend(settings.map(|(key, value)| (key.to_owned(), value.to_owned())));
    setup.pins.extend_from_slice(&board.pins);
    setup.held.extend_from_slice(&board.held);
    setup.clock = board.cpu_clock.clone().or(setup.clock.take());

    let firmware = Firmware::load(&bundle.program).map_err(refuse)?;
    let found = Search::new(&firmware, &bundle.setup).and_then(Search::finish).map_err(refuse)?;
    arguments.outputs.check(&found.wiring.config, &arguments.file)?;
    let mut run = Run::new(&firmware, &found.wiring, &bundle.setup).map_err(refuse)?;
    run.list_assumptions(&bundle.setup);
    run.complete(arguments.duration);

    let report = run.report();
    let text = |name, path| match bundle.source(name) {
        Some(text) => text.to_owned(),
        None => find_source(&arguments.file, path, code_page).unwrap_or_default(),
    };
    let files: Vec<_> = firmware.files().map(|(name, path)| (name, text(name, path))).collect();
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_str())).collect();
    arguments.outputs.give(run.bench(), report, &files)
}

/// A source is beside the firmware, or above the folder that it was exported to, or where it was built.
fn find_source(firmware: &Path, path: &str, code_page: CodePage) -> Option<String> {
    let name = path.rsplit('/').next()?;
    let nearby = firmware.ancestors().skip(1).take(3).map(|folder| folder.join(name));
    let found = std::iter::once(path.into()).chain(nearby).find(|path| path.is_file())?;
    Source::load(&found, code_page).ok().map(|source| source.text)
}
