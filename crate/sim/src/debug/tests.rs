use super::Direction::{Backwards, Forwards};
use super::*;
use busyflag_chips::{AnyPin, Cell, Config};
use busyflag_script::{Language, compile};
use proptest::prelude::*;

fn debug(source: &str) -> Debugger {
    Debugger::new(compile(source, Language::Sequence, &[]).unwrap().into())
}

fn finished(source: &str) -> Debugger {
    let mut debugger = debug(source);
    assert_eq!(debugger.run_on(), Progress::Finished);
    debugger
}

/// Repeats a call that is let do only one piece of work at a time, as on a very busy page.
fn piecemeal(mut call: impl FnMut() -> Progress) -> Progress {
    std::iter::repeat_with(&mut call)
        .take(100_000)
        .find(|&progress| progress != Progress::Working)
        .expect("it never ends")
}

impl Debugger {
    fn run_on(&mut self) -> Progress {
        piecemeal(|| self.advance(Nanos::NEVER, || false))
    }

    fn stepped(&mut self, unit: Unit, direction: Direction) -> &mut Self {
        piecemeal(|| self.step(unit, direction, || false));
        self
    }

    fn shown(&self) -> String {
        crate::text_rows(self.playhead.module(), self.playhead.time()).unwrap()[0]
            .trim_end()
            .to_owned()
    }

    fn place(&self) -> (Option<u32>, String) {
        (self.line(), self.shown())
    }
}

fn at(line: u32, shown: &str) -> (Option<u32>, String) {
    (Some(line), shown.to_owned())
}

#[test]
fn a_line_step_stops_before_the_line_has_run() {
    let mut debugger = debug("init\ndata 'A'\npace timed\ndata 'B'");
    let places = [at(1, ""), at(2, ""), at(3, "A"), at(4, "A")];
    for place in &places {
        assert_eq!(&debugger.stepped(Unit::Line, Forwards).place(), place);
    }
    assert_eq!(piecemeal(|| debugger.step(Unit::Line, Forwards, || false)), Progress::Finished);
    assert_eq!(debugger.shown(), "AB");
    for place in places.iter().rev() {
        assert_eq!(&debugger.stepped(Unit::Line, Backwards).place(), place);
    }
    assert_eq!(debugger.stepped(Unit::Line, Backwards).time(), Nanos::ZERO);
}

#[test]
fn a_pin_that_a_line_moves_at_once_has_not_moved_before_it() {
    let mut debugger =
        debug("init\nwait 2ms\npin RW 0\npin RS 1\nput 41\nwait 1us\npin E 1\nwait 1us\npin E 0");
    debugger.stops.lines.insert(9);
    assert_eq!((debugger.run_on(), debugger.place()), (Progress::Breakpoint, at(9, "")));
    assert_eq!((debugger.run_on(), debugger.shown()), (Progress::Finished, "A".into()));
}

#[test]
fn a_step_back_from_inside_a_line_goes_to_its_start() {
    let mut debugger = finished("init\nwait 1ms\nwait 1s\ndata 'A'");
    debugger.seek(Nanos::from_millis(500));
    assert_eq!(debugger.stepped(Unit::Line, Backwards).line(), Some(3));
    assert_eq!(debugger.stepped(Unit::Line, Backwards).line(), Some(2));
}

#[test]
fn a_breakpoint_stops_each_pass_also_in_a_part_that_has_been_run() {
    let mut debugger = finished("init\nrepeat 3 {\nrepeat 9000 { status }\ndata 'A'\n}");
    debugger.stops.lines.insert(4);
    debugger.seek(Nanos::ZERO);
    for shown in ["", "A", "AA"] {
        assert_eq!((debugger.run_on(), debugger.place()), (Progress::Breakpoint, at(4, shown)));
    }
    assert_eq!(debugger.run_on(), Progress::Finished);
}

#[test]
fn a_breakpoint_is_met_however_finely_time_is_cut() {
    let mut debugger = debug("wait 1us\npin RS 1\nwait 1us\npin RS 0\nwait 1us");
    debugger.stops.lines.extend([2, 4]);
    let mut hits = Vec::new();
    loop {
        let until = debugger.time() + Nanos(1);
        match piecemeal(|| debugger.advance(until, || false)) {
            Progress::Finished => break,
            Progress::Breakpoint => hits.push(debugger.line().unwrap()),
            _ => assert_eq!(debugger.time(), until),
        }
    }
    assert_eq!(hits, [2, 4]);
}

#[test]
fn a_step_back_late_in_a_run_starts_from_a_copy_near_it() {
    let mut debugger =
        finished("init\npace timed\nrepeat 30000 {\ndata 20*40\n}\ncmd 80\ndata 'A'\ndata 'B'");
    let mut pieces = 0;
    piecemeal(|| {
        pieces += 1;
        debugger.step(Unit::Line, Backwards, || false)
    });
    assert_eq!(debugger.place(), at(8, "A"));
    // Running it twice from the start would take two pieces for each piece's worth of edges.
    assert!(pieces < debugger.trace().edges().end / PIECE, "{pieces}");
    assert_eq!(debugger.stepped(Unit::Line, Backwards).place(), at(7, ""));
}

#[test]
fn each_error_stops_it_once() {
    let mut debugger =
        debug("init\ndata 'A'\ncmd 02\npace none\ndata 'B'\nwait 2ms\nstatus\nexpect FF\ndata 'C'");
    debugger.stops.errors = true;
    assert_eq!((debugger.run_on(), debugger.place()), (Progress::Error, at(5, "A")));
    assert_eq!((debugger.run_on(), debugger.place()), (Progress::Error, at(8, "A")));
    assert_eq!((debugger.run_on(), debugger.shown()), (Progress::Finished, "C".into()));
}

#[test]
fn a_cycle_step_shows_its_byte_in_both_corners() {
    for corner in ["typical", "worst"] {
        let mut debugger =
            finished(&format!("set corner {corner}\ninit\npace timed\ndata \"XYZ\""));
        for shown in ["XYZ", "XY", "X"] {
            assert_eq!(debugger.stepped(Unit::Cycle, Backwards).shown(), shown);
        }
        assert_eq!(debugger.stepped(Unit::Cycle, Forwards).shown(), "XY");
    }
}

#[test]
fn edge_steps_run_the_program_on_and_give_up_where_there_are_none() {
    let mut debugger =
        debug("set start ready\nwait 1s\npin RS 1\nwait 123ns\npin RS 0\nloop { wait 1ms }");
    let first = Nanos::from_secs(1);
    assert_eq!(debugger.stepped(Unit::Edge, Forwards).time(), first);
    assert_eq!(debugger.stepped(Unit::Edge, Forwards).time(), first + Nanos(123));
    assert!(debugger.stepped(Unit::Edge, Forwards).time() > Nanos::from_secs(2));
    assert_eq!(debugger.stepped(Unit::Edge, Backwards).time(), first + Nanos(123));
}

#[test]
fn a_finished_run_blinks_on() {
    assert_eq!(finished("init").until_picture_changes(), None);
    let mut debugger = finished("init\ncmd 0D");
    let (end, before) = (debugger.time(), debugger.playhead.frame());
    debugger.linger(debugger.until_picture_changes().unwrap());
    assert_ne!(debugger.playhead.frame(), before);
    assert_eq!(debugger.time(), end);
}

#[test]
fn an_endless_run_that_stays_blank_is_explained() {
    let mut debugger = debug("init\ndata 'A'\ncmd 08\nloop { wait 1ms }");
    piecemeal(|| debugger.advance(Nanos::from_millis(300), || false));
    assert_eq!(debugger.diagnostics(), []);
    piecemeal(|| debugger.advance(Nanos::from_secs(2), || false));
    assert_eq!(debugger.diagnostics().len(), 1);
}

#[test]
fn a_cell_leads_to_the_line_that_last_wrote_it_and_back() {
    let mut debugger = finished("module lcd1602\ninit\ndata \"AB\"\ncmd 81\ndata 'C'");
    let cell = Cell { memory: 0, index: 1 };
    assert_eq!(debugger.writer(cell).unwrap().line, Some(5));
    let period = debugger.period_of_line(3).unwrap();
    assert_eq!(debugger.cells_written(period.clone()), [Cell { memory: 0, index: 0 }, cell].into());
    debugger.seek(*period.end());
    assert_eq!(debugger.writer(cell).unwrap().line, Some(3));
    let ((x, y), source) = debugger.dot_sources().find(|(_, source)| source.cell == cell).unwrap();
    assert_eq!((x, y, debugger.describe(source).unwrap()), (5, 0, "DDRAM 01h = 42h".into()));
}

#[test]
fn the_log_is_searched_by_word_byte_and_line() {
    let debugger = finished("set start ready\ncmd 01\ndata \"OK\"\npace none\ndata 21");
    let mut log = Log::default();
    let mut bytes = |search, shows_all| {
        piecemeal(|| log.update(&debugger, search, shows_all, || false));
        (0..log.count())
            .map(|position| log.row(&debugger, position).unwrap().transfer.byte)
            .collect::<Vec<_>>()
    };
    assert_eq!(bytes("", false), [0x01, b'O', b'K', 0x21]);
    assert_eq!(bytes("CLEAR", false), [0x01]);
    assert_eq!(bytes("0x4F", false), [b'O']);
    assert_eq!(bytes("Line 3 4bh", false), [b'K']);
    assert_eq!(bytes("lost", false), [0x21]);
    assert!(bytes("status", true).len() > 2);
}

#[test]
fn notes_give_the_meaning_and_the_datasheet_time() {
    let debugger = finished(
        "set start ready\ncmd 01\nwait 2ms\ndata \"Hi\"\nrepeat 2 {\ndata 21\ncmd 0C\n}\nwait 1ms",
    );
    let notes = Notes::default().of(debugger.trace());
    let note = |line| (notes[&line].meaning.as_str(), notes[&line].time.as_str());
    assert_eq!(note(2), ("Clear display", "1.52 ms"));
    assert_eq!(note(3), ("Wait", "2 ms"));
    assert_eq!(note(4), ("Write 2 bytes at 00", "2 × 37 µs"));
    assert_eq!(note(6), ("Write “!” at 02 …", "37 µs"));
}

#[test]
fn a_wait_beside_a_pin_is_noted_to_the_nanosecond() {
    let debugger =
        finished("set start ready\npin RS 1\nwait 60ns\npin E 1\nwait 125ns\nwait 30ns\npin RS 0");
    let notes = Notes::default().of(debugger.trace());
    let times = [3, 5, 6].map(|line| notes[&line].time.as_str());
    assert_eq!(times, ["60 ns", "125 ns", "30 ns"]);
}

#[test]
fn a_byte_sent_by_hand_breaks_no_rule_on_any_parallel_module() {
    let cases: [(&str, &[AnyPin]); 5] = [
        ("wh1604a", &[AnyPin::RS]),
        ("lcd1602", &[AnyPin::RS]),
        ("wg12864e", &[AnyPin::DI]),
        ("weg012864c", &[AnyPin::CS, AnyPin::DC]),
        ("wg128128a", &[AnyPin::CE, AnyPin::CD]),
    ];
    for (module, selects) in cases {
        let config = Config::resolve(&[("module", module), ("corner", "worst")]).unwrap();
        let mut source =
            format!("module {module}\nset corner worst\n{}", by_hand::lesson(&config, true));
        let pins = |source: &str| finished(source).bench().module().host();
        for &pin in selects.iter().chain(&[AnyPin::DB6, AnyPin::DB0]) {
            let wants_high = !matches!(pin, AnyPin::CS | AnyPin::CE | AnyPin::CD);
            if pins(&source).is_high(pin.line()) != wants_high {
                source += &by_hand::flip(&config, pins(&source), pin);
            }
        }
        source += &by_hand::strobe(&config, pins(&source));
        let debugger = finished(&source);
        let last = debugger.row_at(debugger.time()).unwrap().transfer;
        assert_eq!((last.byte, last.is_lost()), (0x41, false), "{source}");
        assert!(!debugger.bench().diagnostics().iter().any(Diagnostic::is_error), "{source}");
    }
}

#[test]
fn the_first_strobe_by_hand_is_never_lost() {
    for module in ["wh1604a", "lcd1602", "wg12864e", "weg012864c", "wg128128a"] {
        for code in ["", "init\n", "init\nprint \"A\"\n", "init\nprint \"A\"\nwait 1ns\n"] {
            let source = format!("module {module}\n{code}");
            let before = finished(&source);
            let (config, pins) = (before.bench().config(), before.bench().module().host());
            let sent = before.trace().transfers().end;
            let source = [
                source.clone(),
                by_hand::lead_in(config, &source, sent == 0),
                by_hand::before_strobe(config, &source, pins),
                by_hand::strobe(config, pins),
            ]
            .concat();
            let after = finished(&source);
            assert_eq!(after.trace().transfers().end, sent + 1, "{source}");
            assert!(!after.trace().transfer(sent).is_lost(), "{source}");
            assert_eq!(by_hand::lead_in(config, &source, false), "", "one wait is enough");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn stepping_back_by_line_retraces_stepping_forwards(
        lines in prop::collection::vec(prop::sample::select(vec![
            "data 'A'", "cmd 01", "wait 1us", "pace timed", "pin RS 1", "pin RS 0", "status", "repeat 2 { data 'B' }", "wait 0ns",
        ]), 1..10),
    ) {
        let mut debugger = debug(&format!("set start ready\n{}", lines.join("\n")));
        let mut places = Vec::new();
        while piecemeal(|| debugger.step(Unit::Line, Forwards, || false)) == Progress::Reached {
            places.push((debugger.time(), debugger.place()));
        }
        prop_assert!(places.len() >= lines.len() - lines.iter().filter(|line| **line == "wait 0ns").count());
        for place in places.into_iter().rev() {
            debugger.stepped(Unit::Line, Backwards);
            prop_assert_eq!((debugger.time(), debugger.place()), place);
        }
    }

    #[test]
    fn any_use_keeps_the_cursor_in_a_trace_that_is_being_cut(
        settings in prop::sample::select(vec!["bus i2c", "module wg12864e", "module ssd1306\nset corner worst"]),
        actions in prop::collection::vec((0..10u8, 0..400_000_000u64), 1..25),
    ) {
        let mut debugger = debug(&format!("{settings}\ninit\nloop {{\ndata 41*200\npace none\ncmd 01 02\npace poll\nwait 9ms\n}}"));
        debugger.keep_edges(1);
        let (mut log, mut notes) = (Log::default(), Notes::default());
        for (action, number) in actions {
            let direction = if number % 2 == 0 { Forwards } else { Backwards };
            // Each is left after one piece of work, done or not.
            match action {
                0 => debugger.seek(Nanos(number)),
                1 => debugger.stops = Stops { lines: [number as u32 % 12].into(), errors: number % 3 == 0 },
                2 => drop(debugger.find_variables(|| false)),
                3..=5 => drop(debugger.step([Unit::Line, Unit::Cycle, Unit::Edge][usize::from(action - 3)], direction, || false)),
                _ => drop(debugger.advance(debugger.time() + Nanos(number), || false)),
            }
            let trace = debugger.trace();
            prop_assert!((trace.start()..=trace.end()).contains(&debugger.time()));
            prop_assert_eq!(debugger.playhead.time(), debugger.time());
            log.update(&debugger, "", false, || true);
            prop_assert!(log.count() == 0 || log.row(&debugger, 0).is_some());
            prop_assert!(notes.of(trace).keys().all(|&line| line <= 10));
            if let Some(period) = debugger.line().and_then(|line| debugger.period_of_line(line)) {
                debugger.cells_written(period);
            }
        }
    }
}
