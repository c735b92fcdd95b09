//! HD44780 bytes through pins. `simavr.c` gives the same edges, at the same times, to simavr's part.

use busyflag_chips::{Config, Level, Line, Nanos};
use busyflag_sim::Bench;
use serde_json::Value;
use std::time::Instant;

/// From one pin's change to the next: two cycles at 16 MHz, as with `SBI` and `CBI`.
const STEP: Nanos = Nanos(125);
const STROBE: Nanos = Nanos(500);
const REST: Nanos = Nanos::from_micros(50);

/// Each row is Set DDRAM address and 16 letters, which move on by one from row to row.
pub fn write_rows(rows: u64) -> Value {
    let config =
        Config::resolve(&[("module", "lcd1602"), ("start", "ready")]).expect("valid settings");
    let (mut pins, mut bench) = (config.idle().drive(Line::DATA_MASK, 0), Bench::new(&config));
    let (mut levels, mut time) = (0, Nanos::ZERO);
    let began = Instant::now();
    let mut write = |is_data: bool, byte: u8| {
        let mut edge = |line: Line, level: Level, wait: Nanos| {
            pins = pins.with(line, level);
            bench.edge(time, pins);
            time += wait;
        };
        let wanted = if is_data { Line::REGISTER.mask() } else { 0 } | u16::from(byte);
        for line in Line::each(wanted ^ levels) {
            edge(line, (wanted & line.mask() != 0).into(), STEP);
        }
        levels = wanted;
        edge(Line::ENABLE, Level::High, STROBE);
        edge(Line::ENABLE, Level::Low, REST);
    };
    for row in 0..rows {
        write(false, 0x80);
        (0..16).for_each(|column| write(true, b'A' + ((row + column) % 16) as u8));
    }
    crate::outcome(&bench, began)
}
