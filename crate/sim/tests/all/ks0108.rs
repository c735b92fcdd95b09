//! The WG12864E's two KS0108s.

use crate::bench_note::{Run, attempt, lit, run, run_reporting};

fn after_init(body: &str) -> Run {
    run(&format!("module wg12864e | init | {body}"))
}

#[test]
fn a_byte_is_eight_dots_with_db0_on_top() {
    after_init("cmd BA 45 | data 81 | select right | cmd BF 7F | data 80").assert_lit(&[
        (5, 16),
        (5, 23),
        (127, 63),
    ]);
}

#[test]
fn column_wraps_within_the_same_half() {
    run_reporting("module wg12864e | init | cmd 7F | data 01 02", &["address"])
        .assert_lit(&[(63, 0), (0, 1)]);
}

#[test]
fn setting_the_page_keeps_the_column_and_the_other_way_round() {
    after_init("cmd 45 B9 | data 01 | cmd 42 | data 01").assert_lit(&[(2, 8), (5, 8)]);
}

#[test]
fn raising_the_start_line_moves_one_half_up_and_round() {
    after_init("data 09 | cmd C2 | select right | data 01").assert_lit(&[(64, 0), (0, 1), (0, 62)]);
}

#[test]
fn display_off_blanks_one_half_and_keeps_its_ram_open() {
    let source = "module wg12864e | init | cmd 3E | data 01 | select right | data 01";
    run_reporting(source, &["halves"]).assert_lit(&[(64, 0)]);
    run(&format!("{source} | select left | cmd 3F")).assert_lit(&[(0, 0), (64, 0)]);
}

#[test]
fn both_halves_take_a_write_each_at_its_own_address() {
    after_init("cmd 43 | select both | data 01").assert_lit(&[(3, 0), (64, 0)]);
}

#[test]
fn the_status_has_busy_off_and_reset() {
    let steps = "status | cmd 3E | status | poll | status | cmd 3F | poll | pin RST 0 | wait 2us | status | pin RST 1 | status";
    after_init(steps).assert_reads(&[0x00, 0xA0, 0x20, 0x30, 0x20]);
}

#[test]
fn busy_is_live_while_e_stays_high() {
    let spin = "data 01 | release | pin DI 0 | pin RW 1 | wait 200ns | pin E 1 | wait 400ns | sample | wait 12us | sample | pin E 0";
    after_init(spin).assert_reads(&[0x80, 0x00]);
}

#[test]
fn busy_is_per_chip() {
    after_init("pace none | data 01 | select right | data 01").assert_lit(&[(0, 0), (64, 0)]);
}

#[test]
fn a_write_while_busy_is_lost_and_does_not_step() {
    run_reporting(
        "module wg12864e | init | pace none | data 01 02 | wait 12us | data 04",
        &["busy"],
    )
    .assert_lit(&[(0, 0), (1, 2)]);
}

#[test]
fn busy_lasts_two_clocks_typically_and_three_of_the_slowest_at_worst() {
    for (corner, time) in [("typical", 8_000), ("worst", 60_000)] {
        let strobe = "pin E 1 | wait 500ns | pin E 0";
        let source = |gap: u64| {
            format!(
                "module wg12864e | set corner {corner} | set start ready | pin DI 1 | put 01 | wait 1us | {strobe} | wait {}ns | {strobe}",
                gap - 500
            )
        };
        // A typical part takes the byte, but only the longest time is promised.
        let unpromised: &[&str] = if corner == "typical" { &["busy"] } else { &[] };
        run_reporting(&source(time), unpromised).assert_lit(&[(0, 0), (1, 0)]);
        run_reporting(&source(time - 1), &["busy"]).assert_lit(&[(0, 0)]);
    }
}

#[test]
fn one_dummy_read_serves_a_run_and_steps_y_too() {
    let read = after_init("data 11 22 33 44 | cmd 40 | read 3 | data FF");
    assert_eq!(
        (&read.report.reads[1..], &read.memory(0)[..4]),
        (&[0x11, 0x22][..], &[0x11, 0x22, 0x33, 0xFF][..])
    );
}

#[test]
fn writes_and_status_reads_leave_the_output_register_alone() {
    let read = after_init("data 11 22 33 44 | cmd 40 | read 2 | data FF | status | read 2");
    assert_eq!(read.report.reads[3..], [0x22, 0x44]);
}

#[test]
fn reading_both_halves_is_a_warning_and_steps_both() {
    let both = run_reporting(
        "module wg12864e | init | select both | read 2 | select right | data 01",
        &["contention"],
    );
    both.assert_lit(&[(66, 0)]);
}

#[test]
fn with_no_half_selected_nothing_happens() {
    run_reporting("module wg12864e | init | select none | data FF", &["not-selected"])
        .assert_lit(&[]);
}

#[test]
fn reset_switches_off_zeroes_the_start_line_and_keeps_ram_whatever_is_selected() {
    after_init("data 01 | cmd C5 | poll | select none | reset | select both | cmd 3F")
        .assert_lit(&[(0, 0)]);
    let held = "module wg12864e | init | pace none | pin RST 0 | wait 2us | cmd 3F | pin RST 1";
    assert_eq!(run_reporting(held, &["reset"]).register("ON/OFF"), 1);
}

#[test]
fn undefined_opcodes_are_ignored() {
    run_reporting("module wg12864e | init | cmd 00 3D 80 B7 | data 01", &["undefined"])
        .assert_lit(&[(0, 0)]);
}

#[test]
fn ram_is_the_same_noise_at_every_power_up() {
    let noise = || {
        lit(&run_reporting("module wg12864e | reset | select both | cmd 3F", &["unwritten-ram"])
            .frame())
    };
    assert!((3_500..4_700).contains(&noise().len()));
    assert_eq!(noise(), noise());
}

#[test]
fn selects_can_be_active_low() {
    let low = "module wg12864e | set cs low | init";
    run(&format!("{low} | data 01 | select right | data 02")).assert_lit(&[(0, 0), (64, 1)]);
    run(&format!("{low} | pin CS1 1 | pin CS2 0 | data 01")).assert_lit(&[(64, 0)]);
}

#[test]
fn print_flows_across_the_seam() {
    // The 11th character takes columns 60 to 64.
    attempt(r#"module wg12864e | init | print "          -\n-""#).assert_lit(&[
        (60, 3),
        (61, 3),
        (62, 3),
        (63, 3),
        (64, 3),
        (0, 11),
        (1, 11),
        (2, 11),
        (3, 11),
        (4, 11),
    ]);
}
