//! Rust scripts. What one must do is whatever rustc makes of it.

mod borrowing;
mod borrows;
mod debugger;
mod differential;
mod generator;
mod idioms;
mod library;
mod limits;
mod macros;
mod messages;
mod oracle;
mod published;
mod random;
mod recorder;
