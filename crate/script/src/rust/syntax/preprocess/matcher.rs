//! Matches a macro's arguments against the pattern of a rule.

use std::rc::Rc;

use super::expand::Expander;
use super::rules::{Part, Repetition, variables};
use super::token::{Kind, Token, extent};
use crate::rust::syntax::Lowered;

/// What a variable has matched.
#[derive(Clone)]
pub(super) enum Capture {
    One(Token),
    Many(Rc<[Capture]>),
}

pub(super) type Captures = Vec<(Rc<str>, Capture)>;

impl Expander<'_, '_> {
    /// Whether `pattern` matches all of `tokens`.
    pub(super) fn matches(
        &mut self,
        pattern: &[Part],
        tokens: &[Token],
        captures: &mut Captures,
    ) -> Lowered<bool> {
        Ok(self.match_start(pattern, tokens, captures)?.is_some_and(<[Token]>::is_empty))
    }

    /// The tokens that are left, if `pattern` matches their start.
    fn match_start<'t>(
        &mut self,
        pattern: &[Part],
        mut tokens: &'t [Token],
        captures: &mut Captures,
    ) -> Lowered<Option<&'t [Token]>> {
        for part in pattern {
            self.spend(1)?;
            let rest = match (part, tokens.split_first()) {
                (Part::Repetition(it), _) => self.match_repetition(it, tokens, captures)?,
                (Part::Token(wanted), Some((token, rest))) => {
                    wanted.is(&token.text).then_some(rest)
                }
                (
                    Part::Group(Token { kind: Kind::Group(own, _), .. }, parts),
                    Some((token, rest)),
                ) => {
                    let Some(inner) = token.inside(*own) else { return Ok(None) };
                    self.matches(parts, inner, captures)?.then_some(rest)
                }
                (&Part::Variable(ref name, Some(specifier)), Some((first, _))) => {
                    self.spend(if specifier.is_transparent() { 0 } else { first.size })?;
                    let Some(length) = self.lowering.fragment(specifier, tokens)? else {
                        return Ok(None);
                    };
                    let (taken, rest) = tokens.split_at(length);
                    let token = match specifier.is_transparent() {
                        true => first.clone(),
                        false => {
                            let span = extent(taken).unwrap_or(first.span);
                            Token::new(Kind::Fragment(specifier, taken.into()), "", span)
                        }
                    };
                    captures.push((Rc::clone(&name.text), Capture::One(token)));
                    Some(rest)
                }
                _ => None,
            };
            let Some(rest) = rest else { return Ok(None) };
            tokens = rest;
        }
        Ok(Some(tokens))
    }

    fn match_repetition<'t>(
        &mut self,
        repetition: &Repetition,
        mut tokens: &'t [Token],
        captures: &mut Captures,
    ) -> Lowered<Option<&'t [Token]>> {
        let mut rounds: Vec<Captures> = Vec::new();
        while rounds.len() < repetition.at_most {
            let start = match (&repetition.separator, tokens) {
                (Some(_), _) if rounds.is_empty() => tokens,
                (Some(separator), [first, rest @ ..]) if separator.is(&first.text) => rest,
                (Some(_), _) => break,
                (None, _) => tokens,
            };
            let mut round = Captures::new();
            match self.match_start(&repetition.parts, start, &mut round)? {
                Some(rest) if rest.len() < tokens.len() => tokens = rest,
                _ => break,
            }
            rounds.push(round);
        }
        for (index, name) in variables(&repetition.parts).into_iter().enumerate() {
            let all = rounds.iter().map(|round| round[index].1.clone()).collect();
            captures.push((Rc::clone(&name.text), Capture::Many(all)));
        }
        Ok((rounds.len() >= repetition.at_least).then_some(tokens))
    }
}
