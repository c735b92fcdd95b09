//! Chooses the assumption or the `impl` that meets a goal.

use super::{Answer, Goal};
use crate::rust::items::{ImplId, Owner};
use crate::rust::types::{Class, Head, TraitId, Ty};
use crate::rust::{Checked, Compiler};

impl Compiler<'_> {
    /// All that is taken for granted about `subject`.
    pub(in crate::rust) fn assumptions_on(&mut self, subject: Ty) -> Vec<Goal> {
        let (head, arguments) = (self.types.head(subject), self.types.arguments(subject));
        let in_force =
            self.context.assumptions.iter().filter(|goal| self.types.head(goal.subject()) == head);
        let mut all: Vec<_> = in_force.cloned().collect();
        let declared = match head {
            Head::Projection(id) => self.associated_bounds(id).map(|bounds| bounds.to_vec()),
            Head::Opaque(id) => Ok(self.items.opaques[id].bounds.clone()),
            Head::Dyn(_) => {
                return self
                    .object_goals(subject, subject)
                    .and_then(|it| self.elaborate(it))
                    .unwrap_or(all);
            }
            _ => return all,
        };
        for goal in declared.and_then(|goals| self.elaborate(goals)).unwrap_or_default() {
            let mut others = goal.map(|ty| self.types.substitute(ty, &arguments));
            others.arguments[0] = Ty::UNIT;
            let mut goal = others.map(|ty| self.simplified(ty));
            goal.arguments[0] = subject;
            all.push(goal);
        }
        all
    }

    /// What makes `subject` fit to be this `dyn`.
    pub(in crate::rust) fn object_goals(&mut self, object: Ty, subject: Ty) -> Checked<Vec<Goal>> {
        let Head::Dyn(id) = self.types.head(object) else { return Ok(Vec::new()) };
        let arguments = self.types.arguments(object);
        let (own, values) = arguments.split_at(self.items.traits[id].syntax.parameters.len());
        let principal = Goal::new(id, [&[subject], own].concat());
        let types = self.object_types(&principal)?.into_iter().zip(values);
        let bindings =
            types.map(|((owner, id), &value)| Goal { binding: Some((id, value)), ..owner });
        Ok([principal].into_iter().chain(bindings).collect())
    }

    fn unify_all(&mut self, a: &[Ty], b: &[Ty]) -> bool {
        a.iter().zip(b).all(|(&a, &b)| self.types.unify(a, b))
    }

    pub(super) fn assumed(&mut self, goal: &Goal) -> Option<Answer> {
        let mut fitting = self.assumptions_on(goal.subject());
        fitting.retain(|it| {
            let before = self.types.snapshot();
            let fits =
                it.trait_id == goal.trait_id && self.unify_all(&it.arguments, &goal.arguments);
            self.types.undo(before);
            fits
        });
        let first = fitting.first()?;
        if fitting.iter().any(|other| other.arguments[1..] != first.arguments[1..]) {
            return Some(Answer::Later);
        }
        self.unify_all(&first.arguments, &goal.arguments);
        let Some((id, wanted)) = goal.binding else { return Some(true.into()) };
        let given = fitting.iter().find_map(|it| it.binding.filter(|binding| binding.0 == id));
        // A bound on a known type says no more of its associated types than its `impl` does.
        if given.is_none() && !goal.arguments.iter().any(|&ty| self.is_abstract(ty)) {
            return None;
        }
        let value =
            given.map_or_else(|| self.types.make(Head::Projection(id), &goal.arguments), |it| it.1);
        Some(self.types.unify(value, wanted).into())
    }

    fn is_abstract(&mut self, ty: Ty) -> bool {
        let ty = self.types.resolve(ty);
        self.types.holds(ty).parameter || self.types.holds(ty).opaque
    }

    /// The `impl`s that may be for this goal, going by names alone.
    pub(in crate::rust) fn impls_for(&self, goal: &Goal) -> Vec<ImplId> {
        let (key, class) = (self.key(goal.subject()), self.types.class(goal.subject()));
        let may_fit = |&id: &ImplId| match (self.items.impls[id].syntax.name.text.as_str(), class) {
            ("", _) => true,
            (own, Some(Class::Int)) => own.starts_with(['u', 'i']),
            (own, Some(Class::Float)) => own.starts_with('f'),
            (own, _) => own == key || key.is_empty(),
        };
        let all =
            self.items.implementors.get(self.items.traits[goal.trait_id].syntax.name.text.as_str());
        all.into_iter().flatten().copied().filter(may_fit).collect()
    }

    /// The one `impl` that fits, or else whether several may.
    fn select(&mut self, goal: &Goal) -> Result<ImplId, bool> {
        let mut candidates = self.impls_for(goal);
        // Bounds are tried only to break a tie, since trying them at every level is exponential.
        for tries_bounds in [false, true] {
            if candidates.len() > 1 {
                candidates.retain(|&id| {
                    let before = self.types.snapshot();
                    let fits = self
                        .apply(id, goal)
                        .is_some_and(|(_, bounds)| !tries_bounds || self.may_hold(bounds));
                    self.types.undo(before);
                    fits
                });
            }
        }
        if let [only] = candidates[..] { Ok(only) } else { Err(!candidates.is_empty()) }
    }

    pub(super) fn by_impl(&mut self, goal: &Goal) -> Answer {
        let id = match self.select(goal) {
            Ok(id) => id,
            Err(is_ambiguous) => return if is_ambiguous { Answer::Later } else { Answer::No },
        };
        let Some((generics, mut goals)) = self.apply(id, goal) else { return Answer::No };
        if let Some((associated, wanted)) = goal.binding {
            let alias =
                self.items.impls[id].table.ty(&self.items.associated[associated].syntax.name.text);
            let Some(Ok(value)) = alias.map(|alias| self.alias(alias)) else { return Answer::No };
            let value = self.expand(value, &generics, &mut goals);
            if !self.types.unify(value, wanted) {
                return Answer::No;
            }
        }
        Answer::If(goals)
    }

    /// Fits an `impl` to a goal, and returns its arguments and its bounds.
    fn apply(&mut self, id: ImplId, goal: &Goal) -> Option<(Vec<Ty>, Vec<Goal>)> {
        let header = self.header(id).ok()?;
        let own = header.implements.as_ref().filter(|own| own.trait_id == goal.trait_id)?;
        let (generics, mut goals) =
            (self.fresh_generics(self.items.inherited(Some(Owner::Impl(id)))), Vec::new());
        let own = own.map(|ty| self.expand(ty, &generics, &mut goals));
        if !self.unify_all(&own.arguments, &goal.arguments) {
            return None;
        }
        let bounds = self.impl_bounds(id).ok()?;
        self.expand_all(&bounds, &generics, &mut goals);
        Some((generics, goals))
    }

    /// The `impl` of a trait for types without variables, and its arguments.
    pub(in crate::rust) fn implementation(
        &mut self,
        trait_id: TraitId,
        arguments: &[Ty],
    ) -> Option<(ImplId, Vec<Ty>)> {
        let goal = Goal::new(trait_id, arguments.to_vec());
        let id = self.select(&goal).ok()?;
        let (generics, bounds) = self.apply(id, &goal)?;
        self.settle(bounds).ok()?;
        Some((id, generics.into_iter().map(|ty| self.types.resolve(ty)).collect()))
    }
}
