//! A script is a crate of its own here, and a module in what rustc builds.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

use super::{is_mark, is_word, scan, with_tokens};

/// The script with each `crate::` as a path up to its own top. Each line keeps its number.
pub fn as_module(source: &str) -> String {
    let mut edits = Vec::new();
    if source.contains("crate") && scan::check(source).is_ok() {
        with_tokens(source, |tokens| find(tokens.unwrap_or_default(), 0, &mut edits));
    }
    let mut text = source.to_owned();
    for (range, depth) in edits.into_iter().rev() {
        let path = if depth == 0 { "self".to_owned() } else { vec!["super"; depth].join("::") };
        text.replace_range(range, &path);
    }
    text
}

/// Lists each `crate` that starts a path, and how many modules it is in.
fn find(tokens: TokenStream, depth: usize, edits: &mut Vec<(Range<usize>, usize)>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    for (at, token) in tokens.iter().enumerate() {
        match (token, &tokens[..at]) {
            (TokenTree::Group(group), [.., keyword, _]) if is_word(keyword, "mod") => {
                find(group.stream(), depth + 1, edits)
            }
            (TokenTree::Group(group), _) => find(group.stream(), depth, edits),
            (_, before)
                if is_word(token, "crate")
                    && tokens.get(at + 1).is_some_and(|it| is_mark(it, ':')) =>
            {
                let first = before.last().filter(|it| is_mark(it, '$')).unwrap_or(token);
                edits.push((first.span().byte_range().start..token.span().byte_range().end, depth));
            }
            _ => {}
        }
    }
}
