//! The statements that a call stands for.

use busyflag_chips::Config;

use super::arguments::{bytes, last_name, level, number, quoted};
use super::{Call, screen};

pub(super) enum Translation {
    /// Statements, one a line, and why they are right, if that needs saying.
    Statements(String, String),
    /// No statement does it.
    Advice(String),
}

/// What drivers put before a function's own name: `lcd_clear`, `HAL_Delay`.
const PREFIXES: [&str; 9] =
    ["lcd", "glcd", "oled", "hal", "hd44780", "ssd1306", "ssd1305", "sh1106", "ks0108"];

/// `config` is `None` when the settings have an error.
pub(super) fn translate(call: &Call, config: Option<&Config>) -> Option<Translation> {
    if call.receiver == "Serial" {
        let help = "remove it: a sequence has no serial port, and Output lists what it reads";
        return Some(Translation::Advice(help.to_owned()));
    }
    let name = PREFIXES.iter().find_map(|it| call.name.strip_prefix(it)).unwrap_or(&call.name);
    let on_screen = config.and_then(|config| screen::translate(name, &call.arguments, config));
    // Bare bytes are hex, so `command 38` needs only another keyword.
    let is_call = call.has_brackets || !call.receiver.is_empty() && call.arguments.is_empty();
    on_screen.or_else(|| {
        let statement = statement(name, &call.arguments).filter(|_| is_call)?;
        Some(Translation::Statements(statement, String::new()))
    })
}

fn statement(name: &str, arguments: &[&str]) -> Option<String> {
    let verbs = ["write", "send", "wr", "put"];
    let object = verbs.iter().find_map(|verb| name.strip_prefix(verb)).filter(|it| !it.is_empty());
    let with_bytes = |keyword: &str, arguments| Some(format!("{keyword} {}", bytes(arguments)?));
    let wait = |time, unit: &str| Some(format!("wait {}{unit}", number(time)?));
    match (object.unwrap_or(name), arguments) {
        ("init" | "begin" | "initialize" | "initialise", _) => Some("init".to_owned()),
        ("status" | "read" | "reset" | "release" | "sample" | "poll", []) => Some(name.to_owned()),
        ("waitready" | "waitbusy" | "checkbusy", []) => Some("poll".to_owned()),
        ("read", [count]) => Some(format!("read {}", number(count)?)),
        ("write" | "ln" | "writeln", ["lcd", text]) => print(text, name.ends_with("ln")),
        ("print" | "printf" | "printstr" | "s" | "str" | "string" | "text", [text]) => {
            print(text, false)
        }
        ("println", []) => print("\"\"", true),
        ("println", [text]) => print(text, true),
        ("cmd" | "command" | "commands" | "com" | "instruction" | "ins" | "i", _) => {
            with_bytes("cmd", arguments)
        }
        // `OLED_WR_Byte(0xAE, OLED_CMD)`.
        ("byte" | "write", [byte, kind]) if kind.ends_with("CMD") => with_bytes("cmd", &[byte]),
        ("byte" | "write", [byte, kind]) if kind.ends_with("DATA") => with_bytes("data", &[byte]),
        ("data" | "dat" | "d", _) | ("write" | "char" | "c", [_]) => with_bytes("data", arguments),
        ("i2c" | "put" | "expect", _) => with_bytes(name, arguments),
        ("nibble", [nibble]) => Some(format!("nibble {:X}", number(nibble)?)),
        ("delay" | "delayms" | "sleepms" | "wait" | "waitms", [time]) => {
            let has_unit = time.ends_with('s');
            if has_unit { Some(format!("wait {time}")) } else { wait(time, "ms") }
        }
        ("delayus" | "delaymicroseconds" | "sleepus" | "waitus", [time]) => wait(time, "us"),
        ("delayns", [time]) => wait(time, "ns"),
        ("pace" | "select", [choice]) => {
            Some(format!("{name} {}", last_name(choice).to_ascii_lowercase()))
        }
        ("set" | "pin" | "digitalwrite", [pin, high]) => {
            Some(format!("pin {} {}", last_name(pin), u8::from(level(high)?)))
        }
        ("float", [pin]) => Some(format!("pin {} z", last_name(pin))),
        _ => None,
    }
}

/// `argument` is text, or a number, which Arduino prints in decimal.
fn print(argument: &str, ends_row: bool) -> Option<String> {
    let text = match quoted(argument) {
        Some(text) => text.to_owned(),
        None if argument.contains('.') && argument.parse::<f64>().is_ok() => {
            format!("\"{argument}\"")
        }
        None => format!("\"{}\"", number(argument)?),
    };
    let (open, close) = text.split_at(text.char_indices().last()?.0);
    Some(format!("print {open}{}{close}", if ends_row { "\\n" } else { "" }))
}
