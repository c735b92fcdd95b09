//! Parses one item of the library, or one that a `derive` has written.

use syn::parse::Parse;
use syn::punctuated::Punctuated;

use super::{Lowered, Lowering, with_tokens};
use crate::Span;
use crate::rust::ast::{Adt, Alias, Constant, Function, Generics, Impl};

fn parse<S: Parse, T>(text: &str, lower: impl FnOnce(&mut Lowering, &S) -> Lowered<T>) -> T {
    let (mut lowering, span) = (Lowering::new(text, 0, true), Span::default());
    let value = with_tokens(text, |tokens| {
        let tokens = tokens.map_err(|error| lowering.syntax_error(&error, span))?;
        let syntax = lowering.parse(tokens, span, S::parse)?;
        lower(&mut lowering, &syntax)
    });
    match lowering.finish(value) {
        Ok((value, _)) => value,
        Err(errors) => unreachable!("the library has an error: {}\n{text}", errors[0].message),
    }
}

/// The text has no visibility before it, here or for a constant or a type.
pub fn function(text: &str) -> Function {
    parse(text, |this, it: &syn::TraitItemFn| {
        this.function(&it.attrs, &it.sig, it.default.as_ref())
    })
}

pub fn constant(text: &str) -> Constant {
    parse(text, |this, it: &syn::TraitItemConst| {
        this.constant(&it.ty, it.default.as_ref().map(|(_, value)| value))
    })
}

pub fn alias(text: &str) -> Alias {
    parse(text, |this, it: &syn::TraitItemType| {
        let bounds: &Punctuated<_, _> = &it.bounds;
        this.alias(&it.generics, bounds, it.default.as_ref().map(|(_, ty)| ty))
    })
}

pub fn structure(text: &str) -> Adt {
    parse(text, |this, it| this.structure(it))
}

pub fn enumeration(text: &str) -> Adt {
    parse(text, |this, it| this.enumeration(it))
}

pub fn impl_header(text: &str) -> Impl {
    parse(text, |this, it| this.header(it))
}

pub fn trait_header(text: &str) -> Generics {
    parse(text, |this, it| this.trait_generics(it))
}
