// The driver's API. `calls` is made from the tables that the VM reads too, and `parts` is the
// driver's own file.

mod calls;
pub mod parts;

pub use self::calls::{AnyPin, Half, Pace, Pin};

pub mod prelude {
    pub use crate::{Half, Lcd, Pace, Pin};
    pub use core::fmt::Write;
}

pub struct Lcd {
    private: (),
}

/// The VM keeps the driver's errors, and this is the number of one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Error(usize);

impl Error {
    fn describe(self, buffer: &mut [u8]) -> usize {
        built_in!()
    }

    fn describe_debug(self, buffer: &mut [u8]) -> usize {
        built_in!()
    }

    fn show(self, f: &mut Formatter<'_>, is_debug: bool) -> Formatted {
        let mut buffer = [0; 1024];
        let length =
            if is_debug { self.describe_debug(&mut buffer) } else { self.describe(&mut buffer) };
        f.write_str(transmute(part(&buffer, 0, length)))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        self.show(f, false)
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        assert!(
            f.options.flags == 0,
            "scripts do not support options for printing the driver's error"
        );
        self.show(f, true)
    }
}

impl core::error::Error for Error {}

impl Lcd {
    pub fn error(&self) -> Option<Error> {
        built_in!()
    }

    pub fn take_error(&mut self) -> Option<Error> {
        built_in!()
    }

    pub fn parts(&mut self) -> parts::Parts<'_> {
        parts::Parts::new(self)
    }

    pub fn set(&mut self, pin: impl Into<AnyPin>, high: bool) {
        calls::set(self, pin.into(), high)
    }

    pub fn float(&mut self, pin: impl Into<AnyPin>) {
        calls::float(self, pin.into())
    }
}

impl parts::Calls for Lcd {
    fn drive(&mut self, pin: AnyPin, high: bool) {
        self.set(pin, high)
    }

    fn listen(&mut self, pin: AnyPin) -> u8 {
        self.float(pin);
        self.sample()
    }

    fn pause(&mut self, nanos: u32) {
        self.delay_ns(nanos)
    }

    fn transfer(&mut self, bytes: &[u8]) -> Option<u8> {
        self.try_i2c(bytes)
    }
}

impl Write for Lcd {
    fn write_str(&mut self, text: &str) -> Formatted {
        written(self.print(text))
    }

    fn write_char(&mut self, character: char) -> Formatted {
        write!(self, "{character}")
    }
}

impl Pin {
    pub const E2: AnyPin = AnyPin::E2;
    pub const CS3: AnyPin = AnyPin::CS3;

    pub const fn name(self) -> &'static str {
        AnyPin::from(self).name()
    }
}

impl From<Pin> for AnyPin {
    // The pins that both have come first, in the same order.
    fn from(pin: Pin) -> AnyPin {
        transmute(pin)
    }
}

impl Display for Pin {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.pad(self.name())
    }
}

impl Display for AnyPin {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        f.pad(self.name())
    }
}
