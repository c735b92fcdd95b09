// Bytes and characters as they are written in source.

/// What one byte or character is written as.
#[derive(Clone)]
pub struct Escaped<T>(crate::iter::Take<crate::array::IntoIter<T, 10>>);

impl<T> Iterator for Escaped<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next()
    }
}

impl<T: Copy + Into<char>> Display for Escaped<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        self.clone().try_for_each(|it| f.write_char(it.into()))
    }
}

/// `open` and `close` go round the hex digits of what has no shorter form.
fn escape(code: u32, open: &[u8], digits: u32, close: &[u8]) -> ([u8; 10], usize) {
    let mut text = [b'\\'; 10];
    text[1] = match code {
        0x09 => b't',
        0x0A => b'n',
        0x0D => b'r',
        0x22 | 0x27 | 0x5C => code as u8,
        0x20..=0x7E => return ([code as u8; 10], 1),
        _ => {
            let hex =
                (0..digits).rev().map(|at| &b"0123456789abcdef"[(code >> (4 * at) & 15) as usize]);
            text[1..]
                .iter_mut()
                .zip(open.iter().chain(hex).chain(close))
                .for_each(|(to, from)| *to = *from);
            return (text, 1 + open.len() + digits as usize + close.len());
        }
    };
    (text, 2)
}

impl u8 {
    pub fn escape_ascii(self) -> Escaped<u8> {
        let (text, length) = escape(self as u32, b"x", 2, b"");
        Escaped(text.into_iter().take(length))
    }
}

impl char {
    pub fn escape_default(self) -> Escaped<char> {
        let (text, length) = escape(self as u32, b"u{", (self as u32 | 1).ilog2() / 4 + 1, b"}");
        Escaped(text.map(char::from).into_iter().take(length))
    }
}

#[derive(Clone)]
pub struct EscapeAscii<'a>(&'a [u8]);

impl Display for EscapeAscii<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        self.0.iter().try_for_each(|byte| Display::fmt(&byte.escape_ascii(), f))
    }
}

impl [u8] {
    pub fn escape_ascii(&self) -> EscapeAscii<'_> {
        EscapeAscii(self)
    }
}
