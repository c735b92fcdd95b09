//! Values that are known without running anything.

use std::rc::Rc;

use super::Emitter;
use crate::bytecode::WORD;
use crate::rust::hir::{Expr, Kind};
use crate::rust::items::{ConstantId, Lazy};
use crate::rust::types::Ty;
use crate::{Error, limits};

impl Emitter<'_, '_> {
    /// The value of a number, a `bool`, a `char` or an enum without fields.
    pub(super) fn word(&mut self, expr: &Expr) -> Option<u64> {
        match &*expr.kind {
            Kind::Not(a) | Kind::Negate(a) | Kind::Cast(a) => {
                self.word(a).and_then(|a| self.cx.fold(expr, &[a]))
            }
            // A long chain grows to the left, so the right is the quicker to rule out.
            Kind::Binary(_, a, b) | Kind::Compare(_, a, b) => {
                let (b, a) = (self.word(b)?, self.word(a)?);
                self.cx.fold(expr, &[a, b])
            }
            Kind::Field(..) | Kind::Index(..) if self.cx.is_word(expr.ty) => {
                self.constant(expr).map(|bytes| self.cx.scalar_in(&bytes, expr.ty) as u64)
            }
            Kind::Known(bytes) if self.cx.is_word(expr.ty) => {
                Some(self.cx.scalar_in(bytes, expr.ty) as u64)
            }
            _ => self.cx.fold(expr, &[]),
        }
    }

    /// The bytes of a value. What its references point to becomes constant data.
    pub(super) fn constant(&mut self, expr: &Expr) -> Option<Rc<[u8]>> {
        let words =
            |words: &[u64]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>();
        let mut bytes = match &*expr.kind {
            Kind::Constant(id) => return self.value_of(*id),
            Kind::Known(bytes) => return Some(Rc::clone(bytes)),
            Kind::Block(block) if block.statements.is_empty() => {
                return self.constant(block.tail.as_ref()?);
            }
            Kind::Bytes(bytes) => words(&[self.data(bytes), bytes.len() as u64]),
            Kind::Borrow { mutable: false, place } => match &*place.kind {
                Kind::Deref(reference) => return self.constant(reference),
                _ => words(&[self.constant_address(place)?]),
            },
            Kind::Unsize(reference) => [
                &*self.constant(reference)?,
                &words(self.second_word(reference.ty, expr.ty).as_slice()),
            ]
            .concat(),
            Kind::Array(elements) => {
                let mut bytes = Vec::new();
                // The size is checked before the bytes are made.
                self.layout(expr.ty);
                for element in elements {
                    bytes.extend(&*self.constant(element).filter(|_| !self.has_failed)?);
                }
                bytes
            }
            Kind::Repeat(element) => {
                let (element, size) = (self.constant(element)?, self.layout(expr.ty).size);
                element.iter().copied().cycle().take(size).collect()
            }
            Kind::Record { variant, fields, base: None } => {
                self.record_bytes(expr.ty, *variant, fields)?
            }
            Kind::Field(base, _) | Kind::Index(base, _) => {
                let (start, all) = (self.constant_offset(expr)?, self.constant(base)?);
                all.get(start..start.checked_add(self.layout(expr.ty).size)?)?.to_vec()
            }
            _ => words(&[self.word(expr)?]),
        };
        bytes.resize(self.layout(expr.ty).size, 0);
        Some(bytes.into())
    }

    /// The offset in bytes of a field or an element, in what it is part of.
    fn constant_offset(&mut self, part: &Expr) -> Option<usize> {
        match &*part.kind {
            Kind::Field(base, field) => Some(self.offset(base.ty, 0, *field) * WORD),
            Kind::Index(base, index) => {
                let index = self
                    .word(index)
                    .filter(|&index| Some(index) < self.cx.types.length(base.ty))?;
                Some(index as usize * self.stride(base.ty) as usize)
            }
            _ => None,
        }
    }

    fn record_bytes(
        &mut self,
        ty: Ty,
        variant: usize,
        fields: &[(usize, Expr)],
    ) -> Option<Vec<u8>> {
        self.layout(ty);
        let values = fields.iter().map(|(index, field)| {
            Some((*index, self.constant(field).filter(|_| !self.has_failed)?))
        });
        let values = values.collect::<Option<Vec<_>>>()?;
        Some(self.assemble(ty, variant, values))
    }

    fn assemble(&mut self, ty: Ty, variant: usize, fields: Vec<(usize, Rc<[u8]>)>) -> Vec<u8> {
        let mut bytes = vec![0; self.layout(ty).size];
        let tag = self.cx.tag(ty, variant).map(|tag| (0, Rc::from(tag.to_le_bytes())));
        let parts: Vec<_> = fields
            .into_iter()
            .map(|(index, value)| (self.offset(ty, variant, index) * WORD, value))
            .collect();
        let flag = self.layout(ty).flag.map(|flag| (flag * WORD, Rc::from([1])));
        for (start, value) in parts.into_iter().chain(tag).chain(flag) {
            bytes.iter_mut().skip(start).zip(&*value).for_each(|(byte, value)| *byte = *value);
        }
        bytes
    }

    fn value_of(&self, id: ConstantId) -> Option<Rc<[u8]>> {
        if let Lazy::Done(bytes) = &self.cx.items.constants[id].value {
            Some(Rc::clone(bytes))
        } else {
            None
        }
    }

    /// The address of constant data that holds the value of `expr`.
    pub(super) fn constant_address(&mut self, expr: &Expr) -> Option<u64> {
        let layout = self.layout(expr.ty);
        let is_own =
            (layout.has_cell || layout.needs_drop) && !matches!(*expr.kind, Kind::Static(_));
        // Each use of such a value makes a new one. `None` and the like have nothing to change or drop.
        let is_empty = matches!(&*expr.kind, Kind::Record { fields, .. } if fields.is_empty())
            && layout.flag.is_none();
        if is_own && !is_empty { None } else { self.shared_address(expr) }
    }

    pub(super) fn shared_address(&mut self, expr: &Expr) -> Option<u64> {
        let (Kind::Constant(id) | Kind::Static(id)) = *expr.kind else {
            return self.constant(expr).map(|bytes| self.data(&bytes));
        };
        if self.cx.items.constants[id].address.is_none() {
            let (bytes, has_cell) = (self.value_of(id)?, self.layout(expr.ty).has_cell);
            self.cx.items.constants[id].address =
                Some(if has_cell { self.cx.code.own_data(&bytes) } else { self.data(&bytes) });
        }
        self.cx.items.constants[id].address
    }

    pub(super) fn data(&mut self, bytes: &[u8]) -> u64 {
        if self.cx.code.image.data.len() * WORD + bytes.len() > limits::MEMORY_BYTES {
            self.fail(Error::new(
                "limit",
                self.cx.code.span(),
                "the script's constants need more than 16 MB of memory, which is the limit",
            ));
            return 0;
        }
        self.cx.code.data(bytes)
    }
}
