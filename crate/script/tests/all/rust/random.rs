//! Random scripts. `BUSYFLAG_SEED` chooses others than the usual ones.

use busyflag_script::{Language, Outcome, Vm, compile};
use fastrand::Rng;

use super::differential::{Expected, compare, corpus, files};
use super::generator;
use super::oracle::Case;

fn seed() -> u64 {
    std::env::var("BUSYFLAG_SEED").map_or(1, |seed| seed.parse().unwrap())
}

#[test]
fn generated_scripts_run_as_they_do_under_rustc() {
    let case = |seed| Case { name: format!("seed {seed}"), source: generator::script(seed) };
    let cases: Vec<_> = (0..60).map(|index| case(seed() * 1000 + index)).collect();
    let accepted = compare("generated", &cases, Expected::Either);
    assert!(accepted > cases.len() * 2 / 3, "rustc accepts only {accepted}");
}

/// Words, and single other characters.
fn tokens(source: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut tokens, mut rest) = (Vec::new(), source);
    while let Some(first) = rest.chars().next() {
        let length = if is_word(first) {
            rest.find(|c| !is_word(c)).unwrap_or(rest.len())
        } else {
            first.len_utf8()
        };
        tokens.push(&rest[..length]);
        rest = &rest[length..];
    }
    tokens
}

/// `source` with one token dropped, doubled or replaced by another of its own.
fn mutated(source: &str, rng: &mut Rng) -> String {
    let mut tokens = tokens(source);
    let solid: Vec<_> = (0..tokens.len()).filter(|&at| !tokens[at].trim().is_empty()).collect();
    let [at, other] = [(); 2].map(|()| solid[rng.usize(..solid.len())]);
    match rng.u8(..4) {
        0 => tokens[at] = "",
        1 => tokens.insert(at, ["&", "*", "-", "&mut ", "mut ", "!"][rng.usize(..6)]),
        _ => tokens[at] = tokens[other],
    }
    tokens.concat()
}

/// Whether rustc must agree with us about a script: we run it to its end, or find an error in it
/// that is not one of syntax, which would keep rustc from looking at the others.
fn has_verdict(source: &str) -> bool {
    let program = match compile(source, Language::Rust, &[]) {
        Ok(program) => program,
        Err(errors) => {
            return !["syntax", "character", "unsupported", "limit", "setting"]
                .contains(&errors[0].code);
        }
    };
    let (mut vm, mut fuel) = (Vm::new(program.into()), 1_000_000);
    loop {
        match vm.run(&mut fuel) {
            Outcome::Request(_) => vm.reply(0),
            Outcome::Failed(failure) => return failure.code == "panic",
            outcome => return outcome == Outcome::Finished && !may_halt(source),
        }
    }
}

/// Whether a script that finishes may do so at an empty loop, in which rustc's build would stay.
fn may_halt(source: &str) -> bool {
    let reaches_end = || {
        let marked =
            compile(&format!("{source}\n;print!(\"\\x07\");"), Language::Rust, &[]).ok()?;
        let mut vm = Vm::new(marked.into());
        while let Outcome::Request(_) = vm.run(&mut 1_000_000) {
            vm.reply(0);
        }
        vm.output().ends_with('\x07').then_some(())
    };
    (source.contains("loop") || source.contains("while")) && reaches_end().is_none()
}

/// Near misses are where a checker is too kind, or too strict.
#[test]
fn damaged_scripts_get_the_verdict_of_rustc() {
    let mut rng = Rng::with_seed(seed());
    let mut originals = corpus("tests/corpus");
    originals.retain(|case| case.source.len() < 300);
    let mut cases = Vec::new();
    while cases.len() < 500 {
        let original = &originals[rng.usize(..originals.len())].source;
        let source = mutated(original, &mut rng);
        // rustc parses what `cfg` switches off, and scripts pass it over.
        if !source.contains("#[cfg(") && has_verdict(&source) {
            let name = source.lines().zip(original.lines()).find(|(new, old)| new != old);
            cases.push(Case { name: name.map_or("", |(new, _)| new).to_owned(), source });
        }
    }
    compare("damaged", &cases, Expected::Either);
}

#[test]
fn no_damage_makes_the_compiler_or_the_vm_panic() {
    let mut rng = Rng::with_seed(seed());
    let scripts = corpus("tests/corpus").into_iter().map(|case| (case.source, Language::Rust));
    let sequences = files("../../examples", "lcd")
        .into_iter()
        .map(|path| (std::fs::read_to_string(path).unwrap(), Language::Sequence));
    for (mut source, language) in scripts.chain(sequences) {
        for _ in 0..3 + source.len() / 200 {
            let damaged = mutated(&source, &mut rng) + ["", " ", "\"Ж", "'", "\r"][rng.usize(..5)];
            let survived = std::panic::catch_unwind(|| {
                let errors = compile(&damaged, language, &[]).err().unwrap_or_default();
                for error in &errors {
                    assert!(damaged.get(error.span.range()).is_some());
                    error.fix.iter().for_each(|fix| _ = fix.apply(&damaged));
                }
                errors.is_empty() && (language == Language::Sequence || has_verdict(&damaged))
            });
            if survived.unwrap_or_else(|_| panic!("{damaged}")) {
                source = damaged + ";";
            }
        }
    }
}
