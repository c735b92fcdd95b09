//! Patterns, and the variables that they bind.

use std::collections::{HashMap, HashSet};

use super::value::Value;
use super::{Checker, fail};
use crate::rust::Checked;
use crate::rust::analysis::Covering;
use crate::rust::ast::{self, Name, Path, PatternKind as Syntax, Style};
use crate::rust::hir::{LocalId, Pattern, PatternKind};
use crate::rust::types::{Head, Ty};
use crate::{Error, Span};

/// How a plain name binds: by value, or once the pattern has gone through a reference, by a
/// reference that is or is not mutable.
pub(super) type Mode = Option<bool>;

#[derive(Default)]
pub(super) struct Bindings<'a> {
    bound: Vec<(&'a Name, LocalId)>,
    /// The variables of the first of several alternatives, which the others share.
    shared: HashMap<&'a str, LocalId>,
}

impl<'a> Checker<'_, 'a> {
    /// Checks a pattern, and brings its variables into scope.
    pub(super) fn pattern(&mut self, syntax: &'a ast::Pattern, ty: Ty) -> Checked<Pattern> {
        self.patterns(&[(syntax, ty)]).map(|mut all| all.remove(0))
    }

    /// The same for patterns that must match every value, such as parameters.
    pub(super) fn irrefutable(
        &mut self,
        syntax: &[(&'a ast::Pattern, Ty)],
    ) -> Checked<Vec<Pattern>> {
        let patterns = self.patterns(syntax)?;
        self.last_checks.coverings.extend(patterns.iter().map(Covering::single));
        Ok(patterns)
    }

    fn patterns(&mut self, syntax: &[(&'a ast::Pattern, Ty)]) -> Checked<Vec<Pattern>> {
        self.solve()?;
        let (mut bindings, mut seen) = (Bindings::default(), HashSet::new());
        let patterns = syntax
            .iter()
            .map(|&(pattern, ty)| self.subpattern(pattern, ty, None, &mut bindings))
            .collect::<Checked<_>>()?;
        for (name, local) in bindings.bound {
            if !seen.insert((&name.text, &name.marks)) {
                return fail("name", name.span, format!("`{}` is bound twice", name.text));
            }
            self.declare(name, Some(local));
        }
        Ok(patterns)
    }

    /// Declares the names of a pattern whose statement had an error, so that their uses give none.
    pub(super) fn declare_failed(&mut self, pattern: &'a ast::Pattern) {
        match &*pattern.kind {
            Syntax::Binding { name, inner, .. } => {
                self.declare(name, None);
                inner.iter().for_each(|inner| self.declare_failed(inner));
            }
            Syntax::Reference { inner, .. } => self.declare_failed(inner),
            Syntax::Tuple(_, parts) | Syntax::Slice(parts) | Syntax::Or(parts) => {
                parts.iter().for_each(|part| self.declare_failed(part))
            }
            Syntax::Struct { fields, .. } => {
                fields.iter().for_each(|(_, field)| self.declare_failed(field))
            }
            Syntax::Wild | Syntax::Rest | Syntax::Value(_) | Syntax::Range { .. } => {}
        }
    }

    fn subpattern(
        &mut self,
        syntax: &'a ast::Pattern,
        ty: Ty,
        mode: Mode,
        bindings: &mut Bindings<'a>,
    ) -> Checked<Pattern> {
        let span = syntax.span;
        let kind = match &*syntax.kind {
            Syntax::Wild => PatternKind::Wild,
            Syntax::Rest => {
                return fail(
                    "syntax",
                    span,
                    "`..` can stand only in a tuple or a slice, and only once",
                );
            }
            Syntax::Or(cases) => self.alternatives(cases, ty, mode, bindings)?,
            Syntax::Value(value) => return self.value_pattern(value, ty),
            Syntax::Binding { name, by_ref, mutable, inner } => {
                if let Some(constant) =
                    self.named_pattern(name, !by_ref && !mutable && inner.is_none(), ty)?
                {
                    return Ok(constant);
                }
                let inner = inner
                    .as_ref()
                    .map(|inner| self.subpattern(inner, ty, mode, bindings))
                    .transpose()?;
                self.binding(syntax, ty, mode, inner, bindings)?
            }
            Syntax::Reference { mutable, inner } => {
                let target = self.reference_pattern(*mutable, ty, mode, span)?;
                PatternKind::Deref(self.subpattern(inner, target, None, bindings)?)
            }
            _ => {
                return self.through_references(ty, mode, span, |this, ty, mode| {
                    this.destructure(syntax, ty, mode, bindings)
                });
            }
        };
        Ok(Pattern::new(kind, ty, span))
    }

    /// A pattern that is no reference matches what references point to.
    pub(super) fn through_references(
        &mut self,
        ty: Ty,
        mut mode: Mode,
        span: Span,
        inner: impl FnOnce(&mut Self, Ty, Mode) -> Checked<PatternKind>,
    ) -> Checked<Pattern> {
        let (mut layers, mut target) = (Vec::new(), ty);
        while let Head::Ref { mutable } = self.cx.types.head(target) {
            layers.push(target);
            (target, mode) = (self.cx.types.inner(target), Some(mutable && mode != Some(false)));
        }
        let pattern = Pattern::new(inner(self, target, mode)?, target, span);
        Ok(layers
            .into_iter()
            .rev()
            .fold(pattern, |inner, ty| Pattern::new(PatternKind::Deref(inner), ty, span)))
    }

    fn reference_pattern(&mut self, mutable: bool, ty: Ty, mode: Mode, span: Span) -> Checked<Ty> {
        let target = self.fresh();
        let reference = self.cx.types.reference(mutable, target);
        self.unify(reference, ty, span)?;
        if mode.is_some() { Err(already_borrowing("&", span).into()) } else { Ok(target) }
    }

    /// `syntax` is a name, perhaps with `ref` or `mut`.
    fn binding(
        &mut self,
        syntax: &'a ast::Pattern,
        ty: Ty,
        mode: Mode,
        inner: Option<Pattern>,
        bindings: &mut Bindings<'a>,
    ) -> Checked<PatternKind> {
        let &Syntax::Binding { ref name, by_ref, mutable, .. } = &*syntax.kind else {
            return Ok(PatternKind::Wild);
        };
        if mode.is_some() && (by_ref || mutable) {
            return Err(already_borrowing(if by_ref { "ref" } else { "mut" }, name.span).into());
        }
        let by_ref_mode = if by_ref { Some(mutable) } else { mode };
        let own_ty = by_ref_mode.map_or(ty, |mutable| self.cx.types.reference(mutable, ty));
        let local = match bindings.shared.get(name.text.as_str()) {
            Some(&local) => self.unify(own_ty, self.locals[local].ty, name.span).map(|()| local)?,
            None => self.new_local(&name.text, own_ty, mutable && !by_ref, name.span),
        };
        bindings.bound.push((name, local));
        Ok(PatternKind::Bind { local, by_ref: by_ref_mode, inner })
    }

    fn alternatives(
        &mut self,
        cases: &'a [ast::Pattern],
        ty: Ty,
        mode: Mode,
        bindings: &mut Bindings<'a>,
    ) -> Checked<PatternKind> {
        let start = bindings.bound.len();
        let (mut checked, mut first) = (Vec::new(), None);
        for case in cases {
            bindings.bound.truncate(start);
            checked.push(self.subpattern(case, ty, mode, bindings)?);
            bindings.shared.extend(
                bindings.bound[start..].iter().map(|&(name, local)| (name.text.as_str(), local)),
            );
            let locals: HashSet<_> =
                bindings.bound[start..].iter().map(|&(_, local)| local).collect();
            if let Some(&odd) =
                first.get_or_insert_with(|| locals.clone()).symmetric_difference(&locals).min()
            {
                return fail(
                    "name",
                    case.span,
                    format!("`{}` is not bound in every alternative", self.locals[odd].name),
                );
            }
        }
        Ok(PatternKind::Or(checked))
    }

    fn destructure(
        &mut self,
        syntax: &'a ast::Pattern,
        ty: Ty,
        mode: Mode,
        bindings: &mut Bindings<'a>,
    ) -> Checked<PatternKind> {
        let span = syntax.span;
        let (variant, fields): (usize, Vec<_>) = match &*syntax.kind {
            Syntax::Slice(elements) => {
                return self.slice_pattern(elements, ty, mode, bindings, span);
            }
            Syntax::Range { start, end, inclusive } => {
                return self.range_pattern([start.as_ref(), end.as_ref()], *inclusive, ty, span);
            }
            Syntax::Tuple(path, parts) => self.positional(path.as_ref(), parts, ty, span)?,
            Syntax::Struct { path, fields, has_rest } => {
                let named @ (own, variant, _) = self.struct_path(path)?;
                self.unify(own, ty, span)?;
                let indices = self.field_indices(
                    named,
                    fields.iter().map(|(name, _)| name),
                    *has_rest,
                    span,
                )?;
                (variant, indices.into_iter().zip(fields.iter().map(|(_, field)| field)).collect())
            }
            _ => return Ok(PatternKind::Wild),
        };
        let types = self.cx.fields(ty, variant)?;
        let fields = fields.into_iter().map(|(index, field)| {
            Ok((index, self.subpattern(field, types[index], mode, bindings)?))
        });
        Ok(PatternKind::Record { variant, fields: fields.collect::<Checked<_>>()? })
    }

    /// The variant of `(a, .., z)` or `Some(x)`, and the field that each part stands for.
    fn positional(
        &mut self,
        path: Option<&'a Path>,
        parts: &'a [ast::Pattern],
        ty: Ty,
        span: Span,
    ) -> Checked<(usize, Vec<(usize, &'a ast::Pattern)>)> {
        let rest = parts.iter().position(|part| matches!(*part.kind, Syntax::Rest));
        let (own, variant) = match path.map(|path| self.value(path)).transpose()? {
            Some(Value::Constructor(own, variant, Style::Tuple)) => (own, variant),
            Some(_) => {
                return fail(
                    "type",
                    span,
                    "this is not a variant or a struct with fields in `(…)`",
                );
            }
            None if self.cx.types.head(ty) == Head::Tuple => (ty, 0),
            None => {
                let parts = self.cx.fresh_generics(parts.len());
                (self.cx.types.make(Head::Tuple, &parts), 0)
            }
        };
        if path.is_none() && rest.is_some() {
            self.require_known(ty, span)?;
        }
        self.unify(own, ty, span)?;
        let (count, given) =
            (self.cx.fields(ty, variant)?.len(), parts.len() - usize::from(rest.is_some()));
        if given > count || given < count && rest.is_none() {
            return fail(
                "type",
                span,
                format!("this pattern has {given} parts, and `{}` has {count} here", self.show(ty)),
            );
        }
        let index = |at: usize| {
            if rest.is_some_and(|rest| at > rest) { count + at - parts.len() } else { at }
        };
        Ok((
            variant,
            parts
                .iter()
                .enumerate()
                .filter(|&(at, _)| Some(at) != rest)
                .map(|(at, part)| (index(at), part))
                .collect(),
        ))
    }

    fn slice_pattern(
        &mut self,
        parts: &'a [ast::Pattern],
        ty: Ty,
        mode: Mode,
        bindings: &mut Bindings<'a>,
        span: Span,
    ) -> Checked<PatternKind> {
        let is_rest = |part: &ast::Pattern| match &*part.kind {
            Syntax::Binding { inner: Some(inner), .. } => matches!(*inner.kind, Syntax::Rest),
            other => matches!(other, Syntax::Rest),
        };
        let at = parts.iter().position(is_rest);
        let rest_ty =
            self.slice_shape(ty, parts.len() - usize::from(at.is_some()), at.is_some(), span)?;
        let element = self.cx.types.inner(ty);
        let (mut before, mut rest, mut after) = (Vec::new(), None, Vec::new());
        for (index, part) in parts.iter().enumerate() {
            match at {
                Some(at) if index == at => {
                    rest = Some(Pattern::new(
                        self.binding(part, rest_ty, mode, None, bindings)?,
                        rest_ty,
                        part.span,
                    ))
                }
                Some(at) if index > at => {
                    after.push(self.subpattern(part, element, mode, bindings)?)
                }
                _ => before.push(self.subpattern(part, element, mode, bindings)?),
            }
        }
        Ok(PatternKind::Slice { before, rest, after })
    }

    /// Checks that `ty` can have `count` elements, or with a rest more. Returns the rest's type.
    fn slice_shape(&mut self, ty: Ty, count: usize, has_rest: bool, span: Span) -> Checked<Ty> {
        let is_open = self.cx.types.is_unknown(ty)
            || self.cx.types.head(ty) == Head::Array && self.cx.types.length(ty).is_none();
        if is_open && !has_rest {
            let element = self.fresh();
            let array = self.cx.types.array(element, count);
            self.unify(array, ty, span)?;
        }
        match (self.cx.types.head(ty), self.cx.types.length(ty)) {
            (Head::Slice, _) => Ok(ty),
            (_, Some(length)) if length == count as u64 || has_rest && length > count as u64 => {
                let left = self.cx.types.make(Head::Length(length - count as u64), &[]);
                Ok(self.cx.types.make(Head::Array, &[self.cx.types.inner(ty), left]))
            }
            (_, Some(length)) => fail(
                "type",
                span,
                format!("this pattern has {count} elements, and the array has {length}"),
            ),
            _ => fail(
                "type",
                span,
                format!("expected an array or a slice, found `{}`", self.show(ty)),
            ),
        }
    }
}

fn already_borrowing(word: &str, span: Span) -> Error {
    Error::new(
        "type",
        span,
        format!("`{word}` cannot stand inside a pattern that matches through a reference"),
    )
    .help("put `&` before the whole pattern")
}
