//! What must hold of types that are not known yet. Each is tried again when one of its variables
//! gets a value, so that the work stays linear.

use std::collections::{HashMap, VecDeque};

use super::Checker;
use crate::Span;
use crate::rust::Checked;
use crate::rust::ast::Operator;
use crate::rust::traits::{Answer, Goal};
use crate::rust::types::{Head, Ty, Types, VarId};

pub enum Obligation {
    Trait(Goal),
    /// Without a result, it is an assignment such as `+=`.
    Binary {
        operator: Operator,
        operands: [(Ty, Span); 2],
        result: Option<Ty>,
    },
}

pub struct Pending {
    all: Vec<Option<(Obligation, Span)>>,
    ready: VecDeque<usize>,
    waiting: HashMap<VarId, Vec<usize>>,
    /// How much of the trail has been looked at.
    seen: usize,
    /// The expression that was last begun, to which goals that have no place are put down.
    pub latest: Span,
}

impl Pending {
    pub fn new(types: &Types) -> Self {
        Self {
            all: Vec::new(),
            ready: VecDeque::new(),
            waiting: HashMap::new(),
            seen: types.trail.len(),
            latest: Span::default(),
        }
    }

    /// The goals that wait for this variable to be known.
    pub fn goals_on(&self, variable: Ty, types: &Types) -> Vec<Goal> {
        let Head::Var(var) = types.head(variable) else { return Vec::new() };
        let waiting = self.waiting.get(&var).into_iter().flatten().filter_map(|&index| match &self
            .all[index]
        {
            Some((Obligation::Trait(goal), _)) if types.head(goal.subject()) == Head::Var(var) => {
                Some(goal.clone())
            }
            _ => None,
        });
        waiting.collect()
    }

    /// Has everything that is still open tried again.
    pub fn wake_all(&mut self) {
        self.ready.extend((0..self.all.len()).filter(|&index| self.all[index].is_some()));
    }

    pub fn first_open(&self) -> Option<Span> {
        self.all.iter().flatten().map(|&(_, span)| span).next()
    }
}

impl Checker<'_, '_> {
    pub(super) fn oblige(&mut self, obligation: Obligation, span: Span) {
        self.pending.ready.push_back(self.pending.all.len());
        self.pending.all.push(Some((obligation, span)));
    }

    pub(super) fn require_goal(&mut self, goal: Goal, span: Span) {
        self.oblige(Obligation::Trait(goal), span);
    }

    pub(super) fn require(&mut self, subject: Ty, name: &str, span: Span) {
        self.require_goal(self.cx.goal(name, &[subject]), span);
    }

    /// Requires what an item asks of these type arguments.
    pub(super) fn require_bounds(&mut self, bounds: &[Goal], generics: &[Ty], span: Span) {
        let mut goals = Vec::new();
        self.cx.expand_all(bounds, generics, &mut goals);
        goals.into_iter().for_each(|goal| self.require_goal(goal, span));
    }

    /// Settles all that can be settled.
    pub(super) fn solve(&mut self) -> Checked<()> {
        const MOST_OBLIGATIONS: usize = 1 << 20;
        loop {
            while let Some(goal) = self.cx.context.unsettled.pop() {
                self.require_goal(goal, self.pending.latest);
            }
            self.cx.types.has_overflowed |= self.pending.all.len() > MOST_OBLIGATIONS;
            let Pending { ready, waiting, seen, .. } = &mut self.pending;
            let trail = &self.cx.types.trail;
            ready.extend(trail[*seen..].iter().filter_map(|var| waiting.remove(var)).flatten());
            *seen = trail.len();
            let Some(index) = ready.pop_front() else { return Ok(()) };
            let Some((obligation, span)) = self.pending.all[index].take() else { continue };
            let is_settled = self.attempt(&obligation, span);
            self.cx.check_type_size(span)?;
            if !is_settled? {
                self.postpone(index, obligation, span);
            }
        }
    }

    fn attempt(&mut self, obligation: &Obligation, span: Span) -> Checked<bool> {
        match *obligation {
            Obligation::Binary { operator, operands, result } => {
                self.settle_binary(operator, operands, result)
            }
            Obligation::Trait(ref goal) => match self.cx.step(goal) {
                Answer::If(goals) => {
                    goals.into_iter().for_each(|goal| self.oblige(Obligation::Trait(goal), span));
                    Ok(true)
                }
                Answer::No => Err(self.refuted(goal, span).into()),
                Answer::Later => Ok(false),
            },
        }
    }

    #[inline(never)]
    fn refuted(&mut self, goal: &Goal, span: Span) -> crate::Error {
        let (unbound, found) = (Goal { binding: None, ..goal.clone() }, self.fresh());
        match goal.binding {
            Some((id, wanted)) if self.cx.may_hold(vec![unbound.clone()]) => {
                let projection = self.cx.types.make(Head::Projection(id), &goal.arguments);
                let own = self.cx.normalized(projection, &[]);
                self.cx.types.unify(own, found);
                self.plain_mismatch(found, wanted, span)
            }
            _ => self.cx.unmet(goal, span),
        }
    }

    fn postpone(&mut self, index: usize, obligation: Obligation, span: Span) {
        let types = match &obligation {
            Obligation::Trait(goal) => goal.arguments.clone(),
            Obligation::Binary { operands, .. } => operands.map(|(ty, _)| ty).to_vec(),
        };
        for var in types.into_iter().flat_map(|ty| self.cx.types.variables(ty)) {
            self.pending.waiting.entry(var).or_default().push(index);
        }
        self.pending.all[index] = Some((obligation, span));
    }
}
