//! What bounds and `impl`s say about regions: an iterator's items borrow what the iterator does,
//! and what a closure returns flows to whatever calls it.

use std::collections::HashMap;
use std::rc::Rc;

use super::written::{Elision, Meaning};
use super::{Lent, Region, Regions, Shape, Signature};
use crate::rust::ast::{Bounds, Path, TypeKind};
use crate::rust::hir::CallKind;
use crate::rust::items::{Home, ImplId, Owner};
use crate::rust::types::{AssociatedId, Head, OpaqueId, TraitId, Ty};

/// The longest chain of `impl`s, each needed by the one before, that is followed.
const DEEPEST: usize = 100;

type Selection<'a> = Option<(ImplId, Rc<Meaning<'a>>)>;

/// The `impl` for a trait and the identities of its arguments, which are kept so that they stay so.
pub(super) type Selected<'a> = HashMap<(TraitId, Vec<(Ty, usize)>), (Vec<Shape>, Selection<'a>)>;

impl<'a> Regions<'_, 'a> {
    /// Relates the regions of `Self` to those of the trait's other arguments.
    pub(super) fn prove(&mut self, id: TraitId, arguments: &[Shape]) {
        if arguments.iter().filter(|argument| !argument.is_plain()).count() > 1 {
            self.select(id, arguments);
        }
    }

    fn select(&mut self, id: TraitId, arguments: &[Shape]) -> Selection<'a> {
        let key = (id, arguments.iter().map(Shape::identity).collect());
        if let Some((_, known)) = self.selected.get(&key) {
            return known.clone();
        }
        self.depth += 1;
        let selection = (self.depth < DEEPEST).then(|| self.apply_impl(id, arguments)).flatten();
        self.depth -= 1;
        self.selected.insert(key, (arguments.to_vec(), selection.clone()));
        selection
    }

    fn apply_impl(&mut self, id: TraitId, arguments: &[Shape]) -> Selection<'a> {
        let types: Vec<_> = arguments.iter().map(|argument| argument.ty).collect();
        let (found, generics) = self.cx.implementation(id, &types)?;
        let mut parameters = vec![None; generics.len()];
        for (&generic, argument) in
            self.cx.header(found).ok()?.implements.as_ref()?.arguments.iter().zip(arguments)
        {
            self.match_parameters(generic, argument, &mut parameters);
        }
        let parameters = parameters
            .into_iter()
            .zip(generics)
            .map(|(shape, ty)| shape.unwrap_or_else(|| self.fresh(ty)));
        let parameters = parameters.collect();
        let home =
            Home { scope: self.cx.items.impls[found].scope, owner: Some(Owner::Impl(found)) };
        let env = self.cx.env_of(home).ok()?;
        let meaning = self.meaning(env, parameters)?;
        meaning
            .subjects
            .iter()
            .zip(arguments)
            .for_each(|((_, own), given)| self.equate(own, given));
        self.impose_bounds(&meaning);
        Some((found, Rc::new(meaning)))
    }

    fn match_parameters(&self, generic: Ty, shape: &Shape, parameters: &mut [Option<Shape>]) {
        match self.cx.types.head(generic) {
            Head::Param(index) => drop(parameters[index].get_or_insert_with(|| shape.clone())),
            head if head == self.cx.types.head(shape.ty) => {
                for (&generic, part) in self.cx.types.arguments(generic).iter().zip(shape.parts()) {
                    self.match_parameters(generic, part, parameters);
                }
            }
            _ => {}
        }
    }

    /// `<arguments[0] as Trait<…>>::Name`.
    pub(super) fn project(&mut self, id: AssociatedId, arguments: &[Shape]) -> Shape {
        let types: Vec<_> = arguments.iter().map(|argument| argument.ty).collect();
        let projection = self.cx.types.make(Head::Projection(id), &types);
        let ty = self.cx.simplified(projection);
        if !self.has_regions(ty) {
            return Shape::plain(ty);
        }
        self.depth += 1;
        let shape = (self.depth < DEEPEST).then(|| self.projected(id, arguments, ty)).flatten();
        self.depth -= 1;
        shape.filter(|shape| shape.ty == ty).unwrap_or_else(|| self.fresh(ty))
    }

    fn projected(&mut self, id: AssociatedId, arguments: &[Shape], ty: Ty) -> Option<Shape> {
        let (associated, subject) = (&self.cx.items.associated[id], &arguments[0]);
        let (owner, name) = (associated.owner, &associated.syntax.name.text);
        if let Some((meaning, all)) = self.declared(subject) {
            let mut bindings =
                all.iter().flat_map(|it| &it.traits).flat_map(|it| &it.last().bindings);
            if let Some((_, value)) = bindings.find(|binding| binding.0.text == *name) {
                let elided =
                    subject.regions().iter().rev().nth(1).copied().unwrap_or(Region::UNKNOWN);
                let generic = self.generic(value, &meaning.env);
                return Some(self.written(
                    generic,
                    Some(value),
                    &meaning,
                    &mut Elision::Output(elided),
                ));
            }
        }
        if let Head::Dyn(_) = self.cx.types.head(subject.ty) {
            return subject.parts().iter().rfind(|part| part.ty == ty).cloned();
        }
        let (found, meaning) = self.select(owner, arguments)?;
        let alias = self.cx.items.impls[found].table.ty(name)?;
        let (generic, syntax) = (self.cx.alias(alias).ok()?, self.cx.items.aliases[alias].syntax);
        Some(self.written(
            generic,
            syntax.ty.as_ref(),
            &meaning,
            &mut Elision::Output(Region::UNKNOWN),
        ))
    }

    /// The result, of type `ty`, of an operator whose trait has this name.
    pub fn operator_output(&mut self, name: &str, operands: &[Shape], ty: Ty) -> Shape {
        let ty = self.cx.types.resolve(ty);
        if !self.has_regions(ty) {
            return Shape::plain(ty);
        }
        let output = self.cx.items.traits[self.cx.items.known_trait(name)].table.ty("Output");
        let arguments: Vec<_> = operands.iter().map(|operand| self.like(operand)).collect();
        operands
            .iter()
            .zip(&arguments)
            .for_each(|(operand, argument)| self.flow(operand, argument));
        output.and_then(|id| self.projected(id, &arguments, ty)).unwrap_or_else(|| self.fresh(ty))
    }

    /// Imposes the bounds of an item, and of its `impl`, on what its generics stand for.
    pub(super) fn impose_bounds(&mut self, meaning: &Meaning<'a>) {
        if meaning.parameters.iter().all(Shape::is_plain) {
            return;
        }
        for (subject, bounds) in
            meaning.env.declarations.iter().flat_map(|generics| &generics.bounds)
        {
            let has_arguments =
                |path: &Path| !path.last().arguments.is_empty() || !path.last().bindings.is_empty();
            if !bounds.binder.is_empty() && subject.as_name().is_none()
                || bounds.lifetimes.is_empty() && !bounds.traits.iter().any(has_arguments)
            {
                continue;
            }
            let generic = self.generic(subject, &meaning.env);
            let shape = self.spelt(subject, meaning);
            for region in bounds.lifetimes.iter().filter_map(|name| meaning.region(name)) {
                self.all_outlive(&shape, region);
            }
            for path in bounds.traits.iter().filter(|path| has_arguments(path)) {
                self.impose((generic, &shape), path, bounds, meaning);
            }
        }
    }

    fn impose(
        &mut self,
        (generic, subject): (Ty, &Shape),
        path: &'a Path,
        bounds: &'a Bounds,
        meaning: &Meaning<'a>,
    ) -> Option<()> {
        let id = self.cx.trait_named(path, &meaning.env).ok()?;
        if let Some(kind) = CallKind::of_trait(self.cx.items.library_name(id)) {
            let wanted = self.declared_call(bounds, meaning)?;
            return self.impose_call(subject, &wanted, kind);
        }
        let meaning = meaning.binding(&bounds.binder);
        let goal = self.cx.trait_reference(id, generic, path.last(), &meaning.env, false).ok()?;
        let mut arguments = vec![subject.clone()];
        for (at, &ty) in goal.arguments.iter().enumerate().skip(1) {
            let syntax = path.last().arguments.get(at - 1);
            arguments.push(self.written(
                ty,
                syntax,
                &meaning,
                &mut Elision::Output(Region::UNKNOWN),
            ));
        }
        self.prove(id, &arguments);
        for (name, value) in &path.last().bindings {
            let projection = self.cx.projection_in(&goal, &name.text).ok()??;
            let Head::Projection(associated) = self.cx.types.head(projection) else { continue };
            let own = arguments.get(..self.cx.types.arguments(projection).len())?;
            let (found, wanted) = (self.project(associated, own), self.spelt(value, &meaning));
            self.equate(&found, &wanted);
        }
        Some(())
    }

    fn impose_call(&mut self, callee: &Shape, wanted: &Signature, kind: CallKind) -> Option<()> {
        let (first, span) = (self.next_region(), self.span);
        let (wanted, chosen) = self.one_call(wanted);
        let actual = self.call_value(callee, kind == CallKind::FnOnce)?;
        wanted.inputs.iter().zip(&actual.inputs).for_each(|(given, taken)| self.flow(given, taken));
        self.flow(&actual.output, &wanted.output);
        self.lent.extend(chosen.into_iter().map(|region| Lent { region, first, span }));
        Some(())
    }

    /// `source` becomes the trait object `object`, whose associated types are therefore its own.
    pub(super) fn prove_object(&mut self, source: &Shape, object: &Shape) {
        let goals = self.cx.object_goals(object.ty, source.ty).unwrap_or_default();
        for (goal, part) in goals.iter().rev().zip(object.parts().iter().rev()) {
            if let (Some((id, _)), [_]) = (goal.binding, &goal.arguments[..]) {
                let found = self.project(id, std::slice::from_ref(source));
                self.equate(&found, part);
            }
        }
    }

    /// The signature that `bounds` give, if one of them is like `Fn(A) -> B`.
    pub(super) fn declared_call(
        &mut self,
        bounds: &'a Bounds,
        meaning: &Meaning<'a>,
    ) -> Option<Signature> {
        let call = bounds
            .traits
            .iter()
            .map(Path::last)
            .find(|it| CallKind::of_trait(&it.name.text).is_some())?;
        let TypeKind::Tuple(inputs) = &call.arguments.first()?.kind else { return None };
        Some(self.written_call(
            inputs,
            call.bindings.first().map(|it| &it.1),
            &bounds.binder,
            meaning,
        ))
    }

    /// The bounds that are written for a generic parameter or an `impl Trait`.
    pub(super) fn declared(&mut self, shape: &Shape) -> Option<(Rc<Meaning<'a>>, Vec<&'a Bounds>)> {
        match self.cx.types.head(shape.ty) {
            Head::Param(index) => {
                let own = self.own.clone()?;
                let name = own.env.generics.get(index)?.0;
                let all = own.env.declarations.iter().flat_map(|&generics| &generics.bounds);
                let all = all
                    .filter(|(subject, _)| subject.as_name() == Some(name))
                    .map(|it| &it.1)
                    .collect();
                Some((own, all))
            }
            Head::Opaque(id) => {
                let function = self.cx.items.opaques[id].function;
                let env = self.cx.function_env(function).ok()?;
                let meaning = Meaning::new(env, shape.regions(), self.all_parts(shape));
                Some((Rc::new(meaning), vec![self.cx.items.opaques[id].syntax]))
            }
            _ => None,
        }
    }

    /// An `impl Trait` has a region for each named lifetime of its function, one for a lifetime that
    /// its bounds leave out, and one that all the rest outlive.
    pub(super) fn opaque_region_count(&self, id: OpaqueId) -> usize {
        let function = &self.cx.items.functions[self.cx.items.opaques[id].function];
        let inherited = match function.home.owner {
            Some(Owner::Impl(owner)) => self.cx.items.impls[owner].syntax.generics.lifetimes.len(),
            Some(Owner::Trait(owner)) => self.cx.items.traits[owner].syntax.lifetimes.len(),
            None => 0,
        };
        inherited + function.syntax.generics.lifetimes.len() + 2
    }

    /// It holds all that its function is given, unless `+ 'a` or `use<…>` says what it holds.
    pub(super) fn written_opaque(
        &mut self,
        ty: Ty,
        bounds: &'a Bounds,
        meaning: &Meaning<'a>,
        elision: &mut Elision,
    ) -> Shape {
        let (elided, rest) = (self.lifetime(None, meaning, elision), self.region());
        let mut regions: Vec<_> =
            meaning.lifetimes.iter().map(|named| named.1).chain([elided, rest]).collect();
        let mut parts = meaning.parameters.clone();
        let listed =
            Some(&bounds.lifetimes).filter(|all| !all.is_empty()).or(bounds.captures.as_ref());
        if let Some(listed) = listed {
            let held: Vec<_> =
                listed.iter().map(|name| self.lifetime(Some(name), meaning, elision)).collect();
            regions.iter_mut().filter(|it| !held.contains(it)).for_each(|it| *it = Region::UNKNOWN);
            if !bounds.lifetimes.is_empty() {
                parts = parts.iter().map(|part| part.map(&mut |_| Region::UNKNOWN)).collect();
            }
        } else {
            meaning.anonymous.iter().for_each(|&region| self.outlives(region, rest));
        }
        self.assemble(self.cx.types.head(ty), regions, parts)
    }
}
