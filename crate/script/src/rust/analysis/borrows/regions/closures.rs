//! A closure's body is lowered once. What flows between its parameters, its result and the world
//! around it is then summed up, and repeated at each call with new regions.

use std::collections::{HashMap, HashSet};

use super::{Region, Regions, Shape, Signature};
use crate::rust::types::{ClosureId, Ty};
use crate::{Error, Span};

pub(super) struct Closure {
    /// All that it captures outlives this.
    region: Region,
    span: Span,
    signature: Option<Signature>,
    /// The regions of the signature, but for those of other closures in it, which are `shared`.
    own: Vec<Region>,
    shared: Vec<Region>,
    flows: Vec<(Region, Region)>,
    /// Where it gives away a borrow of its own state, which only an `FnOnce` may do.
    lends: Option<Span>,
}

/// A closure whose body is being lowered.
pub struct Open {
    pub signature: Signature,
    /// How long one call borrows the closure itself.
    pub call: Region,
    id: ClosureId,
    outer_frame: usize,
    first_flow: usize,
}

impl Regions<'_, '_> {
    pub(super) fn closure_region(&mut self, id: ClosureId) -> Region {
        self.closure(id).region
    }

    fn closure(&mut self, id: ClosureId) -> &mut Closure {
        let region = if self.closures.contains_key(&id) { Region::UNKNOWN } else { self.region() };
        self.closures.entry(id).or_insert_with(|| Closure {
            region,
            span: Span::default(),
            signature: None,
            own: Vec::new(),
            shared: Vec::new(),
            flows: Vec::new(),
            lends: None,
        })
    }

    /// The closure that a loan was made for, if it is a capture.
    pub fn closure_holding(&self, loan: Region) -> Option<Span> {
        let first = self.entry(loan).flows.first()?;
        self.closures.values().find(|it| it.region == first.to).map(|closure| closure.span)
    }

    pub fn open_closure(&mut self, id: ClosureId, inputs: &[Ty], output: Ty, span: Span) -> Open {
        let region = self.closure_region(id);
        self.entries[region.0 as usize].frame = self.frame;
        let outer_frame = std::mem::replace(&mut self.frame, self.frame_ends.len());
        self.frame_ends.push(usize::MAX);
        let inputs = inputs.iter().map(|&ty| self.fresh(ty)).collect();
        let signature = Signature { inputs, output: self.fresh(output) };
        let mut own = signature.regions();
        own.iter().for_each(|it| self.entries[it.0 as usize].in_signatures.push(self.frame));
        let is_shared = |region: &mut Region| self.closures.values().any(|it| it.region == *region);
        let shared = own.extract_if(.., is_shared).collect();
        let closure = self.closure(id);
        (closure.span, closure.own, closure.shared) = (span, own, shared);
        Open { signature, call: self.region(), id, outer_frame, first_flow: self.sources.len() }
    }

    pub fn close_closure(&mut self, open: Open) {
        let frame = std::mem::replace(&mut self.frame, open.outer_frame);
        self.frame_ends[frame] = self.frame_ends.len();
        let closure = &self.closures[&open.id];
        let is_outside = |region| self.is_outside(region, frame);
        let mut seen = HashSet::new();
        let sources = self.sources[open.first_flow..].iter().copied();
        let mut flows = Vec::new();
        for from in sources.filter(|&region| is_outside(region) && seen.insert(region)) {
            let reached = self.reach(from, is_outside).into_iter().map(|flow| flow.to);
            flows.extend(reached.filter(|&to| is_outside(to)).map(|to| (from, to)));
        }
        flows.retain(|(from, to)| closure.own.contains(from) || closure.own.contains(to));
        let lends = self.reach(open.call, is_outside).into_iter().find(|flow| is_outside(flow.to));
        let closure = self.closure(open.id);
        (closure.signature, closure.flows) = (Some(open.signature), flows);
        closure.lends = lends.map(|flow| flow.span);
    }

    /// The signature that the closure has as a function pointer.
    pub(super) fn general_signature(&self, id: ClosureId) -> Option<Signature> {
        let Closure { signature, flows, .. } = self.closures.get(&id)?;
        let Signature { inputs, output } = signature.as_ref()?;
        let returned = output.all_regions();
        let is_linked =
            |it| flows.iter().any(|&(from, to)| returned.contains(&to) && [from, to].contains(&it));
        let general = |shape: &Shape| {
            shape.map(&mut |region| {
                if is_linked(region) { Region::per_call(0) } else { Region::UNKNOWN }
            })
        };
        Some(Signature { inputs: inputs.iter().map(general).collect(), output: general(output) })
    }

    /// The signature for one call. `is_last` says whether the call uses the closure up.
    pub(super) fn call_closure(&mut self, id: ClosureId, is_last: bool) -> Option<Signature> {
        let closure = self.closures.get(&id)?;
        let (signature, own) = (closure.signature.clone()?, closure.own.clone());
        let (flows, shared, lends) = (closure.flows.clone(), closure.shared.clone(), closure.lends);
        if let Some(span) = lends.filter(|_| !is_last) {
            let message =
                "a closure that can be called again cannot give away a borrow of what it holds";
            let error = Error::new("lifetime", span, message);
            self.errors.push(error.help("give a copy or an index, or write a function"));
        }
        let copies: HashMap<_, _> = own.into_iter().map(|region| (region, self.region())).collect();
        let copy = |region| copies.get(&region).copied().unwrap_or(region);
        for (from, to) in flows {
            self.outlives(copy(from), copy(to));
            // The summary of a closure that this one returns speaks of the original regions.
            if shared.contains(&to) {
                self.outlives(copy(from), from);
            }
        }
        let copy_all = |shape: &Shape| shape.map(&mut |region| copy(region));
        Some(Signature {
            inputs: signature.inputs.iter().map(copy_all).collect(),
            output: copy_all(&signature.output),
        })
    }
}
