//! The crates that scripts can use: a part of `core`, embedded-hal, and the driver's API.
//!
//! Their sources are in `library/`, and a test has rustc check those of `core`.

mod outline;

use std::fmt::Debug;
use std::sync::LazyLock;

use busyflag_chips::{AnyPin, Pin};

use super::ast::Scope;
use crate::Method;
use crate::call::{HALVES, PACES};

macro_rules! files {
    ($($name:literal)*) => {
        [$((
            $name,
            concat!("\0rust{", include_str!(concat!("../../../library/", $name, ".rs")), "}\0"),
        ),)*]
    };
}

/// The file of each `mod name;`, between the marks that have it loaded with the compiler's piece of
/// the wasm (see `crate/bindgen/src/marked.rs`). So nothing but [`super::compile`] may read it.
const FILES: &[(&str, &str)] = &files!(
    "core" "inner" "sugar"
    "intrinsics" "basics" "compare" "operators" "integer" "integer_kinds" "float" "conversion" "option"
    "result" "range" "iterator" "adaptor" "source" "slice" "sort" "slice_iterator" "array" "character"
    "text" "text_iterator" "parse" "format" "format_values" "format_builders" "wrapping" "nonzero" "borrow" "bounds" "escape" "case"
    "cell" "atomic" "time" "embedded_hal" "busyflag_driver"
);

static LIBRARY: LazyLock<Vec<Scope>> = LazyLock::new(|| {
    outline::scopes("pub mod core;\npub mod embedded_hal;\npub mod busyflag_driver;\n", &|name| {
        match name {
            "parts" => include_str!("../../../../driver/src/parts.rs"),
            "calls" => calls().leak(),
            _ => FILES.iter().find(|file| file.0 == name).map_or("", |file| unmarked(file.1)),
        }
    })
});

fn unmarked(file: &str) -> &str {
    &file["\0rust{".len()..file.len() - "}\0".len()]
}

/// The first holds the crates.
pub fn scopes() -> &'static [Scope] {
    &LIBRARY
}

/// `Lcd`'s methods and their enums, from the tables that the VM reads too.
fn calls() -> String {
    fn enumeration(name: &str, variants: &[impl Debug]) -> String {
        let list: String = variants.iter().map(|variant| format!("{variant:?},")).collect();
        format!(
            "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]\npub enum {name} {{ {list} }}\n"
        )
    }
    let declare = |&method: &Method| {
        let (name, rest) = (method.name(), &method.signature()[1..]);
        match method {
            // `Lcd` has methods of these names that take either kind of pin.
            Method::Set => {
                "pub(crate) fn set(lcd: &mut Lcd, pin: AnyPin, high: bool) { built_in!() }\n"
                    .to_owned()
            }
            Method::Float => {
                "pub(crate) fn float(lcd: &mut Lcd, pin: AnyPin) { built_in!() }\n".to_owned()
            }
            Method::Micros => {
                format!("impl Lcd {{\n pub fn {name}(&self{rest} {{ built_in!() }}\n}}\n")
            }
            _ => format!("impl Lcd {{\n pub fn {name}(&mut self, {rest} {{ built_in!() }}\n}}\n"),
        }
    };
    let names: String =
        AnyPin::ALL.iter().map(|pin| format!("Self::{pin:?} => {:?},", pin.name())).collect();
    [
        "use super::Lcd;\n".to_owned(),
        Method::ALL.iter().map(declare).collect(),
        format!("impl AnyPin {{\n pub const fn name(self) -> &'static str {{ match self {{ {names} }} }}\n}}\n"),
        enumeration("Pin", Pin::ALL),
        enumeration("AnyPin", AnyPin::ALL),
        enumeration("Pace", &PACES),
        enumeration("Half", &HALVES),
    ]
    .concat()
}

#[cfg(test)]
mod tests {
    use crate::rust::{Compiler, syntax};

    /// Scripts check only what they use of the library.
    #[test]
    fn all_of_the_library_passes_the_checker() {
        // Messages quote the script at spans that are the library's here.
        let source = " ".repeat(1 << 14);
        let script = syntax::parse_script("", super::scopes().len()).unwrap();
        let mut compiler = Compiler::new(&source, &script.allowed);
        compiler.collect(super::scopes(), &script.scopes);
        let faults = compiler.check_library();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}
