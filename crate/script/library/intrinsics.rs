// What the code generator implements.

/// The same words, as another type.
pub const fn transmute<T, U>(value: T) -> U {
    built_in!()
}

/// A value that is not dropped when it is overwritten.
pub const fn uninitialised<T>() -> T {
    built_in!()
}

/// Moves a value out, and leaves one of those.
pub const fn take_out<T>(place: &mut T) -> T {
    built_in!()
}

pub const fn forget<T>(value: T) {
    built_in!()
}

pub const fn tag<T>(value: &T) -> isize {
    built_in!()
}

pub const fn size_of<T>() -> usize {
    built_in!()
}

pub const fn align_of<T>() -> usize {
    built_in!()
}

/// Whether cloning a `T` is copying it.
pub const fn is_plain<T>() -> bool {
    built_in!()
}

/// Calls a closure with a tuple of arguments.
pub fn apply<F, A, R>(callee: &mut F, arguments: A) -> R {
    built_in!()
}

pub const fn add_overflows<T>(a: T, b: T) -> bool {
    built_in!()
}
pub const fn sub_overflows<T>(a: T, b: T) -> bool {
    built_in!()
}
pub const fn mul_overflows<T>(a: T, b: T) -> bool {
    built_in!()
}

/// A part of a slice, whose bounds are known to be good.
pub const fn part<T>(slice: &[T], start: usize, length: usize) -> &[T] {
    built_in!()
}

pub const fn copy<T>(target: &[T], source: &[T]) {
    built_in!()
}

pub fn fill_plainly<T>(slice: &mut [T], value: T) {
    built_in!()
}

/// These have the VM print a value as `{}`, `{:?}` and `{:.precision$}` do, and give the length.
pub fn render<T>(value: T, unused: usize, buffer: &mut [u8]) -> usize {
    built_in!()
}
pub fn render_debug<T>(value: T, unused: usize, buffer: &mut [u8]) -> usize {
    built_in!()
}
pub fn render_exactly<T>(value: T, precision: usize, buffer: &mut [u8]) -> usize {
    built_in!()
}
