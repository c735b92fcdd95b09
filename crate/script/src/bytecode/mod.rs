//! The bytecode that both languages compile to.
//!
//! Memory is one flat run of eight-byte words: constant data first, then the stack. An instruction
//! names words of the current frame, which serve as its registers. A scalar fills one word, extended
//! by its sign or with zeros; other values are runs of words. A reference is a byte address, with a
//! length after it for a slice, and arrays of `u8` and `bool` are packed one to a byte.

mod builder;
mod instruction;
mod number;
mod shape;

pub(crate) use builder::{Builder, Label};
pub(crate) use instruction::{Instruction, Slot, Test};
pub(crate) use number::{Int, Math, Number};
pub(crate) use shape::{Align, Field, Notation, Record, Shape, ShapeId, Spec};

use crate::Site;

/// The bytes in a word.
pub(crate) const WORD: usize = 8;

/// A word of memory, least significant byte first.
pub(crate) type Word = [u8; WORD];

/// Code and data. Execution starts with the first instruction.
#[derive(Clone, Debug, Default)]
pub(crate) struct Image {
    pub code: Vec<Instruction>,
    /// Where each instruction came from. Line 0 is in the library, and stands for its caller's.
    pub sites: Vec<Site>,
    /// Whether each instruction is the first of a statement, where a debugger stops.
    pub stops: Vec<bool>,
    /// The statement that each of those begins.
    pub statements: Vec<(u32, Site)>,
    pub functions: Vec<Function>,
    /// For each method that is called through a `dyn`, its function for each type.
    pub tables: Vec<Vec<u32>>,
    /// The bottom of memory.
    pub data: Vec<Word>,
    pub shapes: Vec<Shape>,
    pub specs: Vec<Spec>,
    pub locals: Vec<Local>,
}

/// A function's frame holds its constant operands below slot 0, and its arguments from slot 0 up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Function {
    pub entry: u32,
    /// In memory order, so the last is slot -1.
    pub constants: Vec<Word>,
    pub argument_words: usize,
    pub frame_words: usize,
}

/// A variable, for the debugger.
#[derive(Clone, Debug)]
pub(crate) struct Local {
    pub name: String,
    pub type_name: String,
    pub shape: ShapeId,
    pub slot: Slot,
    /// The instructions during which it is in scope.
    pub scope: std::ops::Range<u32>,
}
