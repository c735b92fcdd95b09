//! Writes statements in either language.

use busyflag_script::Language;

const BYTES_A_LINE: usize = 16;

/// In a sequence, this many equal bytes or more are written once, with a count.
const SHORTEST_RUN: usize = 4;

pub(crate) struct Listing {
    is_rust: bool,
    lines: Vec<String>,
}

impl Listing {
    pub fn new(language: Language) -> Self {
        Self { is_rust: language == Language::Rust, lines: Vec::new() }
    }

    pub fn comment(&mut self, text: &str) {
        self.lines.push(format!("{} {text}", if self.is_rust { "//" } else { "#" }));
    }

    /// `half` is spelt as in Rust.
    pub fn select(&mut self, half: &str) {
        self.lines.push(match self.is_rust {
            true if half == "Middle" => "lcd.select_chips(0b010);".into(),
            true => format!("lcd.select(Half::{half});"),
            false => format!("select {}", half.to_lowercase()),
        });
    }

    pub fn commands(&mut self, bytes: &[u8]) {
        self.statement("cmd", ["command", "commands"], bytes);
    }

    pub fn data(&mut self, bytes: &[u8]) {
        self.statement("data", ["data", "write"], bytes);
    }

    pub fn finish(self) -> String {
        self.lines.join("\n") + "\n"
    }

    fn statement(&mut self, keyword: &str, [one, many]: [&str; 2], bytes: &[u8]) {
        let line = |bytes: &[u8]| {
            let literals: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02X}")).collect();
            match &literals[..] {
                _ if !self.is_rust => format!("{keyword} {}", runs(bytes).join(" ")),
                [byte] => format!("lcd.{one}({byte});"),
                _ => format!("lcd.{many}(&[{}]);", literals.join(", ")),
            }
        };
        self.lines.extend(bytes.chunks(BYTES_A_LINE).map(line));
    }
}

fn runs(bytes: &[u8]) -> Vec<String> {
    let words = |run: &[u8]| match run.len() {
        count @ SHORTEST_RUN.. => vec![format!("{:02X}*{count}", run[0])],
        count => vec![format!("{:02X}", run[0]); count],
    };
    bytes.chunk_by(PartialEq::eq).flat_map(words).collect()
}
