// The formatting traits, and how the built-in types have them.

macro_rules! format_trait {
    ($Trait:ident) => {
        pub trait $Trait {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted;
        }

        impl<T: $Trait + ?Sized> $Trait for &T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                <T as $Trait>::fmt(self, f)
            }
        }

        impl<T: $Trait + ?Sized> $Trait for &mut T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                <T as $Trait>::fmt(self, f)
            }
        }
    };
}

format_trait!(Debug);
format_trait!(Display);
format_trait!(LowerHex);
format_trait!(UpperHex);
format_trait!(Binary);
format_trait!(Octal);

fn text(buffer: &[u8], length: usize) -> &str {
    transmute(part(buffer, 0, length))
}

/// `ten` is the digit that follows 9.
#[inline(never)]
fn digits(
    f: &mut Formatter<'_>,
    is_nonnegative: bool,
    mut value: u64,
    radix: u64,
    prefix: &str,
    ten: u8,
) -> Formatted {
    let (mut buffer, mut start) = ([0; 64], 64);
    while value > 0 || start == 64 {
        let digit = (value % radix) as u8;
        start -= 1;
        buffer[start] = if digit < 10 { b'0' + digit } else { ten + digit - 10 };
        value /= radix;
    }
    f.pad_integral(is_nonnegative, prefix, transmute(part(&buffer, start, 64 - start)))
}

macro_rules! in_radix {
    ($T:ident, $Trait:ident, $radix:literal, $prefix:literal, $ten:literal) => {
        impl $Trait for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                digits(f, true, *self as u64 & u64::MAX >> (64 - $T::BITS), $radix, $prefix, $ten)
            }
        }
    };
}

macro_rules! shown_integer {
    ($T:ident) => {
        in_radix!($T, LowerHex, 16, "0x", b'a');
        in_radix!($T, UpperHex, 16, "0x", b'A');
        in_radix!($T, Binary, 2, "0b", 0);
        in_radix!($T, Octal, 8, "0o", 0);

        impl Display for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                digits(f, *self >= 0, self.abs_diff(0) as u64, 10, "", 0)
            }
        }

        impl Debug for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                if f.has(DEBUG_LOWER_HEX) {
                    LowerHex::fmt(self, f)
                } else if f.has(DEBUG_UPPER_HEX) {
                    UpperHex::fmt(self, f)
                } else {
                    Display::fmt(self, f)
                }
            }
        }
    };
}

each_integer!(shown_integer);

#[inline(never)]
fn float<T>(value: T, f: &mut Formatter<'_>, is_debug: bool) -> Formatted {
    let mut buffer = [0; 1536];
    let length = match f.precision() {
        Some(precision) => render_exactly(value, precision, &mut buffer),
        None if is_debug => render_debug(value, 0, &mut buffer),
        None => render(value, 0, &mut buffer),
    };
    let all = text(&buffer, length);
    let (sign, digits) = all.split_at((buffer[0] == b'-') as usize);
    let sign = if sign.is_empty() && f.sign_plus() && digits != "NaN" { "+" } else { sign };
    match digits.split_once('.') {
        Some(("0", fraction)) => f.pad_number([sign, ""], &["0.", fraction]),
        Some((whole, fraction)) => f.pad_number([sign, ""], &[whole, ".", fraction]),
        None => f.pad_number([sign, ""], &[digits]),
    }
}

macro_rules! shown {
    ($Trait:ident, $T:ty, $show:ident, $is_debug:literal) => {
        impl $Trait for $T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
                $show(*self, f, $is_debug)
            }
        }
    };
}

shown!(Display, f32, float, false);
shown!(Debug, f32, float, true);
shown!(Display, f64, float, false);
shown!(Debug, f64, float, true);
shown!(Display, bool, boolean, false);
shown!(Debug, bool, boolean, true);
shown!(Display, char, character, false);
shown!(Debug, char, character, true);
shown!(Display, Arguments<'_>, arguments, false);
shown!(Debug, Arguments<'_>, arguments, true);

fn boolean(value: bool, f: &mut Formatter<'_>, is_debug: bool) -> Formatted {
    f.pad(if value { "true" } else { "false" })
}

fn arguments(value: Arguments<'_>, f: &mut Formatter<'_>, is_debug: bool) -> Formatted {
    f.write_fmt(value)
}

fn character(value: char, f: &mut Formatter<'_>, is_debug: bool) -> Formatted {
    let mut buffer = [0; 16];
    if is_debug {
        let length = render_debug(value, 0, &mut buffer);
        text(&buffer, length).chars().try_for_each(|it| f.write_char(it))
    } else if f.width().or(f.precision()).is_some() {
        f.pad(value.encode_utf8(&mut buffer))
    } else {
        f.write_char(value)
    }
}

impl Display for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.pad(self)
    }
}

impl Debug for str {
    #[inline(never)]
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        let (mut buffer, mut plain) = ([0; 16], 0);
        f.write_char('"')?;
        for (start, it) in self.char_indices() {
            let end = start + it.len_utf8();
            let length = render_debug(self.part(start, end), 0, &mut buffer);
            if buffer[1] == b'\\' {
                f.write_str(self.part(replace(&mut plain, end), start))?;
                f.write_str(text(&buffer, length).part(1, length - 1))?;
            }
        }
        f.write_str(self.part(plain, self.len()))?;
        f.write_char('"')
    }
}

impl<T: Debug> Debug for [T] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.debug_list().entries(self).finish()
    }
}

impl<T: Debug, const N: usize> Debug for [T; N] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        Debug::fmt(self.as_slice(), f)
    }
}

impl<T: Debug> Debug for Range<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        Debug::fmt(&self.start, f)?;
        f.write_str("..")?;
        Debug::fmt(&self.end, f)
    }
}

impl<T: Debug> Debug for RangeInclusive<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        Debug::fmt(&self.start, f)?;
        f.write_str("..=")?;
        Debug::fmt(&self.end, f)?;
        if self.is_spent { f.write_str(" (exhausted)") } else { Ok(()) }
    }
}
