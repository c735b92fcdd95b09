//! Types as they are written: the checker's types have no lifetimes, so each is walked beside its
//! syntax, which has.

use super::{Region, Regions, Shape, Signature};
use crate::rust::ast::{self, Name, Path, Root, TypeKind};
use crate::rust::items::{Constant, ConstantId, Def, Env, Namespace, Resolved};
use crate::rust::types::{AssociatedId, Head, Ty};

/// What the generics of an item stand for, in one use of it.
#[derive(Clone)]
pub(super) struct Meaning<'a> {
    pub env: Env<'a>,
    pub lifetimes: Vec<(&'a str, Region)>,
    /// The lifetimes that its header and its parameters leave out.
    pub anonymous: Vec<Region>,
    pub parameters: Vec<Shape>,
    /// `Self`, and in an `impl` the arguments of its trait, each after its generic type.
    pub subjects: Vec<(Ty, Shape)>,
}

/// What a lifetime that is left out stands for.
pub(super) enum Elision {
    /// A new region. All lifetimes are listed, whether left out or not.
    Input(Vec<Region>),
    /// The same in `fn(&T)` and `Fn(&T)`, after this many that `for<'a>` names.
    PerCall(Vec<Region>, usize),
    Output(Region),
}

impl<'a> Meaning<'a> {
    pub fn new(env: Env<'a>, regions: &[Region], parameters: Vec<Shape>) -> Self {
        let lifetimes = env.lifetimes.iter().copied().zip(regions.iter().copied()).collect();
        Self { env, lifetimes, anonymous: Vec::new(), parameters, subjects: Vec::new() }
    }

    /// With the lifetimes of a `for<'a>`.
    pub fn binding(&self, binder: &'a [Name]) -> Self {
        let mut inner = self.clone();
        for (index, name) in binder.iter().enumerate() {
            inner.env.lifetimes.push(&name.text);
            inner.lifetimes.push((&name.text, Region::per_call(index)));
        }
        inner
    }

    /// `None` for `'_`.
    pub fn region(&self, name: &Name) -> Option<Region> {
        let declared = self.lifetimes.iter().rfind(|lifetime| lifetime.0 == name.text);
        declared.map(|lifetime| lifetime.1).or((name.text == "'static").then_some(Region::STATIC))
    }
}

impl<'a> Regions<'_, 'a> {
    pub(super) fn lifetime(
        &mut self,
        name: Option<&Name>,
        meaning: &Meaning,
        elision: &mut Elision,
    ) -> Region {
        let named = name.and_then(|name| meaning.region(name));
        let (region, seen) = match elision {
            Elision::Output(region) => return named.unwrap_or(*region),
            Elision::Input(seen) => (named.unwrap_or_else(|| self.region()), seen),
            Elision::PerCall(seen, first) => {
                (named.unwrap_or(Region::per_call(*first + seen.len())), seen)
            }
        };
        seen.push(region);
        region
    }

    /// The type that `syntax` is, in terms of generic parameters.
    pub(super) fn generic(&mut self, syntax: &'a ast::Type, env: &Env<'a>) -> Ty {
        let key = std::ptr::from_ref(syntax).addr();
        if let Some(&known) = self.generic_types.get(&key) {
            return known;
        }
        let ty = self.cx.ty(syntax, env).unwrap_or(Ty::UNIT);
        self.generic_types.insert(key, ty);
        ty
    }

    /// The shape of a type in which no lifetime is left out.
    pub(super) fn spelt(&mut self, syntax: &'a ast::Type, meaning: &Meaning<'a>) -> Shape {
        let ty = self.generic(syntax, &meaning.env);
        self.written(ty, Some(syntax), meaning, &mut Elision::Output(Region::UNKNOWN))
    }

    /// The shape of the generic type `ty`, which is written as `syntax`.
    pub(super) fn written(
        &mut self,
        ty: Ty,
        syntax: Option<&'a ast::Type>,
        meaning: &Meaning<'a>,
        elision: &mut Elision,
    ) -> Shape {
        let (head, arguments) = (self.cx.types.head(ty), self.cx.types.arguments(ty));
        let holds = self.cx.types.holds(ty);
        if !holds.parameter && !holds.projection && !self.has_regions(ty) {
            return Shape::plain(ty);
        }
        let kind = syntax.map(|syntax| &syntax.kind);
        if let Some(TypeKind::Path(path)) = kind
            && let Some(shape) = self.abbreviated(path, meaning, elision)
        {
            return shape;
        }
        let (regions, inner): (_, Vec<&'a ast::Type>) = match (head, kind) {
            (Head::Param(index), _) => {
                return meaning.parameters.get(index).cloned().unwrap_or(Shape::plain(ty));
            }
            (Head::Projection(id), _) => {
                return self.written_projection(id, &arguments, kind, meaning);
            }
            (Head::Opaque(_), Some(TypeKind::Impl(bounds))) => {
                return self.written_opaque(ty, bounds, meaning, elision);
            }
            (Head::Dyn(_), Some(TypeKind::Dyn(bounds))) => {
                return self.written_object(ty, bounds, meaning, elision);
            }
            (Head::FnPointer, Some(TypeKind::Function { binder, parameters, result })) => {
                let signature = self.written_call(parameters, Some(result), binder, meaning);
                return self.callable_shape(head, Vec::new(), signature);
            }
            (Head::Ref { .. }, Some(TypeKind::Reference { lifetime, target, .. })) => {
                (vec![self.lifetime(lifetime.as_ref(), meaning, elision)], vec![target])
            }
            (Head::Adt(_), Some(TypeKind::Path(path))) => {
                let names = (0..self.region_count(ty)).map(|at| path.last().lifetimes.get(at));
                (
                    names.map(|name| self.lifetime(name, meaning, elision)).collect(),
                    path.last().arguments.iter().collect(),
                )
            }
            (_, Some(TypeKind::Array(element, _) | TypeKind::Slice(element))) => {
                (Vec::new(), vec![element])
            }
            (_, Some(TypeKind::Tuple(parts))) => (Vec::new(), parts.iter().collect()),
            _ => (vec![Region::UNKNOWN; self.region_count(ty)], Vec::new()),
        };
        let parts = arguments
            .iter()
            .enumerate()
            .map(|(at, &part)| self.written(part, inner.get(at).copied(), meaning, elision));
        let mut parts: Vec<_> = parts.collect();
        // A trait object without a lifetime has that of the reference to it.
        if let (Head::Ref { .. }, [target]) = (head, &mut parts[..])
            && matches!(self.cx.types.head(target.ty), Head::Dyn(_))
            && target.region() == Region::UNKNOWN
        {
            *target = Shape::new(target.ty, regions.clone(), target.parts().to_vec());
        }
        self.assemble(head, regions, parts)
    }

    pub(super) fn assemble(
        &mut self,
        head: Head,
        regions: Vec<Region>,
        parts: Vec<Shape>,
    ) -> Shape {
        let ty = self.cx.types.make(head, &parts.iter().map(|part| part.ty).collect::<Vec<_>>());
        if self.has_regions(ty) { Shape::new(ty, regions, parts) } else { Shape::plain(ty) }
    }

    pub(super) fn callable_shape(
        &mut self,
        head: Head,
        regions: Vec<Region>,
        signature: Signature,
    ) -> Shape {
        let inputs = self.assemble(Head::Tuple, Vec::new(), signature.inputs);
        let shape = self.assemble(head, regions, vec![inputs, signature.output]);
        let general =
            shape.map(&mut |region| if region.is_free() { Region::UNKNOWN } else { region });
        let known = self.callables.entry(shape.ty).or_insert_with(|| Some(general.clone()));
        known.take_if(|known| known.links() != general.links());
        shape
    }

    /// What `path` stands for, if it is `Self` or an alias.
    fn abbreviated(
        &mut self,
        path: &'a Path,
        meaning: &Meaning<'a>,
        elision: &mut Elision,
    ) -> Option<Shape> {
        if path.as_name().is_some_and(|name| name.text == "Self") {
            return meaning.subjects.first().map(|(_, shape)| shape.clone());
        }
        let Ok(Resolved::Def(Def::Alias(id))) =
            self.cx.resolve(path, &meaning.env, Namespace::Type)
        else {
            return None;
        };
        let (syntax, home) = (self.cx.items.aliases[id].syntax, self.cx.items.aliases[id].home);
        let (ty, mut env) = (self.cx.alias(id).ok()?, self.cx.env_of(home).ok()?);
        self.cx.declare(&mut env, &syntax.generics);
        let names = (0..syntax.generics.lifetimes.len()).map(|at| path.last().lifetimes.get(at));
        let regions: Vec<_> = names.map(|name| self.lifetime(name, meaning, elision)).collect();
        let mut parameters = Vec::new();
        for (at, parameter) in syntax.generics.parameters.iter().enumerate() {
            let argument = path.last().arguments.get(at).or(parameter.default.as_ref())?;
            let ty = self.cx.argument(parameter, home.scope, argument, &meaning.env).ok()?;
            parameters.push(self.written(ty, Some(argument), meaning, elision));
        }
        let inner = Meaning::new(env, &regions, parameters);
        Some(self.written(ty, syntax.ty.as_ref(), &inner, &mut Elision::Output(Region::UNKNOWN)))
    }

    fn written_projection(
        &mut self,
        id: AssociatedId,
        arguments: &[Ty],
        kind: Option<&'a TypeKind>,
        meaning: &Meaning<'a>,
    ) -> Shape {
        let subject = match kind {
            Some(TypeKind::Path(Path { root: Root::Type(subject, _), segments, .. }))
                if segments.len() == 1 =>
            {
                Some(&**subject)
            }
            _ => None,
        };
        let parts = arguments.iter().enumerate().map(|(at, &ty)| {
            let syntax = subject.filter(|_| at == 0);
            match meaning.subjects.get(at).filter(|own| own.0 == ty && syntax.is_none()) {
                Some((_, shape)) => shape.clone(),
                None => self.written(ty, syntax, meaning, &mut Elision::Output(Region::UNKNOWN)),
            }
        });
        let parts: Vec<_> = parts.collect();
        self.project(id, &parts)
    }

    fn written_object(
        &mut self,
        ty: Ty,
        bounds: &'a ast::Bounds,
        meaning: &Meaning<'a>,
        elision: &mut Elision,
    ) -> Shape {
        let head = self.cx.types.head(ty);
        let region =
            bounds.lifetimes.first().map(|name| self.lifetime(Some(name), meaning, elision));
        let regions = vec![region.unwrap_or(Region::UNKNOWN)];
        if let Some(signature) =
            self.declared_call(bounds, meaning).filter(|_| self.is_callable(ty))
        {
            return self.callable_shape(head, regions, signature);
        }
        let segment = bounds.traits.first().map(Path::last).into_iter();
        let mut written =
            segment.flat_map(|it| it.arguments.iter().chain(it.bindings.iter().map(|it| &it.1)));
        let arguments = self.cx.types.arguments(ty);
        let parts = arguments
            .iter()
            .map(|&part| self.written(part, written.next(), meaning, elision))
            .collect();
        self.assemble(head, regions, parts)
    }

    /// The signature in `fn(A) -> B` or `Fn(A) -> B`.
    pub(super) fn written_call(
        &mut self,
        inputs: &'a [ast::Type],
        output: Option<&'a ast::Type>,
        binder: &'a [Name],
        meaning: &Meaning<'a>,
    ) -> Signature {
        let meaning = meaning.binding(binder);
        let lower = |this: &mut Self, syntax, elision: &mut Elision| {
            let ty = this.generic(syntax, &meaning.env);
            this.written(ty, Some(syntax), &meaning, elision)
        };
        let mut elision = Elision::PerCall(Vec::new(), binder.len());
        let inputs = inputs.iter().map(|input| lower(self, input, &mut elision)).collect();
        let mut elision =
            Elision::Output(elision.seen().first().copied().unwrap_or(Region::UNKNOWN));
        let output =
            output.map_or(Shape::plain(Ty::UNIT), |output| lower(self, output, &mut elision));
        Signature { inputs, output }
    }

    /// The value of a constant or a static.
    pub fn constant(&mut self, id: ConstantId, ty: Ty) -> Shape {
        let (shape, Constant { syntax, home, .. }) = (self.fresh(ty), &self.cx.items.constants[id]);
        let (syntax, home) = (*syntax, *home);
        // Its type may hold signatures, which are noted as it is read.
        if let (false, Ok(env)) = (shape.is_plain(), self.cx.env_of(home)) {
            self.spelt(&syntax.ty, &Meaning::new(env, &[], Vec::new()));
        }
        shape
    }

    /// The shape of a field of a tuple, a struct or a variant.
    pub fn field(&mut self, owner: &Shape, variant: usize, index: usize) -> Shape {
        let Some(adt) = self.cx.adt_of(owner.ty) else { return self.part(owner, index) };
        let ty = self.cx.fields(owner.ty, variant).map_or(Ty::UNIT, |all| all[index]);
        let ty = self.cx.types.resolve(ty);
        if !self.has_regions(ty) {
            return Shape::plain(ty);
        }
        let mut meaning =
            Meaning::new(self.cx.adt_env(adt), owner.regions(), self.all_parts(owner));
        meaning.subjects.extend(meaning.env.self_ty.map(|own| (own, owner.clone())));
        let syntax = self.cx.items.adts[adt].syntax;
        let shape = self.spelt(&syntax.variants[variant].fields[index].ty, &meaning);
        if shape.ty == ty { shape } else { self.fresh(ty) }
    }

    pub(super) fn all_fields(&mut self, owner: &Shape) -> Vec<Shape> {
        let Some(adt) = self.cx.adt_of(owner.ty) else { return Vec::new() };
        let variants = self.cx.items.adts[adt].syntax.variants.iter().enumerate();
        let all = variants.flat_map(|(at, it)| (0..it.fields.len()).map(move |index| (at, index)));
        all.map(|(variant, index)| self.field(owner, variant, index)).collect()
    }
}

impl Elision {
    pub fn seen(&self) -> &[Region] {
        match self {
            Self::Input(seen) | Self::PerCall(seen, _) => seen,
            Self::Output(_) => &[],
        }
    }
}
