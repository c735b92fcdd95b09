//! Facts about items, each worked out when it is first needed.

use std::rc::Rc;

use super::{
    Constant, ConstantId, Env, FunctionId, Header, Home, ImplId, Items, Lazy, Owner, Signature,
};
use crate::rust::ast::{self, Generics};
use crate::rust::check::check_body;
use crate::rust::hir::{Body, Expr, Kind};
use crate::rust::types::{AdtId, Head, Ty};
use crate::rust::{Checked, Compiler, Stop};
use crate::{Error, Span};

/// What one link in a chain of definitions costs in stack.
const QUERY_DEPTH: usize = 4;

impl<'a> Compiler<'a> {
    /// The value in `cell`, which `compute` finds the first time. Its error is reported just once.
    pub(super) fn memoized<T: Clone>(
        &mut self,
        span: Span,
        cell: impl for<'i> Fn(&'i mut Items<'a>) -> &'i mut Lazy<T>,
        compute: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        match cell(&mut self.items) {
            Lazy::Done(value) => return Ok(value.clone()),
            Lazy::Failed => return Err(Stop(None)),
            Lazy::Busy => {
                let message = format!("`{}` is defined in terms of itself", self.quote(span));
                return Err(Error::new("const", span, message).into());
            }
            Lazy::Pending => self.descend(QUERY_DEPTH, span)?,
        }
        *cell(&mut self.items) = Lazy::Busy;
        let result = compute(self);
        self.depth -= QUERY_DEPTH;
        let value = self.report(result);
        *cell(&mut self.items) = value.clone().map_or(Lazy::Failed, Lazy::Done);
        value.ok_or(Stop(None))
    }

    /// Adds `generics` to `env`, each parameter standing for itself.
    pub(in crate::rust) fn declare(&mut self, env: &mut Env<'a>, generics: &'a Generics) {
        env.lifetimes.extend(generics.lifetimes.iter().map(|lifetime| lifetime.text.as_str()));
        env.declarations.push(generics);
        for parameter in &generics.parameters {
            let ty = self.types.make(Head::Param(env.generics.len()), &[]);
            env.generics.push((&parameter.name.text, ty));
        }
    }

    pub(in crate::rust) fn env_of(&mut self, home: Home) -> Checked<Env<'a>> {
        let mut env = Env {
            owner: home.owner,
            is_trusted: self.items.is_trusted(home),
            ..self.items.env_at(home.scope)
        };
        match home.owner {
            Some(Owner::Impl(id)) => {
                env.self_ty = Some(self.header(id)?.subject);
                self.declare(&mut env, &self.items.impls[id].syntax.generics);
            }
            Some(Owner::Trait(id)) => {
                let own = self.types.make(Head::Param(0), &[]);
                (env.self_ty, env.generics) = (Some(own), vec![("Self", own)]);
                self.declare(&mut env, self.items.traits[id].syntax);
            }
            None => {}
        }
        Ok(env)
    }

    pub(in crate::rust) fn function_env(&mut self, id: FunctionId) -> Checked<Env<'a>> {
        let mut env = self.env_of(self.items.functions[id].home)?;
        self.declare(&mut env, &self.items.functions[id].syntax.generics);
        Ok(env)
    }

    fn all(
        &mut self,
        types: impl IntoIterator<Item = &'a ast::Type>,
        env: &Env<'a>,
    ) -> Checked<Vec<Ty>> {
        types.into_iter().map(|ty| self.sized(ty, env)).collect()
    }

    pub(in crate::rust) fn alias(&mut self, id: usize) -> Checked<Ty> {
        let super::Alias { syntax, home, .. } = self.items.aliases[id];
        let compute = |this: &mut Self| {
            let mut env = this.env_of(home)?;
            this.declare(&mut env, &syntax.generics);
            this.ty(syntax.ty.as_ref().ok_or(Stop(None))?, &env)
        };
        self.memoized(syntax.name.span, |items| &mut items.aliases[id].ty, compute)
    }

    pub(in crate::rust) fn header(&mut self, id: ImplId) -> Checked<Rc<Header>> {
        let super::Impl { syntax, scope, .. } = self.items.impls[id];
        let compute = |this: &mut Self| {
            let mut env = this.items.env_at(scope);
            this.declare(&mut env, &syntax.generics);
            let subject = this.ty(&syntax.subject, &env)?;
            env.self_ty = Some(subject);
            let implements = syntax.implements.as_ref().map(|path| {
                let implemented = this.trait_named(path, &env)?;
                this.trait_reference(implemented, subject, path.last(), &env, false)
            });
            Ok(Rc::new(Header { subject, implements: implements.transpose()? }))
        };
        self.memoized(syntax.subject.span, |items| &mut items.impls[id].header, compute)
    }

    pub(in crate::rust) fn signature(&mut self, id: FunctionId) -> Checked<Rc<Signature>> {
        let super::Function { syntax, home, .. } = self.items.functions[id];
        let compute = |this: &mut Self| {
            let mut env = this.function_env(id)?;
            let parameters = this.all(syntax.parameters.iter().map(|(_, ty)| ty), &env)?;
            let mut bounds = this.owner_bounds(home.owner)?;
            bounds.extend(this.declared_bounds(&syntax.generics, &env)?);
            env.returning = Some(id);
            let result = this.all(&syntax.result, &env)?.pop().unwrap_or(Ty::UNIT);
            Ok(Rc::new(Signature { parameters, result, bounds }))
        };
        self.memoized(syntax.name.span, |items| &mut items.functions[id].signature, compute)
    }

    /// A function's body, which is checked once for all of its type arguments.
    pub(in crate::rust) fn body(&mut self, id: FunctionId) -> Checked<Rc<Body>> {
        let syntax = self.items.functions[id].syntax;
        let compute = |this: &mut Self| {
            let (signature, env) = (this.signature(id)?, this.function_env(id)?);
            let patterns = syntax.parameters.iter().map(|(pattern, _)| pattern);
            let parameters: Vec<_> = patterns.zip(signature.parameters.iter().copied()).collect();
            this.assuming(&env, &signature.bounds, |this| {
                check_body(this, env.clone(), Some(id), &parameters, &syntax.body, signature.result)
                    .map(Rc::new)
            })
        };
        self.memoized(syntax.name.span, |items| &mut items.functions[id].body, compute)
    }

    /// The type of a constant, in terms of its owner's parameters.
    pub(in crate::rust) fn constant_type(&mut self, id: ConstantId) -> Checked<Ty> {
        let (syntax, home) = (self.items.constants[id].syntax, self.items.constants[id].home);
        let compute =
            |this: &mut Self| this.env_of(home).and_then(|env| this.sized(&syntax.ty, &env));
        self.memoized(syntax.name.span, |items| &mut items.constants[id].ty, compute)
    }

    pub(super) fn constant_body(&mut self, id: ConstantId) -> Checked<Rc<Body>> {
        let (syntax, home) = (self.items.constants[id].syntax, self.items.constants[id].home);
        let compute = |this: &mut Self| {
            let (ty, env, bounds) =
                (this.constant_type(id)?, this.env_of(home)?, this.owner_bounds(home.owner)?);
            let value = syntax.value.as_ref().ok_or(Stop(None))?;
            let body = this.assuming(&env, &bounds, |this| {
                check_body(this, env.clone(), None, &[], value, ty)
            })?;
            match kept_mutable_borrow(&body.value) {
                Some(span) => {
                    Err(Error::new("const", span, "a constant cannot hold a `&mut` reference")
                        .into())
                }
                None => Ok(Rc::new(body)),
            }
        };
        self.memoized(syntax.name.span, |items| &mut items.constants[id].body, compute)
    }

    pub(in crate::rust) fn constant_value(&mut self, id: ConstantId) -> Checked<Rc<[u8]>> {
        let span = self.items.constants[id].syntax.name.span;
        let compute = |this: &mut Self| {
            let (body, generics) =
                (this.constant_body(id)?, this.items.constants[id].generics.clone());
            this.evaluate(&body, &generics).map(Rc::from)
        };
        self.memoized(span, |items| &mut items.constants[id].value, compute)
    }

    /// The constant that a member of a trait or a generic `impl` is for these arguments.
    pub(in crate::rust) fn constant_instance(
        &mut self,
        id: ConstantId,
        generics: &[Ty],
    ) -> Checked<ConstantId> {
        let (mut id, mut generics) = (id, generics.to_vec());
        if let Some(Owner::Trait(owner)) = self.items.constants[id].home.owner {
            let (found, arguments) = self.implementation(owner, &generics).ok_or(Stop(None))?;
            if let Some(own) =
                self.items.impls[found].table.constant(&self.items.constants[id].syntax.name.text)
            {
                (id, generics) = (own, arguments);
            }
        }
        if generics.is_empty() {
            return Ok(id);
        }
        let constants = &mut self.items.constants;
        let instance = Constant::new(constants[id].syntax, constants[id].home, generics.clone());
        Ok(*self.constant_instances.entry((id, generics)).or_insert_with(|| {
            constants.push(instance);
            constants.len() - 1
        }))
    }

    /// The value of an array's length or of a discriminant.
    pub(super) fn integer_constant(
        &mut self,
        value: &'a ast::Expr,
        ty: Ty,
        env: &Env<'a>,
    ) -> Checked<i128> {
        self.descend(QUERY_DEPTH, value.span)?;
        let bytes = self
            .assuming(env, &[], |this| check_body(this, env.clone(), None, &[], value, ty))
            .and_then(|body| self.evaluate(&body, &[]));
        self.depth -= QUERY_DEPTH;
        Ok(self.scalar_in(&bytes?, ty))
    }

    /// The integer, `bool` or `char` that a constant's bytes hold.
    pub(in crate::rust) fn scalar_in(&self, bytes: &[u8], ty: Ty) -> i128 {
        let word = bytes.iter().take(8).rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        self.types.int(ty).map_or(word.into(), |int| int.value(word))
    }

    pub(in crate::rust) fn adt_env(&mut self, id: AdtId) -> Env<'a> {
        let mut env = self.items.env_at(self.items.adts[id].scope);
        self.declare(&mut env, &self.items.adts[id].syntax.generics);
        let parameters = self.types.parameters(env.generics.len());
        Env { self_ty: Some(self.types.make(Head::Adt(id), &parameters)), ..env }
    }

    /// The types of the fields of a tuple, a struct or one variant of an enum, or of what a closure holds.
    pub(in crate::rust) fn fields(&mut self, ty: Ty, variant: usize) -> Checked<Vec<Ty>> {
        let arguments = self.types.arguments(ty);
        if let Head::Closure(id) = self.types.head(ty) {
            let held = self.closures[id].held.clone().unwrap_or_default();
            return Ok(held.into_iter().map(|ty| self.normalized(ty, &arguments)).collect());
        }
        let Some(id) = self.adt_of(ty) else { return Ok(arguments.to_vec()) };
        let syntax = self.items.adts[id].syntax;
        let compute = |this: &mut Self| {
            let env = this.adt_env(id);
            let of = |variant: &'a ast::Variant| {
                this.all(variant.fields.iter().map(|field| &field.ty), &env)
            };
            syntax.variants.iter().map(of).collect()
        };
        let all: Rc<[Vec<Ty>]> =
            self.memoized(syntax.name.span, |items| &mut items.adts[id].fields, compute)?;
        Ok(all[variant].iter().map(|&field| self.normalized(field, &arguments)).collect())
    }

    pub(in crate::rust) fn discriminants(&mut self, id: AdtId) -> Checked<Rc<[i128]>> {
        let syntax = self.items.adts[id].syntax;
        let compute = |this: &mut Self| {
            let ty = syntax
                .repr
                .as_ref()
                .and_then(|repr| Ty::primitive(&repr.text))
                .unwrap_or(Ty::ISIZE);
            let (env, mut next, mut seen) = (this.adt_env(id), 0, std::collections::HashSet::new());
            let values = syntax.variants.iter().map(|variant| {
                let explicit = variant
                    .discriminant
                    .as_ref()
                    .map(|value| this.integer_constant(value, ty, &env));
                let value = explicit.transpose()?.unwrap_or(next);
                next = value + 1;
                this.items.adts[id].numbered.push(value);
                let fault = match this.types.int(ty) {
                    Some(int) if !int.holds(value) => {
                        format!("does not fit in `{}`", this.show(ty))
                    }
                    _ if !seen.insert(value) => "is taken already".to_owned(),
                    _ => return Ok(value),
                };
                Err(Error::new(
                    "const",
                    variant.name.span,
                    format!("this variant's value, {value}, {fault}"),
                )
                .into())
            });
            values.collect()
        };
        self.memoized(syntax.name.span, |items| &mut items.adts[id].discriminants, compute)
    }
}

/// A `&mut` of a temporary that would live on in the value of a constant.
fn kept_mutable_borrow(value: &Expr) -> Option<Span> {
    match &*value.kind {
        Kind::Borrow { mutable: true, place } if !place.is_place() => Some(value.span),
        Kind::Block(block) => kept_mutable_borrow(block.tail.as_ref()?),
        Kind::Borrow { .. }
        | Kind::Deref(_)
        | Kind::Unsize(_)
        | Kind::Cast(_)
        | Kind::Record { .. }
        | Kind::Array(_) => value.children().into_iter().find_map(kept_mutable_borrow),
        _ => None,
    }
}
