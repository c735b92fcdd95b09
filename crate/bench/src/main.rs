//! Takes one native measurement, and prints it as JSON with the result for the caller to check.
//!
//! ```text
//! busyflag-bench lcd|rs|rhai < SOURCE
//! busyflag-bench lcd LAP_NS < SOURCE    also times the run from that instant on
//! busyflag-bench pins ROWS
//! busyflag-bench avr < HEX
//! ```

mod pins;
mod processor;

use busyflag_chips::Nanos;
use busyflag_script::{Language, compile};
use busyflag_sim::Bench;
use busyflag_sim::debug::Debugger;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::error::Error;
use std::rc::Rc;
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let source = || std::io::read_to_string(std::io::stdin());
    let mut result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["lcd"] => run(&source()?, Language::Sequence, Nanos::ZERO)?,
        ["lcd", lap] => run(&source()?, Language::Sequence, Nanos(lap.parse()?))?,
        ["rs"] => run(&source()?, Language::Rust, Nanos::ZERO)?,
        ["rhai"] => run_rhai(&source()?)?,
        ["pins", rows] => pins::write_rows(rows.parse()?),
        ["avr"] => processor::run(&source()?)?,
        _ => {
            return Err(
                "usage: busyflag-bench lcd|rs|rhai|avr < SOURCE, or busyflag-bench pins ROWS"
                    .into(),
            );
        }
    };
    result["peakBytes"] = peak_bytes().into();
    println!("{result}");
    Ok(())
}

/// Runs a program just as the page's engine does.
fn run(source: &str, language: Language, lap: Nanos) -> Result<Value, Box<dyn Error>> {
    // The first compilation reads the library's signatures, as making Rhai's engine does.
    compile("", language, &[]).map_err(|mut errors| errors.remove(0))?;
    let began = Instant::now();
    let program = compile(source, language, &[]).map_err(|mut errors| errors.remove(0))?;
    let mut debugger = Debugger::new(program.into());
    debugger.advance(lap, || true);
    let lap_began = Instant::now();
    debugger.advance(Nanos::NEVER, || true);
    let lap_seconds = lap_began.elapsed().as_secs_f64();
    let mut result = outcome(debugger.bench(), began);
    result["lapSeconds"] = lap_seconds.into();
    result["output"] = debugger.host().output().0.into();
    Ok(result)
}

fn outcome(bench: &Bench, began: Instant) -> Value {
    let seconds = began.elapsed().as_secs_f64();
    let problems = bench.diagnostics().iter().map(ToString::to_string).collect::<Vec<_>>();
    json!({
        "seconds": seconds,
        "simulatedSeconds": bench.now().0 as f64 / 1e9,
        "edges": bench.trace().edges().end,
        "memory": bench.module().memories().next().map(|memory| &memory.bytes[..16]),
        "problems": problems,
    })
}

fn run_rhai(source: &str) -> Result<Value, Box<dyn Error>> {
    let (mut engine, output) = (rhai::Engine::new(), Rc::new(RefCell::new(String::new())));
    let printed = Rc::clone(&output);
    engine.on_print(move |line| printed.borrow_mut().extend([line, "\n"]));
    engine.set_max_expr_depths(0, 0);
    let began = Instant::now();
    engine.run(source)?;
    Ok(json!({ "seconds": began.elapsed().as_secs_f64(), "output": *output.borrow() }))
}

/// The most memory that the process has held, where the system tells.
fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(kilobytes.trim().trim_end_matches(" kB").parse::<u64>().ok()? * 1024)
}
