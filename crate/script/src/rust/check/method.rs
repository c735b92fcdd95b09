//! Finds methods as rustc does: through each dereference of the receiver in turn, first as it is,
//! then with `&`, then with `&mut`; a type's own methods before those of traits.

use super::{Checker, Expect};
use crate::rust::Checked;
use crate::rust::ast::{self, Name, Segment};
use crate::rust::hir::{Callee, Expr, Kind};
use crate::rust::items::{Def, Home, Owner};
use crate::rust::traits::Goal;
use crate::rust::types::{Head, Ty};
use crate::{Error, Span};

/// How the receiver becomes the method's `self`.
#[derive(Clone, Copy)]
pub(super) struct Adjustment {
    derefs: usize,
    /// Whether it is borrowed, and if so whether mutably.
    borrow: Option<bool>,
    /// The type after both, where an array may have become a slice.
    ty: Ty,
}

/// What a candidate is fitted to.
#[derive(Clone, Copy)]
pub(super) enum Probe {
    Receiver(Ty),
    Subject(Ty),
}

/// A member of some `impl` or trait. Those of a lower rank are preferred.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Candidate {
    pub def: Def,
    pub owner: Owner,
    pub rank: Rank,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Inherent,
    /// Of a trait that a bound or a `dyn` names.
    Bound,
    InScope,
    /// These last are of use only for messages.
    Private,
    OutOfScope,
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn method_call(
        &mut self,
        receiver: &'a ast::Expr,
        method: &'a Segment,
        arguments: &'a [ast::Expr],
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let receiver = self.known_expr(receiver, Expect::Nothing)?;
        let (function, receiver) = self.receiver(receiver, &method.name)?;
        let callee = self.callee(function, method)?;
        let shape = self.shape(&callee)?;
        self.unify(receiver.ty, shape.parameters[0], receiver.span)?;
        let mut arguments =
            self.arguments(&shape, 1, arguments, expect, method.name.span.to(Span::at(span.end)))?;
        arguments.insert(0, receiver);
        Ok(Expr::new(Kind::Call(callee, arguments), shape.result, span))
    }

    /// `writer.write_fmt(text)`.
    pub(super) fn write_call(
        &mut self,
        (function, writer): (usize, Expr),
        text: Expr,
    ) -> Checked<Expr> {
        let (generics, span) = (self.generics_for(function), text.span);
        let callee = Callee { function, generics, span };
        let shape = self.shape(&callee)?;
        let (found, wanted) =
            (self.cx.types.tuple(&[writer.ty, text.ty]), self.cx.types.tuple(&shape.parameters));
        self.unify(found, wanted, span)?;
        Ok(Expr::new(Kind::Call(callee, vec![writer, text]), shape.result, span))
    }

    /// The method of this name, and the receiver as that takes it.
    #[inline(never)]
    pub(super) fn receiver(&mut self, mut receiver: Expr, name: &Name) -> Checked<(usize, Expr)> {
        self.require_known(self.cx.types.peeled(receiver.ty), receiver.span)?;
        let steps = self.deref_steps(receiver.ty);
        let Some((Candidate { def: Def::Function(function), .. }, adjustment)) =
            self.find_method(&steps, name, Rank::InScope)?
        else {
            return Err(self.unknown_member(&steps, name, Some(receiver.span)));
        };
        if self.cx.items.functions[function].syntax.name.text == "drop"
            && self.is_destructor(function)
        {
            let error = Error::new("type", name.span, "a destructor cannot be called by hand");
            return Err(error.help("write `drop(value)`").into());
        }
        for &target in &steps[1..=adjustment.derefs] {
            receiver = self.deref_to(receiver, target);
        }
        if let Some(mutable) = adjustment.borrow {
            receiver = self.borrow(mutable, receiver);
            if self.cx.types.shallow(receiver.ty) == adjustment.ty {
                return Ok((function, receiver));
            }
        }
        Ok((function, self.coerce(receiver, adjustment.ty)?))
    }

    fn is_destructor(&self, function: usize) -> bool {
        matches!(self.cx.items.functions[function].home.owner, Some(Owner::Trait(id)) if self.cx.items.library_name(id) == "Drop")
    }

    pub(super) fn find_method(
        &mut self,
        steps: &[Ty],
        name: &Name,
        worst: Rank,
    ) -> Checked<Option<(Candidate, Adjustment)>> {
        let (types, mut steps): (_, Vec<_>) =
            (&mut self.cx.types, steps.iter().copied().enumerate().collect());
        let (derefs, innermost) = steps[steps.len() - 1];
        if types.head(innermost) == Head::Array {
            steps.push((derefs, types.make(Head::Slice, &[types.inner(innermost)])));
        }
        let mut candidates = self.candidates(steps.iter().map(|step| step.1), &name.text, worst);
        candidates.retain(
            |it| matches!(it.def, Def::Function(id) if self.cx.items.functions[id].syntax.has_self),
        );
        for (derefs, step) in steps {
            for borrow in [None, Some(false), Some(true)] {
                let ty = borrow.map_or(step, |mutable| self.cx.types.reference(mutable, step));
                if !self.cx.types.is_unsized(ty)
                    && let Some(found) = self.pick(&candidates, Probe::Receiver(ty), name)?
                {
                    return Ok(Some((found, Adjustment { derefs, borrow, ty })));
                }
            }
        }
        Ok(None)
    }

    /// The members of this name that these types might have, best first.
    pub(super) fn candidates(
        &mut self,
        types: impl Iterator<Item = Ty>,
        name: &str,
        worst: Rank,
    ) -> Vec<Candidate> {
        let (mut all, mut bounds) = (Vec::<Candidate>::new(), Vec::new());
        for ty in types {
            let items = &self.cx.items;
            for &id in items.inherent.get(self.cx.key(ty)).into_iter().flatten() {
                let Some(def) = items.impls[id].table.value(name) else { continue };
                let visibility = match def {
                    Def::Function(function) => items.functions[function].syntax.visibility,
                    Def::Constant(constant) => items.constants[constant].syntax.visibility,
                    _ => continue,
                };
                let is_visible = self.env.is_trusted
                    || items.can_see(visibility, items.impls[id].scope, self.env.scope);
                let candidate = Candidate {
                    def,
                    owner: Owner::Impl(id),
                    rank: if is_visible { Rank::Inherent } else { Rank::Private },
                };
                all.extend((!all.contains(&candidate)).then_some(candidate));
            }
            if matches!(self.cx.types.head(ty), Head::Param(_) | Head::Dyn(_)) {
                bounds.extend(self.cx.assumptions_on(ty).into_iter().map(|goal| goal.trait_id));
            }
        }
        // Inside an `impl` of a trait, that trait needs no import.
        let implemented = match self.env.owner {
            Some(Owner::Impl(id)) => {
                self.cx.header(id).ok().and_then(|it| Some(it.implements.as_ref()?.trait_id))
            }
            _ => None,
        };
        for id in 0..self.cx.items.traits.len() {
            let Some(def) = self.cx.items.traits[id].table.value(name) else { continue };
            let rank = match bounds.contains(&id) {
                true => Rank::Bound,
                false
                    if implemented == Some(id) || self.cx.items.is_in_scope(id, self.env.scope) =>
                {
                    Rank::InScope
                }
                false => Rank::OutOfScope,
            };
            all.push(Candidate { def, owner: Owner::Trait(id), rank });
        }
        all.retain(|candidate| candidate.rank <= worst);
        all.sort_by_key(|candidate| candidate.rank);
        all
    }

    /// The best candidate that fits, which must have no equal.
    pub(super) fn pick(
        &mut self,
        candidates: &[Candidate],
        probe: Probe,
        name: &Name,
    ) -> Checked<Option<Candidate>> {
        let Some(at) = candidates.iter().position(|&it| self.fits(it, probe)) else {
            return Ok(None);
        };
        let best = candidates[at];
        if best.rank > Rank::InScope
            || !candidates[at + 1..].iter().any(|&it| it.rank == best.rank && self.fits(it, probe))
        {
            return Ok(Some(best));
        }
        let help = match best.owner {
            Owner::Trait(id) => format!(
                "name the trait, as in `{}::{}(…)`",
                self.cx.items.traits[id].syntax.name.text, name.text
            ),
            Owner::Impl(_) => "spell out the type's arguments".to_owned(),
        };
        Err(Error::new(
            "name",
            name.span,
            format!("there is more than one `{}` that this could be", name.text),
        )
        .help(help)
        .into())
    }

    fn fits(&mut self, candidate: Candidate, probe: Probe) -> bool {
        let Ok((own, count, bounds)) = self.pattern_of(candidate, probe) else {
            // Its error is reported, and choosing it stops the call without another.
            return true;
        };
        let (Probe::Receiver(ty) | Probe::Subject(ty)) = probe;
        let (before, mut goals) = (self.cx.types.snapshot(), Vec::new());
        let generics = self.cx.fresh_generics(count);
        let own = self.cx.expand(own, &generics, &mut goals);
        let fits = self.cx.types.unify(own, ty) && {
            self.cx.expand_all(&bounds, &generics, &mut goals);
            self.cx.may_hold(goals)
        };
        self.cx.types.undo(before);
        fits
    }

    /// The type that a probe must match, how many parameters that has, and their bounds.
    fn pattern_of(
        &mut self,
        Candidate { def, owner, .. }: Candidate,
        probe: Probe,
    ) -> Checked<(Ty, usize, Vec<Goal>)> {
        let count = self.cx.items.inherited(Some(owner));
        let own = match (probe, def) {
            (Probe::Receiver(_), Def::Function(function)) => {
                self.cx.signature(function)?.parameters[0]
            }
            _ => self.subject_of(owner)?,
        };
        let bounds = match owner {
            Owner::Impl(id) => self.cx.impl_bounds(id)?.to_vec(),
            Owner::Trait(id) => vec![Goal::new(id, self.cx.types.parameters(count))],
        };
        Ok((own, count, bounds))
    }

    pub(super) fn subject_of(&mut self, owner: Owner) -> Checked<Ty> {
        let scope = self.env.scope;
        Ok(self.cx.env_of(Home { scope, owner: Some(owner) })?.self_ty.unwrap_or(Ty::UNIT))
    }
}
