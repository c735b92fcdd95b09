//! The command line.

use busyflag_capture::SampleRate;
use busyflag_chips::Nanos;

use clap::{Args, Parser, Subcommand};
use encoding_rs::Encoding;
use std::path::PathBuf;

/// Pin-level, timed models of LCD and OLED modules.
#[derive(Parser)]
#[command(name = "busyflag", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The code page of text files that are neither UTF-8 nor UTF-16, as windows-1251
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding, display_order = 100)]
    pub encoding: Option<&'static Encoding>,
}

const EXIT_CODES: &str =
    "Exit codes: 0, ran with warnings at most; 1, ran with errors; 2, unusable input.";

#[derive(Subcommand)]
pub enum Command {
    /// Run a sequence (.lcd), a Rust script (.rs) or an Arduino's firmware (.elf or .hex)
    Run(Run),
    /// Replay a logic analyser's or simulator's capture (VCD, CSV or sigrok .sr)
    Replay(Replay),
    /// List the modules, with their buses and settings
    Modules(Modules),
    /// Print a link that opens a sequence, script, firmware or exercise in the playground
    Link(Link),
    /// Write a Cargo project that runs a sequence or script natively, or on a board
    Export(Export),
    /// Print an exercise with the goal that a solution reaches
    Exercise(Exercise),
    /// Mark answers to an exercise
    Grade(Grade),
}

#[derive(Args)]
pub struct Run {
    /// A file, a link, or - for standard input
    pub file: PathBuf,
    /// The module, by name or Winstar part number
    #[arg(long)]
    pub module: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
    /// Stop at exactly this simulated time, as 2s or 150ms [default: when the code ends, or 10s]
    #[arg(long = "for", value_name = "TIME", value_parser = busyflag_script::duration)]
    pub duration: Option<Nanos>,
    #[command(flatten)]
    pub board: Board,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
#[command(next_help_heading = "For a firmware (what is left out is worked out)")]
pub struct Board {
    /// Wire a pin of the module to one of the board, to GND or to VCC
    #[arg(long = "pin", value_name = "RS=D12", value_parser = pair)]
    pub pins: Vec<(String, String)>,
    /// Hold a free pin high, low or at a voltage, and with @2s from that time on
    #[arg(long = "hold", value_name = "A0=2.5V", value_parser = pair)]
    pub held: Vec<(String, String)>,
    /// The processor's clock [default: 16MHz]
    #[arg(long, value_name = "RATE")]
    pub cpu_clock: Option<String>,
}

impl Board {
    pub fn is_described(&self) -> bool {
        !self.pins.is_empty() || !self.held.is_empty() || self.cpu_clock.is_some()
    }
}

#[derive(Args)]
pub struct Replay {
    /// A file, or - for standard input
    pub capture: PathBuf,
    /// The module, by name or Winstar part number [default: worked out from the capture]
    #[arg(long)]
    pub module: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
    /// Take a pin from a channel, or tie it to a level
    #[arg(long = "pin", value_name = "PIN=CHANNEL|0|1", value_parser = pair)]
    pub pins: Vec<(String, String)>,
    /// The sample rate, as 24MHz, if the capture does not state it
    #[arg(long)]
    pub rate: Option<SampleRate>,
    /// Multiply every time by this, for a test bench with a shortened clock divider
    #[arg(long, value_name = "FACTOR", value_parser = clap::value_parser!(u64).range(1..=1_000_000_000))]
    pub stretch: Option<u64>,
    /// Check no timing limit and no busy time
    #[arg(long, conflicts_with = "stretch")]
    pub untimed: bool,
    /// Stop at exactly this time, as 2s or 150ms [default: the end of the capture]
    #[arg(long = "for", value_name = "TIME", value_parser = busyflag_script::duration)]
    pub duration: Option<Nanos>,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
pub struct Settings {
    /// The bus: 6800, 6800-4bit, 8080, spi or i2c
    #[arg(long)]
    bus: Option<String>,
    /// Any other setting, as corner=worst
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = pair)]
    others: Vec<(String, String)>,
}

impl Settings {
    /// The settings of the command line, which win over a file's.
    pub fn pairs<'a>(&'a self, module: Option<&'a str>) -> Vec<(&'a str, &'a str)> {
        let named = [("module", module), ("bus", self.bus.as_deref())];
        let named = named.into_iter().filter_map(|(key, value)| Some((key, value?)));
        named.chain(self.others.iter().map(|(key, value)| (key.as_str(), value.as_str()))).collect()
    }
}

#[derive(Args)]
#[command(next_help_heading = "Outputs (with none, the picture is drawn in the terminal)")]
pub struct Outputs {
    /// Print the text on the glass, a line a row
    #[arg(long)]
    pub text: bool,
    /// Print a report, diagnostics included, as JSON
    #[arg(long)]
    pub json: bool,
    /// Write the picture: its dots as .pbm, or the whole module as .png
    #[arg(long = "frame", value_name = "F.pbm|F.png", value_parser = frame_file)]
    pub frames: Vec<FrameFile>,
    /// Write the pins as a value change dump
    #[arg(long, value_name = "F.vcd")]
    pub vcd: Option<PathBuf>,
    /// Under a problem in a firmware, list the calls between its line and the pin
    #[arg(long)]
    pub stack: bool,
}

#[derive(Clone)]
pub struct FrameFile {
    pub path: PathBuf,
    pub is_png: bool,
}

#[derive(Args)]
pub struct Modules {
    /// Show this module's pins and settings
    pub module: Option<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Link {
    /// A file, or - for standard input
    pub file: PathBuf,
    /// Where the playground is served
    #[arg(
        long,
        value_name = "URL",
        env = "BUSYFLAG_URL",
        default_value = "http://localhost:5173/"
    )]
    pub base: String,
}

#[derive(Args)]
pub struct Export {
    /// A file, a link, or - for standard input
    pub file: PathBuf,
    /// A new or empty folder
    pub dir: PathBuf,
    /// Make it firmware for this board, which builds to a file that you can flash
    #[arg(long, value_name = "uno|pico", value_parser = board)]
    pub board: Option<busyflag_export::Board>,
}

fn board(name: &str) -> Result<busyflag_export::Board, String> {
    busyflag_export::Board::from_name(name)
        .ok_or_else(|| "the boards are uno (which serves a Nano too) and pico".into())
}

#[derive(Args)]
pub struct Exercise {
    /// An exercise file, with or without a goal
    pub draft: PathBuf,
    /// Code that passes all of its checks
    pub solution: PathBuf,
    /// Write to this file, which may be the draft, instead of printing
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Grade {
    /// An exercise file or link
    pub exercise: PathBuf,
    /// The answers: files, links, or files that hold a link
    #[arg(required = true, value_name = "FILE")]
    pub answers: Vec<PathBuf>,
    /// Print CSV instead of a table
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Print JSON instead of a table
    #[arg(long)]
    pub json: bool,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("it needs an `=`")?;
    Ok((key.trim().to_owned(), value.trim().to_owned()))
}

fn frame_file(text: &str) -> Result<FrameFile, &'static str> {
    let ends_in = |extension| text.to_ascii_lowercase().ends_with(extension);
    let is_png = ends_in(".png");
    (is_png || ends_in(".pbm"))
        .then(|| FrameFile { path: text.into(), is_png })
        .ok_or("the name must end in .pbm or .png")
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("try windows-1251, windows-1252, koi8-r or shift_jis")
}
