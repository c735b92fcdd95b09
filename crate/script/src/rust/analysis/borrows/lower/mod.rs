//! From the typed tree to the graph.

mod call;
mod control;
mod expr;
mod pattern;
mod place;
mod scope;

use std::collections::HashMap;

use super::advice::Advice;
use super::graph::{Action, Graph, Node, Point, Value, VariableId};
use super::regions::{Region, Regions, Shape};
use crate::rust::Compiler;
use crate::rust::hir::{Body, Capture, Expr, LocalId, Pattern, TargetId};
use crate::rust::items::FunctionId;
use crate::{Error, Span, limits};

/// The points from which control comes to what is lowered next; none if it cannot be reached.
type Frontier = Vec<Point>;

/// The scope to which the temporaries that an expression borrows are extended, as by `let x = &f()`.
type Extension = Option<usize>;

/// The value of an expression, and the point after which it exists.
struct Operand {
    shape: Shape,
    made: Option<Point>,
}

/// The function or closure whose body is being lowered.
struct Frame<'h> {
    result: Shape,
    /// The scopes before this one belong to other frames.
    first_scope: usize,
    /// What a closure captures, each with the region of its loan.
    captures: Vec<(&'h Capture, Region)>,
    /// How long one call borrows a closure.
    call: Region,
}

/// A loop or a labelled block.
struct Target {
    scope: usize,
    result: Shape,
    breaks: Frontier,
    continues: Frontier,
}

struct Builder<'c, 'a, 'h> {
    regions: Regions<'c, 'a>,
    body: &'h Body,
    graph: Graph,
    frontier: Frontier,
    variables: HashMap<LocalId, VariableId>,
    /// The variables of each open scope, in the order in which they started.
    scopes: Vec<Vec<VariableId>>,
    /// The scope in which temporaries end.
    statement: usize,
    frame: Frame<'h>,
    targets: HashMap<TargetId, Target>,
    is_constant: bool,
}

/// The graph, its regions, and the errors that need no search.
pub fn body<'c, 'a>(
    cx: &'c mut Compiler<'a>,
    body: &Body,
    function: Option<FunctionId>,
) -> (Graph, Regions<'c, 'a>, Vec<Error>) {
    let mut regions = Regions::new(cx);
    let signature = regions.own_signature(function, body);
    let frame = Frame {
        result: signature.output,
        first_scope: 0,
        captures: Vec::new(),
        call: Region::STATIC,
    };
    let mut builder = Box::new(Builder {
        regions,
        body,
        graph: Graph::default(),
        frontier: Vec::new(),
        variables: HashMap::new(),
        scopes: Vec::new(),
        statement: 0,
        frame,
        targets: HashMap::new(),
        is_constant: function.is_none(),
    });
    builder.code(&body.parameters, signature.inputs, &body.value);
    let errors = std::mem::take(&mut builder.regions.errors);
    (builder.graph, builder.regions, errors)
}

impl<'h> Builder<'_, '_, 'h> {
    /// Lowers a function's or a closure's body, as a new island.
    fn code(&mut self, parameters: &'h [Pattern], inputs: Vec<Shape>, value: &'h Expr) {
        let entry = self.graph.nodes.len();
        let (next, previous) = Default::default();
        self.graph.nodes.push(Node { action: Action::Nothing, span: value.span, next, previous });
        self.go_on_from(vec![entry]);
        self.statement_scope(value.span, |this| {
            for (pattern, shape) in parameters.iter().zip(inputs) {
                let argument = this.operand(shape.clone());
                this.bind_value(pattern, argument, this.statement);
                // A parameter keeps the lifetimes that it is declared with, whatever it is given later.
                if let (Some(local), 0) = (pattern.as_local(), this.regions.frame) {
                    this.flow(&this.whole(this.variables[&local]).shape, &shape, pattern.span);
                }
            }
            this.return_value(value);
        });
    }

    /// Adds a point, unless it cannot be reached.
    fn emit(&mut self, action: Action, span: Span) -> Option<Point> {
        let point = Some(self.graph.nodes.len()).filter(|_| !self.frontier.is_empty())?;
        let previous = std::mem::replace(&mut self.frontier, vec![point]);
        previous.iter().for_each(|&before| self.graph.nodes[before].next.push(point));
        self.graph.nodes.push(Node { action, span, next: Vec::new(), previous });
        let variable =
            self.graph.place(point).map(|place| (place.variable, place.steps.is_empty()));
        match (&self.graph.nodes[point].action, variable) {
            (&Action::Declare(id) | &Action::Bind(id), _)
            | (&Action::Write(_), Some((id, true))) => {
                self.graph.variables[id].definitions.push(point)
            }
            (Action::Activate(_), _) | (_, None) => {}
            (_, Some((id, _))) => self.graph.variables[id].uses.push(point),
        }
        Some(point)
    }

    /// Goes on from `frontier`, and returns where control was.
    fn go_on_from(&mut self, mut frontier: Frontier) -> Frontier {
        frontier.sort_unstable();
        frontier.dedup();
        self.regions.is_reachable = !frontier.is_empty();
        std::mem::replace(&mut self.frontier, frontier)
    }

    /// Lets control come from `other` too.
    fn merge(&mut self, mut other: Frontier) {
        other.append(&mut self.frontier);
        self.go_on_from(other);
    }

    /// A value that exists from here on.
    fn operand(&mut self, shape: Shape) -> Operand {
        if self.frontier.len() > 1 {
            self.emit(Action::Nothing, self.regions.span);
        }
        Operand { shape, made: self.frontier.first().copied() }
    }

    /// Adds a point at which `operands` are taken.
    fn take(&mut self, operands: &[Operand], action: Action, span: Span) {
        let is_idle =
            matches!(action, Action::Nothing) && operands.iter().all(|it| it.shape.is_plain());
        let Some(taken) = (!is_idle).then(|| self.emit(action, span)).flatten() else { return };
        for operand in operands.iter().filter(|operand| !operand.shape.is_plain()) {
            let shape = operand.shape.clone();
            self.graph.values.extend(operand.made.map(|made| Value { shape, made, taken }));
        }
    }

    fn flow(&mut self, from: &Shape, to: &Shape, span: Span) {
        self.regions.span = span;
        self.regions.flow(from, to);
    }

    fn complain(&mut self, error: impl FnOnce(&Advice) -> Error) {
        if !self.frontier.is_empty() && self.regions.errors.len() < limits::ERRORS {
            let error = error(&Advice::new(self.regions.cx, self.body, &self.graph));
            self.regions.errors.push(error);
        }
    }
}
