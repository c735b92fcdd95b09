//! Whole functions: those of the program, and those that are run now to find a constant.

use std::rc::Rc;

use super::place::Place;
use super::{Emitter, Storage};
use crate::bytecode::{Function, Instruction, Slot};
use crate::rust::hir::Body;
use crate::rust::types::Ty;
use crate::rust::{Checked, Compiler, Stop};
use crate::vm::Machine;
use crate::{Error, Outcome};

impl Compiler<'_> {
    /// The bytes of the value of a constant's body, for these type arguments.
    pub(in crate::rust) fn evaluate(&mut self, body: &Body, generics: &[Ty]) -> Checked<Vec<u8>> {
        self.globally(|this| this.specialize(body, generics).and_then(|body| this.run_now(&body)))
    }

    /// The same for a body that is specialised already.
    pub(in crate::rust) fn run_now(&mut self, body: &Rc<Body>) -> Checked<Vec<u8>> {
        let mut emitter = Emitter::new(self, body, false);
        match emitter.constant(&body.value) {
            _ if emitter.has_failed => return Err(Stop(None)),
            Some(bytes) => return Ok(bytes.to_vec()),
            None => {}
        }
        let (mut outer, wanted) = (self.code.set_aside(), std::mem::take(&mut self.linker.wanted));
        let value = self.emit_and_run(body);
        self.code.swap_code(&mut outer);
        self.linker.wanted = wanted;
        value
    }

    fn emit_and_run(&mut self, body: &Rc<Body>) -> Checked<Vec<u8>> {
        let layout = self.layout(body.value.ty, body.value.span)?;
        let function = Emitter::new(self, body, false).function(body)?;
        self.emit_wanted()?;
        let (start, words) = (self.code.image.data.len(), layout.words());
        // A reference in the value may point into the frame, which then stays as constant data.
        let kept = if layout.has_reference {
            words + function.constants.len() + function.frame_words
        } else {
            0
        };
        self.code.image.functions.push(function);
        let (entry, function) = (self.code.here(), self.code.image.functions.len() as u32 - 1);
        self.code.emit(Instruction::Call { function, arguments: words as Slot, to: 0 });
        self.code.emit(Instruction::Finish);

        let mut machine = Machine::resume(std::mem::take(&mut self.code.image.data), entry);
        let outcome = machine.run(&self.code.image, &mut self.fuel);
        let value = machine.memory[start..].as_flattened().get(..layout.size).map(<[u8]>::to_vec);
        machine.memory.truncate(start + kept);
        self.code.image.data = machine.memory;
        match (outcome, value) {
            (Outcome::Finished, Some(value)) => Ok(value),
            (Outcome::Failed(failure), _) => {
                let code = if failure.code == "limit" { "limit" } else { "const" };
                Err(Error::new(
                    code,
                    failure.site.span,
                    format!("a constant cannot be worked out: {}", failure.message),
                )
                .into())
            }
            _ => {
                let message = "working out this constant takes more than 50 million steps, which is the limit";
                Err(Error::new("limit", body.value.span, message)
                    .help("is there an endless loop in it?")
                    .into())
            }
        }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn function(mut self, body: &Body) -> Checked<Function> {
        self.locate(body.value.span);
        let sizes: Vec<_> =
            body.parameters.iter().map(|parameter| self.words(parameter.ty)).collect();
        self.cx.code.begin_function(sizes.iter().fold(0, |sum, &words| words.saturating_add(sum)));
        self.scope(|this| {
            let mut slot = 0;
            for (parameter, words) in body.parameters.iter().zip(sizes) {
                this.bind_parameter(parameter, Storage::At(slot));
                slot = super::place::after(slot, words);
            }
            this.return_value(&body.value);
        });
        let function = self.cx.code.end_function();
        if self.has_failed { Err(Stop(None)) } else { Ok(function) }
    }

    /// Binds a parameter whose value is in slots that it may keep.
    pub(super) fn bind_parameter(&mut self, pattern: &crate::rust::hir::Pattern, storage: Storage) {
        let storage = match storage {
            Storage::At(slot) => Storage::At(self.own(slot, pattern.ty)),
            pointer => pointer,
        };
        match (pattern.as_local(), storage) {
            (Some(local), _) => {
                self.frame().storage[local] = storage;
                self.reveal(local, true);
            }
            (None, Storage::At(slot)) => self.bind_surely(pattern, Place::Frame(slot)),
            (None, Storage::PointsTo(_)) => unreachable!("only a variable stands for a reference"),
        }
    }
}
