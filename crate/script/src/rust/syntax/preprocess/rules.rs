//! Reads the rules of a `macro_rules!`.

use std::rc::Rc;

use proc_macro2::Delimiter;

use super::fragment::{SPECIFIERS, Specifier};
use super::token::{Kind, Token};
use crate::rust::syntax::{Lowered, Lowering};
use crate::suggest::closest;

pub(super) struct Macro {
    pub name: Rc<str>,
    pub rules: Vec<Rule>,
    /// Variables that are declared before this place in the source are in its sight.
    pub defined_at: usize,
}

pub(super) struct Rule {
    pub pattern: Vec<Part>,
    pub template: Vec<Part>,
}

/// A part of a pattern or of a template.
pub(super) enum Part {
    Token(Token),
    Group(Token, Vec<Part>),
    /// `$name`, which in a pattern has its `:kind`.
    Variable(Token, Option<Specifier>),
    Repetition(Repetition),
}

/// `$(parts) separator *`.
pub(super) struct Repetition {
    pub parts: Vec<Part>,
    pub separator: Option<Token>,
    pub at_least: usize,
    pub at_most: usize,
}

/// The names of the variables in `parts`, however deep.
pub(super) fn variables(parts: &[Part]) -> Vec<&Token> {
    let mut names = Vec::new();
    for part in parts {
        match part {
            Part::Token(_) => {}
            Part::Variable(name, _) => names.push(name),
            Part::Group(_, parts) | Part::Repetition(Repetition { parts, .. }) => {
                names.extend(variables(parts))
            }
        }
    }
    names
}

impl Lowering<'_> {
    pub(super) fn define(&self, name: &Token, mut body: &[Token]) -> Lowered<Macro> {
        let mut rules = Vec::new();
        while !body.is_empty() || rules.is_empty() {
            let (rule, rest) = body.split_at(body.len().min(4));
            let sides = match rule {
                [pattern, arrow, template, end @ ..]
                    if arrow.is("=>") && end.iter().all(|end| end.is(";")) =>
                {
                    pattern.group().zip(template.group())
                }
                _ => None,
            };
            let Some((pattern, template)) = sides else {
                let error =
                    self.fault(rule.first().unwrap_or(name).span, "expected a macro's rule");
                return Err(error.help("a rule is like `($x:expr) => { $x + 1 };`").into());
            };
            let pattern = self.parts(pattern, true)?;
            let names = variables(&pattern);
            let is_repeated = |&at: &usize| names[..at].iter().any(|it| it.text == names[at].text);
            if let Some(at) = (0..names.len()).find(is_repeated) {
                let message = format!("this rule already has a `${}`", names[at].text);
                return Err(self.fault(names[at].span, message).into());
            }
            rules.push(Rule { pattern, template: self.parts(template, false)? });
            body = rest;
        }
        Ok(Macro { name: Rc::clone(&name.text), rules, defined_at: self.span(name.span).start + 1 })
    }

    fn parts(&self, mut tokens: &[Token], is_pattern: bool) -> Lowered<Vec<Part>> {
        let mut parts = Vec::new();
        while let Some((first, rest)) = tokens.split_first() {
            let part;
            (part, tokens) = match (&first.kind, rest) {
                (Kind::Group(_, inner), _) => {
                    (Part::Group(first.clone(), self.parts(inner, is_pattern)?), rest)
                }
                (_, [name, rest @ ..]) if first.is("$") && name.is("crate") => {
                    (Part::Token(name.clone()), rest)
                }
                (_, [name, rest @ ..]) if first.is("$") && name.is_word() && is_pattern => {
                    (Part::Variable(name.clone(), Some(self.specifier(name, rest)?)), &rest[2..])
                }
                (_, [name, rest @ ..]) if first.is("$") && name.is_word() => {
                    (Part::Variable(name.clone(), None), rest)
                }
                (_, [group, rest @ ..]) if first.is("$") => {
                    self.repetition(group, rest, is_pattern)?
                }
                _ => (Part::Token(first.clone()), rest),
            };
            parts.push(part);
        }
        Ok(parts)
    }

    fn specifier(&self, name: &Token, rest: &[Token]) -> Lowered<Specifier> {
        let help = "the usual kinds are `expr`, `ident`, `literal`, `ty` and `tt`";
        let Some(kind) = rest.get(1).filter(|_| rest[0].is(":")) else {
            let message = format!("`${0}` needs a kind, as in `${0}:expr`", name.text);
            return Err(self.fault(name.span, message).help(help).into());
        };
        SPECIFIERS.iter().find(|row| kind.is(row.0)).map(|row| row.1).ok_or_else(|| {
            let error = self.fault(kind.span, format!("`{}` is not a kind of syntax", kind.text));
            error.help(help).suggest(closest(&kind.text, SPECIFIERS.map(|row| row.0))).into()
        })
    }

    fn repetition<'t>(
        &self,
        group: &Token,
        rest: &'t [Token],
        is_pattern: bool,
    ) -> Lowered<(Part, &'t [Token])> {
        let at = rest.iter().take(2).position(|token| token.is_any(&["*", "+", "?"]));
        let (Some(inner), Some(at)) = (group.inside(Delimiter::Parenthesis), at) else {
            let message = "after `$` comes a name, or `(…)` and one of `*`, `+` and `?`";
            return Err(self.fault(group.span, message).into());
        };
        let repetition = Repetition {
            parts: self.parts(inner, is_pattern)?,
            separator: rest[..at].first().cloned(),
            at_least: rest[at].is("+").into(),
            at_most: if rest[at].is("?") { 1 } else { usize::MAX },
        };
        Ok((Part::Repetition(repetition), &rest[at + 1..]))
    }
}
