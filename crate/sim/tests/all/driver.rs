//! What the driver promises, on every module and bus.

use crate::bench_note::{Run, attempt, every_wiring, run};
use busyflag_chips::{Config, Feature, Half, Kind};
use busyflag_driver::{Error, Lcd, Pace, PinPort};
use busyflag_sim::Bench;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

fn state(run: &Run) -> Vec<String> {
    let mut state = vec![format!("{:?}", run.frame())];
    // Latches hold whatever last went through them, and the status has the blink phase in it.
    let is_incidental =
        |name| ["DR", "D1", "D2", "Latch", "Output", "STA", "P7..P0"].contains(&name);
    run.session.bench().module().registers(run.session.now(), |register| {
        state.extend((!is_incidental(register.name)).then(|| format!("{register:?}")));
    });
    state
}

#[test]
fn init_is_legal_in_both_corners_and_with_manual_power_and_leaves_what_start_ready_gives() {
    for wiring in every_wiring() {
        let ready = state(&run(&format!(r#"{wiring} | set start ready | print "Hi""#)));
        for setting in ["", "set corner worst", "set power manual", "set start ready"] {
            let mut started = state(&run(&format!(r#"{wiring} | {setting} | init | print "Hi""#)));
            // The frame rate follows the oscillator.
            started.retain(|row| !row.contains("Frame rate"));
            assert!(
                started.iter().all(|row| ready.contains(row)),
                "{wiring} {setting}\n{started:#?}\n{ready:#?}"
            );
        }
    }
}

#[test]
fn print_starts_at_the_top_left_and_a_line_end_goes_one_row_down() {
    for wiring in every_wiring() {
        let printed = run(&format!(r#"{wiring} | init | print "-\n-""#));
        let left = if wiring.contains("wg128128a") || wiring.contains("glcd240") { 3 } else { 0 };
        let dashes: Vec<_> =
            [3, 11].into_iter().flat_map(|y| (left..left + 5).map(move |x| (x, y))).collect();
        printed.assert_lit(&dashes);
    }
}

#[test]
fn init_works_from_a_mess() {
    for wiring in every_wiring() {
        let mess = "pace none | cmd 0B 07 B0 A7 A5 D3 09 C9 | data FF*9 | cmd 2F 21";
        let recovered = attempt(&format!(r#"{wiring} | {mess} | init | pace poll | print "Hi""#));
        assert_eq!(
            recovered.frame(),
            run(&format!(r#"{wiring} | init | print "Hi""#)).frame(),
            "{wiring}"
        );
    }
}

#[test]
fn a_module_that_never_answers_is_a_time_out_and_not_a_hang() {
    let stuck = attempt("module wg12864e | pin RST 0 | cmd 3F | cmd 3F");
    assert_eq!(
        (stuck.diagnostic("timeout").line, stuck.report.elapsed_ns / 1_000_000),
        (Some(3), 100)
    );
}

#[test]
fn a_character_that_the_font_lacks_is_an_error_and_the_rest_is_printed() {
    let config = Config::default();
    let mut lcd = Lcd::new(&config, PinPort::new(&config, Bench::new(&config)));
    lcd.init();
    lcd.print("a猫b");
    assert_eq!(lcd.error(), Some(Error::Unprintable('猫')));
    assert!(lcd.port().wires().report().text.unwrap()[0].starts_with("ab "));
}

#[derive(Clone, Debug)]
enum Step {
    Command(u8),
    Data(Vec<u8>),
    Read,
    Status,
    Select(Half),
    Pace(Pace),
    Wait(u32),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        6 => any::<u8>().prop_map(Step::Command),
        4 => prop::collection::vec(any::<u8>(), 1..4).prop_map(Step::Data),
        2 => Just(Step::Read),
        1 => Just(Step::Status),
        1 => prop::sample::select(vec![Half::Left, Half::Right, Half::Both]).prop_map(Step::Select),
        1 => prop::sample::select(vec![Pace::Poll, Pace::Timed]).prop_map(Step::Pace),
        1 => (0..3_000u32).prop_map(Step::Wait),
    ]
}

/// Runs the steps, and gives the bytes that they wrote.
fn perform(lcd: &mut Lcd, steps: &[Step]) -> Vec<u8> {
    let (config, mut written) = (*lcd.config(), Vec::new());
    for step in steps {
        match *step {
            Step::Command(mut byte) => {
                // Function set must keep the width that is wired, or no driver could go on.
                if config.supports(Feature::Nibble) && byte & 0xE0 == 0x20 {
                    byte = byte & !0x10 | u8::from(config.data_lines() == 0xFF) << 4;
                }
                lcd.command(byte);
                written.push(byte);
            }
            Step::Data(ref bytes) => {
                lcd.write(bytes);
                written.extend(bytes);
            }
            Step::Read if config.supports(Feature::Read) => _ = lcd.read(),
            Step::Status if config.supports(Feature::Status) => _ = lcd.status(),
            Step::Select(half) if config.supports(Feature::Select) => lcd.select(half),
            Step::Pace(pace) => lcd.pace(pace),
            Step::Wait(nanos) => lcd.delay_ns(nanos),
            _ => {}
        }
    }
    written
}

#[test]
fn whatever_is_sent_with_pacing_breaks_no_limit_and_loses_no_byte() {
    let settings = ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(7066),
        failure_persistence: None,
        ..Default::default()
    };
    for wiring in every_wiring() {
        for corner in ["typical", "worst"] {
            let config = *attempt(&format!("{wiring} | set corner {corner} | set start ready"))
                .session
                .bench()
                .config();
            let outcome = TestRunner::new(settings.clone()).run(
                &prop::collection::vec(step(), 1..40),
                |steps| {
                    let mut lcd = Lcd::new(&config, PinPort::new(&config, Bench::new(&config)));
                    let written = perform(&mut lcd, &steps);
                    prop_assert_eq!(lcd.error(), None);
                    let mut bench = lcd.into_port().into_wires();
                    bench.settle();
                    let broken = [
                        "busy",
                        "timing",
                        "floating",
                        "unpolled",
                        "nibble-order",
                        "strobes",
                        "not-selected",
                    ];
                    for diagnostic in bench.diagnostics() {
                        let is_fight = diagnostic.code == "contention" && diagnostic.is_error();
                        prop_assert!(
                            !broken.contains(&diagnostic.code) && !is_fight,
                            "{diagnostic}"
                        );
                    }
                    let transfers =
                        bench.trace().transfers().map(|index| bench.trace().transfer(index));
                    let arrived = transfers.filter(|one| {
                        matches!(one.kind, Kind::Command | Kind::Operand | Kind::Data)
                    });
                    // Chips with a strobe each report a byte each.
                    let mut arrived: Vec<_> = arrived.map(|one| (one.end, one.byte)).collect();
                    arrived.dedup();
                    prop_assert_eq!(arrived.iter().map(|one| one.1).collect::<Vec<_>>(), written);
                    Ok(())
                },
            );
            assert!(outcome.is_ok(), "{wiring}, {corner}: {outcome:?}");
        }
    }
}
