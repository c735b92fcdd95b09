//! Paints what never changes: the circuit board, its pads and holes, and the bezel.

use super::finish::Finish;
use super::layout::{Contact, Layout};
use crate::raster::{Colour, Raster, Reading, Slab, grain, smooth_step, text_width};

const GOLD: Colour = Colour::hex(0xD9B65C);
const SILK: Colour = Colour::hex(0xEEF3EC);
const LEAD: Colour = Colour::hex(0x7D8792);

pub fn paint(layout: &Layout, finish: &Finish, name: &str, raster: &mut Raster) {
    laminate(layout, finish, raster);
    for contact in &layout.contacts {
        track(layout, finish, contact, raster);
    }
    for (index, contact) in layout.contacts.iter().enumerate() {
        pad(contact, layout.pad_pitch, index == 0, raster);
    }
    for &hole in &layout.holes {
        raster.shade(hole.grown(hole.width * 0.27), None, |x, y, _| metal(GOLD, hole, x, y));
        raster.fill(hole.grown(0.12), GOLD.mix(Colour::BLACK, 0.5));
        raster.punch(hole);
    }
    legend(layout, name, raster);
    bezel(layout, finish, raster);
}

fn laminate(layout: &Layout, finish: &Finish, raster: &mut Raster) {
    let board = layout.board;
    raster.haze(board.moved(0.0, 0.45), Some(board), 0.9, Colour::BLACK.faded(0.4));
    let (bright, dim) =
        (finish.board.mix(Colour::WHITE, 0.07), finish.board.mix(Colour::BLACK, 0.22));
    // The copper fill stops short of the edge, and the solder mask is darker beyond it.
    let bare = finish.board.mix(Colour::BLACK, 0.3);
    let cut_edge = finish.board.mix(Colour::hex(0xD8E0B0), 0.35);
    raster.shade(board, Some(layout.bezel), |x, y, depth| {
        let across = (x - board.x) / board.width * 0.4 + (y - board.y) / board.height * 0.6;
        let mask = bright.mix(dim, across + grain(x, y) * 0.07);
        match depth {
            0.7.. => mask,
            _ => mask
                .mix(bare, smooth_step(0.7, 0.55, depth) * 0.6)
                .mix(cut_edge, smooth_step(0.22, 0.05, depth)),
        }
    });
}

/// A track that runs from a pad to under the bezel.
fn track(layout: &Layout, finish: &Finish, contact: &Contact, raster: &mut Raster) {
    let [x, y] = contact.pad;
    let end = layout.bezel.y + 0.5;
    let aside = ((end - y) * 0.35).min(layout.pad_pitch * 0.9);
    let (bend, straight) = ([x, y + (end - y) * 0.4], [x + aside, y + (end - y) * 0.4 + aside]);
    if straight[0] > layout.bezel.x + 1.0 && straight[0] < layout.bezel.right() - 1.0 {
        let route = [[[x, y], bend], [bend, straight], [straight, [straight[0], end]]];
        raster.stroke(&route, layout.pad_pitch * 0.3, finish.board.mix(Colour::BLACK, 0.3));
        raster.stroke(&route, layout.pad_pitch * 0.13, finish.board.mix(Colour::WHITE, 0.12));
    }
}

/// A plated pad, square for pin 1, and the lead from it to its tag.
fn pad(contact: &Contact, pitch: f32, first: bool, raster: &mut Raster) {
    let [x, y] = contact.pad;
    let land = Slab::centred(contact.pad, pitch * 0.72, pitch * 0.98).rounded(if first {
        0.1
    } else {
        pitch
    });
    raster.fill(land.grown(pitch * 0.07), Colour::BLACK.faded(0.3));
    raster.shade(land, None, |x, y, _| metal(GOLD, land, x, y));
    let foot = [contact.tag.centre()[0], contact.tag.bottom()];
    let (knee, hip) = ([x, y - pitch * 0.9], [foot[0], foot[1] + 0.25]);
    raster.stroke(&[[[x, y], knee], [knee, hip], [hip, foot]], pitch * 0.13, LEAD);
    let solder = Slab::disc(contact.pad, pitch * 0.46);
    raster.fill(solder.grown(0.07).moved(0.03, 0.06), Colour::BLACK.faded(0.45));
    raster.shade(solder, None, |x, y, _| metal(Colour::hex(0xB9C0C7), solder, x, y));
}

/// Polished metal, bright on the side that faces the light.
fn metal(colour: Colour, shape: Slab, x: f32, y: f32) -> Colour {
    let [centre_x, centre_y] = shape.centre();
    let away = ((x - centre_x) / shape.width + (y - centre_y) / shape.height).clamp(-1.0, 1.0);
    colour.mix(Colour::WHITE, -away * 0.6).mix(Colour::BLACK, away * 0.4)
}

/// The module's name, on the strip of board below the bezel.
fn legend(layout: &Layout, name: &str, raster: &mut Raster) {
    let strip = layout.board.bottom() - layout.bezel.bottom();
    let height = (strip * 0.36).min(2.2).min(layout.board.width * 0.55 / text_width(name));
    let centre = [layout.board.centre()[0], layout.bezel.bottom() + strip * 0.52];
    raster.text(name, centre, height, Reading::Across, SILK.faded(0.88));
}

pub fn bezel(layout: &Layout, finish: &Finish, raster: &mut Raster) {
    let (bezel, window) = (layout.bezel, layout.window);
    // An OLED has no metal frame, only the rim of its own thin glass.
    let (rise, gloss) = if finish.emits { (0.35, 0.5) } else { (1.0, 1.0) };
    raster.haze(
        bezel.moved(0.25 * rise, 0.7 * rise),
        Some(bezel),
        1.2 * rise,
        Colour::BLACK.faded(0.62),
    );
    let (light, dark) = (Colour::hex(0x30333A), Colour::hex(0x131417));
    raster.shade(bezel, Some(window), |x, y, depth| {
        let across = (x - bezel.x) / bezel.width * 0.35 + (y - bezel.y) / bezel.height * 0.65;
        let face = light.mix(dark, across + (1.0 - gloss) + grain(x, y) * 0.06);
        let lip = window.distance(x, y);
        let slope = if depth < 0.6 {
            facing_light(bezel, x, y) * smooth_step(0.6 * rise, 0.1 * rise, depth)
        } else if lip < 0.55 {
            -facing_light(window, x, y) * smooth_step(0.55, 0.15, lip) * rise * 0.8
        } else {
            return face;
        };
        face.mix(Colour::WHITE, slope * 0.3).mix(Colour::BLACK, -slope * 0.7)
    });
    let margin = window.y - bezel.y;
    if !finish.emits && margin > 3.0 {
        for y in [bezel.y + margin * 0.45, bezel.bottom() - margin * 0.45] {
            let rib = Slab::centred([window.centre()[0], y], window.width * 0.94, 0.8).rounded(1.0);
            raster.fill(rib.moved(0.0, 0.16), Colour::WHITE.faded(0.13));
            raster.shade(rib, None, |_, y, _| {
                Colour::hex(0x060607).mix(dark, (y - rib.y) / rib.height)
            });
        }
    }
}

/// 1 where the outline faces the light, which is above and a little to the left; -1 where it faces away.
fn facing_light(shape: Slab, x: f32, y: f32) -> f32 {
    const STEP: f32 = 0.05;
    (shape.distance(x - STEP * 0.45, y - STEP * 0.9) - shape.distance(x, y)) / STEP
}
