//! Reads DWARF, of any version from 2 to 5.

use std::convert::Infallible;

use gimli::{AttributeValue, EndianSlice, LittleEndian, Operation, Unit, UnitRef};

use super::entries::{Entries, Entry};
use super::lines::{Lines, Row};
use super::{DebugInfo, Scope, Variable};
use crate::load::RAM_SPACE;
use crate::load::elf::Elf;

type Bytes<'a> = EndianSlice<'a, LittleEndian>;

pub fn read(elf: &Elf, info: &mut DebugInfo) {
    let section = |id: gimli::SectionId| Ok(Bytes::new(elf.section(id.name()), LittleEndian));
    let Ok::<_, Infallible>(dwarf) = gimli::Dwarf::load(section);
    let (mut headers, mut entries) = (dwarf.units(), Entries::default());
    while let Ok(Some(header)) = headers.next() {
        let Ok(unit) = Unit::new(&dwarf, header) else { continue };
        let unit = unit.unit_ref(&dwarf);
        let files = read_files(unit, &mut info.lines);
        // What comes before the damage in a unit is kept.
        _ = read_lines(unit, &files, &mut info.lines);
        _ = read_entries(unit, &files, &mut entries);
    }
    for entry in &entries.0 {
        match entry.tag() {
            gimli::DW_TAG_subprogram | gimli::DW_TAG_inlined_subroutine => {
                add_scopes(&entries, entry, info);
            }
            gimli::DW_TAG_variable => info.variables.extend(variable(&entries, entry)),
            _ => {}
        }
    }
}

/// The index in `lines` of each of a unit's files, by its number in the unit.
fn read_files(unit: UnitRef<Bytes>, lines: &mut Lines) -> Vec<Option<usize>> {
    let Some(header) = unit.line_program.as_ref().map(|program| program.header()) else {
        return Vec::new();
    };
    let text = |value| unit.attr_string(value).map_or(&[][..], |text| text.slice());
    let base = unit.comp_dir.map_or(&[][..], |text| text.slice());
    let files = (0..=header.file_names().len() as u64).map(|number| {
        let file = header.file(number).filter(|_| number > 0 || header.version() >= 5)?;
        let directory = file.directory(header).filter(|_| file.directory_index() != 0);
        Some(lines.file(&[base, directory.map_or(&[], text), text(file.path_name())]))
    });
    files.collect()
}

fn file_at(files: &[Option<usize>], number: u64) -> Option<usize> {
    *files.get(usize::try_from(number).ok()?)?
}

fn read_lines(
    unit: UnitRef<Bytes>,
    files: &[Option<usize>],
    lines: &mut Lines,
) -> gimli::Result<()> {
    let Some(program) = unit.line_program.clone() else { return Ok(()) };
    let (mut program, mut rows) = (program.rows(), Vec::new());
    while let Some((_, row)) = program.next_row()? {
        let address = row.address() as u32;
        if row.end_sequence() {
            lines.add(std::mem::take(&mut rows), address);
        } else if let Some((file, line)) = file_at(files, row.file_index()).zip(row.line()) {
            rows.push(Row { address, file, line: line.get() as u32, is_stmt: row.is_stmt() });
        }
    }
    Ok(())
}

fn read_entries<'a>(
    unit: UnitRef<Bytes<'a>>,
    files: &[Option<usize>],
    Entries(entries): &mut Entries<'a>,
) -> gimli::Result<()> {
    let start = unit.header.offset().as_debug_info_offset().map_or(0, |offset| offset.0);
    let reference = |value| match value {
        AttributeValue::UnitRef(offset) => start.checked_add(offset.0),
        AttributeValue::DebugInfoRef(offset) => Some(offset.0),
        _ => None,
    };
    let (mut cursor, mut path) = (unit.entries(), Vec::new());
    while let Some((descent, die)) = cursor.next_dfs()? {
        path.truncate(path.len().saturating_add_signed(descent - 1));
        let (offset, parent) = (start + die.offset().0, path.last().copied());
        let mut entry = Entry { offset, tag: die.tag().0, parent, ..Entry::default() };
        let (mut attributes, mut low, mut high) = (die.attrs(), None, None);
        while let Some(attribute) = attributes.next()? {
            let (value, number) = (attribute.value(), attribute.udata_value());
            let file = match value {
                AttributeValue::FileIndex(number) => file_at(files, number),
                _ => None,
            };
            match attribute.name() {
                gimli::DW_AT_name => entry.name = unit.attr_string(value).ok().map(|s| s.slice()),
                gimli::DW_AT_abstract_origin | gimli::DW_AT_specification => {
                    entry.origin = reference(value);
                }
                gimli::DW_AT_type => entry.type_offset = reference(value),
                gimli::DW_AT_decl_file => entry.file = file,
                gimli::DW_AT_call_file => entry.call_file = file,
                gimli::DW_AT_call_line => entry.call_line = number.unwrap_or(0) as u32,
                gimli::DW_AT_low_pc => low = unit.attr_address(value)?,
                gimli::DW_AT_high_pc => high = Some(value),
                gimli::DW_AT_ranges => {
                    let Some(mut ranges) = unit.attr_ranges(value)? else { continue };
                    while let Ok(Some(range)) = ranges.next() {
                        entry.ranges.push(range.begin as u32..range.end as u32);
                    }
                }
                gimli::DW_AT_location | gimli::DW_AT_data_member_location => {
                    entry.location = match value.exprloc_value() {
                        Some(expression) => fixed_location(expression, unit.encoding()),
                        None => number.filter(|_| entry.tag() != gimli::DW_TAG_variable),
                    };
                }
                gimli::DW_AT_byte_size => entry.size = number,
                gimli::DW_AT_encoding => {
                    entry.encoding = attribute.raw_value().u8_value().unwrap_or(0)
                }
                gimli::DW_AT_upper_bound => {
                    entry.number = number.map(|n| (n as i64).wrapping_add(1))
                }
                gimli::DW_AT_count | gimli::DW_AT_const_value => {
                    entry.number = number.map(|n| n as i64).or(attribute.sdata_value());
                }
                gimli::DW_AT_bit_size => entry.is_bit_field = true,
                _ => {}
            }
        }
        if let Some((low, high)) = low.zip(high) {
            let length = high.udata_value().unwrap_or(0);
            let end = unit.attr_address(high)?.unwrap_or(low.saturating_add(length));
            entry.ranges.push(low as u32..end as u32);
        }
        let index = entries.len();
        parent.into_iter().for_each(|parent: usize| entries[parent].children.push(index));
        path.push(index);
        entries.push(entry);
    }
    Ok(())
}

/// The address or the offset that an expression gives, if it is nothing more than that.
fn fixed_location(expression: gimli::Expression<Bytes>, encoding: gimli::Encoding) -> Option<u64> {
    let mut operations = expression.operations(encoding);
    let location = match operations.next().ok()?? {
        Operation::Address { address } => address,
        Operation::PlusConstant { value } => value,
        _ => return None,
    };
    operations.next().ok()?.is_none().then_some(location)
}

fn add_scopes(entries: &Entries, entry: &Entry, info: &mut DebugInfo) {
    // Out to the function that holds the code, through whatever it was inlined into.
    let (mut depth, mut function) = (0, entry);
    for outer in entries.ancestors(entry) {
        if function.tag() == gimli::DW_TAG_subprogram {
            break;
        }
        if matches!(outer.tag(), gimli::DW_TAG_subprogram | gimli::DW_TAG_inlined_subroutine) {
            (depth, function) = (depth + 1, outer);
        }
    }
    if function.ranges.first().is_some_and(|range| range.start >= info.lines.first_address) {
        let name = entries.full_name(entry);
        let file = entries.origins(entry).find_map(|entry| entry.file);
        let call = (entry.call_file, entry.call_line);
        let scope = |addresses| Scope { addresses, name: name.clone(), file, depth, call };
        info.scopes.extend(entry.ranges.iter().cloned().map(scope));
    }
}

fn variable(entries: &Entries, entry: &Entry) -> Option<Variable> {
    let address = entry.location.filter(|address| RAM_SPACE.contains(address))? as u16;
    let type_entry = entries.type_of(entry)?;
    let (shape, size) = entries.shape(type_entry);
    Some(Variable {
        name: entries.full_name(entry)?,
        address,
        size,
        file: entries.origins(entry).find_map(|entry| entry.file),
        type_name: Some(entries.type_name(Some(type_entry))),
        shape,
    })
}
