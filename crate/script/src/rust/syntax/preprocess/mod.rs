//! What is done to a script's tokens before they are parsed: `cfg` takes away what is not
//! configured, and macros are expanded, but for those that format, which [`super::macros`] lowers.
//!
//! The tokens of a macro's own text take the span of its outermost call, which is where rustc
//! reports a panic in them.

mod builtin;
mod configure;
mod expand;
mod fragment;
mod imports;
mod matcher;
mod render;
mod rules;
mod token;
mod transcribe;

use proc_macro2::TokenStream;

use super::depth::Depth;
use super::{Lowered, Lowering};
use crate::Error;

impl Lowering<'_> {
    pub(super) fn preprocess(&mut self, mut tokens: TokenStream) -> Lowered<TokenStream> {
        let mut triggers = ["macro_rules", "cfg", "test]"].iter().chain(&builtin::NAMES);
        if triggers.any(|word| contains_word(self.source, word)) {
            let configured = self.configure(&token::read(tokens))?;
            tokens = render::stream(&expand::Expander::new(self, &configured).file(&configured)?);
        }
        self.check_depth(tokens.clone(), Depth::default())?;
        self.check_attributes(tokens.clone())?;
        Ok(tokens)
    }

    fn fault(&self, span: proc_macro2::Span, message: impl Into<String>) -> Error {
        Error::new("macro", self.span(span), message)
    }
}

fn contains_word(source: &str, word: &str) -> bool {
    source.match_indices(word).any(|(at, _)| !source[..at].ends_with(char::is_alphanumeric))
}

/// An error in a macro's expansion underlines the call, whose text no fix is meant for.
pub fn explain_expansion(error: Error, source: &str) -> Error {
    let underlined = source.get(error.span.range()).unwrap_or_default();
    let Some((name, _)) = underlined.split_once('!').filter(|_| error.code != "macro") else {
        return error;
    };
    let mut definitions = source.split("macro_rules!").skip(1).map(str::trim_start);
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    if !definitions.any(|text| text.split(|c| !is_name(c)).next() == Some(name)) {
        return error;
    }
    let help = match (error.code, &error.help) {
        ("name", _) => "a macro sees its arguments, and the variables above its definition",
        (_, Some(help)) => help,
        (_, None) => "look at the macro's definition",
    };
    let message = format!("in what `{name}!` expands to: {}", error.message);
    Error { message, help: Some(help.to_owned()), fix: None, ..error }
}
