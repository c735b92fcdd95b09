//! The walk that copies each node.

use super::Specializer;
use crate::Span;
use crate::rust::ast::{Format, Sink};
use crate::rust::hir::{
    Arm, Block, Body, CallKind, Callee, CountedLoop, Expr, Kind, Pattern, PatternKind, Statement,
};
use crate::rust::types::{Head, Ty};
use crate::rust::{Checked, Stop};

impl Specializer<'_, '_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Checked<Expr> {
        if self.closure.is_some()
            && let Some((local, path)) =
                expr.path().filter(|(local, path)| self.capture_of(*local, path).is_some())
        {
            return self.place(local, &path, expr.span);
        }
        let ty = self.ty(expr.ty, expr.span)?;
        let kind = match &*expr.kind {
            Kind::Block(block) => self.block(block),
            Kind::If { .. } | Kind::Match(..) | Kind::Loop { .. } | Kind::Count(_) => {
                self.control(expr)
            }
            Kind::Binary(..)
            | Kind::Compare(..)
            | Kind::Assign(..)
            | Kind::Not(_)
            | Kind::Negate(_) => self.operator(expr),
            Kind::Call(..)
            | Kind::CallClosure(..)
            | Kind::Record { .. }
            | Kind::Array(_)
            | Kind::Format(_) => self.aggregate(expr, ty),
            _ if expr.children().len() == 1 => self.wrapper(expr, ty),
            _ => self.plain(expr, ty),
        };
        Ok(Expr::new(kind?, ty, expr.span))
    }

    fn optional(&mut self, expr: &Option<Expr>) -> Checked<Option<Expr>> {
        expr.as_ref().map(|expr| self.expr(expr)).transpose()
    }

    fn all_types(&mut self, types: &[Ty], span: Span) -> Checked<Vec<Ty>> {
        types.iter().map(|&ty| self.ty(ty, span)).collect()
    }

    fn callee(&mut self, callee: &Callee) -> Checked<Callee> {
        Ok(Callee { generics: self.all_types(&callee.generics, callee.span)?, ..*callee })
    }

    #[inline(never)]
    fn plain(&mut self, expr: &Expr, ty: Ty) -> Checked<Kind> {
        Ok(match &*expr.kind {
            &Kind::Scalar(value) => Kind::Scalar(value),
            &Kind::Float(single, double) => Kind::Float(single, double),
            Kind::Bytes(bytes) => Kind::Bytes(bytes.clone()),
            &Kind::Constant(id) => Kind::Constant(id),
            &Kind::Static(id) => Kind::Static(id),
            &Kind::Continue(id) => Kind::Continue(id),
            &Kind::Local(id) => Kind::Local(self.local(id)?),
            Kind::Associated(id, generics) => {
                let generics = self.all_types(generics, expr.span)?;
                let instance = self.cx.constant_instance(*id, &generics)?;
                self.cx.constant_value(instance).map(|_| Kind::Constant(instance))?
            }
            &Kind::Parameter(parameter) => {
                let value = self.ty(parameter, expr.span)?;
                let Head::Length(word) = self.cx.types.head(value) else { return Err(Stop(None)) };
                Kind::Scalar(self.cx.scalar_in(&word.to_le_bytes(), ty))
            }
            Kind::Index(base, index) => Kind::Index(self.expr(base)?, self.expr(index)?),
            Kind::Subslice { base, range, cut } => Kind::Subslice {
                base: self.expr(base)?,
                range: self.expr(range)?,
                cut: self.callee(cut)?,
            },
            Kind::Lazy { is_or, left, right } => {
                Kind::Lazy { is_or: *is_or, left: self.expr(left)?, right: self.expr(right)? }
            }
            _ => return Err(Stop(None)),
        })
    }

    /// The kinds that have one expression inside.
    #[inline(never)]
    fn wrapper(&mut self, expr: &Expr, ty: Ty) -> Checked<Kind> {
        if let Kind::Closure(closure) = &*expr.kind {
            return self.captures(closure.captures.get().ok_or(Stop(None))?, expr.span);
        }
        let inner = self.expr(expr.children()[0])?;
        Ok(match &*expr.kind {
            Kind::Deref(_) => Kind::Deref(inner),
            &Kind::Field(_, index) => Kind::Field(inner, index),
            &Kind::Borrow { mutable, .. } => Kind::Borrow { mutable, place: inner },
            Kind::Unsize(_) => Kind::Unsize(inner),
            Kind::Never(_) => Kind::Never(inner),
            Kind::Cast(_) if inner.ty != ty && self.cx.types.head(ty) == Head::FnPointer => {
                self.pointer(inner, ty)
            }
            Kind::Repeat(_) => Kind::Repeat(inner),
            Kind::Let(pattern, _) => Kind::Let(self.pattern(pattern)?, inner),
            &Kind::Break(id, _) => Kind::Break(id, inner),
            Kind::Return(_) => Kind::Return(inner),
            Kind::ConstBlock(_) => {
                let body =
                    Body { parameters: Vec::new(), value: inner, locals: self.locals.clone() };
                Kind::Known(self.cx.run_now(&body.into())?.into())
            }
            _ => Kind::Cast(inner),
        })
    }

    #[inline(never)]
    fn aggregate(&mut self, expr: &Expr, ty: Ty) -> Checked<Kind> {
        let mut parts = Vec::new();
        for part in expr.children() {
            parts.push(self.expr(part)?);
        }
        self.assemble(expr, parts, ty)
    }

    #[inline(never)]
    fn assemble(&mut self, expr: &Expr, mut parts: Vec<Expr>, ty: Ty) -> Checked<Kind> {
        let first = usize::from(matches!(*expr.kind, Kind::CallClosure(..)));
        let held = self.hold_until_all_are_made(&mut parts[first..])?;
        let kind = match &*expr.kind {
            Kind::Call(callee, _) => {
                let callee = self.callee(callee)?;
                self.call(callee, parts)?
            }
            Kind::CallClosure(..) => {
                let mut callee = parts.remove(0);
                if matches!(self.cx.types.head(callee.ty), Head::Closure(id) if self.cx.closures[id].kind == CallKind::FnOnce)
                {
                    callee = Expr {
                        ty: callee.ty,
                        span: callee.span,
                        kind: Box::new(Kind::Cast(callee)),
                    };
                }
                Kind::CallClosure(callee, parts)
            }
            Kind::Record { variant, fields, base } => {
                let base = base.as_ref().and_then(|_| parts.pop());
                Kind::Record {
                    variant: *variant,
                    fields: fields.iter().map(|field| field.0).zip(parts).collect(),
                    base,
                }
            }
            Kind::Format(format) => {
                let sink = match format.sink {
                    Sink::Output => Sink::Output,
                    Sink::Panic => Sink::Panic,
                    _ => Sink::Arguments,
                };
                self.format(
                    Format { sink, pieces: format.pieces.clone(), arguments: parts },
                    expr.span,
                )
            }
            _ => Kind::Array(parts),
        };
        Ok(held.into_iter().rfold(kind, |kind, (pattern, value)| {
            Kind::Match(
                value,
                vec![Arm { pattern, guard: None, body: Expr::new(kind, ty, expr.span) }],
            )
        }))
    }

    /// In `f(guard(), x?)` the guard must be dropped if `?` returns, so it waits in a variable.
    fn hold_until_all_are_made(&mut self, parts: &mut [Expr]) -> Checked<Vec<(Pattern, Expr)>> {
        let (last, mut held) =
            (parts.iter().skip(1).rposition(may_leave).map_or(0, |at| at + 1), Vec::new());
        let mut has_destructor = false;
        for part in &parts[..last] {
            has_destructor |= self.cx.layout(part.ty, part.span)?.needs_drop;
        }
        for part in parts.iter_mut().take(last + 1).filter(|_| has_destructor) {
            let (pattern, variable) = self.hidden(part.ty, part.span);
            held.push((pattern, std::mem::replace(part, variable)));
        }
        Ok(held)
    }

    #[inline(never)]
    fn block(&mut self, block: &Block) -> Checked<Kind> {
        let mut statements = Vec::with_capacity(block.statements.len());
        for statement in &block.statements {
            statements.push(match statement {
                Statement::Expr(value) => Statement::Expr(self.expr(value)?),
                Statement::Let { pattern, value, otherwise, span } => Statement::Let {
                    value: self.optional(value)?,
                    pattern: self.pattern(pattern)?,
                    otherwise: self.optional(otherwise)?,
                    span: *span,
                },
            });
        }
        Ok(Kind::Block(Block { id: block.id, statements, tail: self.optional(&block.tail)? }))
    }

    #[inline(never)]
    fn control(&mut self, expr: &Expr) -> Checked<Kind> {
        Ok(match &*expr.kind {
            Kind::If { branches, otherwise } => {
                let mut all = Vec::new();
                for (condition, body) in branches {
                    all.push((self.expr(condition)?, self.expr(body)?));
                }
                Kind::If { branches: all, otherwise: self.optional(otherwise)? }
            }
            Kind::Match(value, arms) => {
                let mut all = Vec::new();
                for Arm { pattern, guard, body } in arms {
                    all.push(Arm {
                        pattern: self.pattern(pattern)?,
                        guard: self.optional(guard)?,
                        body: self.expr(body)?,
                    });
                }
                Kind::Match(self.expr(value)?, all)
            }
            Kind::Loop { id, condition, body } => {
                Kind::Loop { id: *id, condition: self.optional(condition)?, body: self.expr(body)? }
            }
            Kind::Count(it) => Kind::Count(Box::new(CountedLoop {
                pattern: self.pattern(&it.pattern)?,
                start: self.expr(&it.start)?,
                end: self.expr(&it.end)?,
                body: self.expr(&it.body)?,
                ..**it
            })),
            _ => return Err(Stop(None)),
        })
    }

    pub(super) fn patterns(&mut self, patterns: &[Pattern]) -> Checked<Vec<Pattern>> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn pattern(&mut self, pattern: &Pattern) -> Checked<Pattern> {
        let optional = |this: &mut Self, inner: &Option<Pattern>| {
            inner.as_ref().map(|it| this.pattern(it)).transpose()
        };
        let kind = match &*pattern.kind {
            PatternKind::Wild => PatternKind::Wild,
            &PatternKind::Range(start, end) => PatternKind::Range(start, end),
            PatternKind::Bind { local, by_ref, inner } => PatternKind::Bind {
                local: self.local(*local)?,
                by_ref: *by_ref,
                inner: optional(self, inner)?,
            },
            PatternKind::Deref(inner) => PatternKind::Deref(self.pattern(inner)?),
            PatternKind::Record { variant, fields } => {
                let fields = fields.iter().map(|(index, field)| Ok((*index, self.pattern(field)?)));
                PatternKind::Record { variant: *variant, fields: fields.collect::<Checked<_>>()? }
            }
            PatternKind::Equal(value) => PatternKind::Equal(self.expr(value)?),
            PatternKind::Slice { before, rest, after } => PatternKind::Slice {
                before: self.patterns(before)?,
                rest: optional(self, rest)?,
                after: self.patterns(after)?,
            },
            PatternKind::Or(cases) => PatternKind::Or(self.patterns(cases)?),
        };
        Ok(Pattern::new(kind, self.ty(pattern.ty, pattern.span)?, pattern.span))
    }
}

fn may_leave(expr: &Expr) -> bool {
    expr.any(|part| matches!(*part.kind, Kind::Return(_) | Kind::Break(..) | Kind::Continue(_)))
}
