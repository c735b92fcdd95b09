// The ends of any kind of range.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound<T> {
    Included(T),
    Excluded(T),
    Unbounded,
}

pub trait RangeBounds<T> {
    fn start_bound(&self) -> Bound<&T> {
        Bound::Unbounded
    }

    fn end_bound(&self) -> Bound<&T> {
        Bound::Unbounded
    }

    fn contains(&self, value: &T) -> bool
    where
        T: PartialOrd,
    {
        let is_from_start = match self.start_bound() {
            Bound::Included(start) => *start <= *value,
            Bound::Excluded(start) => *start < *value,
            Bound::Unbounded => true,
        };
        match self.end_bound() {
            Bound::Included(end) => is_from_start && *value <= *end,
            Bound::Excluded(end) => is_from_start && *value < *end,
            Bound::Unbounded => is_from_start,
        }
    }
}

impl<T> RangeBounds<T> for RangeFull {}

impl<T> RangeBounds<T> for Range<T> {
    fn start_bound(&self) -> Bound<&T> {
        Bound::Included(&self.start)
    }

    fn end_bound(&self) -> Bound<&T> {
        Bound::Excluded(&self.end)
    }
}

impl<T> RangeBounds<T> for RangeInclusive<T> {
    fn start_bound(&self) -> Bound<&T> {
        Bound::Included(&self.start)
    }

    fn end_bound(&self) -> Bound<&T> {
        Bound::Included(&self.end)
    }
}

impl<T> RangeBounds<T> for RangeFrom<T> {
    fn start_bound(&self) -> Bound<&T> {
        Bound::Included(&self.start)
    }
}

impl<T> RangeBounds<T> for RangeTo<T> {
    fn end_bound(&self) -> Bound<&T> {
        Bound::Excluded(&self.end)
    }
}

impl<T> RangeBounds<T> for RangeToInclusive<T> {
    fn end_bound(&self) -> Bound<&T> {
        Bound::Included(&self.end)
    }
}
