//! Types with a region for each lifetime in them.

use std::rc::Rc;

use super::{Region, Regions};
use crate::rust::types::{Head, Ty};

#[derive(Clone)]
pub struct Shape {
    pub ty: Ty,
    /// `None` if there is no lifetime anywhere in the type.
    node: Option<Rc<Node>>,
}

struct Node {
    regions: Vec<Region>,
    /// One for each of the type's arguments, but none for a closure.
    parts: Vec<Shape>,
}

impl Shape {
    pub fn plain(ty: Ty) -> Self {
        Self { ty, node: None }
    }

    pub fn new(ty: Ty, regions: Vec<Region>, parts: Vec<Self>) -> Self {
        Self { ty, node: Some(Rc::new(Node { regions, parts })) }
    }

    pub fn is_plain(&self) -> bool {
        self.node.is_none()
    }

    /// Those of the outermost type.
    pub fn regions(&self) -> &[Region] {
        self.node.as_ref().map_or(&[], |node| &node.regions)
    }

    pub fn region(&self) -> Region {
        self.regions().first().copied().unwrap_or(Region::UNKNOWN)
    }

    pub(super) fn parts(&self) -> &[Self] {
        self.node.as_ref().map_or(&[], |node| &node.parts)
    }

    /// Tells this shape from every other, for as long as it is kept.
    pub(super) fn identity(&self) -> (Ty, usize) {
        (self.ty, self.node.as_ref().map_or(0, |node| Rc::as_ptr(node).addr()))
    }

    pub fn all_regions(&self) -> Vec<Region> {
        let (mut all, mut rest) = (Vec::new(), vec![self]);
        while let Some(shape) = rest.pop() {
            all.extend(shape.regions().iter().filter(|region| region.is_free()));
            rest.extend(shape.parts());
        }
        all
    }

    /// For each region of a signature, whether each call chooses it, and its result has it.
    pub(super) fn links(&self) -> Vec<bool> {
        let listed = |shape: &Self| {
            let mut all = Vec::new();
            shape.map(&mut |region| {
                all.push(region);
                region
            });
            all
        };
        let returned = self.parts().last().map(listed).unwrap_or_default();
        let is_linked =
            |it: Region| !it.is_free() && it != Region::UNKNOWN && returned.contains(&it);
        listed(self).into_iter().map(is_linked).collect()
    }

    pub(super) fn map(&self, change: &mut dyn FnMut(Region) -> Region) -> Self {
        let Some(node) = &self.node else { return self.clone() };
        let regions = node.regions.iter().map(|&region| change(region)).collect();
        Self::new(self.ty, regions, node.parts.iter().map(|part| part.map(change)).collect())
    }
}

impl Regions<'_, '_> {
    /// How many regions the outermost type has.
    pub(super) fn region_count(&self, ty: Ty) -> usize {
        match self.cx.types.head(ty) {
            Head::Ref { .. } | Head::Closure(_) | Head::Dyn(_) => 1,
            Head::Adt(adt) => self.cx.items.adts[adt].syntax.generics.lifetimes.len(),
            Head::Opaque(id) => self.opaque_region_count(id),
            _ => 0,
        }
    }

    pub(super) fn has_regions(&mut self, ty: Ty) -> bool {
        if let Some(&known) = self.has_regions.get(&ty) {
            return known;
        }
        let has = self.region_count(ty) > 0
            || self.cx.types.arguments(ty).iter().any(|&part| self.has_regions(part));
        self.has_regions.insert(ty, has);
        has
    }

    /// `ty` with new regions.
    pub fn fresh(&mut self, ty: Ty) -> Shape {
        let ty = self.cx.types.resolve(ty);
        if !self.has_regions(ty) {
            return Shape::plain(ty);
        }
        if let Head::Closure(id) = self.cx.types.head(ty) {
            return Shape::new(ty, vec![self.closure_region(id)], Vec::new());
        }
        let regions = (0..self.region_count(ty)).map(|_| self.region()).collect();
        let parts = self.cx.types.arguments(ty);
        let parts = parts.iter().map(|&part| match self.is_callable(ty) {
            true => self.fresh(part).map(&mut |_| Region::UNKNOWN),
            false => self.fresh(part),
        });
        Shape::new(ty, regions, parts.collect())
    }

    /// As [`Self::fresh`], but what `shape` knows about the signatures in it is kept.
    pub fn like(&mut self, shape: &Shape) -> Shape {
        if shape.is_plain() || matches!(self.cx.types.head(shape.ty), Head::Closure(_)) {
            return shape.clone();
        }
        let regions = shape.regions().iter().map(|_| self.region()).collect();
        let parts = match self.is_callable(shape.ty) {
            true => shape.parts().to_vec(),
            false => shape.parts().iter().map(|part| self.like(part)).collect(),
        };
        Shape::new(shape.ty, regions, parts)
    }

    /// The shape of the type's argument at `index`.
    pub fn part(&mut self, shape: &Shape, index: usize) -> Shape {
        let ty = self.cx.types.arguments(shape.ty).get(index).copied().unwrap_or(Ty::UNIT);
        shape.parts().get(index).cloned().unwrap_or_else(|| self.fresh(ty))
    }

    pub(super) fn all_parts(&mut self, shape: &Shape) -> Vec<Shape> {
        (0..self.cx.types.arguments(shape.ty).len()).map(|index| self.part(shape, index)).collect()
    }

    pub fn reference(&mut self, mutable: bool, region: Region, target: Shape) -> Shape {
        Shape::new(self.cx.types.reference(mutable, target.ty), vec![region], vec![target])
    }

    /// An array or a slice of type `ty`, or a `str`, with the elements of `whole`.
    pub fn with_elements(&mut self, ty: Ty, whole: &Shape) -> Shape {
        let shape = self.fresh(ty);
        if shape.is_plain() {
            return shape;
        }
        let parts = [self.part(whole, 0)].into_iter().chain(shape.parts().iter().skip(1).cloned());
        Shape::new(shape.ty, Vec::new(), parts.collect())
    }

    pub fn has_destructor(&self, ty: Ty) -> bool {
        self.cx.adt_of(ty).is_some_and(|adt| self.cx.items.adts[adt].has_destructor)
    }

    /// The regions that dropping a value can reach.
    pub fn dropped_regions(&mut self, shape: &Shape) -> Vec<Region> {
        if shape.is_plain() || !self.cx.needs_drop(shape.ty) {
            return Vec::new();
        }
        let parts = match self.cx.types.head(shape.ty) {
            Head::Adt(_) if !self.has_destructor(shape.ty) => self.all_fields(shape),
            Head::Tuple | Head::Array => shape.parts().to_vec(),
            _ => return shape.all_regions(),
        };
        parts.iter().flat_map(|part| self.dropped_regions(part)).collect()
    }
}
