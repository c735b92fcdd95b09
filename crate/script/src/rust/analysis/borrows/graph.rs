//! What a body does to places, and in what order. Each closure's body is an island of its own.

use super::regions::{Region, Shape};
use crate::Span;
use crate::rust::hir::LocalId;
use crate::rust::types::Ty;

pub type Point = usize;
pub type VariableId = usize;
pub type LoanId = usize;

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub variables: Vec<Variable>,
    pub values: Vec<Value>,
    pub loans: Vec<Loan>,
}

pub struct Node {
    pub action: Action,
    pub span: Span,
    pub next: Vec<Point>,
    pub previous: Vec<Point>,
}

pub enum Action {
    Nothing,
    /// `let x;`.
    Declare(VariableId),
    /// A variable starts, with a value.
    Bind(VariableId),
    Read(Place),
    /// Looks at which variant is there.
    Inspect(Place),
    Move(Place),
    Write(Place),
    Borrow(LoanId),
    /// The call for which a two-phase loan was reserved.
    Activate(LoanId),
    /// These go out of scope. They are sorted.
    End(Vec<VariableId>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Local(LocalId),
    Temporary,
    /// A constant expression, which lasts for ever.
    Promoted,
    Static,
}

pub struct Variable {
    pub storage: Storage,
    pub shape: Shape,
    pub span: Span,
    /// The function or closure that it belongs to.
    pub frame: usize,
    /// Whether it was declared without a value.
    pub is_deferred: bool,
    /// The regions that its destructor can reach, if it has one.
    pub dropped: Option<Vec<Region>>,
    pub uses: Vec<Point>,
    /// Where all of it gets a new value.
    pub definitions: Vec<Point>,
    pub drops: Vec<Point>,
}

/// A value with references in it, on its way from the expression that made it to what takes it.
pub struct Value {
    pub shape: Shape,
    pub made: Point,
    pub taken: Point,
}

pub struct Loan {
    pub place: Place,
    pub is_mutable: bool,
    pub region: Region,
    pub point: Point,
    /// Until this point, a two-phase loan lets its place be read.
    pub activation: Option<Point>,
    pub frame: usize,
    /// Whether the place ends with its frame, as against lying behind a reference.
    pub is_owned: bool,
}

#[derive(Clone)]
pub struct Place {
    pub variable: VariableId,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub enum Step {
    Field {
        owner: Ty,
        variant: usize,
        index: usize,
    },
    Deref {
        is_mutable: bool,
        region: Region,
    },
    /// Any element.
    Index,
    /// The elements that a part of a slice pattern stands for.
    Elements {
        start: u64,
        end: u64,
    },
}

impl Step {
    fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Field { variant, index, .. }, Self::Field { variant: v, index: i, .. }) => {
                (variant, index) == (v, i)
            }
            (Self::Elements { start, end }, Self::Elements { start: from, end: to }) => {
                start < to && from < end
            }
            _ => true,
        }
    }

    pub fn is_deref(&self) -> bool {
        matches!(self, Self::Deref { .. })
    }

    pub fn is_shared_deref(&self) -> bool {
        matches!(self, Self::Deref { is_mutable: false, .. })
    }
}

impl Place {
    pub fn whole(variable: VariableId) -> Self {
        Self { variable, steps: Vec::new() }
    }

    /// Whether one may be a part of the other, or be reached through it.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.variable == other.variable
            && self.steps.iter().zip(&other.steps).all(|(own, other)| own.overlaps(*other))
    }

    /// Whether `other` is certainly this place, a part of it, or reached through it.
    pub fn covers(&self, other: &Self) -> bool {
        self.steps.len() <= other.steps.len()
            && self.overlaps(other)
            && !self.steps.iter().any(|step| matches!(step, Step::Index))
    }
}

impl Graph {
    /// The place that the action at `point` touches.
    pub fn place(&self, point: Point) -> Option<&Place> {
        match &self.nodes[point].action {
            Action::Read(place) | Action::Inspect(place) => Some(place),
            Action::Move(place) | Action::Write(place) => Some(place),
            &Action::Borrow(loan) | &Action::Activate(loan) => Some(&self.loans[loan].place),
            Action::Nothing | Action::Declare(_) | Action::Bind(_) | Action::End(_) => None,
        }
    }

    /// Whether the life of `variable` starts or ends at `point`.
    pub fn renews(&self, point: Point, variable: VariableId) -> bool {
        match &self.nodes[point].action {
            Action::End(all) => all.binary_search(&variable).is_ok(),
            Action::Declare(own) | Action::Bind(own) => *own == variable,
            _ => false,
        }
    }
}
