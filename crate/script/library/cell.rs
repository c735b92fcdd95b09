// Values that can change behind a `&`.

pub struct Cell<T> {
    value: UnsafeCell<T>,
}

impl<T> Cell<T> {
    pub const fn new(value: T) -> Self {
        Cell { value: UnsafeCell(value) }
    }

    pub const fn get(&self) -> T
    where
        T: Copy,
    {
        *self.value.get()
    }

    pub fn set(&self, value: T) {
        self.replace(value);
    }

    pub const fn replace(&self, value: T) -> T {
        replace(self.value.get(), value)
    }

    pub fn swap(&self, other: &Self) {
        self.set(other.replace(take_out(self.value.get())))
    }

    pub fn take(&self) -> T
    where
        T: Default,
    {
        self.replace(T::default())
    }

    pub fn update(&self, f: impl FnOnce(T) -> T)
    where
        T: Copy,
    {
        self.set(f(self.get()))
    }

    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.value.0
    }

    pub const fn into_inner(self) -> T {
        self.value.0
    }
}

impl<T: Copy> Clone for Cell<T> {
    fn clone(&self) -> Self {
        Cell::new(self.get())
    }
}

impl<T: Default> Default for Cell<T> {
    fn default() -> Self {
        Cell::new(T::default())
    }
}

impl<T: Copy + PartialEq> PartialEq for Cell<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Copy + Debug> Debug for Cell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.debug_struct("Cell").field("value", &self.get()).finish()
    }
}

pub struct OnceCell<T> {
    value: UnsafeCell<Option<T>>,
}

impl<T> OnceCell<T> {
    pub const fn new() -> Self {
        OnceCell { value: UnsafeCell(None) }
    }

    pub fn get(&self) -> Option<&T> {
        self.value.get().as_ref()
    }

    pub fn set(&self, value: T) -> Result<(), T> {
        if self.get().is_some() {
            return Err(value);
        }
        *self.value.get() = Some(value);
        Ok(())
    }

    pub fn get_or_init(&self, f: impl FnOnce() -> T) -> &T {
        if self.get().is_none() {
            assert!(self.set(f()).is_ok(), "reentrant init");
        }
        self.get().unwrap()
    }

    pub fn take(&mut self) -> Option<T> {
        self.value.0.take()
    }

    pub fn into_inner(self) -> Option<T> {
        self.value.0
    }
}

impl<T> Default for OnceCell<T> {
    fn default() -> Self {
        OnceCell::new()
    }
}

pub struct RefCell<T> {
    /// How many `Ref`s there are, or -1 for a `RefMut`.
    borrows: Cell<isize>,
    value: UnsafeCell<T>,
}

pub struct Ref<'a, T: ?Sized> {
    value: &'a T,
    loan: Loan<'a>,
}

pub struct RefMut<'a, T: ?Sized> {
    value: &'a mut T,
    loan: Loan<'a>,
}

impl<'a, T: ?Sized> Ref<'a, T> {
    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(whole: Self, f: F) -> Ref<'a, U> {
        Ref { value: f(whole.value), loan: whole.loan }
    }
}

impl<'a, T: ?Sized> RefMut<'a, T> {
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(whole: Self, f: F) -> RefMut<'a, U> {
        RefMut { value: f(whole.value), loan: whole.loan }
    }
}

struct Loan<'a>(&'a Cell<isize>);

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.0.update(|count| count - count.signum())
    }
}

#[derive(Debug)]
pub struct BorrowError;

#[derive(Debug)]
pub struct BorrowMutError;

error!(BorrowError, "RefCell already mutably borrowed");
error!(BorrowMutError, "RefCell already borrowed");

impl<T> RefCell<T> {
    pub const fn new(value: T) -> Self {
        RefCell { borrows: Cell::new(0), value: UnsafeCell(value) }
    }

    pub fn try_borrow(&self) -> Result<Ref<'_, T>, BorrowError> {
        if self.borrows.get() < 0 {
            return Err(BorrowError);
        }
        self.borrows.update(|count| count + 1);
        Ok(Ref { value: self.value.get(), loan: Loan(&self.borrows) })
    }

    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, BorrowMutError> {
        if self.borrows.get() != 0 {
            return Err(BorrowMutError);
        }
        self.borrows.set(-1);
        Ok(RefMut { value: self.value.get(), loan: Loan(&self.borrows) })
    }

    pub fn borrow(&self) -> Ref<'_, T> {
        self.try_borrow().ok().expect("RefCell already mutably borrowed")
    }

    pub fn borrow_mut(&self) -> RefMut<'_, T> {
        self.try_borrow_mut().ok().expect("RefCell already borrowed")
    }

    pub fn replace(&self, value: T) -> T {
        replace(&mut *self.borrow_mut(), value)
    }

    pub fn take(&self) -> T
    where
        T: Default,
    {
        self.replace(T::default())
    }

    pub fn replace_with(&self, f: impl FnOnce(&mut T) -> T) -> T {
        let mut own = self.borrow_mut();
        let new = f(&mut own);
        replace(&mut *own, new)
    }

    pub fn get_mut(&mut self) -> &mut T {
        &mut self.value.0
    }

    pub const fn into_inner(self) -> T {
        self.value.0
    }
}

impl<T: Clone> Clone for RefCell<T> {
    fn clone(&self) -> Self {
        RefCell::new(T::clone(&self.borrow()))
    }
}

impl<T: Default> Default for RefCell<T> {
    fn default() -> Self {
        RefCell::new(T::default())
    }
}

impl<T: Debug> Debug for RefCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        match self.try_borrow() {
            Ok(value) => f.debug_struct("RefCell").field("value", &value).finish(),
            Err(_) => f.debug_struct("RefCell").field("value", &Borrowed).finish(),
        }
    }
}

struct Borrowed;

impl Debug for Borrowed {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.write_str("<borrowed>")
    }
}

macro_rules! guard {
    ($Guard:ident) => {
        impl<T: ?Sized> Deref for $Guard<'_, T> {
            type Target = T;

            fn deref(&self) -> &T {
                self.value
            }
        }

        impl<T: ?Sized + Debug> Debug for $Guard<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                <T as Debug>::fmt(self, f)
            }
        }

        impl<T: ?Sized + Display> Display for $Guard<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                <T as Display>::fmt(self, f)
            }
        }
    };
}

guard!(Ref);
guard!(RefMut);

impl<T: ?Sized> DerefMut for RefMut<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        self.value
    }
}
