//! Calls.

use super::record::record;
use super::value::Value;
use super::{Checker, Expect, fail};
use crate::rust::Checked;
use crate::rust::ast::{self, ExprKind, Segment, Style};
use crate::rust::hir::{Callee, Expr, Kind, Pattern, PatternKind};
use crate::rust::items::{FunctionId, Namespace};
use crate::rust::types::Ty;
use crate::{Error, Span};

/// What a call takes and gives, with its type arguments filled in.
pub(super) struct Shape {
    pub parameters: Vec<Ty>,
    pub result: Ty,
}

impl<'a> Checker<'_, 'a> {
    /// A use of a function, with the type arguments of its turbofish and variables for the rest.
    pub(super) fn callee(&mut self, function: FunctionId, segment: &'a Segment) -> Checked<Callee> {
        let (syntax, home) =
            (self.cx.items.functions[function].syntax, self.cx.items.functions[function].home);
        let (own, generics) = (&syntax.generics.parameters, self.generics_for(function));
        let named = own.iter().filter(|parameter| !parameter.is_anonymous).count();
        if ![0, named].contains(&segment.arguments.len()) {
            return fail(
                "type",
                segment.name.span,
                format!("`{}` takes {named} type arguments", segment.name.text),
            );
        }
        for ((syntax, parameter), &generic) in
            segment.arguments.iter().zip(own).zip(&generics[generics.len() - own.len()..])
        {
            let ty = self.cx.argument(parameter, home.scope, syntax, &self.env)?;
            let ty = self.cx.normalized(ty, &[]);
            self.cx.types.unify(ty, generic);
        }
        Ok(Callee { function, generics, span: segment.name.span })
    }

    pub(super) fn generics_for(&mut self, function: FunctionId) -> Vec<Ty> {
        let function = &self.cx.items.functions[function];
        self.cx.fresh_generics(
            self.cx.items.inherited(function.home.owner)
                + function.syntax.generics.parameters.len(),
        )
    }

    /// The callee's signature. Its bounds become obligations.
    pub(super) fn shape(&mut self, callee: &Callee) -> Checked<Shape> {
        let Callee { function, ref generics, span } = *callee;
        let syntax = self.cx.items.functions[function].syntax;
        if !syntax.is_const && self.is_const {
            self.refuse_in_const(
                span,
                &format!("`{}` is not a `const fn`, so it cannot be called", syntax.name.text),
            )?;
        }
        let (signature, mut goals) = (self.cx.signature(function)?, Vec::new());
        self.require_bounds(&signature.bounds, generics, span);
        self.last_checks.types.extend(generics.iter().map(|&generic| (generic, span)));
        let mut with = |ty| self.cx.expand(ty, generics, &mut goals);
        let shape = Shape {
            parameters: signature.parameters.iter().map(|&ty| with(ty)).collect(),
            result: with(signature.result),
        };
        goals.into_iter().for_each(|goal| self.require_goal(goal, span));
        Ok(shape)
    }

    /// One of the library's own functions, for arguments of these types; and its result.
    pub(super) fn library_callee(
        &mut self,
        name: &str,
        arguments: &[Ty],
        span: Span,
    ) -> Checked<(Callee, Ty)> {
        let function = self.cx.items.known(name, Namespace::Value);
        let callee = Callee { function, generics: self.generics_for(function), span };
        let shape = self.shape(&callee)?;
        arguments
            .iter()
            .zip(shape.parameters)
            .try_for_each(|(&found, wanted)| self.unify(found, wanted, span))?;
        self.solve().map(|()| (callee, shape.result))
    }

    pub(super) fn library_call(&mut self, name: &str, argument: Expr) -> Checked<Expr> {
        let span = argument.span;
        let (callee, result) = self.library_callee(name, &[argument.ty], span)?;
        Ok(Expr::new(Kind::Call(callee, vec![argument]), result, span))
    }

    pub(super) fn call(
        &mut self,
        callee: &'a ast::Expr,
        arguments: &'a [ast::Expr],
        expect: Expect,
        span: Span,
    ) -> Checked<Expr> {
        let value = match &*callee.kind {
            ExprKind::Path(path) => self.value(path)?,
            _ => Value::Expr(self.expr(callee, Expect::Nothing)?),
        };
        let (value, shape) = self.shape_of(value, callee.span)?;
        let arguments = self.arguments(&shape, 0, arguments, expect, span)?;
        Ok(invocation(value, arguments, shape.result, span))
    }

    pub(super) fn shape_of(&mut self, value: Value, span: Span) -> Checked<(Value, Shape)> {
        let shape = match value {
            Value::Function(ref callee) => self.shape(callee)?,
            Value::Constructor(ty, variant, Style::Tuple) => {
                self.check_constructible(ty, span)?;
                Shape { parameters: self.cx.fields(ty, variant)?, result: ty }
            }
            Value::Constructor(..) => {
                return fail("type", span, format!("`{}` takes no `(…)`", self.cx.quote(span)));
            }
            Value::Expr(value) => {
                return self
                    .callable(value, span)
                    .map(|(callee, shape)| (Value::Expr(callee), shape));
            }
        };
        Ok((value, shape))
    }

    /// Checks the arguments for the parameters after the first `skip`.
    pub(super) fn arguments(
        &mut self,
        shape: &Shape,
        skip: usize,
        syntax: &'a [ast::Expr],
        expect: Expect,
        span: Span,
    ) -> Checked<Vec<Expr>> {
        let parameters = &shape.parameters[skip..];
        if parameters.len() != syntax.len() {
            return Err(self.wrong_count(parameters, syntax.len(), span).into());
        }
        self.solve()?;
        let hints = self.hints(shape, expect);
        let mut arguments: Vec<_> = syntax.iter().map(|_| None).collect();
        // Closures come last, when the most is known about their parameters.
        for closures in [false, true] {
            for (index, argument) in syntax.iter().enumerate() {
                if matches!(*argument.kind, ExprKind::Closure { .. }) == closures {
                    arguments[index] =
                        Some(self.argument(argument, parameters[index], hints[skip + index])?);
                }
            }
        }
        self.solve().map(|()| arguments.into_iter().flatten().collect())
    }

    fn argument(&mut self, syntax: &'a ast::Expr, parameter: Ty, hint: Ty) -> Checked<Expr> {
        self.solve()?;
        // A hint could make a type parameter unsized, which the argument must decide.
        let is_loose =
            |ty| self.cx.types.pointee(ty).is_some_and(|target| self.cx.types.is_unknown(target));
        let hint = if is_loose(parameter) && self.cx.types.is_unsized(self.cx.types.inner(hint)) {
            parameter
        } else {
            hint
        };
        let is_closure =
            matches!(*syntax.kind, ExprKind::Closure { .. }) && self.cx.types.is_unknown(hint);
        let mut argument =
            self.expr(syntax, Expect::Type(if is_closure { parameter } else { hint }))?;
        if self.cx.types.shallow(hint) != self.cx.types.shallow(parameter)
            && self.can_coerce(argument.ty, hint)
        {
            argument = self.coerce(argument, hint)?;
        }
        let argument = self.coerce(argument, parameter)?;
        self.cx.require_sized(argument.ty, argument.span).map(|()| argument)
    }

    /// What the parameters would be if the result were the expected type.
    fn hints(&mut self, shape: &Shape, expect: Expect) -> Vec<Ty> {
        let (before, wanted) = (self.cx.types.snapshot(), self.wanted(expect));
        wanted.map(|wanted| self.cx.types.unify(shape.result, wanted));
        let hints =
            shape.parameters.iter().map(|&parameter| self.cx.types.resolve(parameter)).collect();
        self.cx.types.undo(before);
        hints
    }

    fn wrong_count(&self, parameters: &[Ty], given: usize, span: Span) -> Error {
        let plural = if parameters.len() == 1 { "" } else { "s" };
        let error = Error::new(
            "type",
            span,
            format!("this takes {} argument{plural}, and is given {given}", parameters.len()),
        );
        let types: Vec<_> = parameters.iter().map(|&ty| self.show(ty)).collect();
        let whole = Span::new(span.start.saturating_sub("lcd.".len()), span.end);
        let arguments =
            self.cx.source.get(whole.range()).and_then(|it| it.strip_prefix("lcd.print("));
        if let Some(arguments) = arguments.filter(|it| given > 1 && it.contains('{')) {
            let formatted = format!("write!(lcd, {arguments}.unwrap()");
            return error
                .help("`print` takes plain text, and `write!` formats")
                .fix(whole, formatted);
        }
        if types.is_empty() {
            error
        } else {
            error.help(format!("it takes `({})`", types.join(", ")))
        }
    }

    /// A variable that the script cannot name: its declaration and a use.
    pub(super) fn hidden_variable(&mut self, ty: Ty, span: Span) -> (Pattern, Expr) {
        let local = self.new_local("#", ty, true, span);
        (
            Pattern::new(PatternKind::Bind { local, by_ref: None, inner: None }, ty, span),
            Expr::new(Kind::Local(local), ty, span),
        )
    }
}

pub(super) fn invocation(callee: Value, arguments: Vec<Expr>, result: Ty, span: Span) -> Expr {
    match callee {
        Value::Function(callee) => Expr::new(Kind::Call(callee, arguments), result, span),
        Value::Constructor(_, variant, _) => record(variant, arguments, result, span),
        Value::Expr(closure) => Expr::new(Kind::CallClosure(closure, arguments), result, span),
    }
}
