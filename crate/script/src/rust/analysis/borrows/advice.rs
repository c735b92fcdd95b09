//! The words of the errors.

use super::graph::{Action, Graph, Loan, Place, Point, Step, Storage, Variable};
use super::liveness::Holder;
use super::regions::{Flow, Region, Regions};
use crate::rust::Compiler;
use crate::rust::hir::{Body, Local};
use crate::rust::types::{Head, Ty};
use crate::source::LineIndex;
use crate::{Error, Span};

/// What keeps a loan alive.
pub struct Keeper<'l> {
    pub holder: &'l Holder,
    pub next_use: Point,
}

pub struct Advice<'g, 'a> {
    cx: &'g Compiler<'a>,
    body: &'g Body,
    graph: &'g Graph,
}

impl<'g, 'a> Advice<'g, 'a> {
    pub fn new(cx: &'g Compiler<'a>, body: &'g Body, graph: &'g Graph) -> Self {
        Self { cx, body, graph }
    }

    /// The variable as the script declares it, unless it is a temporary or a loop's iterator.
    fn local(&self, variable: &Variable) -> Option<&'g Local> {
        let Storage::Local(id) = variable.storage else { return None };
        Some(&self.body.locals[id]).filter(|local| !local.name.starts_with('#'))
    }

    pub fn is_mutable(&self, variable: &Variable) -> bool {
        match variable.storage {
            Storage::Local(id) => self.body.locals[id].mutable,
            storage => storage != Storage::Static,
        }
    }

    /// A place as people write it, with its dereferences left out.
    pub fn name(&self, place: &Place) -> String {
        let variable = &self.graph.variables[place.variable];
        let own = self.local(variable).map(|local| local.name.clone());
        let mut name = own.unwrap_or_else(|| self.cx.quote(variable.span));
        for step in &place.steps {
            match *step {
                Step::Field { owner, variant, index } => {
                    let adt = self.cx.adt_of(owner).map(|adt| &self.cx.items.adts[adt].syntax);
                    name += &match adt {
                        Some(adt) if adt.is_enum => break,
                        Some(adt) => format!(".{}", adt.variants[variant].fields[index].name.text),
                        None => format!(".{index}"),
                    };
                }
                Step::Index | Step::Elements { .. } => name += "[…]",
                Step::Deref { .. } => {}
            }
        }
        name
    }

    fn is_iterator(&self, ty: Ty) -> bool {
        let (items, name) = (&self.cx.items, self.cx.key(self.cx.types.peeled(ty)));
        let mut impls = items.implementors.get("Iterator").into_iter().flatten();
        impls.any(|&id| items.impls[id].syntax.name.text == name)
    }

    fn span(&self, point: Point) -> Span {
        self.graph.nodes[point].span
    }

    fn line(&self, point: Point) -> u32 {
        LineIndex::new(self.cx.source).line(self.span(point).start)
    }

    pub fn uninitialised(&self, place: &Place, used: Point) -> Error {
        let message = format!("`{}` is used here, and may not have a value yet", self.name(place));
        Error::new("uninitialised", self.span(used), message)
            .help("give it one in its `let`, or on every path that leads here")
    }

    pub fn assigned_twice(&self, place: &Place, again: Point) -> Error {
        self.not_mutable(place, "assign again to", self.span(again))
    }

    /// `deed` is what cannot be done.
    pub fn not_mutable(&self, place: &Place, deed: &str, span: Span) -> Error {
        let variable = &self.graph.variables[place.variable];
        let mutably = if deed == "borrow" { " mutably" } else { "" };
        let error = |why: &str| {
            let message = format!("cannot {deed} `{}`{mutably}, as {why}", self.name(place));
            Error::new("mutability", span, message)
        };
        let is_reference = self.cx.types.head(variable.shape.ty) == Head::Ref { mutable: true };
        match self.local(variable) {
            _ if place.steps.iter().any(Step::is_shared_deref) => {
                error("it is behind a `&` reference")
                    .help("make it a `&mut` reference: `&mut self`, `&mut [u8]` or `.iter_mut()`")
            }
            None => error("a `static` is immutable"),
            Some(local) => match error(&format!("`{}` is not declared `mut`", local.name)) {
                error if is_reference && deed == "borrow" => {
                    error.help("it is a `&mut` already, so pass it as it is")
                }
                error => error
                    .help(format!("declare it as `mut {}`", local.name))
                    .fix(Span::at(local.span.start), "mut "),
            },
        }
    }

    pub fn moved(&self, place: &Place, moved: Point, used: Point) -> Error {
        let (name, line) = (self.name(place), self.line(moved));
        let message = match used <= moved {
            true => format!(
                "`{name}` is used after it was moved, in the loop's last pass, on line {line}"
            ),
            false => format!("`{name}` is used after it was moved on line {line}"),
        };
        let error = Error::new("move", self.span(used), message);
        let (ty, at) = (self.graph.variables[place.variable].shape.ty, self.span(moved));
        let is_whole = place.steps.is_empty() && self.cx.quote(at) == name;
        let adt = self.cx.adt_of(ty).map(|adt| &self.cx.items.adts[adt]);
        match self.cx.types.head(ty) {
            Head::Ref { .. } if is_whole => error
                .help(format!("a `&mut` has one owner; lend it on line {line}, as `&mut *{name}`"))
                .fix(Span::at(at.start), "&mut *"),
            Head::Closure(_) => error.help(format!("pass it as `&{name}` or `&mut {name}` on line {line}, or make it anew")),
            _ if place.steps.is_empty() && self.is_iterator(ty) => error.help(format!(
                "an iterator is used up; make a new one, or write `{name}.clone()` or `{name}.by_ref()` on line {line}"
            )),
            _ if is_whole && adt.is_some_and(|adt| !self.cx.items.is_library(adt.scope)) => error.help(format!(
                "borrow it with `&` on line {line}, or give `{}` `#[derive(Clone, Copy)]`",
                self.cx.show(ty)
            )),
            _ => error.help(format!("borrow it with `&` on line {line}, or use a `.clone()` there")),
        }
    }

    pub fn immovable(&self, place: &Place, from: &str, span: Span) -> Error {
        Error::new("move", span, format!("`{}` cannot be moved out of {from}", self.name(place)))
            .help("borrow it with `&`, give its type `#[derive(Clone, Copy)]`, or use `core::mem::replace`")
    }

    /// A reference to what a function or a closure owns leaves it.
    pub fn escapes(&self, loan: &Loan, flow: &Flow, regions: &Regions) -> Error {
        let variable = &self.graph.variables[loan.place.variable];
        let name = match self.local(variable) {
            Some(local) => format!("`{}`", local.name),
            None => "a temporary value".to_owned(),
        };
        let owner = if loan.frame == 0 { "function" } else { "closure" };
        let error = |message: String| Error::new("lifetime", self.span(loan.point), message);
        if let Some(closure) = regions.closure_holding(loan.region) {
            let message =
                format!("a closure borrows {name}, and outlives the {owner} that owns it");
            let error = error(message).help("let the closure own it: write `move` before it");
            return error.fix(Span::at(closure.start), "move ");
        }
        match flow.to {
            _ if flow.is_return => {
                error(format!("cannot return a reference to {name}, which ends with this {owner}"))
                    .help("return the value itself, such as an array, or fill a buffer that the caller lends")
            }
            Region::STATIC => error(format!("{name} does not live long enough: it is needed for `'static`"))
                .help("make it a `const` or a `static`, or use a lifetime such as `'a` in place of `'static`"),
            _ => error(format!("{name} ends with this {owner}, and a reference to it is kept outside"))
                .help("keep the value itself, or declare it outside"),
        }
    }

    /// The action at `point` conflicts with a loan, which without a keeper lasts past its function.
    pub fn conflict(&self, loan: &Loan, point: Point, keeper: Option<Keeper>) -> Error {
        let (action, since) = (&self.graph.nodes[point].action, self.line(loan.point));
        let Some(place) = self.graph.place(point) else { return self.ended(loan, point, keeper) };
        let (name, lent) = (self.name(place), self.name(&loan.place));
        let deed = match *action {
            Action::Write(_) => format!("assign to `{name}`"),
            Action::Move(_) => format!("move `{name}`"),
            Action::Borrow(id) | Action::Activate(id) if self.graph.loans[id].is_mutable => {
                format!("borrow `{name}` mutably")
            }
            _ => format!("use `{name}`"),
        };
        let subject = if name == lent { "it".to_owned() } else { format!("`{lent}`") };
        let mutably = if loan.is_mutable { " mutably" } else { "" };
        let (by, help) = match keeper {
            Some(keeper) => self.keeping(&keeper, &lent, since, point),
            None => (
                format!(", since line {since}, for a reference that leaves this function"),
                "make that reference last, on the path that returns it".to_owned(),
            ),
        };
        let message = format!("cannot {deed} while {subject} is borrowed{mutably}{by}");
        Error::new("borrow", self.span(point), message).help(help)
    }

    /// Who has the loan, and what to do about that.
    fn keeping(&self, keeper: &Keeper, lent: &str, since: u32, point: Point) -> (String, String) {
        let variable = keeper.holder.variable.map(|id| &self.graph.variables[id]);
        let until = self.line(keeper.next_use);
        let Some(Local { name, .. }) = variable.and_then(|variable| self.local(variable)) else {
            let is_loop = keeper.next_use <= point && self.is_iterator(keeper.holder.ty);
            return match is_loop {
                true => (
                    format!(" by the loop on line {since}"),
                    format!(
                        "loop over the indices, as in `for i in 0..{lent}.len()`, or over a copy"
                    ),
                ),
                false => (
                    " by another part of this statement".to_owned(),
                    "work one part out first, and put its result in a variable with `let`"
                        .to_owned(),
                ),
            };
        };
        let by = format!(" by `{name}` (line {since}), which is still needed on line {until}");
        let help = match self.cx.types.head(keeper.holder.ty) {
            _ if keeper.holder.is_destructor => format!("end that borrow first, with `drop({name})`"),
            Head::Closure(_) => format!(
                "a closure holds what it uses until its last call; give `{name}` `{lent}` as a parameter instead"
            ),
            _ if lent.contains('[') => {
                "all elements of an array count as one; copy the value, or use `swap` or `split_at_mut`".to_owned()
            }
            _ => format!("finish with `{name}` before this, or reach `{lent}` through `{name}`"),
        };
        (by, help)
    }

    /// What is lent goes out of scope at `point`.
    fn ended(&self, loan: &Loan, point: Point, keeper: Option<Keeper>) -> Error {
        let needed = keeper.map_or(String::new(), |keeper| match keeper.holder.is_destructor {
            true => ", and is still borrowed by a value that is dropped after it".to_owned(),
            false => format!(", and this borrow is needed on line {}", self.line(keeper.next_use)),
        });
        let (variable, end) = (&self.graph.variables[loan.place.variable], self.line(point));
        let (message, help) = match self.local(variable) {
            Some(Local { name, .. }) => (
                format!("`{name}` does not live long enough: it ends on line {end}{needed}"),
                format!(
                    "declare `{name}` earlier, outside that block, or keep its value and not a reference"
                ),
            ),
            None => (
                format!("this temporary value ends with its statement{needed}"),
                "put it in a variable first, with `let`".to_owned(),
            ),
        };
        Error::new("lifetime", self.span(loan.point), message).help(help)
    }
}
