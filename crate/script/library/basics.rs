// What every type may have. The compiler knows which of the built-in types are `Sized` and `Copy`.

pub trait Sized {}

pub trait Send {}

pub trait Sync {}

/// It can be derived, but there is nothing to hash with.
pub trait Hash {}

pub trait Copy: Clone {}

pub trait Clone: Sized {
    fn clone(&self) -> Self;

    fn clone_from(&mut self, source: &Self) {
        *self = source.clone();
    }
}

pub trait Default: Sized {
    fn default() -> Self;
}

macro_rules! zero {
    ($T:ident) => {
        impl Default for $T {
            fn default() -> $T {
                0 as $T
            }
        }
    };
}

each_number!(zero);
zero!(char);

impl Default for bool {
    fn default() -> bool {
        false
    }
}

impl Default for &str {
    fn default() -> Self {
        ""
    }
}

impl<T> Default for &[T] {
    fn default() -> Self {
        &[]
    }
}

impl<T> Default for &mut [T] {
    fn default() -> Self {
        &mut []
    }
}

impl bool {
    pub fn then<T, F: FnOnce() -> T>(self, f: F) -> Option<T> {
        if self { Some(f()) } else { None }
    }

    pub fn then_some<T>(self, value: T) -> Option<T> {
        if self { Some(value) } else { None }
    }
}

pub struct PhantomData<T: ?Sized>;

impl<T: ?Sized> Copy for PhantomData<T> {}
impl<T: ?Sized> Eq for PhantomData<T> {}
impl<T: ?Sized> Hash for PhantomData<T> {}

impl<T: ?Sized> Clone for PhantomData<T> {
    fn clone(&self) -> Self {
        PhantomData
    }
}

impl<T: ?Sized> Default for PhantomData<T> {
    fn default() -> Self {
        PhantomData
    }
}

impl<T: ?Sized> PartialEq for PhantomData<T> {
    fn eq(&self, other: &Self) -> bool {
        true
    }
}

impl<T: ?Sized> PartialOrd for PhantomData<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(Ordering::Equal)
    }
}

impl<T: ?Sized> Ord for PhantomData<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T: ?Sized> Debug for PhantomData<T> {
    // rustc prints the type's path, which depends on the crate that the script is put in.
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        panic!("scripts do not support printing a `PhantomData`")
    }
}

/// What can change behind a `&`.
#[derive(Debug)]
pub struct UnsafeCell<T>(pub T);

impl<T> UnsafeCell<T> {
    pub const fn get(&self) -> &mut T {
        transmute(&self.0)
    }
}
