//! The kinds of syntax that `$name:kind` matches, and how far each reaches.

use proc_macro2::{Delimiter, TokenStream};
use syn::parse::{ParseStream, Parser};

use super::render;
use super::token::{Kind, Token, unwrapped};
use crate::rust::syntax::depth::Depth;
use crate::rust::syntax::{Lowered, Lowering};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Specifier {
    Block,
    Expression,
    Identifier,
    Item,
    Lifetime,
    Literal,
    Meta,
    Path,
    Pattern,
    /// A pattern without `|`.
    Parameter,
    Statement,
    Tree,
    Type,
    Visibility,
}

pub(super) const SPECIFIERS: [(&str, Specifier); 15] = [
    ("block", Specifier::Block),
    ("expr", Specifier::Expression),
    ("expr_2021", Specifier::Expression),
    ("ident", Specifier::Identifier),
    ("item", Specifier::Item),
    ("lifetime", Specifier::Lifetime),
    ("literal", Specifier::Literal),
    ("meta", Specifier::Meta),
    ("path", Specifier::Path),
    ("pat", Specifier::Pattern),
    ("pat_param", Specifier::Parameter),
    ("stmt", Specifier::Statement),
    ("tt", Specifier::Tree),
    ("ty", Specifier::Type),
    ("vis", Specifier::Visibility),
];

pub(super) type Grammar = fn(ParseStream) -> syn::Result<()>;

impl Specifier {
    /// Whether what it matches stays tokens, which another macro can look into.
    pub fn is_transparent(self) -> bool {
        matches!(self, Self::Identifier | Self::Lifetime | Self::Tree)
    }

    /// Whether one can start with a fragment that was matched as `inner`.
    fn starts_with(self, inner: Self) -> bool {
        use Specifier::*;
        match (self, inner) {
            (Tree | Statement | Visibility, _) | (Item, Visibility) => true,
            (Expression | Pattern | Parameter | Literal, Expression | Literal) => true,
            (Expression | Pattern | Parameter | Type | Meta, Path) | (Path, Type) => true,
            (Expression, Block) | (Pattern | Parameter, Pattern | Parameter) => true,
            _ => self == inner,
        }
    }
}

impl Lowering<'_> {
    /// How many of `tokens` make a fragment of this kind, if they start with one.
    pub(super) fn fragment(
        &self,
        specifier: Specifier,
        tokens: &[Token],
    ) -> Lowered<Option<usize>> {
        let Some(first) = tokens.first() else { return Ok(None) };
        if matches!(first.kind, Kind::Fragment(inner, _) if !specifier.starts_with(inner)) {
            return Ok(None);
        }
        let is_whole = matches!(first.kind, Kind::Fragment(inner, _) if inner == specifier);
        let one = |is_match: bool| Ok(is_match.then_some(1));
        let grammar: Grammar = match specifier {
            Specifier::Tree => return one(true),
            Specifier::Identifier => return one(first.is_word() && !first.is("_")),
            Specifier::Lifetime => return one(matches!(first.kind, Kind::Lifetime)),
            Specifier::Block => return one(is_whole || first.inside(Delimiter::Brace).is_some()),
            Specifier::Literal => return Ok(literal(tokens)),
            Specifier::Visibility | Specifier::Statement if is_whole => return one(true),
            Specifier::Visibility if !first.is("pub") => return Ok(Some(0)),
            Specifier::Visibility => |input| input.parse::<syn::Visibility>().map(drop),
            Specifier::Statement if first.is("let") => {
                return Ok(tokens.iter().position(|token| token.is(";")).or(Some(tokens.len())));
            }
            Specifier::Statement => {
                let item = self.fragment(Specifier::Item, tokens)?;
                let is_call = tokens.get(1).is_some_and(|second| second.is("!"));
                return match item.filter(|_| !is_call) {
                    Some(length) => Ok(Some(length)),
                    None => self.fragment(Specifier::Expression, tokens),
                };
            }
            Specifier::Expression if first.is("let") => return Ok(None),
            Specifier::Expression => |input| input.parse::<syn::Expr>().map(drop),
            Specifier::Item => |input| input.parse::<syn::Item>().map(drop),
            Specifier::Meta => |input| input.parse::<syn::Meta>().map(drop),
            Specifier::Path => |input| input.parse::<syn::Path>().map(drop),
            Specifier::Pattern => |input| syn::Pat::parse_multi_with_leading_vert(input).map(drop),
            Specifier::Parameter => |input| syn::Pat::parse_single(input).map(drop),
            Specifier::Type => |input| input.parse::<syn::Type>().map(drop),
        };
        let has_commas = matches!(specifier, Specifier::Item);
        self.prefix(grammar, &tokens[..reach(tokens, has_commas)])
    }

    /// How many of `tokens` the grammar takes.
    pub(super) fn prefix(&self, grammar: Grammar, tokens: &[Token]) -> Lowered<Option<usize>> {
        let (mut trees, mut ends) = (Vec::new(), Vec::new());
        for at in 0..tokens.len() {
            render::push(tokens, at, &mut trees);
            ends.push(trees.len());
        }
        let (count, stream) = (trees.len(), TokenStream::from_iter(trees));
        self.check_depth(stream.clone(), Depth::default())?;
        let parser =
            |input: ParseStream| grammar(input).and_then(|()| input.parse::<TokenStream>());
        let taken = parser.parse2(stream).ok().map(|rest| count - rest.into_iter().count());
        Ok(ends.iter().position(|&end| Some(end) == taken).map(|at| at + 1))
    }
}

fn literal(tokens: &[Token]) -> Option<usize> {
    let length = 1 + usize::from(tokens[0].is("-"));
    let is_literal =
        |token: &Token| matches!(token.kind, Kind::Literal(_)) || token.is_any(&["true", "false"]);
    match unwrapped(tokens.get(length - 1..length)?) {
        [only] => is_literal(only).then_some(length),
        [minus, number] => (minus.is("-") && is_literal(number)).then_some(length),
        _ => None,
    }
}

/// A length that no fragment passes, so that a long list is not parsed again for each element.
pub(super) fn reach(tokens: &[Token], mut has_commas: bool) -> usize {
    let end = tokens.iter().position(|token| {
        has_commas |= token.is_any(&["<", "<<", "|"]);
        token.is_any(&[";", "=>"]) || token.is(",") && !has_commas
    });
    end.map_or(tokens.len(), |at| at + usize::from(tokens[at].is(";")))
}
