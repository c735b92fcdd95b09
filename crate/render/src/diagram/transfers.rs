//! The rows that show transfers: serial bytes, decoded instructions, and status reads.

use super::drawing::{Anchor, Ink, Pen, shortened, text_width};
use super::layout::Place;
use super::rows::Stream;
use super::sheet::{GUTTER, SMALL_TEXT, Sheet, TEXT};
use busyflag_chips::{Bus, Kind, Transfer};
use busyflag_sim::Trace;
use std::ops::Range;

/// Transfers that start closer than this are drawn as one crowd.
const CLOSEST: f32 = 9.0;
/// At most this many transfers are looked at in every [`CLOSEST`] pixels.
const EFFORT: u32 = 10;
/// A polling burst opens up when each read has this many pixels.
const READ_WIDTH: f32 = 40.0;
/// How far past the view a transfer can end that began in it: behind a backpack, many bytes carry one.
const LOOK_AHEAD: u64 = 24;
const PADDING: f32 = 4.0;
/// How far polling keeps from the writes on either side when it is faded.
const CLEARANCE: f32 = 2.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    One(u64),
    /// A run of status reads.
    Burst(Range<u64>),
    /// Too many to tell apart: how many, if they were all counted.
    Crowd(Option<u32>),
}

pub struct Item {
    /// Its time on the bus.
    x: [f32; 2],
    /// How far to the right its label may reach.
    room: f32,
    content: Content,
}

impl Stream {
    fn text_size(self) -> f32 {
        if self == Self::Decoded { TEXT } else { SMALL_TEXT }
    }

    fn holds(self, trace: &Trace, kind: Kind) -> bool {
        match self {
            Self::Bytes => kind.is_framing() || !trace.config().has_backpack(),
            Self::Decoded => !kind.is_framing() && kind != Kind::Status,
            Self::Status => kind == Kind::Status,
        }
    }
}

/// What a row shows, from left to right.
fn items(sheet: &Sheet, stream: Stream) -> Vec<Item> {
    let trace = sheet.trace;
    let end =
        (trace.transfer_from(sheet.time_at(sheet.width)) + LOOK_AHEAD).min(trace.transfers().end);
    let (mut index, mut items) = (trace.transfer_from(sheet.time_at(GUTTER)), Vec::new());
    let (mut bucket_end, mut effort, mut last_start) = (f32::MIN, 0, f32::MIN);
    while index < end {
        let transfer = trace.transfer(index);
        let mut x = [sheet.x(transfer.start), sheet.x(transfer.end)];
        if x[1] >= bucket_end {
            (bucket_end, effort) = (x[1] + CLOSEST, 0);
        }
        effort += 1;
        let may_poll = stream != Stream::Bytes
            && (transfer.kind == Kind::Status || transfer.kind.is_framing());
        let burst = may_poll.then(|| trace.polling_burst(index)).flatten();
        let mut content = stream.holds(trace, transfer.kind).then_some(Content::One(index));
        index += 1;
        if let Some(burst) =
            burst.filter(|burst| stream == Stream::Decoded || !is_open(sheet, burst))
        {
            x = [
                sheet.x(trace.transfer(burst.start).start),
                sheet.x(trace.transfer(burst.end - 1).end),
            ];
            (index, content) =
                (burst.end, (stream == Stream::Status).then_some(Content::Burst(burst)));
        } else if effort > EFFORT && x[1] < sheet.width {
            index = trace.transfer_from(sheet.time_at(bucket_end)).clamp(index, end);
            let was_seen =
                items.last().is_some_and(|item: &Item| item.x[1] >= bucket_end - CLOSEST);
            x[1] = sheet.x(trace.transfer(index - 1).end);
            content = (was_seen || content.is_some()).then_some(Content::Crowd(None));
        }
        if let Some(content) = content.filter(|_| x[0] < sheet.width) {
            let is_close = x[0] - last_start < CLOSEST
                && (x[1] - x[0] < 3.0 * CLOSEST || content == Content::Crowd(None));
            last_start = if content == Content::Crowd(None) { x[1] + CLOSEST } else { x[0] };
            append(&mut items, Item { x, room: sheet.width, content }, is_close);
        }
    }
    items
}

/// Whether there is room to show each read of a burst.
fn is_open(sheet: &Sheet, burst: &Range<u64>) -> bool {
    let [first, last] = [burst.start, burst.end - 1]
        .map(|index| sheet.folds.position(sheet.trace.transfer(index).start.0 as f64));
    (last - first) / (burst.end - burst.start - 1) as f64 >= f64::from(READ_WIDTH) * sheet.grain()
}

fn append(items: &mut Vec<Item>, item: Item, is_close: bool) {
    match items.last_mut() {
        Some(last)
            if is_close
                || item.content == Content::Crowd(None) && item.x[0] - last.x[1] < CLOSEST =>
        {
            let count = |content: &Content| match *content {
                Content::One(_) => Some(1),
                Content::Burst(_) => None,
                Content::Crowd(count) => count,
            };
            last.content =
                Content::Crowd(count(&last.content).zip(count(&item.content)).map(|(a, b)| a + b));
            last.x[1] = item.x[1];
        }
        last => {
            last.into_iter().for_each(|last| last.room = item.x[0] - 2.0);
            items.push(item);
        }
    }
}

/// What is drawn at `x` in a row.
pub fn content_at(sheet: &Sheet, stream: Stream, x: f32) -> Option<Content> {
    let covers =
        |item: &Item| item.x[0] - 3.0 <= x && x <= place_label(sheet, stream, item).1 + 3.0;
    items(sheet, stream).into_iter().rfind(covers).map(|item| item.content)
}

/// The stretches in which the host only reads the status, from left to right.
pub fn polls(sheet: &Sheet) -> Vec<[f32; 2]> {
    let trace = sheet.trace;
    // Behind a backpack, the bytes that carry a transfer lie between it and the next.
    let neighbour = |indexes: &mut dyn Iterator<Item = u64>| {
        let indexes = indexes.take(LOOK_AHEAD as usize).filter(|i| trace.transfers().contains(i));
        let transfer = indexes.map(|index| trace.transfer(index)).find(|t| !t.kind.is_framing())?;
        (transfer.kind != Kind::Status).then_some(transfer)
    };
    let stretch = |item: Item| {
        let reads = match item.content {
            Content::One(index) => index..index + 1,
            Content::Burst(burst) => burst,
            Content::Crowd(_) => return None,
        };
        let after = neighbour(&mut (0..reads.start).rev()).map_or(f32::MIN, |t| sheet.x(t.end));
        let before = neighbour(&mut (reads.end..)).map_or(f32::MAX, |t| sheet.x(t.start));
        // A write's pulses end as the first read begins, and are left whole where that is near.
        let is_close = item.x[0] - after < CLOSEST && item.x[1] - item.x[0] > 4.0 * CLOSEST;
        let left = if is_close { item.x[0] + CLEARANCE } else { item.x[0] - CLEARANCE };
        let left = left.max(after + CLEARANCE);
        let right = (item.x[1] + CLEARANCE).min(before - CLEARANCE);
        (left < right).then_some([left, right])
    };
    items(sheet, Stream::Status).into_iter().filter_map(stretch).collect()
}

pub fn draw(sheet: &Sheet, place: Place, stream: Stream, pen: &mut Pen) {
    let [top, bottom] = place.band;
    for item in items(sheet, stream) {
        let transfer = if let Content::One(index) = item.content {
            Some(sheet.trace.transfer(index))
        } else {
            None
        };
        let ink = match transfer {
            Some(transfer) if transfer.is_lost() => Ink::Bad,
            _ if stream == Stream::Status => Ink::Muted,
            Some(Transfer { kind: Kind::Data, .. }) => Ink::Host,
            Some(transfer) if transfer.kind.is_read() => Ink::Module,
            _ => Ink::Muted,
        };
        let is_faint = stream == Stream::Status && ink != Ink::Bad;
        let ([left, latch], (label, right)) = (item.x, place_label(sheet, stream, &item));
        // The darker part is the time on the bus; the rest only carries the label.
        let tint = if is_faint { 0.05 } else { 0.14 };
        pen.area([left, right.max(left + 2.0)], [top, bottom], tint, ink);
        pen.area([left, latch.max(left + 2.0)], [top, bottom], tint + 0.02, ink);
        if !is_faint {
            pen.line([[left, top], [left, bottom - 1.0]], ink);
            pen.line([[left, bottom - 1.0], [latch.max(left + 2.0) - 1.0, bottom - 1.0]], ink);
        }
        if let Some(label) = label {
            let at = [left.max(GUTTER) + PADDING, place.middle()];
            let ink = if is_faint || ink == Ink::Bad { ink } else { Ink::Text };
            pen.text(label, at, Anchor::Start, stream.text_size(), ink);
        }
    }
}

/// The longest label that fits, and where the item's box then ends.
fn place_label(sheet: &Sheet, stream: Stream, item: &Item) -> (Option<String>, f32) {
    let (left, size) = (item.x[0].max(GUTTER), stream.text_size());
    let limit = if matches!(item.content, Content::One(_)) {
        item.room
    } else {
        item.x[1].min(sheet.width)
    };
    let room = limit - left - PADDING - 1.0;
    let labels = if room > 6.0 { labels(sheet.trace, stream, &item.content) } else { Vec::new() };
    let fitting = labels.into_iter().find_map(|(label, may_cut)| match may_cut {
        true => shortened(&label, size, room),
        false => (text_width(&label, size) <= room).then_some(label),
    });
    let right = fitting
        .as_ref()
        .map_or(left, |label| (left + text_width(label, size) + 2.0 * PADDING).min(limit));
    (fitting, right.max(item.x[1]))
}

/// Ways to label something, from the fullest, each with whether it still reads when cut short.
pub fn labels(trace: &Trace, stream: Stream, content: &Content) -> Vec<(String, bool)> {
    let whole = |labels: &[&str]| labels.iter().map(|&label| (label.to_owned(), false)).collect();
    match content {
        Content::Crowd(_) if stream == Stream::Status => whole(&["Status reads"]),
        Content::Crowd(Some(count)) => whole(&[&format!("{count} bytes"), &format!("×{count}")]),
        Content::Crowd(None) => whole(&["Many bytes: zoom in to read them", "Many bytes"]),
        Content::Burst(burst) => {
            let time = trace.transfer(burst.end - 1).end - trace.transfer(burst.start).start;
            // On I2C a burst's range counts the bytes that carry the reads too.
            let count = if trace.config().bus == Bus::I2c {
                String::new()
            } else {
                format!(" ×{}", burst.end - burst.start)
            };
            whole(&[&format!("Polling{count}, {time}"), &format!("Polling{count}"), "Poll"])
        }
        &Content::One(index) => {
            let (transfer, full) = (trace.transfer(index), trace.label(index));
            let hex = format!("{:02X}", transfer.byte);
            let shown = character(trace, transfer).map_or_else(|| hex.clone(), String::from);
            match (stream, transfer.kind) {
                (Stream::Bytes, kind) if kind.is_framing() => {
                    whole(&[&format!("{hex} {full}"), &hex])
                }
                (Stream::Bytes, _) => whole(&[&hex]),
                _ if transfer.is_lost() => whole(&[&full, &format!("{shown} lost"), &shown]),
                (Stream::Status, _) => {
                    let words =
                        full.split_once("Status: ").map_or(full.as_str(), |(_, words)| words);
                    whole(&[words, words.split(',').next().unwrap_or(words), &hex])
                }
                (_, Kind::Command) => vec![(full, true), (hex, false)],
                (_, Kind::Data) => whole(&[&full, &format!("Write {shown}"), &shown]),
                _ => whole(&[&full, &hex]),
            }
        }
    }
}

/// The character that a write puts on character glass, if it is one that shows.
fn character(trace: &Trace, transfer: Transfer) -> Option<char> {
    let config = trace.config();
    let is_text = transfer.is_of_text(config) && transfer.kind == Kind::Data && !transfer.half;
    let rom = config.rom.filter(|rom| is_text && rom.is_known(transfer.byte))?;
    Some(rom.decode(transfer.byte)).filter(|&character| character != ' ')
}
