// Comparisons. The code generator needs these only where a script has its own `impl` of one.

pub trait PartialEq<R: ?Sized = Self> {
    fn eq(&self, other: &R) -> bool;

    fn ne(&self, other: &R) -> bool {
        !Self::eq(self, other)
    }
}

pub trait Eq: PartialEq {}

pub trait PartialOrd<R: ?Sized = Self>: PartialEq<R> {
    fn partial_cmp(&self, other: &R) -> Option<Ordering>;

    fn lt(&self, other: &R) -> bool {
        Self::partial_cmp(self, other).is_some_and(Ordering::is_lt)
    }

    fn le(&self, other: &R) -> bool {
        Self::partial_cmp(self, other).is_some_and(Ordering::is_le)
    }

    fn gt(&self, other: &R) -> bool {
        Self::partial_cmp(self, other).is_some_and(Ordering::is_gt)
    }

    fn ge(&self, other: &R) -> bool {
        Self::partial_cmp(self, other).is_some_and(Ordering::is_ge)
    }
}

pub trait Ord: Eq + PartialOrd {
    fn cmp(&self, other: &Self) -> Ordering;

    fn min(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self { other } else { self }
    }

    fn max(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self { self } else { other }
    }

    fn clamp(self, min: Self, max: Self) -> Self
    where
        Self: Sized,
    {
        assert!(min <= max);
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Ordering {
    Less = -1,
    Equal = 0,
    Greater = 1,
}

impl Ordering {
    pub const fn reverse(self) -> Ordering {
        transmute(-(self as i8))
    }

    pub const fn then(self, other: Ordering) -> Ordering {
        if self.is_eq() { other } else { self }
    }

    pub fn then_with<F: FnOnce() -> Ordering>(self, f: F) -> Ordering {
        if self.is_eq() { f() } else { self }
    }

    pub const fn is_eq(self) -> bool {
        (self as i8) == 0
    }

    pub const fn is_ne(self) -> bool {
        (self as i8) != 0
    }

    pub const fn is_lt(self) -> bool {
        (self as i8) < 0
    }

    pub const fn is_le(self) -> bool {
        (self as i8) <= 0
    }

    pub const fn is_gt(self) -> bool {
        (self as i8) > 0
    }

    pub const fn is_ge(self) -> bool {
        (self as i8) >= 0
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reverse<T>(pub T);

impl<T: PartialOrd> PartialOrd for Reverse<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        other.0.partial_cmp(&self.0)
    }
}

impl<T: Ord> Ord for Reverse<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

macro_rules! partly_ordered {
    ($T:ident) => {
        impl PartialEq for $T {
            fn eq(&self, other: &$T) -> bool {
                *self == *other
            }
        }

        impl PartialOrd for $T {
            fn partial_cmp(&self, other: &$T) -> Option<Ordering> {
                if *self < *other {
                    Some(Ordering::Less)
                } else if *self > *other {
                    Some(Ordering::Greater)
                } else {
                    (*self == *other).then_some(Ordering::Equal)
                }
            }
        }
    };
}

macro_rules! ordered {
    ($T:ident) => {
        partly_ordered!($T);

        impl Eq for $T {}

        impl Hash for $T {}

        impl Ord for $T {
            fn cmp(&self, other: &$T) -> Ordering {
                if *self < *other {
                    Ordering::Less
                } else if *self == *other {
                    Ordering::Equal
                } else {
                    Ordering::Greater
                }
            }

            fn clamp(self, min: $T, max: $T) -> $T {
                assert!(min <= max, "min > max. min = {min:?}, max = {max:?}");
                self.max(min).min(max)
            }
        }
    };
}

each_integer!(ordered);
ordered!(bool);
ordered!(char);
partly_ordered!(f32);
partly_ordered!(f64);
partly_ordered!(str);

impl Eq for str {}

impl Hash for str {}

impl Ord for str {
    fn cmp(&self, other: &str) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

macro_rules! equal_through {
    ($Left:ty, $Right:ty) => {
        impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool {
                **self == **other
            }

            fn ne(&self, other: &$Right) -> bool {
                **self != **other
            }
        }
    };
}

equal_through!(&A, &B);
equal_through!(&A, &mut B);
equal_through!(&mut A, &B);
equal_through!(&mut A, &mut B);

macro_rules! ordered_through {
    ($Left:ty, $Right:ty) => {
        impl<A: ?Sized + PartialOrd<B>, B: ?Sized> PartialOrd<$Right> for $Left {
            fn partial_cmp(&self, other: &$Right) -> Option<Ordering> {
                A::partial_cmp(self, other)
            }
        }

        impl<A: ?Sized + Eq> Eq for $Left {}

        impl<A: ?Sized + Hash> Hash for $Left {}

        impl<A: ?Sized + Ord> Ord for $Left {
            fn cmp(&self, other: &Self) -> Ordering {
                A::cmp(self, other)
            }
        }
    };
}

ordered_through!(&A, &B);
ordered_through!(&mut A, &mut B);

impl<A: PartialEq<B>, B> PartialEq<[B]> for [A] {
    fn eq(&self, other: &[B]) -> bool {
        self.len() == other.len() && (0..self.len()).all(|index| self[index] == other[index])
    }
}

macro_rules! equal_elements {
    ($Left:ty, $Right:ty) => {
        impl<A: PartialEq<B>, B, const N: usize> PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool {
                self[..] == other[..]
            }
        }
    };
}

equal_elements!([A; N], [B; N]);
equal_elements!([A; N], [B]);
equal_elements!([A; N], &[B]);
equal_elements!([A; N], &mut [B]);
equal_elements!([A], [B; N]);
equal_elements!(&[A], [B; N]);
equal_elements!(&mut [A], [B; N]);

impl<T: PartialOrd> PartialOrd for [T] {
    fn partial_cmp(&self, other: &[T]) -> Option<Ordering> {
        let mut orders = self.iter().zip(other).map(|(a, b)| T::partial_cmp(a, b));
        orders
            .find(|&order| order != Some(Ordering::Equal))
            .unwrap_or(self.len().partial_cmp(&other.len()))
    }
}

impl<T: Ord> Ord for [T] {
    fn cmp(&self, other: &[T]) -> Ordering {
        self.iter()
            .zip(other)
            .map(|(a, b)| T::cmp(a, b))
            .find(|order| order.is_ne())
            .unwrap_or(self.len().cmp(&other.len()))
    }
}

impl<T: PartialOrd, const N: usize> PartialOrd for [T; N] {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self[..].partial_cmp(&other[..])
    }
}

impl<T: Ord, const N: usize> Ord for [T; N] {
    fn cmp(&self, other: &Self) -> Ordering {
        self[..].cmp(&other[..])
    }
}

impl<T: Eq> Eq for [T] {}
impl<T: Eq, const N: usize> Eq for [T; N] {}
impl<T: Hash> Hash for [T] {}
impl<T: Hash, const N: usize> Hash for [T; N] {}
