//! The line table, and the files that it names.

use std::collections::BTreeMap;
use std::ops::Range;

/// The first instruction of a run that one line of source was compiled to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// In bytes.
    pub address: u32,
    /// An index into [`DebugInfo::files`](super::DebugInfo::files).
    pub file: usize,
    /// From 1.
    pub line: u32,
    /// Whether a statement starts here, which makes it a place for a breakpoint.
    pub is_stmt: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Lines {
    pub files: Vec<String>,
    indices: BTreeMap<String, usize>,
    pub rows: Vec<Row>,
    /// The code that the rows cover.
    covered: Vec<Range<u32>>,
    /// Whatever starts before this is not in the program.
    pub first_address: u32,
}

impl Lines {
    /// The index of the file whose path has these parts, of which any may be absolute.
    pub fn file(&mut self, parts: &[&[u8]]) -> usize {
        *self.indices.entry(super::names::path(parts)).or_insert_with_key(|path| {
            self.files.push(path.clone());
            self.files.len() - 1
        })
    }

    /// Adds the rows of one unbroken run of code.
    pub fn add(&mut self, rows: Vec<Row>, end: u32) {
        if let Some(first) = rows.first().filter(|row| row.address >= self.first_address) {
            self.covered.push(first.address..end);
            self.rows.extend(rows.into_iter().filter(|row| row.address < end));
        }
    }

    pub fn finish(&mut self) {
        self.rows.sort_by_key(|row| row.address);
    }

    pub fn at(&self, address: u32) -> Option<&Row> {
        let is_covered = self.covered.iter().any(|addresses| addresses.contains(&address));
        self.rows[..self.rows.partition_point(|row| row.address <= address)]
            .last()
            .filter(|_| is_covered)
    }
}
