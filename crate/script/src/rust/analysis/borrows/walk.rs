//! Searches of the graph, nearest point first, on a budget.

use std::collections::VecDeque;

use super::graph::{Graph, Node, Point};

/// The points that all searches of one body may visit.
const BUDGET: usize = 40_000_000;

/// What a search does after a point.
pub enum Then<T> {
    Go,
    Stop,
    Found(T),
}

pub struct Walker<'g> {
    graph: &'g Graph,
    /// For each point, the last search that came to it.
    seen: Vec<usize>,
    search: usize,
    work: usize,
}

impl<'g> Walker<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, seen: vec![0; graph.nodes.len()], search: 0, work: 0 }
    }

    pub fn spend(&mut self, work: usize) {
        self.work += work;
    }

    pub fn is_exhausted(&self) -> bool {
        self.work > BUDGET
    }

    /// Visits what can follow `starts`.
    pub fn forward<T>(
        &mut self,
        starts: &[Point],
        visit: impl FnMut(Point) -> Then<T>,
    ) -> Option<T> {
        let first = starts.iter().flat_map(|&start| &self.graph.nodes[start].next);
        self.run(first.copied().collect(), |node| &node.next, visit)
    }

    /// Visits `ends`, and what can lead to them.
    pub fn backward(&mut self, ends: &[Point], visit: impl FnMut(Point) -> Then<()>) {
        self.run(ends.iter().copied().collect(), |node| &node.previous, visit);
    }

    fn run<T>(
        &mut self,
        mut queue: VecDeque<Point>,
        neighbours: fn(&Node) -> &Vec<Point>,
        mut visit: impl FnMut(Point) -> Then<T>,
    ) -> Option<T> {
        self.search += 1;
        while let Some(point) = queue.pop_front().filter(|_| !self.is_exhausted()) {
            if std::mem::replace(&mut self.seen[point], self.search) == self.search {
                continue;
            }
            self.work += 1;
            match visit(point) {
                Then::Go => queue.extend(neighbours(&self.graph.nodes[point])),
                Then::Stop => {}
                Then::Found(found) => return Some(found),
            }
        }
        None
    }
}
