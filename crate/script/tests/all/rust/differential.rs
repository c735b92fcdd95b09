//! Scripts must do in the VM what they do when rustc compiles them.

use std::fs;
use std::path::{Path, PathBuf};

use busyflag_script::{Error, Language, Outcome, Vm, compile, config, to_rust};

use super::oracle::{Behaviour, Case, Oracle};
use super::recorder::record;
use crate::harness::run;

fn interpret(source: &str) -> Result<Behaviour, Box<Error>> {
    let program = compile(source, Language::Rust, &[]).map_err(|mut errors| errors.remove(0))?;
    let (config, mut vm) = (*program.config(), Vm::new(program.into()));
    let (mut behaviour, mut fuel) = (Behaviour::default(), 200_000_000);
    behaviour.trace = record(&config, |lcd| {
        loop {
            match vm.run(&mut fuel) {
                Outcome::Request(_) => {
                    vm.reply(vm.call().apply(lcd));
                    lcd.take_error().into_iter().for_each(|error| vm.note_error(error));
                }
                Outcome::Failed(failure) => {
                    (behaviour.panic, behaviour.panic_line) =
                        (failure.message, Some(failure.site.line))
                }
                _ => return,
            }
        }
    });
    Ok(Behaviour { output: vm.output().to_owned(), ..behaviour })
}

fn difference(ours: &Behaviour, theirs: &Behaviour) -> Option<String> {
    let first = |what: &str, ours: &str, theirs: &str| {
        let at = ours.lines().zip(theirs.lines()).take_while(|(a, b)| a == b).count();
        let [a, b] = [ours, theirs].map(|text| text.lines().nth(at));
        (ours != theirs)
            .then(|| format!("{what}, line {}:\n     VM: {a:?}\n  rustc: {b:?}", at + 1))
    };
    let is_elsewhere = theirs.panic_line.is_some() && theirs.panic_line != ours.panic_line;
    (first("panic", &ours.panic, &theirs.panic)
        .or_else(|| first("output", &ours.output, &theirs.output)))
    .or_else(|| first("trace", &ours.trace, &theirs.trace))
    .or_else(|| {
        is_elsewhere
            .then(|| format!("panic on line {:?}, not {:?}", ours.panic_line, theirs.panic_line))
    })
}

/// What a set of cases is there to show.
#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Runs,
    Refused,
    Unsupported,
    /// Whichever rustc says.
    Either,
}

/// Returns how many of the cases rustc accepts.
pub fn compare(name: &str, cases: &[Case], expected: Expected) -> usize {
    let verdicts = Oracle::new(name, cases).judge();
    let fault = |(case, theirs): (&Case, &Result<Behaviour, String>)| {
        let fault = match (interpret(&case.source), theirs, expected) {
            (Ok(ours), Ok(theirs), Expected::Runs | Expected::Either) => difference(&ours, theirs)?,
            (Err(_), Err(_), Expected::Refused | Expected::Either) => return None,
            (Err(error), Ok(_), Expected::Unsupported)
                if error.message.starts_with("scripts do not support") =>
            {
                return None;
            }
            (ours, theirs, _) => format!(
                "\n     VM: {:?}\n  rustc: {:?}",
                ours.err().map(|error| error.to_string()),
                theirs.as_ref().err()
            ),
        };
        Some(format!("{}: {fault}", case.name))
    };
    let faults: Vec<_> = cases.iter().zip(&verdicts).filter_map(fault).collect();
    assert!(
        faults.is_empty() && !cases.is_empty(),
        "{} of {}:\n{}",
        faults.len(),
        cases.len(),
        faults.join("\n")
    );
    verdicts.iter().filter(|verdict| verdict.is_ok()).count()
}

pub fn files(directory: &str, extension: &str) -> Vec<PathBuf> {
    fn walk(path: PathBuf) -> Vec<PathBuf> {
        fs::read_dir(&path).map_or(vec![path], |entries| {
            entries.flat_map(|entry| walk(entry.unwrap().path())).collect()
        })
    }
    let mut paths = walk(Path::new(env!("CARGO_MANIFEST_DIR")).join(directory));
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    paths
}

/// In a `.cases` file, `//// name` starts each script. In a `.lines` file, each line is one.
pub fn corpus(directory: &str) -> Vec<Case> {
    let mut cases = Vec::new();
    for path in files(directory, "cases") {
        for case in fs::read_to_string(&path).unwrap().split("//// ").skip(1) {
            let (name, source) = case.split_once('\n').unwrap();
            cases.push(Case { name: name.to_owned(), source: source.to_owned() });
        }
    }
    for path in files(directory, "lines") {
        let text = fs::read_to_string(&path).unwrap();
        let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
        cases.extend(lines.map(|line| Case { name: line.to_owned(), source: line.to_owned() }));
    }
    cases
}

#[test]
fn the_corpus_runs_as_it_does_under_rustc() {
    compare("runs", &corpus("tests/corpus/runs"), Expected::Runs);
}

#[test]
fn everyday_programs_run_or_are_said_to_be_unsupported() {
    compare("everyday", &corpus("tests/corpus/everyday/runs"), Expected::Runs);
    compare("not-yet", &corpus("tests/corpus/everyday/unsupported"), Expected::Unsupported);
}

#[test]
fn what_rustc_refuses_is_refused() {
    compare("refused", &corpus("tests/corpus/refused"), Expected::Refused);
}

#[test]
fn rust_outside_the_subset_is_said_to_be_so() {
    compare("unsupported", &corpus("tests/corpus/unsupported"), Expected::Unsupported);
}

#[test]
fn each_example_runs_as_it_does_under_rustc() {
    let case = |path: PathBuf| Case {
        name: path.display().to_string(),
        source: fs::read_to_string(path).unwrap(),
    };
    let cases: Vec<_> = files("../../examples", "rs").into_iter().map(case).collect();
    compare("examples", &cases, Expected::Runs);
}

#[test]
fn a_converted_sequence_makes_the_same_calls() {
    let odd_ones = [
        "module ssd1306\ni2c 78 40 00*300 \"ab\"*20 01 02\ndata 01 FF*5000 \"a b\"*3 02*2\nwait 5.000000001s",
        "module wg12864e\nselect both\npace none\npin E z\nread 3\nrepeat 2 {\nexpect A5\nstatus }\nprint \"\\\"\"",
        "/* one\n two */ nibble 3 ; three\nput 'A'\nrelease\nsample\nexpect 05 mask 0F\nexpect A5\nloop { poll }",
    ];
    let examples =
        files("../../examples", "lcd").into_iter().map(|path| fs::read_to_string(path).unwrap());
    let mut cases = Vec::new();
    for sequence in examples.chain(odd_ones.map(str::to_owned)) {
        let source = to_rust(&sequence).unwrap();
        let (before, after) = (run(&sequence, Language::Sequence), run(&source, Language::Rust));
        // A failed assertion ends a script, where a sequence goes on.
        let is_cut = !before.failures.is_empty() && before.calls.starts_with(&after.calls);
        assert!(before.calls == after.calls || is_cut, "{source}");
        assert_eq!(before.failures.is_empty(), after.failures.is_empty(), "{source}");
        assert_eq!(
            config(&sequence, Language::Sequence, &[]),
            config(&source, Language::Rust, &[])
        );
        cases.push(Case { name: sequence, source });
    }
    compare("converted", &cases, Expected::Runs);
}
