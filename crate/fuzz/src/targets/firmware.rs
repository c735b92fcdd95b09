//! Hex and ELF files: each is refused in words, or else runs; and its debug information can be asked anything.

use busyflag_mcu::debug::DebugInfo;
use busyflag_mcu::{Machine, Program, Setup};
use std::fs;
use std::process::Command;
use std::time::Duration;

pub fn run(input: &[u8]) {
    let info = DebugInfo::from_elf(input);
    for row in info.lines().iter().step_by(1 + info.lines().len() / 20) {
        assert!(row.file < info.files().len());
        info.frames(row.address);
    }
    info.file_of("main");
    match Program::load(input) {
        Err(error) => assert!(error.to_string().ends_with('.')),
        Ok(program) => {
            let setup = Setup { start_up: Duration::ZERO, ..Setup::default() };
            let mut machine = Machine::new(&program, setup);
            machine.run(5000, &mut ());
            info.frames(machine.address());
            for variable in info.variables().iter().take(50) {
                assert!(!variable.value(machine.ram()).is_empty());
            }
        }
    }
}

/// The processor's own test sketch, built in several ways.
pub fn seeds() -> Vec<Vec<u8>> {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/../mcu/tests/programs/sketch.cpp");
    let path = std::env::temp_dir().join(format!("busyflag-fuzz-{}.elf", std::process::id()));
    let made_by = |command: &mut Command| {
        assert!(command.arg(&path).status().expect("gcc-avr is not installed").success());
        fs::read(&path).unwrap()
    };
    let builds = [
        ["-mmcu=atmega328p", "-gdwarf-2", "-fno-lto"],
        ["-mmcu=atmega328p", "-gdwarf-4", "-flto"],
        ["-mmcu=atmega328p", "-gstabs+", "-mrelax"],
        ["-mmcu=atmega168", "-gdwarf-2", "-O0"],
        ["-mmcu=atmega2560", "-g0", "-fno-lto"],
    ];
    let seeds = builds.iter().flat_map(|options| {
        let elf = made_by(Command::new("avr-gcc").arg("-Os").args(options).args([source, "-o"]));
        [elf, made_by(Command::new("avr-objcopy").args(["-O", "ihex"]))]
    });
    let seeds = seeds.collect();
    fs::remove_file(&path).unwrap();
    seeds
}
