//! Calls in the style of Arduino, of a vendor's C or of a script, typed into a sequence. Each is
//! refused with the statements that do the same.

mod arguments;
mod screen;
mod translate;

use super::KEYWORDS;
use super::lex::{Kind, Token};
use super::parse::Parser;
use crate::error::excerpt;
use crate::{Error, Span};
use translate::Translation;

/// From this many calls in a row, they are a paste, which one fix mends.
const PASTE: usize = 4;
/// The most tokens that a C function has before its body.
const LONGEST_HEAD: usize = 32;

/// The code of the errors for the head and the end of a C function.
pub(super) const FUNCTION: &str = "foreign";

/// `lcd.setCursor(0, 1);`, or without brackets `cursor 0 1`.
struct Call<'a> {
    /// What stands before the last dot.
    receiver: &'a str,
    /// In lower case, without `_` and `!`.
    name: String,
    arguments: Vec<&'a str>,
    has_brackets: bool,
    span: Span,
}

impl<'a> Parser<'a> {
    /// The error for `void name(…) {` or for its `}`, if one of them comes next.
    pub(super) fn function_bracket(&mut self) -> Option<Error> {
        let first = self.peek();
        if self.is_in_function && self.blocks.is_empty() && first.kind == Kind::Mark('}') {
            self.is_in_function = false;
            return Some(
                Error::new(FUNCTION, first.span, "a sequence has no functions to end")
                    .fix(first.span, ""),
            );
        }
        let mut head =
            self.rest().iter().take(LONGEST_HEAD).filter(|token| token.kind != Kind::LineEnd);
        head.find(|token| !token.is_word("static") && !token.is_word("inline"))
            .filter(|it| it.is_word("void"))?;
        let name = *head.next()?;
        head.next().filter(|token| token.kind == Kind::Mark('('))?;
        head.find(|token| token.kind == Kind::Mark(')'))?;
        let span = first.span.to(head.next().filter(|token| token.kind == Kind::Mark('{'))?.span);
        self.is_in_function = true;
        let ends_line = self.source[span.end..].starts_with(['\n', '\r']);
        let error = Error::new(
            FUNCTION,
            span,
            "this is a C function, and a sequence is made of statements",
        );
        let comment = format!("# {}{}", name.text, if ends_line { "" } else { "\n" });
        Some(error.help("write each of its calls as a statement").fix(span, comment))
    }

    /// The error for the statement that comes next, if it is a call.
    pub(super) fn foreign_call(&self) -> Option<Error> {
        let call = self.read_call()?;
        let written = excerpt(self.peek().text);
        let message = match call.has_brackets {
            true => format!("`{written}(…)` is a call, and a sequence is made of statements"),
            false => format!("`{written}` is not a statement"),
        };
        let error = Error::new("syntax", call.span, message);
        Some(match translate::translate(&call, self.config.as_ref()) {
            Some(Translation::Statements(text, why)) => {
                let shown = format!("write `{}`", text.replace('\n', "`, then `"));
                let help = if why.is_empty() { shown } else { format!("{shown}: {why}") };
                let (span, line_end) = self.with_semicolon(call.span);
                error.help(help).fix(span, text + line_end)
            }
            Some(Translation::Advice(help)) => error.help(help),
            None if call.has_brackets => error.help(
                "the usual statements are `init`, `cmd`, `data`, `print` and `wait`; \
                 functions and variables need a script (a `.rs` file)",
            ),
            None => return None,
        })
    }

    fn read_call(&self) -> Option<Call<'a>> {
        let (first, rest) = self.rest().split_first().filter(|(it, _)| it.kind == Kind::Word)?;
        let (receiver, name) = first.text.rsplit_once(['.', '>']).unwrap_or(("", first.text));
        let has_brackets = rest[0].kind == Kind::Mark('(');
        let (arguments, last) = match has_brackets {
            true => self.bracketed(rest)?,
            false if self.at_setting() => return None,
            false if KEYWORDS.iter().any(|keyword| first.is_word(keyword.name)) => return None,
            false => {
                let line = &rest[..rest.iter().position(Token::is_end)?];
                let words = line.iter().filter(|token| token.kind != Kind::Mark(','));
                (words.map(|token| token.text).collect(), line.last().unwrap_or(first).span)
            }
        };
        let name = name.to_ascii_lowercase().replace(['_', '!'], "");
        Some(Call { receiver, name, arguments, has_brackets, span: first.span.to(last) })
    }

    /// The arguments in the brackets that `tokens` start with, and where the call ends.
    fn bracketed(&self, tokens: &[Token<'a>]) -> Option<(Vec<&'a str>, Span)> {
        let (mut arguments, mut start, mut depth) = (Vec::new(), tokens[0].span.end, 0);
        for (at, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::Mark('(' | '[' | '{') => depth += 1,
                Kind::Mark(')' | ']' | '}') => depth -= 1,
                Kind::LineEnd if depth == 1 => return None,
                _ => {}
            }
            if depth == 0 || depth == 1 && token.kind == Kind::Mark(',') {
                let argument = self.source[start..token.span.start].trim();
                arguments.extend((!argument.is_empty()).then_some(argument));
                start = token.span.end;
            }
            if depth == 0 {
                let end = match &tokens[at + 1..] {
                    [unwrap, _, close, ..] if matches!(unwrap.text, ".unwrap" | ".ok") => close,
                    [question, ..] if question.text == "?" => question,
                    _ => token,
                };
                return Some((arguments, end.span));
            }
        }
        None
    }

    /// `call` with its `;`, and a line end if more code follows, which the `;` made a comment.
    fn with_semicolon(&self, call: Span) -> (Span, &'static str) {
        let after = &self.source[call.end..];
        let Some(rest) = after.trim_start_matches([' ', '\t']).strip_prefix(';') else {
            return (call, "");
        };
        let next = rest.trim_start_matches([' ', '\t']);
        let up_to = |rest: &str| Span::new(call.start, self.source.len() - rest.len());
        match next.chars().next() {
            None | Some('/' | '#' | '}' | '\n' | '\r') => (up_to(rest), ""),
            Some(_) if excerpt(next).contains('(') => (up_to(next), "\n"),
            Some(_) => (call, ""),
        }
    }
}

/// The errors of calls that follow one another, or if they are many, one that mends them all.
pub(super) fn gather(mut calls: Vec<Error>, source: &str) -> Vec<Error> {
    if calls.len() < PASTE && calls.first().is_none_or(|first| first.code != FUNCTION) {
        return calls;
    }
    let start = calls[0].span.start;
    let (mut text, mut end) = (String::new(), start);
    for fix in calls.iter().filter_map(|call| call.fix.as_ref()) {
        text.extend([&source[end..fix.span.start], &fix.text]);
        end = fix.span.end;
    }
    let others = calls[1..].iter().filter(|call| call.code != FUNCTION).count();
    let first = calls.swap_remove(0);
    let help = first.help.clone().unwrap_or_default();
    let help = format!("{help}; the fix rewrites the {others} calls that follow");
    vec![first.help(help).fix(Span::new(start, end), text)]
}
