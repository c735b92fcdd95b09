//! The subcommands.

mod export;
mod firmware;
mod grade;
mod link;
mod modules;
mod replay;
mod run;

pub use export::export;
pub use grade::{exercise, grade};
pub use link::link;
pub use modules::modules;
pub use replay::replay;
pub use run::run;
