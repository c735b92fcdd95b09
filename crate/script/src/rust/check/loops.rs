//! Loops, `break` and `continue`.

use super::{Checker, Expect, Target, fail};
use crate::rust::Checked;
use crate::rust::ast::{self, ExprKind, Name, Root};
use crate::rust::hir::{Arm, CountedLoop, Expr, Kind, Pattern, PatternKind, TargetId};
use crate::rust::types::Ty;
use crate::{Error, Span};

impl<'a> Checker<'_, 'a> {
    /// Runs `work` inside a loop or a labelled block, and returns what became of that.
    pub(super) fn with_target<T>(
        &mut self,
        label: Option<&'a Name>,
        is_loop: bool,
        value: Option<Ty>,
        work: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(T, Target<'a>)> {
        let target = Target { id: self.target_count, label, is_loop, value, is_broken: false };
        self.target_count += 1;
        self.targets.push(target);
        let result = self.scoped(|this| this.branch(work));
        let target = self.targets.pop().unwrap_or(target);
        let (result, diverges) = result?;
        self.diverges |= diverges && !is_loop && !target.is_broken;
        Ok((result, target))
    }

    pub(super) fn loop_expr(
        &mut self,
        label: Option<&'a Name>,
        condition: Option<&'a ast::Expr>,
        body: &'a ast::Expr,
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let value =
            condition.is_none().then(|| self.wanted(expect).unwrap_or_else(|| self.fresh()));
        let ((condition, body), target) = self.with_target(label, true, value, |this| {
            Ok((
                condition.map(|condition| this.condition(condition)).transpose()?,
                this.expr_as(body, Ty::UNIT)?,
            ))
        })?;
        let ty = value.map_or(Ty::UNIT, |value| if target.is_broken { value } else { Ty::NEVER });
        Ok(Expr::new(Kind::Loop { id: target.id, condition, body }, ty, span))
    }

    pub(super) fn for_loop(
        &mut self,
        label: Option<&'a Name>,
        pattern: &'a ast::Pattern,
        iterable: &'a ast::Expr,
        body: &'a ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        self.refuse_in_const(
            Span::new(span.start, iterable.span.end),
            "`for` cannot be used (`while` can)",
        )?;
        let range = match &*iterable.kind {
            ExprKind::Struct { path, .. } if matches!(path.root, Root::Library) => {
                path.last().name.text.as_str()
            }
            _ => "",
        };
        let iterable = self.known_expr(iterable, Expect::Nothing)?;
        let (_, iterator) = self.library_callee("into_iter", &[iterable.ty], iterable.span)?;
        let (binding, variable) = self.hidden_variable(iterator, iterable.span);
        let reference = self.borrow(true, variable);
        let next = self.library_call("next", reference)?;
        let item = self.cx.types.inner(next.ty);
        let ((pattern, body), target) = self.with_target(label, true, None, |this| {
            Ok((this.irrefutable(&[(pattern, item)])?.remove(0), this.expr_as(body, Ty::UNIT)?))
        })?;
        let kind = match range {
            "Range" | "RangeInclusive" if self.cx.types.is_integer(item) => {
                counted(target.id, pattern, iterable, body)
            }
            _ => self.iteration(target.id, [binding, pattern], [iterable, next, body], span)?,
        };
        Ok(Expr::new(kind, Ty::UNIT, span))
    }

    /// `match into_iter(iterable) { mut iterator => while let Some(item) = next { body } }`.
    fn iteration(
        &mut self,
        id: TargetId,
        [iterator, item]: [Pattern; 2],
        [iterable, next, body]: [Expr; 3],
        span: Span,
    ) -> Checked<Kind> {
        const SOME: usize = 1;
        let head = item.span.to(iterable.span);
        let some = Pattern::new(
            PatternKind::Record { variant: SOME, fields: vec![(0, item)] },
            next.ty,
            head,
        );
        let condition = Some(Expr::new(Kind::Let(some, next), Ty::BOOL, head));
        let body = Expr::new(Kind::Loop { id, condition, body }, Ty::UNIT, span);
        Ok(Kind::Match(
            self.library_call("into_iter", iterable)?,
            vec![Arm { pattern: iterator, guard: None, body }],
        ))
    }

    /// The index in `targets` of what a `break` or a `continue` leaves.
    fn target(&self, label: Option<&Name>, keyword: &str, span: Span) -> Checked<usize> {
        let found = match label {
            Some(label) => self
                .targets
                .iter()
                .rposition(|target| target.label.is_some_and(|it| label.sees(it))),
            None => self.targets.len().checked_sub(1),
        };
        match (found, label) {
            (Some(index), _)
                if self.targets[index].is_loop || label.is_some() && keyword == "break" =>
            {
                Ok(index)
            }
            (Some(_), _) => fail(
                "syntax",
                span,
                format!("in a labelled block, `{keyword}` needs the label of what it leaves"),
            ),
            (None, Some(label)) => fail(
                "name",
                label.span,
                format!("no loop around this has the label `{}`", label.text),
            ),
            (None, None) => {
                Err(Error::new("syntax", span, format!("`{keyword}` can stand only in a loop"))
                    .help("the arm of a `match` ends by itself")
                    .into())
            }
        }
    }

    pub(super) fn break_expr(
        &mut self,
        label: Option<&Name>,
        value: Option<&'a ast::Expr>,
        span: Span,
    ) -> Checked<Expr> {
        let index = self.target(label, "break", span)?;
        self.targets[index].is_broken = true;
        let Target { id, value: ty, .. } = self.targets[index];
        if ty.is_none() && value.is_some() {
            return fail(
                "type",
                span,
                "only a `loop` can be left with a value, not a `for` or a `while`",
            );
        }
        Ok(Expr::new(
            Kind::Break(id, self.value_or_unit(value, ty.unwrap_or(Ty::UNIT), span)?),
            Ty::NEVER,
            span,
        ))
    }

    pub(super) fn continue_expr(&mut self, label: Option<&Name>, span: Span) -> Checked<Expr> {
        let index = self.target(label, "continue", span)?;
        Ok(Expr::new(Kind::Continue(self.targets[index].id), Ty::NEVER, span))
    }
}

fn counted(id: TargetId, pattern: Pattern, range: Expr, body: Expr) -> Kind {
    let Kind::Record { fields, .. } = *range.kind else { unreachable!("a range is a struct") };
    let mut fields = fields.into_iter().map(|(_, value)| value);
    let (Some(start), Some(end)) = (fields.next(), fields.next()) else {
        unreachable!("it has two bounds")
    };
    Kind::Count(Box::new(CountedLoop {
        id,
        pattern,
        start,
        end,
        inclusive: fields.next().is_some(),
        body,
    }))
}
