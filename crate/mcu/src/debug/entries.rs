//! DWARF's tree of entries, flattened so that a reference can be followed into any unit.

use std::ops::Range;

use gimli::DwTag;

use super::names::demangle;

/// References are followed no further than this, since a damaged file's may go round in a circle.
pub const DEEPEST: usize = 12;

/// The attributes that are of use. References are offsets in the section.
#[derive(Debug, Default)]
pub struct Entry<'a> {
    pub offset: usize,
    pub tag: u16,
    /// Indices into [`Entries`].
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub name: Option<&'a [u8]>,
    /// The declaration or the abstract instance that has the rest of its attributes.
    pub origin: Option<usize>,
    pub type_offset: Option<usize>,
    pub file: Option<usize>,
    pub call_file: Option<usize>,
    pub call_line: u32,
    pub ranges: Vec<Range<u32>>,
    /// A variable's address, or a member's offset.
    pub location: Option<u64>,
    pub size: Option<u64>,
    pub encoding: u8,
    /// The length of an array's dimension, or an enumerator's value.
    pub number: Option<i64>,
    pub is_bit_field: bool,
}

impl Entry<'_> {
    pub fn tag(&self) -> DwTag {
        DwTag(self.tag)
    }
}

/// In order of offset.
#[derive(Debug, Default)]
pub struct Entries<'a>(pub Vec<Entry<'a>>);

impl<'a> Entries<'a> {
    fn at(&self, offset: usize) -> Option<&Entry<'a>> {
        Some(&self.0[self.0.binary_search_by_key(&offset, |entry| entry.offset).ok()?])
    }

    /// An entry, and then those that it takes attributes from.
    pub fn origins<'s>(&'s self, entry: &'s Entry<'a>) -> impl Iterator<Item = &'s Entry<'a>> {
        std::iter::successors(Some(entry), |entry| self.at(entry.origin?)).take(DEEPEST)
    }

    /// The entries that hold one, innermost first.
    pub fn ancestors(&self, entry: &Entry) -> impl Iterator<Item = &Entry<'a>> {
        let parent = |index: Option<usize>| index.map(|index| &self.0[index]);
        std::iter::successors(parent(entry.parent), move |entry| parent(entry.parent)).take(256)
    }

    pub fn children(&self, entry: &Entry, tag: DwTag) -> impl Iterator<Item = &Entry<'a>> {
        entry.children.iter().map(|&index| &self.0[index]).filter(move |child| child.tag() == tag)
    }

    pub fn type_of(&self, entry: &Entry<'a>) -> Option<&Entry<'a>> {
        self.at(self.origins(entry).find_map(|entry| entry.type_offset)?)
    }

    pub fn name(&self, entry: &Entry<'a>) -> Option<String> {
        let name =
            self.origins(entry).find_map(|entry| entry.name).filter(|name| !name.is_empty())?;
        Some(String::from_utf8_lossy(name).into_owned())
    }

    /// The name, after those of the classes, namespaces and functions that it is declared in.
    pub fn full_name(&self, entry: &Entry<'a>) -> Option<String> {
        let declaration = self.origins(entry).last()?;
        let outer = self.ancestors(declaration).filter(|outer| outer.parent.is_some());
        let mut outer_names = outer.take(DEEPEST).filter_map(|outer| self.name(outer)).peekable();
        // Link-time optimisation names a function's clone by its symbol, and a constructor by its kind.
        let name = self.name(entry)?;
        let name = match (name.trim_end(), outer_names.peek()) {
            (symbol, _) if symbol.starts_with("_Z") => return Some(demangle(symbol)),
            ("__base_ctor" | "__comp_ctor" | "__ct_base" | "__ct_comp" | "__ct", Some(class)) => {
                class.clone()
            }
            ("__base_dtor" | "__comp_dtor" | "__dt_base" | "__dt_comp" | "__dt", Some(class)) => {
                format!("~{class}")
            }
            (name, _) => demangle(name),
        };
        Some(outer_names.fold(name, |name, outer| format!("{}::{name}", demangle(&outer))))
    }
}
