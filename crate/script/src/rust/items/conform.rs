//! Checks that an `impl` is what its trait asks for, and that no other stands in its way.

use super::collect::defined_twice;
use super::validate::check_distinct;
use super::{FunctionId, Home, ImplId, Owner, Table};
use crate::rust::ast::{Members, Name, Style};
use crate::rust::traits::Goal;
use crate::rust::types::{Head, TraitId, Ty};
use crate::rust::{Checked, Compiler};
use crate::suggest::closest;
use crate::{Error, Span};

fn value_names(members: &Members) -> impl Iterator<Item = &Name> {
    members.functions.iter().map(|it| &it.name).chain(members.constants.iter().map(|it| &it.name))
}

impl Compiler<'_> {
    pub(super) fn check_trait(&mut self, id: TraitId) -> Checked<()> {
        let table = self.items.traits[id].table;
        check_distinct(value_names(table.members))?;
        let bounds = self.owner_bounds(Some(Owner::Trait(id)))?;
        self.elaborate(bounds)?;
        table.types().try_for_each(|associated| self.associated_bounds(associated).map(drop))
    }

    pub(super) fn check_conformance(&mut self, id: ImplId) -> Checked<()> {
        let super::Impl { syntax, scope, table, .. } = self.items.impls[id];
        let (header, bounds) = (self.header(id)?, self.impl_bounds(id)?);
        let env = self.env_of(Home { scope, owner: Some(Owner::Impl(id)) })?;
        check_distinct(value_names(table.members))?;
        let (Some(goal), Some(path)) = (&header.implements, &syntax.implements) else {
            return self.check_inherent(id, header.subject);
        };
        if !self.items.is_library(scope) {
            self.check_coherence(id, goal, path.span)?;
        }
        self.check_members(table, goal, path.span)?;
        self.assuming(&env, &bounds, |this| {
            let (asked, mut needs) =
                (this.items.traits[goal.trait_id].table, this.elaborate(vec![goal.clone()])?);
            for associated in asked.types() {
                let bounds = this.associated_bounds(associated)?;
                needs.extend(
                    bounds.iter().map(|it| it.map(|ty| this.types.substitute(ty, &goal.arguments))),
                );
            }
            for need in &needs[1..] {
                let need = need.map(|ty| this.normalized(ty, &[]));
                if !this.may_hold(vec![need.clone()]) {
                    return Err(this
                        .unmet_supertrait(goal, &need, path.span, syntax.is_derived)
                        .into());
                }
            }
            if syntax.is_derived || this.items.library_name(goal.trait_id) == "Copy" {
                this.check_fields(goal, path.span)?;
            }
            Ok(())
        })?;
        let written = table.members.functions.iter().filter(|_| !syntax.is_derived);
        written
            .filter_map(|it| table.function(&it.name.text))
            .try_for_each(|own| self.check_method(own, goal))
    }

    fn check_inherent(&mut self, id: ImplId, subject: Ty) -> Checked<()> {
        let table = self.items.impls[id].table;
        if let Some(first) = table.members.types.first() {
            return Err(Error::new(
                "syntax",
                first.name.span,
                "only the `impl` of a trait can define a type",
            )
            .into());
        }
        let earlier = self.items.inherent.get(self.key(subject)).cloned().unwrap_or_default();
        for other in earlier.into_iter().take_while(|&other| other < id) {
            let known = self.items.impls[other].table;
            if let Some(twice) =
                value_names(table.members).find(|name| known.value(&name.text).is_some())
                && self.overlap(id, other)?
            {
                return Err(defined_twice(twice).into());
            }
        }
        Ok(())
    }

    /// Whether some type could have both of these.
    fn overlap(&mut self, a: ImplId, b: ImplId) -> Checked<bool> {
        let facts = [
            (a, self.header(a)?, self.impl_bounds(a)?),
            (b, self.header(b)?, self.impl_bounds(b)?),
        ];
        let (before, mut goals) = (self.types.snapshot(), Vec::new());
        let [x, y] = facts.map(|(id, header, bounds)| {
            let generics = self.fresh_generics(self.items.inherited(Some(Owner::Impl(id))));
            self.expand_all(&bounds, &generics, &mut goals);
            let own = header
                .implements
                .as_ref()
                .map_or(vec![header.subject], |goal| goal.arguments.clone());
            let all = self.types.tuple(&own);
            (
                header.implements.as_ref().map(|goal| goal.trait_id),
                self.expand(all, &generics, &mut goals),
            )
        });
        let overlaps = x.0 == y.0 && self.types.unify(x.1, y.1) && self.may_hold(goals);
        self.types.undo(before);
        Ok(overlaps)
    }

    fn check_coherence(&mut self, id: ImplId, goal: &Goal, span: Span) -> Checked<()> {
        let super::Trait { syntax, scope, .. } = self.items.traits[goal.trait_id];
        let is_own = |&ty: &Ty| match self.types.head(self.types.peeled(ty)) {
            Head::Adt(adt) => !self.items.is_library(self.items.adts[adt].scope),
            Head::Dyn(of) => !self.items.is_library(self.items.traits[of].scope),
            _ => false,
        };
        if self.items.is_library(scope) && !goal.arguments.iter().any(is_own) {
            let message = format!(
                "`{}` is not the script's own trait, so it can be implemented only for the script's own types",
                syntax.name.text
            );
            return Err(Error::new("trait", span, message)
                .help("wrap the type in a struct of your own")
                .into());
        }
        if matches!(self.items.library_name(goal.trait_id), "Sized" | "Fn" | "FnMut" | "FnOnce") {
            return Err(Error::new(
                "trait",
                span,
                format!("`{}` cannot be implemented by hand", syntax.name.text),
            )
            .into());
        }
        for other in self.impls_for(goal) {
            if other < id && self.overlap(id, other)? {
                let message = format!("`{}` is implemented twice for this type", syntax.name.text);
                return Err(Error::new("trait", span, message).into());
            }
        }
        Ok(())
    }

    fn check_members(&mut self, own: Table, goal: &Goal, span: Span) -> Checked<()> {
        let super::Trait { syntax, table: asked, .. } = self.items.traits[goal.trait_id];
        let strays = value_names(own.members).filter(|name| asked.value(&name.text).is_none());
        let stray_types = own
            .members
            .types
            .iter()
            .map(|it| &it.name)
            .filter(|name| asked.ty(&name.text).is_none());
        if let Some(stray) = strays.chain(stray_types).next() {
            let near =
                closest(&stray.text, value_names(asked.members).map(|name| name.text.as_str()));
            let (name, of) = (&stray.text, &syntax.name.text);
            return Err(match near.is_none()
                && self.items.is_library(self.items.traits[goal.trait_id].scope)
            {
                true => *crate::rust::unsupported(
                    stray.span,
                    &format!("`{name}` as a member of `{of}`"),
                ),
                false => Error::new(
                    "name",
                    stray.span,
                    format!("`{name}` is not a member of the trait `{of}`"),
                )
                .suggest(near),
            }
            .into());
        }
        // Asking whether a function has a body parses it, and `Iterator` has many.
        let is_required =
            |name: &str| self.items.library_name(goal.trait_id) != "Iterator" || name == "next";
        let Members { functions, constants, types } = asked.members;
        let lacks = |name: &Name| own.value(&name.text).is_none();
        let functions = functions
            .iter()
            .filter(|it| lacks(&it.name) && is_required(&it.name.text) && !it.has_body);
        let constants = constants.iter().filter(|it| lacks(&it.name) && it.value.is_none());
        let missing: Vec<_> = (types
            .iter()
            .filter(|it| own.ty(&it.name.text).is_none())
            .map(|it| format!("`type {}`", it.name.text)))
        .chain(constants.map(|it| format!("`const {}`", it.name.text)))
        .chain(functions.map(|it| format!("`fn {}`", it.name.text)))
        .collect();
        match missing.is_empty() {
            true => Ok(()),
            false => Err(Error::new(
                "trait",
                span,
                format!(
                    "this `impl` lacks {}, which `{}` needs",
                    missing.join(", "),
                    syntax.name.text
                ),
            )
            .into()),
        }
    }

    fn unmet_supertrait(&self, goal: &Goal, need: &Goal, span: Span, is_derived: bool) -> Error {
        let (name, needed) = (self.show_trait(goal), self.show_trait(need));
        if is_derived {
            let error =
                Error::new("trait", span, format!("`{name}` needs `{needed}` to be derived too"));
            return error.fix(Span::at(span.start), format!("{needed}, "));
        }
        let error = self.unmet(need, span);
        Error { message: format!("{}, which `{name}` needs", error.message), ..error }
    }

    /// What is derived must be there for every field.
    fn check_fields(&mut self, goal: &Goal, span: Span) -> Checked<()> {
        let Some(syntax) = self.adt_of(goal.subject()).map(|adt| self.items.adts[adt].syntax)
        else {
            return Ok(());
        };
        let name = self.items.library_name(goal.trait_id);
        let error = |message: String| Err(Error::new("trait", span, message).into());
        if name == "Default" && syntax.is_enum {
            return match syntax
                .variants
                .iter()
                .filter(|variant| variant.is_default)
                .collect::<Vec<_>>()[..]
            {
                [only] if only.style == Style::Unit => Ok(()),
                _ => error("one variant without fields must be marked `#[default]`".to_owned()),
            };
        }
        if name == "Copy"
            && self.adt_of(goal.subject()).is_some_and(|adt| self.items.adts[adt].has_destructor)
        {
            return error("a type that implements `Drop` cannot be `Copy`".to_owned());
        }
        for (index, variant) in syntax.variants.iter().enumerate() {
            for (field, ty) in variant.fields.iter().zip(self.fields(goal.subject(), index)?) {
                if !self.may_hold(vec![goal.map(|_| ty)]) {
                    let (field, ty) = (&field.name.text, self.show(ty));
                    return error(format!(
                        "cannot derive `{name}`: the field `{field}` is a `{ty}`, which lacks it"
                    ));
                }
            }
        }
        Ok(())
    }

    /// A method's signature must be the trait's, and may ask no more of its types.
    fn check_method(&mut self, own: FunctionId, goal: &Goal) -> Checked<()> {
        let super::Function { syntax, home, .. } = self.items.functions[own];
        let Some(asked) = self.items.traits[goal.trait_id].table.function(&syntax.name.text) else {
            return Ok(());
        };
        let (found, wanted, env) =
            (self.signature(own)?, self.signature(asked)?, self.function_env(own)?);
        let (theirs, all) =
            (self.items.functions[asked].syntax, self.types.parameters(env.generics.len()));
        let generics = [&goal.arguments, &all[self.items.inherited(home.owner)..]].concat();
        let mut granted = self.owner_bounds(home.owner)?;
        granted.extend(
            wanted.bounds[1..].iter().map(|it| it.map(|ty| self.types.substitute(ty, &generics))),
        );
        granted.retain(|it| it.arguments.iter().any(|&ty| self.types.holds(ty).parameter));
        self.assuming(&env, &granted, |this| {
            let [found_type, wanted_type] =
                [(&found, &all), (&wanted, &generics)].map(|(signature, generics)| {
                    let inputs = this.types.tuple(&signature.parameters);
                    let whole = this.types.make(Head::FnPointer, &[inputs, signature.result]);
                    this.normalized(whole, generics)
                });
            let mut hidden = Vec::new();
            let wanted_type = this.with_variables_for_opaques(wanted_type, asked, &mut hidden);
            let is_alike = syntax.has_self == theirs.has_self
                && syntax.generics.parameters.len() == theirs.generics.parameters.len();
            if !is_alike || !this.types.unify(found_type, wanted_type) {
                let message = format!(
                    "`{}` does not have the signature that its trait gives it",
                    syntax.name.text
                );
                return Err(Error::new("type", syntax.name.span, message)
                    .help(format!("expected `{}`", this.show(wanted_type)))
                    .into());
            }
            for (id, _) in hidden.clone() {
                for bound in this.items.opaques[id].bounds.clone() {
                    let bound = bound.map(|ty| {
                        let ty = this.normalized(ty, &generics);
                        this.with_variables_for_opaques(ty, asked, &mut hidden)
                    });
                    if !this.may_hold(vec![bound.clone()]) {
                        return Err(this.unmet(&bound, syntax.name.span).into());
                    }
                }
            }
            for bound in &found.bounds {
                let bound = bound.map(|ty| this.normalized(ty, &[]));
                if !this.may_hold(vec![bound.clone()]) {
                    let message = format!(
                        "this asks for `{}: {}`, and its trait does not",
                        this.show(bound.subject()),
                        this.show_trait(&bound)
                    );
                    return Err(Error::new("trait", syntax.name.span, message).into());
                }
            }
            Ok(())
        })
    }
}
