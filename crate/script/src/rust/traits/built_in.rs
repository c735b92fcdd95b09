//! The traits that types have without an `impl`.

use super::{Answer, Goal};
use crate::rust::Compiler;
use crate::rust::ast::Operator;
use crate::rust::hir::CallKind;
use crate::rust::types::{Class, Head, Ty};

impl Compiler<'_> {
    pub(super) fn built_in(&mut self, goal: &Goal) -> Option<Answer> {
        let (subject, name) =
            (self.types.shallow(goal.subject()), self.items.library_name(goal.trait_id));
        let (head, parts) = (self.types.head(subject), self.types.arguments(subject));
        let all = |parts: &[Ty]| Answer::If(parts.iter().map(|&part| goal.map(|_| part)).collect());
        Some(match (name, head) {
            ("Sized", _) => (!self.types.is_unsized(subject)).into(),
            ("Send" | "Unpin", _) => true.into(),
            ("Sync", _) => self.is_shareable(subject).into(),
            ("Clone" | "Copy", Head::Ref { mutable }) => (!mutable).into(),
            ("Clone" | "Copy", Head::Never | Head::FnPointer) => true.into(),
            ("Clone" | "Copy", _) if self.types.is_scalar(subject) => true.into(),
            ("Copy", Head::Tuple) => all(&parts),
            ("Copy", Head::Array) => all(&parts[..1]),
            ("Clone" | "Copy", Head::Closure(id)) if self.closures[id].held.is_none() => {
                Answer::Later
            }
            ("Clone" | "Copy", Head::Closure(_)) => {
                let held = self.fields(subject, 0).ok()?;
                Answer::If(held.into_iter().map(|ty| self.goal("Copy", &[ty])).collect())
            }
            ("Fn" | "FnMut" | "FnOnce", _) => {
                return self.callable(CallKind::of_trait(name)?, subject, goal);
            }
            ("Neg" | "Not", _) => return self.unary_operator(name == "Neg", goal),
            _ => return self.binary_operator(Operator::of_trait(name)?, goal),
        })
    }

    /// Whether it holds no `Cell` or `RefCell`.
    pub(in crate::rust) fn is_shareable(&mut self, ty: Ty) -> bool {
        !self.has_part(ty, true, &|this, adt| {
            this.items.is_known(adt, "Cell") || this.items.is_known(adt, "RefCell")
        })
    }

    /// Whether dropping a value of this type may run code.
    pub(in crate::rust) fn needs_drop(&mut self, ty: Ty) -> bool {
        let resolved = self.types.resolve(ty);
        let holds = self.types.holds(resolved);
        (holds.parameter || holds.opaque) && !self.is_copy(ty)
            || self.has_part(ty, false, &|this, adt| this.items.adts[adt].has_destructor)
    }

    fn has_part(
        &mut self,
        ty: Ty,
        follows_references: bool,
        is_wanted: &dyn Fn(&Self, usize) -> bool,
    ) -> bool {
        const MOST_PARTS: usize = 1024;
        let mut parts = vec![self.types.resolve(ty)];
        for at in 0..MOST_PARTS {
            let Some(&ty) = parts.get(at) else { break };
            let inner: Vec<_> = match self.types.head(ty) {
                Head::Adt(adt) if is_wanted(self, adt) => return true,
                Head::Adt(adt) => {
                    let variants = 0..self.items.adts[adt].syntax.variants.len();
                    variants
                        .flat_map(|variant| self.fields(ty, variant).unwrap_or_default())
                        .collect()
                }
                Head::Tuple | Head::Closure(_) => self.fields(ty, 0).unwrap_or_default(),
                Head::Ref { .. } if !follows_references => continue,
                Head::Array | Head::Slice | Head::Ref { .. } => vec![self.types.inner(ty)],
                _ => continue,
            };
            inner
                .into_iter()
                .for_each(|part| parts.extend((!parts.contains(&part)).then_some(part)));
        }
        false
    }

    fn callable(&mut self, kind: CallKind, subject: Ty, goal: &Goal) -> Option<Answer> {
        let arguments = self.types.arguments(subject);
        let (inputs, output) = match self.types.head(subject) {
            Head::FnPointer => (arguments[0], arguments[1]),
            Head::Closure(id) => {
                let closure = &mut self.closures[id];
                match closure.held {
                    Some(_) if closure.kind > kind => return Some(Answer::No),
                    Some(_) => {}
                    None => closure.wanted = closure.wanted.min(kind),
                }
                let own = [closure.inputs, closure.output];
                own.map(|ty| self.normalized(ty, &arguments)).into()
            }
            Head::Ref { mutable: true } if kind == CallKind::Fn => return Some(Answer::No),
            Head::Ref { mutable } => {
                let mut inner = goal.clone();
                inner.arguments[0] = arguments[0];
                let called = self.goal(if mutable { "FnMut" } else { "Fn" }, &inner.arguments);
                return Some(Answer::If(
                    [called].into_iter().chain(goal.binding.map(|_| inner)).collect(),
                ));
            }
            _ => return None,
        };
        Some((self.types.unify(inputs, goal.arguments[1]) && self.gives(goal, output)).into())
    }

    fn gives(&mut self, goal: &Goal, output: Ty) -> bool {
        goal.binding.is_none_or(|(_, wanted)| self.types.unify(output, wanted))
    }

    /// The operators of numbers also take one `&` before an operand.
    pub(in crate::rust) fn operand_type(&self, ty: Ty) -> Ty {
        if self.types.head(ty) == (Head::Ref { mutable: false }) {
            self.types.inner(ty)
        } else {
            self.types.shallow(ty)
        }
    }

    pub(in crate::rust) fn takes(&self, operator: Operator, ty: Ty) -> bool {
        match operator {
            _ if self.types.is_integer(ty) => true,
            _ if operator.is_shift() => false,
            _ if operator.is_bitwise() => ty == Ty::BOOL,
            _ => self.types.is_float(ty),
        }
    }

    fn unary_operator(&mut self, is_negation: bool, goal: &Goal) -> Option<Answer> {
        let ty = self.operand_type(goal.subject());
        let holds = match self.types.int(ty) {
            _ if !self.types.is_scalar(ty) => return None,
            None if is_negation && self.types.class(ty) == Some(Class::Int) => {
                return Some(Answer::Later);
            }
            Some(int) if is_negation => int.signed,
            _ if is_negation => self.types.is_float(ty),
            _ => self.takes(Operator::Xor, ty),
        };
        Some((holds && self.gives(goal, ty)).into())
    }

    fn binary_operator(
        &mut self,
        (operator, assigns): (Operator, bool),
        goal: &Goal,
    ) -> Option<Answer> {
        let left = if assigns {
            self.types.shallow(goal.subject())
        } else {
            self.operand_type(goal.subject())
        };
        let right = self.operand_type(goal.arguments[1]);
        if self.types.is_unknown(left) || self.takes(operator, left) && self.types.is_unknown(right)
        {
            return Some(Answer::Later);
        }
        (self.takes(operator, left) && self.takes(operator, right)).then(|| {
            ((operator.is_shift() || self.types.unify(left, right)) && self.gives(goal, left))
                .into()
        })
    }
}
