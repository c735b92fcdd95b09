// Sorting.

/// Up to this length `core` sorts by insertion, so that even its unstable sorts keep equals in order.
const SHORT: usize = 20;

impl<T> [T] {
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        self.sort_with(|a, b| *a < *b)
    }

    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut f: F) {
        self.sort_with(|a, b| f(a, b).is_lt())
    }

    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut f: F) {
        self.sort_with(|a, b| f(a) < f(b))
    }

    pub fn sort_unstable(&mut self)
    where
        T: Ord,
    {
        self.sort()
    }

    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, f: F) {
        self.sort_by(f)
    }

    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, f: F) {
        self.sort_by_key(f)
    }

    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T])
    where
        T: Ord,
    {
        let length = self.len();
        assert!(
            index < length,
            "partition_at_index index {index} greater than length of slice {length}"
        );
        self.sort();
        let (before, rest) = self.split_at_mut(index);
        let (own, after) = rest.split_at_mut(1);
        (before, &mut own[0], after)
    }

    /// A stable sort that needs no buffer: short runs by insertion, and then merges in place.
    fn sort_with<F: FnMut(&T, &T) -> bool>(&mut self, mut is_less: F) {
        for mut index in 1..self.len() {
            while index % SHORT != 0 && is_less(&self[index], &self[index - 1]) {
                self.swap(index, index - 1);
                index -= 1;
            }
        }
        let mut run = SHORT;
        while run < self.len() {
            for pair in self.chunks_mut(2 * run) {
                merge(pair, run, &mut is_less);
            }
            run *= 2;
        }
    }
}

/// Merges the sorted parts before and after `mid`, by cutting both and swapping the inner pieces.
#[inline(never)]
fn merge<T, F: FnMut(&T, &T) -> bool>(all: &mut [T], mid: usize, is_less: &mut F) {
    if mid == 0 || mid >= all.len() || !is_less(&all[mid], &all[mid - 1]) {
        return;
    }
    let (first, second) = if 2 * mid >= all.len() {
        (mid / 2, mid + all[mid..].partition_point(|it| is_less(it, &all[mid / 2])))
    } else {
        let second = (mid + all.len()) / 2;
        (all[..mid].partition_point(|it| !is_less(&all[second], it)), second)
    };
    all[first..second].rotate_left(mid - first);
    let (before, after) = all.split_at_mut(first + second - mid);
    merge(before, first, is_less);
    merge(after, mid - first, is_less);
}
