//! Uses of what has no value, because it has not been given one or was moved; and second
//! assignments to what is not `mut`.

use std::collections::HashSet;

use super::advice::Advice;
use super::graph::{Action, Graph, Place, Point};
use super::walk::{Then, Walker};
use crate::Error;

pub fn check(graph: &Graph, walker: &mut Walker, advice: &Advice) -> Vec<Error> {
    let (mut errors, mut reported) = (Vec::new(), HashSet::new());
    for (point, node) in graph.nodes.iter().enumerate() {
        let place = match &node.action {
            Action::Declare(variable) => &Place::whole(*variable),
            Action::Move(place) | Action::Write(place) => place,
            _ => continue,
        };
        let variable = &graph.variables[place.variable];
        let error = match node.action {
            _ if reported.contains(&place.variable) => None,
            Action::Declare(_) => {
                first_use(graph, walker, point, place).map(|at| advice.uninitialised(place, at))
            }
            Action::Move(_) => {
                first_use(graph, walker, point, place).map(|at| advice.moved(place, point, at))
            }
            _ if variable.is_deferred && place.steps.is_empty() && !advice.is_mutable(variable) => {
                next_write(graph, walker, point, place).map(|at| advice.assigned_twice(place, at))
            }
            _ => None,
        };
        reported.extend(error.is_some().then_some(place.variable));
        errors.extend(error);
    }
    errors
}

/// Where something needs `empty`, which has no value after `start`, before it gets one.
fn first_use(graph: &Graph, walker: &mut Walker, start: Point, empty: &Place) -> Option<Point> {
    walker.forward(&[start], |point| match (&graph.nodes[point].action, graph.place(point)) {
        _ if graph.renews(point, empty.variable) => Then::Stop,
        (Action::Write(place), _) if place.covers(empty) => Then::Stop,
        (Action::Write(place), _) if !empty.covers(place) => Then::Go,
        (_, Some(place)) if place.overlaps(empty) => Then::Found(point),
        _ => Then::Go,
    })
}

fn next_write(graph: &Graph, walker: &mut Walker, start: Point, whole: &Place) -> Option<Point> {
    walker.forward(&[start], |point| match &graph.nodes[point].action {
        _ if graph.renews(point, whole.variable) => Then::Stop,
        Action::Write(place) if place.covers(whole) => Then::Found(point),
        _ => Then::Go,
    })
}
