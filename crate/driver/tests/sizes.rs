//! How much flash `init(); print("Hello")` takes, as a whole firmware: see `hello/`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn output(command: &mut Command) -> Option<String> {
    let ran = command.output().ok().filter(|ran| ran.status.success())?;
    Some(String::from_utf8(ran.stdout).ok()?.trim().to_owned())
}

/// Whether `path` is in the toolchain's `lib/rustlib`.
fn toolchain_has(path: &str) -> bool {
    let sysroot = output(Command::new("rustc").args(["--print", "sysroot"])).unwrap();
    Path::new(&sysroot).join("lib/rustlib").join(path).exists()
}

/// Fails in CI. Elsewhere it says that a test is skipped, past the harness's capture.
fn skip(why: &str) {
    assert!(env::var_os("CI").is_none(), "{why}");
    let notice = format!("SKIPPED a test of the driver's size: {why}\n");
    std::io::stderr().write_all(notice.as_bytes()).unwrap();
}

/// Builds both firmwares, and gives the folder that they are in.
fn build(target: &str, rust_flags: &str, more: impl Fn(&mut Command) -> &mut Command) -> PathBuf {
    let (driver, folder) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join(target));
    fs::create_dir_all(folder.join("src/bin")).unwrap();
    for file in
        ["manifest.toml", "cortex-m0.x", "src/lib.rs", "src/bin/lcd1602.rs", "src/bin/ssd1306.rs"]
    {
        let text = fs::read_to_string(Path::new(driver).join("tests/hello").join(file)).unwrap();
        let text = text.replace("\"DRIVER\"", &format!("{driver:?}"));
        fs::write(folder.join(file.replace("manifest", "Cargo")), text).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(&folder).env("RUSTFLAGS", rust_flags).env_remove("CARGO_ENCODED_RUSTFLAGS");
    cargo.args(["build", "--release", "--target-dir", "target", "--target", target]);
    let ran = more(&mut cargo).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    folder.join("target").join(target).join("release")
}

/// All that a 32-bit ELF file loads must lie between a size that no driver could get below, and `budget`.
#[track_caller]
fn assert_fits(file: &Path, budget: u32) {
    const LOAD: u32 = 1;
    let elf = fs::read(file).unwrap();
    let word = |at: u32| u32::from_le_bytes(*elf[at as usize..].first_chunk().unwrap());
    let headers = (0..word(44) & 0xFFFF).map(|index| word(28) + 32 * index);
    let size: u32 = headers.filter(|&at| word(at) == LOAD).map(|at| word(at + 16)).sum();
    println!("{}: {size} bytes", file.display());
    assert!((500..=budget).contains(&size), "{} takes {size} bytes, of {budget}", file.display());
}

#[test]
fn on_a_cortex_m0() {
    if !toolchain_has("thumbv6m-none-eabi") {
        return skip("it needs `rustup target add thumbv6m-none-eabi`");
    }
    let built = build("thumbv6m-none-eabi", "-Clink-arg=-Tcortex-m0.x", |cargo| cargo);
    assert_fits(&built.join("lcd1602"), 2_000);
    assert_fits(&built.join("ssd1306"), 4_000);
}

#[test]
fn on_an_atmega328p() {
    if !toolchain_has("src/rust/library")
        || output(Command::new("avr-gcc").arg("--version")).is_none()
    {
        return skip("it needs avr-gcc, and `rustup component add rust-src`");
    }
    let built = build("avr-none", "-Ctarget-cpu=atmega328p", |cargo| {
        cargo.arg("-Zbuild-std=core").env("RUSTC_BOOTSTRAP", "1")
    });
    assert_fits(&built.join("lcd1602.elf"), 4_000);
    assert_fits(&built.join("ssd1306.elf"), 6_000);
}
