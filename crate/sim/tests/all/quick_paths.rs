//! The quick paths: an edge that keeps every limit is taken without measuring each one, and a strobe's
//! two edges may be handed over together. Neither may change a result.
//!
//! The traffic is legal traffic, damaged so that each of their conditions is the only one to fail
//! somewhere: every gap and every extra change is timed by one of the bus's own limits.

use crate::bench_note::{attempt, config, every_wiring};
use busyflag_chips::{
    Config, Finding, Interval, Level, Line, Module, Nanos, Observer, Pins, Pulse, Source, Transfer,
    catalogue::MODELS,
};
use busyflag_driver::{Error, Wires};
use busyflag_sim::{Bench, Edge};

/// The time since the edge before, and the host's pins.
type Step = (Nanos, Pins);

fn legal_traffic(wiring: &str, corner: &str) -> (Config, Vec<Step>) {
    let source = format!(
        r#"{wiring} | set corner {corner} | set start ready | repeat 2 {{ | print "Hi" | cmd 0F | poll | }}"#
    );
    let run = attempt(&source);
    let trace = run.session.bench().trace();
    let mut edges: Vec<_> = trace.edges().map(|index| trace.edge(index)).collect();
    edges.dedup_by_key(|edge| edge.host);
    let steps = edges.windows(2).map(|pair| (pair[1].time - pair[0].time, pair[1].host));
    (*trace.config(), steps.collect())
}

struct Vandal {
    state: u64,
    /// No time, and each limit with the nanosecond before it.
    gaps: Vec<Nanos>,
    lines: Vec<Line>,
}

impl Vandal {
    fn new(config: &Config) -> Self {
        let limits = config.limits().map(|limit| limit.time).chain([config.execution_time(None)]);
        let limits = limits.filter(|&time| time < Nanos::from_micros(100));
        let gaps = limits.flat_map(|time| [time - Nanos(1), time]).chain([Nanos(0), Nanos(1)]);
        // Of the data lines two will do, and no line is to drown the others.
        let lines = config.all_pins().map(|pin| pin.line());
        let lines = lines.filter(|&line| !(2..7).contains(&line.index()) && line != Line::RESET);
        Self { state: 1, gaps: gaps.collect(), lines: lines.collect() }
    }

    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) as usize % limit
    }

    fn gap(&mut self) -> Nanos {
        let index = self.below(self.gaps.len());
        self.gaps[index]
    }

    fn disturbed(&mut self, pins: Pins) -> Pins {
        let index = self.below(self.lines.len());
        let line = self.lines[index];
        match self.below(8) {
            0 => pins.with(line, Level::Floating),
            1 => pins.with(line, Level::Unknown),
            _ => pins.with(line, (!pins.is_high(line)).into()),
        }
    }

    /// `count` steps of the traffic, over and over, with one in `rarity` damaged.
    fn damage(&mut self, legal: &[Step], count: usize, rarity: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        for &(gap, pins) in legal.iter().cycle().take(count) {
            let before = steps.last().map_or(pins, |&(_, pins)| pins);
            match (self.below(rarity), self.below(6)) {
                (1.., _) => steps.push((gap, pins)),
                (_, 0 | 1) => steps.push((self.gap(), pins)),
                (_, 2) => steps.push((gap, self.disturbed(pins))),
                (_, 3) => steps.extend([(self.gap(), self.disturbed(before)), (gap, pins)]),
                // A glitch, just after the last edge or just before this one.
                (_, kind) => {
                    let (first, last) =
                        if kind == 4 { (self.gap(), gap) } else { (gap, self.gap()) };
                    steps.extend([
                        (first, self.disturbed(before)),
                        (self.gap(), before),
                        (last, pins),
                    ]);
                }
            }
        }
        steps
    }
}

fn each_traffic(mut check: impl FnMut(&Config, &[Step], &str)) {
    for wiring in every_wiring() {
        for (corner, count) in [("typical", 6_000), ("worst", 600)] {
            let (config, legal) = legal_traffic(&wiring, corner);
            let mut vandal = Vandal::new(&config);
            for rarity in [1, 3, 20] {
                let name = format!("{wiring}, {corner}, one in {rarity}");
                check(&config, &vandal.damage(&legal, count, rarity), &name);
            }
        }
    }
}

/// With `MEASURES`, no edge takes a quick path.
#[derive(Default)]
struct Notes<const MEASURES: bool>(Vec<Finding>, Vec<Transfer>);

impl<const MEASURES: bool> Observer for Notes<MEASURES> {
    const MEASURES: bool = MEASURES;

    fn finding(&mut self, finding: Finding) {
        self.0.push(finding);
    }

    fn transfer(&mut self, transfer: Transfer) {
        self.1.push(transfer);
    }
}

fn play<const MEASURES: bool>(
    config: &Config,
    source: Source,
    steps: &[Step],
) -> (Vec<Finding>, Vec<Transfer>, Vec<Pins>) {
    let (mut module, mut notes) = (Module::new(config, source), Notes::<MEASURES>::default());
    let (mut now, mut outputs) = (Nanos::ZERO, Vec::new());
    for &(gap, pins) in steps {
        now += gap;
        while module.next_change() <= now {
            outputs.push(module.tick(module.next_change(), module.host(), &mut notes));
        }
        outputs.push(module.tick(now, pins, &mut notes));
    }
    (notes.0, notes.1, outputs)
}

#[test]
fn an_edge_within_the_limits_gives_what_measuring_every_limit_does() {
    let mut findings = 0;
    each_traffic(|config, steps, name| {
        for source in [Source::Host, Source::Recording { resolution: Nanos(40) }] {
            let measured = play::<true>(config, source, steps);
            assert!(play::<false>(config, source, steps) == measured, "{name}, {source:?}");
            findings += measured.0.len();
        }
    });
    assert!(findings > 1_000, "the traffic breaks too few rules to show anything");
}

#[test]
fn data_that_changes_within_the_hold_time_is_reported() {
    let strobe = "set start ready | pin RS 1 | put 41 | wait 1us | pin E 1 | wait 1us | pin E 0";
    crate::bench_note::run_reporting(&format!("{strobe} | wait 9ns | put 42"), &["timing"]);
    crate::bench_note::run(&format!("{strobe} | wait 10ns | put 42"));
}

/// A bench that is given each edge by itself.
struct OneByOne(Bench);

impl Wires for OneByOne {
    fn drive(&mut self, pins: Pins) -> Result<(), Error> {
        self.0.drive(pins)
    }

    fn wait(&mut self, time: Nanos) {
        self.0.wait(time);
    }

    fn sample(&mut self) -> Result<u8, Error> {
        self.0.sample()
    }
}

/// Sends any two edges of which the second undoes the first as a pulse, and gives what was read.
fn send_pulses(wires: &mut impl Wires, mut rest: Pins, mut steps: &[Step]) -> Vec<u8> {
    let mut read = Vec::new();
    while let [(gap, pins), later @ ..] = steps {
        wires.wait(*gap);
        steps = match later {
            [(width, after), later @ ..] if *after == rest => {
                let reads = pins.driven() & 0x80 == 0;
                read.push(wires.pulse([*pins, rest], *width, reads).unwrap());
                later
            }
            _ => {
                wires.drive(*pins).unwrap();
                rest = *pins;
                later
            }
        };
    }
    read
}

#[test]
fn a_pulse_gives_what_its_two_edges_do() {
    let record = |bench: &Bench| {
        let trace = bench.trace();
        let edges: Vec<Edge> = trace.edges().map(|index| trace.edge(index)).collect();
        let transfers: Vec<_> = trace.transfers().map(|index| trace.transfer(index)).collect();
        (edges, transfers, bench.diagnostics(), bench.now())
    };
    each_traffic(|config, steps, name| {
        let (mut together, mut apart) = (Bench::new(config), OneByOne(Bench::new(config)));
        assert_eq!(
            send_pulses(&mut together, config.idle(), steps),
            send_pulses(&mut apart, config.idle(), steps),
            "{name}"
        );
        assert!(record(&together) == record(&apart.0), "{name}");
        assert!(together.module() == apart.0.module(), "{name}");
    });
}

#[test]
fn no_controller_holds_sdin_for_longer_than_its_clock_is_high() {
    let configs = MODELS.iter().flat_map(|model| Config::of(model).on_each_bus());
    for config in configs.filter(|config| config.bus_name().starts_with("spi")) {
        assert!(config.limit_time(Interval::SerialHold) <= config.limit_time(Interval::ClockHigh));
    }
}

fn is_taken(module: &Module, start: u64, reads: bool, out: &mut impl Observer) -> bool {
    let pins = module.host().with(Line::ENABLE, Level::High);
    let pulse = Pulse { start: Nanos(start), end: Nanos(start + 500), pins, reads };
    module.clone().tick_pulse(pulse, out).is_some()
}

#[test]
fn a_pulse_is_declined_without_power_and_where_limits_are_to_be_measured() {
    let with_a_byte = |settings| {
        let mut module = Module::new(&config(settings), Source::Host);
        module.tick(Nanos(0), module.host().drive(Line::DATA_MASK, 0x80), &mut ());
        module
    };
    let ready = with_a_byte(&[("start", "ready")]);
    assert!(is_taken(&ready, 1_000, false, &mut ()));
    assert!(!is_taken(&ready, 1_000, false, &mut Notes::<true>::default()));

    let mut off = with_a_byte(&[("start", "ready"), ("power", "manual")]);
    off.tick(Nanos(10), off.host().with(Line::VDD, Level::Low), &mut ());
    // To a decoder that last saw VDD high, this is E alone moving.
    let pins = off.host().with(Line::VDD, Level::High).with(Line::ENABLE, Level::High);
    let pulse = Pulse { start: Nanos(1_000), end: Nanos(1_500), pins, reads: false };
    assert_eq!(off.tick_pulse(pulse, &mut ()), None);
}

#[test]
fn a_read_is_declined_while_the_address_counter_moves_within_it() {
    let config = config(&[("module", "lcd1602"), ("start", "ready")]);
    let letter = config.idle().with(Line::REGISTER, Level::High).drive(Line::DATA_MASK, 0x41);
    let mut writing = Module::new(&config, Source::Host);
    for (time, pins) in [
        (0, letter),
        (500, letter.with(Line::ENABLE, Level::High)),
        (1_000, letter),
        (38_000, letter),
    ] {
        writing.tick(Nanos(time), pins, &mut ());
    }
    let mut reading = writing.clone();
    reading.tick(Nanos(39_000), config.idle().with(Line::WRITE, Level::High), &mut ());
    // 37 µs, and then tADD: one and a half periods of 270 kHz.
    let moves_at = 38_000 + 5_556;
    let starts = [moves_at - 501, moves_at - 500, moves_at - 1, moves_at];
    assert_eq!(
        starts.map(|start| is_taken(&reading, start, true, &mut ())),
        [true, false, false, true]
    );
    assert!(is_taken(&writing, moves_at - 1, false, &mut ()));
}

#[test]
fn a_pulse_stops_at_the_deadline_and_may_end_on_other_pins() {
    let config = config(&[("start", "ready")]);
    let letter = config.idle().with(Line::REGISTER, Level::High).drive(Line::DATA_MASK, 0x41);
    let pulsed = |prepare: fn(&mut Bench), after: Pins| {
        let mut bench = Bench::new(&config);
        bench.set_pins(letter);
        bench.wait(Nanos(1_000));
        prepare(&mut bench);
        bench.pulse([letter.with(Line::ENABLE, Level::High), after], Nanos(500), false).unwrap();
        (bench.trace().transfers().count(), bench.module().host())
    };
    assert_eq!(pulsed(|_| {}, letter), (1, letter));
    assert_eq!(pulsed(|_| {}, config.idle()), (1, config.idle()));
    assert_eq!(pulsed(|bench| bench.set_deadline(Nanos(1_499)), letter).0, 0);
    let cut_off = |bench: &mut Bench| {
        bench.set_deadline(Nanos(1_000));
        bench.wait(Nanos(1));
        bench.set_deadline(Nanos(9_000));
    };
    assert_eq!(pulsed(cut_off, letter).0, 0);
}
