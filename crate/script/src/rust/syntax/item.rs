//! Items.

use std::sync::Arc;

use syn::punctuated::Punctuated;

use super::{Lowered, Lowering, derive};
use crate::rust::ast::{
    Adt, Alias, Block, Constant, Deferred, Expr, ExprKind, Field, Function, Item, Name, Path,
    Pattern, Root, Segment, Style, Type, TypeKind, Variant, Visibility,
};
use crate::rust::unsupported;
use crate::suggest::closest;
use crate::{Error, Span};

const MOST_FIELDS: usize = 256;

impl Lowering<'_> {
    /// Adds an item to the present scope, or its error to the list.
    pub(super) fn item(&mut self, item: &syn::Item) {
        if let Err(error) = self.try_item(item) {
            self.errors.push(*error);
        }
    }

    fn try_item(&mut self, item: &syn::Item) -> Lowered<()> {
        let refuse = |span, what| Err(unsupported(self.span(span), what));
        let item = match item {
            syn::Item::Fn(it) => {
                let function = self.function(&it.attrs, &it.sig, Some(&it.block))?;
                if function.has_self {
                    let message = "only a function in an `impl` can take `self`";
                    return Err(Error::new("syntax", function.name.span, message).into());
                }
                Item::Function(self.named(&it.sig.ident, &it.vis, function)?)
            }
            syn::Item::Const(it) => {
                let constant = self.constant(&it.ty, Some(&it.expr))?;
                Item::Constant(self.named(&it.ident, &it.vis, constant)?)
            }
            syn::Item::Static(it) => {
                if let syn::StaticMutability::Mut(token) = &it.mutability {
                    let error = unsupported(self.span(token.span), "`static mut`");
                    let help =
                        "keep the state in a variable and pass `&mut` to it, or use an atomic";
                    return Err(error.help(help).into());
                }
                let constant =
                    Constant { is_static: true, ..self.constant(&it.ty, Some(&it.expr))? };
                Item::Constant(self.named(&it.ident, &it.vis, constant)?)
            }
            syn::Item::Struct(it) => {
                let adt = self.structure(it)?;
                return self.add_adt(&it.ident, &it.vis, adt);
            }
            syn::Item::Enum(it) => {
                let adt = self.enumeration(it)?;
                return self.add_adt(&it.ident, &it.vis, adt);
            }
            syn::Item::Impl(it) => {
                let header = Deferred::ready(Name::default(), Visibility::Public, self.header(it)?);
                Item::Impl(header, "", self.impl_members(it)?)
            }
            syn::Item::Trait(it) => {
                let generics = self.trait_generics(it)?;
                Item::Trait(self.named(&it.ident, &it.vis, generics)?, self.trait_members(it)?)
            }
            syn::Item::Type(it) => {
                let alias = self.alias(&it.generics, &Punctuated::new(), Some(&it.ty))?;
                Item::Alias(self.named(&it.ident, &it.vis, alias)?)
            }
            syn::Item::Use(it) => {
                let root = if it.leading_colon.is_some() { Root::Crates } else { Root::Here };
                return self.imports(&it.tree, (visibility(&it.vis), &root), &mut Vec::new());
            }
            syn::Item::Mod(it) => self.module(it)?,
            syn::Item::Union(it) => return refuse(it.union_token.span, "unions"),
            syn::Item::Macro(it) => return refuse(it.mac.bang_token.span, "defining macros"),
            syn::Item::ExternCrate(it) => {
                let name = self.name(it.rename.as_ref().map_or(&it.ident, |(_, name)| name))?;
                let path = Path::single(Root::Crates, self.name(&it.ident)?);
                Item::Use(visibility(&it.vis), path, Some(name))
            }
            syn::Item::ForeignMod(it) => return refuse(it.abi.extern_token.span, "`extern`"),
            syn::Item::Verbatim(tokens) => return Err(self.incomplete(tokens)),
            _ => return Err(unsupported(Span::default(), "this kind of item")),
        };
        self.add(item);
        Ok(())
    }

    pub(super) fn named<T: Send + 'static>(
        &self,
        ident: &syn::Ident,
        syntax: &syn::Visibility,
        value: T,
    ) -> Lowered<Deferred<T>> {
        Ok(Deferred::ready(self.name(ident)?, visibility(syntax), value))
    }

    fn module(&mut self, module: &syn::ItemMod) -> Lowered<Item> {
        let name = self.name(&module.ident)?;
        let Some((_, items)) = &module.content else {
            let help = format!(
                "a script is one file, so paste the module in: `mod {} {{ … }}`",
                name.text
            );
            return Err(unsupported(name.span, "modules in other files").help(help).into());
        };
        let (scope, ()) = self.in_new_scope(|this| items.iter().for_each(|item| this.item(item)));
        self.scopes[scope - self.first_scope].is_module = true;
        Ok(Item::Module(visibility(&module.vis), name, scope))
    }

    fn add_adt(&mut self, ident: &syn::Ident, syntax: &syn::Visibility, adt: Adt) -> Lowered<()> {
        let adt = Arc::new(self.named(ident, syntax, adt)?);
        for name in &adt.derives {
            let Some(derived) = derive::for_adt(&adt, name) else {
                let error = unsupported(name.span, &format!("deriving `{}`", name.text));
                return Err(error.suggest(closest(&name.text, derive::names())).into());
            };
            self.add(derived);
        }
        self.add(Item::Adt(adt));
        Ok(())
    }

    /// For what `syn` passes over without understanding it.
    pub(super) fn incomplete(&self, tokens: &proc_macro2::TokenStream) -> Box<Error> {
        let spans = tokens.clone().into_iter().map(|token| self.span(token.span()));
        let span = spans.reduce(Span::to).unwrap_or_default();
        Error::new("syntax", span, "this is incomplete, or is not stable Rust").into()
    }

    pub(super) fn function(
        &mut self,
        attributes: &[syn::Attribute],
        signature: &syn::Signature,
        body: Option<&syn::Block>,
    ) -> Lowered<Function> {
        let name = self.name(&signature.ident)?;
        let is_safe = matches!(signature.safety, syn::Safety::Default);
        if signature.asyncness.is_some()
            || signature.abi.is_some()
            || signature.variadic.is_some()
            || !is_safe
        {
            return Err(unsupported(name.span, "`async`, `unsafe` or `extern` functions"));
        }
        let parameters = signature.inputs.iter().map(|input| match input {
            syn::FnArg::Receiver(receiver) => self.receiver(receiver),
            syn::FnArg::Typed(typed) => Ok((self.pattern(&typed.pat)?, self.ty(&typed.ty)?)),
        });
        let mut parameters = parameters.collect::<Lowered<Vec<_>>>()?;
        let mut generics = self.generics(&signature.generics)?;
        parameters.iter_mut().for_each(|(_, ty)| self.name_anonymous(ty, &mut generics));
        let is_intrinsic = self.is_library && body.is_some_and(is_built_in);
        let empty = Expr::new(ExprKind::Block(Block::default()), name.span);
        Ok(Function {
            name,
            parameters,
            generics,
            result: self.result(&signature.output)?,
            body: body.filter(|_| !is_intrinsic).map_or(empty, |body| self.block(body, None)),
            has_body: body.is_some(),
            has_self: signature.receiver().is_some(),
            is_const: signature.constness.is_some(),
            is_intrinsic,
            is_outlined: self.is_library && has(attributes, "inline"),
        })
    }

    fn receiver(&mut self, receiver: &syn::Receiver) -> Lowered<(Pattern, Type)> {
        let span = self.span(receiver.self_token.span);
        let own = Type::named(Name::new("Self", span));
        let ty = match &receiver.kind {
            syn::ReceiverKind::Value => own,
            syn::ReceiverKind::Reference(_, lifetime, mutability) => {
                let lifetime = lifetime.as_ref().map(|lifetime| self.lifetime(lifetime));
                let kind = TypeKind::Reference {
                    lifetime,
                    mutable: mutability.is_some(),
                    target: own.into(),
                };
                Type { kind, span }
            }
            syn::ReceiverKind::Typed(_, ty) => self.ty(ty)?,
            _ => return Err(unsupported(span, "this kind of `self`")),
        };
        Ok((Pattern::binding(Name::new("self", span), receiver.mutability.is_some()), ty))
    }

    pub(super) fn constant(
        &mut self,
        ty: &syn::Type,
        value: Option<&syn::Expr>,
    ) -> Lowered<Constant> {
        Ok(Constant { ty: self.ty(ty)?, value: self.optional(value)?, is_static: false })
    }

    pub(super) fn alias(
        &mut self,
        generics: &syn::Generics,
        bounds: &Punctuated<syn::TypeParamBound, syn::Token![+]>,
        ty: Option<&syn::Type>,
    ) -> Lowered<Alias> {
        Ok(Alias {
            generics: self.generics(generics)?,
            bounds: self.bounds(bounds)?,
            ty: ty.map(|ty| self.ty(ty)).transpose()?,
        })
    }

    pub(super) fn structure(&mut self, item: &syn::ItemStruct) -> Lowered<Adt> {
        let variants = vec![self.variant(&[], &item.ident, &item.fields, None)?];
        Ok(Adt { variants, ..self.adt(&item.attrs, &item.generics)? })
    }

    fn adt(&mut self, attributes: &[syn::Attribute], generics: &syn::Generics) -> Lowered<Adt> {
        Ok(Adt {
            generics: self.generics(generics)?,
            derives: self.listed(attributes, "derive")?,
            repr: self.listed(attributes, "repr")?.into_iter().find(|repr| repr.text != "C"),
            is_c: self.listed(attributes, "repr")?.iter().any(|repr| repr.text == "C"),
            is_enum: false,
            variants: Vec::new(),
        })
    }

    /// The names in each `#[attribute(…)]`.
    fn listed(&mut self, attributes: &[syn::Attribute], attribute: &str) -> Lowered<Vec<Name>> {
        let mut names = Vec::new();
        for found in attributes.iter().filter(|found| found.path().is_ident(attribute)) {
            let span = self.span(found.bracket_token.span.join());
            let paths =
                found.parse_args_with(Punctuated::<syn::Path, syn::Token![,]>::parse_terminated);
            for path in paths.map_err(|_| unsupported(span, &format!("this `{attribute}`")))? {
                names.push(self.path(None, &path)?.last().name.clone());
            }
        }
        Ok(names)
    }

    pub(super) fn enumeration(&mut self, item: &syn::ItemEnum) -> Lowered<Adt> {
        let variants = item.variants.iter().map(|variant| {
            let discriminant = variant.discriminant.as_ref().map(|(_, value)| value);
            self.variant(&variant.attrs, &variant.ident, &variant.fields, discriminant)
        });
        let variants = variants.collect::<Lowered<_>>()?;
        Ok(Adt { variants, is_enum: true, ..self.adt(&item.attrs, &item.generics)? })
    }

    fn variant(
        &mut self,
        attributes: &[syn::Attribute],
        ident: &syn::Ident,
        syntax: &syn::Fields,
        discriminant: Option<&syn::Expr>,
    ) -> Lowered<Variant> {
        if syntax.len() > MOST_FIELDS {
            let message = format!("this has more than {MOST_FIELDS} fields, which is the limit");
            return Err(Error::new("limit", self.span(ident.span()), message).into());
        }
        let mut fields = Vec::new();
        for field in syntax {
            let ty = self.ty(&field.ty)?;
            if field.default.is_some() {
                let message = "a field cannot have a default value in stable Rust";
                return Err(Error::new("syntax", ty.span, message).into());
            }
            let name = match &field.ident {
                Some(ident) => self.name(ident)?,
                None => Name::new(&fields.len().to_string(), ty.span),
            };
            fields.push(Field { name, ty, visibility: visibility(&field.vis) });
        }
        Ok(Variant {
            name: self.name(ident)?,
            style: match syntax {
                syn::Fields::Named(_) => Style::Named,
                syn::Fields::Unnamed(_) => Style::Tuple,
                syn::Fields::Unit => Style::Unit,
            },
            fields,
            discriminant: discriminant.map(|value| self.expr(value)).transpose()?,
            is_default: has(attributes, "default"),
        })
    }

    fn imports(
        &mut self,
        tree: &syn::UseTree,
        start: (Visibility, &Root),
        prefix: &mut Vec<Name>,
    ) -> Lowered<()> {
        let (last, alias) = match tree {
            syn::UseTree::Path(path) => {
                prefix.push(self.name(&path.ident)?);
                self.imports(&path.tree, start, prefix)?;
                prefix.pop();
                return Ok(());
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().try_for_each(|tree| self.imports(tree, start, prefix));
            }
            syn::UseTree::Name(name) => (Some(&name.ident), None),
            syn::UseTree::Rename(rename) => (Some(&rename.ident), Some(self.name(&rename.rename)?)),
            syn::UseTree::Glob(_) => (None, None),
        };
        let mut names = prefix.clone();
        names.extend(last.filter(|last| *last != "self").map(|last| self.name(last)).transpose()?);
        let Some(span) = names.iter().map(|name| name.span).reduce(Span::to) else {
            return Err(unsupported(Span::default(), "this `use`"));
        };
        let name = alias.or_else(|| last.and(names.last().cloned()));
        let segments =
            names.into_iter().map(|name| Segment { name, ..Segment::default() }).collect();
        self.add(Item::Use(start.0, Path { root: start.1.clone(), segments, span }, name));
        Ok(())
    }
}

fn has(attributes: &[syn::Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}

fn visibility(syntax: &syn::Visibility) -> Visibility {
    match syntax {
        syn::Visibility::Public(_) => Visibility::Public,
        syn::Visibility::Restricted(it) if it.path.is_ident("self") => Visibility::Private,
        syn::Visibility::Restricted(it) if it.path.is_ident("super") => Visibility::Super,
        syn::Visibility::Restricted(_) => Visibility::Crate,
        syn::Visibility::Inherited => Visibility::Private,
    }
}

/// Whether a body in the library is `built_in!()`, which leaves it to the code generator.
fn is_built_in(body: &syn::Block) -> bool {
    matches!(&body.stmts[..], [syn::Stmt::Expr(syn::Expr::Macro(only), _)] if only.mac.path.is_ident("built_in"))
}
