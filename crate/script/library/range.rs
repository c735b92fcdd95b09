// Ranges.

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Range<T> {
    pub start: T,
    pub end: T,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RangeInclusive<T> {
    pub(crate) start: T,
    pub(crate) end: T,
    pub(crate) is_spent: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RangeFrom<T> {
    pub start: T,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RangeTo<T> {
    pub end: T,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RangeToInclusive<T> {
    pub end: T,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RangeFull {}

impl<T: PartialOrd> Range<T> {
    pub fn contains(&self, item: &T) -> bool {
        self.start <= *item && *item < self.end
    }

    pub fn is_empty(&self) -> bool {
        !(self.start < self.end)
    }
}

impl<T: PartialOrd> RangeInclusive<T> {
    pub const fn new(start: T, end: T) -> Self {
        RangeInclusive { start, end, is_spent: false }
    }

    pub fn contains(&self, item: &T) -> bool {
        !self.is_spent && self.start <= *item && *item <= self.end
    }

    pub fn is_empty(&self) -> bool {
        self.is_spent || !(self.start <= self.end)
    }

    pub const fn start(&self) -> &T {
        &self.start
    }

    pub const fn end(&self) -> &T {
        &self.end
    }
}

impl<T: PartialOrd> RangeFrom<T> {
    pub fn contains(&self, item: &T) -> bool {
        self.start <= *item
    }
}

impl<T: PartialOrd> RangeTo<T> {
    pub fn contains(&self, item: &T) -> bool {
        *item < self.end
    }
}

impl<T: PartialOrd> RangeToInclusive<T> {
    pub fn contains(&self, item: &T) -> bool {
        *item <= self.end
    }
}

/// What a range can count in.
pub trait Step: Copy + PartialOrd {
    fn successor(self) -> Self;
    /// Numbers the values without gaps, so that differences of ranks are counts of steps.
    fn rank(self) -> u64;
    fn from_rank(rank: u64) -> Self;
}

macro_rules! step {
    ($T:ident) => {
        impl Step for $T {
            fn successor(self) -> Self {
                self + 1
            }
            fn rank(self) -> u64 {
                self as u64
            }
            fn from_rank(rank: u64) -> Self {
                rank as Self
            }
        }
    };
}

each_integer!(step);

impl Step for char {
    fn successor(self) -> char {
        char::from_rank(self.rank() + 1)
    }

    fn rank(self) -> u64 {
        self as u64 - if self > '\u{D7FF}' { 0x800 } else { 0 }
    }

    fn from_rank(rank: u64) -> char {
        transmute(if rank > 0xD7FF { rank + 0x800 } else { rank })
    }
}

fn steps<T: Step>(start: T, end: T) -> usize {
    end.rank().wrapping_sub(start.rank()) as usize
}

fn stepped<T: Step>(value: T, count: usize) -> T {
    T::from_rank(value.rank().wrapping_add(count as u64))
}

/// `stepped` by this goes one back.
const BACK: usize = usize::MAX;

impl<T: Step> Iterator for Range<T> {
    type Item = T;

    fn size_hint(&self) -> Hint {
        exactly(if self.start < self.end { steps(self.start, self.end) } else { 0 })
    }

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        if item >= self.end {
            return None;
        }
        self.start = item.successor();
        Some(item)
    }

    fn nth(&mut self, count: usize) -> Option<T> {
        let is_inside = self.start < self.end && count < steps(self.start, self.end);
        self.start = if is_inside { stepped(self.start, count) } else { self.end };
        self.next()
    }
}

impl<T: Step> DoubleEndedIterator for Range<T> {
    fn next_back(&mut self) -> Option<T> {
        if self.start >= self.end {
            return None;
        }
        self.end = stepped(self.end, BACK);
        Some(self.end)
    }
}

impl<T: Countable> ExactSizeIterator for Range<T> {
    fn len(&self) -> usize {
        if self.start < self.end { steps(self.start, self.end) } else { 0 }
    }
}

impl<T: Step> Iterator for RangeInclusive<T> {
    type Item = T;

    fn size_hint(&self) -> Hint {
        if self.is_empty() {
            exactly(0)
        } else {
            hint_sum(exactly(steps(self.start, self.end)), exactly(1))
        }
    }

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        if self.is_spent || item > self.end {
            return None;
        }
        if item < self.end {
            self.start = item.successor()
        } else {
            self.is_spent = true
        }
        Some(item)
    }

    fn nth(&mut self, count: usize) -> Option<T> {
        if !self.is_empty() {
            self.is_spent = count > steps(self.start, self.end);
            self.start = if self.is_spent { self.end } else { stepped(self.start, count) };
        }
        self.next()
    }
}

impl<T: Step> DoubleEndedIterator for RangeInclusive<T> {
    fn next_back(&mut self) -> Option<T> {
        let item = self.end;
        if self.is_spent || item < self.start {
            return None;
        }
        if item > self.start {
            self.end = stepped(item, BACK)
        } else {
            self.is_spent = true
        }
        Some(item)
    }
}

impl<T: Short> ExactSizeIterator for RangeInclusive<T> {
    fn len(&self) -> usize {
        if self.is_empty() { 0 } else { steps(self.start, self.end) + 1 }
    }
}

impl<T: Step> Iterator for RangeFrom<T> {
    type Item = T;

    fn size_hint(&self) -> Hint {
        (usize::MAX, None)
    }

    fn next(&mut self) -> Option<T> {
        let item = self.start;
        self.start = item.successor();
        Some(item)
    }
}

// `core` promises the length of a range only where a 16-bit or a 32-bit `usize` could hold it.
pub trait Short: Step {}
pub trait Countable: Step {}

impl Short for u8 {}
impl Short for i8 {}
impl Short for u16 {}
impl Short for i16 {}
impl Countable for u8 {}
impl Countable for i8 {}
impl Countable for u16 {}
impl Countable for i16 {}
impl Countable for u32 {}
impl Countable for i32 {}
impl Countable for usize {}
impl Countable for isize {}
