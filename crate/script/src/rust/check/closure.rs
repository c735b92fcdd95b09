//! Closures, functions as values, and calls of either.

use std::cell::OnceCell;
use std::rc::Rc;

use super::call::{Shape, invocation};
use super::value::Value;
use super::{Checker, Expect, fail};
use crate::Span;
use crate::rust::Checked;
use crate::rust::ast;
use crate::rust::hir::{Block, CallKind, Closure, Expr, Kind, Local, LocalId};
use crate::rust::traits::Goal;
use crate::rust::types::{Head, Ty};

/// The signature and the code of a closure, in terms of its function's generic parameters.
pub struct ClosureType {
    /// A tuple.
    pub inputs: Ty,
    pub output: Ty,
    pub code: Rc<Closure>,
    /// The variables of its function, and the first of them that is its own.
    pub locals: Rc<[Local]>,
    pub first_local: LocalId,
    /// The type of each capture as the closure holds it. This and `kind` are known last.
    pub held: Option<Vec<Ty>>,
    pub kind: CallKind,
    /// The most that a bound asks of it.
    pub wanted: CallKind,
    /// Whether it is the library's.
    pub is_trusted: bool,
}

impl<'a> Checker<'_, 'a> {
    /// The parameters, as a tuple, and perhaps the result, that the context wants of a closure.
    fn expected_signature(&mut self, expect: Expect) -> Option<(Ty, Option<Ty>)> {
        let Expect::Type(ty) = expect else { return None };
        let goals = match self.cx.types.head(ty) {
            Head::FnPointer => {
                return Some((self.cx.types.inner(ty), Some(self.cx.types.arguments(ty)[1])));
            }
            Head::Var(_) => self.pending.goals_on(ty, &self.cx.types),
            _ => self.cx.assumptions_on(ty),
        };
        self.signature_in(&goals).map(|(_, inputs, output)| (inputs, output))
    }

    /// What these goals say of how their subject is called.
    fn signature_in(&self, goals: &[Goal]) -> Option<(CallKind, Ty, Option<Ty>)> {
        let calls = || {
            goals.iter().filter_map(|goal| {
                Some((CallKind::of_trait(self.cx.items.library_name(goal.trait_id))?, goal))
            })
        };
        let (kind, goal) = calls().min_by_key(|(kind, _)| *kind)?;
        Some((
            kind,
            goal.arguments[1],
            calls().find_map(|(_, goal)| goal.binding).map(|binding| binding.1),
        ))
    }

    pub(super) fn closure(&mut self, syntax: &'a ast::Expr, expect: Expect) -> Checked<Expr> {
        let (span, first_local) = (syntax.span, self.locals.len());
        let ast::ExprKind::Closure { parameters, result, body, is_move } = &*syntax.kind else {
            return self.expr(syntax, expect);
        };
        let mut typed = Vec::new();
        for (pattern, ty) in parameters {
            typed.push((pattern, if let Some(ty) = ty { self.ty(ty)? } else { self.fresh() }));
        }
        let inputs = self.cx.types.tuple(&typed.iter().map(|&(_, ty)| ty).collect::<Vec<_>>());
        let output = if let Some(ty) = result { self.ty(ty)? } else { self.fresh() };
        self.solve()?;
        if let Some((wanted, wanted_output)) = self.expected_signature(expect) {
            if !self.cx.types.unify(inputs, wanted) {
                return fail(
                    "type",
                    span,
                    format!("this closure must take `{}`", self.show(wanted)),
                );
            }
            wanted_output.map(|wanted| self.unify(output, wanted, span)).transpose()?;
        }
        let outer = (
            self.result.replace(output),
            std::mem::take(&mut self.targets),
            std::mem::take(&mut self.is_const),
        );
        let code = self.scoped(|this| {
            let parameters = this.irrefutable(&typed)?;
            let (body, _) = this.branch(|this| this.expr_as(body, output))?;
            Checked::Ok(Closure { parameters, body, is_move: *is_move, captures: OnceCell::new() })
        });
        (self.result, self.targets, self.is_const) = outer;
        Ok(self.closure_value(code?, [inputs, output], first_local, span))
    }

    fn closure_value(
        &mut self,
        code: Closure,
        [inputs, output]: [Ty; 2],
        first_local: LocalId,
        span: Span,
    ) -> Expr {
        let (code, id) = (Rc::new(code), self.cx.closures.len());
        let generics = self.cx.types.parameters(self.env.generics.len());
        let (kind, wanted, locals) = (CallKind::Fn, CallKind::FnOnce, Rc::default());
        self.cx.closures.push(ClosureType {
            inputs,
            output,
            code: Rc::clone(&code),
            locals,
            first_local,
            held: None,
            kind,
            wanted,
            is_trusted: self.env.is_trusted,
        });
        self.last_checks.closures.push(id);
        Expr::new(Kind::Closure(code), self.cx.types.make(Head::Closure(id), &generics), span)
    }

    /// `map(u32::from)` is `map(|x| u32::from(x))`.
    pub(super) fn function_value(&mut self, function: Value, span: Span) -> Checked<Expr> {
        let (is_const, first_local) = (std::mem::take(&mut self.is_const), self.locals.len());
        let called = self.shape_of(function, span);
        self.is_const = is_const;
        let (function, shape) = called?;
        let inputs = self.cx.types.tuple(&shape.parameters);
        let (parameters, arguments) =
            shape.parameters.iter().map(|&ty| self.hidden_variable(ty, span)).unzip();
        let body = invocation(function, arguments, shape.result, span);
        let code = Closure { parameters, body, is_move: false, captures: OnceCell::new() };
        Ok(self.closure_value(code, [inputs, shape.result], first_local, span))
    }

    /// The signature of a closure or a function pointer, as the type of a pointer.
    pub(super) fn pointer_type(&mut self, ty: Ty) -> Option<Ty> {
        match self.cx.types.head(ty) {
            Head::FnPointer => Some(ty),
            Head::Closure(id) => {
                let signature = [self.cx.closures[id].inputs, self.cx.closures[id].output];
                Some(self.cx.types.make(Head::FnPointer, &signature))
            }
            _ => None,
        }
    }

    /// A value that is called, made ready for that.
    pub(super) fn callable(&mut self, mut callee: Expr, span: Span) -> Checked<(Expr, Shape)> {
        self.refuse_in_const(span, "a closure cannot be called")?;
        let shown = callee.ty;
        let (callee, inputs, result) = loop {
            self.require_known(callee.ty, span)?;
            if let Some(pointer) = self.pointer_type(callee.ty) {
                break (callee, self.cx.types.inner(pointer), self.cx.types.arguments(pointer)[1]);
            }
            let goals = self.cx.assumptions_on(callee.ty);
            if let Some((kind, inputs, output)) = self.signature_in(&goals) {
                let (ty, span) = (callee.ty, callee.span);
                let callee = match kind {
                    CallKind::FnOnce => Expr::new(
                        Kind::Block(Block { tail: Some(callee), ..Block::default() }),
                        ty,
                        span,
                    ),
                    _ => self.borrow(kind == CallKind::FnMut, callee),
                };
                break (callee, inputs, output.unwrap_or(Ty::UNIT));
            }
            let Some(target) = self.deref_target(callee.ty) else {
                return fail(
                    "type",
                    span,
                    format!("this is a `{}`, not a function", self.show(shown)),
                );
            };
            callee = self.deref_to(callee, target);
        };
        Ok((callee, Shape { parameters: self.cx.types.arguments(inputs).to_vec(), result }))
    }
}
