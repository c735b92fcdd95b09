//! A compiled source.

use busyflag_chips::Config;

use crate::Method;
use crate::bytecode::{Image, Instruction};

/// A compiled sequence or script, ready for a [`Vm`](crate::Vm).
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) config: Config,
    pub(crate) image: Image,
}

impl Program {
    /// The module, bus and settings that it was compiled for.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Whether it mentions a method or statement, named as in either language (`cmd`, `command`).
    ///
    /// A statement's name stands for every method that it compiles to: `wait` for the three
    /// delays, `data` for `data` and `write`. `write!(lcd, …)` counts as `print`.
    pub fn uses(&self, name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        let keyword = crate::KEYWORDS.iter().find(|keyword| keyword.name == name);
        self.methods().any(|method| {
            method.name() == name || keyword.is_some_and(|word| word.methods.contains(&method))
        })
    }

    /// Ends the run at each `loop {}`, which is how firmware halts.
    pub(crate) fn halting_at_empty_loops(mut self) -> Self {
        for (at, instruction) in (0..).zip(&mut self.image.code) {
            if matches!(*instruction, Instruction::Jump { target } if target == at) {
                *instruction = Instruction::Finish;
            }
        }
        self
    }

    fn methods(&self) -> impl Iterator<Item = Method> {
        self.image.code.iter().filter_map(|instruction| match instruction {
            Instruction::Request { method, .. } => Some(*method),
            Instruction::PrintText => Some(Method::Print),
            _ => None,
        })
    }
}
