//! What later datasheets and users' reports add to the OLED controllers.

use crate::bench_note::{attempt, lit, run};
use busyflag_chips::Nanos;

const READY: &str = "module ssd1306 | set start ready";
/// 370 kHz, with 54 clocks for each of 64 rows.
const FRAME: Nanos = Nanos(9_340_541);

#[test]
fn the_status_tells_an_ssd1306_from_an_sh1106() {
    for (module, on) in [("ssd1306", 0x06), ("ssd1306-128x32", 0x03), ("sh1106", 0x00)] {
        run(&format!("module {module} | init | status | cmd AE | status"))
            .assert_reads(&[on, on | 0x40]);
    }
}

#[test]
fn a_longer_precharge_is_brighter() {
    let level = |module, phases| {
        run(&format!("module {module} | init | cmd A5 D9 {phases}")).frame().levels()[0]
    };
    assert!(
        ["11", "21", "81", "F1"].map(|phases| level("ssd1306", phases)).is_sorted_by(|a, b| a <= b)
    );
    assert!(level("ssd1306", "F1") > level("ssd1306", "11"));
    assert!(level("sh1106", "1F") > level("sh1106", "11"));
}

#[test]
fn a_fade_steps_down_to_darkness_and_a_blink_comes_back() {
    let levels = |operand: &str, frames: [u64; 4]| {
        let run = run(&format!("{READY} | data 01 | cmd 23 {operand}"));
        frames.map(|frames| run.frame_after(FRAME * frames + Nanos(1_000_000)).levels()[0])
    };
    let [full, held, dimmer, dark] = levels("21", [0, 15, 16, 2_000]);
    assert!(held == full && 0 < dimmer && dimmer < full && dark == 0);
    let [full, dark, rising, again] = levels("30", [0, 128, 192, 256]);
    assert!(dark == 0 && 0 < rising && rising < full && again == full);
    let faded = format!("{READY} | data 01 | cmd 23 20 | wait 2s");
    assert!(attempt(&faded).diagnostic("blank").message.contains("faded out"));
    run(&format!("{faded} | cmd 23 00")).assert_lit(&[(0, 0)]);
}

#[test]
fn zoom_shows_each_row_twice() {
    run(&format!("{READY} | data 05 | cmd B4 | data FF | cmd D6 01")).assert_lit(&[
        (0, 0),
        (0, 1),
        (0, 4),
        (0, 5),
    ]);
    run(&format!("{READY} | data 05 | cmd D6 01 D6 00")).assert_lit(&[(0, 0), (0, 2)]);
    attempt("module ssd1306-128x32 | init | cmd D6 01").diagnostic("layout");
}

#[test]
fn one_step_scroll_moves_its_window_once() {
    let dots = format!("{READY} | data 01 00 00 00 00 01");
    run(&format!("{dots} | cmd 2C 00 00 01 00 00 FF | wait 1s")).assert_lit(&[(1, 0), (6, 0)]);
    run(&format!("{dots} | cmd 2D 00 00 01 00 02 10 | wait 1s")).assert_lit(&[(0, 0), (4, 0)]);
}

#[test]
fn a_scroll_moves_only_its_columns() {
    let run = run(&format!("{READY} | data 01 00 00 00 01 | cmd 26 00 00 07 00 03 05 2F"));
    let after = |steps: u64| lit(&run.frame_after(FRAME * (2 * steps + 1)));
    assert_eq!([after(1), after(2)], [[(0, 0), (5, 0)], [(0, 0), (3, 0)]]);
}

#[test]
fn the_sh1106_has_the_limits_of_i2c_fast_mode() {
    // A START, and the first two bits of the address.
    let broken = |module: &str, hold: u32, low: u32, high: u32| {
        let bit = |level| {
            format!(
                "pin SCL 0 | wait {hold}ns | pin SDA {level} | wait {}ns | pin SCL 1 | wait {high}ns",
                low - hold
            )
        };
        let bits = format!("pin SDA 0 | wait 1us | {} | {} | pin SCL 0", bit(1), bit(0));
        let run = attempt(&format!("module {module} | set start ready | wait 5us | {bits}"));
        run.report
            .diagnostics
            .iter()
            .filter(|one| one.code == "timing")
            .map(|one| one.message.clone())
            .collect::<String>()
    };
    assert_eq!(broken("sh1106", 10, 1_300, 1_200), "");
    assert!(broken("ssd1306", 10, 1_300, 1_200).contains("300 ns"));
    assert!(broken("sh1106", 400, 2_400, 590).contains("600 ns"));
    assert!(broken("sh1106", 400, 1_000, 1_600).contains("1.3 µs"));
}
