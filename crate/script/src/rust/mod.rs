//! Rust scripts.
//!
//! A script goes through [`syntax`] (text to tree), [`items`] (what the names mean), [`check`]
//! (types), [`analysis`] (the rest of what rustc refuses), [`specialize`] (generics) and
//! [`emit`] (bytecode). The part of
//! `core` that scripts can call is itself written in Rust, in [`library`], and is inlined.

mod analysis;
mod ast;
mod check;
mod emit;
mod file;
mod fold;
mod hints;
mod hir;
mod hygiene;
mod items;
mod layout;
mod library;
mod specialize;
mod syntax;
mod traits;
mod types;

use std::collections::HashMap;
use std::rc::Rc;

pub use file::rust_file;
pub(crate) use syntax::explain_expansion;

use crate::bytecode::{Builder, ShapeId};
use crate::{Error, Language, Program, Span, limits, settings};
use types::Ty;

// Never inlined, since the wasm is cut in two here.
#[inline(never)]
pub(crate) fn compile(source: &str, overrides: &[(&str, &str)]) -> Result<Program, Vec<Error>> {
    let config = settings::resolve(&settings(source, Language::Rust), overrides);
    let library = library::scopes();
    let image = syntax::parse_script(source, library.len()).and_then(|script| {
        let mut compiler = Compiler::new(source, &script.allowed);
        compiler.collect(library, &script.scopes);
        let main = compiler.check_items();
        let emitted =
            main.filter(|_| compiler.errors.is_empty()).map(|main| compiler.emit_program(main));
        if emitted.and_then(|emitted| compiler.report(emitted)).is_none()
            && compiler.errors.is_empty()
        {
            compiler
                .errors
                .push(*unsupported(compiler.code.span(), "something that this code needs"));
        }
        if compiler.errors.is_empty() { Ok(compiler.code.image) } else { Err(compiler.errors) }
    });
    match (config, image) {
        (Ok(config), Ok(image)) => Ok(Program { config, image }),
        (config, image) => {
            Err(config.err().into_iter().chain(image.err().unwrap_or_default()).collect())
        }
    }
}

/// Why checking stopped: an error, or with `None` one that is already on the list.
#[derive(Debug)]
struct Stop(Option<Box<Error>>);

type Checked<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self(Some(Box::new(error)))
    }
}

impl From<Box<Error>> for Stop {
    fn from(error: Box<Error>) -> Self {
        Self(Some(error))
    }
}

/// The error for Rust that is outside the subset.
fn unsupported(span: Span, what: &str) -> Box<Error> {
    Box::new(Error::new("unsupported", span, format!("scripts do not support {what}")))
}

/// All that is known about one script.
struct Compiler<'a> {
    source: &'a str,
    /// The lints that the script turns off.
    allowed: &'a [String],
    items: items::Items<'a>,
    types: types::Types,
    closures: Vec<check::ClosureType>,
    context: traits::Context<'a>,
    /// How many contexts there have been.
    contexts: usize,
    /// The bodies of functions and closures, each specialised for its type arguments.
    instances: HashMap<specialize::Instance, Rc<hir::Body>>,
    closure_instances: HashMap<Ty, Rc<hir::Body>>,
    constant_instances: HashMap<(items::ConstantId, Vec<Ty>), items::ConstantId>,
    linker: emit::Linker,
    /// `None` while a layout is being worked out.
    layouts: HashMap<Ty, Option<Rc<layout::Layout>>>,
    shapes: HashMap<Ty, ShapeId>,
    code: Builder,
    /// The steps left for evaluating constants.
    fuel: u64,
    /// The work done so far on the coverage of patterns.
    pattern_work: usize,
    /// How many expressions have been emitted, each inlined copy counting.
    expressions: usize,
    /// How much of the stack is in use, in the units of [`Self::descend`].
    depth: usize,
    errors: Vec<Error>,
}

impl<'a> Compiler<'a> {
    fn new(source: &'a str, allowed: &'a [String]) -> Self {
        Self {
            source,
            allowed,
            items: items::Items::default(),
            types: types::Types::new(),
            closures: Vec::new(),
            context: traits::Context::default(),
            contexts: 0,
            instances: HashMap::new(),
            closure_instances: HashMap::new(),
            constant_instances: HashMap::new(),
            linker: emit::Linker::default(),
            layouts: HashMap::new(),
            shapes: HashMap::new(),
            code: Builder::new(source),
            fuel: limits::IDLE_STEPS,
            pattern_work: 0,
            expressions: 0,
            depth: 0,
            errors: Vec::new(),
        }
    }

    /// Puts the error, if there is one, on the list.
    fn report<T>(&mut self, result: Checked<T>) -> Option<T> {
        result.map_err(|Stop(error)| self.errors.extend(error.map(|error| *error))).ok()
    }

    /// One of the library's types that takes no arguments.
    fn known_type(&mut self, name: &str) -> Ty {
        self.types.make(types::Head::Adt(self.items.known(name, items::Namespace::Type)), &[])
    }

    /// A method of one of the library's traits.
    fn known_method(&self, name: &str, method: &str) -> items::FunctionId {
        let found = self.items.traits[self.items.known_trait(name)].table.function(method);
        found.unwrap_or_else(|| unreachable!("`{name}` has no `{method}`"))
    }

    fn allows(&self, lint: &str) -> bool {
        self.allowed.iter().any(|allowed| allowed == lint)
    }

    /// Accounts for going `cost` levels down the stack; the caller subtracts it again.
    ///
    /// The syntax tree's height is bounded, but constants, aliases and closures can be chained.
    fn descend(&mut self, cost: usize, span: Span) -> Checked<()> {
        const DEEPEST: usize = 640;
        if self.depth + cost > DEEPEST {
            let message =
                "this is nested too deeply, or depends on too long a chain of definitions";
            return Err(Error::new("limit", span, message).into());
        }
        self.depth += cost;
        Ok(())
    }

    /// The source at `span`, cut short.
    fn quote(&self, span: Span) -> String {
        crate::error::excerpt(self.source.get(span.range()).unwrap_or_default())
    }
}
