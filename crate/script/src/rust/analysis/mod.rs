//! What is refused in a body whose types are right.

mod borrows;
mod coverage;
mod known_panics;

pub use coverage::Covering;

use super::Compiler;
use super::hir::Body;

/// Adds what it finds to the list of errors.
pub fn check(
    cx: &mut Compiler,
    function: Option<super::items::FunctionId>,
    body: &Body,
    coverings: &[Covering],
) {
    for covering in coverings {
        let covered = covering.check(cx);
        cx.report(covered);
    }
    borrows::check(cx, body, function);
    known_panics::check(cx, body);
}
