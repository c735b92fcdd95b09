//! The tags that show each pin's level, and the BUSY lamps.

use super::layout::{Contact, Layout};
use crate::raster::{Colour, Raster, Reading, Region, Slab};
use busyflag_chips::{Config, Level, Line, Pins, Power};

const BODY: Colour = Colour::hex(0x2B323A);
const PALE_INK: Colour = Colour::hex(0xE2E8EE);
const DARK_INK: Colour = Colour::hex(0x0B1218);
const AMBER: Colour = Colour::hex(0xFFB020);

/// What a tag or a lamp shows.
#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Analogue, a supply, or a strap.
    NotSimulated,
    Floating,
    Host(bool),
    Module(bool),
    Fighting,
    Lamp(bool),
}

/// One tag or lamp. Each look of it is painted once, and pasted from then on.
struct Probe {
    region: Region,
    shown: Option<State>,
    bare: Vec<[u8; 4]>,
    looks: Vec<(State, Vec<[u8; 4]>)>,
}

pub struct Probes(Vec<Probe>);

impl Probes {
    pub fn new(layout: &Layout, raster: &Raster) -> Self {
        let slabs = layout
            .contacts
            .iter()
            .map(|contact| contact.tag)
            .chain(layout.lamps.iter().map(|lamp| lamp.0));
        let probe = |slab| {
            let region = raster.region(slab);
            Probe { bare: raster.copy(&region), region, shown: None, looks: Vec::new() }
        };
        Self(slabs.map(probe).collect())
    }

    /// Repaints those that have changed, and returns the pixels that it touched.
    pub fn paint(
        &mut self,
        config: &Config,
        layout: &Layout,
        [host, module]: [Pins; 2],
        raster: &mut Raster,
    ) -> Region {
        let mut touched = Region::default();
        for (index, probe) in self.0.iter_mut().enumerate() {
            let lamp = index.checked_sub(layout.contacts.len());
            let state = match lamp {
                Some(chip) => State::Lamp(module.is_busy(chip)),
                None => pin_state(config, layout.contacts[index].terminal.line, host, module),
            };
            if probe.region.is_empty() || probe.shown.replace(state) == Some(state) {
                continue;
            }
            touched.include(&probe.region);
            if let Some((_, pixels)) = probe.looks.iter().find(|(look, _)| *look == state) {
                raster.paste(&probe.region, pixels);
                continue;
            }
            raster.paste(&probe.region, &probe.bare);
            match lamp {
                Some(chip) => paint_lamp(
                    layout.lamps[chip],
                    layout.lettering,
                    state == State::Lamp(true),
                    raster,
                ),
                None => paint_tag(&layout.contacts[index], layout.lettering, state, raster),
            }
            probe.looks.push((state, raster.copy(&probe.region)));
        }
        touched
    }
}

fn pin_state(config: &Config, line: Option<Line>, host: Pins, module: Pins) -> State {
    let Some(line) = line else { return State::NotSimulated };
    let supply = config.description().supplies.iter().any(|supply| supply.line() == line);
    if supply && config.power == Power::Auto {
        return State::NotSimulated;
    }
    match config.probe(line, host, module) {
        Level::Floating => State::Floating,
        Level::Unknown => State::Fighting,
        level if !Pins::BUSY.contains(&line) && module.level(line) == level => {
            State::Module(level == Level::High)
        }
        level => State::Host(level == Level::High),
    }
}

/// `slab` moved inwards to whole pixels, so that its edges are sharp and it stays in its own region.
fn on_pixels(slab: Slab, raster: &Raster) -> Slab {
    let [left, top] = raster.to_pixels([slab.x, slab.y]);
    let [right, bottom] = raster.to_pixels([slab.right(), slab.bottom()]);
    let [x, y, width, height] = [
        left.ceil() - left,
        top.ceil() - top,
        (right - left - 0.5).floor(),
        bottom.floor() - top.ceil(),
    ]
    .map(|pixels| pixels / raster.scale);
    Slab::new(slab.x + x, slab.y + y, width, height).rounded(slab.radius)
}

fn paint_tag(contact: &Contact, lettering: f32, state: State, raster: &mut Raster) {
    let (body, ink) = match state {
        State::Host(true) => (Colour::hex(0x6CC6FF), DARK_INK),
        State::Module(true) => (Colour::hex(0xD7B0FF), DARK_INK),
        State::Host(false) => (BODY, PALE_INK),
        State::Module(false) => (Colour::hex(0x45305F), PALE_INK),
        State::Fighting => (Colour::hex(0xE5342B), Colour::WHITE),
        State::Floating => (Colour::hex(0x7D8792).faded(0.16), Colour::hex(0x727D88)),
        State::NotSimulated | State::Lamp(_) => (Colour::hex(0x59626C), PALE_INK),
    };
    let tag = on_pixels(contact.tag, raster);
    raster.fill(tag, body);
    raster.text(contact.terminal.label, tag.centre(), lettering, Reading::Upwards, ink);
}

fn paint_lamp((slab, label): (Slab, &str), lettering: f32, lit: bool, raster: &mut Raster) {
    let slab = on_pixels(slab, raster);
    let [x, y] = slab.centre();
    let bulb = Slab::disc([slab.x + slab.height * 0.54, y], slab.height * 0.5);
    raster.fill(slab, BODY);
    if lit {
        raster.haze(bulb, None, slab.height * 0.24, AMBER);
    }
    let (centre, rim) = if lit {
        (Colour::hex(0xFFF4C4), AMBER)
    } else {
        (Colour::hex(0x5A4420), Colour::hex(0x1E1A12))
    };
    raster.shade(bulb, None, |_, _, depth| rim.mix(centre, depth / bulb.radius * 1.3));
    let ink = if lit { AMBER } else { Colour::hex(0xC3CCD4) };
    raster.text(label, [x + lettering * 0.65, y], lettering, Reading::Across, ink);
}
