//! Patterns.

use super::{Lowered, Lowering};
use crate::rust::ast::{Expr, ExprKind, Name, Pattern, PatternKind};
use crate::rust::unsupported;
use crate::{Error, Span};

impl Lowering<'_> {
    pub(super) fn pattern(&mut self, pattern: &syn::Pat) -> Lowered<Pattern> {
        let value = |value: Expr| (value.span, PatternKind::Value(value));
        let (span, kind) = match pattern {
            syn::Pat::Paren(inner) => return self.pattern(&inner.pat),
            syn::Pat::Wild(wild) => (self.span(wild.underscore_token.span), PatternKind::Wild),
            syn::Pat::Rest(rest) => (self.spans(&rest.dot2_token.spans), PatternKind::Rest),
            syn::Pat::Ident(binding) => self.binding(binding)?,
            syn::Pat::Lit(literal) => value(self.literal(&literal.lit)?),
            syn::Pat::Path(path) => {
                let path = self.path(path.qself.as_ref(), &path.path)?;
                let span = path.span;
                value(Expr::new(ExprKind::Path(path), span))
            }
            syn::Pat::Range(range) => {
                let (start, end, inclusive, span) = self.bounds_of(range)?;
                (span, PatternKind::Range { start, end, inclusive })
            }
            syn::Pat::Reference(reference) => {
                let inner = self.pattern(&reference.pat)?;
                let span = self.span(reference.and_token.span).to(inner.span);
                (span, PatternKind::Reference { mutable: reference.mutability.is_some(), inner })
            }
            syn::Pat::Tuple(tuple) => (
                self.span(tuple.paren_token.span.join()),
                PatternKind::Tuple(None, self.patterns(&tuple.elems)?),
            ),
            syn::Pat::TupleStruct(tuple) => {
                let path = self.path(tuple.qself.as_ref(), &tuple.path)?;
                let span = path.span.to(self.span(tuple.paren_token.span.join()));
                (span, PatternKind::Tuple(Some(path), self.patterns(&tuple.elems)?))
            }
            syn::Pat::Struct(record) => self.struct_pattern(record)?,
            syn::Pat::Slice(slice) => (
                self.span(slice.bracket_token.span.join()),
                PatternKind::Slice(self.patterns(&slice.elems)?),
            ),
            syn::Pat::Or(or) => {
                let cases = self.patterns(&or.cases)?;
                (
                    cases.iter().map(|case| case.span).reduce(Span::to).unwrap_or_default(),
                    PatternKind::Or(cases),
                )
            }
            syn::Pat::Guard(guard) => {
                return Err(unsupported(self.span(guard.if_token.span), "a guard here"));
            }
            syn::Pat::Macro(pattern) => {
                return Err(unsupported(self.macro_span(&pattern.mac), "macros as patterns"));
            }
            syn::Pat::Verbatim(tokens) => return Err(self.incomplete(tokens)),
            _ => return Err(unsupported(Span::default(), "this kind of pattern")),
        };
        Ok(Pattern::new(kind, span))
    }

    fn patterns<'p>(
        &mut self,
        patterns: impl IntoIterator<Item = &'p syn::Pat>,
    ) -> Lowered<Vec<Pattern>> {
        patterns.into_iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn binding(&mut self, binding: &syn::PatIdent) -> Lowered<(Span, PatternKind)> {
        let name = self.name(&binding.ident)?;
        if name.text == "self" {
            return Err(
                Error::new("syntax", name.span, "a variable cannot be called `self`").into()
            );
        }
        let inner = binding.subpat.as_ref().map(|(_, inner)| self.pattern(inner)).transpose()?;
        let (by_ref, mutable) = (binding.by_ref.is_some(), binding.mutability.is_some());
        Ok((name.span, PatternKind::Binding { name, by_ref, mutable, inner }))
    }

    fn struct_pattern(&mut self, record: &syn::PatStruct) -> Lowered<(Span, PatternKind)> {
        let path = self.path(record.qself.as_ref(), &record.path)?;
        let fields = record
            .fields
            .iter()
            .map(|field| Ok((self.member(&field.member)?, self.pattern(&field.pat)?)));
        let fields = fields.collect::<Lowered<_>>()?;
        let span = path.span.to(self.span(record.brace_token.span.join()));
        Ok((span, PatternKind::Struct { path, fields, has_rest: record.rest.is_some() }))
    }

    pub(super) fn member(&self, member: &syn::Member) -> Lowered<Name> {
        match member {
            syn::Member::Named(ident) => self.name(ident),
            syn::Member::Unnamed(index) => {
                Ok(Name::new(&index.index.to_string(), self.span(index.span)))
            }
        }
    }

    /// A range's start, its end, whether that is included, and its span.
    pub(super) fn bounds_of(
        &mut self,
        range: &syn::ExprRange,
    ) -> Lowered<(Option<Expr>, Option<Expr>, bool, Span)> {
        let (dots, inclusive) = match &range.limits {
            syn::RangeLimits::HalfOpen(dots) => (self.spans(&dots.spans), false),
            syn::RangeLimits::Closed(dots) => (self.spans(&dots.spans), true),
        };
        if self.source[dots.range()] == *"..." {
            return Err(Error::new("syntax", dots, "an inclusive range is written `..=`")
                .fix(dots, "..=")
                .into());
        }
        let (start, end) =
            (self.optional(range.start.as_deref())?, self.optional(range.end.as_deref())?);
        let span = start.iter().chain(&end).fold(dots, |span, bound| span.to(bound.span));
        Ok((start, end, inclusive, span))
    }

    /// The span of an operator of several characters.
    fn spans(&self, spans: &[proc_macro2::Span]) -> Span {
        spans.iter().map(|&span| self.span(span)).reduce(Span::to).unwrap_or_default()
    }
}
