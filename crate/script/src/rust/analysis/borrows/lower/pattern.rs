//! Patterns: what they look at, and what they bind.

use super::super::graph::{Action, Step, Storage};
use super::place::Located;
use super::{Builder, Frontier, Operand};
use crate::rust::hir::{Expr, LocalId, Pattern, PatternKind};

/// Stands for the length of a slice, so that its first and last elements are apart.
const LONG: u64 = u64::MAX / 2;

/// How a pattern's variables take their values.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Unguarded,
    /// A guard sees the variables, but nothing is moved into them until it holds.
    BeforeGuard,
    AfterGuard,
}

impl<'h> Builder<'_, '_, 'h> {
    pub(super) fn scrutinee(&mut self, patterns: &[&Pattern], value: &'h Expr) -> Located {
        self.place(value, patterns.iter().any(|pattern| borrows(pattern) == Some(true)), None)
    }

    /// The value of a `let`, which lasts as long as the variables if they refer to it.
    pub(super) fn let_scrutinee(
        &mut self,
        pattern: &Pattern,
        value: &'h Expr,
        scope: usize,
    ) -> Located {
        match borrows(pattern) {
            Some(mutable) => self.place(value, mutable, Some(scope)),
            None if value.is_place() => self.place(value, false, None),
            None => {
                let operand = self.value(value, Some(scope));
                let variable =
                    self.store(operand, Storage::Temporary, value.span, Some(self.statement));
                self.whole(variable)
            }
        }
    }

    /// Binds a pattern that always matches.
    pub(super) fn bind_value(&mut self, pattern: &'h Pattern, value: Operand, scope: usize) {
        let storage = pattern.as_local().map_or(Storage::Temporary, Storage::Local);
        let variable = self.store(value, storage, pattern.span, Some(scope));
        if storage == Storage::Temporary {
            self.bind(pattern, &self.whole(variable), scope);
        }
    }

    /// The patterns directly inside `pattern`, each with its place.
    fn parts(&mut self, pattern: &'h Pattern, at: &Located) -> Vec<(&'h Pattern, Located)> {
        match &*pattern.kind {
            PatternKind::Deref(inner) => vec![(inner, self.deref(at))],
            PatternKind::Record { variant, fields } => fields
                .iter()
                .map(|(index, field)| (field, self.field(at, *variant, *index)))
                .collect(),
            PatternKind::Slice { before, rest, after } => {
                let length = self.regions.cx.types.length(at.shape.ty).unwrap_or(LONG);
                let (start, end) = (before.len() as u64, length - after.len() as u64);
                let shape = self.regions.part(&at.shape, 0);
                let element = |(part, start)| {
                    (part, at.then(Step::Elements { start, end: start + 1 }, shape.clone()))
                };
                let mut parts: Vec<_> =
                    before.iter().zip(0..).chain(after.iter().zip(end..)).map(element).collect();
                if let Some(rest) = rest {
                    let shape = self.regions.with_elements(rest.ty, &at.shape);
                    parts.push((rest, at.then(Step::Elements { start, end }, shape)));
                }
                parts
            }
            _ => pattern.children().into_iter().map(|child| (child, at.clone())).collect(),
        }
    }

    /// Looks at what decides whether the pattern matches. Returns where it may not.
    pub(super) fn test(&mut self, pattern: &'h Pattern, at: &Located) -> Frontier {
        let cx = &self.regions.cx;
        let has_variants =
            cx.adt_of(at.shape.ty).is_some_and(|it| cx.items.adts[it].syntax.variants.len() > 1);
        match &*pattern.kind {
            PatternKind::Range(..) | PatternKind::Equal(_) => {
                self.emit(Action::Read(at.place.clone()), pattern.span)
            }
            PatternKind::Record { .. } if has_variants => {
                self.emit(Action::Inspect(at.place.clone()), pattern.span)
            }
            _ => None,
        };
        for (part, at) in self.parts(pattern, at) {
            self.test(part, &at);
        }
        self.frontier.clone()
    }

    /// Goes on where the guard holds, and returns where it does not.
    pub(super) fn bind_guarded(
        &mut self,
        pattern: &'h Pattern,
        at: &Located,
        guard: &'h Expr,
    ) -> Frontier {
        self.bind_in(pattern, at, self.statement, Phase::BeforeGuard);
        let otherwise = self.condition(guard);
        let holds = self.go_on_from(otherwise);
        self.leave(self.statement, guard.span);
        let otherwise = self.go_on_from(holds);
        self.bind_in(pattern, at, self.statement, Phase::AfterGuard);
        otherwise
    }

    pub(super) fn bind(&mut self, pattern: &'h Pattern, at: &Located, scope: usize) {
        self.bind_in(pattern, at, scope, Phase::Unguarded);
    }

    fn bind_in(&mut self, pattern: &'h Pattern, at: &Located, scope: usize, phase: Phase) {
        for (local, _) in pattern.bindings().into_iter().filter(|(_, by_ref)| by_ref.is_none()) {
            self.variables.remove(&local);
        }
        self.bind_part(pattern, at, scope, phase);
    }

    fn bind_part(&mut self, pattern: &'h Pattern, at: &Located, scope: usize, phase: Phase) {
        if let PatternKind::Or(cases) = &*pattern.kind {
            let (start, mut after) = (self.frontier.clone(), Vec::new());
            for case in cases {
                self.bind_part(case, at, scope, phase);
                after.extend(self.go_on_from(start.clone()));
            }
            self.go_on_from(after);
            return;
        }
        for (part, at) in self.parts(pattern, at) {
            self.bind_part(part, &at, scope, phase);
        }
        let PatternKind::Bind { local, by_ref, .. } = *pattern.kind else { return };
        let (value, scope) = match (by_ref, phase) {
            (Some(_), Phase::AfterGuard) => return,
            (Some(mutable), _) => (self.borrow(at, mutable, pattern.span), Some(scope)),
            (None, Phase::BeforeGuard) => (self.operand(at.shape.clone()), None),
            (None, _) => (self.read(at, pattern.span), Some(scope)),
        };
        self.bind_variable(local, value, pattern, scope);
    }

    /// The alternatives of a pattern bind one variable.
    fn bind_variable(
        &mut self,
        local: LocalId,
        value: Operand,
        pattern: &Pattern,
        scope: Option<usize>,
    ) {
        let Some(&id) = self.variables.get(&local) else {
            self.store(value, Storage::Local(local), pattern.span, scope);
            return;
        };
        self.flow(&value.shape, &self.whole(id).shape, pattern.span);
        self.take(&[value], Action::Bind(id), pattern.span);
    }
}

/// Whether the pattern borrows from the value itself, and if so whether mutably.
fn borrows(pattern: &Pattern) -> Option<bool> {
    match *pattern.kind {
        PatternKind::Deref(_) => None,
        PatternKind::Bind { by_ref: Some(mutable), .. } => Some(mutable),
        _ => pattern.children().into_iter().filter_map(borrows).max(),
    }
}
