//! Formatting, and the shapes by which the VM prints values.

use super::Emitter;
use crate::Span;
use crate::bytecode::{Field, Instruction, Notation, Record, Shape, ShapeId, Slot, Spec, WORD};
use crate::rust::ast::{self, Count, Format, Piece, Sink, Style};
use crate::rust::hir::Expr;
use crate::rust::items::Namespace;
use crate::rust::types::{AdtId, Head, Ty};

impl Emitter<'_, '_> {
    /// All the arguments are worked out before any text is made.
    pub(super) fn format(&mut self, format: &Format<Expr>, span: Span, to: Slot) {
        if let Sink::Display(lcd) = &format.sink {
            self.operand(lcd);
        }
        let slots: Vec<_> =
            format.arguments.iter().map(|argument| self.copy_of(argument)).collect();
        self.locate(span);
        if let Sink::Arguments = format.sink {
            return self.format_arguments(format, &slots, to);
        }
        for piece in &format.pieces {
            let instruction = match *piece {
                Piece::Text(ref text) if text.is_empty() => continue,
                Piece::Text(ref text) => Instruction::Text {
                    address: self.data(text.as_bytes()) as u32,
                    length: text.len() as u32,
                },
                Piece::Value { argument, spec, width, precision } => {
                    let (shape, width, precision) = (
                        self.shape(format.arguments[argument].ty),
                        self.count(width, format, &slots),
                        self.count(precision, format, &slots),
                    );
                    self.format_instruction(slots[argument], shape, spec, [width, precision])
                }
            };
            self.emit(instruction);
        }
        self.emit(match format.sink {
            Sink::Output => Instruction::OutputText,
            Sink::Display(_) => Instruction::PrintText,
            Sink::Panic | Sink::Arguments => Instruction::Panic,
        });
    }

    pub(super) fn format_instruction(
        &mut self,
        a: Slot,
        shape: ShapeId,
        spec: Spec,
        [width, precision]: [Slot; 2],
    ) -> Instruction {
        self.cx.code.image.specs.push(spec);
        Instruction::Format {
            a,
            shape,
            spec: self.cx.code.image.specs.len() as u32 - 1,
            width,
            precision,
        }
    }

    fn count(&mut self, count: Count, format: &Format<Expr>, slots: &[Slot]) -> Slot {
        match count {
            Count::Fixed(count) => self.constant_slot(count.into()),
            Count::Argument(index) => self.number_in(slots[index], format.arguments[index].ty),
        }
    }

    /// Makes the library's `Arguments`: a slice of its `Piece`s, each a value, a function and options.
    fn format_arguments(&mut self, format: &Format<Expr>, slots: &[Slot], to: Slot) {
        let (mut pieces, mut text) = (Vec::new(), String::new());
        for piece in format.pieces.iter().map(Some).chain([None]) {
            if let Some(Piece::Text(more)) = piece {
                text += more;
                continue;
            }
            if !text.is_empty() {
                let reference =
                    [self.data(text.as_bytes()), text.len() as u64].map(u64::to_le_bytes);
                let function = (self.cx.items.known("write_text", Namespace::Value), Vec::new());
                let words = [
                    self.data(reference.as_flattened()),
                    self.cx.linker.pointer_to(function).into(),
                    0,
                    0,
                    0,
                    0,
                    0,
                ];
                pieces.push(words.map(|word| self.constant_slot(word)));
                text.clear();
            }
            let Some(&Piece::Value { argument, spec, width, precision }) = piece else { continue };
            let (method, ty) = (
                self.cx.known_method(spec.trait_name(), "fmt"),
                self.cx.types.inner(format.arguments[argument].ty),
            );
            let function = self.cx.implemented(method, &[ty]);
            let hex = [Notation::LowerHex, Notation::UpperHex]
                .map(|it| spec.debug && spec.notation == it);
            let flags = [
                spec.plus,
                spec.alternate,
                spec.zero,
                spec.has_width,
                spec.has_precision,
                hex[0],
                hex[1],
            ];
            let flags = flags.into_iter().rfold(0, |all, flag| all << 1 | u64::from(flag));
            let (fill, align) =
                (spec.fill.unwrap_or(' ').into(), spec.align.map_or(0, |align| align as u64 + 1));
            let [function, fill, align, flags] =
                [self.cx.linker.pointer_to(function).into(), fill, align, flags]
                    .map(|word| self.constant_slot(word));
            let [width, precision] =
                [width, precision].map(|count| self.count(count, format, slots));
            pieces.push([slots[argument], function, fill, align, flags, width, precision]);
        }
        let first = self.cx.code.slots(pieces.as_flattened().len());
        (first..)
            .zip(pieces.as_flattened())
            .for_each(|(slot, &source)| self.move_words(slot, source, 1));
        self.temporaries += 1;
        self.emit(Instruction::Address { to, a: first });
        self.emit(Instruction::Const { to: to + 1, value: pieces.len() as u64 });
    }

    /// The shape of a type. Those of its parts are made in a loop, since references can chain them
    /// without end.
    pub(super) fn shape(&mut self, ty: Ty) -> ShapeId {
        let mut unmade = Vec::new();
        let id = self.shape_id(ty, &mut unmade);
        while let Some((id, ty)) = unmade.pop() {
            self.cx.code.image.shapes[id as usize] = self.make_shape(ty, &mut unmade);
        }
        id
    }

    fn shape_id(&mut self, ty: Ty, unmade: &mut Vec<(ShapeId, Ty)>) -> ShapeId {
        let ty = self.cx.types.resolve(ty);
        *self.cx.shapes.entry(ty).or_insert_with(|| {
            let shapes = &mut self.cx.code.image.shapes;
            unmade.push((shapes.len() as ShapeId, ty));
            shapes.push(Shape::Bool);
            shapes.len() as ShapeId - 1
        })
    }

    fn make_shape(&mut self, ty: Ty, unmade: &mut Vec<(ShapeId, Ty)>) -> Shape {
        let inner = self.cx.types.inner(ty);
        match (self.cx.types.head(ty), self.cx.types.head(inner)) {
            (Head::Bool, _) => Shape::Bool,
            (Head::Char, _) => Shape::Char,
            (Head::Number(number, _), _) => Shape::Number(number),
            (Head::Ref { .. }, Head::Str) => Shape::Str,
            (Head::Ref { .. }, Head::Slice) => Shape::Slice {
                element: self.shape_id(self.cx.types.inner(inner), unmade),
                stride: self.stride(inner),
            },
            (Head::Ref { .. }, Head::Dyn(_)) => Shape::Opaque(self.cx.show(inner)),
            (Head::Ref { .. }, _) => Shape::Reference(self.shape_id(inner, unmade)),
            (Head::Array, _) => {
                let length = self
                    .cx
                    .types
                    .length(ty)
                    .and_then(|length| length.try_into().ok())
                    .unwrap_or(u32::MAX);
                Shape::Array {
                    element: self.shape_id(inner, unmade),
                    stride: self.stride(ty),
                    length,
                }
            }
            (Head::Tuple, _) => Shape::Record(self.record_shape(ty, 0, None, unmade)),
            (Head::Adt(adt), _) => self.adt_shape(ty, adt, unmade),
            _ => Shape::Opaque(self.cx.show(ty)),
        }
    }

    fn adt_shape(&mut self, ty: Ty, adt: AdtId, unmade: &mut Vec<(ShapeId, Ty)>) -> Shape {
        let (syntax, is_library) = (
            self.cx.items.adts[adt].syntax,
            self.cx.items.is_library(self.cx.items.adts[adt].scope),
        );
        match syntax.name.text.as_str() {
            "Range" if is_library => {
                Shape::Range(self.shape_id(self.cx.types.inner(ty), unmade), "..")
            }
            "RangeInclusive" if is_library => {
                Shape::Range(self.shape_id(self.cx.types.inner(ty), unmade), "..=")
            }
            _ if syntax.is_enum => {
                let variants = syntax.variants.iter().enumerate();
                let shape = |(index, variant)| {
                    (
                        self.cx.tag(ty, index).unwrap_or(0),
                        self.record_shape(ty, index, Some(variant), unmade),
                    )
                };
                Shape::Enum(variants.map(shape).collect())
            }
            name if is_library
                && !self.cx.items.adts[adt].derives("Debug")
                && !["Cell", "Wrapping"].contains(&name) =>
            {
                Shape::Opaque(format!("{name} {{ .. }}"))
            }
            _ => Shape::Record(self.record_shape(ty, 0, syntax.variants.first(), unmade)),
        }
    }

    fn record_shape(
        &mut self,
        ty: Ty,
        variant: usize,
        syntax: Option<&ast::Variant>,
        unmade: &mut Vec<(ShapeId, Ty)>,
    ) -> Record {
        let types = self.cx.fields(ty, variant).unwrap_or_default();
        let fields = types.into_iter().enumerate().map(|(index, field)| Field {
            name: syntax
                .filter(|it| it.style == Style::Named)
                .map(|it| it.fields[index].name.text.clone()),
            offset: (self.offset(ty, variant, index) * WORD) as u32,
            shape: self.shape_id(field, unmade),
        });
        Record {
            name: syntax.map_or(String::new(), |it| it.name.text.clone()),
            fields: fields.collect(),
        }
    }
}
