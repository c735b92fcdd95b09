//! Finds what a trait's method, an operator or a format comes to for known types.

use std::rc::Rc;

use super::{Instance, Specializer};
use crate::Span;
use crate::bytecode::Test;
use crate::rust::ast::{Format, Operator, Piece, Sink};
use crate::rust::hir::{Block, Callee, Expr, Kind, Statement};
use crate::rust::items::{FunctionId, Namespace, Owner};
use crate::rust::types::{Head, Ty};
use crate::rust::{Checked, Compiler, Stop, unsupported};

impl Compiler<'_> {
    /// Whether the function that a call reaches is known only when it runs.
    pub(in crate::rust) fn is_virtual(&mut self, function: FunctionId, generics: &[Ty]) -> bool {
        let (syntax, home) =
            (self.items.functions[function].syntax, self.items.functions[function].home);
        let Some(Owner::Trait(owner)) = home.owner else { return false };
        matches!(self.types.head(generics[0]), Head::Dyn(_))
            && syntax.generics.parameters.is_empty()
            && !syntax.needs_sized_self()
            && self.assumptions_on(generics[0]).iter().any(|goal| goal.trait_id == owner)
    }

    /// The function of an `impl` that stands for a trait's, or else the function itself.
    pub(in crate::rust) fn implemented(
        &mut self,
        function: FunctionId,
        generics: &[Ty],
    ) -> Instance {
        let (syntax, home) =
            (self.items.functions[function].syntax, self.items.functions[function].home);
        if let Some(Owner::Trait(owner)) = home.owner
            && !self.is_virtual(function, generics)
            && let (inherited, own) = generics.split_at(self.items.inherited(home.owner))
            && let Some((found, arguments)) = self.implementation(owner, inherited)
            && let Some(function) = self.items.impls[found].table.function(&syntax.name.text)
        {
            return (function, [&arguments, own].concat());
        }
        (function, generics.to_vec())
    }

    /// Whether a type has a trait only by the rules of the language and by `derive`, all the way
    /// down. The code generator then needs no `impl`.
    pub(in crate::rust) fn is_structural(&mut self, ty: Ty, name: &str) -> bool {
        const MOST_PARTS: usize = 4096;
        let mut parts = vec![ty];
        for _ in 0..MOST_PARTS {
            let Some(ty) = parts.pop() else { return true };
            match self.types.head(ty) {
                Head::Ref { .. } | Head::FnPointer | Head::Closure(_) if name == "Clone" => {}
                Head::Bool | Head::Char | Head::Number(..) | Head::Str | Head::Never => {}
                Head::Ref { .. } | Head::Array | Head::Slice => parts.push(self.types.inner(ty)),
                Head::Tuple => parts.extend(&*self.types.arguments(ty)),
                Head::Adt(adt)
                    if self.items.adts[adt].derives(name)
                        && !self.items.adts[adt].has_destructor =>
                {
                    for variant in 0..self.items.adts[adt].syntax.variants.len() {
                        parts.extend(self.fields(ty, variant).unwrap_or_default());
                    }
                }
                _ => return false,
            }
        }
        false
    }

    /// Whether two types differ at most in references, and in arrays against slices.
    fn are_alike(&self, a: Ty, b: Ty) -> bool {
        let [a, b] = [a, b].map(|ty| self.types.peeled(ty));
        let is_list = |ty| matches!(self.types.head(ty), Head::Array | Head::Slice);
        a == b
            || is_list(a) && is_list(b) && self.are_alike(self.types.inner(a), self.types.inner(b))
    }
}

impl Specializer<'_, '_> {
    fn library_call(&mut self, name: &str, argument: Expr) -> Kind {
        let function = self.cx.items.known(name, Namespace::Value);
        Kind::Call(Callee { function, generics: Vec::new(), span: argument.span }, vec![argument])
    }

    fn method_call(
        &mut self,
        name: &str,
        method: &str,
        generics: Vec<Ty>,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Checked<Kind> {
        self.call(
            Callee { function: self.cx.known_method(name, method), generics, span },
            arguments,
        )
    }

    pub(super) fn call(&mut self, callee: Callee, mut arguments: Vec<Expr>) -> Checked<Kind> {
        let (syntax, home) = (
            self.cx.items.functions[callee.function].syntax,
            self.cx.items.functions[callee.function].home,
        );
        let Some(Owner::Trait(owner)) = home.owner else {
            return Ok(Kind::Call(callee, arguments));
        };
        let (name, own) = (self.cx.items.library_name(owner), callee.generics[0]);
        let are_numbers =
            callee.generics.iter().all(|&ty| self.cx.types.is_scalar(self.cx.types.peeled(ty)));
        let mut first = |this: &mut Self| {
            let argument = arguments.remove(0);
            if this.cx.types.pointee(argument.ty).is_some() {
                this.deref(argument)
            } else {
                argument
            }
        };
        match (syntax.name.text.as_str(), Operator::of_trait(name)) {
            ("clone", _) if name == "Clone" && self.cx.is_structural(own, name) => {
                return Ok(Kind::Cast(first(self)));
            }
            ("neg", _) if name == "Neg" && are_numbers => return Ok(Kind::Negate(first(self))),
            ("not", _) if name == "Not" && are_numbers => return Ok(Kind::Not(first(self))),
            (_, Some((operator, assigns))) if are_numbers => {
                let (left, right) = (first(self), first(self));
                return Ok(if assigns {
                    Kind::Assign(Some(operator), left, right)
                } else {
                    Kind::Binary(operator, left, right)
                });
            }
            ("write_fmt", _) if name == "Write" && self.is_quick_print(own, &arguments[1]) => {
                let (mut text, lcd) = (arguments.remove(1), arguments.remove(0));
                if let Kind::Format(format) = &mut *text.kind {
                    (format.sink, text.ty) = (Sink::Display(lcd), Ty::UNIT);
                }
                return Ok(self.library_call("written", text));
            }
            _ => {}
        }
        let (function, generics) = self.cx.implemented(callee.function, &callee.generics);
        if !self.cx.items.functions[function].syntax.has_body
            && !self.cx.is_virtual(function, &generics)
        {
            return Err(unsupported(
                callee.span,
                &format!("`{}` on `{}`", syntax.name.text, self.cx.show(own)),
            )
            .into());
        }
        Ok(Kind::Call(Callee { function, generics, ..callee }, arguments))
    }

    /// Whether this goes to the display, and the VM can make all of the text.
    fn is_quick_print(&mut self, writer: Ty, text: &Expr) -> bool {
        self.cx
            .adt_of(self.cx.types.peeled(writer))
            .is_some_and(|adt| self.cx.items.is_known(adt, "Lcd"))
            && matches!(&*text.kind, Kind::Format(format) if self.is_plain_format(format))
    }

    fn is_plain_format(&mut self, format: &Format<Expr>) -> bool {
        format.pieces.iter().all(|piece| match piece {
            Piece::Value { argument, spec, .. } => {
                self.cx.is_structural(format.arguments[*argument].ty, spec.trait_name())
            }
            Piece::Text(_) => true,
        })
    }

    pub(super) fn format(&mut self, mut format: Format<Expr>, span: Span) -> Kind {
        let function = match format.sink {
            Sink::Output if !self.is_plain_format(&format) => "print_arguments",
            Sink::Panic if !self.is_plain_format(&format) => "panic_with_arguments",
            _ => return Kind::Format(Box::new(format)),
        };
        format.sink = Sink::Arguments;
        let text = Expr::new(Kind::Format(Box::new(format)), self.cx.known_type("Arguments"), span);
        self.library_call(function, text)
    }

    /// A closure that captures nothing, as a function pointer.
    pub(super) fn pointer(&mut self, closure: Expr, ty: Ty) -> Kind {
        let generics = [&[closure.ty][..], &self.cx.types.arguments(ty)].concat();
        let index = self
            .cx
            .linker
            .pointer_to((self.cx.items.known("call_bare", Namespace::Value), generics));
        let pointer = Kind::Known(Rc::from(u64::from(index).to_le_bytes()));
        if matches!(*closure.kind, Kind::Record { .. }) {
            return pointer;
        }
        let tail = Some(Expr::new(pointer, ty, closure.span));
        Kind::Block(Block { id: None, statements: vec![Statement::Expr(closure)], tail })
    }

    #[inline(never)]
    pub(super) fn operator(&mut self, expr: &Expr) -> Checked<Kind> {
        let operands = match &*expr.kind {
            Kind::Binary(_, a, b) | Kind::Compare(_, a, b) | Kind::Assign(_, a, b) => {
                vec![self.expr(a)?, self.expr(b)?]
            }
            Kind::Not(a) | Kind::Negate(a) => vec![self.expr(a)?],
            _ => return Err(Stop(None)),
        };
        self.operation(expr, operands)
    }

    #[inline(never)]
    fn operation(&mut self, expr: &Expr, mut operands: Vec<Expr>) -> Checked<Kind> {
        let types: Vec<_> = operands.iter().map(|operand| operand.ty).collect();
        let are_numbers = types.iter().all(|&ty| self.cx.types.is_scalar(self.cx.types.peeled(ty)));
        let mut next = || operands.remove(0);
        let (name, method) = match *expr.kind {
            Kind::Assign(None, ..) => return Ok(Kind::Assign(None, next(), next())),
            Kind::Assign(operator, ..) if are_numbers => {
                return Ok(Kind::Assign(operator, next(), next()));
            }
            Kind::Binary(operator, ..) if are_numbers => {
                return Ok(Kind::Binary(operator, next(), next()));
            }
            Kind::Compare(test, ..) => {
                let name = if matches!(test, Test::Equal | Test::Unequal) {
                    "PartialEq"
                } else {
                    "PartialOrd"
                };
                if are_numbers
                    || self.cx.are_alike(types[0], types[1])
                        && self.cx.is_structural(types[0], name)
                {
                    return Ok(Kind::Compare(test, next(), next()));
                }
                operands =
                    operands.into_iter().map(|operand| self.borrow(false, operand)).collect();
                (name, ["eq", "ne", "lt", "le", "gt", "ge"][test as usize].to_owned())
            }
            Kind::Assign(Some(operator), ..) => {
                operands = vec![self.borrow(true, next()), next()];
                (
                    operator.trait_name(true),
                    operator.trait_name(false).to_ascii_lowercase() + "_assign",
                )
            }
            Kind::Binary(operator, ..) => {
                (operator.trait_name(false), operator.trait_name(false).to_ascii_lowercase())
            }
            Kind::Not(_) => ("Not", "not".to_owned()),
            _ => ("Neg", "neg".to_owned()),
        };
        self.method_call(name, &method, types, operands, expr.span)
    }
}
