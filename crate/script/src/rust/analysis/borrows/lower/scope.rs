//! Where variables and temporaries start and end, by the rules of the 2024 edition.

use super::super::graph::{Action, Storage, Variable, VariableId};
use super::super::regions::Shape;
use super::{Builder, Operand};
use crate::Span;
use crate::rust::Compiler;
use crate::rust::hir::{Expr, Kind};
use crate::rust::types::Types;

impl Builder<'_, '_, '_> {
    /// A variable that ends with `scope`, or without one never.
    pub(super) fn variable(
        &mut self,
        storage: Storage,
        shape: Shape,
        span: Span,
        scope: Option<usize>,
    ) -> VariableId {
        let id = self.graph.variables.len();
        let needs_drop = !shape.is_plain() && self.regions.cx.needs_drop(shape.ty);
        let dropped = needs_drop.then(|| self.regions.dropped_regions(&shape));
        let (uses, definitions, drops) = Default::default();
        let frame = self.regions.frame;
        self.graph.variables.push(Variable {
            storage,
            shape,
            span,
            frame,
            is_deferred: false,
            dropped,
            uses,
            definitions,
            drops,
        });
        scope.into_iter().for_each(|scope| self.scopes[scope].push(id));
        if let Storage::Local(local) = storage {
            self.variables.insert(local, id);
        }
        id
    }

    /// Puts a value in a new variable.
    pub(super) fn store(
        &mut self,
        value: Operand,
        storage: Storage,
        span: Span,
        scope: Option<usize>,
    ) -> VariableId {
        let shape = self.regions.like(&value.shape);
        self.flow(&value.shape, &shape, span);
        let id = self.variable(storage, shape, span, scope);
        self.take(&[value], Action::Bind(id), span);
        id
    }

    /// Runs `work` in a scope for variables, which ends at the end of `span`.
    pub(super) fn scope<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(Vec::new());
        let result = work(self);
        self.leave(self.scopes.len() - 1, span);
        self.scopes.pop();
        result
    }

    /// The same for a scope in which temporaries end too.
    pub(super) fn statement_scope<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.statement, self.scopes.len());
        let result = self.scope(span, work);
        self.statement = outer;
        result
    }

    /// Ends the variables of the scopes from `first` on, the latest first.
    pub(super) fn leave(&mut self, first: usize, span: Span) {
        let span = Span::new(span.end.saturating_sub(1), span.end);
        let all: Vec<_> = self.scopes[first..].iter().flatten().rev().copied().collect();
        let has_destructor =
            |this: &Self, id: VariableId| this.graph.variables[id].dropped.is_some();
        let groups = all.chunk_by(|&a, &b| !has_destructor(self, a) && !has_destructor(self, b));
        for mut group in groups.map(<[_]>::to_vec).collect::<Vec<_>>() {
            let dropped = group[0];
            group.sort_unstable();
            let point = self.emit(Action::End(group), span);
            self.graph.variables[dropped].drops.extend(point);
        }
    }
}

/// Whether a reference to `expr` lasts for ever, as `&[1, 2]` does.
pub(super) fn is_promoted(expr: &Expr, mutable: bool, cx: &mut Compiler) -> bool {
    let is_empty = matches!(&*expr.kind, Kind::Record { fields, .. } if fields.is_empty());
    let layout = is_constant(expr, mutable, &cx.types).then(|| cx.layout(expr.ty, expr.span));
    // Each use of what can change, or has a destructor, makes a new value.
    layout.is_some_and(|it| {
        it.is_ok_and(|it| !(it.has_cell || it.needs_drop) || is_empty && it.flag.is_none())
    })
}

fn is_constant(expr: &Expr, mutable: bool, types: &Types) -> bool {
    match &*expr.kind {
        Kind::Array(elements) if elements.is_empty() => true,
        _ if mutable => false,
        Kind::Scalar(_) | Kind::Float(..) | Kind::Bytes(_) | Kind::Constant(_) => true,
        Kind::Associated(..) | Kind::Parameter(_) | Kind::ConstBlock(_) | Kind::Known(_) => true,
        Kind::Closure(closure) => closure.captures.get().is_none_or(Vec::is_empty),
        Kind::Borrow { place, .. } if matches!(*place.root().kind, Kind::Static(_)) => true,
        Kind::Borrow { mutable, place } => match &*place.kind {
            Kind::Deref(reference) => is_constant(reference, *mutable, types),
            _ => is_constant(place, *mutable, types),
        },
        Kind::Not(_) | Kind::Negate(_) | Kind::Binary(..) | Kind::Compare(..) => expr
            .children()
            .into_iter()
            .all(|it| types.is_scalar(it.ty) && is_constant(it, false, types)),
        Kind::Block(block) if !block.statements.is_empty() => false,
        Kind::Block(_)
        | Kind::Field(..)
        | Kind::Index(..)
        | Kind::Unsize(_)
        | Kind::Cast(_)
        | Kind::Record { .. }
        | Kind::Array(_)
        | Kind::Repeat(_) => {
            expr.children().into_iter().all(|child| is_constant(child, false, types))
        }
        _ => false,
    }
}
