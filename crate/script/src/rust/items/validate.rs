//! Checks each of the script's items, whether or not anything uses it.

use std::collections::HashSet;

use super::collect::defined_twice;
use super::{ConstantId, Def, Env, FunctionId, ImplId, Namespace, Resolved};
use crate::rust::ast::{self, Name, ScopeId, Style, TypeKind};
use crate::rust::types::{AdtId, Head, Ty};
use crate::rust::{Checked, Compiler, unsupported};
use crate::{Error, Span, limits};

impl<'a> Compiler<'a> {
    /// Returns `main`, if it is sound.
    pub(in crate::rust) fn check_items(&mut self) -> Option<FunctionId> {
        let script = self.items.script;
        let own = |scopes: Vec<ScopeId>| (0..scopes.len()).filter(move |&id| scopes[id] >= script);
        let impls = own(self.items.impls.iter().map(|it| it.scope).collect());
        self.each(script..self.items.scopes.len(), Self::check_imports);
        if self.errors.is_empty() {
            self.each(impls.clone(), Self::index_impl);
        }
        if !self.errors.is_empty() {
            return None;
        }
        self.find_destructors();
        self.each(own(self.items.aliases.iter().map(|it| it.home.scope).collect()), |this, id| {
            this.alias(id).map(drop)
        });
        self.each(own(self.items.traits.iter().map(|it| it.scope).collect()), Self::check_trait);
        self.each(own(self.items.adts.iter().map(|it| it.scope).collect()), Self::check_adt);
        self.each(impls, |this, id| this.check_impl(id).and_then(|()| this.check_conformance(id)));
        self.each(
            own(self.items.constants.iter().map(|it| it.home.scope).collect()),
            Self::check_constant,
        );
        self.each(
            own(self.items.functions.iter().map(|it| it.home.scope).collect()),
            Self::check_function,
        );
        let Some(Def::Function(main)) = self.lookup("main", Namespace::Value, script, None) else {
            return None;
        };
        let checked = self.check_main(main);
        self.report(checked).map(|()| main)
    }

    /// Checks what scripts take on trust, and returns each fault with where it is.
    #[cfg(test)]
    pub(in crate::rust) fn check_library(&mut self) -> Vec<String> {
        self.find_destructors();
        let mut faults = Vec::new();
        let mut note = |this: &mut Self, home: super::Home, name: &str, checked: Checked<()>| {
            this.report(checked);
            let owner = match home.owner {
                Some(super::Owner::Impl(id)) => &this.items.impls[id].syntax.name.text,
                Some(super::Owner::Trait(id)) => &this.items.traits[id].syntax.name.text,
                None => "",
            };
            faults.extend(
                this.errors.drain(..).map(|error| format!("{owner}::{name}: {}", error.message)),
            );
        };
        for id in 0..self.items.impls.len() {
            let checked = self.check_conformance(id);
            note(self, super::Home { scope: 0, owner: Some(super::Owner::Impl(id)) }, "", checked);
        }
        for id in 0..self.items.constants.len() {
            let (checked, it) = (self.check_constant(id), &self.items.constants[id]);
            let (home, syntax) = (it.home, it.syntax);
            note(self, home, &syntax.name.text, checked);
        }
        for id in 0..self.items.functions.len() {
            let super::Function { syntax, home, .. } = self.items.functions[id];
            let checked = if syntax.has_body && !syntax.is_intrinsic {
                self.body(id).map(drop)
            } else {
                self.signature(id).map(drop)
            };
            note(self, home, &syntax.name.text, checked);
        }
        faults
    }

    fn check_function(&mut self, id: FunctionId) -> Checked<()> {
        if self.items.is_trusted(self.items.functions[id].home) {
            return Ok(());
        }
        self.signature(id)?;
        self.check_elision(id)?;
        if self.items.functions[id].syntax.has_body { self.body(id).map(drop) } else { Ok(()) }
    }

    fn check_constant(&mut self, id: ConstantId) -> Checked<()> {
        let (syntax, home) = (self.items.constants[id].syntax, self.items.constants[id].home);
        let ty = self.constant_type(id)?;
        match syntax.value {
            None => Ok(()),
            Some(_) if self.items.inherited(home.owner) > 0 => self.constant_body(id).map(drop),
            Some(_) if syntax.is_static && !self.is_shareable(ty) => {
                let message = format!(
                    "a `static` must be safe to share between threads, and a `{}` is not",
                    self.show(ty)
                );
                Err(Error::new("trait", syntax.ty.span, message)
                    .help("use an atomic, such as `AtomicU32`, or a variable")
                    .into())
            }
            Some(_) => self.constant_value(id).map(drop),
        }
    }

    fn each(
        &mut self,
        ids: impl Iterator<Item = usize>,
        check: impl Fn(&mut Self, usize) -> Checked<()>,
    ) {
        for id in ids {
            if self.errors.len() < limits::ERRORS {
                let checked = check(self, id);
                self.report(checked);
            }
        }
    }

    fn check_main(&mut self, main: FunctionId) -> Checked<()> {
        let signature = self.signature(main)?;
        let lcd = self.types.make(Head::Adt(self.items.known("Lcd", Namespace::Type)), &[]);
        if signature.parameters == [self.types.reference(true, lcd)]
            && [Ty::UNIT, Ty::NEVER].contains(&signature.result)
        {
            return Ok(());
        }
        let syntax = self.items.functions[main].syntax;
        let error = Error::new("type", syntax.name.span, "`main` must be `fn main(lcd: &mut Lcd)`");
        Err(error
            .fix(Span::new(syntax.name.span.end, syntax.body.span.start), "(lcd: &mut Lcd) ")
            .into())
    }

    fn check_imports(&mut self, id: ScopeId) -> Checked<()> {
        const MOST_GLOBS: usize = 32;
        let scope = &self.items.scopes[id];
        if let Some(glob) = scope.globs.get(MOST_GLOBS) {
            let message = "a block can have at most 32 `use …::*` lines";
            return Err(Error::new("limit", glob.path.span, message).into());
        }
        let mut named: Vec<_> =
            scope.imports.iter().map(|(name, import)| (*name, import)).collect();
        named.sort_by_key(|(_, import)| import.path.span.end);
        for (name, import) in
            scope.globs.iter().chain(&scope.unnamed).map(|it| ("*", it)).chain(named)
        {
            let mut namespaces = [Namespace::Type, Namespace::Value].into_iter();
            match namespaces.find(|&namespace| self.items.follow(import, namespace, id).is_some()) {
                None => self.errors.push(*self.unknown_path(import.path, id)),
                Some(namespace) if scope.names.contains_key(&(name, namespace)) => {
                    self.errors.push(defined_twice(&Name::new(name, import.path.span)));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    fn check_adt(&mut self, id: AdtId) -> Checked<()> {
        let (syntax, env) = (self.items.adts[id].syntax, self.adt_env(id));
        let (ty, bounds) =
            (env.self_ty.unwrap_or(Ty::UNIT), self.declared_bounds(&syntax.generics, &env)?);
        check_distinct(syntax.variants.iter().map(|variant| &variant.name))?;
        check_distinct(&syntax.derives)?;
        let mut mentioned = Vec::new();
        for variant in &syntax.variants {
            check_distinct(variant.fields.iter().map(|field| &field.name))?;
            variant.fields.iter().for_each(|field| self.lifetimes(&field.ty, &env, &mut mentioned));
        }
        if let Some((_, span)) = mentioned.iter().find(|(name, _)| name.is_none()) {
            let help = format!(
                "declare `{}<'a>`, and write `'a` here; or for constant data `'static`",
                syntax.name.text
            );
            return Err(Error::new("lifetime", *span, "a reference in a field needs a lifetime")
                .help(help)
                .into());
        }
        let is_used =
            |lifetime: &&Name| mentioned.iter().any(|(name, _)| *name == Some(&lifetime.text));
        if let Some(unused) = syntax.generics.lifetimes.iter().find(|lifetime| !is_used(lifetime)) {
            return Err(Error::new("lifetime", unused.span, "no field uses this lifetime").into());
        }
        self.check_representation(syntax)?;
        self.assuming(&env, &bounds, |this| {
            this.check_parameters_used(ty, &env)?;
            this.layout(ty, syntax.name.span).map(drop)
        })
    }

    fn check_parameters_used(&mut self, ty: Ty, env: &Env<'a>) -> Checked<()> {
        let Some(syntax) = self.adt_of(ty).map(|adt| self.items.adts[adt].syntax) else {
            return Ok(());
        };
        let mut parts = Vec::new();
        for variant in 0..syntax.variants.len() {
            parts.extend(self.fields(ty, variant)?);
        }
        let all = self.types.tuple(&parts);
        let mut parameters = syntax.generics.parameters.iter().zip(&env.generics);
        match parameters.find(|(parameter, generic)| {
            parameter.ty.is_none() && !self.types.mentions(all, generic.1)
        }) {
            Some((unused, _)) => {
                Err(Error::new("type", unused.name.span, "no field uses this type parameter")
                    .help(format!(
                        "remove it, or add a field of type `core::marker::PhantomData<{}>`",
                        unused.name.text
                    ))
                    .into())
            }
            None => Ok(()),
        }
    }

    fn check_impl(&mut self, id: ImplId) -> Checked<()> {
        let (subject, env) = (
            &self.items.impls[id].syntax.subject,
            self.env_of(super::Home {
                scope: self.items.impls[id].scope,
                owner: Some(super::Owner::Impl(id)),
            })?,
        );
        let mut lifetimes = Vec::new();
        self.lifetimes(subject, &env, &mut lifetimes);
        match &subject.kind {
            TypeKind::Path(path) if path.last().lifetimes.len() < lifetimes.len() => {
                let error = Error::new(
                    "lifetime",
                    subject.span,
                    "this type has a lifetime, which its `impl` must mention",
                );
                Err(error.fix(Span::at(subject.span.end), "<'_>").into())
            }
            _ => Ok(()),
        }
    }

    fn check_representation(&self, syntax: &ast::Adt) -> Checked<()> {
        if let Some(repr) = &syntax.repr
            && repr.text != "transparent"
            && !(syntax.is_enum
                && Ty::primitive(&repr.text).is_some_and(|ty| self.types.is_integer(ty)))
        {
            return Err(unsupported(repr.span, &format!("`repr({})` here", repr.text)).into());
        }
        let has_fields = syntax.variants.iter().any(|variant| variant.style != Style::Unit);
        match syntax.variants.iter().find_map(|variant| variant.discriminant.as_ref()) {
            Some(value) if has_fields && syntax.repr.is_none() => {
                Err(unsupported(value.span, "numbering the variants of an enum with fields").into())
            }
            _ => Ok(()),
        }
    }

    /// A returned reference without a lifetime must have just one parameter to borrow from.
    fn check_elision(&mut self, id: FunctionId) -> Checked<()> {
        let (syntax, env) = (self.items.functions[id].syntax, self.function_env(id)?);
        let (mut outputs, mut inputs) = (Vec::new(), Vec::new());
        syntax.result.iter().for_each(|ty| self.lifetimes(ty, &env, &mut outputs));
        syntax.parameters.iter().for_each(|(_, ty)| self.lifetimes(ty, &env, &mut inputs));
        inputs.dedup_by(|a, b| a.0.is_some() && a.0 == b.0);
        let borrows_self =
            syntax.has_self && matches!(syntax.parameters[0].1.kind, TypeKind::Reference { .. });
        match outputs.iter().find(|(name, _)| name.is_none()) {
            Some(&(_, span)) if inputs.len() != 1 && !borrows_self => {
                let error = Error::new("lifetime", span, "the returned reference needs a lifetime");
                Err(match inputs.is_empty() && self.source[span.range()].starts_with('&') {
                    true => error.help("for constant data, write `&'static`").fix(Span::at(span.start + 1), "'static "),
                    false => error.help("declare `<'a>`, and write `'a` here and on the parameter that it comes from"),
                }
                .into())
            }
            _ => Ok(()),
        }
    }

    /// Lists each place in a type where a lifetime goes, and the one that is given there.
    fn lifetimes(
        &mut self,
        ty: &'a ast::Type,
        env: &Env<'a>,
        found: &mut Vec<(Option<&'a String>, Span)>,
    ) {
        let given = |name: Option<&'a Name>| {
            (name.map(|name| &name.text).filter(|name| *name != "'_"), ty.span)
        };
        let parts: Vec<&ast::Type> = match &ty.kind {
            TypeKind::Reference { lifetime, target, .. } => {
                found.push(given(lifetime.as_ref()));
                vec![target]
            }
            TypeKind::Path(path) => {
                let count = match self.resolve(path, env, Namespace::Type) {
                    Ok(Resolved::Def(Def::Adt(id))) => {
                        self.items.adts[id].syntax.generics.lifetimes.len()
                    }
                    Ok(Resolved::Def(Def::Alias(id))) => {
                        self.items.aliases[id].syntax.generics.lifetimes.len()
                    }
                    _ => path.last().lifetimes.len(),
                };
                found.extend((0..count).map(|index| given(path.last().lifetimes.get(index))));
                path.last().arguments.iter().collect()
            }
            TypeKind::Array(element, _) | TypeKind::Slice(element) => vec![element],
            TypeKind::Tuple(parts) => parts.iter().collect(),
            TypeKind::Dyn(bounds) | TypeKind::Impl(bounds) => {
                found.extend(bounds.lifetimes.iter().map(|name| given(Some(name))));
                bounds.traits.iter().for_each(|path| self.named_lifetimes(path, env, found));
                Vec::new()
            }
            // What is left out in these is their own affair.
            TypeKind::Function { parameters, result, .. } => {
                let mut inner = Vec::new();
                parameters
                    .iter()
                    .chain([&**result])
                    .for_each(|part| self.lifetimes(part, env, &mut inner));
                found.extend(inner.into_iter().filter(|(name, _)| name.is_some()));
                Vec::new()
            }
            TypeKind::Never | TypeKind::Infer | TypeKind::Const(_) => Vec::new(),
        };
        parts.into_iter().for_each(|part| self.lifetimes(part, env, found));
    }

    /// The lifetimes that a bound names.
    fn named_lifetimes(
        &mut self,
        path: &'a ast::Path,
        env: &Env<'a>,
        found: &mut Vec<(Option<&'a String>, Span)>,
    ) {
        let (last, mut inner) = (path.last(), Vec::new());
        inner.extend(last.lifetimes.iter().map(|name| (Some(&name.text), name.span)));
        let parts = last.arguments.iter().chain(last.bindings.iter().map(|(_, ty)| ty));
        parts.for_each(|part| self.lifetimes(part, env, &mut inner));
        found.extend(inner.into_iter().filter(|(name, _)| name.is_some()));
    }
}

pub(super) fn check_distinct<'n>(names: impl IntoIterator<Item = &'n Name>) -> Checked<()> {
    let mut seen = HashSet::new();
    names
        .into_iter()
        .find(|name| !seen.insert(&name.text))
        .map_or(Ok(()), |name| Err(defined_twice(name).into()))
}
