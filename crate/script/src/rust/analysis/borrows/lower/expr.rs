//! Expressions that give values.

use super::super::graph::Action;
use super::super::regions::Shape;
use super::{Builder, Extension, Operand};
use crate::Span;
use crate::rust::ast::Operator;
use crate::rust::hir::{Expr, Kind};
use crate::rust::types::Ty;

impl<'h> Builder<'_, '_, 'h> {
    pub(super) fn value(&mut self, expr: &'h Expr, extension: Extension) -> Operand {
        let value = match &*expr.kind {
            _ if expr.is_place() => self.copy(expr),
            Kind::Borrow { mutable, place } => {
                self.reference(*mutable, place, extension, expr.span)
            }
            Kind::Unsize(inner) | Kind::Cast(inner) => self.converted(inner, extension, expr),
            Kind::Compare(_, left, right) => self.comparison([left, right], expr.span),
            Kind::Assign(operator, place, value) => {
                self.assignment(*operator, place, value, expr.span)
            }
            Kind::Record { variant, fields, base } => {
                self.record(expr, *variant, fields, base.as_ref(), extension)
            }
            Kind::Array(_) | Kind::Repeat(_) | Kind::Format(_) => self.gathered(expr, extension),
            Kind::Call(callee, arguments) => self.call(expr, callee, arguments, extension),
            Kind::CallClosure(callee, arguments) => self.call_value(expr, callee, arguments),
            Kind::Closure(closure) => self.closure(expr, closure),
            Kind::Block(block) => self.block(expr, block, extension),
            Kind::If { branches, otherwise } => {
                self.if_chain(expr, branches, otherwise.as_ref(), extension)
            }
            Kind::Match(value, arms) => self.match_expr(expr, value, arms, extension),
            Kind::Loop { .. } | Kind::Count(_) => self.loop_expr(expr),
            Kind::Break(..) | Kind::Continue(_) | Kind::Return(_) => self.jump(expr),
            Kind::Lazy { .. } | Kind::Let(..) => {
                let otherwise = self.condition(expr);
                self.merge(otherwise);
                self.operand(Shape::plain(Ty::BOOL))
            }
            Kind::ConstBlock(_) => self.unrelated(expr),
            Kind::Constant(id) | Kind::Associated(id, _) => {
                let shape = self.regions.constant(*id, expr.ty);
                self.operand(shape)
            }
            _ => self.operation(expr),
        };
        if self.regions.cx.types.shallow(expr.ty) == Ty::NEVER {
            self.go_on_from(Vec::new());
        }
        value
    }

    /// A value that borrows from nothing.
    pub(super) fn unrelated(&mut self, expr: &Expr) -> Operand {
        let shape = self.regions.fresh(expr.ty);
        self.operand(shape)
    }

    fn copy(&mut self, expr: &'h Expr) -> Operand {
        let place = self.place(expr, false, None);
        self.read(&place, expr.span)
    }

    fn reference(
        &mut self,
        mutable: bool,
        place: &'h Expr,
        extension: Extension,
        span: Span,
    ) -> Operand {
        let place = self.place(place, mutable, extension);
        self.borrow(&place, mutable, span)
    }

    fn converted(&mut self, inner: &'h Expr, extension: Extension, expr: &Expr) -> Operand {
        let value = self.value(inner, extension);
        self.regions.span = expr.span;
        let shape = match *expr.kind {
            Kind::Unsize(_) => self.regions.unsize(&value.shape, expr.ty),
            _ => self.regions.cast(&value.shape, expr.ty),
        };
        self.take(&[value], Action::Nothing, expr.span);
        self.operand(shape)
    }

    /// An operator, or a literal.
    fn operation(&mut self, expr: &'h Expr) -> Operand {
        let mut operands = Vec::new();
        for child in expr.children() {
            operands.push(self.value(child, None));
        }
        self.take(&operands, Action::Nothing, expr.span);
        let name = match *expr.kind {
            Kind::Binary(operator, ..) => operator.trait_name(false),
            Kind::Not(_) => "Not",
            Kind::Negate(_) => "Neg",
            _ => return self.unrelated(expr),
        };
        self.regions.span = expr.span;
        let shapes: Vec<_> = operands.into_iter().map(|operand| operand.shape).collect();
        let shape = self.regions.operator_output(name, &shapes, expr.ty);
        self.operand(shape)
    }

    fn are_scalars(&self, sides: [&Expr; 2]) -> bool {
        sides.iter().all(|side| self.regions.cx.types.is_scalar(side.ty))
    }

    fn comparison(&mut self, sides: [&'h Expr; 2], span: Span) -> Operand {
        let are_scalars = self.are_scalars(sides);
        let operands = sides.map(|side| match are_scalars {
            true => self.value(side, None),
            false => self.reference(false, side, None, side.span),
        });
        self.take(&operands, Action::Nothing, span);
        self.operand(Shape::plain(Ty::BOOL))
    }

    fn assignment(
        &mut self,
        operator: Option<Operator>,
        place: &'h Expr,
        value: &'h Expr,
        span: Span,
    ) -> Operand {
        if operator.is_some() && !self.are_scalars([place, value]) {
            let target = self.place(place, true, None);
            self.check_mutable(&target.place, "assign to", span);
            let (target, loan) = self.lend(&target, true, place.span);
            let value = self.value(value, None);
            self.activate(loan);
            self.take(&[target, value], Action::Nothing, span);
        } else {
            let value = self.value(value, None);
            let target = self.place(place, true, None);
            if operator.is_some() {
                self.emit(Action::Read(target.place.clone()), span);
            }
            self.write(&target, value, span);
        }
        self.operand(Shape::plain(Ty::UNIT))
    }

    fn record(
        &mut self,
        expr: &Expr,
        variant: usize,
        fields: &'h [(usize, Expr)],
        base: Option<&'h Expr>,
        extension: Extension,
    ) -> Operand {
        let mut values = Vec::new();
        for (index, field) in fields {
            values.push((*index, self.value(field, extension)));
        }
        if let Some(base) = base {
            let whole = self.place(base, false, None);
            let count = self.regions.cx.fields(expr.ty, variant).map_or(0, |all| all.len());
            for index in (0..count).filter(|index| fields.iter().all(|field| field.0 != *index)) {
                let field = self.field(&whole, variant, index);
                values.push((index, self.read(&field, base.span)));
            }
        }
        let shape = self.regions.fresh(expr.ty);
        for (index, value) in values.iter().filter(|(_, value)| !value.shape.is_plain()) {
            let field = self.regions.field(&shape, variant, *index);
            self.flow(&value.shape, &field, expr.span);
        }
        let values: Vec<_> = values.into_iter().map(|(_, value)| value).collect();
        self.take(&values, Action::Nothing, expr.span);
        self.operand(shape)
    }

    /// An array, or what a formatting macro makes of its arguments.
    fn gathered(&mut self, expr: &'h Expr, mut extension: Extension) -> Operand {
        let is_format = matches!(*expr.kind, Kind::Format(_));
        if is_format {
            extension = extension.or(Some(self.statement));
        }
        let mut values = Vec::new();
        for child in expr.children() {
            values.push(self.value(child, extension));
        }
        let shape = self.regions.fresh(expr.ty);
        let element = self.regions.part(&shape, 0);
        self.regions.span = expr.span;
        for value in &values {
            match is_format {
                true => self.regions.all_outlive(&value.shape, shape.region()),
                false => self.regions.flow(&value.shape, &element),
            }
        }
        self.take(&values, Action::Nothing, expr.span);
        self.operand(shape)
    }
}
