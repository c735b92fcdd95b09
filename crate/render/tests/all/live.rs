//! The view keeps up with a run, as an oscilloscope's trigger does.

use crate::{new_diagram, run, write_of};
use busyflag_chips::Nanos;
use busyflag_render::diagram::{Diagram, Ink};
use busyflag_sim::Trace;

/// A burst of three writes every 100 ms or so, for two seconds.
const ANIMATION: &str = "init\nprint \"Hello\"\nrepeat 20 { wait 100ms\ncmd C0\ndata \"xy\" }";

/// Plays from 300 ms to `until` at 60 frames a second, and gives each view that was shown.
fn play(diagram: &mut Diagram, trace: &Trace, until: Nanos) -> Vec<[f64; 2]> {
    let frames = (300_000_000..until.0).step_by(16_666_667);
    let mut views: Vec<_> = frames
        .map(|time| {
            diagram.draw(trace, Nanos(time), 1.0);
            diagram.view(trace)
        })
        .collect();
    views.dedup();
    views
}

/// The byte of the first write in a view, and how far across the view it begins.
fn first_write(trace: &Trace, [from, to]: [f64; 2]) -> (u8, f64) {
    let transfers = trace.transfer_from(Nanos(from as u64))..trace.transfers().end;
    let mut transfers = transfers.map(|index| trace.transfer(index));
    let write = transfers.find(|t| !t.kind.is_read() && !t.kind.is_framing()).unwrap();
    (write.byte, (write.start.0 as f64 - from) / (to - from))
}

#[test]
fn each_burst_is_held_at_one_place_and_scale_for_long_enough_to_read() {
    let session = run(ANIMATION);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let views = play(&mut diagram, trace, trace.end());
    assert_eq!(first_write(trace, views[0]).0, b'H');
    assert!((6..=8).contains(&views.len()), "{views:?}");
    let (length, place) = (views[1][1] - views[1][0], first_write(trace, views[1]).1);
    for &view in &views[1..] {
        let (byte, at) = first_write(trace, view);
        assert!(byte == 0xC0 && (at - place).abs() < 1e-3 && at < 0.1);
        assert!((view[1] - view[0] - length).abs() < 1.0);
    }
    assert!(views.last().unwrap()[0] > 1.6e9);
    let drawing = diagram.draw(trace, trace.end(), 1.0);
    assert!(crate::texts(&drawing, Ink::Text).contains(&"Write “y” at 41"));
}

#[test]
fn the_user_takes_the_view_and_gives_it_back() {
    let session = run(ANIMATION);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.pan(trace, 10.0);
    assert_eq!(play(&mut diagram, trace, trace.end()).len(), 1);
    assert!(!diagram.is_live(trace));
    diagram.toggle_live(trace);
    assert!(diagram.view(trace)[0] > 1.8e9);
}

#[test]
fn a_new_run_opens_at_its_start_and_is_live_again() {
    let session = run(ANIMATION);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let views = play(&mut diagram, trace, trace.end());
    diagram.restart();
    assert_eq!(play(&mut diagram, trace, trace.end()), views);
}

#[test]
fn a_slow_instruction_at_the_start_of_a_burst_does_not_fill_the_view() {
    let session = run("init\nrepeat 10 { wait 100ms\ncmd 01\ndata \"abcdef\" }");
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let view = *play(&mut diagram, trace, trace.end()).last().unwrap();
    assert!(view[0] > 0.5e9 && first_write(trace, view).0 == b'a');
}

#[test]
fn traffic_with_no_pause_is_held_on_the_start_of_a_frame() {
    let session = run("module ssd1306\ninit\nrepeat 400 { cmd B0 00 10\ndata 55*128 }");
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let view = *play(&mut diagram, trace, trace.end()).last().unwrap();
    assert!(view[0] > 0.8e9);
    assert_eq!(first_write(trace, view).0, 0xB0);
}

#[test]
fn in_slow_motion_the_newest_edge_stays_in_view() {
    let session = run("init\nprint \"A long line of text\"");
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    for time in (write_of(trace, b'A').end.0..trace.end().0).step_by(5_000).map(Nanos) {
        diagram.draw(trace, time, 1.0);
        assert!(diagram.point_of(trace, "E", trace.edge(trace.edge_at(time)).time).is_some());
    }
}

#[test]
fn an_error_holds_the_view_until_live_is_asked_for() {
    let session = run(&format!("init\npace none\ncmd 01\ndata 21\npace poll\n{ANIMATION}"));
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    assert_eq!(play(&mut diagram, trace, trace.end()).len(), 1);
    assert!(diagram.point_of(trace, "E", write_of(trace, 0x21).end).is_some());
    diagram.toggle_live(trace);
    assert!(diagram.view(trace)[0] > 1.8e9);
}
