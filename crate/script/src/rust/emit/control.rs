//! Blocks, branches and loops.

use super::place::Place;
use super::{Emitter, Exit, Storage};
use crate::Span;
use crate::bytecode::{Instruction, Int, Label, Slot, Test};
use crate::rust::hir::{
    Arm, Block, CountedLoop, Expr, Kind, Pattern, PatternKind, Statement, TargetId,
};
use crate::rust::types::Ty;
use crate::rust::unsupported;

impl Emitter<'_, '_> {
    pub(super) fn block(&mut self, block: &Block, to: Slot) {
        let end = self.cx.code.label();
        if let Some(id) = block.id {
            let exit = self.exit(to, end);
            self.frame().targets.insert(id, (exit, end));
        }
        self.scope(|this| {
            let temporaries = this.temporaries;
            block.statements.iter().for_each(|statement| this.statement(statement));
            // What the statements point at ends with the block; what the tail points at may not.
            this.temporaries = temporaries;
            block.tail.iter().for_each(|tail| this.with_drops(|this| this.step(tail, to)));
        });
        self.cx.code.bind(end);
    }

    fn exit(&self, value: Slot, label: Label) -> Exit {
        Exit { value, label, drops: self.drops.len() }
    }

    /// An expression at which the debugger stops.
    pub(super) fn step(&mut self, expr: &Expr, to: Slot) {
        if !matches!(*expr.kind, Kind::Block(_)) {
            self.begin_statement(expr.span);
        }
        self.value(expr, to);
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Expr(expr) => {
                self.begin_statement(expr.span);
                self.discard(expr);
            }
            Statement::Let { pattern, value: None, .. } => {
                self.allocate(pattern);
                self.own_bindings(pattern);
                self.reveal_all(pattern, false);
            }
            Statement::Let { pattern, value: Some(value), otherwise, span } => {
                self.begin_statement(*span);
                self.let_statement(pattern, value, otherwise.as_ref());
            }
        }
    }

    fn let_statement(&mut self, pattern: &Pattern, value: &Expr, otherwise: Option<&Expr>) {
        let is_borrowed = pattern.bindings().iter().any(|(_, by_ref)| by_ref.is_some());
        if is_borrowed || self.layout(value.ty).has_reference {
            self.extend_temporaries(value, is_borrowed);
        }
        if let Some(local) = pattern.as_local() {
            let to = self.slots_for(value.ty);
            // A value without references cannot point at the temporaries.
            self.with_drops(|this| match this.layout(value.ty).has_reference {
                true => this.value(value, to),
                false => this.as_statement(|this| this.value(value, to)),
            });
            self.frame().storage[local] = Storage::At(self.own(to, value.ty));
            return self.reveal(local, true);
        }
        let outer = self.drops.len();
        let (place, failed, end) =
            (self.matched_place(value, [pattern]), self.cx.code.label(), self.cx.code.label());
        self.allocate(pattern);
        self.test(pattern, place, failed);
        let temporaries = self.drops.len();
        self.move_bindings(pattern, place);
        let variables = self.drops.split_off(temporaries);
        self.drop_since(outer);
        if otherwise.is_some() {
            self.cx.code.jump(end);
        }
        self.cx.code.bind(failed);
        self.drop_since(outer);
        self.drops.truncate(outer);
        otherwise.into_iter().for_each(|otherwise| self.discard(otherwise));
        self.cx.code.bind(end);
        self.drops.extend(variables);
        self.reveal_all(pattern, true);
    }

    /// Runs `body` if the condition holds. Returns what the condition leaves to be dropped if not.
    fn when(
        &mut self,
        condition: Option<&Expr>,
        otherwise: Label,
        body: impl FnOnce(&mut Self),
    ) -> Vec<(Slot, Ty)> {
        let (outer, mut left) = (self.drops.len(), Vec::new());
        self.scope(|this| {
            condition.into_iter().for_each(|condition| this.branch(condition, false, otherwise));
            left = this.drops[outer..].to_vec();
            body(this);
        });
        left
    }

    pub(super) fn if_chain(
        &mut self,
        branches: &[(Expr, Expr)],
        otherwise: Option<&Expr>,
        to: Slot,
    ) {
        let end = self.cx.code.label();
        for (index, (condition, body)) in branches.iter().enumerate() {
            let next = self.cx.code.label();
            if index > 0 {
                self.begin_statement(condition.span);
            }
            let left = self
                .with_slots(|this| this.when(Some(condition), next, |this| this.value(body, to)));
            if otherwise.is_some() || index + 1 < branches.len() {
                self.cx.code.jump(end);
            }
            self.cx.code.bind(next);
            self.with_drops(|this| this.drops.extend(left));
        }
        otherwise.into_iter().for_each(|otherwise| self.value(otherwise, to));
        self.cx.code.bind(end);
    }

    pub(super) fn match_expr(&mut self, value: &Expr, arms: &[Arm], to: Slot) {
        let mut place = self.matched_place(value, arms.iter().map(|arm| &arm.pattern));
        if self.cx.is_word(value.ty) && arms.iter().all(|arm| arm.pattern.bindings().is_empty()) {
            place = Place::Frame(self.in_slots(place, value.ty));
        }
        let end = self.cx.code.label();
        for (index, arm) in arms.iter().enumerate() {
            let next = self.cx.code.label();
            self.with_slots(|this| this.scope(|this| this.arm(arm, place, next, to)));
            if index + 1 < arms.len() {
                self.cx.code.jump(end);
            }
            self.cx.code.bind(next);
        }
        self.cx.code.bind(end);
    }

    fn arm(&mut self, arm: &Arm, place: Place, next: Label, to: Slot) {
        self.allocate(&arm.pattern);
        // When its guard fails, an arm tries its other alternatives, which may bind other parts.
        let cases = match &*arm.pattern.kind {
            PatternKind::Or(cases) if arm.guard.is_some() && !arm.pattern.bindings().is_empty() => {
                &cases[..]
            }
            _ => std::slice::from_ref(&arm.pattern),
        };
        if arm.guard.is_some() && cases.iter().any(binds_in_alternatives) {
            self.fail(unsupported(
                arm.pattern.span,
                "a guard after nested alternatives that bind variables",
            ));
        }
        let (matched, top) = (self.cx.code.label(), self.cx.code.top);
        for (index, case) in cases.iter().enumerate() {
            let is_last = index + 1 == cases.len();
            let failed = if is_last { next } else { self.cx.code.label() };
            // So that the variables of an `if let` guard get the same slots each time.
            self.cx.code.top = top;
            self.test(case, place, failed);
            arm.guard.iter().for_each(|guard| self.branch(guard, false, failed));
            if !is_last {
                self.cx.code.jump(matched);
                self.cx.code.bind(failed);
            }
        }
        self.cx.code.bind(matched);
        self.move_bindings(&arm.pattern, place);
        self.reveal_all(&arm.pattern, true);
        self.with_drops(|this| this.step(&arm.body, to));
    }

    pub(super) fn loop_expr(
        &mut self,
        id: TargetId,
        condition: Option<&Expr>,
        body: &Expr,
        span: Span,
        to: Slot,
    ) {
        let (again, end) = (self.cx.code.label_here(), self.cx.code.label());
        let exit = self.exit(to, end);
        self.frame().targets.insert(id, (exit, again));
        condition.into_iter().for_each(|condition| self.begin_statement(condition.span));
        let left = self.when(condition, end, |this| this.discard(body));
        self.locate(span);
        self.cx.code.jump(again);
        self.cx.code.bind(end);
        self.with_drops(|this| this.drops.extend(left));
    }

    pub(super) fn counted_loop(&mut self, counted: &CountedLoop) {
        let CountedLoop { id, pattern, start, end: limit, body, .. } = counted;
        let (counter, again, done) =
            (self.copy_of(start), self.cx.code.label(), self.cx.code.label());
        let end = self.loop_end(counted, counter, done);
        let exit = self.exit(counter, done);
        self.frame().targets.insert(*id, (exit, again));
        let head = self.cx.code.label_here();
        self.scope(|this| {
            match pattern.as_local().filter(|&local| !this.frame().body.locals[local].mutable) {
                Some(_) => this.bind_parameter(pattern, Storage::At(counter)),
                None => this.bind_surely(pattern, Place::Frame(counter)),
            }
            this.discard(body);
        });
        self.cx.code.bind(again);
        self.begin_statement(pattern.span.to(limit.span));
        self.emit(Instruction::Count { counter, end, target: head.0 });
        self.cx.code.bind(done);
    }

    /// The slot with the first value that the counter does not take. An empty range goes to `done`.
    fn loop_end(&mut self, counted: &CountedLoop, counter: Slot, done: Label) -> Slot {
        let CountedLoop { start, end: limit, inclusive, .. } = counted;
        if let (Some(first), Some(last), Some(int)) =
            (self.word(start), self.word(limit), self.cx.types.int(start.ty))
            && int.value(first) < int.value(last)
        {
            return self.constant_slot(last.wrapping_add((*inclusive).into()));
        }
        let end = self.copy_of(limit);
        let is_empty = if *inclusive { Test::Greater } else { Test::GreaterOrEqual };
        self.compare_numbers(is_empty, start.ty, [counter, end], true, done);
        if *inclusive {
            let (b, int) = (self.constant_slot(1), Int { bits: 64, signed: false });
            self.emit(Instruction::WrappingAdd { to: end, a: end, b, int });
        }
        end
    }

    pub(super) fn leave(&mut self, exit: Exit, value: &Expr) {
        self.value(value, exit.value);
        self.drop_since(exit.drops);
        self.cx.code.jump(exit.label);
    }

    pub(super) fn return_value(&mut self, value: &Expr) {
        if let Some(exit) = self.frame().exit {
            return self.leave(exit, value);
        }
        let a = if self.drops.is_empty() { self.operand(value) } else { self.copy_of(value) };
        let words = self.words(value.ty) as u32;
        self.locate(Span::at(value.span.end.saturating_sub(1)));
        self.drop_since(0);
        self.emit(Instruction::Return { a, words });
    }
}

fn binds_in_alternatives(pattern: &Pattern) -> bool {
    match *pattern.kind {
        PatternKind::Or(_) => !pattern.bindings().is_empty(),
        _ => pattern.children().into_iter().any(binds_in_alternatives),
    }
}
