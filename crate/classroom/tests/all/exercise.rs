use busyflag_chips::Nanos;
use busyflag_classroom::{Check, Exercise, Goal};
use busyflag_script::Language;
use proptest::prelude::*;

// A version 1 file. Never change it: files like this are in the world.
pub const FROZEN: &str = "<!-- busyflag exercise 1 -->
# Greet

Show **Hi**.

## Background

```text
## Checks
```

## Starter

```lcd
module lcd0802
```

## Hints

- Start with `init`.
- Then:
  `data 48 69`

## Checks

- text
- no errors
- within 150 ms
- worst corner
- without print, i2c
- using data

## Goal

```text
|Hi      |
|        |
```
";

#[test]
fn a_frozen_version_1_file_is_read_and_written() {
    let expected = Exercise {
        title: "Greet".into(),
        task: "Show **Hi**.\n\n## Background\n\n```text\n## Checks\n```".into(),
        starter: "module lcd0802\n".into(),
        language: Language::Sequence,
        allows_firmware: false,
        hints: vec!["Start with `init`.".into(), "Then:\n`data 48 69`".into()],
        checks: vec![
            Check::Text,
            Check::NoErrors,
            Check::Within(Nanos::from_millis(150)),
            Check::WorstCorner,
            Check::Without(vec!["print".into(), "i2c".into()]),
            Check::Using(vec!["data".into()]),
        ],
        goal: Goal { text: Some(vec!["Hi      ".into(), "        ".into()]), dots: None },
    };
    assert_eq!(Exercise::parse(FROZEN).as_ref(), Ok(&expected));
    assert_eq!(expected.to_string(), FROZEN);
}

#[test]
fn an_editors_habits_change_nothing() {
    let forms = [
        format!("\u{FEFF}\n{}", FROZEN.replace('\n', "\r\n")),
        FROZEN.replace('\n', "\r"),
        FROZEN.replace("\n- ", "\n* ").replace("## Hints", "##  HINTS "),
        FROZEN.replace("- within 150 ms", "3. Within\u{A0}150ms."),
        FROZEN.trim_end().to_owned(),
    ];
    for form in forms {
        assert_eq!(Exercise::parse(&form), Exercise::parse(FROZEN), "{form}");
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (from, to, line, words) in [
        ("exercise 1", "exercise 2", Some(1), "version 1, not 2"),
        ("<!--", "", Some(1), "starts with"),
        ("# Greet", "Greet", Some(2), "title"),
        ("```lcd", "```c", Some(14), "`lcd` or `rust`"),
        ("- no errors", "- no mistakes", Some(27), "no check"),
        ("print, i2c", "prnit", Some(30), "`prnit`"),
        ("|Hi      |", "Hi", Some(36), "between bars"),
        ("|        |\n```", "", Some(35), "never closed"),
        ("- text", "- picture", None, "needs a `dots` block"),
        ("lcd0802", "lcd9999", None, "no module"),
        ("lcd0802", "ssd1306", None, "no text to check"),
    ] {
        let error = Exercise::parse(&FROZEN.replace(from, to)).unwrap_err();
        assert!(error.line == line && error.message.contains(words), "{to}: {error}");
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn no_text_breaks_out_of_its_section(
        task in "(x|\n|```|`|## Goal|- )*",
        starter in "(x|\n|```|`|## Goal)*\n",
        hint in "x(x|\n|```|## Checks|- )*",
    ) {
        let written = Exercise { task, starter, hints: vec![hint], ..Exercise::parse(FROZEN).unwrap() };
        let read = Exercise::parse_draft(&written.to_string()).unwrap();
        prop_assert_eq!((read.starter, read.hints.len(), read.checks, read.goal), (written.starter, 1, written.checks, written.goal));
    }

    #[test]
    fn a_damaged_file_is_refused_or_can_be_written_again(at in 0..FROZEN.len(), length in 0..20usize, insert in "(.|\n|```){0,3}") {
        let damaged = [&FROZEN[..at], &insert, FROZEN.get(at + length..).unwrap_or("")].concat();
        if let Ok(exercise) = Exercise::parse(&damaged) {
            prop_assert_eq!(Exercise::parse(&exercise.to_string()).map(|again| again.checks), Ok(exercise.checks));
        }
    }
}

#[test]
fn a_list_in_a_hints_code_block_starts_no_hint() {
    let file = FROZEN.replace("  `data 48 69`", "```\n- one\n2. two\n```");
    let hints = Exercise::parse(&file).unwrap().hints;
    assert_eq!(hints, ["Start with `init`.", "Then:\n```\n- one\n2. two\n```"]);
}
