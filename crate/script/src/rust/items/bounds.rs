//! Bounds as they are written, and the types that are made of them: `T::Item`, `dyn` and `impl`.

use std::borrow::Cow;
use std::rc::Rc;

use super::{Env, Home, Opaque, Owner};
use crate::rust::ast::{Bounds, Generics, Name, Segment, TypeKind};
use crate::rust::traits::Goal;
use crate::rust::types::{AssociatedId, Head, OpaqueId, TraitId, Ty};
use crate::rust::{Checked, Compiler};
use crate::{Error, Span};

impl<'a> Env<'a> {
    /// With the lifetimes of a `for<'a>`.
    pub(super) fn binding(&self, binder: &'a [Name]) -> Cow<'_, Self> {
        let mut env = Cow::Borrowed(self);
        binder.iter().for_each(|name| env.to_mut().lifetimes.push(&name.text));
        env
    }
}

impl<'a> Compiler<'a> {
    /// `subject: Trait<arguments>`, without the segment's bindings.
    pub(in crate::rust) fn trait_reference(
        &mut self,
        id: TraitId,
        subject: Ty,
        segment: &'a Segment,
        env: &Env<'a>,
        may_infer: bool,
    ) -> Checked<Goal> {
        let super::Trait { syntax, scope, .. } = self.items.traits[id];
        let own = Env { generics: vec![("Self", subject)], ..self.items.env_at(scope) };
        Ok(Goal::new(id, self.arguments_for((syntax, own), segment, env, may_infer)?))
    }

    fn goals(&mut self, subject: Ty, bounds: &'a Bounds, env: &Env<'a>) -> Checked<Vec<Goal>> {
        let (env, mut goals) = (env.binding(&bounds.binder), Vec::new());
        for path in &bounds.traits {
            let id = self.trait_named(path, &env)?;
            let goal = self.trait_reference(id, subject, path.last(), &env, false)?;
            goals.push(goal.clone());
            for (name, ty) in &path.last().bindings {
                let Some((owner, associated)) = self.declaring(&goal, &name.text)? else {
                    let message = format!(
                        "`{}` has no associated type `{}`",
                        self.show_trait(&goal),
                        name.text
                    );
                    return Err(Error::new("name", name.span, message).into());
                };
                goals.push(Goal { binding: Some((associated, self.ty(ty, &env)?)), ..owner });
            }
        }
        Ok(goals)
    }

    /// The script's type parameters are `Sized` too, unless they say otherwise.
    pub(in crate::rust) fn declared_bounds(
        &mut self,
        generics: &'a Generics,
        env: &Env<'a>,
    ) -> Checked<Vec<Goal>> {
        let mut goals = Vec::new();
        for (subject, bounds) in
            generics.bounds.iter().filter(|(_, bounds)| !bounds.traits.is_empty())
        {
            let subject = self.ty(subject, &env.binding(&bounds.binder))?;
            goals.extend(self.goals(subject, bounds, env)?);
        }
        for parameter in generics.parameters.iter().filter(|it| it.ty.is_none() && !env.is_trusted)
        {
            let name = parameter.name.text.as_str();
            let is_relaxed = generics
                .bounds
                .iter()
                .any(|(ty, it)| it.may_be_unsized && ty.as_name() == Some(name));
            let own = env.generics.iter().rfind(|generic| generic.0 == name && !is_relaxed);
            goals.extend(own.map(|&(_, ty)| self.goal("Sized", &[ty])));
        }
        Ok(goals)
    }

    /// What the members of an `impl` or a trait may take for granted.
    pub(in crate::rust) fn owner_bounds(&mut self, owner: Option<Owner>) -> Checked<Vec<Goal>> {
        match owner {
            None => Ok(Vec::new()),
            Some(Owner::Impl(id)) => Ok(self.impl_bounds(id)?.to_vec()),
            Some(Owner::Trait(id)) => {
                let super::Trait { syntax, scope, .. } = self.items.traits[id];
                let mut goals =
                    vec![Goal::new(id, self.types.parameters(self.items.inherited(owner)))];
                if !self.items.is_library(scope) {
                    let env = self.env_of(Home { scope, owner })?;
                    goals.extend(self.declared_bounds(syntax, &env)?);
                }
                Ok(goals)
            }
        }
    }

    pub(in crate::rust) fn impl_bounds(&mut self, id: super::ImplId) -> Checked<Rc<[Goal]>> {
        let super::Impl { syntax, scope, .. } = self.items.impls[id];
        let compute = |this: &mut Self| {
            let env = this.env_of(Home { scope, owner: Some(Owner::Impl(id)) })?;
            this.declared_bounds(&syntax.generics, &env).map(Rc::from)
        };
        self.memoized(syntax.subject.span, |items| &mut items.impls[id].bounds, compute)
    }

    fn supertraits(&mut self, id: TraitId) -> Checked<Rc<[Goal]>> {
        let super::Trait { syntax, scope, .. } = self.items.traits[id];
        let compute = |this: &mut Self| {
            let (env, mut goals) =
                (this.env_of(Home { scope, owner: Some(Owner::Trait(id)) })?, Vec::new());
            for (_, bounds) in syntax.bounds.iter().filter(|(ty, _)| ty.as_name() == Some("Self")) {
                goals.extend(this.goals(env.generics[0].1, bounds, &env)?);
            }
            // Going up now finds a trait that is its own supertrait.
            goals.iter().try_for_each(|goal| this.supertraits(goal.trait_id).map(drop))?;
            Ok(Rc::from(goals))
        };
        self.memoized(syntax.name.span, |items| &mut items.traits[id].supertraits, compute)
    }

    /// These goals, and all that follow from them through supertraits.
    pub(in crate::rust) fn elaborate(&mut self, mut goals: Vec<Goal>) -> Checked<Vec<Goal>> {
        const MOST_BOUNDS: usize = 1024;
        for at in 0..MOST_BOUNDS {
            let Some(goal) = goals.get(at).cloned() else { break };
            for implied in
                self.supertraits(goal.trait_id)?.iter().filter(|_| goal.binding.is_none())
            {
                let implied = implied.map(|ty| self.types.substitute(ty, &goal.arguments));
                goals.extend((!goals.contains(&implied)).then_some(implied));
            }
        }
        Ok(goals)
    }

    /// What a trait asks of one of its associated types.
    pub(in crate::rust) fn associated_bounds(&mut self, id: AssociatedId) -> Checked<Rc<[Goal]>> {
        let super::Associated { syntax, owner, .. } = self.items.associated[id];
        let compute = |this: &mut Self| {
            let mut env = this.env_of(Home {
                scope: this.items.traits[owner].scope,
                owner: Some(Owner::Trait(owner)),
            })?;
            this.declare(&mut env, &syntax.generics);
            let parameters = this.types.parameters(env.generics.len());
            let subject = this.types.make(Head::Projection(id), &parameters);
            this.goals(subject, &syntax.bounds, &env).map(Rc::from)
        };
        self.memoized(syntax.name.span, |items| &mut items.associated[id].bounds, compute)
    }

    /// The trait, of this one and its supertraits, that has an associated type of this name.
    fn declaring(&mut self, goal: &Goal, name: &str) -> Checked<Option<(Goal, AssociatedId)>> {
        if let Some(own) = self.items.traits[goal.trait_id].table.ty(name) {
            return Ok(Some((goal.clone(), own)));
        }
        let all =
            self.elaborate(vec![goal.clone()])?.into_iter().filter(|goal| goal.binding.is_none());
        Ok(all
            .filter_map(|goal| self.items.traits[goal.trait_id].table.ty(name).map(|id| (goal, id)))
            .next())
    }

    pub(in crate::rust) fn projection_in(
        &mut self,
        goal: &Goal,
        name: &str,
    ) -> Checked<Option<Ty>> {
        Ok(self
            .declaring(goal, name)?
            .map(|(owner, id)| self.types.make(Head::Projection(id), &owner.arguments)))
    }

    /// `Self::Name`, if that is a type of the trait that is being declared or implemented.
    pub(super) fn own_projection(&mut self, name: &str, env: &Env<'a>) -> Checked<Option<Ty>> {
        let own = match env.owner {
            Some(Owner::Impl(id)) => self.header(id)?.implements.clone(),
            Some(Owner::Trait(id)) => {
                Some(Goal::new(id, self.types.parameters(self.items.inherited(env.owner))))
            }
            None => None,
        };
        Ok(own.map(|own| self.projection_in(&own, name)).transpose()?.flatten())
    }

    /// `T::Name`, whose trait is found among the bounds as they are written.
    pub(super) fn projection_of(&mut self, ty: Ty, name: &Name, env: &Env<'a>) -> Checked<Ty> {
        let is_subject = |written: &str| match written {
            "Self" => env.self_ty == Some(ty),
            _ => env.generics.contains(&(written, ty)),
        };
        let declared = env.declarations.iter().flat_map(|generics| &generics.bounds);
        for (_, bounds) in declared.filter(|(subject, _)| subject.as_name().is_some_and(is_subject))
        {
            for path in &bounds.traits {
                // The arguments of another bound may be what names this type.
                let id = self.trait_named(path, env)?;
                let any = Goal::new(
                    id,
                    self.types.parameters(self.items.inherited(Some(Owner::Trait(id)))),
                );
                if self.declaring(&any, &name.text)?.is_some() {
                    let goal = self.trait_reference(
                        id,
                        ty,
                        path.last(),
                        &env.binding(&bounds.binder),
                        false,
                    )?;
                    return Ok(self.projection_in(&goal, &name.text)?.unwrap_or(ty));
                }
            }
        }
        let error = Error::new(
            "name",
            name.span,
            format!("cannot find an associated type `{}` here", name.text),
        );
        Err(error.help(format!("name its trait: `<Type as Trait>::{}`", name.text)).into())
    }

    /// The associated types that a `dyn` of this trait must give, each with its trait.
    pub(in crate::rust) fn object_types(
        &mut self,
        principal: &Goal,
    ) -> Checked<Vec<(Goal, AssociatedId)>> {
        let all = self.elaborate(vec![principal.clone()])?;
        let is_fixed =
            |id| all.iter().any(|goal| goal.binding.is_some_and(|binding| binding.0 == id));
        let declared = all.iter().filter(|goal| goal.binding.is_none()).flat_map(|goal| {
            self.items.traits[goal.trait_id].table.types().map(move |id| (goal.clone(), id))
        });
        Ok(declared.filter(|&(_, id)| !is_fixed(id)).collect())
    }

    /// `dyn Trait`.
    pub(super) fn object(&mut self, bounds: &'a Bounds, span: Span, env: &Env<'a>) -> Checked<Ty> {
        let mut goals = self.goals(Ty::NEVER, bounds, env)?;
        goals.retain(|goal| !matches!(self.items.library_name(goal.trait_id), "Send" | "Sync"));
        let [principal] =
            &goals.iter().filter(|goal| goal.binding.is_none()).collect::<Vec<_>>()[..]
        else {
            let error = Error::new("type", span, "`dyn` takes just one trait");
            return Err(error.help("declare a trait that has the others as supertraits").into());
        };
        if !env.is_trusted {
            self.check_object_safety(principal, span)?;
        }
        let mut arguments = principal.arguments[1..].to_vec();
        for (_, id) in self.object_types(principal)? {
            let given =
                goals.iter().find_map(|goal| goal.binding.filter(|binding| binding.0 == id));
            let name = &self.items.associated[id].syntax.name.text;
            let missing = || {
                Error::new(
                    "type",
                    span,
                    format!("this `dyn` must say what `{name}` is: `<{name} = …>`"),
                )
            };
            arguments.push(given.ok_or_else(missing)?.1);
        }
        Ok(self.types.make(Head::Dyn(principal.trait_id), &arguments))
    }

    fn check_object_safety(&mut self, principal: &Goal, span: Span) -> Checked<()> {
        for goal in self.elaborate(vec![principal.clone()])? {
            let (name, members) = (
                self.items.library_name(goal.trait_id),
                self.items.traits[goal.trait_id].table.members,
            );
            let mut functions =
                members.functions.iter().filter(|it| name.is_empty() && !it.needs_sized_self());
            let unfit = functions.find(|it| {
                let others = it.parameters.iter().skip(1).map(|(_, ty)| ty).chain(&it.result);
                let peeled = others.map(|ty| {
                    if let TypeKind::Reference { target, .. } = &ty.kind { target } else { ty }
                });
                it.result.as_ref().is_some_and(|ty| matches!(ty.kind, TypeKind::Impl(_)))
                    || !it.has_self
                    || !it.generics.parameters.is_empty()
                    || peeled.into_iter().any(|ty| ty.as_name() == Some("Self"))
            });
            let why = match unfit {
                Some(function) => format!(
                    "`{}` is generic, returns or takes a `Self`, or has no `self`",
                    function.name.text
                ),
                None if !members.constants.is_empty() => "it has a constant".to_owned(),
                None if matches!(name, "Sized" | "PartialEq" | "PartialOrd") => {
                    "it needs to know the type of `Self`".to_owned()
                }
                None => continue,
            };
            let message =
                format!("`{}` cannot be used with `dyn`, as {why}", self.show_trait(principal));
            return Err(Error::new("trait", span, message)
                .help("use generics: `&impl Trait`")
                .into());
        }
        Ok(())
    }

    /// `ty`, with a variable for each `impl Trait` in the result of `function`. Those are listed.
    pub(in crate::rust) fn with_variables_for_opaques(
        &mut self,
        ty: Ty,
        function: super::FunctionId,
        found: &mut Vec<(OpaqueId, Ty)>,
    ) -> Ty {
        match self.types.head(ty) {
            _ if !self.types.holds(ty).opaque => ty,
            Head::Opaque(id) if self.items.opaques[id].function == function => {
                if found.iter().all(|known| known.0 != id) {
                    found.push((id, self.fresh_generics(1)[0]));
                }
                found.iter().find(|known| known.0 == id).map_or(ty, |known| known.1)
            }
            head => {
                let parts = self.types.arguments(ty);
                let parts: Vec<_> = parts
                    .iter()
                    .map(|&part| self.with_variables_for_opaques(part, function, found))
                    .collect();
                self.types.make(head, &parts)
            }
        }
    }

    /// `impl Trait`, as a result.
    pub(super) fn opaque(&mut self, bounds: &'a Bounds, span: Span, env: &Env<'a>) -> Checked<Ty> {
        let Some(function) = env.returning else {
            let message = "`impl Trait` can stand only in a function's parameters and its result";
            return Err(Error::new("type", span, message).into());
        };
        let (id, parameters) =
            (self.items.opaques.len(), self.types.parameters(env.generics.len()));
        self.items.opaques.push(Opaque {
            syntax: bounds,
            function,
            bounds: Vec::new(),
            hidden: None,
        });
        let ty = self.types.make(Head::Opaque(id), &parameters);
        self.items.opaques[id].bounds = self.goals(ty, bounds, env)?;
        Ok(ty)
    }
}

impl crate::rust::ast::Function {
    /// Whether it says `where Self: Sized`, and so is no method of a `dyn`.
    pub fn needs_sized_self(&self) -> bool {
        let on_self =
            self.generics.bounds.iter().filter(|(subject, _)| subject.as_name() == Some("Self"));
        on_self.flat_map(|(_, bounds)| &bounds.traits).any(|path| path.last().name.text == "Sized")
    }
}
