//! Calls: real ones of the script's functions, and inlined ones of the library and of closures.

use std::rc::Rc;

use super::place::{Place, after};
use super::{Emitter, Exit, Frame, Storage};
use crate::Span;
use crate::bytecode::{Instruction, Slot};
use crate::rust::hir::{Body, Callee, Expr, Kind};
use crate::rust::specialize::Instance;
use crate::rust::types::{Head, Ty};

/// What a level of inlining costs in stack, beyond its expressions.
const INLINE_DEPTH: usize = 2;

/// The arguments of a real call, one after the other.
#[derive(Clone, Copy)]
pub(super) struct Arguments {
    pub first: Slot,
    pub words: usize,
}

impl Emitter<'_, '_> {
    pub(super) fn call(&mut self, callee: &Callee, arguments: &[Expr], result: Ty, to: Slot) {
        if self.cx.items.functions[callee.function].syntax.is_intrinsic {
            let slots: Vec<_> = (0..arguments.len())
                .map(|at| self.operand_before(&arguments[at], &arguments[at + 1..]))
                .collect();
            self.locate(callee.span);
            self.intrinsic(callee, arguments, &slots, result, to);
        } else if self.cx.is_virtual(callee.function, &callee.generics) {
            let object = self.copy_of(&arguments[0]);
            let rest = self.arguments(&arguments[1..]);
            self.locate(callee.span);
            self.virtual_call(
                (callee.function, callee.generics.clone()),
                [object, object + 1],
                rest,
                to,
            );
        } else if self.is_inlined(callee) {
            let storage = self.library_arguments(callee, arguments);
            self.inline(callee, &storage, to);
        } else {
            let arguments = self.arguments(arguments);
            self.real_call(callee, arguments, to);
        }
    }

    /// Calls a function that takes one word.
    pub(super) fn call_with(&mut self, callee: &Callee, argument: Slot, to: Slot) {
        match self.is_inlined(callee) {
            true => self.inline(callee, &[Storage::At(argument)], to),
            false => self.real_call(callee, Arguments { first: argument, words: 1 }, to),
        }
    }

    fn is_inlined(&self, callee: &Callee) -> bool {
        let function = &self.cx.items.functions[callee.function];
        self.cx.items.is_library(function.home.scope)
            && !function.syntax.is_outlined
            // A type that refers to itself has derived methods that call themselves.
            && self.frames.iter().all(|frame| frame.instance.as_ref().is_none_or(|it| (it.0, &it.1) != (callee.function, &callee.generics)))
    }

    fn arguments(&mut self, arguments: &[Expr]) -> Arguments {
        let sizes: Vec<_> = arguments.iter().map(|argument| self.words(argument.ty)).collect();
        let words = sizes.iter().fold(0, |sum, &words| words.saturating_add(sum));
        let first = self.cx.code.slots(words);
        let mut next = first;
        for (argument, words) in arguments.iter().zip(sizes) {
            self.value(argument, next);
            next = after(next, words);
        }
        Arguments { first, words }
    }

    /// The callee's frame starts after the arguments, so they go above what they point at.
    fn on_top(&mut self, Arguments { first, words }: Arguments) -> Slot {
        if after(first, words) == self.cx.code.top {
            return first;
        }
        let above = self.cx.code.slots(words);
        self.move_words(above, first, words);
        above
    }

    fn real_call(&mut self, callee: &Callee, arguments: Arguments, to: Slot) {
        let arguments = self.on_top(arguments);
        let function = self.cx.linker.call_to((callee.function, callee.generics.clone()));
        self.locate(callee.span);
        self.emit(Instruction::Call { function, arguments, to });
    }

    fn virtual_call(
        &mut self,
        method: Instance,
        [address, erased]: [Slot; 2],
        rest: Arguments,
        to: Slot,
    ) {
        let (function, table) = (self.slot(), self.cx.linker.table_of(method));
        self.emit(Instruction::Select { to: function, table, index: erased });
        let arguments = self.cx.code.slots(1 + rest.words);
        self.move_words(arguments, address, 1);
        self.move_words(arguments + 1, rest.first, rest.words);
        self.emit(Instruction::CallIndirect { function, arguments, to });
    }

    /// Works out the arguments, and copies only those that must be copied.
    fn library_arguments(&mut self, callee: &Callee, arguments: &[Expr]) -> Vec<Storage> {
        let parameters = &self.cx.items.functions[callee.function].syntax.parameters;
        // Through a `&mut` or a `Cell`, the callee could change a variable that it was given.
        let may_share =
            arguments.iter().all(|argument| !self.layout(argument.ty).may_change_others);
        let mut storage = Vec::new();
        for (at, (argument, (pattern, _))) in arguments.iter().zip(parameters).enumerate() {
            let is_fixed = matches!(
                *pattern.kind,
                crate::rust::ast::PatternKind::Binding { mutable: false, .. }
            );
            storage.push(match (&*argument.kind, self.pointed_slot(argument)) {
                _ if !is_fixed => Storage::At(self.copy_of(argument)),
                (_, Some(slot)) => Storage::PointsTo(slot),
                (&Kind::Borrow { mutable, ref place }, _)
                    if !self.cx.types.is_unsized(place.ty) =>
                {
                    let place = self.place(place, mutable);
                    self.reference_to(place)
                }
                _ if may_share => Storage::At(self.operand_before(argument, &arguments[at + 1..])),
                _ => Storage::At(self.copy_of(argument)),
            });
        }
        storage
    }

    fn reference_to(&mut self, place: Place) -> Storage {
        if let Place::Frame(slot) = place {
            return Storage::PointsTo(slot);
        }
        let to = self.slot();
        self.address_into(place, to);
        Storage::At(to)
    }

    pub(super) fn inline(&mut self, callee: &Callee, arguments: &[Storage], to: Slot) {
        let (call_site, instance) = (
            self.frame().call_site.unwrap_or(callee.span),
            (callee.function, callee.generics.clone()),
        );
        self.locate(call_site);
        let body = self.cx.instance(&instance, call_site);
        if let Some(body) = self.or_fail(body) {
            self.enter(body, Some(instance), Some(call_site), arguments, to);
        }
    }

    pub(super) fn call_closure(&mut self, callee: &Expr, arguments: &[Expr], to: Slot) {
        let (place, ty) = match &*callee.kind {
            Kind::Borrow { place, .. } => (self.place(place, true), place.ty),
            _ => (self.place(callee, true), callee.ty),
        };
        let (place, ty) = self.follow_all(place, ty);
        let types: Vec<_> = arguments.iter().map(|argument| argument.ty).collect();
        let arguments = self.arguments(arguments);
        self.locate(callee.span);
        self.call_value((place, ty), arguments, &types, to);
    }

    /// Calls a closure, a function pointer or a `dyn Fn`.
    pub(super) fn call_value(
        &mut self,
        (place, ty): (Place, Ty),
        arguments: Arguments,
        types: &[Ty],
        to: Slot,
    ) {
        match (self.cx.types.head(ty), place) {
            (Head::Closure(id), _) => {
                let (mut storage, mut next) = (vec![self.reference_to(place)], arguments.first);
                for &ty in types {
                    storage.push(Storage::At(next));
                    next = after(next, self.words(ty));
                }
                let call_site = self.cx.closures[id].is_trusted.then(|| self.cx.code.span());
                let body = self.cx.closure_instance(ty);
                if let Some(body) = self.or_fail(body) {
                    self.enter(body, None, call_site, &storage, to);
                }
            }
            (_, Place::Slice { address, length }) => {
                self.virtual_call(self.cx.call_method(ty), [address, length], arguments, to)
            }
            _ => {
                let function = self.in_slots(place, ty);
                let arguments = self.on_top(arguments);
                self.emit(Instruction::CallIndirect { function, arguments, to });
            }
        }
    }

    /// Emits the body of an inlined function or closure.
    fn enter(
        &mut self,
        body: Rc<Body>,
        instance: Option<Instance>,
        call_site: Option<Span>,
        arguments: &[Storage],
        to: Slot,
    ) {
        let is_outlined = call_site.is_some() && self.frame().is_outlined;
        let exit = Exit { value: to, label: self.cx.code.label(), drops: self.drops.len() };
        self.frames.push(Frame {
            instance,
            exit: Some(exit),
            is_outlined,
            ..Frame::new(Rc::clone(&body), call_site)
        });
        self.guarded(INLINE_DEPTH, |this| {
            this.scope(|this| {
                for (parameter, &storage) in body.parameters.iter().zip(arguments) {
                    this.bind_parameter(parameter, storage);
                }
                this.with_drops(|this| this.step(&body.value, to));
            })
        });
        self.cx.code.bind(exit.label);
        self.frames.pop();
    }
}
