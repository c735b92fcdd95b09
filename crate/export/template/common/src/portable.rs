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

/// Calls a function of the `libm` crate.
macro_rules! exact {
    ($function:ident($($argument:ident),*)) => { libm::Libm::<Self>::$function($($argument),*) };
}

/// The same, but on an AVR it calls avr-libc's, which works in `f32`: `libm`'s would fill the flash.
macro_rules! quick {
    ($function:ident($($argument:ident),*)) => {{
        #[cfg(target_arch = "avr")]
        #[link(name = "m")]
        unsafe extern "C" {
            safe fn $function($($argument: f32),*) -> f32;
        }
        #[cfg(target_arch = "avr")]
        return $function($($argument as f32),*) as Self;
        #[cfg(not(target_arch = "avr"))]
        exact!($function($($argument),*))
    }};
}

macro_rules! float_methods {
    ($($kind:ident { $($method:ident($($other:ident),*) = $function:ident,)* })*) => {
        /// The methods of `f32` and `f64` that `core` lacks. Where `std` has them, its own win.
        pub trait Float: Copy {
            $($(fn $method(self $(, $other: Self)*) -> Self;)*)*
            fn fract(self) -> Self;
            fn log(self, base: Self) -> Self;
            fn powi(self, exponent: i32) -> Self;
            fn div_euclid(self, divisor: Self) -> Self;
            fn rem_euclid(self, divisor: Self) -> Self;
            fn sin_cos(self) -> (Self, Self) {
                (self.sin(), self.cos())
            }
        }
        float_methods!(f32; $($($kind $method($($other),*) = $function),*),*);
        float_methods!(f64; $($($kind $method($($other),*) = $function),*),*);
    };
    ($type:ty; $($kind:ident $method:ident($($other:ident),*) = $function:ident),*) => {
        impl Float for $type {
            $(fn $method(self $(, $other: Self)*) -> Self {
                let value = self;
                $kind!($function(value $(, $other)*))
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
    exact {
        floor() = floor, ceil() = ceil, round() = round, round_ties_even() = rint, trunc() = trunc,
        mul_add(a, b) = fma, exp2() = exp2, exp_m1() = expm1, ln_1p() = log1p, log2() = log2,
        asinh() = asinh, acosh() = acosh, atanh() = atanh,
    }
    quick {
        sqrt() = sqrt, cbrt() = cbrt, hypot(other) = hypot, powf(exponent) = pow,
        exp() = exp, ln() = log, log10() = log10,
        sin() = sin, cos() = cos, tan() = tan,
        asin() = asin, acos() = acos, atan() = atan, atan2(other) = atan2,
        sinh() = sinh, cosh() = cosh, tanh() = tanh,
    }
}
