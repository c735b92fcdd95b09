//! What the VM needs to print a value: its layout, and a format specification.

use super::Number;

/// An index into [`Image::shapes`](super::Image::shapes).
pub(crate) type ShapeId = u32;

/// The layout of a type. Offsets and strides are in bytes.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Number(Number),
    Bool,
    Char,
    /// A `&str`.
    Str,
    Reference(ShapeId),
    /// A `&[T]`.
    Slice {
        element: ShapeId,
        stride: u32,
    },
    Array {
        element: ShapeId,
        stride: u32,
        length: u32,
    },
    /// A struct, or a tuple when it has no name.
    Record(Record),
    /// The first word says which variant follows.
    Enum(Vec<(u64, Record)>),
    /// Two bounds of one word each, with this operator between them.
    Range(ShapeId, &'static str),
    /// Printed as this text.
    Opaque(String),
}

/// A struct, a tuple or a variant.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub name: String,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// `None` in a tuple.
    pub name: Option<String>,
    pub offset: u32,
    pub shape: ShapeId,
}

/// What follows the colon in `{:>+#08.3x}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spec {
    pub fill: Option<char>,
    pub align: Option<Align>,
    pub plus: bool,
    pub alternate: bool,
    pub zero: bool,
    pub has_width: bool,
    pub has_precision: bool,
    pub notation: Notation,
    pub debug: bool,
}

impl Spec {
    /// The trait of `core::fmt` that it asks for.
    pub fn trait_name(self) -> &'static str {
        if self.debug {
            "Debug"
        } else {
            ["Display", "LowerHex", "UpperHex", "Binary", "Octal"][self.notation as usize]
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Center,
    Right,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Decimal,
    LowerHex,
    UpperHex,
    Binary,
    Octal,
}
