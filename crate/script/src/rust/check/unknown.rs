//! What to say when a type has no member of some name.

use super::Checker;
use super::method::{Candidate, Probe, Rank};
use crate::error::excerpt;
use crate::rust::ast::Name;
use crate::rust::items::{Def, Owner, private};
use crate::rust::types::{Head, Ty};
use crate::rust::{Stop, hints, unsupported};
use crate::suggest::closest;
use crate::{Error, Span};

impl<'a> Checker<'_, 'a> {
    /// The error for `receiver.name`, or without a receiver for `Type::name`.
    #[inline(never)]
    pub(super) fn unknown_member(
        &mut self,
        steps: &[Ty],
        name: &Name,
        receiver: Option<Span>,
    ) -> Stop {
        let (ty, text) = (steps[0], excerpt(&name.text));
        let inner = self.cx.types.peeled(ty);
        if let Some(span) = receiver.filter(|_| self.cx.types.class(inner).is_some())
            && !self
                .candidates([Ty::I32, Ty::U32, Ty::F64].into_iter(), &name.text, Rank::Inherent)
                .is_empty()
        {
            let example = if self.cx.types.is_float(inner) {
                "`let x: f32` or `2.0_f32`"
            } else {
                "`let x: u8` or `0..10u8`"
            };
            let message = format!("cannot call `{text}` on a number whose type is not known yet");
            return Error::new("type", span.to(name.span), message)
                .help(format!("give it a type, as in {example}"))
                .into();
        }
        if let Some(error) = self.hidden_member(steps, name, receiver.is_some()) {
            return error.into();
        }
        let (adt, shown) = (self.cx.adt_of(inner), self.show(inner));
        let is_known = |name| adt.is_some_and(|adt| self.cx.items.is_known(adt, name));
        let (is_lcd, is_driver) =
            (is_known("Lcd"), ["Lcd", "Pin", "Pace", "Half"].into_iter().any(is_known));
        let is_own =
            adt.is_some_and(|adt| !self.cx.items.is_library(self.cx.items.adts[adt].scope));
        let is_generic = matches!(
            self.cx.types.head(inner),
            Head::Param(_) | Head::Projection(_) | Head::Dyn(_) | Head::Opaque(_)
        );
        let near = self.nearest_member(steps, &text, receiver.is_some());
        if !is_own && !is_driver && !is_generic {
            return self.unknown_in_library(ty, name, near);
        }
        let what = if receiver.is_some() { "method" } else { "variant, function or constant" };
        let error = Error::new("name", name.span, format!("`{shown}` has no {what} `{text}`"));
        let offered = self.candidates([inner].into_iter(), &name.text, Rank::OutOfScope);
        let offering = offered.iter().rev().find_map(|it| {
            if let Owner::Trait(id) = it.owner {
                Some(&self.cx.items.traits[id].syntax.name.text)
            } else {
                None
            }
        });
        match (hints::for_lcd_method(&text).filter(|_| is_lcd), offering) {
            (Some(help), _) => error.help(help),
            _ if offered.first().is_some_and(|it| it.rank == Rank::Inherent) => match offered[0].def
            {
                Def::Function(id)
                    if receiver.is_some() && !self.cx.items.functions[id].syntax.has_self =>
                {
                    error.help(format!("it takes no `self`, so write `{shown}::{text}`"))
                }
                _ => error.help(
                    "its `impl` is for other type arguments, or has bounds that these do not meet",
                ),
            },
            (_, Some(name)) if is_generic => error.help(format!("add the bound `{shown}: {name}`")),
            (_, Some(name)) if name == "Clone" || name == "Default" => {
                error.help(format!("put `#[derive({name})]` before its definition"))
            }
            (_, Some(name)) if is_own && near.is_none() => {
                error.help(format!("it does not implement `{name}`"))
            }
            _ if hints::is_known_to_rustc(&text, is_driver) => {
                *unsupported(name.span, &format!("`{text}` on `{shown}`"))
            }
            _ => error.suggest(near),
        }
        .into()
    }

    fn member_named(
        &mut self,
        steps: &[Ty],
        name: &Name,
        is_method: bool,
        worst: Rank,
    ) -> Option<Candidate> {
        if is_method {
            return self.find_method(steps, name, worst).ok()?.map(|found| found.0);
        }
        let candidates = self.candidates(steps[..1].iter().copied(), &name.text, worst);
        self.pick(&candidates, Probe::Subject(steps[0]), name).ok()?
    }

    /// The error for a member that is private, or whose trait is not imported.
    fn hidden_member(&mut self, steps: &[Ty], name: &Name, is_method: bool) -> Option<Error> {
        let (found, items) =
            (self.member_named(steps, name, is_method, Rank::OutOfScope)?, &self.cx.items);
        match found.owner {
            Owner::Impl(id) => (!items.is_library(items.impls[id].scope)).then(|| private(name)),
            Owner::Trait(id) => {
                let own = &items.traits[id].syntax.name.text;
                let path = items.path_to(own, |def| def == Def::Trait(id), self.env.scope);
                let path = path.or_else(|| {
                    (!items.is_library(items.traits[id].scope))
                        .then(|| format!("its_module::{own}"))
                })?;
                let message = format!("`{}` belongs to a trait that is not in scope", name.text);
                Some(
                    Error::new("name", name.span, message)
                        .help(format!("import it with `use {path};`")),
                )
            }
        }
    }

    fn nearest_member(&mut self, steps: &[Ty], text: &str, is_method: bool) -> Option<&'a str> {
        let items = &self.cx.items;
        let keys = steps.iter().map(|&ty| self.cx.key(ty));
        let own = keys
            .flat_map(|key| items.inherent.get(key))
            .flatten()
            .map(|&id| items.impls[id].table.members);
        let members = own.chain(items.traits.iter().map(|it| it.table.members));
        let names = members.flat_map(|it| {
            it.functions.iter().map(|it| &it.name).chain(it.constants.iter().map(|it| &it.name))
        });
        let mut names: Vec<&'a str> = names.map(|name| name.text.as_str()).collect();
        let adt = self.cx.adt_of(steps[0]).filter(|_| !is_method).map(|adt| items.adts[adt].syntax);
        let variants =
            adt.into_iter().flat_map(|adt| &adt.variants).map(|variant| variant.name.text.as_str());
        names.retain(|&other| {
            closest(text, [other]).is_some()
                && self
                    .member_named(
                        steps,
                        &Name::new(other, Span::default()),
                        is_method,
                        Rank::InScope,
                    )
                    .is_some()
        });
        closest(text, names.into_iter().chain(variants))
    }

    /// The library holds only a part of `core`, so a name that it lacks may well exist.
    fn unknown_in_library(&mut self, ty: Ty, name: &Name, near: Option<&str>) -> Stop {
        let text = excerpt(&name.text);
        let error = unsupported(name.span, &format!("`{text}` on `{}`", self.show(ty)));
        let iterable =
            matches!(self.cx.types.head(self.cx.types.peeled(ty)), Head::Array | Head::Slice);
        match text.as_str() {
            "length" | "size" => error.suggest(Some("len")),
            "collect" | "to_vec" | "to_string" | "to_owned" => {
                error.help("there is no heap; fill an array, or use `write!(lcd, …)`")
            }
            "enumerate" | "rev" | "zip" | "sum" | "step_by" if iterable => {
                error.help("call `.iter()` first").fix(Span::at(name.span.start), "iter().")
            }
            _ => error.suggest(near),
        }
        .into()
    }
}
