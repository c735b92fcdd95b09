//! Runs a sequence and asserts on what it shows. An unexpected diagnostic fails the test.

use busyflag_chips::{Config, Frame, Nanos, Severity};
use busyflag_script::{Language, compile};
use busyflag_sim::{Diagnostic, Playhead, Report, Session};

pub struct Run {
    pub session: Session,
    pub report: Report,
    source: String,
}

/// Runs `source`, whatever it reports.
pub fn attempt(source: &str) -> Run {
    attempt_for(source, None)
}

pub fn attempt_for(source: &str, duration: Option<Nanos>) -> Run {
    let source = source.replace('|', "\n");
    let program = compile(&source, Language::Sequence, &[])
        .unwrap_or_else(|errors| panic!("{}\nin\n{source}", errors[0]));
    let session = Session::run_whole(program.into(), duration, u64::MAX);
    Run { report: session.report(), session, source }
}

/// Runs `source`, which must report nothing but, perhaps, why it is blank.
#[track_caller]
pub fn run(source: &str) -> Run {
    run_reporting(source, &[])
}

/// Runs `source`, which must report these codes and no others.
#[track_caller]
pub fn run_reporting(source: &str, codes: &[&str]) -> Run {
    let run = attempt(source);
    let is_news = |one: &&Diagnostic| {
        (one.code, one.severity) != ("blank", Severity::Hint) || codes.contains(&"blank")
    };
    let mut reported: Vec<_> =
        run.report.diagnostics.iter().filter(is_news).map(|one| one.code).collect();
    let mut expected = codes.to_vec();
    for list in [&mut reported, &mut expected] {
        list.sort_unstable();
        list.dedup();
    }
    assert_eq!(reported, expected, "{}", run.story());
    run
}

pub fn config(settings: &[(&str, &str)]) -> Config {
    Config::resolve(settings).unwrap()
}

/// The `module` and `bus` lines of every module that differs in more than its size, on every bus,
/// and of each further glass or wiring on a bus or two.
pub fn every_wiring() -> Vec<String> {
    let modules = [
        "wh1604a",
        "lcd1602",
        "wg12864e",
        "wg128128a",
        "weg012864c",
        "ssd1306",
        "ssd1306-128x32",
        "sh1106",
    ];
    let wirings = |module| {
        let buses = config(&[("module", module)]).on_each_bus();
        buses.map(move |wired| format!("module {module} | bus {}", wired.bus_name()))
    };
    let on_one_bus = [
        "module lcd4004 | bus 6800",
        "module lcd4004 | bus 6800-4bit",
        "module lcd2004 | bus i2c | set backpack mjkdz",
        "module glcd19264 | bus 6800",
        "module glcd24064 | bus 8080",
        "module ssd1306-72x40 | bus i2c",
        "module ssd1309 | bus spi",
    ];
    modules.into_iter().flat_map(wirings).chain(on_one_bus.map(String::from)).collect()
}

impl Run {
    pub fn story(&self) -> String {
        let diagnostics: Vec<_> = self.report.diagnostics.iter().map(ToString::to_string).collect();
        format!("\n{}\n--- in ---\n{}", diagnostics.join("\n"), self.source.replace('\n', "|"))
    }

    pub fn frame(&self) -> Frame {
        self.session.bench().frame()
    }

    /// The picture a while after the host has stopped.
    pub fn frame_after(&self, time: Nanos) -> Frame {
        self.frame_at(Nanos(self.report.elapsed_ns) + time)
    }

    pub fn frame_at(&self, time: Nanos) -> Frame {
        let trace = self.session.bench().trace();
        let mut playhead = Playhead::new(trace);
        playhead.seek(trace, time);
        playhead.frame()
    }

    pub fn memory(&self, index: usize) -> &[u8] {
        self.session.bench().module().memories().nth(index).unwrap().bytes
    }

    pub fn register(&self, name: &str) -> u16 {
        let mut value = None;
        self.session.bench().module().registers(self.session.now(), |register| {
            value = value.or((register.name == name).then_some(register.value));
        });
        value.unwrap()
    }

    /// The first diagnostic with this code.
    #[track_caller]
    pub fn diagnostic(&self, code: &str) -> &Diagnostic {
        let found = self.report.diagnostics.iter().find(|one| one.code == code);
        found.unwrap_or_else(|| panic!("no `{code}` among{}", self.story()))
    }

    /// The rows, without their trailing spaces; those not given are blank.
    #[track_caller]
    pub fn assert_text(&self, rows: &[&str]) -> &Self {
        let mut shown: Vec<_> =
            self.report.text.as_ref().unwrap().iter().map(|row| row.trim_end()).collect();
        while shown.len() > rows.len() && shown.last() == Some(&"") {
            shown.pop();
        }
        assert_eq!(shown, rows, "{}", self.story());
        self
    }

    #[track_caller]
    pub fn assert_reads(&self, values: &[u8]) -> &Self {
        assert_eq!(
            format!("{:02X?}", self.report.reads),
            format!("{values:02X?}"),
            "{}",
            self.story()
        );
        self
    }

    #[track_caller]
    pub fn assert_dots_at(&self, x: usize, y: usize, rows: &[&str]) -> &Self {
        assert_dots(&self.frame(), x, y, rows);
        self
    }

    /// These dots are on, and no others.
    #[track_caller]
    pub fn assert_lit(&self, dots: &[(usize, usize)]) -> &Self {
        assert_eq!(lit(&self.frame()), dots, "{}", self.story());
        self
    }
}

/// The dots that are on, row by row.
pub fn lit(frame: &Frame) -> Vec<(usize, usize)> {
    (0..frame.height())
        .flat_map(|y| (0..frame.width()).map(move |x| (x, y)))
        .filter(|&(x, y)| frame.is_on(x, y))
        .collect()
}

#[track_caller]
pub fn assert_dots(frame: &Frame, left: usize, top: usize, rows: &[&str]) {
    let row = |y: usize| {
        (0..rows[0].len()).map(|x| if frame.is_on(left + x, top + y) { '#' } else { '.' }).collect()
    };
    let shown: Vec<String> = (0..rows.len()).map(row).collect();
    assert!(shown == rows, "shown:\n{}\nexpected:\n{}", shown.join("\n"), rows.join("\n"));
}
