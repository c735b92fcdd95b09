//! Calls and closures.

use super::super::graph::{Action, LoanId};
use super::super::regions::{Open, Region, Signature};
use super::{Builder, Extension, Frame, Operand};
use crate::rust::hir::{CallKind, Callee, Capture, CaptureMode, Closure, Expr, Kind};
use crate::rust::types::Head;

/// What `*value` and `value[index]` call. They extend a temporary as the built-in ones do.
const PLACE_METHODS: [&str; 4] = ["deref", "deref_mut", "index", "index_mut"];

impl<'h> Builder<'_, '_, 'h> {
    pub(super) fn call(
        &mut self,
        expr: &Expr,
        callee: &Callee,
        arguments: &'h [Expr],
        extension: Extension,
    ) -> Operand {
        let name = self.regions.cx.items.functions[callee.function].syntax.name.text.as_str();
        let operands =
            self.arguments(arguments, extension.filter(|_| PLACE_METHODS.contains(&name)));
        self.regions.span = expr.span;
        let signature = self.regions.call_function(callee);
        self.apply(signature, operands, arguments, expr)
    }

    pub(super) fn call_value(
        &mut self,
        expr: &Expr,
        callee: &'h Expr,
        arguments: &'h [Expr],
    ) -> Operand {
        let kind = match self.regions.cx.types.head(callee.ty) {
            Head::Closure(id) => self.regions.cx.closures[id].kind,
            _ => CallKind::FnOnce,
        };
        let function = match kind {
            CallKind::FnOnce => self.value(callee, None),
            _ => {
                let place = self.place(callee, kind == CallKind::FnMut, None);
                self.borrow(&place, kind == CallKind::FnMut, callee.span)
            }
        };
        let mut operands = self.arguments(arguments, None);
        self.regions.span = expr.span;
        let signature = self.regions.call_value(&function.shape, kind == CallKind::FnOnce);
        operands.push(function);
        self.apply(signature, operands, arguments, expr)
    }

    /// A mutable borrow that is not written out, such as a method's receiver, has two phases: it is
    /// only reserved until the other arguments have been worked out, so those can read its place.
    fn arguments(&mut self, arguments: &'h [Expr], mut extension: Extension) -> Vec<Operand> {
        let (mut operands, mut reserved) = (Vec::new(), Vec::new());
        for argument in arguments {
            operands.push(match &*argument.kind {
                Kind::Borrow { mutable: true, place } if place.span == argument.span => {
                    let lent = self.place(place, true, extension.take());
                    self.check_mutable(&lent.place, "borrow", argument.span);
                    let (operand, loan) = self.lend(&lent, true, argument.span);
                    reserved.push(loan);
                    operand
                }
                _ => self.value(argument, extension.take()),
            });
        }
        reserved.into_iter().for_each(|loan| self.activate(loan));
        operands
    }

    pub(super) fn activate(&mut self, loan: Option<LoanId>) {
        let Some(id) = loan else { return };
        let span = self.graph.nodes[self.graph.loans[id].point].span;
        let point = self.emit(Action::Activate(id), span);
        self.graph.loans[id].activation = point.or(Some(self.graph.nodes.len()));
    }

    fn apply(
        &mut self,
        signature: Option<Signature>,
        operands: Vec<Operand>,
        arguments: &[Expr],
        expr: &Expr,
    ) -> Operand {
        self.take(&operands, Action::Nothing, expr.span);
        let Some(signature) = signature else { return self.unrelated(expr) };
        for ((operand, argument), input) in operands.iter().zip(arguments).zip(&signature.inputs) {
            self.flow(&operand.shape, input, argument.span);
        }
        match signature.output.ty == self.regions.cx.types.resolve(expr.ty) {
            true => self.operand(signature.output),
            false => self.unrelated(expr),
        }
    }

    pub(super) fn closure(&mut self, expr: &Expr, closure: &'h Closure) -> Operand {
        let shape = self.regions.fresh(expr.ty);
        let Head::Closure(id) = self.regions.cx.types.head(expr.ty) else {
            return self.operand(shape);
        };
        let (mut operands, mut captures) = (Vec::new(), Vec::new());
        for capture in closure.captures.get().into_iter().flatten() {
            let operand = self.capture(capture);
            self.regions.all_outlive(&operand.shape, shape.region());
            let is_lent = capture.mode != CaptureMode::Value;
            captures.push((capture, if is_lent { operand.shape.region() } else { Region::STATIC }));
            operands.push(operand);
        }
        self.take(&operands, Action::Nothing, expr.span);
        if !self.frontier.is_empty() {
            let inputs: Vec<_> = closure.parameters.iter().map(|pattern| pattern.ty).collect();
            let open = self.regions.open_closure(id, &inputs, closure.body.ty, expr.span);
            self.closure_body(closure, open, captures);
        }
        self.operand(shape)
    }

    /// Whether a place may be changed is checked where the closure's body changes it.
    fn capture(&mut self, capture: &Capture) -> Operand {
        let place = self.captured_place(capture);
        match capture.mode {
            CaptureMode::Value => self.read(&place, capture.span),
            mode => self.lend(&place, mode == CaptureMode::Mutable, capture.span).0,
        }
    }

    fn closure_body(
        &mut self,
        closure: &'h Closure,
        open: Open,
        captures: Vec<(&'h Capture, Region)>,
    ) {
        let result = open.signature.output.clone();
        let frame = Frame { result, first_scope: self.scopes.len(), captures, call: open.call };
        let (outer, frontier) = (std::mem::replace(&mut self.frame, frame), self.frontier.clone());
        let is_constant = std::mem::take(&mut self.is_constant);
        self.code(&closure.parameters, open.signature.inputs.clone(), &closure.body);
        (self.frame, self.is_constant) = (outer, is_constant);
        self.go_on_from(frontier);
        self.regions.close_closure(open);
    }
}
