//! What `size_of` gives: the size that rustc chooses on a 64-bit machine, not the VM's.

use crate::bytecode::Number;
use crate::rust::Compiler;
use crate::rust::types::{Head, Ty};

#[derive(Clone, Copy)]
pub struct Native {
    pub size: u64,
    pub align: u64,
    /// How many bit patterns it never has, in which an enum around it can keep its tag.
    spare: u64,
}

const fn scalar(size: u64, spare: u64) -> Native {
    Native { size, align: size, spare }
}

/// Fields one after the other, in the given order.
fn packed(fields: impl IntoIterator<Item = Native>) -> Native {
    let mut whole = Native { size: 0, align: 1, spare: 0 };
    for field in fields {
        whole.size = whole.size.next_multiple_of(field.align) + field.size;
        (whole.align, whole.spare) = (whole.align.max(field.align), whole.spare.max(field.spare));
    }
    Native { size: whole.size.next_multiple_of(whole.align), ..whole }
}

impl Compiler<'_> {
    /// `None` where rustc's choice is too subtle to follow.
    pub(super) fn native(&mut self, ty: Ty) -> Option<Native> {
        Some(match self.types.head(ty) {
            Head::Bool => scalar(1, 254),
            Head::Char => scalar(4, 1 << 31),
            Head::Number(Number::Int(int), _) => scalar(u64::from(int.bits / 8), 0),
            Head::Number(number, _) => scalar(if number == Number::F32 { 4 } else { 8 }, 0),
            Head::Ref { .. } if self.types.is_unsized(self.types.inner(ty)) => {
                Native { size: 16, ..scalar(8, 1) }
            }
            Head::Ref { .. } | Head::FnPointer => scalar(8, 1),
            Head::Array => {
                let (element, length) =
                    (self.native(self.types.inner(ty))?, self.types.length(ty)?);
                Native {
                    size: element.size.checked_mul(length)?,
                    spare: element.spare * length.min(1),
                    ..element
                }
            }
            Head::Tuple => packed(self.native_fields(ty, 0, true)?),
            Head::Adt(adt) if self.items.adts[adt].syntax.is_enum => {
                return self.native_enum(ty, adt);
            }
            Head::Adt(adt) => {
                let is_faithful = ["PhantomData", "Wrapping", "Range"]
                    .iter()
                    .any(|name| self.items.is_known(adt, name));
                let (scope, is_c) = (self.items.adts[adt].scope, self.items.adts[adt].syntax.is_c);
                (is_faithful || !self.items.is_library(scope))
                    .then_some(packed(self.native_fields(ty, 0, !is_c)?))?
            }
            _ => return None,
        })
    }

    fn native_fields(&mut self, ty: Ty, variant: usize, may_sort: bool) -> Option<Vec<Native>> {
        let fields = self.fields(ty, variant).ok()?.into_iter().map(|field| self.native(field));
        let mut fields = fields.collect::<Option<Vec<_>>>()?;
        fields.sort_by_key(|field| if may_sort { field.align } else { 0 });
        Some(fields)
    }

    fn native_enum(&mut self, ty: Ty, adt: usize) -> Option<Native> {
        let (syntax, values) = (self.items.adts[adt].syntax, self.discriminants(adt).ok()?);
        let (least, most) = (*values.iter().min().filter(|_| !syntax.is_c)?, *values.iter().max()?);
        let variants =
            (0..values.len()).map(|at| self.native_fields(ty, at, syntax.repr.is_none()));
        let variants = variants.collect::<Option<Vec<_>>>()?;
        let whole: Vec<_> = variants.iter().map(|fields| packed(fields.iter().copied())).collect();
        let (largest, others) = (*whole.iter().max_by_key(|it| it.size)?, values.len() as u64 - 1);
        if syntax.repr.is_none() && largest.spare >= others {
            let is_alone = whole.iter().filter(|it| it.size > 0).count() <= 1;
            return is_alone.then_some(Native { spare: largest.spare - others, ..largest });
        }
        let fits = |bits: &u32| {
            if least < 0 {
                least >= -1 << (bits - 1) && most < 1 << (bits - 1)
            } else {
                most < 1 << bits
            }
        };
        let bits = match &syntax.repr {
            Some(repr) => self.types.int(Ty::primitive(&repr.text)?)?.bits.into(),
            None => [8, 16, 32, 64].into_iter().find(fits)?,
        };
        let tag = scalar((bits / 8).into(), ((1 << bits) - (most - least + 1)).min(1 << 31) as u64);
        let tagged: Vec<_> =
            variants.into_iter().map(|fields| packed([tag].into_iter().chain(fields))).collect();
        let align = tagged.iter().map(|it| it.align).max()?;
        Some(Native {
            size: tagged.iter().map(|it| it.size).max()?.next_multiple_of(align),
            align,
            spare: tag.spare,
        })
    }
}
