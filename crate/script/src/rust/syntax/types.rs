//! Types, paths and generics.

use syn::punctuated::Punctuated;

use super::{Lowered, Lowering};
use crate::Span;
use crate::rust::ast::{Bounds, Generics, Name, Parameter, Path, Root, Segment, Type, TypeKind};
use crate::rust::unsupported;

impl Lowering<'_> {
    pub(super) fn ty(&mut self, ty: &syn::Type) -> Lowered<Type> {
        let refuse = |span, what| Err(unsupported(self.span(span), what));
        let (kind, span) = match ty {
            syn::Type::Paren(inner) => return self.ty(&inner.elem),
            syn::Type::Group(inner) => return self.ty(&inner.elem),
            syn::Type::Path(path) => {
                let path = self.path(path.qself.as_ref(), &path.path)?;
                let span = path.span;
                (TypeKind::Path(path), span)
            }
            syn::Type::Reference(reference) => {
                let target = Box::new(self.ty(&reference.elem)?);
                let span = self.span(reference.and_token.span).to(target.span);
                let lifetime = reference.lifetime.as_ref().map(|lifetime| self.lifetime(lifetime));
                (
                    TypeKind::Reference {
                        lifetime,
                        mutable: reference.mutability.is_some(),
                        target,
                    },
                    span,
                )
            }
            syn::Type::Array(array) => {
                let kind =
                    TypeKind::Array(self.ty(&array.elem)?.into(), self.length(&array.len)?.into());
                (kind, self.span(array.bracket_token.span.join()))
            }
            syn::Type::Slice(slice) => (
                TypeKind::Slice(self.ty(&slice.elem)?.into()),
                self.span(slice.bracket_token.span.join()),
            ),
            syn::Type::Tuple(tuple) => {
                let elements = tuple.elems.iter().map(|ty| self.ty(ty)).collect::<Lowered<_>>()?;
                (TypeKind::Tuple(elements), self.span(tuple.paren_token.span.join()))
            }
            syn::Type::Never(never) => (TypeKind::Never, self.span(never.bang_token.span)),
            syn::Type::Infer(infer) => (TypeKind::Infer, self.span(infer.underscore_token.span)),
            syn::Type::FnPtr(function) => return self.function_pointer(function),
            syn::Type::ImplTrait(ty) => {
                let bounds = self.bounds(&ty.bounds)?;
                let span = extent(self.span(ty.impl_token.span), &bounds);
                (TypeKind::Impl(bounds), span)
            }
            syn::Type::Ptr(pointer) => return refuse(pointer.star_token.span, "raw pointers"),
            syn::Type::TraitObject(syn::TypeTraitObject {
                dyn_token: Some(token), bounds, ..
            }) => {
                let bounds = self.bounds(bounds)?;
                let span = extent(self.span(token.span), &bounds);
                (TypeKind::Dyn(bounds), span)
            }
            syn::Type::Macro(ty) => return refuse(ty.mac.bang_token.span, "macros as types"),
            _ => return Err(unsupported(Span::default(), "this kind of type")),
        };
        Ok(Type { kind, span })
    }

    fn function_pointer(&mut self, function: &syn::TypeFnPtr) -> Lowered<Type> {
        let span =
            self.span(function.fn_token.span).to(self.span(function.paren_token.span.join()));
        if function.unsafety.is_some() || function.abi.is_some() {
            return Err(unsupported(span, "`unsafe` or `extern` functions"));
        }
        let parameters = function.inputs.iter().map(|input| self.ty(&input.ty));
        let parameters = parameters.collect::<Lowered<_>>()?;
        let result = Box::new(self.result(&function.output)?.unwrap_or(tuple(Vec::new(), span)));
        let (span, binder) = (span.to(result.span), self.binder(function.lifetimes.as_ref()));
        Ok(Type { kind: TypeKind::Function { binder, parameters, result }, span })
    }

    pub(super) fn path(&mut self, qself: Option<&syn::QSelf>, path: &syn::Path) -> Lowered<Path> {
        let segments = path.segments.iter().map(|segment| match &segment.arguments {
            syn::PathArguments::AngleBracketed(arguments) => {
                self.segment(&segment.ident, Some(arguments))
            }
            syn::PathArguments::None => self.segment(&segment.ident, None),
            syn::PathArguments::Parenthesized(signature) => {
                self.call_segment(&segment.ident, signature)
            }
        });
        let mut segments = segments.collect::<Lowered<Vec<_>>>()?;
        let names = |segments: &[Segment]| {
            segments.iter().map(|segment| segment.name.span).reduce(Span::to).unwrap_or_default()
        };
        let mut span = match path.segments.last().map(|last| &last.arguments) {
            Some(syn::PathArguments::AngleBracketed(last)) => {
                names(&segments).to(self.span(last.gt_token.span))
            }
            Some(syn::PathArguments::Parenthesized(_)) => {
                names(&segments).to(segments[segments.len() - 1].bindings[0].1.span)
            }
            _ => names(&segments),
        };
        let mut root = if path.leading_colon.is_some() { Root::Crates } else { Root::Here };
        if let Some(qself) = qself {
            span = span.to(self.span(qself.lt_token.span));
            let of_trait: Vec<_> = segments.drain(..qself.position).collect();
            let of_trait = (!of_trait.is_empty())
                .then(|| Box::new(Path { root, span: names(&of_trait), segments: of_trait }));
            root = Root::Type(Box::new(self.ty(&qself.ty)?), of_trait);
        }
        Ok(Path { root, segments, span })
    }

    pub(super) fn segment(
        &mut self,
        ident: &syn::Ident,
        arguments: Option<&syn::AngleBracketedGenericArguments>,
    ) -> Lowered<Segment> {
        let mut segment = Segment { name: self.name(ident)?, ..Segment::default() };
        for argument in arguments.iter().flat_map(|arguments| &arguments.args) {
            match argument {
                syn::GenericArgument::Lifetime(lifetime) => {
                    segment.lifetimes.push(self.lifetime(lifetime))
                }
                syn::GenericArgument::Type(ty) => segment.arguments.push(self.ty(ty)?),
                syn::GenericArgument::Const(value) => {
                    segment.arguments.push(self.constant_argument(value)?)
                }
                syn::GenericArgument::AssocType(binding) => {
                    segment.bindings.push((self.name(&binding.ident)?, self.ty(&binding.ty)?))
                }
                _ => return Err(unsupported(segment.name.span, "this kind of generic argument")),
            }
        }
        Ok(segment)
    }

    /// `Fn(A) -> B`.
    fn call_segment(
        &mut self,
        ident: &syn::Ident,
        signature: &syn::ParenthesizedGenericArguments,
    ) -> Lowered<Segment> {
        let span = self.span(signature.paren_token.span.join());
        let inputs =
            signature.inputs.iter().map(|input| self.ty(&input.ty)).collect::<Lowered<_>>()?;
        let output = self.result(&signature.output)?.unwrap_or(tuple(Vec::new(), span));
        Ok(Segment {
            name: self.name(ident)?,
            lifetimes: Vec::new(),
            arguments: vec![tuple(inputs, span)],
            bindings: vec![(Name::new("Output", span), output)],
        })
    }

    fn constant_argument(&mut self, value: &syn::Expr) -> Lowered<Type> {
        let value = self.expr(value)?;
        Ok(Type { span: value.span, kind: TypeKind::Const(Box::new(value)) })
    }

    pub(super) fn generics(&mut self, syntax: &syn::Generics) -> Lowered<Generics> {
        let mut generics = Generics::default();
        for parameter in &syntax.params {
            let (name, ty, default) = match parameter {
                syn::GenericParam::Lifetime(it) => {
                    generics.lifetimes.push(self.lifetime(&it.lifetime));
                    self.outlives(&it.lifetime, &it.bounds, &mut generics);
                    continue;
                }
                syn::GenericParam::Type(it) => {
                    let name = self.name(&it.ident)?;
                    generics.bounds.push((Type::named(name.clone()), self.bounds(&it.bounds)?));
                    (name, None, it.default.as_ref().map(|(_, ty)| self.ty(ty)))
                }
                syn::GenericParam::Const(it) => {
                    let default = it.default.as_ref().map(|(_, it)| self.constant_argument(it));
                    (self.name(&it.ident)?, Some(self.ty(&it.ty)?), default)
                }
            };
            let default = default.transpose()?;
            generics.parameters.push(Parameter { name, ty, default, is_anonymous: false });
        }
        for predicate in syntax.where_clause.iter().flat_map(|clause| &clause.predicates) {
            match predicate {
                syn::WherePredicate::Type(it) => {
                    let mut bounds = self.bounds(&it.bounds)?;
                    bounds.binder.extend(self.binder(it.lifetimes.as_ref()));
                    generics.bounds.push((self.ty(&it.bounded_ty)?, bounds));
                }
                syn::WherePredicate::Lifetime(it) => {
                    self.outlives(&it.lifetime, &it.bounds, &mut generics)
                }
                _ => return Err(unsupported(Span::default(), "this kind of `where` clause")),
            }
        }
        Ok(generics)
    }

    fn outlives(
        &self,
        longer: &syn::Lifetime,
        shorter: &Punctuated<syn::Lifetime, syn::Token![+]>,
        generics: &mut Generics,
    ) {
        let pairs = shorter.iter().map(|shorter| (self.lifetime(longer), self.lifetime(shorter)));
        generics.outlives.extend(pairs);
    }

    fn binder(&self, binder: Option<&syn::BoundLifetimes>) -> Vec<Name> {
        let lifetime = |parameter: &syn::GenericParam| match parameter {
            syn::GenericParam::Lifetime(it) => Some(self.lifetime(&it.lifetime)),
            _ => None,
        };
        binder.iter().flat_map(|binder| &binder.lifetimes).filter_map(lifetime).collect()
    }

    pub(super) fn bounds(
        &mut self,
        syntax: &Punctuated<syn::TypeParamBound, syn::Token![+]>,
    ) -> Lowered<Bounds> {
        let mut bounds = Bounds::default();
        for bound in syntax {
            match bound {
                syn::TypeParamBound::Trait(it) if it.maybe.is_some() => {
                    bounds.may_be_unsized = true
                }
                syn::TypeParamBound::Trait(it) => {
                    bounds.binder.extend(self.binder(it.lifetimes.as_ref()));
                    bounds.traits.push(self.path(None, &it.path)?);
                }
                syn::TypeParamBound::Lifetime(it) => bounds.lifetimes.push(self.lifetime(it)),
                syn::TypeParamBound::PreciseCapture(it) => {
                    let lifetime = |captured: &syn::CapturedParam| match captured {
                        syn::CapturedParam::Lifetime(it) => Some(self.lifetime(it)),
                        _ => None,
                    };
                    bounds.captures = Some(it.params.iter().filter_map(lifetime).collect());
                }
                _ => {}
            }
        }
        Ok(bounds)
    }

    pub(super) fn result(&mut self, result: &syn::ReturnType) -> Lowered<Option<Type>> {
        match result {
            syn::ReturnType::Default => Ok(None),
            syn::ReturnType::Type(_, ty) => self.ty(ty).map(Some),
        }
    }

    /// Turns each `impl Trait` in a parameter's type into a generic parameter.
    pub(super) fn name_anonymous(&self, ty: &mut Type, generics: &mut Generics) {
        let parts: Vec<&mut Type> = match &mut ty.kind {
            TypeKind::Reference { target: only, .. }
            | TypeKind::Array(only, _)
            | TypeKind::Slice(only) => vec![only],
            TypeKind::Tuple(parts) => parts.iter_mut().collect(),
            TypeKind::Path(path) => arguments_of(path).collect(),
            TypeKind::Impl(bounds) => bounds.traits.iter_mut().flat_map(arguments_of).collect(),
            _ => Vec::new(),
        };
        parts.into_iter().for_each(|part| self.name_anonymous(part, generics));
        let TypeKind::Impl(bounds) = &mut ty.kind else { return };
        let (bounds, written) = (std::mem::take(bounds), self.source.get(ty.span.range()));
        // Spaces after the name keep it apart from others that are spelt the same.
        let text = written.unwrap_or("impl").to_owned() + &" ".repeat(generics.parameters.len());
        let name = Name::new(&text, ty.span);
        *ty = Type::named(name.clone());
        generics.bounds.push((ty.clone(), bounds));
        generics.parameters.push(Parameter { name, ty: None, default: None, is_anonymous: true });
    }
}

fn arguments_of(path: &mut Path) -> impl Iterator<Item = &mut Type> {
    path.segments.iter_mut().flat_map(|Segment { arguments, bindings, .. }| {
        arguments.iter_mut().chain(bindings.iter_mut().map(|(_, ty)| ty))
    })
}

fn tuple(parts: Vec<Type>, span: Span) -> Type {
    Type { kind: TypeKind::Tuple(parts), span }
}

fn extent(keyword: Span, bounds: &Bounds) -> Span {
    bounds.traits.iter().fold(keyword, |span, path| span.to(path.span))
}
