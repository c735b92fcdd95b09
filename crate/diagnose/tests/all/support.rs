use busyflag_chips::{Config, Line, Nanos, Pins};
use busyflag_diagnose::{Explanation, explain};
use busyflag_script::{Language, compile};
use busyflag_sim::{Bench, Session, text_rows};

pub const CAUSES: [&str; 4] = ["wiring", "wrong-controller", "nibble-order", "too-fast"];

pub fn run(source: &str) -> Bench {
    let program = compile(source, Language::Sequence, &[]).unwrap();
    Session::run_whole(program.into(), None, u64::MAX).bench().clone()
}

pub fn explained(bench: &Bench) -> Explanation {
    explain(bench, bench.reviewed_diagnostics())
}

/// A sound run that reads nothing back, as most drivers do.
pub fn hello(module: &str, bus: &str, text: &str) -> Bench {
    run(&format!("module {module}\nbus {bus}\npace timed\nwait 50ms\ninit\nprint \"{text}\""))
}

/// What a module would get of a run through a faulty cable.
pub fn through(bench: &Bench, config: &Config, cable: impl Fn(Pins) -> Pins) -> Bench {
    let (trace, mut other) = (bench.trace(), Bench::replaying(config, Nanos::ZERO));
    for edge in trace.edges().map(|index| trace.edge(index)) {
        other.edge(edge.time, cable(edge.host));
    }
    other.advance_to(trace.end());
    other.settle();
    other
}

pub fn crossed(pins: Pins, a: Line, b: Line) -> Pins {
    pins.with(a, pins.level(b)).with(b, pins.level(a))
}

pub fn first_row(bench: &Bench) -> String {
    text_rows(bench.module(), bench.now()).unwrap()[0].trim_end().to_owned()
}

/// The cause leads, says each of `words`, and every error or warning that is about the picture is beneath it.
#[track_caller]
pub fn assert_cause(explanation: &Explanation, code: &str, words: &[&str]) {
    let all = &explanation.diagnostics;
    assert!(
        all.first().is_some_and(|first| first.code == code && first.because.is_none()),
        "{all:#?}"
    );
    for word in words {
        assert!(all[0].message.contains(word), "no `{word}` in {all:#?}");
    }
    for other in all[1..].iter().filter(|other| other.is_error() && other.code != "timing") {
        assert_eq!(other.because, Some(0), "{all:#?}");
    }
}
