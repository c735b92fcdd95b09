//! The instruction set.

use super::{Int, Math, Number, ShapeId};
use crate::Method;

/// A word of the current frame. Negative slots hold the function's constants.
pub(crate) type Slot = i32;

/// One step of the VM.
///
/// `to` is written, and `a` and `b` are read. Arithmetic panics where a debug build does: `max` is
/// the largest value of the type.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(crate) enum Instruction {
    Const { to: Slot, value: u64 },
    Move { to: Slot, a: Slot },
    MoveMany { to: Slot, a: Slot, words: u32 },

    /// The address of slot `a`.
    Address { to: Slot, a: Slot },
    Load { to: Slot, address: Slot, offset: u32 },
    LoadByte { to: Slot, address: Slot, offset: u32 },
    Store { address: Slot, offset: u32, a: Slot },
    StoreByte { address: Slot, offset: u32, a: Slot },
    /// The address of an element, once `index` is checked against `length`.
    Index { to: Slot, address: Slot, index: Slot, length: Slot, stride: u32 },
    /// The same for the array that starts at slot `array`.
    IndexFrame { to: Slot, array: Slot, index: Slot, length: Slot, stride: u32 },
    /// Copies `count` elements between two addresses.
    Copy { target: Slot, source: Slot, count: Slot, stride: u32 },
    /// Repeats the element at `address` until there are `count` of it.
    Fill { address: Slot, count: Slot, stride: u32 },

    AddUnsigned { to: Slot, a: Slot, b: Slot, max: u64 },
    AddSigned { to: Slot, a: Slot, b: Slot, max: i64 },
    SubUnsigned { to: Slot, a: Slot, b: Slot },
    SubSigned { to: Slot, a: Slot, b: Slot, max: i64 },
    MulUnsigned { to: Slot, a: Slot, b: Slot, max: u64 },
    MulSigned { to: Slot, a: Slot, b: Slot, max: i64 },
    DivUnsigned { to: Slot, a: Slot, b: Slot },
    DivSigned { to: Slot, a: Slot, b: Slot, max: i64 },
    RemUnsigned { to: Slot, a: Slot, b: Slot },
    RemSigned { to: Slot, a: Slot, b: Slot, max: i64 },
    Negate { to: Slot, a: Slot, max: i64 },
    ShiftLeft { to: Slot, a: Slot, b: Slot, int: Int },
    ShiftRight { to: Slot, a: Slot, b: Slot, int: Int },
    And { to: Slot, a: Slot, b: Slot },
    Or { to: Slot, a: Slot, b: Slot },
    Xor { to: Slot, a: Slot, b: Slot },
    WrappingAdd { to: Slot, a: Slot, b: Slot, int: Int },
    WrappingSub { to: Slot, a: Slot, b: Slot, int: Int },
    WrappingMul { to: Slot, a: Slot, b: Slot, int: Int },
    /// `as`, between integers.
    Wrap { to: Slot, a: Slot, int: Int },
    Math { to: Slot, a: Slot, b: Slot, math: Math, number: Number },

    Jump { target: u32 },
    JumpIfEqual { a: Slot, b: Slot, target: u32 },
    JumpIfUnequal { a: Slot, b: Slot, target: u32 },
    JumpIfBelow { a: Slot, b: Slot, target: u32 },
    JumpIfNotAbove { a: Slot, b: Slot, target: u32 },
    JumpIfLess { a: Slot, b: Slot, target: u32 },
    JumpIfNotGreater { a: Slot, b: Slot, target: u32 },
    /// Jumps if `a & b` is zero, or with `any` if it is not.
    JumpOnBits { a: Slot, b: Slot, any: bool, target: u32 },
    /// The foot of a counted loop: adds one to `counter`, and jumps unless it has reached `end`.
    Count { counter: Slot, end: Slot, target: u32 },
    /// The arguments start at `arguments`, above which the caller keeps nothing.
    Call { function: u32, arguments: Slot, to: Slot },
    /// The same for the function whose number is in a slot.
    CallIndirect { function: Slot, arguments: Slot, to: Slot },
    /// The number of a function, from one of the image's tables.
    Select { to: Slot, table: u32, index: Slot },
    Return { a: Slot, words: u32 },
    Finish,

    /// Calls a method of the display. A slice is its address in `a` and its length in `b`.
    Request { method: Method, a: Slot, b: Slot, to: Slot },
    /// The driver's error, as an `Option` of its number.
    KeptError { to: Slot, forgets: bool },
    /// A sequence's `expect`.
    Expect { a: Slot, value: u8, mask: u8 },

    /// Adds constant text to the text being formatted.
    Text { address: u32, length: u32 },
    /// Adds the value that starts at slot `a`. The spec says whether the two counts are used.
    Format { a: Slot, shape: ShapeId, spec: u32, width: Slot, precision: Slot },
    /// Adds the driver's error of this number.
    DescribeError { a: Slot, debug: bool },
    /// Sends the formatted text to the output.
    OutputText,
    /// Sends it to the display.
    PrintText,
    /// Copies it to a buffer, and gives its length.
    TakeText { to: Slot, address: Slot, capacity: Slot },
    /// Panics with it.
    Panic,
}

/// A comparison of two words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Test {
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }
}

impl Instruction {
    pub fn jump_if(test: Test, signed: bool, a: Slot, b: Slot, target: u32) -> Self {
        match (test, signed) {
            (Test::Equal, _) => Self::JumpIfEqual { a, b, target },
            (Test::Unequal, _) => Self::JumpIfUnequal { a, b, target },
            (Test::Less, false) => Self::JumpIfBelow { a, b, target },
            (Test::Less, true) => Self::JumpIfLess { a, b, target },
            (Test::LessOrEqual, false) => Self::JumpIfNotAbove { a, b, target },
            (Test::LessOrEqual, true) => Self::JumpIfNotGreater { a, b, target },
            (Test::Greater, _) => Self::jump_if(Test::Less, signed, b, a, target),
            (Test::GreaterOrEqual, _) => Self::jump_if(Test::LessOrEqual, signed, b, a, target),
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut u32> {
        match self {
            Self::Jump { target }
            | Self::JumpIfEqual { target, .. }
            | Self::JumpIfUnequal { target, .. }
            | Self::JumpIfBelow { target, .. }
            | Self::JumpIfNotAbove { target, .. }
            | Self::JumpIfLess { target, .. }
            | Self::JumpIfNotGreater { target, .. }
            | Self::JumpOnBits { target, .. }
            | Self::Count { target, .. } => Some(target),
            _ => None,
        }
    }
}
