//! Conditions and comparisons, as jumps.

use super::Emitter;
use super::place::Place;
use crate::bytecode::{Instruction, Label, Math, Number, Slot, Test};
use crate::rust::ast::Operator;
use crate::rust::hir::{Expr, Kind};
use crate::rust::types::{Head, Ty};

/// Where a comparison of two values goes when they are not equal.
#[derive(Clone, Copy)]
pub struct Unequal {
    less: Label,
    greater: Label,
    unordered: Label,
}

impl Unequal {
    pub fn all(label: Label) -> Self {
        Self { less: label, greater: label, unordered: label }
    }

    fn is_one_label(self) -> bool {
        self.less == self.greater && self.less == self.unordered
    }
}

impl Emitter<'_, '_> {
    /// Jumps to `label` if the value of `expr` is `when`.
    pub(super) fn branch(&mut self, expr: &Expr, when: bool, label: Label) {
        let is_simple = !matches!(*expr.kind, Kind::Lazy { .. } | Kind::Let(..));
        if !is_simple || !self.makes_what_needs_drop(expr) {
            return self.jump_on(expr, when, label);
        }
        // The temporaries of a condition are dropped before either way is taken.
        let (jumps, decided, zero) = (self.slot(), self.cx.code.label(), self.constant_slot(0));
        self.with_drops(|this| {
            this.emit(Instruction::Const { to: jumps, value: 1 });
            this.jump_on(expr, when, decided);
            this.emit(Instruction::Const { to: jumps, value: 0 });
            this.cx.code.bind(decided);
        });
        self.cx.code.jump_if(Test::Unequal, false, jumps, zero, label);
    }

    fn jump_on(&mut self, expr: &Expr, when: bool, label: Label) {
        self.locate(expr.span);
        match &*expr.kind {
            Kind::Not(inner) => self.guarded(1, |this| this.branch(inner, !when, label)),
            Kind::Lazy { is_or, left, right } => self.guarded(1, |this| {
                let decided = if *is_or == when { label } else { this.cx.code.label() };
                this.branch(left, *is_or, decided);
                this.branch(right, when, label);
                if decided != label {
                    this.cx.code.bind(decided);
                }
            }),
            Kind::Let(pattern, value) => self.unless(when, label, |this, otherwise| {
                let place = this.matched_place(value, [pattern]);
                this.bind(pattern, place, otherwise);
            }),
            Kind::Compare(test, left, right) => {
                self.with_slots(|this| this.comparison(*test, [left, right], when, label))
            }
            _ => self.with_slots(|this| {
                let (a, zero) = (this.operand(expr), this.constant_slot(0));
                this.cx.code.jump_if(
                    if when { Test::Unequal } else { Test::Equal },
                    false,
                    a,
                    zero,
                    label,
                );
            }),
        }
    }

    /// Makes a branch of code that jumps away when false, and goes on when true.
    fn unless(&mut self, when: bool, label: Label, test: impl FnOnce(&mut Self, Label)) {
        if !when {
            return test(self, label);
        }
        let otherwise = self.cx.code.label();
        test(self, otherwise);
        self.cx.code.jump(label);
        self.cx.code.bind(otherwise);
    }

    /// Puts the value of a condition in `to`.
    pub(super) fn truth(&mut self, expr: &Expr, to: Slot) {
        let (is_false, end) = (self.cx.code.label(), self.cx.code.label());
        self.jump_on(expr, false, is_false);
        self.emit(Instruction::Const { to, value: 1 });
        self.cx.code.jump(end);
        self.cx.code.bind(is_false);
        self.emit(Instruction::Const { to, value: 0 });
        self.cx.code.bind(end);
    }

    fn comparison(&mut self, test: Test, [left, right]: [&Expr; 2], when: bool, label: Label) {
        if let Some(([value, mask], is_any)) = self.bit_test(test, left, right) {
            let (a, b) = (self.operand_before(value, [mask]), self.operand(mask));
            return self.emit(Instruction::JumpOnBits {
                a,
                b,
                any: is_any == when,
                target: label.0,
            });
        }
        if self.cx.is_word(left.ty) {
            let a = self.operand_before(left, [right]);
            let b = self.operand(right);
            return self.compare_numbers(test, left.ty, [a, b], when, label);
        }
        let (a, b) = (self.place(left, false), self.place(right, false));
        let next = self.cx.code.label();
        let goes = |holds: bool| if holds == when { label } else { next };
        let exits = Unequal {
            less: goes(matches!(test, Test::Unequal | Test::Less | Test::LessOrEqual)),
            greater: goes(matches!(test, Test::Unequal | Test::Greater | Test::GreaterOrEqual)),
            unordered: goes(test == Test::Unequal),
        };
        self.compare((a, left.ty), (b, right.ty), exits);
        self.cx
            .code
            .jump(goes(matches!(test, Test::Equal | Test::LessOrEqual | Test::GreaterOrEqual)));
        self.cx.code.bind(next);
    }

    /// The operands of `value & mask != 0`, `value & 1 == 1` or their opposites, which drivers are
    /// full of; and whether the test holds when any of the bits is set.
    fn bit_test<'e>(
        &mut self,
        test: Test,
        left: &'e Expr,
        right: &Expr,
    ) -> Option<([&'e Expr; 2], bool)> {
        let Kind::Binary(Operator::And, value, mask) = &*left.kind else { return None };
        let is_plain = matches!(test, Test::Equal | Test::Unequal)
            && self.cx.is_word(value.ty)
            && self.cx.is_word(mask.ty);
        let wanted = self.word(right).filter(|_| is_plain)?;
        let is_whole_mask = wanted.is_power_of_two() && self.word(mask) == Some(wanted);
        (wanted == 0 || is_whole_mask)
            .then_some(([value, mask], (test == Test::Equal) == is_whole_mask))
    }

    pub(super) fn compare_numbers(
        &mut self,
        test: Test,
        ty: Ty,
        [a, b]: [Slot; 2],
        when: bool,
        label: Label,
    ) {
        let number = self.cx.number(ty);
        if let Number::Int(int) = number {
            return self.cx.code.jump_if(
                if when { test } else { test.negated() },
                int.signed,
                a,
                b,
                label,
            );
        }
        // With NaN about, "not less" is not "greater or equal".
        let (math, a, b) = match test {
            Test::Equal | Test::Unequal => (Math::Equal, a, b),
            Test::Less => (Math::Less, a, b),
            Test::LessOrEqual => (Math::LessOrEqual, a, b),
            Test::Greater => (Math::Less, b, a),
            Test::GreaterOrEqual => (Math::LessOrEqual, b, a),
        };
        let (to, zero) = (self.slot(), self.constant_slot(0));
        self.emit(Instruction::Math { to, a, b, math, number });
        self.cx.code.jump_if(
            if when == (test == Test::Unequal) { Test::Equal } else { Test::Unequal },
            false,
            to,
            zero,
            label,
        );
    }

    /// Compares two values part by part, and goes on if they are equal.
    pub(super) fn compare(&mut self, left: (Place, Ty), right: (Place, Ty), exits: Unequal) {
        self.guarded(4, |this| {
            this.with_slots(|this| {
                let ((a, ty), (b, other)) =
                    (this.follow_all(left.0, left.1), this.follow_all(right.0, right.1));
                match this.cx.types.head(ty) {
                    Head::Array | Head::Slice | Head::Str => {
                        this.compare_elements((a, ty), (b, other), exits)
                    }
                    Head::Tuple | Head::Adt(_) => this.compare_fields(a, b, ty, exits),
                    Head::Never => {}
                    _ => this.compare_words(a, b, ty, exits),
                }
            });
        });
    }

    fn compare_words(&mut self, a: Place, b: Place, ty: Ty, exits: Unequal) {
        let slots = [self.in_slots(a, ty), self.in_slots(b, ty)];
        if !exits.is_one_label() {
            self.compare_numbers(Test::Less, ty, slots, true, exits.less);
            self.compare_numbers(Test::Greater, ty, slots, true, exits.greater);
        }
        self.compare_numbers(Test::Unequal, ty, slots, true, exits.unordered);
    }

    fn compare_fields(&mut self, a: Place, b: Place, ty: Ty, exits: Unequal) {
        if self.cx.adt_of(ty).is_some_and(|adt| self.cx.items.adts[adt].syntax.is_enum) {
            self.compare_words(a, b, Ty::ISIZE, exits);
        }
        for (variant, offsets) in
            self.layout(ty).fields.iter().enumerate().filter(|(_, offsets)| !offsets.is_empty())
        {
            let other = self.cx.code.label();
            self.test_variant(a, ty, variant, other);
            for (field, &offset) in
                self.cx.fields(ty, variant).unwrap_or_default().into_iter().zip(offsets)
            {
                self.compare((a.part(offset), field), (b.part(offset), field), exits);
            }
            self.cx.code.bind(other);
        }
    }

    fn compare_elements(&mut self, left: (Place, Ty), right: (Place, Ty), exits: Unequal) {
        let lengths = [self.length(left.0, left.1), self.length(right.0, right.1)];
        let element = if self.cx.types.shallow(left.1) == Ty::STR {
            Ty::U8
        } else {
            self.cx.types.inner(left.1)
        };
        let (index, one, done) = (self.slot(), self.constant_slot(1), self.cx.code.label());
        self.emit(Instruction::Const { to: index, value: 0 });
        let again = self.cx.code.label_here();
        lengths
            .into_iter()
            .for_each(|length| self.cx.code.jump_if(Test::Equal, false, index, length, done));
        let (a, b) = (self.element(left.0, left.1, index), self.element(right.0, right.1, index));
        self.compare((a, element), (b, element), exits);
        self.emit(Instruction::AddUnsigned { to: index, a: index, b: one, max: u64::MAX });
        self.cx.code.jump(again);
        self.cx.code.bind(done);
        self.compare_words(Place::Frame(lengths[0]), Place::Frame(lengths[1]), Ty::USIZE, exits);
    }
}
