//! Programs for the tests, made with the AVR tools.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A file that is removed after use.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new(contents: &[u8]) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("mcu-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, contents).unwrap();
        Self(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}

pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| {
        panic!("{command:?}: {error}. Install gcc-avr, avr-libc, libsimavr-dev and libelf-dev.")
    });
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// An ELF file, for an ATmega328P unless the options name another chip.
pub fn compile(language: &str, source: &str, options: &[&str]) -> Vec<u8> {
    let (source, elf) = (Scratch::new(source.as_bytes()), Scratch::new(b""));
    let mut gcc = Command::new("avr-gcc");
    if !options.iter().any(|option| option.starts_with("-mmcu")) {
        gcc.arg("-mmcu=atmega328p");
    }
    gcc.args(["-DF_CPU=16000000UL", "-Os"]).args(options).args(["-x", language]);
    output(gcc.arg(&source.0).arg("-o").arg(&elf.0));
    fs::read(&elf.0).unwrap()
}

pub fn c(source: &str, options: &[&str]) -> Vec<u8> {
    let headers = ["avr/interrupt", "avr/sleep", "avr/wdt", "stdlib", "util/delay"];
    let includes = headers.map(|name| format!("#include <{name}.h>\n")).concat();
    compile("c", &(includes + source), options)
}

/// Assembles from address 0, with `;` between instructions and an empty loop after the last.
/// `put REGISTER, VALUE` takes 3 cycles, `get rN, REGISTER` 2, and `wait CYCLES` a multiple of 4.
pub fn assembly(source: &str) -> Vec<u8> {
    const MACROS: &str = "#include <avr/io.h>
        #define IO _SFR_IO_ADDR
        .macro put register, value:vararg $ ldi r16, \\value $ sts \\register, r16 $ .endm
        .macro get to, register:vararg $ lds \\to, \\register $ .endm
        .macro wait cycles
            ldi r30, lo8(\\cycles / 4 - 1) $ ldi r31, hi8(\\cycles / 4 - 1) $ sbiw r30, 1 $ brne .-4
            nop $ nop $ nop
        .endm";
    let source = format!("{MACROS}\n{source}\nrjmp .-2\n").replace([';', '$'], "\n");
    compile("assembler-with-cpp", &source, &["-nostdlib"])
}

/// An ELF file after `avr-objcopy`.
pub fn converted(elf: &[u8], options: &[&str]) -> Vec<u8> {
    let file = Scratch::new(elf);
    output(Command::new("avr-objcopy").args(options).arg(&file.0));
    fs::read(&file.0).unwrap()
}

pub fn hex(elf: &[u8]) -> Vec<u8> {
    converted(elf, &["-O", "ihex"])
}

/// The lines that `simavr.c` prints.
pub fn simavr(mode: &str, elf: &[u8]) -> Vec<String> {
    static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
        let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("simavr");
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/simavr.c");
        let options = ["-O1", "-I/usr/include/simavr", source, "-lsimavr", "-o"];
        output(Command::new("gcc").args(options).arg(&program));
        program
    });
    let image = Scratch::new(&converted(elf, &["-O", "binary", "-R", ".eeprom"]));
    output(Command::new(&*PROGRAM).arg(mode).arg(&image.0)).lines().map(String::from).collect()
}
