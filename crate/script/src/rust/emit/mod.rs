//! From the typed tree to bytecode.
//!
//! Every value lives in the frame, so a variable is its own register. Calls of the library and of
//! closures are inlined. Slots are taken and freed like a stack.

mod call;
mod compare;
mod constant;
mod control;
mod drop;
mod function;
mod intrinsic;
mod link;
mod pattern;
mod place;
mod print;
mod size;
mod value;

use std::collections::HashMap;
use std::rc::Rc;

pub use link::Linker;

use super::hir::{Body, Expr, Kind, LocalId, TargetId};
use super::layout::Layout;
use super::specialize::Instance;
use super::types::Ty;
use super::{Checked, Compiler};
use crate::bytecode::{self, Instruction, Label, Slot};
use crate::{Error, Span};

/// Inlining can make code grow without end.
const MOST_INSTRUCTIONS: usize = 1 << 20;
const MOST_EXPRESSIONS: usize = 1 << 21;

/// Where a variable is.
#[derive(Clone, Copy)]
enum Storage {
    At(Slot),
    /// A parameter of an inlined function that is a reference to this slot, and needs none itself.
    PointsTo(Slot),
}

/// Where `break` or `return` puts its value, and goes.
#[derive(Clone, Copy)]
struct Exit {
    value: Slot,
    label: Label,
    /// How many of the values that await dropping are outside what it leaves.
    drops: usize,
}

/// The function that is being emitted, or one that is being inlined into it.
struct Frame {
    body: Rc<Body>,
    storage: Vec<Storage>,
    /// For each loop or block: its exit, and where `continue` goes.
    targets: HashMap<TargetId, (Exit, Label)>,
    /// Without one, `return` is the instruction.
    exit: Option<Exit>,
    /// In the library, the script's call that all its code is put down to.
    call_site: Option<Span>,
    /// Whether it is the library's, in a function of its own, so that only the VM knows that call.
    is_outlined: bool,
    instance: Option<Instance>,
}

impl Frame {
    fn new(body: Rc<Body>, call_site: Option<Span>) -> Self {
        Self {
            storage: vec![Storage::At(0); body.locals.len()],
            body,
            targets: HashMap::new(),
            exit: None,
            call_site,
            is_outlined: false,
            instance: None,
        }
    }
}

struct Emitter<'c, 'a> {
    cx: &'c mut Compiler<'a>,
    /// The script's function comes first.
    frames: Vec<Frame>,
    /// The variables and temporaries that may need dropping, oldest first.
    drops: Vec<(Slot, Ty)>,
    /// The slots of the temporaries that outlive their `let`.
    extended: HashMap<*const Expr, Slot>,
    /// Whether patterns move what they bind.
    is_moving: bool,
    /// How many values have been put in slots to be pointed at. Their slots outlive the expression.
    temporaries: usize,
    /// The variables in scope, as indices in the debugger's table.
    in_scope: Vec<usize>,
    /// The same for those that have no value yet.
    unassigned: HashMap<(usize, LocalId), usize>,
    /// Once it is set, nothing more is emitted, and the code is never run.
    has_failed: bool,
}

impl<'c, 'a> Emitter<'c, 'a> {
    fn new(cx: &'c mut Compiler<'a>, body: &Rc<Body>, is_outlined: bool) -> Self {
        let frames = vec![Frame {
            is_outlined,
            ..Frame::new(Rc::clone(body), is_outlined.then(Span::default))
        }];
        Self {
            cx,
            frames,
            drops: Vec::new(),
            extended: HashMap::new(),
            is_moving: false,
            temporaries: 0,
            in_scope: Vec::new(),
            unassigned: HashMap::new(),
            has_failed: false,
        }
    }

    fn frame(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    fn emit(&mut self, instruction: Instruction) {
        self.cx.code.emit(instruction);
    }

    fn constant_slot(&mut self, value: u64) -> Slot {
        self.cx.code.constant(value)
    }

    fn slot(&mut self) -> Slot {
        self.cx.code.slots(1)
    }

    fn slots_for(&mut self, ty: Ty) -> Slot {
        let words = self.words(ty);
        self.cx.code.slots(words)
    }

    fn locate(&mut self, span: Span) {
        let span = self.frame().call_site.unwrap_or(span);
        self.cx.code.locate(span);
        if self.frame().is_outlined {
            self.cx.code.locate_in_caller();
        }
    }

    fn begin_statement(&mut self, span: Span) {
        if self.frame().call_site.is_none() {
            self.cx.code.begin_statement(span);
        }
    }

    fn or_fail<T>(&mut self, result: Checked<T>) -> Option<T> {
        let value = if self.has_failed { result.ok() } else { self.cx.report(result) };
        self.has_failed |= value.is_none();
        value
    }

    fn fail(&mut self, error: impl Into<super::Stop>) {
        self.or_fail::<()>(Err(error.into()));
    }

    fn layout(&mut self, ty: Ty) -> Rc<Layout> {
        let layout = self.cx.layout(ty, self.cx.code.span());
        self.or_fail(layout).unwrap_or_default()
    }

    fn fields(&mut self, ty: Ty, variant: usize) -> Vec<Ty> {
        let fields = self.cx.concrete_fields(ty, variant, self.cx.code.span());
        self.or_fail(fields).unwrap_or_default()
    }

    fn words(&mut self, ty: Ty) -> usize {
        self.layout(ty).words()
    }

    /// The stride of the elements of an array, a slice or a `str`.
    fn stride(&mut self, ty: Ty) -> u32 {
        if self.cx.types.shallow(ty) == Ty::STR {
            1
        } else {
            self.layout(self.cx.types.inner(ty)).size as u32
        }
    }

    /// The offset of a field, in words.
    fn offset(&mut self, ty: Ty, variant: usize, field: usize) -> usize {
        self.layout(ty).fields.get(variant).map_or(0, |offsets| offsets[field])
    }

    /// Runs one level of the recursion, unless the stack, the code or the work would be too large.
    fn guarded(&mut self, cost: usize, work: impl FnOnce(&mut Self)) {
        self.cx.expressions += 1;
        if self.cx.code.here() as usize > MOST_INSTRUCTIONS
            || self.cx.expressions > MOST_EXPRESSIONS
        {
            self.fail(Error::new(
                "limit",
                self.cx.code.span(),
                "the script's code is too large, once its closures and iterators are expanded",
            ));
        }
        if !self.has_failed {
            let entered = self.cx.descend(cost, self.cx.code.span());
            if self.or_fail(entered).is_some() {
                work(self);
                self.cx.depth -= cost;
            }
        }
    }

    /// Runs `work`, and frees the slots that it took unless something may still point at them.
    fn with_slots<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (top, temporaries) = (self.cx.code.top, self.temporaries);
        let result = work(self);
        if self.temporaries == temporaries {
            self.cx.code.top = top;
        }
        result
    }

    /// Runs `work`, and frees all the slots that it took.
    fn as_statement(&mut self, work: impl FnOnce(&mut Self)) {
        let before = (self.cx.code.top, self.temporaries);
        work(self);
        (self.cx.code.top, self.temporaries) = before;
    }

    /// Runs `work`, at whose end the variables that it declared are dropped, and leave the
    /// debugger's view.
    fn scope(&mut self, work: impl FnOnce(&mut Self)) {
        let outer = self.in_scope.len();
        self.with_drops(work);
        let end = self.cx.code.here();
        for index in self.in_scope.drain(outer..) {
            self.cx.code.image.locals[index].scope.end = end;
        }
    }

    /// Shows a variable in the debugger from here on, or if it has no value yet, once it has one.
    fn reveal(&mut self, local: LocalId, has_value: bool) {
        let body = Rc::clone(&self.frame().body);
        let (Storage::At(slot), None) = (self.frame().storage[local], self.frame().call_site)
        else {
            return;
        };
        let (name, ty) = (&body.locals[local].name, body.locals[local].ty);
        let is_display = self
            .cx
            .adt_of(self.cx.types.peeled(ty))
            .is_some_and(|adt| self.cx.items.is_known(adt, "Lcd"));
        if !name.starts_with('#') && !is_display {
            let (shape, start) =
                (self.shape(ty), if has_value { self.cx.code.here() } else { u32::MAX });
            let index = self.cx.code.image.locals.len();
            let entry = bytecode::Local {
                name: name.clone(),
                type_name: self.cx.show(ty),
                shape,
                slot,
                scope: start..start,
            };
            self.cx.code.image.locals.push(entry);
            self.in_scope.push(index);
            self.unassigned.extend((!has_value).then_some(((self.frames.len(), local), index)));
        }
    }

    fn note_assigned(&mut self, local: LocalId) {
        if let Some(index) = self.unassigned.remove(&(self.frames.len(), local)) {
            self.cx.code.image.locals[index].scope.start = self.cx.code.here();
        }
    }
}

/// Whether running `expr` surely changes no variable. It looks only a few levels down.
fn is_harmless(expr: &Expr) -> bool {
    fn within(expr: &Expr, levels: usize) -> bool {
        let is_simple = matches!(
            *expr.kind,
            Kind::Scalar(_)
                | Kind::Float(..)
                | Kind::Bytes(_)
                | Kind::Constant(_)
                | Kind::Known(_)
                | Kind::Local(_)
                | Kind::Static(_)
                | Kind::Deref(_)
                | Kind::Field(..)
                | Kind::Index(..)
                | Kind::Borrow { .. }
                | Kind::Unsize(_)
                | Kind::Not(_)
                | Kind::Negate(_)
                | Kind::Binary(..)
                | Kind::Compare(..)
                | Kind::Cast(_)
                | Kind::Record { .. }
        );
        is_simple
            && levels > 0
            && expr.children().into_iter().all(|child| within(child, levels - 1))
    }
    within(expr, 8)
}
