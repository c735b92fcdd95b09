//! Which functions the program needs, their numbers, and the tables behind `dyn`.
//!
//! A `&dyn Trait` is an address and the number of its type. Each method that is called through one
//! has a table, which gives the function for each such number.

use std::collections::HashMap;

use super::Emitter;
use crate::bytecode::{Function, Instruction};
use crate::rust::hir::CallKind;
use crate::rust::items::{FunctionId, Namespace, Owner};
use crate::rust::specialize::Instance;
use crate::rust::traits::Goal;
use crate::rust::types::Ty;
use crate::rust::{Checked, Compiler};
use crate::{Error, Span};

/// A generic function can call itself with ever larger types.
const MOST_FUNCTIONS: usize = 1 << 14;

#[derive(Default)]
pub struct Linker {
    functions: Vec<Instance>,
    numbers: HashMap<Instance, u32>,
    /// Those that the code being built calls, and that may not be in it yet.
    pub(super) wanted: Vec<u32>,
    /// Those whose number is a value somewhere.
    pointed_to: Vec<u32>,
    /// The types that stand behind a `dyn` somewhere.
    erased: Vec<Ty>,
    /// The method of each table. Its first type argument is the `dyn`.
    methods: Vec<Instance>,
}

fn number_in<T: PartialEq>(all: &mut Vec<T>, one: T) -> u32 {
    let found = all.iter().position(|other| *other == one).unwrap_or(all.len());
    all.extend((found == all.len()).then_some(one));
    found as u32
}

impl Linker {
    fn number(&mut self, instance: Instance) -> u32 {
        *self.numbers.entry(instance).or_insert_with_key(|instance| {
            self.functions.push(instance.clone());
            self.functions.len() as u32 - 1
        })
    }

    pub(super) fn call_to(&mut self, instance: Instance) -> u32 {
        let number = self.number(instance);
        self.wanted.push(number);
        number
    }

    pub fn pointer_to(&mut self, instance: Instance) -> u32 {
        let number = self.number(instance);
        self.pointed_to.push(number);
        number
    }

    pub(super) fn erase(&mut self, ty: Ty) -> u64 {
        number_in(&mut self.erased, ty).into()
    }

    pub(super) fn table_of(&mut self, method: Instance) -> u32 {
        number_in(&mut self.methods, method)
    }
}

impl Compiler<'_> {
    pub(in crate::rust) fn emit_program(&mut self, main: FunctionId) -> Checked<()> {
        let function = self.linker.call_to((main, Vec::new()));
        while !self.linker.wanted.is_empty() {
            self.emit_wanted()?;
            self.fill_tables();
            self.linker.wanted.append(&mut self.linker.pointed_to);
        }
        // `main` takes a reference to nothing, so the entry point need not fill it in.
        self.code.image.code[0] = Instruction::Call { function, arguments: 0, to: 0 };
        self.code.image.sites[0] =
            self.code.image.sites[self.code.image.functions[function as usize].entry as usize];
        self.check_type_size(self.code.span())
    }

    /// Emits the functions that have been called, and all that they call.
    pub(super) fn emit_wanted(&mut self) -> Checked<()> {
        let mut emitted = HashMap::new();
        while let Some(number) = self.linker.wanted.pop() {
            let at = number as usize;
            if self.code.image.functions.get(at).is_some_and(|it| it.entry != 0)
                || emitted.insert(at, ()).is_some()
            {
                continue;
            }
            let instance = self.linker.functions[at].clone();
            let (syntax, home) =
                (self.items.functions[instance.0].syntax, self.items.functions[instance.0].home);
            let is_trusted = self.items.is_trusted(home);
            let span = if is_trusted { Span::default() } else { syntax.name.span };
            if at > MOST_FUNCTIONS {
                return Err(Error::new(
                    "limit",
                    span,
                    "the script's code is too large, once its generics are expanded",
                )
                .into());
            }
            let body = self.instance(&instance, span)?;
            let function = Emitter::new(self, &body, is_trusted).function(&body)?;
            let functions = &mut self.code.image.functions;
            functions.resize(functions.len().max(at + 1), Function::default());
            functions[at] = function;
        }
        Ok(())
    }

    fn fill_tables(&mut self) {
        self.code.image.tables.resize(self.linker.methods.len(), Vec::new());
        for table in 0..self.linker.methods.len() {
            for erased in self.code.image.tables[table].len()..self.linker.erased.len() {
                let (method, mut generics) = self.linker.methods[table].clone();
                generics[0] = self.linker.erased[erased];
                let target =
                    self.target_of(method, generics).map_or(0, |it| self.linker.call_to(it));
                self.code.image.tables[table].push(target);
            }
        }
    }

    fn target_of(&mut self, method: FunctionId, generics: Vec<Ty>) -> Option<Instance> {
        let goal = match self.items.functions[method].home.owner {
            Some(Owner::Trait(id)) => Goal::new(id, generics.clone()),
            _ => {
                self.goal_with(CallKind::FnOnce.trait_name(), &generics[..2], "Output", generics[2])
            }
        };
        let target = self.may_hold(vec![goal]).then(|| self.implemented(method, &generics))?;
        self.items.functions[target.0].syntax.has_body.then_some(target)
    }

    /// What a `dyn Fn` calls, as if it were a method.
    pub(super) fn call_method(&self, object: Ty) -> Instance {
        (
            self.items.known("call_through", Namespace::Value),
            [&[object][..], &self.types.arguments(object)].concat(),
        )
    }
}
