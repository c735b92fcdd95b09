// What Busyflag's compiler provides by itself, said so that rustc can take the library for `core`.

#![feature(no_core, lang_items, rustc_attrs, prelude_import, unboxed_closures, auto_traits, negative_impls, never_type)]
#![no_core]
#![rustc_coherence_is_core]

extern crate self as core;

mod everything {
    pub use crate::prelude::{Err, None, Ok, Some};
    pub use crate::sugar::*;
    pub use crate::compiler::{MetaSized, PointeeSized};
}

#[prelude_import]
use everything::*;

#[rustc_builtin_macro]
macro_rules! stringify { () => {} }
macro_rules! built_in { () => { loop {} } }
macro_rules! panic { ($text:literal $(, $value:expr)* $(,)?) => {{ $(let _ = &$value;)* loop {} }} }
macro_rules! print { ($text:literal) => { () } }
macro_rules! write { ($out:expr, $text:literal) => { $out.write_str($text) } }
macro_rules! assert { ($test:expr $(, $text:literal)? $(,)?) => { if !$test { loop {} } } }
macro_rules! assert_eq { ($a:expr, $b:expr) => { assert!($a == $b) } }
macro_rules! matches { ($value:expr, $pattern:pat) => { match $value { $pattern => true, _ => false } } }

mod compiler {
    #[lang = "pointee_sized"]
    pub trait PointeeSized {}
    #[lang = "meta_sized"]
    pub trait MetaSized: PointeeSized {}
    #[lang = "legacy_receiver"]
    trait LegacyReceiver {}
    #[lang = "unsize"]
    trait Unsize<T: ?Sized> {}
    #[lang = "coerce_unsized"]
    trait CoerceUnsized<T> {}
    #[lang = "dispatch_from_dyn"]
    trait DispatchFromDyn<T> {}
    #[lang = "tuple_trait"]
    pub trait Tuple {}
    #[lang = "structural_peq"]
    pub trait StructuralPartialEq {}
    #[lang = "destruct"]
    trait Destruct {}
    #[lang = "freeze"]
    unsafe auto trait Freeze {}

    impl<T: ?Sized> LegacyReceiver for &T {}
    impl<T: ?Sized> LegacyReceiver for &mut T {}
    impl<'a, 'b: 'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a U> for &'b T {}
    impl<'a, 'b: 'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a U> for &'b mut T {}
    impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a mut U> for &'a mut T {}
    impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> DispatchFromDyn<&'a U> for &'a T {}
    impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> DispatchFromDyn<&'a mut U> for &'a mut T {}

    impl<A: Tuple, F: FnMut<A> + ?Sized> FnOnce<A> for &mut F {
        type Output = F::Output;
        extern "rust-call" fn call_once(self, _: A) -> F::Output { loop {} }
    }
    impl<A: Tuple, F: FnMut<A> + ?Sized> FnMut<A> for &mut F {
        extern "rust-call" fn call_mut(&mut self, _: A) -> F::Output { loop {} }
    }

    impl<T: ?Sized> Copy for &T {}
    impl<T: ?Sized> Clone for &T { fn clone(&self) -> Self { *self } }
    impl<T: Copy, const N: usize> Copy for [T; N] {}
    impl Debug for () { fn fmt(&self, _: &mut Formatter<'_>) -> Formatted { loop {} } }

    macro_rules! copied { ($($T:ty)*) => { $(impl Copy for $T {} impl Clone for $T { fn clone(&self) -> $T { *self } })* } }
    copied!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize f32 f64 bool char);

    macro_rules! unary {
        ($Op:ident $op:ident: $($T:ty)*) => { $(impl $Op for $T { type Output = $T; fn $op(self) -> $T { loop {} } })* };
    }
    unary!(Not not: u8 u16 u32 u64 usize i8 i16 i32 i64 isize bool);
    unary!(Neg neg: i8 i16 i32 i64 isize f32 f64);

    macro_rules! one {
        ([$Op:ident $op:ident $Assign:ident $assign:ident] $T:ty, $($R:ty)*) => { $(
            impl $Op<$R> for $T { type Output = $T; fn $op(self, _: $R) -> $T { loop {} } }
            impl $Op<&$R> for $T { type Output = $T; fn $op(self, _: &$R) -> $T { loop {} } }
            impl $Assign<$R> for $T { fn $assign(&mut self, _: $R) {} }
            impl $Assign<&$R> for $T { fn $assign(&mut self, _: &$R) {} }
        )* };
    }
    macro_rules! binary { ($names:tt $($T:ty)*) => { $(one!($names $T, $T);)* } }
    macro_rules! shift { ($names:tt $($T:ty)*) => { $(one!($names $T, u32 usize i32);)* } }
    macro_rules! on_integers { ($m:ident [$($more:ty)*] $names:tt) => { $m!($names u8 u16 u32 u64 usize i8 i16 i32 i64 isize $($more)*); } }
    on_integers!(binary [f32 f64] [Add add AddAssign add_assign]);
    on_integers!(binary [f32 f64] [Sub sub SubAssign sub_assign]);
    on_integers!(binary [f32 f64] [Mul mul MulAssign mul_assign]);
    on_integers!(binary [f32 f64] [Div div DivAssign div_assign]);
    on_integers!(binary [f32 f64] [Rem rem RemAssign rem_assign]);
    on_integers!(binary [bool] [BitAnd bitand BitAndAssign bitand_assign]);
    on_integers!(binary [bool] [BitOr bitor BitOrAssign bitor_assign]);
    on_integers!(binary [bool] [BitXor bitxor BitXorAssign bitxor_assign]);
    on_integers!(shift [] [Shl shl ShlAssign shl_assign]);
    on_integers!(shift [] [Shr shr ShrAssign shr_assign]);
}
