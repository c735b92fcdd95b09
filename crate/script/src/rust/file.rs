//! A script as a file that rustc compiles.

use super::syntax::defines_main;
use crate::source::BOM;

/// A module for rustc, around the unchanged script, with `pub fn run_script(lcd: &mut Lcd)`.
///
/// It needs the crate `busyflag-driver` and the 2024 edition. Each line keeps its number. The script
/// sees that crate through its `script` module, where `Lcd` is `Sized`.
pub fn rust_file(source: &str) -> String {
    const PRELUDE: &str = "use ::busyflag_driver::script as busyflag_driver;\n\
        #[allow(unused_imports)]\nuse busyflag_driver::prelude::*;";
    const ENTRY: &str = "pub fn run_script(lcd: &mut busyflag_driver::Lender) { \
        busyflag_driver::run(lcd, |#[allow(unused_variables)] lcd| {";
    let script = source.trim_start_matches(BOM);
    match defines_main(script) {
        true => format!("{script}\n{ENTRY}\n    main(lcd)\n}})}}\n{PRELUDE}\n"),
        false => format!("{ENTRY} {script}\n}})}}\n{PRELUDE}\n"),
    }
}
