// The iterators that start from nothing.

pub fn once<T>(value: T) -> Once<T> {
    Once { rest: Some(value) }
}

pub const fn empty<T>() -> Once<T> {
    Once { rest: None }
}

pub fn repeat<T: Clone>(value: T) -> Repeat<T> {
    Repeat { value }
}

pub fn repeat_n<T: Clone>(value: T, count: usize) -> RepeatN<T> {
    RepeatN { value, count }
}

pub fn repeat_with<T, F: FnMut() -> T>(f: F) -> RepeatWith<F> {
    RepeatWith { f }
}

pub fn from_fn<T, F: FnMut() -> Option<T>>(f: F) -> FromFn<F> {
    FromFn { f }
}

pub fn successors<T, F: FnMut(&T) -> Option<T>>(next: Option<T>, f: F) -> Successors<T, F> {
    Successors { next, f }
}

pub fn zip<A: IntoIterator, B: IntoIterator>(a: A, b: B) -> Zip<A::IntoIter, B::IntoIter> {
    a.into_iter().zip(b)
}

#[derive(Clone)]
pub struct Once<T> {
    pub(crate) rest: Option<T>,
}

impl<T> Iterator for Once<T> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        self.rest.take()
    }

    fn size_hint(&self) -> Hint {
        exactly(self.rest.is_some() as usize)
    }
}

impl<T> DoubleEndedIterator for Once<T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.rest.take()
    }
}

impl<T> ExactSizeIterator for Once<T> {}

#[derive(Clone)]
pub struct Repeat<T> {
    pub(crate) value: T,
}

impl<T: Clone> Iterator for Repeat<T> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.value.clone())
    }

    fn size_hint(&self) -> Hint {
        (usize::MAX, None)
    }
}

impl<T: Clone> DoubleEndedIterator for Repeat<T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.next()
    }
}

#[derive(Clone)]
pub struct RepeatN<T> {
    pub(crate) value: T,
    pub(crate) count: usize,
}

impl<T: Clone> Iterator for RepeatN<T> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        self.count = self.count.checked_sub(1)?;
        Some(self.value.clone())
    }

    fn size_hint(&self) -> Hint {
        exactly(self.count)
    }
}

impl<T: Clone> DoubleEndedIterator for RepeatN<T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.next()
    }
}

impl<T: Clone> ExactSizeIterator for RepeatN<T> {}

#[derive(Clone)]
pub struct RepeatWith<F> {
    pub(crate) f: F,
}

impl<T, F: FnMut() -> T> Iterator for RepeatWith<F> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        Some((self.f)())
    }

    fn size_hint(&self) -> Hint {
        (usize::MAX, None)
    }
}

#[derive(Clone)]
pub struct FromFn<F> {
    pub(crate) f: F,
}

impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        (self.f)()
    }
}

#[derive(Clone)]
pub struct Successors<T, F> {
    pub(crate) next: Option<T>,
    pub(crate) f: F,
}

impl<T, F: FnMut(&T) -> Option<T>> Iterator for Successors<T, F> {
    type Item = T;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.next.take()?;
        self.next = (self.f)(&item);
        Some(item)
    }

    fn size_hint(&self) -> Hint {
        if self.next.is_some() { (1, None) } else { exactly(0) }
    }
}

pub fn once_with<T, F: FnOnce() -> T>(f: F) -> OnceWith<F> {
    OnceWith(Some(f))
}

#[derive(Clone)]
pub struct OnceWith<F>(Option<F>);

impl<T, F: FnOnce() -> T> Iterator for OnceWith<F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.take().map(|f| f())
    }
}
