//! Blocks, statements, `if` and `match`.

use super::record::record;
use super::{Checker, Expect, fail};
use crate::rust::analysis::Covering;
use crate::rust::ast::{self, ExprKind};
use crate::rust::hir::{Arm, Block, Expr, Kind, Statement};
use crate::rust::types::Ty;
use crate::rust::{Checked, Stop};
use crate::{Error, Span, limits};

impl<'a> Checker<'_, 'a> {
    pub(super) fn block(
        &mut self,
        syntax: &'a ast::Block,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let Some(label) = &syntax.label else { return self.plain_block(syntax, expect, span) };
        let ty = self.wanted(expect).unwrap_or_else(|| self.fresh());
        let (inner, target) = self.with_target(Some(label), false, Some(ty), |this| {
            let inner = this.plain_block(syntax, Expect::Type(ty), span)?;
            this.coerce(inner, ty)
        })?;
        Ok(Expr::new(
            Kind::Block(Block { id: Some(target.id), statements: Vec::new(), tail: Some(inner) }),
            ty,
            span,
        ))
    }

    fn plain_block(&mut self, syntax: &'a ast::Block, expect: Expect, span: Span) -> Checked<Expr> {
        let outer = self.env.scope;
        self.env.scope = syntax.scope.unwrap_or(outer);
        let checked = self.scoped(|this| this.branch(|this| this.block_contents(syntax, expect)));
        self.env.scope = outer;
        let ((block, has_failed), diverges) = checked?;
        self.diverges |= diverges;
        let ty = match &block.tail {
            Some(tail) => tail.ty,
            // The statement that failed may have been a `return`.
            None if diverges || has_failed => Ty::NEVER,
            None => Ty::UNIT,
        };
        Ok(Expr::new(Kind::Block(block), ty, span))
    }

    /// Also says whether a statement had an error.
    fn block_contents(&mut self, syntax: &'a ast::Block, expect: Expect) -> Checked<(Block, bool)> {
        let mut block = Block::default();
        for statement in &syntax.statements {
            let checked = match statement {
                ast::Statement::Let(local) => self.let_statement(local),
                ast::Statement::Expr { value, has_semicolon: true } => {
                    self.expr(value, Expect::Nothing).map(Statement::Expr)
                }
                ast::Statement::Expr { value, .. } => {
                    self.expr_as(value, Ty::UNIT).map(Statement::Expr)
                }
            };
            let checked = self.cx.report(checked);
            self.has_failed |= checked.is_none();
            block.statements.extend(checked);
            if self.has_failed
                && (self.cx.errors.len() >= limits::ERRORS || self.cx.types.has_overflowed)
            {
                return Err(Stop(None));
            }
        }
        if let Some(tail) = &syntax.tail {
            let tail = self.expr(tail, expect)?;
            let tail =
                if let Some(ty) = self.wanted(expect) { self.coerce(tail, ty)? } else { tail };
            self.cx.require_sized(tail.ty, tail.span)?;
            block.tail = Some(tail);
        }
        let has_failed = block.statements.len() < syntax.statements.len();
        Ok((block, has_failed))
    }

    /// `const { … }`, which sees no variables.
    pub(super) fn const_block(
        &mut self,
        block: &'a ast::Expr,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let outer = (
            std::mem::take(&mut self.visible),
            self.result.take(),
            std::mem::take(&mut self.targets),
            self.is_const,
        );
        self.is_const = !self.in_library();
        let checked = self.branch(|this| this.expr(block, expect));
        (self.visible, self.result, self.targets, self.is_const) = outer;
        let ty = self.wanted(expect).unwrap_or_else(|| self.fresh());
        let value = self.coerce(checked?.0, ty)?;
        Ok(Expr::new(Kind::ConstBlock(value), ty, span))
    }

    fn let_statement(&mut self, syntax: &'a ast::Let) -> Checked<Statement> {
        let ty = match &syntax.ty {
            Some(ty) => self.ty(ty).map(Some),
            None => Ok(None),
        };
        let annotation = ty.as_ref().ok().copied().flatten();
        let statement = ty.and_then(|ty| self.typed_let(syntax, ty));
        if statement.is_err()
            && annotation.is_none_or(|ty| self.pattern(&syntax.pattern, ty).is_err())
        {
            self.declare_failed(&syntax.pattern);
        }
        statement
    }

    fn typed_let(&mut self, syntax: &'a ast::Let, ty: Option<Ty>) -> Checked<Statement> {
        let ty = ty.unwrap_or_else(|| self.fresh());
        let mut value = syntax.value.as_ref().map(|value| self.expr_as(value, ty)).transpose()?;
        let otherwise = syntax.otherwise.as_ref().map(|block| self.let_else(block)).transpose()?;
        let pattern = self.pattern(&syntax.pattern, ty)?;
        value.iter_mut().for_each(|value| self.prepare_match(value, [&pattern]));
        if otherwise.is_none() {
            self.last_checks.coverings.push(Covering::single(&pattern));
        }
        Ok(Statement::Let { pattern, value, otherwise, span: syntax.span })
    }

    fn let_else(&mut self, block: &'a ast::Expr) -> Checked<Expr> {
        let (block, _) = self.branch(|this| this.expr(block, Expect::Nothing))?;
        if self.cx.types.shallow(block.ty) != Ty::NEVER {
            return fail(
                "type",
                block.span,
                "the `else` of a `let` must leave, with `return`, `break`, `continue` or `panic!`",
            );
        }
        Ok(block)
    }

    /// The variables of its `let`s stay in scope.
    pub(super) fn condition(&mut self, syntax: &'a ast::Expr) -> Checked<Expr> {
        match &*syntax.kind {
            ExprKind::Let(pattern, value) => {
                let mut value = self.expr(value, Expect::Nothing)?;
                let pattern = self.pattern(pattern, value.ty)?;
                self.prepare_match(&mut value, [&pattern]);
                Ok(Expr::new(Kind::Let(pattern, value), Ty::BOOL, syntax.span))
            }
            ExprKind::Lazy { is_or: false, left, right } => {
                self.lazy(false, [left, right], true, syntax.span)
            }
            _ => self.expr_as(syntax, Ty::BOOL),
        }
    }

    fn for_branches(&self, expect: Expect) -> Expect {
        self.wanted(expect).map_or(Expect::Nothing, Expect::Type)
    }

    pub(super) fn if_chain(
        &mut self,
        syntax: &'a [(ast::Expr, ast::Expr)],
        otherwise: Option<&'a ast::Expr>,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let expect = self.for_branches(expect);
        let (mut conditions, mut bodies, mut all_diverge) = (Vec::new(), Vec::new(), true);
        for (condition, body) in syntax {
            let (pair, diverges) = self.scoped(|this| {
                this.branch(|this| Ok((this.condition(condition)?, this.expr(body, expect)?)))
            })?;
            conditions.push(pair.0);
            bodies.push(pair.1);
            all_diverge &= diverges;
        }
        let Some(otherwise) = otherwise else { return self.without_else(conditions, bodies, span) };
        let (otherwise, diverges) = self.branch(|this| this.expr(otherwise, expect))?;
        self.diverges |= all_diverge && diverges;
        bodies.push(otherwise);
        let (mut bodies, ty) = self.join(bodies, expect)?;
        let otherwise = bodies.pop();
        Ok(Expr::new(
            Kind::If { branches: conditions.into_iter().zip(bodies).collect(), otherwise },
            ty,
            span,
        ))
    }

    #[inline(never)]
    fn without_else(
        &mut self,
        conditions: Vec<Expr>,
        bodies: Vec<Expr>,
        span: Span,
    ) -> Checked<Expr> {
        if let Some(body) = bodies.iter().find(|body| !self.can_coerce(body.ty, Ty::UNIT)) {
            let error = Error::new(
                "type",
                span,
                format!("this `if` gives a `{}`, so it needs an `else`", self.show(body.ty)),
            );
            return Err(error.help("add an `else` with a value, or end the block with `;`").into());
        }
        let (bodies, ty) = self.join(bodies, Expect::Type(Ty::UNIT))?;
        Ok(Expr::new(
            Kind::If { branches: conditions.into_iter().zip(bodies).collect(), otherwise: None },
            ty,
            span,
        ))
    }

    pub(super) fn match_expr(
        &mut self,
        value: &'a ast::Expr,
        syntax: &'a [ast::Arm],
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let (mut value, expect) = (self.expr(value, Expect::Nothing)?, self.for_branches(expect));
        let (mut heads, mut bodies, mut all_diverge) = (Vec::new(), Vec::new(), true);
        for arm in syntax {
            self.scoped(|this| {
                let pattern = this.pattern(&arm.pattern, value.ty)?;
                let guard = arm
                    .guard
                    .as_ref()
                    .map(|guard| this.branch(|this| this.condition(guard)))
                    .transpose()?;
                let (body, diverges) = this.branch(|this| this.expr(&arm.body, expect))?;
                heads.push((pattern, guard.map(|(guard, _)| guard)));
                bodies.push(body);
                all_diverge &= diverges;
                Checked::Ok(())
            })?;
        }
        self.diverges |= all_diverge;
        let (bodies, ty) = self.join(bodies, expect)?;
        let arms: Vec<_> = heads
            .into_iter()
            .zip(bodies)
            .map(|((pattern, guard), body)| Arm { pattern, guard, body })
            .collect();
        self.prepare_match(&mut value, arms.iter().map(|arm| &arm.pattern));
        let patterns =
            arms.iter().filter(|arm| arm.guard.is_none()).map(|arm| arm.pattern.clone()).collect();
        self.last_checks.coverings.push(Covering {
            patterns,
            ty: value.ty,
            span: value.span,
            whole_match: Some(span),
        });
        Ok(Expr::new(Kind::Match(value, arms), ty, span))
    }

    pub(super) fn return_expr(
        &mut self,
        value: Option<&'a ast::Expr>,
        span: Span,
    ) -> Checked<Expr> {
        let Some(result) = self.result else {
            return fail("syntax", span, "`return` can stand only in a function");
        };
        Ok(Expr::new(Kind::Return(self.value_or_unit(value, result, span)?), Ty::NEVER, span))
    }

    /// What `return` or `break` gives.
    pub(super) fn value_or_unit(
        &mut self,
        value: Option<&'a ast::Expr>,
        ty: Ty,
        span: Span,
    ) -> Checked<Expr> {
        match value {
            Some(value) => self.expr_as(value, ty),
            None => self.unify(Ty::UNIT, ty, span).map(|()| record(0, Vec::new(), Ty::UNIT, span)),
        }
    }
}
