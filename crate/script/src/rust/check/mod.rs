//! Type inference and checking, one body at a time, in the order in which rustc does it.
//!
//! An error ends its statement, and checking goes on with the next.

mod call;
mod capture;
mod closure;
mod coerce;
mod control;
mod expr;
mod finish;
mod loops;
mod method;
mod operator;
mod overload;
mod pattern;
mod pattern_value;
mod pending;
mod place;
mod record;
mod unknown;
mod value;

use std::collections::HashMap;

pub use closure::ClosureType;

use super::ast::{self, ExprKind, Name, ScopeId};
use super::hir::{Body, Expr, Local, LocalId, TargetId};
use super::items::{Env, FunctionId};
use super::types::{Class, Ty};
use super::{Checked, Compiler, Stop};
use crate::{Error, Span};

/// What the context wants of an expression. It guides inference, and the context then enforces it.
#[derive(Clone, Copy)]
enum Expect {
    Nothing,
    Type(Ty),
    /// The target of an `as`, which decides only the type of a literal.
    Cast(Ty),
}

/// A loop or a labelled block that is being checked.
#[derive(Clone, Copy)]
struct Target<'a> {
    id: TargetId,
    label: Option<&'a Name>,
    is_loop: bool,
    /// The type of the value that `break` gives it, unless it is a `while` or a `for`.
    value: Option<Ty>,
    is_broken: bool,
}

type Declaration<'a> = (&'a Name, Option<LocalId>, ScopeId);

struct Checker<'c, 'a> {
    cx: &'c mut Compiler<'a>,
    env: Env<'a>,
    is_const: bool,
    /// What `return` returns, where it may be used.
    result: Option<Ty>,
    locals: Vec<Local>,
    /// The variables of each name, innermost last, each with the scope of its block.
    /// One whose declaration had an error is `None`.
    visible: HashMap<&'a str, Vec<Declaration<'a>>>,
    /// The names in `visible`, in the order of their declaration.
    declared: Vec<&'a str>,
    targets: Vec<Target<'a>>,
    target_count: usize,
    /// Whether the code so far never finishes.
    diverges: bool,
    pending: pending::Pending,
    last_checks: finish::LastChecks,
    function: Option<FunctionId>,
    has_failed: bool,
}

/// Checks the body of `function`, or without one the value of a constant.
pub fn check_body<'a>(
    cx: &mut Compiler<'a>,
    env: Env<'a>,
    function: Option<FunctionId>,
    parameters: &[(&'a ast::Pattern, Ty)],
    value: &'a ast::Expr,
    result: Ty,
) -> Checked<Body> {
    let mut checker = Box::new(Checker {
        is_const: function.is_none_or(|id| cx.items.functions[id].syntax.is_const)
            && !env.is_trusted,
        env: Env { infers: true, ..env },
        result: None,
        locals: Vec::new(),
        visible: HashMap::new(),
        declared: Vec::new(),
        targets: Vec::new(),
        target_count: 0,
        diverges: false,
        pending: pending::Pending::new(&cx.types),
        last_checks: finish::LastChecks::new(&cx.types),
        function,
        has_failed: false,
        cx,
    });
    let parameters: Vec<_> =
        parameters.iter().map(|&(pattern, ty)| (pattern, checker.cx.normalized(ty, &[]))).collect();
    let result = checker.cx.normalized(result, &[]);
    let result = checker.with_hidden_types(result, value.span);
    checker.result = function.map(|_| result);
    let parameters = checker.irrefutable(&parameters)?;
    let value = checker.expr_as(value, result)?;
    checker.finish(parameters, value)
}

impl<'a> Checker<'_, 'a> {
    fn expr(&mut self, syntax: &'a ast::Expr, expect: Expect) -> Checked<Expr> {
        self.cx.descend(1, syntax.span)?;
        self.pending.latest = syntax.span;
        let checked = self.dispatch(syntax, expect);
        self.cx.depth -= 1;
        self.cx.check_type_size(syntax.span)?;
        let expr = checked?;
        self.diverges |= self.cx.types.shallow(expr.ty) == Ty::NEVER;
        self.last_checks.types.push((expr.ty, expr.span));
        Ok(expr)
    }

    /// Checks an expression, and coerces it to `ty`.
    fn expr_as(&mut self, syntax: &'a ast::Expr, ty: Ty) -> Checked<Expr> {
        let expr = self.expr(syntax, Expect::Type(ty))?;
        self.coerce(expr, ty)
    }

    /// Checks an expression whose type must be known by now, at least in outline.
    fn known_expr(&mut self, syntax: &'a ast::Expr, expect: Expect) -> Checked<Expr> {
        let expr = self.expr(syntax, expect)?;
        self.require_known(expr.ty, expr.span).map(|()| expr)
    }

    fn dispatch(&mut self, syntax: &'a ast::Expr, expect: Expect) -> Checked<Expr> {
        let span = syntax.span;
        match &*syntax.kind {
            ExprKind::Literal(literal) => self.literal(literal, false, expect, span),
            ExprKind::Path(path) => self.path(path),
            ExprKind::Tuple(parts) => self.tuple(parts, expect, span),
            ExprKind::Array(elements) => self.array(elements, expect, span),
            ExprKind::Repeat(element, length) => self.repeat(element, length, expect, span),
            ExprKind::Struct { path, fields, base } => {
                self.struct_literal(path, fields, base.as_ref(), expect, span)
            }
            ExprKind::Field(base, name) => self.field(base, name, span),
            ExprKind::Index(base, index) => self.index(base, index, span),
            ExprKind::Deref(reference) => self.dereference(reference, span),
            ExprKind::Borrow { mutable, place } => self.borrow_expr(*mutable, place, expect, span),
            ExprKind::Not(operand) => self.not(operand, expect, span),
            ExprKind::Negate(operand) => self.negate(operand, expect, span),
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right, span),
            ExprKind::Compare(test, left, right) => self.compare(*test, left, right, span),
            ExprKind::Lazy { is_or, left, right } => self.lazy(*is_or, [left, right], false, span),
            ExprKind::Cast(value, ty) => self.cast(value, ty, span),
            ExprKind::Assign(operator, place, value) => self.assign(*operator, place, value, span),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, expect, span),
            ExprKind::MethodCall(receiver, method, arguments) => {
                self.method_call(receiver, method, arguments, expect, span)
            }
            ExprKind::Closure { .. } => self.closure(syntax, expect),
            ExprKind::ConstBlock(block) => self.const_block(block, expect, span),
            ExprKind::Block(block) => self.block(block, expect, span),
            ExprKind::If { branches, otherwise } => {
                self.if_chain(branches, otherwise.as_ref(), expect, span)
            }
            ExprKind::Let(..) => fail(
                "syntax",
                span,
                "`let` can test a pattern only in the condition of `if` or `while`",
            ),
            ExprKind::Match(value, arms) => self.match_expr(value, arms, expect, span),
            ExprKind::Loop { label, condition, body } => {
                self.loop_expr(label.as_ref(), condition.as_ref(), body, expect, span)
            }
            ExprKind::For { label, pattern, iterable, body } => {
                self.for_loop(label.as_ref(), pattern, iterable, body, span)
            }
            ExprKind::Break(label, value) => self.break_expr(label.as_ref(), value.as_ref(), span),
            ExprKind::Continue(label) => self.continue_expr(label.as_ref(), span),
            ExprKind::Return(value) => self.return_expr(value.as_ref(), span),
            ExprKind::Format(format) => self.format(format, span),
        }
    }

    fn fresh(&mut self) -> Ty {
        self.cx.types.fresh(Class::Any)
    }

    fn show(&self, ty: Ty) -> String {
        self.cx.show(ty)
    }

    fn in_library(&self) -> bool {
        self.env.is_trusted
    }

    /// The expected type, if it says anything about a value.
    fn wanted(&self, expect: Expect) -> Option<Ty> {
        let types = &self.cx.types;
        match expect {
            Expect::Type(ty) if !types.is_unknown(ty) && !types.is_unsized(ty) => {
                Some(types.shallow(ty))
            }
            _ => None,
        }
    }

    fn require_known(&mut self, ty: Ty, span: Span) -> Checked<()> {
        self.solve()?;
        if self.cx.types.is_unknown(ty) { Err(self.needs_annotation(span)) } else { Ok(()) }
    }

    fn needs_annotation(&self, span: Span) -> Stop {
        // An earlier error may be what left the type unknown.
        if self.has_failed {
            return Stop(None);
        }
        Error::new("type", span, format!("cannot work out the type of `{}`", self.cx.quote(span)))
            .help("spell it out, as in `let total: u32 = …` or `.sum::<u32>()`")
            .into()
    }

    fn refuse_in_const(&self, span: Span, what: &str) -> Checked<()> {
        if self.is_const {
            fail("const", span, format!("{what} in a constant or a `const fn`"))
        } else {
            Ok(())
        }
    }

    fn ty(&mut self, syntax: &'a ast::Type) -> Checked<Ty> {
        let ty = self.cx.sized(syntax, &self.env).map_err(|stop| self.blame_variable(stop))?;
        Ok(self.cx.normalized(ty, &[]))
    }

    /// An array's length is checked on its own, where no variable is in scope.
    fn blame_variable(&self, stop: Stop) -> Stop {
        match stop {
            Stop(Some(error))
                if error.code == "name" && self.declared.contains(&&*self.cx.quote(error.span)) =>
            {
                let message = format!(
                    "`{}` is a variable, and an array's length must be a constant",
                    self.cx.quote(error.span)
                );
                Error::new("const", error.span, message)
                    .help("declare it as `const LENGTH: usize = …;`")
                    .into()
            }
            other => other,
        }
    }

    fn variable(&self, name: &Name) -> Option<(Option<LocalId>, ScopeId)> {
        let all = self.visible.get(name.text.as_str())?;
        all.iter().rfind(|(declared, ..)| name.sees(declared)).map(|found| (found.1, found.2))
    }

    fn new_local(&mut self, name: &str, ty: Ty, mutable: bool, span: Span) -> LocalId {
        self.locals.push(Local { name: name.to_owned(), ty, mutable, span });
        self.locals.len() - 1
    }

    fn declare(&mut self, name: &'a Name, local: Option<LocalId>) {
        self.visible.entry(&name.text).or_default().push((name, local, self.env.scope));
        self.declared.push(&name.text);
    }

    /// Runs `work`, and then forgets the variables that it declared.
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.declared.len();
        let result = work(self);
        for name in self.declared.drain(outer..) {
            self.visible.get_mut(name).and_then(Vec::pop);
        }
        result
    }

    /// Runs `work`, which may not run at all, and says whether it diverges.
    fn branch<T>(&mut self, work: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<(T, bool)> {
        let outer = std::mem::take(&mut self.diverges);
        let result = work(self);
        let diverges = std::mem::replace(&mut self.diverges, outer);
        Ok((result?, diverges))
    }
}

#[inline(never)]
fn fail<T>(code: &'static str, span: Span, message: impl Into<String>) -> Checked<T> {
    Err(Error::new(code, span, message).into())
}
