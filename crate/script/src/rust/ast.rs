//! The syntax tree of the subset, with macros and other sugar already expanded.

use super::hygiene::Mark;
use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, LazyLock};

use crate::Span;
use crate::bytecode::{Spec, Test};

/// An index into the scopes of the library followed by those of the script.
pub type ScopeId = usize;

/// The items of a file, a module or a block.
#[derive(Debug, Default)]
pub struct Scope {
    pub parent: Option<ScopeId>,
    /// A block sees the names around it, and a module does not.
    pub is_module: bool,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: String,
    pub span: Span,
    /// The expansions of macros that it came out of, which matter for variables and labels.
    pub marks: Vec<Mark>,
}

impl Name {
    pub fn new(text: &str, span: Span) -> Self {
        Self { text: text.to_owned(), span, marks: Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Visibility {
    #[default]
    Private,
    Super,
    Crate,
    Public,
}

/// An item of which only the name is known until more is asked for, since parsing all of the
/// library would take longer than compiling a script.
pub struct Deferred<T> {
    pub name: Name,
    pub visibility: Visibility,
    value: LazyLock<T, Box<dyn FnOnce() -> T + Send>>,
}

impl<T: Send + 'static> Deferred<T> {
    pub fn new(
        name: Name,
        visibility: Visibility,
        make: impl FnOnce() -> T + Send + 'static,
    ) -> Self {
        Self { name, visibility, value: LazyLock::new(Box::new(make)) }
    }

    pub fn ready(name: Name, visibility: Visibility, value: T) -> Self {
        Self::new(name, visibility, || value)
    }
}

impl<T> Deref for Deferred<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> fmt::Debug for Deferred<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name.text)
    }
}

#[derive(Debug)]
pub enum Item {
    Function(Deferred<Function>),
    Constant(Deferred<Constant>),
    Adt(Arc<Deferred<Adt>>),
    /// In the library, its name is the outermost word of its subject, and the text is its trait's.
    Impl(Deferred<Impl>, &'static str, Members),
    Trait(Deferred<Generics>, Members),
    Alias(Deferred<Alias>),
    /// `use path as name`, or without a name `use path::*`.
    Use(Visibility, Path, Option<Name>),
    Module(Visibility, Name, ScopeId),
}

/// A trait's supertraits are bounds on `Self`, and each `impl Trait` among a function's
/// parameters is a parameter here.
#[derive(Clone, Debug, Default)]
pub struct Generics {
    pub lifetimes: Vec<Name>,
    /// `'a: 'b`.
    pub outlives: Vec<(Name, Name)>,
    pub parameters: Vec<Parameter>,
    pub bounds: Vec<(Type, Bounds)>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    /// Its type, if it is a constant.
    pub ty: Option<Type>,
    pub default: Option<Type>,
    /// Whether it stands for an `impl Trait`, and so takes no argument.
    pub is_anonymous: bool,
}

/// `Trait + Other + 'a`.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub traits: Vec<Path>,
    pub lifetimes: Vec<Name>,
    /// The lifetimes of `for<'a>`.
    pub binder: Vec<Name>,
    /// The lifetimes of `use<…>`.
    pub captures: Option<Vec<Name>>,
    /// `?Sized`.
    pub may_be_unsized: bool,
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub generics: Generics,
    pub parameters: Vec<(Pattern, Type)>,
    pub result: Option<Type>,
    /// Empty if `has_body` is not set.
    pub body: Expr,
    pub has_body: bool,
    pub has_self: bool,
    pub is_const: bool,
    /// Whether the code generator implements it.
    pub is_intrinsic: bool,
    /// `#[inline(never)]`, which only the library's functions heed.
    pub is_outlined: bool,
}

#[derive(Debug)]
pub struct Constant {
    pub ty: Type,
    /// In a trait there need be none.
    pub value: Option<Expr>,
    pub is_static: bool,
}

/// `type Name = Type`, or in a trait `type Name: Bounds`.
#[derive(Debug)]
pub struct Alias {
    pub generics: Generics,
    pub bounds: Bounds,
    pub ty: Option<Type>,
}

/// An enum, or a struct as an enum of one variant.
#[derive(Debug)]
pub struct Adt {
    pub generics: Generics,
    pub derives: Vec<Name>,
    pub repr: Option<Name>,
    /// `repr(C)`.
    pub is_c: bool,
    pub is_enum: bool,
    pub variants: Vec<Variant>,
}

#[derive(Debug)]
pub struct Variant {
    pub name: Name,
    pub style: Style,
    pub fields: Vec<Field>,
    pub discriminant: Option<Expr>,
    pub is_default: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Unit,
    Tuple,
    Named,
}

#[derive(Debug)]
pub struct Field {
    /// In a tuple, its index.
    pub name: Name,
    pub ty: Type,
    pub visibility: Visibility,
}

#[derive(Debug)]
pub struct Impl {
    pub generics: Generics,
    pub subject: Type,
    pub implements: Option<Path>,
    pub is_derived: bool,
}

/// What an `impl` or a trait holds.
#[derive(Debug, Default)]
pub struct Members {
    pub functions: Vec<Deferred<Function>>,
    pub constants: Vec<Deferred<Constant>>,
    pub types: Vec<Deferred<Alias>>,
}

#[derive(Clone, Debug)]
pub struct Path {
    pub root: Root,
    pub segments: Vec<Segment>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Root {
    /// The scope in which the path stands.
    Here,
    /// The library's own scope, for what sugar expands to.
    Library,
    /// `::`, before the name of a crate.
    Crates,
    /// `<T>::`, or `<T as Trait>::`.
    Type(Box<Type>, Option<Box<Path>>),
}

#[derive(Clone, Debug, Default)]
pub struct Segment {
    pub name: Name,
    pub lifetimes: Vec<Name>,
    /// For `Fn(A) -> B`, the one argument is `(A,)`, and `Output` is bound to `B`.
    pub arguments: Vec<Type>,
    /// `Item = Type`.
    pub bindings: Vec<(Name, Type)>,
}

impl Path {
    pub fn single(root: Root, name: Name) -> Self {
        Self { root, span: name.span, segments: vec![Segment { name, ..Segment::default() }] }
    }

    pub fn last(&self) -> &Segment {
        &self.segments[self.segments.len() - 1]
    }

    /// The name, if the path is no more than that.
    pub fn as_name(&self) -> Option<&Name> {
        match (&self.root, &self.segments[..]) {
            (Root::Here, [only]) if only.arguments.is_empty() => Some(&only.name),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

impl Type {
    pub fn named(name: Name) -> Self {
        Self { span: name.span, kind: TypeKind::Path(Path::single(Root::Here, name)) }
    }

    /// The name, if the type is no more than that.
    pub fn as_name(&self) -> Option<&str> {
        let TypeKind::Path(path) = &self.kind else { return None };
        path.as_name().map(|name| name.text.as_str())
    }
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Path(Path),
    Reference {
        lifetime: Option<Name>,
        mutable: bool,
        target: Box<Type>,
    },
    Array(Box<Type>, Box<Expr>),
    Slice(Box<Type>),
    Tuple(Vec<Type>),
    Function {
        binder: Vec<Name>,
        parameters: Vec<Type>,
        result: Box<Type>,
    },
    Dyn(Bounds),
    Impl(Bounds),
    /// The argument for a constant parameter, unless it is a bare name.
    Const(Box<Expr>),
    Never,
    Infer,
}

#[derive(Clone, Debug)]
pub enum Literal {
    /// Negative only in a pattern.
    Int(i128, String),
    Float(String, String),
    Bool(bool),
    Char(char),
    Str(String),
    Bytes(Vec<u8>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    Shl,
    Shr,
}

impl Operator {
    const ASSIGNING_TRAITS: [&str; 10] = [
        "AddAssign",
        "SubAssign",
        "MulAssign",
        "DivAssign",
        "RemAssign",
        "BitAndAssign",
        "BitOrAssign",
        "BitXorAssign",
        "ShlAssign",
        "ShrAssign",
    ];

    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"][self as usize]
    }

    /// The trait that overloads it, or its assignment.
    pub fn trait_name(self, assigns: bool) -> &'static str {
        let name = Self::ASSIGNING_TRAITS[self as usize];
        if assigns { name } else { name.trim_end_matches("Assign") }
    }

    /// The operator whose trait this is, and whether the trait assigns.
    pub fn of_trait(name: &str) -> Option<(Self, bool)> {
        use Operator::*;
        let assigns = name.ends_with("Assign");
        let mut all = [Add, Sub, Mul, Div, Rem, And, Or, Xor, Shl, Shr].into_iter();
        all.find(|operator| operator.trait_name(assigns) == name).map(|found| (found, assigns))
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::Shl | Self::Shr)
    }

    pub fn is_bitwise(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Xor)
    }
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Box<ExprKind>,
    pub span: Span,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind: Box::new(kind), span }
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Path(Path),
    Tuple(Vec<Expr>),
    Array(Vec<Expr>),
    Repeat(Expr, Expr),
    Struct {
        path: Path,
        fields: Vec<(Name, Expr)>,
        base: Option<Expr>,
    },
    Field(Expr, Name),
    Index(Expr, Expr),
    Deref(Expr),
    Borrow {
        mutable: bool,
        place: Expr,
    },
    Not(Expr),
    Negate(Expr),
    Binary(Operator, Expr, Expr),
    Compare(Test, Expr, Expr),
    /// `&&`, or `||` when the flag is set.
    Lazy {
        is_or: bool,
        left: Expr,
        right: Expr,
    },
    Cast(Expr, Type),
    Assign(Option<Operator>, Expr, Expr),
    Call(Expr, Vec<Expr>),
    MethodCall(Expr, Segment, Vec<Expr>),
    Closure {
        parameters: Vec<(Pattern, Option<Type>)>,
        result: Option<Type>,
        body: Expr,
        is_move: bool,
    },
    Block(Block),
    ConstBlock(Expr),
    /// A whole `else if` chain.
    If {
        branches: Vec<(Expr, Expr)>,
        otherwise: Option<Expr>,
    },
    Let(Pattern, Expr),
    Match(Expr, Vec<Arm>),
    /// `while`, or without a condition `loop`.
    Loop {
        label: Option<Name>,
        condition: Option<Expr>,
        body: Expr,
    },
    For {
        label: Option<Name>,
        pattern: Pattern,
        iterable: Expr,
        body: Expr,
    },
    Break(Option<Name>, Option<Expr>),
    Continue(Option<Name>),
    Return(Option<Expr>),
    Format(Format<Expr>),
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub label: Option<Name>,
    /// The block's own scope, if it holds items.
    pub scope: Option<ScopeId>,
    pub statements: Vec<Statement>,
    pub tail: Option<Expr>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Let(Box<Let>),
    /// Without a semicolon, its type must be `()`.
    Expr {
        value: Expr,
        has_semicolon: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Let {
    pub pattern: Pattern,
    pub ty: Option<Type>,
    pub value: Option<Expr>,
    pub otherwise: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

/// A formatting macro, whose arguments are expressions of type `E`.
#[derive(Clone, Debug)]
pub struct Format<E> {
    pub sink: Sink<E>,
    pub pieces: Vec<Piece>,
    pub arguments: Vec<E>,
}

#[derive(Clone, Debug)]
pub enum Sink<E> {
    Output,
    /// The first argument of `write!`. The typed tree has a call of its `write_fmt` instead.
    Display(E),
    /// `format_args!`.
    Arguments,
    Panic,
}

#[derive(Clone, Debug)]
pub enum Piece {
    Text(String),
    Value { argument: usize, spec: Spec, width: Count, precision: Count },
}

#[derive(Clone, Copy, Debug)]
pub enum Count {
    Fixed(u16),
    Argument(usize),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: Box<PatternKind>,
    pub span: Span,
}

impl Pattern {
    pub fn new(kind: PatternKind, span: Span) -> Self {
        Self { kind: Box::new(kind), span }
    }

    pub fn binding(name: Name, mutable: bool) -> Self {
        let span = name.span;
        Self::new(PatternKind::Binding { name, by_ref: false, mutable, inner: None }, span)
    }
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wild,
    /// `..`.
    Rest,
    /// A new variable, unless the name is a constant's or a unit variant's.
    Binding {
        name: Name,
        by_ref: bool,
        mutable: bool,
        inner: Option<Pattern>,
    },
    /// A literal or a path.
    Value(Expr),
    Range {
        start: Option<Expr>,
        end: Option<Expr>,
        inclusive: bool,
    },
    Reference {
        mutable: bool,
        inner: Pattern,
    },
    /// A tuple, or with a path a tuple struct or variant.
    Tuple(Option<Path>, Vec<Pattern>),
    Struct {
        path: Path,
        fields: Vec<(Name, Pattern)>,
        has_rest: bool,
    },
    Slice(Vec<Pattern>),
    Or(Vec<Pattern>),
}
