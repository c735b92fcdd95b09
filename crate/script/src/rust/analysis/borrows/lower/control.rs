//! Blocks, branches and loops.

use super::super::graph::{Action, Storage};
use super::super::regions::Shape;
use super::{Builder, Extension, Frontier, Operand, Target};
use crate::Span;
use crate::rust::hir::{Arm, Block, Expr, Kind, Pattern, Statement, TargetId};
use crate::rust::types::Ty;

impl<'h> Builder<'_, '_, 'h> {
    pub(super) fn block(&mut self, expr: &Expr, block: &'h Block, extension: Extension) -> Operand {
        block.id.into_iter().for_each(|id| self.open_target(id, expr.ty));
        let value = self.scope(expr.span, |this| {
            block.statements.iter().for_each(|statement| this.statement(statement));
            match &block.tail {
                Some(tail) => this.statement_scope(tail.span, |this| this.value(tail, extension)),
                None => this.unrelated(expr),
            }
        });
        let Some(target) = block.id.and_then(|id| self.targets.remove(&id)) else { return value };
        self.give(value, &target.result, expr.span);
        self.merge(target.breaks);
        self.operand(target.result)
    }

    fn statement(&mut self, statement: &'h Statement) {
        let block = self.scopes.len() - 1;
        match statement {
            Statement::Expr(expr) => self.discard(expr),
            Statement::Let { pattern, value: None, .. } => self.defer(pattern, block),
            Statement::Let { pattern, value: Some(value), otherwise, span } => {
                let failed =
                    self.statement_scope(*span, |this| this.initialise(pattern, value, block));
                let matched = self.go_on_from(failed);
                otherwise.iter().for_each(|otherwise| self.discard(otherwise));
                self.go_on_from(matched);
            }
        }
    }

    fn discard(&mut self, expr: &'h Expr) {
        self.statement_scope(expr.span, |this| this.value(expr, None));
    }

    fn defer(&mut self, pattern: &Pattern, scope: usize) {
        for (local, _) in pattern.bindings() {
            let declared = &self.body.locals[local];
            let shape = self.regions.fresh(declared.ty);
            let id = self.variable(Storage::Local(local), shape, declared.span, Some(scope));
            self.graph.variables[id].is_deferred = true;
            self.emit(Action::Declare(id), declared.span);
        }
    }

    /// Returns where the pattern does not match.
    fn initialise(&mut self, pattern: &'h Pattern, value: &'h Expr, scope: usize) -> Frontier {
        if pattern.as_local().is_some() {
            let value = self.value(value, Some(scope));
            self.bind_value(pattern, value, scope);
            return Vec::new();
        }
        let place = self.let_scrutinee(pattern, value, scope);
        let failed = self.test(pattern, &place);
        self.bind(pattern, &place, scope);
        failed
    }

    /// Hands a branch's value to the expression that it is a branch of.
    fn give(&mut self, value: Operand, result: &Shape, span: Span) {
        self.flow(&value.shape, result, span);
        self.take(&[value], Action::Nothing, span);
    }

    /// Goes on where the condition holds, and returns where it does not.
    pub(super) fn condition(&mut self, expr: &'h Expr) -> Frontier {
        match &*expr.kind {
            Kind::Lazy { is_or: false, left, right } => {
                let otherwise = self.condition(left);
                [otherwise, self.condition(right)].concat()
            }
            Kind::Lazy { left, right, .. } => {
                let otherwise = self.condition(left);
                let holds = self.go_on_from(otherwise);
                let otherwise = self.condition(right);
                self.merge(holds);
                otherwise
            }
            Kind::Not(inner) if self.regions.cx.types.shallow(inner.ty) == Ty::BOOL => {
                let holds = self.condition(inner);
                self.go_on_from(holds)
            }
            Kind::Let(pattern, value) => {
                let place = self.scrutinee(&[pattern], value);
                self.emit(Action::Nothing, expr.span);
                let mut otherwise = self.frontier.clone();
                otherwise.extend(self.test(pattern, &place));
                self.bind(pattern, &place, self.statement);
                otherwise
            }
            _ => {
                self.discard(expr);
                self.frontier.clone()
            }
        }
    }

    /// Lowers `body` where `condition` holds, in the scope of what that binds. Goes on after the
    /// body, and returns its value and where the condition does not hold.
    fn guarded(
        &mut self,
        condition: Option<&'h Expr>,
        body: &'h Expr,
        extension: Extension,
    ) -> (Operand, Frontier) {
        self.statement_scope(body.span, |this| {
            let otherwise = condition.map_or(Vec::new(), |condition| this.condition(condition));
            let holds = this.go_on_from(otherwise);
            this.leave(this.statement, condition.map_or(body.span, |condition| condition.span));
            let otherwise = this.go_on_from(holds);
            (this.statement_scope(body.span, |this| this.value(body, extension)), otherwise)
        })
    }

    pub(super) fn if_chain(
        &mut self,
        expr: &Expr,
        branches: &'h [(Expr, Expr)],
        otherwise: Option<&'h Expr>,
        extension: Extension,
    ) -> Operand {
        let (result, mut after) = (self.regions.fresh(expr.ty), Vec::new());
        let branches = branches.iter().map(|(condition, body)| (Some(condition), body));
        for (condition, body) in branches.chain(otherwise.map(|body| (None, body))) {
            let (value, next) = self.guarded(condition, body, extension);
            self.give(value, &result, body.span);
            after.extend(self.go_on_from(next));
        }
        self.merge(after);
        self.operand(result)
    }

    pub(super) fn match_expr(
        &mut self,
        expr: &Expr,
        value: &'h Expr,
        arms: &'h [Arm],
        extension: Extension,
    ) -> Operand {
        let patterns: Vec<_> = arms.iter().map(|arm| &arm.pattern).collect();
        let place = self.scrutinee(&patterns, value);
        let (result, mut after) = (self.regions.fresh(expr.ty), Vec::new());
        for arm in arms {
            // rustc supposes that any arm can be passed over.
            self.emit(Action::Nothing, arm.pattern.span);
            let mut next = self.frontier.clone();
            next.extend(self.test(&arm.pattern, &place));
            let value = self.statement_scope(arm.body.span, |this| {
                match &arm.guard {
                    Some(guard) => next.extend(this.bind_guarded(&arm.pattern, &place, guard)),
                    None => this.bind(&arm.pattern, &place, this.statement),
                }
                this.value(&arm.body, extension)
            });
            self.give(value, &result, arm.body.span);
            after.extend(self.go_on_from(next));
        }
        self.go_on_from(after);
        self.operand(result)
    }

    fn open_target(&mut self, id: TargetId, ty: Ty) {
        let (result, breaks, continues) = (self.regions.fresh(ty), Vec::new(), Vec::new());
        self.targets.insert(id, Target { scope: self.scopes.len(), result, breaks, continues });
    }

    pub(super) fn loop_expr(&mut self, expr: &'h Expr) -> Operand {
        let (id, condition, counter, body) = match &*expr.kind {
            Kind::Loop { id, condition, body } => (*id, condition.as_ref(), None, body),
            Kind::Count(it) => {
                [&it.start, &it.end].into_iter().for_each(|bound| drop(self.value(bound, None)));
                (it.id, None, Some(&it.pattern), &it.body)
            }
            _ => return self.unrelated(expr),
        };
        self.open_target(id, expr.ty);
        let head = self.emit(Action::Nothing, expr.span);
        let mut after = if counter.is_some() { self.frontier.clone() } else { Vec::new() };
        self.statement_scope(body.span, |this| {
            if let Some(pattern) = counter {
                let count = this.operand(Shape::plain(pattern.ty));
                this.bind_value(pattern, count, this.statement);
            }
            after.extend(this.guarded(condition, body, None).1);
        });
        let Some(target) = self.targets.remove(&id) else { return self.unrelated(expr) };
        self.merge(target.continues);
        for foot in self.go_on_from([after, target.breaks].concat()) {
            self.graph.nodes[foot].next.extend(head);
            head.into_iter().for_each(|head| self.graph.nodes[head].previous.push(foot));
        }
        self.operand(target.result)
    }

    pub(super) fn jump(&mut self, expr: &'h Expr) -> Operand {
        let (id, value) = match &*expr.kind {
            Kind::Break(id, value) => (*id, Some(self.value(value, None))),
            Kind::Continue(id) => (*id, None),
            _ => {
                expr.children().into_iter().for_each(|value| self.return_value(value));
                return self.unrelated(expr);
            }
        };
        if let Some(mut target) = self.targets.remove(&id) {
            self.leave(target.scope, expr.span);
            let exits = if value.is_some() { &mut target.breaks } else { &mut target.continues };
            value.into_iter().for_each(|value| self.give(value, &target.result, expr.span));
            exits.extend(self.go_on_from(Vec::new()));
            self.targets.insert(id, target);
        }
        self.unrelated(expr)
    }

    pub(super) fn return_value(&mut self, expr: &'h Expr) {
        let value = self.value(expr, None);
        let span = match &*expr.kind {
            Kind::Block(Block { tail: Some(tail), .. }) => tail.span,
            _ => expr.span,
        };
        self.regions.is_returning = true;
        self.give(value, &self.frame.result.clone(), span);
        self.regions.is_returning = false;
        self.leave(self.frame.first_scope, expr.span);
        self.go_on_from(Vec::new());
    }
}
