//! `#define` and `#if`, which to the rest of a sequence are comments.

use std::collections::HashMap;

use super::expression::Reader;
use crate::error::excerpt;
use crate::sequence::lex::{Kind, Token, lex};
use crate::{Error, Span, limits};

/// The most tokens that the names in one table or condition may stand for.
const LONGEST_EXPANSION: usize = 1 << 20;

/// What a name stands for from some place on.
struct Definition<'a> {
    from: usize,
    /// `None` after `#undef`.
    tokens: Option<Vec<Token<'a>>>,
    has_parameters: bool,
}

/// An `#if` that has not met its `#endif`.
struct Conditional {
    span: Span,
    is_on: bool,
    /// Whether no later branch can be taken.
    is_decided: bool,
}

#[derive(Default)]
pub struct Directives<'a> {
    names: HashMap<&'a str, Vec<Definition<'a>>>,
    pub errors: Vec<Error>,
}

/// The word of a directive, what follows it, and whether a space parts it from its `#`.
fn parts<'a>(token: &Token<'a>) -> Option<(&'a str, &'a str, bool)> {
    let after = token.text.strip_prefix('#').filter(|_| token.kind == Kind::Comment)?;
    let text = after.trim_start();
    let (word, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(text.len()));
    Some((word, rest, text.len() < after.len()))
}

impl<'a> Directives<'a> {
    /// Reads the directives, and takes away the tokens that they switch off.
    pub fn apply(tokens: &mut Vec<Token<'a>>, source: &'a str) -> Self {
        // Without an `#endif`, `#if` and `# else` start ordinary comments.
        let ends = || tokens.iter().filter_map(parts).filter(|it| it.0 == "endif");
        let (has_conditionals, may_be_spaced) = (ends().next().is_some(), ends().any(|it| it.2));
        let (mut all, mut open) = (Self::default(), Vec::<Conditional>::new());
        tokens.retain(|token| {
            let is_on = open.last().is_none_or(|last| last.is_on);
            match parts(token).filter(|it| may_be_spaced || !it.2) {
                Some((word @ ("define" | "undef"), rest, _)) if is_on => {
                    all.define(word, rest, source)
                }
                Some((word, rest, _)) if has_conditionals => {
                    all.branch(word, rest, token.span, &mut open, source)
                }
                _ => {}
            }
            is_on || token.kind == Kind::FileEnd
        });
        let unclosed =
            open.pop().map(|it| Error::new("syntax", it.span, "this `#if` has no `#endif`"));
        all.errors.extend(unclosed);
        all
    }

    fn define(&mut self, word: &str, rest: &'a str, source: &'a str) {
        let tokens = super::tokens(&lex(rest), source);
        let Some((name, tokens)) = tokens.split_first() else { return };
        let has_parameters =
            tokens.first().is_some_and(|it| it.text == "(" && it.span.start == name.span.end);
        let tokens =
            tokens.iter().map(|&token| Token { span: Span::of(token.text, source), ..token });
        let tokens = (word == "define").then(|| tokens.collect());
        self.names.entry(name.text).or_default().push(Definition {
            from: name.span.end,
            tokens,
            has_parameters,
        });
    }

    fn branch(
        &mut self,
        word: &str,
        rest: &'a str,
        span: Span,
        open: &mut Vec<Conditional>,
        source: &'a str,
    ) {
        if word.starts_with("if") && matches!(&word[2..], "" | "def" | "ndef") {
            let is_decided = open.last().is_some_and(|outer| !outer.is_on);
            open.push(Conditional { span, is_on: false, is_decided });
        } else if !matches!(word, "elif" | "else" | "endif") {
            return;
        }
        let Some(mut last) = open.pop() else {
            return self.errors.push(Error::new(
                "syntax",
                span,
                format!("this `#{word}` has no `#if`"),
            ));
        };
        if word != "endif" {
            last.is_on = !last.is_decided
                && self
                    .holds(word, rest, span, source)
                    .map_err(|error| self.errors.push(error))
                    .is_ok_and(|holds| holds);
            last.is_decided |= last.is_on;
            open.push(last);
        }
    }

    fn holds(&self, word: &str, rest: &'a str, span: Span, source: &'a str) -> Result<bool, Error> {
        let tokens = super::tokens(&lex(rest), source);
        let is_defined = |name: &Token| self.definition(name.text, span.start).is_some();
        match (word, tokens.first()) {
            ("else", _) => return Ok(true),
            ("ifdef" | "ifndef", Some(name)) => return Ok(is_defined(name) == (word == "ifdef")),
            _ => {}
        }
        let (mut condition, mut rest) = (Vec::new(), &tokens[..]);
        while let Some((first, after)) = rest.split_first() {
            let name;
            (name, rest) = match after {
                [open, name, _, after @ ..] if first.text == "defined" && open.text == "(" => {
                    (Some(name), after)
                }
                [name, after @ ..] if first.text == "defined" => (Some(name), after),
                _ => (None, after),
            };
            let text = name.map_or(first.text, |name| if is_defined(name) { "1" } else { "0" });
            condition.push(Token { text, span: Span::of(first.text, source), ..*first });
        }
        Reader::new(&self.expand(&condition, span.start)?, span).all().map(|value| value != 0)
    }

    fn definition(&self, name: &str, at: usize) -> Option<(&[Token<'a>], bool)> {
        let all = self.names.get(name)?;
        let last = all[..all.partition_point(|it| it.from <= at)].last()?;
        Some((last.tokens.as_deref()?, last.has_parameters))
    }

    /// `tokens` with each name that is defined at `at` replaced.
    pub(super) fn expand(&self, tokens: &[Token<'a>], at: usize) -> Result<Vec<Token<'a>>, Error> {
        let (mut expanded, mut work) = (Vec::new(), 0);
        let mut rest: Vec<_> = tokens.iter().rev().map(|&token| (token, 0)).collect();
        while let Some((token, depth)) = rest.pop() {
            let name = || excerpt(token.text);
            match self.definition(token.text, at) {
                None => expanded.push(token),
                Some((_, true)) => {
                    let message = format!(
                        "`{}` is a macro with parameters, which a sequence does not expand",
                        name()
                    );
                    return Err(
                        Error::new("unsupported", token.span, message).help("write its value here")
                    );
                }
                Some(_) if depth > limits::NESTING || work > LONGEST_EXPANSION => {
                    let message =
                        format!("`{}` is defined in terms of itself, or is too long", name());
                    return Err(Error::new("limit", token.span, message));
                }
                Some((inner, false)) => {
                    work += inner.len();
                    rest.extend(inner.iter().rev().map(|&token| (token, depth + 1)));
                }
            }
        }
        Ok(expanded)
    }
}
