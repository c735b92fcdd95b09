//! What each closure captures, and how: the places that it uses, as in the 2021 edition.

use super::{Checker, ClosureType};
use crate::rust::hir::{
    CallKind, Capture, CaptureMode as Mode, Expr, Kind, LocalId, Pattern, PatternKind, Statement,
    Step,
};
use crate::rust::types::{ClosureId, Head, Ty};
use crate::rust::{Checked, Compiler};
use crate::{Error, Span};

struct Uses<'c, 'a> {
    cx: &'c mut Compiler<'a>,
    /// The variables before this one are outside the closure.
    first_local: LocalId,
    locals: &'c [crate::rust::hir::Local],
    is_move: bool,
    captures: Vec<Capture>,
    /// The most demanding use, and where it is.
    most: (Mode, Span),
}

impl Checker<'_, '_> {
    /// The closures that this one uses are done already, since they come before it.
    pub(super) fn find_captures(&mut self, id: ClosureId) -> Checked<()> {
        let ClosureType { first_local, wanted, inputs, output, ref code, .. } =
            self.cx.closures[id];
        let code = code.clone();
        let (captures, most) = (Vec::new(), (Mode::Shared, code.body.span));
        let mut uses = Uses {
            cx: self.cx,
            first_local,
            locals: &self.locals,
            is_move: code.is_move,
            captures,
            most,
        };
        uses.value(&code.body);
        let Uses { captures, most: (mode, span), .. } = uses;
        let types = &mut self.cx.types;
        let held = captures.iter().map(|capture| {
            let ty = types.resolve(capture.ty);
            if capture.mode == Mode::Value {
                ty
            } else {
                types.reference(capture.mode == Mode::Mutable, ty)
            }
        });
        let (held, kind, closure) =
            (Some(held.collect()), CallKind::ALL[mode as usize], &mut self.cx.closures[id]);
        (closure.held, closure.kind) = (held, kind);
        (closure.inputs, closure.output) = (types.resolve(inputs), types.resolve(output));
        code.captures.get_or_init(|| captures);
        if kind <= wanted {
            return Ok(());
        }
        let verb = if kind == CallKind::FnMut { "changes" } else { "gives away" };
        let message = format!(
            "this closure {verb} `{}`, so it is not an `{}`",
            self.cx.quote(span),
            wanted.trait_name()
        );
        Err(Error::new("trait", span, message)
            .help(format!("where it is taken, ask only for `{}`", kind.trait_name()))
            .into())
    }
}

impl Uses<'_, '_> {
    fn taking(&mut self, ty: Ty) -> Mode {
        if self.cx.is_copy(ty) { Mode::Shared } else { Mode::Value }
    }

    fn value(&mut self, expr: &Expr) {
        match &*expr.kind {
            _ if expr.is_place() => {
                let mode = self.taking(expr.ty);
                self.place(expr, mode);
            }
            Kind::Borrow { mutable, place } => {
                self.place(place, if *mutable { Mode::Mutable } else { Mode::Shared })
            }
            Kind::Compare(_, left, right) => {
                [left, right].into_iter().for_each(|side| self.place(side, Mode::Shared))
            }
            Kind::Assign(_, place, value) => {
                self.value(value);
                self.place(place, Mode::Mutable);
            }
            Kind::Record { fields, base: Some(base), variant } => {
                fields.iter().for_each(|(_, field)| self.value(field));
                let all =
                    self.cx.fields(base.ty, *variant).unwrap_or_default().into_iter().enumerate();
                let taken = all.filter(|(index, _)| fields.iter().all(|given| given.0 != *index));
                let mode = taken.map(|(_, ty)| self.taking(ty)).max();
                self.place(base, mode.unwrap_or(Mode::Shared));
            }
            Kind::Closure(inner) => {
                for capture in inner.captures.get().into_iter().flatten() {
                    let mode = if capture.mode == Mode::Value {
                        self.taking(capture.ty)
                    } else {
                        capture.mode
                    };
                    self.record(Capture { mode, ..capture.clone() });
                }
            }
            Kind::CallClosure(callee, arguments) => {
                match self.cx.types.head(callee.ty) {
                    Head::Closure(id) => self.place(
                        callee,
                        [Mode::Shared, Mode::Mutable, Mode::Value]
                            [self.cx.closures[id].kind as usize],
                    ),
                    _ => self.value(callee),
                }
                arguments.iter().for_each(|argument| self.value(argument));
            }
            Kind::Let(pattern, value) => self.matched(value, [pattern]),
            Kind::Match(value, arms) => {
                self.matched(value, arms.iter().map(|arm| &arm.pattern));
                expr.children().into_iter().skip(1).for_each(|child| self.value(child));
            }
            Kind::Block(block) => {
                for statement in &block.statements {
                    match statement {
                        Statement::Expr(value) => self.value(value),
                        Statement::Let { pattern, value, otherwise, .. } => {
                            value.iter().for_each(|value| self.matched(value, [pattern]));
                            otherwise.iter().for_each(|otherwise| self.value(otherwise));
                        }
                    }
                }
                block.tail.iter().for_each(|tail| self.value(tail));
            }
            _ => expr.children().into_iter().for_each(|child| self.value(child)),
        }
    }

    fn matched<'p>(&mut self, value: &Expr, patterns: impl IntoIterator<Item = &'p Pattern>) {
        let (mut rest, mut most): (Vec<_>, _) = (patterns.into_iter().collect(), Mode::Shared);
        while let Some(pattern) = rest.pop() {
            most = most.max(match *pattern.kind {
                PatternKind::Bind { by_ref: None, .. } => self.taking(pattern.ty),
                PatternKind::Bind { by_ref: Some(true), .. } => Mode::Mutable,
                _ => Mode::Shared,
            });
            rest.extend(pattern.children());
        }
        self.place(value, most);
    }

    fn place(&mut self, expr: &Expr, mode: Mode) {
        match (expr.path(), &*expr.kind) {
            (Some((local, path)), _) => {
                self.record(Capture { local, path, ty: expr.ty, mode, span: expr.span })
            }
            (_, Kind::Static(_)) => {}
            (_, Kind::Field(base, _)) => self.place(base, mode),
            (_, Kind::Deref(reference)) => self.place(reference, mode.min(Mode::Mutable)),
            (_, Kind::Index(base, index) | Kind::Subslice { base, range: index, .. }) => {
                self.place(base, mode);
                self.value(index);
            }
            _ => self.value(expr),
        }
    }

    fn record(&mut self, mut new: Capture) {
        if new.local >= self.first_local {
            return;
        }
        if new.mode > self.most.0 {
            self.most = (new.mode, new.span);
        }
        if self.is_move || new.mode == Mode::Value {
            self.keep_to_what_is_owned(&mut new);
        }
        let covers = |outer: &Capture, inner: &Capture| {
            outer.local == inner.local && inner.path.starts_with(&outer.path)
        };
        if let Some(outer) = self.captures.iter_mut().find(|outer| covers(outer, &new)) {
            outer.mode = outer.mode.max(new.mode);
            return;
        }
        let inner = self.captures.iter().filter(|inner| covers(&new, inner));
        new.mode = inner.fold(new.mode, |mode, inner| mode.max(inner.mode));
        self.captures.retain(|inner| !covers(&new, inner));
        self.captures.push(new);
    }

    /// Nothing can be moved from behind a reference, or out of a value that has a destructor.
    fn keep_to_what_is_owned(&mut self, capture: &mut Capture) {
        let (is_copy, mut ty, mut length) =
            (self.cx.is_copy(capture.ty), self.locals[capture.local].ty, 0);
        while let Some(&Step::Field(index)) = capture.path.get(length)
            && (is_copy
                || !self.cx.adt_of(ty).is_some_and(|adt| self.cx.items.adts[adt].has_destructor))
            && let Ok(fields) = self.cx.fields(ty, 0)
        {
            (ty, length) = (fields[index], length + 1);
        }
        capture.path.truncate(length);
        (capture.ty, capture.mode) = (ty, Mode::Value);
    }
}
