//! Destructors.
//!
//! A value whose type implements `Drop` has a flag, which is set while it lives. Moving a value
//! leaves zeros behind, and the variables and temporaries that may need dropping have slots of
//! their own, which start as zeros. So dropping one that has been moved, or never made, does nothing.

use super::place::{Place, after};
use super::{Emitter, Storage};
use crate::bytecode::{Instruction, Slot, Test};
use crate::rust::hir::{Callee, Expr, Kind, Pattern};
use crate::rust::items::Owner;
use crate::rust::types::{Head, Ty};

impl Emitter<'_, '_> {
    pub(super) fn needs_drop(&mut self, ty: Ty) -> bool {
        matches!(
            self.cx.types.head(ty),
            Head::Adt(_) | Head::Tuple | Head::Array | Head::Closure(_)
        ) && self.layout(ty).needs_drop
    }

    /// Slots for a value that is dropped when the present scope ends.
    pub(super) fn owned_slots(&mut self, ty: Ty) -> Slot {
        let words = self.words(ty);
        let slot = self.cx.code.zeroed(words);
        self.drops.push((slot, ty));
        slot
    }

    /// Where the value in `slot` is kept until the present scope ends.
    pub(super) fn own(&mut self, slot: Slot, ty: Ty) -> Slot {
        if !self.needs_drop(ty) {
            return slot;
        }
        let owned = self.owned_slots(ty);
        self.read(Place::Frame(slot), ty, owned);
        owned
    }

    /// Reads a value, and leaves nothing behind that would be dropped.
    pub(super) fn take(&mut self, place: Place, ty: Ty, to: Slot) {
        self.read(place, ty, to);
        self.clear(place, ty);
    }

    pub(super) fn clear(&mut self, place: Place, ty: Ty) {
        if self.needs_drop(ty) {
            let words = self.words(ty);
            let zeros = self.cx.code.zeros(words);
            self.write(place, ty, zeros);
        }
    }

    /// Runs `work`, and then drops the variables and temporaries that it made.
    pub(super) fn with_drops(&mut self, work: impl FnOnce(&mut Self)) {
        let outer = self.drops.len();
        work(self);
        self.drop_since(outer);
        self.drops.truncate(outer);
    }

    /// Drops, on this path, all that came after the first `depth`.
    pub(super) fn drop_since(&mut self, depth: usize) {
        for at in (depth..self.drops.len()).rev() {
            let (slot, ty) = self.drops[at];
            self.drop_place(Place::Frame(slot), ty);
        }
    }

    pub(super) fn drop_place(&mut self, place: Place, ty: Ty) {
        if self.needs_drop(ty) {
            self.guarded(2, |this| this.as_statement(|this| this.drop_parts(place, ty)));
        }
    }

    fn drop_parts(&mut self, place: Place, ty: Ty) {
        let (layout, done) = (self.layout(ty), self.cx.code.label());
        if let Some(flag) = layout.flag {
            let (is_alive, zero) =
                (self.in_slots(place.part(flag), Ty::USIZE), self.constant_slot(0));
            self.cx.code.jump_if(Test::Equal, false, is_alive, zero, done);
            self.write(place.part(flag), Ty::USIZE, zero);
            let (function, generics) =
                self.cx.implemented(self.cx.known_method("Drop", "drop"), &[ty]);
            let (address, span) = (self.slot(), self.cx.code.span());
            self.address_into(place, address);
            self.call_with(&Callee { function, generics, span }, address, address);
        }
        if self.cx.types.head(ty) == Head::Array {
            let (index, length, one) = (self.slot(), self.length(place, ty), self.constant_slot(1));
            self.emit(Instruction::Const { to: index, value: 0 });
            let again = self.cx.code.label_here();
            self.cx.code.jump_if(Test::Equal, false, index, length, done);
            let element = self.element(place, ty, index);
            self.drop_place(element, self.cx.types.inner(ty));
            self.emit(Instruction::AddUnsigned { to: index, a: index, b: one, max: u64::MAX });
            self.cx.code.jump(again);
        }
        for (variant, offsets) in layout.fields.iter().enumerate() {
            let other = self.cx.code.label();
            self.test_variant(place, ty, variant, other);
            for (field, &offset) in self.fields(ty, variant).into_iter().zip(offsets) {
                self.drop_place(place.part(offset), field);
            }
            self.cx.code.bind(other);
        }
        self.cx.code.bind(done);
    }

    pub(super) fn set_alive(&mut self, ty: Ty, to: Slot) {
        if let Some(flag) = self.layout(ty).flag {
            self.emit(Instruction::Const { to: after(to, flag), value: 1 });
        }
    }

    /// Once a pattern has matched, moves what its variables own out of `place`. So far they hold copies.
    pub(super) fn move_bindings(&mut self, pattern: &Pattern, place: Place) {
        let outer = self.drops.len();
        self.own_bindings(pattern);
        if self.drops.len() > outer {
            let end = self.cx.code.label();
            self.is_moving = true;
            self.test(pattern, place, end);
            self.is_moving = false;
            self.cx.code.bind(end);
        }
    }

    pub(super) fn own_bindings(&mut self, pattern: &Pattern) {
        for (local, _) in pattern.bindings() {
            let ty = self.frame().body.locals[local].ty;
            if self.needs_drop(ty) {
                self.frame().storage[local] = Storage::At(self.owned_slots(ty));
            }
        }
    }

    pub(super) fn makes_what_needs_drop(&mut self, expr: &Expr) -> bool {
        expr.any(|part| !part.is_place() && self.needs_drop(part.ty))
    }

    /// Gives the temporaries that a `let` keeps alive, as in `let a = &make();`, the scope of its variables.
    pub(super) fn extend_temporaries(&mut self, value: &Expr, is_borrowed: bool) {
        match &*value.kind {
            Kind::Field(base, _) | Kind::Index(base, _) | Kind::Subslice { base, .. }
                if is_borrowed =>
            {
                return self.extend_temporaries(base, true);
            }
            Kind::Deref(reference) => match &*reference.kind {
                Kind::Call(callee, arguments)
                    if is_borrowed && self.is_overloaded_place(callee) =>
                {
                    return self.extend_temporaries(&arguments[0], false);
                }
                _ => return self.extend_temporaries(reference, false),
            },
            Kind::Borrow { place, .. } => self.extend_temporaries(place, true),
            Kind::Block(block) => {
                block.tail.iter().for_each(|tail| self.extend_temporaries(tail, false))
            }
            Kind::If { branches, otherwise } => branches
                .iter()
                .map(|(_, body)| body)
                .chain(otherwise)
                .for_each(|it| self.extend_temporaries(it, false)),
            Kind::Match(_, arms) => {
                arms.iter().for_each(|arm| self.extend_temporaries(&arm.body, false))
            }
            Kind::Record { .. }
            | Kind::Array(_)
            | Kind::Cast(_)
            | Kind::Unsize(_)
            | Kind::Format(_) => {
                value.children().into_iter().for_each(|part| self.extend_temporaries(part, false))
            }
            _ => {}
        }
        if is_borrowed && !value.is_place() && self.needs_drop(value.ty) {
            let slot = self.owned_slots(value.ty);
            self.extended.insert(std::ptr::from_ref(value), slot);
        }
    }

    fn is_overloaded_place(&self, callee: &Callee) -> bool {
        let function = &self.cx.items.functions[callee.function];
        matches!(function.home.owner, Some(Owner::Impl(_)))
            && matches!(
                function.syntax.name.text.as_str(),
                "deref" | "deref_mut" | "index" | "index_mut"
            )
    }
}
