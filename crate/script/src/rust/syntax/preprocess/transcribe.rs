//! Writes out a rule's template, with what its variables have matched.

use super::expand::Expander;
use super::matcher::{Capture, Captures};
use super::rules::{Part, Repetition, variables};
use super::token::Token;
use crate::rust::syntax::Lowered;

impl Expander<'_, '_> {
    /// Adds the tokens of `template` to `output`. The template's own get `mark`.
    pub(super) fn transcribe(
        &mut self,
        template: &[Part],
        captures: &Captures,
        mark: &str,
        output: &mut Vec<Token>,
    ) -> Lowered<()> {
        for part in template {
            let token = match part {
                Part::Token(token) => self.own(token, mark),
                Part::Group(group, parts) => {
                    let mut inner = Vec::new();
                    self.transcribe(parts, captures, mark, &mut inner)?;
                    output.push(self.own(&group.holding(inner), mark));
                    continue;
                }
                Part::Variable(name, _) => match find(captures, name) {
                    Some(Capture::One(token)) => token.clone(),
                    Some(Capture::Many(_)) => {
                        let message = format!("`${}` repeats, so it goes in `$(…)*`", name.text);
                        return Err(self.lowering.fault(name.span, message).into());
                    }
                    // It belongs to a macro that this one defines.
                    None => {
                        output.push(Token::symbol("$", self.call));
                        self.own(name, mark)
                    }
                },
                Part::Repetition(repetition) => {
                    self.repeat(repetition, captures, mark, output)?;
                    continue;
                }
            };
            self.spend(token.size)?;
            output.push(token);
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        repetition: &Repetition,
        captures: &Captures,
        mark: &str,
        output: &mut Vec<Token>,
    ) -> Lowered<()> {
        let names = variables(&repetition.parts);
        let mut counts = names.iter().filter_map(|&name| match find(captures, name)? {
            Capture::Many(all) => Some((name, all.len())),
            Capture::One(_) => None,
        });
        let Some((first, count)) = counts.next() else {
            let span = names.first().map_or(self.call, |name| name.span);
            return Err(self.lowering.fault(span, "nothing in this `$(…)` repeats").into());
        };
        if let Some((other, other_count)) = counts.find(|&(_, other)| other != count) {
            let message = format!(
                "`${}` repeats {count} times here, and `${}` {other_count} times",
                first.text, other.text
            );
            return Err(self.lowering.fault(self.call, message).into());
        }
        for index in 0..count {
            self.spend(names.len())?;
            let round = names.iter().filter_map(|name| match find(captures, name)? {
                Capture::Many(all) => Some((name.text.clone(), all[index].clone())),
                one => Some((name.text.clone(), one.clone())),
            });
            let separator = repetition.separator.as_ref().filter(|_| index > 0);
            output.extend(separator.map(|it| Token { is_spaced: true, ..self.own(it, mark) }));
            self.transcribe(&repetition.parts, &round.collect(), mark, output)?;
        }
        Ok(())
    }

    fn own(&self, token: &Token, mark: &str) -> Token {
        Token { span: self.call, marks: token.marks.clone() + mark, ..token.clone() }
    }
}

fn find<'c>(captures: &'c Captures, name: &Token) -> Option<&'c Capture> {
    captures.iter().find(|(own, _)| *own == name.text).map(|(_, capture)| capture)
}
