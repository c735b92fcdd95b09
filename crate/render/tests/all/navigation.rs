use crate::{draw, new_diagram, run, texts, write_of};
use busyflag_chips::Nanos;
use busyflag_chips::catalogue::MODELS;
use busyflag_render::diagram::{Ink, Shape};
use proptest::prelude::*;

/// RS is high from 1 ms for 1234 ns, and again a second later.
const PULSES: &str =
    "wait 1ms\npin RS 1\nwait 1234ns\npin RS 0\nwait 1s\npin RS 1\nwait 1us\npin RS 0\nwait 1s";

#[test]
fn zoom_holds_the_instant_under_the_pointer_down_to_nanoseconds() {
    let session = run(PULSES);
    let (trace, mut diagram, edge) = (session.bench().trace(), new_diagram(), Nanos(1_001_001_234));
    diagram.show(trace, [1e9, 1.002e9]);
    for _ in 0..30 {
        let [x, _] = diagram.point_of(trace, "RS", edge).unwrap();
        diagram.zoom(trace, 2.0, Some(x));
        assert!((diagram.point_of(trace, "RS", edge).unwrap()[0] - x).abs() < 0.1);
    }
    assert!(texts(&draw(&mut diagram, trace), Ink::Muted).contains(&"1.001001235 s"));
    (0..40).for_each(|_| diagram.zoom(trace, 0.5, None));
    let [from, to] = diagram.view(trace);
    assert!(from <= 0.0 && (1.0..1.1).contains(&(to / trace.end().0 as f64)));
}

#[test]
fn cursors_snap_to_edges() {
    let session = run(PULSES);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.show(trace, [995_000.0, 1_005_000.0]);
    let [[rise, y], [fall, _]] =
        [1_000_000, 1_001_234].map(|time| diagram.point_of(trace, "RS", Nanos(time)).unwrap());
    assert!(diagram.grab(trace, rise - 5.0, y, true));
    diagram.drag(trace, fall + 6.0);
    assert_eq!(diagram.measured(), Some(Nanos(1_234)));
    assert_eq!(diagram.selection(trace), [Nanos(1_000_000), Nanos(1_001_234)]);
}

#[test]
fn folding_makes_pulses_a_second_apart_both_readable() {
    let session = run(PULSES);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.fit();
    diagram.toggle_folding();
    let [rise, fall] =
        [1_000_000, 1_001_234].map(|time| diagram.point_of(trace, "RS", Nanos(time)).unwrap()[0]);
    assert!(fall - rise > 50.0);
    assert!(
        texts(&draw(&mut diagram, trace), Ink::Muted).iter().any(|text| text.starts_with("≈9"))
    );
}

#[test]
fn with_measure_on_dragging_measures_and_a_click_keeps_the_cursors() {
    let session = run(PULSES);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.show(trace, [995_000.0, 1_005_000.0]);
    let [[rise, y], [fall, _]] =
        [1_000_000, 1_001_234].map(|time| diagram.point_of(trace, "RS", Nanos(time)).unwrap());
    assert!(!diagram.grab(trace, rise, y, false));
    diagram.toggle_measuring();
    assert!(diagram.grab(trace, rise, y, false));
    diagram.drag(trace, fall);
    diagram.grab(trace, fall + 200.0, y, false);
    diagram.click(trace, fall + 200.0, y);
    assert_eq!(diagram.measured(), Some(Nanos(1_234)));
    diagram.toggle_measuring();
    assert_eq!(diagram.measured(), None);
}

#[test]
fn stepping_by_cycle_passes_over_polling() {
    let session = run("init\nprint \"AB\"");
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let [a, b] = [b'A', b'B'].map(|letter| write_of(trace, letter).end);
    diagram.draw(trace, a, 1.0);
    assert_eq!(diagram.step_cycle(trace, true), Some(b));
    assert_eq!(diagram.step_cycle(trace, true), None);
    assert_eq!(diagram.step_cycle(trace, false), Some(a));
}

#[test]
fn the_users_view_outlasts_an_edit_but_not_a_change_of_module() {
    let (mut diagram, view) = (new_diagram(), [1_000.0, 9_000.0]);
    diagram.show(run("init").bench().trace(), view);
    diagram.restart();
    assert_eq!(diagram.view(run("init\ndata 41").bench().trace()), view);
    diagram.restart();
    assert_ne!(diagram.view(run("module wg12864e\ninit").bench().trace()), view);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_handling_leaves_a_finite_drawing(
        model in 0..5usize,
        bus in 0..4usize,
        body in prop::sample::select(&["", "wait 18000000000s\npin RW 1", "init\nprint \"Hi\"", "pace none\ncmd 01 02\ndata 03\nwait 1s\nstatus"][..]),
        size in (0.0..1500.0f32, 0.0..500.0f32),
        actions in prop::collection::vec((0..13u8, -50.0..1500.0f32, -20.0..400.0f32, any::<f64>(), any::<u64>()), 1..25),
    ) {
        let model = &MODELS[model];
        let source = format!("module {}\nbus {}\n{body}", model.name, model.buses[bus % model.buses.len()]);
        let Ok(program) = busyflag_script::compile(&source, busyflag_script::Language::Sequence, &[]) else { return Ok(()) };
        let session = busyflag_sim::Session::run_whole(program.into(), body.starts_with("wait").then_some(Nanos(u64::MAX - 1)), u64::MAX);
        let (trace, mut diagram) = (session.bench().trace(), new_diagram());
        diagram.resize(size.0, size.1);
        for (action, x, y, number, time) in actions {
            let time = Nanos(time >> (time % 64));
            match action {
                0 => diagram.zoom(trace, f64::from(y / 20.0).exp2(), Some(x)),
                1 => diagram.zoom(trace, 0.3, None),
                2 => diagram.pan(trace, x - 700.0),
                3 => diagram.show(trace, [number, time.0 as f64]),
                4 => diagram.reveal(trace, [time, Nanos(number as u64)]),
                5 => diagram.toggle_folding(),
                6 => diagram.toggle_live(trace),
                7 => diagram.toggle_measuring(),
                8 => diagram.zoom_to_cycle(trace),
                9 => _ = diagram.click(trace, x, y),
                10 => _ = diagram.grab(trace, x, y, number > 0.0) && diagram.drag(trace, y * 3.0).is_some(),
                11 => _ = (diagram.step_edge(trace, y > 200.0), diagram.step_cycle(trace, x > 700.0)),
                _ => _ = (diagram.describe(trace, x, y), diagram.figure(trace, 2.0), diagram.toggle_every_pin(), diagram.scroll(y)),
            }
            for shape in diagram.draw(trace, time, 1.5).shapes {
                if let Shape::Path(path, ..) = shape {
                    prop_assert!(path.polylines().flatten().flatten().all(|value| value.abs() < 10_000.0));
                }
            }
        }
    }
}
