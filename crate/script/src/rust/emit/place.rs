//! Places: reading them, writing them, and pointing at them.

use super::{Emitter, Storage, is_harmless};
use crate::bytecode::{Instruction, Slot, WORD};
use crate::rust::hir::{Callee, Expr, Kind};
use crate::rust::types::Ty;

/// Values up to this many words are loaded and stored a word at a time.
const FEW_WORDS: usize = 4;

#[derive(Clone, Copy)]
pub enum Place {
    /// Whole slots of the frame.
    Frame(Slot),
    /// At `offset` bytes past the address in a slot.
    Memory { address: Slot, offset: u32 },
    /// A slice or a `str`; or a `dyn`, with the number of its type in place of a length.
    Slice { address: Slot, length: Slot },
}

/// The slot `words` after `slot`. A frame that is too large is never entered, so it may saturate.
pub fn after(slot: Slot, words: usize) -> Slot {
    slot.saturating_add(words as Slot)
}

impl Place {
    /// The part that starts this many words in.
    pub fn part(self, words: usize) -> Self {
        match self {
            Self::Frame(slot) => Self::Frame(after(slot, words)),
            Self::Memory { address, offset } => {
                Self::Memory { address, offset: offset + (words * WORD) as u32 }
            }
            Self::Slice { .. } => self,
        }
    }
}

impl Emitter<'_, '_> {
    /// Where the value of `expr` is. If it is no place it is put in one, which is constant data
    /// where that is possible and nothing will write to it.
    pub(super) fn place(&mut self, expr: &Expr, mutable: bool) -> Place {
        let mut place = Place::Frame(0);
        self.guarded(1, |this| place = this.find_place(expr, mutable));
        place
    }

    fn find_place(&mut self, expr: &Expr, mutable: bool) -> Place {
        match &*expr.kind {
            Kind::Local(local) => match self.frame().storage[*local] {
                Storage::At(slot) => Place::Frame(slot),
                Storage::PointsTo(slot) => Place::Frame(self.address(Place::Frame(slot))),
            },
            Kind::Deref(reference) => match self.pointed_slot(reference) {
                Some(slot) => Place::Frame(slot),
                None => {
                    let slot = self.operand(reference);
                    self.target(slot, expr.ty)
                }
            },
            Kind::Field(base, field) => {
                let words = self.offset(base.ty, 0, *field);
                self.place(base, mutable).part(words)
            }
            Kind::Index(base, index) => self.indexed(base, index, mutable, expr),
            Kind::Subslice { base, range, cut } => self.subslice(base, range, cut, mutable),
            _ => match (!mutable || matches!(*expr.kind, Kind::Static(_)))
                .then(|| self.constant_address(expr))
                .flatten()
            {
                Some(address) => Place::Memory { address: self.constant_slot(address), offset: 0 },
                None => {
                    self.temporaries += 1;
                    let slot = self.copy_of(expr);
                    match self.extended.remove(&std::ptr::from_ref(expr)) {
                        Some(kept) => {
                            self.read(Place::Frame(slot), expr.ty, kept);
                            Place::Frame(kept)
                        }
                        None => Place::Frame(self.own(slot, expr.ty)),
                    }
                }
            },
        }
    }

    /// The slot that `reference` points to, if it is a parameter that is known to.
    pub(super) fn pointed_slot(&mut self, reference: &Expr) -> Option<Slot> {
        let local = match &*reference.kind {
            Kind::Local(local) => *local,
            Kind::Borrow { place, .. } if let Kind::Deref(inner) = &*place.kind => {
                return self.pointed_slot(inner);
            }
            _ => return None,
        };
        if let Storage::PointsTo(slot) = self.frame().storage[local] { Some(slot) } else { None }
    }

    /// What the reference in `slot` points to, which is a `ty`.
    pub(super) fn target(&self, slot: Slot, ty: Ty) -> Place {
        match self.cx.types.is_unsized(ty) {
            true => Place::Slice { address: slot, length: slot + 1 },
            false => Place::Memory { address: slot, offset: 0 },
        }
    }

    /// What the reference at `place`, of type `ty`, points to.
    pub(super) fn follow(&mut self, place: Place, ty: Ty) -> Place {
        let slot = self.in_slots(place, ty);
        self.target(slot, self.cx.types.inner(ty))
    }

    fn indexed(&mut self, base: &Expr, index: &Expr, mutable: bool, whole: &Expr) -> Place {
        let place = self.place(base, mutable);
        let known = self
            .word(index)
            .zip(self.cx.types.length(base.ty))
            .filter(|(index, length)| index < length);
        if let Some((index, _)) = known {
            return self.known_element(place, base.ty, index as usize);
        }
        let index = self.operand(index);
        self.locate(whole.span);
        self.element(place, base.ty, index)
    }

    /// An element that is known to be in bounds.
    pub(super) fn known_element(&mut self, place: Place, ty: Ty, index: usize) -> Place {
        let element = self.layout(self.cx.types.inner(ty));
        match place {
            Place::Frame(_) if !element.is_packed => place.part(index * element.words()),
            Place::Memory { address, offset } => {
                Place::Memory { address, offset: offset + (index * element.size) as u32 }
            }
            _ => Place::Memory {
                address: self.address(place),
                offset: (index * element.size) as u32,
            },
        }
    }

    /// An element of the array or slice of type `ty`, with its bounds checked.
    pub(super) fn element(&mut self, place: Place, ty: Ty, index: Slot) -> Place {
        let (stride, length, to) = (self.stride(ty), self.length(place, ty), self.slot());
        let instruction = match place {
            Place::Frame(array) => Instruction::IndexFrame { to, array, index, length, stride },
            _ => Instruction::Index { to, address: self.address(place), index, length, stride },
        };
        self.emit(instruction);
        Place::Memory { address: to, offset: 0 }
    }

    pub(super) fn length(&mut self, place: Place, ty: Ty) -> Slot {
        match place {
            Place::Slice { length, .. } => length,
            _ => self.constant_slot(self.cx.types.length(ty).unwrap_or(0)),
        }
    }

    fn subslice(&mut self, base: &Expr, range: &Expr, cut: &Callee, mutable: bool) -> Place {
        let (place, all, part) =
            (self.place(base, mutable), self.cx.code.slots(2), self.cx.code.slots(2));
        self.slice_reference(place, base.ty, all);
        let range = self.copy_of(range);
        self.inline(cut, &[Storage::At(range), Storage::At(all)], part);
        Place::Slice { address: part, length: part + 1 }
    }

    /// Puts a `&[T]` to the array or slice at `place` in two slots.
    pub(super) fn slice_reference(&mut self, place: Place, ty: Ty, to: Slot) {
        let length = self.length(place, ty);
        self.address_into(place, to);
        self.move_words(to + 1, length, 1);
    }

    /// A slot that holds the address of `place`.
    pub(super) fn address(&mut self, place: Place) -> Slot {
        if let Place::Memory { address, offset: 0 } | Place::Slice { address, .. } = place {
            return address;
        }
        let to = self.slot();
        self.address_into(place, to);
        to
    }

    pub(super) fn address_into(&mut self, place: Place, to: Slot) {
        match place {
            Place::Frame(a) => self.emit(Instruction::Address { to, a }),
            Place::Memory { address, offset: 0 } | Place::Slice { address, .. } => {
                self.move_words(to, address, 1)
            }
            Place::Memory { address, offset } => {
                let b = self.constant_slot(offset.into());
                self.emit(Instruction::AddUnsigned { to, a: address, b, max: u64::MAX });
            }
        }
    }

    /// Puts a reference to `place`, which holds a `ty`, in `to`.
    pub(super) fn reference_into(&mut self, place: Place, ty: Ty, to: Slot) {
        if let Place::Slice { .. } = place {
            self.slice_reference(place, ty, to)
        } else {
            self.address_into(place, to)
        }
    }

    pub(super) fn move_words(&mut self, to: Slot, a: Slot, words: usize) {
        match words {
            _ if to == a => {}
            0 => {}
            1 => self.emit(Instruction::Move { to, a }),
            _ => self.emit(Instruction::MoveMany { to, a, words: words as u32 }),
        }
    }

    /// Slots that hold the value at `place`: its own if it has them.
    pub(super) fn in_slots(&mut self, place: Place, ty: Ty) -> Slot {
        if let Place::Frame(slot) = place {
            return slot;
        }
        let to = self.slots_for(ty);
        self.read(place, ty, to);
        to
    }

    pub(super) fn read(&mut self, place: Place, ty: Ty, to: Slot) {
        let layout = self.layout(ty);
        match place {
            Place::Frame(a) => self.move_words(to, a, layout.words()),
            Place::Memory { address, offset } if layout.size == 1 => {
                self.emit(Instruction::LoadByte { to, address, offset })
            }
            Place::Memory { address, offset }
                if !layout.is_packed && layout.words() <= FEW_WORDS =>
            {
                for word in 0..layout.words() {
                    self.emit(Instruction::Load {
                        to: after(to, word),
                        address,
                        offset: offset + (word * WORD) as u32,
                    });
                }
            }
            _ => self.copy(Place::Frame(to), place, layout.size),
        }
    }

    pub(super) fn write(&mut self, place: Place, ty: Ty, a: Slot) {
        let layout = self.layout(ty);
        match place {
            Place::Frame(to) => self.move_words(to, a, layout.words()),
            Place::Memory { address, offset } if layout.size == 1 => {
                self.emit(Instruction::StoreByte { address, offset, a })
            }
            Place::Memory { address, offset }
                if !layout.is_packed && layout.words() <= FEW_WORDS =>
            {
                for word in 0..layout.words() {
                    self.emit(Instruction::Store {
                        address,
                        offset: offset + (word * WORD) as u32,
                        a: after(a, word),
                    });
                }
            }
            _ => self.copy(place, Place::Frame(a), layout.size),
        }
    }

    fn copy(&mut self, to: Place, from: Place, bytes: usize) {
        let (target, source, count) = (self.address(to), self.address(from), self.constant_slot(1));
        self.emit(Instruction::Copy { target, source, count, stride: bytes as u32 });
    }

    /// Slots that hold the value of `expr`, and must not be written. They may be a variable's own,
    /// so they are good only until something else runs.
    pub(super) fn operand(&mut self, expr: &Expr) -> Slot {
        if let Some(word) = self.word(expr) {
            return self.constant_slot(word);
        }
        match &*expr.kind {
            _ if self.needs_drop(expr.ty) => self.copy_of(expr),
            Kind::Cast(inner) if self.is_free_cast(inner.ty, expr.ty) => self.operand(inner),
            Kind::Bytes(bytes) if self.words(expr.ty) == 1 => {
                let address = self.data(bytes);
                self.constant_slot(address)
            }
            _ if expr.is_place() => {
                let place = self.place(expr, false);
                self.in_slots(place, expr.ty)
            }
            _ => self.copy_of(expr),
        }
    }

    /// The same, but good until `later` have run.
    pub(super) fn operand_before<'e>(
        &mut self,
        expr: &Expr,
        later: impl IntoIterator<Item = &'e Expr>,
    ) -> Slot {
        let is_fixed =
            matches!(*expr.kind, Kind::Local(local) if !self.frame().body.locals[local].mutable);
        if is_fixed && !self.layout(expr.ty).has_cell
            || self.word(expr).is_some()
            || later.into_iter().all(is_harmless)
        {
            self.operand(expr)
        } else {
            self.copy_of(expr)
        }
    }

    /// New slots that hold the value of `expr`.
    pub(super) fn copy_of(&mut self, expr: &Expr) -> Slot {
        self.locate(expr.span);
        let to = self.slots_for(expr.ty);
        self.value(expr, to);
        to
    }
}
