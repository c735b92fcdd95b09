//! Types as they are written.

use super::{Def, Env, Namespace, Resolved};
use crate::rust::ast::{
    self, ExprKind, Generics, Literal, Name, Parameter, ScopeId, Segment, TypeKind,
};
use crate::rust::types::{Class, Head, Ty};
use crate::rust::{Checked, Compiler};
use crate::{Error, Span};

impl<'a> Compiler<'a> {
    /// The type of a value: one whose size is known.
    pub(in crate::rust) fn sized(&mut self, syntax: &'a ast::Type, env: &Env<'a>) -> Checked<Ty> {
        let ty = self.ty(syntax, env)?;
        if !env.is_trusted {
            self.require_sized(ty, syntax.span)?;
        }
        Ok(ty)
    }

    pub(in crate::rust) fn require_sized(&self, ty: Ty, span: Span) -> Checked<()> {
        if !self.types.is_unsized(ty) {
            return Ok(());
        }
        Err(Error::new(
            "type",
            span,
            format!("the size of a `{}` is not known when compiling", self.show(ty)),
        )
        .help("use a reference to it")
        .fix(Span::at(span.start), "&")
        .into())
    }

    pub(in crate::rust) fn ty(&mut self, syntax: &'a ast::Type, env: &Env<'a>) -> Checked<Ty> {
        self.descend(1, syntax.span)?;
        let ty = self.type_kind(syntax, env);
        self.depth -= 1;
        self.check_type_size(syntax.span).and(ty)
    }

    pub(in crate::rust) fn check_type_size(&self, span: Span) -> Checked<()> {
        match self.types.has_overflowed {
            true if self.errors.iter().any(|error| error.code == "limit") => {
                Err(crate::rust::Stop(None))
            }
            true => Err(Error::new(
                "limit",
                span,
                "this type is too large, or nested more than 128 deep",
            )
            .into()),
            false => Ok(()),
        }
    }

    fn type_kind(&mut self, syntax: &'a ast::Type, env: &Env<'a>) -> Checked<Ty> {
        let (head, arguments) = match &syntax.kind {
            TypeKind::Never => return Ok(Ty::NEVER),
            TypeKind::Infer => return self.placeholder(syntax.span, env),
            TypeKind::Path(path) => {
                let found = self.resolve(path, env, Namespace::Type)?;
                return self.resolved_type(found, path.last(), env, false);
            }
            TypeKind::Const(_) => return Err(self.not_a_type(syntax.span).into()),
            TypeKind::Dyn(bounds) => return self.object(bounds, syntax.span, env),
            TypeKind::Impl(bounds) => return self.opaque(bounds, syntax.span, env),
            TypeKind::Function { binder, parameters, result } => {
                let env = &env.binding(binder);
                let inputs =
                    parameters.iter().map(|it| self.sized(it, env)).collect::<Checked<Vec<_>>>()?;
                (Head::FnPointer, vec![self.types.tuple(&inputs), self.sized(result, env)?])
            }
            TypeKind::Reference { lifetime, mutable, target } => {
                lifetime.iter().try_for_each(|lifetime| check_lifetime(lifetime, env))?;
                (Head::Ref { mutable: *mutable }, vec![self.ty(target, env)?])
            }
            TypeKind::Array(element, length) => {
                (Head::Array, vec![self.sized(element, env)?, self.length(length, env)?])
            }
            TypeKind::Slice(element) => (Head::Slice, vec![self.sized(element, env)?]),
            TypeKind::Tuple(parts) => (
                Head::Tuple,
                parts.iter().map(|part| self.sized(part, env)).collect::<Checked<_>>()?,
            ),
        };
        Ok(self.types.make(head, &arguments))
    }

    fn placeholder(&mut self, span: Span, env: &Env) -> Checked<Ty> {
        match env.infers {
            true => Ok(self.types.fresh(Class::Any)),
            false => Err(Error::new("type", span, "`_` cannot stand here; spell it out").into()),
        }
    }

    fn not_a_type(&self, span: Span) -> Error {
        Error::new("type", span, format!("`{}` is not a type", self.quote(span)))
    }

    /// The length of an array, as a type.
    pub(in crate::rust) fn length(&mut self, length: &'a ast::Expr, env: &Env<'a>) -> Checked<Ty> {
        self.constant_argument(length, Ty::USIZE, env)
    }

    fn constant_argument(&mut self, value: &'a ast::Expr, ty: Ty, env: &Env<'a>) -> Checked<Ty> {
        let name = match &*value.kind {
            ExprKind::Block(ast::Block { statements, tail: Some(tail), .. })
                if statements.is_empty() =>
            {
                return self.constant_argument(tail, ty, env);
            }
            ExprKind::Path(path) if path.segments.len() == 1 => path.last().name.text.as_str(),
            _ => "",
        };
        if let Some(&(_, parameter)) = env.generics.iter().find(|generic| generic.0 == name) {
            return Ok(parameter);
        }
        let number = match &*value.kind {
            _ if name == "_" => return self.placeholder(value.span, env),
            ExprKind::Literal(Literal::Int(number @ ..=0xFFFF_FFFF, suffix))
                if suffix.is_empty() && ty == Ty::USIZE =>
            {
                *number
            }
            _ => self.integer_constant(value, ty, env)?,
        };
        Ok(self.types.make(Head::Length(number as u64), &[]))
    }

    /// The argument for one generic parameter, which is declared in `home`.
    pub(in crate::rust) fn argument(
        &mut self,
        parameter: &'a Parameter,
        home: ScopeId,
        syntax: &'a ast::Type,
        env: &Env<'a>,
    ) -> Checked<Ty> {
        let Some(declared) = &parameter.ty else { return self.ty(syntax, env) };
        let ty = self.ty(declared, &self.items.env_at(home))?;
        let found = match &syntax.kind {
            TypeKind::Const(value) => return self.constant_argument(value, ty, env),
            TypeKind::Infer => return self.placeholder(syntax.span, env),
            TypeKind::Path(path) => self.resolve(path, env, Namespace::Value).ok(),
            _ => None,
        };
        match found {
            Some(Resolved::Def(Def::Type(parameter))) => Ok(parameter),
            Some(Resolved::Def(Def::Constant(id))) if self.constant_type(id)? == ty => {
                let bytes = self.constant_value(id)?;
                Ok(self.types.make(Head::Length(self.scalar_in(&bytes, ty) as u64), &[]))
            }
            _ => Err(Error::new(
                "type",
                syntax.span,
                format!("expected a constant `{}` here", self.show(ty)),
            )
            .into()),
        }
    }

    /// The arguments that `segment` gives for `generics`, after `Self` if that is among `own`.
    pub(super) fn arguments_for(
        &mut self,
        (generics, mut own): (&'a Generics, Env<'a>),
        segment: &'a Segment,
        env: &Env<'a>,
        may_infer: bool,
    ) -> Checked<Vec<Ty>> {
        let Segment { name, lifetimes, arguments, .. } = segment;
        lifetimes.iter().try_for_each(|lifetime| check_lifetime(lifetime, env))?;
        let (wanted, is_inferred) = (
            (generics.lifetimes.len(), generics.parameters.len()),
            may_infer && arguments.is_empty(),
        );
        let lacks =
            generics.parameters.get(arguments.len()).is_some_and(|next| next.default.is_none());
        if !lifetimes.is_empty() && lifetimes.len() != wanted.0
            || !is_inferred && lacks
            || arguments.len() > wanted.1
        {
            let message = format!(
                "`{}` takes {} lifetime and {} type arguments",
                name.text, wanted.0, wanted.1
            );
            return Err(Error::new("type", name.span, message).into());
        }
        for (at, parameter) in generics.parameters.iter().enumerate() {
            let ty = match (arguments.get(at), &parameter.default) {
                (Some(argument), _) => self.argument(parameter, own.scope, argument, env)?,
                (None, Some(default)) if !is_inferred => {
                    self.argument(parameter, own.scope, default, &own)?
                }
                _ => self.types.fresh(Class::Any),
            };
            own.generics.push((&parameter.name.text, ty));
        }
        Ok(own.generics.into_iter().map(|(_, ty)| ty).collect())
    }

    /// The type that a path names, whose last segment this is.
    pub(in crate::rust) fn resolved_type(
        &mut self,
        found: Resolved<'a>,
        segment: &'a Segment,
        env: &Env<'a>,
        in_expression: bool,
    ) -> Checked<Ty> {
        match found {
            Resolved::Def(def) => self.def_type(def, segment, env, in_expression),
            Resolved::Member(ty) => self.projection_of(ty, &segment.name, env),
            Resolved::OfTrait(id, of, Some(subject)) => {
                let goal = self.trait_reference(id, subject, of, env, false)?;
                self.projection_in(&goal, &segment.name.text)?
                    .ok_or_else(|| self.not_a_type(segment.name.span).into())
            }
            Resolved::OfTrait(..) => Err(self.not_a_type(segment.name.span).into()),
        }
    }

    /// The type that `def` is with the arguments of `segment`. In an expression they may be left out.
    pub(in crate::rust) fn def_type(
        &mut self,
        def: Def,
        segment: &'a Segment,
        env: &Env<'a>,
        in_expression: bool,
    ) -> Checked<Ty> {
        let name = &segment.name;
        match def {
            Def::Type(ty) if segment.arguments.is_empty() => Ok(ty),
            Def::Alias(id) => {
                let super::Alias { syntax, home, .. } = self.items.aliases[id];
                let own = (&syntax.generics, self.items.env_at(home.scope));
                let (arguments, ty) =
                    (self.arguments_for(own, segment, env, in_expression)?, self.alias(id)?);
                Ok(self.types.substitute(ty, &arguments))
            }
            Def::Adt(id) => {
                let super::Adt { syntax, scope, .. } = self.items.adts[id];
                let arguments = self.arguments_for(
                    (&syntax.generics, self.items.env_at(scope)),
                    segment,
                    env,
                    in_expression,
                )?;
                if self.items.is_known(id, "Option") || self.items.is_known(id, "Result") {
                    arguments
                        .iter()
                        .zip(&segment.arguments)
                        .try_for_each(|(&ty, it)| self.require_sized(ty, it.span))?;
                }
                Ok(self.types.make(Head::Adt(id), &arguments))
            }
            Def::Trait(_) => Err(Error::new(
                "type",
                name.span,
                format!("`{}` is a trait, not a type", name.text),
            )
            .help(format!("write `impl {0}` or `&dyn {0}`", name.text))
            .fix(Span::at(name.span.start), "impl ")
            .into()),
            Def::Module(_) => {
                Ty::primitive(&name.text).ok_or_else(|| self.not_a_type(name.span).into())
            }
            _ => Err(self.not_a_type(name.span).into()),
        }
    }
}

fn check_lifetime(lifetime: &Name, env: &Env) -> Checked<()> {
    if ["'static", "'_"].iter().chain(&env.lifetimes).any(|name| *name == lifetime.text) {
        return Ok(());
    }
    let error = Error::new(
        "name",
        lifetime.span,
        format!("the lifetime `{}` is not declared", lifetime.text),
    );
    Err(error
        .help(format!("add `<{}>` after the item's name, or after `impl`", lifetime.text))
        .into())
}
