//! `busyflag replay`.

use crate::source::{cannot_read, is_standard_input};
use crate::{Verdict, arguments::Replay, problem::Refusal};
use busyflag_capture::{Capture, SIZE_LIMIT, Wiring};
use busyflag_chips::Config;
use busyflag_diagnose::{Matches, guess};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// With no VCD to write, nothing looks back at the trace.
const FEW_EDGES: u64 = 1 << 16;

pub fn replay(arguments: &Replay) -> Result<Verdict, Refusal> {
    let Replay { capture: path, outputs, .. } = arguments;
    let settings = arguments.settings.pairs(Some(&arguments.module));
    let config =
        Config::resolve(&settings).map_err(|error| Refusal::new("setting", error.to_string()))?;
    outputs.check(&config, path)?;

    let refuse = |error: busyflag_capture::Error| {
        Refusal::new("capture", error.message).on_line(error.line).in_file(&path.to_string_lossy())
    };
    let mut file = open(path).map_err(|error| cannot_read(path, &error))?;
    let mut capture = Capture::open(&mut file).map_err(refuse)?;
    arguments.rate.inspect(|&rate| capture.set_sample_rate(rate));
    let mut wiring = Wiring::guess(&config, &capture);
    for (pin, source) in &arguments.pins {
        wiring.connect_by_name(&capture, pin, source).map_err(refuse)?;
    }
    let reader = capture.reader(&wiring).map_err(|error| {
        Refusal::new("capture", format!("{error} {}", advice(&config, &capture, &wiring)))
    })?;

    let mut bench = busyflag_diagnose::begin(&config, &capture, &wiring, Matches::Unseen);
    if outputs.vcd.is_none() {
        bench.keep_edges(FEW_EDGES);
    }
    arguments.duration.inspect(|&duration| bench.set_deadline(duration));
    let summary =
        reader.read_all(&mut file, |time, pins| bench.edge(time, pins)).map_err(refuse)?;
    busyflag_diagnose::end(&mut bench, summary, arguments.duration);
    outputs.give(&bench, bench.report(), None)
}

/// Readers seek, so what comes down a pipe is kept in a temporary file first.
fn open(path: &Path) -> io::Result<File> {
    let stream: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin())
    } else if path.is_file() {
        return File::open(path);
    } else {
        Box::new(File::open(path)?)
    };
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut stream.take(SIZE_LIMIT + 1), &mut copy)?;
    Ok(copy)
}

/// The flag that would let a capture be read.
fn advice(config: &Config, capture: &Capture, wiring: &Wiring) -> String {
    let Some(pin) = wiring.missing().into_iter().next() else {
        return "Give it, as in `--rate 24MHz`.".into();
    };
    let other_bus = guess::other_bus(capture, config)
        .map(|bus| format!(" Or try `--bus {bus}`, which these channels suit."));
    format!("Say which is which, as in `--pin {pin}=CHANNEL`.{}", other_bus.unwrap_or_default())
}
