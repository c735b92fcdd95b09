//! What is refused in a body whose types are right.

mod coverage;
mod flow;
mod known_panics;
mod ownership;

pub use coverage::Covering;

use super::Compiler;
use super::hir::Body;

/// Adds what it finds to the list of errors.
pub fn check(
    cx: &mut Compiler,
    _function: Option<super::items::FunctionId>,
    body: &Body,
    coverings: &[Covering],
) {
    for covering in coverings {
        let covered = covering.check(cx);
        cx.report(covered);
    }
    flow::check(cx, body);
    known_panics::check(cx, body);
}
