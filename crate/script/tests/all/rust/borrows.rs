//! The borrow checker gives rustc's verdict, and says what to do.

use busyflag_script::Language::Rust;
use busyflag_script::compile;

use super::borrowing::program;
use super::differential::{Expected, compare, corpus};
use super::oracle::Case;
use crate::harness::{errors, fixed};

/// Fails unless both verdicts are common, and each refusal is the borrow checker's.
fn agree(name: &str, cases: &[Case]) {
    let accepted = compare(name, cases, Expected::Either);
    assert!(
        (cases.len() / 5..cases.len() * 4 / 5).contains(&accepted),
        "{accepted} of {}",
        cases.len()
    );
    for case in cases {
        for error in compile(&case.source, Rust, &[]).err().unwrap_or_default() {
            let codes = ["borrow", "lifetime", "move", "mutability", "uninitialised"];
            let is_kind_of_closure = error.message.starts_with("this closure gives away");
            assert!(codes.contains(&error.code) || is_kind_of_closure, "{error}\n{}", case.source);
        }
    }
    println!("rustc accepts {accepted} of {}", cases.len());
}

#[test]
fn written_programs_get_the_verdict_of_rustc() {
    agree("borrows", &corpus("tests/corpus/borrows"));
}

#[test]
fn random_programs_get_the_verdict_of_rustc() {
    let first =
        std::env::var("BUSYFLAG_SEED").map_or(0, |seed| seed.parse::<u64>().unwrap() * 1000);
    let sources = (first..first + 250).map(program);
    let case = |source: String| Case { name: source.lines().last().unwrap().to_owned(), source };
    agree("random-borrows", &sources.map(case).collect::<Vec<_>>());
}

#[test]
fn an_error_names_who_holds_the_borrow_and_what_to_do() {
    for (source, line, words) in [
        (
            "let mut a = 1;\nlet r = &a;\na = 2;\nlcd.data(*r);",
            3,
            "by `r` (line 2), which is still needed on line 4",
        ),
        ("let mut a = [1, 2];\nfor v in a.iter() {\na[0] += v;\n}", 3, "`for i in 0..a.len()`"),
        ("let mut c = || lcd.init();\nlcd.data(1);\nc();", 2, "give `c` `lcd` as a parameter"),
        ("lcd.data(lcd.read());", 1, "in a variable with `let`"),
        ("let r;\n{ let x = 5; r = &x; }\nlcd.data(*r);", 2, "`x` does not live long enough"),
        ("fn f() -> &'static [u8] {\nlet b = [1];\n&b }", 3, "cannot return a reference to `b`"),
        ("let it = \"a\".chars();\nit.count();\nfor _ in it {}", 3, "an iterator is used up"),
        (
            "fn f<'a>(a: &'a u8, b: &u8) -> &'a u8 {\nb }",
            2,
            "the lifetime of `b`, and needs the lifetime `'a`",
        ),
    ] {
        let [error] = &errors(source, Rust)[..] else { panic!("{source}") };
        assert!(error.line == line && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_fix_gives_a_script_that_compiles() {
    for source in
        ["let d = lcd; d.init(); lcd.init();", "fn add(n: u8) -> impl Fn(u8) -> u8 { |x| x + n }"]
    {
        compile(&fixed(source, Rust), Rust, &[]).unwrap();
    }
}
