//! Walks the tokens, noting each macro that is defined, and replacing each call.

use std::rc::Rc;

use proc_macro2::{Delimiter, Span};

use super::fragment::Specifier;
use super::rules::Macro;
use super::token::{Kind, Token, attribute, extent};
use super::{builtin, imports};
use crate::Error;
use crate::rust::hygiene::Mark;
use crate::rust::syntax::macros::LOWERED;
use crate::rust::syntax::{Lowered, Lowering};
use crate::suggest::closest;

/// rustc's own limit.
const DEEPEST_CALL: usize = 128;
/// For brackets and calls together.
const DEEPEST: usize = 400;
/// The tokens that all expansions may match and make.
const FUEL: usize = 1_000_000;

const ITEM_WORDS: [&str; 7] = ["fn", "impl", "struct", "enum", "trait", "mod", "macro_rules"];
/// What can stand before a `!` that is no macro's.
const BEFORE_NOT: [&str; 7] = ["if", "while", "match", "return", "break", "in", "mut"];

pub(super) struct Expander<'l, 'a> {
    pub lowering: &'l Lowering<'a>,
    /// The macros in whose textual scope the walk is.
    in_scope: Vec<Rc<Macro>>,
    pub index: imports::Index,
    /// The outermost call that is being expanded.
    pub call: Span,
    pub calls_open: usize,
    depth: usize,
    expansions: usize,
    fuel: usize,
}

/// `path::name!(arguments)`.
pub(super) struct Call<'t> {
    pub name: &'t Token,
    pub arguments: &'t [Token],
    pub tokens: &'t [Token],
}

impl<'t> Call<'t> {
    fn starting(tokens: &'t [Token]) -> Option<Self> {
        let mut name = usize::from(tokens.first()?.is("::"));
        while tokens.get(name)?.is_word() && tokens.get(name + 1)?.is("::") {
            name += 2;
        }
        let [word, bang, group] = tokens.get(name..name + 3)? else { return None };
        let is_call = word.is_word() && bang.is("!") && !tokens[0].is_any(&BEFORE_NOT);
        let arguments = group.group().filter(|_| is_call)?;
        Some(Self { name: word, arguments, tokens: &tokens[..name + 3] })
    }

    pub fn span(&self) -> Span {
        extent(self.tokens).unwrap_or(self.name.span)
    }
}

impl<'l, 'a> Expander<'l, 'a> {
    pub fn new(lowering: &'l Lowering<'a>, file: &[Token]) -> Self {
        Self {
            lowering,
            in_scope: Vec::new(),
            index: imports::Index::of(file),
            call: Span::call_site(),
            calls_open: 0,
            depth: 0,
            expansions: 0,
            fuel: FUEL,
        }
    }

    pub fn file(&mut self, tokens: &[Token]) -> Lowered<Vec<Token>> {
        self.walk(tokens, true)
    }

    pub fn spend(&mut self, amount: usize) -> Lowered<()> {
        self.fuel = self.fuel.checked_sub(amount).ok_or_else(|| {
            self.limit("macros make more than a million tokens, which is the limit")
        })?;
        Ok(())
    }

    fn limit(&self, message: &str) -> Error {
        Error::new("limit", self.lowering.span(self.call), message)
    }

    /// `has_statements` says whether `tokens` may be statements or items.
    pub fn walk(&mut self, mut tokens: &[Token], has_statements: bool) -> Lowered<Vec<Token>> {
        self.depth += 1;
        if self.calls_open > DEEPEST_CALL || self.depth > DEEPEST {
            let error = self.limit("macros call macros more than 128 deep, which is the limit");
            return Err(error.help("a macro that calls itself needs a rule that does not").into());
        }
        let mut output = Vec::new();
        // Where in `output` the attributes of the present statement start, and where they end.
        let (mut start, mut after_attributes) = (0, 0);
        while !tokens.is_empty() {
            let is_at_start = has_statements && output.len() == after_attributes;
            if let Some((length, _)) = attribute(tokens) {
                output.extend_from_slice(&tokens[..length]);
                after_attributes = if is_at_start { output.len() } else { after_attributes };
                start = if length == 3 { output.len() } else { start };
                tokens = &tokens[length..];
                continue;
            }
            let taken = self.step(tokens, is_at_start, start, &mut output)?;
            tokens = &tokens[taken..];
            if output.last().is_none_or(Token::ends_statement) || output.len() == start {
                (start, after_attributes) = (output.len(), output.len());
            }
        }
        self.depth -= 1;
        Ok(output)
    }

    /// Moves what comes next to `output`, in which its statement is at `start`. Returns its length.
    fn step(
        &mut self,
        tokens: &[Token],
        is_at_start: bool,
        start: usize,
        output: &mut Vec<Token>,
    ) -> Lowered<usize> {
        if let Some((name, body, length)) = definition(tokens) {
            self.in_scope.push(Rc::new(self.lowering.define(name, body)?));
            output.truncate(start);
            return Ok(length);
        }
        if let Some(length) = self.index.import(tokens, output) {
            return Ok(length);
        }
        if let Some(call) = Call::starting(tokens) {
            let (length, next) = (call.tokens.len(), tokens.get(call.tokens.len()));
            let has_semicolon = next.is_some_and(|next| next.is(";"));
            let has_braces = tokens[length - 1].ends_statement()
                && !next.is_some_and(|next| next.is_any(&[".", "?", "=>", ","]));
            let is_statement = is_at_start && (has_semicolon || has_braces || next.is_none());
            let Some(expansion) = self.expand(&call, is_statement)? else {
                output.extend(self.formatting_call(&call)?);
                return Ok(length);
            };
            if !is_statement {
                output.push(self.expression(&call, expansion)?);
                return Ok(length);
            }
            output.truncate(start);
            let is_closed = is_closed(&expansion);
            let is_cut_off = next.is_some() && !expansion.last().is_some_and(Token::ends_statement);
            output.extend(expansion);
            if !is_closed && (has_semicolon || is_cut_off) {
                output.push(Token::symbol(
                    ";",
                    next.filter(|_| has_semicolon).unwrap_or(call.name).span,
                ));
            }
            return Ok(length + usize::from(has_semicolon));
        }
        let outer = self.in_scope.len();
        let (token, keeps_macros) = (&tokens[0], has_macro_use(&output[start..]));
        output.push(match &token.kind {
            Kind::Group(delimiter, inner) => {
                token.holding(self.walk(inner, *delimiter == Delimiter::Brace)?)
            }
            Kind::Fragment(specifier, inner) => {
                let is_statement = matches!(specifier, Specifier::Item | Specifier::Statement);
                token.holding(self.walk(inner, is_statement)?)
            }
            _ => token.clone(),
        });
        if token.group().is_some() && !keeps_macros {
            self.in_scope.truncate(outer);
        }
        Ok(1)
    }

    /// What a call becomes, with the calls in that expanded too; `None` for a macro that formats.
    fn expand(&mut self, call: &Call, is_statement: bool) -> Lowered<Option<Vec<Token>>> {
        if self.calls_open == 0 {
            self.call = call.span();
        }
        let tokens = match self.find(call)? {
            Some(found) => self.apply(&found, call)?,
            None if builtin::NAMES.contains(&&*call.name.text) => self.builtin(call)?,
            None => return Ok(None),
        };
        if tokens.iter().any(|token| token.height + self.depth > DEEPEST) {
            return Err(self.limit("this macro nests its brackets too deeply").into());
        }
        self.calls_open += 1;
        let expansion = self.walk(&self.lowering.configure(&tokens)?, is_statement)?;
        self.calls_open -= 1;
        Ok(Some(expansion))
    }

    /// The script's own macro that `call` names.
    fn find(&self, call: &Call) -> Lowered<Option<Rc<Macro>>> {
        let (name, path) = (&*call.name.text, &call.tokens[..call.tokens.len() - 3]);
        if path.iter().any(|token| token.is_any(&["core", "std"])) {
            return Ok(None);
        }
        if let Some(found) = self.in_scope.iter().rfind(|found| *found.name == *name) {
            return Ok(Some(Rc::clone(found)));
        }
        let is_standard = LOWERED.contains(&name) || builtin::NAMES.contains(&name);
        let error = |message| self.lowering.fault(call.name.span, message);
        match self.index.definition(name) {
            Some(found) if found.is_public || !path.is_empty() => {
                let body = found.body.group().unwrap_or_default();
                Ok(Some(Rc::new(self.lowering.define(&found.name, body)?)))
            }
            Some(_) if !is_standard => {
                Err(error(format!("the macro `{name}!` is not in scope here"))
                    .help("a macro can be used below its definition, in the same block; move it up")
                    .into())
            }
            _ => match closest(name, self.in_scope.iter().map(|it| &*it.name)) {
                meant @ Some(_) if !is_standard => {
                    Err(error(format!("there is no macro `{name}!`")).suggest(meant).into())
                }
                _ => Ok(None),
            },
        }
    }

    /// Writes out the first rule that matches.
    pub fn apply(&mut self, definition: &Macro, call: &Call) -> Lowered<Vec<Token>> {
        for rule in &definition.rules {
            let (mut captures, mut output) = (Vec::new(), Vec::new());
            if self.matches(&rule.pattern, call.arguments, &mut captures)? {
                self.expansions += 1;
                let mark = Mark { expansion: self.expansions, defined_at: definition.defined_at };
                self.transcribe(&rule.template, &captures, &mark.to_string(), &mut output)?;
                return Ok(output);
            }
        }
        let message = format!("no rule of `{}!` matches these arguments", definition.name);
        Err(self.lowering.fault(call.span(), message).into())
    }

    /// An expansion that stands for one expression, type or pattern.
    fn expression(&self, call: &Call, expansion: Vec<Token>) -> Lowered<Token> {
        if expansion.iter().any(|token| token.is(";")) {
            let message =
                format!("`{}!` gives statements, and a value is needed here", call.name.text);
            let help = "make them a block, with a second pair of braces: `=> {{ … }}`";
            return Err(self.lowering.fault(call.span(), message).help(help).into());
        }
        Ok(Token::new(Kind::Fragment(Specifier::Expression, expansion.into()), "", call.span()))
    }
}

/// The name, the rules and the length of the `macro_rules!` that `tokens` start with.
pub(super) fn definition(tokens: &[Token]) -> Option<(&Token, &[Token], usize)> {
    let [keyword, bang, name, body, rest @ ..] = tokens else { return None };
    let rules =
        body.group().filter(|_| keyword.is("macro_rules") && bang.is("!") && name.is_word())?;
    Some((name, rules, 4 + usize::from(rest.first().is_some_and(|next| next.is(";")))))
}

/// Whether statements or items need no `;` after them.
fn is_closed(tokens: &[Token]) -> bool {
    let Some((last, before)) = tokens.split_last() else { return true };
    let mut statement = before.iter().rev().take_while(|token| !token.ends_statement());
    last.is(";")
        || matches!(last.kind, Kind::Fragment(Specifier::Item, _))
        || last.ends_statement() && statement.any(|token| token.is_any(&ITEM_WORDS))
}

fn has_macro_use(head: &[Token]) -> bool {
    let is_module = head.len() > 2 && head[head.len() - 2].is("mod");
    is_module && head.iter().filter_map(Token::group).flatten().any(|word| word.is("macro_use"))
}
