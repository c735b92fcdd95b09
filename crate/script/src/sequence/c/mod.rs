//! Pasted C: a declared table means what a C compiler takes it to mean, or it is refused.

mod directives;
mod expression;
mod table;

pub(super) use directives::Directives;

use super::lex::{Kind, Token};
use crate::Span;

/// Those of two characters.
const OPERATORS: [&str; 8] = ["<<", ">>", "<=", ">=", "==", "!=", "&&", "||"];

/// A sequence's tokens, cut as C cuts them: `0x40|1` is three, and `<=` is one.
fn tokens<'a>(sequence: &[Token<'a>], source: &'a str) -> Vec<Token<'a>> {
    let is_plain = |token: &Token| matches!(token.kind, Kind::Word | Kind::Mark(_));
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let mut all = Vec::new();
    for run in sequence.chunk_by(|a, b| is_plain(a) && is_plain(b) && a.span.end == b.span.start) {
        if !is_plain(&run[0]) {
            let is_blank = matches!(run[0].kind, Kind::LineEnd | Kind::FileEnd | Kind::Comment);
            all.extend((!is_blank).then_some(run[0]));
            continue;
        }
        let mut rest = &source
            [Span::of(run[0].text, source).start..Span::of(run[run.len() - 1].text, source).end];
        while let Some(first) = rest.chars().next() {
            let (kind, length) = match first {
                _ if is_in_word(first) => {
                    (Kind::Word, rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()))
                }
                _ if OPERATORS.iter().any(|operator| rest.starts_with(operator)) => {
                    (Kind::Mark(first), 2)
                }
                _ => (Kind::Mark(first), first.len_utf8()),
            };
            let (text, after) = rest.split_at(length);
            all.push(Token { kind, text, span: Span::of(text, source) });
            rest = after;
        }
    }
    all
}
