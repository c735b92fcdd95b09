//! Items.

use syn::punctuated::Punctuated;

use super::types::named_type;
use super::{Lowered, Lowering};
use crate::rust::ast::{
    Adt, Constant, Field, Function, Impl, Item, Name, Path, Pattern, Root, Segment, Style, Type,
    TypeKind, Variant,
};
use crate::rust::unsupported;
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
            syn::Item::Fn(item) => {
                let function = self.function(&item.attrs, &item.vis, &item.sig, &item.block)?;
                if function.has_self {
                    let message = "only a function in an `impl` can take `self`";
                    return Err(Error::new("syntax", function.name.span, message).into());
                }
                Item::Function(function)
            }
            syn::Item::Const(item) => {
                Item::Constant(self.constant(&item.ident, &item.ty, &item.expr)?)
            }
            syn::Item::Static(item) => {
                if let syn::StaticMutability::Mut(token) = &item.mutability {
                    let error = unsupported(self.span(token.span), "`static mut`");
                    return Err(error
                        .help("keep the state in a variable, and pass `&mut` to it")
                        .into());
                }
                Item::Constant(Constant {
                    is_static: true,
                    ..self.constant(&item.ident, &item.ty, &item.expr)?
                })
            }
            syn::Item::Struct(item) => {
                let variants = vec![self.variant(&[], &item.ident, &item.fields, None)?];
                Item::Adt(Adt { variants, ..self.adt(&item.attrs, &item.ident, &item.generics)? })
            }
            syn::Item::Enum(item) => Item::Adt(self.enumeration(item)?),
            syn::Item::Impl(item) => Item::Impl(self.implementation(item)?),
            syn::Item::Type(item) if item.generics.params.is_empty() => {
                Item::Alias(self.name(&item.ident)?, self.ty(&item.ty)?)
            }
            syn::Item::Use(item) => return self.imports(&item.tree, &mut Vec::new()),
            syn::Item::Mod(syn::ItemMod { ident, content: Some((_, items)), .. })
                if self.is_library =>
            {
                let (scope, ()) =
                    self.in_new_scope(|this| items.iter().for_each(|item| this.item(item)));
                Item::Module(self.name(ident)?, scope)
            }
            syn::Item::Type(item) => return refuse(item.ident.span(), "generics"),
            syn::Item::Mod(item) => return refuse(item.mod_token.span, "modules"),
            syn::Item::Trait(item) => return refuse(item.trait_token.span, "traits"),
            syn::Item::Union(item) => return refuse(item.union_token.span, "unions"),
            syn::Item::Macro(item) => return refuse(item.mac.bang_token.span, "defining macros"),
            syn::Item::ExternCrate(item) => return refuse(item.extern_token.span, "other crates"),
            syn::Item::ForeignMod(item) => return refuse(item.abi.extern_token.span, "`extern`"),
            syn::Item::Verbatim(tokens) => return Err(self.incomplete(tokens)),
            _ => return Err(unsupported(Span::default(), "this kind of item")),
        };
        self.add(item);
        Ok(())
    }

    /// For what `syn` passes over without understanding it.
    pub(super) fn incomplete(&self, tokens: &proc_macro2::TokenStream) -> Box<Error> {
        let spans = tokens.clone().into_iter().map(|token| self.span(token.span()));
        let span = spans.reduce(Span::to).unwrap_or_default();
        Error::new("syntax", span, "this is incomplete, or is not stable Rust").into()
    }

    fn function(
        &mut self,
        attributes: &[syn::Attribute],
        visibility: &syn::Visibility,
        signature: &syn::Signature,
        body: &syn::Block,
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
        Ok(Function {
            name,
            parameters: parameters.collect::<Lowered<_>>()?,
            generics: self.generics(&signature.generics)?,
            result: self.result(&signature.output)?,
            body: self.block(body, None),
            has_self: signature.receiver().is_some(),
            is_const: signature.constness.is_some(),
            is_public: !matches!(visibility, syn::Visibility::Inherited),
            is_intrinsic: has(attributes, "intrinsic"),
        })
    }

    fn receiver(&mut self, receiver: &syn::Receiver) -> Lowered<(Pattern, Type)> {
        let span = self.span(receiver.self_token.span);
        let own = named_type(Name::new("Self", span));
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
            _ => return Err(unsupported(span, "giving `self` a type")),
        };
        Ok((Pattern::binding(Name::new("self", span), receiver.mutability.is_some()), ty))
    }

    fn constant(
        &mut self,
        ident: &syn::Ident,
        ty: &syn::Type,
        value: &syn::Expr,
    ) -> Lowered<Constant> {
        Ok(Constant {
            name: self.name(ident)?,
            ty: self.ty(ty)?,
            value: self.expr(value)?,
            is_static: false,
        })
    }

    fn adt(
        &mut self,
        attributes: &[syn::Attribute],
        ident: &syn::Ident,
        generics: &syn::Generics,
    ) -> Lowered<Adt> {
        Ok(Adt {
            name: self.name(ident)?,
            generics: self.generics(generics)?,
            derives: self.listed(attributes, "derive")?,
            repr: self.listed(attributes, "repr")?.into_iter().find(|repr| repr.text != "C"),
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

    fn enumeration(&mut self, item: &syn::ItemEnum) -> Lowered<Adt> {
        let variants = item.variants.iter().map(|variant| {
            let discriminant = variant.discriminant.as_ref().map(|(_, value)| value);
            self.variant(&variant.attrs, &variant.ident, &variant.fields, discriminant)
        });
        let variants = variants.collect::<Lowered<_>>()?;
        Ok(Adt { variants, is_enum: true, ..self.adt(&item.attrs, &item.ident, &item.generics)? })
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
            fields.push(Field {
                name,
                ty,
                is_public: !matches!(field.vis, syn::Visibility::Inherited),
            });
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

    fn implementation(&mut self, item: &syn::ItemImpl) -> Lowered<Impl> {
        let span = self.span(item.impl_token.span);
        if !self.is_library && (item.trait_.is_some() || item.unsafety.is_some()) {
            let help = "use `#[derive(…)]`, or write an ordinary method";
            return Err(unsupported(span, "implementing traits").help(help).into());
        }
        let (mut functions, mut constants) = (Vec::new(), Vec::new());
        for member in &item.items {
            match member {
                syn::ImplItem::Fn(it) => {
                    functions.push(self.function(&it.attrs, &it.vis, &it.sig, &it.block)?)
                }
                syn::ImplItem::Const(it) => {
                    constants.push(self.constant(&it.ident, &it.ty, &it.expr)?)
                }
                syn::ImplItem::Verbatim(tokens) => return Err(self.incomplete(tokens)),
                _ => {
                    return Err(unsupported(
                        span,
                        "anything but functions and constants in an `impl`",
                    ));
                }
            }
        }
        Ok(Impl {
            generics: self.generics(&item.generics)?,
            subject: self.ty(&item.self_ty)?,
            implements: item
                .trait_
                .as_ref()
                .map(|(path, _)| self.trait_reference(path))
                .transpose()?,
            functions,
            constants,
        })
    }

    fn imports(&mut self, tree: &syn::UseTree, prefix: &mut Vec<Name>) -> Lowered<()> {
        let (last, alias) = match tree {
            syn::UseTree::Path(path) => {
                prefix.push(self.name(&path.ident)?);
                self.imports(&path.tree, prefix)?;
                prefix.pop();
                return Ok(());
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().try_for_each(|tree| self.imports(tree, prefix));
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
        self.add(Item::Use(Path { root: Root::Here, segments, span }, name));
        Ok(())
    }
}

fn has(attributes: &[syn::Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}
