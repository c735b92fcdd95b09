//! Busyflag's two languages, command sequences and Rust scripts, and the VM that runs them.
//!
//! Internal to Busyflag: it may change in any release.
//!
//! [`compile`] turns either into a [`Program`]. A [`Vm`] runs it on fuel, and stops at each
//! [`Call`] that it wants made on a display:
//!
//! ```
//! use busyflag_script::{Call, Language, Outcome, Vm, compile};
//!
//! let program = compile("cmd 01", Language::Sequence, &[]).unwrap();
//! let mut vm = Vm::new(program.into());
//! let mut fuel = 1_000;
//! assert!(matches!(vm.run(&mut fuel), Outcome::Request(site) if site.line == 1));
//! assert_eq!(vm.call(), Call::Command(0x01));
//! vm.reply(0);
//! assert_eq!(vm.run(&mut fuel), Outcome::Finished);
//! ```

// An error is made once and never copied about, so its size costs nothing.
#![allow(clippy::result_large_err)]
// Sequences need only a part of the bytecode.
#![cfg_attr(not(feature = "rust"), allow(dead_code, unused_imports))]

mod bytecode;
mod call;
mod error;
pub mod limits;
mod method;
mod program;
#[cfg(feature = "rust")]
mod rust;
mod sequence;
mod settings;
mod sketch;
mod source;
mod suggest;
mod vm;

pub use busyflag_driver::{Half, Pace};
pub use call::Call;
pub use error::{Error, Fix};
pub use method::Method;
pub use program::Program;
#[cfg(feature = "rust")]
pub use rust::rust_file;
pub use sequence::{KEYWORDS, Keyword, duration, to_rust};
pub use settings::{
    Setting, change_setting, config, lenient_config, settings, settings_lines, with_setting,
};
pub use source::{Site, Span};
pub use vm::{Failure, Outcome, Variable, Vm};

/// One of the two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    /// A command sequence: a `.lcd` file.
    Sequence,
    /// A Rust script: a `.rs` file.
    Rust,
}

/// Compiles `source` for the module that its own settings name.
///
/// `overrides` are `(key, value)` settings that win over the file's. Errors come in source order.
pub fn compile(
    source: &str,
    language: Language,
    overrides: &[(&str, &str)],
) -> Result<Program, Vec<Error>> {
    let compiled =
        source::check(source).map_err(|error| vec![error]).and_then(|()| match language {
            Language::Sequence => sequence::compile(source, overrides),
            #[cfg(feature = "rust")]
            Language::Rust => rust::compile(source, overrides)
                .map(Program::halting_at_empty_loops)
                .map_err(|errors| {
                    errors.into_iter().map(|error| rust::explain_expansion(error, source)).collect()
                }),
            #[cfg(not(feature = "rust"))]
            Language::Rust => Err(vec![Error::new(
                "unsupported",
                Span::default(),
                "this build runs sequences, but not Rust scripts",
            )]),
        });
    compiled.map_err(|errors| {
        let sketch = sketch::recognise(source, language);
        error::locate(sketch.map_or(errors, |sketch| vec![sketch]), source)
    })
}
