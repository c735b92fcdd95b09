//! A script as a file that rustc compiles.

use super::syntax::{as_module, defines_main};
use crate::source::BOM;

/// A module for rustc, around the script, with `pub fn run_script(lcd: &mut Lcd)`.
///
/// It needs the crate `busyflag-driver` and the 2024 edition. Each line keeps its number. The script
/// sees that crate through its `script` module, where `Lcd` is `Sized`.
pub fn rust_file(source: &str) -> String {
    const BODY: &str = "#[allow(unused_variables)] fn script_body(lcd: &mut Lcd) {";
    const END: &str = "}
pub fn run_script(lcd: &mut busyflag_driver::Lender) {
    busyflag_driver::run(lcd, script_body)
}
use ::busyflag_driver::script as busyflag_driver;
#[allow(unused_imports)]
use busyflag_driver::prelude::*;
";
    let script = as_module(source.trim_start_matches(BOM));
    match defines_main(&script) {
        true => format!("{script}\n{BODY}\n    main(lcd)\n{END}"),
        false => format!("{BODY} {script}\n{END}"),
    }
}
