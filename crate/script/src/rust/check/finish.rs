//! The end of a body: defaults for what is still unknown, and the checks that need final types.

use super::Checker;
use crate::bytecode::Number;
use crate::rust::hir::{Body, Expr, Pattern};
use crate::rust::items::ConstantId;
use crate::rust::types::{ClosureId, OpaqueId, Ty, Types, VarId};
use crate::rust::{Checked, Stop, analysis};
use crate::{Error, Span};

#[derive(Default)]
pub struct LastChecks {
    first_var: VarId,
    /// The type of every expression.
    pub types: Vec<(Ty, Span)>,
    /// The types that expressions which never finish were taken to have.
    pub diverging: Vec<Ty>,
    pub integers: Vec<(i128, Ty, Span)>,
    /// Whether each float literal is finite as an `f32` and as an `f64`.
    pub floats: Vec<([bool; 2], Ty, Span)>,
    pub casts: Vec<(Ty, Ty, Span)>,
    pub coverings: Vec<analysis::Covering>,
    pub constants: Vec<ConstantId>,
    pub closures: Vec<ClosureId>,
    /// The closures that are used as function pointers.
    pub pointers: Vec<(Ty, Span)>,
    /// What stands for each `impl Trait` in the result.
    hidden: Vec<(OpaqueId, Ty)>,
}

impl LastChecks {
    pub fn new(types: &Types) -> Self {
        Self { first_var: types.var_count(), ..Self::default() }
    }
}

impl Checker<'_, '_> {
    /// Inside its own function, an `impl Trait` is a variable that has its bounds.
    pub(super) fn with_hidden_types(&mut self, ty: Ty, span: Span) -> Ty {
        let Some(function) = self.function else { return ty };
        let mut hidden = Vec::new();
        let ty = self.cx.with_variables_for_opaques(ty, function, &mut hidden);
        // The bounds of one may name more.
        for at in 0.. {
            let Some(&(id, _)) = hidden.get(at) else { break };
            for bound in self.cx.items.opaques[id].bounds.clone() {
                let bound =
                    bound.map(|ty| self.cx.with_variables_for_opaques(ty, function, &mut hidden));
                self.require_bounds(&[bound], &[], span);
            }
        }
        self.last_checks.hidden = hidden;
        ty
    }

    fn finish_closures(&mut self, checks: &LastChecks) -> Checked<()> {
        if checks.closures.is_empty() {
            return Ok(());
        }
        let locals: std::rc::Rc<[_]> = self.locals.clone().into();
        for &id in &checks.closures {
            self.cx.closures[id].locals = locals.clone();
            self.find_captures(id)?;
        }
        if let Some(&(_, span)) = checks
            .pointers
            .iter()
            .find(|(ty, _)| self.cx.fields(*ty, 0).is_ok_and(|held| !held.is_empty()))
        {
            let error = Error::new(
                "type",
                span,
                "this closure uses variables around it, so it cannot be a `fn` pointer",
            );
            return Err(error
                .help("no two closures have one type; keep them as `&dyn Fn(…)`")
                .into());
        }
        self.pending.wake_all();
        self.solve()
    }

    pub(super) fn finish(
        mut self: Box<Self>,
        parameters: Vec<Pattern>,
        value: Expr,
    ) -> Checked<Body> {
        self.solve()?;
        if self.has_failed {
            return Err(Stop(None));
        }
        let checks = std::mem::take(&mut self.last_checks);
        self.cx.types.default_numbers(checks.first_var);
        self.solve()?;
        for &ty in &checks.diverging {
            self.cx.types.unify(ty, Ty::UNIT);
        }
        self.solve()?;
        self.check_all_known(&checks)?;
        self.finish_closures(&checks)?;
        self.pending.first_open().map_or(Ok(()), |span| Err(self.needs_annotation(span)))?;
        for &(id, hidden) in &checks.hidden {
            self.cx.items.opaques[id].hidden = Some(self.cx.types.resolve(hidden));
        }

        let errors = self.cx.errors.len();
        let mut faults: Vec<_> = checks
            .casts
            .iter()
            .filter_map(|&(from, to, span)| self.cast_fault(from, to, span))
            .collect();
        if !self.cx.allows("overflowing_literals") && !self.in_library() {
            faults.extend(
                checks
                    .integers
                    .iter()
                    .filter_map(|&(value, ty, span)| self.integer_fault(value, ty, span)),
            );
            faults.extend(
                checks
                    .floats
                    .iter()
                    .filter_map(|&(is_finite, ty, span)| self.float_fault(is_finite, ty, span)),
            );
        }
        self.cx.errors.extend(faults);
        let is_script = !self.in_library();
        let Checker { cx, locals, function, .. } = *self;
        for &constant in &checks.constants {
            cx.constant_value(constant)?;
        }
        let body = Body { parameters, value, locals };
        if is_script && cx.errors.len() == errors {
            analysis::check(cx, function, &body, &checks.coverings);
        }
        if cx.errors.len() == errors { Ok(body) } else { Err(Stop(None)) }
    }

    fn check_all_known(&mut self, checks: &LastChecks) -> Checked<()> {
        let locals: Vec<_> = self.locals.iter().map(|local| (local.ty, local.span)).collect();
        for &(ty, span) in locals.iter().chain(&checks.types) {
            if !self.cx.types.variables(ty).is_empty() {
                return Err(self.needs_annotation(span));
            }
            self.cx.check_type_size(span)?;
        }
        locals.iter().try_for_each(|&(ty, span)| self.cx.require_sized(ty, span))
    }

    fn integer_fault(&self, value: i128, ty: Ty, span: Span) -> Option<Error> {
        let int = self.cx.types.int(ty).filter(|int| !int.holds(value))?;
        let (name, text) = (self.show(ty), self.cx.quote(span));
        let message = format!("the literal `{text}` is out of range for `{name}`");
        let hint = if ty == Ty::I32 || self.cx.types.shallow(ty) == Ty::I32 {
            ", and is the default; name a wider type"
        } else {
            ""
        };
        Some(Error::new("range", span, message).help(format!(
            "`{name}` holds {} to {}{hint}",
            int.min(),
            int.max()
        )))
    }

    fn float_fault(&self, [single, double]: [bool; 2], ty: Ty, span: Span) -> Option<Error> {
        let fits = if self.cx.types.shallow(ty) == Ty::F32 { single } else { double };
        (!fits).then(|| {
            Error::new(
                "range",
                span,
                format!("this literal is out of range for `{}`", self.show(ty)),
            )
        })
    }

    fn cast_fault(&self, from: Ty, to: Ty, span: Span) -> Option<Error> {
        let types = &self.cx.types;
        let (from, to) = (types.shallow(from), types.shallow(to));
        let is_numbered = |adt: usize| {
            let adt = &self.cx.items.adts[adt];
            adt.is_fieldless() && !adt.syntax.variants.is_empty()
        };
        let is_enum = self.cx.adt_of(from).is_some_and(is_numbered);
        if is_enum
            && self.cx.adt_of(from).is_some_and(|adt| {
                ["Pin", "Pace", "Half"].iter().any(|name| self.cx.items.is_known(adt, name))
            })
        {
            return Some(*crate::rust::unsupported(
                span,
                &format!("casting a `{}` to a number", self.show(from)),
            ));
        }
        let is_legal = match types.number(to) {
            Some(_)
                if self.cx.adt_of(from).is_some_and(|adt| self.cx.items.is_known(adt, "u128")) =>
            {
                true
            }
            _ if from == to || from == Ty::NEVER => true,
            Some(Number::Int(_)) => types.is_scalar(from) || is_enum,
            Some(_) => types.number(from).is_some(),
            None => to == Ty::CHAR && from == Ty::U8,
        };
        let error = Error::new(
            "type",
            span,
            format!("cannot cast `{}` as `{}`", self.show(from), self.show(to)),
        );
        (!is_legal).then(|| match to {
            _ if types.pointee(from).is_some_and(|inner| types.is_scalar(inner)) => {
                error.help("dereference it first, with `*`").fix(Span::at(span.start), "*")
            }
            Ty::BOOL => error.help("compare it with zero: `value != 0`"),
            Ty::CHAR => error.help("only a `u8` casts to `char`; or use `char::from_u32`"),
            Ty::F32 | Ty::F64 => error.help("cast it to an integer first"),
            _ => {
                error.help("`as` converts only between numbers, and from `bool`, `char` and enums")
            }
        })
    }
}
