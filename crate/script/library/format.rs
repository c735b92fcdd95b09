// Formatting, for a script's own `Display` and its own writers. All other text is made by the VM.
// A writer gets the same calls as from `core`, since one that is nearly full can tell.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Error;

error!(Error, "an error occurred when formatting an argument");

pub type Formatted = Result<(), Error>;

pub trait Write {
    fn write_str(&mut self, text: &str) -> Formatted;

    fn write_char(&mut self, character: char) -> Formatted {
        Self::write_str(self, character.encode_utf8(&mut [0; 4]))
    }

    fn write_fmt(mut self: &mut Self, arguments: Arguments<'_>) -> Formatted {
        write(&mut self, arguments)
    }
}

impl<W: Write + ?Sized> Write for &mut W {
    fn write_str(&mut self, text: &str) -> Formatted {
        W::write_str(self, text)
    }

    fn write_char(&mut self, character: char) -> Formatted {
        W::write_char(self, character)
    }

    fn write_fmt(&mut self, arguments: Arguments<'_>) -> Formatted {
        W::write_fmt(self, arguments)
    }
}

/// The code generator makes these three, and knows the order of their fields.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pieces: &'a [Piece<'a>],
}

struct Piece<'a> {
    value: &'a (),
    format: fn(&(), &mut Formatter<'_>) -> Formatted,
    options: Options,
}

#[derive(Clone, Copy)]
pub struct Options {
    fill: char,
    /// 0 for none, and otherwise one more than an `Alignment`.
    align: u32,
    pub flags: u32,
    width: usize,
    precision: usize,
}

const PLUS: u32 = 1;
pub const ALTERNATE: u32 = 2;
const ZERO: u32 = 4;
const HAS_WIDTH: u32 = 8;
const HAS_PRECISION: u32 = 16;
pub const DEBUG_LOWER_HEX: u32 = 32;
pub const DEBUG_UPPER_HEX: u32 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Center,
    Right,
}

pub struct Formatter<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) options: Options,
}

pub fn write_text(text: &&str, f: &mut Formatter<'_>) -> Formatted {
    f.write_str(text)
}

#[inline(never)]
pub fn write(out: &mut dyn Write, arguments: Arguments<'_>) -> Formatted {
    for piece in arguments.pieces {
        assert!(
            piece.options.width | piece.options.precision <= 0xFFFF,
            "Formatting argument out of range"
        );
        (piece.format)(piece.value, &mut Formatter { out, options: piece.options })?;
    }
    Ok(())
}

/// What `write!` gives when the VM has printed for it. The driver keeps its errors to itself.
pub fn written(printed: ()) -> Formatted {
    Ok(())
}

struct Output;

impl Write for Output {
    fn write_str(&mut self, text: &str) -> Formatted {
        Ok(print!("{text}"))
    }
}

pub fn print_arguments(arguments: Arguments<'_>) {
    assert!(
        write(&mut Output, arguments).is_ok(),
        "a formatting trait implementation returned an error when the underlying stream did not"
    );
}

struct Message {
    bytes: [u8; 4096],
    length: usize,
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> Formatted {
        self.bytes
            .get_mut(self.length..self.length + text.len())
            .ok_or(Error)?
            .copy_from_slice(text.as_bytes());
        Ok(self.length += text.len())
    }
}

#[inline(never)]
pub fn panic_with_arguments(arguments: Arguments<'_>) -> ! {
    let mut message = Message { bytes: [0; 4096], length: 0 };
    let more = if write(&mut message, arguments).is_ok() { "" } else { "…" };
    panic!("{}{more}", transmute::<&[u8], &str>(&message.bytes[..message.length]))
}

impl Formatter<'_> {
    pub fn write_str(&mut self, text: &str) -> Formatted {
        self.out.write_str(text)
    }

    pub fn write_fmt(&mut self, arguments: Arguments<'_>) -> Formatted {
        write(self.out, arguments)
    }

    pub(crate) fn has(&self, flag: u32) -> bool {
        self.options.flags & flag != 0
    }

    pub fn width(&self) -> Option<usize> {
        self.has(HAS_WIDTH).then_some(self.options.width)
    }

    pub fn precision(&self) -> Option<usize> {
        self.has(HAS_PRECISION).then_some(self.options.precision)
    }

    pub fn alternate(&self) -> bool {
        self.has(ALTERNATE)
    }

    pub fn sign_plus(&self) -> bool {
        self.has(PLUS)
    }

    pub fn sign_aware_zero_pad(&self) -> bool {
        self.has(ZERO)
    }

    pub fn fill(&self) -> char {
        self.options.fill
    }

    pub fn align(&self) -> Option<Alignment> {
        self.options.align.checked_sub(1).map(transmute)
    }

    #[inline(never)]
    pub fn pad(&mut self, mut text: &str) -> Formatted {
        if let Some(most) = self.precision()
            && let Some((end, _)) = text.char_indices().nth(most)
        {
            text = text.part(0, end);
        }
        let after = if self.has(HAS_WIDTH) {
            self.pad_before(text.chars().count(), Alignment::Left)?
        } else {
            0
        };
        self.write_str(text)?;
        self.repeat(self.options.fill, after)
    }

    pub fn pad_integral(&mut self, is_nonnegative: bool, prefix: &str, digits: &str) -> Formatted {
        let sign = if !is_nonnegative {
            "-"
        } else if self.sign_plus() {
            "+"
        } else {
            ""
        };
        self.pad_number([sign, if self.alternate() { prefix } else { "" }], &[digits])
    }

    /// Zeros go between the two.
    #[inline(never)]
    pub(crate) fn pad_number(&mut self, heads: [&str; 2], parts: &[&str]) -> Formatted {
        let length =
            heads[0].len() + heads[1].len() + parts.iter().map(|part| part.len()).sum::<usize>();
        let after = if self.has(ZERO) { 0 } else { self.pad_before(length, Alignment::Right)? };
        self.write_all(&heads)?;
        self.repeat(
            '0',
            if self.has(ZERO) { self.options.width.saturating_sub(length) } else { 0 },
        )?;
        self.write_all(parts)?;
        self.repeat(self.options.fill, after)
    }

    #[inline(never)]
    fn write_all(&mut self, parts: &[&str]) -> Formatted {
        parts.iter().filter(|part| !part.is_empty()).try_for_each(|part| self.write_str(part))
    }

    /// Returns how much padding goes after.
    #[inline(never)]
    fn pad_before(&mut self, length: usize, usual: Alignment) -> Result<usize, Error> {
        let spare = self.options.width.saturating_sub(length);
        let before = [0, spare / 2, spare][self.align().unwrap_or(usual) as usize];
        self.repeat(self.options.fill, before).map(|()| spare - before)
    }

    #[inline(never)]
    fn repeat(&mut self, character: char, count: usize) -> Formatted {
        (0..count).try_for_each(|_| self.out.write_char(character))
    }
}

impl Write for Formatter<'_> {
    fn write_str(&mut self, text: &str) -> Formatted {
        self.out.write_str(text)
    }

    fn write_char(&mut self, character: char) -> Formatted {
        self.out.write_char(character)
    }
}
