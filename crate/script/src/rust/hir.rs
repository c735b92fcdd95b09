//! The typed tree: names are resolved, and every borrow, dereference and coercion is spelt out.

use std::cell::OnceCell;
use std::rc::Rc;

use super::ast::{Format, Operator};
use super::items::{ConstantId, FunctionId};
use super::types::Ty;
use crate::Span;
use crate::bytecode::Test;

pub type LocalId = usize;
/// A loop or a labelled block.
pub type TargetId = usize;

/// A function's or a constant's code.
#[derive(Debug)]
pub struct Body {
    pub parameters: Vec<Pattern>,
    pub value: Expr,
    pub locals: Vec<Local>,
}

#[derive(Clone, Debug)]
pub struct Local {
    pub name: String,
    pub ty: Ty,
    pub mutable: bool,
    pub span: Span,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: Box<Kind>,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Debug)]
pub enum Kind {
    /// An integer, a `bool` or a `char`.
    Scalar(i128),
    /// A literal rounds straight to its type, so it is kept both ways.
    Float(f32, f64),
    /// A reference to a string or a byte string.
    Bytes(Vec<u8>),
    Constant(ConstantId),
    /// A constant of a trait or of a generic `impl`, with the arguments of that.
    Associated(ConstantId, Vec<Ty>),
    /// The value of a constant parameter.
    Parameter(Ty),
    ConstBlock(Expr),
    /// What a `const` block came to.
    Known(Rc<[u8]>),

    Local(LocalId),
    Static(ConstantId),
    Deref(Expr),
    Field(Expr, usize),
    Index(Expr, Expr),
    /// `base[range]`; the function takes the range and a reference to all of `base`.
    Subslice {
        base: Expr,
        range: Expr,
        cut: Callee,
    },

    Borrow {
        mutable: bool,
        place: Expr,
    },
    /// A reference to an array, as one to a slice; or to any value, as one to a `dyn Trait`.
    Unsize(Expr),
    /// An expression that never finishes, as one of another type.
    Never(Expr),
    Not(Expr),
    Negate(Expr),
    /// The operators are these nodes whatever their types, until a body is specialised.
    Binary(Operator, Expr, Expr),
    Compare(Test, Expr, Expr),
    Lazy {
        is_or: bool,
        left: Expr,
        right: Expr,
    },
    /// `as`, or a closure as a function pointer.
    Cast(Expr),
    Assign(Option<Operator>, Expr, Expr),
    /// A tuple, a struct or a variant. The fields are in the order of the source.
    Record {
        variant: usize,
        fields: Vec<(usize, Expr)>,
        base: Option<Expr>,
    },
    Array(Vec<Expr>),
    Repeat(Expr),

    Call(Callee, Vec<Expr>),
    Closure(Rc<Closure>),
    /// A closure is called in its place. Any other callee is borrowed or moved already.
    CallClosure(Expr, Vec<Expr>),
    Block(Block),
    If {
        branches: Vec<(Expr, Expr)>,
        otherwise: Option<Expr>,
    },
    Let(Pattern, Expr),
    Match(Expr, Vec<Arm>),
    Loop {
        id: TargetId,
        condition: Option<Expr>,
        body: Expr,
    },
    /// `for` over a range that is written out, which needs no iterator.
    Count(Box<CountedLoop>),
    Break(TargetId, Expr),
    Continue(TargetId),
    Return(Expr),
    /// The arguments are references.
    Format(Box<Format<Expr>>),
}

#[derive(Clone, Debug)]
pub struct Callee {
    pub function: FunctionId,
    pub generics: Vec<Ty>,
    /// The name, which is where a panic inside the library is reported.
    pub span: Span,
}

/// Its variables are numbered with those of the function that it is in.
#[derive(Debug)]
pub struct Closure {
    pub parameters: Vec<Pattern>,
    pub body: Expr,
    pub is_move: bool,
    /// Worked out once the function's types are known.
    pub captures: OnceCell<Vec<Capture>>,
}

/// A variable, or a part of one, that a closure holds or refers to.
#[derive(Clone, Debug)]
pub struct Capture {
    pub local: LocalId,
    pub path: Vec<Step>,
    /// The type of the place.
    pub ty: Ty,
    pub mode: CaptureMode,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Field(usize),
    Deref,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CaptureMode {
    Shared,
    Mutable,
    Value,
}

/// What a call needs of a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CallKind {
    Fn,
    FnMut,
    FnOnce,
}

impl CallKind {
    pub const ALL: [Self; 3] = [Self::Fn, Self::FnMut, Self::FnOnce];

    pub fn trait_name(self) -> &'static str {
        ["Fn", "FnMut", "FnOnce"][self as usize]
    }

    pub fn of_trait(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.trait_name() == name)
    }
}

#[derive(Debug)]
pub struct CountedLoop {
    pub id: TargetId,
    pub pattern: Pattern,
    pub start: Expr,
    pub end: Expr,
    pub inclusive: bool,
    pub body: Expr,
}

#[derive(Debug, Default)]
pub struct Block {
    pub id: Option<TargetId>,
    pub statements: Vec<Statement>,
    pub tail: Option<Expr>,
}

#[derive(Debug)]
pub enum Statement {
    Let { pattern: Pattern, value: Option<Expr>, otherwise: Option<Expr>, span: Span },
    Expr(Expr),
}

#[derive(Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: Rc<PatternKind>,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Debug)]
pub enum PatternKind {
    Wild,
    /// `by_ref` says whether the reference, if it takes one, is mutable.
    Bind {
        local: LocalId,
        by_ref: Option<bool>,
        inner: Option<Pattern>,
    },
    Deref(Pattern),
    Record {
        variant: usize,
        fields: Vec<(usize, Pattern)>,
    },
    /// Of integers, `bool`s or `char`s, with both ends included.
    Range(Option<i128>, Option<i128>),
    /// A constant that is compared as `==` does.
    Equal(Expr),
    Slice {
        before: Vec<Pattern>,
        rest: Option<Pattern>,
        after: Vec<Pattern>,
    },
    Or(Vec<Pattern>),
}

impl Expr {
    pub fn new(kind: Kind, ty: Ty, span: Span) -> Self {
        Self { kind: Box::new(kind), ty, span }
    }

    /// Whether it names memory, as against computing a value.
    pub fn is_place(&self) -> bool {
        matches!(*self.kind, Kind::Local(_) | Kind::Static(_) | Kind::Deref(_))
            || self.base().is_some()
    }

    /// The place that a field, an element or a subslice is part of.
    pub fn base(&self) -> Option<&Self> {
        match &*self.kind {
            Kind::Field(base, _) | Kind::Index(base, _) | Kind::Subslice { base, .. } => Some(base),
            _ => None,
        }
    }

    /// What is left without any fields, elements and subslices.
    pub fn root(&self) -> &Self {
        std::iter::successors(Some(self), |place| place.base()).last().unwrap_or(self)
    }

    /// The variable that it is or is reached from, and the way from there.
    pub fn path(&self) -> Option<(LocalId, Vec<Step>)> {
        let (base, step) = match &*self.kind {
            Kind::Local(local) => return Some((*local, Vec::new())),
            Kind::Field(base, index) => (base, Step::Field(*index)),
            Kind::Deref(base) => (base, Step::Deref),
            _ => return None,
        };
        let (local, mut path) = base.path()?;
        path.push(step);
        Some((local, path))
    }

    /// Whether it, or any expression inside it, passes the test.
    pub fn any(&self, mut test: impl FnMut(&Self) -> bool) -> bool {
        let mut rest = vec![self];
        std::iter::from_fn(|| rest.pop().inspect(|expr| rest.extend(expr.children())))
            .any(&mut test)
    }

    /// The expressions directly inside, in the order in which they run.
    pub fn children(&self) -> Vec<&Self> {
        match &*self.kind {
            Kind::Scalar(_) | Kind::Float(..) | Kind::Bytes(_) | Kind::Constant(_) => Vec::new(),
            Kind::Local(_) | Kind::Static(_) | Kind::Continue(_) => Vec::new(),
            Kind::Associated(..) | Kind::Parameter(_) | Kind::Known(_) => Vec::new(),
            Kind::Deref(only)
            | Kind::ConstBlock(only)
            | Kind::Field(only, _)
            | Kind::Borrow { place: only, .. }
            | Kind::Unsize(only)
            | Kind::Never(only)
            | Kind::Not(only)
            | Kind::Negate(only)
            | Kind::Cast(only)
            | Kind::Repeat(only)
            | Kind::Break(_, only)
            | Kind::Return(only)
            | Kind::Let(_, only) => vec![only],
            Kind::Index(first, second)
            | Kind::Subslice { base: first, range: second, .. }
            | Kind::Binary(_, first, second)
            | Kind::Compare(_, first, second)
            | Kind::Lazy { left: first, right: second, .. }
            | Kind::Assign(_, second, first) => vec![first, second],
            Kind::Record { fields, base, .. } => {
                fields.iter().map(|(_, value)| value).chain(base).collect()
            }
            Kind::Array(all) | Kind::Call(_, all) => all.iter().collect(),
            Kind::Closure(closure) => vec![&closure.body],
            Kind::CallClosure(closure, arguments) => {
                [closure].into_iter().chain(arguments).collect()
            }
            Kind::Block(block) => {
                block.statements.iter().flat_map(Statement::children).chain(&block.tail).collect()
            }
            Kind::If { branches, otherwise } => branches
                .iter()
                .flat_map(|(condition, body)| [condition, body])
                .chain(otherwise)
                .collect(),
            Kind::Match(value, arms) => {
                let arms = arms.iter().flat_map(|arm| arm.guard.iter().chain([&arm.body]));
                [value].into_iter().chain(arms).collect()
            }
            Kind::Loop { condition, body, .. } => condition.iter().chain([body]).collect(),
            Kind::Count(counted) => vec![&counted.start, &counted.end, &counted.body],
            Kind::Format(format) => format.arguments.iter().collect(),
        }
    }
}

impl Statement {
    fn children(&self) -> impl Iterator<Item = &Expr> {
        match self {
            Self::Let { value, otherwise, .. } => [value.as_ref(), otherwise.as_ref()],
            Self::Expr(value) => [Some(value), None],
        }
        .into_iter()
        .flatten()
    }
}

impl Pattern {
    pub fn new(kind: PatternKind, ty: Ty, span: Span) -> Self {
        Self { kind: Rc::new(kind), ty, span }
    }

    pub fn children(&self) -> Vec<&Self> {
        match &*self.kind {
            PatternKind::Wild | PatternKind::Range(..) | PatternKind::Equal(_) => Vec::new(),
            PatternKind::Bind { inner, .. } => inner.iter().collect(),
            PatternKind::Deref(inner) => vec![inner],
            PatternKind::Record { fields, .. } => fields.iter().map(|(_, field)| field).collect(),
            PatternKind::Slice { before, rest, after } => {
                before.iter().chain(rest).chain(after).collect()
            }
            PatternKind::Or(cases) => cases.iter().collect(),
        }
    }

    /// Each variable that it binds, and its `by_ref`.
    pub fn bindings(&self) -> Vec<(LocalId, Option<bool>)> {
        match &*self.kind {
            PatternKind::Or(cases) => cases[0].bindings(),
            &PatternKind::Bind { local, by_ref, ref inner } => {
                [(local, by_ref)].into_iter().chain(inner.iter().flat_map(Self::bindings)).collect()
            }
            _ => self.children().into_iter().flat_map(Self::bindings).collect(),
        }
    }

    /// The variable, if the pattern is no more than its name.
    pub fn as_local(&self) -> Option<LocalId> {
        if let PatternKind::Bind { local, by_ref: None, inner: None } = *self.kind {
            Some(local)
        } else {
            None
        }
    }
}
