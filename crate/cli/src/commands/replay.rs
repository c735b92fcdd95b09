//! `busyflag replay`.

use crate::source::{cannot_read, is_standard_input};
use crate::{Verdict, arguments::Replay, problem::Refusal};
use busyflag_capture::{Capture, SIZE_LIMIT};
use busyflag_chips::Config;
use busyflag_diagnose::{Audience, Choices, Opening, Plan, Timing};
use busyflag_sim::Trace;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub fn replay(arguments: &Replay) -> Result<Verdict, Refusal> {
    let Replay { capture: path, outputs, .. } = arguments;
    let settings = arguments.settings.pairs(arguments.module.as_deref());
    if arguments.module.is_some() {
        let config = Config::resolve(&settings)
            .map_err(|error| Refusal::new("setting", error.to_string()))?;
        outputs.check(&config, path)?;
    }

    let refuse = |error: busyflag_capture::Error| {
        Refusal::new("capture", error.message).on_line(error.line).in_file(&path.to_string_lossy())
    };
    let mut file = open(path).map_err(|error| cannot_read(path, &error))?;
    let mut capture = Capture::open(&mut file).map_err(refuse)?;
    arguments.rate.inspect(|&rate| capture.set_sample_rate(rate));
    let pins =
        arguments.pins.iter().map(|(pin, source)| Ok((pin.clone(), capture.source_named(source)?)));
    let choices = Choices {
        settings: settings.iter().map(|&(key, value)| (key.to_owned(), value.to_owned())).collect(),
        pins: pins.collect::<Result<_, _>>().map_err(refuse)?,
        timing: match arguments.stretch {
            Some(factor) => Timing::Stretched(factor),
            None if arguments.untimed => Timing::Untimed,
            None => Timing::Recorded,
        },
        preferred: None,
    };
    let opening = Opening::read(&capture, &choices.channels(), &mut file).map_err(|error| {
        let advice =
            if capture.needs_sample_rate() { " Give it, as in `--rate 24MHz`." } else { "" };
        Refusal::new("capture", format!("{error}{advice}"))
    })?;
    let mut plan =
        Plan::new(&capture, &opening, &choices).map_err(|error| Refusal::new("setting", error))?;
    // This refuses a pin that the module lacks.
    for (pin, source) in &arguments.pins {
        plan.wiring.connect_by_name(&capture, pin, source).map_err(refuse)?;
    }
    let reader = capture
        .reader(&plan.wiring)
        .map_err(|error| Refusal::new("capture", advised(&error, &plan, arguments)))?;
    outputs.check(&plan.config, path)?;

    let mut bench = plan.begin(&capture, Audience::CommandLine);
    if outputs.vcd.is_none() {
        bench.keep_edges(Trace::OPENING_EDGES);
    }
    arguments.duration.inspect(|&duration| bench.set_deadline(duration));
    let summary = reader
        .read_all(&mut file, |time, pins| plan.feed(&mut bench, time, pins))
        .map_err(refuse)?;
    plan.end(&mut bench, summary, arguments.duration);
    outputs.give_explained(&bench, bench.report(), plan.explain(&bench), &[])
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

/// Why a capture cannot be read, with the flags that would let it be.
fn advised(error: &busyflag_capture::Error, plan: &Plan, arguments: &Replay) -> String {
    match plan.wiring.missing().first() {
        None => error.to_string(),
        Some(pin) if arguments.module.is_some() => format!(
            "{error} Their traffic does not tell either. Say which is which, as in `--pin {pin}=CHANNEL`."
        ),
        Some(_) => "Nothing in this capture looks like a display's bus, by its channels' names or by their traffic. \
                    Say what was recorded, as in `--module lcd1602 --pin E=CHANNEL`."
            .to_owned(),
    }
}
