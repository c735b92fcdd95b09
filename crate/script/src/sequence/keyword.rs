//! The table of statements.

use crate::Method::{self, *};

/// The word that starts a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keyword {
    /// The word, in lower case.
    pub name: &'static str,
    /// What follows it: `B [mask B]`.
    pub signature: &'static str,
    /// What it does, in one line.
    pub doc: &'static str,
    /// The words that may follow it, where they are a fixed set.
    pub choices: &'static [&'static str],
    /// The methods of `Lcd` that it compiles to.
    pub methods: &'static [Method],
}

const fn keyword(
    name: &'static str,
    signature: &'static str,
    methods: &'static [Method],
    doc: &'static str,
) -> Keyword {
    Keyword { name, signature, doc, choices: &[], methods }
}

/// A statement that is one method, and so shares its documentation.
const fn like(
    name: &'static str,
    signature: &'static str,
    method: &'static [Method; 1],
) -> Keyword {
    keyword(name, signature, method, method[0].doc())
}

/// In the order of `PACES` and `HALVES`.
pub(super) const PACE_NAMES: &[&str] = &["poll", "timed", "none"];
pub(super) const HALF_NAMES: &[&str] = &["left", "right", "both", "none"];

/// Every statement, in the order of the manual.
pub const KEYWORDS: &[Keyword] = &[
    keyword("module", "NAME", &[], "Chooses the display module."),
    keyword("bus", "NAME", &[], "Chooses how the module is connected."),
    keyword("set", "KEY VALUE", &[], "Changes a setting, such as `corner` or `rom`."),
    like("init", "", &[Init]),
    keyword("cmd", "B…", &[Command, Commands], Commands.doc()),
    keyword(
        "data",
        "B…",
        &[Data, Write],
        "Writes data bytes; \"text\" is sent in the ROM's codes.",
    ),
    like("print", "\"text\"", &[Print]),
    like("status", "", &[Status]),
    keyword("read", "[N]", &[Read], "Reads one data byte, or N, with no hidden dummy read."),
    keyword("expect", "B [mask B]", &[], "Checks the last value read."),
    Keyword { choices: PACE_NAMES, ..like("pace", "poll|timed|none", &[Pace]) },
    like("poll", "", &[WaitReady]),
    keyword("wait", "TIME", &[DelayNs, DelayUs, DelayMs], "Waits for a time in ns, us, ms or s."),
    like("nibble", "N", &[Nibble]),
    Keyword {
        choices: HALF_NAMES,
        ..keyword(
            "select",
            "CHIP…|both|all|none",
            &[Select, SelectChips],
            "Selects chips by name: left, middle and right, or top and bottom.",
        )
    },
    like("reset", "", &[Reset]),
    like("i2c", "B…", &[I2c]),
    keyword("pin", "NAME 0|1|z", &[Set, Float], "Drives one pin low or high, or lets it float."),
    like("put", "B", &[Put]),
    like("release", "", &[Release]),
    like("sample", "", &[Sample]),
    keyword("repeat", "N { … }", &[], "Runs the statements in braces N times."),
    keyword("loop", "{ … }", &[], "Runs the statements in braces for ever."),
];

/// The statement that people mean by a word from another language or library.
pub(super) fn synonym(word: &str) -> Option<&'static str> {
    Some(match word {
        "command" | "commands" | "instruction" | "instr" | "com" => "cmd",
        "write" | "send" | "byte" | "bytes" | "char" => "data",
        "text" | "println" | "puts" | "echo" | "string" => "print",
        "delay" | "sleep" | "pause" => "wait",
        "begin" | "initialize" | "initialise" | "setup" => "init",
        "busy" | "wait_ready" | "ready" => "poll",
        "assert" | "check" => "expect",
        "for" | "times" => "repeat",
        "while" | "forever" => "loop",
        "display" | "lcd" | "device" => "module",
        _ => return None,
    })
}
