//! What a path refers to.

use super::{CRATES, Def, Env, Namespace};
use crate::Error;
use crate::error::excerpt;
use crate::rust::ast::{Name, Path, Root, ScopeId, Segment};
use crate::rust::types::{AdtId, Head, PRIMITIVES, TraitId, Ty};
use crate::rust::{Checked, Compiler, hints, unsupported};
use crate::suggest::closest;

#[derive(Clone, Copy)]
pub enum Resolved<'a> {
    Def(Def),
    /// The last segment names something of this type's.
    Member(Ty),
    /// It names something of the trait of this segment, perhaps with `Self` given.
    OfTrait(TraitId, &'a Segment, Option<Ty>),
}

impl<'a> Compiler<'a> {
    pub(in crate::rust) fn resolve(
        &mut self,
        path: &'a Path,
        env: &Env<'a>,
        namespace: Namespace,
    ) -> Checked<Resolved<'a>> {
        let namespace_at =
            |at: usize| if at + 1 == path.segments.len() { namespace } else { Namespace::Type };
        let mut found = match &path.root {
            Root::Type(ty, None) => Resolved::Member(self.ty(ty, env)?),
            Root::Type(ty, Some(of)) => {
                Resolved::OfTrait(self.trait_named(of, env)?, of.last(), Some(self.ty(ty, env)?))
            }
            _ => Resolved::Def(self.first_def(path, env, namespace_at(0))?),
        };
        for (at, Segment { name, .. }) in path.segments.iter().enumerate().skip(1) {
            let before = &path.segments[at - 1];
            found = match found {
                Resolved::Def(module @ Def::Module(_)) => {
                    match self.items.child(module, &name.text, namespace_at(at), &mut Vec::new()) {
                        Some((def, reach))
                            if env.is_trusted || self.items.reaches(reach, env.scope) =>
                        {
                            Resolved::Def(def)
                        }
                        // After `use core::f32`, `f32` is both a module and a type.
                        _ => Resolved::Member(
                            Ty::primitive(&before.name.text)
                                .ok_or_else(|| self.unknown_path(path, env.scope))?,
                        ),
                    }
                }
                Resolved::Def(Def::Trait(id)) => Resolved::OfTrait(id, before, None),
                _ if before.name.text == "Self"
                    && namespace_at(at) == Namespace::Type
                    && let Some(own) = self.own_projection(&name.text, env)? =>
                {
                    Resolved::Def(Def::Type(own))
                }
                _ => Resolved::Member(self.resolved_type(found, before, env, true)?),
            };
        }
        Ok(found)
    }

    fn first_def(&mut self, path: &Path, env: &Env<'a>, namespace: Namespace) -> Checked<Def> {
        let name = &path.segments[0].name;
        let scope = match path.root {
            Root::Library if name.text == "Lcd" => self.items.driver_prelude,
            Root::Library => self.items.sugar,
            Root::Crates => CRATES,
            _ => {
                let generic =
                    env.generics.iter().find(|generic| generic.0 == name.text).map(|it| it.1);
                if let Some(ty) = generic.or(env.self_ty.filter(|_| name.text == "Self")) {
                    return Ok(Def::Type(ty));
                }
                env.scope
            }
        };
        let found = self.items.lookup(&name.text, namespace, scope, None);
        let is_crate = matches!(path.root, Root::Crates);
        let found = found.filter(|def| !is_crate || matches!(def, Def::Module(_)));
        found.ok_or_else(|| self.unknown_name(name, namespace, scope, []).into())
    }

    pub(in crate::rust) fn trait_named(
        &mut self,
        path: &'a Path,
        env: &Env<'a>,
    ) -> Checked<TraitId> {
        match self.resolve(path, env, Namespace::Type)? {
            Resolved::Def(Def::Trait(id)) => Ok(id),
            _ => Err(Error::new(
                "type",
                path.span,
                format!("`{}` is not a trait", self.quote(path.span)),
            )
            .into()),
        }
    }

    pub(in crate::rust) fn lookup(
        &self,
        name: &str,
        namespace: Namespace,
        scope: ScopeId,
        until: Option<ScopeId>,
    ) -> Option<Def> {
        self.items.lookup(name, namespace, scope, until)
    }

    pub(in crate::rust) fn variant_named(&self, adt: AdtId, name: &str) -> Option<usize> {
        self.items.variant_named(adt, name)
    }

    pub(in crate::rust) fn adt_of(&self, ty: Ty) -> Option<AdtId> {
        if let Head::Adt(adt) = self.types.head(ty) { Some(adt) } else { None }
    }

    /// The error for a path through modules that leads nowhere.
    pub(super) fn unknown_path(&self, path: &Path, scope: ScopeId) -> Box<Error> {
        let names: Vec<_> =
            path.segments.iter().map(|segment| segment.name.text.as_str()).collect();
        let mut def = self.lookup(names[0], Namespace::Type, scope, None);
        match def {
            Some(Def::Module(root)) if self.items.is_library(root) => {
                return unsupported(path.span, &format!("`{}`", excerpt(&names.join("::"))));
            }
            None if names[0] == "super" => {
                return Error::new("name", path.span, "there is no module around this one").into();
            }
            None if names.len() > 1 => {
                let error = unsupported(
                    path.span,
                    &format!("other crates, such as `{}`", excerpt(names[0])),
                );
                return error.help("`core` and `embedded_hal` are here; paste the source of any other into a `mod`").into();
            }
            _ => {}
        }
        for Segment { name, .. } in &path.segments[1..] {
            let child = |namespace| self.items.child(def?, &name.text, namespace, &mut Vec::new());
            let found = child(Namespace::Type).or_else(|| child(Namespace::Value));
            if found.is_some_and(|(_, reach)| !self.items.reaches(reach, scope)) {
                return private(name).into();
            }
            def = found.map(|(def, _)| def);
        }
        Error::new("name", path.span, format!("cannot find `{}`", self.quote(path.span))).into()
    }

    /// The error for a name that nothing has. `locals` are the variables that are in scope.
    pub(in crate::rust) fn unknown_name<'n>(
        &'n self,
        name: &Name,
        namespace: Namespace,
        scope: ScopeId,
        locals: impl IntoIterator<Item = &'n str>,
    ) -> Error {
        if let Some(error) = hints::for_name(name, namespace) {
            return error;
        }
        let message = format!("cannot find `{}` in this scope", excerpt(&name.text));
        let error = Error::new("name", name.span, message);
        let is_near = |adt: AdtId| {
            self.lookup(&self.items.adts[adt].syntax.name.text, Namespace::Type, scope, None)
                == Some(Def::Adt(adt))
        };
        if let Some(adt) = (0..self.items.adts.len())
            .rfind(|&adt| is_near(adt) && self.variant_named(adt, &name.text).is_some())
        {
            return error.suggest(Some(&format!(
                "{}::{}",
                self.items.adts[adt].syntax.name.text, name.text
            )));
        }
        if namespace == Namespace::Value
            && self.lookup(&name.text, Namespace::Type, scope, None).is_some()
        {
            return Error { message: format!("`{}` is a type, not a value", name.text), ..error };
        }
        let is_wanted = |def| {
            (namespace == Namespace::Value)
                == matches!(def, Def::Function(_) | Def::Constant(_) | Def::Variant(..))
        };
        let elsewhere = self.items.path_to(&name.text, is_wanted, scope);
        let primitives =
            PRIMITIVES.iter().map(|row| row.0).filter(|_| namespace == Namespace::Type);
        let candidates = self.items.names_around(scope, namespace).into_iter().chain(primitives);
        let candidates: Vec<&str> = candidates.collect();
        match (elsewhere, closest(&name.text, candidates.into_iter().chain(locals))) {
            (Some(path), near) if near.is_none() || namespace == Namespace::Type => {
                error.help(format!("import it with `use {path};`")).fix(name.span, path)
            }
            (_, near) => error.suggest(near),
        }
    }
}

pub fn private(name: &Name) -> Error {
    Error::new("privacy", name.span, format!("`{}` is private to its module", name.text))
        .help("put `pub` before its definition")
}
