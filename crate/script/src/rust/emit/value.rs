//! Expressions, for their values.

use super::Emitter;
use super::place::{Place, after};
use crate::bytecode::{Instruction, Math, Number, Slot};
use crate::rust::ast::Operator;
use crate::rust::fold::float_math;
use crate::rust::hir::{Expr, Kind};
use crate::rust::types::{Head, Ty};

impl Emitter<'_, '_> {
    /// Puts the value of `expr` in the slots from `to`. A number is written only by the last
    /// instruction that runs, so `to` may be a variable that `expr` reads.
    pub(super) fn value(&mut self, expr: &Expr, to: Slot) {
        self.locate(expr.span);
        match self.word(expr) {
            Some(value) => self.emit(Instruction::Const { to, value }),
            // A place counts its own depth.
            None => self.guarded(usize::from(!expr.is_place()), |this| {
                this.with_slots(|this| this.compute(expr, to))
            }),
        }
    }

    /// Runs `expr` for its effects.
    pub(super) fn discard(&mut self, expr: &Expr) {
        self.as_statement(|this| {
            this.with_drops(|this| {
                let slot = this.copy_of(expr);
                this.own(slot, expr.ty);
            })
        });
    }

    fn compute(&mut self, expr: &Expr, to: Slot) {
        match &*expr.kind {
            Kind::Scalar(_) | Kind::Float(..) => {}
            // Specialising leaves none of these.
            Kind::Closure(_) | Kind::Associated(..) | Kind::Parameter(_) | Kind::ConstBlock(_) => {}
            Kind::Constant(_) | Kind::Known(_) => {
                let address = self.shared_address(expr).unwrap_or(0);
                let address = self.constant_slot(address);
                self.read(Place::Memory { address, offset: 0 }, expr.ty, to);
            }
            Kind::Local(_)
            | Kind::Static(_)
            | Kind::Deref(_)
            | Kind::Field(..)
            | Kind::Index(..)
            | Kind::Subslice { .. } => {
                let place = self.place(expr, false);
                self.take(place, expr.ty, to);
            }
            Kind::Bytes(bytes) => self.bytes(bytes, expr.ty, to),
            Kind::Borrow { mutable, place } => {
                let found = self.place(place, *mutable);
                self.reference_into(found, place.ty, to);
            }
            Kind::Unsize(reference) => {
                self.value(reference, to);
                if let Some(value) = self.second_word(reference.ty, expr.ty) {
                    self.emit(Instruction::Const { to: to + 1, value });
                }
            }
            Kind::Never(inner) => self.discard(inner),
            Kind::Not(operand) | Kind::Negate(operand) => self.unary(expr, operand, to),
            Kind::Binary(operator, left, right) => self.binary(*operator, [left, right], expr, to),
            Kind::Compare(..) | Kind::Lazy { .. } | Kind::Let(..) => self.truth(expr, to),
            Kind::Cast(inner) => {
                let a = self.operand(inner);
                self.cast(inner.ty, expr.ty, a, to);
            }
            Kind::Assign(None, place, value) => self.assign(place, value),
            Kind::Assign(Some(operator), place, value) => {
                self.update(*operator, place, value, expr)
            }
            Kind::Record { variant, fields, base } => {
                self.record(expr.ty, *variant, fields, base.as_ref(), to)
            }
            Kind::Array(elements) => self.array(expr, elements, to),
            Kind::Repeat(element) => {
                let (a, count) = (self.operand(element), self.length(Place::Frame(to), expr.ty));
                self.fill(Place::Frame(to), expr.ty, count, a);
            }
            Kind::Call(callee, arguments) => self.call(callee, arguments, expr.ty, to),
            Kind::CallClosure(closure, arguments) => self.call_closure(closure, arguments, to),
            Kind::Format(format) => self.format(format, expr.span, to),
            Kind::Block(block) => self.block(block, to),
            Kind::If { branches, otherwise } => self.if_chain(branches, otherwise.as_ref(), to),
            Kind::Match(value, arms) => self.match_expr(value, arms, to),
            Kind::Loop { id, condition, body } => {
                self.loop_expr(*id, condition.as_ref(), body, expr.span, to)
            }
            Kind::Count(counted) => self.counted_loop(counted),
            Kind::Break(id, value) => {
                let (exit, _) = self.frame().targets[id];
                self.leave(exit, value);
            }
            Kind::Continue(id) => {
                let (exit, again) = self.frame().targets[id];
                self.drop_since(exit.drops);
                self.cx.code.jump(again);
            }
            Kind::Return(value) => self.return_value(value),
        }
    }

    /// What a reference gains by becoming one to a slice or a `dyn`.
    pub(super) fn second_word(&mut self, from: Ty, to: Ty) -> Option<u64> {
        let source = self.cx.types.inner(from);
        match self.cx.types.head(self.cx.types.inner(to)) {
            _ if self.cx.types.is_unsized(source) => None,
            Head::Dyn(_) => Some(self.cx.linker.erase(source)),
            _ => self.cx.types.length(source),
        }
    }

    fn bytes(&mut self, bytes: &[u8], ty: Ty, to: Slot) {
        let words = [self.data(bytes), bytes.len() as u64];
        for (to, value) in (to..).zip(words).take(self.words(ty)) {
            self.emit(Instruction::Const { to, value });
        }
    }

    fn unary(&mut self, expr: &Expr, operand: &Expr, to: Slot) {
        let a = self.operand(operand);
        self.locate(expr.span);
        let instruction = match (&*expr.kind, self.cx.number(expr.ty)) {
            (Kind::Negate(_), Number::Int(int)) => {
                Instruction::Negate { to, a, max: int.max() as i64 }
            }
            _ => Instruction::Xor { to, a, b: self.constant_slot(self.cx.flipped_bits(expr.ty)) },
        };
        self.emit(instruction);
    }

    fn binary(&mut self, operator: Operator, [left, right]: [&Expr; 2], whole: &Expr, to: Slot) {
        let a = self.operand_before(left, [right]);
        let b = self.operand(right);
        let (a, b) = (self.number_in(a, left.ty), self.number_in(b, right.ty));
        self.locate(whole.span);
        self.arithmetic(operator, whole.ty, [a, b], to);
    }

    /// The slot with the number that `slot` holds, or holds a reference to.
    pub(super) fn number_in(&mut self, slot: Slot, ty: Ty) -> Slot {
        let (place, ty) = self.follow_all(Place::Frame(slot), ty);
        self.in_slots(place, ty)
    }

    pub(super) fn follow_all(&mut self, mut place: Place, mut ty: Ty) -> (Place, Ty) {
        while let Some(target) = self.cx.types.pointee(ty) {
            (place, ty) = (self.follow(place, ty), target);
        }
        (place, ty)
    }

    fn arithmetic(&mut self, operator: Operator, ty: Ty, [a, b]: [Slot; 2], to: Slot) {
        let number = self.cx.number(ty);
        let Number::Int(int) = number else {
            return self.emit(Instruction::Math { to, a, b, math: float_math(operator), number });
        };
        let (max, signed_max) = (int.max() as u64, int.max() as i64);
        self.emit(match (operator, int.signed) {
            (Operator::Add, false) => Instruction::AddUnsigned { to, a, b, max },
            (Operator::Add, true) => Instruction::AddSigned { to, a, b, max: signed_max },
            (Operator::Sub, false) => Instruction::SubUnsigned { to, a, b },
            (Operator::Sub, true) => Instruction::SubSigned { to, a, b, max: signed_max },
            (Operator::Mul, false) => Instruction::MulUnsigned { to, a, b, max },
            (Operator::Mul, true) => Instruction::MulSigned { to, a, b, max: signed_max },
            (Operator::Div, false) => Instruction::DivUnsigned { to, a, b },
            (Operator::Div, true) => Instruction::DivSigned { to, a, b, max: signed_max },
            (Operator::Rem, false) => Instruction::RemUnsigned { to, a, b },
            (Operator::Rem, true) => Instruction::RemSigned { to, a, b, max: signed_max },
            (Operator::And, _) => Instruction::And { to, a, b },
            (Operator::Or, _) => Instruction::Or { to, a, b },
            (Operator::Xor, _) => Instruction::Xor { to, a, b },
            (Operator::Shl, _) => Instruction::ShiftLeft { to, a, b, int },
            (Operator::Shr, _) => Instruction::ShiftRight { to, a, b, int },
        });
    }

    /// Whether a cast leaves the words as they are.
    pub(super) fn is_free_cast(&self, from: Ty, to: Ty) -> bool {
        match (self.cx.number(from), self.cx.number(to)) {
            _ if !self.cx.is_word(to) => true,
            (Number::Int(from), Number::Int(to)) => {
                to.bits == 64 || to.holds(from.min()) && to.holds(from.max())
            }
            (from, to) => from == to || (from, to) == (Number::F32, Number::F64),
        }
    }

    pub(super) fn cast(&mut self, from: Ty, ty: Ty, a: Slot, to: Slot) {
        match (self.cx.number(from), self.cx.number(ty)) {
            _ if self.is_free_cast(from, ty) => self.read(Place::Frame(a), ty, to),
            (Number::Int(_), Number::Int(int)) => self.emit(Instruction::Wrap { to, a, int }),
            (number, target) => {
                self.emit(Instruction::Math { to, a, b: a, math: Math::Cast(target), number })
            }
        }
    }

    /// The value is worked out before the place, as in Rust.
    fn assign(&mut self, place: &Expr, value: &Expr) {
        if let (Kind::Local(_), true) = (&*place.kind, self.cx.is_word(place.ty)) {
            let to = self.operand(place);
            self.value(value, to);
        } else {
            let a = self.operand_before(value, [place]);
            let found = self.place(place, true);
            self.drop_place(found, place.ty);
            self.write(found, place.ty, a);
        }
        if let Kind::Local(local) = *place.kind {
            self.note_assigned(local);
        }
    }

    fn update(&mut self, operator: Operator, place: &Expr, value: &Expr, whole: &Expr) {
        let b = self.operand_before(value, [place]);
        let (found, b) = (self.place(place, true), self.number_in(b, value.ty));
        let slot = self.in_slots(found, place.ty);
        self.locate(whole.span);
        self.arithmetic(operator, place.ty, [slot, b], slot);
        self.write(found, place.ty, slot);
    }

    fn record(
        &mut self,
        ty: Ty,
        variant: usize,
        fields: &[(usize, Expr)],
        base: Option<&Expr>,
        to: Slot,
    ) {
        for (index, field) in fields {
            let offset = self.offset(ty, variant, *index);
            self.value(field, after(to, offset));
        }
        if let Some(value) = self.cx.tag(ty, variant) {
            self.emit(Instruction::Const { to, value });
        }
        self.set_alive(ty, to);
        let Some(base) = base.map(|base| self.place(base, false)) else { return };
        for (index, field) in
            self.cx.fields(ty, variant).unwrap_or_default().into_iter().enumerate()
        {
            if fields.iter().all(|given| given.0 != index) {
                let offset = self.offset(ty, variant, index);
                self.take(base.part(offset), field, after(to, offset));
            }
        }
    }

    fn array(&mut self, array: &Expr, elements: &[Expr], to: Slot) {
        if let Some(address) = self.constant_address(array) {
            let address = self.constant_slot(address);
            return self.read(Place::Memory { address, offset: 0 }, array.ty, to);
        }
        let is_packed = self.layout(array.ty).is_packed;
        let all = if is_packed {
            Place::Memory { address: self.address(Place::Frame(to)), offset: 0 }
        } else {
            Place::Frame(to)
        };
        for (index, element) in elements.iter().enumerate() {
            self.with_slots(|this| match this.known_element(all, array.ty, index) {
                Place::Frame(slot) => this.value(element, slot),
                place => {
                    let a = this.operand(element);
                    this.write(place, element.ty, a);
                }
            });
        }
    }

    /// Sets each of the `count` elements at `place` to the value in `a`.
    pub(super) fn fill(&mut self, place: Place, ty: Ty, count: Slot, a: Slot) {
        let (done, zero, stride) = (self.cx.code.label(), self.constant_slot(0), self.stride(ty));
        self.cx.code.jump_if(crate::bytecode::Test::Equal, false, count, zero, done);
        let address = self.address(place);
        self.write(Place::Memory { address, offset: 0 }, self.cx.types.inner(ty), a);
        self.emit(Instruction::Fill { address, count, stride });
        self.cx.code.bind(done);
    }
}
