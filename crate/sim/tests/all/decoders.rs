//! The bus decoders, edge by edge: what each measures, what it makes a byte of, and what it reports.
//!
//! A waveform is a list of instants, each a time in nanoseconds and what changes then. `D=41` puts a
//! byte on the data lines, and `?` samples them.

use crate::bench_note::config;
use busyflag_chips::{
    AnyPin, Config, Finding, Level, Line, Measurement, Module, Nanos, Observer, Source, Transfer,
};

pub const RECORDED: Source = Source::Recording { resolution: Nanos::ZERO };

/// What a module told of a waveform, in short words.
pub struct Notes {
    config: Config,
    /// As `WriteWidth 100..600 E`, with `!` after a breach.
    pub measured: Vec<String>,
    /// As `Data 41 100..600 Taken`.
    pub transfers: Vec<String>,
    /// As `timing 600`.
    pub findings: Vec<String>,
    pub messages: String,
    pub samples: Vec<u8>,
    /// What a review of the finished picture adds to `findings`, less why it is blank.
    pub review: Vec<String>,
}

impl Observer for Notes {
    const MEASURES: bool = true;

    fn finding(&mut self, finding: Finding) {
        self.findings.push(format!("{} {}", finding.rule(&self.config).code.name(), finding.at.0));
        self.messages += &finding.message(&self.config, &"").to_string();
    }

    fn transfer(&mut self, Transfer { kind, byte, start, end, fate, .. }: Transfer) {
        self.transfers.push(format!("{kind:?} {byte:02X} {}..{} {fate:?}", start.0, end.0));
    }

    fn measured(&mut self, Measurement { interval, from, to, lines, breached }: Measurement) {
        if self.config.limit(interval).is_some() {
            let pins: Vec<_> =
                Line::each(lines).map(|line| self.config.pin_on(line).unwrap().name()).collect();
            let mark = if breached { "!" } else { "" };
            self.measured.push(format!(
                "{interval:?} {}..{} {}{mark}",
                from.0,
                to.0,
                pins.join("+")
            ));
        }
    }
}

/// Plays a waveform to a module that is ready. `settings` are as `module=ssd1306 bus=spi`.
pub fn play(settings: &str, source: Source, waveform: &str) -> Notes {
    let pairs = settings.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let config = config(&[("start", "ready")].into_iter().chain(pairs).collect::<Vec<_>>());
    let mut module = Module::new(&config, source);
    let (measured, transfers, findings, messages, samples, review) = Default::default();
    let mut notes = Notes { config, measured, transfers, findings, messages, samples, review };
    let mut now = Nanos::ZERO;
    for instant in waveform.split(';').filter(|instant| !instant.trim().is_empty()) {
        let (mut words, mut pins) = (instant.split_whitespace(), module.host());
        now = Nanos(words.next().unwrap().parse().unwrap());
        while module.next_change() <= now {
            module.tick(module.next_change(), pins, &mut notes);
        }
        for word in words {
            pins = match word.split_once('=') {
                None => {
                    let byte = module.sample(now, &mut notes);
                    notes.samples.push(byte);
                    pins
                }
                Some(("D", "z")) => pins.release(Line::DATA_MASK),
                Some(("D", byte)) => {
                    pins.drive(Line::DATA_MASK, u16::from_str_radix(byte, 16).unwrap())
                }
                Some((pin, level)) => {
                    let levels = [Level::Low, Level::High, Level::Floating, Level::Unknown];
                    pins.with(
                        AnyPin::from_name(pin).unwrap().line(),
                        levels["01zx".find(level).unwrap()],
                    )
                }
            };
        }
        module.tick(now, pins, &mut notes);
    }
    let before = notes.findings.len();
    module.review(now, &mut notes);
    notes.review = notes.findings.split_off(before);
    notes.review.retain(|finding| !finding.starts_with("blank"));
    notes
}

impl Notes {
    #[track_caller]
    pub fn assert_findings(&self, findings: &[&str]) -> &Self {
        assert_eq!(self.findings, findings, "{}", self.messages);
        self
    }

    #[track_caller]
    pub fn assert_transfers(&self, transfers: &[&str]) -> &Self {
        assert_eq!(self.transfers, transfers, "{}", self.messages);
        self
    }

    #[track_caller]
    pub fn assert_says(&self, words: &str) -> &Self {
        assert!(self.messages.contains(words), "{}", self.messages);
        self
    }
}

fn host(settings: &str, waveform: &str) -> Notes {
    play(settings, Source::Host, waveform)
}

const KS0108: &str = "module=wg12864e";
const OLED: &str = "module=weg012864c bus=8080";
const WORST_OLED: &str = "module=weg012864c bus=8080 corner=worst";

#[test]
fn a_6800_write_and_read_are_measured_as_the_timing_figure_draws_them() {
    let notes = host(
        KS0108,
        "1000 DI=1 D=00; 2000 E=1; 2100 DB0=1; 3000 E=0; 3100 DB1=1; 3150 DB2=1; 3200 DI=0 RW=1; 3250 D=z;
         20000 E=1; 20500 ?; 21000 E=0; 21100 DB7=0",
    );
    let expected = [
        "AddressSetup 1000..2000 DI",
        "WriteWidth 2000..3000 E",
        "DataSetup 2100..3000 DB0",
        "DataHold 3000..3100 DB1",
        "AddressHold 3000..3200 DI+RW",
        "Cycle 2000..20000 E",
        "Inactive 3000..20000 E",
        "AddressSetup 3200..20000 DI+RW",
        "Access 20000..20500 DB0+DB1+DB2+DB3+DB4+DB5+DB6+DB7",
        "ReadWidth 20000..21000 E",
        "Release 21000..21100 DB7",
    ];
    assert_eq!(notes.measured, expected);
    notes
        .assert_transfers(&["Data 01 2000..3000 Taken", "Status 00 20000..21000 Taken"])
        .assert_findings(&[]);
}

#[test]
fn an_8080_write_is_measured_on_wr_and_a_read_on_rd() {
    let notes = host(
        OLED,
        "100 CS=0 D=E3; 1000 WR=0; 1500 WR=1; 1600 CS=1; 1700 CS=0; 2000 WR=0; 2500 WR=1; 2600 D=z; 3000 RD=0; 3500 RD=1",
    );
    for line in [
        "WriteWidth 1000..1500 WR",
        "Cycle 1000..2000 WR",
        "SelectGap 1600..2000 CS",
        "Inactive 2500..3000 RD",
        "ReadWidth 3000..3500 RD",
    ] {
        assert!(
            notes.measured.iter().any(|measured| measured == line),
            "{line}: {:?}",
            notes.measured
        );
    }
    assert_eq!(notes.measured.iter().filter(|line| line.starts_with("SelectGap")).count(), 1);
}

#[test]
fn in_the_worst_corner_two_breaches_lose_a_byte_as_one_does() {
    let first = "100 CS=0 D=E3; 1000 WR=0; 1100 WR=1";
    let lost =
        |rest: &str| host(WORST_OLED, &format!("{first}; {rest}; 9000")).transfers.pop().unwrap();
    // Too soon by tcycle and tPWH; by tcycle and tAS; by tcycle and tCSF; then too short by tPWLW and tDSW.
    assert_eq!(lost("1150 WR=0; 1400 WR=1"), "Command E3 1150..1400 Spoiled");
    assert_eq!(lost("1195 DC=1; 1200 WR=0; 1400 WR=1"), "Data E3 1200..1400 Spoiled");
    assert_eq!(lost("1190 CS=1; 1195 CS=0; 1200 WR=0; 1400 WR=1"), "Command E3 1200..1400 Spoiled");
    assert_eq!(lost("2000 WR=0; 2010 D=AF; 2020 WR=1"), "Command AF 2000..2020 Spoiled");
    assert_eq!(lost("1200 WR=0; 1220 WR=1"), "Command E3 1200..1220 Spoiled");
}

#[test]
fn a_byte_that_is_held_back_comes_out_once_and_in_order() {
    // The second strobe ends within the first one's hold times.
    host(WORST_OLED, "100 CS=0 D=E3; 1000 WR=0; 1100 WR=1; 1110 WR=0; 1120 WR=1; 2000")
        .assert_transfers(&["Command E3 1000..1100 Taken", "Command E3 1110..1120 Spoiled"]);
}

#[test]
fn an_address_line_must_be_steady_unless_it_is_timed_against_the_end() {
    let moved = "100 DI=1 D=00; 1000 E=1; 1200 DI=0 D=C0; 2000 E=0; 3000";
    host(KS0108, moved)
        .assert_findings(&["timing 1200"])
        .assert_transfers(&["Command C0 1000..2000 Taken"]);
    host(&format!("{KS0108} corner=worst"), moved)
        .assert_transfers(&["Command C0 1000..2000 Spoiled"]);
    host(KS0108, "100 D=C0; 1000 E=1; 1200 CS2=1; 2000 E=0").assert_findings(&["timing 1200"]);
    host("module=wg128128a", "100 CE=0 D=80; 1000 WR=0; 1200 CD=1; 1300 WR=1")
        .assert_findings(&["unpolled 1300"]);
}

#[test]
fn on_an_8080_bus_a_read_may_turn_into_a_write_but_not_overlap_it() {
    host(OLED, "100 CS=0; 1000 RD=0; 2000 RD=1 WR=0; 2500 D=E3; 3000 WR=1")
        .assert_transfers(&["Status 00 1000..2000 Taken", "Command E3 2000..3000 Taken"]);
    for settings in [OLED, WORST_OLED] {
        host(settings, "100 CS=0 D=E3; 1000 WR=0; 1010 RD=0; 1015 D=AE; 1020 RD=1; 1025 RD=0; 1027 RD=1; 1030 WR=1; 2000")
            .assert_findings(&["strobes 1010"])
            .assert_transfers(&[]);
    }
}

#[test]
fn lines_that_float_are_named_when_they_matter() {
    host(KS0108, "100 D=C0 DB1=z; 1000 E=1; 2000 E=0")
        .assert_findings(&["floating 2000"])
        .assert_says("drove DB1 during");
    host(KS0108, "100 D=C0 DI=z; 1000 E=1; 2000 E=0").assert_says("DI is floating at this strobe");
    host(KS0108, "100 E=z; 200 DI=1; 300 CS1=z")
        .assert_findings(&["floating 100", "floating 300"])
        .assert_transfers(&[]);
    host(KS0108, "0 E=z").assert_findings(&[]);
    host(OLED, "100 WR=z; 200 CS=z; 300 DC=z").assert_findings(&["floating 100", "floating 200"]);
    // An open select reads as inactive, whichever level that is.
    host(KS0108, "0 CS1=z D=C0; 1000 E=1; 2000 E=0").assert_transfers(&[]);
    host(OLED, "0 CS=z D=E3; 1000 WR=0; 2000 WR=1").assert_transfers(&[]);
    host(OLED, "0 CS=0 RD=z D=E3; 1000 WR=0; 2000 WR=1")
        .assert_transfers(&["Command E3 1000..2000 Taken"]);
}

#[test]
fn driving_the_data_lines_during_a_read_is_reported_once_a_strobe() {
    let fight = "100 RW=1; 1000 E=1; 1100 DB0=1; 1200 DB1=1; 2000 E=0; 3000 E=1; 4000 E=0; 5000";
    host(KS0108, fight)
        .assert_findings(&["contention 1100", "contention 3000"])
        .assert_says("drove DB0 during");
    host(&format!("{KS0108} corner=worst"), fight)
        .assert_transfers(&["Status 00 1000..2000 Spoiled", "Status 00 3000..4000 Spoiled"]);
    // Lines that a 4-bit bus lacks are nobody's.
    host("bus=6800-4bit", "100 RW=1 DB0=1; 1000 E=1; 2000 E=0").assert_findings(&[]);
}

#[test]
fn a_read_lingers_on_the_lines_for_10_microseconds() {
    // The status of a chip that is switched off is 20.
    let read = "100 D=3E; 1000 E=1; 2000 E=0; 2100 RW=1 D=z; 100000 E=1; 101000 E=0";
    let sampled = |settings: &str, rest: &str| {
        let notes = host(settings, &format!("{read}; {rest}"));
        (notes.samples[0], notes.findings.join(","))
    };
    assert_eq!(sampled(KS0108, "101020 ?"), (0x20, String::new()));
    assert_eq!(sampled(KS0108, "101021 ?"), (0x20, "timing 101021".into()));
    assert_eq!(sampled(KS0108, "101020 DB0=1 DB5=0; 111000 ?"), (0x01, "timing 111000".into()));
    assert_eq!(sampled(KS0108, "111001 ?"), (0xFF, "floating 111001".into()));
    assert_eq!(sampled(KS0108, "101100 D=5A; 200000 ?"), (0x5A, String::new()));
    assert_eq!(
        sampled(&format!("{KS0108} corner=worst"), "101021 ?"),
        (0xFF, "timing 101021".into())
    );
    host(KS0108, "100 D=C0; 1000 E=1; 2000 E=0; 2010 D=z; 2015 ?")
        .assert_findings(&["floating 2015"]);
}

#[test]
fn in_a_recording_only_a_settled_answer_that_then_moves_is_contention() {
    let read = |changes: &str| {
        play(KS0108, RECORDED, &format!("0 RW=1 D=FF; 1000 E=1; {changes}; 3000 E=0"))
    };
    // tDDR is 320 ns, and BUSY may drop by itself.
    read("1100 D=80; 1421 D=00").assert_findings(&[]);
    read("1100 D=80; 2000 D=00").assert_findings(&[]);
    read("1100 D=00; 2000 D=z").assert_findings(&[]);
    read("1100 D=00; 1421 D=01").assert_findings(&[]);
    read("1100 D=00; 1422 D=01")
        .assert_findings(&["contention 1422"])
        .assert_says("drove DB0 during");
    read("2000 D=00").assert_findings(&[]);
    read("1100 DB3=x").assert_findings(&["contention 1100"]);
    play(KS0108, RECORDED, "0 RW=1 DI=1 D=FF; 1000 E=1; 1100 D=80; 2000 D=00; 3000 E=0")
        .assert_findings(&["contention 2000"]);
    // The module letting go after a read is no host taking over.
    play(KS0108, RECORDED, "0 RW=1; 1000 E=1; 2000 E=0; 2001 D=FF").assert_findings(&[]);
}

#[test]
fn a_strobe_that_was_active_when_a_recording_began_is_not_measured() {
    let notes = play(KS0108, RECORDED, "0 E=1 D=C0 DB0=z; 5 DB1=1; 10 E=0; 11 D=00");
    assert_eq!(notes.assert_findings(&[]).measured, [""; 0]);
    play(KS0108, RECORDED, "0 E=1 RW=1 DB0=x; 10 E=0").assert_findings(&[]);
}

#[test]
fn pulses_that_make_no_transfer_are_reported_or_in_a_recording_counted() {
    let deselected = "100 WR=0; 150 DC=1; 200 WR=1; 300 RD=0; 400 RD=1";
    host(OLED, deselected).assert_findings(&["not-selected 200", "not-selected 400"]);
    let empty = "100 CS=0; 150 DC=1; 200 CS=1; 250 DC=0; 300 CS=0; 400 CS=1";
    host(OLED, empty).assert_findings(&["strobes 200", "strobes 400"]);
    host("module=weg012864c bus=6800", empty).assert_findings(&[]);
    for (waveform, finding) in [(deselected, "not-selected 200"), (empty, "strobes 200")] {
        let notes = play(&format!("{OLED} start=powered"), RECORDED, waveform);
        assert_eq!(notes.assert_findings(&[]).assert_says("2 times").review, [finding]);
    }
    assert_eq!(play(&format!("{OLED} start=powered"), RECORDED, "100 DC=1").review, [""; 0]);
    // Either may be the one that pulses, and the other may rest for as long as it likes.
    host(OLED, "50 D=E3; 100 WR=0; 200 CS=0; 400 CS=1; 450 DC=1; 500 WR=1").assert_findings(&[]);
    host(OLED, "50 D=E3; 100 CS=0; 200 WR=0; 400 WR=1; 450 DC=1; 500 CS=1").assert_findings(&[]);
}

#[test]
fn reset_refuses_only_the_strobes_that_begin_within_it() {
    host(KS0108, "100 D=C0; 500 RST=0; 1000 E=1; 2000 E=0")
        .assert_findings(&["reset 2000"])
        .assert_transfers(&["Command C0 1000..2000 Ignored"]);
    host(KS0108, "100 D=C0; 1000 E=1 RST=0; 2000 E=0").assert_findings(&[]);
    host(KS0108, "100 D=C0 RST=z; 1000 E=1; 2000 E=0")
        .assert_transfers(&["Command C0 1000..2000 Taken"]);
    host(OLED, "100 D=E3 CS=0 RES=z; 1000 WR=0; 2000 WR=1")
        .assert_transfers(&["Command E3 1000..2000 Ignored"]);
    host("module=wg12864e start=cold", "100 D=C0; 1000 E=1; 2000 E=0; 20000 E=1; 21000 E=0")
        .assert_findings(&["reset 2000"]);
}

#[test]
fn an_open_data_line_is_latched_as_1() {
    host(KS0108, "100 D=C0 DB1=z; 1000 E=1; 2000 E=0")
        .assert_transfers(&["Command C2 1000..2000 Taken"]);
}

#[test]
fn a_gap_and_a_set_up_that_are_both_too_short_lose_the_byte() {
    let first = "100 CS=0 D=E3; 1000 WR=0; 2000 WR=1";
    for rest in [
        "2045 DC=1; 2050 WR=0",
        "2030 CS=1; 2035 CS=0; 2040 WR=0",
        "2990 CS=1; 2995 CS=0 DC=1; 3000 WR=0",
    ] {
        let notes = host(WORST_OLED, &format!("{first}; {rest}; 4000 WR=1; 5000"));
        assert!(notes.transfers[1].ends_with("Spoiled"), "{rest}");
    }
}

#[test]
fn after_a_read_only_a_line_that_the_host_begins_to_drive_must_wait() {
    let read = "1000 E=1; 2000 E=0";
    host(KS0108, &format!("100 RW=1; {read}; 2005 DB1=x")).assert_findings(&[]);
    host(KS0108, &format!("100 RW=1 DB0=1; {read}; 2005 DB0=0"))
        .assert_findings(&["contention 1000"]);
    host(KS0108, &format!("100 RW=1; {read}; 2005 DB0=0")).assert_findings(&["contention 2005"]);
}

#[test]
fn a_sample_is_rubbish_if_it_is_early_or_its_strobe_was_and_empty_if_nothing_answers() {
    let worst = format!("{KS0108} corner=worst");
    assert_eq!(host(&worst, "100 RW=1; 1000 E=1; 1100 ?; 1500 ?").samples, [0xFF, 0x00]);
    assert_eq!(host(&worst, "990 RW=1; 1000 E=1; 1500 ?").samples, [0xFF]);
    host("module=wg128128a", "100 RESET=0 CE=0 CD=1; 1000 RD=0; 1500 ?")
        .assert_findings(&["floating 1500"]);
    host(KS0108, "100 RW=1; 1000 E=1; 2000 E=0; 2500 RW=0; 3000 E=1; 3100 ?")
        .assert_findings(&["floating 3100"]);
    host("bus=6800-4bit start=powered", "100 D=30 DB0=z; 200 ?").assert_findings(&[]);
}

#[test]
fn an_open_strobe_is_stuck_if_it_is_the_first_or_if_the_data_moved_long_after_it_began() {
    let is_stuck = |waveform: &str| {
        let notes = play("module=lcd1602 start=powered", Source::Host, waveform);
        notes.review.iter().any(|finding| finding.contains("strobes"))
    };
    let second = "1000 D=38; 2000 E=1; 3000 E=0; 100000 E=1;";
    assert!(is_stuck("1000 D=38; 2000 E=1; 900000"));
    assert!(!is_stuck(&format!("{second} 900000")));
    assert!(!is_stuck(&format!("{second} 300000 D=0C; 900000")));
    assert!(is_stuck(&format!("{second} 300001 D=0C; 900000")));
}
