//! A pasted C table means what it does to a C compiler.

use std::path::Path;
use std::process::Command;

use busyflag_script::Language::Sequence;
use busyflag_script::{Call, Outcome, Vm, compile};
use fastrand::Rng;

use crate::harness::errors;

fn bytes(source: &str) -> Option<Vec<u8>> {
    let (mut vm, mut sent) = (Vm::new(compile(source, Sequence, &[]).ok()?.into()), Vec::new());
    while let Outcome::Request(_) = vm.run(&mut 1_000_000) {
        match vm.call() {
            Call::Data(byte) => sent.push(byte),
            Call::Write(bytes) => sent.extend(bytes),
            other => panic!("{other:?}"),
        }
        vm.reply(0);
    }
    Some(sent)
}

#[test]
fn tables_are_read_as_c() {
    for (source, expected) in [
        ("data byte t[4] = {B1, B0, B101};", &[1, 0, 5, 0][..]),
        ("data char t[2][3] = {\"A\", \"BCD\"};", b"A\0\0BCD"),
        ("data const char *t[] = {\"ab\", \"c\"};", b"abc"),
        ("data byte t[][WIDTH] PROGMEM = {{1, 2}, {3, 4}};", &[1, 2, 3, 4]),
        ("data byte t[] = {_BV(3) | 1, 'A' + 1, 38h};", &[9, 66, 0x38]),
        ("#ifndef X\n#define X 2\n#endif\n#if X == 1\ndata 01\n#else\ndata 02\n#endif", &[2]),
        ("#if it is dark\ndata 01 # else nothing\n# define a glyph", &[1]),
    ] {
        assert_eq!(bytes(source).as_deref(), Some(expected), "{source}");
    }
}

#[test]
fn what_c_would_not_take_is_refused() {
    for (source, words) in [
        ("data byte t[] = {DC, AB};", "did you mean `0xDC`"),
        ("data byte t[] = {\n#if TALL\n1\n#endif\n};", "`#define TALL …`"),
        ("data byte t[2] = {1, 2, 3};", "more values"),
        ("data byte t[] = {0x100};", "does not fit"),
        ("data byte t[] = {09};", "octal"),
        ("data byte t[] = {1 / 0};", "no value"),
        ("data byte t[] = {[2] = 1};", "expected a value"),
        ("data byte t[99999][99999] = {0};", "1 MB"),
        ("#define F(x) x\ndata byte t[] = {F(1)};", "parameters"),
        ("#define A A A\ndata byte t[] = {A};", "itself"),
        ("data byte t[] = {1,\ninit", "never closed"),
        ("data {B00100, B1}", "Arduino's binary"),
    ] {
        let error = &errors(source, Sequence)[0];
        assert!(error.to_string().contains(words), "{source}: {error}");
    }
}

fn expression(rng: &mut Rng, depth: u32, names: &[&str]) -> String {
    let operators =
        ["|", "^", "&", "<<", ">>", "+", "-", "*", "/", "%", "<", ">=", "==", "&&", "||"];
    let (number, kind) = (rng.u8(1..20), rng.u8(..if depth == 0 { 6 } else { 13 }));
    let operator = operators[rng.usize(..operators.len())];
    let name = rng.choice(names).unwrap_or(&"'a'");
    let mut inner = || expression(rng, depth - 1, names);
    match kind {
        0 => format!("{number}"),
        1 => format!("0x{number:X}u"),
        2 => format!("0{number:o}"),
        3 => format!("0b{number:b}"),
        4 | 5 => (*name).to_owned(),
        6 => format!("({})", inner()),
        7 => format!(
            "{} {}",
            ["-", "~", "!", "(uint8_t)", "(int8_t)"][usize::from(number % 5)],
            inner()
        ),
        8 => format!("{} ? {} : {}", inner(), inner(), inner()),
        _ => format!("{} {operator} {}", inner(), inner()),
    }
}

/// Directives, and then a table.
fn table(rng: &mut Rng) -> (String, String) {
    let defines = format!(
        "#undef A\n#undef N\n#define A {}\n#define N {}\n",
        expression(rng, 1, &[]),
        rng.u8(3..6)
    );
    let value = |rng: &mut Rng| format!("({}) & 0xFF", expression(rng, 3, &["A", "N"]));
    let mut rows = String::new();
    for _ in 0..rng.u8(1..4) {
        let values: Vec<_> = (0..rng.u8(1..4)).map(|_| value(rng)).collect();
        rows += &match rng.u8(..4) {
            0 => format!(
                "#if N > {} || defined(M)\n{{{}}},\n#else\n{{7}},\n#endif\n",
                rng.u8(2..6),
                values.join(", ")
            ),
            _ => format!("{{{}}}, // a row\n", values.join(",")),
        };
    }
    let loose = if rng.bool() { value(rng) } else { String::new() };
    (
        defines,
        format!(
            "const uint8_t t[{}][N] = {{\n{rows}{loose}}};",
            ["", "4", "N + 1"][rng.usize(..3)]
        ),
    )
}

#[test]
fn random_tables_agree_with_the_c_compiler() {
    let mut rng = Rng::with_seed(1);
    let (mut ours, mut program) =
        (Vec::new(), "#include <stdint.h>\n#include <stdio.h>\nint main(void) {\n".to_owned());
    for (defines, table) in (0..400).map(|_| table(&mut rng)) {
        let Some(sent) = bytes(&format!("{defines}data {table}")) else { continue };
        let print = "for (unsigned i = 0; i < sizeof t; i++) printf(\"%d \", ((const uint8_t *)t)[i]); puts(\"\");";
        program += &format!("{defines}{{ {table}\n{print} }}\n");
        ours.push((
            sent.iter().map(|byte| format!("{byte} ")).collect::<String>(),
            defines + &table,
        ));
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tables");
    std::fs::write(path.with_extension("c"), program + "}\n").unwrap();
    // rustc links with `cc`, so it is there.
    assert!(
        Command::new("cc")
            .arg("-w")
            .arg(path.with_extension("c"))
            .arg("-o")
            .arg(&path)
            .status()
            .unwrap()
            .success()
    );
    let printed = String::from_utf8(Command::new(&path).output().unwrap().stdout).unwrap();
    assert!(ours.len() > 200 && ours.len() == printed.lines().count(), "{}", ours.len());
    for ((sent, source), theirs) in ours.iter().zip(printed.lines()) {
        assert_eq!(sent, theirs, "{source}");
    }
}
