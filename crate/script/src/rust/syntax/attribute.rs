//! Attributes may stand almost anywhere, so they are vetted on the tokens.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::punctuated::Punctuated;

use super::{Lowered, Lowering, is_mark, is_word};
use crate::error::excerpt;
use crate::rust::unsupported;
use crate::{Error, Span};

/// These change nothing that a script does. A script has no warnings to deny.
const PASSED_OVER: [&str; 20] = [
    "automatically_derived",
    "clippy",
    "cold",
    "crate_name",
    "crate_type",
    "deny",
    "deprecated",
    "diagnostic",
    "doc",
    "forbid",
    "macro_export",
    "macro_use",
    "must_use",
    "no_main",
    "no_std",
    "non_exhaustive",
    "recursion_limit",
    "rustfmt",
    "track_caller",
    "used",
];

impl Lowering<'_> {
    pub(super) fn check_attributes(&mut self, tokens: TokenStream) -> Lowered<()> {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            let is_bracket = group.delimiter() == Delimiter::Bracket;
            match &tokens[..at] {
                [.., hash] if is_bracket && is_mark(hash, '#') => {
                    self.check_attribute(group, Some(&tokens[at + 1..]))?
                }
                [.., hash, bang] if is_bracket && is_mark(hash, '#') && is_mark(bang, '!') => {
                    self.check_attribute(group, None)?
                }
                _ => self.check_attributes(group.stream())?,
            }
        }
        Ok(())
    }

    /// An outer attribute comes with the tokens that follow it.
    fn check_attribute(
        &mut self,
        attribute: &Group,
        following: Option<&[TokenTree]>,
    ) -> Lowered<()> {
        let span = self.span(attribute.span());
        let meta: syn::Meta = self.parse(attribute.stream(), span, |input| input.parse())?;
        let name = meta.path().segments[0].ident.to_string();
        let owners: &[&str] = match name.as_str() {
            "allow" | "warn" | "expect" => return self.allow(&meta, span),
            _ if PASSED_OVER.contains(&name.as_str()) => return Ok(()),
            "default" if following.is_some() => return Ok(()),
            "derive" | "repr" => &["struct", "enum"],
            "inline" => &["fn"],
            _ => return Err(unsupported(span, &format!("the attribute `{}`", excerpt(&name)))),
        };
        let is_prefix = |token: &&TokenTree| {
            matches!(token, TokenTree::Group(_))
                || is_mark(token, '#')
                || is_word(token, "pub")
                || is_word(token, "const")
                || is_word(token, "unsafe")
        };
        match following.and_then(|tokens| tokens.iter().find(|token| !is_prefix(token))) {
            Some(keyword) if owners.iter().any(|owner| is_word(keyword, owner)) => Ok(()),
            _ => Err(Error::new(
                "syntax",
                span,
                format!("`{name}` goes before `{}`", owners.join("` or `")),
            )
            .into()),
        }
    }

    /// A lint that is allowed anywhere is allowed everywhere.
    fn allow(&mut self, meta: &syn::Meta, span: Span) -> Lowered<()> {
        let lints = meta.require_list().and_then(|list| {
            list.parse_args_with(Punctuated::<syn::Meta, syn::Token![,]>::parse_terminated)
        });
        let lints = lints.map_err(|error| self.syntax_error(&error, span))?;
        self.allowed.extend(
            lints.iter().filter_map(|lint| lint.path().get_ident()).map(ToString::to_string),
        );
        Ok(())
    }
}
