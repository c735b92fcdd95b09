//! Which values with references in them may still be used, at each point.

use std::collections::{HashMap, HashSet};

use super::graph::{Action, Graph, Point, Variable, VariableId};
use super::regions::Region;
use super::walk::{Then, Walker};
use crate::rust::types::Ty;

pub type HolderId = usize;

/// A variable, a variable's destructor, or a value on its way.
pub struct Holder {
    pub variable: Option<VariableId>,
    pub ty: Ty,
    pub uses: Vec<Point>,
    pub is_destructor: bool,
}

pub struct Liveness {
    pub holders: Vec<Holder>,
    /// For each point, the holders that are live on the way into it.
    pub live: Vec<Vec<HolderId>>,
    pub by_region: HashMap<Region, Vec<HolderId>>,
}

impl Liveness {
    pub fn of(graph: &Graph, walker: &mut Walker) -> Self {
        let live = vec![Vec::new(); graph.nodes.len()];
        let mut all = Self { holders: Vec::new(), live, by_region: HashMap::new() };
        for value in &graph.values {
            let uses = vec![value.taken];
            let holder = Holder { variable: None, ty: value.shape.ty, uses, is_destructor: false };
            all.add(holder, &value.shape.all_regions(), walker, |point| point != value.made);
        }
        for (id, variable) in graph.variables.iter().enumerate() {
            let holder = |uses: &[Point], is_destructor| {
                let (ty, uses) = (variable.shape.ty, uses.to_vec());
                Holder { variable: Some(id), ty, uses, is_destructor }
            };
            let keeps = |point| variable.definitions.binary_search(&point).is_err();
            all.add(holder(&variable.uses, false), &variable.shape.all_regions(), walker, keeps);
            if let Some(regions) = variable.dropped.as_ref().filter(|all| !all.is_empty()) {
                let full = may_be_full(graph, walker, id, variable);
                let mut destructor = holder(&variable.drops, true);
                destructor.uses.retain(|point| full.contains(point));
                let is_moved = |point: Point| moves_from(graph, point, id);
                all.add(destructor, regions, walker, |at| {
                    keeps(at) && full.contains(&at) && !is_moved(at)
                });
            }
        }
        all
    }

    /// `keeps` says whether the value that a point leaves is the one that came into it.
    fn add(
        &mut self,
        holder: Holder,
        regions: &[Region],
        walker: &mut Walker,
        keeps: impl Fn(Point) -> bool,
    ) {
        if regions.is_empty() {
            return;
        }
        let id = self.holders.len();
        regions.iter().for_each(|&region| self.by_region.entry(region).or_default().push(id));
        walker.backward(&holder.uses, |point| {
            if !keeps(point) && holder.uses.binary_search(&point).is_err() {
                return Then::Stop;
            }
            self.live[point].push(id);
            Then::Go
        });
        self.holders.push(holder);
    }
}

/// The points into which the variable may bring a value for its destructor.
fn may_be_full(
    graph: &Graph,
    walker: &mut Walker,
    id: VariableId,
    variable: &Variable,
) -> HashSet<Point> {
    let mut full = HashSet::new();
    walker.forward::<()>(&variable.definitions, |point| {
        full.insert(point);
        if graph.renews(point, id) || moves_from(graph, point, id) { Then::Stop } else { Then::Go }
    });
    full
}

fn moves_from(graph: &Graph, point: Point, variable: VariableId) -> bool {
    matches!(&graph.nodes[point].action, Action::Move(place) if place.variable == variable)
}
