use busyflag_capture::{Capture, ChannelMap, Error};
use busyflag_chips::{Config, Level, Nanos, Pin, Pins};
use std::io::Cursor;

pub fn config(module: &str, bus: &str) -> Config {
    Config::resolve(&[("module", module), ("bus", bus)]).unwrap()
}

pub fn open(file: impl AsRef<[u8]>) -> Result<Capture, Error> {
    Capture::open(&mut Cursor::new(file))
}

#[derive(Debug, PartialEq)]
pub struct Read {
    pub events: Vec<(Nanos, Pins)>,
    pub end: u64,
    pub resolution: u64,
    pub warnings: Vec<&'static str>,
}

impl Read {
    /// Each event as `time:levels`, with a digit for each of `pins`.
    pub fn show(&self, pins: &[Pin]) -> String {
        let digit = |level| match level {
            Level::Low => '0',
            Level::High => '1',
            Level::Floating => 'z',
            Level::Unknown => 'x',
        };
        let event = |&(time, levels): &(Nanos, Pins)| {
            let digits: String = pins.iter().map(|pin| digit(levels.level(pin.line()))).collect();
            format!("{}:{digits}", time.0)
        };
        self.events.iter().map(event).collect::<Vec<_>>().join(" ")
    }

    pub fn i2c(&self) -> String {
        self.show(&[Pin::SCL, Pin::SDA])
    }
}

pub fn read_as(config: &Config, file: impl AsRef<[u8]>) -> Result<Read, Error> {
    let capture = open(&file)?;
    let mut events = Vec::new();
    let reader = capture.reader(&ChannelMap::guess(config, &capture))?;
    let summary =
        reader.read_all(&mut Cursor::new(file), |time, pins| events.push((time, pins)))?;
    let warnings = summary.warnings.iter().map(|warning| warning.code).collect();
    Ok(Read { events, end: summary.end.0, resolution: capture.resolution().0, warnings })
}

/// Reads a capture of an I2C bus, which needs the fewest channels.
pub fn read(file: impl AsRef<[u8]>) -> Result<Read, Error> {
    read_as(&config("ssd1306", "i2c"), file)
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, line: Option<u64>, words: &str) {
    let error = read(file).unwrap_err();
    assert!(error.message.contains(words), "{error}");
    assert_eq!(error.line, line, "{error}");
}

/// The same text as editors and spreadsheets on various systems save it.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let crlf = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{crlf}");
    vec![
        crlf.clone().into(),
        text.replace('\n', "\r").into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        crlf.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ]
}
