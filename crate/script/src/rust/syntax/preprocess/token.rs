//! Tokens as macros see them: an operator or a lifetime is one, and so is a matched fragment.

use std::rc::Rc;

use proc_macro2::{Delimiter, Literal, Spacing, Span, TokenStream, TokenTree};

use super::fragment::Specifier;

const OPERATORS: [&str; 24] = [
    "<<=", ">>=", "...", "..=", "::", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "+=", "-=",
    "*=", "/=", "%=", "^=", "&=", "|=", "<<", ">>", "..",
];

#[derive(Clone)]
pub(super) struct Token {
    pub kind: Kind,
    /// Empty for a group or a fragment.
    pub text: Rc<str>,
    pub span: Span,
    /// The text of its [marks](crate::rust::hygiene::Mark).
    pub marks: String,
    /// Whether a space follows it, which `stringify!` keeps.
    pub is_spaced: bool,
    /// How many tokens it holds, itself included, and how deeply they nest.
    pub size: usize,
    pub height: usize,
}

#[derive(Clone)]
pub(super) enum Kind {
    Word,
    Lifetime,
    Symbol,
    Literal(Literal),
    Group(Delimiter, Rc<[Token]>),
    Fragment(Specifier, Rc<[Token]>),
}

impl Token {
    pub fn new(kind: Kind, text: &str, span: Span) -> Self {
        let inner = match &kind {
            Kind::Group(_, inner) | Kind::Fragment(_, inner) => &inner[..],
            _ => &[],
        };
        let size = inner.iter().fold(1, |size: usize, token| size.saturating_add(token.size));
        let height = inner.iter().map(|token| token.height + 1).max().unwrap_or(0);
        Self { kind, text: text.into(), span, marks: String::new(), is_spaced: true, size, height }
    }

    pub fn symbol(text: &str, span: Span) -> Self {
        Self::new(Kind::Symbol, text, span)
    }

    pub fn braces(span: Span) -> Self {
        Self::new(Kind::Group(Delimiter::Brace, Rc::new([])), "", span)
    }

    pub fn literal(literal: Literal, span: Span) -> Self {
        Self::new(Kind::Literal(literal.clone()), &literal.to_string(), span)
    }

    /// This group or fragment, with other tokens in it.
    pub fn holding(&self, tokens: Vec<Self>) -> Self {
        let kind = match self.kind {
            Kind::Group(delimiter, _) => Kind::Group(delimiter, tokens.into()),
            Kind::Fragment(specifier, _) => Kind::Fragment(specifier, tokens.into()),
            _ => return self.clone(),
        };
        Self { is_spaced: self.is_spaced, ..Self::new(kind, "", self.span) }
    }

    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&&*self.text)
    }

    pub fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word)
    }

    /// What is between its brackets, if it is a group.
    pub fn group(&self) -> Option<&[Self]> {
        if let Kind::Group(_, inner) = &self.kind { Some(inner) } else { None }
    }

    pub fn inside(&self, wanted: Delimiter) -> Option<&[Self]> {
        self.group().filter(|_| matches!(self.kind, Kind::Group(own, _) if own == wanted))
    }

    /// Whether a statement or an item can end with it.
    pub fn ends_statement(&self) -> bool {
        match &self.kind {
            Kind::Fragment(Specifier::Item | Specifier::Statement | Specifier::Block, _) => true,
            _ => self.is(";") || self.inside(Delimiter::Brace).is_some(),
        }
    }

    /// The value, if it is a string in quotes.
    pub fn string(&self) -> Option<String> {
        match &self.kind {
            Kind::Literal(literal) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(string) => Some(string.value()),
                _ => None,
            },
            _ => None,
        }
    }
}

/// The tokens of a fragment that is all of `tokens`, or else those.
pub(super) fn unwrapped(mut tokens: &[Token]) -> &[Token] {
    while let [Token { kind: Kind::Fragment(_, inner), .. }] = tokens {
        tokens = inner;
    }
    tokens
}

/// The parts between commas.
pub(super) fn list(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.split(|token| token.is(",")).filter(|part| !part.is_empty())
}

/// The span from the first of `tokens` to the last.
pub(super) fn extent(tokens: &[Token]) -> Option<Span> {
    tokens.first()?.span.join(tokens.last()?.span)
}

/// The attribute that `tokens` start with: its length, and what is in its brackets.
pub(super) fn attribute(tokens: &[Token]) -> Option<(usize, &[Token])> {
    let length = 2 + usize::from(tokens.get(1)?.is("!"));
    let inside = tokens.get(length - 1)?.inside(Delimiter::Bracket)?;
    tokens[0].is("#").then(|| (length, unwrapped(inside)))
}

pub(super) fn read(stream: TokenStream) -> Vec<Token> {
    let trees: Vec<_> = stream.into_iter().collect();
    let (mut tokens, mut rest) = (Vec::new(), &trees[..]);
    while let Some(first) = rest.first() {
        let (kind, text, length) = match (first, rest.get(1)) {
            (TokenTree::Group(group), _) => {
                (Kind::Group(group.delimiter(), read(group.stream()).into()), String::new(), 1)
            }
            (TokenTree::Ident(ident), _) => (Kind::Word, ident.to_string(), 1),
            (TokenTree::Literal(it), _) => (Kind::Literal(it.clone()), it.to_string(), 1),
            (TokenTree::Punct(punct), Some(name)) if punct.as_char() == '\'' => {
                (Kind::Lifetime, format!("'{name}"), 2)
            }
            (TokenTree::Punct(_), _) => {
                let text = operator(rest);
                (Kind::Symbol, text.clone(), text.len())
            }
        };
        let span = first.span().join(rest[length - 1].span()).unwrap_or(first.span());
        rest = &rest[length..];
        let end = span.byte_range().end;
        let is_spaced = rest.first().is_some_and(|next| next.span().byte_range().start != end);
        tokens.push(Token { is_spaced, ..Token::new(kind, &text, span) });
    }
    tokens
}

/// The longest operator that `trees` start with.
fn operator(trees: &[TokenTree]) -> String {
    let mut text = String::new();
    for tree in trees.iter().take(3) {
        let TokenTree::Punct(punct) = tree else { break };
        text.push(punct.as_char());
        if punct.spacing() == Spacing::Alone {
            break;
        }
    }
    text.truncate(OPERATORS.iter().find(|it| text.starts_with(*it)).map_or(1, |it| it.len()));
    text
}
