//! `macro_rules!`, the built-in macros, and `cfg`.

use busyflag_script::Language::Rust;

use super::differential::{Expected, compare, corpus};
use crate::harness::{errors, run};

#[test]
fn macros_expand_as_they_do_under_rustc() {
    compare("macros", &corpus("tests/corpus/macros/runs"), Expected::Runs);
}

#[test]
fn macros_that_rustc_refuses_are_refused() {
    compare("bad-macros", &corpus("tests/corpus/macros/refused"), Expected::Refused);
}

#[test]
fn standard_error_joins_the_output() {
    let source = "let a = dbg!(1 + 2) * 2;\neprintln!(\"{a}\");\n  dbg!(a, Some(a));";
    let expected = "[script.rs:1:9] 1 + 2 = 3\n6\n[script.rs:3:3] a = 6\n[script.rs:3:3] Some(a) = Some(\n    6,\n)\n";
    assert_eq!(run(source, Rust).output, expected);
}

#[test]
fn an_error_in_an_expansion_is_at_the_call_and_has_no_fix() {
    let error = &errors("macro_rules! m { () => { lcd.data(1u16) }; }\nm!();", Rust)[0];
    assert_eq!((error.line, &error.fix), (2, &None));
    assert!(error.message.starts_with("in what `m!` expands to: mismatched types"), "{error}");
}

#[test]
fn a_macro_that_grows_without_end_meets_a_limit() {
    for rule in [
        "($e:expr) => { m!(($e, $e)) }",
        "($($t:tt)*) => { m!($($t)* $($t)*) }",
        "($e:tt) => { m!(((((((((((($e)))))))))))) }",
        "($e:expr) => { 1 + { (m!($e)) } }",
    ] {
        let source = format!("macro_rules! m {{ {rule} }} let x = m!(1);");
        assert_eq!(errors(&source, Rust)[0].code, "limit", "{rule}");
    }
}
