//! The functions that the library declares and cannot write.

use super::Emitter;
use super::call::Arguments;
use super::place::Place;
use crate::Method;
use crate::bytecode::{Instruction, Math, Number, Slot, Spec};
use crate::rust::hir::{Callee, Expr};
use crate::rust::types::Ty;
use crate::rust::unsupported;

const MATH: [(&str, Math); 42] = [
    ("add_overflows", Math::AddOverflows),
    ("sub_overflows", Math::SubOverflows),
    ("mul_overflows", Math::MulOverflows),
    ("count_ones", Math::CountOnes),
    ("leading_zeros", Math::LeadingZeros),
    ("trailing_zeros", Math::TrailingZeros),
    ("reverse_bits", Math::ReverseBits),
    ("swap_bytes", Math::SwapBytes),
    ("is_alphabetic", Math::IsAlphabetic),
    ("is_numeric", Math::IsNumeric),
    ("is_uppercase", Math::IsUppercase),
    ("is_lowercase", Math::IsLowercase),
    ("uppercase_at", Math::UppercaseAt),
    ("lowercase_at", Math::LowercaseAt),
    ("min", Math::Min),
    ("max", Math::Max),
    ("floor", Math::Floor),
    ("ceil", Math::Ceil),
    ("round", Math::Round),
    ("trunc", Math::Trunc),
    ("sqrt", Math::Sqrt),
    ("sin", Math::Sin),
    ("cos", Math::Cos),
    ("tan", Math::Tan),
    ("asin", Math::Asin),
    ("acos", Math::Acos),
    ("atan", Math::Atan),
    ("atan2", Math::Atan2),
    ("hypot", Math::Hypot),
    ("cbrt", Math::Cbrt),
    ("sinh", Math::Sinh),
    ("cosh", Math::Cosh),
    ("tanh", Math::Tanh),
    ("exp2", Math::Exp2),
    ("round_ties_even", Math::RoundTiesEven),
    ("exp", Math::Exp),
    ("ln", Math::Ln),
    ("log2", Math::Log2),
    ("log10", Math::Log10),
    ("powf", Math::Pow),
    ("copysign", Math::CopySign),
    ("to_bits", Math::ToBits),
];

impl Emitter<'_, '_> {
    /// `slots` hold the values of `arguments`.
    pub(super) fn intrinsic(
        &mut self,
        callee: &Callee,
        arguments: &[Expr],
        slots: &[Slot],
        result: Ty,
        to: Slot,
    ) {
        let name = self.cx.items.functions[callee.function].syntax.name.text.as_str();
        let first = arguments.first().map_or(result, |first| first.ty);
        let (a, b) = (slots.first().copied().unwrap_or(0), slots.last().copied().unwrap_or(0));
        let (number, pointee) = (self.cx.number(first), self.cx.types.inner(first));
        if let Some(method) = Method::from_name(name).filter(|_| {
            self.cx.adt_of(pointee).is_some_and(|adt| self.cx.items.is_known(adt, "Lcd"))
        }) {
            let a = slots.get(1).copied().unwrap_or(0);
            let b = if method.takes_bytes() { a + 1 } else { b };
            return self.emit(Instruction::Request { method, a, b, to });
        }
        let instruction = match (name, number) {
            ("transmute", _) => return self.read(Place::Frame(a), result, to),
            ("uninitialised", _) => return self.clear(Place::Frame(to), result),
            ("forget", _) => return,
            ("error" | "take_error", _) => Instruction::KeptError { to, forgets: name != "error" },
            ("describe" | "describe_debug", _) => {
                self.emit(Instruction::DescribeError { a, debug: name != "describe" });
                Instruction::TakeText { to, address: b, capacity: b + 1 }
            }
            ("take_out", _) => return self.take(self.target(a, pointee), result, to),
            ("tag", _) if self.cx.tag(pointee, 0).is_none() => Instruction::Const { to, value: 0 },
            ("tag", _) => Instruction::Load { to, address: a, offset: 0 },
            ("is_plain", _) => Instruction::Const {
                to,
                value: self.cx.is_structural(callee.generics[0], "Clone").into(),
            },
            ("size_of" | "align_of", _) => return self.size_of(callee, name == "size_of", to),
            ("apply", _) => return self.apply(arguments, slots, to),
            ("render" | "render_debug" | "render_exactly", _) => {
                self.render(name, first, slots, to)
            }
            ("fill_plainly", _) => return self.fill(self.target(a, pointee), pointee, a + 1, b),
            ("part", _) => return self.part(slots, pointee, to),
            ("len", _) => Instruction::Move { to, a: a + 1 },
            ("copy", _) => Instruction::Copy {
                target: a,
                source: b,
                count: b + 1,
                stride: self.stride(pointee),
            },
            ("from_bits", _) => {
                Instruction::Math { to, a, b, math: Math::FromBits, number: self.cx.number(result) }
            }
            ("wrapping_add", Number::Int(int)) => Instruction::WrappingAdd { to, a, b, int },
            ("wrapping_sub", Number::Int(int)) => Instruction::WrappingSub { to, a, b, int },
            ("wrapping_mul", Number::Int(int)) => Instruction::WrappingMul { to, a, b, int },
            _ => match MATH.iter().find(|row| row.0 == name) {
                Some(&(_, math)) => Instruction::Math { to, a, b, math, number },
                None => unreachable!("`{name}` is no intrinsic"),
            },
        };
        self.emit(instruction);
    }

    fn size_of(&mut self, callee: &Callee, is_size: bool, to: Slot) {
        let ty = callee.generics[0];
        self.layout(ty);
        match (!self.has_failed).then(|| self.cx.native(ty)).flatten() {
            Some(native) => self.emit(Instruction::Const {
                to,
                value: if is_size { native.size } else { native.align },
            }),
            None => self.fail(unsupported(
                self.cx.code.span(),
                &format!("asking for the size of a `{}`", self.cx.show(ty)),
            )),
        }
    }

    /// `apply(&mut callee, (arguments…))`.
    fn apply(&mut self, arguments: &[Expr], slots: &[Slot], to: Slot) {
        let callee = self.follow_all(Place::Frame(slots[0]), arguments[0].ty);
        let all = Arguments { first: slots[1], words: self.words(arguments[1].ty) };
        self.call_value(callee, all, &self.cx.types.arguments(arguments[1].ty), to);
    }

    /// `render(value, precision, buffer)`, which has the VM print a value, and gives the length.
    fn render(&mut self, name: &str, ty: Ty, slots: &[Slot], to: Slot) -> Instruction {
        let spec = Spec {
            debug: name == "render_debug",
            has_precision: name == "render_exactly",
            ..Spec::default()
        };
        let shape = self.shape(ty);
        let format = self.format_instruction(slots[0], shape, spec, [slots[1]; 2]);
        self.emit(format);
        Instruction::TakeText { to, address: slots[2], capacity: slots[2] + 1 }
    }

    /// `part(slice, start, length)`, which checks no bounds.
    fn part(&mut self, slots: &[Slot], slice: Ty, to: Slot) {
        let (length, stride) = (self.constant_slot(u64::MAX), self.stride(slice));
        self.emit(Instruction::Index { to, address: slots[0], index: slots[1], length, stride });
        self.move_words(to + 1, slots[2], 1);
    }
}
