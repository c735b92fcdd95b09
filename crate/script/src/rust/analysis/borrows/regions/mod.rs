//! Regions, which stand for lifetimes, and which of them must outlive which.

mod closures;
mod relate;
mod shape;
mod signature;
mod traits;
mod written;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub use closures::Open;
pub use shape::Shape;
pub use signature::Signature;

use crate::rust::Compiler;
use crate::rust::types::{AdtId, ClosureId, Ty};
use crate::{Error, Span};

/// Regions are numbered in the order in which they are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Region(u32);

impl Region {
    pub const STATIC: Self = Self(0);
    /// What an `impl Trait` that is returned may hold: any lifetime of the signature.
    pub const RETURNED: Self = Self(1);
    /// Nothing flows into it or out of it.
    const UNKNOWN: Self = Self(u32::MAX);

    /// One that each call chooses anew, in `fn(&T)` or `Fn(&T)`.
    fn per_call(index: usize) -> Self {
        Self(u32::MAX - 1 - index as u32)
    }

    fn is_free(self) -> bool {
        self.0 < u32::MAX / 2
    }
}

/// What is in some region may come to be in `to`, which it must therefore outlive.
#[derive(Clone, Copy)]
pub struct Flow {
    pub to: Region,
    pub span: Span,
    pub is_return: bool,
}

#[derive(Default)]
struct Entry {
    flows: Vec<Flow>,
    /// The function or closure that it was made in.
    frame: usize,
    /// The frames in whose signatures it is, and from outside which it is therefore seen.
    in_signatures: Vec<usize>,
}

/// A reference that a closure is given for one call, and so may put in no region before `first`.
pub struct Lent {
    pub region: Region,
    pub first: Region,
    pub span: Span,
}

pub struct Regions<'c, 'a> {
    pub cx: &'c mut Compiler<'a>,
    entries: Vec<Entry>,
    /// The source of each flow, in the order in which they were recorded.
    sources: Vec<Region>,
    /// The function's own lifetimes, each with the words for it.
    pub lifetimes: Vec<(Region, String)>,
    /// Which of those outlive which, by its bounds and by its types.
    promises: Vec<(Region, Region)>,
    pub lent: Vec<Lent>,
    pub errors: Vec<Error>,
    /// What the flows that are recorded now are put down to.
    pub span: Span,
    pub is_returning: bool,
    /// Whether the code that is being lowered can run. rustc checks no other.
    pub is_reachable: bool,
    /// The function is frame 0, and its closures are numbered as they start.
    pub frame: usize,
    /// For each frame, the first that is not inside it.
    frame_ends: Vec<usize>,
    closures: HashMap<ClosureId, closures::Closure>,
    /// What the function's own generics stand for.
    own: Option<Rc<written::Meaning<'a>>>,
    /// The type for each piece of syntax, by its address.
    generic_types: HashMap<usize, Ty>,
    /// For each function pointer and `dyn Fn`, the one way in which this body has seen its result
    /// borrow from its parameters. It serves for values that have lost theirs on the way.
    callables: HashMap<Ty, Option<Shape>>,
    has_regions: HashMap<Ty, bool>,
    variances: HashMap<AdtId, Rc<relate::Invariance>>,
    selected: traits::Selected<'a>,
    depth: usize,
}

impl<'c, 'a> Regions<'c, 'a> {
    pub fn new(cx: &'c mut Compiler<'a>) -> Self {
        let outside = || Entry { in_signatures: vec![0], ..Entry::default() };
        Self {
            cx,
            entries: vec![outside(), outside()],
            sources: Vec::new(),
            lifetimes: Vec::new(),
            promises: Vec::new(),
            lent: Vec::new(),
            errors: Vec::new(),
            span: Span::default(),
            is_returning: false,
            is_reachable: true,
            frame: 0,
            frame_ends: vec![usize::MAX],
            closures: HashMap::new(),
            own: None,
            generic_types: HashMap::new(),
            callables: HashMap::new(),
            has_regions: HashMap::new(),
            variances: HashMap::new(),
            selected: traits::Selected::default(),
            depth: 0,
        }
    }

    pub fn region(&mut self) -> Region {
        let region = self.next_region();
        self.entries.push(Entry { frame: self.frame, ..Entry::default() });
        region
    }

    fn next_region(&self) -> Region {
        Region(self.entries.len() as u32)
    }

    fn entry(&self, region: Region) -> &Entry {
        &self.entries[region.0 as usize]
    }

    pub fn outlives(&mut self, longer: Region, to: Region) {
        let is_telling = longer != to && longer != Region::STATIC;
        if is_telling && longer.is_free() && to.is_free() && self.is_reachable {
            let flow = Flow { to, span: self.span, is_return: self.is_returning };
            self.entries[longer.0 as usize].flows.push(flow);
            self.sources.push(longer);
        }
    }

    /// The flows by which `start` reaches each other region, not going on from those that `ends`.
    pub fn reach(&self, start: Region, ends: impl Fn(Region) -> bool) -> Vec<Flow> {
        let (mut reached, mut seen) = (Vec::<Flow>::new(), HashSet::from([start]));
        let (mut from, mut next) = (Some(start), 0);
        loop {
            let flows = from.iter().flat_map(|&region| &self.entry(region).flows);
            reached.extend(flows.filter(|flow| seen.insert(flow.to)));
            let Some(flow) = reached.get(next) else { return reached };
            (from, next) = (Some(flow.to).filter(|&region| !ends(region)), next + 1);
        }
    }

    /// Whether `region` lasts past the end of `frame`.
    pub fn is_outside(&self, region: Region, frame: usize) -> bool {
        let entry = self.entry(region);
        !(frame..self.frame_ends[frame]).contains(&entry.frame)
            || entry.in_signatures.contains(&frame)
    }

    /// Whether it is `'static`, or one of the function's own lifetimes.
    pub fn is_lifetime(&self, region: Region) -> bool {
        self.entry(region).in_signatures.contains(&0)
    }

    pub fn lifetime_name(&self, region: Region) -> &str {
        let own = self.lifetimes.iter().find(|lifetime| lifetime.0 == region);
        own.map_or("the lifetime `'static`", |lifetime| &lifetime.1)
    }

    pub fn is_promised(&self, longer: Region, shorter: Region) -> bool {
        let (mut known, mut next) = (vec![longer], 0);
        while let Some(&region) = known.get(next) {
            for &(_, to) in self.promises.iter().filter(|promise| promise.0 == region) {
                if !known.contains(&to) {
                    known.push(to);
                }
            }
            next += 1;
        }
        known.contains(&shorter) || known.contains(&Region::STATIC)
    }
}
