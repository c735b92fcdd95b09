//! Patterns that are values: literals, constants, unit variants and ranges.

use super::pattern::Mode;
use super::{Checker, Expect, fail};
use crate::bytecode::WORD;
use crate::rust::ast::{self, Name, Style};
use crate::rust::hir::{Expr, Kind, Pattern, PatternKind};
use crate::rust::items::{Def, Namespace};
use crate::rust::types::{Head, Ty};
use crate::rust::{Checked, unsupported};
use crate::{Error, Span};

const BY_VALUE: Mode = None;
/// In bytes.
const LARGEST_SPELT_OUT: usize = 256;

impl<'a> Checker<'_, 'a> {
    /// The pattern that a bare name is, unless it declares a variable.
    pub(super) fn named_pattern(
        &mut self,
        name: &Name,
        is_bare: bool,
        ty: Ty,
    ) -> Checked<Option<Pattern>> {
        let value = match self.cx.lookup(&name.text, Namespace::Value, self.env.scope, None) {
            None | Some(Def::Function(_)) => {
                return self.check_not_a_variant(name, ty).map(|()| None);
            }
            Some(Def::Constant(id)) if is_bare => self.constant(id, name.span)?,
            Some(Def::Variant(adt, variant))
                if is_bare
                    && self.cx.items.adts[adt].syntax.variants[variant].style == Style::Unit =>
            {
                let arguments = self
                    .cx
                    .fresh_generics(self.cx.items.adts[adt].syntax.generics.parameters.len());
                super::record::record(
                    variant,
                    Vec::new(),
                    self.cx.types.make(Head::Adt(adt), &arguments),
                    name.span,
                )
            }
            Some(_) => {
                return fail(
                    "name",
                    name.span,
                    format!("`{}` is already the name of a constant or a variant", name.text),
                );
            }
        };
        self.constant_pattern(value, ty).map(Some)
    }

    /// `Left => …` without `Side::` would match everything.
    fn check_not_a_variant(&self, name: &Name, ty: Ty) -> Checked<()> {
        let adt = self
            .cx
            .adt_of(self.cx.types.peeled(ty))
            .filter(|_| !self.cx.allows("bindings_with_variant_name"));
        let Some(adt) = adt.filter(|&adt| self.cx.variant_named(adt, &name.text).is_some()) else {
            return Ok(());
        };
        let error = Error::new(
            "name",
            name.span,
            format!("`{}` here is a new variable, which matches anything", name.text),
        );
        Err(error
            .suggest(Some(&format!("{}::{}", self.cx.items.adts[adt].syntax.name.text, name.text)))
            .into())
    }

    pub(super) fn value_pattern(&mut self, syntax: &'a ast::Expr, ty: Ty) -> Checked<Pattern> {
        let value = self.expr(syntax, Expect::Nothing)?;
        self.constant_pattern(value, ty)
    }

    fn constant_pattern(&mut self, value: Expr, ty: Ty) -> Checked<Pattern> {
        let (span, types) = (value.span, &self.cx.types);
        if let Kind::Bytes(bytes) = &*value.kind
            && types.inner(value.ty) != Ty::STR
        {
            let is_slice = types.head(types.peeled(ty)) == Head::Slice;
            let own = if is_slice {
                self.cx.types.make(Head::Slice, &[Ty::U8])
            } else {
                types.inner(value.ty)
            };
            let reference = self.cx.types.reference(false, own);
            self.unify(reference, ty, span)?;
            let byte = |&byte: &u8| {
                Pattern::new(PatternKind::Range(Some(byte.into()), Some(byte.into())), Ty::U8, span)
            };
            let elements = PatternKind::Slice {
                before: bytes.iter().map(byte).collect(),
                rest: None,
                after: Vec::new(),
            };
            return Ok(Pattern::new(
                PatternKind::Deref(Pattern::new(elements, own, span)),
                ty,
                span,
            ));
        }
        if types.pointee(value.ty).is_some() {
            return self.reference_constant(value, ty);
        }
        let is_named = matches!(*value.kind, Kind::Constant(_));
        self.through_references(ty, BY_VALUE, span, |this, target, _| {
            this.unify(value.ty, if is_named { ty } else { target }, span)?;
            this.constant_kind(value)
        })
    }

    /// A string, which takes one of the references of `ty` itself.
    fn reference_constant(&mut self, value: Expr, ty: Ty) -> Checked<Pattern> {
        let span = value.span;
        self.unify(value.ty, ty, span)?;
        Ok(Pattern::new(self.constant_kind(value)?, ty, span))
    }

    fn constant_kind(&mut self, value: Expr) -> Checked<PatternKind> {
        Ok(match *value.kind {
            Kind::Record { variant, .. } => PatternKind::Record { variant, fields: Vec::new() },
            Kind::Bytes(_) | Kind::Float(..) => PatternKind::Equal(value),
            Kind::Constant(id) => {
                self.require_goal(self.cx.goal("PartialEq", &[value.ty; 2]), value.span);
                let bytes = self.cx.constant_value(id)?;
                self.spelt_out(&bytes, value.ty, value.span).unwrap_or(PatternKind::Equal(value))
            }
            _ => self.ordinal(&value).map(|only| PatternKind::Range(Some(only), Some(only)))?,
        })
    }

    /// A constant as the pattern that spells it out, which can help to make a `match` exhaustive.
    fn spelt_out(&mut self, bytes: &[u8], ty: Ty, span: Span) -> Option<PatternKind> {
        let layout = self
            .cx
            .layout(ty, span)
            .ok()
            .filter(|layout| (1..=LARGEST_SPELT_OUT).contains(&layout.size))?;
        if self.is_ordinal(ty) {
            let only = Some(self.cx.scalar_in(&bytes[..layout.size], ty));
            return Some(PatternKind::Range(only, only));
        }
        let tag = self.cx.scalar_in(bytes, Ty::ISIZE) as u64;
        let variant = (0..layout.fields.len())
            .find(|&at| self.cx.tag(ty, at).is_none_or(|own| own == tag))?;
        let parts = self.cx.fields(ty, variant).ok()?.into_iter().zip(&layout.fields[variant]);
        let fields = parts.map(|(ty, offset)| {
            Some(Pattern::new(self.spelt_out(&bytes[offset * WORD..], ty, span)?, ty, span))
        });
        Some(PatternKind::Record {
            variant,
            fields: (0..).zip(fields.collect::<Option<Vec<_>>>()?).collect(),
        })
    }

    fn is_ordinal(&self, ty: Ty) -> bool {
        self.cx.types.is_scalar(ty) && !self.cx.types.is_float(ty)
    }

    fn ordinal(&mut self, value: &Expr) -> Checked<i128> {
        match *value.kind {
            Kind::Scalar(value) => Ok(value),
            Kind::Constant(id) => {
                self.cx.constant_value(id).map(|bytes| self.cx.scalar_in(&bytes, value.ty))
            }
            _ => fail(
                "type",
                value.span,
                format!(
                    "`{}` is not a constant, so it cannot stand in a pattern",
                    self.cx.quote(value.span)
                ),
            ),
        }
    }

    pub(super) fn range_pattern(
        &mut self,
        bounds: [Option<&'a ast::Expr>; 2],
        inclusive: bool,
        ty: Ty,
        span: Span,
    ) -> Checked<PatternKind> {
        let [start, end] = bounds.map(|bound| {
            let bound = bound.map(|bound| self.expr(bound, Expect::Nothing)).transpose()?;
            let Some(bound) = bound else { return Ok(None) };
            self.unify(bound.ty, ty, bound.span)?;
            match self.cx.types.shallow(ty) {
                ty if self.cx.types.is_float(ty) => {
                    Err(unsupported(span, "ranges of floats as patterns").help("use `if`").into())
                }
                ty if ty == Ty::BOOL || !self.is_ordinal(ty) => {
                    fail("type", span, "a range pattern takes numbers or characters")
                }
                _ => self.ordinal(&bound).map(Some),
            }
        });
        let (start, end) = (start?, end?.map(|end| end - i128::from(!inclusive)));
        let lowest = start.or(self.cx.types.int(ty).map(|int| int.min()));
        if lowest.zip(end).is_some_and(|(start, end)| start > end) {
            return fail("range", span, "this range is empty: its start is past its end");
        }
        Ok(PatternKind::Range(start, end))
    }
}
