// Characters, and bytes as characters.

macro_rules! ascii {
    ($T:ident) => {
        impl $T {
            pub const fn is_ascii(&self) -> bool {
                (*self as u32) < 0x80
            }

            pub const fn is_ascii_digit(&self) -> bool {
                matches!(*self as u32, 0x30..=0x39)
            }

            pub const fn is_ascii_hexdigit(&self) -> bool {
                matches!(*self as u32, 0x30..=0x39 | 0x41..=0x46 | 0x61..=0x66)
            }

            pub const fn is_ascii_uppercase(&self) -> bool {
                matches!(*self as u32, 0x41..=0x5A)
            }

            pub const fn is_ascii_lowercase(&self) -> bool {
                matches!(*self as u32, 0x61..=0x7A)
            }

            pub const fn is_ascii_alphabetic(&self) -> bool {
                self.is_ascii_uppercase() || self.is_ascii_lowercase()
            }

            pub const fn is_ascii_alphanumeric(&self) -> bool {
                self.is_ascii_alphabetic() || self.is_ascii_digit()
            }

            pub const fn is_ascii_graphic(&self) -> bool {
                matches!(*self as u32, 0x21..=0x7E)
            }

            pub const fn is_ascii_punctuation(&self) -> bool {
                self.is_ascii_graphic() && !self.is_ascii_alphanumeric()
            }

            pub const fn is_ascii_control(&self) -> bool {
                matches!(*self as u32, 0..=0x1F | 0x7F)
            }

            pub const fn is_ascii_whitespace(&self) -> bool {
                matches!(*self as u32, 0x09 | 0x0A | 0x0C | 0x0D | 0x20)
            }

            pub const fn to_ascii_uppercase(&self) -> Self {
                if self.is_ascii_lowercase() { (*self as u8 - 0x20) as Self } else { *self }
            }

            pub const fn to_ascii_lowercase(&self) -> Self {
                if self.is_ascii_uppercase() { (*self as u8 + 0x20) as Self } else { *self }
            }

            pub const fn make_ascii_uppercase(&mut self) {
                *self = self.to_ascii_uppercase();
            }

            pub const fn make_ascii_lowercase(&mut self) {
                *self = self.to_ascii_lowercase();
            }

            pub const fn eq_ignore_ascii_case(&self, other: &Self) -> bool {
                self.to_ascii_lowercase() == other.to_ascii_lowercase()
            }
        }
    };
}

ascii!(u8);
ascii!(char);

impl [u8] {
    pub fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.eq_ignore_ascii_case(b))
    }

    pub const fn trim_ascii_start(mut self: &Self) -> &[u8] {
        while let [first, rest @ ..] = self
            && first.is_ascii_whitespace()
        {
            self = rest;
        }
        self
    }

    pub const fn trim_ascii_end(mut self: &Self) -> &[u8] {
        while let [rest @ .., last] = self
            && last.is_ascii_whitespace()
        {
            self = rest;
        }
        self
    }

    pub const fn trim_ascii(&self) -> &[u8] {
        self.trim_ascii_start().trim_ascii_end()
    }

    pub const fn is_ascii(&self) -> bool {
        transmute::<&[u8], &str>(self).is_ascii()
    }

    pub const fn make_ascii_uppercase(&mut self) {
        for byte in self {
            byte.make_ascii_uppercase();
        }
    }

    pub const fn make_ascii_lowercase(&mut self) {
        for byte in self {
            byte.make_ascii_lowercase();
        }
    }
}

impl char {
    pub const MIN: char = '\0';
    pub const MAX: char = '\u{10FFFF}';
    pub const REPLACEMENT_CHARACTER: char = '\u{FFFD}';

    pub fn is_alphabetic(self) -> bool {
        built_in!()
    }
    pub fn is_numeric(self) -> bool {
        built_in!()
    }
    pub const fn is_uppercase(self) -> bool {
        built_in!()
    }
    pub const fn is_lowercase(self) -> bool {
        built_in!()
    }

    pub fn is_alphanumeric(self) -> bool {
        self.is_alphabetic() || self.is_numeric()
    }

    pub fn is_control(self) -> bool {
        matches!(self as u32, 0..=0x1F | 0x7F..=0x9F)
    }

    pub const fn from_u32(code: u32) -> Option<char> {
        matches!(code, 0..=0xD7FF | 0xE000..=0x10_FFFF).then_some(transmute(code))
    }

    pub const fn from_digit(digit: u32, radix: u32) -> Option<char> {
        assert!(radix <= 36, "from_digit: radix is too high (maximum 36)");
        if digit < radix {
            Some((digit as u8 + if digit < 10 { b'0' } else { b'a' - 10 }) as char)
        } else {
            None
        }
    }

    pub const fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(
            matches!(radix, 2..=36),
            "to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive"
        );
        let digit = match self.to_ascii_lowercase() {
            '0'..='9' => self as u32 - '0' as u32,
            letter @ 'a'..='z' => letter as u32 - 'a' as u32 + 10,
            _ => radix,
        };
        (digit < radix).then_some(digit)
    }

    pub const fn is_digit(self, radix: u32) -> bool {
        self.to_digit(radix).is_some()
    }

    pub const fn is_whitespace(self) -> bool {
        matches!(
            self as u32,
            0x09..=0x0D | 0x20 | 0x85 | 0xA0 | 0x1680 | 0x2000..=0x200A | 0x2028 | 0x2029 | 0x202F | 0x205F | 0x3000
        )
    }

    pub const fn len_utf8(self) -> usize {
        match self as u32 {
            ..0x80 => 1,
            ..0x800 => 2,
            ..0x1_0000 => 3,
            _ => 4,
        }
    }

    pub const fn encode_utf8(self, buffer: &mut [u8]) -> &mut str {
        let (mut code, length, room) = (self as u32, self.len_utf8(), buffer.len());
        assert!(
            length <= room,
            "encode_utf8: need {length} bytes to encode U+{code:04X} but buffer has just {room}"
        );
        for index in (1..length).rev() {
            buffer[index] = 0x80 | code as u8 & 0x3F;
            code >>= 6;
        }
        buffer[0] = code as u8 | [0x00, 0xC0, 0xE0, 0xF0][length - 1];
        transmute(part(buffer, 0, length))
    }
}
