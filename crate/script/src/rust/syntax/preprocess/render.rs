//! From tokens back to what `syn` parses, and to text.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

use super::fragment::Specifier;
use super::token::{Kind, Token, unwrapped};

pub(super) fn stream(tokens: &[Token]) -> TokenStream {
    let mut trees = Vec::new();
    (0..tokens.len()).for_each(|at| push(tokens, at, &mut trees));
    trees.into_iter().collect()
}

/// Adds the trees for the token at `at`.
pub(super) fn push(tokens: &[Token], at: usize, trees: &mut Vec<TokenTree>) {
    let (token, next) = (&tokens[at], tokens.get(at + 1));
    let span = token.span;
    match &token.kind {
        Kind::Word => {
            let is_item = at > 0 && tokens[at - 1].is_any(&["fn", "::"])
                || next.is_some_and(|next| next.is_any(&["!", "::"]));
            trees.push(identifier(&token.text, if is_item { "" } else { &token.marks }, span));
        }
        Kind::Lifetime => trees
            .extend([punct('\'', true, span), identifier(&token.text[1..], &token.marks, span)]),
        Kind::Symbol => {
            let last = token.text.len() - 1;
            trees.extend(token.text.char_indices().map(|(at, c)| punct(c, at < last, span)));
        }
        Kind::Literal(literal) => {
            let mut literal = literal.clone();
            literal.set_span(span);
            trees.push(literal.into());
        }
        Kind::Group(Delimiter::Bracket, inner) if at > 0 && tokens[at - 1].is("#") => {
            trees.push(group(Delimiter::Bracket, &unmarked(inner), span));
        }
        Kind::Group(delimiter, inner) => trees.push(group(*delimiter, inner, span)),
        Kind::Fragment(specifier, inner) if needs_brackets(*specifier, unwrapped(inner), next) => {
            trees.push(group(Delimiter::Parenthesis, inner, span));
        }
        Kind::Fragment(specifier, inner) => {
            trees.extend(stream(inner));
            let is_open = *specifier == Specifier::Statement
                && next.map_or(inner[0].is("let"), |next| !next.is(";"));
            trees.extend(is_open.then(|| punct(';', false, span)));
        }
    }
}

/// Whether a fragment could mix with what is around it: `$e * 2` is `(1 + 2) * 2`.
fn needs_brackets(specifier: Specifier, tokens: &[Token], next: Option<&Token>) -> bool {
    let is_path = tokens.iter().enumerate().all(|(at, token)| token.is("::") == (at % 2 == 1));
    match (specifier, tokens) {
        (
            Specifier::Expression | Specifier::Literal,
            [minus, Token { kind: Kind::Literal(_), .. }],
        ) if minus.is("-") => next.is_some_and(|next| next.is(".")),
        (Specifier::Expression, [block]) if block.inside(Delimiter::Brace).is_some() => {
            next.is_some_and(|next| !next.is_any(&[",", ";", ">", ">>"]) && !next.is_word())
        }
        (Specifier::Expression, _) => tokens.is_empty() || !is_path,
        (Specifier::Type, _) => tokens.iter().any(|token| token.is("+")),
        (Specifier::Pattern, _) => tokens.iter().any(|token| token.is_any(&["|", "..="])),
        _ => false,
    }
}

/// Only a name that could be a variable's or a label's carries its marks.
fn identifier(text: &str, marks: &str, span: Span) -> TokenTree {
    if let Some(raw) = text.strip_prefix("r#") {
        return Ident::new_raw(&[raw, marks].concat(), span).into();
    }
    let plain = TokenTree::from(Ident::new(text, span));
    let is_variable = !marks.is_empty()
        && !text.starts_with(char::is_uppercase)
        && syn::parse2::<Ident>(plain.clone().into()).is_ok();
    if is_variable { Ident::new(&[text, marks].concat(), span).into() } else { plain }
}

fn unmarked(tokens: &[Token]) -> Vec<Token> {
    let unmark = |token: &Token| match &token.kind {
        Kind::Group(_, inner) | Kind::Fragment(_, inner) => token.holding(unmarked(inner)),
        _ => Token { marks: String::new(), ..token.clone() },
    };
    tokens.iter().map(unmark).collect()
}

fn punct(character: char, is_joint: bool, span: Span) -> TokenTree {
    let mut punct = Punct::new(character, if is_joint { Spacing::Joint } else { Spacing::Alone });
    punct.set_span(span);
    punct.into()
}

fn group(delimiter: Delimiter, tokens: &[Token], span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, stream(tokens));
    group.set_span(span);
    group.into()
}

/// What `stringify!` gives.
pub(super) fn text(tokens: &[Token]) -> String {
    let mut all = String::new();
    for (at, token) in tokens.iter().enumerate() {
        all += &match &token.kind {
            Kind::Group(Delimiter::Parenthesis, inner) => format!("({})", text(inner)),
            Kind::Group(Delimiter::Bracket, inner) => format!("[{}]", text(inner)),
            Kind::Group(_, inner) if inner.is_empty() => "{}".to_owned(),
            Kind::Group(_, inner) => format!("{{ {} }}", text(inner)),
            Kind::Fragment(_, inner) => text(inner),
            _ => token.text.to_string(),
        };
        if token.is_spaced && tokens.get(at + 1).is_some_and(|next| stand_apart(token, next)) {
            all.push(' ');
        }
    }
    all
}

fn stand_apart(token: &Token, next: &Token) -> bool {
    let is_symbol = |token: &Token| matches!(token.kind, Kind::Symbol);
    let is_call = token.is_word()
        && next.inside(Delimiter::Parenthesis).is_some()
        && !token.is_any(&["if", "in", "let", "match", "mut", "return", "while", "as", "else"]);
    !(is_call
        || token.is(".") && !is_symbol(next)
        || next.is_any(&[",", ";", "."]) && !is_symbol(token))
}
