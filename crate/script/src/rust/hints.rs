//! What to say about names from Arduino, from C, and from the parts of Rust that scripts lack.

use super::ast::Name;
use super::items::Namespace;
use super::unsupported;
use crate::error::excerpt;
use crate::{Error, Span};

/// The Rust type for one of C's.
pub fn rust_type(c_type: &str) -> Option<&'static str> {
    Some(match c_type {
        "byte" | "uint8_t" | "unsigned char" | "char" => "u8",
        "word" | "uint16_t" | "unsigned short" => "u16",
        "unsigned" | "unsigned int" | "unsigned long" | "uint32_t" => "u32",
        "uint64_t" => "u64",
        "int8_t" | "signed char" => "i8",
        "short" | "int16_t" => "i16",
        "int" | "long" | "int32_t" => "i32",
        "int64_t" | "long long" => "i64",
        "size_t" => "usize",
        "float" => "f32",
        "double" => "f64",
        "boolean" | "bool" => "bool",
        _ => return None,
    })
}

/// What Rust's prelude has, and scripts do not.
const MISSING: [&str; 7] = ["Vec", "String", "Box", "u128", "i128", "ToString", "ToOwned"];

/// An error for a name that nothing has, if it is a well-known one.
pub fn for_name(name: &Name, namespace: Namespace) -> Option<Error> {
    let text = name.text.as_str();
    if MISSING.contains(&text) {
        let error = *unsupported(name.span, &format!("`{text}`"));
        return Some(match text {
            "Vec" | "Box" => error.help("there is no heap; use an array, such as `[0u8; 16]`"),
            "String" => error.help("there is no heap; use a `&str`, or `write!(lcd, …)`"),
            _ => error,
        });
    }
    let error =
        Error::new("name", name.span, format!("cannot find `{}` in this scope", excerpt(text)));
    if namespace == Namespace::Type {
        return rust_type(text).map(|ty| error.suggest(Some(ty)));
    }
    let binary =
        text.strip_prefix('B').filter(|bits| bits.len() > 2 && u8::from_str_radix(bits, 2).is_ok());
    let help = match text {
        _ if binary.is_some() => return Some(error.suggest(Some(&format!("0b{}", &text[1..])))),
        "delay" | "delay_ms" | "_delay_ms" | "sleep" => {
            return Some(error.suggest(Some("lcd.delay_ms")));
        }
        "delayMicroseconds" | "delay_us" | "_delay_us" => {
            return Some(error.suggest(Some("lcd.delay_us")));
        }
        "LCD" | "Lcd" => return Some(error.suggest(Some("lcd"))),
        "micros" => return Some(error.suggest(Some("lcd.micros"))),
        "HIGH" | "TRUE" | "True" => return Some(error.suggest(Some("true"))),
        "LOW" | "FALSE" | "False" => return Some(error.suggest(Some("false"))),
        "println" | "print" | "assert" | "assert_eq" | "panic" | "write" => {
            return Some(error.suggest(Some(&format!("{text}!"))));
        }
        "lcd" => {
            "a function cannot see the variables around it, so give it the parameter `lcd: &mut Lcd`"
        }
        "self" => "only a method with `&self` or `&mut self` as its first parameter has `self`",
        "millis" => "write `lcd.micros() / 1000`",
        "digitalWrite" => "write `lcd.set(Pin::E, true)`",
        "digitalRead" => "`lcd.sample()` reads the data bus",
        "pinMode" => "`lcd.set` makes a pin an output, and `lcd.float` an input",
        "Serial" | "printf" => "print with `println!(\"{}\", value)`",
        "sizeof" | "strlen" => "write `array.len()`",
        "sin" | "cos" | "sqrt" | "abs" | "min" | "max" | "pow" => {
            "it is a method in Rust, as in `x.sqrt()` or `a.max(b)`"
        }
        "constrain" => "write `value.clamp(low, high)`",
        "random" | "rand" => "runs are repeatable, so write a small generator, such as xorshift",
        "PI" | "TAU" => return Some(error.suggest(Some(&format!("core::f32::consts::{text}")))),
        "NULL" | "null" | "nullptr" => "Rust uses an `Option`, which is `None` or `Some(value)`",
        _ => return None,
    };
    Some(error.help(help))
}

pub const TIME_UNITS: [&str; 6] = ["ns", "us", "µs", "μs", "ms", "s"];
pub const UNIT_HELP: &str =
    "the unit is in the method's name: `delay_ns`, `delay_us` or `delay_ms`";

/// The error for the number `text`, whose suffix is no type that it can have.
pub fn for_suffix(text: &str, suffix: &str, span: Span) -> Error {
    let hex = text.strip_prefix("0X").or_else(|| text.strip_suffix(['h', 'H']));
    if let Some(digits) = hex.filter(|digits| u64::from_str_radix(digits, 16).is_ok()) {
        let error = Error::new("syntax", span, "a hex number starts with `0x` in Rust");
        return error.suggest(Some(&format!("0x{digits}")));
    }
    let error =
        Error::new("syntax", span, format!("`{suffix}` is not a suffix that this number can have"));
    let help = if TIME_UNITS.contains(&suffix) {
        UNIT_HELP
    } else {
        "a suffix is a type, as in `1u32` or `1.5f32`"
    };
    let start = span.start + text.rfind(suffix).unwrap_or(0);
    error.help(help).fix(Span::new(start, start + suffix.len()), "")
}

/// What to do in place of a method of Arduino's display libraries.
pub fn for_lcd_method(name: &str) -> Option<&'static str> {
    Some(match name.to_ascii_lowercase().replace('_', "").as_str() {
        "begin" => "`lcd.init()` starts the display",
        "clear" => "on a character module, Clear display is `lcd.command(0x01)`",
        "home" => "on a character module, Return home is `lcd.command(0x02)`",
        "setcursor" => "on a character module, set the address: `lcd.command(0x80 | address)`",
        "createchar" => {
            "send `lcd.command(0x40 | index << 3)`, and then the eight rows with `lcd.write`"
        }
        "println" | "printf" => "format with `write!(lcd, \"{}\", value).unwrap()`",
        "cmd" => "the method is `command`",
        "delay" | "sleep" => "the methods are `delay_ms`, `delay_us` and `delay_ns`",
        "poll" => "the method is `wait_ready`",
        "pin" | "digitalwrite" => "write `lcd.set(Pin::E, true)`",
        _ => return None,
    })
}

/// Whether rustc may find this on a script's own type through a trait, or on one of the driver's.
pub fn is_known_to_rustc(name: &str, is_driver: bool) -> bool {
    const TRAITS: &str = "to_owned clone_from clone_into borrow borrow_mut hash fmt try_from";
    const DRIVER: &str = "new wait error take_error config port port_mut write_fmt to_string name line from_name ALL";
    TRAITS.split(' ').chain(DRIVER.split(' ').filter(|_| is_driver)).any(|known| known == name)
}
