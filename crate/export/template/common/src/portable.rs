//! What a script takes from `std`, for a board that has none.

#![allow(dead_code, unused_macros)]

// A board has no standard output. Send these to its log if you want them.
macro_rules! print {
    ($($text:tt)*) => {{ let _ = format_args!($($text)*); }};
}
macro_rules! println {
    () => { () };
    ($($text:tt)*) => { print!($($text)*) };
}
macro_rules! eprint {
    ($($text:tt)*) => { print!($($text)*) };
}
macro_rules! eprintln {
    ($($text:tt)*) => { println!($($text)*) };
}
macro_rules! dbg {
    ($($value:expr),* $(,)?) => { ($($value),*) };
}

macro_rules! float_methods {
    ($($method:ident($($other:ident),*) = $function:ident),* $(,)?) => {
        /// The methods of `f32` and `f64` that `core` lacks. Where `std` has them, its own win.
        pub trait Float: Copy {
            $(fn $method(self $(, $other: Self)*) -> Self;)*
            fn fract(self) -> Self;
            fn log(self, base: Self) -> Self;
            fn powi(self, exponent: i32) -> Self;
            fn div_euclid(self, divisor: Self) -> Self;
            fn rem_euclid(self, divisor: Self) -> Self;
            fn sin_cos(self) -> (Self, Self) {
                (self.sin(), self.cos())
            }
        }
        float_methods!(f32; $($method($($other),*) = $function),*);
        float_methods!(f64; $($method($($other),*) = $function),*);
    };
    ($type:ty; $($method:ident($($other:ident),*) = $function:ident),*) => {
        impl Float for $type {
            $(fn $method(self $(, $other: Self)*) -> Self {
                libm::Libm::<Self>::$function(self $(, $other)*)
            })*

            fn fract(self) -> Self {
                self - Float::trunc(self)
            }

            fn log(self, base: Self) -> Self {
                Float::ln(self) / Float::ln(base)
            }

            fn powi(self, exponent: i32) -> Self {
                let (mut power, mut square, mut bits) = (1.0, self, exponent.unsigned_abs());
                while bits != 0 {
                    power *= if bits & 1 == 1 { square } else { 1.0 };
                    (square, bits) = (square * square, bits >> 1);
                }
                if exponent < 0 { 1.0 / power } else { power }
            }

            fn div_euclid(self, divisor: Self) -> Self {
                let quotient = Float::trunc(self / divisor);
                if self % divisor < 0.0 { quotient - divisor.signum() } else { quotient }
            }

            fn rem_euclid(self, divisor: Self) -> Self {
                let remainder = self % divisor;
                if remainder < 0.0 { remainder + divisor.abs() } else { remainder }
            }
        }
    };
}

float_methods! {
    floor() = floor, ceil() = ceil, round() = round, round_ties_even() = rint, trunc() = trunc,
    sqrt() = sqrt, cbrt() = cbrt, hypot(other) = hypot, powf(exponent) = pow, mul_add(a, b) = fma,
    exp() = exp, exp2() = exp2, exp_m1() = expm1,
    ln() = log, ln_1p() = log1p, log2() = log2, log10() = log10,
    sin() = sin, cos() = cos, tan() = tan,
    asin() = asin, acos() = acos, atan() = atan, atan2(other) = atan2,
    sinh() = sinh, cosh() = cosh, tanh() = tanh, asinh() = asinh, acosh() = acosh, atanh() = atanh,
}
