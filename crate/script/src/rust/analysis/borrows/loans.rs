//! Follows each loan for as long as it lasts, and looks for an access that conflicts with it.

use std::collections::HashSet;

use super::advice::{Advice, Keeper};
use super::graph::{Action, Graph, Loan, LoanId, Point, Step};
use super::liveness::{HolderId, Liveness};
use super::regions::Regions;
use super::walk::{Then, Walker};
use crate::{Error, limits};

pub fn check(graph: &Graph, regions: &Regions, walker: &mut Walker, advice: &Advice) -> Vec<Error> {
    let liveness = Liveness::of(graph, walker);
    let (mut errors, mut reported) = (Vec::new(), HashSet::new());
    // For each holder, the last loan that was found to flow into it.
    let mut holds = vec![LoanId::MAX; liveness.holders.len()];
    for (id, loan) in graph.loans.iter().enumerate() {
        if errors.len() >= limits::ERRORS || walker.is_exhausted() {
            break;
        }
        let reached = regions.reach(loan.region, |region| regions.is_outside(region, loan.frame));
        walker.spend(reached.len());
        let escape = reached.iter().find(|flow| regions.is_outside(flow.to, loan.frame));
        if let (Some(escape), true) = (escape, loan.is_owned) {
            errors.push(advice.escapes(loan, escape, regions));
            continue;
        }
        let all = reached.iter().map(|flow| flow.to).chain([loan.region]);
        all.filter_map(|it| liveness.by_region.get(&it)).flatten().for_each(|&it| holds[it] = id);
        let holders_at = |point: Point| liveness.live[point].iter().filter(|&&it| holds[it] == id);
        let mut work = 0;
        let conflict = walker.forward(&[loan.point], |point| {
            work += liveness.live[point].len() / 16;
            match graph.nodes[point].action {
                _ if escape.is_none() && holders_at(point).next().is_none() => Then::Stop,
                _ if conflicts(graph, id, point) => Then::Found(point),
                Action::Write(ref place) if place.covers(&loan.place) => Then::Stop,
                _ if graph.renews(point, loan.place.variable) => Then::Stop,
                _ => Then::Go,
            }
        });
        walker.spend(work);
        if let Some(point) = conflict.filter(|&point| reported.insert(graph.nodes[point].span)) {
            let keeper = keeper(&liveness, holders_at(point).copied(), point, walker);
            errors.push(advice.conflict(loan, point, keeper));
        }
    }
    errors
}

fn conflicts(graph: &Graph, id: LoanId, point: Point) -> bool {
    let (loan, action) = (&graph.loans[id], &graph.nodes[point].action);
    let Some(place) = graph.place(point) else {
        return matches!(action, Action::End(_))
            && graph.renews(point, loan.place.variable)
            && !loan.place.steps.iter().any(Step::is_deref);
    };
    // What is behind a reference stays where it is when the reference is replaced.
    let is_behind = || loan.place.steps.iter().skip(place.steps.len()).any(Step::is_deref);
    place.overlaps(&loan.place)
        && match *action {
            Action::Read(_) => is_exclusive(loan, point),
            Action::Inspect(_) => is_exclusive(loan, point) && !is_behind(),
            Action::Write(_) => !is_behind(),
            Action::Activate(other) => other != id,
            Action::Borrow(other) => match &graph.loans[other] {
                Loan { is_mutable: false, .. } => is_exclusive(loan, point),
                Loan { activation: Some(_), .. } => loan.is_mutable,
                _ => true,
            },
            _ => true,
        }
}

fn is_exclusive(loan: &Loan, point: Point) -> bool {
    loan.is_mutable && !loan.activation.is_some_and(|end| (loan.point..end).contains(&point))
}

/// Of the holders that keep a loan alive at `point`, the one to name, with its next use.
fn keeper<'l>(
    liveness: &'l Liveness,
    holders: impl Iterator<Item = HolderId>,
    point: Point,
    walker: &mut Walker,
) -> Option<Keeper<'l>> {
    let holders = holders.map(|id| &liveness.holders[id]);
    let holder = holders.min_by_key(|holder| (holder.variable.is_none(), holder.is_destructor))?;
    let is_use = |point: &Point| holder.uses.binary_search(point).is_ok();
    let later =
        || walker.forward(&[point], |at| if is_use(&at) { Then::Found(at) } else { Then::Go });
    Some(Keeper { holder, next_use: Some(point).filter(is_use).or_else(later)? })
}
