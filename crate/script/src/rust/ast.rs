//! The syntax tree of the subset, with macros and other sugar already expanded.

use super::hygiene::Mark;
use crate::Span;
use crate::bytecode::{Spec, Test};

/// An index into the scopes of the library followed by those of the script.
pub type ScopeId = usize;

/// The items of a file, a module or a block.
#[derive(Debug, Default)]
pub struct Scope {
    pub parent: Option<ScopeId>,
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

#[derive(Debug)]
pub enum Item {
    Function(Function),
    Constant(Constant),
    Adt(Adt),
    Impl(Impl),
    Alias(Name, Type),
    /// `use path as name`, or without a name `use path::*`.
    Use(Path, Option<Name>),
    Module(Name, ScopeId),
}

/// Scripts declare only lifetimes; the library declares the rest too.
#[derive(Debug, Default)]
pub struct Generics {
    pub lifetimes: Vec<Name>,
    pub parameters: Vec<Name>,
    pub bounds: Vec<Bound>,
}

/// `subject: Trait<arguments>`. For `Fn(A) -> B` the arguments are `(A,)` and `B`.
#[derive(Debug)]
pub struct Bound {
    pub subject: Type,
    pub name: String,
    pub arguments: Vec<Type>,
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub generics: Generics,
    pub parameters: Vec<(Pattern, Type)>,
    pub result: Option<Type>,
    pub body: Expr,
    pub has_self: bool,
    pub is_const: bool,
    pub is_public: bool,
    /// Whether the code generator implements it.
    pub is_intrinsic: bool,
}

#[derive(Debug)]
pub struct Constant {
    pub name: Name,
    pub ty: Type,
    pub value: Expr,
    pub is_static: bool,
}

/// An enum, or a struct as an enum of one variant.
#[derive(Debug)]
pub struct Adt {
    pub name: Name,
    pub generics: Generics,
    pub derives: Vec<Name>,
    pub repr: Option<Name>,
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
    pub is_public: bool,
}

#[derive(Debug)]
pub struct Impl {
    pub generics: Generics,
    pub subject: Type,
    /// The trait and its arguments.
    pub implements: Option<(String, Vec<Type>)>,
    pub functions: Vec<Function>,
    pub constants: Vec<Constant>,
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
    /// `<T>::`.
    Type(Box<Type>),
}

#[derive(Clone, Debug, Default)]
pub struct Segment {
    pub name: Name,
    pub lifetimes: Vec<Name>,
    pub arguments: Vec<Type>,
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

#[derive(Clone, Debug)]
pub enum TypeKind {
    Path(Path),
    Reference { lifetime: Option<Name>, mutable: bool, target: Box<Type> },
    Array(Box<Type>, Box<Expr>),
    Slice(Box<Type>),
    Tuple(Vec<Type>),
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
    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"][self as usize]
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
    },
    Block(Block),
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
    Display(E),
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
