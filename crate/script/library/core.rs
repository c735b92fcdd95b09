// The paths by which scripts reach `core`. What they lead to is in `inner`.

macro_rules! each_integer {
    ($m:ident) => {
        $m!(u8);
        $m!(u16);
        $m!(u32);
        $m!(u64);
        $m!(usize);
        $m!(i8);
        $m!(i16);
        $m!(i32);
        $m!(i64);
        $m!(isize);
    };
}

macro_rules! each_number {
    ($m:ident) => {
        each_integer!($m);
        $m!(f32);
        $m!(f64);
    };
}

macro_rules! error {
    ($T:ident, $message:literal) => {
        impl Display for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                f.pad($message)
            }
        }

        impl crate::error::Error for $T {}
    };
}

mod inner;
mod sugar;

pub mod cell;
pub mod time;

pub mod prelude {
    pub use crate::inner::basics::{Clone, Copy, Default, Send, Sized, Sync};
    pub use crate::inner::compare::{Eq, Ord, PartialEq, PartialOrd};
    pub use crate::inner::conversion::{AsMut, AsRef, From, Into, TryFrom, TryInto};
    pub use crate::inner::intrinsics::{align_of, size_of};
    pub use crate::inner::iterator::{
        DoubleEndedIterator, ExactSizeIterator, Extend, FromIterator, IntoIterator, Iterator,
    };
    pub use crate::inner::operators::{Drop, Fn, FnMut, FnOnce};
    pub use crate::inner::option::{Option, Option::None, Option::Some};
    pub use crate::inner::result::{Result, Result::Err, Result::Ok};
    pub use crate::mem::{drop, size_of_val};
}

pub mod array {
    pub use crate::inner::array::{IntoIter, TryFromSliceError, array_from_fn as from_fn};
}

pub mod borrow;

pub mod char {
    pub use crate::inner::conversion::{CharTryFromError, TryFromCharError};
}

pub mod clone {
    pub use crate::inner::basics::Clone;
}

pub mod cmp {
    pub use crate::inner::compare::{Eq, Ord, Ordering, PartialEq, PartialOrd, Reverse};

    pub fn min<T: Ord>(a: T, b: T) -> T {
        a.min(b)
    }

    pub fn min_by_key<T, F: FnMut(&T) -> K, K: Ord>(a: T, b: T, mut f: F) -> T {
        if f(&b) < f(&a) { b } else { a }
    }

    pub fn max_by_key<T, F: FnMut(&T) -> K, K: Ord>(a: T, b: T, mut f: F) -> T {
        if f(&b) < f(&a) { a } else { b }
    }

    pub fn max<T: Ord>(a: T, b: T) -> T {
        a.max(b)
    }
}

pub mod convert {
    pub use crate::inner::conversion::{AsMut, AsRef, From, Infallible, Into, TryFrom, TryInto};

    pub const fn identity<T>(value: T) -> T {
        value
    }
}

pub mod default {
    pub use crate::inner::basics::Default;
}

pub mod error {
    pub trait Error: Debug + Display {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            None
        }
    }

    impl Error for Infallible {}
}

macro_rules! constants {
    ($T:ident) => {
        pub mod $T {
            pub mod consts {
                pub const PI: $T = 3.14159265358979323846264338327950288;
                pub const TAU: $T = 6.28318530717958647692528676655900577;
                pub const FRAC_PI_2: $T = 1.57079632679489661923132169163975144;
                pub const FRAC_PI_3: $T = 1.04719755119659774615421446109316763;
                pub const FRAC_PI_4: $T = 0.785398163397448309615660845819875721;
                pub const FRAC_PI_6: $T = 0.52359877559829887307710723054658381;
                pub const FRAC_PI_8: $T = 0.39269908169872415480783042290993786;
                pub const FRAC_1_PI: $T = 0.318309886183790671537767526745028724;
                pub const FRAC_1_SQRT_2: $T = 0.707106781186547524400844362104849039;
                pub const SQRT_2: $T = 1.41421356237309504880168872420969808;
                pub const E: $T = 2.71828182845904523536028747135266250;
                pub const LN_2: $T = 0.693147180559945309417232121458176568;
                pub const LN_10: $T = 2.30258509299404568401799145468436421;
            }
        }
    };
}

constants!(f32);
constants!(f64);

macro_rules! limits {
    ($T:ident) => {
        pub mod $T {}
    };
}

// What is not found in such a module is looked for in the type of its name, as `u8::MAX` is.
each_integer!(limits);

pub mod fmt {
    pub use crate::inner::format::{
        Alignment, Arguments, Error, Formatted as Result, Formatter, Write, write,
    };
    pub use crate::inner::format_builders::{DebugList, DebugStruct, DebugTuple};
    pub use crate::inner::format_values::{Binary, Debug, Display, LowerHex, Octal, UpperHex};
}

pub mod hash {
    pub use crate::inner::basics::Hash;
}

pub mod hint {
    pub const fn black_box<T>(value: T) -> T {
        value
    }

    pub fn spin_loop() {}
}

mod intrinsics {
    pub use crate::inner::intrinsics::tag;
}

pub mod iter {
    pub use crate::inner::adaptor::*;
    pub use crate::inner::iterator::{
        DoubleEndedIterator, ExactSizeIterator, Extend, FromIterator, FusedIterator, IntoIterator,
        Iterator, Product, Sum,
    };
    pub use crate::inner::source::*;
}

pub mod marker {
    pub use crate::inner::basics::{Copy, PhantomData, Send, Sized, Sync};
}

pub mod mem {
    pub use crate::inner::intrinsics::{align_of, forget, size_of};

    #[derive(Clone, Copy, PartialEq, Eq, Debug, Hash)]
    pub struct Discriminant(isize);

    pub const fn discriminant<T>(value: &T) -> Discriminant {
        Discriminant(tag(value))
    }

    pub const fn size_of_val<T>(value: &T) -> usize {
        size_of::<T>()
    }

    pub fn drop<T>(value: T) {}

    pub const fn replace<T>(place: &mut T, value: T) -> T {
        let old = take_out(place);
        *place = value;
        old
    }

    pub const fn swap<T>(a: &mut T, b: &mut T) {
        *a = replace(b, take_out(a));
    }

    pub fn take<T: Default>(place: &mut T) -> T {
        replace(place, T::default())
    }
}

pub mod num {
    pub use crate::inner::conversion::TryFromIntError;
    pub use crate::inner::nonzero::{NonZero, NonZeroI8, NonZeroI16, NonZeroI32, NonZeroI64, NonZeroIsize};
    pub use crate::inner::nonzero::{NonZeroU8, NonZeroU16, NonZeroU32, NonZeroU64, NonZeroUsize};
    pub use crate::inner::parse::{IntErrorKind, ParseFloatError, ParseIntError};
    pub use crate::inner::wrapping::{Saturating, Wrapping};
}

pub mod ops {
    pub use crate::inner::bounds::{Bound, RangeBounds};
    pub use crate::inner::operators::{
        Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div,
        DivAssign, Mul, MulAssign, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
    };
    pub use crate::inner::operators::{
        Deref, DerefMut, Drop, Fn, FnMut, FnOnce, Index, IndexMut, Neg, Not,
    };
    pub use crate::inner::range::{
        Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
    };
    pub use crate::inner::result::ControlFlow;
}

pub mod option {
    pub use crate::inner::option::Option;
}

pub mod result {
    pub use crate::inner::result::Result;
}

pub mod slice {
    pub use crate::inner::slice_iterator::{
        Chunks, ChunksExact, ChunksMut, Iter, IterMut, RChunks, Windows,
    };

    pub const fn from_ref<T>(value: &T) -> &[T] {
        transmute::<&T, &[T; 1]>(value)
    }

    pub const fn from_mut<T>(value: &mut T) -> &mut [T] {
        transmute::<&mut T, &mut [T; 1]>(value)
    }
}

pub mod str {
    pub use crate::inner::parse::{FromStr, ParseBoolError};
    pub use crate::inner::text::{Utf8Error, from_utf8, from_utf8_mut};
    pub use crate::inner::text_iterator::{
        Bytes, CharIndices, Chars, Lines, Split, SplitWhitespace,
    };
}

pub mod sync {
    pub mod atomic;
}
