//! Literals, arrays, casts and formatting.

use super::{Checker, Expect, fail};
use crate::Span;
use crate::rust::ast::{self, Count, Format, Literal, Piece, Sink};
use crate::rust::hir::{Expr, Kind};
use crate::rust::types::{Class, Head, Ty};
use crate::rust::{Checked, hints, unsupported};

impl<'a> Checker<'_, 'a> {
    pub(super) fn literal(
        &mut self,
        literal: &Literal,
        is_negated: bool,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let (kind, ty) = match literal {
            Literal::Bool(value) => (Kind::Scalar((*value).into()), Ty::BOOL),
            Literal::Char(value) => (Kind::Scalar(u32::from(*value).into()), Ty::CHAR),
            Literal::Str(text) => {
                (Kind::Bytes(text.clone().into_bytes()), self.cx.types.reference(false, Ty::STR))
            }
            Literal::Bytes(bytes) => {
                let array = self.cx.types.array(Ty::U8, bytes.len());
                (Kind::Bytes(bytes.clone()), self.cx.types.reference(false, array))
            }
            Literal::Int(value, suffix) => {
                let (value, ty) = (
                    if is_negated { -value } else { *value },
                    self.number_type(Class::Int, suffix, expect, span)?,
                );
                if is_negated || value < 0 {
                    self.require(ty, "Neg", span);
                }
                self.last_checks.integers.push((value, ty, span));
                (Kind::Scalar(value), ty)
            }
            Literal::Float(digits, suffix) => {
                let ty = self.number_type(Class::Float, suffix, expect, span)?;
                let digits = format!("{}{digits}", if is_negated { "-" } else { "" });
                let (single, double) =
                    (digits.parse().unwrap_or(f32::NAN), digits.parse().unwrap_or(f64::NAN));
                self.last_checks.floats.push(([single.is_finite(), double.is_finite()], ty, span));
                (Kind::Float(single, double), ty)
            }
        };
        Ok(Expr::new(kind, ty, span))
    }

    fn number_type(
        &mut self,
        class: Class,
        suffix: &str,
        expect: Expect,
        span: Span,
    ) -> Checked<Ty> {
        let types = &mut self.cx.types;
        let fits =
            |&ty: &Ty| if class == Class::Int { types.is_integer(ty) } else { types.is_float(ty) };
        match (suffix, expect) {
            ("", Expect::Cast(Ty::CHAR)) if class == Class::Int => Ok(Ty::U8),
            ("", Expect::Type(ty) | Expect::Cast(ty)) if fits(&ty) => Ok(ty),
            ("", _) => Ok(types.fresh(class)),
            ("u128" | "i128", _) => Err(unsupported(span, &format!("`{suffix}`")).into()),
            _ => match Ty::primitive(suffix).filter(fits) {
                Some(ty) => Ok(ty),
                None => Err(hints::for_suffix(&self.cx.source[span.range()], suffix, span).into()),
            },
        }
    }

    fn expected_element(&self, expect: Expect) -> Expect {
        match expect {
            Expect::Type(ty) if matches!(self.cx.types.head(ty), Head::Array | Head::Slice) => {
                Expect::Type(self.cx.types.inner(ty))
            }
            _ => Expect::Nothing,
        }
    }

    pub(super) fn array(
        &mut self,
        syntax: &'a [ast::Expr],
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let expect = self.expected_element(expect);
        let mut elements: Vec<Expr> = Vec::new();
        for element in syntax {
            // A long table then needs no variable for each number.
            let first =
                elements.first().map(|first| first.ty).filter(|&ty| self.cx.types.is_scalar(ty));
            elements.push(self.expr(element, first.map_or(expect, Expect::Type))?);
        }
        let (elements, ty) = self.join(elements, expect)?;
        let element = if ty == Ty::NEVER { self.fresh() } else { ty };
        self.cx.require_sized(element, span)?;
        Ok(Expr::new(Kind::Array(elements), self.cx.types.array(element, syntax.len()), span))
    }

    pub(super) fn repeat(
        &mut self,
        element: &'a ast::Expr,
        length: &'a ast::Expr,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let length = self.cx.length(length, &self.env).map_err(|stop| self.blame_variable(stop))?;
        let ty = self.wanted(self.expected_element(expect)).unwrap_or_else(|| self.fresh());
        let element = self.expr_as(element, ty)?;
        if !matches!(*element.kind, Kind::Constant(_) | Kind::Associated(..) | Kind::ConstBlock(_))
            && !matches!(self.cx.types.head(length), Head::Length(0 | 1))
        {
            self.require(ty, "Copy", element.span);
        }
        Ok(Expr::new(Kind::Repeat(element), self.cx.types.make(Head::Array, &[ty, length]), span))
    }

    pub(super) fn cast(
        &mut self,
        value: &'a ast::Expr,
        ty: &'a ast::Type,
        span: Span,
    ) -> Checked<Expr> {
        let ty = self.ty(ty)?;
        let value = self.expr(value, Expect::Cast(ty))?;
        let is_coercion = !self.cx.types.is_scalar(ty)
            && !self.cx.types.is_unknown(ty)
            && self.can_coerce(value.ty, ty);
        let value = if is_coercion || value.ty == Ty::NEVER {
            self.coerce(value, ty)?
        } else {
            self.last_checks.casts.push((value.ty, ty, span));
            value
        };
        Ok(Expr::new(Kind::Cast(value), ty, span))
    }

    pub(super) fn format(&mut self, format: &'a Format<ast::Expr>, span: Span) -> Checked<Expr> {
        let (sink, writer) = match &format.sink {
            Sink::Output => (Sink::Output, None),
            Sink::Panic => (Sink::Panic, None),
            Sink::Arguments => (Sink::Arguments, None),
            Sink::Display(writer) => (Sink::Arguments, Some(self.writer(writer)?)),
        };
        let mut arguments = Vec::new();
        for argument in &format.arguments {
            let place = self.expr(argument, Expect::Nothing)?;
            self.cx.require_sized(place.ty, place.span)?;
            arguments.push(self.borrow(false, place));
        }
        self.check_placeholders(&format.pieces, &arguments)?;
        let is_text = |argument: &Expr| self.cx.types.peeled(argument.ty) == Ty::STR;
        if !matches!(sink, Sink::Panic) || arguments.len() > 1 || !arguments.iter().all(is_text) {
            self.refuse_in_const(span, "text cannot be formatted")?;
        }
        let ty = match sink {
            Sink::Panic => Ty::NEVER,
            Sink::Arguments => self.cx.known_type("Arguments"),
            _ => Ty::UNIT,
        };
        let text = Expr::new(
            Kind::Format(Box::new(Format { sink, pieces: format.pieces.clone(), arguments })),
            ty,
            span,
        );
        match writer {
            Some(writer) => self.write_call(writer, text),
            None => Ok(text),
        }
    }

    /// The first argument of `write!`, and its `write_fmt`.
    fn writer(&mut self, syntax: &'a ast::Expr) -> Checked<(usize, Expr)> {
        let writer = self.known_expr(syntax, Expect::Nothing)?;
        let (steps, name) = (self.deref_steps(writer.ty), ast::Name::new("write_fmt", writer.span));
        if self.find_method(&steps, &name, super::method::Rank::OutOfScope)?.is_none() {
            let message = format!(
                "`write!` writes to `lcd`, or to another `core::fmt::Write`, and this is a `{}`",
                self.show(writer.ty)
            );
            return fail("type", writer.span, message);
        }
        self.receiver(writer, &name)
    }

    fn check_placeholders(&mut self, pieces: &[Piece], arguments: &[Expr]) -> Checked<()> {
        for piece in pieces {
            let &Piece::Value { argument, spec, width, precision } = piece else { continue };
            let (ty, span) =
                (self.cx.types.inner(arguments[argument].ty), arguments[argument].span);
            // Numbers are most of what is printed, and need no search among the `impl`s.
            if !self.cx.types.is_integer(self.cx.types.peeled(ty)) {
                self.require(ty, spec.trait_name(), span);
            }
            for count in [width, precision] {
                if let Count::Argument(index) = count {
                    self.unify(
                        self.cx.types.peeled(arguments[index].ty),
                        Ty::USIZE,
                        arguments[index].span,
                    )?;
                }
            }
        }
        self.solve()
    }
}
