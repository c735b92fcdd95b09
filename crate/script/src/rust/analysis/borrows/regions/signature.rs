//! The signatures of the function that is being checked, and of all that it calls.

use std::collections::HashMap;
use std::rc::Rc;

use super::written::{Elision, Meaning};
use super::{Region, Regions, Shape};
use crate::rust::ast::TypeKind;
use crate::rust::hir::{Body, CallKind, Callee};
use crate::rust::items::{Env, FunctionId, Owner};
use crate::rust::types::{Head, Ty};

#[derive(Clone)]
pub struct Signature {
    pub inputs: Vec<Shape>,
    pub output: Shape,
}

impl Signature {
    pub(super) fn regions(&self) -> Vec<Region> {
        self.inputs.iter().chain([&self.output]).flat_map(Shape::all_regions).collect()
    }
}

impl<'a> Regions<'_, 'a> {
    /// One use of an item, with new regions for its lifetimes and those of its `impl`.
    pub(super) fn meaning(&mut self, env: Env<'a>, parameters: Vec<Shape>) -> Option<Meaning<'a>> {
        let regions: Vec<_> = env.lifetimes.iter().map(|_| self.region()).collect();
        let mut meaning = Meaning::new(env, &regions, parameters);
        let Some(Owner::Impl(id)) = meaning.env.owner else { return Some(meaning) };
        let (header, syntax) = (self.cx.header(id).ok()?, self.cx.items.impls[id].syntax);
        let mut elision = Elision::Input(Vec::new());
        let mut written = [&syntax.subject]
            .into_iter()
            .chain(syntax.implements.iter().flat_map(|it| &it.last().arguments));
        for &ty in header.implements.as_ref().map_or(&[header.subject][..], |goal| &goal.arguments)
        {
            let shape = self.written(ty, written.next(), &meaning, &mut elision);
            meaning.subjects.push((ty, shape));
        }
        meaning.anonymous =
            elision.seen().iter().copied().filter(|it| is_anonymous(*it, &meaning)).collect();
        Some(meaning)
    }

    /// Also gives, for each lifetime that is left out, the index of its parameter.
    fn signature(
        &mut self,
        id: FunctionId,
        meaning: &mut Meaning<'a>,
    ) -> Option<(Signature, Vec<(Region, usize)>)> {
        let (types, syntax) = (self.cx.signature(id).ok()?, self.cx.items.functions[id].syntax);
        let (mut inputs, mut seen) = (Vec::new(), Vec::new());
        for (at, (&ty, (_, written))) in types.parameters.iter().zip(&syntax.parameters).enumerate()
        {
            let mut elision = Elision::Input(Vec::new());
            inputs.push(self.written(ty, Some(written), meaning, &mut elision));
            seen.extend(elision.seen().iter().map(|&region| (region, at)));
        }
        // With `&self` it is the first; in a signature without, it is the only one.
        let is_borrowed = |ty: &TypeKind| matches!(ty, TypeKind::Reference { .. });
        let by_value = usize::from(syntax.has_self && !is_borrowed(&syntax.parameters[0].1.kind));
        let source = seen.iter().find(|(_, at)| *at >= by_value).map_or(Region::UNKNOWN, |it| it.0);
        seen.retain(|(region, _)| is_anonymous(*region, meaning));
        meaning.anonymous.extend(seen.iter().map(|it| it.0));
        let output = self.written(
            types.result,
            syntax.result.as_ref(),
            meaning,
            &mut Elision::Output(source),
        );
        Some((Signature { inputs, output }, seen))
    }

    /// The pairs of a longer and a shorter region that a use of a function takes for granted.
    fn granted(&mut self, signature: &Signature, meaning: &Meaning<'a>) -> Vec<(Region, Region)> {
        const DEPTH: usize = 3;
        let declared = meaning.env.declarations.iter().flat_map(|generics| &generics.outlives);
        let mut pairs: Vec<_> =
            declared.filter_map(|(a, b)| meaning.region(a).zip(meaning.region(b))).collect();
        let subjects = meaning.subjects.iter().map(|(_, shape)| shape);
        for shape in signature.inputs.iter().chain([&signature.output]).chain(subjects) {
            self.implied(shape, DEPTH, &mut pairs);
        }
        pairs
    }

    pub fn own_signature(&mut self, function: Option<FunctionId>, body: &Body) -> Signature {
        function.and_then(|id| self.declare_lifetimes(id, body)).unwrap_or_else(|| Signature {
            inputs: body.parameters.iter().map(|pattern| self.fresh(pattern.ty)).collect(),
            output: self.fresh(body.value.ty).map(&mut |_| Region::STATIC),
        })
    }

    fn declare_lifetimes(&mut self, id: FunctionId, body: &Body) -> Option<Signature> {
        let env = self.cx.function_env(id).ok()?;
        let parameters = env.generics.iter().map(|&(_, ty)| Shape::plain(ty)).collect();
        let mut meaning = self.meaning(env, parameters)?;
        let named =
            meaning.lifetimes.iter().map(|(name, it)| (*it, format!("the lifetime `{name}`")));
        let of_self = meaning.anonymous.iter().map(|it| (*it, "the lifetime in `Self`".to_owned()));
        self.lifetimes = named.chain(of_self).collect();
        let (signature, elided) = self.signature(id, &mut meaning)?;
        for (region, at) in elided {
            self.lifetimes.push((
                region,
                format!("the lifetime of `{}`", self.cx.quote(body.parameters[at].span)),
            ));
        }
        for (region, _) in &self.lifetimes {
            self.entries[region.0 as usize].in_signatures.push(0);
        }
        self.promises = self.granted(&signature, &meaning);
        // What flows within the signature is what makes two spellings of a lifetime the same.
        for &source in &self.sources {
            self.promises
                .extend(self.entries[source.0 as usize].flows.iter().map(|flow| (source, flow.to)));
        }
        self.own = Some(Rc::new(meaning));
        Some(signature)
    }

    /// The signature for one call, whose bounds are imposed.
    pub fn call_function(&mut self, callee: &Callee) -> Option<Signature> {
        let env = self.cx.function_env(callee.function).ok()?;
        let parameters = callee.generics.iter().map(|&ty| self.fresh(ty)).collect();
        let mut meaning = self.meaning(env, parameters)?;
        let (signature, _) = self.signature(callee.function, &mut meaning)?;
        for (longer, shorter) in self.granted(&signature, &meaning) {
            self.outlives(longer, shorter);
        }
        if let owner @ Some(Owner::Trait(id)) = meaning.env.owner {
            self.prove(id, &meaning.parameters[..self.cx.items.inherited(owner)]);
        }
        self.impose_bounds(&meaning);
        Some(signature)
    }

    /// Whether it is a function pointer or a `dyn Fn`, whose parts are a signature.
    pub(super) fn is_callable(&self, ty: Ty) -> bool {
        match self.cx.types.head(ty) {
            Head::Dyn(id) => CallKind::of_trait(self.cx.items.library_name(id)).is_some(),
            head => head == Head::FnPointer,
        }
    }

    /// The signature for one call of a value. `is_last` says whether the call uses it up.
    pub fn call_value(&mut self, callee: &Shape, is_last: bool) -> Option<Signature> {
        let general = match self.cx.types.head(callee.ty) {
            Head::Closure(id) => return self.call_closure(id, is_last),
            Head::Ref { .. } => {
                let target = self.part(callee, 0);
                return self.call_value(&target, false);
            }
            _ if self.is_callable(callee.ty) => {
                let known = self.callables.get(&callee.ty).cloned().flatten();
                let callee =
                    &known.filter(|_| !callee.links().contains(&true)).unwrap_or(callee.clone());
                let inputs = self.part(callee, 0);
                Signature { inputs: self.all_parts(&inputs), output: self.part(callee, 1) }
            }
            _ => {
                let (meaning, all) = self.declared(callee)?;
                all.into_iter().find_map(|bounds| self.declared_call(bounds, &meaning))?
            }
        };
        Some(self.one_call(&general).0)
    }

    /// `general` with new regions for those that each call chooses; and the new regions.
    pub(super) fn one_call(&mut self, general: &Signature) -> (Signature, Vec<Region>) {
        let mut chosen = HashMap::new();
        let inputs = general.inputs.iter().map(|input| self.choose(input, &mut chosen)).collect();
        let output = self.choose(&general.output, &mut chosen);
        (Signature { inputs, output }, chosen.into_values().collect())
    }

    fn choose(&mut self, shape: &Shape, chosen: &mut HashMap<Region, Region>) -> Shape {
        if shape.is_plain() {
            return shape.clone();
        }
        let regions = shape.regions().iter().map(|&region| match region {
            _ if region.is_free() || region == Region::UNKNOWN => region,
            _ => *chosen.entry(region).or_insert_with(|| self.region()),
        });
        let regions = regions.collect();
        let parts = match self.is_callable(shape.ty) {
            true => shape.parts().to_vec(),
            false => shape.parts().iter().map(|part| self.choose(part, chosen)).collect(),
        };
        Shape::new(shape.ty, regions, parts)
    }

    /// `value as ty`, which may make a function pointer of a closure.
    pub fn cast(&mut self, value: &Shape, ty: Ty) -> Shape {
        let shape = self.fresh(ty);
        let pointer = match (self.cx.types.head(value.ty), self.cx.types.head(ty)) {
            (Head::Closure(id), Head::FnPointer) => self.general_signature(id),
            _ => None,
        };
        self.flow(value, &shape);
        let pointer =
            pointer.map(|signature| self.callable_shape(Head::FnPointer, Vec::new(), signature));
        pointer.filter(|pointer| pointer.ty == shape.ty).unwrap_or(shape)
    }
}

fn is_anonymous(region: Region, meaning: &Meaning) -> bool {
    region != Region::STATIC && meaning.lifetimes.iter().all(|named| named.1 != region)
}
