//! Paths as values.

use super::record::record;
use super::{Checker, Expect, fail};
use crate::rust::ast::{Path, Segment, Style};
use crate::rust::hir::{Callee, Expr, Kind};
use crate::rust::items::{ConstantId, Def, Namespace, Resolved};
use crate::rust::types::{Head, Ty};
use crate::rust::{Checked, Stop, unsupported};
use crate::{Error, Span};

/// What a path in an expression or a pattern names.
pub(super) enum Value {
    Expr(Expr),
    Function(Callee),
    /// A variant or a struct, of any style.
    Constructor(Ty, usize, Style),
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn path(&mut self, path: &'a Path, expect: Expect) -> Checked<Expr> {
        match (self.value(path)?, expect) {
            (Value::Expr(expr), _) => Ok(expr),
            (Value::Constructor(ty, variant, Style::Unit), _) => {
                Ok(record(variant, Vec::new(), ty, path.span))
            }
            (Value::Constructor(.., Style::Named), _) => {
                fail("type", path.span, "this variant has fields, which go in `{ … }`")
            }
            (callable, Expect::Closure { inputs, .. }) => {
                self.as_closure(callable, inputs, path.span)
            }
            _ => Err(unsupported(path.span, "functions as values")
                .help("to call it, add `(…)`")
                .into()),
        }
    }

    pub(super) fn value(&mut self, path: &'a Path) -> Checked<Value> {
        if let Some(name) = path.as_name() {
            // An item of an inner block hides a variable of an outer one.
            let variable = self.variable(name);
            let item = self.cx.lookup(
                &name.text,
                Namespace::Value,
                self.env.scope,
                variable.map(|(_, scope)| scope),
            );
            match (variable, item) {
                (Some((Some(local), _)), None) => {
                    return Ok(Value::Expr(Expr::new(
                        Kind::Local(local),
                        self.locals[local].ty,
                        path.span,
                    )));
                }
                (Some((None, _)), None) => return Err(Stop(None)),
                (None, None) if name.text != "Self" && !self.in_library() => {
                    return Err(self.unknown_variable(path).into());
                }
                _ => {}
            }
        }
        match self.cx.resolve(path, &self.env, Namespace::Value)? {
            Resolved::Def(def) => self.def_value(def, path.last(), path.span),
            Resolved::Member(ty) => self.member(ty, path.last(), path.span),
        }
    }

    fn unknown_variable(&self, path: &Path) -> Error {
        let name = &path.last().name;
        let error = self.cx.unknown_name(
            name,
            Namespace::Value,
            self.env.scope,
            self.declared.iter().rev().take(1000).copied(),
        );
        let own = self
            .env
            .self_ty
            .and_then(|ty| self.cx.adt_of(ty))
            .map(|adt| self.cx.items.adts[adt].syntax);
        let fields = own.iter().flat_map(|adt| &adt.variants).flat_map(|variant| &variant.fields);
        if self.declared.contains(&"self")
            && fields.into_iter().any(|field| field.name.text == name.text)
        {
            return error.suggest(Some(&format!("self.{}", name.text)));
        }
        error
    }

    fn def_value(&mut self, def: Def, segment: &'a Segment, span: Span) -> Checked<Value> {
        match def {
            Def::Function(function) => self.callee(function, segment).map(Value::Function),
            Def::Constant(id) => self.constant(id, span).map(Value::Expr),
            Def::Variant(adt, variant) => {
                let ty = self.cx.def_type(Def::Adt(adt), segment, &self.env, true)?;
                Ok(Value::Constructor(
                    ty,
                    variant,
                    self.cx.items.adts[adt].syntax.variants[variant].style,
                ))
            }
            Def::Type(ty) => match self.cx.types.head(ty) {
                Head::Length(length) => {
                    Ok(Value::Expr(Expr::new(Kind::Scalar(length.into()), Ty::USIZE, span)))
                }
                Head::Adt(adt) if !self.cx.items.adts[adt].syntax.is_enum => {
                    Ok(Value::Constructor(ty, 0, self.cx.items.adts[adt].syntax.variants[0].style))
                }
                _ => fail("name", span, "this is a type, not a value"),
            },
            _ => fail("name", span, "this is not a value"),
        }
    }

    pub(super) fn constant(&mut self, id: ConstantId, span: Span) -> Checked<Expr> {
        self.last_checks.constants.push(id);
        let kind = if self.cx.items.constants[id].syntax.is_static {
            Kind::Static(id)
        } else {
            Kind::Constant(id)
        };
        Ok(Expr::new(kind, self.cx.constant_type(id)?, span))
    }

    /// `Type::name`.
    fn member(&mut self, ty: Ty, segment: &'a Segment, span: Span) -> Checked<Value> {
        let name = segment.name.text.as_str();
        if let Some(adt) = self.cx.adt_of(ty) {
            if let Some(variant) = self.cx.variant_named(adt, name) {
                return Ok(Value::Constructor(
                    ty,
                    variant,
                    self.cx.items.adts[adt].syntax.variants[variant].style,
                ));
            }
            if let Some(&def) = self.cx.items.members.get(&(adt, name)) {
                return self.def_value(def, segment, span);
            }
        }
        if let Some((kind, ty)) = self.number_constant(ty, name) {
            return Ok(Value::Expr(Expr::new(kind, ty, span)));
        }
        self.associated_function(ty, segment).map(Value::Function)
    }

    fn number_constant(&self, ty: Ty, name: &str) -> Option<(Kind, Ty)> {
        let kind = match (self.cx.types.int(ty), name) {
            (Some(int), "MIN") => Kind::Scalar(int.min()),
            (Some(int), "MAX") => Kind::Scalar(int.max()),
            (Some(int), "BITS") => return Some((Kind::Scalar(int.bits.into()), Ty::U32)),
            (_, "MAX") if ty == Ty::CHAR => Kind::Scalar(u32::from(char::MAX).into()),
            _ if !self.cx.types.is_float(ty) => return None,
            (_, "MIN") => Kind::Float(f32::MIN, f64::MIN),
            (_, "MAX") => Kind::Float(f32::MAX, f64::MAX),
            (_, "MIN_POSITIVE") => Kind::Float(f32::MIN_POSITIVE, f64::MIN_POSITIVE),
            (_, "EPSILON") => Kind::Float(f32::EPSILON, f64::EPSILON),
            (_, "INFINITY") => Kind::Float(f32::INFINITY, f64::INFINITY),
            (_, "NEG_INFINITY") => Kind::Float(f32::NEG_INFINITY, f64::NEG_INFINITY),
            (_, "NAN") => Kind::Float(f32::NAN, f64::NAN),
            _ => return None,
        };
        Some((kind, ty))
    }
}
