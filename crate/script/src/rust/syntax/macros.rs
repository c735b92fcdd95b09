//! The macros of the standard library that scripts may use.

use syn::parse::ParseStream;

use super::format::Argument;
use super::{Lowered, Lowering, hidden};
use crate::bytecode::{Spec, Test};
use crate::error::excerpt;
use crate::rust::ast::{
    Arm, Block, Count, Expr, ExprKind, Format, Literal, Pattern, PatternKind, Piece, Sink,
};
use crate::rust::unsupported;
use crate::suggest::closest;
use crate::{Error, Span};

pub(super) const LOWERED: [&str; 16] = [
    "print",
    "println",
    "write",
    "writeln",
    "panic",
    "unreachable",
    "todo",
    "unimplemented",
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "matches",
    "format_args",
];

impl Lowering<'_> {
    pub(super) fn macro_span(&self, call: &syn::Macro) -> Span {
        self.span(call.path.segments[0].ident.span()).to(self.span(call.delimiter.span().join()))
    }

    pub(super) fn expand(&mut self, call: &syn::Macro) -> Lowered<Expr> {
        let (span, path) = (self.macro_span(call), self.path(None, &call.path)?);
        let name = &path.last().name;
        let is_standard = match &path.segments[..] {
            [_] => true,
            [root, _] => {
                root.name.text == "std"
                    || root.name.text == "core" && !name.text.starts_with("print")
            }
            _ => false,
        };
        if !is_standard || !LOWERED.contains(&name.text.as_str()) {
            let error = unsupported(name.span, &format!("the macro `{}!`", excerpt(&name.text)));
            return Err(Box::new(match name.text.as_str() {
                "vec" => error.help("there is no heap; use an array, such as `[0u8; 16]`"),
                "format" => error
                    .help("there is no heap; format straight to the display with `write!(lcd, …)`"),
                other => error.suggest(closest(other, LOWERED)),
            }));
        }
        if name.text == "matches" {
            return self.matches(call, span);
        }
        let arguments = self.parse(call.tokens.clone(), Span::at(span.end), arguments)?;
        match name.text.trim_start_matches("debug_") {
            "assert" => self.assert(&arguments, span),
            "assert_eq" => self.assert_pair(Test::Equal, &arguments, span),
            "assert_ne" => self.assert_pair(Test::Unequal, &arguments, span),
            "print" | "println" | "write" | "writeln" => self.print(&name.text, &arguments, span),
            "format_args" if !arguments.is_empty() => {
                Ok(Expr::new(ExprKind::Format(self.format(Sink::Arguments, &arguments)?), span))
            }
            "format_args" => self.print(&name.text, &arguments, span),
            "panic" if arguments.is_empty() => self.panic("explicit panic", &[], span),
            "panic" => self.panic("", &arguments, span),
            "unreachable" => {
                self.panic("internal error: entered unreachable code", &arguments, span)
            }
            "todo" => self.panic("not yet implemented", &arguments, span),
            _ => self.panic("not implemented", &arguments, span),
        }
    }

    /// The leading argument at `index`, which is a plain expression.
    fn operand(&mut self, arguments: &[Argument], index: usize, span: Span) -> Lowered<Expr> {
        match arguments.get(index) {
            Some((None, value)) => self.expr(value),
            Some((Some(name), _)) => {
                let error = Error::new(
                    "syntax",
                    self.span(name.span()),
                    "this assigns; to compare, write `==`",
                );
                Err(error.into())
            }
            None => Err(Error::new("syntax", span, "this macro needs more arguments").into()),
        }
    }

    fn print(&mut self, name: &str, arguments: &[Argument], span: Span) -> Lowered<Expr> {
        let (sink, arguments) = match name.starts_with("write") {
            true => (Sink::Display(self.operand(arguments, 0, span)?), &arguments[1..]),
            false => (Sink::Output, arguments),
        };
        let is_line = name.ends_with("ln");
        if arguments.is_empty() && !is_line {
            let error = Error::new("format", span, format!("`{name}!` needs a format string"));
            return Err(error
                .help("as in `write!(lcd, \"{}\", value)` or `print!(\"text\")`")
                .into());
        }
        let mut format = self.format(sink, arguments)?;
        format.pieces.extend(is_line.then(|| Piece::Text("\n".to_owned())));
        Ok(Expr::new(ExprKind::Format(format), span))
    }

    fn panic(&mut self, prefix: &str, arguments: &[Argument], span: Span) -> Lowered<Expr> {
        Ok(Expr::new(ExprKind::Format(self.message(prefix, arguments)?), span))
    }

    /// `prefix: message`, or whichever of the two there is.
    fn message(&mut self, prefix: &str, arguments: &[Argument]) -> Lowered<Format<Expr>> {
        let mut format = self.format(Sink::Panic, arguments)?;
        let colon = if prefix.is_empty() || arguments.is_empty() { "" } else { ": " };
        format.pieces.insert(0, Piece::Text([prefix, colon].concat()));
        Ok(format)
    }

    fn assert(&mut self, arguments: &[Argument], span: Span) -> Lowered<Expr> {
        let condition = self.operand(arguments, 0, span)?;
        let words: Vec<_> = self.source[condition.span.range()].split_whitespace().collect();
        let stock = if arguments.len() == 1 {
            format!("assertion failed: {}", words.join(" "))
        } else {
            String::new()
        };
        let failure = self.panic(&stock, &arguments[1..], span)?;
        Ok(unless(condition, failure, span))
    }

    /// `match (&a, &b) { (left, right) => if *left == *right {} else { panic!(…) } }`.
    fn assert_pair(&mut self, test: Test, arguments: &[Argument], span: Span) -> Lowered<Expr> {
        let operator = if test == Test::Equal { "==" } else { "!=" };
        let operands = [self.operand(arguments, 0, span)?, self.operand(arguments, 1, span)?];
        let mut format =
            self.message(&format!("assertion `left {operator} right` failed"), &arguments[2..])?;
        let (mut borrows, mut patterns, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (place, name) in operands.into_iter().zip(["left", "right"]) {
            let at = place.span;
            let (pattern, reference) = hidden(name, at);
            let value = Expr::new(ExprKind::Deref(reference), at);
            let spec = Spec { debug: true, ..Spec::default() };
            let (width, precision) = (Count::Fixed(0), Count::Fixed(0));
            format.pieces.push(Piece::Text(format!("\n{name:>6}: ")));
            format.pieces.push(Piece::Value {
                argument: format.arguments.len(),
                spec,
                width,
                precision,
            });
            format.arguments.push(value.clone());
            borrows.push(Expr::new(ExprKind::Borrow { mutable: false, place }, at));
            patterns.push(pattern);
            values.push(value);
        }
        let node = |kind| Expr::new(kind, span);
        let comparison = node(ExprKind::Compare(test, values.remove(0), values.remove(0)));
        let body = unless(comparison, node(ExprKind::Format(format)), span);
        let arm = Arm {
            pattern: Pattern::new(PatternKind::Tuple(None, patterns), span),
            guard: None,
            body,
        };
        Ok(node(ExprKind::Match(node(ExprKind::Tuple(borrows)), vec![arm])))
    }

    fn matches(&mut self, call: &syn::Macro, span: Span) -> Lowered<Expr> {
        let parts = self.parse(call.tokens.clone(), Span::at(span.end), |input| {
            let value: syn::Expr = input.parse()?;
            input.parse::<syn::Token![,]>()?;
            let pattern = syn::Pat::parse_multi_with_leading_vert(input)?;
            let guard =
                input.parse::<Option<syn::Token![if]>>()?.map(|_| input.parse::<syn::Expr>());
            input.parse::<Option<syn::Token![,]>>()?;
            Ok(Box::new((value, pattern, guard.transpose()?)))
        })?;
        let (value, pattern, guard) = &*parts;
        let answer = |is_match| Expr::new(ExprKind::Literal(Literal::Bool(is_match)), span);
        let arms = vec![
            Arm {
                pattern: self.pattern(pattern)?,
                guard: self.optional(guard.as_ref())?,
                body: answer(true),
            },
            Arm {
                pattern: Pattern::new(PatternKind::Wild, span),
                guard: None,
                body: answer(false),
            },
        ];
        Ok(Expr::new(ExprKind::Match(self.expr(value)?, arms), span))
    }
}

fn unless(condition: Expr, failure: Expr, span: Span) -> Expr {
    let nothing = Expr::new(ExprKind::Block(Block::default()), span);
    Expr::new(ExprKind::If { branches: vec![(condition, nothing)], otherwise: Some(failure) }, span)
}

/// Expressions between commas, each perhaps after `name =`.
fn arguments(input: ParseStream) -> syn::Result<Vec<Argument>> {
    let mut arguments = Vec::new();
    while !input.is_empty() {
        let is_named =
            input.peek(syn::Ident) && input.peek2(syn::Token![=]) && !input.peek2(syn::Token![==]);
        let name = if is_named { Some(input.parse()?) } else { None };
        if is_named {
            input.parse::<syn::Token![=]>()?;
        }
        arguments.push((name, input.parse()?));
        if !input.is_empty() {
            input.parse::<syn::Token![,]>()?;
        }
    }
    Ok(arguments)
}
