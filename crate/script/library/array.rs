// Arrays.

pub fn array_from_fn<T, const N: usize, F: FnMut(usize) -> T>(mut f: F) -> [T; N] {
    let mut all: [T; N] = uninitialised();
    for index in 0..N {
        all[index] = f(index);
    }
    all
}

impl<T, const N: usize> [T; N] {
    pub const fn as_slice(&self) -> &[T] {
        self
    }

    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        self
    }

    pub fn map<F: FnMut(T) -> U, U>(mut self, mut f: F) -> [U; N] {
        array_from_fn(|index| f(take_out(&mut self[index])))
    }

    pub fn each_ref(&self) -> [&T; N] {
        array_from_fn(|index| &self[index])
    }

    pub fn each_mut(&mut self) -> [&mut T; N] {
        transmute(self.each_ref())
    }
}

impl<T: Clone, const N: usize> Clone for [T; N] {
    fn clone(&self) -> Self {
        array_from_fn(|index| self[index].clone())
    }
}

/// The lengths of the arrays that have a default.
pub trait Defaulted {}

macro_rules! defaulted {
    ($N:literal) => {
        impl<T> Defaulted for [T; $N] {}
    };
}

defaulted!(0);
defaulted!(1);
defaulted!(2);
defaulted!(3);
defaulted!(4);
defaulted!(5);
defaulted!(6);
defaulted!(7);
defaulted!(8);
defaulted!(9);
defaulted!(10);
defaulted!(11);
defaulted!(12);
defaulted!(13);
defaulted!(14);
defaulted!(15);
defaulted!(16);
defaulted!(17);
defaulted!(18);
defaulted!(19);
defaulted!(20);
defaulted!(21);
defaulted!(22);
defaulted!(23);
defaulted!(24);
defaulted!(25);
defaulted!(26);
defaulted!(27);
defaulted!(28);
defaulted!(29);
defaulted!(30);
defaulted!(31);
defaulted!(32);

impl<T: Default, const N: usize> Default for [T; N]
where
    [T; N]: Defaulted,
{
    fn default() -> Self {
        array_from_fn(|_| T::default())
    }
}

impl<T, I: SliceIndex<T>, const N: usize> Index<I> for [T; N] {
    type Output = I::Output;

    fn index(&self, index: I) -> &I::Output {
        index.demand(self)
    }
}

impl<T, I: SliceIndex<T>, const N: usize> IndexMut<I> for [T; N] {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        transmute(index.demand(self))
    }
}

impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = IntoIter<T, N>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { indices: 0..N, array: self }
    }
}

#[derive(Clone)]
pub struct IntoIter<T, const N: usize> {
    pub(crate) indices: Range<usize>,
    pub(crate) array: [T; N],
}

impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(index) = self.indices.next() {
            Some(take_out(&mut self.array[index]))
        } else {
            None
        }
    }

    fn size_hint(&self) -> Hint {
        exactly(self.len())
    }
}

impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(take_out(&mut self.array[self.indices.next_back()?]))
    }
}

impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {
    fn len(&self) -> usize {
        self.indices.len()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TryFromSliceError(());

error!(TryFromSliceError, "could not convert slice to array");

impl<'a, T, const N: usize> TryFrom<&'a [T]> for &'a [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &'a [T]) -> Result<Self, TryFromSliceError> {
        if slice.len() == N { Ok(transmute(slice)) } else { Err(TryFromSliceError(())) }
    }
}

impl<'a, T, const N: usize> TryFrom<&'a mut [T]> for &'a mut [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &'a mut [T]) -> Result<Self, TryFromSliceError> {
        transmute(<&[T; N]>::try_from(&*slice))
    }
}

impl<T: Copy, const N: usize> TryFrom<&[T]> for [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &[T]) -> Result<Self, TryFromSliceError> {
        <&[T; N]>::try_from(slice).copied()
    }
}

impl<T: Copy, const N: usize> TryFrom<&mut [T]> for [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &mut [T]) -> Result<Self, TryFromSliceError> {
        Self::try_from(&*slice)
    }
}

impl<T> From<(T, T)> for [T; 2] {
    fn from((a, b): (T, T)) -> Self {
        [a, b]
    }
}

impl<T> From<[T; 2]> for (T, T) {
    fn from([a, b]: [T; 2]) -> Self {
        (a, b)
    }
}

impl<T> From<(T, T, T)> for [T; 3] {
    fn from((a, b, c): (T, T, T)) -> Self {
        [a, b, c]
    }
}

impl<T> From<[T; 3]> for (T, T, T) {
    fn from([a, b, c]: [T; 3]) -> Self {
        (a, b, c)
    }
}

impl<T> From<(T, T, T, T)> for [T; 4] {
    fn from((a, b, c, d): (T, T, T, T)) -> Self {
        [a, b, c, d]
    }
}

impl<T> From<[T; 4]> for (T, T, T, T) {
    fn from([a, b, c, d]: [T; 4]) -> Self {
        (a, b, c, d)
    }
}
