//! What it means for the regions of two types that a value of one is put in a place of the other.

use std::rc::Rc;

use super::{Region, Regions, Shape};
use crate::rust::types::{AdtId, Head, Ty};

/// Which of a type's lifetimes and parameters can be written through, and so cannot be shortened.
#[derive(Default)]
pub(super) struct Invariance {
    lifetimes: Vec<bool>,
    parameters: Vec<bool>,
}

impl Regions<'_, '_> {
    /// A value of shape `from` is put in a place of shape `to`.
    pub fn flow(&mut self, from: &Shape, to: &Shape) {
        self.relate(from, to, false);
    }

    pub(super) fn equate(&mut self, a: &Shape, b: &Shape) {
        self.relate(a, b, true);
    }

    /// Everything in `shape` outlives `region`.
    pub fn all_outlive(&mut self, shape: &Shape, region: Region) {
        shape.all_regions().into_iter().for_each(|own| self.outlives(own, region));
    }

    fn relate(&mut self, from: &Shape, to: &Shape, is_exact: bool) {
        if from.is_plain() || to.is_plain() || from.identity() == to.identity() {
            return;
        }
        let head = self.cx.types.head(to.ty);
        if self.cx.types.head(from.ty) != head {
            if let Head::Opaque(_) = head {
                self.all_outlive(from, Region::RETURNED);
            }
            return;
        }
        let invariance = self.invariance(head);
        let is_set = |flags: &[bool], at: usize| is_exact || flags.get(at) == Some(&true);
        for (at, (&from, &to)) in from.regions().iter().zip(to.regions()).enumerate() {
            self.outlives(from, to);
            // A coercion can shorten a trait object's lifetime even behind `&mut`.
            if is_set(&invariance.lifetimes, at) && !matches!(head, Head::Dyn(_)) {
                self.outlives(to, from);
            }
        }
        if !self.is_callable(to.ty) {
            for (at, (from, to)) in from.parts().iter().zip(to.parts()).enumerate() {
                self.relate(from, to, is_set(&invariance.parameters, at));
            }
        }
    }

    fn invariance(&mut self, head: Head) -> Rc<Invariance> {
        match head {
            Head::Adt(adt) => self.adt_invariance(adt),
            Head::Ref { mutable: true } => {
                Rc::new(Invariance { lifetimes: Vec::new(), parameters: vec![true] })
            }
            _ => Rc::default(),
        }
    }

    fn adt_invariance(&mut self, adt: AdtId) -> Rc<Invariance> {
        if let Some(known) = self.variances.get(&adt) {
            return Rc::clone(known);
        }
        // A type that holds itself adds nothing by that.
        self.variances.insert(adt, Rc::default());
        let generics = &self.cx.items.adts[adt].syntax.generics;
        let (lifetimes, parameters) = (generics.lifetimes.len(), generics.parameters.len());
        let is_cell = ["Cell", "RefCell", "OnceCell", "UnsafeCell"]
            .iter()
            .any(|it| self.cx.items.is_known(adt, it));
        let mut found =
            Invariance { lifetimes: vec![false; lifetimes], parameters: vec![is_cell; parameters] };
        let parameters = self.cx.types.parameters(parameters);
        let ty = self.cx.types.make(Head::Adt(adt), &parameters);
        let own = self.fresh(ty);
        for field in self.all_fields(&own) {
            self.note_invariance(&field, false, own.regions(), &mut found);
        }
        let found = Rc::new(found);
        self.variances.insert(adt, Rc::clone(&found));
        found
    }

    fn note_invariance(
        &mut self,
        shape: &Shape,
        is_exact: bool,
        own: &[Region],
        found: &mut Invariance,
    ) {
        let head = self.cx.types.head(shape.ty);
        if let Head::Param(index) = head {
            found.parameters[index] |= is_exact;
        }
        let inner = self.invariance(head);
        let is_set = |flags: &[bool], at: usize| is_exact || flags.get(at) == Some(&true);
        for (at, region) in shape.regions().iter().enumerate() {
            if let Some(index) = own.iter().position(|own| own == region) {
                found.lifetimes[index] |=
                    is_set(&inner.lifetimes, at) && !matches!(head, Head::Dyn(_));
            }
        }
        for (at, part) in self.all_parts(shape).iter().enumerate() {
            self.note_invariance(part, is_set(&inner.parameters, at), own, found);
        }
    }

    /// A reference as one of type `ty`, to a slice or to a trait object.
    pub fn unsize(&mut self, reference: &Shape, ty: Ty) -> Shape {
        let (source, wanted) = (self.part(reference, 0), self.fresh(ty));
        let target = self.part(&wanted, 0);
        let target = match self.cx.types.head(target.ty) {
            head @ Head::Dyn(_) => {
                self.all_outlive(&source, target.region());
                self.prove_object(&source, &target);
                if let Head::Closure(id) = self.cx.types.head(source.ty)
                    && let Some(signature) =
                        self.general_signature(id).filter(|_| self.is_callable(target.ty))
                {
                    self.callable_shape(head, target.regions().to_vec(), signature);
                }
                target
            }
            _ => self.with_elements(target.ty, &source),
        };
        Shape::new(wanted.ty, vec![reference.region()], vec![target])
    }

    /// The pairs of a longer and a shorter region without which the type could not exist.
    pub(super) fn implied(
        &mut self,
        shape: &Shape,
        depth: usize,
        pairs: &mut Vec<(Region, Region)>,
    ) {
        if self.is_callable(shape.ty) {
            return;
        }
        match self.cx.types.head(shape.ty) {
            Head::Ref { .. } => {
                let inner = shape.parts().iter().flat_map(Shape::all_regions);
                pairs.extend(inner.map(|longer| (longer, shape.region())));
            }
            Head::Adt(_)
                if depth > 0 && !shape.regions().is_empty() && shape.all_regions().len() > 1 =>
            {
                self.all_fields(shape).iter().for_each(|it| self.implied(it, depth - 1, pairs));
            }
            _ => {}
        }
        shape.parts().iter().for_each(|part| self.implied(part, depth, pairs));
    }
}
