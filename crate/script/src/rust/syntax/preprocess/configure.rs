//! `cfg` and `cfg_attr`. A script is configured as a debug build for no particular target, with no
//! features, and not as a test.

use proc_macro2::{Delimiter, Span};

use super::fragment::{Grammar, reach};
use super::token::{Kind, Token, attribute, list, unwrapped};
use crate::Error;
use crate::rust::syntax::{Lowered, Lowering};

/// The options that are set, each with its value if it has one.
const OPTIONS: [(&str, Option<&str>); 4] = [
    ("true", None),
    ("debug_assertions", None),
    ("target_endian", Some("little")),
    ("target_pointer_width", Some("64")),
];

impl Lowering<'_> {
    /// `tokens` without what is configured out. What macros are given is left as it is.
    pub(super) fn configure(&self, mut tokens: &[Token]) -> Lowered<Vec<Token>> {
        let mut output: Vec<Token> = Vec::new();
        while let Some(token) = tokens.first() {
            let (mut kept, mut is_on) = (Vec::new(), true);
            let is_inner = attribute(tokens).is_some_and(|(length, _)| length == 3);
            while let Some((length, meta)) = attribute(tokens).filter(|it| (it.0 == 3) == is_inner)
            {
                is_on &= self.apply_attribute(&tokens[..length], meta, &mut kept)?;
                tokens = &tokens[length..];
            }
            if !is_on {
                tokens =
                    &tokens[if is_inner { tokens.len() } else { self.target_length(tokens)? }..];
            } else if !kept.is_empty() || !tokens.first().is_some_and(|it| std::ptr::eq(it, token))
            {
                output.extend(kept);
            } else {
                let is_argument = match &output[..] {
                    [.., keyword, _, _] if keyword.is("macro_rules") => true,
                    [.., name, bang] => name.is_word() && bang.is("!") && !name.is("if"),
                    _ => false,
                };
                output.push(match &token.kind {
                    Kind::Group(_, inner) | Kind::Fragment(_, inner) if !is_argument => {
                        token.holding(self.configure(inner)?)
                    }
                    _ => token.clone(),
                });
                tokens = &tokens[1..];
            }
        }
        Ok(output)
    }

    /// Adds what `attribute` stands for to `kept`, and says whether its owner stays.
    fn apply_attribute(
        &self,
        attribute: &[Token],
        meta: &[Token],
        kept: &mut Vec<Token>,
    ) -> Lowered<bool> {
        let (hash, brackets) = attribute.split_at(attribute.len() - 1);
        let span = brackets[0].span;
        let mut arguments = list(meta.get(1).and_then(Token::group).unwrap_or_default());
        match meta.first().map(|name| &*name.text) {
            Some("test") => Ok(false),
            Some("cfg") => self.holds(arguments.next().unwrap_or_default(), span),
            Some("cfg_attr") => {
                let mut is_on = true;
                if self.holds(arguments.next().unwrap_or_default(), span)? {
                    for meta in arguments {
                        is_on &= self.apply_attribute(attribute, unwrapped(meta), kept)?;
                    }
                }
                Ok(is_on)
            }
            _ => {
                kept.extend_from_slice(hash);
                kept.push(brackets[0].holding(meta.to_vec()));
                Ok(true)
            }
        }
    }

    pub(super) fn holds(&self, condition: &[Token], span: Span) -> Lowered<bool> {
        let is_set = |name: &Token, value: Option<&str>| OPTIONS.contains(&(&name.text, value));
        let answer = match unwrapped(condition) {
            [name] if name.is_word() => Some(is_set(name, None)),
            [name, equals, value] if equals.is("=") => {
                let value = unwrapped(std::slice::from_ref(value)).first().and_then(Token::string);
                value.map(|value| is_set(name, Some(&value)))
            }
            [name, operands] => {
                let operands = list(operands.inside(Delimiter::Parenthesis).unwrap_or_default());
                let values =
                    operands.map(|it| self.holds(it, span)).collect::<Lowered<Vec<_>>>()?;
                match (&*name.text, &values[..]) {
                    ("all", _) => Some(!values.contains(&false)),
                    ("any", _) => Some(values.contains(&true)),
                    ("not", [value]) => Some(!value),
                    _ => None,
                }
            }
            _ => None,
        };
        answer.ok_or_else(|| {
            let help = "one is like `test`, `feature = \"name\"`, `not(…)`, `all(…)` or `any(…)`";
            Error::new("syntax", self.span(span), "this is not a condition").help(help).into()
        })
    }

    /// The length of the item, statement, field, arm or element that `tokens` start with.
    fn target_length(&self, tokens: &[Token]) -> Lowered<usize> {
        let statement: Grammar = |input| input.parse::<syn::Stmt>().map(drop);
        let arm: Grammar = |input| input.parse::<syn::Arm>().map(drop);
        let field: Grammar = |input| syn::Field::parse_named(input).map(drop);
        let unnamed_field: Grammar = |input| syn::Field::parse_unnamed(input).map(drop);
        let field_value: Grammar = |input| input.parse::<syn::FieldValue>().map(drop);
        let expression: Grammar = |input| input.parse::<syn::Expr>().map(drop);
        let end = reach(tokens, true);
        let is_arm = tokens.get(end).is_some_and(|token| token.is("=>"));
        if is_arm && let Some(length) = self.prefix(arm, tokens)? {
            return Ok(length);
        }
        let tokens = &tokens[..end];
        if let Some(length) = self.prefix(statement, tokens)? {
            return Ok(length);
        }
        // What is configured out must still be well formed.
        if let [keyword, name, ..] = tokens
            && keyword.is_any(&["fn", "struct", "enum", "mod", "trait"])
            && matches!(name.kind, Kind::Symbol | Kind::Literal(_))
        {
            return Err(Error::new("syntax", self.span(name.span), "expected a name").into());
        }
        for element in [field, unnamed_field, field_value, expression] {
            match self.prefix(element, tokens)?.map(|length| (length, tokens.get(length))) {
                Some((length, None)) => return Ok(length),
                Some((length, Some(next))) if next.is(",") => return Ok(length + 1),
                _ => {}
            }
        }
        Ok(tokens.iter().position(|token| token.is(",")).map_or(end, |comma| comma + 1))
    }
}
