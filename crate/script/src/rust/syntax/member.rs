//! Traits and `impl`s, and what they hold.

use syn::punctuated::Punctuated;

use super::{Lowered, Lowering};
use crate::rust::ast::{Alias, Deferred, Generics, Impl, Members, Name, Type, Visibility};
use crate::rust::unsupported;
use crate::{Error, Span};

impl Lowering<'_> {
    pub(super) fn header(&mut self, item: &syn::ItemImpl) -> Lowered<Impl> {
        if item.unsafety.is_some() {
            return Err(unsupported(self.span(item.impl_token.span), "`unsafe`"));
        }
        Ok(Impl {
            generics: self.generics(&item.generics)?,
            subject: self.ty(&item.self_ty)?,
            implements: item.trait_.as_ref().map(|(path, _)| self.path(None, path)).transpose()?,
            is_derived: false,
        })
    }

    pub(super) fn impl_members(&mut self, item: &syn::ItemImpl) -> Lowered<Members> {
        let (mut members, span) = (Members::default(), self.span(item.impl_token.span));
        for member in &item.items {
            match member {
                syn::ImplItem::Fn(it) => {
                    if let (Some(_), syn::Visibility::Public(token)) = (&item.trait_, &it.vis) {
                        let span = self.span(token.span);
                        let message =
                            "a trait's methods are as public as the trait, and take no `pub`";
                        return Err(Error::new("syntax", span, message).fix(span, "").into());
                    }
                    let function = self.function(&it.attrs, &it.sig, Some(&it.block))?;
                    members.functions.push(self.named(&it.sig.ident, &it.vis, function)?);
                }
                syn::ImplItem::Const(it) => {
                    let constant = self.constant(&it.ty, Some(&it.expr))?;
                    members.constants.push(self.named(&it.ident, &it.vis, constant)?);
                }
                syn::ImplItem::Type(it) => {
                    let alias = self.alias(&it.generics, &Punctuated::new(), Some(&it.ty))?;
                    members.types.push(self.associated_type(&it.ident, alias)?);
                }
                syn::ImplItem::Verbatim(tokens) => return Err(self.incomplete(tokens)),
                _ => return Err(unsupported(span, "macros in an `impl`")),
            }
        }
        Ok(members)
    }

    pub(super) fn trait_generics(&mut self, item: &syn::ItemTrait) -> Lowered<Generics> {
        let span = self.span(item.ident.span());
        if item.unsafety.is_some() {
            return Err(unsupported(span, "`unsafe`"));
        }
        let mut generics = self.generics(&item.generics)?;
        let supertraits = self.bounds(&item.supertraits)?;
        generics.bounds.push((Type::named(Name::new("Self", span)), supertraits));
        Ok(generics)
    }

    pub(super) fn trait_members(&mut self, item: &syn::ItemTrait) -> Lowered<Members> {
        let mut members = Members::default();
        for member in &item.items {
            match member {
                syn::TraitItem::Fn(it) => {
                    let function = self.function(&it.attrs, &it.sig, it.default.as_ref())?;
                    members.functions.push(self.public(&it.sig.ident, function)?);
                }
                syn::TraitItem::Const(it) => {
                    let value = it.default.as_ref().map(|(_, value)| value);
                    let constant = self.constant(&it.ty, value)?;
                    members.constants.push(self.public(&it.ident, constant)?);
                }
                syn::TraitItem::Type(it) if it.default.is_none() => {
                    let alias = self.alias(&it.generics, &it.bounds, None)?;
                    members.types.push(self.associated_type(&it.ident, alias)?);
                }
                syn::TraitItem::Verbatim(tokens) => return Err(self.incomplete(tokens)),
                _ => {
                    let span: Span = self.span(item.ident.span());
                    return Err(unsupported(span, "macros or default types in a trait"));
                }
            }
        }
        Ok(members)
    }

    fn associated_type(&self, ident: &syn::Ident, alias: Alias) -> Lowered<Deferred<Alias>> {
        match alias.generics.parameters.first() {
            Some(first) => Err(unsupported(first.name.span, "generic associated types")),
            None => self.public(ident, alias),
        }
    }

    fn public<T: Send + 'static>(&self, ident: &syn::Ident, value: T) -> Lowered<Deferred<T>> {
        Ok(Deferred::ready(self.name(ident)?, Visibility::Public, value))
    }
}
