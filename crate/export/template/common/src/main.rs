//! Runs the script on the emulator and draws the picture, or with `--text` prints the text.

use busyflag_testkit::{Emulator, Nanos};
use std::process::ExitCode;

const LONGEST_RUN: Nanos = Nanos::from_secs(10);

fn main() -> ExitCode {
    let config = display::config();
    let emulator = Emulator::with_config(&config);
    let mut lcd = emulator.lcd();
    if emulator.run_for(LONGEST_RUN, || display::run(&mut lcd)).is_none() {
        eprintln!("The script was stopped after {LONGEST_RUN} of simulated time.");
    }

    let bench = emulator.settled();
    let report = bench.report();
    match &report.text {
        Some(rows) if std::env::args().any(|flag| flag == "--text") => {
            rows.iter().for_each(|row| println!("{row}"));
        }
        _ => print!("{}", busyflag_render::terminal(&config, &bench.frame(), usize::MAX)),
    }
    report.diagnostics.iter().for_each(|diagnostic| eprintln!("{diagnostic}"));
    lcd.error().inspect(|error| eprintln!("error: {error}"));
    if report.has_errors() || lcd.error().is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
