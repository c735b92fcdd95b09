//! What firmware does that a program on a PC does not.

use busyflag_script::Language::Rust;
use busyflag_script::{Outcome, config};

use crate::harness::start;

#[test]
fn an_empty_loop_is_a_halt() {
    for source in [
        "loop {}",
        "fn main(_: &mut Lcd) -> ! { loop { core::hint::spin_loop(); } }",
        "fn stop() -> ! { loop { continue; } } stop();",
    ] {
        assert_eq!(start(source, Rust).run(&mut 1000), Outcome::Finished, "{source}");
    }
    assert_eq!(start("let mut n = 0u8; loop { n ^= 1; }", Rust).run(&mut 1000), Outcome::OutOfFuel);
}

#[test]
fn a_low_escape_is_a_custom_glyph() {
    let config = config("//! module: lcd1602", Rust, &[]).unwrap();
    assert_eq!(
        ['\0', '\x01', '\x07', '\x08'].map(|c| config.encode(c)),
        [Some(0), Some(1), Some(7), None]
    );
}
