//! The rows in boxes of every size, and the dimensions between them.

use crate::{draw, new_diagram, run, texts, write_of};
use busyflag_chips::catalogue::MODELS;
use busyflag_render::diagram::{Drawing, Ink, Paint, Shape};

const HELLO: &str = "init\nprint \"Hello\"";

/// The left, top, right and bottom of each text that `wanted` accepts.
fn boxes(drawing: &Drawing, wanted: impl Fn(&str) -> bool) -> Vec<[f32; 4]> {
    let boxes = drawing.shapes.iter().filter_map(|shape| match shape {
        Shape::Text { text, at: [x, y], size, .. } if wanted(text) => {
            let width = text.chars().count() as f32 * size * 0.6;
            Some([*x, y - size / 2.0, x + width, y + size / 2.0])
        }
        _ => None,
    });
    boxes.collect()
}

#[test]
fn decoded_and_busy_are_in_sight_in_any_box_however_far_it_is_scrolled() {
    for model in MODELS {
        let session = run(&format!("module {}\n{HELLO}", model.name));
        let (trace, mut diagram) = (session.bench().trace(), new_diagram());
        let is_pinned = |text: &str| text == "Decoded" || text.starts_with("BUSY");
        let count = boxes(&diagram.figure(trace, 1.0), is_pinned).len();
        assert!(count > 0);
        diagram.toggle_every_pin();
        for (width, height) in [(1366.0, 145.0), (390.0, 120.0), (320.0, 70.0)] {
            diagram.resize(width, height);
            for scroll in [0.0, 30.0, 1e4] {
                diagram.scroll(scroll);
                let names = boxes(&draw(&mut diagram, trace), is_pinned);
                assert_eq!(names.len(), count, "{} at {height}", model.name);
                assert!(names.iter().all(|name| name[1] > 0.0 && name[3] <= height));
            }
        }
    }
}

#[test]
fn scrolling_reaches_the_last_row() {
    let session = run(&format!("module wg12864e\n{HELLO}"));
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.resize(800.0, 120.0);
    assert!(boxes(&draw(&mut diagram, trace), |text| text == "RST").is_empty());
    diagram.scroll(diagram.row_fit().overflow);
    assert!(boxes(&draw(&mut diagram, trace), |text| text == "RST")[0][3] <= 120.0);
}

#[test]
fn pins_that_never_move_fold_into_one_row_that_gives_their_levels() {
    let session = run(&format!("module ssd1306\n{HELLO}"));
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let drawing = draw(&mut diagram, trace);
    assert!(!texts(&drawing, Ink::Text).contains(&"DC"));
    assert!(texts(&drawing, Ink::Muted).contains(&"CS low · DC low"));
    let [_, top, _, bottom] = boxes(&drawing, |text| text == "Steady")[0];
    assert_eq!(diagram.click(trace, 100.0, top.midpoint(bottom)), None);
    assert!(texts(&draw(&mut diagram, trace), Ink::Text).contains(&"DC"));
}

#[test]
fn polls_are_veiled_and_writes_are_not() {
    let session = run(HELLO);
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    let drawing = draw(&mut diagram, trace);
    let is_veiled = |[x, y]: [f32; 2]| {
        drawing.shapes.iter().any(|shape| match shape {
            Shape::Path(path, Paint::Fill(opacity), Ink::Paper) if *opacity < 1.0 => {
                path.polylines().any(|area| {
                    (area[0][0]..area[2][0]).contains(&x) && (area[0][1]..area[2][1]).contains(&y)
                })
            }
            _ => false,
        })
    };
    let write = write_of(trace, b'e');
    let polling = write.end + busyflag_chips::Nanos(15_000);
    let mut point = |row, time| diagram.point_of(trace, row, time).unwrap();
    assert!(is_veiled(point("E", polling)) && is_veiled(point("DB7-0", polling)));
    assert!(!is_veiled(point("E", write.start)) && !is_veiled(point("E", write.end)));
    assert!(!is_veiled(point("BUSY", polling)));
}

#[test]
fn a_click_dimensions_a_cycle_at_any_zoom_with_no_label_on_a_wave_or_on_another() {
    let setups = ["", "bus 6800-4bit", "module wg12864e", "module wg128128a", "module ssd1306"];
    for (setup, width) in setups.into_iter().flat_map(|setup| [(setup, 1366.0), (setup, 390.0)]) {
        let session = run(&format!("{setup}\n{HELLO}\nwait 1ms\ndata 5A\nwait 1ms\ndata 00"));
        let (trace, mut diagram) = (session.bench().trace(), new_diagram());
        let writes = trace.transfers().map(|index| trace.transfer(index));
        let write = writes.rev().find(|transfer| transfer.byte == 0x5A).unwrap();
        diagram.resize(width, 500.0);
        for margin in [1, 4, 30, 300].map(|times| ((write.end - write.start).0 * times) as f64) {
            diagram.show(trace, [write.start.0 as f64 - margin, write.end.0 as f64 + margin]);
            let [x, y] = diagram.point_of(trace, "Decoded", write.end).unwrap();
            diagram.click(trace, x, y);
            let limits = diagram.cycle().unwrap().verdicts().count();
            let drawing = draw(&mut diagram, trace);
            let labels = boxes(&drawing, |text| text.contains(['≥', '≤']));
            assert!(limits > 2 && labels.len() == limits, "{setup} {width} {margin}: {labels:?}");
            for (index, &[left, top, right, bottom]) in labels.iter().enumerate() {
                assert!(left > 62.0 && right <= width && bottom < 500.0);
                let overlaps =
                    |o: &[f32; 4]| o[0] < right && left < o[2] && o[1] < bottom && top < o[3];
                assert!(!labels[..index].iter().any(overlaps), "{setup} {width} {margin}");
                for shape in &drawing.shapes {
                    let Shape::Path(path, Paint::Line, Ink::Host | Ink::Module) = shape else {
                        continue;
                    };
                    for pair in path.polylines().flat_map(|line| line.windows(2)) {
                        let [[x0, y0], [x1, y1]] = [pair[0], pair[1]];
                        assert!(!overlaps(&[x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)]));
                    }
                }
            }
        }
    }
}

#[test]
fn a_short_box_says_how_far_to_scroll_to_a_broken_limit() {
    let late_data = "pin DI 1\nwait 1us\npin E 1\nwait 1us\nput 41\nwait 20ns\npin E 0\nwait 1us";
    let session = run(&format!("module wg12864e\ninit\nwait 1ms\npin RW 0\n{late_data}"));
    let (trace, mut diagram) = (session.bench().trace(), new_diagram());
    diagram.resize(800.0, 110.0);
    draw(&mut diagram, trace);
    diagram.scroll(diagram.row_fit().scroll_to_error);
    assert!(boxes(&draw(&mut diagram, trace), |text| text.contains("20 ns (≥"))[0][3] <= 110.0);
}
