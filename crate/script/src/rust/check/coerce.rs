//! Coercions, and what to say when types do not match.

use super::{Checker, Expect};
use crate::rust::Checked;
use crate::rust::hir::{Expr, Kind, Statement};
use crate::rust::types::{Class, Head, Ty};
use crate::{Error, Span};

/// How a value becomes one of the wanted type.
enum Coercion {
    Same,
    Never,
    /// Dereference this many times, and borrow.
    Reborrow(usize),
    Unsize,
    /// A closure as a function pointer.
    Pointer,
}

impl Checker<'_, '_> {
    pub(super) fn coerce(&mut self, expr: Expr, to: Ty) -> Checked<Expr> {
        self.solve()?;
        let span = expr.span;
        let mutable = self.cx.types.head(to) == Head::Ref { mutable: true };
        Ok(match self.coercion(expr.ty, to) {
            None => return Err(self.mismatch(&expr, to).into()),
            Some(Coercion::Same) => expr,
            Some(Coercion::Never) => {
                self.last_checks.diverging.push(to);
                Expr::new(Kind::Never(expr), to, span)
            }
            Some(Coercion::Pointer) => {
                self.last_checks.pointers.push((expr.ty, span));
                Expr::new(Kind::Cast(expr), to, span)
            }
            Some(Coercion::Unsize) => {
                let (source, target) = (self.cx.types.inner(expr.ty), self.cx.types.inner(to));
                self.cx
                    .object_goals(target, source)?
                    .into_iter()
                    .for_each(|goal| self.require_goal(goal, span));
                Expr::new(Kind::Unsize(self.reborrow(mutable, expr)), to, span)
            }
            Some(Coercion::Reborrow(1)) => self.reborrow(mutable, expr),
            Some(Coercion::Reborrow(count)) => {
                let steps = self.deref_steps(expr.ty);
                let place =
                    steps[1..=count].iter().fold(expr, |expr, &target| self.deref_to(expr, target));
                self.borrow(mutable, place)
            }
        })
    }

    /// `&*reference` or `&mut *reference`, unless that would change nothing. It does change what a
    /// closure captures: the target, and not the variable.
    fn reborrow(&mut self, mutable: bool, reference: Expr) -> Expr {
        let is_unique = self.cx.types.head(reference.ty) == Head::Ref { mutable: true };
        if is_unique == mutable && !(mutable && reference.is_place()) && reference.path().is_none()
        {
            return reference;
        }
        let place = self.deref(reference);
        self.borrow(mutable, place)
    }

    /// Finds the coercion, and unifies what it takes.
    fn coercion(&mut self, from: Ty, to: Ty) -> Option<Coercion> {
        let types = &mut self.cx.types;
        let (source, target) = match (types.head(from), types.head(to)) {
            (Head::Never, _) => return Some(Coercion::Never),
            (Head::Ref { mutable: false }, Head::Ref { mutable: true }) => return None,
            (Head::Ref { .. }, Head::Ref { .. }) => (types.inner(from), types.inner(to)),
            (Head::Closure(_), Head::FnPointer) => {
                let own = self.pointer_type(from)?;
                return self.cx.types.unify(own, to).then_some(Coercion::Pointer);
            }
            _ => return types.unify(from, to).then_some(Coercion::Same),
        };
        if types.unify(source, target) {
            return Some(Coercion::Reborrow(1));
        }
        match (types.head(source), types.head(target)) {
            (Head::Array, Head::Slice) => {
                return types
                    .unify(types.inner(source), types.inner(target))
                    .then_some(Coercion::Unsize);
            }
            (Head::Str | Head::Slice, _) => return None,
            (_, Head::Dyn(_)) => {
                let goals = self.cx.object_goals(target, source).ok()?;
                // If nothing else can work either, the goals say best what is wrong.
                if self.cx.may_hold(goals) || self.deref_target(source).is_none() {
                    return Some(Coercion::Unsize);
                }
            }
            _ => {}
        }
        let at = self
            .deref_steps(source)
            .into_iter()
            .position(|layer| self.cx.types.unify(layer, target))?;
        Some(Coercion::Reborrow(at + 1))
    }

    pub(super) fn can_coerce(&mut self, from: Ty, to: Ty) -> bool {
        let before = (self.cx.types.snapshot(), self.cx.context.unsettled.len());
        let is_possible = self.coercion(from, to).is_some();
        self.cx.types.undo(before.0);
        self.cx.context.unsettled.truncate(before.1);
        is_possible
    }

    /// Coerces the branches of an `if` or a `match`, or the elements of an array, to one type.
    pub(super) fn join(&mut self, exprs: Vec<Expr>, expect: Expect) -> Checked<(Vec<Expr>, Ty)> {
        let mut ty = self.wanted(expect).unwrap_or(Ty::NEVER);
        if self.wanted(expect).is_none() {
            for expr in &exprs {
                if self.can_coerce(expr.ty, ty) {
                    continue;
                }
                ty = if self.can_coerce(ty, expr.ty) {
                    expr.ty
                } else {
                    self.pointer_type(ty).unwrap_or(ty)
                };
            }
        }
        let exprs = exprs.into_iter().map(|expr| self.coerce(expr, ty)).collect::<Checked<_>>()?;
        Ok((exprs, ty))
    }

    pub(super) fn unify(&mut self, found: Ty, expected: Ty, span: Span) -> Checked<()> {
        if self.cx.types.unify(found, expected) {
            Ok(())
        } else {
            Err(self.plain_mismatch(found, expected, span).into())
        }
    }

    pub(super) fn plain_mismatch(&self, found: Ty, expected: Ty, span: Span) -> Error {
        let name = |ty| match self.show(ty).as_str() {
            "{integer}" => "an integer".to_owned(),
            "{float}" => "a float".to_owned(),
            other => format!("`{other}`"),
        };
        Error::new(
            "type",
            span,
            format!("mismatched types: expected {}, found {}", name(expected), name(found)),
        )
    }

    #[inline(never)]
    fn mismatch(&mut self, expr: &Expr, expected: Ty) -> Error {
        let (found, span) = (self.cx.types.shallow(expr.ty), expr.span);
        let expected = self.cx.types.shallow(expected);
        let error = self.plain_mismatch(found, expected, span);
        let before =
            |error: Error, help: &str, text: &str| error.help(help).fix(Span::at(span.start), text);
        let mutable = self.cx.types.head(expected) == Head::Ref { mutable: true };
        let borrowed = self.cx.types.reference(mutable, found);
        let is_option =
            self.cx.adt_of(expected).is_some_and(|adt| self.cx.items.is_known(adt, "Option"));
        let is_literal = matches!(*expr.kind, Kind::Scalar(_) | Kind::Bytes(_));
        let wanted = self.show(expected);
        match &*expr.kind {
            Kind::Assign(None, place, value) if expected == Ty::BOOL => error
                .help("this assigns; to compare, write `==`")
                .fix(Span::new(place.span.end, value.span.start), " == "),
            Kind::Block(block) if block.tail.is_none() => {
                self.missing_value(error, block.statements.last(), expected)
            }
            _ if expected == Ty::UNIT => {
                error.help("to drop the value, add `;`").fix(Span::at(span.end), ";")
            }
            _ if self.can_coerce(borrowed, expected) => {
                before(error, "borrow it", if mutable { "&mut " } else { "&" })
            }
            Kind::Borrow { mutable: false, .. } if mutable => {
                error.help("borrow it mutably").fix(Span::at(span.start + 1), "mut ")
            }
            _ if self.cx.types.pointee(found).is_some_and(|it| self.can_coerce(it, expected)) => {
                match self.cx.is_copy(expected) {
                    true => before(error, "dereference it, with `*`", "*"),
                    false => error.help(format!(
                        "it is only lent here, so declare the parameter or the field as `{}`",
                        self.show(found)
                    )),
                }
            }
            _ if is_option && self.can_coerce(found, self.cx.types.inner(expected)) => error
                .help("wrap it in `Some`")
                .fix(span, format!("Some({})", &self.cx.source[span.range()])),
            _ if is_literal
                && (found == Ty::CHAR && expected == Ty::U8
                    || wanted == "&[u8]" && self.show(found) == "&str") =>
            {
                before(error, "a `b` before the quote makes it bytes", "b")
            }
            _ if wanted == "&[u8]" && self.show(found) == "&str" => {
                self.with_suffix(error, span, ".as_bytes()")
            }
            _ if wanted == "&[u8]" && self.cx.types.is_integer(found) => error
                .help("`write` and `commands` take several bytes; `data` and `command` take one"),
            _ if wanted == "&str" && self.cx.types.is_scalar(found) => {
                error.help("to show a value, use `write!(lcd, \"{}\", value).unwrap()`")
            }
            _ => self.conversion(error, found, expected),
        }
    }

    /// For a block that ends without a value.
    fn missing_value(&mut self, error: Error, last: Option<&Statement>, expected: Ty) -> Error {
        match last {
            Some(Statement::Expr(last))
                if self.cx.source[last.span.end..].starts_with(';')
                    && self.can_coerce(last.ty, expected) =>
            {
                let semicolon = Span::new(last.span.end, last.span.end + 1);
                Error { span: semicolon, ..error }
                    .help("remove this `;`, so that the block gives the value")
                    .fix(semicolon, "")
            }
            _ => {
                Error { span: Span::new(error.span.end.saturating_sub(1), error.span.end), ..error }
                    .help("the block ends here without a value")
            }
        }
    }

    /// Adds the advice for turning one scalar into another, if that is the trouble.
    pub(super) fn conversion(&self, error: Error, found: Ty, expected: Ty) -> Error {
        let (types, span) = (&self.cx.types, error.span);
        let is_digits = self.cx.source[span.range()].bytes().all(|byte| byte.is_ascii_digit());
        if is_digits && types.is_float(expected) {
            error.help("a float needs its point").fix(Span::at(span.end), ".0")
        } else if types.is_integer(found) && types.shallow(expected) == Ty::BOOL {
            match &self.cx.source[span.range()] {
                "0" => error.suggest(Some("false")),
                "1" => error.suggest(Some("true")),
                _ => error
                    .help("a number is not a condition in Rust; compare it with zero")
                    .fix(Span::at(span.end), " != 0"),
            }
        } else if types.class(found) == Some(Class::Float) && types.is_integer(expected) {
            // `as` would drop the fraction without a word.
            error.help("use a whole number of a smaller unit: 1.5 ms is `delay_us(1500)`")
        } else if types.is_scalar(found) && types.number(expected).is_some() {
            self.with_suffix(error, span, &format!(" as {}", self.show(expected)))
        } else {
            error
        }
    }

    fn with_suffix(&self, error: Error, span: Span, suffix: &str) -> Error {
        let text = &self.cx.source[span.range()];
        let is_atom = text.chars().all(|c| c.is_alphanumeric() || "_.[]()".contains(c));
        let converted =
            if is_atom { format!("{text}{suffix}") } else { format!("({text}){suffix}") };
        error
            .help(format!("convert it: `{}`", crate::error::excerpt(&converted)))
            .fix(span, converted)
    }
}
