use busyflag_chips::Nanos;
use busyflag_firmware::{Firmware, Run, Search, Setup, Wiring};
use busyflag_sim::{Diagnostic, Host};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{fs, io::Write};

const ARDUINO: &str = "/usr/share/arduino/hardware/arduino/avr";
const STDIODEMO: &str = "/usr/share/doc/avr-libc/examples/stdiodemo";
const OPTIONS: &str = "-mmcu=atmega328p -DF_CPU=16000000UL -Os -gdwarf-2 -w -ffunction-sections -fdata-sections -Wl,--gc-sections";

/// Whether Debian's AVR tools are there. Without them a test fails in CI, and elsewhere says that it is skipped.
pub fn has_tools() -> bool {
    let has_all = Command::new("avr-gcc").arg("--version").output().is_ok()
        && [ARDUINO, STDIODEMO].iter().all(|folder| Path::new(folder).is_dir());
    if !has_all {
        assert!(
            std::env::var_os("CI").is_none(),
            "gcc-avr, avr-libc or arduino-core-avr is missing"
        );
        let notice = b"SKIPPED: install gcc-avr, avr-libc and arduino-core-avr\n";
        std::io::stderr().write_all(notice).unwrap();
    }
    has_all
}

fn run_in(folder: &Path, program: &str, arguments: &str) -> Vec<u8> {
    let ran = Command::new(program)
        .current_dir(folder)
        .args(arguments.split_whitespace())
        .output()
        .unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    ran.stdout
}

/// Writes the files to a folder, and gives the ELF that avr-gcc makes with these further arguments.
pub fn build(files: &[(&str, &str)], arguments: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    run_in(folder.path(), "avr-gcc", &format!("{OPTIONS} {arguments} -o firmware.elf"));
    fs::read(folder.path().join("firmware.elf")).unwrap()
}

pub fn build_c(main: &str) -> Vec<u8> {
    let (driver, header) = (example("lcd.c"), example("lcd.h"));
    let [driver, header] = [&driver, &header].map(|text| str::from_utf8(text).unwrap());
    build(&[("main.c", main), ("lcd.c", driver), ("lcd.h", header)], "main.c lcd.c")
}

/// Builds a sketch as the Arduino IDE does. `libraries` are headers, by their paths from the sketch's folder.
pub fn build_sketch(sketch: &str, libraries: &[(&str, &str)], defines: &str) -> Vec<u8> {
    static CORE: OnceLock<PathBuf> = OnceLock::new();
    let folders = [
        "cores/arduino",
        "variants/standard",
        "libraries/Wire/src",
        "libraries/Wire/src/utility",
        "libraries/SPI/src",
    ];
    let includes = folders.map(|folder| format!("-I{ARDUINO}/{folder}")).join(" ");
    let options =
        format!("{includes} -flto -fno-exceptions -DARDUINO=10819 -DDECIMAL_DIG=__DECIMAL_DIG__");
    let core = CORE.get_or_init(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("arduino-core");
        if !folder.join("core.a").exists() {
            fs::create_dir_all(&folder).unwrap();
            let paths = folders
                .iter()
                .flat_map(|folder| fs::read_dir(Path::new(ARDUINO).join(folder)).unwrap());
            let paths = paths.map(|entry| entry.unwrap().path());
            let sources: Vec<_> = paths
                .filter(|path| path.extension().is_some_and(|end| end == "c" || end == "cpp"))
                .collect();
            let list = |name: fn(&PathBuf) -> String| {
                sources.iter().map(name).collect::<Vec<_>>().join(" ")
            };
            run_in(
                &folder,
                "avr-gcc",
                &format!(
                    "{OPTIONS} {options} -std=gnu++11 -c {}",
                    list(|path| path.display().to_string())
                ),
            );
            run_in(
                &folder,
                "avr-gcc-ar",
                &format!(
                    "rcs core.a {}",
                    list(|path| format!("{}.o", path.file_stem().unwrap().display()))
                ),
            );
        }
        folder
    });
    let files = [&[("sketch.ino", sketch)], libraries].concat();
    build(
        &files,
        &format!(
            "{options} {defines} -std=gnu++11 -include Arduino.h -x c++ sketch.ino -x none {}/core.a",
            core.display()
        ),
    )
}

/// A file of avr-libc's `stdiodemo`, which Debian may have compressed.
pub fn stdiodemo(name: &str) -> String {
    let folder = Path::new(STDIODEMO);
    String::from_utf8(
        fs::read(folder.join(name))
            .unwrap_or_else(|_| run_in(folder, "gzip", &format!("-dc {name}.gz"))),
    )
    .unwrap()
}

pub fn example(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/firmware").join(name))
        .unwrap()
}

pub fn pairs(list: &[(&str, &str)]) -> Vec<(String, String)> {
    list.iter().map(|&(key, value)| (key.to_owned(), value.to_owned())).collect()
}

pub fn start(file: &[u8], setup: &Setup) -> (Wiring, Run) {
    let firmware = Firmware::load(file).unwrap();
    let wiring = Search::new(&firmware, setup).unwrap().finish().unwrap().wiring;
    let run = Run::new(&firmware, &wiring, setup).unwrap();
    (wiring, run)
}

pub struct Ran {
    pub wiring: Wiring,
    pub run: Run,
}

/// Runs for two seconds.
pub fn run_with(file: &[u8], setup: &Setup) -> Ran {
    let (wiring, mut run) = start(file, setup);
    run.list_assumptions(setup);
    run.complete(Some(Nanos::from_secs(2)));
    Ran { wiring, run }
}

pub fn run(file: &[u8]) -> Ran {
    run_with(file, &Setup::default())
}

impl Ran {
    pub fn rows(&self) -> Vec<String> {
        self.run.report().text.unwrap().iter().map(|row| row.trim_end().to_owned()).collect()
    }

    /// The wires that lead to the board, as `RS=D12 E=D11`.
    pub fn wires(&self) -> String {
        let wires = self
            .wiring
            .wires
            .iter()
            .filter(|(_, wire)| matches!(wire, busyflag_firmware::Wire::Board(_)));
        wires.map(|(pin, wire)| format!("{pin}={wire}")).collect::<Vec<_>>().join(" ")
    }

    pub fn errors(&self) -> Vec<Diagnostic> {
        self.run.report().diagnostics.into_iter().filter(Diagnostic::is_error).collect()
    }

    #[track_caller]
    pub fn assert_clean(&self) -> &Self {
        assert_eq!(self.errors(), [], "{}", self.wires());
        self
    }
}

/// The number of the first line that holds `words`.
pub fn line_with(source: &str, words: &str) -> u32 {
    source.lines().position(|line| line.contains(words)).unwrap() as u32 + 1
}
