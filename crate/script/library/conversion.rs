// Conversions.

pub trait From<T>: Sized {
    fn from(value: T) -> Self;
}

pub trait Into<T>: Sized {
    fn into(self) -> T;
}

pub trait TryFrom<T>: Sized {
    type Error;

    fn try_from(value: T) -> Result<Self, Self::Error>;
}

pub trait TryInto<T>: Sized {
    type Error;

    fn try_into(self) -> Result<T, Self::Error>;
}

impl<T> From<T> for T {
    fn from(value: T) -> T {
        value
    }
}

impl<T, U: From<T>> Into<U> for T {
    fn into(self) -> U {
        U::from(self)
    }
}

impl<T, U: Into<T>> TryFrom<U> for T {
    type Error = Infallible;

    fn try_from(value: U) -> Result<T, Infallible> {
        Ok(U::into(value))
    }
}

impl<T, U: TryFrom<T>> TryInto<U> for T {
    type Error = U::Error;

    fn try_into(self) -> Result<U, U::Error> {
        U::try_from(self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Infallible {}

impl Display for Infallible {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        match *self {}
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromIntError(());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromCharError(());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharTryFromError(());

error!(TryFromIntError, "out of range integral type conversion attempted");
error!(TryFromCharError, "unicode code point out of range");
error!(CharTryFromError, "converted integer out of range for `char`");

impl TryFrom<u32> for char {
    type Error = CharTryFromError;

    fn try_from(code: u32) -> Result<char, CharTryFromError> {
        char::from_u32(code).ok_or(CharTryFromError(()))
    }
}

macro_rules! from_char {
    ($T:ident) => {
        impl TryFrom<char> for $T {
            type Error = TryFromCharError;

            fn try_from(value: char) -> Result<$T, TryFromCharError> {
                $T::try_from(value as u32).or(Err(TryFromCharError(())))
            }
        }
    };
}

from_char!(u8);
from_char!(u16);

macro_rules! from_bool {
    ($T:ident) => {
        impl From<bool> for $T {
            fn from(value: bool) -> $T {
                value as u8 as $T
            }
        }
    };
}

each_number!(from_bool);

macro_rules! widens {
    ($From:ident, $To:ident) => {
        impl From<$From> for $To {
            fn from(value: $From) -> $To {
                value as $To
            }
        }
    };
}

macro_rules! narrows {
    ($From:ident, $To:ident) => {
        impl TryFrom<$From> for $To {
            type Error = TryFromIntError;

            fn try_from(value: $From) -> Result<$To, TryFromIntError> {
                let converted = value as $To;
                if converted as $From == value && (converted < 0) == (value < 0) {
                    Ok(converted)
                } else {
                    Err(TryFromIntError(()))
                }
            }
        }
    };
}

// A `usize` is only promised 16 bits, and may have more than 64.
widens!(u8, u16);
widens!(u8, u32);
widens!(u8, u64);
widens!(u8, usize);
widens!(u8, i16);
widens!(u8, i32);
widens!(u8, i64);
widens!(u8, isize);
widens!(u8, f32);
widens!(u8, f64);
widens!(u8, char);
widens!(u16, u32);
widens!(u16, u64);
widens!(u16, usize);
widens!(u16, i32);
widens!(u16, i64);
widens!(u16, f32);
widens!(u16, f64);
widens!(u32, u64);
widens!(u32, i64);
widens!(u32, f64);
widens!(i8, i16);
widens!(i8, i32);
widens!(i8, i64);
widens!(i8, isize);
widens!(i8, f32);
widens!(i8, f64);
widens!(i16, i32);
widens!(i16, i64);
widens!(i16, isize);
widens!(i16, f32);
widens!(i16, f64);
widens!(i32, i64);
widens!(i32, f64);
widens!(f32, f64);
widens!(char, u32);
widens!(char, u64);

narrows!(u8, i8);
narrows!(u16, u8);
narrows!(u16, i8);
narrows!(u16, i16);
narrows!(u16, isize);
narrows!(u32, u8);
narrows!(u32, u16);
narrows!(u32, usize);
narrows!(u32, i8);
narrows!(u32, i16);
narrows!(u32, i32);
narrows!(u32, isize);
narrows!(u64, u8);
narrows!(u64, u16);
narrows!(u64, u32);
narrows!(u64, usize);
narrows!(u64, i8);
narrows!(u64, i16);
narrows!(u64, i32);
narrows!(u64, i64);
narrows!(u64, isize);
narrows!(usize, u8);
narrows!(usize, u16);
narrows!(usize, u32);
narrows!(usize, u64);
narrows!(usize, i8);
narrows!(usize, i16);
narrows!(usize, i32);
narrows!(usize, i64);
narrows!(usize, isize);
narrows!(i8, u8);
narrows!(i8, u16);
narrows!(i8, u32);
narrows!(i8, u64);
narrows!(i8, usize);
narrows!(i16, u8);
narrows!(i16, u16);
narrows!(i16, u32);
narrows!(i16, u64);
narrows!(i16, usize);
narrows!(i16, i8);
narrows!(i32, u8);
narrows!(i32, u16);
narrows!(i32, u32);
narrows!(i32, u64);
narrows!(i32, usize);
narrows!(i32, i8);
narrows!(i32, i16);
narrows!(i32, isize);
narrows!(i64, u8);
narrows!(i64, u16);
narrows!(i64, u32);
narrows!(i64, u64);
narrows!(i64, usize);
narrows!(i64, i8);
narrows!(i64, i16);
narrows!(i64, i32);
narrows!(i64, isize);
narrows!(isize, u8);
narrows!(isize, u16);
narrows!(isize, u32);
narrows!(isize, u64);
narrows!(isize, usize);
narrows!(isize, i8);
narrows!(isize, i16);
narrows!(isize, i32);
narrows!(isize, i64);

pub trait AsRef<T: ?Sized> {
    fn as_ref(&self) -> &T;
}

pub trait AsMut<T: ?Sized> {
    fn as_mut(&mut self) -> &mut T;
}

impl<U: ?Sized, T: ?Sized + AsRef<U>> AsRef<U> for &T {
    fn as_ref(&self) -> &U {
        T::as_ref(self)
    }
}

impl<U: ?Sized, T: ?Sized + AsRef<U>> AsRef<U> for &mut T {
    fn as_ref(&self) -> &U {
        T::as_ref(self)
    }
}

impl<U: ?Sized, T: ?Sized + AsMut<U>> AsMut<U> for &mut T {
    fn as_mut(&mut self) -> &mut U {
        T::as_mut(self)
    }
}

impl<T> AsRef<[T]> for [T] {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T> AsMut<[T]> for [T] {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T, const N: usize> AsRef<[T]> for [T; N] {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T, const N: usize> AsMut<[T]> for [T; N] {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}

impl AsRef<str> for str {
    fn as_ref(&self) -> &str {
        self
    }
}

impl AsRef<[u8]> for str {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}
