//! The table of `Lcd`'s methods.

macro_rules! methods {
    ($($variant:ident $name:literal $signature:literal $doc:literal;)*) => {
        /// A method of `Lcd` that a program can call.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            $(#[doc = $doc] $variant,)*
        }

        impl Method {
            /// Every method, in the order of the manual.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name in Rust: `delay_ms`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// What follows the name: `(ms: u32)`.
            pub const fn signature(self) -> &'static str {
                match self {
                    $(Self::$variant => $signature,)*
                }
            }

            /// What it does, in one line.
            pub const fn doc(self) -> &'static str {
                match self {
                    $(Self::$variant => $doc,)*
                }
            }
        }
    };
}

methods! {
    Init "init" "()" "Starts the module up from any state, and leaves it blank and lit.";
    Command "command" "(byte: u8)" "Writes one instruction byte.";
    Commands "commands" "(bytes: &[u8])" "Writes instruction bytes, in order.";
    Data "data" "(byte: u8)" "Writes one data byte.";
    Write "write" "(bytes: &[u8])" "Writes data bytes, in order.";
    Print "print" "(text: &str)" "Writes text at the current address, on any module.";
    Status "status" "() -> u8" "Reads the status byte once.";
    Read "read" "() -> u8" "Reads one data byte, with no hidden dummy read.";
    Pace "pace" "(pace: Pace)" "Chooses how each transfer waits for the one before it.";
    WaitReady "wait_ready" "()" "Polls the status until the controller is ready.";
    DelayNs "delay_ns" "(ns: u32)" "Waits this many nanoseconds.";
    DelayUs "delay_us" "(us: u32)" "Waits this many microseconds.";
    DelayMs "delay_ms" "(ms: u32)" "Waits this many milliseconds.";
    Micros "micros" "() -> u64" "The time since the start, in microseconds.";
    Nibble "nibble" "(nibble: u8)" "Strobes one instruction nibble on DB7..DB4, without pacing.";
    Select "select" "(half: Half)" "Selects the first chip, the last, all or none, where a module has several.";
    SelectChips "select_chips" "(chips: u8)" "Selects chips by a mask: bit 0 is the leftmost or top one.";
    Reset "reset" "()" "Gives a legal reset pulse.";
    I2c "i2c" "(bytes: &[u8])" "Makes one raw I2C transfer, address byte first.";
    TryI2c "try_i2c" "(bytes: &[u8]) -> Option<u8>" "As `i2c`; gives the byte that is read, or `None` if nothing answers.";
    Set "set" "(pin: Pin, high: bool)" "Drives one pin high or low.";
    Float "float" "(pin: Pin)" "Stops driving one pin.";
    Put "put" "(byte: u8)" "Drives the data bus.";
    Release "release" "()" "Stops driving the data bus.";
    Sample "sample" "() -> u8" "Reads the levels of the data bus.";
}

impl Method {
    /// The method of this name in Rust.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// Whether its argument is a slice or a string.
    #[inline]
    pub(crate) fn takes_bytes(self) -> bool {
        matches!(self, Self::Commands | Self::Write | Self::Print | Self::I2c | Self::TryI2c)
    }

    /// Whether its bytes are one transfer, which cannot be split.
    #[inline]
    pub(crate) fn is_transfer(self) -> bool {
        matches!(self, Self::I2c | Self::TryI2c)
    }

    /// Whether it returns a number.
    #[inline]
    pub(crate) fn replies(self) -> bool {
        matches!(self, Self::Status | Self::Read | Self::Micros | Self::Sample)
    }
}
