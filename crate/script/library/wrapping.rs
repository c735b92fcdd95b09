// Integers whose operators wrap, or stop at the ends.

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wrapping<T>(pub T);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Saturating<T>(pub T);

/// What the operators need of an integer.
pub trait Modular:
    Copy + Not<Output = Self> + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    fn wrapping_add(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    fn wrapping_mul(self, other: Self) -> Self;
    fn wrapping_div(self, other: Self) -> Self;
    fn wrapping_rem(self, other: Self) -> Self;
    fn saturating_add(self, other: Self) -> Self;
    fn saturating_sub(self, other: Self) -> Self;
    fn saturating_mul(self, other: Self) -> Self;
    fn saturating_div(self, other: Self) -> Self;
    fn wrapping_shl(self, count: u32) -> Self;
    fn wrapping_shr(self, count: u32) -> Self;
    fn wrapping_neg(self) -> Self;
}

macro_rules! modular {
    ($T:ident) => {
        impl Modular for $T {
            fn wrapping_add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            fn wrapping_sub(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
            fn wrapping_mul(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }
            fn wrapping_div(self, other: Self) -> Self {
                self.wrapping_div(other)
            }
            fn wrapping_rem(self, other: Self) -> Self {
                self.wrapping_rem(other)
            }
            fn saturating_add(self, other: Self) -> Self {
                self.saturating_add(other)
            }
            fn saturating_sub(self, other: Self) -> Self {
                self.saturating_sub(other)
            }
            fn saturating_mul(self, other: Self) -> Self {
                self.saturating_mul(other)
            }
            fn saturating_div(self, other: Self) -> Self {
                self.saturating_div(other)
            }
            fn wrapping_shl(self, count: u32) -> Self {
                self.wrapping_shl(count)
            }
            fn wrapping_shr(self, count: u32) -> Self {
                self.wrapping_shr(count)
            }
            fn wrapping_neg(self) -> Self {
                self.wrapping_neg()
            }
        }
    };
}

each_integer!(modular);

macro_rules! operator {
    ($W:ident, $Op:ident, $op:ident, $Assign:ident, $assign:ident, $by:ident) => {
        impl<T: Modular> $Op for $W<T> {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                $W(self.0.$by(other.0))
            }
        }

        impl<T: Modular> $Assign for $W<T> {
            fn $assign(&mut self, other: Self) {
                self.0 = self.0.$by(other.0);
            }
        }

        impl<T: Modular> $Assign<T> for $W<T> {
            fn $assign(&mut self, other: T) {
                self.0 = self.0.$by(other);
            }
        }
    };
}

operator!(Wrapping, Add, add, AddAssign, add_assign, wrapping_add);
operator!(Wrapping, Sub, sub, SubAssign, sub_assign, wrapping_sub);
operator!(Wrapping, Mul, mul, MulAssign, mul_assign, wrapping_mul);
operator!(Wrapping, Div, div, DivAssign, div_assign, wrapping_div);
operator!(Wrapping, Rem, rem, RemAssign, rem_assign, wrapping_rem);
operator!(Wrapping, BitAnd, bitand, BitAndAssign, bitand_assign, bitand);
operator!(Wrapping, BitOr, bitor, BitOrAssign, bitor_assign, bitor);
operator!(Wrapping, BitXor, bitxor, BitXorAssign, bitxor_assign, bitxor);
operator!(Saturating, Add, add, AddAssign, add_assign, saturating_add);
operator!(Saturating, Sub, sub, SubAssign, sub_assign, saturating_sub);
operator!(Saturating, Mul, mul, MulAssign, mul_assign, saturating_mul);
operator!(Saturating, Div, div, DivAssign, div_assign, saturating_div);

macro_rules! shift {
    ($Op:ident, $op:ident, $Assign:ident, $assign:ident, $by:ident) => {
        impl<T: Modular> $Op<usize> for Wrapping<T> {
            type Output = Self;

            fn $op(self, count: usize) -> Self {
                Wrapping(self.0.$by(count as u32))
            }
        }

        impl<T: Modular> $Assign<usize> for Wrapping<T> {
            fn $assign(&mut self, count: usize) {
                self.0 = self.0.$by(count as u32);
            }
        }
    };
}

shift!(Shl, shl, ShlAssign, shl_assign, wrapping_shl);
shift!(Shr, shr, ShrAssign, shr_assign, wrapping_shr);

impl<T: Modular> Neg for Wrapping<T> {
    type Output = Self;

    fn neg(self) -> Self {
        Wrapping(self.0.wrapping_neg())
    }
}

impl<T: Modular> Not for Wrapping<T> {
    type Output = Self;

    fn not(self) -> Self {
        Wrapping(!self.0)
    }
}

impl<T: Modular + Default> Sum for Wrapping<T> {
    fn sum<I: Iterator<Item = Self>>(items: I) -> Self {
        items.fold(Self::default(), |sum, item| sum + item)
    }
}

macro_rules! shown_as_inner {
    ($Trait:ident) => {
        impl<T: $Trait> $Trait for Wrapping<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                <T as $Trait>::fmt(&self.0, f)
            }
        }

        impl<T: $Trait> $Trait for Saturating<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                <T as $Trait>::fmt(&self.0, f)
            }
        }
    };
}

shown_as_inner!(Debug);
shown_as_inner!(Display);
shown_as_inner!(LowerHex);
shown_as_inner!(UpperHex);
shown_as_inner!(Binary);
shown_as_inner!(Octal);
