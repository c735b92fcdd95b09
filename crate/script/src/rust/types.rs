//! Types, interned, and their unification.

use std::rc::Rc;

use foldhash::HashMap;

use crate::bytecode::{Int, Number};
use crate::limits;

pub type AdtId = usize;
pub type ClosureId = usize;
pub type VarId = usize;
pub type TraitId = usize;
/// An associated type, as its trait declares it.
pub type AssociatedId = usize;
pub type OpaqueId = usize;

/// The most parts that a type has, so that `let b = (a, a); let c = (b, b); …` stays cheap.
const LARGEST: usize = 4096;
const DEEPEST: usize = limits::NESTING + 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(u32);

/// A type without its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Bool,
    Char,
    Str,
    Never,
    /// The flag tells `usize` and `isize` from the 64-bit types.
    Number(Number, bool),
    Tuple,
    /// The element, then the length.
    Array,
    Slice,
    Ref {
        mutable: bool,
    },
    Adt(AdtId),
    /// The value of a constant parameter, such as an array's length.
    Length(u64),
    /// Its arguments are those of the function that it is in.
    Closure(ClosureId),
    /// A tuple of the parameters, then the result.
    FnPointer,
    /// The trait's arguments but for `Self`, then its associated types.
    Dyn(TraitId),
    /// An `impl Trait` that a function returns. Its arguments are the function's.
    Opaque(OpaqueId),
    /// `<T as Trait>::Name`. Its arguments are the trait's, `Self` first.
    Projection(AssociatedId),
    /// A generic parameter. Those of an `impl` or a trait come before a function's own.
    Param(usize),
    Var(VarId),
}

/// What an inference variable may become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Any,
    Int,
    Float,
}

const fn int(bits: u8, signed: bool, is_size: bool) -> Head {
    Head::Number(Number::Int(Int { bits, signed }), is_size)
}

/// These are interned first, so that each one's index is its [`Ty`].
pub const PRIMITIVES: [(&str, Head); 17] = [
    ("()", Head::Tuple),
    ("!", Head::Never),
    ("bool", Head::Bool),
    ("char", Head::Char),
    ("str", Head::Str),
    ("f32", Head::Number(Number::F32, false)),
    ("f64", Head::Number(Number::F64, false)),
    ("u8", int(8, false, false)),
    ("u32", int(32, false, false)),
    ("usize", int(64, false, true)),
    ("i32", int(32, true, false)),
    ("isize", int(64, true, true)),
    ("u16", int(16, false, false)),
    ("u64", int(64, false, false)),
    ("i8", int(8, true, false)),
    ("i16", int(16, true, false)),
    ("i64", int(64, true, false)),
];

impl Ty {
    pub const UNIT: Self = Self(0);
    pub const NEVER: Self = Self(1);
    pub const BOOL: Self = Self(2);
    pub const CHAR: Self = Self(3);
    pub const STR: Self = Self(4);
    pub const F32: Self = Self(5);
    pub const F64: Self = Self(6);
    pub const U8: Self = Self(7);
    pub const U32: Self = Self(8);
    pub const USIZE: Self = Self(9);
    pub const I32: Self = Self(10);
    pub const ISIZE: Self = Self(11);

    pub fn primitive(name: &str) -> Option<Self> {
        PRIMITIVES.iter().position(|row| row.0 == name).map(|index| Self(index as u32))
    }
}

/// Which kinds of part, of those that stand for some other type, a type has.
#[derive(Clone, Copy, Default)]
pub struct Holds {
    pub variable: bool,
    pub parameter: bool,
    pub projection: bool,
    pub opaque: bool,
}

impl Holds {
    fn of(head: Head) -> Self {
        Self {
            variable: matches!(head, Head::Var(_)),
            parameter: matches!(head, Head::Param(_)),
            projection: matches!(head, Head::Projection(_)),
            opaque: matches!(head, Head::Opaque(_)),
        }
    }

    fn with(self, other: Self) -> Self {
        Self {
            variable: self.variable | other.variable,
            parameter: self.parameter | other.parameter,
            projection: self.projection | other.projection,
            opaque: self.opaque | other.opaque,
        }
    }

    pub fn is_open(self) -> bool {
        self.variable || self.parameter
    }
}

struct Node {
    head: Head,
    arguments: Rc<[Ty]>,
    holds: Holds,
    size: usize,
    depth: usize,
}

struct Var {
    class: Class,
    value: Option<Ty>,
}

/// A state to which [`Types::undo`] can return.
#[derive(Clone, Copy)]
pub struct Snapshot {
    trail: usize,
    noted: usize,
    vars: usize,
}

#[derive(Default)]
pub struct Types {
    nodes: Vec<Node>,
    interned: HashMap<(Head, Rc<[Ty]>), Ty>,
    vars: Vec<Var>,
    /// Every variable that has a value, in the order in which they got one.
    pub trail: Vec<VarId>,
    /// Set once any type has been too large, after which results mean nothing.
    pub has_overflowed: bool,
    visits: usize,
    /// What the solver has found out, which may hang on the values of variables.
    notes: HashMap<(usize, Ty), Ty>,
    noted: Vec<(usize, Ty)>,
}

impl Types {
    pub fn new() -> Self {
        let mut types = Self::default();
        for (_, head) in PRIMITIVES {
            types.make(head, &[]);
        }
        types
    }

    pub fn make(&mut self, head: Head, arguments: &[Ty]) -> Ty {
        let key = (head, Rc::from(arguments));
        if let Some(&ty) = self.interned.get(&key) {
            return ty;
        }
        let parts = || arguments.iter().map(|ty| &self.nodes[ty.0 as usize]);
        let node = Node {
            head,
            arguments: Rc::clone(&key.1),
            holds: parts().fold(Holds::of(head), |holds, part| holds.with(part.holds)),
            size: parts().fold(1, |size, part| part.size.saturating_add(size)),
            depth: parts().map(|part| part.depth + 1).max().unwrap_or(0),
        };
        self.has_overflowed |= node.size > LARGEST || node.depth > DEEPEST;
        self.nodes.push(node);
        let ty = Ty(self.nodes.len() as u32 - 1);
        self.interned.insert(key, ty);
        ty
    }

    pub fn reference(&mut self, mutable: bool, target: Ty) -> Ty {
        self.make(Head::Ref { mutable }, &[target])
    }

    pub fn tuple(&mut self, parts: &[Ty]) -> Ty {
        self.make(Head::Tuple, parts)
    }

    /// The first `count` generic parameters.
    pub fn parameters(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|index| self.make(Head::Param(index), &[])).collect()
    }

    pub fn array(&mut self, element: Ty, length: usize) -> Ty {
        let length = self.make(Head::Length(length as u64), &[]);
        self.make(Head::Array, &[element, length])
    }

    pub fn fresh(&mut self, class: Class) -> Ty {
        self.vars.push(Var { class, value: None });
        self.make(Head::Var(self.vars.len() - 1), &[])
    }

    pub fn var_count(&self) -> usize {
        self.vars.len()
    }

    /// `ty`, or if it is a variable with a value, that.
    pub fn shallow(&self, mut ty: Ty) -> Ty {
        while let Head::Var(var) = self.nodes[ty.0 as usize].head
            && let Some(value) = self.vars[var].value
        {
            ty = value;
        }
        ty
    }

    fn node(&self, ty: Ty) -> &Node {
        &self.nodes[self.shallow(ty).0 as usize]
    }

    pub fn head(&self, ty: Ty) -> Head {
        self.node(ty).head
    }

    /// It does not look into the values of inner variables.
    pub fn holds(&self, ty: Ty) -> Holds {
        self.node(ty).holds
    }

    pub fn arguments(&self, ty: Ty) -> Rc<[Ty]> {
        Rc::clone(&self.node(ty).arguments)
    }

    /// The first argument: what a reference points to, or an array's or a slice's element.
    pub fn inner(&self, ty: Ty) -> Ty {
        self.node(ty).arguments.first().map_or(Ty::UNIT, |&inner| self.shallow(inner))
    }

    pub fn pointee(&self, ty: Ty) -> Option<Ty> {
        matches!(self.head(ty), Head::Ref { .. }).then(|| self.inner(ty))
    }

    /// `ty` without any references around it.
    pub fn peeled(&self, ty: Ty) -> Ty {
        let layers = std::iter::successors(Some(self.shallow(ty)), |&ty| self.pointee(ty));
        layers.last().unwrap_or(ty)
    }

    pub fn length(&self, array: Ty) -> Option<u64> {
        match (self.head(array), self.node(array).arguments.get(1).map(|&length| self.head(length)))
        {
            (Head::Array, Some(Head::Length(length))) => Some(length),
            _ => None,
        }
    }

    /// The class, if `ty` is still a variable.
    pub fn class(&self, ty: Ty) -> Option<Class> {
        if let Head::Var(var) = self.head(ty) { Some(self.vars[var].class) } else { None }
    }

    pub fn is_unknown(&self, ty: Ty) -> bool {
        self.class(ty) == Some(Class::Any)
    }

    pub fn number(&self, ty: Ty) -> Option<Number> {
        if let Head::Number(number, _) = self.head(ty) { Some(number) } else { None }
    }

    pub fn int(&self, ty: Ty) -> Option<Int> {
        if let Some(Number::Int(int)) = self.number(ty) { Some(int) } else { None }
    }

    pub fn is_integer(&self, ty: Ty) -> bool {
        self.int(ty).is_some() || self.class(ty) == Some(Class::Int)
    }

    pub fn is_float(&self, ty: Ty) -> bool {
        matches!(self.shallow(ty), Ty::F32 | Ty::F64) || self.class(ty) == Some(Class::Float)
    }

    /// Whether it is a number, a `bool` or a `char`.
    pub fn is_scalar(&self, ty: Ty) -> bool {
        self.is_integer(ty) || self.is_float(ty) || matches!(self.shallow(ty), Ty::BOOL | Ty::CHAR)
    }

    pub fn is_unsized(&self, ty: Ty) -> bool {
        matches!(self.head(ty), Head::Str | Head::Slice | Head::Dyn(_))
    }

    pub fn mentions(&self, ty: Ty, part: Ty) -> bool {
        self.shallow(ty) == part
            || self.node(ty).arguments.iter().any(|&inner| self.mentions(inner, part))
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { trail: self.trail.len(), noted: self.noted.len(), vars: self.vars.len() }
    }

    pub fn undo(&mut self, snapshot: Snapshot) {
        for var in self.trail.drain(snapshot.trail..) {
            self.vars[var].value = None;
        }
        self.vars.truncate(snapshot.vars);
        self.noted.drain(snapshot.noted..).for_each(|key| _ = self.notes.remove(&key));
    }

    /// Keeps `value` under `key`, until that is undone.
    pub fn note(&mut self, key: (usize, Ty), value: Ty) {
        if self.notes.insert(key, value).is_none() {
            self.noted.push(key);
        }
    }

    pub fn recall(&self, key: (usize, Ty)) -> Option<Ty> {
        self.notes.get(&key).copied()
    }

    /// Makes the two the same, or else changes nothing.
    pub fn unify(&mut self, a: Ty, b: Ty) -> bool {
        let before = self.snapshot();
        self.visits = 0;
        let is_same = self.unify_parts(a, b, 0);
        if !is_same {
            self.undo(before);
        }
        is_same
    }

    fn unify_parts(&mut self, a: Ty, b: Ty, depth: usize) -> bool {
        let (a, b) = (self.shallow(a), self.shallow(b));
        match (self.head(a), self.head(b)) {
            _ if a == b => true,
            _ if !self.visit(depth) => false,
            // The younger points to the older, which keeps chains short.
            (Head::Var(x), Head::Var(y)) if x > y => self.bind(x, b) || self.bind(y, a),
            (Head::Var(x), Head::Var(y)) => self.bind(y, a) || self.bind(x, b),
            (Head::Var(var), _) => self.bind(var, b),
            (_, Head::Var(var)) => self.bind(var, a),
            (x, y) => {
                let (xs, ys) = (self.arguments(a), self.arguments(b));
                x == y
                    && xs.len() == ys.len()
                    && xs.iter().zip(&*ys).all(|(&a, &b)| self.unify_parts(a, b, depth + 1))
            }
        }
    }

    fn bind(&mut self, var: VarId, value: Ty) -> bool {
        let fits = match self.vars[var].class {
            Class::Any => !self.variables(value).contains(&var) && !self.has_overflowed,
            Class::Int => self.is_integer(value),
            Class::Float => self.is_float(value),
        };
        if fits {
            self.vars[var].value = Some(value);
            self.trail.push(var);
        }
        fits
    }

    /// Counts a step of a walk over a type, and says whether the walk may go on.
    fn visit(&mut self, depth: usize) -> bool {
        self.visits += 1;
        self.has_overflowed |= self.visits > 2 * LARGEST || depth > DEEPEST;
        !self.has_overflowed
    }

    /// The variables in `ty` that have no value yet.
    pub fn variables(&mut self, ty: Ty) -> Vec<VarId> {
        let (mut found, mut rest, outer) =
            (Vec::new(), vec![(ty, 0)], std::mem::take(&mut self.visits));
        while let Some((ty, depth)) = rest.pop().filter(|&(_, depth)| self.visit(depth)) {
            match self.node(ty) {
                &Node { head: Head::Var(var), .. } => found.push(var),
                node if node.holds.variable => {
                    rest.extend(node.arguments.iter().map(|&part| (part, depth + 1)))
                }
                _ => {}
            }
        }
        self.visits = outer;
        found
    }

    /// `ty` with its variables replaced by their values, and its parameters by `generics`.
    pub fn substitute(&mut self, ty: Ty, generics: &[Ty]) -> Ty {
        self.visits = 0;
        self.rebuild(ty, generics, 0)
    }

    pub fn resolve(&mut self, ty: Ty) -> Ty {
        self.substitute(ty, &[])
    }

    fn rebuild(&mut self, ty: Ty, generics: &[Ty], depth: usize) -> Ty {
        let ty = self.shallow(ty);
        match self.head(ty) {
            Head::Param(index) => generics.get(index).copied().unwrap_or(ty),
            _ if !self.node(ty).holds.is_open() || !self.visit(depth) => ty,
            head => {
                let parts = self.arguments(ty);
                let parts: Vec<_> =
                    parts.iter().map(|&part| self.rebuild(part, generics, depth + 1)).collect();
                self.make(head, &parts)
            }
        }
    }

    /// Gives each number variable from `first` on its default: `i32` or `f64`.
    pub fn default_numbers(&mut self, first: VarId) {
        for var in first..self.vars.len() {
            match self.vars[var] {
                Var { value: None, class: Class::Int } => self.bind(var, Ty::I32),
                Var { value: None, class: Class::Float } => self.bind(var, Ty::F64),
                _ => continue,
            };
        }
    }
}
