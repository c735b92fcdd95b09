//! The borrow checker, which follows rustc's rules (non-lexical lifetimes).
//!
//! A body is [lowered](lower) to a [graph] of what it does to places. On the way, each reference
//! in each type gets a [region](regions), and each flow of a value says that one region outlives
//! another. A loan then lasts for as long as a value that it has flowed into may still be used
//! ([liveness]), and no access in that time may conflict with it ([loans]).
//!
//! Where a type's lifetimes cannot be worked out, no flow is recorded, so doubt accepts.

mod advice;
mod graph;
mod lifetimes;
mod liveness;
mod loans;
mod lower;
mod moves;
mod regions;
mod walk;

use crate::Error;
use crate::rust::Compiler;
use crate::rust::hir::Body;
use crate::rust::items::FunctionId;

/// Adds what it finds to the list of errors. A constant's body has no function.
pub fn check(cx: &mut Compiler, body: &Body, function: Option<FunctionId>) {
    let (graph, regions, mut errors) = lower::body(cx, body, function);
    let advice = advice::Advice::new(regions.cx, body, &graph);
    let mut walker = walk::Walker::new(&graph);
    errors.extend(moves::check(&graph, &mut walker, &advice));
    errors.extend(loans::check(&graph, &regions, &mut walker, &advice));
    errors.extend(lifetimes::check(&regions));
    if walker.is_exhausted() {
        let message = "this function has too many variables and borrows to check";
        let error = Error::new("limit", body.value.span, message);
        errors = vec![error.help("split it into smaller functions")];
    }
    cx.errors.extend(errors);
}
