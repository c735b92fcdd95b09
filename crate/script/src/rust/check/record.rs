//! Tuples, structs and variants, as values.

use std::collections::HashSet;

use super::{Checker, Expect, fail};
use crate::rust::ast::{self, Name, Path};
use crate::rust::hir::{Expr, Kind};
use crate::rust::items::{Def, Namespace, Resolved};
use crate::rust::types::{Head, Ty};
use crate::rust::{Checked, unsupported};
use crate::{Error, Span};

pub(super) fn record(variant: usize, values: Vec<Expr>, ty: Ty, span: Span) -> Expr {
    Expr::new(Kind::Record { variant, fields: (0..).zip(values).collect(), base: None }, ty, span)
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn tuple(
        &mut self,
        syntax: &'a [ast::Expr],
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let wanted = self
            .wanted(expect)
            .filter(|&ty| self.cx.types.head(ty) == Head::Tuple)
            .map(|ty| self.cx.types.arguments(ty));
        let mut parts = Vec::new();
        for (index, part) in syntax.iter().enumerate() {
            let ty = wanted
                .as_ref()
                .and_then(|wanted| wanted.get(index).copied())
                .unwrap_or_else(|| self.fresh());
            parts.push(self.expr_as(part, ty)?);
            self.cx.require_sized(ty, part.span)?;
        }
        let ty =
            self.cx.types.make(Head::Tuple, &parts.iter().map(|part| part.ty).collect::<Vec<_>>());
        Ok(record(0, parts, ty, span))
    }

    /// The struct or variant that a path before `{` names.
    pub(super) fn struct_path(&mut self, path: &'a Path) -> Checked<(Ty, usize, &'a ast::Variant)> {
        let (ty, variant) = match self.cx.resolve(path, &self.env, Namespace::Type)? {
            Resolved::Def(Def::Variant(adt, variant)) => {
                (self.cx.def_type(Def::Adt(adt), path.last(), &self.env, true)?, Some(variant))
            }
            Resolved::Def(def) => {
                let ty = self.cx.def_type(def, path.last(), &self.env, true)?;
                (
                    ty,
                    self.cx
                        .adt_of(ty)
                        .filter(|&adt| !self.cx.items.adts[adt].syntax.is_enum)
                        .map(|_| 0),
                )
            }
            Resolved::OfTrait(..) => (Ty::UNIT, None),
            Resolved::Member(ty) => (
                ty,
                self.cx
                    .adt_of(ty)
                    .and_then(|adt| self.cx.variant_named(adt, &path.last().name.text)),
            ),
        };
        let (Some(adt), Some(variant)) = (self.cx.adt_of(ty), variant) else {
            return fail(
                "type",
                path.span,
                format!("`{}` is not a struct or a variant", self.cx.quote(path.span)),
            );
        };
        let ty = self.cx.normalized(ty, &[]);
        Ok((ty, variant, &self.cx.items.adts[adt].syntax.variants[variant]))
    }

    /// A struct can be made only where all its fields are seen, and its bounds are met.
    pub(super) fn check_constructible(&mut self, ty: Ty, span: Span) -> Checked<()> {
        let Some(adt) = self.cx.adt_of(ty) else { return Ok(()) };
        let (syntax, is_library) = (
            self.cx.items.adts[adt].syntax,
            self.cx.items.is_library(self.cx.items.adts[adt].scope),
        );
        match syntax
            .variants
            .iter()
            .flat_map(|variant| &variant.fields)
            .find(|field| !self.can_see_field(adt, field))
        {
            Some(_) if is_library => {
                Err(unsupported(span, &format!("the fields of `{}`", syntax.name.text)).into())
            }
            Some(field) => Err(Error::new(
                "privacy",
                span,
                format!(
                    "the field `{}` of `{}` is private to its module",
                    field.name.text, syntax.name.text
                ),
            )
            .help("put `pub` before the field, or make the value with a function of its module")
            .into()),
            None if is_library || syntax.generics.parameters.is_empty() => Ok(()),
            None => {
                let env = self.cx.adt_env(adt);
                let bounds = self.cx.declared_bounds(&syntax.generics, &env)?;
                self.require_bounds(&bounds, &self.cx.types.arguments(ty), span);
                Ok(())
            }
        }
    }

    /// The index of each field that a struct's literal or pattern names.
    pub(super) fn field_indices<'n>(
        &self,
        (ty, variant, syntax): (Ty, usize, &ast::Variant),
        names: impl Iterator<Item = &'n Name>,
        may_omit: bool,
        span: Span,
    ) -> Checked<Vec<usize>> {
        let (mut indices, mut seen) = (Vec::new(), HashSet::new());
        for name in names {
            let index = syntax.fields.iter().position(|field| field.name.text == name.text);
            indices.push(index.ok_or_else(|| self.unknown_field(ty, variant, name))?);
            if !seen.insert(&name.text) {
                return fail(
                    "name",
                    name.span,
                    format!("the field `{}` is given twice", name.text),
                );
            }
        }
        match syntax.fields.iter().find(|field| !seen.contains(&field.name.text)) {
            Some(missing) if !may_omit => {
                let message = format!(
                    "the field `{}` of `{}` is missing",
                    missing.name.text, syntax.name.text
                );
                Err(Error::new("type", span, message).into())
            }
            _ => Ok(indices),
        }
    }

    pub(super) fn struct_literal(
        &mut self,
        path: &'a Path,
        syntax: &'a [(Name, ast::Expr)],
        base: Option<&'a ast::Expr>,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let named @ (ty, variant, _) = self.struct_path(path)?;
        if !matches!(path.root, ast::Root::Library) {
            self.check_constructible(ty, path.span)?;
        }
        if let Some(wanted) = self.wanted(expect) {
            self.cx.types.unify(ty, wanted);
        }
        let indices = self.field_indices(
            named,
            syntax.iter().map(|(name, _)| name),
            base.is_some(),
            path.span,
        )?;
        let (types, mut fields) = (self.cx.fields(ty, variant)?, Vec::new());
        for (index, (_, value)) in indices.into_iter().zip(syntax) {
            fields.push((index, self.expr_as(value, types[index])?));
        }
        if base.is_some()
            && self.cx.adt_of(ty).is_some_and(|adt| self.cx.items.adts[adt].syntax.is_enum)
        {
            return fail("type", span, "only a struct can take its other fields from `..value`");
        }
        let base = base.map(|base| self.expr_as(base, ty)).transpose()?;
        Ok(Expr::new(Kind::Record { variant, fields, base }, ty, span))
    }
}
