//! C's types: their names, and how to show a value of each.

use super::entries::{DEEPEST, Entries, Entry};

/// No value is shown with more characters than about this, and no type is followed through more parts.
const LONGEST: usize = 120;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Unsigned,
    Signed,
    Bool,
    Char,
    Float,
    Pointer,
    Enum(Vec<(i64, String)>),
    /// The elements, and the size of each.
    Array(Box<Shape>, u16),
    Struct(Vec<Member>),
    Bytes,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    name: String,
    offset: usize,
    size: usize,
    shape: Shape,
}

impl Shape {
    pub fn show(&self, bytes: &[u8]) -> String {
        let unsigned = bytes.iter().rev().fold(0, |value: u64, &byte| value << 8 | u64::from(byte));
        let spare_bits = 64 - 8 * bytes.len().clamp(1, 8);
        let signed = (unsigned << spare_bits) as i64 >> spare_bits;
        match (self, bytes) {
            (_, []) => "?".into(),
            (Self::Unsigned, _) => unsigned.to_string(),
            (Self::Signed, _) => signed.to_string(),
            (Self::Bool, _) => (unsigned != 0).to_string(),
            (Self::Char, [byte]) => format!("'{}'", byte.escape_ascii()),
            (Self::Float, [_, _, _, _]) => format!("{:?}", f32::from_bits(unsigned as u32)),
            (Self::Pointer, _) => format!("{unsigned:#06X}"),
            (Self::Enum(names), _) => {
                let named = names.iter().find(|(n, _)| [signed, unsigned as i64].contains(n));
                named.map_or_else(|| signed.to_string(), |(_, name)| name.clone())
            }
            (Self::Array(element, 1), _) if **element == Self::Char => {
                let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
                let (shown, rest) = text.split_at(text.len().min(LONGEST));
                format!("\"{}\"{}", shown.escape_ascii(), if rest.is_empty() { "" } else { "…" })
            }
            (Self::Array(element, size @ 1..), _) => {
                let values = bytes.chunks((*size).into()).map(|bytes| element.show(bytes));
                format!("{{{}}}", list(values, ", "))
            }
            (Self::Struct(members), _) if !members.is_empty() => {
                let values = members.iter().map(|Member { name, offset, size, shape }| {
                    let bytes = bytes.get(*offset..offset + size).unwrap_or_default();
                    format!("{name} = {}", shape.show(bytes))
                });
                format!("{{{}}}", list(values, ", "))
            }
            _ => list(bytes.iter().map(|byte| format!("{byte:02X}")), " "),
        }
    }
}

fn list(items: impl Iterator<Item = String>, separator: &str) -> String {
    let mut text = String::new();
    for item in items {
        text += if text.is_empty() { "" } else { separator };
        if text.len() > LONGEST {
            return text + "…";
        }
        text += &item;
    }
    text
}

impl<'a> Entries<'a> {
    /// A type's shape and its size.
    pub fn shape(&self, entry: &Entry<'a>) -> (Shape, u16) {
        self.shape_within(Some(entry), &mut LONGEST.clone())
    }

    /// `budget` is how many more parts may be looked at.
    fn shape_within(&self, entry: Option<&Entry<'a>>, budget: &mut usize) -> (Shape, u16) {
        let Some(entry) = entry.filter(|_| *budget > 0) else { return (Shape::Bytes, 0) };
        *budget -= 1;
        let entry = self.definition(entry);
        let size = entry.size.unwrap_or(0) as u16;
        let shape = match entry.tag() {
            gimli::DW_TAG_base_type => match gimli::DwAte(entry.encoding) {
                _ if entry.name == Some(b"char") => Shape::Char,
                gimli::DW_ATE_boolean => Shape::Bool,
                gimli::DW_ATE_float => Shape::Float,
                gimli::DW_ATE_signed | gimli::DW_ATE_signed_char => Shape::Signed,
                _ => Shape::Unsigned,
            },
            gimli::DW_TAG_pointer_type | gimli::DW_TAG_reference_type => {
                return (Shape::Pointer, 2);
            }
            gimli::DW_TAG_enumeration_type => {
                let names = self.children(entry, gimli::DW_TAG_enumerator);
                Shape::Enum(names.filter_map(|one| one.number.zip(self.name(one))).collect())
            }
            gimli::DW_TAG_array_type => {
                let element = self.shape_within(self.type_of(entry), budget);
                return self.lengths(entry).iter().rfold(element, |(shape, size), &length| {
                    (Shape::Array(Box::new(shape), size), size.saturating_mul(length))
                });
            }
            gimli::DW_TAG_structure_type | gimli::DW_TAG_class_type => {
                let members = self.children(entry, gimli::DW_TAG_member).filter_map(|member| {
                    let offset = member.location.filter(|_| !member.is_bit_field && *budget > 0)?;
                    let name = self.name(member).filter(|name| !name.starts_with("_vptr"))?;
                    let (shape, size) = self.shape_within(self.type_of(member), budget);
                    Some(Member { name, offset: (offset as u16).into(), size: size.into(), shape })
                });
                Shape::Struct(members.collect())
            }
            gimli::DW_TAG_typedef | gimli::DW_TAG_const_type | gimli::DW_TAG_volatile_type => {
                return self.shape_within(self.type_of(entry), budget);
            }
            _ => Shape::Bytes,
        };
        (shape, size)
    }

    /// A class with virtual functions is only declared in most units, and defined in one.
    fn definition<'s>(&'s self, entry: &'s Entry<'a>) -> &'s Entry<'a> {
        let is_class =
            matches!(entry.tag(), gimli::DW_TAG_structure_type | gimli::DW_TAG_class_type);
        if !is_class || entry.size.is_some() || entry.name.is_none() {
            return entry;
        }
        let defines = |other: &&Entry| {
            other.tag == entry.tag && other.size.is_some() && other.name == entry.name
        };
        self.0.iter().find(defines).unwrap_or(entry)
    }

    fn lengths(&self, array: &Entry) -> Vec<u16> {
        let dimensions = self.children(array, gimli::DW_TAG_subrange_type).take(DEEPEST);
        dimensions.map(|dimension| dimension.number.unwrap_or(0) as u16).collect()
    }

    /// The type as C spells it, without `const` and `volatile`.
    pub fn type_name(&self, entry: Option<&Entry<'a>>) -> String {
        let mut suffix = String::new();
        for entry in std::iter::successors(entry, |entry| self.type_of(entry)).take(DEEPEST) {
            let part: String = match entry.tag() {
                gimli::DW_TAG_const_type | gimli::DW_TAG_volatile_type => continue,
                gimli::DW_TAG_pointer_type => "*".into(),
                gimli::DW_TAG_reference_type => "&".into(),
                gimli::DW_TAG_array_type => {
                    self.lengths(entry).iter().map(|n| format!("[{n}]")).collect()
                }
                gimli::DW_TAG_subroutine_type => return format!("function{suffix}"),
                gimli::DW_TAG_enumeration_type if entry.name.is_none() => {
                    return format!("enum{suffix}");
                }
                _ => return self.name(entry).unwrap_or_else(|| "struct".into()) + &suffix,
            };
            suffix.insert_str(0, &part);
        }
        format!("void{suffix}")
    }
}
