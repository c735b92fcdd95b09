// The traits of iterators.

/// These two are what `for` calls.
pub fn into_iter<C: IntoIterator>(collection: C) -> C::IntoIter {
    collection.into_iter()
}

pub fn next<I: Iterator>(iterator: &mut I) -> Option<I::Item> {
    I::next(iterator)
}

pub trait IntoIterator {
    type Item;
    type IntoIter: Iterator<Item = Self::Item>;

    fn into_iter(self) -> Self::IntoIter;
}

impl<I: Iterator> IntoIterator for I {
    type Item = <I as Iterator>::Item;
    type IntoIter = I;

    fn into_iter(self) -> Self::IntoIter {
        self
    }
}

pub type Hint = (usize, Option<usize>);

pub fn exactly(count: usize) -> Hint {
    (count, Some(count))
}

pub fn hint_map(hint: Hint, f: impl Fn(usize) -> usize) -> Hint {
    (f(hint.0), hint.1.map(f))
}

pub fn hint_sum(a: Hint, b: Hint) -> Hint {
    (a.0.saturating_add(b.0), a.1.zip(b.1).and_then(|(a, b)| a.checked_add(b)))
}

pub fn hint_min(a: Hint, b: Hint) -> Hint {
    (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.min(b)).or(a.1).or(b.1))
}

pub trait Iterator {
    type Item;

    fn next(&mut self) -> Option<Self::Item>;

    fn size_hint(&self) -> Hint {
        (0, None)
    }

    fn nth(&mut self, mut count: usize) -> Option<Self::Item> {
        loop {
            let item = Self::next(self);
            if count == 0 || item.is_none() {
                return item;
            }
            count -= 1;
        }
    }

    fn enumerate(self) -> Enumerate<Self>
    where
        Self: Sized,
    {
        Enumerate { inner: self, count: 0 }
    }

    fn rev(self) -> Rev<Self>
    where
        Self: Sized + DoubleEndedIterator,
    {
        Rev { inner: self }
    }

    fn step_by(self, step: usize) -> StepBy<Self>
    where
        Self: Sized,
    {
        assert!(step != 0);
        StepBy { inner: self, skip: 0, gap: step - 1 }
    }

    fn zip<C: IntoIterator>(self, other: C) -> Zip<Self, C::IntoIter>
    where
        Self: Sized,
    {
        Zip { first: self, second: other.into_iter() }
    }

    fn chain<C: IntoIterator<Item = Self::Item>>(self, other: C) -> Chain<Self, C::IntoIter>
    where
        Self: Sized,
    {
        Chain { first: self.fuse(), second: other.into_iter() }
    }

    fn fuse(self) -> Fuse<Self>
    where
        Self: Sized,
    {
        Fuse { inner: self, is_done: false }
    }

    fn take(self, count: usize) -> Take<Self>
    where
        Self: Sized,
    {
        Take { inner: self, count }
    }

    fn skip(self, count: usize) -> Skip<Self>
    where
        Self: Sized,
    {
        Skip { inner: self, count }
    }

    fn cycle(self) -> Cycle<Self>
    where
        Self: Sized + Clone,
    {
        Cycle { fresh: self.clone(), inner: self }
    }

    fn peekable(self) -> Peekable<Self>
    where
        Self: Sized,
    {
        Peekable { inner: self, peeked: None }
    }

    fn by_ref(&mut self) -> &mut Self
    where
        Self: Sized,
    {
        self
    }

    fn copied<'a, T: Copy + 'a>(self) -> Copied<Self>
    where
        Self: Sized + Iterator<Item = &'a T>,
    {
        Copied { inner: self }
    }

    fn cloned<'a, T: Clone + 'a>(self) -> Cloned<Self>
    where
        Self: Sized + Iterator<Item = &'a T>,
    {
        Cloned { inner: self }
    }

    fn map<B, F: FnMut(Self::Item) -> B>(self, f: F) -> Map<Self, F>
    where
        Self: Sized,
    {
        Map { inner: self, f }
    }

    fn inspect<F: FnMut(&Self::Item)>(self, f: F) -> Inspect<Self, F>
    where
        Self: Sized,
    {
        Inspect { inner: self, f }
    }

    fn filter<F: FnMut(&Self::Item) -> bool>(self, f: F) -> Filter<Self, F>
    where
        Self: Sized,
    {
        Filter { inner: self, f }
    }

    fn filter_map<B, F: FnMut(Self::Item) -> Option<B>>(self, f: F) -> FilterMap<Self, F>
    where
        Self: Sized,
    {
        FilterMap { inner: self, f }
    }

    fn map_while<B, F: FnMut(Self::Item) -> Option<B>>(self, f: F) -> MapWhile<Self, F>
    where
        Self: Sized,
    {
        MapWhile { inner: self, f }
    }

    fn scan<S, B, F: FnMut(&mut S, Self::Item) -> Option<B>>(
        self,
        state: S,
        f: F,
    ) -> Scan<Self, S, F>
    where
        Self: Sized,
    {
        Scan { inner: self, state, f }
    }

    fn take_while<F: FnMut(&Self::Item) -> bool>(self, f: F) -> TakeWhile<Self, F>
    where
        Self: Sized,
    {
        TakeWhile { inner: self, f, is_done: false }
    }

    fn skip_while<F: FnMut(&Self::Item) -> bool>(self, f: F) -> SkipWhile<Self, F>
    where
        Self: Sized,
    {
        SkipWhile { inner: self, f, is_done: false }
    }

    fn flatten(self) -> Flatten<Self, <Self::Item as IntoIterator>::IntoIter>
    where
        Self: Sized,
        Self::Item: IntoIterator,
    {
        Flatten { outer: self.fuse(), front: None, back: None }
    }

    fn flat_map<C: IntoIterator, F: FnMut(Self::Item) -> C>(
        self,
        f: F,
    ) -> Flatten<Map<Self, F>, C::IntoIter>
    where
        Self: Sized,
    {
        self.map(f).flatten()
    }

    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, mut value: B, mut f: F) -> B
    where
        Self: Sized,
    {
        for item in self {
            value = f(value, item);
        }
        value
    }

    fn try_fold<B, F: FnMut(B, Self::Item) -> R, R: Try<Output = B>>(
        &mut self,
        mut value: B,
        mut f: F,
    ) -> R
    where
        Self: Sized,
    {
        while let Some(item) = self.next() {
            value = f(value, item)?;
        }
        R::from_output(value)
    }

    fn try_for_each<F: FnMut(Self::Item) -> R, R: Try<Output = ()>>(&mut self, mut f: F) -> R
    where
        Self: Sized,
    {
        self.try_fold((), |(), item| f(item))
    }

    fn for_each<F: FnMut(Self::Item)>(self, mut f: F)
    where
        Self: Sized,
    {
        for item in self {
            f(item);
        }
    }

    fn count(self) -> usize
    where
        Self: Sized,
    {
        self.fold(0, |count, _| count + 1)
    }

    fn last(self) -> Option<Self::Item>
    where
        Self: Sized,
    {
        self.fold(None, |_, item| Some(item))
    }

    fn reduce<F: FnMut(Self::Item, Self::Item) -> Self::Item>(mut self, f: F) -> Option<Self::Item>
    where
        Self: Sized,
    {
        let first = self.next()?;
        Some(self.fold(first, f))
    }

    fn sum<S: Sum<Self::Item>>(self) -> S
    where
        Self: Sized,
    {
        <S as Sum<Self::Item>>::sum(self)
    }

    fn product<S: Product<Self::Item>>(self) -> S
    where
        Self: Sized,
    {
        <S as Product<Self::Item>>::product(self)
    }

    fn collect<C: FromIterator<Self::Item>>(self) -> C
    where
        Self: Sized,
    {
        C::from_iter(self)
    }

    fn any<F: FnMut(Self::Item) -> bool>(&mut self, mut f: F) -> bool
    where
        Self: Sized,
    {
        !self.all(|item| !f(item))
    }

    fn all<F: FnMut(Self::Item) -> bool>(&mut self, mut f: F) -> bool
    where
        Self: Sized,
    {
        while let Some(item) = self.next() {
            if !f(item) {
                return false;
            }
        }
        true
    }

    fn find<F: FnMut(&Self::Item) -> bool>(&mut self, mut f: F) -> Option<Self::Item>
    where
        Self: Sized,
    {
        while let Some(item) = self.next() {
            if f(&item) {
                return Some(item);
            }
        }
        None
    }

    fn find_map<B, F: FnMut(Self::Item) -> Option<B>>(&mut self, mut f: F) -> Option<B>
    where
        Self: Sized,
    {
        while let Some(item) = self.next() {
            if let Some(found) = f(item) {
                return Some(found);
            }
        }
        None
    }

    fn position<F: FnMut(Self::Item) -> bool>(&mut self, mut f: F) -> Option<usize>
    where
        Self: Sized,
    {
        let mut index = 0;
        while let Some(item) = self.next() {
            if f(item) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    fn rposition<F: FnMut(Self::Item) -> bool>(&mut self, f: F) -> Option<usize>
    where
        Self: Sized + DoubleEndedIterator + ExactSizeIterator,
    {
        let length = Self::len(self);
        self.rev().position(f).map(|back| length - 1 - back)
    }

    fn min(self) -> Option<Self::Item>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        self.reduce(|least, item| if item < least { item } else { least })
    }

    fn max(self) -> Option<Self::Item>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        self.reduce(|greatest, item| if item < greatest { greatest } else { item })
    }

    fn min_by<F: FnMut(&Self::Item, &Self::Item) -> Ordering>(self, mut f: F) -> Option<Self::Item>
    where
        Self: Sized,
    {
        self.reduce(|least, item| if f(&least, &item).is_gt() { item } else { least })
    }

    fn max_by<F: FnMut(&Self::Item, &Self::Item) -> Ordering>(self, mut f: F) -> Option<Self::Item>
    where
        Self: Sized,
    {
        self.reduce(|greatest, item| if f(&greatest, &item).is_gt() { greatest } else { item })
    }

    fn min_by_key<K: Ord, F: FnMut(&Self::Item) -> K>(self, mut f: F) -> Option<Self::Item>
    where
        Self: Sized,
    {
        Some(self.map(|item| (f(&item), item)).min_by(|a, b| a.0.cmp(&b.0))?.1)
    }

    fn max_by_key<K: Ord, F: FnMut(&Self::Item) -> K>(self, mut f: F) -> Option<Self::Item>
    where
        Self: Sized,
    {
        Some(self.map(|item| (f(&item), item)).max_by(|a, b| a.0.cmp(&b.0))?.1)
    }

    fn eq<C: IntoIterator>(mut self, other: C) -> bool
    where
        Self: Sized,
        Self::Item: PartialEq<C::Item>,
    {
        let mut other = other.into_iter();
        self.all(|a| other.next().is_some_and(|b| a == b)) && other.next().is_none()
    }

    fn ne<C: IntoIterator>(self, other: C) -> bool
    where
        Self: Sized,
        Self::Item: PartialEq<C::Item>,
    {
        !Iterator::eq(self, other)
    }

    fn partial_cmp<C: IntoIterator>(mut self, other: C) -> Option<Ordering>
    where
        Self: Sized,
        Self::Item: PartialOrd<C::Item>,
    {
        let mut other = other.into_iter();
        loop {
            let order = match (self.next(), other.next()) {
                (Some(a), Some(b)) => PartialOrd::partial_cmp(&a, &b),
                (a, b) => return Some(Ord::cmp(&a.is_some(), &b.is_some())),
            };
            if order != Some(Ordering::Equal) {
                return order;
            }
        }
    }

    fn lt<C: IntoIterator>(self, other: C) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd<C::Item>,
    {
        Iterator::partial_cmp(self, other) == Some(Ordering::Less)
    }

    fn gt<C: IntoIterator>(self, other: C) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd<C::Item>,
    {
        Iterator::partial_cmp(self, other) == Some(Ordering::Greater)
    }

    fn is_sorted(mut self) -> bool
    where
        Self: Sized,
        Self::Item: PartialOrd,
    {
        let Some(mut last) = self.next() else { return true };
        self.all(|item| replace(&mut last, item) <= last)
    }
}

pub trait DoubleEndedIterator: Iterator {
    fn next_back(&mut self) -> Option<Self::Item>;

    fn nth_back(&mut self, mut count: usize) -> Option<Self::Item> {
        loop {
            let item = Self::next_back(self);
            if count == 0 || item.is_none() {
                return item;
            }
            count -= 1;
        }
    }

    fn rfind<F: FnMut(&Self::Item) -> bool>(&mut self, f: F) -> Option<Self::Item>
    where
        Self: Sized,
    {
        self.rev().find(f)
    }

    fn rfold<B, F: FnMut(B, Self::Item) -> B>(self, value: B, f: F) -> B
    where
        Self: Sized,
    {
        self.rev().fold(value, f)
    }
}

pub trait ExactSizeIterator: Iterator {
    fn len(&self) -> usize {
        let (least, most) = self.size_hint();
        assert_eq!(most, Some(least));
        least
    }
}

pub trait FusedIterator: Iterator {}

pub trait FromIterator<T>: Sized {
    fn from_iter<C: IntoIterator<Item = T>>(items: C) -> Self;
}

pub trait Extend<T> {
    fn extend<C: IntoIterator<Item = T>>(&mut self, items: C);
}

pub trait Sum<T = Self>: Sized {
    fn sum<I: Iterator<Item = T>>(items: I) -> Self;
}

pub trait Product<T = Self>: Sized {
    fn product<I: Iterator<Item = T>>(items: I) -> Self;
}

macro_rules! totals {
    ($T:ident) => {
        totals_of!($T, $T);
        totals_of!($T, &'a $T);
    };
}

macro_rules! totals_of {
    ($T:ident, $Item:ty) => {
        impl<'a> Sum<$Item> for $T {
            // Of no floats, the sum is minus zero.
            fn sum<I: Iterator<Item = $Item>>(items: I) -> $T {
                let mut sum = -0.0 as $T;
                for item in items {
                    sum += item;
                }
                sum
            }
        }

        impl<'a> Product<$Item> for $T {
            fn product<I: Iterator<Item = $Item>>(items: I) -> $T {
                items.fold(1 as $T, |product, item| product * item)
            }
        }
    };
}

each_number!(totals);

impl<T, E, S: Sum<T>> Sum<Result<T, E>> for Result<S, E> {
    fn sum<I: Iterator<Item = Result<T, E>>>(items: I) -> Self {
        let mut error = None;
        let sum = items.map_while(|item| item.map_err(|it| error = Some(it)).ok()).sum();
        error.map_or(Ok(sum), Err)
    }
}

impl<T, S: Sum<T>> Sum<Option<T>> for Option<S> {
    fn sum<I: Iterator<Item = Option<T>>>(items: I) -> Self {
        items.map(|item| item.ok_or(())).sum::<Result<S, ()>>().ok()
    }
}
