//! Pictures and diagrams of real runs.

mod diagram;
mod live;
mod navigation;
mod picture;
mod plain;
mod reference;
mod rows;

use busyflag_chips::{Kind, Transfer};
use busyflag_render::diagram::{Diagram, Drawing, Ink, Shape};
use busyflag_script::{Language, compile};
use busyflag_sim::{Session, Trace};

fn run(source: &str) -> Session {
    Session::run_whole(compile(source, Language::Sequence, &[]).unwrap().into(), None, u64::MAX)
}

fn new_diagram() -> Diagram {
    let mut diagram = Diagram::default();
    diagram.resize(1200.0, 300.0);
    diagram
}

fn draw(diagram: &mut Diagram, trace: &Trace) -> Drawing {
    diagram.draw(trace, trace.end(), 1.0)
}

/// The drawing's texts in one ink.
fn texts(drawing: &Drawing, wanted: Ink) -> Vec<&str> {
    let texts = drawing.shapes.iter().filter_map(|shape| match shape {
        Shape::Text { text, ink, .. } if *ink == wanted => Some(text.as_str()),
        _ => None,
    });
    texts.collect()
}

/// The first write of this byte of data.
fn write_of(trace: &Trace, byte: u8) -> Transfer {
    let mut transfers = trace.transfers().map(|index| trace.transfer(index));
    transfers.find(|transfer| transfer.kind == Kind::Data && transfer.byte == byte).unwrap()
}
