//! Patterns: tests and bindings.

use super::compare::Unequal;
use super::place::Place;
use super::{Emitter, Storage};
use crate::bytecode::{Instruction, Label, Slot, Test};
use crate::rust::hir::{Expr, Pattern, PatternKind};
use crate::rust::types::Ty;

impl Emitter<'_, '_> {
    /// Where the value is that these patterns are matched against.
    pub(super) fn matched_place<'p>(
        &mut self,
        value: &Expr,
        patterns: impl IntoIterator<Item = &'p Pattern>,
    ) -> Place {
        let borrows =
            patterns.into_iter().flat_map(Pattern::bindings).filter_map(|(_, by_ref)| by_ref).max();
        match borrows {
            None if !value.is_place() && !self.needs_drop(value.ty) => {
                Place::Frame(self.copy_of(value))
            }
            _ => self.place(value, borrows == Some(true)),
        }
    }

    /// Gives the variables of a pattern their slots.
    pub(super) fn allocate(&mut self, pattern: &Pattern) {
        for (local, _) in pattern.bindings() {
            let ty = self.frame().body.locals[local].ty;
            self.frame().storage[local] = Storage::At(self.slots_for(ty));
        }
    }

    pub(super) fn reveal_all(&mut self, pattern: &Pattern, has_value: bool) {
        pattern.bindings().into_iter().for_each(|(local, _)| self.reveal(local, has_value));
    }

    /// Binds the variables of a pattern, or jumps to `otherwise` if it does not match.
    pub(super) fn bind(&mut self, pattern: &Pattern, place: Place, otherwise: Label) {
        self.allocate(pattern);
        self.test(pattern, place, otherwise);
        self.move_bindings(pattern, place);
        self.reveal_all(pattern, true);
    }

    /// The same for a pattern that always matches.
    pub(super) fn bind_surely(&mut self, pattern: &Pattern, place: Place) {
        let end = self.cx.code.label();
        self.bind(pattern, place, end);
        self.cx.code.bind(end);
    }

    /// Matches a pattern whose variables have their slots.
    pub(super) fn test(&mut self, pattern: &Pattern, place: Place, otherwise: Label) {
        self.guarded(1, |this| this.with_slots(|this| this.test_kind(pattern, place, otherwise)));
    }

    fn test_kind(&mut self, pattern: &Pattern, place: Place, otherwise: Label) {
        let ty = pattern.ty;
        match &*pattern.kind {
            PatternKind::Wild => {}
            PatternKind::Bind { local, by_ref, inner } => {
                inner.iter().for_each(|inner| self.test(inner, place, otherwise));
                let (Storage::At(to) | Storage::PointsTo(to)) = self.frame().storage[*local];
                if by_ref.is_some() {
                    self.reference_into(place, ty, to)
                } else if self.is_moving {
                    self.take(place, ty, to)
                } else {
                    self.read(place, ty, to)
                }
            }
            PatternKind::Deref(inner) => {
                let target = self.follow(place, ty);
                self.test(inner, target, otherwise);
            }
            PatternKind::Record { variant, fields } => {
                self.test_variant(place, ty, *variant, otherwise);
                for (index, field) in fields {
                    let offset = self.offset(ty, *variant, *index);
                    self.test(field, place.part(offset), otherwise);
                }
            }
            &PatternKind::Range(start, end) => self.test_range([start, end], place, ty, otherwise),
            PatternKind::Equal(value) => {
                let wanted = self.place(value, false);
                self.compare((place, ty), (wanted, value.ty), Unequal::all(otherwise));
            }
            PatternKind::Slice { before, rest, after } => {
                self.test_slice(before, rest.as_ref(), after, (place, ty), otherwise)
            }
            PatternKind::Or(cases) => {
                let matched = self.cx.code.label();
                for case in cases {
                    let next = self.cx.code.label();
                    self.test(case, place, next);
                    self.cx.code.jump(matched);
                    self.cx.code.bind(next);
                }
                self.cx.code.jump(otherwise);
                self.cx.code.bind(matched);
            }
        }
    }

    pub(super) fn test_variant(&mut self, place: Place, ty: Ty, variant: usize, otherwise: Label) {
        if let Some(tag) = self.cx.tag(ty, variant) {
            let (found, wanted) = (self.in_slots(place, Ty::ISIZE), self.constant_slot(tag));
            self.cx.code.jump_if(Test::Unequal, false, found, wanted, otherwise);
        }
    }

    fn test_range(
        &mut self,
        [start, end]: [Option<i128>; 2],
        place: Place,
        ty: Ty,
        otherwise: Label,
    ) {
        let slot = self.in_slots(place, ty);
        let tests = if start == end {
            [(start, Test::Unequal), (None, Test::Unequal)]
        } else {
            [(start, Test::Less), (end, Test::Greater)]
        };
        for (bound, test) in tests {
            if let Some(bound) = bound {
                let bound = self.constant_slot(bound as u64);
                self.compare_numbers(test, ty, [slot, bound], true, otherwise);
            }
        }
    }

    fn test_slice(
        &mut self,
        before: &[Pattern],
        rest: Option<&Pattern>,
        after: &[Pattern],
        (place, ty): (Place, Ty),
        otherwise: Label,
    ) {
        let (length, count) =
            (self.length(place, ty), self.constant_slot((before.len() + after.len()) as u64));
        self.cx.code.jump_if(
            if rest.is_some() { Test::Less } else { Test::Unequal },
            false,
            length,
            count,
            otherwise,
        );
        for (index, element) in before.iter().enumerate() {
            self.with_slots(|this| {
                let found = this.known_element(place, ty, index);
                this.test(element, found, otherwise);
            });
        }
        for (index, element) in after.iter().enumerate() {
            let at = self.difference(length, after.len() - index);
            let found = self.element(place, ty, at);
            self.test(element, found, otherwise);
        }
        let Some(rest) = rest else { return };
        let first = self.known_element(place, ty, before.len());
        let address = self.address(first);
        let found = match place {
            Place::Slice { .. } => Place::Slice {
                address,
                length: self.difference(length, before.len() + after.len()),
            },
            _ => Place::Memory { address, offset: 0 },
        };
        self.test(rest, found, otherwise);
    }

    fn difference(&mut self, a: Slot, less: usize) -> Slot {
        let (to, b) = (self.slot(), self.constant_slot(less as u64));
        self.emit(Instruction::SubUnsigned { to, a, b });
        to
    }
}
