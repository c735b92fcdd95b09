//! The crate's integration tests, in one binary.

mod editor;
mod foreign;
mod harness;
#[cfg(feature = "rust")]
mod rust;
mod sequence;
mod tables;
