use crate::{draw, new_diagram, run, texts, write_of};
use busyflag_chips::Nanos;
use busyflag_render::diagram::{Drawing, Ink, Shape};

const HELLO: &str = "init\nprint \"Hello\"";
const SHORT_PULSE: &str =
    "init\nwait 1ms\npin RS 1\nput 41\nwait 100ns\npin E 1\nwait 139ns\npin E 0\nwait 1ms";

fn opening(source: &str) -> Drawing {
    draw(&mut new_diagram(), run(source).bench().trace())
}

#[track_caller]
fn assert_has(drawing: &Drawing, ink: Ink, wanted: &[&str]) {
    let texts = texts(drawing, ink);
    for wanted in wanted {
        assert!(texts.iter().any(|text| text.starts_with(wanted)), "no {wanted:?} in {texts:?}");
    }
}

#[test]
fn it_opens_on_the_first_letters_with_their_polling_and_busy_times() {
    let drawing = opening(HELLO);
    assert_has(
        &drawing,
        Ink::Text,
        &["RS", "RW", "E", "DB7-0", "BUSY", "Write “H” at 00", "Write “o” at 04", "37 µs"],
    );
    assert_has(&drawing, Ink::Muted, &["Polling ×"]);
}

#[test]
fn each_bus_has_its_rows() {
    assert_has(
        &opening(&format!("module wg12864e\n{HELLO}")),
        Ink::Text,
        &["CS1", "CS2", "BUSY 1", "BUSY 2"],
    );
    assert_has(&opening(&format!("module ssd1306\nbus spi\n{HELLO}")), Ink::Text, &["SPI"]);
    // H's first column is 7F.
    assert_has(&opening(&format!("module ssd1306\n{HELLO}")), Ink::Text, &["SCL", "SDA", "7F"]);
    // The backpack's address, 27, with the write bit.
    assert_has(&opening(&format!("bus i2c\n{HELLO}")), Ink::Text, &["DB7-4", "4E", "Write “H”"]);
}

#[test]
fn it_opens_on_a_lost_write_and_what_caused_it() {
    let drawing = opening("init\nprint \"ok\"\nwait 5ms\npace none\ncmd 01\ndata \"H\"");
    assert_has(&drawing, Ink::Bad, &["Write “H” (lost: busy)"]);
    assert_has(&drawing, Ink::Text, &["Clear display"]);
}

#[test]
fn a_broken_limit_is_a_red_arrow_without_being_asked_for() {
    assert_eq!(texts(&opening(SHORT_PULSE), Ink::Bad), ["tPW 139 ns (≥ 140 ns)"]);
    assert!(texts(&opening(&SHORT_PULSE.replace("139", "140")), Ink::Bad).is_empty());
}

#[test]
fn an_errors_mark_names_its_code() {
    let session = run(SHORT_PULSE);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let [x, _] = diagram.point_of(trace, "E", write_of(trace, 0x41).end).unwrap();
    assert!(diagram.describe(trace, x, 30.0).unwrap().starts_with("Problem “timing” at"));
    assert_eq!(diagram.describe(trace, x + 50.0, 30.0), None);
}

#[test]
fn a_chosen_cycle_is_dimensioned() {
    let session = run(&format!("{SHORT_PULSE}\npin RS 0\nrelease"));
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.choose(trace, write_of(trace, 0x41).end);
    diagram.zoom_to_cycle(trace);
    let drawing = draw(&mut diagram, trace);
    assert_eq!(texts(&drawing, Ink::Bad), ["tPW 139 ns (≥ 140 ns)"]);
    assert_has(
        &drawing,
        Ink::Good,
        &[
            "tDSW 239 ns (≥ 40 ns)",
            "tAS 101 ns (≥ 0 ns)",
            "tAH 1 ms (≥ 10 ns)",
            "tH 1 ms (≥ 10 ns)",
            "tC ",
        ],
    );
    assert_eq!(diagram.cycle().unwrap().summary(trace), "Write “A” at 00 · breaks tPW");
}

#[test]
fn the_bus_says_who_drives_it() {
    let session = run(
        "set start ready\nwait 1us\nput 5A\nwait 1us\nrelease\npin RW 1\nwait 1us\npin E 1\nwait 1us\nput FF\nwait 1us",
    );
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.fit();
    assert_has(
        &draw(&mut diagram, trace),
        Ink::Text,
        &["5A host", "00 controller", "xx both drive"],
    );
    let [x, y] = diagram.point_of(trace, "DB7-0", Nanos(500)).unwrap();
    assert!(diagram.describe(trace, x, y).unwrap().starts_with("DB7-0 zz, driven by nobody"));
}

#[test]
fn a_polling_burst_opens_up_when_zoomed_in() {
    let session = run(HELLO);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let end = write_of(trace, b'H').end.0 as f64;
    diagram.show(trace, [end, end + 8_000.0]);
    let drawing = draw(&mut diagram, trace);
    assert_has(&drawing, Ink::Muted, &["busy, address"]);
    assert!(!texts(&drawing, Ink::Muted).iter().any(|text| text.starts_with("Poll")));
}

#[test]
fn a_long_run_draws_no_more_than_a_short_one() {
    let points = |writes: u32| {
        let session =
            run(&format!("module weg012864c\nset start ready\nrepeat {writes} {{ data 55 AA }}"));
        let mut diagram = new_diagram();
        diagram.fit();
        let shapes = draw(&mut diagram, session.bench().trace()).shapes;
        let size = |shape: &Shape| {
            if let Shape::Path(path, ..) = shape { path.polylines().flatten().count() } else { 1 }
        };
        shapes.iter().map(size).sum::<usize>()
    };
    assert!(points(100_000) <= points(1_000) * 3 / 2);
}

#[test]
fn a_cut_trace_shows_where() {
    let program = busyflag_script::compile(
        "module weg012864c\nset start ready\ndata 55*60000",
        busyflag_script::Language::Sequence,
        &[],
    );
    let mut session = busyflag_sim::Session::new(program.unwrap().into());
    session.bench_mut().keep_edges(1);
    session.complete(None, u64::MAX);
    let mut diagram = new_diagram();
    diagram.fit();
    assert_has(
        &draw(&mut diagram, session.bench().trace()),
        Ink::Text,
        &["Older edges were dropped"],
    );
}

#[test]
fn svg_keeps_text_as_text() {
    let session = run("init\nprint \"<&\"");
    let svg = new_diagram().figure(session.bench().trace(), 1.0).to_svg();
    assert!(svg.starts_with("<svg xmlns=") && svg.ends_with("</svg>\n"));
    assert!(svg.contains(">Write “&lt;” at 00<") && svg.contains(">Write “&amp;” at 01<"));
}
