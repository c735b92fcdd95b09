//! Where the parts of a value lie.

use std::rc::Rc;

use super::types::{Head, Ty};
use super::{Checked, Compiler};
use crate::bytecode::WORD;
use crate::{Error, Span, limits};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// In bytes. It is also the stride in an array.
    pub size: usize,
    /// Whether it is a byte or an array of them, and so may lie at any address.
    pub is_packed: bool,
    pub has_reference: bool,
    /// Whether it holds a `Cell` or the like, and so can change behind a `&`.
    pub has_cell: bool,
    /// Whether it holds a `&mut`.
    pub may_change_others: bool,
    pub needs_drop: bool,
    /// If it implements `Drop`, the word that is set while it lives.
    pub flag: Option<usize>,
    /// The offset in words of each field of each variant. An enum's tag comes before them.
    pub fields: Vec<Vec<usize>>,
    depth: usize,
}

impl Layout {
    pub fn words(&self) -> usize {
        self.size.div_ceil(WORD)
    }

    fn contain(&mut self, part: &Self) {
        self.has_reference |= part.has_reference;
        self.has_cell |= part.has_cell;
        self.may_change_others |= part.may_change_others;
        self.needs_drop |= part.needs_drop;
        self.depth = self.depth.max(part.depth + 1);
    }
}

impl Compiler<'_> {
    pub(super) fn layout(&mut self, ty: Ty, span: Span) -> Checked<Rc<Layout>> {
        let ty = self.types.shallow(ty);
        match self.layouts.get(&ty) {
            Some(Some(layout)) => return Ok(Rc::clone(layout)),
            Some(None) => {
                let message =
                    format!("`{}` contains itself, so it would be of infinite size", self.show(ty));
                return Err(Error::new("type", span, message).into());
            }
            None => self.descend(2, span)?,
        }
        self.layouts.insert(ty, None);
        let layout = self.lay_out(ty, span);
        self.depth -= 2;
        self.layouts.remove(&ty);
        let layout = Rc::new(layout?);
        let fault = match *layout {
            Layout { size, .. } if size > limits::MEMORY_BYTES => "needs more than 16 MB of memory",
            Layout { depth, .. } if depth > limits::NESTING => "is nested more than 128 deep",
            _ => {
                self.layouts.insert(ty, Some(Rc::clone(&layout)));
                return Ok(layout);
            }
        };
        Err(Error::new("limit", span, format!("a `{}` {fault}, which is the limit", self.show(ty)))
            .into())
    }

    fn lay_out(&mut self, ty: Ty, span: Span) -> Checked<Layout> {
        let mut layout = Layout::default();
        match self.types.head(ty) {
            _ if ty == Ty::U8 || ty == Ty::BOOL => (layout.size, layout.is_packed) = (1, true),
            Head::Char | Head::Number(..) | Head::FnPointer => layout.size = WORD,
            Head::Ref { mutable } => {
                layout.may_change_others = mutable;
                layout.size =
                    if self.types.is_unsized(self.types.inner(ty)) { 2 * WORD } else { WORD };
                layout.has_reference = true;
            }
            Head::Array => {
                let element = self.layout(self.types.inner(ty), span)?;
                let length =
                    usize::try_from(self.types.length(ty).unwrap_or(0)).unwrap_or(usize::MAX);
                (layout.size, layout.is_packed) =
                    (element.size.saturating_mul(length), element.is_packed);
                layout.contain(&element);
            }
            Head::Tuple | Head::Closure(_) => self.lay_out_variant(&mut layout, ty, 0, span)?,
            Head::Adt(adt) => {
                let syntax = self.items.adts[adt].syntax;
                if !self.items.adts[adt].is_being_numbered() {
                    self.discriminants(adt)?;
                }
                for _ in &syntax.variants {
                    self.lay_out_variant(&mut layout, ty, syntax.is_enum.into(), span)?;
                }
                layout.has_cell |= self.items.is_known(adt, "UnsafeCell");
                if self.items.adts[adt].has_destructor {
                    (layout.flag, layout.needs_drop) = (Some(layout.words()), true);
                    layout.size += WORD;
                }
            }
            _ => {}
        }
        Ok(layout)
    }

    /// Adds the next variant, whose fields start at word `first`.
    fn lay_out_variant(
        &mut self,
        layout: &mut Layout,
        ty: Ty,
        first: usize,
        span: Span,
    ) -> Checked<()> {
        let (mut offsets, mut end) = (Vec::new(), first);
        for field in self.concrete_fields(ty, layout.fields.len(), span)? {
            let field = self.layout(field, span)?;
            offsets.push(end);
            end = end.saturating_add(field.words());
            layout.contain(&field);
        }
        layout.size = layout.size.max(end.saturating_mul(WORD));
        layout.fields.push(offsets);
        Ok(())
    }

    /// The first word of this variant of `ty`, if that is an enum.
    pub(super) fn tag(&mut self, ty: Ty, variant: usize) -> Option<u64> {
        let adt = self.adt_of(ty).filter(|&adt| self.items.adts[adt].syntax.is_enum)?;
        if variant >= self.items.adts[adt].numbered.len() {
            let all = self.discriminants(adt);
            self.report(all)?;
        }
        Some(self.items.adts[adt].numbered[variant] as u64)
    }
}
