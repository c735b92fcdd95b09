//! A firmware with its sources and its set-up, as one text. Links, drafts and answers hold text, so
//! this is how a firmware gets into them.
//!
//! ```text
//! busyflag firmware 1
//! name blink.ino.elf
//! set module=lcd2004
//! pin RS=D12
//! hold A0=2.5V
//! clock 8MHz
//! program BASE64-OF-RAW-DEFLATE
//! source blink.ino
//! |void setup() {
//! ```

use crate::{Error, Setup};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use std::fmt;

const MARK: &str = "busyflag firmware ";

/// A firmware as the user brought it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bundle {
    /// The name of its file.
    pub name: String,
    /// The bytes of that file, an ELF or an Intel hex.
    pub program: Vec<u8>,
    /// The name and the text of each source file that came with it.
    pub sources: Vec<(String, String)>,
    /// What the user has said of the board and the module.
    pub setup: Setup,
}

impl Bundle {
    /// The largest ELF or hex that is read, in bytes.
    pub const LARGEST_PROGRAM: usize = 16 << 20;

    /// Whether a file that starts with these bytes is a firmware: an ELF, an Intel hex, or a bundle.
    pub fn is_one(start: &[u8]) -> bool {
        let text = start.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(start).trim_ascii_start();
        let is_record = |digits: &[u8]| digits.iter().all(u8::is_ascii_hexdigit);
        start.starts_with(b"\x7FELF")
            || text.starts_with(MARK.as_bytes())
            || (text.starts_with(b":") && text.get(1..11).is_some_and(is_record))
    }

    /// Reads a bundle's text, or wraps any other file as the program of one.
    pub fn read(name: &str, file: &[u8]) -> Result<Self, Error> {
        if file.len() > Self::LARGEST_PROGRAM {
            return Err(Error::new(format!("{name} is over the limit of 16 MB.")));
        }
        let text = str::from_utf8(file).unwrap_or("").trim_start_matches('\u{FEFF}').trim_start();
        match text.strip_prefix(MARK) {
            Some(rest) => Self::parse(rest),
            None if file.is_empty() => Err(Error::new(format!("{name} is empty."))),
            None => Ok(Self { name: name.to_owned(), program: file.to_vec(), ..Self::default() }),
        }
    }

    /// The text of the source file that [`Firmware::files`](crate::Firmware::files) calls `name`.
    pub fn source(&self, name: &str) -> Option<&str> {
        self.sources.iter().find(|(known, _)| known == name).map(|(_, text)| text.as_str())
    }

    fn parse(text: &str) -> Result<Self, Error> {
        let mut lines = text.lines();
        if lines.next().map(str::trim) != Some("1") {
            return Err(Error::new(
                "This firmware was saved by a newer Busyflag. Update to open it.",
            ));
        }
        let mut bundle = Self::default();
        for line in lines {
            if let (Some(line), Some((_, source))) =
                (line.strip_prefix('|'), bundle.sources.last_mut())
            {
                source.extend([line, "\n"]);
                continue;
            }
            let (word, rest) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
            let pair = || rest.split_once('=').map(|(key, value)| (key.into(), value.into()));
            match word {
                "name" => bundle.name = rest.to_owned(),
                "set" => bundle.setup.settings.push(pair().ok_or_else(damaged)?),
                "pin" => bundle.setup.pins.push(pair().ok_or_else(damaged)?),
                "hold" => bundle.setup.held.push(pair().ok_or_else(damaged)?),
                "clock" => bundle.setup.clock = Some(rest.to_owned()),
                "program" => bundle.program = unpack(rest).ok_or_else(damaged)?,
                "source" => bundle.sources.push((rest.to_owned(), String::new())),
                // Later releases may add lines within this version.
                _ => {}
            }
        }
        if bundle.program.is_empty() { Err(damaged()) } else { Ok(bundle) }
    }
}

fn unpack(digits: &str) -> Option<Vec<u8>> {
    let packed = URL_SAFE_NO_PAD.decode(digits).ok()?;
    decompress_to_vec_with_limit(&packed, Bundle::LARGEST_PROGRAM).ok()
}

fn damaged() -> Error {
    Error::new("This saved firmware is damaged or cut short. Open its .elf or .hex file instead.")
}

impl fmt::Display for Bundle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line =
            |word: &str, rest: &str| writeln!(f, "{word}{}", rest.replace(['\r', '\n'], " "));
        line(MARK, "1")?;
        line("name ", &self.name)?;
        let Setup { settings, pins, held, clock } = &self.setup;
        for (word, pairs) in [("set ", settings), ("pin ", pins), ("hold ", held)] {
            pairs.iter().try_for_each(|(key, value)| line(word, &format!("{key}={value}")))?;
        }
        clock.iter().try_for_each(|clock| line("clock ", clock))?;
        line("program ", &URL_SAFE_NO_PAD.encode(compress_to_vec(&self.program, 6)))?;
        self.sources.iter().try_for_each(|(name, text)| {
            line("source ", name)?;
            text.lines().try_for_each(|text| line("|", text))
        })
    }
}
