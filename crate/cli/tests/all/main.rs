//! The `busyflag` binary, run as a user runs it.

mod boards;
mod captures;
mod classroom;
mod examples;
mod firmware;
mod input;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
mod packages;
mod run;
mod sigrok;
mod support;
