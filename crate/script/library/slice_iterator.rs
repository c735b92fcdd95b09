// Iterators over slices.

pub struct Iter<'a, T> {
    pub(crate) slice: &'a [T],
    pub(crate) index: usize,
    pub(crate) end: usize,
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<Self::Item> {
        if self.index >= self.end {
            return None;
        }
        let item = &self.slice[self.index];
        self.index += 1;
        Some(item)
    }

    fn size_hint(&self) -> Hint {
        exactly(self.len())
    }

    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        self.index += count.min(self.end - self.index);
        self.next()
    }
}

impl<'a, T> DoubleEndedIterator for Iter<'a, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        if self.index >= self.end {
            return None;
        }
        self.end -= 1;
        Some(&self.slice[self.end])
    }
}

impl<'a, T> ExactSizeIterator for Iter<'a, T> {
    fn len(&self) -> usize {
        self.end - self.index
    }
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter { ..*self }
    }
}

impl<'a, T> Iter<'a, T> {
    pub fn as_slice(&self) -> &'a [T] {
        &self.slice[self.index..self.end]
    }
}

pub struct IterMut<'a, T> {
    pub(crate) inner: Iter<'a, T>,
    pub(crate) unique: PhantomData<&'a mut T>,
}

impl<'a, T> Iterator for IterMut<'a, T> {
    type Item = &'a mut T;

    fn next(&mut self) -> Option<Self::Item> {
        transmute(self.inner.next())
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }

    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        transmute(self.inner.nth(count))
    }
}

impl<'a, T> DoubleEndedIterator for IterMut<'a, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        transmute(self.inner.next_back())
    }
}

impl<'a, T> ExactSizeIterator for IterMut<'a, T> {
    fn len(&self) -> usize {
        self.inner.len()
    }
}

impl<'a, T> IntoIterator for &'a [T] {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut [T] {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a [T; N] {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a mut [T; N] {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

pub struct Chunks<'a, T> {
    pub(crate) rest: &'a [T],
    pub(crate) size: usize,
}

impl<'a, T> Iterator for Chunks<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let (chunk, rest) = self.rest.split_at(self.size.min(self.rest.len()));
        self.rest = rest;
        Some(chunk)
    }

    fn size_hint(&self) -> Hint {
        exactly(self.len())
    }
}

impl<'a, T> DoubleEndedIterator for Chunks<'a, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (rest, chunk) = self.rest.split_at(Self::len(self).checked_sub(1)? * self.size);
        self.rest = rest;
        Some(chunk)
    }
}

impl<'a, T> ExactSizeIterator for Chunks<'a, T> {
    fn len(&self) -> usize {
        self.rest.len().div_ceil(self.size)
    }
}

impl<T> Clone for Chunks<'_, T> {
    fn clone(&self) -> Self {
        Chunks { ..*self }
    }
}

pub struct ChunksMut<'a, T> {
    pub(crate) inner: Chunks<'a, T>,
    pub(crate) unique: PhantomData<&'a mut T>,
}

impl<'a, T> Iterator for ChunksMut<'a, T> {
    type Item = &'a mut [T];

    fn next(&mut self) -> Option<Self::Item> {
        transmute(self.inner.next())
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }
}

impl<'a, T> DoubleEndedIterator for ChunksMut<'a, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        transmute(self.inner.next_back())
    }
}

impl<'a, T> ExactSizeIterator for ChunksMut<'a, T> {}

#[derive(Clone)]
pub struct ChunksExact<'a, T> {
    pub(crate) inner: Chunks<'a, T>,
    pub(crate) remainder: &'a [T],
}

impl<'a, T> Iterator for ChunksExact<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<Self::Item> {
        self.inner.next()
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }
}

impl<'a, T> DoubleEndedIterator for ChunksExact<'a, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.inner.next_back()
    }
}

impl<'a, T> ExactSizeIterator for ChunksExact<'a, T> {}

impl<'a, T> ChunksExact<'a, T> {
    pub fn remainder(&self) -> &'a [T] {
        self.remainder
    }
}

#[derive(Clone)]
pub struct RChunks<'a, T>(pub(crate) Chunks<'a, T>);

impl<'a, T> Iterator for RChunks<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<Self::Item> {
        let (rest, chunk) = self.0.rest.split_at(self.0.rest.len().saturating_sub(self.0.size));
        self.0.rest = rest;
        (!chunk.is_empty()).then_some(chunk)
    }

    fn size_hint(&self) -> Hint {
        self.0.size_hint()
    }
}

impl<'a, T> DoubleEndedIterator for RChunks<'a, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (chunk, rest) =
            self.0.rest.split_at(self.0.rest.len().checked_sub(1)? % self.0.size + 1);
        self.0.rest = rest;
        Some(chunk)
    }
}

impl<'a, T> ExactSizeIterator for RChunks<'a, T> {}

#[derive(Clone)]
pub struct Windows<'a, T> {
    pub(crate) rest: &'a [T],
    pub(crate) size: usize,
}

impl<'a, T> Iterator for Windows<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<Self::Item> {
        let window = self.rest.get(..self.size)?;
        self.rest = &self.rest[1..];
        Some(window)
    }

    fn size_hint(&self) -> Hint {
        exactly(self.len())
    }
}

impl<'a, T> DoubleEndedIterator for Windows<'a, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let window = &self.rest[self.rest.len().checked_sub(self.size)?..];
        self.rest = &self.rest[..self.rest.len() - 1];
        Some(window)
    }
}

impl<'a, T> ExactSizeIterator for Windows<'a, T> {
    fn len(&self) -> usize {
        self.rest.len().saturating_sub(self.size - 1)
    }
}

#[derive(Clone)]
pub struct SliceSplit<'a, T, F> {
    pub(crate) rest: Option<&'a [T]>,
    /// The most pieces that are still to come.
    pub(crate) count: usize,
    pub(crate) f: F,
}

impl<'a, T, F: FnMut(&T) -> bool> Iterator for SliceSplit<'a, T, F> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<Self::Item> {
        let all = self.rest?;
        self.count -= 1;
        let found = if self.count > 0 { all.iter().position(|it| (self.f)(it)) } else { None };
        let Some(at) = found else { return self.rest.take() };
        self.rest = Some(&all[at + 1..]);
        Some(&all[..at])
    }

    fn size_hint(&self) -> Hint {
        self.rest.map_or(exactly(0), |rest| (1, Some(self.count.min(rest.len() + 1))))
    }
}

#[derive(Clone)]
pub struct ChunkBy<'a, T, F> {
    pub(crate) rest: &'a [T],
    pub(crate) f: F,
}

impl<'a, T, F: FnMut(&T, &T) -> bool> Iterator for ChunkBy<'a, T, F> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<Self::Item> {
        let length =
            1 + self.rest.windows(2).take_while(|pair| (self.f)(&pair[0], &pair[1])).count();
        let (chunk, rest) = self.rest.split_at_checked(length)?;
        self.rest = rest;
        Some(chunk)
    }

    fn size_hint(&self) -> Hint {
        (self.rest.len().min(1), Some(self.rest.len()))
    }
}

pub struct ArrayWindows<'a, T, const N: usize>(pub(crate) Windows<'a, T>);

impl<'a, T, const N: usize> Iterator for ArrayWindows<'a, T, N> {
    type Item = &'a [T; N];

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()?.first_chunk()
    }
}
