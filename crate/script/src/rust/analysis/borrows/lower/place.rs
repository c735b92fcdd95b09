//! Places, and what may be done to them.

use super::super::graph::{Action, Loan, LoanId, Place, Step, Storage, VariableId};
use super::super::regions::{Region, Shape};
use super::scope::is_promoted;
use super::{Builder, Extension, Operand};
use crate::rust::hir::{self, Capture, CaptureMode, Expr, Kind};
use crate::rust::types::Head;
use crate::{Span, rust::Stop};

/// A place, and the shape of what it holds.
#[derive(Clone)]
pub(super) struct Located {
    pub place: Place,
    pub shape: Shape,
}

impl Located {
    pub fn then(&self, step: Step, shape: Shape) -> Self {
        let steps = [&self.place.steps[..], &[step]].concat();
        Self { place: Place { variable: self.place.variable, steps }, shape }
    }
}

impl<'h> Builder<'_, '_, 'h> {
    /// The place that `expr` is, or a temporary with its value. `mutable` is how it will be used.
    pub(super) fn place(&mut self, expr: &'h Expr, mutable: bool, extension: Extension) -> Located {
        match &*expr.kind {
            Kind::Local(local) => self.local(*local),
            Kind::Static(id) => {
                let shape = self.regions.constant(*id, expr.ty);
                let variable = self.variable(Storage::Static, shape, expr.span, None);
                self.whole(variable)
            }
            Kind::Deref(reference) => {
                let reference = self.place(reference, mutable, extension);
                self.deref(&reference)
            }
            Kind::Field(base, index) => {
                let base = self.place(base, mutable, extension);
                self.field(&base, 0, *index)
            }
            Kind::Index(base, index) => {
                let base = self.place(base, mutable, extension);
                self.value(index, None);
                base.then(Step::Index, self.regions.part(&base.shape, 0))
            }
            Kind::Subslice { base, range, .. } => {
                self.subslice(expr, [base, range], mutable, extension)
            }
            _ => self.temporary(expr, mutable, extension),
        }
    }

    fn temporary(&mut self, expr: &'h Expr, mutable: bool, extension: Extension) -> Located {
        let value = self.value(expr, extension);
        let variable = match self.is_constant || is_promoted(expr, mutable, self.regions.cx) {
            true => self.store(value, Storage::Promoted, expr.span, None),
            false => {
                self.store(value, Storage::Temporary, expr.span, extension.or(Some(self.statement)))
            }
        };
        self.whole(variable)
    }

    /// `base[range]` is `*index(&base, range)`.
    fn subslice(
        &mut self,
        expr: &Expr,
        [base, range]: [&'h Expr; 2],
        mutable: bool,
        extension: Extension,
    ) -> Located {
        let whole = self.place(base, mutable, extension);
        let lent = self.borrow(&whole, mutable, base.span);
        self.value(range, None);
        let part = self.regions.with_elements(expr.ty, &whole.shape);
        let shape = self.regions.reference(mutable, lent.shape.region(), part);
        self.take(&[lent], Action::Nothing, expr.span);
        let part = self.operand(shape);
        let variable = self.store(part, Storage::Temporary, expr.span, Some(self.statement));
        self.deref(&self.whole(variable))
    }

    fn local(&mut self, local: hir::LocalId) -> Located {
        let variable = self.variables.get(&local).copied().unwrap_or_else(|| {
            let declared = &self.body.locals[local];
            let shape = self.regions.fresh(declared.ty);
            self.variable(Storage::Local(local), shape, declared.span, None)
        });
        self.whole(variable)
    }

    pub(super) fn whole(&self, variable: VariableId) -> Located {
        Located {
            place: Place::whole(variable),
            shape: self.graph.variables[variable].shape.clone(),
        }
    }

    pub(super) fn deref(&mut self, reference: &Located) -> Located {
        let is_mutable =
            self.regions.cx.types.head(reference.shape.ty) == Head::Ref { mutable: true };
        let step = Step::Deref { is_mutable, region: reference.shape.region() };
        reference.then(step, self.regions.part(&reference.shape, 0))
    }

    pub(super) fn field(&mut self, base: &Located, variant: usize, index: usize) -> Located {
        let step = Step::Field { owner: base.shape.ty, variant, index };
        base.then(step, self.regions.field(&base.shape, variant, index))
    }

    pub(super) fn captured_place(&mut self, capture: &Capture) -> Located {
        let whole = self.local(capture.local);
        capture.path.iter().fold(whole, |base, step| match *step {
            hir::Step::Field(index) => self.field(&base, 0, index),
            hir::Step::Deref => self.deref(&base),
        })
    }

    /// How the closure that is being lowered holds `place`, if that is from outside it.
    fn capture_of(&self, place: &Place) -> Option<(&'h Capture, Region)> {
        let Storage::Local(local) = self.graph.variables[place.variable].storage else {
            return None;
        };
        let leads_to_place = |path: &[hir::Step]| {
            path.iter().zip(&place.steps).all(|steps| match steps {
                (hir::Step::Field(own), Step::Field { index, .. }) => own == index,
                (step, other) => *step == hir::Step::Deref && other.is_deref(),
            })
        };
        let mut captures = self.frame.captures.iter().copied();
        captures.find(|(capture, _)| capture.local == local && leads_to_place(&capture.path))
    }

    /// Copies or moves the value out.
    pub(super) fn read(&mut self, from: &Located, span: Span) -> Operand {
        let place = from.place.clone();
        if let Err(Stop(Some(error))) = self.regions.cx.require_sized(from.shape.ty, span) {
            self.complain(|_| *error);
        } else if self.regions.cx.is_copy(from.shape.ty) {
            self.emit(Action::Read(place), span);
        } else if let Some(owner) = self.holds_fast(&place) {
            self.complain(|advice| advice.immovable(&place, owner, span));
        } else {
            self.emit(Action::Move(place), span);
        }
        self.operand(from.shape.clone())
    }

    /// What `place` is in, if nothing can be moved out of that.
    fn holds_fast(&mut self, place: &Place) -> Option<&'static str> {
        let is_static = self.graph.variables[place.variable].storage == Storage::Static;
        let owner = place.steps.iter().rev().find_map(|step| match *step {
            Step::Deref { .. } => Some("a reference"),
            Step::Index => Some("an array"),
            Step::Field { owner, .. } => {
                self.regions.has_destructor(owner).then_some("a value that implements `Drop`")
            }
            Step::Elements { .. } => None,
        });
        owner.or(is_static.then_some("a `static`"))
    }

    pub(super) fn write(&mut self, to: &Located, value: Operand, span: Span) {
        let variable = &self.graph.variables[to.place.variable];
        let is_first = variable.is_deferred && variable.frame == self.regions.frame;
        if !(is_first && to.place.steps.is_empty()) {
            self.check_mutable(&to.place, "assign to", span);
        }
        self.flow(&value.shape, &to.shape, span);
        self.take(&[value], Action::Write(to.place.clone()), span);
        if to.place.steps.is_empty() {
            self.graph.variables[to.place.variable].drops.extend(&self.frontier);
        }
    }

    pub(super) fn check_mutable(&mut self, place: &Place, deed: &str, span: Span) {
        let is_declared_so = match self.graph.variables[place.variable].storage {
            Storage::Local(local) => self.body.locals[local].mutable,
            storage => storage != Storage::Static,
        };
        let is_behind_reference = place.steps.iter().any(Step::is_deref);
        if place.steps.iter().any(Step::is_shared_deref) || !(is_declared_so || is_behind_reference)
        {
            self.complain(|advice| advice.not_mutable(place, deed, span));
        }
    }

    pub(super) fn borrow(&mut self, of: &Located, mutable: bool, span: Span) -> Operand {
        if mutable {
            self.check_mutable(&of.place, "borrow", span);
        }
        self.lend(of, mutable, span).0
    }

    /// A borrow, whether or not the place may be changed; and its loan, if it needs one.
    pub(super) fn lend(
        &mut self,
        of: &Located,
        is_mutable: bool,
        span: Span,
    ) -> (Operand, Option<LoanId>) {
        let (region, place) = (self.regions.region(), of.place.clone());
        self.regions.span = span;
        let is_owned = self.limit_loan(&place, region);
        let storage = self.graph.variables[place.variable].storage;
        // What is behind a shared reference, or lasts for ever, cannot change or end meanwhile.
        let is_constant = place.steps.iter().any(Step::is_shared_deref)
            || matches!(storage, Storage::Static | Storage::Promoted);
        let id = Some(self.graph.loans.len()).filter(|_| !is_constant && !self.frontier.is_empty());
        if let Some(id) = id {
            let (point, frame) = (self.graph.nodes.len(), self.regions.frame);
            self.graph.loans.push(Loan {
                place,
                is_mutable,
                region,
                point,
                activation: None,
                frame,
                is_owned,
            });
            self.emit(Action::Borrow(id), span);
        } else {
            self.emit(Action::Read(place), span);
        }
        let shape = self.regions.reference(is_mutable, region, of.shape.clone());
        (self.operand(shape), id)
    }

    /// A loan cannot outlast the references that lead to its place. Says whether there are none.
    fn limit_loan(&mut self, place: &Place, loan: Region) -> bool {
        let capture = self.capture_of(place);
        let own = place.steps.iter().skip(capture.map_or(0, |(capture, _)| capture.path.len()));
        for step in own.clone().rev() {
            if let Step::Deref { is_mutable, region } = *step {
                self.regions.outlives(region, loan);
                if !is_mutable {
                    return false;
                }
            }
        }
        let is_behind_reference = own.clone().any(Step::is_deref);
        let Some((capture, region)) = capture else {
            let is_own = self.graph.variables[place.variable].frame == self.regions.frame;
            return is_own && !is_behind_reference;
        };
        self.regions.outlives(region, loan);
        let is_owned = capture.mode == CaptureMode::Value && !is_behind_reference;
        if capture.mode != CaptureMode::Shared && !is_owned {
            self.regions.outlives(self.frame.call, loan);
        }
        is_owned
    }
}
