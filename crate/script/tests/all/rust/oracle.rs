//! Asks rustc. Many scripts go into one crate, a module each, since starting rustc is slow.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use busyflag_script::{Language, rust_file, settings};

/// A script, and where it comes from.
pub struct Case {
    pub name: String,
    pub source: String,
}

/// What a script did.
#[derive(Debug, Default)]
pub struct Behaviour {
    pub output: String,
    pub panic: String,
    /// `None` where rustc's panic is inside its standard library.
    pub panic_line: Option<u32>,
    pub trace: String,
}

/// Prints each script's output, panic, panic line and trace, each ended by a zero byte and a bell.
const RUNNER: &str = r#"
mod recorder;
static PANIC: std::sync::Mutex<(String, String)> = std::sync::Mutex::new((String::new(), String::new()));
fn run(settings: &[(&str, &str)], script: fn(&mut busyflag_driver::Lcd)) {
    std::panic::set_hook(Box::new(|info| {
        let place = info.location().filter(|place| place.file().contains("case_"));
        let line = place.map(|place| place.line().to_string()).unwrap_or_default();
        *PANIC.lock().unwrap() = (info.payload_as_str().unwrap().to_owned(), line);
    }));
    let trace = recorder::record(&busyflag_driver::Config::resolve(settings).unwrap(), script);
    let (message, line) = std::mem::take(&mut *PANIC.lock().unwrap());
    print!("\0\x07{message}\0\x07{line}\0\x07{trace}\0\x07");
}
"#;

pub struct Oracle<'a> {
    directory: PathBuf,
    cases: &'a [Case],
}

impl<'a> Oracle<'a> {
    pub fn new(name: &str, cases: &'a [Case]) -> Self {
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("rustc").join(name);
        fs::create_dir_all(&directory).unwrap();
        fs::write(directory.join("recorder.rs"), include_str!("recorder.rs")).unwrap();
        for (index, case) in cases.iter().enumerate() {
            fs::write(directory.join(format!("case_{index}.rs")), rust_file(&case.source)).unwrap();
        }
        Self { directory, cases }
    }

    /// The behaviour of each case, or rustc's first error in it.
    ///
    /// One kind of error keeps rustc from looking for the next, so it runs until it finds none.
    pub fn judge(&self) -> Vec<Result<Behaviour, String>> {
        let mut errors = BTreeMap::<usize, String>::new();
        loop {
            let rest: Vec<_> =
                (0..self.cases.len()).filter(|index| !errors.contains_key(index)).collect();
            let built = self.build(&rest);
            if built.status.success() {
                let mut behaviours = self.run().into_iter();
                let verdict = |index| {
                    errors.remove(&index).map_or_else(|| Ok(behaviours.next().unwrap()), Err)
                };
                return (0..self.cases.len()).map(verdict).collect();
            }
            let (stderr, known) = (String::from_utf8_lossy(&built.stderr), errors.len());
            for line in stderr.lines().filter(|line| line.contains(": error")) {
                if let Some((index, _)) =
                    line.strip_prefix("case_").and_then(|rest| rest.split_once('.'))
                {
                    errors.entry(index.parse().unwrap()).or_insert(line.to_owned());
                }
            }
            assert!(errors.len() > known, "{stderr}");
        }
    }

    fn build(&self, indices: &[usize]) -> Output {
        let modules: String = indices.iter().map(|index| format!("mod case_{index};\n")).collect();
        let calls = indices.iter().map(|&index| {
            let settings = settings(&self.cases[index].source, Language::Rust);
            let pairs: Vec<_> =
                settings.iter().map(|setting| (&setting.key, &setting.value)).collect();
            format!("run(&{pairs:?}, case_{index}::run_script);\n")
        });
        let main = format!("{modules}{RUNNER}fn main() {{\n{}}}\n", calls.collect::<String>());
        fs::write(self.directory.join("main.rs"), main).unwrap();
        let (libraries, driver) = (libraries(), built("libbusyflag_driver-", "rlib").remove(0));
        Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
            .current_dir(&self.directory)
            .args([
                "main.rs",
                "--edition=2024",
                "--error-format=short",
                "-Awarnings",
                "-Ccodegen-units=1",
                "-L",
            ])
            .arg(&libraries)
            .arg(format!("--extern=busyflag_driver={}", driver.display()))
            .arg(format!("--extern=embedded_hal={}", hal_library(&driver).display()))
            .output()
            .unwrap()
    }

    fn run(&self) -> Vec<Behaviour> {
        let ran = Command::new(self.directory.join("main")).output().unwrap();
        assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
        let stdout = String::from_utf8(ran.stdout).unwrap();
        let fields: Vec<_> = stdout.split("\0\x07").map(str::to_owned).collect();
        let behaviour = |[output, panic, line, trace]: [String; 4]| Behaviour {
            output,
            panic,
            panic_line: line.parse().ok(),
            trace,
        };
        fields.as_chunks().0.iter().cloned().map(behaviour).collect()
    }
}

fn libraries() -> PathBuf {
    env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// What cargo has built under such a name, for these very tests or at another time, newest first.
pub fn built(prefix: &str, extension: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(libraries()).unwrap().map(|it| it.unwrap().path()).collect();
    paths.retain(|path| {
        path.file_name().unwrap().to_string_lossy().starts_with(prefix)
            && path.extension().is_some_and(|own| own == extension)
    });
    paths.sort_by_key(|path| Reverse(path.metadata().unwrap().modified().unwrap()));
    paths
}

/// The build of embedded-hal that the driver was linked against, whose suffix its metadata holds.
fn hal_library(driver: &Path) -> PathBuf {
    let metadata = fs::read(driver).unwrap();
    let is_used = |path: &PathBuf| {
        let suffix =
            path.file_stem().unwrap().to_str().unwrap().trim_start_matches("libembedded_hal");
        metadata.windows(suffix.len()).any(|bytes| bytes == suffix.as_bytes())
    };
    built("libembedded_hal-", "rlib").into_iter().find(is_used).unwrap()
}
