//! The capture readers, and a replay of what they give.

use crate::checks;
use crate::dice::{Dice, config_seeds};
use busyflag_capture::{Capture, write_vcd};
use busyflag_chips::{AnyPin, Config};
use busyflag_diagnose::{Audience, Choices, Opening, Plan};
use busyflag_driver::{Lcd, Pace, PinPort};
use busyflag_sim::Bench;
use std::io::Cursor;

const MOST_EVENTS: usize = 2_000;

/// The input is a module's settings and then a file. A file that starts with `[` is taken as a sigrok
/// session's metadata and, after a zero byte, its samples: mutations seldom get past zip's checksums.
pub fn run(input: &[u8]) {
    let mut dice = Dice(input);
    let config = dice.config();
    let file = if dice.0.starts_with(b"[") { session(dice.0) } else { dice.0.to_vec() };
    if let Err(error) = replay(&config, Cursor::new(file)) {
        assert!(!error.message.contains("could not be read"), "it read past the end: {error}");
    }
}

fn replay(config: &Config, mut file: Cursor<Vec<u8>>) -> Result<(), busyflag_capture::Error> {
    let mut capture = Capture::open(&mut file)?;
    if capture.needs_sample_rate() {
        capture.set_sample_rate("3MHz".parse().unwrap());
    }
    let settings = [("module", config.model.name), ("bus", config.bus_name())];
    let settings = settings.map(|(key, value)| (key.to_owned(), value.to_owned())).into();
    let opening = Opening::read(&capture, &[], &mut file)?;
    let plan = Plan::new(&capture, &opening, &Choices { settings, ..Choices::default() }).unwrap();
    let mut bench = plan.begin(&capture, Audience::CommandLine);
    let mut events = Vec::new();
    let reader = capture.reader(&plan.wiring)?;
    let summary = reader.read_all(&mut file, |time, pins| events.push((time, pins)))?;
    assert!(events.is_sorted_by(|a, b| a.0 < b.0), "events are out of order");
    assert!(events.last().is_none_or(|last| last.0 <= summary.end));

    events.into_iter().take(MOST_EVENTS).for_each(|(time, pins)| bench.edge(time, pins));
    plan.end(&mut bench, summary, None);
    plan.explain(&bench);
    checks::inspect(&bench);
    Ok(())
}

/// A zip archive (PKWARE's APPNOTE, section 4.3) of what is before the first zero byte, and after it.
fn session(contents: &[u8]) -> Vec<u8> {
    let (mut archive, mut directory, mut count) = (Vec::new(), Vec::new(), 0u16);
    let members = contents.splitn(2, |&byte| byte == 0);
    for (name, bytes) in ["metadata", "logic-1-1"].into_iter().zip(members) {
        let packed = miniz_oxide::deflate::compress_to_vec(bytes, 1);
        let sizes = [packed.len(), bytes.len(), name.len()].map(|size| (size as u32).to_le_bytes());
        let checksum = crc32fast::hash(bytes).to_le_bytes();
        let fields = [b"\x14\0\0\0\x08\0\0\0\0\0", &checksum[..], sizes.as_flattened()].concat();
        let (offset, name) = ((archive.len() as u32).to_le_bytes(), name.as_bytes());
        directory.extend([b"PK\x01\x02\x14\0", &fields[..], &[0; 10], &offset, name].concat());
        archive.extend([b"PK\x03\x04", &fields[..], name, &packed].concat());
        count += 1;
    }
    let place = [directory.len(), archive.len()].map(|size| (size as u32).to_le_bytes());
    let counts = [count.to_le_bytes(); 2];
    let end = [b"PK\x05\x06\0\0\0\0", counts.as_flattened(), place.as_flattened(), &[0; 2]];
    [archive, directory, end.concat()].concat()
}

pub fn seeds() -> Vec<Vec<u8>> {
    let with_settings = |settings: Vec<u8>| {
        files(&Dice(&settings).config()).map(|file| [settings.clone(), file].concat())
    };
    config_seeds().into_iter().flat_map(with_settings).collect()
}

/// One short write, in each format.
fn files(config: &Config) -> [Vec<u8>; 6] {
    let mut lcd = Lcd::new(config, PinPort::new(config, Bench::new(config)));
    lcd.pace(Pace::None);
    lcd.write(b"Hi");
    let trace = lcd.port().wires().trace();
    let edges: Vec<_> = trace.edges().take(40).map(|index| trace.edge(index)).collect();

    let mut vcd = Vec::new();
    let changes = edges.iter().map(|edge| (edge.time, edge.host, edge.module));
    write_vcd(&mut vcd, config, changes, trace.end()).unwrap();
    let vectors = String::from_utf8_lossy(&vcd)
        .replace("$upscope", "$var reg 8 ! data [7:0] $end $var real 1 % r $end $upscope")
        .replace("#0", "$comment c $end #0 $dumpvars b1x0z ! r1.5 % $end");

    let names: Vec<_> = config.all_pins().map(AnyPin::name).collect();
    let mut stamped = format!("Time [s],{}\n", names.join(","));
    let mut sampled = format!("; Channels: {}\n; Samplerate: 2 MHz\n", names.join(", "));
    let mut raw = b"[device 1]\ncapturefile=logic-1\nsamplerate=2 MHz\nunitsize=2\n".to_vec();
    for pin in config.all_pins() {
        raw.extend(format!("probe{}={}\n", pin.line().index() + 1, pin.name()).bytes());
    }
    raw.push(0);
    for edge in edges {
        let levels =
            config.all_pins().map(|pin| if edge.host.is_high(pin.line()) { "1" } else { "0" });
        let row = levels.collect::<Vec<_>>().join(",") + "\n";
        stamped += &format!("0.{:09},{row}", edge.time.0);
        sampled += &row;
        raw.extend(edge.host.high().to_le_bytes());
    }
    [vcd, vectors.into(), stamped.into(), sampled.into(), session(&raw), raw]
}
