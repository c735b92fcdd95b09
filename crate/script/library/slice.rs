// Slices and arrays.

fn copy_all<T>(target: &[T], source: &[T]) {
    let (from, to) = (source.len(), target.len());
    assert!(
        from == to,
        "copy_from_slice: source slice length ({from}) does not match destination slice length ({to})"
    );
    copy(target, source);
}

/// `slice[range]`.
pub fn cut<T, R: Bounds>(range: R, slice: &[T]) -> &[T] {
    let length = slice.len();
    let (start, end, inclusive) = range.bounds(length);
    if start > length {
        panic!("range start index {start} out of range for slice of length {length}");
    }
    if end > length || inclusive && end == length {
        panic!("range end index {end} out of range for slice of length {length}");
    }
    let past = end + inclusive as usize;
    if start > past {
        panic!("slice index starts at {start} but ends at {past}");
    }
    part(slice, start, past - start)
}

pub trait Bounds {
    /// The start, the end, and whether the end is included.
    fn bounds(self, length: usize) -> (usize, usize, bool);
}

/// The start of a range and what is past its end, if it lies within this length.
pub fn within<R: Bounds>(range: R, length: usize) -> Option<(usize, usize)> {
    let (start, end, inclusive) = range.bounds(length);
    let past = end.saturating_add(inclusive as usize);
    if start <= past && past <= length { Some((start, past)) } else { None }
}

impl Bounds for Range<usize> {
    fn bounds(self, length: usize) -> (usize, usize, bool) {
        (self.start, self.end, false)
    }
}

impl Bounds for RangeInclusive<usize> {
    fn bounds(self, length: usize) -> (usize, usize, bool) {
        (self.start, self.end, true)
    }
}

impl Bounds for RangeFrom<usize> {
    fn bounds(self, length: usize) -> (usize, usize, bool) {
        (self.start, length, false)
    }
}

impl Bounds for RangeTo<usize> {
    fn bounds(self, length: usize) -> (usize, usize, bool) {
        (0, self.end, false)
    }
}

impl Bounds for RangeToInclusive<usize> {
    fn bounds(self, length: usize) -> (usize, usize, bool) {
        (0, self.end, true)
    }
}

impl Bounds for RangeFull {
    fn bounds(self, length: usize) -> (usize, usize, bool) {
        (0, length, false)
    }
}

pub trait SliceIndex<T> {
    type Output: ?Sized;

    fn select(self, slice: &[T]) -> Option<&Self::Output>;
    fn demand(self, slice: &[T]) -> &Self::Output;
}

impl<T> SliceIndex<T> for usize {
    type Output = T;

    fn select(self, slice: &[T]) -> Option<&T> {
        if self < slice.len() { Some(&slice[self]) } else { None }
    }
    fn demand(self, slice: &[T]) -> &T {
        &slice[self]
    }
}

impl<T, R: Bounds> SliceIndex<T> for R {
    type Output = [T];

    fn select(self, slice: &[T]) -> Option<&[T]> {
        if let Some((start, past)) = within(self, slice.len()) {
            Some(part(slice, start, past - start))
        } else {
            None
        }
    }

    fn demand(self, slice: &[T]) -> &[T] {
        cut(self, slice)
    }
}

impl<T, I: SliceIndex<T>> Index<I> for [T] {
    type Output = I::Output;

    fn index(&self, index: I) -> &I::Output {
        index.demand(self)
    }
}

impl<T, I: SliceIndex<T>> IndexMut<I> for [T] {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        transmute(index.demand(self))
    }
}

impl<T> [T] {
    pub const fn len(&self) -> usize {
        built_in!()
    }

    pub fn fill(&mut self, value: T)
    where
        T: Clone,
    {
        if is_plain::<T>() {
            return fill_plainly(self, value);
        }
        if let [rest @ .., last] = self {
            rest.fill_with(|| value.clone());
            *last = value;
        }
    }

    pub fn fill_with<F: FnMut() -> T>(&mut self, mut f: F) {
        for index in 0..self.len() {
            self[index] = f();
        }
    }

    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get<I: SliceIndex<T>>(&self, index: I) -> Option<&I::Output> {
        index.select(self)
    }

    pub fn get_mut<I: SliceIndex<T>>(&mut self, index: I) -> Option<&mut I::Output> {
        transmute(self.get(index))
    }

    pub const fn first(&self) -> Option<&T> {
        self.get(0)
    }

    pub const fn first_mut(&mut self) -> Option<&mut T> {
        self.get_mut(0)
    }

    pub const fn last(&self) -> Option<&T> {
        self.get(self.len().wrapping_sub(1))
    }

    pub const fn last_mut(&mut self) -> Option<&mut T> {
        transmute(self.last())
    }

    pub const fn split_first(&self) -> Option<(&T, &[T])> {
        if let [first, rest @ ..] = self { Some((first, rest)) } else { None }
    }

    pub const fn split_last(&self) -> Option<(&T, &[T])> {
        if let [rest @ .., last] = self { Some((last, rest)) } else { None }
    }

    pub const fn split_at(&self, mid: usize) -> (&[T], &[T]) {
        assert!(mid <= self.len(), "mid > len");
        (part(self, 0, mid), part(self, mid, self.len() - mid))
    }

    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut [T], &mut [T]) {
        transmute(self.split_at(mid))
    }

    pub const fn swap(&mut self, a: usize, b: usize) {
        let first = take_out(&mut self[a]);
        let second = take_out(&mut self[b]);
        forget(replace(&mut self[a], second));
        forget(replace(&mut self[b], first));
    }

    pub const fn reverse(&mut self) {
        for index in 0..self.len() / 2 {
            self.swap(index, self.len() - 1 - index);
        }
    }

    pub const fn rotate_left(&mut self, mid: usize) {
        assert!(mid <= self.len());
        self[..mid].reverse();
        self[mid..].reverse();
        self.reverse();
    }

    pub const fn rotate_right(&mut self, k: usize) {
        assert!(k <= self.len());
        self.rotate_left(self.len() - k);
    }

    pub const fn copy_from_slice(&mut self, source: &[T])
    where
        T: Copy,
    {
        copy_all(self, source);
    }

    pub fn clone_from_slice(&mut self, source: &[T])
    where
        T: Clone,
    {
        if is_plain::<T>() {
            return copy_all(self, source);
        }
        assert!(self.len() == source.len(), "destination and source slices have different lengths");
        for index in 0..self.len() {
            self[index] = source[index].clone();
        }
    }

    pub fn copy_within<R: Bounds>(&mut self, range: R, start: usize)
    where
        T: Copy,
    {
        let source = cut(range, self);
        assert!(start <= self.len() - source.len(), "dest is out of bounds");
        copy(part(self, start, source.len()), source);
    }

    pub fn contains(&self, wanted: &T) -> bool
    where
        T: PartialEq,
    {
        for index in 0..self.len() {
            if self[index] == *wanted {
                return true;
            }
        }
        false
    }

    pub fn starts_with(&self, start: &[T]) -> bool
    where
        T: PartialEq,
    {
        self.get(..start.len()) == Some(start)
    }

    pub fn ends_with(&self, end: &[T]) -> bool
    where
        T: PartialEq,
    {
        self.get(self.len().wrapping_sub(end.len())..) == Some(end)
    }

    pub fn strip_prefix(&self, start: &[T]) -> Option<&[T]>
    where
        T: PartialEq,
    {
        self.starts_with(start).then(|| &self[start.len()..])
    }

    pub fn strip_suffix(&self, end: &[T]) -> Option<&[T]>
    where
        T: PartialEq,
    {
        self.ends_with(end).then(|| &self[..self.len() - end.len()])
    }

    pub const fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        transmute(self.split_first())
    }

    pub const fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        transmute(self.split_last())
    }

    pub const fn split_at_checked(&self, mid: usize) -> Option<(&[T], &[T])> {
        if mid <= self.len() { Some(self.split_at(mid)) } else { None }
    }

    pub const fn first_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        if N <= self.len() { Some(transmute(self)) } else { None }
    }

    pub const fn last_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        self.get(self.len().checked_sub(N)?..)?.first_chunk()
    }

    pub const fn split_first_chunk<const N: usize>(&self) -> Option<(&[T; N], &[T])> {
        Some((self.first_chunk()?, &self[N..]))
    }

    pub const fn as_chunks<const N: usize>(&self) -> (&[[T; N]], &[T]) {
        assert!(N != 0, "chunk size must be non-zero");
        (transmute(part(self, 0, self.len() / N)), &self[self.len() - self.len() % N..])
    }

    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        self.iter_mut().zip(other).for_each(|(a, b)| swap(a, b));
    }

    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(
        &'a self,
        mut f: F,
    ) -> Result<usize, usize> {
        let (mut base, mut size) = (0, self.len());
        if size == 0 {
            return Err(0);
        }
        while size > 1 {
            let half = size / 2;
            base += if f(&self[base + half]).is_gt() { 0 } else { half };
            size -= half;
        }
        let order = f(&self[base]);
        if order.is_eq() { Ok(base) } else { Err(base + order.is_lt() as usize) }
    }

    pub fn binary_search(&self, wanted: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|it| it.cmp(wanted))
    }

    pub fn binary_search_by_key<'a, K: Ord, F: FnMut(&'a T) -> K>(
        &'a self,
        wanted: &K,
        mut f: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|it| f(it).cmp(wanted))
    }

    pub fn partition_point<F: FnMut(&T) -> bool>(&self, mut f: F) -> usize {
        self.binary_search_by(|it| if f(it) { Ordering::Less } else { Ordering::Greater })
            .unwrap_or_else(|index| index)
    }

    pub fn is_sorted(&self) -> bool
    where
        T: PartialOrd,
    {
        self.iter().is_sorted()
    }

    pub const fn iter(&self) -> Iter<'_, T> {
        Iter { slice: self, index: 0, end: self.len() }
    }

    pub const fn iter_mut(&mut self) -> IterMut<'_, T> {
        transmute(self.iter())
    }

    pub const fn chunks(&self, size: usize) -> Chunks<'_, T> {
        assert!(size != 0, "chunk size must be non-zero");
        Chunks { rest: self, size }
    }

    pub const fn chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T> {
        transmute(self.chunks(size))
    }

    pub const fn chunks_exact(&self, size: usize) -> ChunksExact<'_, T> {
        let (whole, remainder) = self.split_at(self.len() - self.len() % size.max(1));
        ChunksExact { inner: whole.chunks(size), remainder }
    }

    pub const fn chunks_exact_mut(&mut self, size: usize) -> ChunksMut<'_, T> {
        transmute(self.chunks_exact(size).inner)
    }

    pub const fn rchunks(&self, size: usize) -> RChunks<'_, T> {
        RChunks(self.chunks(size))
    }

    pub const fn windows(&self, size: usize) -> Windows<'_, T> {
        assert!(size != 0, "window size must be non-zero");
        Windows { rest: self, size }
    }

    pub fn split<F: FnMut(&T) -> bool>(&self, f: F) -> SliceSplit<'_, T, F> {
        self.splitn(usize::MAX, f)
    }

    pub fn splitn<F: FnMut(&T) -> bool>(&self, count: usize, f: F) -> SliceSplit<'_, T, F> {
        SliceSplit { rest: (count > 0).then_some(self), count, f }
    }

    pub const fn array_windows<const N: usize>(&self) -> ArrayWindows<'_, T, N> {
        ArrayWindows(self.windows(N))
    }

    pub fn chunk_by<F: FnMut(&T, &T) -> bool>(&self, f: F) -> ChunkBy<'_, T, F> {
        ChunkBy { rest: self, f }
    }
}

impl<T, const N: usize> [[T; N]] {
    pub const fn as_flattened(&self) -> &[T] {
        transmute(part(self, 0, self.len() * N))
    }

    pub const fn as_flattened_mut(&mut self) -> &mut [T] {
        transmute(self.as_flattened())
    }
}
