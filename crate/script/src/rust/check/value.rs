//! Paths as values.

use super::method::{Probe, Rank};
use super::record::record;
use super::{Checker, fail};
use crate::rust::ast::{self, Path, Segment, Style};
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
    pub(super) fn path(&mut self, path: &'a Path) -> Checked<Expr> {
        match self.value(path)? {
            Value::Expr(expr) => Ok(expr),
            Value::Constructor(ty, variant, Style::Unit) => {
                Ok(record(variant, Vec::new(), ty, path.span))
            }
            Value::Constructor(.., Style::Named) => {
                fail("type", path.span, "this variant has fields, which go in `{ … }`")
            }
            function => self.function_value(function, path.span),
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
                (None, None)
                    if name.text != "Self"
                        && self.env.generics.iter().all(|it| it.0 != name.text) =>
                {
                    return Err(self.unknown_variable(path).into());
                }
                _ => {}
            }
        }
        match self.cx.resolve(path, &self.env, Namespace::Value)? {
            Resolved::Def(def) => self.def_value(def, path.last(), path.span),
            Resolved::Member(ty) => {
                let ty = self.cx.normalized(ty, &[]);
                self.member(ty, path.last(), path.span)
            }
            Resolved::OfTrait(id, of, subject) => {
                let (subject, name) = (subject.unwrap_or_else(|| self.fresh()), &path.last().name);
                let goal = self
                    .cx
                    .trait_reference(id, subject, of, &self.env, true)?
                    .map(|ty| self.cx.normalized(ty, &[]));
                let Some(def) = self.cx.items.traits[id].table.value(&name.text) else {
                    return Err(match self.cx.items.library_name(id) {
                        "" => Error::new(
                            "name",
                            name.span,
                            format!("the trait `{}` has no `{}`", of.name.text, name.text),
                        )
                        .into(),
                        _ => unsupported(path.span, &format!("`{}`", self.cx.quote(path.span)))
                            .into(),
                    });
                };
                self.member_value(def, goal.arguments, path.last(), path.span)
            }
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
                Head::Param(_)
                    if let Some(declared) = self.constant_parameter(&segment.name.text) =>
                {
                    Ok(Value::Expr(Expr::new(Kind::Parameter(ty), self.ty(declared)?, span)))
                }
                Head::Adt(adt) if !self.cx.items.adts[adt].syntax.is_enum => {
                    Ok(Value::Constructor(ty, 0, self.cx.items.adts[adt].syntax.variants[0].style))
                }
                _ => fail("name", span, "this is a type, not a value"),
            },
            _ => fail("name", span, "this is not a value"),
        }
    }

    /// The type of the constant parameter of this name.
    fn constant_parameter(&self, name: &str) -> Option<&'a ast::Type> {
        let mut all = self.env.declarations.iter().flat_map(|generics| &generics.parameters);
        all.find(|parameter| parameter.name.text == name)?.ty.as_ref()
    }

    pub(super) fn constant(&mut self, id: ConstantId, span: Span) -> Checked<Expr> {
        self.last_checks.constants.push(id);
        let kind = if self.cx.items.constants[id].syntax.is_static {
            Kind::Static(id)
        } else {
            Kind::Constant(id)
        };
        let (ty, generics) =
            (self.cx.constant_type(id)?, self.cx.items.constants[id].generics.clone());
        Ok(Expr::new(kind, self.cx.normalized(ty, &generics), span))
    }

    /// `Type::name`.
    fn member(&mut self, ty: Ty, segment: &'a Segment, span: Span) -> Checked<Value> {
        let name = segment.name.text.as_str();
        if let Some(adt) = self.cx.adt_of(ty)
            && let Some(variant) = self.cx.variant_named(adt, name)
        {
            return Ok(Value::Constructor(
                ty,
                variant,
                self.cx.items.adts[adt].syntax.variants[variant].style,
            ));
        }
        let candidates = self.candidates([ty].into_iter(), name, Rank::InScope);
        let Some(found) = self.pick(&candidates, Probe::Subject(ty), &segment.name)? else {
            return Err(self.unknown_member(&[ty], &segment.name, None));
        };
        let (generics, subject) = (
            self.cx.fresh_generics(self.cx.items.inherited(Some(found.owner))),
            self.subject_of(found.owner)?,
        );
        let subject = self.cx.normalized(subject, &generics);
        self.cx.types.unify(subject, ty);
        self.member_value(found.def, generics, segment, span)
    }

    /// A function or a constant of an `impl` or a trait that has these arguments.
    fn member_value(
        &mut self,
        def: Def,
        generics: Vec<Ty>,
        segment: &'a Segment,
        span: Span,
    ) -> Checked<Value> {
        let Def::Constant(id) = def else {
            let value = self.def_value(def, segment, span)?;
            if let Value::Function(callee) = &value {
                callee
                    .generics
                    .iter()
                    .zip(generics)
                    .for_each(|(&own, given)| _ = self.cx.types.unify(own, given));
            }
            return Ok(value);
        };
        let bounds = self.cx.owner_bounds(self.cx.items.constants[id].home.owner)?;
        self.require_bounds(&bounds, &generics, span);
        self.solve()?;
        let generics: Vec<_> = generics.into_iter().map(|ty| self.cx.types.resolve(ty)).collect();
        // One that is known now can stand in a pattern.
        if generics
            .iter()
            .all(|&ty| !self.cx.types.holds(ty).is_open() && !self.cx.types.holds(ty).opaque)
        {
            let instance = self.cx.constant_instance(id, &generics)?;
            return self.constant(instance, span).map(Value::Expr);
        }
        self.last_checks.types.extend(generics.iter().map(|&generic| (generic, span)));
        let ty = self.cx.constant_type(id)?;
        let ty = self.cx.normalized(ty, &generics);
        Ok(Value::Expr(Expr::new(Kind::Associated(id, generics), ty, span)))
    }
}
