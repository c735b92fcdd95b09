//! Assembles an [`Image`]: labels, slots, constant operands and data.

use std::collections::HashMap;
use std::mem::swap;

use super::{Function, Image, Instruction, Slot, Test, WORD, Word};
use crate::source::LineIndex;
use crate::{Site, Span};

/// A place in the code, which can be jumped to before it is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(pub u32);

/// Builds one function at a time.
pub(crate) struct Builder {
    pub image: Image,
    /// The first free slot. Lowering it frees those above.
    pub top: Slot,
    lines: LineIndex,
    site: Site,
    statement: Option<Site>,
    labels: Vec<u32>,
    constants: HashMap<u64, Slot>,
    /// The longest run of zeros among the constants: its slot and its length.
    zeros: (Slot, usize),
    function: Function,
    interned: HashMap<Vec<u8>, u64>,
}

impl Builder {
    /// Starts an image whose entry point calls function 0.
    pub fn new(source: &str) -> Self {
        let mut builder = Self {
            image: Image::default(),
            top: 0,
            lines: LineIndex::new(source),
            site: Site { span: Span::default(), line: 1 },
            statement: None,
            labels: Vec::new(),
            constants: HashMap::new(),
            zeros: (0, 0),
            function: Function::default(),
            interned: HashMap::new(),
        };
        builder.emit(Instruction::Call { function: 0, arguments: 0, to: 0 });
        builder.emit(Instruction::Finish);
        builder
    }

    /// Starts a function, whose arguments take the first slots.
    pub fn begin_function(&mut self, argument_words: usize) {
        self.function = Function { entry: self.here(), argument_words, ..Function::default() };
        self.top = 0;
        self.slots(argument_words);
    }

    pub fn end_function(&mut self) -> Function {
        let mut function = std::mem::take(&mut self.function);
        for instruction in &mut self.image.code[function.entry as usize..] {
            if let Some(target) = instruction.target_mut() {
                *target = self.labels[*target as usize];
            }
        }
        function.constants.reverse();
        self.labels.clear();
        (self.constants, self.zeros) = Default::default();
        function
    }

    /// Takes the code out, so that a constant can be worked out in the middle of a function.
    /// The data stays.
    pub fn set_aside(&mut self) -> Self {
        let mut outer = Self { site: self.site, ..Self::new("") };
        self.swap_code(&mut outer);
        outer
    }

    /// Puts back what was set aside.
    pub fn swap_code(&mut self, other: &mut Self) {
        swap(self, other);
        swap(&mut self.lines, &mut other.lines);
        swap(&mut self.interned, &mut other.interned);
        swap(&mut self.image.data, &mut other.image.data);
        swap(&mut self.image.shapes, &mut other.image.shapes);
    }

    /// The index of the next instruction.
    pub fn here(&self) -> u32 {
        self.image.code.len() as u32
    }

    /// Says where the following instructions come from.
    pub fn locate(&mut self, span: Span) {
        if span != self.site.span || self.site.line == 0 {
            self.site = Site { span, line: self.lines.line(span.start) };
        }
    }

    /// Says that they are the library's, in a function that many lines may call.
    pub fn locate_in_caller(&mut self) {
        self.site.line = 0;
    }

    pub fn span(&self) -> Span {
        self.site.span
    }

    /// Makes the next instruction one at which a debugger stops.
    pub fn begin_statement(&mut self, span: Span) {
        self.locate(span);
        self.statement = Some(self.site);
    }

    pub fn emit(&mut self, instruction: Instruction) {
        self.image.stops.push(self.statement.is_some());
        let here = self.here();
        self.image.statements.extend(self.statement.take().map(|site| (here, site)));
        self.image.code.push(instruction);
        self.image.sites.push(self.site);
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as u32 - 1)
    }

    pub fn bind(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.here();
    }

    /// A label for the next instruction.
    pub fn label_here(&mut self) -> Label {
        let label = self.label();
        self.bind(label);
        label
    }

    pub fn jump(&mut self, label: Label) {
        self.emit(Instruction::Jump { target: label.0 });
    }

    pub fn jump_if(&mut self, test: Test, signed: bool, a: Slot, b: Slot, label: Label) {
        self.emit(Instruction::jump_if(test, signed, a, b, label.0));
    }

    /// Takes `words` slots. A frame that outgrows memory is refused when it is entered.
    pub fn slots(&mut self, words: usize) -> Slot {
        const FAR_BEYOND_MEMORY: usize = 1 << 27;
        let first = self.top;
        self.top = (first as usize).saturating_add(words).min(FAR_BEYOND_MEMORY) as Slot;
        self.function.frame_words = self.function.frame_words.max(self.top as usize);
        first
    }

    /// A slot that holds `value`, and must not be written.
    pub fn constant(&mut self, value: u64) -> Slot {
        *self.constants.entry(value).or_insert_with(|| {
            self.function.constants.push(value.to_le_bytes());
            -(self.function.constants.len() as Slot)
        })
    }

    /// Slots that hold zeros each time that the function is entered, and are never freed.
    pub fn zeroed(&mut self, words: usize) -> Slot {
        let constants = &mut self.function.constants;
        constants.resize(constants.len() + words, Word::default());
        -(constants.len() as Slot)
    }

    /// Slots that hold zeros, and must not be written.
    pub fn zeros(&mut self, words: usize) -> Slot {
        if self.zeros.1 < words {
            self.zeros = (self.zeroed(words), words);
        }
        self.zeros.0
    }

    /// The address of constant data that holds `bytes`.
    pub fn data(&mut self, bytes: &[u8]) -> u64 {
        if let Some(&address) = self.interned.get(bytes) {
            return address;
        }
        let address = self.own_data(bytes);
        self.interned.insert(bytes.to_vec(), address);
        address
    }

    /// The same for data that may change, and so is shared with nothing.
    pub fn own_data(&mut self, bytes: &[u8]) -> u64 {
        let start = self.image.data.len();
        self.image.data.resize(start + bytes.len().div_ceil(WORD), Word::default());
        self.image.data[start..].as_flattened_mut()[..bytes.len()].copy_from_slice(bytes);
        (start * WORD) as u64
    }
}
