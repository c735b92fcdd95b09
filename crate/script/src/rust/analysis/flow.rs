//! Follows the paths through a body, to know at each point which variables have values.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::Span;
use crate::rust::Compiler;
use crate::rust::hir::{Arm, Block, Body, Expr, Kind, LocalId, Pattern, Statement, TargetId};
use crate::rust::types::Ty;

/// What may be so at one point.
#[derive(Clone, Default)]
pub(super) struct Facts {
    /// The variables that may have no value yet.
    pub unset: BTreeSet<LocalId>,
    /// The immutable ones, declared without a value, that may have one now; and where they got it.
    pub set: BTreeSet<(LocalId, Span)>,
    /// The variables, or fields of them, that may have been moved; and where.
    pub moved: BTreeSet<(LocalId, Vec<usize>, Span)>,
}

/// `None` where the code cannot be reached.
pub(super) type State = Option<Facts>;

pub(super) struct Flow<'c, 'a> {
    pub cx: &'c mut Compiler<'a>,
    pub body: &'c Body,
    pub state: State,
    breaks: HashMap<TargetId, State>,
    continues: HashMap<TargetId, State>,
    /// The variables that were declared without a value.
    pub deferred: HashSet<LocalId>,
    /// For each variable, the count of declarations when it was declared, and last assigned.
    pub declared_at: Vec<usize>,
    pub assigned_at: Vec<usize>,
    pub clock: usize,
    /// The closures that are being followed, each with the clock at its start.
    pub closures: Vec<(Ty, usize)>,
    /// The closures that change what they capture.
    pub mutating: HashSet<Ty>,
    /// The variables that the calls in progress have borrowed mutably.
    pub reserved: Vec<LocalId>,
}

pub(super) fn check(cx: &mut Compiler, body: &Body) {
    let mut flow = Flow {
        cx,
        body,
        state: Some(Facts::default()),
        breaks: HashMap::new(),
        continues: HashMap::new(),
        deferred: HashSet::new(),
        declared_at: vec![0; body.locals.len()],
        assigned_at: vec![0; body.locals.len()],
        clock: 0,
        closures: Vec::new(),
        mutating: HashSet::new(),
        reserved: Vec::new(),
    };
    flow.value(&body.value);
}

fn merge(into: &mut State, other: State) {
    match (into.as_mut(), other) {
        (Some(facts), Some(other)) => {
            facts.unset.extend(other.unset);
            facts.set.extend(other.set);
            facts.moved.extend(other.moved);
        }
        (None, other) => *into = other,
        (_, None) => {}
    }
}

impl Flow<'_, '_> {
    /// Follows an expression whose value is taken.
    pub(super) fn value(&mut self, expr: &Expr) {
        match &*expr.kind {
            _ if expr.is_place() => self.take(expr),
            Kind::Borrow { mutable, place } => self.borrow(*mutable, place),
            Kind::Compare(_, left, right) => {
                [left, right].into_iter().for_each(|side| self.borrow(false, side))
            }
            Kind::Assign(operator, place, value) => {
                self.value(value);
                self.assign(place, operator.is_some(), expr.span);
            }
            Kind::Record { fields, base, .. } => {
                fields.iter().for_each(|(_, field)| self.value(field));
                base.iter().for_each(|base| self.inspect(base));
            }
            Kind::Call(_, arguments) => self.arguments(arguments.iter()),
            Kind::Format(format) => self.arguments(format.arguments.iter()),
            Kind::CallClosure(closure, arguments) => {
                self.borrow(self.mutating.contains(&self.cx.types.shallow(closure.ty)), closure);
                self.arguments(arguments.iter());
            }
            Kind::Closure(closure) => self.closure(expr.ty, &closure.parameters, &closure.body),
            Kind::Lazy { .. } | Kind::Let(..) => {
                let otherwise = self.condition(expr);
                merge(&mut self.state, otherwise);
            }
            Kind::Block(block) => self.block(block),
            Kind::If { branches, otherwise } => self.if_chain(branches, otherwise.as_ref()),
            Kind::Match(value, arms) => self.match_expr(value, arms),
            Kind::Loop { id, condition, body } => {
                self.repeat(*id, body, |this| condition.as_ref().and_then(|it| this.condition(it)))
            }
            Kind::Count(counted) => {
                [&counted.start, &counted.end].into_iter().for_each(|bound| self.value(bound));
                self.repeat(counted.id, &counted.body, |this| {
                    this.declare(&counted.pattern);
                    this.state.clone()
                });
            }
            Kind::Break(id, value) => {
                self.value(value);
                merge(self.breaks.entry(*id).or_default(), self.state.take());
            }
            Kind::Continue(id) => merge(self.continues.entry(*id).or_default(), self.state.take()),
            _ => expr.children().into_iter().for_each(|child| self.value(child)),
        }
        if self.cx.types.shallow(expr.ty) == Ty::NEVER {
            self.state = None;
        }
    }

    /// Leaves the state in which the condition holds, and returns that in which it does not.
    fn condition(&mut self, expr: &Expr) -> State {
        match &*expr.kind {
            Kind::Lazy { is_or: false, left, right } => {
                let mut otherwise = self.condition(left);
                merge(&mut otherwise, self.condition(right));
                otherwise
            }
            Kind::Lazy { left, right, .. } => {
                let otherwise = self.condition(left);
                let holds = std::mem::replace(&mut self.state, otherwise);
                let otherwise = self.condition(right);
                merge(&mut self.state, holds);
                otherwise
            }
            Kind::Not(inner) => {
                let holds = self.condition(inner);
                std::mem::replace(&mut self.state, holds)
            }
            Kind::Let(pattern, value) => {
                self.inspect(value);
                let otherwise = self.state.clone();
                self.bind(pattern, value);
                otherwise
            }
            _ => {
                self.value(expr);
                self.state.clone()
            }
        }
    }

    fn block(&mut self, block: &Block) {
        let start = self.clock;
        block.statements.iter().for_each(|statement| self.statement(statement));
        block.tail.iter().for_each(|tail| self.value(tail));
        merge(&mut self.state, block.id.and_then(|id| self.breaks.remove(&id)).flatten());
        self.forget_since(start);
    }

    /// Drops the facts about variables that have gone out of scope.
    fn forget_since(&mut self, start: usize) {
        let Some(facts) = &mut self.state else { return };
        let is_older = |local: LocalId| self.declared_at[local] <= start;
        facts.unset.retain(|&local| is_older(local));
        facts.set.retain(|fact| is_older(fact.0));
        facts.moved.retain(|fact| is_older(fact.0));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Expr(value) => self.value(value),
            Statement::Let { pattern, value: None, .. } => self.defer(pattern),
            Statement::Let { pattern, value: Some(value), .. } if pattern.as_local().is_some() => {
                self.value(value);
                self.declare(pattern);
            }
            Statement::Let { pattern, value: Some(value), otherwise, .. } => {
                self.inspect(value);
                let matched = self.state.clone();
                otherwise.iter().for_each(|otherwise| self.value(otherwise));
                self.state = matched;
                self.bind(pattern, value);
            }
        }
    }

    pub(super) fn declare(&mut self, pattern: &Pattern) {
        self.clock += 1;
        pattern.bindings().into_iter().for_each(|(local, _)| self.declared_at[local] = self.clock);
    }

    fn if_chain(&mut self, branches: &[(Expr, Expr)], otherwise: Option<&Expr>) {
        let mut after = None;
        for (condition, body) in branches {
            let next = self.condition(condition);
            self.value(body);
            merge(&mut after, std::mem::replace(&mut self.state, next));
        }
        otherwise.into_iter().for_each(|otherwise| self.value(otherwise));
        merge(&mut self.state, after);
    }

    fn match_expr(&mut self, value: &Expr, arms: &[Arm]) {
        self.inspect(value);
        let (mut next, mut after) = (self.state.take(), None);
        for arm in arms {
            self.state.clone_from(&next);
            self.declare(&arm.pattern);
            if let Some(guard) = &arm.guard {
                merge(&mut next, self.condition(guard));
            }
            self.bind(&arm.pattern, value);
            self.value(&arm.body);
            merge(&mut after, self.state.take());
        }
        self.state = after;
    }

    /// A loop, whose `head` returns the state in which it ends.
    fn repeat(&mut self, id: TargetId, body: &Expr, head: impl FnOnce(&mut Self) -> State) {
        let (start, entry) = (self.clock, self.state.clone());
        self.clock += 1;
        let mut after = head(self);
        self.value(body);
        merge(&mut self.state, self.continues.remove(&id).flatten());
        self.forget_since(start);
        if let (Some(entry), Some(again)) = (entry, self.state.clone()) {
            self.check_repetition(&entry, &again, start);
        }
        merge(&mut after, self.breaks.remove(&id).flatten());
        self.state = after;
    }

    fn closure(&mut self, ty: Ty, parameters: &[Pattern], body: &Expr) {
        let outer = self.state.clone();
        self.closures.push((ty, self.clock));
        parameters.iter().for_each(|parameter| self.declare(parameter));
        self.value(body);
        self.closures.pop();
        self.state = outer;
    }
}
