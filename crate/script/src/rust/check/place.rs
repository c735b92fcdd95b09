//! Fields, indexing, references and dereferences.

use super::{Checker, Expect, fail};
use crate::rust::ast::{self, Name};
use crate::rust::hir::{Expr, Kind};
use crate::rust::items::private;
use crate::rust::types::{AdtId, Head, Ty};
use crate::rust::{Checked, Stop};
use crate::suggest::closest;
use crate::{Error, Span};

impl<'a> Checker<'_, 'a> {
    pub(super) fn deref(&self, reference: Expr) -> Expr {
        let (ty, span) = (self.cx.types.inner(reference.ty), reference.span);
        Expr::new(Kind::Deref(reference), ty, span)
    }

    pub(super) fn borrow(&mut self, mutable: bool, mut place: Expr) -> Expr {
        if mutable {
            self.make_mutable(&mut place);
        }
        let (ty, span) = (self.cx.types.reference(mutable, place.ty), place.span);
        Expr::new(Kind::Borrow { mutable, place }, ty, span)
    }

    pub(super) fn borrow_expr(
        &mut self,
        mutable: bool,
        place: &'a ast::Expr,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let target = self.wanted(expect).and_then(|ty| self.cx.types.pointee(ty));
        let place = self.expr(place, target.map_or(Expect::Nothing, Expect::Type))?;
        Ok(Expr { span, ..self.borrow(mutable, place) })
    }

    pub(super) fn dereference(&mut self, reference: &'a ast::Expr, span: Span) -> Checked<Expr> {
        let reference = self.known_expr(reference, Expect::Nothing)?;
        let Some(target) = self.deref_target(reference.ty) else {
            let error = Error::new(
                "type",
                span,
                format!(
                    "a `{}` is not a reference, so it cannot be dereferenced",
                    self.show(reference.ty)
                ),
            );
            return Err(error
                .help("remove the `*`")
                .fix(Span::new(span.start, reference.span.start), "")
                .into());
        };
        Ok(Expr { span, ..self.deref_to(reference, target) })
    }

    /// The base of a field or an index, dereferenced until `find` has something of its type.
    fn base<T>(
        &mut self,
        mut base: Expr,
        find: impl Fn(&mut Self, Ty) -> Option<T>,
    ) -> Checked<(Expr, Option<T>)> {
        for _ in 0..2 * crate::limits::NESTING {
            self.require_known(base.ty, base.span)?;
            if let Some(found) = find(self, base.ty) {
                return Ok((base, Some(found)));
            }
            let Some(target) = self.deref_target(base.ty) else { break };
            base = self.deref_to(base, target);
        }
        Ok((base, None))
    }

    pub(super) fn can_see_field(&self, adt: AdtId, field: &ast::Field) -> bool {
        let adt = &self.cx.items.adts[adt];
        self.env.is_trusted
            || adt.syntax.is_enum
            || self.cx.items.can_see(field.visibility, adt.scope, self.env.scope)
    }

    pub(super) fn field(&mut self, base: &'a ast::Expr, name: &Name, span: Span) -> Checked<Expr> {
        let base = self.expr(base, Expect::Nothing)?;
        let (base, index) = self.base(base, |this, ty| match this.cx.types.head(ty) {
            Head::Tuple => {
                name.text.parse().ok().filter(|&index| index < this.cx.types.arguments(ty).len())
            }
            Head::Adt(adt) if !this.cx.items.adts[adt].syntax.is_enum => {
                let mut fields = this.cx.items.adts[adt].syntax.variants[0].fields.iter();
                fields.position(|field| {
                    field.name.text == name.text && this.can_see_field(adt, field)
                })
            }
            _ => None,
        })?;
        let index = index.ok_or_else(|| self.unknown_field(base.ty, 0, name))?;
        let ty = self.cx.fields(base.ty, 0)?[index];
        Ok(Expr::new(Kind::Field(base, index), ty, span))
    }

    pub(super) fn unknown_field(&self, ty: Ty, variant: usize, name: &Name) -> Stop {
        let error = Error::new(
            "name",
            name.span,
            format!("`{}` has no field `{}`", self.show(ty), name.text),
        );
        let adt = self.cx.adt_of(ty);
        let fields = adt
            .iter()
            .filter_map(|&adt| self.cx.items.adts[adt].syntax.variants.get(variant))
            .flat_map(|variant| &variant.fields);
        let impls = self.cx.items.inherent.get(self.cx.key(ty)).into_iter().flatten();
        let is_method = impls
            .into_iter()
            .any(|&id| self.cx.items.impls[id].table.function(&name.text).is_some());
        let is_own = adt.is_some_and(|adt| {
            !self.cx.items.is_library(self.cx.items.adts[adt].scope)
                && !self.cx.items.adts[adt].syntax.is_enum
        });
        match name.text.as_str() {
            _ if is_method => {
                error.help("it is a method; call it with `()`").fix(Span::at(name.span.end), "()")
            }
            _ if is_own && fields.clone().any(|field| field.name.text == name.text) => {
                private(name)
            }
            "length" | "size" if adt.is_none() => error.suggest(Some("len()")),
            _ => error.suggest(closest(&name.text, fields.map(|field| field.name.text.as_str()))),
        }
        .into()
    }

    pub(super) fn index(
        &mut self,
        base: &'a ast::Expr,
        index: &'a ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        let (base, index) = (self.expr(base, Expect::Nothing)?, self.expr(index, Expect::Nothing)?);
        self.solve()?;
        let (base, output) = self.base(base, |this, ty| match this.cx.types.head(ty) {
            Head::Array | Head::Slice | Head::Str if this.is_built_in_index(index.ty) => Some(None),
            Head::Ref { .. } => None,
            _ => this.projected("Index", &[ty, index.ty], "Output").map(Some),
        })?;
        match output.flatten() {
            Some(output) => {
                Ok(self.overloaded_place(["Index", "index"], base, Some(index), output, span))
            }
            None => self.element(base, index, span),
        }
    }

    fn is_built_in_index(&self, ty: Ty) -> bool {
        self.cx.adt_of(ty).is_none_or(|adt| self.cx.items.is_library(self.cx.items.adts[adt].scope))
    }

    fn element(&mut self, base: Expr, index: Expr, span: Span) -> Checked<Expr> {
        let is_range = self
            .cx
            .adt_of(index.ty)
            .is_some_and(|adt| self.cx.items.adts[adt].syntax.name.text.starts_with("Range"));
        let element = self.cx.types.inner(base.ty);
        match self.cx.types.head(base.ty) {
            Head::Array | Head::Slice | Head::Str if is_range => self.subslice(base, index, span),
            Head::Array | Head::Slice => {
                let index = self.coerce(index, Ty::USIZE).map_err(|Stop(error)| {
                    Stop(error.map(|error| {
                        Box::new(Error {
                            message: format!("{}; an index is a `usize`", error.message),
                            ..*error
                        })
                    }))
                })?;
                Ok(Expr::new(Kind::Index(base, index), element, span))
            }
            Head::Str => Err(Error::new("type", span, "a `str` cannot be indexed by a number")
                .help("use `.as_bytes()[i]`, or `.chars().nth(i)`")
                .fix(Span::at(base.span.end), ".as_bytes()")
                .into()),
            Head::Tuple => {
                fail("type", span, "a tuple cannot be indexed; its parts are `.0`, `.1` and so on")
            }
            _ => fail("type", base.span, format!("a `{}` cannot be indexed", self.show(base.ty))),
        }
    }

    fn subslice(&mut self, base: Expr, range: Expr, span: Span) -> Checked<Expr> {
        self.refuse_in_const(span, "a range cannot be used as an index")?;
        let is_text = self.cx.types.shallow(base.ty) == Ty::STR;
        let ty = if is_text {
            Ty::STR
        } else {
            self.cx.types.make(Head::Slice, &[self.cx.types.inner(base.ty)])
        };
        if let Some(&bound) = self.cx.types.arguments(range.ty).first()
            && !self.cx.types.unify(bound, Ty::USIZE)
        {
            let message = format!(
                "a range that is an index has `usize` bounds, and these are `{}`",
                self.show(bound)
            );
            return Err(Error::new("type", range.span, message)
                .help("convert them with `as usize`")
                .into());
        }
        let all = self.cx.types.reference(false, ty);
        let (cut, _) =
            self.library_callee(if is_text { "cut_text" } else { "cut" }, &[range.ty, all], span)?;
        Ok(Expr::new(Kind::Subslice { base, range, cut }, ty, span))
    }
}
