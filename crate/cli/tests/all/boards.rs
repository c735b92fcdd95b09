//! Scripts exported for a board, built as their READMEs say. The build folder is kept from run to run.

use crate::support::*;
use std::fs;
use std::path::Path;
use std::process::Command;

const HELLO: &str = "//! module: lcd1602\n//! bus: 6800-4bit\nlcd.init();\nlcd.print(\"Hello\");\n";

/// Whether `path` is in the toolchain's `lib/rustlib`.
fn toolchain_has(path: &str) -> bool {
    let sysroot =
        Ran::from(Command::new("rustc").args(["--print", "sysroot"]).output().unwrap()).out;
    Path::new(sysroot.trim()).join("lib/rustlib").join(path).exists()
}

/// Exports `script` to the folder `project`, and builds it.
fn build(board: &str, script: &str) -> (Desk, Ran) {
    let desk = Desk::new().with("in.rs", script);
    let exported = desk.run(&format!("export in.rs project --board {board}"));
    assert_eq!(exported.code, 0, "{exported:?}");
    let mut cargo = desk.command(env!("CARGO"));
    cargo.current_dir(desk.path("project")).args(["build", "--release"]);
    // By its date, Cargo would take each new copy of our crates for a changed one.
    for file in files_in(&desk.path("project/busyflag"), &["rs", "toml", "txt"]) {
        let original = repository()
            .join("crate")
            .join(file.strip_prefix(desk.path("project/busyflag")).unwrap());
        let date = fs::metadata(original).unwrap().modified().unwrap();
        fs::File::options().write(true).open(file).unwrap().set_modified(date).unwrap();
    }
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("boards"));
    let built = Ran::from(cargo.env_remove("RUSTFLAGS").output().unwrap());
    (desk, built)
}

/// The hex must draw the script's own picture, with its wiring worked out from what it does.
fn assert_draws_alike(script: &str, flags: &str) -> Desk {
    let (desk, built) = build("uno", script);
    assert_eq!(built.code, 0, "{}", built.err);
    assert_eq!(desk.run("run in.rs --frame script.pbm").code, 0);
    let ran = desk.run(&format!("run project/display.hex {flags} --for 3s --frame hex.pbm --json"));
    assert_eq!(ran.codes(&["error", "warning"]), [""; 0], "{script}\n{}", ran.out);
    let [expected, drawn] =
        ["script.pbm", "hex.pbm"].map(|name| fs::read(desk.path(name)).unwrap());
    assert!(drawn == expected, "the pictures differ for\n{script}\n{}", ran.out);
    desk
}

#[test]
fn an_uno_draws_the_scripts_own_picture() {
    if !toolchain_has("src/rust/library")
        || Command::new("avr-gcc").arg("--version").output().is_err()
    {
        return skip("it needs avr-gcc, and `rustup component add rust-src`");
    }
    let hello = assert_draws_alike(HELLO, "--module lcd1602");
    let flash: usize =
        hello.read("project/display.hex").lines().map(|line| (line.len() - 11) / 2).sum();
    assert!(flash <= 4_096, "{flash} bytes");

    let waves = r#"//! module: ssd1306
        fn report(out: &mut Lcd, value: f32) { write!(out, "{} °C\n", value.sqrt() as u8).unwrap(); }
        lcd.init();
        report(lcd, 450.0);
        for x in 0..128 {
            lcd.data(1 << (3.7 + 3.3 * (x as f32 / 40.0 * std::f32::consts::TAU).sin()) as u8);
        }"#;
    assert_draws_alike(waves, "--module ssd1306");

    let reads = r#"//! module: lcd4004
        //! start: ready
        use busyflag_driver::prelude::*;
        fn main(lcd: &mut Lcd) {
            lcd.print("1\n2\nThree\r");
            let first = lcd.read();
            while lcd.micros() < 200_000 {}
            write!(lcd, "\n{first:X}").unwrap();
        }"#;
    assert_draws_alike(reads, "--module lcd4004");

    let (desk, built) = build("uno", &format!("{HELLO}lcd.data(\"x\");\n"));
    assert!(built.code != 0 && built.err.contains("--> src/script.rs:5:10"), "{}", built.err);
    assert!(!desk.path("project/display.hex").exists());

    let table = "static T: [u8; 1800] = [7; 1800];\nlcd.write(&T[lcd.micros() as usize % 2..]);\n";
    let (_, built) = build("uno", &format!("{HELLO}{table}"));
    assert!(built.code != 0 && built.err.contains("does not fit"), "{}", built.err);
}

#[test]
fn a_pico_gets_a_file_that_its_boot_rom_accepts() {
    if !toolchain_has("thumbv6m-none-eabi") {
        return skip("it needs `rustup target add thumbv6m-none-eabi`");
    }
    let script = "//! module: sh1106
        lcd.init();
        let time = lcd.micros() as f64;
        write!(lcd, \"{:.2}\", time.sin()).unwrap();";
    let (desk, built) = build("pico", script);
    assert_eq!(built.code, 0, "{}", built.err);

    let file = fs::read(desk.path("project/display.uf2")).unwrap();
    let word = |bytes: &[u8], at: usize| u32::from_le_bytes(*bytes[at..].first_chunk().unwrap());
    let mut flash: Vec<u8> = Vec::new();
    for (index, block) in (0..).zip(file.chunks(512)) {
        let (address, count) = (0x1000_0000 + 256 * index, file.len() as u32 / 512);
        let expected = [
            0x0A32_4655,
            0x9E5D_5157,
            0x2000,
            address,
            256,
            index,
            count,
            0xE48B_FF56,
            0x0AB1_6F30,
        ];
        assert_eq!([0, 4, 8, 12, 16, 20, 24, 28, 508].map(|at| word(block, at)), expected);
        flash.extend(&block[32..288]);
    }
    // The RP2040 runs nothing unless the first page ends in the CRC-32/MPEG-2 of the rest of it.
    let step = |crc: u32, _| crc << 1 ^ if crc >> 31 == 1 { 0x04C1_1DB7 } else { 0 };
    let crc =
        flash[..252].iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte) << 24, step));
    assert_eq!(word(&flash, 252), crc);
    let (stack, reset) = (word(&flash, 256), word(&flash, 260));
    assert_eq!(stack, 0x2004_0000);
    assert!(reset % 2 == 1 && (0x1000_0100..0x1000_0000 + flash.len() as u32).contains(&reset));
}

#[test]
fn the_pin_table_is_printed_and_another_board_is_refused() {
    let desk = Desk::new().with("in.lcd", "module ssd1306\ninit");
    let exported = desk.run("export in.lcd project --board uno");
    assert!(
        exported.out.contains("SDA    A4") && exported.out.contains("does not survive 5 V"),
        "{exported:?}"
    );
    desk.run("export in.lcd other --board esp32").assert_refused("uno");
}
