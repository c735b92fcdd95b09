//! Makes a copy of a body for one list of type arguments, which is what the code generator takes.
//!
//! In the copy every type is known, a call names the function that it reaches, an overloaded
//! operator is a call, and a closure is a record of its captures.

mod dispatch;
mod tree;

use std::rc::Rc;

use foldhash::HashMap;

use super::hir::{
    Body, Capture, CaptureMode, Expr, Kind, Local, LocalId, Pattern, PatternKind, Step,
};
use super::items::FunctionId;
use super::types::{Head, OpaqueId, Ty};
use super::{Checked, Compiler, Stop};
use crate::{Error, Span};

/// A function, and its type arguments.
pub type Instance = (FunctionId, Vec<Ty>);

struct Specializer<'c, 'a> {
    cx: &'c mut Compiler<'a>,
    generics: &'c [Ty],
    types: HashMap<Ty, Ty>,
    /// The variables of the original, and those of them that have been met.
    originals: &'c [Local],
    numbers: HashMap<LocalId, LocalId>,
    locals: Vec<Local>,
    /// In a closure, its captures and its type. Variable 0 then points to it.
    closure: Option<(&'c [Capture], Ty)>,
}

impl Compiler<'_> {
    /// Runs `work` outside any generic item.
    pub(super) fn globally<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.context);
        let result = work(self);
        self.context = outer;
        result
    }

    pub(super) fn specialize(&mut self, body: &Body, generics: &[Ty]) -> Checked<Rc<Body>> {
        Specializer::new(self, &body.locals, generics).body(
            Vec::new(),
            &body.parameters,
            &body.value,
        )
    }

    pub(super) fn instance(&mut self, instance: &Instance, call: Span) -> Checked<Rc<Body>> {
        if let Some(body) = self.instances.get(instance) {
            return Ok(Rc::clone(body));
        }
        self.check_type_size(call)?;
        let (errors, (function, generics)) = (self.errors.len(), instance);
        let mut body = self.body(*function).and_then(|body| self.specialize(&body, generics));
        if let Err(Stop(last)) = &mut body
            && self.items.is_trusted(self.items.functions[*function].home)
        {
            // The spans of its errors are in the library, which the script's author cannot see.
            let cause = self.errors.drain(errors..).chain(last.take().map(|error| *error)).next();
            *last = cause.map(|cause| Box::new(Error { span: call, fix: None, ..cause }));
        }
        let body = body?;
        self.instances.insert(instance.clone(), Rc::clone(&body));
        Ok(body)
    }

    /// A closure as a function, whose first parameter points to its captures.
    pub(super) fn closure_instance(&mut self, ty: Ty) -> Checked<Rc<Body>> {
        let Head::Closure(id) = self.types.head(ty) else { return Err(Stop(None)) };
        if let Some(body) = self.closure_instances.get(&ty) {
            return Ok(Rc::clone(body));
        }
        let (code, locals) =
            (Rc::clone(&self.closures[id].code), Rc::clone(&self.closures[id].locals));
        let (generics, own) = (self.types.arguments(ty), self.types.reference(true, ty));
        let mut this = Specializer::new(self, &locals, &generics);
        this.closure = code.captures.get().map(|captures| (&captures[..], ty));
        let (receiver, _) = this.hidden(own, code.body.span);
        let body = this.body(vec![receiver], &code.parameters, &code.body)?;
        self.closure_instances.insert(ty, Rc::clone(&body));
        Ok(body)
    }

    /// `ty` with these arguments, and with what each `impl Trait` in it hides.
    pub(super) fn concrete(&mut self, ty: Ty, generics: &[Ty], span: Span) -> Checked<Ty> {
        let ty = self.types.substitute(ty, generics);
        if self.types.holds(ty).parameter {
            return Err(Error::new(
                "const",
                span,
                "this constant cannot depend on a generic parameter",
            )
            .help("an array's length can be a bare `N`, and nothing else that is generic")
            .into());
        }
        let ty = self.revealed(ty, span)?;
        let ty = self.normalized(ty, &[]);
        self.check_type_size(span)?;
        if self.types.holds(ty).variable {
            Err(super::unsupported(span, "this use of an associated type").into())
        } else {
            Ok(ty)
        }
    }

    fn hidden_type(&mut self, id: OpaqueId, generics: &[Ty], span: Span) -> Checked<Ty> {
        let declaring = self.items.opaques[id].function;
        let (function, own) = self.implemented(declaring, generics);
        if function == declaring {
            if self.items.opaques[id].hidden.is_none() {
                self.body(function)?;
            }
            return self.concrete(self.items.opaques[id].hidden.ok_or(Stop(None))?, generics, span);
        }
        // That of a trait's method is what stands in its place in the result of the `impl`'s.
        let (declared, actual, mut found) =
            (self.signature(declaring)?.result, self.signature(function)?.result, Vec::new());
        let (declared, actual) =
            (self.normalized(declared, generics), self.concrete(actual, &own, span)?);
        let declared = self.with_variables_for_opaques(declared, declaring, &mut found);
        let hidden =
            found.iter().find(|it| it.0 == id).filter(|_| self.types.unify(declared, actual));
        Ok(self.types.resolve(hidden.ok_or(Stop(None))?.1))
    }

    fn revealed(&mut self, ty: Ty, span: Span) -> Checked<Ty> {
        if !self.types.holds(ty).opaque {
            return Ok(ty);
        }
        self.descend(2, span)?;
        let parts = self
            .types
            .arguments(ty)
            .iter()
            .map(|&part| self.revealed(part, span))
            .collect::<Checked<Vec<_>>>();
        let revealed = parts.and_then(|parts| match self.types.head(ty) {
            Head::Opaque(id) => self.hidden_type(id, &parts, span),
            head => Ok(self.types.make(head, &parts)),
        });
        self.depth -= 2;
        revealed
    }
}

impl<'c, 'a> Specializer<'c, 'a> {
    fn new(cx: &'c mut Compiler<'a>, originals: &'c [Local], generics: &'c [Ty]) -> Self {
        let (types, numbers, locals) = Default::default();
        Self { cx, generics, types, originals, numbers, locals, closure: None }
    }

    fn body(
        mut self,
        mut parameters: Vec<Pattern>,
        own: &[Pattern],
        value: &Expr,
    ) -> Checked<Rc<Body>> {
        parameters.extend(self.patterns(own)?);
        let value = self.expr(value)?;
        Ok(Rc::new(Body { parameters, value, locals: self.locals }))
    }

    fn ty(&mut self, ty: Ty, span: Span) -> Checked<Ty> {
        if let Some(&known) = self.types.get(&ty) {
            return Ok(known);
        }
        let concrete = self.cx.concrete(ty, self.generics, span)?;
        self.types.insert(ty, concrete);
        Ok(concrete)
    }

    fn local(&mut self, id: LocalId) -> Checked<LocalId> {
        if let Some(&known) = self.numbers.get(&id) {
            return Ok(known);
        }
        let original = &self.originals[id];
        let ty = self.ty(original.ty, original.span)?;
        self.locals.push(Local { ty, ..original.clone() });
        self.numbers.insert(id, self.locals.len() - 1);
        Ok(self.locals.len() - 1)
    }

    /// A new variable: its declaration and a use.
    fn hidden(&mut self, ty: Ty, span: Span) -> (Pattern, Expr) {
        let local = self.locals.len();
        self.locals.push(Local { name: "#".to_owned(), ty, mutable: false, span });
        (
            Pattern::new(PatternKind::Bind { local, by_ref: None, inner: None }, ty, span),
            Expr::new(Kind::Local(local), ty, span),
        )
    }

    fn deref(&self, reference: Expr) -> Expr {
        let (ty, span) = (self.cx.types.inner(reference.ty), reference.span);
        Expr::new(Kind::Deref(reference), ty, span)
    }

    fn borrow(&mut self, mutable: bool, place: Expr) -> Expr {
        let (ty, span) = (self.cx.types.reference(mutable, place.ty), place.span);
        Expr::new(Kind::Borrow { mutable, place }, ty, span)
    }

    /// The capture through which a closure reaches this place, if it is one from outside.
    fn capture_of(&self, local: LocalId, path: &[Step]) -> Option<usize> {
        self.closure?
            .0
            .iter()
            .position(|capture| capture.local == local && path.starts_with(&capture.path))
    }

    fn place(&mut self, local: LocalId, mut path: &[Step], span: Span) -> Checked<Expr> {
        let mut place = match self.capture_of(local, path).zip(self.closure) {
            Some((index, (captures, own))) => {
                path = &path[captures[index].path.len()..];
                let all = self.deref(Expr::new(Kind::Local(0), self.locals[0].ty, span));
                let held = Expr::new(
                    Kind::Field(all, index),
                    self.cx.concrete_fields(own, 0, span)?[index],
                    span,
                );
                if captures[index].mode == CaptureMode::Value { held } else { self.deref(held) }
            }
            None => {
                let local = self.local(local)?;
                Expr::new(Kind::Local(local), self.locals[local].ty, span)
            }
        };
        for &step in path {
            place = match step {
                Step::Deref => self.deref(place),
                Step::Field(index) => {
                    let ty = self.cx.concrete_fields(place.ty, 0, span)?[index];
                    Expr::new(Kind::Field(place, index), ty, span)
                }
            };
        }
        Ok(place)
    }

    fn captures(&mut self, captures: &[Capture], span: Span) -> Checked<Kind> {
        let mut fields = Vec::new();
        for capture in captures {
            let place = self.place(capture.local, &capture.path, span)?;
            let held = if capture.mode == CaptureMode::Value {
                place
            } else {
                self.borrow(capture.mode == CaptureMode::Mutable, place)
            };
            fields.push((fields.len(), held));
        }
        Ok(Kind::Record { variant: 0, fields, base: None })
    }
}

impl Compiler<'_> {
    /// The fields of a type that is known in full. A closure may hold an `impl Trait`.
    pub(super) fn concrete_fields(
        &mut self,
        ty: Ty,
        variant: usize,
        span: Span,
    ) -> Checked<Vec<Ty>> {
        let Head::Closure(id) = self.types.head(ty) else { return self.fields(ty, variant) };
        let (held, generics) =
            (self.closures[id].held.clone().unwrap_or_default(), self.types.arguments(ty));
        held.into_iter().map(|part| self.concrete(part, &generics, span)).collect()
    }
}
