// Atomics. A script has one thread, so these are cells that a `static` may hold.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ordering {
    Relaxed,
    Release,
    Acquire,
    AcqRel,
    SeqCst,
}

pub fn compiler_fence(order: Ordering) {}

macro_rules! atomic {
    ($Atomic:ident, $T:ident) => {
        pub struct $Atomic(UnsafeCell<$T>);

        impl $Atomic {
            pub const fn new(value: $T) -> Self {
                $Atomic(UnsafeCell(value))
            }

            pub fn load(&self, order: Ordering) -> $T {
                assert!(order != Ordering::Release, "there is no such thing as a release load");
                *self.0.get()
            }

            pub fn store(&self, value: $T, order: Ordering) {
                assert!(order != Ordering::Acquire, "there is no such thing as an acquire store");
                *self.0.get() = value;
            }

            pub fn swap(&self, value: $T, order: Ordering) -> $T {
                replace(self.0.get(), value)
            }

            pub fn fetch_and(&self, value: $T, order: Ordering) -> $T {
                self.swap(*self.0.get() & value, order)
            }

            pub fn fetch_or(&self, value: $T, order: Ordering) -> $T {
                self.swap(*self.0.get() | value, order)
            }

            pub fn fetch_xor(&self, value: $T, order: Ordering) -> $T {
                self.swap(*self.0.get() ^ value, order)
            }

            pub fn fetch_update<F: FnMut($T) -> Option<$T>>(
                &self,
                order: Ordering,
                otherwise: Ordering,
                mut f: F,
            ) -> Result<$T, $T> {
                let old = *self.0.get();
                f(old).map(|new| self.swap(new, order)).ok_or(old)
            }

            pub fn compare_exchange(
                &self,
                old: $T,
                new: $T,
                order: Ordering,
                otherwise: Ordering,
            ) -> Result<$T, $T> {
                if *self.0.get() == old { Ok(self.swap(new, order)) } else { Err(*self.0.get()) }
            }
        }
    };
}

macro_rules! atomic_integer {
    ($Atomic:ident, $T:ident) => {
        atomic!($Atomic, $T);

        impl $Atomic {
            pub fn fetch_add(&self, value: $T, order: Ordering) -> $T {
                self.swap(self.0.get().wrapping_add(value), order)
            }

            pub fn fetch_sub(&self, value: $T, order: Ordering) -> $T {
                self.swap(self.0.get().wrapping_sub(value), order)
            }

            pub fn fetch_max(&self, value: $T, order: Ordering) -> $T {
                self.swap(value.max(*self.0.get()), order)
            }

            pub fn fetch_min(&self, value: $T, order: Ordering) -> $T {
                self.swap(value.min(*self.0.get()), order)
            }
        }
    };
}

atomic!(AtomicBool, bool);
atomic_integer!(AtomicU8, u8);
atomic_integer!(AtomicU16, u16);
atomic_integer!(AtomicU32, u32);
atomic_integer!(AtomicUsize, usize);
atomic_integer!(AtomicI32, i32);
