// Integers that are not zero.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonZero<T>(T);

pub trait Integer: Copy {}

impl<T: Integer> NonZero<T> {
    pub const fn new(value: T) -> Option<Self> {
        // Each integer is one word, whatever its type.
        if transmute::<T, u64>(value) == 0 { None } else { Some(NonZero(value)) }
    }

    pub const fn get(self) -> T {
        self.0
    }
}

impl<T: Debug> Debug for NonZero<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        <T as Debug>::fmt(&self.0, f)
    }
}

impl<T: Display> Display for NonZero<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        <T as Display>::fmt(&self.0, f)
    }
}

macro_rules! nonzero {
    ($Name:ident, $T:ident) => {
        pub type $Name = NonZero<$T>;

        impl Integer for $T {}

        impl From<NonZero<$T>> for $T {
            fn from(value: NonZero<$T>) -> Self {
                value.0
            }
        }
    };
}

macro_rules! divisor {
    ($Name:ident, $T:ident) => {
        nonzero!($Name, $T);

        impl Div<NonZero<$T>> for $T {
            type Output = $T;

            fn div(self, divisor: NonZero<$T>) -> $T {
                self / divisor.0
            }
        }

        impl Rem<NonZero<$T>> for $T {
            type Output = $T;

            fn rem(self, divisor: NonZero<$T>) -> $T {
                self % divisor.0
            }
        }
    };
}

divisor!(NonZeroU8, u8);
divisor!(NonZeroU16, u16);
divisor!(NonZeroU32, u32);
divisor!(NonZeroU64, u64);
divisor!(NonZeroUsize, usize);
nonzero!(NonZeroI8, i8);
nonzero!(NonZeroI16, i16);
nonzero!(NonZeroI32, i32);
nonzero!(NonZeroI64, i64);
nonzero!(NonZeroIsize, isize);
