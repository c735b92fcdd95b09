//! Expressions.
//!
//! Each kind has a function of its own, which keeps the frames of the recursion small.

use super::{Lowered, Lowering, hidden, library_call, library_path};
use crate::bytecode::Test;
use crate::rust::ast::{
    Arm, Block, Expr, ExprKind, Let, Literal, Name, Operator, Pattern, PatternKind, Statement, Type,
};
use crate::rust::unsupported;
use crate::{Error, Span};

impl Lowering<'_> {
    pub(super) fn expr(&mut self, expr: &syn::Expr) -> Lowered<Expr> {
        match expr {
            syn::Expr::Lit(it) => self.literal(&it.lit),
            syn::Expr::Binary(it) => self.binary(it),
            syn::Expr::Unary(it) => self.unary(it),
            syn::Expr::MethodCall(it) => self.method_call(it),
            syn::Expr::Assign(it) => self.assignment(it),
            syn::Expr::Range(it) => self.range(it),
            syn::Expr::Struct(it) => self.struct_literal(it),
            syn::Expr::Closure(it) => self.closure(it),
            syn::Expr::Try(it) => self.question_mark(it),
            syn::Expr::If(it) => self.if_chain(it),
            syn::Expr::Match(it) => self.match_expr(it),
            syn::Expr::Macro(it) => self.expand(&it.mac),
            syn::Expr::Block(it) => Ok(self.block(&it.block, it.label.as_ref())),
            syn::Expr::Paren(it) => {
                Ok(Expr { span: self.span(it.paren_token.span.join()), ..self.expr(&it.expr)? })
            }
            syn::Expr::Loop(_) | syn::Expr::While(_) | syn::Expr::ForLoop(_) => {
                self.loop_expr(expr)
            }
            syn::Expr::Break(_) | syn::Expr::Continue(_) | syn::Expr::Return(_) => self.jump(expr),
            _ => self.plain(expr),
        }
    }

    /// The kinds that translate as they are.
    fn plain(&mut self, expr: &syn::Expr) -> Lowered<Expr> {
        let (span, kind) = match expr {
            syn::Expr::Path(it) => {
                let path = self.path(it.qself.as_ref(), &it.path)?;
                (path.span, ExprKind::Path(path))
            }
            syn::Expr::Tuple(it) => {
                (self.span(it.paren_token.span.join()), ExprKind::Tuple(self.exprs(&it.elems)?))
            }
            syn::Expr::Array(it) => {
                (self.span(it.bracket_token.span.join()), ExprKind::Array(self.exprs(&it.elems)?))
            }
            syn::Expr::Repeat(it) => {
                let kind = ExprKind::Repeat(self.expr(&it.expr)?, self.length(&it.len)?);
                (self.span(it.bracket_token.span.join()), kind)
            }
            syn::Expr::Field(it) => {
                let (base, name) = (self.expr(&it.base)?, self.member(&it.member)?);
                (base.span.to(name.span), ExprKind::Field(base, name))
            }
            syn::Expr::Index(it) => {
                let base = self.expr(&it.expr)?;
                (
                    base.span.to(self.span(it.bracket_token.span.join())),
                    ExprKind::Index(base, self.expr(&it.index)?),
                )
            }
            syn::Expr::Reference(it) => {
                let (mutable, place) = (it.mutability.is_some(), self.expr(&it.expr)?);
                (self.span(it.and_token.span).to(place.span), ExprKind::Borrow { mutable, place })
            }
            syn::Expr::Cast(it) => {
                let (value, ty) = (self.expr(&it.expr)?, self.ty(&it.ty)?);
                (value.span.to(ty.span), ExprKind::Cast(value, ty))
            }
            syn::Expr::Call(it) => {
                let callee = self.expr(&it.func)?;
                (
                    callee.span.to(self.span(it.paren_token.span.join())),
                    ExprKind::Call(callee, self.exprs(&it.args)?),
                )
            }
            syn::Expr::Const(it) => {
                let block = self.block(&it.block, None);
                (self.span(it.const_token.span).to(block.span), ExprKind::ConstBlock(block))
            }
            syn::Expr::Let(it) => {
                let (pattern, value) = (self.pattern(&it.pat)?, self.expr(&it.expr)?);
                (self.span(it.let_token.span).to(value.span), ExprKind::Let(pattern, value))
            }
            _ => return Err(self.refusal(expr)),
        };
        Ok(Expr::new(kind, span))
    }

    fn refusal(&self, expr: &syn::Expr) -> Box<Error> {
        let (span, what) = match expr {
            syn::Expr::Unsafe(it) => (it.unsafe_token.span, "`unsafe`"),
            syn::Expr::Async(it) => (it.async_token.span, "`async`"),
            syn::Expr::Await(it) => (it.await_token.span, "`async`"),
            syn::Expr::RawAddr(it) => (it.raw.span, "raw pointers"),
            syn::Expr::TryBlock(it) => (it.try_token.span, "`try` blocks"),
            syn::Expr::Yield(it) => (it.yield_token.span, "`yield`"),
            syn::Expr::Infer(it) => {
                return Error::new(
                    "syntax",
                    self.span(it.underscore_token.span),
                    "`_` is not a value",
                )
                .into();
            }
            syn::Expr::Verbatim(tokens) => return self.incomplete(tokens),
            _ => return unsupported(Span::default(), "this kind of expression"),
        };
        unsupported(self.span(span), what)
    }

    pub(super) fn exprs<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e syn::Expr>,
    ) -> Lowered<Vec<Expr>> {
        let mut all = Vec::new();
        for expr in exprs {
            all.push(self.expr(expr)?);
        }
        Ok(all)
    }

    pub(super) fn optional(&mut self, expr: Option<&syn::Expr>) -> Lowered<Option<Expr>> {
        expr.map(|expr| self.expr(expr)).transpose()
    }

    /// The length of an array, where `_` stands as a name.
    pub(super) fn length(&mut self, expr: &syn::Expr) -> Lowered<Expr> {
        let syn::Expr::Infer(infer) = expr else { return self.expr(expr) };
        let span = self.span(infer.underscore_token.span);
        Ok(Expr::new(ExprKind::Path(library_path("_", span)), span))
    }

    pub(super) fn literal(&self, literal: &syn::Lit) -> Lowered<Expr> {
        let span = self.span(literal.span());
        let error = |message: &str| Box::new(Error::new("syntax", span, message));
        let suffix = literal.suffix().to_owned();
        let value = match literal {
            syn::Lit::Int(it) if matches!(it.suffix(), "f32" | "f64") => {
                Literal::Float(it.base10_digits().to_owned(), suffix)
            }
            syn::Lit::Int(it) => Literal::Int(
                it.base10_parse().map_err(|_| error("this integer literal is too large"))?,
                suffix,
            ),
            syn::Lit::Float(it) => Literal::Float(it.base10_digits().to_owned(), suffix),
            _ if !suffix.is_empty() => return Err(error("only a number can have a suffix")),
            syn::Lit::Bool(it) => Literal::Bool(it.value),
            syn::Lit::Char(it) => Literal::Char(it.value()),
            syn::Lit::Byte(it) => Literal::Int(it.value().into(), "u8".to_owned()),
            syn::Lit::Str(it) => Literal::Str(self.string_value(it)),
            syn::Lit::ByteStr(it) => Literal::Bytes(it.value()),
            _ => return Err(unsupported(span, "this kind of literal")),
        };
        Ok(Expr::new(ExprKind::Literal(value), span))
    }

    /// rustc reads CRLF as LF even in a raw string.
    pub(super) fn string_value(&self, literal: &syn::LitStr) -> String {
        let is_raw = self.source[self.span(literal.span()).range()].starts_with('r');
        if is_raw { literal.value().replace("\r\n", "\n") } else { literal.value() }
    }

    fn unary(&mut self, unary: &syn::ExprUnary) -> Lowered<Expr> {
        let (token, kind): (_, fn(Expr) -> ExprKind) = match &unary.op {
            syn::UnOp::Deref(token) => (token.span, ExprKind::Deref),
            syn::UnOp::Not(token) => (token.span, ExprKind::Not),
            syn::UnOp::Neg(token) => (token.span, ExprKind::Negate),
            _ => return Err(unsupported(Span::default(), "this operator")),
        };
        let operand = self.expr(&unary.expr)?;
        let span = self.span(token).to(operand.span);
        Ok(Expr::new(kind(operand), span))
    }

    fn binary(&mut self, binary: &syn::ExprBinary) -> Lowered<Expr> {
        let (left, right) = (self.expr(&binary.left)?, self.expr(&binary.right)?);
        combine(&binary.op, left, right)
    }

    fn method_call(&mut self, call: &syn::ExprMethodCall) -> Lowered<Expr> {
        let receiver = self.expr(&call.receiver)?;
        let span = receiver.span.to(self.span(call.paren_token.span.join()));
        let method = self.segment(&call.method, call.turbofish.as_ref())?;
        Ok(Expr::new(ExprKind::MethodCall(receiver, method, self.exprs(&call.args)?), span))
    }

    /// `(a, b) = value` becomes `{ let (x, y) = value; a = x; b = y; }`.
    fn assignment(&mut self, assignment: &syn::ExprAssign) -> Lowered<Expr> {
        let value = self.expr(&assignment.right)?;
        if !matches!(
            *assignment.left,
            syn::Expr::Tuple(_) | syn::Expr::Array(_) | syn::Expr::Infer(_) | syn::Expr::Struct(_)
        ) {
            let target = self.expr(&assignment.left)?;
            let span = target.span.to(value.span);
            return Ok(Expr::new(ExprKind::Assign(None, target, value), span));
        }
        let mut statements = Vec::new();
        let pattern = self.assignee(&assignment.left, &mut statements)?;
        let span = pattern.span.to(value.span);
        let split = Let { pattern, ty: None, value: Some(value), otherwise: None, span };
        statements.insert(0, Statement::Let(Box::new(split)));
        Ok(Expr::new(ExprKind::Block(Block { statements, ..Block::default() }), span))
    }

    fn assignee(
        &mut self,
        target: &syn::Expr,
        statements: &mut Vec<Statement>,
    ) -> Lowered<Pattern> {
        let mut parts = |elements: &syn::punctuated::Punctuated<_, _>| {
            elements
                .iter()
                .map(|element| self.assignee(element, statements))
                .collect::<Lowered<_>>()
        };
        let (kind, span) = match target {
            syn::Expr::Tuple(it) => {
                (PatternKind::Tuple(None, parts(&it.elems)?), it.paren_token.span.join())
            }
            syn::Expr::Array(it) => {
                (PatternKind::Slice(parts(&it.elems)?), it.bracket_token.span.join())
            }
            syn::Expr::Struct(it) if it.rest.is_none() => {
                let mut fields = Vec::new();
                for field in &it.fields {
                    fields.push((
                        self.member(&field.member)?,
                        self.assignee(&field.expr, statements)?,
                    ));
                }
                let (path, has_rest) =
                    (self.path(it.qself.as_ref(), &it.path)?, it.dot2_token.is_some());
                (PatternKind::Struct { path, fields, has_rest }, it.brace_token.span.join())
            }
            syn::Expr::Infer(it) => (PatternKind::Wild, it.underscore_token.span),
            syn::Expr::Range(it) if it.start.is_none() && it.end.is_none() => {
                return Ok(Pattern::new(PatternKind::Rest, self.bounds_of(it)?.3));
            }
            _ => {
                let place = self.expr(target)?;
                let span = place.span;
                let (pattern, part) = hidden(&statements.len().to_string(), span);
                let value = Expr::new(ExprKind::Assign(None, place, part), span);
                statements.push(Statement::Expr { value, has_semicolon: true });
                return Ok(pattern);
            }
        };
        Ok(Pattern::new(kind, self.span(span)))
    }

    fn range(&mut self, range: &syn::ExprRange) -> Lowered<Expr> {
        let (start, end, inclusive, span) = self.bounds_of(range)?;
        let name = match (&start, &end, inclusive) {
            (Some(_), Some(_), false) => "Range",
            (Some(_), Some(_), true) => "RangeInclusive",
            (Some(_), None, _) => "RangeFrom",
            (None, Some(_), false) => "RangeTo",
            (None, Some(_), true) => "RangeToInclusive",
            (None, None, _) => "RangeFull",
        };
        let is_spent = (name == "RangeInclusive")
            .then(|| Expr::new(ExprKind::Literal(Literal::Bool(false)), span));
        let fields = [("start", start), ("end", end), ("is_spent", is_spent)].into_iter();
        let fields =
            fields.filter_map(|(field, value)| Some((Name::new(field, span), value?))).collect();
        Ok(Expr::new(ExprKind::Struct { path: library_path(name, span), fields, base: None }, span))
    }

    fn struct_literal(&mut self, literal: &syn::ExprStruct) -> Lowered<Expr> {
        let path = self.path(literal.qself.as_ref(), &literal.path)?;
        let span = path.span.to(self.span(literal.brace_token.span.join()));
        if literal.dot2_token.is_some() && literal.rest.is_none() {
            return Err(unsupported(span, "`..` without a value after it"));
        }
        let mut fields = Vec::new();
        for field in &literal.fields {
            fields.push((self.member(&field.member)?, self.expr(&field.expr)?));
        }
        Ok(Expr::new(
            ExprKind::Struct { path, fields, base: self.optional(literal.rest.as_deref())? },
            span,
        ))
    }

    fn closure(&mut self, closure: &syn::ExprClosure) -> Lowered<Expr> {
        let start = self.span(closure.inputs_begin.span);
        if closure.asyncness.is_some() || closure.constness.is_some() {
            return Err(unsupported(start, "`async` or `const` closures"));
        }
        let parameters =
            closure.inputs.iter().map(|input| self.typed_pattern(input)).collect::<Lowered<_>>()?;
        let (result, body) = (self.result(&closure.output)?, self.expr(&closure.body)?);
        let span = start.to(body.span);
        Ok(Expr::new(
            ExprKind::Closure { parameters, result, body, is_move: closure.capture.is_some() },
            span,
        ))
    }

    pub(super) fn typed_pattern(&mut self, pattern: &syn::Pat) -> Lowered<(Pattern, Option<Type>)> {
        match pattern {
            syn::Pat::Type(typed) => Ok((self.pattern(&typed.pat)?, Some(self.ty(&typed.ty)?))),
            _ => Ok((self.pattern(pattern)?, None)),
        }
    }

    /// `value?` becomes `match branch(value) { Ok(x) => x, Err(x) => return from_residual(x) }`.
    fn question_mark(&mut self, question: &syn::ExprTry) -> Lowered<Expr> {
        let value = self.expr(&question.expr)?;
        let span = value.span.to(self.span(question.question_token.span));
        let (binding, inner) = hidden("inner", span);
        let arm = |variant, body| {
            let kind = PatternKind::Tuple(Some(library_path(variant, span)), vec![binding.clone()]);
            Arm { pattern: Pattern::new(kind, span), guard: None, body }
        };
        let leave =
            ExprKind::Return(Some(library_call("from_residual", vec![inner.clone()], span)));
        let arms = vec![arm("Ok", inner), arm("Err", Expr::new(leave, span))];
        Ok(Expr::new(ExprKind::Match(library_call("branch", vec![value], span), arms), span))
    }
}

fn combine(operator: &syn::BinOp, left: Expr, right: Expr) -> Lowered<Expr> {
    use syn::BinOp::*;
    let span = left.span.to(right.span);
    let (operator, assigns) = match operator {
        And(_) | Or(_) => {
            return Ok(Expr::new(
                ExprKind::Lazy { is_or: matches!(operator, Or(_)), left, right },
                span,
            ));
        }
        Add(_) | AddAssign(_) => (Operator::Add, matches!(operator, AddAssign(_))),
        Sub(_) | SubAssign(_) => (Operator::Sub, matches!(operator, SubAssign(_))),
        Mul(_) | MulAssign(_) => (Operator::Mul, matches!(operator, MulAssign(_))),
        Div(_) | DivAssign(_) => (Operator::Div, matches!(operator, DivAssign(_))),
        Rem(_) | RemAssign(_) => (Operator::Rem, matches!(operator, RemAssign(_))),
        BitAnd(_) | BitAndAssign(_) => (Operator::And, matches!(operator, BitAndAssign(_))),
        BitOr(_) | BitOrAssign(_) => (Operator::Or, matches!(operator, BitOrAssign(_))),
        BitXor(_) | BitXorAssign(_) => (Operator::Xor, matches!(operator, BitXorAssign(_))),
        Shl(_) | ShlAssign(_) => (Operator::Shl, matches!(operator, ShlAssign(_))),
        Shr(_) | ShrAssign(_) => (Operator::Shr, matches!(operator, ShrAssign(_))),
        _ => {
            let test = match operator {
                Eq(_) => Test::Equal,
                Ne(_) => Test::Unequal,
                Lt(_) => Test::Less,
                Le(_) => Test::LessOrEqual,
                Gt(_) => Test::Greater,
                Ge(_) => Test::GreaterOrEqual,
                _ => return Err(unsupported(span, "this operator")),
            };
            return Ok(Expr::new(ExprKind::Compare(test, left, right), span));
        }
    };
    let kind = match assigns {
        true => ExprKind::Assign(Some(operator), left, right),
        false => ExprKind::Binary(operator, left, right),
    };
    Ok(Expr::new(kind, span))
}
