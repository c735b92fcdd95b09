//! The items of the library and the script. What can depend on a constant is worked out on demand,
//! since an array's length may call a function whose signature holds another array.

mod bounds;
mod collect;
mod conform;
mod names;
mod paths;
mod query;
mod show;
mod types;
mod validate;

use std::cell::Cell;
use std::rc::Rc;

use foldhash::HashMap;

pub use names::{Def, Namespace};
pub use paths::{Resolved, private};

use super::ast::{self, Deferred, Generics, ScopeId, Visibility};
use super::hir::Body;
use super::traits::Goal;
use super::types::{AdtId, AssociatedId, TraitId, Ty};

pub type FunctionId = usize;
pub type ConstantId = usize;
pub type ImplId = usize;

#[derive(Default)]
pub struct Items<'a> {
    pub scopes: Vec<Scope<'a>>,
    pub adts: Vec<Adt<'a>>,
    pub functions: Vec<Function<'a>>,
    pub constants: Vec<Constant<'a>>,
    pub aliases: Vec<Alias<'a>>,
    pub impls: Vec<Impl<'a>>,
    pub traits: Vec<Trait<'a>>,
    pub associated: Vec<Associated<'a>>,
    pub opaques: Vec<Opaque<'a>>,
    /// The `impl`s without a trait, by the [key](super::Compiler::key) of their subject.
    pub inherent: HashMap<&'a str, Vec<ImplId>>,
    /// The others, by the name of their trait.
    pub implementors: HashMap<&'a str, Vec<ImplId>>,
    /// The script's own scope. Those before it are the library's.
    pub script: ScopeId,
    /// The modules whose names are in every module, at the top of the script, and in the library.
    prelude: ScopeId,
    driver_prelude: ScopeId,
    sugar: ScopeId,
    /// How many imports are being followed, one through the other.
    import_depth: Cell<usize>,
}

/// The scope that holds the crates.
pub const CRATES: ScopeId = 0;

/// The module to which something is private, if there is one.
pub type Reach = Option<ScopeId>;

#[derive(Default)]
pub struct Scope<'a> {
    pub parent: Option<ScopeId>,
    is_module: bool,
    names: HashMap<(&'a str, Namespace), (Def, Reach)>,
    imports: HashMap<&'a str, names::Import<'a>>,
    /// `use Trait as _`.
    unnamed: Vec<names::Import<'a>>,
    globs: Vec<names::Import<'a>>,
    /// The traits whose methods can be called here.
    traits: Option<Rc<[TraitId]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Impl(ImplId),
    Trait(TraitId),
}

/// Where an item stands.
#[derive(Clone, Copy)]
pub struct Home {
    pub scope: ScopeId,
    pub owner: Option<Owner>,
}

#[derive(Clone, Default)]
pub enum Lazy<T> {
    #[default]
    Pending,
    Busy,
    Done(T),
    Failed,
}

pub struct Adt<'a> {
    pub syntax: &'a Deferred<ast::Adt>,
    pub scope: ScopeId,
    /// Whether it implements `Drop`.
    pub has_destructor: bool,
    /// The types of each variant's fields.
    fields: Lazy<Rc<[Vec<Ty>]>>,
    discriminants: Lazy<Rc<[i128]>>,
    /// The discriminants so far, which a later one may be given in terms of.
    pub numbered: Vec<i128>,
}

pub struct Function<'a> {
    pub syntax: &'a Deferred<ast::Function>,
    pub home: Home,
    signature: Lazy<Rc<Signature>>,
    body: Lazy<Rc<Body>>,
}

pub struct Signature {
    pub parameters: Vec<Ty>,
    pub result: Ty,
    /// Those of its `impl` or its trait too.
    pub bounds: Vec<Goal>,
}

pub struct Constant<'a> {
    pub syntax: &'a Deferred<ast::Constant>,
    pub home: Home,
    /// A generic constant has an entry of its own for each list of arguments.
    pub generics: Vec<Ty>,
    ty: Lazy<Ty>,
    body: Lazy<Rc<Body>>,
    pub value: Lazy<Rc<[u8]>>,
    /// Where its value lies in memory, once something needs that.
    pub address: Option<u64>,
}

pub struct Alias<'a> {
    pub syntax: &'a Deferred<ast::Alias>,
    pub home: Home,
    ty: Lazy<Ty>,
}

/// The members of an `impl` or a trait, whose ids follow each other.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub members: &'a ast::Members,
    first_function: FunctionId,
    first_constant: ConstantId,
    /// Of an alias in an `impl`, and of an associated type in a trait.
    first_type: usize,
}

pub struct Impl<'a> {
    pub syntax: &'a Deferred<ast::Impl>,
    pub scope: ScopeId,
    pub table: Table<'a>,
    header: Lazy<Rc<Header>>,
    bounds: Lazy<Rc<[Goal]>>,
}

pub struct Header {
    pub subject: Ty,
    pub implements: Option<Goal>,
}

pub struct Trait<'a> {
    pub syntax: &'a Deferred<Generics>,
    pub scope: ScopeId,
    pub table: Table<'a>,
    supertraits: Lazy<Rc<[Goal]>>,
}

pub struct Associated<'a> {
    pub syntax: &'a Deferred<ast::Alias>,
    pub owner: TraitId,
    bounds: Lazy<Rc<[Goal]>>,
}

pub struct Opaque<'a> {
    pub syntax: &'a ast::Bounds,
    pub function: FunctionId,
    pub bounds: Vec<Goal>,
    /// The type that it is, once the function has been checked.
    pub hidden: Option<Ty>,
}

/// What names mean at some place.
#[derive(Clone, Default)]
pub struct Env<'a> {
    pub scope: ScopeId,
    pub owner: Option<Owner>,
    pub self_ty: Option<Ty>,
    pub generics: Vec<(&'a str, Ty)>,
    /// Where those are declared, with their bounds.
    pub declarations: Vec<&'a Generics>,
    pub lifetimes: Vec<&'a str>,
    /// Whether `_` may stand for a type, as it may inside a body.
    pub infers: bool,
    /// The function whose result is being read, in which `impl Trait` may stand.
    pub returning: Option<FunctionId>,
    /// Whether the code is the library's or a `derive`'s.
    pub is_trusted: bool,
}

impl<'a> Items<'a> {
    pub fn env_at(&self, scope: ScopeId) -> Env<'a> {
        Env { scope, is_trusted: self.is_library(scope), ..Env::default() }
    }

    pub fn is_library(&self, scope: ScopeId) -> bool {
        scope < self.script
    }

    /// Whether the script's author cannot see its source.
    pub fn is_trusted(&self, home: Home) -> bool {
        self.is_library(home.scope)
            || matches!(home.owner, Some(Owner::Impl(id)) if self.impls[id].syntax.is_derived)
    }

    /// The struct, enum, trait or function that the library's `sugar` has under this name.
    pub fn known(&self, name: &str, namespace: Namespace) -> usize {
        let home = if name == "Lcd" { self.driver_prelude } else { self.sugar };
        match self.lookup(name, namespace, home, None) {
            Some(Def::Adt(id) | Def::Function(id) | Def::Trait(id)) => id,
            _ => unreachable!("the library has no `{name}`"),
        }
    }

    pub fn known_trait(&self, name: &str) -> TraitId {
        self.known(name, Namespace::Type)
    }

    pub fn is_known(&self, adt: AdtId, name: &str) -> bool {
        self.is_library(self.adts[adt].scope) && self.adts[adt].syntax.name.text == name
    }

    /// The name of one of the library's traits, and nothing for the script's.
    pub fn library_name(&self, id: TraitId) -> &'a str {
        let Trait { syntax, scope, .. } = self.traits[id];
        if self.is_library(scope) { &syntax.name.text } else { "" }
    }

    /// How many generic parameters the members of `owner` have from it.
    pub fn inherited(&self, owner: Option<Owner>) -> usize {
        match owner {
            Some(Owner::Impl(id)) => self.impls[id].syntax.generics.parameters.len(),
            Some(Owner::Trait(id)) => 1 + self.traits[id].syntax.parameters.len(),
            None => 0,
        }
    }

    /// Whether what is declared in `home` with this visibility can be used in `from`.
    pub fn can_see(&self, visibility: Visibility, home: ScopeId, from: ScopeId) -> bool {
        self.reaches(self.reach(visibility, home), from)
    }
}

impl Table<'_> {
    pub fn function(&self, name: &str) -> Option<FunctionId> {
        position(&self.members.functions, name).map(|at| self.first_function + at)
    }

    pub fn constant(&self, name: &str) -> Option<ConstantId> {
        position(&self.members.constants, name).map(|at| self.first_constant + at)
    }

    pub fn ty(&self, name: &str) -> Option<AssociatedId> {
        position(&self.members.types, name).map(|at| self.first_type + at)
    }

    pub fn types(&self) -> std::ops::Range<AssociatedId> {
        self.first_type..self.first_type + self.members.types.len()
    }

    pub fn value(&self, name: &str) -> Option<Def> {
        self.function(name).map(Def::Function).or_else(|| self.constant(name).map(Def::Constant))
    }
}

fn position<T>(all: &[Deferred<T>], name: &str) -> Option<usize> {
    all.iter().position(|member| member.name.text == name)
}

impl Adt<'_> {
    pub fn is_being_numbered(&self) -> bool {
        matches!(self.discriminants, Lazy::Busy)
    }

    pub fn derives(&self, name: &str) -> bool {
        self.syntax.derives.iter().any(|derive| derive.text == name)
    }

    /// Whether it is an enum that `as` turns into a number.
    pub fn is_fieldless(&self) -> bool {
        self.syntax.is_enum
            && !self.has_destructor
            && self.syntax.variants.iter().all(|variant| variant.fields.is_empty())
    }
}

impl<'a> Constant<'a> {
    fn new(syntax: &'a Deferred<ast::Constant>, home: Home, generics: Vec<Ty>) -> Self {
        let (ty, body, value) = Default::default();
        Self { syntax, home, generics, ty, body, value, address: None }
    }
}
