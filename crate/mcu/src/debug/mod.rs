//! What an ELF file says about its source: lines, functions and variables.
//!
//! DWARF is read where there is any. Without it, lines come from stabs, and the names of functions
//! and variables from the symbols. Nothing else in this crate depends on this module.

mod dwarf;
mod entries;
mod lines;
mod names;
mod stabs;
mod types;

use std::ops::Range;

use crate::chip::RAM_START;
use crate::load::RAM_SPACE;
use crate::load::elf::Elf;
use lines::Lines;
pub use lines::Row;
use types::Shape;

/// One function's part in an instruction. An instruction that was inlined has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// The function, with its class: `LiquidCrystal::write`.
    pub function: Option<&'a str>,
    /// The source's whole path on the machine that built it, with forward slashes.
    pub file: Option<&'a str>,
    /// From 1, or 0 if it is not known.
    pub line: u32,
}

/// A variable with a fixed place in RAM.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name. A function's static variable is `function::name`.
    pub name: String,
    /// Its data address.
    pub address: u16,
    /// Its bytes.
    pub size: u16,
    /// The source that defines it, as an index into [`DebugInfo::files`].
    pub file: Option<usize>,
    /// Its type as C spells it.
    pub type_name: Option<String>,
    shape: Shape,
}

impl Variable {
    /// Its value in [`Machine::ram`](crate::Machine::ram), as C would write it. Long ones are cut short.
    pub fn value(&self, ram: &[u8]) -> String {
        let start = usize::from(self.address);
        self.shape.show(ram.get(start..start + usize::from(self.size)).unwrap_or_default())
    }
}

/// A run of a function's code, or of a copy of one that was inlined.
#[derive(Clone, Debug)]
struct Scope {
    addresses: Range<u32>,
    name: Option<String>,
    /// The source that defines the function.
    file: Option<usize>,
    /// The scopes that it was inlined into, and the file and the line that call it.
    depth: usize,
    call: (Option<usize>, u32),
}

/// The way from addresses back to source.
#[derive(Clone, Debug, Default)]
pub struct DebugInfo {
    lines: Lines,
    scopes: Vec<Scope>,
    /// The functions as the symbols have them.
    symbols: Vec<(Range<u32>, String)>,
    variables: Vec<Variable>,
}

impl DebugInfo {
    /// Reads as much as a file has. Whatever is missing or damaged is left out.
    pub fn from_elf(file: &[u8]) -> Self {
        let mut info = Self::default();
        let Ok(elf) = Elf::parse(file) else { return info };
        let symbols = elf.symbols();
        // The linker leaves the records of code that it drops at address 0, where the vectors are.
        info.lines.first_address = u32::from(symbols.iter().any(|one| one.name == "__vectors"));
        dwarf::read(&elf, &mut info);
        stabs::read(&elf, &mut info.lines);
        info.lines.finish();

        for symbol in symbols.iter().filter(|symbol| symbol.size > 0) {
            let name = names::demangle(symbol.name);
            if symbol.is_variable && RAM_SPACE.contains(&symbol.address) {
                let (address, size) = (symbol.address as u16, symbol.size as u16);
                let shape = Shape::Bytes;
                info.variables.push(Variable {
                    name,
                    address,
                    size,
                    file: None,
                    type_name: None,
                    shape,
                });
            } else if !symbol.is_variable && symbol.address < RAM_SPACE.start {
                let start = symbol.address as u32;
                info.symbols.push((start..start.saturating_add(symbol.size as u32), name));
            }
        }
        info.merge_variables();
        info
    }

    /// Keeps what DWARF says of each address, which comes first, and the symbol's size if it has none.
    fn merge_variables(&mut self) {
        self.variables.sort_by_key(|variable| variable.address);
        self.variables.dedup_by(|later, first| {
            let is_same = later.address == first.address;
            if is_same && first.size == 0 {
                (first.size, first.shape) = (later.size, Shape::Bytes);
            }
            is_same
        });
        // avr-libc describes the I/O registers as variables, and `_Z` is left only on the compiler's tables.
        self.variables
            .retain(|it| it.size > 0 && it.address >= RAM_START && !it.name.starts_with("_Z"));
    }

    /// The functions that the instruction at an address is in, innermost first. It is empty if
    /// nothing is known. This searches, so keep what it gives for an address that comes often.
    pub fn frames(&self, address: u32) -> Vec<Frame<'_>> {
        let mut scopes: Vec<_> =
            self.scopes.iter().filter(|s| s.addresses.contains(&address)).collect();
        scopes.sort_by_key(|scope| scope.depth);
        scopes.dedup_by_key(|scope| scope.depth);
        let symbol = self.symbols.iter().find(|(addresses, _)| addresses.contains(&address));
        let symbol = symbol.map(|(_, name)| &**name);
        let frame = |function, (file, line): (Option<usize>, u32)| Frame {
            function,
            file: file.map(|file| &*self.files()[file]),
            line,
        };

        let mut place = self.lines.at(address).map_or((None, 0), |row| (Some(row.file), row.line));
        let mut frames = Vec::new();
        for scope in scopes.iter().rev() {
            frames
                .push(frame(scope.name.as_deref().or(symbol.filter(|_| scope.depth == 0)), place));
            place = scope.call;
        }
        if frames.is_empty() && (symbol.is_some() || place.0.is_some()) {
            frames.push(frame(symbol, place));
        }
        frames
    }

    /// The line table, in order of address. Several lines may start at one address.
    pub fn lines(&self) -> &[Row] {
        &self.lines.rows
    }

    /// The sources' paths, with forward slashes.
    pub fn files(&self) -> &[String] {
        &self.lines.files
    }

    /// The source that defines a function, even if it was inlined.
    pub fn file_of(&self, function: &str) -> Option<&str> {
        let mut scopes = self.scopes.iter().filter(|scope| scope.name.as_deref() == Some(function));
        let file = scopes.find_map(|scope| scope.file).or_else(|| {
            let (addresses, _) = self.symbols.iter().find(|(_, name)| name == function)?;
            Some(self.lines.at(addresses.start)?.file)
        })?;
        Some(&self.files()[file])
    }

    /// The global and static variables, in order of address.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }
}
