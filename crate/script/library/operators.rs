// The traits of the operators. The compiler implements them for numbers, and the calls for closures.

macro_rules! binary {
    ($Trait:ident, $method:ident, $Assign:ident, $assign:ident) => {
        pub trait $Trait<R = Self> {
            type Output;

            fn $method(self, other: R) -> Self::Output;
        }

        pub trait $Assign<R = Self> {
            fn $assign(&mut self, other: R);
        }
    };
}

binary!(Add, add, AddAssign, add_assign);
binary!(Sub, sub, SubAssign, sub_assign);
binary!(Mul, mul, MulAssign, mul_assign);
binary!(Div, div, DivAssign, div_assign);
binary!(Rem, rem, RemAssign, rem_assign);
binary!(BitAnd, bitand, BitAndAssign, bitand_assign);
binary!(BitOr, bitor, BitOrAssign, bitor_assign);
binary!(BitXor, bitxor, BitXorAssign, bitxor_assign);
binary!(Shl, shl, ShlAssign, shl_assign);
binary!(Shr, shr, ShrAssign, shr_assign);

pub trait Neg {
    type Output;

    fn neg(self) -> Self::Output;
}

pub trait Not {
    type Output;

    fn not(self) -> Self::Output;
}

pub trait Index<I> {
    type Output: ?Sized;

    fn index(&self, index: I) -> &Self::Output;
}

pub trait IndexMut<I>: Index<I> {
    fn index_mut(&mut self, index: I) -> &mut Self::Output;
}

pub trait Deref {
    type Target: ?Sized;

    fn deref(&self) -> &Self::Target;
}

pub trait DerefMut: Deref {
    fn deref_mut(&mut self) -> &mut Self::Target;
}

impl<T: ?Sized> Deref for &T {
    type Target = T;

    fn deref(&self) -> &T {
        *self
    }
}

impl<T: ?Sized> Deref for &mut T {
    type Target = T;

    fn deref(&self) -> &T {
        *self
    }
}

impl<T: ?Sized> DerefMut for &mut T {
    fn deref_mut(&mut self) -> &mut T {
        *self
    }
}

pub trait Drop {
    fn drop(&mut self);
}

pub trait FnOnce<A> {
    type Output;
}

pub trait FnMut<A>: FnOnce<A> {}

pub trait Fn<A>: FnMut<A> {}

/// What a `dyn Fn` calls.
pub fn call_through<F, A, R>(callee: &mut F, arguments: A) -> R {
    apply(callee, arguments)
}

/// What a function pointer points to. The closure captures nothing.
pub fn call_bare<F, A, R>(arguments: A) -> R {
    apply(&mut uninitialised::<F>(), arguments)
}
