// The iterators that the methods of `Iterator` make.

impl<I: Iterator + ?Sized> Iterator for &mut I {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        I::next(self)
    }

    fn size_hint(&self) -> Hint {
        I::size_hint(self)
    }

    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        I::nth(self, count)
    }
}

impl<I: DoubleEndedIterator + ?Sized> DoubleEndedIterator for &mut I {
    fn next_back(&mut self) -> Option<Self::Item> {
        I::next_back(self)
    }
}

impl<I: ExactSizeIterator + ?Sized> ExactSizeIterator for &mut I {
    fn len(&self) -> usize {
        I::len(self)
    }
}

#[derive(Clone)]
pub struct Enumerate<I> {
    pub(crate) inner: I,
    pub(crate) count: usize,
}

impl<I: Iterator> Iterator for Enumerate<I> {
    type Item = (usize, I::Item);

    fn next(&mut self) -> Option<Self::Item> {
        let Some(item) = self.inner.next() else { return None };
        let index = self.count;
        self.count += 1;
        Some((index, item))
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }

    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        let item = self.inner.nth(count)?;
        self.count += count + 1;
        Some((self.count - 1, item))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Enumerate<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let item = self.inner.next_back()?;
        Some((self.count + self.inner.len(), item))
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Enumerate<I> {
    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
pub struct Rev<I> {
    pub(crate) inner: I,
}

impl<I: DoubleEndedIterator> Iterator for Rev<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        self.inner.next_back()
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }

    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        self.inner.nth_back(count)
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Rev<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.inner.next()
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> ExactSizeIterator for Rev<I> {}

#[derive(Clone)]
pub struct Copied<I> {
    pub(crate) inner: I,
}

impl<'a, T: Copy + 'a, I: Iterator<Item = &'a T>> Iterator for Copied<I> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        self.inner.next().copied()
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }

    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        self.inner.nth(count).copied()
    }
}

impl<'a, T: Copy + 'a, I: DoubleEndedIterator<Item = &'a T>> DoubleEndedIterator for Copied<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.inner.next_back().copied()
    }
}

impl<'a, T: Copy + 'a, I: ExactSizeIterator<Item = &'a T>> ExactSizeIterator for Copied<I> {
    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
pub struct Cloned<I> {
    pub(crate) inner: I,
}

impl<'a, T: Clone + 'a, I: Iterator<Item = &'a T>> Iterator for Cloned<I> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        self.inner.next().cloned()
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }
}

impl<'a, T: Clone + 'a, I: DoubleEndedIterator<Item = &'a T>> DoubleEndedIterator for Cloned<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.inner.next_back().cloned()
    }
}

impl<'a, T: Clone + 'a, I: ExactSizeIterator<Item = &'a T>> ExactSizeIterator for Cloned<I> {
    fn len(&self) -> usize {
        self.inner.len()
    }
}

/// It skips `skip` items before the next one, and `gap` before each after that.
#[derive(Clone)]
pub struct StepBy<I> {
    pub(crate) inner: I,
    pub(crate) skip: usize,
    pub(crate) gap: usize,
}

impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        let skip = self.skip;
        self.skip = self.gap;
        self.inner.nth(skip)
    }

    fn size_hint(&self) -> Hint {
        hint_map(self.inner.size_hint(), |count| {
            count.saturating_sub(self.skip).div_ceil(self.gap + 1)
        })
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for StepBy<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let beyond = self.inner.len().checked_sub(self.skip + 1)? % (self.gap + 1);
        self.inner.nth_back(beyond)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for StepBy<I> {}

#[derive(Clone)]
pub struct Zip<I, J> {
    pub(crate) first: I,
    pub(crate) second: J,
}

impl<I: Iterator, J: Iterator> Iterator for Zip<I, J> {
    type Item = (I::Item, J::Item);

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(a) = self.first.next()
            && let Some(b) = self.second.next()
        {
            Some((a, b))
        } else {
            None
        }
    }

    fn size_hint(&self) -> Hint {
        hint_min(self.first.size_hint(), self.second.size_hint())
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator, J: DoubleEndedIterator + ExactSizeIterator>
    DoubleEndedIterator for Zip<I, J>
{
    fn next_back(&mut self) -> Option<Self::Item> {
        let length = self.first.len().min(self.second.len());
        let (extra_first, extra_second) = (self.first.len() - length, self.second.len() - length);
        self.first.nth_back(extra_first).zip(self.second.nth_back(extra_second))
    }
}

impl<I: ExactSizeIterator, J: ExactSizeIterator> ExactSizeIterator for Zip<I, J> {}

#[derive(Clone)]
pub struct Chain<I, J> {
    pub(crate) first: Fuse<I>,
    pub(crate) second: J,
}

impl<I: Iterator, J: Iterator<Item = I::Item>> Iterator for Chain<I, J> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(item) = self.first.next() { Some(item) } else { self.second.next() }
    }

    fn size_hint(&self) -> Hint {
        hint_sum(self.first.size_hint(), self.second.size_hint())
    }
}

impl<I: DoubleEndedIterator, J: DoubleEndedIterator<Item = I::Item>> DoubleEndedIterator
    for Chain<I, J>
{
    fn next_back(&mut self) -> Option<Self::Item> {
        if let Some(item) = self.second.next_back() { Some(item) } else { self.first.next_back() }
    }
}

#[derive(Clone)]
pub struct Fuse<I> {
    pub(crate) inner: I,
    pub(crate) is_done: bool,
}

impl<I: Iterator> Iterator for Fuse<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        let item = if self.is_done { None } else { self.inner.next() };
        self.is_done = item.is_none();
        item
    }

    fn size_hint(&self) -> Hint {
        if self.is_done { exactly(0) } else { self.inner.size_hint() }
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Fuse<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        if self.is_done { None } else { self.inner.next_back() }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Fuse<I> {}

#[derive(Clone)]
pub struct Take<I> {
    pub(crate) inner: I,
    pub(crate) count: usize,
}

impl<I: Iterator> Iterator for Take<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        if self.count == 0 {
            return None;
        }
        self.count -= 1;
        self.inner.next()
    }

    fn size_hint(&self) -> Hint {
        hint_min(self.inner.size_hint(), exactly(self.count))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Take<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let beyond = self.inner.len().saturating_sub(self.count);
        self.count = self.count.checked_sub(1)?;
        self.inner.nth_back(beyond)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Take<I> {}

#[derive(Clone)]
pub struct Skip<I> {
    pub(crate) inner: I,
    pub(crate) count: usize,
}

impl<I: Iterator> Iterator for Skip<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        if self.count == 0 {
            self.inner.next()
        } else {
            self.inner.nth(replace(&mut self.count, 0))
        }
    }

    fn size_hint(&self) -> Hint {
        hint_map(self.inner.size_hint(), |count| count.saturating_sub(self.count))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Skip<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        if self.inner.len() > self.count { self.inner.next_back() } else { None }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Skip<I> {}

#[derive(Clone)]
pub struct Cycle<I> {
    pub(crate) inner: I,
    pub(crate) fresh: I,
}

impl<I: Iterator + Clone> Iterator for Cycle<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        for _ in 0..2 {
            if let Some(item) = self.inner.next() {
                return Some(item);
            }
            self.inner = self.fresh.clone();
        }
        None
    }

    fn size_hint(&self) -> Hint {
        match self.fresh.size_hint() {
            (0, Some(0)) => exactly(0),
            (0, _) => (0, None),
            _ => (usize::MAX, None),
        }
    }
}

pub struct Peekable<I: Iterator> {
    pub(crate) inner: I,
    pub(crate) peeked: Option<Option<I::Item>>,
}

impl<I: Iterator> Iterator for Peekable<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(item) = self.peeked.take() { item } else { self.inner.next() }
    }

    fn size_hint(&self) -> Hint {
        match self.peeked {
            Some(None) => exactly(0),
            _ => hint_sum(self.inner.size_hint(), exactly(self.peeked.is_some() as usize)),
        }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Peekable<I> {}

impl<I: Iterator<Item = T> + Clone, T: Clone> Clone for Peekable<I> {
    fn clone(&self) -> Self {
        Peekable { inner: self.inner.clone(), peeked: self.peeked.clone() }
    }
}

impl<I: Iterator> Peekable<I> {
    pub fn peek(&mut self) -> Option<&I::Item> {
        self.peeked.get_or_insert_with(|| self.inner.next()).as_ref()
    }

    pub fn peek_mut(&mut self) -> Option<&mut I::Item> {
        self.peeked.get_or_insert_with(|| self.inner.next()).as_mut()
    }

    pub fn next_if(&mut self, f: impl FnOnce(&I::Item) -> bool) -> Option<I::Item> {
        if self.peek().is_some_and(f) { self.next() } else { None }
    }

    pub fn next_if_eq<T: ?Sized>(&mut self, wanted: &T) -> Option<I::Item>
    where
        I::Item: PartialEq<T>,
    {
        self.next_if(|item| *item == *wanted)
    }
}

#[derive(Clone)]
pub struct Map<I, F> {
    pub(crate) inner: I,
    pub(crate) f: F,
}

impl<B, I: Iterator, F: FnMut(I::Item) -> B> Iterator for Map<I, F> {
    type Item = B;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(item) = self.inner.next() { Some((self.f)(item)) } else { None }
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }
}

impl<B, I: DoubleEndedIterator, F: FnMut(I::Item) -> B> DoubleEndedIterator for Map<I, F> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.inner.next_back().map(&mut self.f)
    }
}

impl<B, I: ExactSizeIterator, F: FnMut(I::Item) -> B> ExactSizeIterator for Map<I, F> {
    fn len(&self) -> usize {
        self.inner.len()
    }
}

#[derive(Clone)]
pub struct Inspect<I, F> {
    pub(crate) inner: I,
    pub(crate) f: F,
}

impl<I: Iterator, F: FnMut(&I::Item)> Iterator for Inspect<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        self.inner.next().inspect(&mut self.f)
    }

    fn size_hint(&self) -> Hint {
        self.inner.size_hint()
    }
}

impl<I: DoubleEndedIterator, F: FnMut(&I::Item)> DoubleEndedIterator for Inspect<I, F> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.inner.next_back().inspect(&mut self.f)
    }
}

impl<I: ExactSizeIterator, F: FnMut(&I::Item)> ExactSizeIterator for Inspect<I, F> {}

#[derive(Clone)]
pub struct Filter<I, F> {
    pub(crate) inner: I,
    pub(crate) f: F,
}

impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for Filter<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        self.inner.find(&mut self.f)
    }

    fn size_hint(&self) -> Hint {
        (0, self.inner.size_hint().1)
    }
}

impl<I: DoubleEndedIterator, F: FnMut(&I::Item) -> bool> DoubleEndedIterator for Filter<I, F> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.inner.rfind(&mut self.f)
    }
}

#[derive(Clone)]
pub struct FilterMap<I, F> {
    pub(crate) inner: I,
    pub(crate) f: F,
}

impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for FilterMap<I, F> {
    type Item = B;

    fn next(&mut self) -> Option<Self::Item> {
        self.inner.find_map(&mut self.f)
    }

    fn size_hint(&self) -> Hint {
        (0, self.inner.size_hint().1)
    }
}

impl<B, I: DoubleEndedIterator, F: FnMut(I::Item) -> Option<B>> DoubleEndedIterator
    for FilterMap<I, F>
{
    fn next_back(&mut self) -> Option<Self::Item> {
        (&mut self.inner).rev().find_map(&mut self.f)
    }
}

#[derive(Clone)]
pub struct MapWhile<I, F> {
    pub(crate) inner: I,
    pub(crate) f: F,
}

impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for MapWhile<I, F> {
    type Item = B;

    fn next(&mut self) -> Option<Self::Item> {
        (self.f)(self.inner.next()?)
    }

    fn size_hint(&self) -> Hint {
        (0, self.inner.size_hint().1)
    }
}

#[derive(Clone)]
pub struct Scan<I, S, F> {
    pub(crate) inner: I,
    pub(crate) state: S,
    pub(crate) f: F,
}

impl<B, S, I: Iterator, F: FnMut(&mut S, I::Item) -> Option<B>> Iterator for Scan<I, S, F> {
    type Item = B;

    fn next(&mut self) -> Option<Self::Item> {
        (self.f)(&mut self.state, self.inner.next()?)
    }

    fn size_hint(&self) -> Hint {
        (0, self.inner.size_hint().1)
    }
}

#[derive(Clone)]
pub struct TakeWhile<I, F> {
    pub(crate) inner: I,
    pub(crate) f: F,
    pub(crate) is_done: bool,
}

impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for TakeWhile<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_done {
            return None;
        }
        let item = self.inner.next()?;
        self.is_done = !(self.f)(&item);
        if self.is_done { None } else { Some(item) }
    }

    fn size_hint(&self) -> Hint {
        if self.is_done { exactly(0) } else { (0, self.inner.size_hint().1) }
    }
}

#[derive(Clone)]
pub struct SkipWhile<I, F> {
    pub(crate) inner: I,
    pub(crate) f: F,
    pub(crate) is_done: bool,
}

impl<I: Iterator, F: FnMut(&I::Item) -> bool> Iterator for SkipWhile<I, F> {
    type Item = I::Item;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let item = self.inner.next()?;
            if self.is_done || !(self.f)(&item) {
                self.is_done = true;
                return Some(item);
            }
        }
    }

    fn size_hint(&self) -> Hint {
        (0, self.inner.size_hint().1)
    }
}

#[derive(Clone)]
pub struct Flatten<I, J> {
    pub(crate) outer: Fuse<I>,
    pub(crate) front: Option<J>,
    pub(crate) back: Option<J>,
}

impl<T: IntoIterator<IntoIter = J>, I: Iterator<Item = T>, J: Iterator> Iterator for Flatten<I, J> {
    type Item = J::Item;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(inner) = &mut self.front
                && let Some(item) = inner.next()
            {
                return Some(item);
            }
            self.front = self.outer.next().map(T::into_iter);
            if self.front.is_none() {
                return self.back.as_mut()?.next();
            }
        }
    }

    fn size_hint(&self) -> Hint {
        panic!("scripts do not support `size_hint` after `flatten`")
    }
}

impl<T: IntoIterator<IntoIter = J>, I: DoubleEndedIterator<Item = T>, J: DoubleEndedIterator>
    DoubleEndedIterator for Flatten<I, J>
{
    fn next_back(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(inner) = &mut self.back
                && let Some(item) = inner.next_back()
            {
                return Some(item);
            }
            self.back = self.outer.next_back().map(T::into_iter);
            if self.back.is_none() {
                return self.front.as_mut()?.next_back();
            }
        }
    }
}
