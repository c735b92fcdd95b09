//! `*` and `[]` on types that implement `Deref` and `Index`.

use super::Checker;
use crate::Span;
use crate::rust::hir::{Callee, Expr, Kind, Pattern};
use crate::rust::items::Owner;
use crate::rust::types::{Head, Ty};

impl Checker<'_, '_> {
    /// What `*` gives for this type, if it can be used.
    pub(super) fn deref_target(&mut self, ty: Ty) -> Option<Ty> {
        match self.cx.types.head(ty) {
            Head::Ref { .. } => Some(self.cx.types.inner(ty)),
            Head::Adt(_) | Head::Param(_) | Head::Projection(_) | Head::Opaque(_) => {
                self.projected("Deref", &[ty], "Target")
            }
            _ => None,
        }
    }

    /// `ty`, and what each `*` in turn gives.
    pub(super) fn deref_steps(&mut self, ty: Ty) -> Vec<Ty> {
        const MOST_STEPS: usize = 160;
        std::iter::successors(Some(ty), |&ty| self.deref_target(ty)).take(MOST_STEPS).collect()
    }

    /// An associated type of one of the library's traits, if the types have that trait.
    pub(super) fn projected(
        &mut self,
        name: &str,
        arguments: &[Ty],
        associated: &str,
    ) -> Option<Ty> {
        let goal = self.cx.goal(name, arguments);
        if !self.cx.may_hold(vec![goal.clone()]) {
            return None;
        }
        let projection = self.cx.projection_in(&goal, associated).ok()??;
        Some(self.cx.normalized(projection, &[]))
    }

    pub(super) fn deref_to(&mut self, expr: Expr, target: Ty) -> Expr {
        let span = expr.span;
        match self.cx.types.pointee(expr.ty) {
            Some(_) => self.deref(expr),
            None => self.overloaded_place(["Deref", "deref"], expr, None, target, span),
        }
    }

    /// `*Trait::method(&base, index)`.
    pub(super) fn overloaded_place(
        &mut self,
        [name, method]: [&str; 2],
        base: Expr,
        index: Option<Expr>,
        target: Ty,
        span: Span,
    ) -> Expr {
        let generics = [base.ty].into_iter().chain(index.iter().map(|index| index.ty)).collect();
        let callee = Callee { function: self.cx.known_method(name, method), generics, span };
        let arguments = [self.borrow(false, base)].into_iter().chain(index).collect();
        let reference =
            Expr::new(Kind::Call(callee, arguments), self.cx.types.reference(false, target), span);
        Expr::new(Kind::Deref(reference), target, span)
    }

    /// Has a place that will be changed go through `DerefMut` and `IndexMut`.
    pub(super) fn make_mutable(&mut self, place: &mut Expr) {
        let reference = match &mut *place.kind {
            Kind::Field(base, _) | Kind::Index(base, _) | Kind::Subslice { base, .. } => {
                return self.make_mutable(base);
            }
            Kind::Deref(reference) => reference,
            _ => return,
        };
        let Kind::Call(callee, arguments) = &mut *reference.kind else {
            if self.cx.types.head(reference.ty) == (Head::Ref { mutable: true }) {
                self.make_mutable(reference);
            }
            return;
        };
        let Some(Owner::Trait(owner)) = self.cx.items.functions[callee.function].home.owner else {
            return;
        };
        let (name, method) = match self.cx.items.library_name(owner) {
            "Deref" => ("DerefMut", "deref_mut"),
            "Index" => ("IndexMut", "index_mut"),
            _ => return,
        };
        let receiver = &mut arguments[0];
        let Kind::Borrow { mutable, place: base } = &mut *receiver.kind else { return };
        self.require_goal(self.cx.goal(name, &callee.generics), callee.span);
        (callee.function, *mutable) = (self.cx.known_method(name, method), true);
        receiver.ty = self.cx.types.reference(true, base.ty);
        reference.ty = self.cx.types.reference(true, place.ty);
        self.make_mutable(base);
    }

    /// The same for a value that these patterns are matched against.
    pub(super) fn prepare_match<'p>(
        &mut self,
        value: &mut Expr,
        patterns: impl IntoIterator<Item = &'p Pattern>,
    ) {
        if patterns.into_iter().flat_map(Pattern::bindings).any(|(_, by_ref)| by_ref == Some(true))
        {
            self.make_mutable(value);
        }
    }
}
