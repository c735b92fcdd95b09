//! The rows that show levels: pins, the data bus and the busy flags.
//!
//! Edges that share a pixel are summed up through the trace's pyramid, so the work goes with the
//! diagram's width and not with the number of edges.

use super::drawing::{Anchor, Ink, Paint, Pen, shortened, text_width};
use super::layout::Place;
use super::rows::{Row, data_lines, steady_pins};
use super::sheet::{GUTTER, SMALL_TEXT, Sheet};
use busyflag_chips::{AnyPin, Level, Line, Nanos, Pins};
use busyflag_sim::{Edge, Trace};

/// Changes closer than this are drawn as one band.
const CLOSEST: f32 = 2.5;
/// Where a pixel holds more edges than this, the next step is [`WIDE_STEP`] pixels wide.
const CROWD: f32 = 24.0;
const WIDE_STEP: f32 = 6.0;
/// Up to this many edges in a pixel are taken one instant at a time.
const FEW: u64 = 4;

/// The edges from one pixel column, or a few.
struct Step {
    first_x: f32,
    last_x: f32,
    /// Whether they are all at one instant, so that only the last one holds.
    is_single: bool,
    /// The lines that the host changes, and those that the module does.
    changed: (u16, u16),
    first: Edge,
    after: Edge,
}

/// The visible part of the trace.
pub struct Waves {
    start_x: f32,
    before: Edge,
    steps: Vec<Step>,
    end_x: f32,
}

/// A length of a row. Steady ones alternate with changing ones, which may have no width.
struct Stretch<Value> {
    x: [f32; 2],
    is_steady: bool,
    /// What it holds, or first changes to.
    value: Value,
}

/// A digit for each nibble that is wired, and who drives them.
type BusState = ([Option<char>; 2], Driver);

/// Who drives a line or the bus.
#[derive(Clone, Copy, PartialEq)]
enum Driver {
    Neither,
    Host,
    Module,
    Both,
}

impl Driver {
    fn of(trace: &Trace, edge: Edge, lines: u16) -> Self {
        let (host, module) =
            ((edge.host.driven() | edge.host.unknown()) & lines, edge.module.driven() & lines);
        let is_reading = edge.module.is_high(Line::WRITE) && edge.module.is_high(Line::ENABLE);
        match (host != 0, module != 0) {
            // A backpack's port is on the module's side of the trace, but it speaks for the host.
            (_, true) if trace.config().has_backpack() && !is_reading => Self::Host,
            // A recording's host pins hold the real module's answers too.
            (_, true) if trace.is_recording() || host & module == 0 => Self::Module,
            (_, true) => Self::Both,
            (true, false) => Self::Host,
            (false, false) => Self::Neither,
        }
    }

    fn ink(self) -> Ink {
        [Ink::Muted, Ink::Host, Ink::Module, Ink::Bad][self as usize]
    }

    fn words(self) -> &'static str {
        ["nobody", "the host", "the controller", "both sides at once"][self as usize]
    }
}

impl Waves {
    pub fn new(sheet: &Sheet) -> Self {
        let trace = sheet.trace;
        let (mut index, last) =
            (trace.edge_at(sheet.time_at(GUTTER - 4.0)), trace.edge_at(sheet.time_at(sheet.width)));
        let (before, mut steps, mut width) = (trace.edge(index), Vec::new(), 1.0);
        while index < last {
            let first = trace.edge(index + 1);
            let first_x = sheet.x(first.time);
            let until = sheet.time_at(first_x + width).max(first.time);
            let is_single = index + FEW >= last || trace.edge(index + FEW + 1).time > until;
            let end = if is_single {
                index
                    + count_while(last - index, |count| {
                        trace.edge(index + count).time == first.time
                    })
            } else {
                trace.edge_at(until).min(last)
            };
            let after = trace.edge(end);
            steps.push(Step {
                first_x,
                last_x: sheet.x(after.time),
                is_single,
                changed: trace.changed(index + 1..end + 1),
                first,
                after,
            });
            width = if (end - index) as f32 > CROWD * width { WIDE_STEP } else { 1.0 };
            index = end;
        }
        Self { start_x: sheet.x(before.time), before, steps, end_x: sheet.x(trace.end()) }
    }

    pub fn draw(&self, sheet: &Sheet, row: Row, place: Place, pen: &mut Pen) {
        let (trace, band) = (sheet.trace, place.band);
        match row {
            Row::Pin(pin) => {
                let line = pin.line();
                let stretches = self.stretches((line.mask(), wires(line.mask())), |edge| {
                    pin_state(trace, edge, line)
                });
                draw_levels(&stretches, band, 0.09, pen);
            }
            Row::Busy { chip, .. } => {
                let state = |edge: Edge| (edge.module.is_busy(chip).into(), Ink::Busy);
                let stretches = self.stretches((0, Pins::BUSY[chip].mask()), state);
                draw_levels(&stretches, band, 0.24, pen);
                self.label_busy_times(sheet, chip, &stretches, place.middle(), pen);
            }
            Row::Bus => {
                let lines = data_lines(trace.config());
                draw_bus(
                    sheet,
                    &self.stretches((lines, lines), |edge| bus_state(trace, edge)),
                    band,
                    pen,
                );
            }
            Row::Steady => {
                let room = self.end_x.min(sheet.width) - GUTTER - 8.0;
                if let Some(text) = shortened(&steady_levels(trace), SMALL_TEXT, room) {
                    pen.label(text, [GUTTER + 4.0, place.middle()], SMALL_TEXT, Ink::Muted);
                }
            }
            Row::Transfers(_) => {}
        }
    }

    fn stretches<Value: PartialEq>(
        &self,
        (host, module): (u16, u16),
        value: impl Fn(Edge) -> Value,
    ) -> Vec<Stretch<Value>> {
        let mut stretches: Vec<Stretch<Value>> = Vec::new();
        let (mut since, mut held) = (self.start_x, value(self.before));
        for step in
            self.steps.iter().filter(|step| step.changed.0 & host | step.changed.1 & module != 0)
        {
            let after = value(step.after);
            if step.is_single && after == held {
                continue;
            }
            let before = std::mem::replace(&mut held, after);
            match stretches.last_mut().filter(|_| step.first_x - since < CLOSEST) {
                Some(changes) => changes.x[1] = step.last_x,
                None => stretches.extend([
                    Stretch { x: [since, step.first_x], is_steady: true, value: before },
                    Stretch {
                        x: [step.first_x, step.last_x],
                        is_steady: false,
                        value: value(step.first),
                    },
                ]),
            }
            since = step.last_x;
        }
        stretches.push(Stretch { x: [since, self.end_x.max(since)], is_steady: true, value: held });
        stretches
    }

    /// Writes each busy time into its pulse.
    fn label_busy_times(
        &self,
        sheet: &Sheet,
        chip: usize,
        stretches: &[Stretch<(Level, Ink)>],
        y: f32,
        pen: &mut Pen,
    ) {
        for stretch in
            stretches.iter().filter(|stretch| stretch.is_steady && stretch.value.0 == Level::High)
        {
            let [left, right] = [stretch.x[0].max(GUTTER), stretch.x[1].min(sheet.width)];
            if right - left > 52.0 {
                let label = busy_time(sheet.trace, chip, sheet.time_at((left + right) / 2.0));
                let text = label.map_or_else(|| "busy".to_owned(), |time| time.to_string());
                pen.text(
                    text,
                    [(left + right) / 2.0, y + 1.0],
                    Anchor::Middle,
                    SMALL_TEXT,
                    Ink::Text,
                );
            }
        }
    }
}

/// What a row shows at an instant, in words.
pub fn describe(trace: &Trace, row: Row, time: Nanos) -> Option<String> {
    let (edge, name) = (trace.edge(trace.edge_at(time)), row.name(trace.config()));
    Some(match row {
        Row::Pin(pin) => level_in_words(trace, edge, pin),
        Row::Busy { chip, .. } => format!("{name} {}", u8::from(edge.module.is_busy(chip))),
        Row::Bus => {
            let (digits, driver) = bus_state(trace, edge);
            format!(
                "{name} {}, driven by {}",
                digits.iter().flatten().collect::<String>(),
                driver.words()
            )
        }
        Row::Transfers(_) | Row::Steady => return None,
    })
}

fn level_in_words(trace: &Trace, edge: Edge, pin: AnyPin) -> String {
    let level = ["low", "high", "floating", "unknown"][trace.level(edge, pin.line()) as usize];
    format!("{pin} {level}")
}

/// `RW low · RST high`.
fn steady_levels(trace: &Trace) -> String {
    let words = |pin| level_in_words(trace, trace.last_edge(), pin);
    steady_pins(trace).into_iter().map(words).collect::<Vec<_>>().join(" · ")
}

/// Those of `lines` that a module can drive. The others carry its busy flags.
fn wires(lines: u16) -> u16 {
    lines & !Pins::BUSY_MASK
}

fn pin_state(trace: &Trace, edge: Edge, line: Line) -> (Level, Ink) {
    let level = trace.level(edge, line);
    let config = trace.config();
    let answering = match line.mask() {
        mask if mask & data_lines(config) != 0 => Driver::of(trace, edge, mask) == Driver::Module,
        _ => line == Line::SERIAL && edge.module.level(line) == Level::Low,
    };
    match level {
        Level::Floating => (level, Ink::Muted),
        Level::Unknown => (level, Ink::Bad),
        _ => (level, if answering { Ink::Module } else { Ink::Host }),
    }
}

fn bus_state(trace: &Trace, edge: Edge) -> BusState {
    let lines = data_lines(trace.config());
    let driver = Driver::of(trace, edge, lines);
    let shown = if edge.host.driven() & lines == 0 { edge.module } else { edge.host };
    let digit = |shift: u32| match (shown.driven() >> shift & 0xF, shown.unknown() >> shift & 0xF) {
        (0xF, _) if driver != Driver::Both => {
            char::from(b"0123456789ABCDEF"[usize::from(shown.high() >> shift & 0xF)])
        }
        (0, 0) if driver != Driver::Both => 'z',
        _ => 'x',
    };
    ([4, 0].map(|shift| (lines >> shift & 1 == 1).then(|| digit(shift))), driver)
}

/// How long the busy time around `time` lasts, if the trace has both of its ends.
fn busy_time(trace: &Trace, chip: usize, time: Nanos) -> Option<Nanos> {
    let (edges, inside) = (trace.edges(), trace.edge_at(time) + 1);
    let changes = |range| trace.changed(range).1 & Pins::BUSY[chip].mask() != 0;
    let fall = inside + count_while(edges.end - inside, |count| !changes(inside..inside + count));
    let rise = inside
        - 1
        - count_while(inside - 1 - edges.start, |count| !changes(inside - count..inside));
    (fall < edges.end && (rise > edges.start || !trace.was_cut()))
        .then(|| trace.edge(fall).time - trace.edge(rise).time)
}

/// The largest count up to `most` for which `holds` is true; it is true of all smaller ones. The
/// search doubles its stride from 1, so it costs by the answer and not by the length of the trace.
fn count_while(most: u64, holds: impl Fn(u64) -> bool) -> u64 {
    let (mut count, mut stride) = (0, 1);
    while count + stride <= most && holds(count + stride) {
        (count, stride) = (count + stride, stride * 2);
    }
    while stride > 1 {
        stride /= 2;
        if count + stride <= most && holds(count + stride) {
            count += stride;
        }
    }
    count
}

/// A burst of changes too close to tell apart.
fn draw_blur([left, right]: [f32; 2], [top, bottom]: [f32; 2], ink: Ink, pen: &mut Pen) {
    pen.area([left, right], [top, bottom], 0.45, ink);
    pen.line([[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], ink);
}

fn draw_levels(stretches: &[Stretch<(Level, Ink)>], band: [f32; 2], tint: f32, pen: &mut Pen) {
    let [top, bottom] = band;
    let height = |level| [bottom, top, top.midpoint(bottom), top.midpoint(bottom)][level as usize];
    for (index, &Stretch { x: [left, right], is_steady, value }) in stretches.iter().enumerate() {
        match value {
            (Level::Unknown, ink) if is_steady => draw_blur([left, right], band, ink, pen),
            (level, ink) if is_steady => {
                pen.line([[left, height(level)], [right, height(level)]], ink);
                if level == Level::High {
                    pen.area([left, right], band, tint, ink);
                }
            }
            (_, ink) => {
                let sides = [index - 1, index + 1].map(|side| stretches[side].value);
                let ink = if ink == Ink::Muted { sides[0].1 } else { ink };
                match sides.map(|side| height(side.0)) {
                    _ if right - left >= 1.0 => draw_blur([left, right], band, ink, pen),
                    [before, after] if before == after => {
                        pen.line([[left, top], [left, bottom]], ink)
                    }
                    [before, after] => pen.line([[left, before], [left, after]], ink),
                }
            }
        }
    }
}

fn draw_bus(sheet: &Sheet, stretches: &[Stretch<BusState>], band: [f32; 2], pen: &mut Pen) {
    let ([top, bottom], middle) = (band, band[0].midpoint(band[1]));
    for (index, &Stretch { x: [left, right], is_steady, value: (digits, driver) }) in
        stretches.iter().enumerate()
    {
        if !is_steady {
            if right - left >= 1.0 {
                draw_blur(
                    [left, right],
                    band,
                    if right - left < WIDE_STEP { driver.ink() } else { Ink::Muted },
                    pen,
                );
            } else if stretches[index + 1].value != (digits, driver) {
                pen.line([[left, top], [left, bottom]], driver.ink());
            }
            continue;
        }
        if driver == Driver::Neither {
            pen.line([[left, middle], [right, middle]], Ink::Muted);
            continue;
        }
        let slant = ((right - left) / 2.0).min(3.0);
        let (inner_left, inner_right) = (left + slant, right - slant);
        let outline = [
            [left, middle],
            [inner_left, top],
            [inner_right, top],
            [right, middle],
            [inner_right, bottom],
            [inner_left, bottom],
            [left, middle],
        ];
        pen.path(
            outline,
            Paint::Fill(if driver == Driver::Both { 0.35 } else { 0.12 }),
            driver.ink(),
        );
        pen.line(outline, driver.ink());
        let [left, right] = [left.max(GUTTER), right.min(sheet.width)];
        if right - left > 16.0 {
            let number: String = digits.iter().flatten().collect();
            let who = ["", "host", "controller", "both drive"][driver as usize];
            let full = format!("{number} {who}");
            let text =
                if text_width(&full, SMALL_TEXT) + 24.0 < right - left { full } else { number };
            pen.text(
                text,
                [left.midpoint(right), middle + 1.0],
                Anchor::Middle,
                SMALL_TEXT,
                Ink::Text,
            );
        }
    }
}
