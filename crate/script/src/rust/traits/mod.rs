//! Decides whether a type has a trait, and what its associated types are.
//!
//! A goal is met by an assumption (a bound in force, or what is declared of an associated type, an
//! `impl Trait` or a `dyn`), by a rule that is built in, or by an `impl`. An associated type in a
//! signature becomes a variable, with a goal that binds it.

mod built_in;
mod select;
mod unmet;

use std::collections::VecDeque;
use std::rc::Rc;

use super::items::Env;
use super::types::{AssociatedId, Class, Head, TraitId, Ty};
use super::{Checked, Compiler};

/// `Self: Trait<…>`, perhaps with `Name = Type`.
#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    pub trait_id: TraitId,
    /// `Self` comes first.
    pub arguments: Vec<Ty>,
    pub binding: Option<(AssociatedId, Ty)>,
}

pub enum Answer {
    /// It holds if these do.
    If(Vec<Goal>),
    No,
    /// Too little is known yet.
    Later,
}

/// The item in which goals are being solved.
#[derive(Default)]
pub struct Context<'a> {
    /// Tells the solver's notes from those that it made in other items.
    id: usize,
    /// Of the generic parameters.
    pub names: Vec<&'a str>,
    assumptions: Rc<[Goal]>,
    /// What [`Compiler::normalized`] could not settle, for the checker to go on with.
    pub unsettled: Vec<Goal>,
}

/// Past this many steps for one question, the `impl`s are taken to go round in a circle.
const MOST_STEPS: usize = 20_000;

impl Goal {
    pub fn new(trait_id: TraitId, arguments: Vec<Ty>) -> Self {
        Self { trait_id, arguments, binding: None }
    }

    pub fn subject(&self) -> Ty {
        self.arguments[0]
    }

    pub fn map(&self, mut change: impl FnMut(Ty) -> Ty) -> Self {
        let arguments = self.arguments.iter().map(|&ty| change(ty)).collect();
        Self { arguments, binding: self.binding.map(|(id, ty)| (id, change(ty))), ..*self }
    }
}

impl From<bool> for Answer {
    fn from(holds: bool) -> Self {
        if holds { Self::If(Vec::new()) } else { Self::No }
    }
}

impl<'a> Compiler<'a> {
    /// A goal for one of the library's traits.
    pub(super) fn goal(&self, name: &str, arguments: &[Ty]) -> Goal {
        Goal::new(self.items.known_trait(name), arguments.to_vec())
    }

    /// The same, binding an associated type of the trait's own.
    pub(super) fn goal_with(&self, name: &str, arguments: &[Ty], associated: &str, ty: Ty) -> Goal {
        let goal = self.goal(name, arguments);
        Goal {
            binding: self.items.traits[goal.trait_id].table.ty(associated).map(|id| (id, ty)),
            ..goal
        }
    }

    /// Runs `work` inside an item that has these bounds.
    pub(super) fn assuming<T>(
        &mut self,
        env: &Env<'a>,
        bounds: &[Goal],
        work: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        let assumptions: Rc<[Goal]> = self.elaborate(bounds.to_vec())?.into();
        let names = env.generics.iter().map(|generic| generic.0).collect();
        self.contexts += 2;
        let inner = Context {
            id: self.contexts,
            names,
            assumptions: Rc::clone(&assumptions),
            unsettled: Vec::new(),
        };
        let outer = std::mem::replace(&mut self.context, inner);
        self.context.assumptions =
            assumptions.iter().map(|goal| goal.map(|ty| self.simplified(ty))).collect();
        self.context.id += 1;
        let result = work(self);
        self.context = outer;
        result
    }

    pub(super) fn fresh_generics(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.types.fresh(Class::Any)).collect()
    }

    /// `ty` with `generics` for its parameters, and a variable for each associated type.
    pub(super) fn expand(&mut self, ty: Ty, generics: &[Ty], goals: &mut Vec<Goal>) -> Ty {
        if !self.types.holds(ty).projection {
            return self.types.substitute(ty, generics);
        }
        let parts: Vec<_> = self
            .types
            .arguments(ty)
            .iter()
            .map(|&part| self.expand(part, generics, goals))
            .collect();
        match self.types.head(ty) {
            Head::Projection(id) => {
                let value = self.types.fresh(Class::Any);
                goals.push(Goal {
                    trait_id: self.items.associated[id].owner,
                    arguments: parts,
                    binding: Some((id, value)),
                });
                value
            }
            head => self.types.make(head, &parts),
        }
    }

    pub(super) fn expand_all(&mut self, bounds: &[Goal], generics: &[Ty], goals: &mut Vec<Goal>) {
        for bound in bounds {
            let bound = bound.map(|ty| self.expand(ty, generics, goals));
            goals.push(bound);
        }
    }

    /// Like [`Self::expand`], with the associated types worked out as far as they can be.
    pub(super) fn normalized(&mut self, ty: Ty, generics: &[Ty]) -> Ty {
        let mut goals = Vec::new();
        let ty = self.expand(ty, generics, &mut goals);
        if goals.is_empty() {
            return ty;
        }
        let (Ok(rest) | Err(rest)) = self.settle(goals);
        self.context.unsettled.extend(rest);
        self.types.resolve(ty)
    }

    /// `ty` normalized, or as it is if that cannot be done in full.
    pub(super) fn simplified(&mut self, ty: Ty) -> Ty {
        if !self.types.holds(ty).projection || self.descend(8, Default::default()).is_err() {
            return ty;
        }
        let (before, mut goals) = (self.types.snapshot(), Vec::new());
        let (known, expanded) = (self.types.variables(ty), self.expand(ty, &[], &mut goals));
        let is_settled = self.settle(goals).is_ok()
            && self.types.variables(expanded).iter().all(|var| known.contains(var));
        let result = if is_settled { self.types.resolve(expanded) } else { ty };
        self.types.undo(before);
        self.depth -= 8;
        result
    }

    /// Works on goals until none makes progress, and returns the rest: as an error if one is false.
    fn settle(&mut self, goals: Vec<Goal>) -> Result<Vec<Goal>, Vec<Goal>> {
        let (mut ready, mut waiting, mut seen) =
            (VecDeque::from(goals), Vec::new(), self.types.trail.len());
        for _ in 0..MOST_STEPS {
            if ready.is_empty() && seen != self.types.trail.len() {
                seen = self.types.trail.len();
                ready.extend(waiting.drain(..));
            }
            let Some(goal) = ready.pop_front() else { return Ok(waiting) };
            match self.step(&goal) {
                Answer::If(more) => ready.extend(more),
                Answer::Later => waiting.push(goal),
                Answer::No => return Err(vec![goal]),
            }
        }
        self.types.has_overflowed = true;
        Err(Vec::new())
    }

    /// Whether nothing rules these goals out. It changes nothing.
    pub(super) fn may_hold(&mut self, goals: Vec<Goal>) -> bool {
        if self.descend(4, Default::default()).is_err() {
            return false;
        }
        let before = self.types.snapshot();
        let holds = self.settle(goals).is_ok();
        self.types.undo(before);
        self.depth -= 4;
        holds
    }

    pub(super) fn is_copy(&mut self, ty: Ty) -> bool {
        match self.types.head(ty) {
            Head::Ref { mutable } => !mutable,
            _ => self.types.is_scalar(ty) || self.may_hold(vec![self.goal("Copy", &[ty])]),
        }
    }

    /// Takes one step towards a goal, and keeps what that shows about its variables.
    pub(super) fn step(&mut self, goal: &Goal) -> Answer {
        if self.types.is_unknown(goal.subject()) {
            return Answer::Later;
        }
        if self.types.has_overflowed {
            return Answer::No;
        }
        // A chain of adaptors asks the same of each link many times over.
        let head = goal.binding.map_or(Head::Dyn(goal.trait_id), |(id, _)| Head::Projection(id));
        let question = self.types.make(head, &goal.arguments);
        let (key, value) = (
            (self.context.id, self.types.resolve(question)),
            goal.binding.map_or(Ty::UNIT, |it| it.1),
        );
        if let Some(known) = self.types.recall(key) {
            return self.types.unify(known, value).into();
        }
        let before = self.types.snapshot();
        let answer = self
            .assumed(goal)
            .or_else(|| self.built_in(goal))
            .unwrap_or_else(|| self.by_impl(goal));
        match answer {
            Answer::If(_) => self.types.note(key, value),
            _ => self.types.undo(before),
        }
        answer
    }
}
