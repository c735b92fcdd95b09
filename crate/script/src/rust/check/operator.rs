//! Operators.

use super::pending::Obligation;
use super::{Checker, Expect};
use crate::bytecode::Test;
use crate::rust::Checked;
use crate::rust::ast::{self, ExprKind, Literal, Operator};
use crate::rust::hir::{Expr, Kind};
use crate::rust::types::{Head, Ty};
use crate::{Error, Span};

impl<'a> Checker<'_, 'a> {
    /// The operand of `!` or `-`, and the type of the result.
    fn unary(
        &mut self,
        name: &str,
        syntax: &'a ast::Expr,
        expect: Expect,
        span: Span,
    ) -> Checked<(Expr, Ty)> {
        let mut operand = self.known_expr(syntax, expect)?;
        let number = self.cx.operand_type(operand.ty);
        if number == Ty::NEVER && name == "Not" {
            return Err(crate::rust::unsupported(span, "`!` before what never finishes").into());
        }
        let result = if self.cx.types.is_scalar(number) { number } else { self.fresh() };
        if result == number && self.cx.types.pointee(operand.ty).is_some() {
            operand = self.deref(operand);
        }
        self.require_goal(self.cx.goal_with(name, &[operand.ty], "Output", result), span);
        self.solve().map(|()| (operand, result))
    }

    pub(super) fn not(
        &mut self,
        operand: &'a ast::Expr,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let (operand, ty) = self.unary("Not", operand, expect, span)?;
        Ok(Expr::new(Kind::Not(operand), ty, span))
    }

    pub(super) fn negate(
        &mut self,
        operand: &'a ast::Expr,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        if let ExprKind::Literal(literal @ (Literal::Int(..) | Literal::Float(..))) = &*operand.kind
        {
            return self.literal(literal, true, expect, span);
        }
        let (operand, ty) = self.unary("Neg", operand, expect, span)?;
        Ok(Expr::new(Kind::Negate(operand), ty, span))
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &'a ast::Expr,
        right: &'a ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        let left = self.expr(left, Expect::Nothing)?;
        let (right, ty) = self.right_operand(operator, &left, right, false)?;
        Ok(Expr::new(Kind::Binary(operator, left, right), ty, span))
    }

    /// Returns the operand, and the type of the result.
    fn right_operand(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &'a ast::Expr,
        assigns: bool,
    ) -> Checked<(Expr, Ty)> {
        let right = self.expr(right, Expect::Nothing)?;
        let (result, operands) = (self.fresh(), [(left.ty, left.span), (right.ty, right.span)]);
        self.oblige(
            Obligation::Binary { operator, operands, result: (!assigns).then_some(result) },
            left.span.to(right.span),
        );
        self.solve().map(|()| (right, result))
    }

    pub(super) fn settle_binary(
        &mut self,
        operator: Operator,
        operands: [(Ty, Span); 2],
        result: Option<Ty>,
    ) -> Checked<bool> {
        let [(left, left_span), (right, right_span)] = operands;
        let whole = [left, right];
        let left =
            if result.is_some() { self.cx.operand_type(left) } else { self.cx.types.shallow(left) };
        let (right, types) = (self.cx.operand_type(right), &self.cx.types);
        if types.is_unknown(left) || types.is_scalar(left) && types.is_unknown(right) {
            return Ok(false);
        }
        if let Some((ty, span)) = [(left, left_span), (right, right_span)]
            .into_iter()
            .find(|&(ty, _)| !self.cx.takes(operator, ty))
        {
            let name = operator.trait_name(result.is_none());
            let goal = match result {
                Some(result) => self.cx.goal_with(name, &whole, "Output", result),
                None => self.cx.goal(name, &whole),
            };
            let is_plain = |ty| {
                !matches!(
                    self.cx.types.head(self.cx.types.peeled(ty)),
                    Head::Adt(_) | Head::Param(_) | Head::Projection(_)
                )
            };
            let is_plain = is_plain(ty) || self.cx.is_word(ty);
            if is_plain && !self.cx.may_hold(vec![goal.clone()]) {
                return Err(self.bad_operand(operator, ty, span).into());
            }
            self.refuse_in_const(span, "only numbers have operators")?;
            self.require_goal(goal, left_span.to(right_span));
            return Ok(true);
        }
        if !operator.is_shift() && !self.cx.types.unify(left, right) {
            let symbol = operator.symbol();
            let message = format!(
                "mismatched types: `{symbol}` needs two of one type, and these are `{}` and `{}`",
                self.show(left),
                self.show(right)
            );
            let bits = |ty| self.cx.types.int(ty).map(|int| int.bits);
            let is_narrower = bits(left).zip(bits(right)).is_some_and(|(left, right)| left < right);
            let blames_left = (self.cx.types.is_float(right) || is_narrower) && result.is_some();
            let (span, found, wanted) =
                if blames_left { (left_span, left, right) } else { (right_span, right, left) };
            return Err(self.conversion(Error::new("type", span, message), found, wanted).into());
        }
        let Some(result) = result else { return Ok(true) };
        self.unify(left, result, left_span.to(right_span)).map(|()| true)
    }

    fn bad_operand(&self, operator: Operator, ty: Ty, span: Span) -> Error {
        let error = Error::new(
            "type",
            span,
            format!("`{}` cannot be applied to a `{}`", operator.symbol(), self.show(ty)),
        );
        match self.cx.types.peeled(ty) {
            inner if inner != ty && self.cx.types.is_scalar(inner) => {
                error.help("dereference it, with `*`").fix(Span::at(span.start), "*")
            }
            Ty::CHAR => error
                .help("do arithmetic on bytes, such as `b'0' + digit`, or convert with `as u8`"),
            Ty::BOOL => error.help("convert it with `as u8`"),
            Ty::STR => error.help("print the parts in turn, or use `write!(lcd, \"{}{}\", a, b)`"),
            inner
                if self
                    .cx
                    .adt_of(inner)
                    .is_some_and(|adt| self.cx.items.adts[adt].is_fieldless()) =>
            {
                error.help("convert it with `as u8`")
            }
            _ => error,
        }
    }

    pub(super) fn compare(
        &mut self,
        test: Test,
        left: &'a ast::Expr,
        right: &'a ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        let left = self.expr(left, Expect::Nothing)?;
        self.solve()?;
        let name =
            if matches!(test, Test::Equal | Test::Unequal) { "PartialEq" } else { "PartialOrd" };
        let right = if self.cx.types.is_scalar(left.ty) {
            let right = self.expr(right, Expect::Type(left.ty))?;
            let is_overloaded = self.cx.adt_of(right.ty).is_some()
                && self.cx.may_hold(vec![self.cx.goal(name, &[left.ty, right.ty])]);
            if !is_overloaded {
                let right = self.coerce(right, left.ty)?;
                return Ok(Expr::new(Kind::Compare(test, left, right), Ty::BOOL, span));
            }
            right
        } else {
            self.refuse_in_const(span, "only numbers can be compared")?;
            self.right_of_comparison(name, left.ty, right, span)?
        };
        self.solve()?;
        let goal = self.cx.goal(name, &[left.ty, right.ty]);
        if !self.cx.may_hold(vec![goal.clone()]) {
            return Err(self.incomparable(&left, &right).into());
        }
        // As with the other operators, a number on one side makes the other the same.
        let [a, b] = [left.ty, right.ty].map(|ty| self.cx.types.peeled(ty));
        if self.cx.types.is_scalar(a) && self.cx.types.is_scalar(b) {
            self.cx.types.unify(a, b);
        }
        self.require_goal(goal, span);
        self.solve().map(|()| Expr::new(Kind::Compare(test, left, right), Ty::BOOL, span))
    }

    /// Where only one type can be compared with `left`, that guides the right side.
    fn right_of_comparison(
        &mut self,
        name: &str,
        left: Ty,
        right: &'a ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        if self.cx.types.pointee(left).is_some() {
            return self.expr(right, Expect::Nothing);
        }
        let wanted = self.fresh();
        self.require_goal(self.cx.goal(name, &[left, wanted]), span);
        self.solve()?;
        self.expr_as(right, wanted)
    }

    fn incomparable(&self, left: &Expr, right: &Expr) -> Error {
        let depth = |expr: &&Expr| {
            std::iter::successors(Some(expr.ty), |&ty| self.cx.types.pointee(ty)).count()
        };
        let message =
            format!("cannot compare `{}` with `{}`", self.show(left.ty), self.show(right.ty));
        let error = Error::new("type", left.span.to(right.span), message);
        match [left, right].into_iter().max_by_key(depth).filter(|_| depth(&left) != depth(&right))
        {
            Some(deeper) => error
                .help("dereference the reference, with `*`")
                .fix(Span::at(deeper.span.start), "*"),
            None if self.cx.adt_of(self.cx.types.peeled(left.ty)).is_some() => {
                error.help("its type needs `#[derive(PartialEq)]`, and for `<` also `PartialOrd`")
            }
            None => error,
        }
    }

    /// `&&` and `||`. In a condition, `&&` may join `let`s.
    pub(super) fn lazy(
        &mut self,
        is_or: bool,
        [left, right]: [&'a ast::Expr; 2],
        allows_let: bool,
        span: Span,
    ) -> Checked<Expr> {
        let side = |this: &mut Self, side| {
            if allows_let { this.condition(side) } else { this.expr_as(side, Ty::BOOL) }
        };
        let left = side(self, left)?;
        let (right, _) = self.branch(|this| side(this, right))?;
        Ok(Expr::new(Kind::Lazy { is_or, left, right }, Ty::BOOL, span))
    }

    pub(super) fn assign(
        &mut self,
        operator: Option<Operator>,
        place: &'a ast::Expr,
        value: &'a ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        let mut place = self.expr(place, Expect::Nothing)?;
        self.make_mutable(&mut place);
        if matches!(*place.kind, Kind::Record { .. }) && operator.is_none() {
            let error = crate::rust::unsupported(place.span, "assigning to this kind of pattern");
            return Err(error.help("to compare, write `==`").into());
        }
        if !place.is_place() {
            let error = Error::new(
                "type",
                place.span,
                format!("cannot assign to `{}`", self.cx.quote(place.span)),
            );
            return Err(error
                .help("only a variable, a field or an element can be assigned to")
                .into());
        }
        if self.cx.types.is_unsized(place.ty) {
            let error = Error::new("type", place.span, "cannot assign to a whole slice");
            return Err(error.help("use `.copy_from_slice(&source)`").into());
        }
        let value = match operator {
            Some(operator) => self.right_operand(operator, &place, value, true)?.0,
            None => self.assigned_value(&place, value)?,
        };
        Ok(Expr::new(Kind::Assign(operator, place, value), Ty::UNIT, span))
    }

    fn assigned_value(&mut self, place: &Expr, value: &'a ast::Expr) -> Checked<Expr> {
        let value = self.expr(value, Expect::Type(place.ty))?;
        let is_through =
            self.cx.types.pointee(place.ty).is_some_and(|target| self.cx.types.is_scalar(target));
        if is_through && self.cx.types.is_scalar(value.ty) {
            let error = self.plain_mismatch(value.ty, place.ty, value.span);
            return Err(error
                .help("assign through the reference, with `*`")
                .fix(Span::at(place.span.start), "*")
                .into());
        }
        self.coerce(value, place.ty)
    }
}
