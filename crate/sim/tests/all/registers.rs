//! Registers say what their values mean.

use crate::bench_note::attempt;

#[test]
fn each_family_puts_its_values_into_words() {
    let cases: [(&str, &[&str]); 5] = [
        (
            "init",
            &["Display: on", "Cursor: off", "Address: counts up", "Bus: 8 bits", "Lines: two"],
        ),
        (
            "init | cmd 0A 04 18",
            &["Display: off", "Cursor: on", "Address: counts down", "Cells shifted to the left: 1"],
        ),
        ("module wg12864e | init | cmd BA 3E", &["Display: off", "Display: on", "Page: 2"]),
        (
            "module wg128128a | init | cmd 83 94 B0",
            &[
                "Layers combine by: AND",
                "Graphics: off",
                "Auto mode: writing",
                "CG RAM starts at 1800h",
            ],
        ),
        (
            "module ssd1306 | init | cmd 20 01 81 20",
            &["Addressing: vertical", "Contrast, out of 255: 32", "Charge pump: on"],
        ),
    ];
    for (source, wanted) in cases {
        let (run, mut words) = (attempt(source), Vec::new());
        run.session
            .bench()
            .module()
            .registers(run.session.now(), |register| words.push(register.to_string()));
        assert!(
            wanted.iter().all(|one| words.iter().any(|words| words == one)),
            "{source}: {words:?}"
        );
    }
}
